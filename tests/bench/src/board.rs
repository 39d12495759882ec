//! Reads the scenes that `scenes.py` writes.

use easel::{Color, Geometry, Mode, Page, Point, Scene, Shape, Style};
use std::io::BufRead;
use std::path::Path;

fn shape(line: &str) -> Shape {
    let mut words = line.split_ascii_whitespace();
    let kind = words.next().unwrap();
    let [r, g, b, a, width] = [(); 5].map(|()| words.next().unwrap().parse::<u8>().unwrap());
    let mut numbers = words.map(|word| word.parse::<f64>().unwrap());
    let mut points: Vec<Point> = std::iter::from_fn(|| Some(Point::new(numbers.next()?, numbers.next()?))).collect();
    points.shrink_to_fit();
    let pen = Style::stroked(Color::rgba(r, g, b, a), width.into());
    match kind {
        "hairline" => Shape::line(points[0] + (0.5, 0.5), points[1] + (0.5, 0.5)).with_style(pen),
        "polygon" => Shape::new(Geometry::Polygon(points)).with_style(Style::filled(Color::rgba(r, g, b, a))),
        "cubic" => Shape::new(Geometry::Bezier(points)).with_style(pen),
        _ => Shape::ellipse(points[0], points[1].to_vec2()).with_style(pen),
    }
}

pub fn read(path: &Path, mode: Mode) -> Scene {
    let mut lines = std::io::BufReader::new(std::fs::File::open(path).unwrap()).lines().map(Result::unwrap);
    let size: Vec<f64> = lines.next().unwrap().split(' ').map(|side| side.parse().unwrap()).collect();
    let mut scene = Scene::new(Page::new(size[0], size[1]).with_mode(mode)).unwrap();
    for line in lines {
        scene.add(shape(&line)).unwrap();
    }
    scene
}
