//! How a classic algorithm shows its work.
//!
//! Each takes a [`Watch`], and hands it a [`Note`] of its variables at each step. In ordinary drawing that is
//! [`Nobody`], so the compiler removes the notes. [`trace`](crate::trace) makes tables of them.

use kurbo::{Line, Point, Rect};
use std::cell::RefCell;

/// A note copies no more than this much of a list, so that it stays cheap.
pub(crate) const MOST_LISTED: usize = 64;
const MOST_NOTES: usize = 300_000;

pub(crate) trait Watch: Copy {
    /// `note` is called only if somebody is watching.
    fn note(self, note: impl FnOnce() -> Note);
}

#[derive(Clone, Copy)]
pub(crate) struct Nobody;

impl Watch for Nobody {
    #[inline(always)]
    fn note(self, _: impl FnOnce() -> Note) {}
}

/// The notes of one run, in order.
#[derive(Default)]
pub(crate) struct Log(RefCell<Vec<Note>>);

impl Watch for &Log {
    fn note(self, note: impl FnOnce() -> Note) {
        if self.0.borrow().len() < MOST_NOTES {
            self.0.borrow_mut().push(note());
        }
    }
}

impl Log {
    /// `None` if there were too many to keep.
    pub fn into_notes(self) -> Option<Vec<Note>> {
        Some(self.0.into_inner()).filter(|notes| notes.len() < MOST_NOTES)
    }
}

/// Points are in scene coordinates, and a pixel is given by its centre.
pub(crate) enum Note {
    /// These pixels were set.
    Pixels(Rect),
    /// A straight piece of an outline is about to be drawn.
    Segment,
    /// The line's place in this column or row, before it is rounded.
    Naive {
        exact: Point,
    },
    Dda {
        exact: Point,
    },
    /// `decision` chooses the pixel after this one.
    Bresenham {
        pixel: Point,
        decision: i64,
    },
    /// Counted from the centre, in the first octant.
    MidpointCircle {
        x: i64,
        y: i64,
        decision: i64,
    },
    BresenhamCircle {
        x: i64,
        y: i64,
        decision: i64,
    },
    /// In half pixels from the centre, along the region's stepping axis and across it.
    Ellipse {
        region: usize,
        along: i64,
        across: i64,
        decision: i128,
    },
    /// The ellipse's equation at the midpoint on one side of a pixel that was chosen.
    TurnedEllipse {
        pixel: Point,
        midpoint: Point,
        decision: f64,
    },
    /// A pixel of a curve or a turned ellipse, once the chain has been tidied.
    Chained {
        pixel: Point,
        is_steep: bool,
    },
    /// The active edge table of a row.
    Scanline {
        y: i32,
        active: Vec<Line>,
    },
    EdgeFill {
        edge: Line,
        inverted: Rect,
    },
    /// A seed fill is about to draw its boundary.
    Boundary,
    /// `stack` is the top of the stack, once the span's neighbours are on it.
    Seed {
        seed: Point,
        span: Rect,
        stack: Vec<Point>,
        depth: usize,
    },
    /// The ends as they are now, and which edges of the window each lies beyond.
    Outcodes {
        line: Line,
        codes: [Outcode; 2],
    },
    /// Liang–Barsky, after it has taken in the window's left, right, top or bottom edge.
    Parameters {
        line: Line,
        side: usize,
        p: f64,
        q: f64,
        enter: f64,
        leave: f64,
    },
    /// Sutherland–Hodgman after one edge of the polygon. `kept` ends with the `added` points.
    HalfPlane {
        border: Line,
        edge: Line,
        is_inside: [bool; 2],
        added: usize,
        kept: Vec<Point>,
    },
    /// Weiler–Atherton after going from one crossing to the next, by way of `path`.
    Walk {
        piece: usize,
        is_entering: bool,
        path: Vec<Point>,
    },
}

#[derive(Clone, Copy)]
pub(crate) struct Outcode {
    pub above: bool,
    pub below: bool,
    pub right: bool,
    pub left: bool,
}

/// The end of a list, for a note.
pub(crate) fn last_of<T>(items: &[T]) -> &[T] {
    &items[items.len().saturating_sub(MOST_LISTED)..]
}
