//! A photo as a JPEG file for SVG and PDF. Stored without loss, it would take twenty times the room.

use super::jpeg::{self, Jpeg};
use super::samples::Model;
use super::write::{over_white, unwritten};
use crate::{Bitmap, Result};
use image::codecs::jpeg::JpegEncoder;
use image::metadata::Orientation;
use image::{ExtendedColorType, ImageEncoder};
use kurbo::{Affine, Rect};

/// For a photo whose own file cannot be used.
const QUALITY: u8 = 95;

/// Whether those who read the file will apply a colour profile within it.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::formats) enum Profiles {
    Applied,
    Ignored,
}

pub(in crate::formats) struct Photo {
    pub jpeg: Vec<u8>,
    /// The file's pixels.
    pub rect: Rect,
    /// From those to the bitmap's, which are upright.
    pub to_bitmap: Affine,
}

impl Photo {
    /// `None` unless `bitmap` was read from a file that had lost detail already.
    pub fn of(bitmap: &Bitmap, profiles: Profiles) -> Result<Option<Self>> {
        let Some(file) = bitmap.file().filter(|_| bitmap.is_opaque()) else { return Ok(None) };
        let shows_right = |jpeg: &Jpeg<'_>| {
            jpeg.model != Model::Cmyk && (profiles == Profiles::Applied || jpeg.conversion(&mut Vec::new()).is_none())
        };
        let (jpeg, orientation) = match Jpeg::new(file).ok().filter(shows_right) {
            Some(own) => (jpeg::without_metadata(file), own.orientation),
            None => (encode(bitmap)?, Orientation::NoTransforms),
        };
        let to_bitmap = upright(orientation, bitmap.rect());
        Ok(Some(Self { jpeg, rect: to_bitmap.inverse().transform_rect_bbox(bitmap.rect()), to_bitmap }))
    }
}

fn encode(bitmap: &Bitmap) -> Result<Vec<u8>> {
    let mut jpeg = Vec::new();
    JpegEncoder::new_with_quality(&mut jpeg, QUALITY)
        .write_image(over_white(&mut bitmap.rgba().to_vec()), bitmap.width(), bitmap.height(), ExtendedColorType::Rgb8)
        .map_err(unwritten)?;
    Ok(jpeg)
}

/// From a file's pixels to those of the upright picture, which fills `rect`.
fn upright(orientation: Orientation, rect: Rect) -> Affine {
    let (width, height) = (rect.width(), rect.height());
    Affine::new(match orientation {
        Orientation::NoTransforms => [1.0, 0.0, 0.0, 1.0, 0.0, 0.0],
        Orientation::FlipHorizontal => [-1.0, 0.0, 0.0, 1.0, width, 0.0],
        Orientation::FlipVertical => [1.0, 0.0, 0.0, -1.0, 0.0, height],
        Orientation::Rotate180 => [-1.0, 0.0, 0.0, -1.0, width, height],
        Orientation::Rotate90 => [0.0, 1.0, -1.0, 0.0, width, 0.0],
        Orientation::Rotate270 => [0.0, -1.0, 1.0, 0.0, 0.0, height],
        Orientation::Rotate90FlipH => [0.0, 1.0, 1.0, 0.0, 0.0, 0.0],
        Orientation::Rotate270FlipH => [0.0, -1.0, -1.0, 0.0, width, height],
    })
}
