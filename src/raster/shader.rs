//! The colours of a paint that differs from pixel to pixel.

use super::cell::ROWS;
use fearless_simd::{f32x16, i32x16, prelude::*, u32x16};
use kurbo::Point;

/// Red, green, blue and alpha for each half of a cell, premultiplied and from 0 to 1.
pub(crate) type CellColors<S> = [[f32x16<S>; 4]; 2];

pub(crate) trait Shader {
    /// The colour at a point, premultiplied and from 0 to 1.
    fn at(&self, point: Point) -> [f32; 4];

    /// The colours at the centres of a cell's pixels. Its top left pixel is (`x`, `y`).
    fn cell<S: Simd>(&self, simd: S, x: usize, y: usize) -> CellColors<S>;
}

/// [`Shader::cell`] the slow way.
#[inline(always)]
pub(super) fn pixel_by_pixel<S: Simd>(simd: S, shader: &impl Shader, x: usize, y: usize) -> CellColors<S> {
    #[inline(never)]
    fn half(shader: &impl Shader, x: usize, y: usize) -> [[f32; 4]; 16] {
        std::array::from_fn(|lane| {
            shader.at(Point::new((x + lane / ROWS) as f64 + 0.5, (y + lane % ROWS) as f64 + 0.5))
        })
    }
    [by_channel(simd, &half(shader, x, y)), by_channel(simd, &half(shader, x + 2, y))]
}

/// Turns a colour for each pixel into a vector for each channel.
#[inline(always)]
pub(super) fn by_channel<S: Simd>(simd: S, colors: &[[f32; 4]; 16]) -> [f32x16<S>; 4] {
    let mut channels = [f32x16::splat(simd, 0.0); 4];
    for (index, channel) in channels.iter_mut().enumerate() {
        *channel = f32x16::load_array(simd, colors.map(|color| color[index]));
    }
    channels
}

/// The red, green, blue and alpha of Cairo's pixels, from 0 to 1.
#[inline(always)]
pub(super) fn unpack_each<S: Simd>(pixels: u32x16<S>) -> [f32x16<S>; 4] {
    [byte(pixels, 16), byte(pixels, 8), byte(pixels, 0), byte(pixels, 24)]
}

/// The eight bits from `shift` up, as a number from 0 to 1.
#[inline(always)]
pub(super) fn byte<S: Simd>(words: u32x16<S>, shift: u32) -> f32x16<S> {
    (words >> shift & 0xff).bitcast::<i32x16<S>>().to_float::<f32x16<S>>() * (1.0 / 255.0)
}
