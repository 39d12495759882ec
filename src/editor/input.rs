//! Input as plain values, with no toolkit in them.

use super::commands::Command;
use super::style_change::StyleChange;
use kurbo::{Point, Vec2};
use std::ops::Range;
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
    /// Any other, by its number. Only a host has a use for it.
    Other(u32),
}

/// What the user points with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Device {
    /// A mouse, a touchpad or the tip of a pen.
    #[default]
    Pointer,
    /// The far end of a pen.
    Eraser,
    Finger,
}

/// One reading of the pointer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sample {
    pub at: Point,
    /// From 0 to 1. Only a pen has it, and not in every reading.
    pub pressure: Option<f32>,
    pub device: Device,
}

impl From<Point> for Sample {
    fn from(at: Point) -> Self {
        Self { at, pressure: None, device: Device::Pointer }
    }
}

/// The desktop's settings that tell clicks, double clicks and drags apart. Distances are in the
/// widget's pixels, along either axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Thresholds {
    pub double_click_time: Duration,
    pub double_click_distance: f64,
    pub drag_distance: f64,
}

impl Default for Thresholds {
    fn default() -> Self {
        Self { double_click_time: Duration::from_millis(400), double_click_distance: 5.0, drag_distance: 8.0 }
    }
}

impl Thresholds {
    /// The two taps of a finger land further apart than any desktop allows a mouse.
    const DOUBLE_TAP_DISTANCE: f64 = 20.0;

    pub(crate) fn is_drag(self, moved: Vec2) -> bool {
        moved.x.abs().max(moved.y.abs()) > self.drag_distance
    }

    pub(crate) fn is_double_click(self, waited: Duration, moved: Vec2, device: Device) -> bool {
        let least = if device == Device::Finger { Self::DOUBLE_TAP_DISTANCE } else { 0.0 };
        waited < self.double_click_time && moved.x.abs().max(moved.y.abs()) <= self.double_click_distance.max(least)
    }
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
    /// The pointer is here, on an errand of the host's that no tool is to hear of.
    Track(Sample),
    Release,
    /// The pointer or the keyboard was taken away in mid-drag.
    Lost,
    /// The press was not meant for the tool after all, so even what it selected is taken back.
    Withdraw,
    /// Two fingers take what was at `from` to `to`, and to this zoom.
    Pinch {
        from: Point,
        to: Point,
        zoom: f64,
    },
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
    /// The input method deletes these characters, counted from the caret.
    DeleteSurrounding(Range<isize>),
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
    DeleteSurrounding(&'a Range<isize>),
    /// One that the tool has said it takes.
    Command(Command),
    /// For a tool that has a style of its own to show.
    Restyle(&'a StyleChange),
}
