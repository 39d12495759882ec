//! What clipping and erasing leave of a shape whose geometry they do not cut.

use super::geometry::check_path;
use crate::geometry::boolean::{self, Operation};
use crate::geometry::flatten::{Contours, Flattener};
use crate::geometry::path_sink::{PathSink, hull_of, points_of, subpaths};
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
/// How closely they are followed to test a point, as a share of their size.
const FINEST_SHARE: f64 = 1e-7;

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
            let hull = hull_of(elements.iter().copied());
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

    /// Gives `sink` the region under `transform`, which is right only inside `window`.
    pub fn trace(&self, transform: Affine, window: Rect, sink: &mut impl PathSink) {
        let seen = in_own_coordinates(window, transform);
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

    /// Whether it hides `point`, which is in the shape's own coordinates.
    pub(super) fn hides(&self, point: Point) -> bool {
        let around = self.region.subpaths.iter().filter(|subpath| subpath.hull.contains(point));
        let winding = |subpath: &Subpath| {
            let (mut first, mut last, mut winding) = (Point::ORIGIN, Point::ORIGIN, 0);
            let elements = self.region().elements()[subpath.elements.clone()].iter().copied();
            kurbo::flatten(elements, subpath.hull.size().max_side() * FINEST_SHARE, |element| match element {
                PathEl::MoveTo(start) => (first, last) = (start, start),
                PathEl::LineTo(next) => {
                    winding += polygon::edge_winding(std::mem::replace(&mut last, next), next, point)
                }
                _ => {}
            });
            // One that is left open is filled as if it were closed.
            winding + polygon::edge_winding(last, first, point)
        };
        (around.map(winding).sum::<i32>() % 2 != 0) != (self.keep == Keep::Inside)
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

/// A box that holds `window` in the coordinates that `transform` starts from. Taking the window to the masks is
/// quicker than taking each of their subpaths to the window.
fn in_own_coordinates(window: Rect, transform: Affine) -> Rect {
    let seen = Some(transform.inverse()).filter(Affine::is_finite).map(|back| back.transform_rect_bbox(window));
    seen.filter(Rect::is_finite).unwrap_or(EVERYWHERE)
}

/// Those of `masks` that can hide anything in `window`, when they are placed by `transform`.
pub(crate) fn bearing_on(masks: &[Mask], transform: Affine, window: Rect) -> impl Iterator<Item = &Mask> {
    let seen = if masks.is_empty() { window } else { in_own_coordinates(window, transform) };
    let is_near = move |region: &Region| {
        region.bounds.overlaps(seen) && region.subpaths.iter().any(|subpath| subpath.hull.overlaps(seen))
    };
    masks.iter().filter(move |mask| mask.keep == Keep::Inside || is_near(&mask.region))
}

/// What `masks`, placed by `transform`, leave of `region`. It is right only inside `window`.
pub(super) fn leave_of<'a>(
    mut region: Vec<Ring>,
    masks: impl IntoIterator<Item = &'a Mask>,
    transform: Affine,
    window: Rect,
    tolerance: f64,
) -> Vec<Ring> {
    /// Up to this many holes are quicker to take away one by one, from ever less, than to unite first.
    const FEW: usize = 24;
    let mut holes = Vec::new();
    for mask in masks {
        let rings = mask.rings(transform, window, tolerance);
        match mask.keep {
            Keep::Inside => region = boolean::combine(&region, &rings, Operation::Intersect, FillRule::EvenOdd),
            Keep::Outside => holes.push(rings),
        }
    }
    if holes.len() > FEW {
        holes = vec![boolean::unite_all(holes)];
    }
    let bounds = |rings: &[Ring]| bounds_of(rings.iter().flatten().copied());
    for hole in holes {
        if bounds(&hole).overlaps(bounds(&region)) {
            region = boolean::combine(&region, &hole, Operation::Subtract, FillRule::EvenOdd);
        }
    }
    region
}

/// A box that holds the regions of all the `masks` under `transform`.
pub(super) fn reach<'a>(masks: impl IntoIterator<Item = &'a Mask>, transform: Affine) -> Option<Rect> {
    let own = masks.into_iter().map(|mask| mask.region.bounds).reduce(|all, one| all.union(one))?;
    Some(transform.transform_rect_bbox(own))
}

/// `transform` is their shape's.
pub(super) fn validate(masks: &[Mask], transform: Affine) -> Result<()> {
    // A mask may have been stretched with its shape, so it gets more room than a shape.
    let check = |point: Point| limits::check_coordinate(point.x / 4.0).and(limits::check_coordinate(point.y / 4.0));
    let is_in_range = |all: Rect| check(all.origin()).and(check(Point::new(all.x1, all.y1))).is_ok();
    if masks.iter().all(|mask| mask.region.is_well_formed) && reach(masks, transform).is_none_or(is_in_range) {
        return Ok(());
    }
    for mask in masks {
        check_path(mask.region())?;
        mask.region().iter().flat_map(points_of).try_for_each(|point| check(transform * point))?;
    }
    Ok(())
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

#[cfg(test)]
#[test]
fn a_region_that_is_left_open_hides_what_the_closed_one_does() {
    // The side that is missing is the one that a ray to the left, or to the right, would cross.
    for open in ["M0 0 L10 0 L10 10 L0 10", "M10 10 L0 10 Q-5 5 0 0 L10 0"] {
        let hole = Mask::new(BezPath::from_svg(open).unwrap(), Keep::Outside);
        assert!(hole.hides(Point::new(5.0, 5.0)) && !hole.hides(Point::new(12.0, 5.0)), "{open}");
    }
}
