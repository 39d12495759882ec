//! Rendered pixels that are kept to be painted with.

use super::color::{average, unpack};
use super::sampler::{Block, BlockKind, Texels};
use super::{Pixel, Window};

/// Cairo's pixels in `window`, row by row. All around them it is transparent.
pub(crate) struct Texture {
    pub window: Window,
    pub pixels: Vec<u32>,
}

impl Texture {
    pub fn transparent(window: Window) -> Self {
        let window = if window.is_empty() { Window::new(0, 0, 0, 0) } else { window };
        Self { window, pixels: vec![0; window.width() * window.height()] }
    }

    /// The rows of `part`, which is within the window and not empty.
    pub fn rows_mut(&mut self, part: Window) -> Vec<&mut [u32]> {
        let (left, top) = ((part.x0 - self.window.x0) as usize, (part.y0 - self.window.y0) as usize);
        let rows = self.pixels.chunks_exact_mut(self.window.width()).skip(top).take(part.height());
        rows.map(|row| &mut row[left..][..part.width()]).collect()
    }

    /// Reduces it to the size of `rows`, which goes a whole number of times into its own.
    pub fn average_into(&self, rows: &mut [&mut [u32]]) {
        let (width, block_height) = (self.window.width(), self.window.height() / rows.len());
        for (row, band) in rows.iter_mut().zip(self.pixels.chunks_exact(width * block_height)) {
            let block_width = width / row.len();
            for (x, pixel) in row.iter_mut().enumerate() {
                *pixel = average(band.chunks_exact(width).flat_map(|line| &line[x * block_width..][..block_width]));
            }
        }
    }

    #[inline(always)]
    pub fn pixel(&self, at: Pixel) -> u32 {
        if !self.window.contains(at) {
            return 0;
        }
        self.pixels[(at.y - self.window.y0) as usize * self.window.width() + (at.x - self.window.x0) as usize]
    }
}

impl Texels for Texture {
    #[inline(always)]
    fn texel(&self, x: i64, y: i64) -> [f32; 4] {
        unpack(self.pixel(Pixel::new(x as i32, y as i32)))
    }

    #[inline(always)]
    fn block(&self) -> Option<Block<'_>> {
        let bytes = bytemuck::cast_slice(&self.pixels);
        (!bytes.is_empty()).then_some(Block { bytes, window: self.window, kind: BlockKind::Texture })
    }
}
