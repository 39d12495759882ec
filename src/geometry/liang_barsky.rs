//! Liang–Barsky line clipping.

use crate::watch::{Nobody, Note, Watch};
use kurbo::{Line, Point, Rect};

/// The part of `line` inside `window`, edges included, by Liang and Barsky's algorithm.
///
/// The line is `p0 + t·(p1 − p0)` for `t` from 0 to 1. Each edge of the window either raises the
/// `t` at which the line enters or lowers the one at which it leaves.
pub fn liang_barsky(line: Line, window: Rect) -> Option<Line> {
    watched(line, window, Nobody)
}

pub(crate) fn watched(line: Line, window: Rect, watch: impl Watch) -> Option<Line> {
    let window = window.abs();
    let (enter, leave) = visible_range(line, window, watch)?;
    let at = |t: f64| {
        let point = if t == 1.0 { line.p1 } else { line.p0.lerp(line.p1, t) };
        // Rounding may leave a crossing a hair outside.
        Point::new(point.x.max(window.x0).min(window.x1), point.y.max(window.y0).min(window.y1))
    };
    line.is_finite().then(|| Line::new(at(enter), at(leave)))
}

/// The values of `t` at which `line` enters and leaves `window`.
pub(crate) fn visible_range(line: Line, window: Rect, watch: impl Watch) -> Option<(f64, f64)> {
    let (from, d) = (line.p0, line.p1 - line.p0);
    // The inside of each edge is where p·t ≤ q.
    let edges =
        [(-d.x, from.x - window.x0), (d.x, window.x1 - from.x), (-d.y, from.y - window.y0), (d.y, window.y1 - from.y)];
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for (side, (p, q)) in edges.into_iter().enumerate() {
        if p < 0.0 {
            enter = enter.max(q / p);
        } else if p > 0.0 {
            leave = leave.min(q / p);
        }
        watch.note(|| Note::Parameters { line, side, p, q, enter, leave });
        if p == 0.0 && q < 0.0 {
            return None; // Parallel to this edge, and beyond it.
        }
    }
    (enter <= leave).then_some((enter, leave))
}
