//! Reading a grid of pixels under a transform.

use super::shader::Shader;
use kurbo::{Affine, Point};

/// How a picture is enlarged and reduced.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselSampling"))]
#[non_exhaustive]
pub enum Sampling {
    /// Neighbouring pixels are blended.
    #[default]
    Smooth,
    /// The nearest pixel is taken, so an enlarged picture shows squares.
    Nearest,
}

/// A grid of premultiplied colours from 0 to 1. Its pixels are called texels, to tell them from the device's.
pub(crate) trait Texels {
    fn texel(&self, x: i64, y: i64) -> [f32; 4];
}

pub(crate) struct Sampler<T> {
    pub texels: T,
    pub to_texels: Affine,
    pub sampling: Sampling,
    /// The width and the height after which the texels repeat, if they do.
    pub period: Option<[i64; 2]>,
}

/// `f64::floor` is a call into the C library on processors before SSE 4.1.
#[inline(always)]
fn floor(value: f64) -> i64 {
    let truncated = value as i64;
    truncated.saturating_sub(i64::from(value < truncated as f64))
}

impl<T> Sampler<T> {
    /// The texel at `index` along an axis, and the next.
    #[inline(always)]
    fn neighbours(&self, index: i64, axis: usize) -> [i64; 2] {
        let Some(period) = self.period else { return [index, index.saturating_add(1)] };
        let wrapped = index.rem_euclid(period[axis]);
        [wrapped, if wrapped + 1 == period[axis] { 0 } else { wrapped + 1 }]
    }
}

impl<T: Texels> Shader for Sampler<T> {
    #[inline(always)]
    fn at(&self, point: Point) -> [f32; 4] {
        let at = self.to_texels * point;
        if self.sampling == Sampling::Nearest {
            // The nudge settles a point on a border the same way, whatever its rounding error.
            let (column, row) = (floor(at.x + 1e-6), floor(at.y + 1e-6));
            return self.texels.texel(self.neighbours(column, 0)[0], self.neighbours(row, 1)[0]);
        }
        // Bilinear, between the centres of four texels.
        let (x, y) = (at.x - 0.5, at.y - 0.5);
        let (column, row) = (floor(x), floor(y));
        let (rightward, downward) = ((x - column as f64) as f32, (y - row as f64) as f32);
        let ([left, right], [top, bottom]) = (self.neighbours(column, 0), self.neighbours(row, 1));
        let upper = mix(self.texels.texel(left, top), self.texels.texel(right, top), rightward);
        let lower = mix(self.texels.texel(left, bottom), self.texels.texel(right, bottom), rightward);
        mix(upper, lower, downward)
    }
}

#[inline(always)]
fn mix(from: [f32; 4], to: [f32; 4], share: f32) -> [f32; 4] {
    let share = share.clamp(0.0, 1.0);
    std::array::from_fn(|channel| from[channel] + (to[channel] - from[channel]) * share)
}
