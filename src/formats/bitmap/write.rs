//! Writing PNG, JPEG, BMP and WebP files.

use super::METRES_PER_INCH;
use crate::formats::{Format, WriteOptions, check_memory};
use crate::raster::color::over;
use crate::render::region::Frame;
use crate::translation::{tr, translate};
use crate::{Bitmap, Color, Error, Page, Result, Scene};
use image::codecs::jpeg::{JpegEncoder, PixelDensity};
use image::codecs::{bmp::BmpEncoder, webp::WebPEncoder};
use image::{ExtendedColorType, ImageEncoder, ImageError};
use kurbo::Rect;
use std::io::Write;

impl Bitmap {
    /// This picture as a PNG file.
    pub(crate) fn to_png(&self) -> Result<Vec<u8>> {
        let mut png = Vec::new();
        write_png(self.rgba(), self.width(), self.height(), None, &mut png)?;
        Ok(png)
    }
}

pub(in crate::formats) fn write(
    scene: &Scene,
    region: Rect,
    format: Format,
    options: &WriteOptions,
    out: &mut dyn Write,
) -> Result<()> {
    let frame = Frame::new(region, options.scale)?;
    let (width, height) = (frame.width, frame.height);
    if format == Format::WebP && width.max(height) > 16_383 {
        return Err(Error::limit(tr!(
            "{width} × {height} pixels is past WebP's limit of 16,383 a side",
            width,
            height
        )));
    }
    // The WebP encoder works on a copy, and the PNG encoder collects its output first.
    check_memory(u64::from(width) * u64::from(height) * if format == Format::WebP { 12 } else { 5 })?;
    let mut bytes = scene.render_rgba(frame, &options.stop.0)?;
    // A file that names no resolution is taken for the screen's.
    let dpi = Some(scene.page().dpi * options.scale).filter(|&dpi| dpi != Page::SCREEN_DPI);
    match format {
        Format::Png => write_png(&bytes, width, height, dpi, out),
        Format::WebP => WebPEncoder::new_lossless(out)
            .write_image(&bytes, width, height, ExtendedColorType::Rgba8)
            .map_err(unwritten),
        Format::Bmp => write_bmp(over_white(&mut bytes), width, height, dpi, out),
        Format::Jpeg => {
            let mut encoder = JpegEncoder::new_with_quality(out, options.quality.clamp(1, 100));
            if let Some(dpi) = dpi {
                encoder.set_pixel_density(PixelDensity::dpi(dpi.round().max(1.0) as u16));
            }
            encoder.write_image(over_white(&mut bytes), width, height, ExtendedColorType::Rgb8).map_err(unwritten)
        }
        _ => Err(Error::invalid(tr!("Easel does not write the format “{name}”", name = translate(format.name())))),
    }
}

fn per_metre(dpi: f64) -> u32 {
    (dpi / METRES_PER_INCH).round().min(i32::MAX.into()) as u32
}

fn write_png(rgba: &[u8], width: u32, height: u32, dpi: Option<f64>, out: &mut dyn Write) -> Result<()> {
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_compression(png::Compression::Fast);
    encoder.set_filter(png::Filter::Adaptive);
    encoder.set_pixel_dims(dpi.map(per_metre).map(|count| png::PixelDimensions {
        xppu: count,
        yppu: count,
        unit: png::Unit::Meter,
    }));
    let written =
        encoder.write_header().and_then(|mut writer| writer.write_image_data(rgba).and_then(|()| writer.finish()));
    written.map_err(|error| match error {
        png::EncodingError::IoError(error) => error.into(),
        other => Error::invalid(tr!("the picture cannot be written: {other}", other)),
    })
}

fn write_bmp(rgb: &[u8], width: u32, height: u32, dpi: Option<f64>, mut out: &mut dyn Write) -> Result<()> {
    /// The pixels to a metre, across and down. The encoder leaves them at 0.
    const RESOLUTION: std::ops::Range<usize> = 38..46;
    let Some(dpi) = dpi else {
        return BmpEncoder::new(&mut out).write_image(rgb, width, height, ExtendedColorType::Rgb8).map_err(unwritten);
    };
    check_memory(2 * rgb.len() as u64)?;
    let mut file = Vec::with_capacity(rgb.len() + 4 * height as usize + 64);
    write_bmp(rgb, width, height, None, &mut file)?;
    file[RESOLUTION].copy_from_slice([per_metre(dpi).to_le_bytes(); 2].as_flattened());
    Ok(out.write_all(&file)?)
}

pub(super) fn unwritten(error: ImageError) -> Error {
    match error {
        ImageError::IoError(error) => error.into(),
        other => Error::invalid(tr!("the picture cannot be written: {other}", other)),
    }
}

/// Turns RGBA into RGB in place.
pub(super) fn over_white(bytes: &mut [u8]) -> &[u8] {
    let count = bytes.len() / 4;
    for index in 0..count {
        let [r, g, b, a] = bytes.as_chunks().0[index];
        bytes[3 * index..][..3].copy_from_slice(&over(Color { r, g, b, a }.to_pixel(), u32::MAX).to_be_bytes()[1..]);
    }
    &bytes[..3 * count]
}
