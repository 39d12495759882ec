//! Scenes of paths in a form that every rasterizer can take: drawings from files, and generated ones.

use crate::random::Random;
use easel::kurbo::{self, Affine, PathEl, Shape as _};
use easel::paint::{Gradient, Paint};
use easel::{
    BezPath, Cap, Color, FillRule, Geometry, Join, Page, Point, Rect, Scene, Shape, ShapeId, Style, Vec2, formats,
};
use std::f64::consts::TAU;
use std::path::Path;

pub const WIDTH: u16 = 1920;
pub const HEIGHT: u16 = 1080;

/// One fill or one stroke. Strokes have butt caps.
#[derive(Clone)]
pub struct Item {
    pub path: BezPath,
    pub paint: Paint,
    pub way: Way,
}

#[derive(Clone, Copy)]
pub enum Way {
    Fill(FillRule),
    Stroke { width: f64, join: Join },
}

pub fn blank() -> Scene {
    Scene::new(Page::new(WIDTH.into(), HEIGHT.into())).unwrap()
}

pub fn scene_of(shapes: impl IntoIterator<Item = Shape>) -> Scene {
    let mut scene = blank();
    scene.add_all(shapes).unwrap();
    scene
}

fn chain(points: &[Point], is_closed: bool) -> BezPath {
    let steps = points.iter().enumerate().map(|(i, &to)| if i == 0 { PathEl::MoveTo(to) } else { PathEl::LineTo(to) });
    steps.chain(is_closed.then_some(PathEl::ClosePath)).collect()
}

/// The outline in the scene, for the kinds of shape that are plain paths to every peer.
fn path_of(shape: &Shape) -> Option<BezPath> {
    let path = match &shape.geometry {
        Geometry::Path(path) => path.clone(),
        Geometry::Line { from, to } => chain(&[*from, *to], false),
        Geometry::Polyline(points) => chain(points, false),
        Geometry::Polygon(points) => chain(points, true),
        Geometry::Bezier(p) if p.len() == 4 => kurbo::CubicBez::new(p[0], p[1], p[2], p[3]).to_path(0.1),
        Geometry::Rect { rect, radius: 0.0 } => rect.to_path(0.1),
        Geometry::Rect { rect, radius } => rect.to_rounded_rect(*radius).to_path(0.01),
        Geometry::Circle { center, radius } => kurbo::Circle::new(*center, *radius).to_path(0.01),
        Geometry::Ellipse { center, radii } => {
            kurbo::Ellipse::new(*center, *radii, 0.0).path_elements(0.1).chain([PathEl::ClosePath]).collect()
        }
        _ => return None,
    };
    Some(shape.transform * path)
}

/// What the peers are to draw for a scene of plain paths.
pub fn items(scene: &Scene) -> Vec<Item> {
    let mut items = Vec::new();
    for shape in scene.ids().map(|id| scene.shape(id).unwrap()) {
        let (path, style) = (path_of(shape).expect("a plain path"), &shape.style);
        let fill = style.fill_paint().map(|paint| (paint, Way::Fill(style.fill_rule)));
        let stroke = style.stroke_paint().map(|paint| (paint, Way::Stroke { width: style.width, join: style.join }));
        items.extend(fill.into_iter().chain(stroke).map(|(paint, way)| Item { path: path.clone(), paint, way }));
    }
    items
}

fn leaves<'a>(scene: &'a Scene, id: ShapeId, out: &mut Vec<&'a Shape>) {
    match scene.shape(id).unwrap() {
        Shape { geometry: Geometry::Group, .. } => scene.members(id).for_each(|id| leaves(scene, id, out)),
        shape => out.push(shape),
    }
}

/// The drawing in `file`, fitted to the frame and reduced to paths in plain colours.
pub fn drawing(file: &Path) -> easel::Result<Scene> {
    let scene = formats::open(file, &Default::default())?.scene;
    let scale = (f64::from(WIDTH) / scene.page().width).min(f64::from(HEIGHT) / scene.page().height);
    let mut shapes = Vec::new();
    scene.ids().for_each(|id| leaves(&scene, id, &mut shapes));
    let plain = |shape: &Shape| {
        let mut style = bevelled(shape.style.width * scale);
        style.stroke = shape.style.stroke.filter(|_| style.width > 0.0);
        style.fill = shape.style.fill;
        style.fill_rule = shape.style.fill_rule;
        Some(Shape::new(Geometry::Path(Affine::scale(scale) * path_of(shape)?)).with_style(style))
    };
    Ok(scene_of(shapes.into_iter().filter_map(plain)))
}

fn bevelled(width: f64) -> Style {
    let mut style = Style::stroked(Color::rgb(30, 80, 200), width);
    style.cap = Cap::Butt;
    style.join = Join::Bevel;
    style
}

/// Eight lines of 20,000 points.
pub fn plot() -> Scene {
    let wave = |series: f64| {
        let y = |i: f64| 100.0 + 120.0 * series + 60.0 * (i * 0.002 + series).sin() + 6.0 * (i * 0.37).sin();
        let points = (0..20_000).map(f64::from).map(|i| Point::new(i * 0.096, y(i)));
        Shape::new(Geometry::Polyline(points.collect())).with_style(bevelled(1.5))
    };
    scene_of((0..8).map(f64::from).map(wave))
}

fn veil(index: u8) -> (Rect, Color) {
    let corner = (f64::from(index) * 4.2, f64::from(index) * 2.8);
    (Rect::from_origin_size(corner, (1500.0, 800.0)), Color::rgba(2 * index, 90, 200, 10))
}

/// A hundred large translucent rectangles.
pub fn veils() -> Scene {
    let shape =
        |(place, color): (Rect, Color)| Shape::new(Geometry::Path(place.to_path(0.1))).with_style(Style::filled(color));
    scene_of((0..100).map(veil).map(shape))
}

/// Their picture, worked out in `f64`. The peers round to 8 bits after each veil, and drift away from it.
pub fn exact_veils() -> Vec<[u8; 3]> {
    let veils: Vec<(Rect, Color)> = (0..100).map(veil).collect();
    let pixel = |x: u16, y: u16| {
        let square = Rect::from_origin_size((f64::from(x), f64::from(y)), (1.0, 1.0));
        let mut sum = [255.0; 3];
        for (place, Color { r, g, b, a }) in &veils {
            let share = place.intersect(square).area() * f64::from(*a) / 255.0;
            for (sum, channel) in sum.iter_mut().zip([r, g, b]) {
                *sum += (f64::from(*channel) - *sum) * share;
            }
        }
        sum.map(|channel| channel.round() as u8)
    };
    (0..HEIGHT).flat_map(|y| (0..WIDTH).map(move |x| pixel(x, y))).collect()
}

/// An opaque backdrop, twelve large translucent panels and 2,000 small buttons, linear and radial by turns.
pub fn gradients() -> Scene {
    let mut random = Random::new(3);
    let shape = |index: usize| {
        let (size, alpha) = match index {
            0 => (Vec2::new(WIDTH.into(), HEIGHT.into()), 255),
            1..=12 => (Vec2::new(random.between(700.0, 1400.0), random.between(400.0, 900.0)), 110),
            _ => (Vec2::new(random.between(16.0, 48.0), random.between(12.0, 32.0)), 255),
        };
        let corner = (random.between(0.0, f64::from(WIDTH) - size.x), random.between(0.0, f64::from(HEIGHT) - size.y));
        let place = Rect::from_origin_size(corner, size.to_size());
        let stops = [0.0, 0.4, 1.0].map(|offset| (offset, Color { a: alpha, ..random.color() }));
        let gradient = match index % 2 {
            0 => Gradient::linear(place.origin(), (place.x1, place.y1), stops),
            _ => Gradient::radial(place.center(), size.hypot() / 2.0, stops),
        };
        let radius = if index == 0 { 0.0 } else { 5.0 };
        Shape::new(Geometry::Rect { rect: place, radius }).with_style(Style::painted(gradient.unwrap()))
    };
    scene_of((0..2013).map(shape))
}

/// A closed outline that is rough at every scale, as a coast is.
pub fn coast(random: &mut Random, center: Point, radius: f64, points: usize) -> Vec<Point> {
    let waves: Vec<(f64, f64)> = (0..9).map(|octave| (2.2_f64.powi(octave).ceil(), random.between(0.0, TAU))).collect();
    let point = |index: usize| {
        let angle = TAU * index as f64 / points as f64;
        let swell: f64 = waves.iter().map(|(rate, phase)| (angle * rate + phase).sin() * rate.powf(-0.8)).sum();
        center + Vec2::from_angle(angle) * radius * (1.0 + 0.25 * swell)
    };
    (0..points).map(point).collect()
}

/// A made-up map with a world map's detail: 24 countries of 22,500 points each.
pub fn map() -> Scene {
    let mut random = Random::new(4);
    scene_of((0..24).map(|index| {
        let center = Point::new(160.0 + 320.0 * f64::from(index % 6), 135.0 + 270.0 * f64::from(index / 6));
        let outline = coast(&mut random, center, 170.0, 22_500);
        Shape::new(Geometry::Polygon(outline)).with_style(bevelled(0.6).with_fill(random.color()))
    }))
}
