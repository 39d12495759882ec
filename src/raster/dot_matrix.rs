//! One-bit glyphs from their outlines.
//!
//! Plain sampling at pixel centres loses thin stems, and makes equal stems one pixel wide here and
//! two there. So each stem gets its own width, rounded, wherever it falls.

use super::edge::Edge;
use super::{Span, Window};
use kurbo::Point;
use std::ops::Range;

/// Anything thinner is the tip of a curve, and anything wider is a bar.
const STEM: Range<f64> = 0.3..2.5;

/// Fills glyph outlines by the non-zero rule.
pub(crate) fn dot_matrix(rings: &[Vec<Point>], window: Window, mut fill: impl FnMut(Span)) {
    crossings(rings, window, |y, left, right| {
        let width = right - left;
        let inset = if STEM.contains(&width) { (width - width.round().max(1.0)) / 2.0 } else { 0.0 };
        fill(Span { y, x0: (left + inset).round() as i32, x1: (right - inset).round() as i32 });
    });
    // Level stems that lie between two rows of centres.
    let turned: Vec<Vec<Point>> =
        rings.iter().map(|ring| ring.iter().map(|p| Point::new(p.y, p.x)).collect()).collect();
    crossings(&turned, window.transposed(), |x, top, bottom| {
        if bottom - top >= STEM.start && top.round() == bottom.round() {
            fill(Span { y: top.midpoint(bottom).floor() as i32, x0: x, x1: x + 1 });
        }
    });
}

/// Visits each stretch of ink along the middle of each row: the row, and where it starts and ends.
fn crossings(rings: &[Vec<Point>], window: Window, mut visit: impl FnMut(i32, f64, f64)) {
    let mut all: Vec<(i32, f64, i32)> = Vec::new();
    for edge in Edge::all(rings) {
        // The nudge settles ties in one way, whatever rounding error the outline has picked up.
        all.extend(edge.rows_in(window).map(|y| (y, edge.x_at(f64::from(y) + 0.5) - 1e-7, edge.winding)));
    }
    all.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let (mut winding, mut entry) = (0, 0.0);
    for (y, x, turn) in all {
        if winding == 0 {
            entry = x;
        }
        winding += turn;
        if winding == 0 {
            visit(y, entry, x);
        }
    }
}
