//! What a student does with exact figures.

use super::*;
use crate::editor::aid::Aid;
use crate::interaction::Axes;
use crate::{ClipAlgorithm, Geometry};

#[test]
fn select_beneath_goes_round_the_shapes_under_the_last_click() {
    let mut desk = Desk::new([10.0, 20.0, 30.0].map(|x| block(x, 10.0, 60.0, 60.0)));
    desk.click((15.0, 40.0));
    assert!(!desk.editor.is_enabled(Command::SelectBeneath, &desk.history));
    desk.click((50.0, 40.0));
    assert!(desk.hint().contains("Select Beneath"));
    assert_eq!(desk.command(Command::SelectBeneath).selected(), [2]);
    // The context menu is then about that shape, and can go further.
    desk.press_again((50.0, 40.0), Button::Secondary);
    assert_eq!(desk.selected(), [2]);
    assert_eq!(desk.command(Command::SelectBeneath).selected(), [1]);
    assert_eq!(desk.command(Command::SelectBeneath).selected(), [3]);
}

#[test]
fn a_selected_curve_shows_its_control_polygon_if_the_host_asks() {
    let control = points(&[(10, 10), (50, 90), (90, 10)]);
    let mut desk = Desk::new([Shape::new(Geometry::Bezier(control)).transformed(Affine::translate((5.0, 0.0)))]);
    desk.click((15.0, 10.0));
    let polygon = Aid::Dashes(points(&[(15, 10), (55, 90), (95, 10)]));
    assert!(!desk.editor.aids(&desk.history).contains(&polygon));
    desk.editor.state.options.show_control_polygon = true;
    assert!(desk.editor.aids(&desk.history).contains(&polygon));
}

#[test]
fn a_typed_point_goes_where_it_is_told_in_a_turned_shape_but_not_in_a_locked_one() {
    let turned = Shape::polygon(points(&[(0, 0), (40, 0), (0, 30)]))
        .transformed(Affine::rotate(1.0).then_translate((90.0, 50.0).into()));
    let mut desk = Desk::new([turned]);
    desk.click((90.0, 50.0));
    let before = desk.editor.control_points(&desk.history);
    for (index, at) in [(1, (150.0, 60.0)), (3, (0.0, 0.0)), (0, (f64::NAN, 0.0))] {
        desk.run(|editor, history| editor.set_control_point(index, at.into(), history));
    }
    desk.command(Command::Lock(true)).run(|editor, history| editor.set_control_point(2, Point::ORIGIN, history));
    let after = desk.editor.control_points(&desk.history);
    assert!(after[1].distance((150.0, 60.0).into()) < 1e-9);
    assert_eq!((after[0], after[2]), (before[0], before[2]));
    desk.command(Command::Undo).command(Command::Undo);
    assert_eq!(desk.editor.control_points(&desk.history), before);
}

#[test]
fn the_clip_tool_says_what_ran_in_the_chosen_algorithms_place() {
    let mut desk = Desk::new([block(10.0, 10.0, 60.0, 60.0)]);
    desk.editor.state.options.clip_algorithm = ClipAlgorithm::CohenSutherland;
    desk.tool(Tool::Clip).drag((30.0, 30.0), (120.0, 120.0));
    assert_eq!(desk.hint(), "Cohen–Sutherland cannot clip a filled shape, so Weiler–Atherton was used.");
    assert_eq!(desk.editor.state.clippings[0].trace(Axes::Scene).unwrap().title, "Clip: Weiler–Atherton");
}
