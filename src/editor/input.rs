//! Input as plain values, with no toolkit in them.

use kurbo::{Point, Vec2};
use std::time::Duration;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Modifiers {
    pub shift: bool,
    pub control: bool,
    pub alt: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Button {
    Primary,
    Middle,
    Secondary,
}

/// One reading of the pointer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sample {
    pub at: Point,
    /// From 0 to 1, if it is a stylus.
    pub pressure: Option<f32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Escape,
    Enter,
    Backspace,
    Delete,
    Tab,
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    /// A lower-case letter, or the space bar.
    Char(char),
}

impl Key {
    /// One step in the way that an arrow key points, and zero for any other key.
    pub(super) fn direction(self) -> Vec2 {
        match self {
            Self::Left => Vec2::new(-1.0, 0.0),
            Self::Right => Vec2::new(1.0, 0.0),
            Self::Up => Vec2::new(0.0, -1.0),
            Self::Down => Vec2::new(0.0, 1.0),
            _ => Vec2::ZERO,
        }
    }
}

/// What the widget reports. Points are in the widget's coordinates.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Input {
    Press {
        sample: Sample,
        button: Button,
        time: Duration,
    },
    /// Every reading since the last event, the newest last.
    Motion(Vec<Sample>),
    Release,
    /// The pointer or the keyboard was taken away in mid-drag.
    Lost,
    /// The pointer has left the widget.
    Leave,
    KeyDown(Key),
    KeyUp(Key),
    /// The modifier keys have changed.
    Modifiers,
    /// Finished text from the input method or the clipboard.
    Commit(String),
    /// Text that is still being composed, and the byte of it that the caret is at.
    Preedit(String, usize),
}

/// What a tool sees: [`Input`] in scene coordinates, with clicks told from drags.
#[derive(Clone, Copy, Debug)]
pub(super) enum Event<'a> {
    /// The primary button went down, for the `clicks`th time in quick succession.
    Press {
        clicks: u32,
    },
    /// The pointer moved with the button down, further than a shaky click would.
    Drag(&'a [Sample]),
    /// It moved with the button down, but not yet that far.
    Tremble(&'a [Sample]),
    Hover,
    Release {
        dragged: bool,
    },
    SecondaryPress,
    Key(Key),
    Commit(&'a str),
    Preedit(&'a str, usize),
}
