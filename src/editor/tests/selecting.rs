use super::super::frame::Grip;
use super::*;

fn stack() -> Desk {
    Desk::new([block(100.0, 100.0, 100.0, 100.0), block(150.0, 150.0, 100.0, 100.0), block(160.0, 160.0, 300.0, 30.0)])
}

#[test]
fn click_shift_click_and_the_band() {
    let mut desk = stack();
    assert_eq!(desk.click((170.0, 170.0)).selected(), [3]);
    assert_eq!(desk.holding(SHIFT).click((110.0, 110.0)).selected(), [1, 3]);
    assert_eq!(desk.click((400.0, 175.0)).selected(), [1]);
    assert_eq!(desk.holding(Modifiers::default()).click((600.0, 500.0)).selected(), [0; 0]);
    assert_eq!(desk.drag((300.0, 300.0), (90.0, 90.0)).selected(), [1, 2]);
    assert_eq!(desk.key(Key::Delete).ids(), [ShapeId(3)]);
}

#[test]
fn alt_steps_through_what_is_under_the_pointer() {
    let mut desk = stack();
    let picks: Vec<Vec<u64>> = (0..4).map(|_| desk.holding(ALT).click((175.0, 175.0)).selected()).collect();
    assert_eq!(picks, [[3], [2], [1], [3]]);
    desk.run(|editor, history| editor.cycle(false, history));
    assert_eq!(desk.selected(), [1]);
}

#[test]
fn tab_walks_the_shapes_and_then_lets_go() {
    let mut desk = stack();
    let steps: Vec<(bool, Vec<u64>)> = (0..4).map(|_| (desk.send(Input::KeyDown(Key::Tab)), desk.selected())).collect();
    assert_eq!(steps, [(true, vec![1]), (true, vec![2]), (true, vec![3]), (false, vec![])]);
    assert_eq!(desk.holding(SHIFT).key(Key::Tab).selected(), [3]);
}

#[test]
fn moving_locks_to_an_axis_and_arrows_nudge() {
    let mut desk = Desk::new([block(100.0, 100.0, 50.0, 50.0)]);
    assert_eq!(desk.holding(SHIFT).drag((120.0, 120.0), (220.0, 150.0)).bounds().origin(), Point::new(200.0, 100.0));
    desk.holding(Modifiers::default()).send(Input::KeyDown(Key::Char('y')));
    assert_eq!(desk.drag((220.0, 120.0), (320.0, 150.0)).bounds().origin(), Point::new(200.0, 130.0));
    assert_eq!(desk.key(Key::Left).holding(SHIFT).key(Key::Down).bounds().origin(), Point::new(199.0, 140.0));
}

#[test]
fn the_pivot_serves_rotation_scaling_and_mirroring() {
    let mut desk = Desk::new([block(200.0, 200.0, 100.0, 50.0)]);
    let parked = desk.click((220.0, 220.0)).grip(Grip::Pivot);
    let handle = desk.drag(parked, (100.0, 200.0)).grip(Grip::Resize(Vec2::new(1.0, 0.0)));
    assert_eq!(desk.drag(handle, handle + Vec2::new(200.0, 0.0)).bounds(), Rect::new(300.0, 200.0, 500.0, 250.0));
    assert_eq!(desk.command(Command::Mirror(Mirror::X)).bounds(), Rect::new(300.0, 150.0, 500.0, 200.0));
    let handle = desk.grip(Grip::Rotate);
    desk.press(handle).holding(SHIFT).to(Affine::rotate_about(1.55, Point::new(100.0, 200.0)) * handle);
    assert!(
        desk.editor
            .aids(&desk.history)
            .iter()
            .any(|aid| matches!(aid, super::super::aid::Aid::Label(_, text) if text == "90°"))
    );
    assert_eq!(desk.release().bounds(), Rect::new(100.0, 400.0, 150.0, 600.0));
}

#[test]
fn a_viewer_selects_and_activates_but_changes_nothing() {
    let mut desk = stack();
    let before = desk.scene().clone();
    desk.editor.state.options.editable = false;
    desk.tool(Tool::Line)
        .drag((110.0, 110.0), (300.0, 400.0))
        .key(Key::Delete)
        .key(Key::Left)
        .command(Command::Duplicate)
        .restyle(StyleChange::Width(9.0));
    assert_eq!((desk.selected(), desk.scene()), (vec![1], &before));
    assert_eq!(desk.key(Key::Enter).double_click((400.0, 175.0)).activated, [ShapeId(1), ShapeId(3)]);
}

#[test]
fn locked_shapes_stay_and_unselectable_ones_are_passed_over() {
    let (mut locked, mut ghost) = (block(100.0, 100.0, 100.0, 100.0), block(0.0, 0.0, 400.0, 400.0));
    (locked.locked, ghost.selectable) = (true, false);
    let mut desk = Desk::new([locked, ghost]);
    desk.drag((150.0, 150.0), (300.0, 300.0)).key(Key::Delete);
    assert_eq!(desk.command(Command::SelectAll).selected(), [1]);
    assert!(desk.tool(Tool::Eraser).drag((0.0, 150.0), (300.0, 150.0)).edits.is_empty());
}

#[test]
fn the_view_zooms_about_a_point_fits_and_pans() {
    let mut desk = stack();
    desk.editor.state.view.zoom_about(8.0, Point::new(300.0, 200.0));
    assert_eq!(desk.editor.state.view.to_scene(Point::new(300.0, 200.0)), Point::new(300.0, 200.0));
    desk.press_again((300.0, 200.0), Button::Middle).to((380.0, 240.0)).release();
    assert_eq!(desk.editor.state.view.to_scene(Point::new(380.0, 240.0)), Point::new(300.0, 200.0));
    desk.send(Input::KeyDown(Key::Char(' ')));
    assert_eq!(
        desk.drag((380.0, 240.0), (20.0, 20.0)).editor.state.view.to_scene(Point::new(20.0, 20.0)),
        Point::new(300.0, 200.0)
    );

    let visible = desk.command(Command::SelectAll).command(Command::FitSelection).editor.state.view.visible();
    assert!(
        visible.contains_rect(Rect::new(100.0, 100.0, 460.0, 250.0))
            && visible.width() < 400.0
            && desk.edits.is_empty()
    );
}

#[test]
fn a_drag_at_the_edge_asks_to_scroll_and_follows_the_view() {
    let mut desk = Desk::new([block(100.0, 100.0, 50.0, 50.0)]);
    assert_eq!(desk.press((120.0, 120.0)).to((700.0, 120.0)).editor.edge_scroll(), None);
    assert!(desk.to((820.0, 120.0)).editor.edge_scroll().is_some_and(|speed| speed.x > 0.0 && speed.y == 0.0));
    desk.editor.state.view.scroll_by(Vec2::new(500.0, 0.0));
    desk.run(|editor, history| editor.replay_motion(history));
    assert_eq!(desk.release().bounds().x0, 1300.0);
}

#[test]
fn the_cursor_shows_what_a_press_would_do() {
    let mut desk = Desk::new([block(100.0, 100.0, 100.0, 100.0)]);
    desk.click((150.0, 150.0));
    let places = [(150.0, 150.0), (207.0, 150.0), (207.0, 207.0), (207.0, 93.0), (150.0, 71.0), (400.0, 400.0)];
    assert_eq!(
        places.map(|at| {
            desk.to(at);
            desk.editor.cursor(&desk.history)
        }),
        ["move", "ew-resize", "nwse-resize", "nesw-resize", "grab", "default"]
    );
}

#[test]
fn the_cell_under_the_pointer_is_the_one_hovered_and_clicked() {
    let mut desk =
        Desk::new((0..100).map(|index| block(f64::from(index % 10) * 2.0, f64::from(index / 10) * 2.0, 2.0, 2.0)));
    desk.to((9.0, 9.0));
    assert_eq!(desk.editor.hovered(&desk.history), Some(ShapeId(45)));
    assert_eq!(desk.click((9.0, 9.0)).selected(), [45]);
}

#[test]
fn a_hairline_on_a_filled_shape_can_be_clicked_and_once_selected_dragged_from_beside_it() {
    let line = Shape::line((50.0, 100.5), (250.0, 100.5)).with_style(Style::stroked(Color::WHITE, 0.1));
    let mut desk = Desk::new([block(0.0, 0.0, 300.0, 300.0), line]);
    assert_eq!(desk.click((100.0, 100.0)).selected(), [2]);
    assert_eq!(desk.drag((110.0, 103.0), (110.0, 153.0)).corner_of(2), Point::new(50.0, 150.5));
    assert_eq!(desk.click((110.0, 153.0)).selected(), [1]);
}
