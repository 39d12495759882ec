//! Bitmap files. Whatever its own kind of colour, each is read into upright 8-bit sRGB.

mod jpeg;
mod photo;
mod samples;
mod tiff;
mod web;
mod write;

pub(super) use photo::{Photo, Profiles};
pub(super) use write::write;

use super::check_memory;
use super::format::unreadable;
use crate::error::contain;
use crate::translation::{msgid, tr};
use crate::{Bitmap, Color, Error, Page, Result, Scene, Shape, limits};
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, RgbaImage};
use kurbo::{Affine, Vec2};
use std::io::Cursor;

const CENTIMETRES_PER_INCH: f64 = 2.54;
const METRES_PER_INCH: f64 = 0.0254;
const PARTLY_READ: &str = msgid("a picture is damaged, and only part of it could be read");

/// A file's pixels in sRGB, as they are stored.
struct Decoded {
    width: u32,
    height: u32,
    rgba: Vec<u8>,
    orientation: Orientation,
    dpi: Option<Vec2>,
    warnings: Vec<String>,
    /// Whether the file has lost detail to be small, so that it is worth keeping.
    is_photo: bool,
}

/// A picture that has been read.
pub(super) struct Picture {
    pub bitmap: Bitmap,
    /// Its pixels to an inch, across and down.
    dpi: Option<Vec2>,
    pub warnings: Vec<String>,
}

impl Picture {
    pub fn read(file: &[u8]) -> Result<Self> {
        // The decoders panic on some files, which must not end the program.
        contain("its decoder", || Ok(Self::read_unguarded(file))).map_err(damaged)?
    }

    fn read_unguarded(file: &[u8]) -> Result<Self> {
        let Decoded { width, height, rgba, orientation, dpi, warnings, is_photo } = match image::guess_format(file) {
            _ if is_tiff(file) => tiff::decode(file)?,
            Ok(ImageFormat::Jpeg) => jpeg::decode(file)?,
            Ok(format @ (ImageFormat::Png | ImageFormat::Gif | ImageFormat::WebP | ImageFormat::Bmp)) => {
                web::decode(file, format)?
            }
            _ => return Err(unreadable(file).unwrap_or_else(|| damaged(tr!("it is in no format that Easel knows")))),
        };
        if orientation != Orientation::NoTransforms {
            check_memory(rgba.len() as u64)?;
        }
        let pixels =
            RgbaImage::from_raw(width, height, rgba).ok_or_else(|| damaged(tr!("some of its pixels are missing")))?;
        let mut upright = DynamicImage::from(pixels);
        upright.apply_orientation(orientation);
        use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
        let is_turned = matches!(orientation, Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH);
        let dpi = dpi.map(|dpi| if is_turned { Vec2::new(dpi.y, dpi.x) } else { dpi });
        let kept = (is_photo && warnings.is_empty()).then(|| file.into());
        let bitmap = Bitmap::with_file(upright.width(), upright.height(), upright.into_rgba8().into_raw(), kept)?;
        Ok(Self { bitmap, dpi: dpi.and_then(plausible), warnings })
    }

    /// It alone, on a transparent page of its own size.
    pub fn into_page(self) -> Result<(Scene, Vec<String>)> {
        let dpi = self.dpi.unwrap_or(Vec2::splat(Page::SCREEN_DPI));
        // A fax has pixels that are twice as high as they are wide.
        let (finer, size) = (dpi.x.max(dpi.y), self.bitmap.rect().size());
        let (width, height) = ((size.width * finer / dpi.x).round(), (size.height * finer / dpi.y).round());
        let mut scene = Scene::new(Page::new(width, height).with_background(Color::TRANSPARENT).with_dpi(finer))?;
        let stretch = Affine::scale_non_uniform(width / size.width, height / size.height);
        scene.add(Shape::image((0.0, 0.0), self.bitmap).transformed(stretch))?;
        Ok((scene, self.warnings))
    }
}

/// Programs that know no resolution write 0 or 1. One that counts to a metre has lost the round number.
fn plausible(dpi: Vec2) -> Option<Vec2> {
    let [x, y] = [dpi.x, dpi.y].map(|dpi| if (dpi - dpi.round()).abs() < 0.03 { dpi.round() } else { dpi });
    let y = if (x / y - 1.0).abs() < 0.01 { x } else { y };
    let is_in_range = [x, y].iter().all(|dpi| (10.0..=limits::DPI).contains(dpi));
    (is_in_range && x.max(y) <= 4.5 * x.min(y)).then_some(Vec2::new(x, y))
}

/// A picture's width and height, by its header alone.
pub(super) fn measure(file: &[u8]) -> Option<(u32, u32)> {
    let read = || {
        let mut reader = ImageReader::new(Cursor::new(file)).with_guessed_format()?;
        reader.no_limits();
        reader.into_dimensions().map_err(damaged)
    };
    contain("its decoder", read).ok()
}

/// Whether a file's pixels are stored the way up that they are shown.
pub(super) fn is_upright(file: &[u8]) -> bool {
    let orientation = || {
        let decoder = ImageReader::new(Cursor::new(file)).with_guessed_format()?.into_decoder();
        decoder.and_then(|mut decoder| decoder.orientation()).map_err(damaged)
    };
    contain("its decoder", orientation).ok().is_none_or(|orientation| orientation == Orientation::NoTransforms)
}

pub(super) fn is_tiff(file: &[u8]) -> bool {
    matches!(file.first_chunk(), Some(b"II*\0" | b"MM\0*" | b"II+\0" | b"MM\0+"))
}

impl Bitmap {
    /// Decodes a PNG, JPEG, BMP, WebP, GIF or TIFF file. It applies the file's colour profile, and turns it upright.
    ///
    /// To hear of pages, frames or damaged parts that were left out, use [`formats::read`](crate::formats::read).
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        Ok(Picture::read(bytes)?.bitmap)
    }
}

/// Counts the pixels of the pictures in one drawing. A small file can hold many large, plain pictures.
#[derive(Default)]
pub(super) struct PixelBudget(u64);

impl PixelBudget {
    pub fn add(&mut self, width: u32, height: u32) -> Result<()> {
        self.0 = self.0.saturating_add(u64::from(width) * u64::from(height));
        match self.0 > limits::DRAWING_PIXELS {
            true => Err(Error::limit(tr!("the drawing's pictures are past the limit of 1,074 million pixels in all"))),
            false => Ok(()),
        }
    }

    /// Adds a picture by its header alone. One that has none is left for its decoder to refuse.
    pub fn add_encoded(&mut self, bytes: &[u8]) -> Result<()> {
        match measure(bytes) {
            Some((width, height)) if limits::check_bitmap(width.into(), height.into()).is_ok() => {
                self.add(width, height)
            }
            _ => Ok(()),
        }
    }

    /// Fails if there is not the memory for all that has been added.
    pub fn check_memory(&self) -> Result<()> {
        check_memory(4 * self.0)
    }
}

pub(super) fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::format(tr!("the picture cannot be read: {cause}", cause))
}
