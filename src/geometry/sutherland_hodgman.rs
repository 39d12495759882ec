//! Sutherland–Hodgman polygon clipping.

use super::polygon;
use crate::watch::{Nobody, Note, Watch, last_of};
use kurbo::{Line, Point};

/// The part of the polygon `subject` inside the convex polygon `window`.
///
/// The subject is cut by each edge of the window in turn. The result is always one polygon: where
/// a concave subject falls apart, edges along the window join its pieces. For separate pieces, a
/// concave window or the outside, use [`weiler_atherton`](super::weiler_atherton).
pub fn sutherland_hodgman(subject: &[Point], window: &[Point]) -> Vec<Point> {
    watched(subject, window, Nobody)
}

pub(crate) fn watched(subject: &[Point], window: &[Point], watch: impl Watch) -> Vec<Point> {
    let area = polygon::signed_area(window);
    if area == 0.0 {
        return Vec::new();
    }
    let mut kept = subject.to_vec();
    for (a, b) in polygon::edges(window) {
        // Positive on the window's side of this edge, whichever way the window runs.
        let depth = |point: Point| (b - a).cross(point - a) * area.signum();
        for (from, to) in polygon::edges(&std::mem::take(&mut kept)) {
            let (from_depth, to_depth) = (depth(from), depth(to));
            let count = kept.len();
            if from_depth >= 0.0 {
                kept.push(from);
            }
            if from_depth * to_depth < 0.0 {
                kept.push(from.lerp(to, from_depth / (from_depth - to_depth)));
            }
            watch.note(|| Note::HalfPlane {
                border: Line::new(a, b),
                edge: Line::new(from, to),
                is_inside: [from_depth >= 0.0, to_depth >= 0.0],
                added: kept.len() - count,
                kept: last_of(&kept).to_vec(),
            });
        }
    }
    if kept.len() < 3 { Vec::new() } else { kept }
}
