//! Undo and redo within a text that is being typed. To the document, all of it is one step.

use super::text_buffer::TextBuffer;
use crate::scene::history::Direction;
use crate::{Font, Style, Text};

/// Each holds the whole text, of up to 20,000 bytes.
const MOST_STATES: usize = 1_000;

#[derive(Clone)]
pub(super) struct TextState {
    pub buffer: TextBuffer,
    /// The options, and the spans on the characters that there were.
    pub text: Text,
    pub font: Font,
    pub style: Style,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stroke {
    /// One character was typed.
    Character,
    Deletion,
    /// Anything else, such as a paste or a new colour.
    Other,
}

#[derive(Default)]
pub(super) struct TypingHistory {
    undoable: Vec<TextState>,
    redoable: Vec<TextState>,
    /// The last stroke, and where it left the caret.
    last: Option<(Stroke, usize)>,
}

impl TypingHistory {
    pub fn is_empty(&self) -> bool {
        self.undoable.is_empty() && self.redoable.is_empty()
    }

    pub fn can(&self, direction: Direction) -> bool {
        match direction {
            Direction::Undo => !self.undoable.is_empty(),
            Direction::Redo => !self.redoable.is_empty(),
        }
    }

    /// Records a change. A word with the space after it is undone at once, and so is a run of deletions.
    pub fn note(&mut self, before: TextState, after: &TextBuffer, stroke: Stroke) {
        let starts_word = stroke == Stroke::Character && before.buffer.follows_space() && !after.follows_space();
        let goes_on = stroke != Stroke::Other
            && self.last == Some((stroke, before.buffer.selection().start))
            && before.buffer.selection().is_empty()
            && !starts_word;
        if !goes_on {
            if self.undoable.len() == MOST_STATES {
                self.undoable.remove(0);
            }
            self.undoable.push(before);
        }
        self.redoable.clear();
        self.last = Some((stroke, after.selection().start));
    }

    /// Trades the present state for the one before or after it.
    pub fn travel(&mut self, direction: Direction, now: TextState) -> Option<TextState> {
        let (from, to) = match direction {
            Direction::Undo => (&mut self.undoable, &mut self.redoable),
            Direction::Redo => (&mut self.redoable, &mut self.undoable),
        };
        let state = from.pop()?;
        to.push(now);
        self.last = None;
        Some(state)
    }
}
