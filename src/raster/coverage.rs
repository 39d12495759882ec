//! Anti-aliasing by exact area.
//!
//! Each edge adds, to every pixel, the signed area of that pixel which lies to its right. Summed
//! over a closed outline this is the pixel's average winding number, which the fill rule turns into
//! coverage. That is exact unless parts of the outline overlap within one pixel.
//!
//! Only the change from one pixel to the next is stored, and only in the cells that an edge
//! touches; a running sum along the row recovers the rest. Eight rows form a strip and travel
//! together in one vector.

use super::{TILE, Window};
use crate::geometry::FillRule;
use crate::geometry::flatten::Contours;
use crate::geometry::liang_barsky::visible_range;
use fearless_simd::{f32x8, prelude::*};
use kurbo::{Line, Point, Rect};

/// The rows in a strip.
pub(super) const ROWS: usize = 8;
/// The columns in a cell, which is the unit of all bookkeeping.
pub(super) const COLUMNS: usize = 4;
pub(super) const STRIPS: usize = TILE / ROWS;
/// The cells in a strip: one for each bit of a `u64`.
pub(super) const CELLS: usize = TILE / COLUMNS;

/// Coverage below this is rounding error. It is a quarter of a level in 8 bits.
pub(super) const NEGLIGIBLE: f32 = 1.0 / 1024.0;

/// A set of cells: a word for each strip.
pub(crate) type CellSet = [u64; STRIPS];

/// The cells that a window of a tile touches.
pub(crate) fn whole_cells(Window { x0, y0, x1, y1 }: Window) -> Window {
    let (columns, rows) = (COLUMNS as i32, ROWS as i32);
    let up = |at: i32, step: i32| (at + step - 1) / step * step;
    Window::new(x0 - x0 % columns, y0 - y0 % rows, up(x1, columns), up(y1, rows))
}

/// One number for each pixel of a cell, column by column.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Cell(pub [[f32; ROWS]; COLUMNS]);

impl Cell {
    pub const ZERO: Self = Self([[0.0; ROWS]; COLUMNS]);
}

/// The positions of the bits set in `bits`, from the lowest.
#[inline(always)]
pub(super) fn each_bit(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(position)
    })
}

/// The bits `first..=last`.
#[inline(always)]
pub(super) fn bit_range(first: usize, last: usize) -> u64 {
    (u64::MAX << (first % 64)) & (u64::MAX >> (63 - last % 64))
}

/// A boxed array that is never on the stack.
pub(super) fn boxed<T: Clone, const N: usize>(value: T) -> Box<[T; N]> {
    vec![value; N].try_into().unwrap_or_else(|_| unreachable!("the vector has N items"))
}

/// The outline in hand, in the coordinates of one tile.
pub(crate) struct Coverage {
    /// x0, y0, x1, y1, all within the tile.
    edges: Vec<[f32; 4]>,
    changes: Box<[[Cell; CELLS]; STRIPS]>,
    touched: CellSet,
}

impl Default for Coverage {
    fn default() -> Self {
        Self { edges: Vec::new(), changes: boxed([Cell::ZERO; CELLS]), touched: [0; STRIPS] }
    }
}

const SIDE: f64 = TILE as f64;

impl Coverage {
    /// Adds an edge of the outline, which may lie anywhere.
    #[inline]
    pub fn edge(&mut self, from: Point, to: Point) {
        let is_within = |point: Point| (point.x >= 0.0) & (point.x <= SIDE) & (point.y >= 0.0) & (point.y <= SIDE);
        if is_within(from) & is_within(to) {
            self.edges.push([from.x as f32, from.y as f32, to.x as f32, to.y as f32]);
        } else if !((from.y <= 0.0) & (to.y <= 0.0)
            | (from.y >= SIDE) & (to.y >= SIDE)
            | (from.x >= SIDE) & (to.x >= SIDE))
        {
            self.clipped_edge(from, to);
        }
    }

    /// Adds an edge as a staircase, so that each pixel is wholly in or out, as its centre is. Two
    /// outlines that share the edge then share no pixel and leave none between them.
    pub fn crisp_edge(&mut self, from: Point, to: Point) {
        // The nudge settles a tie in one way, whatever rounding error the edge has picked up.
        let nearest_border = |at: f64| (at.clamp(0.0, SIDE) + (0.5 - 1e-6)) as usize;
        let is_down = from.y < to.y;
        let (top, bottom) = if is_down { (from, to) } else { (to, from) };
        let x_per_y = (bottom.x - top.x) / (bottom.y - top.y);
        let column_in = |row: usize| nearest_border(top.x + ((row as f64 + 0.5).max(top.y) - top.y) * x_per_y);
        let (mut row, end) = (nearest_border(top.y), nearest_border(bottom.y));
        while row < end {
            let column = column_in(row);
            let next = (row + 1..end).find(|&lower| column_in(lower) != column).unwrap_or(end);
            let (start, stop) = if is_down { (row, next) } else { (next, row) };
            self.edges.push([column, start, column, stop].map(|at| at as f32));
            row = next;
        }
    }

    /// Adds the edges of a closed polygon.
    #[inline]
    pub fn ring(&mut self, ring: &[Point], is_crisp: bool) {
        let Some(mut from) = ring.last().copied() else { return };
        for &to in ring {
            if is_crisp {
                self.crisp_edge(from, to)
            } else {
                self.edge(from, to)
            }
            from = to;
        }
    }

    /// Adds the edges of some polylines, and closes each.
    #[inline]
    pub fn contours(&mut self, contours: &Contours, is_crisp: bool) {
        if is_crisp {
            contours.for_each_edge(|from, to| self.crisp_edge(from, to));
        } else {
            contours.for_each_edge(|from, to| self.edge(from, to));
        }
    }

    /// What lies left of the tile covers whole rows, as if it ran along the tile's left side. What
    /// lies above, below or to the right covers nothing.
    fn clipped_edge(&mut self, from: Point, to: Point) {
        let mut push = |from: Point, to: Point| {
            self.edges.push([from.x, from.y, to.x, to.y].map(|value| value.clamp(0.0, SIDE) as f32));
        };
        if from.x <= 0.0 && to.x <= 0.0 {
            return push(from, to);
        }
        let line = Line::new(from, to);
        if let Some((enter, leave)) = visible_range(line, Rect::new(0.0, 0.0, SIDE, SIDE)) {
            push(from.lerp(to, enter), from.lerp(to, leave));
        }
        if from.x < 0.0 || to.x < 0.0 {
            let crossing = Point::new(0.0, from.lerp(to, from.x / (from.x - to.x)).y);
            if from.x < 0.0 { push(from, crossing) } else { push(crossing, to) }
        }
    }

    /// Calls `visit(strip, cell, coverage)` for each cell of `wanted` that the outline covers, and
    /// forgets the outline.
    #[inline(always)]
    pub(super) fn sweep<S: Simd>(
        &mut self,
        simd: S,
        rule: FillRule,
        wanted: &CellSet,
        mut visit: impl FnMut(usize, usize, [f32x8<S>; COLUMNS]),
    ) {
        let zero = f32x8::splat(simd, 0.0);
        for strip in each_bit(self.accumulate(simd, wanted)).map(|strip| strip % STRIPS) {
            let mut touched = std::mem::take(&mut self.touched[strip]);
            let mut winding = zero;
            while touched != 0 {
                let cell = touched.trailing_zeros() as usize % CELLS;
                touched &= touched - 1;
                let changes = &mut self.changes[strip][cell].0;
                let mut coverage = [zero; COLUMNS];
                for column in 0..COLUMNS {
                    winding += f32x8::load_array_ref(simd, &changes[column]);
                    zero.store_array(&mut changes[column]);
                    coverage[column] = apply(rule, winding);
                }
                if wanted[strip] >> cell & 1 != 0 {
                    visit(strip, cell, coverage);
                }
                // Until the next touched cell, each row's coverage stays as it is.
                let between = (touched.wrapping_sub(1) & !touched) & (!1 << cell) & wanted[strip];
                let steady = coverage[COLUMNS - 1];
                if (between != 0) & steady.simd_gt(NEGLIGIBLE).any_true() {
                    for cell in each_bit(between) {
                        visit(strip, cell % CELLS, [steady; COLUMNS]);
                    }
                }
            }
        }
    }

    /// Adds every edge's areas to the cells, and returns the set of strips touched.
    #[inline(always)]
    fn accumulate<S: Simd>(&mut self, simd: S, wanted: &CellSet) -> u64 {
        let zero = f32x8::splat(simd, 0.0);
        let rows = f32x8::load_array(simd, [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
        let mut strips = 0;
        for &[from_x, from_y, to_x, to_y] in &self.edges {
            let height = (to_y - from_y).abs();
            if height.is_nan() || height < 1e-9 {
                continue;
            }
            let down = from_y < to_y;
            let (x0, y0, y1) = if down { (from_x, from_y, to_y) } else { (to_x, to_y, from_y) };
            let sign = if down { 1.0 } else { -1.0 };
            let x_per_y = (to_x - from_x) / (to_y - from_y);
            let half_y_per_x = sign * 0.5 / x_per_y.abs().max(1e-9);

            #[expect(clippy::needless_range_loop, reason = "the strip places the rows as well")]
            for strip in (y0 as i32 as usize / ROWS)..(y1 as i32 as usize / ROWS + 1).min(STRIPS) {
                if wanted[strip] == 0 {
                    continue;
                }
                // The piece of the edge in each row: its height, its width and its left end.
                let top = (strip * ROWS) as f32;
                let upper = (rows + top).max(y0).min(y1);
                let lower = (rows + (top + 1.0)).max(y0).min(y1);
                let (signed_height, width) = ((lower - upper) * sign, (lower - upper) * x_per_y.abs());
                let left = (if x_per_y < 0.0 { lower } else { upper } - y0) * x_per_y + x0;

                let ends = [top.max(y0), (top + ROWS as f32).min(y1)].map(|y| ((y - y0) * x_per_y + x0) as i32);
                let first = (ends[0].min(ends[1]).max(0) as usize / COLUMNS).min(CELLS - 1);
                let last = ((ends[0].max(ends[1]).max(0) as usize + 1) / COLUMNS).min(CELLS - 1);
                self.touched[strip] |= bit_range(first, last);
                strips |= 1 << strip;

                // `swept` is the area between the piece and a vertical line `reach` beyond its left
                // end: a triangle, then a rectangle. From one pixel to the next it grows by that
                // pixel's area.
                let mut reach = f32x8::splat(simd, (first * COLUMNS) as f32) - left;
                let (mut swept_before, mut area_before) = (zero, zero);
                for cell in &mut self.changes[strip][first..last + 1] {
                    for change in &mut cell.0 {
                        reach += 1.0;
                        let positive = reach.max(zero);
                        let slanted = positive.min(width);
                        let swept = slanted * slanted * half_y_per_x + (positive - slanted) * signed_height;
                        let area = swept - swept_before;
                        (f32x8::load_array_ref(simd, change) + (area - area_before)).store_array(change);
                        (swept_before, area_before) = (swept, area);
                    }
                }
            }
        }
        self.edges.clear();
        strips
    }
}

/// Rounding error becomes exactly zero, or a shape could tip a pixel outside its own bounds.
#[inline(always)]
fn apply<S: Simd>(rule: FillRule, winding: f32x8<S>) -> f32x8<S> {
    let coverage = match rule {
        FillRule::NonZero => winding.abs().min(1.0),
        FillRule::EvenOdd => (winding - (winding * 0.5).round_ties_even() * 2.0).abs(),
    };
    coverage.simd_gt(NEGLIGIBLE).select(coverage, f32x8::splat(winding.simd, 0.0))
}
