//! The eraser, which leaves a hole in each shape that it touches.

use super::geometry::Geometry;
use super::id::ShapeId;
use super::shape::{Mask, Shape};
use super::style::Style;
use super::{Act, Scene};
use crate::Result;
use crate::geometry::boolean::{self, Operation};
use crate::geometry::flatten;
use crate::geometry::polygon::{self, Ring};
use crate::geometry::stroke::{Cap, Join};
use crate::geometry::{EVERYWHERE, FillRule, Keep, bounds_of};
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
        let ink = shape.at_zoom(self.zoom).visible_ink(self.bounds, self.tolerance * 10.0);
        has_area(&boolean::combine(&ink, &self.rings, Operation::Intersect, FillRule::EvenOdd), self.tolerance / 100.0)
    }

    /// `None` if nothing of the shape is left.
    fn erase_from(&self, shape: &Shape) -> Option<Shape> {
        let mut shape = shape.clone();
        if !shape.transform.inverse().is_finite() || shape.transform.determinant().abs() < 1e-12 {
            // Squashed flat, it has no coordinates of its own that could hold the hole.
            shape.set_placed(Geometry::Path(shape.geometry.to_path(shape.transform, 1e-3)));
        }
        let to_local = shape.transform.inverse();
        let mut hole: Vec<Ring> =
            self.rings.iter().map(|ring| ring.iter().map(|&point| to_local * point).collect()).collect();
        shape.change_masks(|masks| {
            // One mask holds all the holes, however long the user rubs.
            if let Some(earlier) = masks.pop_if(|mask| mask.keep == Keep::Outside) {
                hole = boolean::combine(
                    &flatten::to_rings(&earlier.region, 1e-3),
                    &hole,
                    Operation::Unite,
                    FillRule::EvenOdd,
                );
            }
            masks.push(Mask { region: polygon::to_path(&hole), keep: Keep::Outside });
        });

        let reach = bounds_of(hole.iter().flatten().map(|&point| shape.transform * point));
        let bounds = shape.within_windows(shape.outline().bounds(), shape.transform);
        let may_be_gone = matches!(shape.geometry, Geometry::Text(_)) || reach.contains_rect(bounds);
        let is_gone = may_be_gone
            && !has_area(
                &shape.at_zoom(self.zoom).visible_ink(EVERYWHERE, self.tolerance * 10.0),
                self.tolerance / 100.0,
            );
        (!is_gone).then_some(shape)
    }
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
