//! What a shape paints, stated once.
//!
//! A shape is lowered into at most two operations, which may go on a layer of their own. Both
//! renderers, SVG, PDF, bounds, hit tests and the eraser work from these, and not from the style.
//! Lowering only borrows from the shape, so it allocates nothing.

use super::geometry::Geometry;
use super::shape::{Mask, Shape};
use super::stroke::{Pen, Stroke};
use super::text::Text;
use crate::geometry::path_sink::PathSink;
use crate::geometry::stroke::{Cap, Join};
use crate::{Bitmap, Color, FillAlgorithm, FillRule};
use kurbo::{Affine, BezPath};

#[derive(Clone, Copy)]
pub(crate) enum Op<'a> {
    Fill(Fill<'a>),
    Stroke(Stroke<'a>),
    Glyphs(Glyphs<'a>),
    Image(Image<'a>),
}

/// Geometry in its place. It keeps its kind, so that pixel mode can pick a classic algorithm.
#[derive(Clone, Copy)]
pub(crate) struct Outline<'a> {
    pub geometry: &'a Geometry,
    /// From the shape's own coordinates to the scene's.
    pub transform: &'a Affine,
}

impl Outline<'_> {
    /// Gives `sink` the outline under `view`, within `tolerance` after it.
    #[inline]
    pub fn trace(self, view: Affine, tolerance: f64, sink: &mut impl PathSink) {
        self.geometry.trace(view * *self.transform, tolerance, sink);
    }

    /// The outline in scene coordinates.
    pub fn to_path(self, tolerance: f64) -> BezPath {
        self.geometry.to_path(*self.transform, tolerance)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Fill<'a> {
    pub outline: Outline<'a>,
    pub rule: FillRule,
    pub paint: Color,
    pub algorithm: FillAlgorithm,
    /// Whether a stroke runs along its edge. Pixel mode then rounds the two alike.
    pub meets_stroke: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Glyphs<'a> {
    pub text: &'a Text,
    pub outline: Outline<'a>,
    pub paint: Color,
}

#[derive(Clone, Copy)]
pub(crate) struct Image<'a> {
    pub bitmap: &'a Bitmap,
    /// The picture's rectangle.
    pub outline: Outline<'a>,
}

impl<'a> Op<'a> {
    /// The outline and the rule of the area that it covers. A stroke has none.
    #[inline]
    pub fn area(&self) -> Option<(Outline<'a>, FillRule)> {
        match self {
            Self::Fill(fill) => Some((fill.outline, fill.rule)),
            Self::Glyphs(Glyphs { outline, .. }) | Self::Image(Image { outline, .. }) => {
                Some((*outline, FillRule::NonZero))
            }
            Self::Stroke(_) => None,
        }
    }

    pub fn paint(&self) -> Option<Color> {
        match self {
            Self::Fill(Fill { paint, .. })
            | Self::Stroke(Stroke { paint, .. })
            | Self::Glyphs(Glyphs { paint, .. }) => Some(*paint),
            Self::Image(_) => None,
        }
    }
}

/// What happens to a shape, a group or one of the scene's layers as a whole, once it is painted.
#[derive(Clone, Copy)]
pub(crate) struct Compositing<'a> {
    /// What clipping and erasing have left.
    pub clips: &'a [Mask],
    /// Places the clips.
    pub transform: Affine,
    pub opacity: f32,
}

impl Compositing<'_> {
    pub fn fading(opacity: f32) -> Self {
        Self { clips: &[], transform: Affine::IDENTITY, opacity }
    }
}

/// Lowering.
impl Shape {
    /// What it paints, from the back to the front.
    #[inline]
    pub(crate) fn ops(&self) -> impl DoubleEndedIterator<Item = Op<'_>> {
        self.inside().into_iter().chain(self.stroke().map(Op::Stroke))
    }

    /// `None` if its operations can go straight onto what is behind it.
    #[inline]
    pub(crate) fn compositing(&self) -> Option<Compositing<'_>> {
        let is_plain = self.style.opacity == 1.0 && self.masks().is_empty();
        (!is_plain).then(|| Compositing { clips: self.masks(), transform: self.transform, opacity: self.style.opacity })
    }

    #[inline]
    pub(crate) fn outline(&self) -> Outline<'_> {
        Outline { geometry: &self.geometry, transform: &self.transform }
    }

    /// The operation that paints within the outline.
    #[inline]
    pub(crate) fn inside(&self) -> Option<Op<'_>> {
        let (style, outline) = (&self.style, self.outline());
        match &self.geometry {
            Geometry::Image(bitmap) => Some(Op::Image(Image { bitmap, outline })),
            // Text that has no fill is written in the stroke's colour.
            Geometry::Text(text) => Some(Op::Glyphs(Glyphs { text, outline, paint: style.fill.or(style.stroke)? })),
            geometry => {
                let paint = style.fill?;
                (matches!(geometry, Geometry::Path(_)) || geometry.has_inside()).then(|| {
                    Op::Fill(Fill {
                        outline,
                        rule: style.fill_rule,
                        paint,
                        algorithm: style.fill_algorithm,
                        meets_stroke: self.stroke_paint().is_some(),
                    })
                })
            }
        }
    }

    /// Whether it paints its inside.
    pub(crate) fn is_solid(&self) -> bool {
        self.inside().is_some()
    }

    /// The operation that paints along the outline.
    #[inline]
    pub(crate) fn stroke(&self) -> Option<Stroke<'_>> {
        let paint = self.stroke_paint()?;
        Some(Stroke {
            outline: self.outline(),
            pen: self.pen(),
            paint,
            line_algorithm: self.style.line_algorithm,
            circle_algorithm: self.style.circle_algorithm,
        })
    }

    #[inline]
    fn stroke_paint(&self) -> Option<Color> {
        match self.geometry {
            Geometry::Image(_) | Geometry::Group => None,
            Geometry::Text(_) if self.style.fill.is_none() => None,
            _ => self.style.stroke.filter(|_| self.style.width > 0.0),
        }
    }

    /// The pen that would stroke it.
    #[inline]
    pub(crate) fn pen(&self) -> Pen<'_> {
        let style = &self.style;
        let (cap, join) = match self.geometry {
            Geometry::Freehand { .. } | Geometry::Cube { .. } => (Cap::Round, Join::Round),
            // These have no corners, and a cusp must not grow a mitre.
            Geometry::Circle { .. }
            | Geometry::Ellipse { .. }
            | Geometry::Arc { .. }
            | Geometry::Bezier(_)
            | Geometry::BSpline(_) => (style.cap, Join::Round),
            _ => (style.cap, style.join),
        };
        let has_arrows = (style.start_arrow || style.end_arrow)
            && !matches!(self.geometry, Geometry::Cube { .. })
            && !self.geometry.is_closed();
        Pen {
            width: style.width,
            cap,
            join,
            dashes: style.dash.lengths(),
            start_arrow: has_arrows && style.start_arrow,
            end_arrow: has_arrows && style.end_arrow,
        }
    }

    /// How far the stroke can reach beyond the outline.
    #[inline]
    pub(crate) fn reach(&self) -> f64 {
        self.stroke().map_or(0.0, |stroke| stroke.reach())
    }
}
