//! The parts of a style that most shapes leave alone, and so pay one word for.

use super::effect::{Effect, Shadow};
use super::paint::{Paint, PaintRef};
use super::style::Style;
use crate::geometry::stroke::MITER_LIMIT;
use crate::raster::blend::BlendMode;
use crate::raster::sampler::Sampling;
use crate::translation::tr;
use crate::{Color, Error, Result, limits};
use std::sync::Arc;

/// What a stroke's width, dashes and arrowheads are measured in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselWidthMode"))]
#[non_exhaustive]
pub enum WidthMode {
    /// Scene units. The stroke grows with the zoom, but not with the shape.
    #[default]
    Scene,
    /// The shape's own units. Its transform scales and stretches the stroke, as in SVG.
    Shape,
    /// Pixels of the screen, at any zoom. In a rendered picture they are its pixels. Where there are
    /// none, as in bounds, in PDF and in pixel mode, the stroke is as it shows at 100%.
    Screen,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Details {
    pub miter_limit: f64,
    pub dash_offset: f64,
    pub width_mode: WidthMode,
    pub stroke_behind: bool,
    pub fills_open: bool,
    pub crisp: bool,
    pub sampling: Sampling,
    pub blend_mode: BlendMode,
    pub isolated: bool,
    pub effect: Effect,
}

impl Details {
    pub const DEFAULT: Self = Self {
        miter_limit: MITER_LIMIT,
        dash_offset: 0.0,
        width_mode: WidthMode::Scene,
        stroke_behind: false,
        fills_open: false,
        crisp: false,
        sampling: Sampling::Smooth,
        blend_mode: BlendMode::Normal,
        isolated: false,
        effect: Effect::NONE,
    };
}

#[derive(Clone, Debug)]
pub(crate) struct StyleExtras {
    fill: Option<Arc<Backed>>,
    stroke: Option<Arc<Backed>>,
    details: Details,
}

/// A gradient or a pattern, and the colour that stands for it in the style's public field. It counts only
/// while the field holds that colour, so a host that knows only colours gets the one that it sets.
#[derive(Debug)]
struct Backed {
    paint: Paint,
    fallback: Color,
}

static PLAIN: StyleExtras = StyleExtras { fill: None, stroke: None, details: Details::DEFAULT };

#[inline]
fn in_force(field: Option<Color>, backed: &Option<Arc<Backed>>) -> Option<PaintRef<'_>> {
    match backed {
        Some(backed) if field == Some(backed.fallback) => Some(backed.paint.borrowed()),
        _ => field.map(PaintRef::Color),
    }
}

/// The value of the public field for `paint`, and what goes behind it.
fn split(paint: Option<Paint>) -> (Option<Color>, Option<Arc<Backed>>) {
    match paint {
        None => (None, None),
        Some(Paint::Color(color)) => (Some(color), None),
        Some(paint) => {
            let fallback = paint.borrowed().fallback();
            (Some(fallback), Some(Arc::new(Backed { paint, fallback })))
        }
    }
}

/// A getter with the given documentation, and its setter.
macro_rules! details {
    ($($(#[$doc:meta])* $name:ident, $set:ident: $type:ty = $($field:ident).+;)*) => {$(
        $(#[$doc])*
        pub fn $name(&self) -> $type {
            self.details().$($field).+
        }

        #[doc = concat!("Sets [`", stringify!($name), "`](Self::", stringify!($name), ").")]
        pub fn $set(&mut self, value: $type) {
            self.change_details(|details| details.$($field).+ = value);
        }
    )*};
}

/// Paints, effects and finer points. The types are in [`paint`](crate::paint).
impl Style {
    /// A fill of any paint, with no outline.
    pub fn painted(paint: impl Into<Paint>) -> Self {
        let mut style = Self { stroke: None, ..Self::default() };
        style.set_fill_paint(Some(paint.into()));
        style
    }

    /// What it fills with.
    pub fn fill_paint(&self) -> Option<Paint> {
        self.fill_ref().map(PaintRef::to_paint)
    }

    /// Fills with any paint. [`fill`](Self::fill) becomes a colour that stands for it, and setting that field
    /// to another colour paints in that colour again.
    pub fn set_fill_paint(&mut self, paint: Option<Paint>) {
        let (color, backed) = split(paint);
        self.fill = color;
        self.change_extras(|extras| extras.fill = backed);
    }

    /// What it strokes with.
    pub fn stroke_paint(&self) -> Option<Paint> {
        self.stroke_ref().map(PaintRef::to_paint)
    }

    /// As [`set_fill_paint`](Self::set_fill_paint), for the stroke.
    pub fn set_stroke_paint(&mut self, paint: Option<Paint>) {
        let (color, backed) = split(paint);
        self.stroke = color;
        self.change_extras(|extras| extras.stroke = backed);
    }

    details! {
        /// The longest mitre, in stroke widths, before a corner is bevelled. It is from 1 to 100, and 4 at first.
        miter_limit, set_miter_limit: f64 = miter_limit;
        /// How far into its dash pattern the stroke starts.
        dash_offset, set_dash_offset: f64 = dash_offset;
        /// What the stroke's width, dashes and arrowheads are measured in.
        width_mode, set_width_mode: WidthMode = width_mode;
        /// Whether the stroke is painted behind the fill, as for a halo around a label.
        stroke_behind, set_stroke_behind: bool = stroke_behind;
        /// Whether an open outline is filled too, as if a line joined its ends.
        fills_open, set_fills_open: bool = fills_open;
        /// Whether each pixel is wholly in the shape or out of it. Shapes that abut then show no seam, and
        /// a stroke is at least a pixel wide.
        crisp, set_crisp: bool = crisp;
        /// How a picture, or a pattern of one, is enlarged and reduced.
        sampling, set_sampling: Sampling = sampling;
        /// How the shape or group mixes with what is behind it. That includes the page, if it is opaque.
        blend_mode, set_blend_mode: BlendMode = blend_mode;
        /// Whether a group's members blend only with each other. They also do if the group is translucent, or
        /// has a blend mode, a blur, a shadow or a mask.
        isolated, set_isolated: bool = isolated;
        /// The standard deviation of a Gaussian blur of the shape or group, in scene units. 0 is none.
        blur, set_blur: f64 = effect.blur;
        /// The shadow that the shape or group casts.
        shadow, set_shadow: Option<Shadow> = effect.shadow;
    }
}

impl Style {
    #[inline]
    fn extras(&self) -> &StyleExtras {
        self.extras.as_deref().unwrap_or(&PLAIN)
    }

    fn change_extras(&mut self, change: impl FnOnce(&mut StyleExtras)) {
        let mut extras = self.extras.take().map_or_else(|| PLAIN.clone(), Arc::unwrap_or_clone);
        change(&mut extras);
        let is_plain = extras.fill.is_none() && extras.stroke.is_none() && extras.details == Details::DEFAULT;
        self.extras = (!is_plain).then(|| Arc::new(extras));
    }

    #[inline]
    pub(crate) fn details(&self) -> &Details {
        &self.extras().details
    }

    pub(crate) fn change_details(&mut self, change: impl FnOnce(&mut Details)) {
        let mut details = self.details().clone();
        change(&mut details);
        // Clones go on sharing their extras for as long as they agree.
        if details != *self.details() {
            self.change_extras(|extras| extras.details = details);
        }
    }

    #[inline]
    pub(crate) fn fill_ref(&self) -> Option<PaintRef<'_>> {
        in_force(self.fill, &self.extras().fill)
    }

    #[inline]
    pub(crate) fn stroke_ref(&self) -> Option<PaintRef<'_>> {
        in_force(self.stroke, &self.extras().stroke)
    }

    pub(crate) fn paints(&self) -> impl Iterator<Item = PaintRef<'_>> {
        self.fill_ref().into_iter().chain(self.stroke_ref())
    }

    /// Whether it has a gradient or a pattern.
    pub(crate) fn has_placed_paint(&self) -> bool {
        self.paints().any(|paint| paint.as_color().is_none())
    }

    pub(crate) fn swap_paints(&mut self) {
        std::mem::swap(&mut self.fill, &mut self.stroke);
        self.change_extras(|extras| std::mem::swap(&mut extras.fill, &mut extras.stroke));
    }

    /// Takes on the fill of `other`, with any paint that waits behind its colour.
    pub(crate) fn copy_fill(&mut self, other: &Self) {
        self.fill = other.fill;
        self.change_extras(|extras| extras.fill.clone_from(&other.extras().fill));
    }

    /// As [`copy_fill`](Self::copy_fill), for the stroke.
    pub(crate) fn copy_stroke(&mut self, other: &Self) {
        self.stroke = other.stroke;
        self.change_extras(|extras| extras.stroke.clone_from(&other.extras().stroke));
    }

    /// Applies `transform` to its gradients and patterns.
    pub(crate) fn transform_paints(&mut self, transform: kurbo::Affine) {
        self.change_extras(|extras| {
            for backed in extras.fill.iter_mut().chain(&mut extras.stroke) {
                *backed = Arc::new(Backed { paint: backed.paint.clone().transformed(transform), ..**backed });
            }
        });
    }

    pub(super) fn validate_extras(&self) -> Result<()> {
        let details = self.details();
        if details.miter_limit > limits::MITER {
            return Err(Error::limit(tr!(
                "a mitre limit of {miter_limit} is past the limit of 100",
                miter_limit = details.miter_limit
            )));
        }
        if details.miter_limit.is_nan() || details.miter_limit < 1.0 {
            return Err(Error::invalid(tr!(
                "a mitre limit must be 1 or more, not {miter_limit}",
                miter_limit = details.miter_limit
            )));
        }
        if details.dash_offset.is_nan() || details.dash_offset.abs() > limits::COORDINATE {
            return Err(Error::invalid(tr!(
                "a dash offset must be within ±1e9, not {dash_offset}",
                dash_offset = details.dash_offset
            )));
        }
        if !self.paints().all(|paint| paint.transform().is_finite()) {
            return Err(Error::invalid(tr!("a paint's transform must be made of finite numbers")));
        }
        details.effect.validate()
    }
}
