//! How a shape is painted.

use super::style_extras::StyleExtras;
use crate::geometry::FillRule;
use crate::geometry::stroke::{Cap, Join};
use crate::translation::tr;
use crate::{Color, Error, Result, limits};
use std::sync::Arc;

/// How a shape is painted. The default is a black stroke one unit wide, with no fill.
///
/// ```
/// use easel::{Color, Dash, Style};
///
/// let mut style = Style::stroked(Color::BLACK, 2.0).with_fill(Color::rgb(255, 220, 0));
/// style.dash = Dash::new(&[6.0, 3.0])?;
/// # Ok::<(), easel::Error>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "widget", derive(glib::Boxed), boxed_type(name = "EaselStyle", nullable))]
#[non_exhaustive]
pub struct Style {
    /// The outline's colour. Text that has no fill is written in this colour instead.
    pub stroke: Option<Color>,
    /// The colour inside a closed shape, a path or text. For a gradient or a pattern, see
    /// [`set_fill_paint`](Self::set_fill_paint).
    pub fill: Option<Color>,
    /// The stroke's width. It is in scene units, whatever the shape's transform, unless the
    /// [`width_mode`](Self::width_mode) says otherwise.
    pub width: f64,
    /// The ends of the stroke and of its dashes.
    pub cap: Cap,
    /// The stroke's corners.
    pub join: Join,
    /// The stroke's dashes.
    pub dash: Dash,
    /// Whether an open outline starts with an arrowhead.
    pub start_arrow: bool,
    /// Whether an open outline ends with an arrowhead.
    pub end_arrow: bool,
    /// Which parts of a self-crossing or nested outline are filled.
    pub fill_rule: FillRule,
    /// From 0 to 1. It fades the finished shape or group as a whole.
    pub opacity: f32,
    /// Draws straight pieces in pixel mode.
    pub line_algorithm: LineAlgorithm,
    /// Draws circles in pixel mode.
    pub circle_algorithm: CircleAlgorithm,
    /// Fills in pixel mode.
    pub fill_algorithm: FillAlgorithm,
    pub(crate) extras: Option<Arc<StyleExtras>>,
}

impl PartialEq for Style {
    /// A gradient or a pattern that a colour has replaced does not count.
    fn eq(&self, other: &Self) -> bool {
        let plain = |style: &Self| {
            let Self {
                stroke: _,
                fill: _,
                dash: _,
                extras: _,
                width,
                cap,
                join,
                start_arrow,
                end_arrow,
                fill_rule,
                opacity,
                line_algorithm,
                circle_algorithm,
                fill_algorithm,
            } = *style;
            (
                width,
                cap,
                join,
                start_arrow,
                end_arrow,
                fill_rule,
                opacity,
                line_algorithm,
                circle_algorithm,
                fill_algorithm,
            )
        };
        plain(self) == plain(other)
            && self.dash == other.dash
            && self.fill_ref() == other.fill_ref()
            && self.stroke_ref() == other.stroke_ref()
            && self.details() == other.details()
    }
}

impl Default for Style {
    fn default() -> Self {
        Self {
            stroke: Some(Color::BLACK),
            fill: None,
            width: 1.0,
            cap: Cap::default(),
            join: Join::default(),
            dash: Dash::SOLID,
            start_arrow: false,
            end_arrow: false,
            fill_rule: FillRule::default(),
            opacity: 1.0,
            line_algorithm: LineAlgorithm::default(),
            circle_algorithm: CircleAlgorithm::default(),
            fill_algorithm: FillAlgorithm::default(),
            extras: None,
        }
    }
}

impl Style {
    /// An outline with no fill.
    pub fn stroked(color: Color, width: f64) -> Self {
        Self { stroke: Some(color), width, ..Self::default() }
    }

    /// A fill with no outline.
    pub fn filled(color: Color) -> Self {
        Self { stroke: None, fill: Some(color), ..Self::default() }
    }

    /// This style with a fill as well.
    #[must_use]
    pub fn with_fill(mut self, color: Color) -> Self {
        self.set_fill_paint(Some(color.into()));
        self
    }

    pub(crate) fn validate(&self) -> Result<()> {
        if self.width > limits::STROKE_WIDTH {
            return Err(Error::limit(tr!("a stroke width of {width} is past the limit of 10,000", width = self.width)));
        }
        if self.width.is_nan() || self.width < 0.0 {
            return Err(Error::invalid(tr!("a stroke width must be 0 or more, not {width}", width = self.width)));
        }
        if self.extras.is_some() {
            self.validate_extras()?;
        }
        check_opacity(self.opacity)
    }
}

pub(crate) fn check_opacity(opacity: f32) -> Result<()> {
    match (0.0..=1.0).contains(&opacity) {
        true => Ok(()),
        false => Err(Error::invalid(tr!("an opacity must be from 0 to 1, not {opacity}", opacity))),
    }
}

/// A repeating pattern of lengths, on and off in turn, in scene units.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Dash(Option<Arc<Vec<f64>>>);

impl Dash {
    /// No dashes.
    pub const SOLID: Self = Self(None);

    /// An odd number of lengths is used twice over, as in SVG, and none means solid. A dash of
    /// length 0 is a dot if the stroke has round or square caps.
    pub fn new(lengths: &[f64]) -> Result<Self> {
        if lengths.is_empty() {
            return Ok(Self::SOLID);
        }
        let pattern = lengths.repeat(1 + lengths.len() % 2);
        if pattern.len() > 256 {
            return Err(Error::limit(tr!("a dash pattern is past the limit of 256 lengths")));
        }
        if let Some(bad) = lengths.iter().find(|length| !(0.0..=limits::COORDINATE).contains(length)) {
            return Err(Error::invalid(tr!("a dash length must be from 0 to 1e9, not {bad}", bad)));
        }
        if lengths.iter().sum::<f64>() == 0.0 {
            return Err(Error::invalid(tr!("a dash pattern needs a length that is more than 0")));
        }
        Ok(Self(Some(Arc::new(pattern))))
    }

    /// The lengths, an even number of them. Empty if solid.
    pub fn lengths(&self) -> &[f64] {
        self.0.as_ref().map_or(&[], |lengths| lengths)
    }
}

/// The classic line algorithms. See [`raster`](crate::raster).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselLineAlgorithm"))]
#[non_exhaustive]
pub enum LineAlgorithm {
    /// Integers only.
    #[default]
    Bresenham,
    /// Adds the slope at each step.
    Dda,
    /// One pixel for each x, so steep lines have gaps.
    Naive,
}

/// The classic circle algorithms. See [`raster`](crate::raster).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselCircleAlgorithm"))]
#[non_exhaustive]
pub enum CircleAlgorithm {
    /// Tests the midpoint between two candidates.
    #[default]
    Midpoint,
    /// Compares the errors of two candidates.
    Bresenham,
}

/// The classic fill algorithms, which all give the same pixels. See [`raster`](crate::raster).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselFillAlgorithm"))]
#[non_exhaustive]
pub enum FillAlgorithm {
    /// An active edge table.
    #[default]
    Scanline,
    /// XOR edge fill. It knows only the even-odd rule, and leaves the other to the scanline fill.
    Edge,
    /// Seed fill by spans.
    Seed,
}
