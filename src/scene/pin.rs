//! Shapes that keep their size on the screen, such as a map's markers.
//!
//! Such a shape has no size in the scene. The index holds its pin alone, and queries allow for how far
//! it reaches on the screen, as they do for strokes in screen pixels.

use super::{Node, Scene, shape::Shape};
use crate::translation::tr;
use crate::{Error, Result, ShapeId, limits};
use kurbo::{Affine, Point, Rect};
use std::borrow::Cow;
use std::sync::Arc;

/// Keeping a size on the screen.
impl Shape {
    /// The point, in its own coordinates, about which it keeps its size on the screen at any zoom.
    ///
    /// The pin stays at its place in the scene, and a unit is a pixel. The user can only move or delete such
    /// a shape. Where there are no pixels, as in bounds, in PDF and in pixel mode, it is as it shows at 100%.
    #[inline]
    pub fn pin(&self) -> Option<Point> {
        self.rarities().pin
    }

    /// Sets or removes the [`pin`](Self::pin). For a group, use [`Scene::set_pin`].
    pub fn set_pin(&mut self, pin: Option<Point>) {
        self.change_rarities(|rarities| rarities.pin = pin);
    }

    #[inline]
    pub(crate) fn pin_in_scene(&self) -> Option<Point> {
        self.pin().map(|pin| self.transform * pin)
    }

    /// From where a pinned shape is at 100% to where it is at `zoom`.
    #[inline]
    pub(crate) fn unzoom(&self, zoom: f64) -> Option<Affine> {
        self.pin_in_scene().map(|pin| Affine::scale_about(zoom.recip(), pin))
    }

    /// Its transform as it shows at `zoom`.
    pub(crate) fn transform_at(&self, zoom: f64) -> Affine {
        self.unzoom(zoom).map_or(self.transform, |unzoom| unzoom * self.transform)
    }

    /// How many screen pixels from its pin it paints, along either axis.
    pub(super) fn reach_from_pin(&self) -> Option<f64> {
        let pin = self.pin_in_scene()?;
        let hull = self.style.details().effect.spread(self.ink_hull().ok()?) - pin.to_vec2();
        Some([hull.x0, hull.y0, hull.x1, hull.y1].into_iter().map(f64::abs).fold(0.0, f64::max))
    }

    /// Checks the pin, and returns what the index holds for it.
    pub(super) fn validate_pin(&self, pin: Point) -> Result<Rect> {
        limits::check_coordinate(pin.x).and(limits::check_coordinate(pin.y))?;
        if self.is_group() {
            return Err(Error::invalid(tr!("a group has no pin of its own; pin its members")));
        }
        if self.reach_from_pin().is_some_and(|reach| reach > limits::PINNED_REACH) {
            return Err(Error::limit(tr!("a shape is past the limit of 10,000 pixels from its pin")));
        }
        Ok(Rect::from_points(pin, pin))
    }
}

/// Keeping a size on the screen.
impl Scene {
    /// Gives a shape, or each present member of a group, a [`pin`](Shape::pin) at a point of that shape's or
    /// group's own coordinates. `None` lets them grow with the zoom again.
    pub fn set_pin(&mut self, id: ShapeId, pin: Option<Point>) -> Result<()> {
        let to_scene = self.scene_transform(id).ok_or_else(|| id.missing())?;
        // Labels take a pin from their shape, but do not give it back by themselves.
        let ids = if pin.is_some() { vec![id] } else { self.with_labels(&[id]) };
        self.rewrite_leaves(&self.leaves(&ids)?, |leaf| {
            let mut shape = leaf.shape.clone();
            shape.set_pin(if leaf.id == id {
                pin
            } else {
                pin.map(|pin| shape.transform.inverse() * (to_scene * pin))
            });
            Ok(Some(shape))
        })
    }

    /// As [`scene_transform`](Self::scene_transform), as it shows at `zoom`.
    pub(crate) fn transform_as_shown(&self, id: ShapeId, zoom: f64) -> Option<Affine> {
        let unzoom = self.backmost_leaf(id)?.shape.unzoom(self.zoom_for_sizes(zoom));
        Some(unzoom.unwrap_or_default() * self.scene_transform(id)?)
    }

    /// As [`bounds`](Self::bounds), with pinned shapes as they show at `zoom`.
    pub(crate) fn bounds_at(&self, ids: &[ShapeId], zoom: f64) -> Option<Rect> {
        self.union_over(ids, |node| node.shape.bounds_under(node.shape.transform_at(zoom)))
    }

    /// The scene as it shows at 100%, for output that has no zoom.
    pub(crate) fn without_pins(&self) -> Result<Cow<'_, Self>> {
        let mut scene = Cow::Borrowed(self);
        if self.screen_reach() > 0.0 {
            for (id, node) in self.nodes.iter().filter(|(_, node)| node.shape.pin().is_some()) {
                let mut shape = node.shape.clone();
                shape.set_pin(None);
                scene.to_mut().put(id, Some(Arc::new(Node::new(id, node.parent(), node.z, shape)?)));
            }
        }
        Ok(scene)
    }
}
