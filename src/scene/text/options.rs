//! How a text's lines are set.

use crate::translation::tr;
use crate::{Error, Result, limits};

/// Which side of a text's frame is at its origin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselAnchor"))]
#[non_exhaustive]
pub enum Anchor {
    /// The left, or the right if the direction is set to right to left.
    #[default]
    Start,
    /// The middle.
    Middle,
    /// The other side.
    End,
}

/// Which height of a text's frame is at its origin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselVerticalAnchor"))]
#[non_exhaustive]
pub enum VerticalAnchor {
    /// The top.
    #[default]
    Top,
    /// The middle.
    Middle,
    /// The baseline of the first line.
    Baseline,
    /// The bottom.
    Bottom,
}

/// Where each line lies within a text's frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselAlignment"))]
#[non_exhaustive]
pub enum Alignment {
    /// At the side where reading starts.
    #[default]
    Start,
    /// In the middle.
    Center,
    /// At the other side.
    End,
    /// Stretched to the wrapping width, except for the last line of a paragraph.
    Justify,
}

/// The way that a text's paragraphs read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselDirection"))]
#[non_exhaustive]
pub enum Direction {
    /// That of each paragraph's first letter.
    #[default]
    Auto,
    /// Left to right.
    LeftToRight,
    /// Right to left.
    RightToLeft,
}

/// How a text's lines are set. By default they are not wrapped, and hang from their top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "widget", derive(glib::Boxed), boxed_type(name = "EaselTextOptions", nullable))]
#[non_exhaustive]
pub struct Options {
    /// Which side of the frame is at the origin.
    pub anchor: Anchor,
    /// Which height of the frame is at the origin.
    pub vertical_anchor: VerticalAnchor,
    /// Where each line lies within the frame.
    pub alignment: Alignment,
    /// The frame's width. Lines wrap to it between words, or within a word that is longer.
    pub width: Option<f64>,
    /// The most lines to show. If there is more text, the last ends with an ellipsis.
    pub max_lines: Option<u32>,
    /// The distance between baselines, as a factor on the font's own. It is from 0.1 to 100.
    pub line_spacing: f64,
    /// The way that the paragraphs read.
    pub direction: Direction,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            anchor: Anchor::Start,
            vertical_anchor: VerticalAnchor::Top,
            alignment: Alignment::Start,
            width: None,
            max_lines: None,
            line_spacing: 1.0,
            direction: Direction::Auto,
        }
    }
}

impl Options {
    pub(super) fn validate(&self, content: &str) -> Result<()> {
        if let Some(width) = self.width.filter(|width| !(*width > 0.0 && *width <= limits::COORDINATE)) {
            return Err(Error::invalid(tr!(
                "a wrapping width must be more than 0 and at most 1e9, not {width}",
                width
            )));
        }
        if self.max_lines == Some(0) {
            return Err(Error::invalid(tr!("a text must be allowed at least one line")));
        }
        if !(0.1..=100.0).contains(&self.line_spacing) {
            return Err(Error::invalid(tr!(
                "a line spacing must be from 0.1 to 100, not {line_spacing}",
                line_spacing = self.line_spacing
            )));
        }
        // Pango measures the height in 32 bits too. Any character may wrap to a line of its own.
        let breaks = content.chars().filter(|&c| self.width.is_some() || c.is_control() || c > '\u{2027}');
        if self.line_spacing > 1.0 && breaks.count() as f64 * self.line_spacing > limits::TEXT_BYTES as f64 {
            return Err(Error::limit(tr!(
                "the text is too long for a line spacing of {line_spacing}",
                line_spacing = self.line_spacing
            )));
        }
        Ok(())
    }

    /// The share of the frame's width that lies left of the origin.
    pub(crate) fn share_left(&self) -> f64 {
        match (self.anchor, self.direction == Direction::RightToLeft) {
            (Anchor::Middle, _) => 0.5,
            (Anchor::Start, false) | (Anchor::End, true) => 0.0,
            (Anchor::Start, true) | (Anchor::End, false) => 1.0,
        }
    }
}
