//! What is shown over the drawing to help with editing it.

use crate::Color;
use crate::scene::sieve::Cargo;
use kurbo::{Affine, Point, Rect, Size};

/// Points are in scene coordinates, and sizes in screen pixels.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Aid {
    /// Thin lines through these points.
    Lines(Vec<Point>),
    /// The same, fainter: a control polygon, or one shape among several selected.
    FaintLines(Vec<Point>),
    /// The same in black and white, to show on any picture.
    Dashes(Vec<Point>),
    /// Along edges or centres that line up.
    Alignment([Point; 2]),
    /// All but this rectangle is dimmed.
    Spotlight(Rect),
    /// One of a gradient's.
    Stop {
        at: Point,
        color: Color,
        is_active: bool,
    },
    /// A tinted rectangle with an edge.
    Band(Rect),
    /// A tinted polygon: selected text.
    Highlight([Point; 4]),
    Caret([Point; 2]),
    Handle(Point, Handle),
    /// A circle of this diameter: the eraser's tip.
    Tip(Point, f64),
    /// A figure beside the pointer, such as an angle.
    Label(Point, String),
    /// Where the pointer has snapped.
    Snap(Point),
    /// Shapes that are to show under a transform which the scene has not yet given them.
    Carried(Cargo, Affine),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Handle {
    Square,
    Round,
    /// The point in hand.
    Active,
    Rotate,
    Pivot,
}

impl Aid {
    pub(super) fn size_label(at: Point, size: Size) -> Self {
        Self::Label(at, format!("{} × {}", figure(size.width), figure(size.height)))
    }

    pub(super) fn closed(points: &[Point]) -> Vec<Point> {
        points.iter().chain(points.first()).copied().collect()
    }
}

/// A length or an angle for a label, with at most one decimal.
pub(super) fn figure(value: f64) -> f64 {
    (value * 10.0).round() / 10.0 + 0.0
}
