//! How the time of a job grows when there is ten times as much of it.

use crate::random::Random;
use crate::report::{Report, median, milliseconds};
use crate::{pictures, work};
use easel::{Clip, Color, Document, Geometry, Keep, Point, Rect, Shape, ShapeId, Style, Vec2};

/// Ten times the work may cost this many times the time.
pub const MOST: f64 = 15.0;
const MIDDLE: Point = Point::new(960.0, 540.0);

fn document_of(shape: Shape) -> (Document, ShapeId) {
    let document = Document::from(work::blank());
    let id = document.add(shape).unwrap();
    (document, id)
}

fn sheet() -> Shape {
    Shape::rect(0.0, 0.0, 1920.0, 1080.0).with_style(Style::filled(Color::BLACK))
}

/// Short strokes all over one shape, each a step of the history.
fn eraser_strokes(count: usize) -> f64 {
    let ((document, _), mut random) = (document_of(sheet()), Random::new(6));
    let mut stroke = || {
        let start = Point::new(random.between(0.0, 1920.0), random.between(0.0, 1080.0));
        let wander = |at: &Point| Some(*at + Vec2::from_angle(random.between(0.0, 2.0)) * 15.0);
        std::iter::successors(Some(start), wander).take(5).collect::<Vec<_>>()
    };
    milliseconds(|| (0..count).for_each(|_| document.edit("Erase", |scene| scene.erase(&stroke(), 12.0)).unwrap()))
}

/// One long rub to and fro, in the pieces that the pointer brings.
fn eraser_rub(count: usize) -> f64 {
    let (document, _) = document_of(sheet());
    let at = |step: usize| Point::new(960.0 + 900.0 * (step as f64 * 0.02).sin(), 20.0 + step as f64 * 0.2);
    let rub = |step: usize| document.edit("Erase", |scene| scene.erase(&[at(step), at(step + 1)], 20.0)).unwrap();
    milliseconds(|| (0..count).for_each(rub))
}

/// Trims a shape from all sides, a little more each time.
fn trims(shape: Shape, count: usize) -> f64 {
    let (document, id) = document_of(shape);
    let trim = |step: usize| {
        let window = Rect::from_center_size(MIDDLE, (900.0, 900.0)).inset(-200.0 * step as f64 / count as f64);
        document.edit("Clip", |scene| scene.clip(&[id], &Clip::rect(window, Keep::Inside))).unwrap();
    };
    milliseconds(|| (0..count).for_each(trim))
}

/// Cuts small holes into a shape, one at a time.
fn holes(shape: Shape, count: usize) -> f64 {
    let (document, id) = document_of(shape);
    let punch = |step: usize| {
        let corner = (20.0 + (step % 60) as f64 * 31.0, 20.0 + (step / 60) as f64 * 11.0);
        let hole = Clip::rect(Rect::from_origin_size(corner, (8.0, 8.0)), Keep::Outside);
        document.edit("Clip", |scene| scene.clip(&[id], &hole)).unwrap();
    };
    milliseconds(|| (0..count).for_each(punch))
}

fn polygon_by_polygon(points: usize) -> f64 {
    let mut random = Random::new(7);
    let [subject, window] = [0.0, 150.0].map(|shift| work::coast(&mut random, MIDDLE + (shift, 0.0), 300.0, points));
    let (document, id) = document_of(Shape::new(Geometry::Polygon(subject)).with_style(Style::filled(Color::BLACK)));
    milliseconds(|| document.edit("Clip", |scene| scene.clip(&[id], &Clip::polygon(window, Keep::Inside))).unwrap())
}

/// Reads an SVG file as Illustrator writes it, with a class for each shape.
fn styled_shapes(count: usize) -> f64 {
    let sheet: String = (0..count).map(|index| format!(".st{index}{{fill:#{index:06x}}}")).collect();
    let shapes: String = (0..count).map(|index| format!(r#"<rect class="st{index}" width="5" height="5"/>"#)).collect();
    let file = format!(r#"<svg xmlns="http://www.w3.org/2000/svg"><style>{sheet}</style>{shapes}</svg>"#);
    milliseconds(|| drop(easel::formats::read(file.as_bytes(), &Default::default()).unwrap()))
}

/// Draws a curve with the most control points that one may have, in pixel mode.
fn longest_curve() -> f64 {
    let (mut scene, mut random) = (work::blank(), Random::new(8));
    let point = |_| Point::new(random.between(0.0, 1000.0), random.between(0.0, 1000.0));
    let curve = Shape::new(Geometry::Bezier((0..easel::limits::BEZIER_POINTS).map(point).collect()));
    scene.set_page(scene.page().with_mode(easel::Mode::Pixel)).unwrap();
    milliseconds(|| drop(scene.add(curve).and_then(|_| scene.render(scene.page().rect(), 1.0)).unwrap()))
}

pub fn run(report: &mut Report) {
    let picture = Shape::image(Point::ORIGIN, pictures::picture(1920, 1080).0);
    let disc = Shape::circle(MIDDLE, 500.0).with_style(Style::filled(Color::BLACK));
    let jobs: [(&str, usize, &dyn Fn(usize) -> f64); 9] = [
        ("eraser strokes", 50, &eraser_strokes),
        ("eraser strokes", 500, &eraser_strokes),
        ("steps of one rub", 200, &eraser_rub),
        ("trims of a disc", 50, &|count| trims(disc.clone(), count)),
        ("trims of a picture", 50, &|count| trims(picture.clone(), count)),
        ("holes in a rectangle", 50, &|count| holes(sheet(), count)),
        ("holes in a picture", 50, &|count| holes(picture.clone(), count)),
        ("corners of two polygons", 3000, &polygon_by_polygon),
        ("SVG shapes with a class each", 1000, &styled_shapes),
    ];
    for (what, count, job) in jobs {
        let rounds: Vec<(f64, f64)> = (0..5).map(|_| (job(count), job(10 * count))).collect();
        let (few, many): (Vec<f64>, Vec<f64>) = rounds.into_iter().unzip();
        row(what, count, median(few), median(many), report);
    }
    report.bound("a curve of 1,000 control points (ms)", longest_curve(), 200.0);
}

/// `few` is the time for `count`, and `many` that for ten times as many.
pub fn row(what: &str, count: usize, few: f64, many: f64, report: &mut Report) {
    report.bound(&format!("{} {what} (ms)", 10 * count), many, MOST * few);
}
