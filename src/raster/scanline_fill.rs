//! Scanline fill with an active edge table.

use super::edge::{Edge, reach};
use super::{Span, Window};
use crate::geometry::FillRule;
use crate::watch::{Nobody, Note, Watch, last_of};
use kurbo::Point;

/// Fills polygons row by row. The edges that cross the current row are kept in order of x, and the
/// spans lie between them.
pub fn scanline_fill(rings: &[Vec<Point>], rule: FillRule, window: Window, fill: impl FnMut(Span)) {
    watched(rings, rule, window, Nobody, fill)
}

pub(crate) fn watched(
    rings: &[Vec<Point>],
    rule: FillRule,
    window: Window,
    watch: impl Watch,
    mut fill: impl FnMut(Span),
) {
    let window = reach(rings, window);
    if window.is_empty() {
        return;
    }
    // The edge table: edges that wait for their first row, the nearest last.
    let mut waiting: Vec<Edge> = Edge::all(rings).filter(|edge| !edge.rows_in(window).is_empty()).collect();
    waiting.sort_by_key(|edge| std::cmp::Reverse(edge.rows.start));
    // The active edge table: each edge that crosses this row, and its column there.
    let mut active: Vec<(i32, Edge)> = Vec::new();

    for y in window.y0..window.y1 {
        while let Some(edge) = waiting.pop_if(|edge| edge.rows.start <= y) {
            active.push((0, edge));
        }
        active.retain(|(_, edge)| y < edge.rows.end);
        for (x, edge) in &mut active {
            *x = edge.column(y).clamp(window.x0, window.x1);
        }
        active.sort_by_key(|(x, _)| *x);
        watch.note(|| Note::Scanline { y, active: last_of(&active).iter().map(|(_, edge)| edge.line()).collect() });

        let mut winding = 0;
        for pair in active.windows(2) {
            let ((x0, edge), (x1, _)) = (&pair[0], &pair[1]);
            winding += edge.winding;
            if rule.encloses(winding) && x0 < x1 {
                fill(Span { y, x0: *x0, x1: *x1 });
            }
        }
    }
}
