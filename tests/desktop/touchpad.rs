use crate::*;

#[gtk::test]
fn a_pinch_zooms_about_the_pointer_and_pans() {
    let stage = Stage::new([]);
    stage.input("mouse 400 300; pinch begin; pinch move 0 0 1.0625");
    assert_eq!(stage.canvas.zoom(), 1.0625);
    stage.input("pinch move 0 0 1.5; pinch move 0 0 2");
    assert_eq!(stage.canvas.zoom(), 2.0);
    assert_near(stage.canvas.to_widget((400.0, 300.0)), (400.0, 300.0));
    stage.input("pinch move -30 20 2; pinch end; pinch begin; pinch end");
    assert_eq!(stage.canvas.zoom(), 2.0);
    assert_near(stage.canvas.to_widget((400.0, 300.0)), (370.0, 320.0));
}

#[gtk::test]
fn scrolling_moves_by_small_steps_with_or_without_a_scrolled_window() {
    for is_alone in [false, true] {
        let canvas = Canvas::with_document(&Document::from(Scene::new(Page::new(4000.0, 4000.0)).unwrap()));
        let stage = if is_alone { Stage::around(&canvas, &canvas) } else { Stage::new([]) };
        // Wayland counts in pixels, and X11 in 120ths of a wheel's click, from the first event on.
        let step = if is_wayland() { "scroll 1 2" } else { "scroll 4 8" };
        stage.input("mouse 400 300").input(step);
        for _ in 0..5 {
            let before = stage.canvas.visible_area().origin();
            stage.input(step);
            let moved = stage.canvas.visible_area().origin() - before;
            assert!((1.0..6.0).contains(&moved.x) && (3.0..8.0).contains(&moved.y), "{moved:?}, alone: {is_alone}");
        }
        stage.input("scroll stop");
    }
}
