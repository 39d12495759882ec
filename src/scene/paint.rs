//! What a fill, a stroke or a text is painted with.

use super::pattern::Pattern;
use crate::Color;
use crate::raster::gradient::Gradient;
use kurbo::Affine;

/// A colour, a gradient or a pattern. The last two lie in the shape's own coordinates, so they move,
/// turn and stretch with it.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "widget", derive(glib::Boxed), boxed_type(name = "EaselPaint", nullable))]
#[non_exhaustive]
pub enum Paint {
    /// One colour all over.
    Color(Color),
    /// Colours that blend into each other.
    Gradient(Gradient),
    /// A picture or some shapes, repeated.
    Pattern(Pattern),
}

impl Paint {
    /// This paint with `transform` applied after its own.
    #[must_use]
    pub fn transformed(self, transform: Affine) -> Self {
        match self {
            Self::Color(_) => self,
            Self::Gradient(gradient) => gradient.transformed(transform).into(),
            Self::Pattern(pattern) => pattern.transformed(transform).into(),
        }
    }

    #[inline]
    pub(crate) fn borrowed(&self) -> PaintRef<'_> {
        match self {
            Self::Color(color) => PaintRef::Color(*color),
            Self::Gradient(gradient) => PaintRef::Gradient(gradient),
            Self::Pattern(pattern) => PaintRef::Pattern(pattern),
        }
    }
}

impl From<Color> for Paint {
    fn from(color: Color) -> Self {
        Self::Color(color)
    }
}

impl From<Gradient> for Paint {
    fn from(gradient: Gradient) -> Self {
        Self::Gradient(gradient)
    }
}

impl From<Pattern> for Paint {
    fn from(pattern: Pattern) -> Self {
        Self::Pattern(pattern)
    }
}

/// A [`Paint`] that is free to copy.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum PaintRef<'a> {
    Color(Color),
    Gradient(&'a Gradient),
    Pattern(&'a Pattern),
}

impl PaintRef<'_> {
    pub fn to_paint(self) -> Paint {
        match self {
            Self::Color(color) => color.into(),
            Self::Gradient(gradient) => gradient.clone().into(),
            Self::Pattern(pattern) => pattern.clone().into(),
        }
    }

    #[inline]
    pub fn as_color(self) -> Option<Color> {
        if let Self::Color(color) = self { Some(color) } else { None }
    }

    /// The one colour that stands for it.
    pub fn fallback(self) -> Color {
        match self {
            Self::Color(color) => color,
            Self::Gradient(gradient) => gradient.average(),
            Self::Pattern(pattern) => pattern.fallback(),
        }
    }

    /// From its coordinates to the shape's.
    pub fn transform(self) -> Affine {
        match self {
            Self::Color(_) => Affine::IDENTITY,
            Self::Gradient(gradient) => gradient.transform(),
            Self::Pattern(pattern) => pattern.transform(),
        }
    }
}
