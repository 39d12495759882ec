//! How smooth mode cuts up a tile. Eight rows make a strip, and four columns of a strip make a cell.
//!
//! A cell is the unit of all bookkeeping: a strip has 64, so any set of them is one word. Its pixels
//! lie column by column, so the rows of a strip travel together in one vector.

use super::{TILE, Window};
use fearless_simd::{f32x16, prelude::*, u32x16};

/// The rows in a strip.
pub(super) const ROWS: usize = 8;
/// The columns in a cell.
pub(super) const COLUMNS: usize = 4;
pub(super) const STRIPS: usize = TILE / ROWS;
/// The cells in a strip.
pub(super) const CELLS: usize = TILE / COLUMNS;

/// Coverage below this is rounding error. It is a quarter of a level in 8 bits.
pub(super) const NEGLIGIBLE: f32 = 1.0 / 1024.0;

/// A set of cells: a word for each strip.
pub(crate) type CellSet = [u64; STRIPS];

/// One number for each pixel of a cell, as two vectors of two columns each.
pub(crate) type Halves<S> = [f32x16<S>; 2];

/// The row of each pixel in a half of a cell.
pub(super) const ROW_OF: [f32; 16] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0];
/// The column of each pixel in the left half.
pub(super) const COLUMN_OF: [f32; 16] =
    [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0];

/// [`Halves`] in memory.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C, align(64))]
pub(super) struct Cell(pub [[f32; 2 * ROWS]; 2]);

impl Cell {
    pub const ZERO: Self = Self([[0.0; 2 * ROWS]; 2]);
    pub const ONE: Self = Self([[1.0; 2 * ROWS]; 2]);

    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S, half: usize) -> f32x16<S> {
        f32x16::load_array_ref(simd, &self.0[half])
    }

    #[inline(always)]
    pub fn store<S: Simd>(&mut self, half: usize, values: f32x16<S>) {
        values.store_array(&mut self.0[half]);
    }
}

/// Runs vector code in a function of its own. Inlined into all its callers, a large piece takes minutes to compile.
#[inline(never)]
pub(super) fn apart<S: Simd, T>(simd: S, work: impl FnOnce() -> T) -> T {
    simd.vectorize(work)
}

/// Reorders the pixels of a cell from columns into rows: the upper four, and the lower four.
#[inline(always)]
pub(super) fn into_rows<S: Simd>([left, right]: [u32x16<S>; 2]) -> [u32x16<S>; 2] {
    let (even_columns, odd_columns) = left.interleave(right);
    even_columns.interleave(odd_columns).into()
}

/// The reverse of [`into_rows`].
#[inline(always)]
pub(super) fn into_columns<S: Simd>([upper, lower]: [u32x16<S>; 2]) -> [u32x16<S>; 2] {
    let (even_columns, odd_columns) = upper.deinterleave(lower);
    even_columns.deinterleave(odd_columns).into()
}

/// The cells that a window of a tile touches.
pub(crate) fn whole_cells(Window { x0, y0, x1, y1 }: Window) -> Window {
    let (columns, rows) = (COLUMNS as i32, ROWS as i32);
    let up = |at: i32, step: i32| (at + step - 1) / step * step;
    Window::new(x0 - x0 % columns, y0 - y0 % rows, up(x1, columns), up(y1, rows))
}

/// The positions of the bits set in `bits`, from the lowest.
#[inline(always)]
pub(super) fn each_bit(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        // The remainder changes nothing, and spares the caller a check of its index.
        let position = (bits != 0).then(|| bits.trailing_zeros() as usize % 64)?;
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
