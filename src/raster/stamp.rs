//! The coverage of a small outline, worked out once to be used in many places.

use super::cell::{COLUMNS, Cell, ROWS, STRIPS, each_bit};
use super::coverage::Coverage;
use super::{Pixel, Window};
use crate::geometry::FillRule;
use fearless_simd::Level;

pub(crate) struct Stamp {
    /// Its pixels, counted from the outline's origin.
    pub(super) window: Window,
    /// Column by column, with a strip's worth of zeros before and after each. So the rows of any strip that
    /// meets the stamp can be read at once.
    areas: Box<[f32]>,
}

impl Stamp {
    /// Takes the outline that `coverage` holds within `window`, under the non-zero rule. `winding` is the
    /// winding number inside it, so that it adds to other outlines as its edges would.
    pub fn new(level: Level, coverage: &mut Coverage, window: Window, origin: Pixel, winding: f32) -> Self {
        let stride = window.height() + ROWS;
        let mut areas = vec![0.0; ROWS + window.width() * stride].into_boxed_slice();
        for run in coverage.runs(level, FillRule::NonZero, &[u64::MAX; STRIPS]) {
            let shares = run.coverage.unwrap_or(Cell::ONE).0;
            for cell in each_bit(run.cells) {
                for (index, share) in shares.as_flattened().iter().enumerate() {
                    let at =
                        Pixel::new((cell * COLUMNS + index / ROWS) as i32, (run.strip * ROWS + index % ROWS) as i32);
                    if window.contains(at) {
                        areas[ROWS + (at.x - window.x0) as usize * stride + (at.y - window.y0) as usize] =
                            share * winding;
                    }
                }
            }
        }
        let Window { x0, y0, x1, y1 } = window;
        Self { window: Window::new(x0 - origin.x, y0 - origin.y, x1 - origin.x, y1 - origin.y), areas }
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.areas)
    }

    /// A strip's worth of each column from `first_column` on, from a row that may be above the top.
    #[inline(always)]
    pub(super) fn rows(&self, first_column: usize, first_row: i32) -> impl Iterator<Item = &[f32; ROWS]> {
        let stride = self.window.height() + ROWS;
        let start = first_column * stride + (first_row + ROWS as i32) as usize;
        (0..).map_while(move |column| self.areas.get(start + column * stride..)?.first_chunk())
    }
}
