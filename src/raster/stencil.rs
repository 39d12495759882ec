//! One bit for each pixel of a tile. A shape is gathered here and then painted, so that a pixel
//! which it reaches twice is still blended once.

use super::{Span, TILE, Window};
use std::ops::Range;

const WORDS: usize = TILE / 64;

pub(crate) struct Stencil {
    /// At most a tile in size.
    window: Window,
    rows: Box<[[u64; WORDS]; TILE]>,
    used: Range<usize>,
}

impl Default for Stencil {
    fn default() -> Self {
        Self { window: Window::new(0, 0, 0, 0), rows: Box::new([[0; WORDS]; TILE]), used: 0..0 }
    }
}

/// Where the classic algorithms' pixels go.
pub(crate) trait Plane {
    /// The pixels that are wanted.
    fn window(&self) -> Window;

    /// Sets the part of `block` that is in the window.
    fn set_block(&mut self, block: Window);

    #[inline]
    fn set(&mut self, span: Span) {
        self.set_block(span.to_window());
    }
}

impl Plane for Stencil {
    fn window(&self) -> Window {
        self.window
    }

    #[inline]
    fn set_block(&mut self, block: Window) {
        let block = block.intersect(self.window);
        if block.is_empty() {
            return;
        }
        let (x0, x1) = ((block.x0 - self.window.x0) as usize, (block.x1 - self.window.x0) as usize);
        let rows = (block.y0 - self.window.y0) as usize..(block.y1 - self.window.y0) as usize;
        for word in x0 / 64..x1.div_ceil(64) {
            let (first, end) = (x0.max(word * 64), x1.min(word * 64 + 64));
            let bits = (u64::MAX >> (64 - (end - first))) << (first % 64);
            self.rows[rows.clone()].iter_mut().for_each(|row| row[word] |= bits);
        }
        self.used =
            if self.used.is_empty() { rows } else { self.used.start.min(rows.start)..self.used.end.max(rows.end) };
    }
}

impl Stencil {
    pub fn move_to(&mut self, window: Window) {
        self.window = window;
    }

    /// Flips every bit.
    pub fn invert(&mut self) {
        self.rows.as_flattened_mut().iter_mut().for_each(|word| *word = !*word);
        self.used = 0..TILE;
    }

    /// Visits each run of set bits as a row and its columns, counted from the window's corner, and
    /// clears them.
    #[inline]
    pub fn drain(&mut self, mut visit: impl FnMut(usize, Range<usize>)) {
        for y in std::mem::take(&mut self.used) {
            for (word, mut bits) in std::mem::take(&mut self.rows[y]).into_iter().enumerate() {
                while bits != 0 {
                    let first = bits.trailing_zeros() as usize;
                    let end = first + (bits >> first).trailing_ones() as usize;
                    visit(y, word * 64 + first..word * 64 + end);
                    bits &= u64::MAX.checked_shl(end as u32).unwrap_or(0);
                }
            }
        }
    }
}
