//! Parts of a text that have a look of their own.

use super::font::{check_size, check_string};
use crate::translation::tr;
use crate::{Color, Error, Result, limits};
use std::ops::Range;

/// A look for some of a text's characters. What it leaves unset is as in the rest of the text.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Span {
    /// The bytes of the content that it covers.
    pub range: Range<usize>,
    /// From 1 to 1,000, where 400 is regular and 700 is bold.
    pub weight: Option<u16>,
    /// Whether it is italic.
    pub italic: Option<bool>,
    /// Whether it has a line under it.
    pub underline: bool,
    /// Whether it has a line through it.
    pub strikethrough: bool,
    /// The em size, in the units of the font's.
    pub size: Option<f64>,
    /// A family, as in [`Font::family`](crate::Font::family).
    pub family: Option<String>,
    /// A colour in place of the shape's paint.
    pub color: Option<Color>,
}

impl Span {
    /// A span that changes nothing yet.
    pub fn new(range: Range<usize>) -> Self {
        Self { range, ..Self::default() }
    }

    fn validate(&self, content: &str) -> Result<()> {
        let Range { start, end } = self.range;
        if content.get(start..end).is_none() {
            return Err(Error::invalid(tr!(
                "the span from byte {start} to {end} is not whole characters of a text of {count} bytes",
                start,
                end,
                count = content.len()
            )));
        }
        if let Some(weight) = self.weight.filter(|weight| !(1..=1000).contains(weight)) {
            return Err(Error::invalid(tr!("a font weight must be from 1 to 1,000, not {weight}", weight)));
        }
        self.family.as_deref().map_or(Ok(()), check_string)?;
        self.size.map_or(Ok(()), check_size)
    }

    /// Takes from `other` whatever it has left unset.
    fn fill_in(&mut self, other: &Self) {
        self.weight = self.weight.or(other.weight);
        self.italic = self.italic.or(other.italic);
        self.underline |= other.underline;
        self.strikethrough |= other.strikethrough;
        self.size = self.size.or(other.size);
        self.color = self.color.or(other.color);
        if self.family.is_none() {
            self.family.clone_from(&other.family);
        }
    }

    fn looks_like(&self, other: &Self) -> bool {
        *self == Self { range: self.range.clone(), ..other.clone() }
    }
}

/// Spans in order that do not overlap, and look as `spans` do when the later ones win.
pub(super) fn flatten(spans: &[Span], content: &str) -> Result<Vec<Span>> {
    if spans.len() > limits::TEXT_BYTES {
        return Err(Error::limit(tr!("a text is past the limit of 20,000 spans")));
    }
    spans.iter().try_for_each(|span| span.validate(content))?;
    let mut borders: Vec<usize> = spans.iter().flat_map(|span| [span.range.start, span.range.end]).collect();
    borders.sort_unstable();
    borders.dedup();
    let mut pieces: Vec<Span> = borders.windows(2).map(|pair| Span::new(pair[0]..pair[1])).collect();
    for span in spans.iter().rev() {
        let first = pieces.partition_point(|piece| piece.range.start < span.range.start);
        for piece in pieces[first..].iter_mut().take_while(|piece| piece.range.end <= span.range.end) {
            piece.fill_in(span);
        }
    }
    pieces.retain(|piece| !piece.looks_like(&Span::default()));
    pieces.dedup_by(|next, last| {
        let continues = last.range.end == next.range.start && last.looks_like(next);
        if continues {
            last.range.end = next.range.end;
        }
        continues
    });
    Ok(pieces)
}

/// The one of some flattened spans that covers the byte `index`.
pub(crate) fn span_at(spans: &[Span], index: usize) -> Option<&Span> {
    spans.get(spans.partition_point(|span| span.range.end <= index)).filter(|span| span.range.start <= index)
}

/// The flattened `spans` of `old`, on the same characters of `new`.
///
/// What was put in takes the look of what it replaced, or else of the character before it. If it was typed it
/// ends at `caret`, which decides where a letter went that was typed beside its like.
pub(super) fn carried_over(spans: &[Span], old: &str, new: &str, caret: Option<usize>) -> Vec<Span> {
    fn shared(a: impl Iterator<Item = char>, b: impl Iterator<Item = char>) -> usize {
        a.zip(b).take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum()
    }
    let caret = caret.unwrap_or_else(|| shared(old.chars(), new.chars()));
    let tail = shared(old.chars().rev(), new.get(caret..).unwrap_or_default().chars().rev());
    let (old_end, new_end) = (old.len() - tail, new.len() - tail);
    let head = shared(old[..old_end].chars(), new[..new_end].chars());
    let source = if old_end > head { head } else { head.saturating_sub(1) };
    let moved = |border: usize| match border {
        _ if border <= source => border,
        _ => new_end + border.saturating_sub(old_end),
    };
    spans.iter().map(|span| Span { range: moved(span.range.start)..moved(span.range.end), ..span.clone() }).collect()
}
