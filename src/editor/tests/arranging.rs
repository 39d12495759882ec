//! Picking inside outlines and groups, lining shapes up, and resizing their strokes.

use super::super::aid::Aid;
use super::super::frame::Grip;
use super::*;

#[test]
fn a_click_inside_takes_the_smallest_outline_unless_something_is_there() {
    let shapes = [
        Shape::rect(150.0, 150.0, 100.0, 100.0),
        Shape::rect(100.0, 100.0, 400.0, 300.0),
        block(160.0, 160.0, 20.0, 20.0),
    ];
    let mut desk = Desk::new(shapes.clone()).with_everything();
    let picked = [(220.0, 220.0), (400.0, 300.0), (220.0, 220.0), (170.0, 170.0), (700.0, 500.0)]
        .map(|at| desk.click(at).selected());
    assert_eq!(picked, [vec![1], vec![2], vec![1], vec![3], vec![]]);
    assert!(Desk::new(shapes).click((220.0, 220.0)).selected().is_empty());
}

#[test]
fn a_dragged_shape_lines_up_with_another_and_a_line_shows_it() {
    let mut desk = Desk::new([block(100.0, 100.0, 100.0, 60.0), block(500.0, 420.0, 60.0, 30.0)]);
    desk.editor.state.options.snap_to_alignment = true;
    let lines = |desk: &Desk| -> Vec<Aid> {
        desk.editor.aids(&desk.history).into_iter().filter(|aid| matches!(aid, Aid::Alignment(_))).collect()
    };
    desk.press((530.0, 435.0)).to((153.0, 435.0));
    assert_eq!(desk.bounds().center(), Point::new(150.0, 435.0));
    assert_eq!(lines(&desk), [Aid::Alignment([(150.0, 100.0).into(), (150.0, 450.0).into()])]);
    assert_eq!(desk.to((620.0, 147.0)).bounds().y1, 160.0);
    assert_eq!(desk.holding(CONTROL).to((620.0, 148.0)).bounds().y1, 163.0);
    assert!(lines(desk.holding(Modifiers::default()).release()).is_empty());
}

/// Blocks 1 and 2 are group 5, which with block 3 is group 6. Block 4 is by itself.
fn nested() -> Desk {
    let mut desk = Desk::new([100.0, 200.0, 300.0, 500.0].map(|x| block(x, 100.0, 50.0, 50.0))).with_everything();
    desk.host(own_step(), |scene| {
        let inner = scene.group(&[ShapeId(1), ShapeId(2)])?;
        scene.group(&[inner, ShapeId(3)])
    });
    desk
}

#[test]
fn each_double_click_goes_one_group_deeper_and_escape_comes_out() {
    let mut desk = nested();
    assert_eq!(desk.click((120.0, 120.0)).selected(), [6]);
    assert_eq!(desk.double_click((120.0, 120.0)).selected(), [5]);
    assert_eq!(desk.click((320.0, 120.0)).selected(), [3]);
    assert_eq!(desk.double_click((120.0, 120.0)).selected(), [1]);
    assert_eq!(desk.command(Command::SelectAll).selected(), [1, 2]);
    assert_eq!([(); 3].map(|()| desk.key(Key::Escape).selected()), [vec![5], vec![6], vec![]]);
    assert_eq!(desk.double_click((120.0, 120.0)).click((520.0, 120.0)).click((120.0, 120.0)).selected(), [6]);
}

#[test]
fn control_click_reaches_a_member_which_changes_alone_and_stays_in_its_group() {
    let mut desk = nested();
    desk.holding(CONTROL).click((220.0, 120.0)).holding(Modifiers::default()).drag((225.0, 125.0), (225.0, 325.0));
    assert_eq!([desk.corner_of(1).y, desk.corner_of(2).y], [100.0, 300.0]);
    let copy = desk.command(Command::Duplicate).selected()[0];
    assert!(desk.scene().members(ShapeId(5)).eq([1, 2, copy].map(ShapeId)));

    desk.host(own_step(), |scene| scene.update(ShapeId(6), |group| group.locked = true));
    assert_eq!(desk.key(Key::Delete).scene().len(), 7);
}

#[test]
fn unlocking_a_group_frees_the_member_that_held_it() {
    let mut desk = nested();
    desk.host(own_step(), |scene| scene.update(ShapeId(2), |member| member.locked = true));
    assert!(desk.click((120.0, 120.0)).hint().contains("holds a locked shape"));
    assert_eq!(desk.command(Command::Lock(false)).key(Key::Right).corner_of(2).x, 201.0);
}

#[test]
fn a_host_that_has_not_asked_never_gets_a_member_selected() {
    let mut desk = nested();
    desk.editor.state.options.enter_groups = false;
    assert_eq!(desk.double_click((120.0, 120.0)).selected(), [6]);
    assert_eq!(desk.holding(CONTROL).click((120.0, 120.0)).selected(), [6]);
}

#[test]
fn resizing_can_keep_the_proportions_and_scale_the_stroke() {
    let rounded = Geometry::Rect { rect: Rect::new(100.0, 100.0, 200.0, 150.0), radius: 10.0 };
    let mut desk = Desk::new([Shape::new(rounded).with_style(Style::stroked(Color::BLACK, 4.0))]);
    desk.editor.state.options.keep_aspect = true;
    desk.editor.state.options.scale_strokes = true;
    let corner = desk.command(Command::SelectAll).grip(Grip::Resize((1.0, 1.0).into()));
    desk.drag(corner, corner + Vec2::new(200.0, 10.0));
    assert_eq!((desk.bounds(), desk.shape().style.width), (Rect::new(100.0, 100.0, 400.0, 250.0), 12.0));
    assert!(matches!(desk.shape().geometry, Geometry::Rect { radius: 30.0, .. }));
}

#[test]
fn the_bucket_fills_a_shape_itself_unless_something_divides_it() {
    let mut desk =
        Desk::new([Shape::rect(100.0, 100.0, 140.0, 70.0), Shape::rect(300.0, 100.0, 140.0, 70.0)]).with_everything();
    desk.double_click((170.0, 130.0)).typed("Step").key(Key::Escape);
    desk.tool(Tool::Line).drag((370.0, 50.0), (370.0, 250.0)).tool(Tool::Bucket).click((110.0, 110.0));
    assert_eq!([desk.get(1).style.fill, desk.get(3).style.fill], [Some(Color::BLACK), Some(Color::WHITE)]);
    desk.click((310.0, 110.0));
    assert!(desk.scene().len() == 5 && desk.is_inked((350.0, 130.0)) && !desk.is_inked((390.0, 130.0)));
}

#[test]
fn the_next_shape_can_keep_its_style_when_the_selection_gets_another() {
    let mut desk = Desk::new([Shape::rect(100.0, 100.0, 140.0, 70.0)]);
    desk.editor.state.options.restyle_next = false;
    desk.command(Command::SelectAll).restyle(StyleChange::Fill(Some(Color::BLACK)));
    desk.tool(Tool::Ellipse).drag((300.0, 100.0), (400.0, 200.0));
    assert_eq!([desk.get(1).style.fill, desk.get(2).style.fill], [Some(Color::BLACK), None]);
}
