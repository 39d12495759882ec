//! The coverage of small outlines, each worked out once to be used in many places.
//!
//! Stamps are first only noted, under each strip that they meet. Each strip is then summed in the same
//! small buffer, which stays in the processor's fastest cache.

use super::cell::{CELLS, COLUMNS, Cell, CellSet, Halves, ROWS, STRIPS, bit_range, boxed, each_bit};
use super::coverage::Coverage;
use super::{Pixel, TILE, Window};
use crate::geometry::FillRule;
use fearless_simd::{Level, f32x8, prelude::*};

/// The most columns in a stamp. The buffer has as many on either side of the tile, so none needs clipping.
pub(crate) const WIDEST: usize = 32;
const MARGIN_CELLS: usize = WIDEST / COLUMNS;

#[derive(Clone, Copy)]
pub(crate) struct Stamp {
    /// Its pixels, counted from the outline's origin.
    window: Window,
    /// Where its first column starts among the areas.
    start: usize,
}

/// What a stamp has in one strip.
#[derive(Clone, Copy)]
struct Slice {
    /// Where the strip's first row is in the stamp's first column.
    start: u32,
    /// From one of its columns to the next.
    stride: u16,
    width: u16,
    /// The column of the buffer that it starts in.
    left: u16,
}

/// All the stamps that have been made, and the places that some are to be put in.
pub(crate) struct Stamps {
    /// Column by column, with a strip's worth of zeros around each. So the rows of any strip that meets a
    /// stamp can be read at once.
    areas: Vec<f32>,
    slices: [Vec<Slice>; STRIPS],
    touched: CellSet,
    /// The strips that have a slice.
    strips: u64,
    buffer: Box<[Cell; CELLS + 2 * MARGIN_CELLS]>,
}

impl Default for Stamps {
    fn default() -> Self {
        Self {
            areas: vec![0.0; ROWS],
            slices: Default::default(),
            touched: [0; STRIPS],
            strips: 0,
            buffer: boxed(Cell::ZERO),
        }
    }
}

impl Stamps {
    /// Takes the outline that `coverage` holds within `window`, under the non-zero rule. `winding` is the
    /// winding number inside it, so that it adds to other outlines as its edges would.
    pub fn make(
        &mut self,
        level: Level,
        coverage: &mut Coverage,
        window: Window,
        origin: Pixel,
        winding: f32,
    ) -> Stamp {
        let window = Window { x1: window.x1.min(window.x0 + WIDEST as i32), ..window };
        let (start, stride) = (self.areas.len(), window.height() + ROWS);
        // Columns are added a cell's worth at a time.
        self.areas.resize(start + window.width().next_multiple_of(COLUMNS) * stride, 0.0);
        for run in coverage.runs(level, FillRule::NonZero, &[u64::MAX; STRIPS]) {
            let shares = run.coverage.unwrap_or(Cell::ONE).0;
            for cell in each_bit(run.cells) {
                for (index, share) in shares.as_flattened().iter().enumerate() {
                    let at =
                        Pixel::new((cell * COLUMNS + index / ROWS) as i32, (run.strip * ROWS + index % ROWS) as i32);
                    if window.contains(at) {
                        self.areas[start + (at.x - window.x0) as usize * stride + (at.y - window.y0) as usize] =
                            share * winding;
                    }
                }
            }
        }
        let Window { x0, y0, x1, y1 } = window;
        Stamp { window: Window::new(x0 - origin.x, y0 - origin.y, x1 - origin.x, y1 - origin.y), start }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.areas[..])
    }

    /// Notes that `stamp` goes with its origin at the corner of the pixel (`x`, `y`).
    #[inline]
    pub fn place(&mut self, stamp: Stamp, x: i32, y: i32) {
        let (left, top) = (x + stamp.window.x0, y + stamp.window.y0);
        let (x0, x1) = (left.max(0), (x + stamp.window.x1).min(TILE as i32));
        let (y0, y1) = (top.max(0), (y + stamp.window.y1).min(TILE as i32));
        if x0 >= x1 || y0 >= y1 {
            return;
        }
        let cells = bit_range(x0 as usize / COLUMNS, (x1 - 1) as usize / COLUMNS);
        for strip in (y0 as usize / ROWS..(y1 as usize).div_ceil(ROWS)).map(|strip| strip % STRIPS) {
            self.touched[strip] |= cells;
            self.strips |= 1 << strip;
            self.slices[strip].push(Slice {
                start: (stamp.start as i32 + (strip * ROWS) as i32 - top) as u32,
                stride: (stamp.window.height() + ROWS) as u16,
                width: stamp.window.width() as u16,
                left: (left + WIDEST as i32) as u16,
            });
        }
    }

    /// Visits each cell that a placed stamp touches, with its strip, its number and its winding numbers. Then
    /// forgets the places.
    #[inline(always)]
    pub(super) fn sweep<S: Simd>(&mut self, simd: S, mut visit: impl FnMut(usize, usize, Halves<S>)) {
        for strip in each_bit(std::mem::take(&mut self.strips)).map(|strip| strip % STRIPS) {
            let columns: &mut [[f32; ROWS]] = bytemuck::cast_slice_mut(&mut self.buffer[..]);
            for &Slice { start, stride, width, left } in &self.slices[strip] {
                let (left, width) = (usize::from(left), usize::from(width).next_multiple_of(COLUMNS));
                let mut from = start as usize;
                for some in columns[left..left + width].as_chunks_mut::<COLUMNS>().0 {
                    for column in some {
                        let more = f32x8::from_slice(simd, &self.areas[from..from + ROWS]);
                        (f32x8::load_array_ref(simd, column) + more).store_array(column);
                        from += usize::from(stride);
                    }
                }
            }
            self.slices[strip].clear();

            let touched = std::mem::take(&mut self.touched[strip]);
            for cell in each_bit(touched) {
                let sums = &mut self.buffer[MARGIN_CELLS + cell];
                visit(strip, cell, [sums.load(simd, 0), sums.load(simd, 1)]);
                *sums = Cell::ZERO;
            }
            if touched & 1 != 0 {
                self.buffer[..MARGIN_CELLS].fill(Cell::ZERO);
            }
            if touched >> (CELLS - 1) != 0 {
                self.buffer[MARGIN_CELLS + CELLS..].fill(Cell::ZERO);
            }
        }
    }
}
