//! The stroke operation, and the area that it covers.

use super::geometry::Geometry;
use super::ops::Outline;
use super::outline_index::OutlineIndex;
use super::paint::PaintRef;
use super::style::{CircleAlgorithm, LineAlgorithm};
use crate::geometry::dash::dash;
use crate::geometry::flatten::{Contours, Flattener};
use crate::geometry::path_sink::{PathSink, longest_radius};
use crate::geometry::polygon::Ring;
use crate::geometry::stroke::{Cap, Join, Nib, Stroker};
use crate::geometry::{EVERYWHERE, FillRule, arrow, boolean, polygon};
use kurbo::{Affine, BezPath, Point, Rect};

/// Dashes so fine that more than this many fit across the area in hand are drawn as an even tone.
const MOST_DASHES: f64 = 4_000.0;
/// Chords are no finer than this share of a stroke's reach. All of the outline within that reach is cut into them.
const FINEST_SHARE: f64 = 1e-8;

#[derive(Clone, Copy)]
pub(crate) struct Pen<'a> {
    /// Scene units for each unit of the pen's lengths. For a stretched pen, the most in any direction.
    pub scale: f64,
    /// Whether it is round in the shape's own coordinates, and not in the scene's.
    pub is_stretched: bool,
    /// Whether its lengths are screen pixels. It is lowered as at 100%: see [`Stroke::at_zoom`].
    pub is_on_screen: bool,
    /// Whether it is widened to a pixel where it would be thinner.
    pub is_crisp: bool,
    pub width: f64,
    pub miter_limit: f64,
    pub dash_offset: f64,
    pub cap: Cap,
    pub join: Join,
    pub dashes: &'a [f64],
    pub start_arrow: bool,
    pub end_arrow: bool,
}

impl Pen<'_> {
    #[inline]
    pub fn has_arrows(&self) -> bool {
        self.start_arrow || self.end_arrow
    }

    /// The dash offset, as the same place in the first round of the pattern.
    pub fn dash_phase(&self) -> f64 {
        if self.dashes.is_empty() { 0.0 } else { self.dash_offset.rem_euclid(self.dashes.iter().sum()) }
    }

    /// The share of the line that the dashes and their caps cover.
    fn tone(&self) -> f32 {
        let caps = if self.cap == Cap::Butt { 0.0 } else { self.width };
        let covered: f64 = self.dashes.iter().step_by(2).map(|on| on + caps).sum();
        (covered / self.dashes.iter().sum::<f64>()).min(1.0) as f32
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Stroke<'a> {
    pub outline: Outline<'a>,
    pub pen: Pen<'a>,
    pub paint: PaintRef<'a>,
    pub line_algorithm: LineAlgorithm,
    pub circle_algorithm: CircleAlgorithm,
}

/// Where a stroke's polygons are wanted, and how fine.
#[derive(Clone, Copy)]
pub(crate) struct Tracing<'a> {
    /// From the scene to the coordinates of the polygons, which the other fields are in too.
    pub view: Affine,
    /// What `view` multiplies lengths by, if that is the same in every direction.
    pub scale: Option<f64>,
    /// The least width of a crisp stroke.
    pub thinnest: f64,
    /// The polygons are right only in here.
    pub window: Rect,
    pub shortcut: Option<Shortcut<'a>>,
    /// How far the curves that stand for arcs may stray.
    pub curve_tolerance: f64,
    /// How far chords may stray from those curves.
    pub chord_tolerance: f64,
    /// How far round caps and joins may stray from circles.
    pub round_tolerance: f64,
}

/// The index of a long outline, and a part of the window beyond which the polygons need not be right either.
/// Within that part they are the very same as without it.
#[derive(Clone, Copy)]
pub(crate) struct Shortcut<'a> {
    pub index: &'a OutlineIndex,
    pub window: Rect,
}

/// Coordinates in which a pen is round.
#[derive(Clone, Copy)]
pub(crate) struct PenSpace {
    /// From the shape's own.
    pub from_own: Affine,
    /// Their units for each of the pen's.
    pub scale: f64,
    /// To the coordinates that are wanted, unless these are they.
    pub after: Option<Affine>,
}

/// The buffers that stroking reuses from one shape to the next.
#[derive(Default)]
pub(crate) struct StrokeBuffers {
    contours: Contours,
    dashes: Contours,
    stroker: Stroker,
}

impl Stroke<'_> {
    /// Whether its width varies along it.
    pub fn has_pressure(&self) -> bool {
        matches!(self.outline.geometry, Geometry::Freehand { pressures, .. } if !pressures.is_empty())
    }

    /// The same stroke as it is at `zoom` screen pixels to a scene unit.
    #[inline]
    pub fn at_zoom(mut self, zoom: f64) -> Self {
        if self.pen.is_on_screen {
            self.pen.scale = zoom.recip();
        }
        self
    }

    /// How many half widths its corners and ends can reach beyond the outline.
    #[inline]
    fn radii(&self) -> f64 {
        let is_mitred = self.pen.join == Join::Miter && !matches!(self.outline.geometry, Geometry::Line { .. });
        let corners = if is_mitred { self.pen.miter_limit } else { 1.0 };
        if self.pen.cap == Cap::Square { corners.max(2.0) } else { corners }
    }

    /// How far it can reach beyond the outline, in the pen's units.
    #[inline]
    fn own_reach(&self) -> f64 {
        let heads = if self.pen.has_arrows() { arrow::head_length(self.pen.width) / 2.0 } else { 0.0 };
        (self.pen.width / 2.0 * self.radii()).max(heads)
    }

    /// The same in scene units.
    #[inline]
    pub fn reach(&self) -> f64 {
        self.own_reach() * self.pen.scale
    }

    /// The same in screen pixels, if it keeps some width however far the view zooms out.
    pub fn screen_reach(&self) -> Option<f64> {
        let one_pixel = self.pen.is_crisp.then(|| self.radii() / 2.0);
        let own = self.pen.is_on_screen.then(|| self.own_reach());
        own.into_iter().chain(one_pixel).reduce(f64::max)
    }

    /// Where it is a plain stroke on its way through `view`, whose even `scale` is given if it has one.
    #[inline]
    pub fn space(&self, view: Affine, scale: Option<f64>) -> PenSpace {
        let own = *self.outline.transform;
        let through = |before: Affine, after: Affine, units: f64| {
            // At the size that it ends up with, so that tolerances mean the same.
            let size = longest_radius(after);
            let after = Some(after.pre_scale(size.recip()));
            PenSpace { from_own: before.then_scale(size), scale: units * size, after }
        };
        match scale {
            _ if self.pen.is_stretched => through(Affine::IDENTITY, view * own, 1.0),
            Some(scale) => PenSpace { from_own: view * own, scale: scale * self.pen.scale, after: None },
            None => through(own, view, self.pen.scale),
        }
    }

    /// The line to stroke in `space`, and the arrowheads to fill there.
    pub fn shaft_and_heads(&self, space: &PenSpace, tolerance: f64) -> (BezPath, Vec<[Point; 3]>) {
        let path = self.outline.geometry.to_path(space.from_own, tolerance);
        if !self.pen.has_arrows() {
            return (path, Vec::new());
        }
        let ends = [self.pen.start_arrow, self.pen.end_arrow];
        arrow::with_heads(&path, ends, arrow::head_length(self.pen.width) * space.scale)
    }

    /// Its [`space`](Self::space) on the way to the scene.
    pub fn scene_space(&self) -> PenSpace {
        self.space(Affine::IDENTITY, Some(1.0))
    }

    /// The same stroke with its gaps closed.
    pub fn solid(self) -> Self {
        Self { pen: Pen { dashes: &[], ..self.pen }, ..self }
    }

    /// Visits overlapping polygons that cover it under the non-zero rule.
    ///
    /// Returns the strength to paint them at, which is below 1 if the dashes were too fine to cut.
    #[inline]
    pub fn trace(&self, tracing: &Tracing<'_>, buffers: &mut StrokeBuffers, mut visit: impl FnMut(&[Point])) -> f32 {
        let space = self.space(tracing.view, tracing.scale);
        let Some(after) = space.after else { return self.trace_in(&space, tracing, buffers, visit) };
        if !after.inverse().is_finite() {
            return 1.0; // Squashed flat, it covers nothing.
        }
        let in_space =
            |window: Rect| if window == EVERYWHERE { window } else { after.inverse().transform_rect_bbox(window) };
        let shortcut = tracing.shortcut.map(|shortcut| Shortcut { window: in_space(shortcut.window), ..shortcut });
        let tracing = Tracing { window: in_space(tracing.window), shortcut, ..*tracing };
        let mut placed = Vec::new();
        self.trace_in(&space, &tracing, buffers, |ring| {
            placed.clear();
            placed.extend(ring.iter().map(|&point| after * point));
            visit(&placed);
        })
    }

    /// The windows of `tracing` are in `space`.
    #[inline]
    fn trace_in(
        &self,
        space: &PenSpace,
        tracing: &Tracing<'_>,
        buffers: &mut StrokeBuffers,
        mut visit: impl FnMut(&[Point]),
    ) -> f32 {
        let (pen, scale) = (&self.pen, space.scale);
        let thinnest = if pen.is_crisp { tracing.thinnest } else { 0.0 };
        let reach = (self.own_reach() * scale).max(thinnest / 2.0 * self.radii()) + 1.0;
        let window = tracing.window.inflate(reach, reach);
        let period: f64 = pen.dashes.iter().sum();
        let is_dashed = period * scale * MOST_DASHES > window.size().max_side() * pen.dashes.len() as f64;

        let chord_tolerance = tracing.chord_tolerance.max(reach * FINEST_SHARE);
        let mut sink = Flattener::new(&mut buffers.contours, chord_tolerance, window).measuring(is_dashed);
        if pen.has_arrows() {
            let (shaft, heads) = self.shaft_and_heads(space, tracing.curve_tolerance);
            sink.path(&shaft, Affine::IDENTITY);
            for head in &heads {
                visit(head);
            }
        } else if let Some(Shortcut { index, window: part }) = tracing.shortcut {
            // Lengths that were summed in another way would move the dashes by a rounding error.
            let seen = if is_dashed { window } else { part.inflate(reach, reach) };
            index.trace(self.outline.geometry, space.from_own, seen, &mut sink);
        } else {
            self.outline.geometry.trace(space.from_own, tracing.curve_tolerance, &mut sink);
        }
        if is_dashed {
            dash(&buffers.contours, pen.dashes, pen.dash_offset, scale, window, &mut buffers.dashes);
        }
        let nib = Nib {
            radius: (pen.width * scale).max(thinnest) / 2.0,
            cap: pen.cap,
            join: pen.join,
            miter_limit: pen.miter_limit,
            tolerance: tracing.round_tolerance,
        };
        buffers.stroker.stroke(if is_dashed { &buffers.dashes } else { &buffers.contours }, nib, visit);
        if is_dashed || pen.dashes.is_empty() { 1.0 } else { pen.tone() }
    }

    /// Its edge, to be filled by a format that has no stroke of varying width. Dashes are left out.
    pub fn to_filled_path(self) -> BezPath {
        polygon::to_path(&boolean::untangle(&self.solid().rings(EVERYWHERE, 0.01), FillRule::NonZero))
    }

    /// The polygons of [`trace`](Self::trace) in scene coordinates.
    pub fn rings(&self, window: Rect, tolerance: f64) -> Vec<Ring> {
        let chords = self.outline.chord_tolerance(window.inflate(self.reach(), self.reach()), tolerance);
        let tracing = Tracing {
            view: Affine::IDENTITY,
            scale: Some(1.0),
            thinnest: 0.0,
            window,
            shortcut: None,
            curve_tolerance: chords,
            chord_tolerance: chords,
            round_tolerance: tolerance,
        };
        let mut rings = Vec::new();
        self.trace(&tracing, &mut StrokeBuffers::default(), |ring| rings.push(ring.to_vec()));
        rings
    }
}
