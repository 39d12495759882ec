//! A TIFF file's numbers, gathered from its strips or tiles.
//!
//! The `tiff` crate unpacks each. It refuses or misreads many kinds of colour, so it is given a copy of the
//! file that calls itself plain bands of grey.

use super::directory::Directory;
use super::group3::{self, Coding};
use crate::formats::bitmap::damaged;
use crate::formats::check_memory;
use crate::translation::tr;
use crate::{Result, limits};
use std::io::Cursor;
use std::ops::Range;
use tiff::decoder::{ChunkType, Decoder, DecodingResult, Limits};
use tiff::tags::Tag;

/// Some columns of some rows.
#[derive(Clone)]
pub(super) struct Area {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

pub(super) struct Chunks {
    decoder: Decoder<Cursor<Vec<u8>>>,
    /// Where each is in the file.
    places: Vec<Range<usize>>,
    fax: Option<Coding>,
    /// The size of a whole one.
    chunk_width: usize,
    chunk_height: usize,
    is_planar: bool,
    pub width: usize,
    pub height: usize,
    pub bands: usize,
    pub bits: usize,
    /// The areas for which the file has nothing, or nothing that can be read.
    pub gaps: Vec<Area>,
    pub is_damaged: bool,
}

impl Chunks {
    pub fn new(file: &[u8], tags: &Directory<'_>) -> Result<Self> {
        const BLACK_IS_ZERO: u8 = 1;
        let [starts, lengths] = match tags.values(Tag::TileOffsets) {
            Some(_) => [Tag::TileOffsets, Tag::TileByteCounts],
            None => [Tag::StripOffsets, Tag::StripByteCounts],
        };
        let place = |(start, length): (usize, usize)| start..start.saturating_add(length);
        let places: Vec<_> = tags.numbers(starts).into_iter().zip(tags.numbers(lengths)).map(place).collect();

        check_memory(file.len() as u64)?;
        let mut copy = file.to_vec();
        tags.overwrite(Tag::PhotometricInterpretation, BLACK_IS_ZERO, &mut copy);
        if tags.number(Tag::FillOrder) == Some(2) {
            reverse_bits(&places, &mut copy);
        }
        let mut decoder = Decoder::new(Cursor::new(copy)).map_err(damaged)?.with_limits(Limits::unlimited());
        let (width, height) = decoder.dimensions().map_err(damaged)?;
        limits::check_bitmap(width.into(), height.into())?;
        let (chunk_width, mut chunk_height) = decoder.chunk_dimensions();
        if decoder.get_chunk_type() == ChunkType::Strip {
            chunk_height = chunk_height.min(height);
        }
        limits::check_bitmap(chunk_width.into(), chunk_height.into())?;
        let fax = match tags.number(Tag::Compression) {
            Some(2) => Some(Coding::Huffman),
            Some(3) if tags.number(super::FAX_OPTIONS).unwrap_or(0) & 1 == 0 => Some(Coding::OneDimensional),
            Some(3) => Some(Coding::TwoDimensional),
            _ => None,
        };
        Ok(Self {
            decoder,
            places,
            fax,
            chunk_width: chunk_width as usize,
            chunk_height: chunk_height as usize,
            is_planar: tags.number(Tag::PlanarConfiguration) == Some(2),
            width: width as usize,
            height: height as usize,
            bands: tags.number(Tag::SamplesPerPixel).unwrap_or(1),
            bits: tags.number(Tag::BitsPerSample).unwrap_or(1),
            gaps: Vec::new(),
            is_damaged: false,
        })
    }

    /// The first `wanted` bands of each pixel, as `convert` makes them.
    pub fn gather<T: Copy + Default>(&mut self, wanted: usize, convert: impl Fn(f32) -> T) -> Result<Vec<T>> {
        let (planes, interleaved) = if self.is_planar { (wanted, 1) } else { (1, self.bands) };
        let in_chunk = (self.chunk_width * self.chunk_height) as u64 * (interleaved * self.bits.div_ceil(8)) as u64;
        check_memory((self.width * self.height * wanted * size_of::<T>()) as u64 + in_chunk)?;
        let mut all = vec![T::default(); self.width * self.height * wanted];
        let across = self.width.div_ceil(self.chunk_width);
        let per_plane = across * self.height.div_ceil(self.chunk_height);
        let (mut numbers, mut failure, mut has_any) = (Vec::new(), None, false);
        for index in 0..planes * per_plane {
            let (left, top) = (index % across * self.chunk_width, index % per_plane / across * self.chunk_height);
            let area = Area {
                columns: left..(left + self.chunk_width).min(self.width),
                rows: top..(top + self.chunk_height).min(self.height),
            };
            let chunk = self.read(index, &area).unwrap_or_else(|error| {
                self.is_damaged = true;
                failure = Some(error);
                None
            });
            let Some(chunk) = chunk else {
                self.gaps.push(area);
                continue;
            };
            has_any = true;
            for (row, y) in area.rows.enumerate() {
                read_row(&chunk, self.bits, row, area.columns.len() * interleaved, &mut numbers);
                let pixels = all[(y * self.width + left) * wanted..].chunks_exact_mut(wanted);
                for (pixel, numbers) in pixels.zip(numbers.chunks_exact(interleaved)) {
                    for (value, &number) in pixel[index / per_plane..].iter_mut().zip(numbers) {
                        *value = convert(number);
                    }
                }
            }
        }
        failure.filter(|_| !has_any).map_or(Ok(all), Err)
    }

    /// `None` for one that the file leaves out, as a map does where it has no data.
    fn read(&mut self, index: usize, area: &Area) -> Result<Option<DecodingResult>> {
        let Some(place) = self.places.get(index).filter(|place| place.start > 0).cloned() else { return Ok(None) };
        let Some(coding) = self.fax else { return self.decoder.read_chunk(index as u32).map(Some).map_err(damaged) };
        let file = self.decoder.inner().get_ref();
        let data = file.get(place.start..place.end.min(file.len())).ok_or_else(|| damaged(tr!("it ends too early")))?;
        let rows = group3::decode(data, coding, self.chunk_width, area.rows.len());
        self.is_damaged |= rows.is_damaged;
        let seen = rows
            .packed
            .chunks_exact(self.chunk_width.div_ceil(8))
            .flat_map(|row| &row[..area.columns.len().div_ceil(8)]);
        Ok(Some(DecodingResult::U8(seen.copied().collect())))
    }
}

/// A fax sends the lowest bit of each byte first, and its file may keep them so.
fn reverse_bits(places: &[Range<usize>], file: &mut [u8]) {
    let mut places = places.to_vec();
    places.sort_by_key(|place| place.start);
    // Several may share their bytes.
    let mut done = 0;
    for place in places {
        let end = place.end.min(file.len());
        for byte in file.get_mut(place.start.max(done)..end).unwrap_or_default() {
            *byte = byte.reverse_bits();
        }
        done = done.max(end);
    }
}

/// Replaces `numbers` by those of one row of a chunk, whose rows have `length` each.
fn read_row(chunk: &DecodingResult, bits: usize, row: usize, length: usize, numbers: &mut Vec<f32>) {
    fn copy<T: Copy>(all: &[T], range: Range<usize>, numbers: &mut Vec<f32>, convert: impl Fn(T) -> f32) {
        numbers.extend(all.get(range).unwrap_or_default().iter().map(|&number| convert(number)));
    }
    let range = row * length..(row + 1) * length;
    numbers.clear();
    match chunk {
        DecodingResult::U8(packed) if bits < 8 => {
            let bytes = packed.get(row * (length * bits).div_ceil(8)..).unwrap_or_default();
            let number = |bit: usize| Some(f32::from(bytes.get(bit / 8)? << (bit % 8) >> (8 - bits)));
            numbers.extend((0..length * bits).step_by(bits).map_while(number));
        }
        DecodingResult::U8(all) => copy(all, range, numbers, f32::from),
        DecodingResult::I8(all) => copy(all, range, numbers, f32::from),
        DecodingResult::U16(all) => copy(all, range, numbers, f32::from),
        DecodingResult::I16(all) => copy(all, range, numbers, f32::from),
        DecodingResult::F16(all) => copy(all, range, numbers, f32::from),
        DecodingResult::F32(all) => copy(all, range, numbers, f32::from),
        DecodingResult::U32(all) => copy(all, range, numbers, |number| number as f32),
        DecodingResult::I32(all) => copy(all, range, numbers, |number| number as f32),
        DecodingResult::U64(all) => copy(all, range, numbers, |number| number as f32),
        DecodingResult::I64(all) => copy(all, range, numbers, |number| number as f32),
        DecodingResult::F64(all) => copy(all, range, numbers, |number| number as f32),
    }
}
