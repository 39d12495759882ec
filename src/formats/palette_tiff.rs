//! TIFF files with a palette, which the `image` crate refuses.
//!
//! Their indices are stored just as grey levels are. A copy that calls itself grey can be
//! decoded, and the palette applied afterwards.

use super::bitmap::damaged;
use super::check_memory;
use crate::{Bitmap, Result, limits};
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::Tag;

/// A copy of `file` that calls itself grey, if it is a TIFF with a palette.
pub(super) fn as_grey(file: &[u8]) -> Option<Vec<u8>> {
    const PALETTE: usize = 3;
    let is_little_endian = [b"MM\0*", b"II*\0"].iter().position(|signature| file.starts_with(*signature))? == 1;
    let number = |at: usize, length: usize| {
        let (bytes, digit) = (file.get(at..at + length)?.iter(), |sum: usize, &byte: &u8| sum << 8 | usize::from(byte));
        Some(if is_little_endian { bytes.rfold(0, digit) } else { bytes.fold(0, digit) })
    };
    let directory = number(4, 4)?;
    let mut entries = (0..number(directory, 2)?).map(|index| directory + 2 + 12 * index);
    let value = entries.find(|&entry| number(entry, 2) == Some(Tag::PhotometricInterpretation.to_u16().into()))? + 8;
    (number(value, 2)? == PALETTE).then(|| {
        let mut copy = file.to_vec();
        copy[value + usize::from(!is_little_endian)] = 1;
        copy
    })
}

pub(super) fn decode(as_grey: &[u8]) -> Result<Bitmap> {
    let mut decoder = Decoder::new(std::io::Cursor::new(as_grey)).map_err(damaged)?;
    let (width, height) = decoder.dimensions().map_err(damaged)?;
    limits::check_bitmap(width.into(), height.into())?;
    check_memory(6 * u64::from(width) * u64::from(height))?;
    let palette = decoder.get_tag_u16_vec(Tag::ColorMap).map_err(damaged)?;
    let bits = match decoder.colortype().map_err(damaged)? {
        tiff::ColorType::Gray(bits @ (1 | 2 | 4 | 8)) if palette.len() == 3 << bits => usize::from(bits),
        _ => return Err(damaged("its palette does not fit its pixels")),
    };
    let DecodingResult::U8(packed) = decoder.with_limits(Limits::unlimited()).read_image().map_err(damaged)? else {
        return Err(damaged("its palette indices are not plain numbers"));
    };
    let mut rgba = Vec::with_capacity(4 * width as usize * height as usize);
    for row in packed.chunks_exact((width as usize * bits).div_ceil(8)) {
        for bit in (0..width as usize).map(|x| x * bits) {
            let index = usize::from(row[bit / 8] << (bit % 8) >> (8 - bits));
            rgba.extend(
                [0, 1, 2].map(|channel| (palette[(channel << bits) + index] >> 8) as u8).into_iter().chain([255]),
            );
        }
    }
    Bitmap::from_rgba(width, height, rgba)
}
