//! Reading a grid of pixels under a transform.

use super::Window;
use super::cell::{COLUMN_OF, ROW_OF, apart};
use super::shader::{CellColors, Shader, byte, pixel_by_pixel, unpack_each};
use fearless_simd::{f32x16, i32x16, prelude::*, u32x16};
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

    /// All of them at once, if they lie together in memory.
    fn block(&self) -> Option<Block<'_>>;
}

impl<T: Texels> Texels for &T {
    #[inline(always)]
    fn texel(&self, x: i64, y: i64) -> [f32; 4] {
        T::texel(self, x, y)
    }

    #[inline(always)]
    fn block(&self) -> Option<Block<'_>> {
        T::block(self)
    }
}

/// Texels row by row. There is at least one.
#[derive(Clone, Copy)]
pub(crate) struct Block<'a> {
    pub bytes: &'a [[u8; 4]],
    pub window: Window,
    pub kind: BlockKind,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum BlockKind {
    /// Red, green, blue and straight alpha. Beyond its sides the outermost texels go on.
    Bitmap { is_opaque: bool },
    /// Cairo's pixels. Beyond its sides it is transparent.
    Texture,
}

/// Settles a point on the border between two texels the same way, whatever its rounding error.
pub(super) const NUDGE: f64 = 1e-4;
/// With more texels than this to a pixel, an `f32` cannot place a cell's pixels to within the nudge.
const MOST_STEP: f64 = 32.0;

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
            let (column, row) = (floor(at.x + NUDGE), floor(at.y + NUDGE));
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

    #[inline(always)]
    fn cell<S: Simd>(&self, simd: S, x: usize, y: usize) -> CellColors<S> {
        let [a, b, c, d, ..] = self.to_texels.as_coeffs();
        let is_gentle = a.abs() + b.abs() + c.abs() + d.abs() < MOST_STEP;
        let Self { to_texels, sampling, period, .. } = *self;
        match self.texels.block().filter(|_| is_gentle) {
            Some(texels) => Sampler { texels, to_texels, sampling, period }.cell(simd, x, y),
            None => pixel_by_pixel(simd, self, x, y),
        }
    }
}

impl Sampler<Block<'_>> {
    #[inline(always)]
    fn cell<S: Simd>(&self, simd: S, x: usize, y: usize) -> CellColors<S> {
        apart(
            simd,
            #[inline(always)]
            || self.halves(simd, x, y),
        )
    }

    /// The steps of [`Shader::at`], for sixteen pixels at a time.
    #[inline(always)]
    fn halves<S: Simd>(&self, simd: S, x: usize, y: usize) -> CellColors<S> {
        let ([a, b, c, d, ..], block) = (self.to_texels.as_coeffs(), &self.texels);
        let shift = if self.sampling == Sampling::Nearest { NUDGE } else { -0.5 };
        let corner = self.to_texels * Point::new(x as f64 + 0.5, y as f64 + 0.5);
        let [x_period, y_period] = self.period.map_or([None; 2], |period| period.map(Some));
        let across = Axis::new(corner.x + shift, block.window.x0, block.window.x1, x_period);
        let down = Axis::new(corner.y + shift, block.window.y0, block.window.y1, y_period);

        let (columns, rows) = (f32x16::load_array(simd, COLUMN_OF), f32x16::load_array(simd, ROW_OF));
        let mut colors = [[f32x16::splat(simd, 0.0); 4]; 2];
        for (half, color) in colors.iter_mut().enumerate() {
            let columns = columns + 2.0 * half as f32;
            let (x, y) = (
                columns * a as f32 + rows * c as f32 + across.fraction,
                columns * b as f32 + rows * d as f32 + down.fraction,
            );
            let (column, row) = (x.floor(), y.floor());
            let (left, top) = (across.place(column), down.place(row));
            if self.sampling == Sampling::Nearest {
                *color = block.gather(left, top);
                continue;
            }
            let right = across.place(column + 1.0);
            let mut lines = [*color; 2];
            for (line, row) in lines.iter_mut().zip([top, down.place(row + 1.0)]) {
                *line = mix_each(block.gather(left, row), block.gather(right, row), x - column);
            }
            *color = mix_each(lines[0], lines[1], y - row);
        }
        colors
    }
}

/// Where a cell's first pixel lies along one side of a block. Whole texels are kept apart from the fraction,
/// which an `f32` would otherwise lose.
struct Axis {
    whole: f32,
    fraction: f32,
    length: f32,
    repeats: bool,
}

/// Columns or rows of a block.
#[derive(Clone, Copy)]
struct Places<S: Simd> {
    nearest: i32x16<S>,
    /// 1 for those that are in the block, and 0 for the others.
    is_within: f32x16<S>,
}

impl Axis {
    #[inline(always)]
    fn new(at: f64, start: i32, end: i32, period: Option<i64>) -> Self {
        let whole = floor(at);
        let within = period.map_or(whole.saturating_sub(start.into()), |period| whole.rem_euclid(period));
        Self {
            whole: within as f32,
            fraction: (at - whole as f64) as f32,
            length: (end - start) as f32,
            repeats: period.is_some(),
        }
    }

    /// The texels that are whole `steps` from the first pixel's.
    #[inline(always)]
    fn place<S: Simd>(&self, steps: f32x16<S>) -> Places<S> {
        let mut at = steps + self.whole;
        if self.repeats {
            at -= ((at + 0.5) * self.length.recip()).floor() * self.length;
        }
        let nearest = at.max(0.0).min(self.length - 1.0);
        let [zero, one] = [f32x16::splat(steps.simd, 0.0), f32x16::splat(steps.simd, 1.0)];
        Places { nearest: nearest.to_int(), is_within: nearest.simd_eq(at).select(one, zero) }
    }
}

impl Block<'_> {
    /// The premultiplied colours of sixteen texels.
    #[inline(always)]
    fn gather<S: Simd>(&self, columns: Places<S>, rows: Places<S>) -> [f32x16<S>; 4] {
        let indices = rows.nearest * self.window.width() as i32 + columns.nearest;
        let (mut words, last) = ([0; 16], self.bytes.len() - 1);
        for (word, index) in words.iter_mut().zip(indices.to_array()) {
            *word = u32::from_ne_bytes(self.bytes[(index as usize).min(last)]);
        }
        let words = u32x16::load_array(indices.simd, words);
        let BlockKind::Bitmap { is_opaque } = self.kind else {
            let ([r, g, b, a], kept) = (unpack_each(words), columns.is_within * rows.is_within);
            return [r * kept, g * kept, b * kept, a * kept];
        };
        let words = if cfg!(target_endian = "big") { words.swap_bytes() } else { words };
        let [r, g, b] = [byte(words, 0), byte(words, 8), byte(words, 16)];
        if is_opaque {
            return [r, g, b, f32x16::splat(words.simd, 1.0)];
        }
        let a = byte(words, 24);
        [r * a, g * a, b * a, a]
    }
}

#[inline(always)]
fn mix_each<S: Simd>(mut from: [f32x16<S>; 4], to: [f32x16<S>; 4], share: f32x16<S>) -> [f32x16<S>; 4] {
    for (from, to) in from.iter_mut().zip(to) {
        *from += (to - *from) * share;
    }
    from
}

#[inline(always)]
fn mix(from: [f32; 4], to: [f32; 4], share: f32) -> [f32; 4] {
    let share = share.clamp(0.0, 1.0);
    std::array::from_fn(|channel| from[channel] + (to[channel] - from[channel]) * share)
}
