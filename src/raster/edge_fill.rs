//! XOR edge fill.

use super::edge::{Edge, reach};
use super::{Span, TILE, Window};
use crate::watch::{Nobody, Note, Watch};
use kurbo::Point;

/// Fills polygons by inverting, for each edge in any order, every pixel to its right. A pixel ends
/// up set if an odd number of edges lie to its left, so the rule is always even-odd.
///
/// It needs no sorting, but touches a pixel many times.
pub fn edge_fill(rings: &[Vec<Point>], window: Window, mut fill: impl FnMut(Span)) {
    // A block at a time bounds the memory.
    for block in reach(rings, window).blocks(TILE) {
        watched(rings, block, Nobody, &mut fill);
    }
}

pub(crate) fn watched(rings: &[Vec<Point>], window: Window, watch: impl Watch, mut fill: impl FnMut(Span)) {
    let block = reach(rings, window);
    if block.is_empty() {
        return;
    }
    let mut rows = vec![vec![false; block.width()]; block.height()];
    for edge in Edge::all(rings) {
        for y in edge.rows_in(block) {
            let x = edge.column(y).clamp(block.x0, block.x1);
            watch.note(|| Note::EdgeFill { edge: edge.line(), inverted: Window::new(x, y, block.x1, y + 1).to_rect() });
            for pixel in &mut rows[(y - block.y0) as usize][(x - block.x0) as usize..] {
                *pixel ^= true;
            }
        }
    }
    for (y, row) in (block.y0..).zip(&rows) {
        let mut x0 = block.x0;
        for run in row.chunk_by(|a, b| a == b) {
            let x1 = x0 + run.len() as i32;
            if run[0] {
                fill(Span { y, x0, x1 });
            }
            x0 = x1;
        }
    }
}
