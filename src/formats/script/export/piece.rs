//! One shape of a script, and the text that draws it.

use crate::formats::script::parser::{FILLS, word_for};
use crate::{Color, FillAlgorithm, Page};
use kurbo::Point;

const POINTS_PER_LINE: usize = 8;

#[derive(Clone, Default)]
pub(super) struct Piece {
    pub id: String,
    /// The command that draws it, and then those that transform it. Each has what follows the id.
    pub commands: Vec<(&'static str, String)>,
    /// Without a stroke, the pen has no width.
    pub stroke: Option<Pen>,
    pub fill: Option<(Color, FillAlgorithm)>,
}

#[derive(Clone)]
pub(super) struct Pen {
    pub color: Color,
    pub width: f64,
    pub dashes: Vec<f64>,
}

/// With at most six decimals.
pub(super) fn numbers(values: &[f64]) -> String {
    values.iter().map(|value| ((value * 1e6).round() / 1e6 + 0.0).to_string()).collect::<Vec<_>>().join(" ")
}

/// The points of a polygon or a curve, on as many lines as they need.
pub(super) fn point_list(points: &[Point]) -> String {
    let line = |points: &[Point]| numbers(&points.iter().flat_map(|point| [point.x, point.y]).collect::<Vec<_>>());
    points.chunks(POINTS_PER_LINE).map(line).collect::<Vec<_>>().join("\n    ")
}

fn channels(Color { r, g, b, a }: Color) -> String {
    if a == 255 { format!("{r} {g} {b}") } else { format!("{r} {g} {b} {a}") }
}

/// Writes a script, and changes the pen only where it has to.
pub(super) struct Writer {
    text: String,
    pen: Pen,
}

impl Writer {
    pub fn new(page: Page, heading: &str) -> Self {
        let mut text = format!("{heading}resetCanvas {} {}\n", page.width, page.height);
        if page.background != Color::WHITE {
            text += &format!("setBackground {}\n", channels(page.background));
        }
        Self { text, pen: Pen { color: Color::BLACK, width: 1.0, dashes: Vec::new() } }
    }

    pub fn write(&mut self, piece: &Piece) {
        if let Some(pen) = &piece.stroke {
            self.set_color(pen.color);
            if self.pen.dashes != pen.dashes {
                let lengths = if pen.dashes.is_empty() { "solid".into() } else { numbers(&pen.dashes) };
                self.text += &format!("setDash {lengths}\n");
                self.pen.dashes.clone_from(&pen.dashes);
            }
        }
        let width = piece.stroke.as_ref().map_or(0.0, |pen| pen.width);
        if std::mem::replace(&mut self.pen.width, width) != width {
            self.text += &format!("setWidth {}\n", numbers(&[width]));
        }
        for (command, arguments) in &piece.commands {
            self.text += &format!("{command} {} {arguments}\n", piece.id);
        }
        if let Some((color, algorithm)) = piece.fill {
            self.set_color(color);
            let algorithm = word_for(FILLS, algorithm);
            self.text += &format!("fill {} {algorithm}\n", piece.id);
        }
    }

    fn set_color(&mut self, color: Color) {
        if std::mem::replace(&mut self.pen.color, color) != color {
            self.text += &format!("setColor {}\n", channels(color));
        }
    }

    pub fn finish(self, picture: &str) -> String {
        format!("{}saveCanvas {picture}\n", self.text)
    }
}
