//! The fax codings that the `tiff` crate lacks, from ITU-T T.4. The tables of codes are the `fax` crate's.
//!
//! A row is kept as the columns at which its colour changes, starting from white.

use fax::BitReader;
use fax::maps::{Mode, black, mode, white};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Coding {
    /// The lengths of runs, with each row starting on a byte.
    Huffman,
    /// The same with a mark before each row.
    OneDimensional,
    /// A bit after that mark says whether the row is coded by how it differs from the one above.
    TwoDimensional,
}

/// The mark before a row is at least this many zeros, and a one.
const MARK_ZEROS: u8 = 11;

pub(super) struct Rows {
    /// Eight pixels to a byte, with 1 for black.
    pub packed: Vec<u8>,
    pub is_damaged: bool,
}

/// A damaged row repeats the one above, as on a fax machine.
pub(super) fn decode(data: &[u8], coding: Coding, width: usize, height: usize) -> Rows {
    let mut rows = Rows { packed: vec![0; width.div_ceil(8) * height], is_damaged: false };
    let (mut bits, mut above, mut is_lost) = (Bits { data, position: 0 }, Vec::new(), false);
    for row in rows.packed.chunks_exact_mut(width.div_ceil(8)) {
        if coding == Coding::Huffman {
            bits.position = bits.position.next_multiple_of(8);
        } else if is_lost || bits.peek(MARK_ZEROS) == Some(0) {
            bits.pass_mark();
        }
        let is_relative = coding == Coding::TwoDimensional && bits.take() == Some(false);
        let changes = if is_relative { relative_row(&mut bits, &above, width) } else { plain_row(&mut bits, width) };
        is_lost = changes.is_none();
        rows.is_damaged |= is_lost;
        if is_lost && bits.peek(1).is_none() {
            break;
        }
        above = changes.unwrap_or(above);
        for black in above.chunks(2) {
            for x in black[0]..black.get(1).copied().unwrap_or(width) {
                row[x / 8] |= 0x80 >> (x % 8);
            }
        }
    }
    rows
}

fn plain_row(bits: &mut Bits<'_>, width: usize) -> Option<Vec<usize>> {
    let (mut changes, mut x) = (Vec::new(), 0);
    while x < width {
        x += run(bits, changes.len() % 2 == 1)?;
        changes.push(x);
    }
    (x == width).then_some(changes)
}

fn relative_row(bits: &mut Bits<'_>, above: &[usize], width: usize) -> Option<Vec<usize>> {
    // `None` is just before the first pixel.
    let (mut changes, mut x): (Vec<usize>, Option<usize>) = (Vec::new(), None);
    while x < Some(width) {
        // The next change above that is to the same colour as the next one here.
        let further = above.partition_point(|&change| Some(change) <= x);
        let next = further + (further + changes.len()) % 2;
        let change_above = |index: usize| above.get(index).copied().unwrap_or(width);
        let start = x.unwrap_or(0);
        let end = match mode::decode(bits)? {
            Mode::Pass => change_above(next + 1),
            Mode::Vertical(shift) => {
                let change = change_above(next).checked_add_signed(shift.into())?;
                changes.push(change);
                change
            }
            Mode::Horizontal => {
                let is_black = changes.len() % 2 == 1;
                let first = start + run(bits, is_black)?;
                let second = first + run(bits, !is_black)?;
                changes.extend([first, second]);
                second
            }
            Mode::Extension | Mode::EOF => return None,
        };
        x = Some((start..=width).contains(&end).then_some(end)?);
    }
    Some(changes)
}

/// Codes for multiples of 64, and then one for the rest.
fn run(bits: &mut Bits<'_>, is_black: bool) -> Option<usize> {
    let mut length = 0;
    loop {
        let part = if is_black { black::decode(bits) } else { white::decode(bits) }?;
        length += usize::from(part);
        if part < 64 {
            return Some(length);
        }
    }
}

struct Bits<'a> {
    data: &'a [u8],
    position: usize,
}

impl Bits<'_> {
    fn take(&mut self) -> Option<bool> {
        let bit = self.peek(1)? == 1;
        self.position += 1;
        Some(bit)
    }

    fn pass_mark(&mut self) {
        let mut zeros = 0;
        while let Some(bit) = self.take()
            && !(bit && zeros >= usize::from(MARK_ZEROS))
        {
            zeros = if bit { 0 } else { zeros + 1 };
        }
    }
}

impl BitReader for Bits<'_> {
    type Error = std::convert::Infallible;

    /// The tables look further than a short code reaches, so the last byte is followed by zeros.
    fn peek(&self, count: u8) -> Option<u16> {
        let rest = self.data.get(self.position / 8..).filter(|rest| !rest.is_empty())?;
        let word = u32::from_be_bytes(std::array::from_fn(|index| rest.get(index).copied().unwrap_or(0)));
        Some((word << (self.position % 8)).unbounded_shr(32 - u32::from(count)) as u16)
    }

    fn consume(&mut self, count: u8) -> Result<(), Self::Error> {
        self.position += usize::from(count);
        Ok(())
    }

    fn bits_to_byte_boundary(&self) -> u8 {
        (self.position.next_multiple_of(8) - self.position) as u8
    }
}
