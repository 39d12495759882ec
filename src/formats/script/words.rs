//! Parts a script into lines and words.

use super::message::{Message, Severity};
use std::borrow::Cow;

/// How many characters of a line a message shows on each side of the place.
const CONTEXT: usize = 70;

/// A place in a script.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place<'a> {
    pub line: &'a str,
    pub number: usize,
    /// In bytes from the start of the line.
    pub offset: usize,
}

impl Place<'_> {
    pub const START: Place<'static> = Place { line: "", number: 1, offset: 0 };

    pub fn message(self, severity: Severity, text: impl ToString) -> Message {
        let (before, after) = self.line.split_at(self.offset);
        let count = before.chars().count();
        let before = printable(before.chars().skip(count.saturating_sub(CONTEXT)));
        // East Asian characters take two cells of a terminal.
        let indent: usize = before.chars().map(|c| 1 + usize::from(c >= '\u{2e80}')).sum();
        let excerpt = format!("    {before}{}\n    {:indent$}^", printable(after.chars().take(CONTEXT)).trim_end(), "");
        Message { severity, line: self.number, column: count + 1, text: text.to_string(), excerpt }
    }
}

/// A script must not be able to send control codes to the terminal.
fn printable(text: impl Iterator<Item = char>) -> String {
    text.map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// `word` in quotation marks, shortened if it is long.
pub(super) fn quoted(word: &str) -> String {
    format!("“{}{}”", printable(word.chars().take(40)), if word.chars().nth(40).is_some() { "…" } else { "" })
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    pub place: Place<'a>,
}

impl<'a> Word<'a> {
    pub fn error(self, text: impl ToString) -> Message {
        self.place.message(Severity::Error, text)
    }

    /// With plain hyphens for dashes and minus signs, and ASCII for full-width forms.
    fn plain(self) -> Cow<'a, str> {
        let plain = |c: char| match c {
            '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
            '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - 0xfee0) as u8),
            _ => c,
        };
        if self.text.is_ascii() { self.text.into() } else { self.text.chars().map(plain).collect::<String>().into() }
    }

    /// Whether this is the command or algorithm `name`, in any case, with or without its hyphen.
    pub fn is(self, name: &str) -> bool {
        let letters = |c: &char| !matches!(c, '-' | '_');
        let fold = |c: char| if matches!(c, 'é' | 'É') { 'e' } else { c.to_ascii_lowercase() };
        self.plain().chars().filter(letters).map(fold).eq(name.chars().filter(letters).map(fold))
    }

    /// The name that this is most likely a slip for.
    pub fn nearest<'n>(self, names: impl Iterator<Item = &'n str>) -> &'n str {
        let own: String = self.plain().chars().take(40).collect::<String>().to_lowercase();
        let likeness = |name: &&str| strsim::jaro_winkler(&own, &name.to_lowercase());
        names.max_by(|a, b| likeness(a).total_cmp(&likeness(b))).unwrap_or_default()
    }

    pub fn as_number(self) -> Option<f64> {
        self.plain().parse().ok().filter(|_| self.starts_like_number())
    }

    pub fn starts_like_number(self) -> bool {
        self.plain().starts_with(|c: char| c.is_ascii_digit() || matches!(c, '-' | '+' | '.'))
    }

    pub fn as_whole_number(self) -> Option<usize> {
        self.plain().parse().ok()
    }
}

/// The words of one line, up to its comment.
#[derive(Clone)]
pub(super) struct Words<'a>(Place<'a>);

fn is_space(c: char) -> bool {
    // Also zero-width spaces, stray byte-order marks, and the end-of-file mark of DOS.
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}' | '\u{1a}')
}

impl<'a> Iterator for Words<'a> {
    type Item = Word<'a>;

    fn next(&mut self) -> Option<Word<'a>> {
        let rest = self.0.line[self.0.offset..].trim_start_matches(is_space);
        if rest.is_empty() || rest.starts_with(['#', '%', '＃', '％']) || rest.starts_with("//") {
            return None;
        }
        let length = quotation_length(rest).or_else(|| rest.find(is_space)).unwrap_or(rest.len());
        let place = Place { offset: self.0.line.len() - rest.len(), ..self.0 };
        self.0.offset = place.offset + length;
        Some(Word { text: &rest[..length], place })
    }
}

/// If `text` starts with a quotation, its length with both marks. One that is never closed runs to
/// the end of the line.
fn quotation_length(text: &str) -> Option<usize> {
    let mut characters = text.char_indices();
    let closing = closing_mark(characters.next()?.1)?;
    while let Some((at, c)) = characters.next() {
        if c == '\\' {
            characters.next();
        } else if c == closing {
            return Some(at + c.len_utf8());
        }
    }
    Some(text.len())
}

/// What is between the marks of a whole quotation. `\n` starts a new line.
pub(super) fn quotation(word: &str) -> Option<String> {
    let mut characters = word.chars();
    let closing = closing_mark(characters.next()?)?;
    let mut text = String::new();
    loop {
        match characters.next()? {
            '\\' => text.extend(characters.next().map(|escaped| if escaped == 'n' { '\n' } else { escaped })),
            c if c == closing => return Some(text),
            c => text.push(c),
        }
    }
}

/// The name that an id stands for.
pub(super) fn unquoted(id: &str) -> Cow<'_, str> {
    quotation(id).map_or(id.into(), Cow::Owned)
}

/// The quotation that holds `text`.
pub(super) fn to_quotation(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\r', "").replace('\n', "\\n"))
}

/// `text` as one word, in quotation marks if it needs them.
pub(super) fn to_word(text: &str) -> String {
    let first = lines(text).next().and_then(|mut words| words.next());
    let is_bare = first.is_some_and(|word| word.text == text) && !text.starts_with(['"', '“']);
    if is_bare { text.into() } else { to_quotation(text) }
}

pub(super) fn closing_mark(opening: char) -> Option<char> {
    match opening {
        '"' => Some('"'),
        '“' => Some('”'),
        _ => None,
    }
}

/// The words of each line that has any, up to and including `exit`. LF, CRLF and CR all end a line.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Words<'_>> + Clone {
    let lines = text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
    let lines = lines.zip(1..).map(|(line, number)| Words(Place { line, number, offset: 0 }));
    lines
        .filter_map(|words| Some((words.clone().next()?, words)))
        .scan(false, |has_ended, (first, words)| (!std::mem::replace(has_ended, first.is("exit"))).then_some(words))
}
