//! Pictures made of pixels, and sampling them under a transform.

use super::color::Color;
use super::sampler::{Block, BlockKind, Sampler, Sampling, Texels};
use super::shader::Shader;
use super::upright::{Row, Upright};
use super::{TILE, Window};
use crate::geometry::path_sink::longest_radius;
use crate::translation::tr;
use crate::{Error, Result, limits};
use fearless_simd::Level;
use kurbo::{Affine, Point, Rect};
use std::sync::{Arc, OnceLock};

/// An immutable picture. Clones share its pixels.
#[derive(Clone)]
pub struct Bitmap(Arc<Pixels>);

struct Pixels {
    width: u32,
    height: u32,
    rgba: Vec<u8>,
    /// The file that a photo was read from, which is far smaller than any that could be made of its pixels.
    file: Option<Box<[u8]>>,
    /// The picture at half the size, made when it is first shown that small.
    half: OnceLock<Bitmap>,
    is_opaque: OnceLock<bool>,
}

fn wrong_length(width: u32, height: u32, needed: usize, count: usize) -> Error {
    Error::invalid(tr!("{width} × {height} pixels need {needed} bytes, not {count}", width, height, needed, count))
}

impl Bitmap {
    /// Takes rows of red, green, blue and straight alpha bytes, from the top, with no padding.
    pub fn from_rgba(width: u32, height: u32, rgba: Vec<u8>) -> Result<Self> {
        Self::with_file(width, height, rgba, None)
    }

    pub(crate) fn with_file(width: u32, height: u32, rgba: Vec<u8>, file: Option<Box<[u8]>>) -> Result<Self> {
        limits::check_bitmap(width.into(), height.into())?;
        let needed = width as usize * height as usize * 4;
        if rgba.len() != needed {
            return Err(wrong_length(width, height, needed, rgba.len()));
        }
        Ok(Self(Arc::new(Pixels { width, height, rgba, file, half: OnceLock::new(), is_opaque: OnceLock::new() })))
    }

    /// Copies rows of red, green and blue bytes, with or without straight alpha, that start `stride` bytes apart.
    pub fn from_rows(width: u32, height: u32, stride: usize, has_alpha: bool, bytes: &[u8]) -> Result<Self> {
        limits::check_bitmap(width.into(), height.into())?;
        let channels = if has_alpha { 4 } else { 3 };
        let length = width as usize * channels;
        if stride < length {
            return Err(Error::invalid(tr!(
                "a row of {width} pixels does not fit a stride of {stride} bytes",
                width,
                stride
            )));
        }
        // The last row needs no padding.
        let needed = stride.saturating_mul(height as usize - 1).saturating_add(length);
        if bytes.len() < needed {
            return Err(wrong_length(width, height, needed, bytes.len()));
        }
        let mut rgba = Vec::with_capacity(width as usize * height as usize * 4);
        for row in bytes[..needed].chunks(stride).map(|row| &row[..length]) {
            if has_alpha {
                rgba.extend_from_slice(row);
            } else {
                rgba.extend(row.as_chunks().0.iter().flat_map(|&[r, g, b]| [r, g, b, 255]));
            }
        }
        Self::from_rgba(width, height, rgba)
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.0.width
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.0.height
    }

    /// The bytes, as [`from_rgba`](Self::from_rgba) takes them.
    pub fn rgba(&self) -> &[u8] {
        &self.0.rgba
    }

    /// The colour in column `x` and row `y`, or of the nearest pixel if there is none there.
    #[inline]
    pub fn pixel(&self, x: u32, y: u32) -> Color {
        let (x, y) = (x.min(self.width() - 1) as usize, y.min(self.height() - 1) as usize);
        let [r, g, b, a] = self.rgba().as_chunks().0[y * self.width() as usize + x];
        Color { r, g, b, a }
    }

    /// The JPEG or lossy WebP file that it was read from.
    pub(crate) fn file(&self) -> Option<&[u8]> {
        self.0.file.as_deref()
    }

    pub(crate) fn rect(&self) -> Rect {
        Rect::new(0.0, 0.0, self.width().into(), self.height().into())
    }

    #[inline]
    pub(crate) fn is_opaque(&self) -> bool {
        // In chunks, since a loop that can stop at any pixel is not vectorised.
        let is_opaque =
            |chunk: &[[u8; 4]]| chunk.iter().fold(u32::MAX, |all, &pixel| all & u32::from_le_bytes(pixel)) >> 24 == 255;
        *self.0.is_opaque.get_or_init(|| self.rgba().as_chunks().0.chunks(4096).all(is_opaque))
    }

    /// Equal for clones of one bitmap.
    pub(crate) fn identity(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    /// The memory that its clones share, with the smaller copies made so far.
    pub(crate) fn bytes(&self) -> usize {
        self.0.rgba.capacity() + self.file().map_or(0, <[u8]>::len) + self.0.half.get().map_or(0, Self::bytes)
    }

    /// Its colours at device points. Beyond its sides, the outermost pixels go on.
    ///
    /// Smooth sampling reads a copy that is halved often enough that no pixel is skipped.
    pub(crate) fn sampler(&self, to_device: Affine, sampling: Sampling) -> Sampler<&Self> {
        let (mut level, mut to_level) = (self, to_device.inverse());
        while sampling == Sampling::Smooth && longest_radius(to_level) > 1.5 && level.width().max(level.height()) > 1 {
            let half = level.0.half.get_or_init(|| level.halved());
            let (from, to) = (level.rect(), half.rect());
            (level, to_level) = (half, to_level.then_scale_non_uniform(to.x1 / from.x1, to.y1 / from.y1));
        }
        Sampler { texels: level, to_texels: to_level, sampling, period: None }
    }

    /// As [`sampler`](Self::sampler), with the picture repeated in every direction.
    pub(crate) fn repeating_sampler(&self, to_device: Affine, sampling: Sampling) -> Sampler<&Self> {
        let once = self.sampler(to_device, sampling);
        Sampler { period: Some([once.texels.width().into(), once.texels.height().into()]), ..once }
    }

    fn halved(&self) -> Self {
        let (width, height) = (self.width().div_ceil(2), self.height().div_ceil(2));
        let to_texels =
            Affine::scale_non_uniform(self.rect().x1 / f64::from(width), self.rect().y1 / f64::from(height));
        let sampler = Sampler { texels: self, to_texels, sampling: Sampling::Smooth, period: None };
        let mut rgba = Vec::with_capacity(width as usize * height as usize * 4);
        if let Some(upright) = Upright::new(&sampler) {
            let mut pixels = vec![0; width as usize * height as usize];
            for left in (0..width as usize).step_by(TILE) {
                let columns = left..(left + TILE).min(width as usize);
                let rows = pixels.chunks_exact_mut(width as usize).zip(0..);
                upright.paint_rows(
                    Level::new(),
                    left,
                    rows.map(|(row, y)| Row { pixels: &mut row[columns.clone()], y }).collect(),
                );
            }
            rgba.extend(pixels.iter().flat_map(|pixel| pixel.rotate_left(8).to_be_bytes()));
        } else {
            for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
                let centre = Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5);
                let Color { r, g, b, a } = Color::from_premultiplied(sampler.at(centre));
                rgba.extend([r, g, b, a]);
            }
        }
        Self(Arc::new(Pixels { width, height, rgba, file: None, half: OnceLock::new(), is_opaque: OnceLock::new() }))
    }
}

impl Texels for Bitmap {
    #[inline(always)]
    fn texel(&self, x: i64, y: i64) -> [f32; 4] {
        let [x, y] = [x, y].map(|at| at.clamp(0, limits::BITMAP_SIDE.into()) as u32);
        self.pixel(x, y).premultiplied()
    }

    #[inline(always)]
    fn block(&self) -> Option<Block<'_>> {
        let window = Window::new(0, 0, self.width() as i32, self.height() as i32);
        Some(Block {
            bytes: self.rgba().as_chunks().0,
            window,
            kind: BlockKind::Bitmap { is_opaque: self.is_opaque() },
        })
    }
}

impl PartialEq for Bitmap {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.width() == other.width() && self.rgba() == other.rgba())
    }
}

impl std::fmt::Debug for Bitmap {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Bitmap({} × {})", self.width(), self.height())
    }
}
