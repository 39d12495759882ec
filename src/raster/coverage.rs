//! Anti-aliasing by exact area.
//!
//! Each edge adds, to every pixel, the signed area of that pixel which lies to its right. Summed
//! over a closed outline this is the pixel's average winding number, which the fill rule turns into
//! coverage. That is exact unless parts of the outline overlap within one pixel.
//!
//! Areas are stored only in the cells that an edge touches. To every pixel further right it adds just
//! its height in that row, which is stored once, as a carry. A sweep from left to right sums the carries.
//!
//! Heights are multiples of 2⁻¹⁵, so those sums are exact, in any order. A cell therefore comes out the same
//! whatever is done to the parts of the outline that do not touch it, as long as their ends stay.

use super::TILE;
use super::cell::{CELLS, COLUMN_OF, COLUMNS, Cell, CellSet, Halves, NEGLIGIBLE, ROW_OF, ROWS, STRIPS};
use super::cell::{apart, bit_range, boxed, each_bit};
use super::edge_list::{EdgeList, LeftEdge};
use super::stamp::Stamps;
use crate::geometry::FillRule;
use fearless_simd::{Level, dispatch, f32x8, f32x16, i32x8, prelude::*};

/// The edges that are made ready at a time.
const BATCH: usize = 8;
/// Longer than a strip, so that the cells of a column do not all compete for one set of the cache.
const STRIDE: usize = CELLS + 2;
/// The step between heights, which is that of an `f32` from 256 to 512.
const STEP: f32 = 1.0 / 32_768.0;

/// Cells of one strip that have the same coverage.
#[derive(Clone, Copy)]
pub(super) struct Run<C> {
    pub strip: usize,
    pub cells: u64,
    /// `None` if they are wholly covered.
    pub coverage: Option<C>,
}

/// The outline in hand, in the coordinates of one tile.
pub(crate) struct Coverage {
    pub edges: EdgeList,
    areas: Box<[[Cell; STRIDE]; STRIPS]>,
    /// What each cell adds to the winding number of all that are right of it, row by row.
    carries: Box<[[[f32; ROWS]; STRIDE]; STRIPS]>,
    /// The same for what is left of the tile.
    left_carries: [[f32; ROWS]; STRIPS],
    touched: CellSet,
    /// The strips that have a touched cell or a carry from the left.
    strips: u64,
    runs: Vec<Run<Cell>>,
}

impl Default for Coverage {
    fn default() -> Self {
        Self {
            edges: EdgeList::default(),
            areas: boxed([Cell::ZERO; STRIDE]),
            carries: boxed([[0.0; ROWS]; STRIDE]),
            left_carries: [[0.0; ROWS]; STRIPS],
            touched: [0; STRIPS],
            strips: 0,
            runs: Vec::new(),
        }
    }
}

/// Rounds heights within the tile to multiples of the step. NaN stays.
#[inline(always)]
fn on_grid<S: Simd>(y: f32x8<S>) -> f32x8<S> {
    (y + TILE as f32) - TILE as f32
}

/// The cells that hold these distances from the tile's left side.
#[inline(always)]
fn cells_at<S: Simd>(x: f32x8<S>) -> i32x8<S> {
    (x * (1.0 / COLUMNS as f32)).to_int::<i32x8<S>>().max(0).min(CELLS as i32 - 1)
}

/// The same for strips.
#[inline(always)]
fn strips_at<S: Simd>(y: f32x8<S>) -> i32x8<S> {
    (y * (1.0 / ROWS as f32)).to_int::<i32x8<S>>().max(0).min(STRIPS as i32 - 1)
}

/// A batch of edges, each from its upper end.
struct Batch {
    x0: [f32; BATCH],
    y0: [f32; BATCH],
    y1: [f32; BATCH],
    /// 1 if it runs down, and -1 if it runs up.
    sign: [f32; BATCH],
    x_per_y: [f32; BATCH],
    /// With the sign.
    half_y_per_x: [f32; BATCH],
    first_strip: [i32; BATCH],
    last_strip: [i32; BATCH],
    /// The cells in which it starts, and in which it leaves its first strip.
    start_cell: [i32; BATCH],
    leaving_cell: [i32; BATCH],
    /// A bit for each that has a height. The others add nothing.
    slanted: u64,
}

impl Batch {
    /// The edges between these points.
    #[inline(always)]
    fn new<S: Simd>(simd: S, xs: &[f32; BATCH + 1], ys: &[f32; BATCH + 1]) -> Self {
        let (from_x, to_x) = (f32x8::from_slice(simd, &xs[..BATCH]), f32x8::from_slice(simd, &xs[1..]));
        let (from_y, to_y) =
            (on_grid(f32x8::from_slice(simd, &ys[..BATCH])), on_grid(f32x8::from_slice(simd, &ys[1..])));
        let (across, down, is_down) = (to_x - from_x, to_y - from_y, from_y.simd_lt(to_y));
        let (x0, y0, y1) = (is_down.select(from_x, to_x), from_y.min(to_y), from_y.max(to_y));
        let x_per_y = across / down;
        let first_strip = strips_at(y0);
        let leaves_at = ((first_strip + 1) * ROWS as i32).to_float::<f32x8<S>>().min(y1);
        Self {
            x0: x0.to_array(),
            y0: y0.to_array(),
            y1: y1.to_array(),
            sign: f32x8::splat(simd, 1.0).copysign(down).to_array(),
            x_per_y: x_per_y.to_array(),
            half_y_per_x: (down * 0.5 / across.abs().max(1e-9)).to_array(),
            first_strip: first_strip.to_array(),
            last_strip: strips_at(y1 - STEP).to_array(),
            start_cell: cells_at(x0).to_array(),
            leaving_cell: cells_at((leaves_at - y0) * x_per_y + x0).to_array(),
            slanted: down.abs().simd_gt(0.0).to_bitmask(),
        }
    }
}

impl Coverage {
    /// Adds the stamps that have been placed.
    pub fn add_stamps(&mut self, level: Level, stamps: &mut Stamps) {
        dispatch!(level, simd => stamps.sweep(simd, #[inline(always)] |strip, cell, windings| {
            self.touched[strip] |= 1 << cell;
            self.strips |= 1 << strip;
            let areas = &mut self.areas[strip][cell];
            for (half, windings) in windings.into_iter().enumerate() {
                areas.store(half, areas.load(simd, half) + windings);
            }
        }));
    }

    /// What [`sweep`](Self::sweep) visits, for painting that is slow enough not to notice the list.
    pub(super) fn runs(&mut self, level: Level, rule: FillRule, wanted: &CellSet) -> &[Run<Cell>] {
        let mut runs = std::mem::take(&mut self.runs);
        runs.clear();
        dispatch!(level, simd => self.sweep(simd, rule, wanted, #[inline(always)] |Run { strip, cells, coverage }| {
            runs.push(Run { strip, cells, coverage: coverage.map(|[left, right]| Cell([left.to_array(), right.to_array()])) });
        }));
        self.runs = runs;
        &self.runs
    }

    /// Visits the cells of `wanted` that the outline covers, and forgets the outline.
    #[inline(always)]
    pub(super) fn sweep<S: Simd>(
        &mut self,
        simd: S,
        rule: FillRule,
        wanted: &CellSet,
        mut visit: impl FnMut(Run<Halves<S>>),
    ) {
        apart(
            simd,
            #[inline(always)]
            || self.accumulate(simd, wanted),
        );
        for strip in each_bit(std::mem::take(&mut self.strips)).map(|strip| strip % STRIPS) {
            let mut touched = std::mem::take(&mut self.touched[strip]);
            let mut winding = f32x8::load_array(simd, std::mem::take(&mut self.left_carries[strip]));
            // The wanted cells that the sweep has not yet passed.
            let mut ahead = wanted[strip];
            loop {
                // Up to the next touched cell, each row's coverage stays as it is. Taking 1 from a number
                // sets the bits below its lowest, and all of them if it has none.
                let between = ahead & touched.wrapping_sub(1) & !touched;
                let both = winding.combine(winding);
                if between != 0 {
                    let steady = apply(rule, both);
                    if steady.simd_gt(0.0).any_true() {
                        let is_partial = steady.simd_lt(1.0).any_true();
                        visit(Run { strip, cells: between, coverage: is_partial.then_some([steady; 2]) });
                    }
                }
                if touched == 0 {
                    break;
                }
                let cell = touched.trailing_zeros() as usize % CELLS;
                touched &= touched - 1;
                let areas = &mut self.areas[strip][cell];
                let coverage = [apply(rule, areas.load(simd, 0) + both), apply(rule, areas.load(simd, 1) + both)];
                *areas = Cell::ZERO;
                winding += f32x8::load_array(simd, std::mem::take(&mut self.carries[strip][cell]));
                if ahead >> cell & 1 != 0 {
                    visit(Run { strip, cells: 1 << cell, coverage: Some(coverage) });
                }
                ahead &= !1 << cell;
            }
        }
    }

    /// Adds every edge's areas and carries to the strips that have a wanted cell.
    #[inline(always)]
    fn accumulate<S: Simd>(&mut self, simd: S, wanted: &CellSet) {
        let rows = f32x16::load_array(simd, ROW_OF).split().0;
        for &LeftEdge { from_y, to_y } in &self.edges.left_edges {
            let (from_y, to_y) = (on_grid(f32x8::splat(simd, from_y)), on_grid(f32x8::splat(simd, to_y)));
            for strip in strips_at(from_y.min(to_y))[0] as usize..=strips_at(from_y.max(to_y))[0] as usize {
                let tops = rows + (strip * ROWS) as f32;
                let height = (to_y - tops).max(0.0).min(1.0) - (from_y - tops).max(0.0).min(1.0);
                let carry = &mut self.left_carries[strip];
                (f32x8::load_array_ref(simd, carry) + height).store_array(carry);
                self.strips |= 1 << strip;
            }
        }

        let mut edges = std::mem::take(&mut self.edges);
        edges.xs.extend_from_slice(&[0.0; BATCH]);
        edges.ys.extend_from_slice(&[f32::NAN; BATCH]);
        let (mut xs, mut ys, mut strips) = (&edges.xs[..], &edges.ys[..], self.strips);
        while let (Some(some_xs), Some(some_ys)) = (xs.first_chunk(), ys.first_chunk()) {
            let batch = Batch::new(simd, some_xs, some_ys);
            for index in each_bit(batch.slanted) {
                strips |= self.add_edge(simd, &batch, index % BATCH, wanted);
            }
            (xs, ys) = (&xs[BATCH..], &ys[BATCH..]);
        }
        self.strips = strips;
        edges.clear();
        self.edges = edges;
    }

    /// Returns the strips that it crosses.
    #[inline(always)]
    fn add_edge<S: Simd>(&mut self, simd: S, batch: &Batch, index: usize, wanted: &CellSet) -> u64 {
        let (x0, y0, y1, x_per_y) = (batch.x0[index], batch.y0[index], batch.y1[index], batch.x_per_y[index]);
        let (first_strip, last_strip) = (batch.first_strip[index] as usize, batch.last_strip[index] as usize);
        let (mut enters, mut leaves) = (batch.start_cell[index] as usize, batch.leaving_cell[index] as usize);
        let mut strip = first_strip;
        loop {
            let (first, last, top) =
                (enters.min(leaves) % CELLS, enters.max(leaves) % CELLS, (strip * ROWS) as i32 as f32);
            if wanted[strip % STRIPS] != 0 {
                // The piece of the edge in each row: its height, its width and its left end.
                let tops = f32x16::load_array(simd, ROW_OF) + top;
                let (upper, lower) = (tops.max(y0).min(y1) - y0, (tops + 1.0).max(y0).min(y1) - y0);
                let (upper_x, lower_x) = (upper * x_per_y, lower * x_per_y);
                let piece = Piece {
                    signed_height: (lower - upper) * batch.sign[index],
                    width: (lower_x - upper_x).abs(),
                    left: upper_x.min(lower_x) + x0,
                    half_y_per_x: batch.half_y_per_x[index],
                };
                self.add_piece(simd, strip % STRIPS, first, last, piece);
            }
            if strip >= last_strip {
                return bit_range(first_strip, strip);
            }
            strip += 1;
            enters = leaves;
            let leaves_at = f32x8::splat(simd, top + 2.0 * ROWS as f32).min(y1);
            leaves = cells_at((leaves_at - y0) * x_per_y + x0)[0] as usize;
        }
    }

    /// Adds what an edge has in one strip, which touches the cells from `first` to `last`.
    #[inline(always)]
    fn add_piece<S: Simd>(&mut self, simd: S, strip: usize, first: usize, last: usize, piece: Piece<S>) {
        let Piece { signed_height, width, left, half_y_per_x } = piece;
        self.touched[strip] |= bit_range(first, last);
        let carry = &mut self.carries[strip][last];
        (f32x8::load_array_ref(simd, carry) + signed_height.split().0).store_array(carry);

        // How far each pixel's left side is beyond the piece's left end. The pixel gets a trapezoid
        // where it is under the piece, and a rectangle where it is past it.
        let mut near = f32x16::load_array(simd, COLUMN_OF) + (first * COLUMNS) as i32 as f32 - left;
        let mut index = first;
        loop {
            let cell = &mut self.areas[strip][index % CELLS];
            for half in 0..2 {
                let far = near + 1.0;
                let (from, to) = (near.max(0.0).min(width), far.max(0.0).min(width));
                let past = (far - width).max(0.0).min(1.0);
                let area = (to - from) * (to + from) * half_y_per_x + past * signed_height;
                cell.store(half, cell.load(simd, half) + area);
                near += 2.0;
            }
            if index >= last {
                return;
            }
            index += 1;
        }
    }
}

/// An edge within each row of a strip, twice over for the two columns of a half.
struct Piece<S: Simd> {
    signed_height: f32x16<S>,
    width: f32x16<S>,
    left: f32x16<S>,
    half_y_per_x: f32,
}

/// Rounding error becomes exactly zero, or a shape could tip a pixel outside its own bounds.
#[inline(always)]
pub(super) fn apply<S: Simd>(rule: FillRule, winding: f32x16<S>) -> f32x16<S> {
    let coverage = match rule {
        FillRule::NonZero => winding.abs().min(1.0),
        FillRule::EvenOdd => (winding - (winding * 0.5).round_ties_even() * 2.0).abs(),
    };
    coverage.simd_gt(NEGLIGIBLE).select(coverage, f32x16::splat(winding.simd, 0.0))
}
