//! Linear and radial gradients, as values.

use super::color::Color;
use crate::translation::tr;
use crate::{Error, Result, limits};
use kurbo::{Affine, Point};
use std::sync::Arc;

/// A colour at one place along a [`Gradient`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stop {
    /// From 0 at the gradient's start to 1 at its end.
    pub offset: f64,
    /// The colour there.
    pub color: Color,
}

impl From<(f64, Color)> for Stop {
    fn from((offset, color): (f64, Color)) -> Self {
        Self { offset, color }
    }
}

/// What a [`Gradient`] paints beyond its ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselSpread"))]
#[non_exhaustive]
pub enum Spread {
    /// The colour of the nearer end.
    #[default]
    Pad,
    /// The gradient again and again.
    Repeat,
    /// The gradient backward and forward in turn.
    Reflect,
}

/// Where a [`Gradient`] starts and ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)] // Each variant's line describes its fields.
pub enum GradientKind {
    /// Straight from one point to another.
    Linear { from: Point, to: Point },
    /// From the circle around `focus` to the one around `center`. If the first is not within the
    /// second, only the cone that touches both is painted.
    Radial { center: Point, radius: f64, focus: Point, focal_radius: f64 },
}

/// Colours that blend into each other, in the coordinates of the shape that they paint.
///
/// As in SVG, the channels are blended in sRGB with straight alpha, and a gradient of no length has the
/// colour of its last stop.
///
/// ```
/// use easel::paint::{Gradient, Spread};
/// use easel::{Color, Shape, Style};
///
/// let stops = [(0.0, Color::WHITE), (1.0, Color::rgb(30, 90, 200))];
/// let stripes = Gradient::linear((0.0, 0.0), (20.0, 0.0), stops)?.with_spread(Spread::Reflect);
/// let banner = Shape::rect(0.0, 0.0, 200.0, 40.0).with_style(Style::painted(stripes));
/// # Ok::<(), easel::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Gradient {
    kind: GradientKind,
    spread: Spread,
    transform: Affine,
    ramp: Arc<Ramp>,
}

/// The stops, and the same in the form that is quickest to look up.
#[derive(Debug, PartialEq)]
pub(super) struct Ramp {
    stops: Vec<Stop>,
    /// In order. The first starts before 0, and the last never ends.
    pub segments: Vec<Segment>,
    /// Premultiplied.
    pub average: [f32; 4],
}

/// A stretch of a ramp, along which each channel changes evenly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Segment {
    pub start: f32,
    pub color: [f32; 4],
    pub slope: [f32; 4],
}

impl Ramp {
    fn new(stops: Vec<Stop>) -> Self {
        let level = |start: f32, color: Color| Segment { start, color: color.to_unit(), slope: [0.0; 4] };
        let (first, last) = (stops[0], stops[stops.len() - 1]);
        let mut segments = vec![level(-1.0, first.color)];
        for pair in stops.windows(2) {
            let (start, end) = (pair[0].offset as f32, pair[1].offset as f32);
            // Two stops at one place are a sharp step.
            if end - start > 1e-9 {
                let (from, to) = (pair[0].color.to_unit(), pair[1].color.to_unit());
                let slope = std::array::from_fn(|channel| (to[channel] - from[channel]) / (end - start));
                segments.push(Segment { start, color: from, slope });
            }
        }
        segments.push(level(last.offset as f32, last.color));

        const SAMPLES: usize = 64;
        let mut ramp = Self { stops, segments, average: [0.0; 4] };
        for sample in 0..SAMPLES {
            let color = ramp.at((sample as f32 + 0.5) / SAMPLES as f32);
            ramp.average = std::array::from_fn(|channel| ramp.average[channel] + color[channel] / SAMPLES as f32);
        }
        ramp
    }

    /// The index of the segment that holds `offset`.
    #[inline(always)]
    pub fn find(&self, offset: f32) -> usize {
        self.segments[1..].partition_point(|segment| segment.start <= offset)
    }

    /// The premultiplied colour at `offset`.
    #[inline]
    pub fn at(&self, offset: f32) -> [f32; 4] {
        let Segment { start, color, slope } = self.segments[self.find(offset)];
        let [r, g, b, a] = std::array::from_fn(|channel| color[channel] + slope[channel] * (offset - start));
        [r * a, g * a, b * a, a]
    }
}

impl Gradient {
    /// A gradient through one or more stops. They are sorted by offset, and two at the same offset
    /// make a sharp step.
    pub fn new(kind: GradientKind, stops: impl IntoIterator<Item = impl Into<Stop>>) -> Result<Self> {
        let mut stops: Vec<Stop> = stops.into_iter().take(limits::STOPS + 1).map(Into::into).collect();
        if stops.is_empty() {
            return Err(Error::invalid(tr!("a gradient needs at least one stop")));
        }
        if stops.len() > limits::STOPS {
            return Err(Error::limit(tr!("a gradient is past the limit of 10,000 stops")));
        }
        if let Some(bad) = stops.iter().find(|stop| !(0.0..=1.0).contains(&stop.offset)) {
            return Err(Error::invalid(tr!("a stop's offset must be from 0 to 1, not {offset}", offset = bad.offset)));
        }
        let (start, end, radii) = match kind {
            GradientKind::Linear { from, to } => (from, to, [0.0; 2]),
            GradientKind::Radial { center, radius, focus, focal_radius } => (focus, center, [focal_radius, radius]),
        };
        [start.x, start.y, end.x, end.y].into_iter().chain(radii).try_for_each(limits::check_coordinate)?;
        if let Some(bad) = radii.iter().find(|&&radius| radius < 0.0) {
            return Err(Error::invalid(tr!("a gradient's radius must be 0 or more, not {bad}", bad)));
        }
        stops.sort_by(|a, b| (a.offset + 0.0).total_cmp(&(b.offset + 0.0))); // Adding 0 turns −0 into 0.
        Ok(Self { kind, spread: Spread::Pad, transform: Affine::IDENTITY, ramp: Arc::new(Ramp::new(stops)) })
    }

    /// Straight from one point to another.
    pub fn linear(
        from: impl Into<Point>,
        to: impl Into<Point>,
        stops: impl IntoIterator<Item = impl Into<Stop>>,
    ) -> Result<Self> {
        Self::new(GradientKind::Linear { from: from.into(), to: to.into() }, stops)
    }

    /// Outward from the middle of a circle. For a focus elsewhere, use [`new`](Self::new).
    pub fn radial(
        center: impl Into<Point>,
        radius: f64,
        stops: impl IntoIterator<Item = impl Into<Stop>>,
    ) -> Result<Self> {
        let center = center.into();
        Self::new(GradientKind::Radial { center, radius, focus: center, focal_radius: 0.0 }, stops)
    }

    /// This gradient with another spread.
    #[must_use]
    pub fn with_spread(self, spread: Spread) -> Self {
        Self { spread, ..self }
    }

    /// This gradient with `transform` applied after its own.
    #[must_use]
    pub fn transformed(self, transform: Affine) -> Self {
        Self { transform: transform * self.transform, ..self }
    }

    /// Where it starts and ends.
    pub fn kind(&self) -> GradientKind {
        self.kind
    }

    /// The stops, in order.
    pub fn stops(&self) -> &[Stop] {
        &self.ramp.stops
    }

    /// What it paints beyond its ends.
    pub fn spread(&self) -> Spread {
        self.spread
    }

    /// From its coordinates to the shape's.
    pub fn transform(&self) -> Affine {
        self.transform
    }

    /// The stops, with one at each end. Without those, Cairo blends the last into the first of the next repeat.
    pub(crate) fn stops_from_end_to_end(&self) -> impl Iterator<Item = Stop> {
        let stops = self.stops();
        let at_end = |stop: Stop, offset: f64| {
            (self.spread != Spread::Pad && stop.offset != offset).then_some(Stop { offset, ..stop })
        };
        at_end(stops[0], 0.0).into_iter().chain(stops.iter().copied()).chain(at_end(stops[stops.len() - 1], 1.0))
    }

    pub(super) fn ramp(&self) -> &Ramp {
        &self.ramp
    }

    pub(crate) fn color_at(&self, offset: f64) -> Color {
        Color::from_premultiplied(self.ramp.at(offset as f32))
    }

    pub(crate) fn average(&self) -> Color {
        Color::from_premultiplied(self.ramp.average)
    }

    /// Whether it has no length, and so has the colour of its last stop.
    pub(crate) fn is_flat(&self) -> bool {
        match self.kind {
            GradientKind::Linear { from, to } => from == to,
            GradientKind::Radial { center, radius, focus, focal_radius } => {
                radius == 0.0 || (center == focus && radius == focal_radius)
            }
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of::<Ramp>() + size_of_val(self.stops()) + size_of_val(&self.ramp.segments[..])
    }
}
