//! The commands of the language. Their points are in the script's own coordinates.

use crate::{CircleAlgorithm, ClipAlgorithm, Color, Dash, FillAlgorithm, Keep, LineAlgorithm, Mirror, Orientation};
use kurbo::{Point, Vec2};
use std::path::PathBuf;

#[derive(Clone, Debug)]
pub(super) enum Command {
    Reset { width: f64, height: f64 },
    Save(PathBuf),
    Color(Color),
    Background(Color),
    Width(f64),
    Dash(Dash),
    Draw(String, Figure),
    Change(String, Change),
    Erase([Point; 2], f64),
    Exit,
}

impl Command {
    /// The id of the shape that it draws or changes, as it was written.
    pub fn id(&self) -> Option<&str> {
        match self {
            Self::Draw(id, _) | Self::Change(id, _) => Some(id),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) enum Figure {
    Line([Point; 2], LineAlgorithm),
    Polyline(Vec<Point>, LineAlgorithm),
    Polygon(Vec<Point>, LineAlgorithm),
    Bezier(Vec<Point>),
    BSpline(Vec<Point>),
    /// Two corners, or the centre and the radii.
    Ellipse([Point; 2]),
    Circle(Point, f64, CircleAlgorithm),
    Rect([Point; 2], f64),
    Arc {
        center: Point,
        radii: Vec2,
        start: f64,
        sweep: f64,
    },
    Cube(Point, f64, Orientation),
    Text(Point, f64, String),
    Flood(Point),
}

#[derive(Clone, Debug)]
pub(super) enum Change {
    Translate(Vec2),
    Rotate(Point, f64),
    Scale(Point, Vec2),
    Mirror(Mirror, Point),
    Clip([Point; 2], Keep, ClipAlgorithm),
    ClipPolygon(Vec<Point>, Keep),
    Fill(FillAlgorithm),
    Delete,
}
