//! Bitmap files, through the `image` crate.

use super::{Format, WriteOptions, check_memory};
use crate::error::contain;
use crate::raster::color::over;
use crate::render::region::Frame;
use crate::{Bitmap, Color, Error, Page, Result, Scene, Shape, limits};
use image::codecs::{bmp::BmpEncoder, jpeg::JpegEncoder, png::PngEncoder, webp::WebPEncoder};
use image::metadata::Orientation;
use image::{DynamicImage, ExtendedColorType, ImageDecoder, ImageEncoder, ImageError, ImageFormat, ImageReader};
use kurbo::Rect;
use std::io::{Cursor, Write};

impl Bitmap {
    /// Decodes a PNG, JPEG, BMP, WebP, GIF or TIFF file, and turns it upright if it says how.
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        // The decoders panic on some files, which must not end the program.
        contain("its decoder", || Ok(Self::decode_unguarded(bytes))).map_err(damaged)?
    }

    fn decode_unguarded(bytes: &[u8]) -> Result<Self> {
        let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format()?;
        if reader.format() == Some(ImageFormat::Jpeg) && is_cut_short(bytes) {
            return Err(damaged("it ends before the picture does"));
        }
        if let Some(as_grey) = super::palette_tiff::as_grey(bytes) {
            return super::palette_tiff::decode(&as_grey);
        }
        let mut room = image::Limits::no_limits();
        room.max_alloc = Some(limits::BITMAP_PIXELS * 16);
        reader.limits(room);
        let mut decoder = reader.into_decoder().map_err(damaged)?;
        let (width, height) = decoder.dimensions();
        limits::check_bitmap(width.into(), height.into())?;

        let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
        let is_ready = decoder.color_type() == image::ColorType::Rgba8 && orientation == Orientation::NoTransforms;
        let converted = if is_ready { 0 } else { 4 * u64::from(width) * u64::from(height) };
        // Only the PNG and BMP decoders write straight into their output.
        let copies = if bytes.starts_with(b"\x89PNG") || bytes.starts_with(b"BM") { 1 } else { 2 };
        check_memory(decoder.total_bytes() * copies + converted)?;
        let mut picture = DynamicImage::from_decoder(decoder).map_err(damaged)?;
        picture.apply_orientation(orientation);
        Self::from_rgba(picture.width(), picture.height(), picture.into_rgba8().into_raw())
    }

    /// This picture as a PNG file.
    pub(crate) fn to_png(&self) -> Result<Vec<u8>> {
        let mut png = Vec::new();
        PngEncoder::new(&mut png)
            .write_image(self.rgba(), self.width(), self.height(), ExtendedColorType::Rgba8)
            .map_err(unwritten)?;
        Ok(png)
    }
}

/// Counts the pixels of the pictures in one drawing. A small file can hold many large, plain pictures.
#[derive(Default)]
pub(super) struct PixelBudget(u64);

impl PixelBudget {
    pub fn add(&mut self, width: u32, height: u32) -> Result<()> {
        self.0 = self.0.saturating_add(u64::from(width) * u64::from(height));
        match self.0 > limits::DRAWING_PIXELS {
            true => Err(Error::limit("the drawing's pictures are past the limit of 1,074 million pixels in all")),
            false => Ok(()),
        }
    }

    /// Adds a picture by its header alone. One that has none is left for its decoder to refuse.
    pub fn add_encoded(&mut self, bytes: &[u8]) -> Result<()> {
        let measure = || {
            let mut reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format()?;
            reader.no_limits();
            reader.into_dimensions().map_err(damaged)
        };
        match contain("its decoder", measure) {
            Ok((width, height)) if limits::check_bitmap(width.into(), height.into()).is_ok() => self.add(width, height),
            _ => Ok(()),
        }
    }

    /// Fails if there is not the memory for all that has been added.
    pub fn check_memory(&self) -> Result<()> {
        check_memory(4 * self.0)
    }
}

pub(super) fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::format(format!("the picture cannot be read: {cause}"))
}

fn unwritten(error: ImageError) -> Error {
    match error {
        ImageError::IoError(error) => error.into(),
        other => Error::invalid(format!("the picture cannot be written: {other}")),
    }
}

/// Whether a JPEG lacks its end marker. The decoder would fill in the rest without a word.
fn is_cut_short(jpeg: &[u8]) -> bool {
    // Skip the segments before the scan, which may hold a whole thumbnail.
    let mut rest = jpeg.get(2..).unwrap_or_default();
    while let &[0xff, marker @ 0xc0..=0xfe, high, low, ..] = rest
        && marker != 0xda
    {
        rest = rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..).unwrap_or_default();
    }
    !rest.windows(2).any(|pair| pair == [0xff, 0xd9])
}

/// A picture alone, on a transparent page of its own size.
pub(super) fn read_as_page(bytes: &[u8]) -> Result<Scene> {
    let bitmap = Bitmap::decode(bytes)?;
    let mut scene =
        Scene::new(Page::new(bitmap.width().into(), bitmap.height().into()).with_background(Color::TRANSPARENT))?;
    scene.add(Shape::image((0.0, 0.0), bitmap))?;
    Ok(scene)
}

pub(super) fn write(
    scene: &Scene,
    region: Rect,
    format: Format,
    options: &WriteOptions,
    mut out: &mut dyn Write,
) -> Result<()> {
    let frame = Frame::new(region, options.scale)?;
    let (width, height) = (frame.width, frame.height);
    if format == Format::WebP && width.max(height) > 16_383 {
        return Err(Error::limit(format!("{width} × {height} pixels is past WebP's limit of 16,383 a side")));
    }
    // The WebP encoder works on a copy, and the PNG encoder collects its output first.
    check_memory(u64::from(width) * u64::from(height) * if format == Format::WebP { 12 } else { 5 })?;
    let mut bytes = scene.render_rgba(frame, &options.stop.0)?;
    let (rgb, rgba) = (ExtendedColorType::Rgb8, ExtendedColorType::Rgba8);
    match format {
        Format::Png => PngEncoder::new(out).write_image(&bytes, width, height, rgba),
        Format::WebP => WebPEncoder::new_lossless(out).write_image(&bytes, width, height, rgba),
        Format::Bmp => BmpEncoder::new(&mut out).write_image(over_white(&mut bytes), width, height, rgb),
        Format::Jpeg => JpegEncoder::new_with_quality(out, options.quality.clamp(1, 100)).write_image(
            over_white(&mut bytes),
            width,
            height,
            rgb,
        ),
        _ => return Err(Error::invalid(format!("Easel does not write the format “{}”", format.name()))),
    }
    .map_err(unwritten)
}

/// Turns RGBA into RGB in place.
fn over_white(bytes: &mut [u8]) -> &[u8] {
    let count = bytes.len() / 4;
    for index in 0..count {
        let [r, g, b, a] = bytes.as_chunks().0[index];
        bytes[3 * index..][..3].copy_from_slice(&over(Color { r, g, b, a }.to_pixel(), u32::MAX).to_be_bytes()[1..]);
    }
    &bytes[..3 * count]
}
