//! JPEG files: their pixels, and their segments.

use super::samples::{Alpha, Conversion, Model, Samples, Values, from_luma_and_chroma};
use super::tiff::Directory;
use super::{CENTIMETRES_PER_INCH, Decoded, PARTLY_READ, damaged};
use crate::formats::check_memory;
use crate::translation::{tr, translate};
use crate::{Result, limits};
use image::metadata::Orientation;
use kurbo::Vec2;
use std::borrow::Cow;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::{bytestream::ZCursor, colorspace::ColorSpace, options::DecoderOptions};

const START_OF_SCAN: u8 = 0xda;
const END_OF_IMAGE: u8 = 0xd9;
const JFIF: u8 = 0xe0;
const EXIF: u8 = 0xe1;
const ICC: u8 = 0xe2;
const ADOBE: u8 = 0xee;
const COMMENT: u8 = 0xfe;

struct Segment<'a> {
    marker: u8,
    /// From the marker on. A scan has its coded pixels here too.
    whole: &'a [u8],
}

impl Segment<'_> {
    /// What follows `signature`, if this is a segment of that kind.
    fn after(&self, marker: u8, signature: &[u8]) -> Option<&[u8]> {
        self.whole.get(4..).filter(|_| self.marker == marker)?.strip_prefix(signature)
    }
}

/// Up to the end of the first picture in the file. Phones put further ones after it, and videos.
fn segments(file: &[u8]) -> impl Iterator<Item = Segment<'_>> {
    // Within coded pixels, 0xff is followed by 0 or by a marker that restarts the coding. It may be repeated.
    let next_marker =
        |bytes: &[u8]| bytes.windows(2).position(|pair| pair[0] == 0xff && !matches!(pair[1], 0 | 0xd0..=0xd7 | 0xff));
    let mut rest = file.get(2..).unwrap_or_default();
    std::iter::from_fn(move || {
        rest = &rest[next_marker(rest)?..];
        let marker = rest[1];
        if marker == END_OF_IMAGE {
            return Some(Segment { marker, whole: &std::mem::take(&mut rest)[..2] });
        }
        let mut length = 2 + usize::from(u16::from_be_bytes([*rest.get(2)?, *rest.get(3)?]));
        if marker == START_OF_SCAN {
            length += next_marker(rest.get(length..)?)?;
        }
        Some(Segment { marker, whole: rest.split_off(..length)? })
    })
}

/// The same picture without what tells of its maker: the place, the camera, a thumbnail, comments. Its
/// orientation goes too, since not every viewer would heed it.
pub(super) fn without_metadata(file: &[u8]) -> Vec<u8> {
    let bears_on_pixels = |segment: &Segment<'_>| match segment.marker {
        JFIF => segment.after(JFIF, b"JFIF\0").is_some(),
        ICC => segment.after(ICC, b"ICC_PROFILE\0").is_some(),
        ADOBE => true,
        0xe0..=0xef | COMMENT => false,
        _ => true,
    };
    let kept: Vec<&[u8]> = segments(file).filter(bears_on_pixels).map(|segment| segment.whole).collect();
    [&[0xff, 0xd8], &kept.concat()[..]].concat()
}

/// A file whose headers have been read.
pub(super) struct Jpeg<'a> {
    decoder: JpegDecoder<ZCursor<&'a [u8]>>,
    space: ColorSpace,
    pub model: Model,
    pub orientation: Orientation,
}

impl<'a> Jpeg<'a> {
    pub fn new(file: &'a [u8]) -> Result<Self> {
        let options = DecoderOptions::default().set_max_width(usize::MAX).set_max_height(usize::MAX);
        let mut decoder = JpegDecoder::new_with_options(ZCursor::new(file), options.set_strict_mode(false));
        decoder.decode_headers().map_err(damaged)?;
        let components = decoder.info().map_or(0, |info| info.components);
        let (model, space) = match decoder.input_colorspace() {
            _ if components == 1 => (Model::Grey, ColorSpace::Luma),
            // The decoder would turn inks into RGB without their profile.
            Some(space @ (ColorSpace::CMYK | ColorSpace::YCCK)) if components == 4 => (Model::Cmyk, space),
            _ => (Model::Rgb, ColorSpace::RGB),
        };
        let orientation = decoder.exif().and_then(|exif| Orientation::from_exif_chunk(exif));
        Ok(Self { decoder, space, model, orientation: orientation.unwrap_or(Orientation::NoTransforms) })
    }

    pub fn conversion(&self, warnings: &mut Vec<String>) -> Option<Conversion> {
        Conversion::of_icc(&self.decoder.icc_profile()?, self.model, warnings)
    }

    /// Unless it `is_strict`, the decoder fills in what it cannot read, without a word.
    fn values(mut self, is_strict: bool) -> Result<Vec<u8>> {
        self.decoder.set_options(self.decoder.options().jpeg_set_out_colorspace(self.space).set_strict_mode(is_strict));
        let mut values = self.decoder.decode().map_err(damaged)?;
        if self.model == Model::Cmyk {
            // Inks are stored as their opposites. So are the three that are coded as a colour, which undoes that.
            for pixel in values.as_chunks_mut::<4>().0 {
                let first_opposite = if self.space == ColorSpace::YCCK { 3 } else { 0 };
                if self.space == ColorSpace::YCCK {
                    from_luma_and_chroma(pixel);
                }
                for ink in &mut pixel[first_opposite..] {
                    *ink = !*ink;
                }
            }
        }
        Ok(values)
    }
}

pub(super) fn decode(file: &[u8]) -> Result<Decoded> {
    if segments(file).last().is_none_or(|last| last.marker != END_OF_IMAGE) {
        return Err(damaged(tr!("it ends before the picture does")));
    }
    let jpeg = Jpeg::new(file)?;
    let (width, height) = jpeg.decoder.dimensions().unwrap_or_default();
    let (width, height) = limits::check_bitmap(width as f64, height as f64)?;
    // A progressive file is held as 16-bit coefficients first.
    check_memory(3 * jpeg.model.channels() as u64 * u64::from(width) * u64::from(height))?;

    let (mut warnings, model, orientation) = (Vec::new(), jpeg.model, jpeg.orientation);
    let conversion = jpeg.conversion(&mut warnings);
    let values = Jpeg::new(&without_end(file))?.values(true).or_else(|_| {
        warnings.push(translate(PARTLY_READ));
        jpeg.values(false)
    })?;
    let rgba = Samples { model, alpha: Alpha::None, values: Values::Bytes(values) }.into_rgba(conversion.as_ref())?;
    Ok(Decoded { width, height, rgba, orientation, dpi: dpi(file), warnings, is_photo: true })
}

/// Even a strict decoder takes an early end marker for the end. Without one, it notices that it has run out.
fn without_end(file: &[u8]) -> Cow<'_, [u8]> {
    const PROGRESSIVE: u8 = 0xc2;
    /// More than the decoder reads ahead.
    const SLACK: [u8; 32] = [0; 32];
    let (mut scans, mut bytes) = (0, vec![0xff, 0xd8]);
    for segment in segments(file).filter(|segment| segment.marker != END_OF_IMAGE) {
        scans += usize::from(segment.marker == START_OF_SCAN);
        // Only that marker tells that the last of several scans has come.
        if scans > 1 || segment.marker == PROGRESSIVE {
            return file.into();
        }
        bytes.extend_from_slice(segment.whole);
    }
    bytes.extend(SLACK);
    bytes.into()
}

fn dpi(file: &[u8]) -> Option<Vec2> {
    let headers = || segments(file).take_while(|segment| segment.marker != START_OF_SCAN);
    let of_jfif = |segment: Segment<'_>| {
        let &[_, _, unit, x_high, x_low, y_high, y_low, ..] = segment.after(JFIF, b"JFIF\0")? else { return None };
        let [x, y] = [[x_high, x_low], [y_high, y_low]].map(|bytes| f64::from(u16::from_be_bytes(bytes)));
        match unit {
            1 => Some(Vec2::new(x, y)),
            2 => Some(Vec2::new(x, y) * CENTIMETRES_PER_INCH),
            _ => None,
        }
    };
    let of_exif = |segment: Segment<'_>| Directory::first(segment.after(EXIF, b"Exif\0\0")?)?.dpi();
    headers().find_map(of_jfif).or_else(|| headers().find_map(of_exif))
}
