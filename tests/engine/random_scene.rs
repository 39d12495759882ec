//! Seeded scenes that use every kind of shape and style.
#![allow(dead_code)] // Each test crate that includes this uses a part of it.

use easel::*;
use fastrand::Rng;

pub const SIZE: (f64, f64) = (400.0, 300.0);

pub fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + rng.f64() * (high - low)
}

pub fn point(rng: &mut Rng) -> Point {
    Point::new(between(rng, -20.0, SIZE.0 + 20.0), between(rng, -20.0, SIZE.1 + 20.0))
}

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

pub fn colour(rng: &mut Rng) -> Color {
    Color::rgba(rng.u8(..), rng.u8(..), rng.u8(..), pick(rng, &[255, 255, 128, 60]))
}

pub fn points(rng: &mut Rng, count: std::ops::Range<usize>) -> Vec<Point> {
    let centre = point(rng);
    (0..rng.usize(count)).map(|_| centre + Vec2::new(between(rng, -70.0, 70.0), between(rng, -70.0, 70.0))).collect()
}

/// A simple polygon around `centre`, usually concave.
pub fn star(rng: &mut Rng, centre: Point, size: f64) -> Vec<Point> {
    let corners = rng.usize(4..12);
    let angle = |i: usize| std::f64::consts::TAU * i as f64 / corners as f64;
    (0..corners).map(|i| centre + Vec2::from_angle(angle(i) + 0.1) * between(rng, 0.2, 1.0) * size).collect()
}

pub fn bitmap(rng: &mut Rng) -> Bitmap {
    let (width, height, blue) = (rng.u32(8..40), rng.u32(8..40), rng.u8(..));
    let rgba = (0..height).flat_map(|y| (0..width).flat_map(move |x| [x as u8 * 6, y as u8 * 6, blue, 255 - x as u8]));
    Bitmap::from_rgba(width, height, rgba.collect()).unwrap()
}

/// The kinds before this one are plain outlines.
pub const OUTLINE_KINDS: usize = 11;
pub const KINDS: usize = 15;

pub fn shape_of_kind(rng: &mut Rng, kind: usize) -> Shape {
    let (center, other) = (point(rng), point(rng));
    let radii = Vec2::new(between(rng, 8.0, 60.0), between(rng, 8.0, 60.0));
    let geometry = match kind {
        0 => Geometry::Line { from: center, to: other },
        1 => Geometry::Connector { from: center, to: other, vertical_first: rng.bool() },
        2 => Geometry::Polyline(points(rng, 2..6)),
        3 => Geometry::Polygon(points(rng, 3..8)),
        4 => Geometry::Rect { rect: Rect::from_points(center, center + radii * 2.0), radius: pick(rng, &[0.0, 9.0]) },
        5 => Geometry::Circle { center, radius: radii.x },
        6 => Geometry::Ellipse { center, radii },
        7 => Geometry::Arc { center, radii, start: between(rng, -4.0, 4.0), sweep: between(rng, -6.0, 6.0) },
        8 => Geometry::Bezier(points(rng, 3..8)),
        9 => Geometry::BSpline(points(rng, 4..8)),
        10 => {
            let (mut path, p) = (BezPath::new(), points(rng, 9..10));
            path.move_to(p[0]);
            path.curve_to(p[1], p[2], p[3]);
            path.quad_to(p[4], p[5]);
            path.close_path();
            path.move_to(p[6]);
            path.line_to(p[7]);
            path.line_to(p[8]);
            path.close_path();
            Geometry::Path(path)
        }
        11 => {
            let points = points(rng, 1..8);
            let pressures =
                if rng.bool() { points.iter().map(|_| 0.2 + rng.f32() * 0.8).collect() } else { Vec::new() };
            Geometry::Freehand { points, pressures }
        }
        12 => Geometry::Cube {
            center,
            size: radii.x,
            orientation: Orientation::from_angles(rng.f64(), rng.f64(), rng.f64()),
        },
        13 => return Shape::image(center, bitmap(rng)),
        _ => {
            return Shape::text(
                center,
                Text::new("Easel <b>&\"\n2nd line", &Font::new("DejaVu Sans", radii.x / 2.0 + 8.0)).unwrap(),
            );
        }
    };
    Shape::new(geometry)
}

pub fn style(rng: &mut Rng) -> Style {
    let mut style = Style::stroked(colour(rng), pick(rng, &[1.0, 1.0, 2.0, 3.5, 7.0]));
    style.fill = rng.bool().then(|| colour(rng));
    style.cap = pick(rng, &[Cap::Butt, Cap::Round, Cap::Square]);
    style.join = pick(rng, &[Join::Miter, Join::Round, Join::Bevel]);
    style.fill_rule = pick(rng, &[FillRule::EvenOdd, FillRule::NonZero]);
    style.line_algorithm = pick(rng, &[LineAlgorithm::Bresenham, LineAlgorithm::Dda, LineAlgorithm::Naive]);
    style.circle_algorithm = pick(rng, &[CircleAlgorithm::Midpoint, CircleAlgorithm::Bresenham]);
    style.fill_algorithm = pick(rng, &[FillAlgorithm::Scanline, FillAlgorithm::Edge, FillAlgorithm::Seed]);
    if rng.u8(..4) == 0 {
        style.dash = Dash::new(&[between(rng, 8.0, 20.0), between(rng, 9.0, 14.0)]).unwrap();
    }
    style
}

pub fn transform(rng: &mut Rng) -> Affine {
    let centre = Vec2::new(SIZE.0, SIZE.1) / 2.0;
    let stretch = Affine::scale_non_uniform(between(rng, 0.6, 1.3), between(rng, 0.6, 1.3));
    let turn = Affine::rotate(between(rng, 0.0, 6.3));
    Affine::translate(centre)
        * pick(rng, &[Affine::IDENTITY, turn, stretch, turn * stretch])
        * Affine::translate(-centre)
}

pub fn shape(rng: &mut Rng) -> Shape {
    let kind = rng.usize(..KINDS);
    let mut shape = shape_of_kind(rng, kind).with_style(style(rng)).transformed(transform(rng));
    (shape.style.start_arrow, shape.style.end_arrow) = (rng.u8(..8) == 0, rng.u8(..8) == 0);
    shape.style.opacity = pick(rng, &[1.0, 1.0, 1.0, 0.6]);
    shape
}

/// Shapes on two layers, some grouped, clipped or partly erased, with names, data and guides.
pub fn scene(seed: u64, count: usize) -> Scene {
    let rng = &mut Rng::with_seed(seed);
    let mut scene = Scene::new(Page::new(SIZE.0, SIZE.1)).unwrap();
    scene.set_guides(vec![Guide::Horizontal(rng.f64() * 100.0), Guide::Vertical(12.5)]).unwrap();
    for index in 0..count {
        if index == count / 2 {
            let layer = scene.add_layer("Upper <b>&\" 层").unwrap();
            scene.update_layer(layer, |layer| layer.opacity = 0.8).unwrap();
        }
        let mut shape = shape(rng);
        if index % 7 == 0 {
            shape.set_name(Some("a \"name\""));
            shape.set_tooltip(Some("<b>tip</b> & more"));
            shape.set_data("key", Some("välue"));
        }
        let id = scene.add(shape).unwrap();
        match rng.u8(..12) {
            0 => {
                let ids: Vec<ShapeId> = scene.ids().collect();
                let group = scene.group(&ids[ids.len().saturating_sub(3)..]).unwrap();
                scene.update(group, |group| group.style.opacity = pick(rng, &[1.0, 0.5])).unwrap();
            }
            1 => {
                let centre = scene.bounds(&[id]).unwrap().center();
                let clip = Clip::polygon(star(rng, centre, 50.0), pick(rng, &[Keep::Inside, Keep::Outside]));
                scene.clip(&[id], &clip).unwrap();
            }
            2 if count < 100 || index < 30 => scene.erase(&points(rng, 2..4), 12.0).unwrap(),
            _ => {}
        }
    }
    scene
}
