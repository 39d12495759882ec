//! The region that a shape paints, as polygons.

use super::ops::Outline;
use super::shape::Shape;
use crate::geometry::boolean::{self, Operation};
use crate::geometry::flatten::{self, Contours, Flattener};
use crate::geometry::polygon::Ring;
use crate::geometry::{FillRule, Keep};
use kurbo::{Affine, Rect};

/// Chords follow a curve no closer than this share of its visible size. A curve a billion long would
/// otherwise need millions of them.
const FINEST_SHARE: f64 = 1e-9;

impl Outline<'_> {
    /// `tolerance`, or a coarser one if the part in `window` is enormous.
    pub(super) fn chord_tolerance(self, window: Rect, tolerance: f64) -> f64 {
        tolerance.max(self.bounds().intersect(window).size().max_side() * FINEST_SHARE)
    }

    /// The outline in chords, which are right only inside `window`.
    pub(super) fn contours(self, window: Rect, tolerance: f64) -> Contours {
        let mut contours = Contours::default();
        let chords = self.chord_tolerance(window, tolerance);
        self.trace(Affine::IDENTITY, chords, &mut Flattener::new(&mut contours, chords, window));
        contours
    }
}

impl Shape {
    /// The region that it paints, dashes and masks aside. It is right only inside `window`.
    pub(crate) fn ink(&self, window: Rect, tolerance: f64) -> Vec<Ring> {
        let inside = match self.inside().and_then(|inside| inside.area()) {
            Some((outline, rule)) => boolean::untangle(&outline.contours(window, tolerance).to_rings(), rule),
            None => Vec::new(),
        };
        match self.stroke() {
            Some(stroke) => {
                boolean::combine(&inside, &stroke.rings(window, tolerance), Operation::Unite, FillRule::NonZero)
            }
            None => inside,
        }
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
}
