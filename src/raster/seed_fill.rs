//! Seed fill by spans: 4-connected, with a stack in place of recursion.

use super::edge::{Edge, reach};
use super::{Pixel, Span, TILE, Window};
use crate::geometry::FillRule;
use crate::watch::{Nobody, Note, Watch, last_of};
use kurbo::Point;
use std::ops::Range;

/// Fills polygons by drawing their boundary and flooding each region inside it from a seed.
///
/// No seed has to be given: one pixel of each region is tested against the polygons. So are the
/// boundary's own pixels, which makes the result the same as that of the other fills.
pub fn seed_fill(rings: &[Vec<Point>], rule: FillRule, window: Window, mut fill: impl FnMut(Span)) {
    // A block at a time bounds the memory.
    for block in reach(rings, window).blocks(TILE) {
        watched(rings, rule, block, Nobody, &mut fill);
    }
}

pub(crate) fn watched(
    rings: &[Vec<Point>],
    rule: FillRule,
    window: Window,
    watch: impl Watch,
    mut fill: impl FnMut(Span),
) {
    let block = reach(rings, window);
    let width = block.width();
    let mut boundary = vec![false; width * block.height()];
    let mut crossings = vec![Vec::new(); block.height()];
    for edge in Edge::all(rings) {
        mark(&edge, block, &mut boundary);
        for y in edge.rows_in(block) {
            crossings[(y - block.y0) as usize].push((edge.column(y), edge.winding));
        }
    }
    let pixel = |(x, y): (usize, usize)| Pixel::new(block.x0 + x as i32, block.y0 + y as i32);
    let span =
        |y: usize, xs: &Range<usize>| Span { y: pixel((0, y)).y, x0: pixel((xs.start, y)).x, x1: pixel((xs.end, y)).x };
    let is_inside = |x: usize, y: usize| {
        let to_the_left = crossings[y].iter().filter(|(column, _)| *column <= pixel((x, y)).x);
        rule.encloses(to_the_left.map(|(_, winding)| winding).sum())
    };

    watch.note(|| Note::Boundary);
    for index in (0..boundary.len()).filter(|&index| boundary[index]) {
        let (x, y) = (index % width, index / width);
        if is_inside(x, y) {
            fill(span(y, &(x..x + 1)));
        }
    }
    let mut open: Vec<bool> = boundary.iter().map(|is_boundary| !is_boundary).collect();
    let mut index = 0;
    while let Some(skipped) = open[index..].iter().position(|&is_open| is_open) {
        index += skipped;
        let (x, y) = (index % width, index / width);
        if is_inside(x, y) {
            flood(&mut open, width, (x, y), |found| {
                let span = span(found.y, &found.columns);
                watch.note(|| Note::Seed {
                    seed: pixel((found.seed_x, found.y)).center(),
                    span: span.to_window().to_rect(),
                    stack: last_of(found.stack).iter().map(|&seed| pixel(seed).center()).collect(),
                    depth: found.stack.len(),
                });
                fill(span);
            });
        } else {
            flood(&mut open, width, (x, y), |_| {});
        }
    }
}

/// A span that a flood has reached.
pub(crate) struct Found<'a> {
    pub y: usize,
    pub columns: Range<usize>,
    seed_x: usize,
    /// The seeds that still wait.
    stack: &'a [(usize, usize)],
}

/// Visits the spans of the open region around `seed`, and closes them.
pub(crate) fn flood(open: &mut [bool], width: usize, seed: (usize, usize), mut visit: impl FnMut(Found<'_>)) {
    let height = open.len() / width;
    let mut seeds = vec![seed];
    while let Some((x, y)) = seeds.pop() {
        let row = &mut open[y * width..][..width];
        if !row[x] {
            continue;
        }
        let left = row[..x].iter().rposition(|open| !open).map_or(0, |closed| closed + 1);
        let right = row[x..].iter().position(|open| !open).map_or(width, |closed| x + closed);
        row[left..right].fill(false);

        // One new seed for each open run above and below the span.
        for y in [y.wrapping_sub(1), y + 1].into_iter().filter(|&y| y < height) {
            let row = &open[y * width..][..width];
            seeds.extend((left..right).filter(|&x| row[x] && (x == left || !row[x - 1])).map(|x| (x, y)));
        }
        visit(Found { y, columns: left..right, seed_x: x, stack: &seeds });
    }
}

/// Marks every pixel that `edge` touches, so that no flood can cross it.
fn mark(edge: &Edge, block: Window, boundary: &mut [bool]) {
    let (top, bottom) = (edge.top, edge.bottom);
    for y in (top.y.floor() as i32).max(block.y0)..=(bottom.y.floor() as i32).min(block.y1 - 1) {
        let enters = if top.y >= f64::from(y) { top.x } else { edge.x_at(y.into()) };
        let leaves = if bottom.y <= f64::from(y + 1) { bottom.x } else { edge.x_at((y + 1).into()) };
        for x in
            (enters.min(leaves).floor() as i32).max(block.x0)..=(enters.max(leaves).floor() as i32).min(block.x1 - 1)
        {
            boundary[(y - block.y0) as usize * block.width() + (x - block.x0) as usize] = true;
        }
    }
}
