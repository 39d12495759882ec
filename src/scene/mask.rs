//! What clipping and erasing leave of a shape whose geometry they do not cut.

use super::geometry::check_path;
use crate::geometry::boolean::{self, Operation};
use crate::geometry::flatten::{Contours, Flattener};
use crate::geometry::path_sink::{PathSink, points_of, subpaths};
use crate::geometry::polygon::{self, Ring};
use crate::geometry::{EVERYWHERE, FillRule, Keep, bounds_of};
use crate::{Result, limits};
use kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape as _};
use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

/// A mask with more elements than this takes in no further cut, so that each costs the same however many
/// went before. Where the edges of two masks run through one pixel, it comes out slightly too faint.
const MOST_MERGED: usize = 256;
/// How closely curves are followed when masks are merged.
const MERGING_TOLERANCE: f64 = 1e-3;

/// Hides the part of a shape on one side of a region, and moves with the shape. Clones share the region.
#[derive(Clone, Debug)]
pub(crate) struct Mask {
    region: Arc<Region>,
    pub keep: Keep,
}

#[derive(Debug)]
struct Region {
    /// In the shape's own coordinates, under the even-odd rule.
    path: BezPath,
    bounds: Rect,
    subpaths: Box<[Subpath]>,
    is_well_formed: bool,
}

#[derive(Debug)]
struct Subpath {
    elements: Range<usize>,
    hull: Rect,
}

impl PartialEq for Mask {
    fn eq(&self, other: &Self) -> bool {
        self.keep == other.keep && (Arc::ptr_eq(&self.region, &other.region) || self.region() == other.region())
    }
}

impl Mask {
    pub fn new(path: BezPath, keep: Keep) -> Self {
        let is_well_formed = check_path(&path).is_ok() && path.is_finite();
        let mut start = 0;
        let subpath = |elements: &[PathEl]| {
            start += elements.len();
            let hull = bounds_of(elements.iter().copied().flat_map(points_of));
            Subpath { elements: start - elements.len()..start, hull }
        };
        let subpaths = subpaths(&path).map(subpath).collect();
        let bounds = if is_well_formed { path.bounding_box() } else { EVERYWHERE };
        Self { region: Arc::new(Region { path, bounds, subpaths, is_well_formed }), keep }
    }

    pub fn region(&self) -> &BezPath {
        &self.region.path
    }

    /// The box around the region under `transform`.
    pub fn bounds(&self, transform: Affine) -> Rect {
        match transform.as_coeffs() {
            [_, 0.0, 0.0, ..] => self.rough_bounds(transform),
            _ => (transform * self.region()).bounding_box(),
        }
    }

    /// The same at once, and too large if `transform` turns it.
    #[inline]
    pub fn rough_bounds(&self, transform: Affine) -> Rect {
        transform.transform_rect_bbox(self.region.bounds)
    }

    pub fn transformed(&self, transform: Affine) -> Self {
        if transform == Affine::IDENTITY { self.clone() } else { Self::new(transform * self.region(), self.keep) }
    }

    /// Equal for the clones of one mask.
    pub(super) fn identity(&self) -> usize {
        Arc::as_ptr(&self.region) as usize
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Region>() + size_of_val(self.region().elements()) + size_of_val(&*self.region.subpaths)
    }

    /// `transform` is its shape's.
    pub(super) fn validate(&self, transform: Affine) -> Result<()> {
        // A mask may have been stretched with its shape, so it gets more room than a shape.
        let check = |point: Point| limits::check_coordinate(point.x / 4.0).and(limits::check_coordinate(point.y / 4.0));
        let bounds = self.rough_bounds(transform);
        if self.region.is_well_formed && check(bounds.origin()).and(check(Point::new(bounds.x1, bounds.y1))).is_ok() {
            return Ok(());
        }
        check_path(self.region())?;
        self.region().iter().flat_map(points_of).try_for_each(|point| check(transform * point))
    }

    /// Whether it can hide anything in `window`, when it is placed by `transform`.
    #[inline]
    pub fn bears_on(&self, transform: Affine, window: Rect) -> bool {
        self.keep == Keep::Inside || self.rough_bounds(transform).overlaps(window)
    }

    /// Gives `sink` the region under `transform`, which is right only inside `window`.
    pub fn trace(&self, transform: Affine, window: Rect, sink: &mut impl PathSink) {
        // Taking the window to the region is quicker than taking each subpath to the window.
        let seen = Some(transform.inverse()).filter(Affine::is_finite).map(|back| back.transform_rect_bbox(window));
        let seen = seen.filter(Rect::is_finite).unwrap_or(EVERYWHERE);
        for subpath in self.region.subpaths.iter().filter(|subpath| subpath.hull.overlaps(seen)) {
            sink.elements(self.region().elements()[subpath.elements.clone()].iter().copied(), |point| {
                transform * point
            });
        }
    }

    /// The same as polygons.
    pub fn rings(&self, transform: Affine, window: Rect, tolerance: f64) -> Vec<Ring> {
        let mut contours = Contours::default();
        self.trace(transform, window, &mut Flattener::new(&mut contours, tolerance, EVERYWHERE));
        contours.to_rings()
    }

    fn all_rings(&self) -> Vec<Ring> {
        self.rings(Affine::IDENTITY, EVERYWHERE, MERGING_TOLERANCE)
    }

    fn has_room(&self) -> bool {
        let elements = self.region().elements();
        let is_curve = |element: &PathEl| matches!(element, PathEl::QuadTo(..) | PathEl::CurveTo(..));
        elements.len() <= MOST_MERGED && !elements.iter().any(is_curve)
    }
}

/// Makes `masks` keep only one side of `rings`. Returns false if that is known to leave nothing.
pub(super) fn cut(masks: &mut Vec<Mask>, rings: &[Ring], keep: Keep) -> bool {
    let place = masks.iter().rposition(|mask| mask.keep == keep).filter(|&place| masks[place].has_room());
    let Some(place) = place else {
        masks.push(Mask::new(polygon::to_path(rings), keep));
        return true;
    };
    let merged = match keep {
        Keep::Inside => boolean::combine(&masks[place].all_rings(), rings, Operation::Intersect, FillRule::EvenOdd),
        Keep::Outside => {
            // Holes that are clear of the new one stay as they are.
            let reach = bounds_of(rings.iter().flatten().copied());
            let is_near = |ring: &Ring| bounds_of(ring.iter().copied()).overlaps(reach);
            let (near, far): (Vec<Ring>, Vec<Ring>) = masks[place].all_rings().into_iter().partition(is_near);
            [far, boolean::combine(&near, rings, Operation::Unite, FillRule::EvenOdd)].concat()
        }
    };
    masks[place] = Mask::new(polygon::to_path(&merged), keep);
    keep == Keep::Outside || !merged.is_empty()
}

/// `masks` with all their holes in one, for a format that would nest a group for each.
pub(crate) fn with_holes_united(masks: &[Mask]) -> Cow<'_, [Mask]> {
    let (holes, mut others): (Vec<Mask>, Vec<Mask>) =
        masks.iter().cloned().partition(|mask| mask.keep == Keep::Outside);
    if holes.len() < 2 {
        return Cow::Borrowed(masks);
    }
    let united = boolean::unite_all(holes.iter().map(Mask::all_rings).collect());
    others.push(Mask::new(polygon::to_path(&united), Keep::Outside));
    Cow::Owned(others)
}
