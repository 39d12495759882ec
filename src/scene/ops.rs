//! What a shape paints, stated once.
//!
//! A shape is lowered into at most two operations, which may go on a layer of their own. Both
//! renderers, SVG, PDF, bounds, hit tests and the eraser work from these, and not from the style.
//! Lowering only borrows from the shape, so it allocates nothing.

use super::effect::Effect;
use super::geometry::Geometry;
use super::mask::Mask;
use super::paint::PaintRef;
use super::shape::Shape;
use super::soft_mask::SoftMask;
use super::stroke::{Pen, Stroke};
use super::style_extras::WidthMode;
use super::text::Text;
use crate::geometry::path_sink::{PathSink, even_scale, longest_radius};
use crate::geometry::stroke::{Cap, Join};
use crate::raster::blend::BlendMode;
use crate::raster::sampler::Sampling;
use crate::{Bitmap, FillAlgorithm, FillRule, Mode};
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
    pub paint: PaintRef<'a>,
    pub algorithm: FillAlgorithm,
    /// Whether a stroke runs along its edge. Pixel mode then rounds the two alike.
    pub meets_stroke: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Glyphs<'a> {
    pub text: &'a Text,
    pub outline: Outline<'a>,
    /// For the glyphs that have no colour from a span or from their font.
    pub paint: PaintRef<'a>,
    /// Whether a stroke runs along their edges. They are then not fitted to the pixels, since it is not.
    pub meets_stroke: bool,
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

    pub fn paint(&self) -> Option<PaintRef<'a>> {
        match self {
            Self::Fill(Fill { paint, .. })
            | Self::Stroke(Stroke { paint, .. })
            | Self::Glyphs(Glyphs { paint, .. }) => Some(*paint),
            Self::Image(_) => None,
        }
    }
}

/// How the operations of one shape meet the pixels.
#[derive(Clone, Copy)]
pub(crate) struct Quality {
    pub is_crisp: bool,
    pub sampling: Sampling,
}

/// The layer that a shape, a group or one of the scene's layers is painted on, and what is then done to
/// it, in the order of the fields.
#[derive(Clone, Copy)]
pub(crate) struct Compositing<'a> {
    /// What clipping and erasing have left. Only that is blurred, or casts a shadow.
    pub clips: &'a [Mask],
    pub effect: Effect,
    pub soft_mask: Option<&'a SoftMask>,
    pub opacity: f32,
    pub blend_mode: BlendMode,
    /// Places the clips and the soft mask.
    pub transform: Affine,
}

impl Compositing<'_> {
    pub fn fading(opacity: f32) -> Self {
        Self {
            clips: &[],
            effect: Effect::NONE,
            soft_mask: None,
            opacity,
            blend_mode: BlendMode::Normal,
            transform: Affine::IDENTITY,
        }
    }
}

/// Lowering.
impl Shape {
    /// What it paints, from the back to the front.
    #[inline(always)]
    pub(crate) fn ops(&self) -> impl DoubleEndedIterator<Item = Op<'_>> {
        // Each is lowered only when it is reached, which keeps it in registers.
        let is_behind = self.style.details().stroke_behind;
        (0..2).filter_map(
            #[inline(always)]
            move |turn| if (turn == 0) == is_behind { self.stroke().map(Op::Stroke) } else { self.inside() },
        )
    }

    #[inline]
    pub(crate) fn quality(&self) -> Quality {
        let details = self.style.details();
        Quality { is_crisp: details.crisp, sampling: details.sampling }
    }

    /// Whether it needs a layer of its own. Otherwise it is painted straight onto what is behind it.
    #[inline]
    pub(crate) fn has_layer(&self) -> bool {
        self.style.opacity < 1.0 || self.has_layer_when_opaque()
    }

    /// Whether its layer would only fade one coat of paint, which can as well be fainter itself.
    #[inline]
    pub(crate) fn is_only_faded(&self) -> bool {
        let is_one_coat = match &self.geometry {
            Geometry::Text(text) => text.spans().is_empty() && !text.glyphs(Mode::Smooth).has_pictures(),
            _ => true,
        };
        !self.has_layer_when_opaque() && is_one_coat && self.ops().count() == 1
    }

    #[inline]
    fn has_layer_when_opaque(&self) -> bool {
        let details = self.style.details();
        (!self.masks().is_empty() && !self.is_group())
            || self.soft_mask().is_some()
            || !details.effect.is_none()
            || details.blend_mode != BlendMode::Normal
            || (details.isolated && self.is_group())
    }

    #[inline]
    pub(crate) fn compositing(&self) -> Option<Compositing<'_>> {
        self.has_layer().then(|| Compositing {
            clips: if self.is_group() { &[] } else { self.masks() },
            effect: self.style.details().effect,
            soft_mask: self.soft_mask(),
            opacity: self.style.opacity,
            blend_mode: self.style.details().blend_mode,
            transform: self.transform,
        })
    }

    /// Takes away all of its [`compositing`](Self::compositing) but the clips.
    pub(crate) fn drop_layer(&mut self) {
        self.style.opacity = 1.0;
        self.set_soft_mask(None);
        self.style.change_details(|details| {
            details.effect = Effect::NONE;
            details.blend_mode = BlendMode::Normal;
        });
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
            Geometry::Text(text) => Some(Op::Glyphs(Glyphs {
                text,
                outline,
                paint: style.fill_ref().or(style.stroke_ref())?,
                meets_stroke: self.stroke_paint().is_some(),
            })),
            Geometry::Group => None,
            geometry => {
                let paint = style.fill_ref()?;
                (matches!(geometry, Geometry::Path(_)) || geometry.has_inside() || style.details().fills_open).then(
                    || {
                        Op::Fill(Fill {
                            outline,
                            rule: style.fill_rule,
                            paint,
                            algorithm: style.fill_algorithm,
                            meets_stroke: self.stroke_paint().is_some(),
                        })
                    },
                )
            }
        }
    }

    /// Whether it paints its inside.
    pub(crate) fn is_solid(&self) -> bool {
        self.inside().is_some()
    }

    /// The operation that paints along the outline.
    #[inline(always)]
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
    fn stroke_paint(&self) -> Option<PaintRef<'_>> {
        match self.geometry {
            Geometry::Image(_) | Geometry::Group => None,
            Geometry::Text(_) if self.style.fill.is_none() => None,
            _ => self.style.stroke_ref().filter(|_| self.style.width > 0.0),
        }
    }

    /// The pen that would stroke it.
    #[inline(always)]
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
        let details = style.details();
        let is_scaled = details.width_mode == WidthMode::Shape;
        Pen {
            scale: if is_scaled { longest_radius(self.transform) } else { 1.0 },
            is_stretched: is_scaled && even_scale(self.transform).is_none(),
            is_on_screen: details.width_mode == WidthMode::Screen,
            is_crisp: details.crisp,
            width: style.width,
            miter_limit: details.miter_limit,
            dash_offset: details.dash_offset,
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
