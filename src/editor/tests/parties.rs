//! The user, the host's edits and its untracked changes, none of which may undo another's work.

use super::*;
use crate::scene::history::Label;
use crate::scene::history::Reporting;

const FIRST: ShapeId = ShapeId(1);
const RED: Color = Color::rgb(255, 0, 0);

fn one_block() -> Desk {
    Desk::new([block(10.0, 10.0, 50.0, 50.0)])
}

fn mark(scene: &mut Scene) -> Result<()> {
    let id = scene.all_ids().last().unwrap();
    scene.update(id, |shape| {
        shape.set_data("key", Some("value"));
        shape.style.opacity = 0.5;
    })
}

fn is_marked(shape: &Shape) -> bool {
    shape.data("key") == Some("value") && shape.style.opacity == 0.5
}

#[test]
fn no_gesture_wipes_what_the_host_sets_on_the_shape_in_hand() {
    let cube = Shape::new(Geometry::Cube {
        center: (100.0, 100.0).into(),
        size: 60.0,
        orientation: Orientation::from_angles(0.0, 0.0, 0.0),
    });
    let line = Shape::line((70.0, 100.0), (200.0, 100.0));
    let text = Shape::text((60.0, 90.0), Text::new("Hello", &Font::default()).unwrap());
    let cases = [
        (Tool::Select, Some(block(60.0, 60.0, 50.0, 50.0))),
        (Tool::Points, Some(line)),
        (Tool::Cube, Some(cube)),
        (Tool::Eraser, Some(block(60.0, 60.0, 300.0, 300.0))),
        (Tool::Text, Some(text)),
        (Tool::Brush, None),
        (Tool::Ellipse, None),
        (Tool::Polygon, None),
    ];
    for (tool, shape) in cases {
        for intent in [own_step(), Intent::Amend, Intent::Untracked] {
            let mut desk = Desk::new(shape.clone());
            desk.command(Command::SelectAll).tool(tool).press((70.0, 100.0)).to((90.0, 120.0)).typed("a");
            desk.host(intent, mark);
            let before = desk.shape().clone();
            desk.to((150.0, 160.0)).release().typed("b").tool(Tool::Pan);
            assert!(is_marked(desk.shape()) && *desk.shape() != before, "{tool:?}");
        }
    }
}

#[test]
fn escape_takes_back_the_drag_and_nothing_of_the_hosts() {
    let mut desk = one_block();
    desk.press((20.0, 20.0)).to((200.0, 200.0));
    desk.host(own_step(), mark);
    let layer = desk.host(own_step(), |scene| scene.add_layer("Host"));
    let group = desk.host(own_step(), |scene| scene.group(&[FIRST]));
    assert_eq!(
        desk.edits.iter().map(Edit::kind).collect::<Vec<_>>(),
        [EditKind::Style, EditKind::Page, EditKind::Arrange]
    );

    desk.to((300.0, 300.0)).key(Key::Escape);
    assert_eq!((desk.corner_of(1), desk.scene().group_of(FIRST)), (Point::new(10.0, 10.0), Some(group)));
    assert!(is_marked(desk.get(1)) && desk.scene().layer(layer).is_some());
    // The host's steps hold nothing of the drag either.
    assert_eq!(desk.travel_to_the_end(Direction::Undo), 3);
    assert_eq!(desk.scene(), one_block().scene());
    desk.travel_to_the_end(Direction::Redo);
    assert_eq!(desk.corner_of(1), Point::new(10.0, 10.0));
}

#[test]
fn a_move_by_the_host_adds_to_the_users() {
    let mut desk = one_block();
    desk.press((20.0, 20.0)).to((120.0, 20.0)).host(own_step(), |scene| scene.translate(&[FIRST], (0.0, 40.0)));
    assert_eq!(desk.to((220.0, 20.0)).release().corner_of(1), Point::new(210.0, 50.0));
    assert_eq!(desk.command(Command::Undo).corner_of(1), Point::new(10.0, 50.0));
    assert_eq!(desk.command(Command::Undo).corner_of(1), Point::new(10.0, 10.0));
}

#[test]
fn a_handler_that_constrains_a_drag_sees_it_afresh_at_each_step() {
    let mut desk = Desk::new([Shape::line((10.0, 20.0), (60.0, 20.0))]);
    desk.press((20.0, 20.0));
    for x in 24..=62 {
        desk.to((f64::from(x), 20.0)).history.set_reporting(Reporting::Gesture);
        // As a C host does with `set_points`.
        let from = (desk.corner_of(1).to_vec2() / 10.0).round().to_point().to_vec2() * 10.0;
        let line = Geometry::Line { from: from.to_point(), to: from.to_point() + (50.0, 0.0) };
        desk.host(own_step(), |scene| scene.update(FIRST, |shape| shape.set_placed(line)));
        desk.history.set_reporting(Reporting::Nothing);
    }
    assert_eq!(desk.release().corner_of(1), Point::new(50.0, 20.0));
    assert_eq!(desk.travel_to_the_end(Direction::Undo), 1);
}

#[test]
fn a_batch_that_is_open_across_a_drag_outlives_cancelling_it() {
    let mut desk = one_block();
    desk.press((20.0, 20.0)).to((100.0, 100.0)).history.begin_batch(Intent::step("Slide"));
    desk.host(own_step(), mark);
    desk.to((200.0, 200.0)).key(Key::Escape).history.end_batch();
    assert!(is_marked(desk.get(1)) && desk.corner_of(1) == Point::new(10.0, 10.0));
    assert_eq!(desk.history.label(Direction::Undo).map(Label::name).as_deref(), Some("Slide"));
}

#[test]
fn dragging_a_guide_keeps_one_that_the_host_adds() {
    let mut desk = one_block();
    desk.host(own_step(), |scene| scene.set_guides(vec![Guide::Vertical(300.0)]));
    desk.press((300.0, 300.0)).to((350.0, 300.0));
    desk.host(own_step(), |scene| scene.set_guides([scene.guides(), &[Guide::Horizontal(9.0)]].concat()));
    assert_eq!(desk.to((400.0, 300.0)).release().scene().guides(), [Guide::Horizontal(9.0), Guide::Vertical(400.0)]);
    let guides = desk.command(Command::Undo).scene().guides();
    assert!(guides.len() == 2 && guides.contains(&Guide::Vertical(300.0)) && guides.contains(&Guide::Horizontal(9.0)));
}

#[test]
fn typing_goes_on_from_what_the_host_has_made_of_the_text() {
    let mut desk = Desk::new([]);
    desk.tool(Tool::Text).click((50.0, 50.0)).typed("teh");
    let mended = Geometry::Text(Text::new("the ", &Font::new("Sans", 40.0)).unwrap());
    desk.host(own_step(), |scene| scene.update(FIRST, |shape| shape.geometry = mended));
    assert_eq!(desk.typed("end").text(), "the end");
    assert_eq!(desk.editor.font(&desk.history).size, 40.0);
}

#[test]
fn an_untracked_change_is_no_step_and_outlives_undo_and_redo() {
    let mut desk = Desk::new([]);
    desk.tool(Tool::Rectangle).drag((10.0, 10.0), (60.0, 60.0)).tool(Tool::Select).drag((20.0, 10.0), (120.0, 10.0));
    desk.command(Command::Undo).history.set_modified(false);
    desk.edits.clear();
    desk.host(Intent::Untracked, mark);
    assert!(desk.edits.is_empty() && !desk.history.is_modified());

    assert_eq!(desk.command(Command::Redo).corner_of(1), Point::new(110.0, 10.0));
    assert!(is_marked(desk.get(1)));
    assert!(desk.command(Command::Undo).command(Command::Undo).scene().is_empty());
    assert!(is_marked(desk.command(Command::Redo).get(1)) && !desk.history.is_modified());
}

#[test]
fn a_highlight_never_becomes_part_of_a_step() {
    let mut desk = one_block();
    let fill = |desk: &mut Desk, colour| {
        desk.host(Intent::Untracked, |scene| scene.restyle(&[FIRST], |style| style.fill = Some(colour)))
    };
    desk.command(Command::SelectAll).restyle(StyleChange::Fill(Some(RED)));
    fill(&mut desk, Color::WHITE);
    assert_eq!(desk.command(Command::Undo).get(1).style.fill, Some(Color::BLACK));
    assert_eq!(desk.command(Command::Redo).get(1).style.fill, Some(RED));

    // Nor of one that is amended or batched across it.
    desk.history.begin_batch(Intent::step("Slide"));
    desk.host(own_step(), |scene| scene.translate(&[FIRST], (5.0, 0.0)));
    fill(&mut desk, Color::WHITE);
    desk.host(own_step(), |scene| scene.translate(&[FIRST], (5.0, 0.0)));
    desk.history.end_batch();
    desk.host(Intent::Amend, mark);
    desk.command(Command::Undo);
    assert_eq!(*desk.get(1), Shape::rect(10.0, 10.0, 50.0, 50.0).with_style(Style::filled(Color::WHITE)));
}

#[test]
fn undoing_a_font_keeps_a_live_label() {
    let mut desk = Desk::new([Shape::text((50.0, 50.0), Text::new("12 °C", &Font::default()).unwrap())]);
    let large = Font::new("Sans", 40.0);
    desk.command(Command::SelectAll).run(|editor, history| editor.set_font(large.clone(), history));
    let warmer = Geometry::Text(Text::new("13 °C", &large).unwrap());
    desk.host(Intent::Untracked, |scene| scene.update(FIRST, |shape| shape.geometry = warmer));
    assert_eq!(
        desk.command(Command::Undo).get(1).geometry,
        Geometry::Text(Text::new("13 °C", &Font::default()).unwrap())
    );
}

#[test]
fn what_the_user_does_is_tracked_even_in_an_untracked_batch() {
    let mut desk = one_block();
    desk.history.begin_batch(Intent::Untracked);
    desk.drag((20.0, 20.0), (120.0, 20.0)).host(own_step(), mark);
    assert!(desk.history.is_modified());
    assert_eq!(desk.command(Command::Undo).corner_of(1), Point::new(10.0, 10.0));
    assert!(is_marked(desk.get(1)));
}

#[test]
fn undoing_a_layer_keeps_the_untracked_shapes_and_layers_that_came_since() {
    let mut desk = one_block();
    let users = desk.command(Command::AddLayer).scene().top_layer();
    let marker = desk.host(Intent::Untracked, |scene| scene.add(block(200.0, 200.0, 9.0, 9.0)));
    let hosts = desk.host(Intent::Untracked, |scene| scene.add_layer("Live"));
    let layers = |desk: &Desk| desk.scene().layers().iter().map(Layer::id).collect::<Vec<_>>();

    assert_eq!(layers(desk.command(Command::Undo)), [LayerId(1), hosts]);
    assert!(desk.is_inked((205.0, 205.0)));
    assert_eq!(layers(desk.command(Command::Redo)), [LayerId(1), users, hosts]);
    assert_eq!(desk.scene().layer_of(marker), Some(users));
}

#[test]
fn a_shape_comes_back_even_if_its_group_or_its_layer_has_gone() {
    let mut desk = Desk::new([block(10.0, 10.0, 50.0, 50.0), block(100.0, 10.0, 50.0, 50.0)]);
    desk.host(Intent::Untracked, |scene| scene.group(&[FIRST, ShapeId(2)]));
    desk.host(own_step(), |scene| scene.remove(&[FIRST]));
    desk.host(Intent::Untracked, |scene| scene.add_layer("Other").and(scene.remove_layer(LayerId(1))));
    assert_eq!(desk.command(Command::Undo).ids(), [FIRST]);
    assert!(desk.is_inked((20.0, 20.0)));
}

#[test]
fn a_shape_that_comes_back_is_behind_those_added_meanwhile() {
    let mut desk = one_block();
    desk.click((20.0, 20.0)).key(Key::Delete);
    let marker = desk.host(Intent::Untracked, |scene| scene.add(block(0.0, 0.0, 9.0, 9.0)));
    assert_eq!(desk.command(Command::Undo).ids(), [FIRST, marker]);
}

#[test]
fn undo_never_puts_a_group_inside_itself() {
    let mut desk = Desk::new((0..3).map(|index| block(f64::from(index) * 100.0, 0.0, 50.0, 50.0)));
    let [a, b, c] = [1, 2, 3].map(ShapeId);
    let (inner, outer) = desk.host(Intent::Untracked, |scene| {
        let inner = scene.group(&[a])?;
        Ok((inner, scene.group(&[inner, b, c])?))
    });
    desk.host(own_step(), |scene| scene.move_to_layer(&[inner], LayerId(1)));
    // A group is made in the place of its frontmost shape, which is now `a`, within `inner`.
    desk.host(Intent::Untracked, |scene| scene.group(&[outer, a]));
    assert_eq!(desk.scene().root_of(outer), inner);
    desk.command(Command::Undo);
    assert!([a, b, c].iter().all(|&id| desk.scene().layer_of(id).is_some()));
}

#[test]
fn clearing_the_history_leaves_the_drag_and_the_selection_alone() {
    let mut desk = one_block();
    desk.drag((20.0, 20.0), (120.0, 20.0)).press((130.0, 30.0)).to((130.0, 130.0)).history.clear();
    assert_eq!(desk.to((130.0, 230.0)).release().selected(), [1]);
    assert_eq!(desk.travel_to_the_end(Direction::Undo), 1);
    assert!(desk.corner_of(1) == Point::new(110.0, 10.0) && !desk.history.is_modified());
}

#[test]
fn an_edit_that_panics_is_an_error_and_changes_nothing() {
    let mut desk = one_block();
    let error = desk.history.change(own_step(), |scene| {
        scene.remove(&[FIRST])?;
        scene.atomically(|scene| -> Result<()> {
            scene.add_layer("Half")?;
            panic!("on purpose")
        })
    });
    assert!(error.unwrap_err().to_string().contains("on purpose"));
    assert_eq!(desk.scene(), one_block().scene());
}
