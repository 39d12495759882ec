//! Reads the scenes that `scenes.py` writes.

use crate::report::milliseconds;
use easel::{Color, Geometry, Mode, Page, Point, Scene, Shape, Style};
use std::io::BufRead;
use std::path::Path;

/// The text is parsed this many lines at a time, so that it adds little to the peak memory.
const LINES: usize = 4096;

struct Record {
    kind: String,
    color: Color,
    width: f64,
    points: Vec<Point>,
}

fn parse(line: &str) -> Record {
    let mut words = line.split_ascii_whitespace();
    let kind = words.next().unwrap().to_owned();
    let [r, g, b, a, width] = [(); 5].map(|()| words.next().unwrap().parse::<u8>().unwrap());
    let mut numbers = words.map(|word| word.parse::<f64>().unwrap());
    let points = std::iter::from_fn(|| Some(Point::new(numbers.next()?, numbers.next()?))).collect();
    Record { kind, color: Color::rgba(r, g, b, a), width: width.into(), points }
}

fn shape(Record { kind, color, width, points }: &Record) -> Shape {
    let pen = Style::stroked(*color, *width);
    match kind.as_str() {
        "hairline" => Shape::line(points[0] + (0.5, 0.5), points[1] + (0.5, 0.5)).with_style(pen),
        "polygon" => Shape::new(Geometry::Polygon(points.clone())).with_style(Style::filled(*color)),
        "cubic" => Shape::new(Geometry::Bezier(points.clone())).with_style(pen),
        _ => Shape::ellipse(points[0], points[1].to_vec2()).with_style(pen),
    }
}

pub fn read(path: &Path, mode: Mode) -> Scene {
    read_timed(path, mode).0
}

/// Also returns the milliseconds that making and adding the shapes took, without the parsing.
pub fn read_timed(path: &Path, mode: Mode) -> (Scene, f64) {
    let mut lines = std::io::BufReader::new(std::fs::File::open(path).unwrap()).lines().map(Result::unwrap);
    let size: Vec<f64> = lines.next().unwrap().split_whitespace().map(|side| side.parse().unwrap()).collect();
    let (mut scene, mut time) = (Scene::new(Page::new(size[0], size[1]).with_mode(mode)).unwrap(), 0.0);
    loop {
        let records: Vec<Record> = lines.by_ref().take(LINES).map(|line| parse(&line)).collect();
        if records.is_empty() {
            return (scene, time);
        }
        time += milliseconds(|| records.iter().for_each(|record| _ = scene.add(shape(record)).unwrap()));
    }
}
