//! The colours of a paint that differs from pixel to pixel.

use super::coverage::{COLUMNS, ROWS};
use fearless_simd::{f32x8, prelude::*};
use kurbo::Point;

/// Red, green, blue and alpha for each column of a cell, premultiplied and from 0 to 1.
pub(crate) type CellColors<S> = [[f32x8<S>; 4]; COLUMNS];

pub(crate) trait Shader {
    /// The colour at a point, premultiplied and from 0 to 1.
    fn at(&self, point: Point) -> [f32; 4];

    /// The colours at the centres of a cell's pixels. Its top left pixel is (`x`, `y`).
    #[inline(always)]
    fn cell<S: Simd>(&self, simd: S, x: usize, y: usize) -> CellColors<S> {
        let mut cell = [[f32x8::splat(simd, 0.0); 4]; COLUMNS];
        for (column, channels) in cell.iter_mut().enumerate() {
            let mut colors = [[0.0; 4]; ROWS];
            for (row, color) in colors.iter_mut().enumerate() {
                *color = self.at(Point::new((x + column) as f64 + 0.5, (y + row) as f64 + 0.5));
            }
            *channels = by_channel(simd, colors);
        }
        cell
    }
}

/// Turns a colour for each row into a vector for each channel.
#[inline(always)]
pub(super) fn by_channel<S: Simd>(simd: S, colors: [[f32; 4]; ROWS]) -> [f32x8<S>; 4] {
    let mut channels = [f32x8::splat(simd, 0.0); 4];
    for (index, channel) in channels.iter_mut().enumerate() {
        *channel = f32x8::load_array(simd, colors.map(|color| color[index]));
    }
    channels
}
