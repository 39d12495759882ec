//! The region that a shape paints, as polygons.

use super::geometry::Geometry;
use super::shape::Shape;
use crate::geometry::boolean::{self, Operation};
use crate::geometry::flatten::{self, Contours, Flattener};
use crate::geometry::path_sink::PathSink;
use crate::geometry::polygon::Ring;
use crate::geometry::stroke::Stroker;
use crate::geometry::{EVERYWHERE, FillRule, Keep};
use kurbo::{Affine, Point, Rect};

/// Chords follow a curve no closer than this share of its visible size. A curve a billion long would
/// otherwise need millions of them.
const FINEST_SHARE: f64 = 1e-9;

impl Shape {
    /// Whether it paints its inside.
    pub(crate) fn is_solid(&self) -> bool {
        self.fill().is_some() || matches!(self.geometry, Geometry::Image(_))
    }

    /// The region that it paints, dashes and masks aside. It is right only inside `window`.
    pub(crate) fn ink(&self, window: Rect, tolerance: f64) -> Vec<Ring> {
        let mut contours = self.contours(window, tolerance);
        let inside =
            if self.is_solid() { boolean::untangle(&contours.to_rings(), self.fill_rule()) } else { Vec::new() };
        if self.stroke().is_none() {
            return inside;
        }
        let mut stroke = Vec::new();
        self.for_each_stroke_ring(&mut contours, window, tolerance, |ring| stroke.push(ring.to_vec()));
        boolean::combine(&inside, &stroke, Operation::Unite, FillRule::NonZero)
    }

    /// The ink that its masks leave.
    pub(crate) fn visible_ink(&self, window: Rect, tolerance: f64) -> Vec<Ring> {
        self.unmasked_part(self.ink(window, tolerance), self.transform, tolerance)
    }

    /// What the masks, placed by `transform`, leave of `region`.
    pub(crate) fn unmasked_part(&self, region: Vec<Ring>, transform: Affine, tolerance: f64) -> Vec<Ring> {
        self.masks().iter().fold(region, |region, mask| {
            let operation = if mask.keep == Keep::Inside { Operation::Intersect } else { Operation::Subtract };
            let rings = flatten::to_rings(&(transform * &mask.region), tolerance);
            boolean::combine(&region, &rings, operation, FillRule::EvenOdd)
        })
    }

    /// The outline in chords, wherever its ink can reach `window`.
    pub(super) fn contours(&self, window: Rect, tolerance: f64) -> Contours {
        let window = self.within_reach_of(window);
        let mut contours = Contours::default();
        let seen = self.outline_bounds(self.transform).intersect(window).size();
        let chords = tolerance.max(seen.max_side() * FINEST_SHARE);
        self.geometry.trace(self.transform, chords, &mut Flattener::new(&mut contours, chords, window));
        contours
    }

    /// Visits the overlapping pieces that make up the stroke along `contours`, arrowheads included.
    pub(super) fn for_each_stroke_ring(
        &self,
        contours: &mut Contours,
        window: Rect,
        tolerance: f64,
        mut visit: impl FnMut(&[Point]),
    ) {
        if self.has_arrows() {
            let (shaft, heads) = self.arrow(Affine::IDENTITY, 1.0, tolerance);
            Flattener::new(contours, tolerance, self.within_reach_of(window)).path(&shaft, Affine::IDENTITY);
            heads.iter().for_each(|head| visit(head));
        }
        Stroker::default().stroke(contours, self.nib(1.0, tolerance), |ring| visit(ring));
    }

    fn within_reach_of(&self, window: Rect) -> Rect {
        if window == EVERYWHERE { window } else { window.inflate(self.reach(), self.reach()) }
    }
}
