//! Faults in editing that people have met in other programs.

use super::super::frame::{Frame, Grip};
use super::*;
use crate::scene::history::Label;

#[test]
fn a_fast_swipe_cuts_a_line_and_leaves_both_ends() {
    let mut desk = Desk::new([Shape::line((100.0, 200.0), (300.0, 200.0))]);
    desk.tool(Tool::Eraser).press((200.0, 20.0)).to((200.0, 500.0)).release();
    assert_eq!([110.0, 200.0, 290.0].map(|x| desk.is_inked((x, 200.0))), [true, false, true]);
}

#[test]
fn a_tiny_stroke_is_hit_and_erased_at_any_zoom() {
    for zoom in [0.001, 0.1, 1.0, 256.0] {
        let mut desk =
            Desk::new([Shape::line((400.0, 300.0), (400.5, 300.0)).with_style(Style::stroked(Color::BLACK, 0.05))]);
        desk.editor.state.view.zoom_about(zoom, Point::new(400.0, 300.0));
        assert_eq!(desk.click((400.0, 303.0)).selected(), [1], "at {zoom}");
        assert_eq!(desk.tool(Tool::Eraser).click((400.0, 303.0)).edits.len(), 1, "at {zoom}");
    }
}

#[test]
fn a_click_draws_nothing_except_with_the_brush() {
    let mut desk = Desk::new([]);
    for tool in [
        Tool::Line,
        Tool::Arrow,
        Tool::Connector,
        Tool::Rectangle,
        Tool::Ellipse,
        Tool::Circle,
        Tool::Arc,
        Tool::Cube,
        Tool::Polygon,
        Tool::Text,
    ] {
        desk.tool(tool).press((50.0, 50.0)).to((51.0, 51.0)).release();
    }
    assert!(desk.tool(Tool::Brush).scene().is_empty() && desk.edits.is_empty());
    assert!(desk.click((50.0, 50.0)).is_inked((50.0, 50.0)));
}

#[test]
fn a_flat_shape_resizes_and_a_squashed_one_recovers() {
    let mut desk = Desk::new([Shape::line((100.0, 100.0), (200.0, 100.0))]);
    let corner = desk.click((130.0, 100.0)).grip(Grip::Resize(Vec2::new(1.0, 1.0)));
    assert_eq!(desk.drag(corner, corner + Vec2::new(50.0, 40.0)).bounds(), Rect::new(100.0, 100.0, 250.0, 100.0));

    let mut desk = Desk::new([Shape::polygon([(100.0, 100.0), (200.0, 100.0), (130.0, 200.0)])]);
    let side = desk.command(Command::SelectAll).grip(Grip::Resize(Vec2::new(1.0, 0.0)));
    assert_eq!(desk.press(side).to(side - Vec2::new(100.0, 0.0)).to(side).release().bounds().width(), 100.0);
    // Even when it is let go of while flat.
    let side = desk.drag(side, side - Vec2::new(100.0, 0.0)).grip(Grip::Resize(Vec2::new(1.0, 0.0)));
    assert!((desk.drag(side, side + Vec2::new(100.0, 0.0)).bounds().width() - 100.0).abs() < 0.1);
    assert!(desk.is_inked((130.0, 198.0)));
}

#[test]
fn rotated_resize_keeps_the_opposite_corner_and_the_stroke_width() {
    let turn = Affine::rotate_about(0.7, Point::new(300.0, 300.0));
    for side in [-1.0, 0.0, 1.0]
        .into_iter()
        .flat_map(|x| [-1.0, 0.0, 1.0].map(|y| Vec2::new(x, y)))
        .filter(|side| *side != Vec2::ZERO)
    {
        let mut desk = Desk::new([Shape::rect(200.0, 250.0, 200.0, 100.0)
            .with_style(Style::stroked(Color::BLACK, 5.0))
            .transformed(turn)]);
        let at = |desk: &Desk, side: Vec2| {
            let Geometry::Rect { rect, .. } = desk.shape().geometry else { panic!("not a rectangle") };
            desk.shape().transform * Frame::point_of(rect, side)
        };
        let (opposite, held, handle) =
            (at(&desk, -side), at(&desk, side), desk.command(Command::SelectAll).grip(Grip::Resize(side)));
        let by = (Affine::rotate(0.7) * Point::new(side.x * 40.0, side.y * 25.0)).to_vec2();
        desk.drag(handle, handle + by);
        assert!(at(&desk, -side).distance(opposite) < 1e-9 && at(&desk, side).distance(held + by) < 1e-9, "{side:?}");
        assert_eq!(desk.shape().style.width, 5.0);
    }
}

#[test]
fn a_handle_grabbed_off_centre_does_not_jump_and_shift_holds_through_a_flip() {
    let mut desk = Desk::new([block(300.0, 300.0, 100.0, 50.0)]);
    let grab = desk.command(Command::SelectAll).grip(Grip::Resize(Vec2::new(1.0, 1.0))) + Vec2::new(4.0, -3.0);
    assert_eq!(desk.press(grab).to(grab + Vec2::new(9.0, 0.0)).bounds(), Rect::new(300.0, 300.0, 409.0, 350.0));
    assert_eq!(desk.holding(SHIFT).to(grab - Vec2::new(300.0, 70.0)).bounds(), Rect::new(100.0, 200.0, 300.0, 300.0));
}

#[test]
fn raising_two_shapes_keeps_their_order() {
    let mut desk = Desk::new([0.0, 100.0, 200.0].map(|x| block(x, 0.0, 50.0, 50.0)));
    desk.click((120.0, 20.0)).holding(SHIFT).click((20.0, 20.0)).command(Command::Restack(Restack::Raise));
    assert_eq!(desk.ids(), [3, 1, 2].map(ShapeId));
}

#[test]
fn undoing_a_paste_leaves_the_other_layer_alone() {
    let mut desk = Desk::new([block(10.0, 10.0, 50.0, 50.0)]);
    let (lower, copied) = (desk.scene().top_layer(), desk.scene().clone());
    let before = desk.command(Command::AddLayer).scene().clone();
    desk.run(|editor, history| editor.paste(&copied, None, history));
    assert_ne!(desk.scene().layer_of(desk.ids()[1]), Some(lower));
    desk.editor.set_layer(lower);
    assert_eq!(desk.command(Command::Undo).scene(), &before);
}

#[test]
fn undo_escape_or_a_lost_grab_in_mid_drag_cancels_only_the_gesture() {
    let cancels: [fn(&mut Desk); 3] =
        [|desk| _ = desk.command(Command::Undo), |desk| _ = desk.key(Key::Escape), |desk| _ = desk.send(Input::Lost)];
    for (cancel, tool) in
        cancels.into_iter().flat_map(|cancel| [Tool::Select, Tool::Ellipse, Tool::Eraser].map(|tool| (cancel, tool)))
    {
        let mut desk = Desk::new([]);
        let before = desk.tool(Tool::Line).drag((10.0, 10.0), (90.0, 90.0)).scene().clone();
        assert_ne!(desk.tool(tool).press((50.0, 50.0)).to((200.0, 120.0)).scene(), &before);
        cancel(&mut desk);
        assert_eq!(desk.to((300.0, 300.0)).release().scene(), &before);
        assert_eq!(
            (desk.edits.len(), desk.history.label(Direction::Undo).map(Label::name).as_deref()),
            (1, Some("Draw Line"))
        );
    }
}

#[test]
fn a_drag_can_start_off_the_page_and_a_handle_works_at_the_edge() {
    let mut desk = Desk::new([]);
    desk.editor.state.view.scroll_to(Vec2::new(-100.0, -100.0));
    assert_eq!(
        desk.tool(Tool::Rectangle).drag((8.0, 8.0), (300.0, 300.0)).bounds(),
        Rect::new(-92.0, -92.0, 200.0, 200.0)
    );
    let handle = desk.tool(Tool::Select).command(Command::SelectAll).grip(Grip::Resize(Vec2::new(-1.0, -1.0)));
    assert_eq!((handle, desk.press(handle).editor.edge_scroll()), (Point::new(1.0, 1.0), None));
    assert_eq!(desk.to((51.0, 51.0)).release().bounds().origin(), Point::new(-42.0, -42.0));
}

#[test]
fn a_preedit_shows_in_place_and_then_commits() {
    let mut desk = Desk::new([]);
    desk.tool(Tool::Text).click((50.0, 50.0)).typed("ab").key(Key::Left).send(Input::Preedit("ni hao".into(), 2));
    assert_eq!(desk.text(), "ani haob");
    desk.send(Input::Preedit(String::new(), 0));
    assert_eq!(desk.typed("你好").typed("!").text(), "a你好!b");
}

#[test]
fn panning_moves_the_page_exactly_as_far_as_the_pointer_at_any_window_size() {
    for height in [658.0, 659.0, 660.0, 661.0] {
        let mut desk = Desk::new([]);
        desk.editor.state.view.size = (height + 200.0, height).into();
        desk.editor.settle_view(&desk.history);
        let before = desk.editor.state.view.to_widget(Point::ORIGIN);
        desk.tool(Tool::Pan).drag((400.0, 400.0), (340.0, 360.0));
        assert_eq!(desk.editor.state.view.to_widget(Point::ORIGIN) - before, Vec2::new(-60.0, -40.0), "{height}");
    }
}
