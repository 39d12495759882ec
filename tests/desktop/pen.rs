use crate::*;

fn stroke_of(shape: &Shape) -> (Vec<Point>, Vec<f32>) {
    let Geometry::Freehand { points, pressures } = shape.geometry.clone() else { panic!("{shape:?}") };
    (points, pressures)
}

#[gtk::test]
fn pressure_shapes_a_stroke_and_a_mouse_has_none() {
    let stage = Stage::new([]);
    stage.canvas.set_tool(Tool::Brush);
    // The middle three readings come within one frame, and GTK merges them.
    stage.input(
        "pen in pen 100 100, pen move 100 100 0.2; pen down; pen move 120 100 0.2; \
         pen move 140 100 0.4, pen move 160 100 0.6, pen move 180 100 0.8; \
         pen move 200 100 1; pen move 220 100 1; pen up, pen out",
    );
    let (points, pressures) = stroke_of(&stage.shapes()[0]);
    assert_eq!((points.len(), pressures.len()), (7, 7));
    assert!((pressures[0] - 0.2).abs() < 0.01 && pressures[6] > 0.99, "{pressures:?}");
    assert!(pressures.is_sorted() && pressures[2] < pressures[3] && pressures[3] < pressures[4], "{pressures:?}");

    stage.input("mouse 100 300; button down; mouse 150 300; mouse 200 300; button up");
    assert_eq!(stroke_of(&stage.shapes()[1]).1, [0.0; 0]);
}

#[gtk::test]
fn a_dot_has_the_pressure_of_its_tap() {
    let stage = Stage::new([]);
    stage.canvas.set_tool(Tool::Brush);
    stage.input("pen in pen 100 100, pen move 100 100 0.5; pen down; pen up, pen out");
    assert!(matches!(stroke_of(&stage.shapes()[0]).1[..], [pressure] if (pressure - 0.5).abs() < 0.01));
}

const RUB: &str = "pen in eraser 150 50, pen move 150 50 0.5; pen down; pen move 150 150 0.5; \
                   pen move 150 250 0.5; pen up, pen out";

#[gtk::test]
fn the_eraser_end_erases_whatever_the_tool() {
    let stage = Stage::new([block(100.0, 100.0)]);
    stage.canvas.set_tool(Tool::Rectangle);
    stage.input(RUB);
    assert!(!stage.is_inked((150.0, 150.0)) && stage.is_inked((110.0, 150.0)));
    assert_eq!((stage.shapes().len(), stage.canvas.tool()), (1, Tool::Rectangle));
    assert_eq!(stage.canvas.document().undo_label().as_deref(), Some("Erase"));

    stage.input("pen in pen 300 100, pen move 300 100 0.5; pen down; pen move 400 200 0.5; pen up, pen out");
    assert_eq!(stage.shapes().len(), 2);
}

#[gtk::test]
fn the_eraser_end_erases_only_where_the_host_offers_an_eraser() {
    let stage = Stage::new([block(100.0, 100.0)]);
    stage.canvas.set_editable(false);
    stage.input(RUB);
    stage.canvas.set_editable(true);
    stage.canvas.set_tools(&[Tool::Select]);
    stage.input(RUB);
    assert!(!stage.canvas.document().can_undo());
}

#[gtk::test]
fn a_stroke_outlasts_a_new_layout_of_the_window() {
    let stage = Stage::new([]);
    stage.canvas.set_tool(Tool::Brush);
    // As a status bar that shows the pointer's place does. GTK then makes up a motion of the mouse.
    stage.canvas.connect_pointer_moved(|canvas, _| canvas.queue_resize());
    stage.input(
        "mouse 600 400; pen in pen 100 100, pen move 100 100 0.5; pen down; pen move 150 100 0.5; \
         pen move 200 100 0.5; pen move 250 100 0.5; pen up, pen out",
    );
    let (points, _) = stroke_of(&stage.shapes()[0]);
    assert_near(points[points.len() - 1], (250.0, 100.0));
    assert!(points.iter().all(|point| point.y < 102.0), "{points:?}");
}

#[gtk::test]
fn a_hovering_eraser_is_not_taken_for_the_mouse_that_lies_still() {
    let stage = Stage::new([]);
    stage.canvas.connect_pointer_moved(|canvas, _| canvas.queue_resize());
    stage.input("mouse 600 400; pen in eraser 100 100; pen move 150 100 0").next_frame();
    assert_eq!(stage.canvas.hint(), "Drag to rub out.");
    // Under X11 `mouse` only warps the pointer, which is then still the pen's.
    stage.input(if is_wayland() { "pen out; mouse 610 400" } else { "pen out; touchpad 5 5" });
    assert!(stage.canvas.hint().starts_with("Click a shape"));
}

#[gtk::test]
fn the_hand_that_holds_the_pen_draws_nothing() {
    let stage = Stage::new([]);
    stage.canvas.set_tool(Tool::Brush);
    // X11 has one pointer for both, and gives it to whichever comes first.
    if is_wayland() {
        stage.input(
            "touch down 1 400 400; touch move 1 440 400; pen in pen 100 100, pen move 100 100 0.5; pen down; \
             pen move 200 100 0.5; touch move 1 480 400; pen up, pen out; touch up 1",
        );
    }
    stage.input(
        "pen in pen 100 100, pen move 100 100 0.5; pen down; pen move 150 100 0.5; touch down 1 400 400; \
         touch down 2 450 400; touch move 2 550 400; touch up 1, touch up 2; pen move 200 100 0.5; pen up, pen out",
    );
    assert_eq!((stage.shapes().len(), stage.canvas.zoom()), (1 + usize::from(is_wayland()), 1.0));
    for shape in stage.shapes() {
        let (points, _) = stroke_of(&shape);
        assert!(points.iter().all(|point| point.y < 102.0), "{points:?}");
        assert_near(points[points.len() - 1], (200.0, 100.0));
    }
}
