//! An opaque picture that is neither turned nor slanted, straight from its bytes to Cairo's pixels.
//!
//! All pixels of a column then read the same two columns of the picture, and likewise for rows. So each row
//! of the picture is resampled across once, and two such rows are mixed, all in 8 bits.

use super::bitmap::Bitmap;
use super::cell::{COLUMNS, CellSet, ROWS};
use super::sampler::{Sampler, Sampling};
use super::{TILE, Window};
use crate::prefetch::prefetch;
use fearless_simd::{Level, dispatch, prelude::*, u16x32, u32x16};
use kurbo::Affine;

/// The pixels in a vector.
const LANES: usize = 16;
/// Rows are far apart in memory, so each is asked for this many before its turn.
const ROWS_AHEAD: usize = 4;

pub(crate) struct Upright {
    bitmap: Bitmap,
    to_texels: Affine,
    sampling: Sampling,
}

/// Some pixels to be filled, of the device's row `y`.
pub(super) struct Row<'a> {
    pub pixels: &'a mut [u32],
    pub y: usize,
}

/// Where a pixel lies between two texels, along one axis.
#[derive(Clone, Copy)]
struct Tap {
    before: usize,
    after: usize,
    /// The share of the second, out of 256.
    weight: u16,
}

/// The taps for a vector's worth of columns.
struct Taps {
    before: [u32; LANES],
    after: [u32; LANES],
    /// Twice over, for the two pairs of channels.
    weights: [u16; 2 * LANES],
    /// Whether the texels follow one another, as they mostly do near the picture's own size.
    is_even: bool,
    is_blended: bool,
}

impl Taps {
    fn new(taps: [Tap; LANES]) -> Self {
        let first = taps[0];
        let follows =
            |(index, tap): (usize, &Tap)| tap.before == first.before + index && tap.after == first.after + index;
        Self {
            before: taps.map(|tap| tap.before as u32),
            after: taps.map(|tap| tap.after as u32),
            weights: std::array::from_fn(|index| taps[index / 2].weight),
            is_even: taps.iter().enumerate().all(follows),
            is_blended: taps.iter().any(|tap| tap.weight > 0),
        }
    }
}

/// A row of the picture at the device's width, still in the picture's order of bytes.
#[repr(align(64))]
struct Line {
    texels: [[u32; LANES]; TILE / LANES],
    row: Option<usize>,
}

impl Upright {
    /// `None` for any other picture.
    pub fn new(sampler: &Sampler<&Bitmap>) -> Option<Self> {
        let Sampler { texels: bitmap, to_texels, sampling, period } = *sampler;
        let [_, turn, slant, ..] = to_texels.as_coeffs();
        let is_upright = turn == 0.0 && slant == 0.0 && period.is_none();
        (is_upright && bitmap.is_opaque()).then(|| Self { bitmap: bitmap.clone(), to_texels, sampling })
    }

    /// `at` is in texels, along a side that has `count`.
    fn tap(&self, at: f64, count: u32) -> Tap {
        let last = count as usize - 1;
        if self.sampling == Sampling::Nearest {
            let nearest = ((at + super::sampler::NUDGE) as usize).min(last);
            return Tap { before: nearest, after: nearest, weight: 0 };
        }
        let steps = (((at - 0.5) * 256.0 + 0.5) as usize).min(last * 256);
        Tap { before: steps / 256, after: (steps / 256 + 1).min(last), weight: (steps % 256) as u16 }
    }

    /// Paints at least the `cells` into `rows`, which are those of `window`. In a strip that has some, it
    /// paints all the columns that any strip has.
    pub fn paint(&self, level: Level, cells: &CellSet, window: Window, rows: &mut [&mut [u32]]) {
        let any = cells.iter().fold(0, |any, some| any | some);
        let left = (any.trailing_zeros() as usize * COLUMNS).max(window.x0 as usize);
        let right = (TILE - any.leading_zeros() as usize * COLUMNS).min(window.x1 as usize);
        if left >= right {
            return;
        }
        let rows = rows.iter_mut().zip(window.y0 as usize..).filter(|(_, y)| cells[y / ROWS] != 0);
        let columns = left - window.x0 as usize..right - window.x0 as usize;
        self.paint_rows(level, left, rows.map(|(row, y)| Row { pixels: &mut row[columns.clone()], y }).collect());
    }

    /// Fills `rows`, which are all as wide and at most a tile, with the pixels from the column `left` on.
    pub(super) fn paint_rows(&self, level: Level, left: usize, mut rows: Vec<Row<'_>>) {
        let width = rows.first().map_or(0, |row| row.pixels.len());
        let [x_scale, _, _, y_scale, x_offset, y_offset] = self.to_texels.as_coeffs();
        let column = |x: usize| self.tap((x as f64 + 0.5) * x_scale + x_offset, self.bitmap.width());
        let group = |start: usize| Taps::new(std::array::from_fn(|lane| column(start + lane)));
        let columns: Vec<Taps> = (left..left + width).step_by(LANES).map(group).collect();
        let mut lines = [(); 2].map(|()| Line { texels: [[0; LANES]; TILE / LANES], row: None });
        let first = column(left).before;
        let is_copy = (0..width).all(|x| columns[x / LANES].before[x % LANES] as usize == first + x)
            && columns.iter().all(|taps| !taps.is_blended);
        dispatch!(level, simd => {
            for index in 0..rows.len() {
                if let Some(later) = rows.get(index + ROWS_AHEAD) {
                    prefetch(later.pixels);
                }
                let Row { pixels: ref mut row, y } = rows[index];
                let Tap { before, after, weight } = self.tap((y as f64 + 0.5) * y_scale + y_offset, self.bitmap.height());
                if is_copy && weight == 0 {
                    self.copy(before, first, row);
                    continue;
                }
                // Neighbouring rows take the two lines by turns.
                let after = if weight == 0 { before } else { after };
                for source in [before, after] {
                    let line = &mut lines[source % 2];
                    if line.row.replace(source) != Some(source) {
                        self.resample(simd, source, &columns, line);
                    }
                }
                let pairs = lines[before % 2].texels.iter().zip(&lines[after % 2].texels);
                for (pixels, (upper, lower)) in row.chunks_mut(LANES).zip(pairs) {
                    let mut texels = u32x16::load_array_ref(simd, upper);
                    if weight > 0 {
                        texels = mix(texels, u32x16::load_array_ref(simd, lower), u16x32::splat(simd, weight));
                    }
                    match <&mut [u32; LANES]>::try_from(&mut *pixels) {
                        Ok(whole) => to_pixels(texels).store_array(whole),
                        Err(_) => pixels.copy_from_slice(&to_pixels(texels).to_array()[..pixels.len()]),
                    }
                }
            }
        });
    }

    /// Fills `pixels` with the texels of `row` as they are, from the column `first` on.
    #[inline(always)]
    fn copy(&self, row: usize, first: usize, pixels: &mut [u32]) {
        let (width, texels) = (self.bitmap.width() as usize, self.bitmap.rgba().as_chunks::<4>().0);
        let part_of = |row: usize| row * width + first..row * width + first + pixels.len();
        if let Some(later) = texels.get(part_of(row + ROWS_AHEAD)) {
            prefetch(later);
        }
        let source = &texels[part_of(row)];
        for (pixel, &[r, g, b, a]) in pixels.iter_mut().zip(source) {
            *pixel = u32::from_be_bytes([a, r, g, b]);
        }
    }

    #[inline(always)]
    fn resample<S: Simd>(&self, simd: S, row: usize, columns: &[Taps], line: &mut Line) {
        let width = self.bitmap.width() as usize;
        let texels = self.bitmap.rgba().as_chunks().0;
        let source = &texels[row * width..][..width];
        if let (Some(first), Some(last), Some(later)) =
            (columns.first(), columns.last(), texels.get((row + ROWS_AHEAD) * width..))
        {
            let (first, last) = (first.before[0] as usize, last.after[LANES - 1] as usize);
            later.get(first..=last).into_iter().for_each(prefetch);
        }
        for (taps, out) in columns.iter().zip(&mut line.texels) {
            let mut texels = fetch(simd, source, &taps.before, taps.is_even);
            if taps.is_blended {
                let after = fetch(simd, source, &taps.after, taps.is_even);
                texels = mix(texels, after, u16x32::load_array_ref(simd, &taps.weights));
            }
            texels.store_array(out);
        }
    }
}

/// Each word has red in its lowest byte.
#[inline(always)]
fn fetch<S: Simd>(simd: S, source: &[[u8; 4]], places: &[u32; LANES], is_even: bool) -> u32x16<S> {
    let mut texels = [0; LANES];
    if is_even {
        for (texel, bytes) in texels.iter_mut().zip(&source[places[0] as usize..][..LANES]) {
            *texel = u32::from_le_bytes(*bytes);
        }
    } else {
        for (texel, &place) in texels.iter_mut().zip(places) {
            *texel = u32::from_le_bytes(source[place as usize]);
        }
    }
    u32x16::load_array(simd, texels)
}

/// Each byte goes from `from` toward `to` by `weight` out of 256. The even and the odd bytes are done apart,
/// so that each product has 16 bits to itself.
#[inline(always)]
fn mix<S: Simd>(from: u32x16<S>, to: u32x16<S>, weight: u16x32<S>) -> u32x16<S> {
    let (from, to): (u16x32<S>, u16x32<S>) = (from.bitcast(), to.bitcast());
    let rest = u16x32::splat(weight.simd, 256) - weight;
    let even = (from & 0xff) * rest + (to & 0xff) * weight + 128;
    let odd = (from >> 8) * rest + (to >> 8) * weight + 128;
    (even >> 8 | odd & 0xff00).bitcast()
}

/// Swaps red and blue.
#[inline(always)]
fn to_pixels<S: Simd>(texels: u32x16<S>) -> u32x16<S> {
    let red_and_blue = texels & 0x00ff_00ff;
    texels & 0xff00_ff00 | red_and_blue << 16 | red_and_blue >> 16
}
