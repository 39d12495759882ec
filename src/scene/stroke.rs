//! The stroke operation, and the area that it covers.

use super::geometry::Geometry;
use super::ops::Outline;
use super::style::{CircleAlgorithm, LineAlgorithm};
use crate::Color;
use crate::geometry::dash::dash;
use crate::geometry::flatten::{Contours, Flattener};
use crate::geometry::path_sink::PathSink;
use crate::geometry::polygon::Ring;
use crate::geometry::stroke::{Cap, Join, MITER_LIMIT, Nib, Stroker};
use crate::geometry::{EVERYWHERE, arrow};
use kurbo::{Affine, BezPath, Point, Rect};

/// Dashes so fine that more than this many fit across the area in hand are drawn as an even tone.
const MOST_DASHES: f64 = 4_000.0;

#[derive(Clone, Copy)]
pub(crate) struct Pen<'a> {
    pub width: f64,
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
    pub paint: Color,
    pub line_algorithm: LineAlgorithm,
    pub circle_algorithm: CircleAlgorithm,
}

/// Where a stroke's polygons are wanted, and how fine.
#[derive(Clone, Copy)]
pub(crate) struct Tracing {
    /// From the scene to the coordinates of the polygons, which the other fields are in too.
    pub view: Affine,
    /// What `view` multiplies lengths by.
    pub scale: f64,
    /// The polygons are right only in here.
    pub window: Rect,
    /// How far the curves that stand for arcs may stray.
    pub curve_tolerance: f64,
    /// How far chords may stray from those curves.
    pub chord_tolerance: f64,
    /// How far round caps and joins may stray from circles.
    pub round_tolerance: f64,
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

    /// How far it can reach beyond the outline, in scene units.
    #[inline]
    pub fn reach(&self) -> f64 {
        let radii = match self.pen {
            Pen { join: Join::Miter, .. } if !matches!(self.outline.geometry, Geometry::Line { .. }) => MITER_LIMIT,
            Pen { cap: Cap::Square, .. } => 2.0,
            _ => 1.0,
        };
        let heads = if self.pen.has_arrows() { arrow::head_length(self.pen.width) / 2.0 } else { 0.0 };
        (self.pen.width / 2.0 * radii).max(heads)
    }

    /// The shaft and the arrowheads under `view`, which scales evenly by `scale`.
    pub fn arrow(&self, view: Affine, scale: f64, tolerance: f64) -> (BezPath, Vec<[Point; 3]>) {
        let path = self.outline.geometry.to_path(view * *self.outline.transform, tolerance);
        let ends = [self.pen.start_arrow, self.pen.end_arrow];
        arrow::with_heads(&path, ends, arrow::head_length(self.pen.width) * scale)
    }

    /// The same stroke with its gaps closed.
    pub fn solid(self) -> Self {
        Self { pen: Pen { dashes: &[], ..self.pen }, ..self }
    }

    /// Visits overlapping polygons that cover it under the non-zero rule.
    ///
    /// Returns the strength to paint them at, which is below 1 if the dashes were too fine to cut.
    #[inline]
    pub fn trace(&self, tracing: &Tracing, buffers: &mut StrokeBuffers, mut visit: impl FnMut(&[Point])) -> f32 {
        let (pen, scale) = (&self.pen, tracing.scale);
        let reach = self.reach() * scale + 1.0;
        let window = if tracing.window == EVERYWHERE { EVERYWHERE } else { tracing.window.inflate(reach, reach) };
        let period: f64 = pen.dashes.iter().sum();
        let is_dashed = period * scale * MOST_DASHES > window.width() * pen.dashes.len() as f64;

        let mut sink = Flattener::new(&mut buffers.contours, tracing.chord_tolerance, window).measuring(is_dashed);
        if pen.has_arrows() {
            let (shaft, heads) = self.arrow(tracing.view, scale, tracing.curve_tolerance);
            sink.path(&shaft, Affine::IDENTITY);
            for head in &heads {
                visit(head);
            }
        } else {
            self.outline.trace(tracing.view, tracing.curve_tolerance, &mut sink);
        }
        if is_dashed {
            dash(&buffers.contours, pen.dashes, scale, window, &mut buffers.dashes);
        }
        let nib =
            Nib { radius: pen.width * scale / 2.0, cap: pen.cap, join: pen.join, tolerance: tracing.round_tolerance };
        buffers.stroker.stroke(if is_dashed { &buffers.dashes } else { &buffers.contours }, nib, visit);
        if is_dashed || pen.dashes.is_empty() { 1.0 } else { pen.tone() }
    }

    /// The polygons of [`trace`](Self::trace) in scene coordinates, dashes aside.
    pub fn rings(&self, window: Rect, tolerance: f64) -> Vec<Ring> {
        let chords = self.outline.chord_tolerance(window.inflate(self.reach(), self.reach()), tolerance);
        let tracing = Tracing {
            view: Affine::IDENTITY,
            scale: 1.0,
            window,
            curve_tolerance: chords,
            chord_tolerance: chords,
            round_tolerance: tolerance,
        };
        let mut rings = Vec::new();
        self.solid().trace(&tracing, &mut StrokeBuffers::default(), |ring| rings.push(ring.to_vec()));
        rings
    }
}
