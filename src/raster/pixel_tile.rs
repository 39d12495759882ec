//! The tile that pixel mode paints on: packed pixels, from back to front.

use super::color::{all_over, fade, over};
use super::hairline::hairline;
use super::stencil::Stencil;
use super::{Pixel, TILE, Window};
use fearless_simd::Level;

/// Longer than a row, so that the pixels of a column do not all compete for one set of the cache.
const STRIDE: usize = TILE + 16;

pub(crate) struct PixelTile {
    rows: Box<[[u32; STRIDE]; TILE]>,
}

impl Default for PixelTile {
    fn default() -> Self {
        Self { rows: bytemuck::zeroed_box() }
    }
}

impl PixelTile {
    pub fn clear(&mut self) {
        self.rows.as_flattened_mut().fill(0);
    }

    #[inline]
    pub fn lay_over(&mut self, level: Level, height: usize, background: u32) {
        all_over(level, self.rows[..height].as_flattened_mut(), background);
    }

    pub fn row(&self, y: usize) -> &[u32] {
        &self.rows[y][..TILE]
    }

    /// Sets one pixel. The coordinates wrap, which spares the hottest loop a bounds check.
    #[inline(always)]
    pub fn put(&mut self, x: i32, y: i32, pixel: u32) {
        self.rows[y as usize % TILE][x as usize % TILE] = pixel;
    }

    /// Sets the pixels of Bresenham's line on a tile that shows `window`, unless it is very long.
    #[inline]
    pub fn try_line(&mut self, from: Pixel, to: Pixel, window: Window, pixel: u32) -> bool {
        let pixels = self.rows.as_flattened_mut();
        hairline(from, to, window, STRIDE as i64, move |offset| pixels[offset] = pixel)
    }

    /// Blends `source(x, y)` over every pixel set in `stencil`, and clears the stencil.
    #[inline]
    pub fn paint(&mut self, stencil: &mut Stencil, source: impl Fn(usize, usize) -> u32) {
        stencil.drain(|y, columns| {
            for (x, pixel) in columns.clone().zip(&mut self.rows[y][columns]) {
                *pixel = over(source(x, y), *pixel);
            }
        });
    }

    /// Makes every pixel set in `stencil` transparent, and clears the stencil.
    pub fn erase(&mut self, stencil: &mut Stencil) {
        stencil.drain(|y, columns| self.rows[y][columns].fill(0));
    }

    /// Replaces each of the first `width` × `height` pixels by what `change` makes of its place and itself.
    pub fn change(&mut self, width: usize, height: usize, change: impl Fn(usize, usize, u32) -> u32) {
        for (y, row) in self.rows[..height].iter_mut().enumerate() {
            for (x, pixel) in row[..width].iter_mut().enumerate() {
                *pixel = change(x, y, *pixel);
            }
        }
    }

    /// Blends `layer` over this tile at `opacity`.
    pub fn merge(&mut self, layer: &Self, opacity: u8) {
        for (pixel, &source) in self.rows.as_flattened_mut().iter_mut().zip(layer.rows.as_flattened()) {
            *pixel = over(fade(source, opacity), *pixel);
        }
    }
}
