//! One change to a style, which leaves the rest of it alone.

use crate::{Cap, CircleAlgorithm, Color, Dash, FillAlgorithm, FillRule, Join, LineAlgorithm, Style};

/// A new value for one field of a [`Style`], for [`Canvas::restyle`](crate::Canvas::restyle).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum StyleChange {
    /// [`Style::stroke`].
    Stroke(Option<Color>),
    /// [`Style::fill`].
    Fill(Option<Color>),
    /// Exchanges the stroke and fill paints.
    SwapColors,
    /// [`Style::width`].
    Width(f64),
    /// [`Style::cap`].
    Cap(Cap),
    /// [`Style::join`].
    Join(Join),
    /// [`Style::dash`].
    Dash(Dash),
    /// [`Style::start_arrow`] and [`Style::end_arrow`].
    Arrows(bool, bool),
    /// [`Style::fill_rule`].
    FillRule(FillRule),
    /// [`Style::opacity`].
    Opacity(f32),
    /// [`Style::line_algorithm`].
    LineAlgorithm(LineAlgorithm),
    /// [`Style::circle_algorithm`].
    CircleAlgorithm(CircleAlgorithm),
    /// [`Style::fill_algorithm`].
    FillAlgorithm(FillAlgorithm),
    /// Every field.
    All(Style),
}

impl StyleChange {
    pub(crate) fn apply(&self, style: &mut Style) {
        match self.clone() {
            Self::Stroke(colour) => style.set_stroke_paint(colour.map(Into::into)),
            Self::Fill(colour) => style.set_fill_paint(colour.map(Into::into)),
            Self::SwapColors => style.swap_paints(),
            Self::Width(width) => style.width = width,
            Self::Cap(cap) => style.cap = cap,
            Self::Join(join) => style.join = join,
            Self::Dash(dash) => style.dash = dash,
            Self::Arrows(start, end) => (style.start_arrow, style.end_arrow) = (start, end),
            Self::FillRule(rule) => style.fill_rule = rule,
            Self::Opacity(opacity) => style.opacity = opacity,
            Self::LineAlgorithm(algorithm) => style.line_algorithm = algorithm,
            Self::CircleAlgorithm(algorithm) => style.circle_algorithm = algorithm,
            Self::FillAlgorithm(algorithm) => style.fill_algorithm = algorithm,
            Self::All(all) => *style = all,
        }
    }
}
