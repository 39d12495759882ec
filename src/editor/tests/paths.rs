//! The pen, nodes, stars, and turning shapes into paths.

use super::super::aid::{Aid, Handle};
use super::*;
use crate::geometry::boolean::Operation;
use kurbo::{BezPath, ParamCurve, PathSeg, Shape as _};
use std::f64::consts::PI;

impl Desk {
    /// The frontmost shape's path, in the scene.
    fn path(&self) -> BezPath {
        let Geometry::Path(path) = &self.shape().geometry else { panic!("not a path") };
        self.shape().transform * path
    }
}

/// The largest difference in any channel, and the mean one.
fn difference(a: &Bitmap, b: &Bitmap) -> (u8, f64) {
    let all = || a.rgba().iter().zip(b.rgba()).map(|(a, b)| a.abs_diff(*b));
    (all().max().unwrap(), all().map(f64::from).sum::<f64>() / a.rgba().len() as f64)
}

#[test]
fn the_pen_makes_corners_by_clicks_and_smooth_nodes_by_drags() {
    let mut desk = Desk::new([]).with_everything();
    desk.tool(Tool::Pen).click((100.0, 200.0)).drag((200.0, 100.0), (250.0, 100.0)).click((300.0, 200.0));
    desk.click((500.0, 500.0)).key(Key::Backspace).click((102.0, 203.0));
    assert_eq!(desk.path().to_svg(), "M100,200 C100,200 150,100 200,100 C250,100 300,200 300,200 Z");
    assert_eq!(desk.edits.len(), 1);

    desk.click((400.0, 100.0)).click((500.0, 100.0)).to((600.0, 300.0)).key(Key::Enter);
    assert_eq!(desk.path().to_svg(), "M400,100 L500,100");
    assert_eq!(desk.click((50.0, 50.0)).key(Key::Enter).scene().len(), 2);
}

#[test]
fn a_smooth_nodes_handles_stay_in_line_unless_alt_is_held() {
    let wave = BezPath::from_svg("M100,200 C100,150 150,100 200,100 C250,100 300,150 300,200").unwrap();
    for (keys, opposite) in [(Modifiers::default(), "200,50"), (ALT, "150,100")] {
        let mut desk = Desk::new([Shape::new(Geometry::Path(wave.clone()))]).with_everything();
        desk.tool(Tool::Points).click((200.0, 100.0)).holding(keys).drag((250.0, 100.0), (200.0, 180.0));
        assert_eq!(desk.path().to_svg(), format!("M100,200 C100,150 {opposite} 200,100 C200,180 300,150 300,200"));
    }
}

#[test]
fn a_polygons_corner_is_made_smooth_and_a_corner_again() {
    let mut desk = Desk::new([Shape::polygon(points(&[(100, 220), (190, 100), (280, 220)]))]).with_everything();
    desk.tool(Tool::Points).click((190.0, 220.0));
    assert!(!desk.editor.is_enabled(Command::SmoothNode(true), &desk.history));
    desk.click((190.0, 100.0)).command(Command::SmoothNode(true));
    assert_eq!(desk.path().to_svg(), "M100,220 C100,220 140,100 190,100 C240,100 280,220 280,220 Z");
    // The first time keeps both curves, and the second straightens them.
    let [PathSeg::Cubic(left), PathSeg::Cubic(right), _] =
        desk.command(Command::SmoothNode(false)).path().segments().collect::<Vec<_>>()[..]
    else {
        panic!("not two curves")
    };
    assert_eq!([left.p2.round(), right.p1.round()], [Point::new(145.0, 122.0), Point::new(235.0, 122.0)]);
    assert_eq!(desk.command(Command::SmoothNode(false)).path().to_svg(), "M100,220 L190,100 L280,220 Z");
}

#[test]
fn a_crowded_path_shows_only_the_handles_of_the_chosen_node() {
    let mut wave = BezPath::from_svg("M20,200").unwrap();
    for x in (0..20).map(|index| 20.0 + 36.0 * f64::from(index)) {
        wave.curve_to((x + 9.0, 150.0), (x + 27.0, 250.0), (x + 36.0, 200.0));
    }
    let mut desk = Desk::new([Shape::new(Geometry::Path(wave))]).with_everything();
    let handles = |desk: &Desk| -> Vec<Point> {
        let round = |aid: Aid| if let Aid::Handle(at, Handle::Round) = aid { Some(at) } else { None };
        desk.editor.aids(&desk.history).into_iter().filter_map(round).collect()
    };
    assert!(handles(desk.tool(Tool::Points).click((56.0, 200.0))).is_empty());
    assert_eq!(handles(desk.click((56.0, 200.0))), points(&[(47, 250), (65, 150)]));
    // The one in hand has a look of its own, and its opposite stays in sight.
    assert_eq!(handles(desk.drag((65.0, 150.0), (106.0, 200.0)))[0].round(), Point::new(5.0, 200.0));
}

#[test]
fn stars_and_regular_polygons_have_their_corners_on_circles() {
    let mut desk = Desk::new([]).with_everything();
    for (tool, radii) in [(Tool::Star, [100.0, 40.0].repeat(5)), (Tool::RegularPolygon, vec![100.0; 6])] {
        desk.tool(tool).drag((100.0, 100.0), (300.0, 250.0));
        let Geometry::Polygon(corners) = &desk.shape().geometry else { panic!("not a polygon") };
        assert_eq!(
            corners.iter().map(|corner| corner.distance((200.0, 200.0).into()).round()).collect::<Vec<_>>(),
            radii
        );
        assert_eq!(corners[0].round(), Point::new(200.0, 100.0));
    }
}

#[test]
fn combined_circles_have_the_true_area_and_keep_their_arcs() {
    let (disc, lens) = (PI * 1e4, (2.0 * PI / 3.0 - 3_f64.sqrt() / 2.0) * 1e4);
    let cases = [
        (Operation::Unite, 2.0 * disc - lens),
        (Operation::Subtract, disc - lens),
        (Operation::Intersect, lens),
        (Operation::Exclude, 2.0 * (disc - lens)),
    ];
    let centres = [Point::new(200.0, 200.0), Point::new(260.0, 280.0)];
    for (operation, area) in cases {
        let mut desk = Desk::new(centres.map(|at| Shape::circle(at, 100.0).with_style(Style::filled(Color::BLACK))));
        let path = desk.command(Command::SelectAll).command(Command::Combine(operation)).path();
        let inked = desk.seen().rgba().chunks(4).map(|pixel| 1.0 - f64::from(pixel[0]) / 255.0).sum::<f64>();
        assert!((inked / area - 1.0).abs() < 2e-3, "{operation:?}: {inked} for {area}");
        assert!(path.segments().count() <= 14, "{operation:?}: {}", path.to_svg());
        for point in path.segments().flat_map(|segment| [0.3, 0.5].map(|t| segment.eval(t))) {
            assert!(centres.iter().any(|centre| (centre.distance(point) - 100.0).abs() < 0.05));
        }
        assert_eq!((desk.ids(), desk.selected()), (vec![ShapeId(1)], vec![1]));
    }
}

#[test]
fn shapes_that_would_leave_nothing_stay_as_they_are() {
    let mut desk = Desk::new([block(0.0, 0.0, 9.0, 9.0), block(50.0, 0.0, 9.0, 9.0)]);
    desk.command(Command::SelectAll).command(Command::Combine(Operation::Intersect));
    assert!(desk.edits.is_empty() && desk.hint().contains("Nothing would be left"));
}

#[test]
fn a_shape_or_a_text_looks_the_same_as_a_path() {
    let style = Style::stroked(Color::BLACK, 5.0).with_fill(Color::rgb(200, 0, 0));
    let rounded = Geometry::Rect { rect: Rect::new(300.0, 50.0, 500.0, 150.0), radius: 20.0 };
    let word = Shape::text((50.0, 300.0), Text::new("Logo", &Font::new("Serif", 120.0)).unwrap());
    for shape in [
        Shape::ellipse((150.0, 100.0), (90.0, 50.0)).with_style(style.clone()),
        Shape::new(rounded).with_style(style),
        word,
    ] {
        let mut desk = Desk::new([shape.transformed(Affine::rotate(0.1))]);
        let before = desk.seen();
        assert!(desk.command(Command::SelectAll).command(Command::ToPath).path().segments().count() >= 4);
        let (worst, mean) = difference(&before, &desk.seen());
        // No edge has moved by a quarter of a pixel.
        assert!(worst < 64 && mean < 0.05, "{worst}, {mean}");
    }
}

#[test]
fn a_stroke_becomes_a_few_curves_that_cover_the_same() {
    let wave = Geometry::Bezier(points(&[(100, 300), (200, 0), (300, 600), (500, 200)]));
    let zigzag = Geometry::Polyline(points(&[(100, 100), (300, 120), (150, 200), (400, 300)]));
    for geometry in [wave, zigzag, Geometry::Circle { center: (300.0, 300.0).into(), radius: 150.0 }] {
        let style = Style { cap: Cap::Round, join: Join::Round, ..Style::stroked(Color::rgb(0, 0, 200), 24.0) };
        let mut desk = Desk::new([Shape::new(geometry).with_style(style)]);
        let before = desk.seen();
        let path = desk.command(Command::SelectAll).command(Command::StrokeToPath).path();
        assert!(
            desk.shape().style.stroke.is_none() && path.segments().any(|segment| matches!(segment, PathSeg::Cubic(_)))
        );
        assert!(path.segments().count() < 40, "{} segments", path.segments().count());
        let (worst, mean) = difference(&before, &desk.seen());
        assert!(worst < 80 && mean < 0.1 && path.area() != 0.0, "{worst}, {mean}");
    }
}
