//! Text as people save it: the one place where bytes become characters.

use crate::translation::tr;
use crate::{Error, Result};
use encoding_rs::{Encoding, GB18030, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// The encoding that `bytes` mark or betray, and the length of their byte-order mark.
fn marked(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    // UTF-16 without a mark shows by the zero half of each ASCII character.
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |offset: usize| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    Encoding::for_bom(bytes).or(match (zeros(0), zeros(1)) {
        (even, odd) if odd > start.len() / 8 && odd > 4 * even => Some((UTF_16LE, 0)),
        (even, odd) if even > start.len() / 8 && even > 4 * odd => Some((UTF_16BE, 0)),
        _ => None,
    })
}

/// Decodes a format that is Unicode by definition, unless it has `declared` otherwise.
pub(super) fn decode_strictly<'a>(bytes: &'a [u8], declared: Option<&'static Encoding>) -> Result<Cow<'a, str>> {
    let (encoding, mark) = marked(bytes).unwrap_or((declared.unwrap_or(UTF_8), 0));
    encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).ok_or_else(|| {
        let lossy = encoding.decode_without_bom_handling(&bytes[mark..]).0;
        let line = lossy.chars().take_while(|&c| c != char::REPLACEMENT_CHARACTER).filter(|&c| c == '\n').count() + 1;
        Error::format(tr!(
            "line {line}: the text is not valid {name}; save the file as UTF-8",
            line,
            name = encoding.name()
        ))
    })
}

/// Decodes a script: Unicode if it can be, and otherwise a legacy code page. That is a guess, and
/// its name comes with the text.
pub(super) fn decode(bytes: &[u8]) -> (Cow<'_, str>, Option<&'static str>) {
    if let Some((encoding, mark)) = marked(bytes).or_else(|| str::from_utf8(bytes).is_ok().then_some((UTF_8, 0))) {
        return (encoding.decode_without_bom_handling(&bytes[mark..]).0, None);
    }
    // Chinese comes in pairs of high bytes. Lone ones are Western accents, dashes and spaces.
    let is_chinese = bytes.windows(2).any(|pair| pair[0] > 0x80 && pair[1] > 0xa0)
        && GB18030.decode_without_bom_handling_and_without_replacement(bytes).is_some();
    let guess = if is_chinese { GB18030 } else { WINDOWS_1252 };
    (guess.decode_without_bom_handling(bytes).0, Some(guess.name()))
}
