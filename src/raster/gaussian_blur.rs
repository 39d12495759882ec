//! The Gaussian blur.
//!
//! The bell is separable: blurring each row and then each column equals blurring in both directions at
//! once. Every pixel sums its neighbours in the same order wherever it lies, so two parts of one blur
//! meet exactly.

use super::Window;
use super::texture::Texture;
use fearless_simd::{Level, dispatch};

/// One half of a bell, from its middle outward. The whole sums to 1.
pub(crate) struct Kernel(Vec<f32>);

impl Kernel {
    /// For a standard deviation in pixels. What lies beyond three of them is a third of a level.
    pub fn new(deviation: f64) -> Self {
        let height = |step: usize| if step == 0 { 1.0 } else { (-0.5 * (step as f64 / deviation).powi(2)).exp() };
        let heights: Vec<f64> = (0..=(3.0 * deviation).ceil() as usize).map(height).collect();
        let sum = 2.0 * heights.iter().sum::<f64>() - 1.0;
        Self(heights.iter().map(|height| (height / sum) as f32).collect())
    }

    /// How many pixels it reaches to each side.
    pub fn radius(&self) -> i32 {
        self.0.len() as i32 - 1
    }

    /// Blurs values whose neighbours lie `step` apart. `source` has `radius` more at each end than `out`.
    #[inline(always)]
    fn apply(&self, source: &[f32], step: usize, out: &mut [f32]) {
        let middle = self.radius() as usize * step;
        for (out, value) in out.iter_mut().zip(&source[middle..]) {
            *out = value * self.0[0];
        }
        for (distance, weight) in self.0.iter().enumerate().skip(1) {
            let (before, after) = (&source[middle - distance * step..], &source[middle + distance * step..]);
            for ((out, before), after) in out.iter_mut().zip(before).zip(after) {
                *out += (before + after) * weight;
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Channels {
    All,
    /// For a shadow, at a quarter of the cost. The result is black.
    Alpha,
}

/// The part `wanted` of `source` blurred `across` its rows and `down` its columns.
pub(crate) fn gaussian_blur(
    level: Level,
    source: &Texture,
    across: &Kernel,
    down: &Kernel,
    channels: Channels,
    wanted: Window,
) -> Texture {
    let (from, reach_x, reach_y) = (source.window, across.radius(), down.radius());
    let reached = Window::new(from.x0 - reach_x, from.y0 - reach_y, from.x1 + reach_x, from.y1 + reach_y);
    let mut blurred = Texture::transparent(if from.is_empty() { from } else { wanted.intersect(reached) });
    if !blurred.window.is_empty() {
        dispatch!(level, _simd => match channels {
            Channels::All => blur::<4>(source, across, down, &mut blurred),
            Channels::Alpha => blur::<1>(source, across, down, &mut blurred),
        });
    }
    blurred
}

/// Works on the first `N` channels of alpha, red, green and blue.
#[inline(always)]
fn blur<const N: usize>(source: &Texture, across: &Kernel, down: &Kernel, blurred: &mut Texture) {
    let window = blurred.window;
    let row_length = window.width() * N;
    let mut row = vec![0.0; row_length + 2 * across.radius() as usize * N];
    let mut rows = vec![0.0; row_length * (window.height() + 2 * down.radius() as usize)];
    for (out, y) in rows.chunks_exact_mut(row_length).zip(window.y0 - down.radius()..) {
        if (source.window.y0..source.window.y1).contains(&y) {
            for (values, x) in row.as_chunks_mut::<N>().0.iter_mut().zip(window.x0 - across.radius()..) {
                let bytes = source.pixel(super::Pixel::new(x, y)).to_be_bytes();
                *values = std::array::from_fn(|channel| f32::from(bytes[channel]));
            }
            across.apply(&row, N, out);
        }
    }
    for (y, pixels) in blurred.pixels.chunks_exact_mut(window.width()).enumerate() {
        down.apply(&rows[y * row_length..], row_length, &mut row[..row_length]);
        for (pixel, values) in pixels.iter_mut().zip(row.as_chunks::<N>().0) {
            let mut bytes = [0; 4];
            for (byte, value) in bytes.iter_mut().zip(values) {
                *byte = (value + 0.5) as u8;
            }
            *pixel = u32::from_be_bytes(bytes);
        }
    }
}
