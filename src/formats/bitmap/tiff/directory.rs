//! The tags of a TIFF or BigTIFF file. EXIF data is laid out in the same way.

use crate::formats::bitmap::CENTIMETRES_PER_INCH;
use kurbo::Vec2;
use std::ops::Range;
use tiff::tags::Tag;

/// The tags of one page.
#[derive(Clone, Copy)]
pub(in crate::formats::bitmap) struct Directory<'a> {
    file: &'a [u8],
    is_little_endian: bool,
    /// The bytes in an offset or a count of values: 4, or 8 in BigTIFF.
    word: usize,
    start: usize,
}

/// Where a tag's values are in the file.
pub(super) struct Values {
    pub place: Range<usize>,
    /// The bytes in each.
    pub size: usize,
}

impl<'a> Directory<'a> {
    pub fn first(file: &'a [u8]) -> Option<Self> {
        let (is_little_endian, word) = match file.first_chunk()? {
            b"II*\0" => (true, 4),
            b"MM\0*" => (false, 4),
            b"II+\0" => (true, 8),
            b"MM\0+" => (false, 8),
            _ => return None,
        };
        Self { file, is_little_endian, word, start: 0 }.named_at(word)
    }

    pub(super) fn next(&self) -> Option<Self> {
        self.named_at(self.entries()?.end)
    }

    pub(super) fn start(&self) -> usize {
        self.start
    }

    /// The directory whose offset is at `place`.
    fn named_at(&self, place: usize) -> Option<Self> {
        let start = self.read(place, self.word).filter(|&start| start > 0)?;
        Some(Self { start, ..*self }).filter(|found| found.entries().is_some())
    }

    fn read(&self, place: usize, size: usize) -> Option<usize> {
        let bytes = self.file.get(place..)?.get(..size)?.iter();
        let digit = |sum: u64, &byte: &u8| sum << 8 | u64::from(byte);
        usize::try_from(if self.is_little_endian { bytes.rfold(0, digit) } else { bytes.fold(0, digit) }).ok()
    }

    /// An entry has a tag, a type, a count, and the values or else their offset.
    fn entry_size(&self) -> usize {
        4 + 2 * self.word
    }

    fn entries(&self) -> Option<Range<usize>> {
        let count_size = if self.word == 4 { 2 } else { 8 };
        let count = self.read(self.start, count_size).filter(|&count| count <= usize::from(u16::MAX))?;
        let first = self.start + count_size;
        Some(first..first + count * self.entry_size()).filter(|entries| entries.end <= self.file.len())
    }

    pub(super) fn values(&self, tag: Tag) -> Option<Values> {
        let mut entries = self.entries()?.step_by(self.entry_size());
        let entry = entries.find(|&entry| self.read(entry, 2) == Some(tag.to_u16().into()))?;
        let size = match self.read(entry + 2, 2)? {
            1 | 2 | 6 | 7 => 1,
            3 | 8 => 2,
            4 | 9 | 11 | 13 => 4,
            _ => 8,
        };
        let length = self.read(entry + 4, self.word)?.checked_mul(size)?;
        let last_field = entry + 4 + self.word;
        let start = if length <= self.word { last_field } else { self.read(last_field, self.word)? };
        let end = start.checked_add(length).filter(|&end| end <= self.file.len())?;
        Some(Values { place: start..end, size })
    }

    pub(super) fn bytes(&self, tag: Tag) -> Option<&'a [u8]> {
        Some(&self.file[self.values(tag)?.place])
    }

    pub(super) fn numbers(&self, tag: Tag) -> Vec<usize> {
        let Some(Values { place, size }) = self.values(tag) else { return Vec::new() };
        place.step_by(size).filter_map(|at| self.read(at, size)).collect()
    }

    pub(super) fn number(&self, tag: Tag) -> Option<usize> {
        let Values { place, size } = self.values(tag).filter(|values| !values.place.is_empty())?;
        self.read(place.start, size)
    }

    /// Gives a tag another small number in `copy`, which is of the same file.
    pub(super) fn overwrite(&self, tag: Tag, number: u8, copy: &mut [u8]) {
        if let Some(Values { place, size }) = self.values(tag).filter(|values| !values.place.is_empty()) {
            copy[place.start..][..size].fill(0);
            copy[place.start + if self.is_little_endian { 0 } else { size - 1 }] = number;
        }
    }

    pub fn dpi(&self) -> Option<Vec2> {
        let fraction = |tag: Tag| {
            let start = self.values(tag).filter(|values| values.size == 8)?.place.start;
            Some(self.read(start, 4)? as f64 / self.read(start + 4, 4)? as f64)
        };
        let across = fraction(Tag::XResolution)?;
        let per_unit = Vec2::new(across, fraction(Tag::YResolution).unwrap_or(across));
        match self.number(Tag::ResolutionUnit).unwrap_or(2) {
            2 => Some(per_unit),
            3 => Some(per_unit * CENTIMETRES_PER_INCH),
            _ => None,
        }
    }
}
