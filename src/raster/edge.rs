//! A polygon's edge, as the three fill algorithms see it.
//!
//! A pixel is filled when its centre is inside. A centre exactly on an edge belongs to the polygon
//! on its right, or below, so that neighbouring polygons neither overlap nor leave a gap.

use super::Window;
use crate::geometry::{bounds_of, polygon};
use kurbo::{Line, Point};
use std::ops::Range;

#[derive(Clone)]
pub(super) struct Edge {
    pub top: Point,
    pub bottom: Point,
    /// The rows whose centres it crosses.
    pub rows: Range<i32>,
    /// 1 if it runs down, and −1 if it runs up.
    pub winding: i32,
}

impl Edge {
    /// Every edge of `rings`.
    pub fn all(rings: &[Vec<Point>]) -> impl Iterator<Item = Self> + '_ {
        rings.iter().flat_map(|ring| polygon::edges(ring)).map(|(from, to)| {
            let (top, bottom, winding) = if from.y <= to.y { (from, to, 1) } else { (to, from, -1) };
            Self { top, bottom, rows: first_from(top.y)..first_from(bottom.y), winding }
        })
    }

    pub fn line(&self) -> Line {
        Line::new(self.top, self.bottom)
    }

    /// The rows that it crosses in `window`.
    pub fn rows_in(&self, window: Window) -> Range<i32> {
        self.rows.start.max(window.y0)..self.rows.end.min(window.y1)
    }

    /// Where it is at height `y`. This is computed afresh instead of summed row by row, so that a
    /// window which starts halfway down finds the same value.
    pub fn x_at(&self, y: f64) -> f64 {
        self.top.x + (y - self.top.y) * (self.bottom.x - self.top.x) / (self.bottom.y - self.top.y)
    }

    /// The first pixel of `row` whose centre is not to its left.
    pub fn column(&self, row: i32) -> i32 {
        first_from(self.x_at(f64::from(row) + 0.5))
    }
}

fn first_from(at: f64) -> i32 {
    (at - 0.5 - 1e-7).ceil() as i32
}

/// The part of `window` that `rings` can fill.
pub(super) fn reach(rings: &[Vec<Point>], window: Window) -> Window {
    Window::around(bounds_of(rings.iter().flatten().copied()).intersect(window.to_rect())).intersect(window)
}
