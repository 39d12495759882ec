//! The region that a shape paints, as polygons.

use super::mask;
use super::ops::Outline;
use super::shape::Shape;
use super::style_extras::WidthMode;
use crate::geometry::boolean::{self, Operation};
use crate::geometry::flatten::{Contours, Flattener};
use crate::geometry::polygon::Ring;
use crate::geometry::{EVERYWHERE, FillRule, bounds_of};
use crate::{Geometry, Mode};
use kurbo::{Affine, Rect};
use std::borrow::Cow;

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
        let mut sink = Flattener::new(&mut contours, chords, window);
        match self.geometry {
            // An emoji is ink too, although no stroke goes around it.
            Geometry::Text(text) => text.glyphs(Mode::Smooth).trace(*self.transform, &mut sink),
            _ => self.trace(Affine::IDENTITY, chords, &mut sink),
        }
        contours
    }
}

impl Shape {
    /// The region that it paints, dashes and masks aside. It is right only inside `window`.
    pub(crate) fn ink(&self, window: Rect, tolerance: f64) -> Vec<Ring> {
        let inside = self.inside_ink(window, tolerance);
        match self.stroke() {
            Some(stroke) => {
                boolean::combine(&inside, &stroke.solid().rings(window, tolerance), Operation::Unite, FillRule::NonZero)
            }
            None => inside,
        }
    }

    /// The same without the stroke.
    pub(crate) fn inside_ink(&self, window: Rect, tolerance: f64) -> Vec<Ring> {
        match self.inside().and_then(|inside| inside.area()) {
            Some((outline, rule)) => boolean::untangle(&outline.contours(window, tolerance).to_rings(), rule),
            None => Vec::new(),
        }
    }

    /// A shape that has the ink which this one has at `zoom` screen pixels to a unit.
    pub(super) fn at_zoom(&self, zoom: f64) -> Cow<'_, Self> {
        if self.style.width_mode() != WidthMode::Screen && self.pin().is_none() {
            return Cow::Borrowed(self);
        }
        let mut shape = self.clone();
        shape.transform = self.transform_at(zoom);
        if self.style.width_mode() != WidthMode::Shape {
            shape.style.width /= zoom;
        }
        Cow::Owned(shape)
    }

    /// The ink that its masks leave.
    pub(crate) fn visible_ink(&self, window: Rect, tolerance: f64) -> Vec<Ring> {
        self.unmasked_part_in(self.ink(window, tolerance), self.transform, window, tolerance)
    }

    /// What the masks, placed by `transform`, leave of `region`.
    pub(crate) fn unmasked_part(&self, region: Vec<Ring>, transform: Affine, tolerance: f64) -> Vec<Ring> {
        self.unmasked_part_in(region, transform, EVERYWHERE, tolerance)
    }

    /// The same, right only inside `window`.
    fn unmasked_part_in(&self, region: Vec<Ring>, transform: Affine, window: Rect, tolerance: f64) -> Vec<Ring> {
        if self.masks().is_empty() || region.is_empty() {
            return region;
        }
        let window = window.intersect(bounds_of(region.iter().flatten().copied()));
        mask::leave_of(region, mask::bearing_on(self.masks(), transform, window), transform, window, tolerance)
    }
}
