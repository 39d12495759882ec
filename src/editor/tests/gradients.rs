//! The gradient tool.

use super::*;

const RED: Color = Color::rgb(255, 0, 0);
const BLUE: Color = Color::rgb(0, 0, 255);

/// A turned and stretched block, with a gradient from red at x = 200.5 to blue at x = 400.5.
fn desk() -> Desk {
    let place = Affine::rotate(0.3).then_scale_non_uniform(3.0, 2.0).then_translate((300.0, 300.0).into());
    let mut desk = Desk::new([block(-70.0, -70.0, 140.0, 140.0).transformed(place)]).with_everything();
    desk.tool(Tool::Gradient).drag((200.5, 300.5), (400.5, 300.5)).restyle(StyleChange::Fill(Some(BLUE)));
    desk.click((200.5, 300.5)).restyle(StyleChange::Fill(Some(RED)));
    desk
}

#[track_caller]
fn assert_shows(desk: &Desk, (x, y): (u32, u32), [r, g, b]: [u8; 3]) {
    let seen = desk.seen().pixel(x, y);
    assert!(seen.r.abs_diff(r).max(seen.g.abs_diff(g)).max(seen.b.abs_diff(b)) <= 1, "{seen}");
}

#[test]
fn a_gradient_runs_as_it_was_dragged_whatever_the_shapes_transform() {
    let mut desk = desk();
    assert_shows(&desk, (250, 250), [191, 0, 64]);
    assert_shows(&desk, (250, 350), [191, 0, 64]);
    assert_eq!((desk.edits.len(), &desk.editor.state.options.pen), (3, &Style::stroked(Color::BLACK, 2.0)));

    desk.drag((400.5, 300.5), (300.5, 300.5));
    assert_shows(&desk, (250, 350), [128, 0, 128]);
    desk.run(|editor, history| editor.set_radial_gradient(true, history));
    assert_shows(&desk, (200, 275), [191, 0, 64]);
}

#[test]
fn a_stop_is_added_moved_recoloured_and_removed() {
    let mut desk = desk();
    desk.click((300.5, 300.5));
    assert_shows(&desk, (250, 250), [191, 0, 64]);
    desk.restyle(StyleChange::Fill(Some(Color::WHITE))).drag((300.5, 300.5), (240.5, 330.0));
    assert_eq!(desk.editor.style(&desk.history).fill, Some(Color::WHITE));
    assert_shows(&desk, (220, 250), [255, 128, 128]);
    assert_shows(desk.key(Key::Delete), (250, 250), [191, 0, 64]);
    assert!(desk.key(Key::Delete).hint().contains("two stops") && desk.scene().len() == 1);
}

#[test]
fn a_line_takes_it_on_its_stroke() {
    let line = Shape::line((100.0, 100.0), (300.0, 100.0)).with_style(Style::stroked(RED, 20.0));
    let mut desk = Desk::new([line]).with_everything();
    desk.tool(Tool::Gradient).drag((100.5, 100.5), (300.5, 100.5)).restyle(StyleChange::Stroke(Some(BLUE)));
    assert_shows(&desk, (200, 105), [128, 0, 128]);
    assert_eq!(desk.shape().style.fill, None);
}
