//! The tools that bind lines and label shapes.

use super::*;
use crate::interaction::AttachEnds;
use crate::link::{Binding, End};
use crate::scene::history::Label;

/// Two unfilled boxes on a large filled sheet.
fn desk() -> Desk {
    let mut desk = Desk::new([
        block(10.0, 10.0, 700.0, 500.0).with_style(Style::filled(Color::WHITE)),
        Shape::rect(100.0, 100.0, 100.0, 60.0),
        Shape::rect(400.0, 100.0, 100.0, 60.0),
    ]);
    desk.editor.state.options.attach_ends = AttachEnds::Arrows;
    desk.editor.state.options.label_shapes = true;
    desk
}

impl Desk {
    fn bound(&self, id: u64) -> [Option<u64>; 2] {
        End::BOTH.map(|end| self.get(id).binding(end).map(|binding| binding.shape.0))
    }
}

#[test]
fn an_arrow_between_boxes_holds_on_and_follows_in_the_same_step() {
    let mut desk = desk();
    desk.tool(Tool::Arrow).drag((150.0, 120.0), (440.0, 150.0));
    assert_eq!((desk.bound(4), desk.bounds()), ([Some(2), Some(3)], Rect::new(200.5, 130.0, 399.5, 130.0)));

    desk.tool(Tool::Select).press((450.0, 100.0)).to((550.0, 100.0));
    assert_eq!(desk.bounds().x1, 499.5);
    desk.release();
    let edit = desk.edits.last().unwrap();
    assert_eq!((edit.kind(), edit.changed()), (EditKind::Transform, &[ShapeId(3), ShapeId(4)][..]));
    desk.command(Command::Undo);
    assert_eq!((desk.bounds().x1, desk.corner_of(3).x), (399.5, 400.0));
}

#[test]
fn a_line_that_is_bound_at_both_ends_cannot_be_turned() {
    let mut desk = desk();
    desk.tool(Tool::Arrow).drag((150.0, 120.0), (440.0, 150.0));
    desk.tool(Tool::Select).click((300.0, 130.0));
    assert_eq!(desk.editor.hint(&desk.history), "Drag an end to attach it to another shape.");
    let (corner, edits) = (desk.grip(super::super::frame::Grip::Rotate), desk.edits.len());
    desk.click(corner);
    assert_eq!((desk.selected(), desk.edits.len()), (vec![1], edits));
}

#[test]
fn plain_lines_control_and_backgrounds_leave_ends_loose() {
    let mut desk = desk();
    desk.tool(Tool::Line).drag((150.0, 120.0), (440.0, 150.0));
    desk.tool(Tool::Arrow).holding(CONTROL).drag((150.0, 130.0), (440.0, 150.0)).holding(Modifiers::default());
    desk.drag((300.0, 300.0), (440.0, 150.0));
    desk.editor.state.options.attach_ends = AttachEnds::Never;
    desk.drag((150.0, 140.0), (440.0, 150.0));
    assert_eq!([4, 5, 6, 7].map(|id| desk.bound(id)), [[None; 2], [None; 2], [None, Some(3)], [None; 2]]);
}

#[test]
fn an_end_is_dragged_off_its_shape_and_onto_a_port() {
    let mut desk = desk();
    desk.host(own_step(), |scene| {
        scene.update(ShapeId(3), |shape| shape.set_port("foot", Some((430.0, 160.0).into())))
    });
    desk.tool(Tool::Connector).drag((150.0, 120.0), (470.0, 120.0));
    desk.tool(Tool::Points).click((300.0, 130.0)).drag((399.0, 130.0), (300.0, 400.0));
    assert_eq!(desk.bound(4), [Some(2), None]);
    desk.drag((300.0, 400.0), (433.0, 164.0));
    assert_eq!(desk.get(4).binding(End::Finish), Some(&Binding::to_port(ShapeId(3), "foot")));

    // The port stays at its share of the side.
    desk.tool(Tool::Select).click((450.0, 100.0));
    let corner = desk.grip(super::super::frame::Grip::Resize(Vec2::new(1.0, 1.0)));
    desk.drag(corner, corner + (100.0, 60.0));
    assert!(desk.get(4).geometry.ends().unwrap()[1].distance((460.0, 220.0).into()) < 1e-6);
}

#[test]
fn a_double_click_labels_a_box_and_the_label_then_stands_for_it() {
    let mut desk = desk();
    desk.host(own_step(), |scene| scene.remove(&[ShapeId(1)]));
    desk.double_click((150.0, 130.0)).typed("Start").click((600.0, 400.0));
    assert_eq!(
        (desk.editor.state.tool(), desk.history.label(Direction::Undo).map(Label::name).as_deref()),
        (Tool::Select, Some("Add Label"))
    );
    let label_is_at =
        |desk: &Desk, at: (f64, f64)| desk.scene().bounds(&[ShapeId(4)]).unwrap().center().distance(at.into()) < 1.0;
    assert!(label_is_at(&desk, (150.0, 130.0)));

    desk.drag((150.0, 130.0), (150.0, 330.0));
    assert!(desk.selected() == [2] && label_is_at(&desk, (150.0, 330.0)));
    desk.key(Key::Enter).typed("Go").key(Key::Escape);
    assert_eq!(desk.scene().words_of(ShapeId(2)), Some("Go"));

    desk.command(Command::Duplicate);
    assert_eq!((desk.selected(), desk.scene().words_of(ShapeId(5))), (vec![5], Some("Go")));
    desk.command(Command::Delete);
    assert_eq!(desk.scene().len(), 3);
}

#[test]
fn without_the_property_a_double_click_labels_nothing() {
    let mut desk = Desk::new([block(100.0, 100.0, 100.0, 60.0)]);
    desk.double_click((150.0, 130.0)).typed("a");
    assert_eq!((desk.scene().len(), &desk.activated[..]), (1, &[ShapeId(1)][..]));
}

#[test]
fn undo_leaves_a_line_on_a_shape_that_live_data_has_moved() {
    let mut desk = desk();
    desk.tool(Tool::Arrow).drag((150.0, 120.0), (440.0, 150.0));
    desk.tool(Tool::Select).drag((150.0, 100.0), (100.0, 100.0));
    desk.host(Intent::Untracked, |scene| scene.translate(&[ShapeId(3)], (100.0, 0.0)));
    desk.command(Command::Undo);
    assert_eq!(desk.bounds(), Rect::new(200.5, 130.0, 499.5, 130.0));
}

#[test]
fn select_moves_a_bound_end_to_another_shape() {
    let mut desk = desk();
    desk.host(own_step(), |scene| scene.add(Shape::rect(400.0, 300.0, 100.0, 60.0)));
    desk.tool(Tool::Arrow).drag((150.0, 120.0), (440.0, 150.0));
    desk.tool(Tool::Select).click((300.0, 130.0)).drag((399.0, 130.0), (430.0, 320.0));
    assert_eq!((desk.bound(5), desk.editor.state.tool), ([Some(2), Some(4)], Tool::Select));
}

#[test]
fn a_connector_keeps_to_the_sides_that_it_was_drawn_between() {
    let mut desk = desk();
    desk.tool(Tool::Connector).drag((452.0, 163.0), (148.0, 158.0));
    let port = |desk: &Desk, end| desk.get(4).binding(end).unwrap().port.clone().unwrap();
    assert_eq!(End::BOTH.map(|end| port(&desk, end)), ["bottom", "bottom"]);
    desk.host(own_step(), |scene| scene.translate(&[ShapeId(2)], (0.0, 100.0)));
    assert_eq!(desk.shape().geometry.ends(), Some([Point::new(450.0, 160.0), Point::new(150.0, 260.0)]));
    assert!(desk.bounds().y1 > 270.0 && desk.shape().style.end_arrow);

    let saved = formats::write(desk.scene(), formats::Format::Easel, &Default::default()).unwrap();
    assert!(formats::read(&saved, &Default::default()).unwrap().scene == *desk.scene());
}

#[test]
fn a_connector_that_loops_back_goes_around_the_boxes_between() {
    let column = [(100.0, 100.0), (190.0, 200.0), (110.0, 300.0)].map(|(x, y)| Shape::rect(x, y, 140.0, 50.0));
    let mut desk = Desk::new(column);
    desk.editor.state.options.attach_ends = AttachEnds::Arrows;
    desk.host(own_step(), |scene| scene.add(Shape::rect(120.0, 200.0, 60.0, 50.0)));
    desk.edits.clear();
    desk.tool(Tool::Connector).drag((180.0, 325.0), (170.0, 125.0));
    let around = Geometry::Route(points(&[(110, 325), (80, 325), (80, 125), (100, 125)]));
    assert_eq!((&desk.shape().geometry, desk.edits.len()), (&around, 1));
}
