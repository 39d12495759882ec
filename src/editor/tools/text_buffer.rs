//! The characters being typed, with a caret and a selection. Positions are in bytes.

use std::ops::Range;
use unicode_segmentation::UnicodeSegmentation;

#[derive(Clone, Default)]
pub(super) struct TextBuffer {
    content: String,
    caret: usize,
    /// The other end of the selection.
    anchor: usize,
    /// What the input method is composing at the caret, and its own caret in that.
    preedit: (String, usize),
}

/// What an input method may know of the text: the finished characters, and places in them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Surrounding {
    pub text: String,
    pub caret: usize,
    pub anchor: usize,
    pub is_composing: bool,
}

impl TextBuffer {
    /// With the caret at the end.
    pub fn new(content: &str) -> Self {
        Self { content: content.into(), caret: content.len(), anchor: content.len(), ..Self::default() }
    }

    /// The finished characters, without what is being composed.
    pub fn content(&self) -> &str {
        &self.content
    }

    pub fn without_preedit(&self) -> Self {
        Self { preedit: Default::default(), ..self.clone() }
    }

    /// Takes other content. A caret at the end stays at the end.
    pub fn replace(&mut self, content: &str) {
        let caret = if self.caret == self.content.len() { content.len() } else { self.caret };
        *self = Self::new(content);
        self.move_to(caret, false);
    }

    /// Whether the character before the caret is white space.
    pub fn follows_space(&self) -> bool {
        self.content[..self.caret].ends_with(char::is_whitespace)
    }

    /// The content with the preedit in its place.
    pub fn shown(&self) -> String {
        [&self.content[..self.caret], &self.preedit.0, &self.content[self.caret..]].concat()
    }

    /// The caret in [`shown`](Self::shown).
    pub fn caret(&self) -> usize {
        self.caret + self.preedit.1
    }

    pub fn preedit(&self) -> Range<usize> {
        self.caret..self.caret + self.preedit.0.len()
    }

    pub fn selection(&self) -> Range<usize> {
        self.caret.min(self.anchor)..self.caret.max(self.anchor)
    }

    pub fn selected(&self) -> &str {
        &self.content[self.selection()]
    }

    /// Types over the selection, and ends any composing.
    pub fn insert(&mut self, text: &str) {
        let text: String = text
            .replace("\r\n", "\n")
            .replace('\r', "\n")
            .chars()
            .filter(|&c| !c.is_control() || matches!(c, '\n' | '\t'))
            .collect();
        let selection = self.selection();
        self.content.replace_range(selection.clone(), &text);
        self.preedit = Default::default();
        (self.caret, self.anchor) = (selection.start + text.len(), selection.start + text.len());
    }

    pub fn compose(&mut self, text: &str, caret: usize) {
        if !text.is_empty() {
            self.insert("");
        }
        self.preedit = (text.into(), text.floor_char_boundary(caret));
    }

    /// GTK refuses a selection that is longer than Wayland can carry, so of that it gets the end at the caret.
    pub fn surrounding(&self) -> Surrounding {
        const LONGEST_SELECTION: usize = 3_000;
        let anchor = self.anchor.clamp(self.caret.saturating_sub(LONGEST_SELECTION), self.caret + LONGEST_SELECTION);
        Surrounding {
            text: self.content.clone(),
            caret: self.caret,
            anchor: self.content.floor_char_boundary(anchor),
            is_composing: !self.preedit.0.is_empty(),
        }
    }

    /// Deletes the characters in `range`, which counts from the caret, as far as there are any. What
    /// is being composed stays.
    pub fn delete_surrounding(&mut self, range: &Range<isize>) {
        let caret = self.content[..self.caret].chars().count();
        let byte = |offset: isize| {
            self.content
                .char_indices()
                .nth(caret.saturating_add_signed(offset))
                .map_or(self.content.len(), |(at, _)| at)
        };
        let (start, end) = (byte(range.start), byte(range.end.max(range.start)));
        self.content.replace_range(start..end, "");
        for position in [&mut self.caret, &mut self.anchor] {
            *position -= (*position).clamp(start, end) - start;
        }
    }

    /// Moves the caret, and drags the selection along if `extend`. What is being composed is kept.
    pub fn move_to(&mut self, position: usize, extend: bool) {
        self.content = self.shown();
        self.preedit = Default::default();
        self.caret = self.content.floor_char_boundary(position);
        self.anchor = if extend { self.anchor } else { self.caret };
    }

    pub fn select(&mut self, range: Range<usize>) {
        self.move_to(range.start, false);
        self.move_to(range.end, true);
    }

    /// The word at the caret.
    pub fn word(&self) -> Range<usize> {
        let mut words = self.content.split_word_bound_indices().map(|(start, word)| start..start + word.len());
        words.rfind(|word| word.start <= self.caret).unwrap_or_default()
    }

    /// The line at the caret, without its break.
    pub fn line(&self) -> Range<usize> {
        let (before, after) = self.content.split_at(self.caret);
        before.rfind('\n').map_or(0, |at| at + 1)..self.caret + after.find('\n').unwrap_or(after.len())
    }

    /// One character as the user sees it, or one word, from the caret.
    pub fn step(&self, forward: bool, by_word: bool) -> usize {
        let (before, after) = self.content.split_at(self.caret);
        match (forward, by_word) {
            (true, false) => self.caret + after.graphemes(true).next().map_or(0, str::len),
            (false, false) => self.caret - before.graphemes(true).next_back().map_or(0, str::len),
            (true, true) => {
                self.caret + after.unicode_word_indices().next().map_or(after.len(), |(at, word)| at + word.len())
            }
            (false, true) => before.unicode_word_indices().next_back().map_or(0, |(at, _)| at),
        }
    }
}
