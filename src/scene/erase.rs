//! The eraser, which leaves a hole in each shape that it touches.

use super::geometry::Geometry;
use super::id::ShapeId;
use super::mask::{self, Mask};
use super::shape::Shape;
use super::style::Style;
use super::{Act, Scene};
use crate::Result;
use crate::geometry::boolean::{self, Operation};
use crate::geometry::polygon::{self, Ring};
use crate::geometry::stroke::{Cap, Join};
use crate::geometry::{EVERYWHERE, FillRule, Keep, bounds_of, corners};
use kurbo::{Point, Rect};

/// The area that a round tip covers along a path.
pub(crate) struct Sweep {
    rings: Vec<Ring>,
    bounds: Rect,
    tolerance: f64,
    /// Screen pixels to a unit, which decides the ink of strokes that are measured in them.
    zoom: f64,
}

impl Sweep {
    pub fn new(path: &[Point], width: f64, zoom: f64) -> Result<Self> {
        let style = Style { width, cap: Cap::Round, join: Join::Round, ..Style::default() };
        let stroke = Shape::new(Geometry::Polyline(path.to_vec())).with_style(style);
        stroke.validate()?;
        let tolerance = (width / 1000.0).clamp(1e-4, 0.05);
        let rings = stroke.ink(EVERYWHERE, tolerance);
        Ok(Self { bounds: bounds_of(rings.iter().flatten().copied()), rings, tolerance, zoom })
    }

    fn touches(&self, shape: &Shape) -> bool {
        self.shows_in(&shape.at_zoom(self.zoom), &self.rings, self.bounds)
    }

    /// Whether any ink of `shape` shows in `region`, which has these `bounds`.
    fn shows_in(&self, shape: &Shape, region: &[Ring], bounds: Rect) -> bool {
        let tolerance = self.tolerance * 10.0;
        let ink = shape.ink(bounds, tolerance);
        let masks: Vec<&Mask> = mask::bearing_on(shape.masks(), shape.transform, bounds).collect();
        let to_own = shape.transform.inverse();
        // Finding one point that shows is far quicker than working out all that does.
        let shows_at = |point| {
            polygon::encloses(region, point)
                && polygon::encloses(&ink, point)
                && !masks.iter().any(|mask| mask.hides(to_own * point))
        };
        if scattered_points(bounds).any(shows_at) {
            return true;
        }
        let ink = boolean::combine(&ink, region, Operation::Intersect, FillRule::EvenOdd);
        has_area(&mask::leave_of(ink, masks, shape.transform, bounds, tolerance), self.tolerance / 100.0)
    }

    /// Looks ever further around the sweep. Mostly there is ink right beside it, whatever has been erased elsewhere.
    fn leaves_ink_of(&self, shape: &Shape) -> bool {
        let shape = shape.at_zoom(self.zoom);
        let whole = shape.ink_hull().unwrap_or(self.bounds);
        let mut window = self.bounds;
        while !window.contains_rect(whole) && window.area() > 0.0 {
            let step = window.size().max_side() / 2.0;
            window = window.inflate(step, step);
            if self.shows_in(&shape, &[corners(window).to_vec()], window) {
                return true;
            }
        }
        has_area(&shape.visible_ink(EVERYWHERE, self.tolerance * 10.0), self.tolerance / 100.0)
    }

    /// `None` if nothing of the shape is left.
    fn erase_from(&self, shape: &Shape) -> Option<Shape> {
        let mut shape = shape.clone();
        if !shape.transform.inverse().is_finite() || shape.transform.determinant().abs() < 1e-12 {
            // Squashed flat, it has no coordinates of its own that could hold the hole.
            shape.set_placed(Geometry::Path(shape.geometry.to_path(shape.transform, 1e-3)));
        }
        let to_local = shape.transform.inverse();
        let hole: Vec<Ring> =
            self.rings.iter().map(|ring| ring.iter().map(|&point| to_local * point).collect()).collect();
        shape.change_masks(|masks| _ = mask::cut(masks, &hole, Keep::Outside));

        let holes = shape.masks().iter().filter(|mask| mask.keep == Keep::Outside);
        let reach = mask::reach(holes, shape.transform).map_or(self.bounds, |reach| reach.union(self.bounds));
        let bounds = shape.within_windows(shape.outline().bounds(), shape.transform);
        let may_be_gone = matches!(shape.geometry, Geometry::Text(_)) || reach.contains_rect(bounds);
        let is_gone = may_be_gone && !self.leaves_ink_of(&shape);
        (!is_gone).then_some(shape)
    }
}

/// Some points spread evenly over `area`. Its irrational steps keep them off the edges of regular shapes.
fn scattered_points(area: Rect) -> impl Iterator<Item = Point> {
    (1..=64).map(f64::from).map(move |index| {
        let (across, down) = ((index * 0.754_877_666_246_693).fract(), (index * 0.569_840_290_998_053).fract());
        Point::new(area.x0 + across * area.width(), area.y0 + down * area.height())
    })
}

/// Whether `rings` enclose more than a sliver of rounding error.
fn has_area(rings: &[Ring], sliver: f64) -> bool {
    rings.iter().any(|ring| polygon::signed_area(ring).abs() > sliver * sliver)
}

/// Erasing.
impl Scene {
    /// Rubs out what a round tip of `width` covers along `path`, so that what lies beneath shows.
    /// The hole moves with its shape, and a shape of which nothing is left is removed.
    ///
    /// Like the user's eraser, it spares what is hidden, locked, not selectable or not permitted.
    pub fn erase(&mut self, path: &[Point], width: f64) -> Result<()> {
        self.erase_along(&Sweep::new(path, width, 1.0)?)
    }

    pub(crate) fn erase_along(&mut self, sweep: &Sweep) -> Result<()> {
        self.rewrite(&self.touched_by(sweep, Act::CUT_AWAY), |shape| Ok(sweep.erase_from(shape)))
    }

    /// Removes, whole, every shape that [`erase`](Self::erase) would touch.
    pub(crate) fn erase_whole(&mut self, sweep: &Sweep) -> Result<()> {
        self.remove(&self.touched_by(sweep, Act::DELETE))
    }

    fn touched_by(&self, sweep: &Sweep, act: Act) -> Vec<ShapeId> {
        let reach = self.screen_reach() / sweep.zoom;
        let near = self.near(sweep.bounds.inflate(reach, reach)).filter(|node| self.user_may(act, node.id));
        near.filter(|node| sweep.touches(&node.shape)).map(|node| node.id).collect()
    }
}
