//! Moving, turning, scaling and mirroring.

use super::id::ShapeId;
use super::{Node, Scene};
use crate::Result;
use kurbo::{Affine, Point, Vec2};

/// What a shape is mirrored in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mirror {
    /// The horizontal line through the pivot: top and bottom change places.
    X,
    /// The vertical line through the pivot: left and right change places.
    Y,
    /// The pivot itself.
    Point,
}

/// Scales by `factors` and leaves `pivot` in place.
pub(crate) fn scaling(factors: Vec2, pivot: Point) -> Affine {
    Affine::translate(-pivot.to_vec2()).then_scale_non_uniform(factors.x, factors.y).then_translate(pivot.to_vec2())
}

/// Transforms. None of them rounds anything, or changes a stroke or an effect that is in scene units.
impl Scene {
    /// Applies `transform` to these shapes, after their own.
    pub fn transform(&mut self, ids: &[ShapeId], transform: Affine) -> Result<()> {
        let moved = |node: &Node| Ok(Some(node.shape.clone().moved(transform)));
        match self.lone_leaf(ids) {
            Some(leaf) => self.rewrite_leaves(&[leaf], moved),
            None => self.rewrite_leaves(&self.movable_parts(ids)?, moved),
        }
    }

    /// Moves shapes.
    pub fn translate(&mut self, ids: &[ShapeId], by: impl Into<Vec2>) -> Result<()> {
        self.transform(ids, Affine::translate(by))
    }

    /// Turns shapes about `pivot`, clockwise on the screen.
    pub fn rotate(&mut self, ids: &[ShapeId], radians: f64, pivot: impl Into<Point>) -> Result<()> {
        self.transform(ids, Affine::rotate_about(radians, pivot.into()))
    }

    /// Scales shapes about `pivot`, by one factor along x and another along y.
    pub fn scale(&mut self, ids: &[ShapeId], factors: impl Into<Vec2>, pivot: impl Into<Point>) -> Result<()> {
        self.transform(ids, scaling(factors.into(), pivot.into()))
    }

    /// Mirrors shapes.
    pub fn mirror(&mut self, ids: &[ShapeId], mirror: Mirror, pivot: impl Into<Point>) -> Result<()> {
        let factors = match mirror {
            Mirror::X => (1.0, -1.0),
            Mirror::Y => (-1.0, 1.0),
            Mirror::Point => (-1.0, -1.0),
        };
        self.scale(ids, factors, pivot)
    }
}
