//! Reads the scenes that `scenes.py` writes.

use easel::{Color, Geometry, Mode, Page, Point, Scene, Shape, Style};
use std::io::BufRead;
use std::path::Path;

fn shape(line: &str, points: &mut Vec<Point>) -> Shape {
    let mut words = line.split_ascii_whitespace();
    let kind = words.next().unwrap();
    let [r, g, b, a, width] = [(); 5].map(|()| words.next().unwrap().parse::<u8>().unwrap());
    let mut numbers = words.map(|word| word.parse::<f64>().unwrap());
    points.clear();
    points.extend(std::iter::from_fn(|| Some(Point::new(numbers.next()?, numbers.next()?))));
    let pen = Style::stroked(Color::rgba(r, g, b, a), width.into());
    match kind {
        "hairline" => Shape::line(points[0] + (0.5, 0.5), points[1] + (0.5, 0.5)).with_style(pen),
        "polygon" => Shape::new(Geometry::Polygon(points.clone())).with_style(Style::filled(Color::rgba(r, g, b, a))),
        "cubic" => Shape::new(Geometry::Bezier(points.clone())).with_style(pen),
        _ => Shape::ellipse(points[0], points[1].to_vec2()).with_style(pen),
    }
}

pub fn read(path: &Path, mode: Mode) -> Scene {
    let (mut file, mut line, mut points) =
        (std::io::BufReader::new(std::fs::File::open(path).unwrap()), String::new(), Vec::new());
    file.read_line(&mut line).unwrap();
    let size: Vec<f64> = line.split_whitespace().map(|side| side.parse().unwrap()).collect();
    let mut scene = Scene::new(Page::new(size[0], size[1]).with_mode(mode)).unwrap();
    loop {
        line.clear();
        if file.read_line(&mut line).unwrap() == 0 {
            return scene;
        }
        scene.add(shape(&line, &mut points)).unwrap();
    }
}
