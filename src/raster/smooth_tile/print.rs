//! Small text in a plain colour, which is most text, and which touches many cells.
//!
//! Where it is the first paint on a cell, the cell keeps just that colour and the share of each pixel that it
//! leaves uncovered. That is a quarter of a detail's memory, and memory is what such text waits for.

use super::SmoothTile;
use crate::geometry::FillRule;
use crate::raster::cell::{CELLS, Cell, Halves, STRIPS, boxed};
use crate::raster::coverage::apply;
use crate::raster::stamp::Stamps;
use fearless_simd::{dispatch, f32x16, prelude::*};

/// Only what is of the tile's `printed` cells means anything.
pub(super) struct Print {
    /// Red, green and blue, not premultiplied.
    colors: Box<[[[f32; 3]; CELLS]; STRIPS]>,
    uncovered: Box<[[Cell; CELLS]; STRIPS]>,
}

impl Print {
    #[cold]
    fn new() -> Self {
        Self { colors: boxed([[0.0; 3]; CELLS]), uncovered: boxed([Cell::ONE; CELLS]) }
    }

    /// One half of a cell: three premultiplied colours, and the share that is uncovered.
    #[inline(always)]
    pub(super) fn half<S: Simd>(&self, simd: S, strip: usize, cell: usize, half: usize) -> [f32x16<S>; 4] {
        let ([r, g, b], uncovered) = (self.colors[strip][cell], self.uncovered[strip][cell].load(simd, half));
        let covered = f32x16::splat(simd, 1.0) - uncovered;
        [covered * r, covered * g, covered * b, uncovered]
    }

    #[inline(always)]
    fn add<S: Simd>(&mut self, simd: S, strip: usize, cell: usize, is_first: bool, covered: Halves<S>) {
        let uncovered = &mut self.uncovered[strip][cell];
        let before = *std::hint::select_unpredictable(is_first, &Cell::ONE, &*uncovered);
        for (half, covered) in covered.into_iter().enumerate() {
            let before = before.load(simd, half);
            uncovered.store(half, before - before * covered);
        }
    }
}

impl SmoothTile {
    /// Whether a cell has no paint but print.
    ///
    /// Print is rounded in a way of its own. So it must not depend on a shape that touched the cell and left nothing
    /// there, which a smaller window would not even have visited.
    #[inline(always)]
    fn is_bare<S: Simd>(&self, simd: S, strip: usize, cell: usize) -> bool {
        let bit = 1 << cell;
        if (self.detailed[strip] | self.tinted[strip]) & bit == 0 {
            return true;
        }
        let uncovered = &self.details[usize::from(self.slots[strip][cell])].uncovered;
        self.tinted[strip] & bit == 0 && uncovered.load(simd, 0).min(uncovered.load(simd, 1)).simd_eq(1.0).all_true()
    }

    /// Paints the stamps that have been placed with a colour of straight alpha, from 0 to 1.
    pub fn print(&mut self, stamps: &mut Stamps, [r, g, b, a]: [f32; 4]) {
        // Only `finish` knows of print, so a layer has none.
        let mut print = self.floors.is_some().then(|| self.print.take().unwrap_or_else(Print::new));
        dispatch!(self.level, simd => {
            let source = [r * a, g * a, b * a, a].map(#[inline(always)] |channel| f32x16::splat(simd, channel));
            stamps.sweep(simd, #[inline(always)] |strip, cell, [left, right]| {
                let bit = 1 << cell;
                if self.open[strip] & bit == 0 {
                    return;
                }
                let coverage = [apply(FillRule::NonZero, left), apply(FillRule::NonZero, right)];
                let is_first = self.printed[strip] & bit == 0;
                if let Some(print) = &mut print
                    && self.is_bare(simd, strip, cell)
                    && is_first | (print.colors[strip][cell] == [r, g, b])
                {
                    print.colors[strip][cell] = [r, g, b];
                    print.add(simd, strip, cell, is_first, [coverage[0] * a, coverage[1] * a]);
                    self.printed[strip] |= u64::from(coverage[0].max(coverage[1]).simd_gt(0.0).any_true()) << cell;
                } else {
                    self.add_detail(simd, strip, cell, coverage, &[source; 2]);
                }
            });
        });
        if print.is_some() {
            self.print = print;
        }
    }
}
