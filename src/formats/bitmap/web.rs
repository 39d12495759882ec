//! PNG, GIF, WebP and BMP files. The `image` crate reads their pixels, but not all that they say of them.

use super::samples::{Alpha, Conversion, Model, Samples, Values};
use super::tiff::Directory;
use super::{Decoded, METRES_PER_INCH, damaged};
use crate::formats::check_memory;
use crate::translation::tr;
use crate::{Result, limits};
use image::codecs::{gif::GifDecoder, webp::WebPDecoder};
use image::metadata::Orientation;
use image::{AnimationDecoder, DynamicImage, ImageDecoder, ImageFormat, ImageReader};
use kurbo::Vec2;
use moxcms::{Chromaticity, ColorPrimaries, ColorProfile, XyY};
use std::io::Cursor;

/// What a file says beyond its pixels, its ICC profile and its EXIF data.
#[derive(Default)]
struct Facts {
    dpi: Option<Vec2>,
    /// One that the `image` crate does not find.
    icc: Option<Vec<u8>>,
    /// Stands in for a missing ICC profile.
    profile: Option<ColorProfile>,
    is_animated: bool,
    is_lossy: bool,
}

pub(super) fn decode(file: &[u8], format: ImageFormat) -> Result<Decoded> {
    let mut reader = ImageReader::with_format(Cursor::new(file), format);
    let mut room = image::Limits::no_limits();
    room.max_alloc = Some(limits::BITMAP_PIXELS * 16);
    reader.limits(room);
    let mut decoder = reader.into_decoder().map_err(damaged)?;
    let (width, height) = decoder.dimensions();
    limits::check_bitmap(width.into(), height.into())?;
    // Only the PNG and BMP decoders write straight into their output. A GIF's second frame is looked at too.
    let copies = match format {
        ImageFormat::Png | ImageFormat::Bmp => 1,
        ImageFormat::Gif => 4,
        _ => 2,
    };
    check_memory(decoder.total_bytes() * copies)?;

    let facts = match format {
        ImageFormat::Png => of_png(file),
        ImageFormat::Bmp => of_bmp(file),
        ImageFormat::Gif => of_gif(file),
        _ => of_webp(file),
    };
    let facts = facts.unwrap_or_default();
    let exif = decoder.exif_metadata().ok().flatten().unwrap_or_default();
    // Some programs keep the heading that EXIF data has in a JPEG file.
    let exif = exif.strip_prefix(b"Exif\0\0").unwrap_or(&exif);
    let icc = decoder.icc_profile().ok().flatten().or(facts.icc);
    let samples = samples_of(DynamicImage::from_decoder(decoder).map_err(damaged)?);

    let mut warnings = Vec::new();
    let conversion = match (icc, facts.profile) {
        (Some(icc), _) => Conversion::of_icc(&icc, samples.model, &mut warnings),
        (None, Some(profile)) => Conversion::of_profile(&profile, samples.model, &mut warnings),
        (None, None) => None,
    };
    if facts.is_animated {
        warnings.push(tr!("only the first frame of an animation was read"));
    }
    Ok(Decoded {
        width,
        height,
        rgba: samples.into_rgba(conversion.as_ref())?,
        orientation: Orientation::from_exif_chunk(exif).unwrap_or(Orientation::NoTransforms),
        dpi: facts.dpi.or_else(|| Directory::first(exif)?.dpi()),
        warnings,
        is_photo: facts.is_lossy,
    })
}

fn samples_of(picture: DynamicImage) -> Samples {
    let (model, alpha, values) = match picture {
        DynamicImage::ImageLuma8(own) => (Model::Grey, Alpha::None, Values::Bytes(own.into_raw())),
        DynamicImage::ImageLumaA8(own) => (Model::Grey, Alpha::Straight, Values::Bytes(own.into_raw())),
        DynamicImage::ImageRgb8(own) => (Model::Rgb, Alpha::None, Values::Bytes(own.into_raw())),
        DynamicImage::ImageLuma16(own) => (Model::Grey, Alpha::None, Values::Words(own.into_raw())),
        DynamicImage::ImageLumaA16(own) => (Model::Grey, Alpha::Straight, Values::Words(own.into_raw())),
        DynamicImage::ImageRgb16(own) => (Model::Rgb, Alpha::None, Values::Words(own.into_raw())),
        DynamicImage::ImageRgba16(own) => (Model::Rgb, Alpha::Straight, Values::Words(own.into_raw())),
        other => (Model::Rgb, Alpha::Straight, Values::Bytes(other.into_rgba8().into_raw())),
    };
    Samples { model, alpha, values }
}

fn of_png(file: &[u8]) -> Option<Facts> {
    let reader =
        png::Decoder::new_with_limits(Cursor::new(file), png::Limits { bytes: usize::MAX }).read_info().ok()?;
    let info = reader.info();
    let per_metre = info.pixel_dims.filter(|pixels| pixels.unit == png::Unit::Meter);
    Some(Facts {
        dpi: per_metre.map(|pixels| Vec2::new(pixels.xppu.into(), pixels.yppu.into()) * METRES_PER_INCH),
        profile: profile_of_gamma(info).filter(|_| info.srgb.is_none()),
        is_animated: info.animation_control.is_some_and(|animation| animation.num_frames > 1),
        ..Facts::default()
    })
}

/// A PNG file may give its gamma and its primaries as plain numbers.
fn profile_of_gamma(info: &png::Info<'_>) -> Option<ColorProfile> {
    let gamma = info.gama_chunk?.into_value().recip();
    let mut profile = ColorProfile::new_srgb();
    profile.cicp = None; // It would take the place of the curves.
    // A program that means sRGB, and cannot say so, writes 2.2.
    if (0.1..10.0).contains(&gamma) && (gamma - 2.2).abs() > 0.05 {
        let curve = Some(moxcms::curve_from_gamma(gamma));
        profile.red_trc = curve.clone();
        profile.green_trc = curve.clone();
        profile.blue_trc = curve;
    }
    if let Some(given) = info.chrm_chunk {
        let [white, red, green, blue] = [given.white, given.red, given.green, given.blue]
            .map(|(x, y)| Chromaticity { x: x.into_value(), y: y.into_value() });
        if [white, red, green, blue].iter().all(|corner| corner.y > 0.0 && corner.x + corner.y <= 1.001) {
            let white = XyY { x: white.x.into(), y: white.y.into(), yb: 1.0 };
            profile.update_rgb_colorimetry(white, ColorPrimaries { red, green, blue });
        }
    }
    Some(profile)
}

fn of_bmp(file: &[u8]) -> Option<Facts> {
    /// Places count from the start of the header that follows the file's own.
    const HEADER: usize = 14;
    let number = |at: usize| Some(u32::from_le_bytes(*file.get(HEADER + at..)?.first_chunk()?));
    let size = number(0).filter(|&size| size >= 40)?;
    let icc = || {
        (size >= 124 && number(56)?.to_be_bytes() == *b"MBED").then_some(())?;
        Some(file[HEADER..].get(number(112)? as usize..)?.get(..number(116)? as usize)?.to_vec())
    };
    let dpi = Vec2::new(number(24)?.into(), number(28)?.into()) * METRES_PER_INCH;
    Some(Facts { dpi: Some(dpi), icc: icc(), ..Facts::default() })
}

fn of_gif(file: &[u8]) -> Option<Facts> {
    let is_animated = GifDecoder::new(Cursor::new(file)).ok()?.into_frames().nth(1).is_some_and(|frame| frame.is_ok());
    Some(Facts { is_animated, ..Facts::default() })
}

fn of_webp(file: &[u8]) -> Option<Facts> {
    // Each chunk has a name and a length, and is padded to an even one.
    let chunks = std::iter::successors(file.get(12..), |chunk| {
        let length = u32::from_le_bytes(*chunk.get(4..)?.first_chunk()?) as usize;
        chunk.get(8..)?.get(length.checked_next_multiple_of(2)?..)
    });
    let is_animated = WebPDecoder::new(Cursor::new(file)).ok()?.has_animation();
    let is_lossy = chunks.into_iter().any(|chunk| chunk.starts_with(b"VP8 "));
    Some(Facts { is_animated, is_lossy, ..Facts::default() })
}
