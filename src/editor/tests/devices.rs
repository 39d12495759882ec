//! Fingers, pens, and the desktop's thresholds.

use super::super::input::Thresholds;
use super::super::touch::{FingerId, Touches};
use super::*;

struct Hand {
    desk: Desk,
    touches: Touches,
}

impl Hand {
    fn new(tool: Tool, shapes: impl IntoIterator<Item = Shape>) -> Self {
        let mut desk = Desk::new(shapes);
        desk.editor.state.options.tools.push(tool);
        desk.tool(tool);
        Self { desk, touches: Touches::default() }
    }

    fn feed(&mut self, change: impl FnOnce(&mut Touches, &Editor) -> Vec<Input>) -> &mut Self {
        for input in change(&mut self.touches, &self.desk.editor) {
            self.desk.send(input);
        }
        self
    }

    fn down(&mut self, finger: usize, at: (f64, f64)) -> &mut Self {
        let time = self.desk.time;
        self.feed(|touches, editor| touches.down(FingerId(finger), at.into(), time, editor))
    }

    fn to(&mut self, finger: usize, at: (f64, f64)) -> &mut Self {
        self.feed(|touches, editor| touches.moved(FingerId(finger), at.into(), editor))
    }

    fn up(&mut self, finger: usize) -> &mut Self {
        self.feed(|touches, editor| touches.up(FingerId(finger), editor))
    }

    fn tap(&mut self, at: (f64, f64)) -> &mut Self {
        self.desk.time += Duration::from_secs(1);
        self.down(1, at).up(1)
    }
}

#[test]
fn a_second_finger_leaves_no_trace_of_the_first_with_any_tool() {
    for &tool in Tool::ALL.iter().chain(Tool::EXTRA) {
        for moved in [0.0, 3.0, 60.0] {
            let mut hand = Hand::new(tool, [block(100.0, 100.0, 100.0, 100.0), block(400.0, 100.0, 50.0, 50.0)]);
            hand.desk.editor.select(&[ShapeId(2)], &hand.desk.history);
            let (scene, options) = (hand.desk.scene().clone(), hand.desk.editor.state.options.clone());
            hand.down(1, (150.0, 150.0)).to(1, (150.0 + moved, 150.0 + moved)).down(2, (300.0, 300.0));
            hand.to(2, (400.0, 400.0)).up(1).to(2, (450.0, 450.0)).up(2);
            hand.desk.run(|editor, history| editor.stop(true, history));
            assert!(*hand.desk.scene() == scene && hand.desk.edits.is_empty(), "{tool:?} after {moved}");
            assert!(hand.desk.selected() == [2] && hand.desk.editor.state.options == options, "{tool:?} after {moved}");
            assert!(hand.desk.editor.state.view.zoom() > 1.3);
        }
    }
}

#[test]
fn a_polygon_is_tapped_out_across_a_pan_and_ends_at_a_loose_double_tap() {
    let mut hand = Hand::new(Tool::Polygon, []);
    hand.tap((100.0, 100.0));
    // A finger that slides puts the corner where it lifts.
    hand.desk.time += Duration::from_secs(1);
    hand.down(1, (250.0, 150.0)).to(1, (300.0, 100.0)).up(1);
    hand.down(1, (300.0, 300.0)).to(1, (320.0, 300.0)).down(2, (320.0, 500.0));
    hand.to(1, (270.0, 300.0)).to(2, (270.0, 500.0)).up(1).up(2);
    hand.tap((250.0, 300.0)).down(1, (262.0, 290.0)).up(1);
    let Geometry::Polygon(corners) = &hand.desk.shape().geometry else { panic!() };
    let corners: Vec<Point> = corners.iter().map(|corner| corner.round()).collect();
    assert_eq!((corners, hand.desk.edits.len()), (points(&[(100, 100), (300, 100), (300, 300)]), 1));
}

#[test]
fn a_pinch_zooms_without_jumps_and_a_third_finger_changes_nothing() {
    let mut hand = Hand::new(Tool::Select, []);
    hand.down(1, (300.0, 300.0)).down(2, (500.0, 300.0)).down(3, (100.0, 100.0));
    let mut last = 1.0;
    for step in 1..=200 {
        hand.to(2, (500.0 + f64::from(step), 300.0)).to(3, (100.0, 100.0 + f64::from(step)));
        let zoom = hand.desk.editor.state.view.zoom();
        assert!((last..last * 1.01).contains(&zoom), "{last} to {zoom}");
        last = zoom;
    }
    assert!((last - 2.0).abs() < 1e-9);
}

#[test]
fn a_finger_moves_a_small_shape_and_resizes_a_large_one_from_just_inside() {
    let mut hand = Hand::new(Tool::Select, [block(100.0, 100.0, 16.0, 16.0)]);
    hand.tap((125.0, 108.0));
    hand.desk.time += Duration::from_secs(1);
    hand.down(1, (110.0, 110.0)).to(1, (160.0, 110.0)).up(1);
    assert_eq!(hand.desk.bounds(), Rect::new(150.0, 100.0, 166.0, 116.0));

    let mut hand = Hand::new(Tool::Select, [block(100.0, 100.0, 200.0, 200.0)]);
    hand.tap((200.0, 200.0)).down(1, (294.0, 294.0)).to(1, (344.0, 344.0)).up(1);
    assert_eq!(hand.desk.bounds(), Rect::new(100.0, 100.0, 350.0, 350.0));
}

#[test]
fn a_stroke_shorter_than_a_drag_keeps_its_points() {
    let mut hand = Hand::new(Tool::Brush, []);
    hand.down(1, (100.0, 100.0)).to(1, (99.0, 105.0)).feed(Touches::long_press).up(1);
    let expected = Geometry::Freehand { points: points(&[(100, 100), (99, 105)]), pressures: Vec::new() };
    assert_eq!(hand.desk.shape().geometry, expected);
}

#[test]
fn readings_without_pressure_take_it_from_their_neighbours() {
    let mut desk = Desk::new([]);
    let readings = [None, Some(0.25), None, None, Some(1.0), None];
    let samples = (1..).zip(readings).map(|(x, pressure)| Sample { pressure, ..Point::new(x.into(), 50.0).into() });
    desk.tool(Tool::Brush).press((0.0, 50.0)).send(Input::Motion(samples.collect()));
    let Geometry::Freehand { pressures, .. } = &desk.release().shape().geometry else { panic!() };
    assert_eq!(pressures[..], [0.25, 0.25, 0.25, 0.5, 0.75, 1.0, 1.0]);
}

#[test]
fn clicks_and_drags_are_told_apart_by_the_thresholds() {
    let mut desk = Desk::new([block(100.0, 100.0, 100.0, 100.0)]);
    desk.editor.thresholds =
        Thresholds { double_click_time: Duration::from_millis(1500), double_click_distance: 10.0, drag_distance: 30.0 };
    desk.drag((150.0, 150.0), (180.0, 180.0));
    assert_eq!(desk.bounds().x0, 100.0);
    desk.click((160.0, 140.0));
    assert_eq!(desk.activated.len(), 1);
    desk.drag((120.0, 150.0), (151.0, 150.0));
    assert_eq!(desk.bounds().x0, 131.0);
}
