//! Groups with coordinates of their own, and a shape's place within them.
//!
//! [`Shape::transform`] always leads to the scene, so rendering never has to look at a group. A group's
//! frame only moves along with its members, and local values are worked out from the two.

use super::geometry::Geometry;
use super::link::Label;
use super::store::check_nesting;
use super::{Node, Parent, Scene, shape::Shape};
use crate::translation::tr;
use crate::{Error, Result, ShapeId};
use kurbo::{Affine, Point, Rect};
use std::sync::Arc;

impl Shape {
    /// For a group with coordinates of its own, from those to the scene's.
    pub(crate) fn frame(&self) -> Option<Affine> {
        self.rarities().frame
    }

    pub(crate) fn set_frame(&mut self, frame: Option<Affine>) {
        self.change_rarities(|rarities| rarities.frame = frame);
    }

    /// Whether it is a group with something of its own that has to move along with its members.
    pub(crate) fn is_placed_group(&self) -> bool {
        self.is_group() && (self.frame().is_some() || self.soft_mask().is_some())
    }
}

fn inverse(frame: Affine) -> Result<Affine> {
    let inverse = frame.inverse();
    if inverse.is_finite() {
        Ok(inverse)
    } else {
        Err(Error::invalid(tr!("a group's coordinates cannot be squashed flat")))
    }
}

/// Groups with coordinates of their own, and absolute places.
///
/// ```
/// use easel::{Point, Scene, Shape};
///
/// let mut scene = Scene::default();
/// let node = scene.add_group()?;
/// scene.set_position(node, (200.0, 100.0))?;
/// let dot = scene.add_to_group(node, Shape::circle((10.0, 0.0), 4.0))?;
/// assert_eq!(scene.bounds(&[dot]).unwrap().center(), Point::new(210.0, 100.0));
/// # Ok::<(), easel::Error>(())
/// ```
impl Scene {
    /// Adds an empty group in front of all other shapes. It has coordinates of its own, and stays when it has
    /// no members.
    ///
    /// One that is made by [`group`](Self::group) shares its parent's coordinates, until it is given a position,
    /// a transform, a port or a member by one of the methods here.
    pub fn add_group(&mut self) -> Result<ShapeId> {
        let mut group = Shape::new(Geometry::Group);
        group.set_frame(Some(Affine::IDENTITY));
        self.append(Parent::Layer(self.top_layer()), None, group)
    }

    /// Adds a shape, which is given in the coordinates of `group`, at the front of that group.
    pub fn add_to_group(&mut self, group: ShapeId, shape: impl Into<Shape>) -> Result<ShapeId> {
        self.atomically(|scene| {
            let id = scene.add(shape)?;
            scene.set_parent(id, Some(group)).map(|()| id)
        })
    }

    /// Moves a shape, with its labels, to the front of `group`, or with `None` of its layer. It keeps its
    /// [`local_transform`](Self::local_transform), and so moves in the scene if the new parent is elsewhere.
    pub fn set_parent(&mut self, id: ShapeId, group: Option<ShapeId>) -> Result<()> {
        let old = self.frame_of(self.existing(id)?.parent());
        let parent = match group {
            Some(group) => self.check_new_group(id, group).map(|()| Parent::Group(group))?,
            None => Parent::Layer(self.layer_of(id).ok_or_else(|| id.missing())?),
        };
        let shift = self.frame_of(parent) * inverse(old)?;
        self.atomically(|scene| {
            if let Some(group) = group {
                scene.give_frame(group)?;
            }
            if shift != Affine::IDENTITY {
                scene.transform(&[id], shift)?;
            }
            let ids = scene.back_to_front(&scene.with_labels(&[id]))?;
            scene.move_into(&ids, parent);
            Ok(())
        })
    }

    /// From a shape's or a group's own coordinates to the scene's.
    pub fn scene_transform(&self, id: ShapeId) -> Option<Affine> {
        let shape = self.shape(id)?;
        Some(if shape.is_group() { self.frame_of(Parent::Group(id)) } else { shape.transform })
    }

    /// From a shape's or a group's own coordinates to its parent's. `None` also if that has been squashed flat.
    pub fn local_transform(&self, id: ShapeId) -> Option<Affine> {
        let to_parent = inverse(self.frame_of(self.node(id)?.parent())).ok()?;
        Some(to_parent * self.scene_transform(id)?)
    }

    /// Replaces the [`local_transform`](Self::local_transform). A group takes its members along.
    pub fn set_local_transform(&mut self, id: ShapeId, transform: Affine) -> Result<()> {
        self.set_scene_transform(id, self.frame_of(self.existing(id)?.parent()) * transform)
    }

    /// Where the origin of a shape's or a group's own coordinates lies in its parent's.
    ///
    /// That is where a text or a picture is. Other shapes start with their origin on their parent's, so build a
    /// marker around (0, 0), and then place it.
    pub fn position(&self, id: ShapeId) -> Option<Point> {
        Some(self.local_transform(id)? * Point::ORIGIN)
    }

    /// Moves a shape or a group to a [`position`](Self::position). A label gets the offset that puts it there.
    pub fn set_position(&mut self, id: ShapeId, position: impl Into<Point>) -> Result<()> {
        let origin = self.frame_of(self.existing(id)?.parent()) * position.into();
        let transform = self.scene_transform(id).ok_or_else(|| id.missing())?;
        self.set_scene_transform(id, transform.with_translation(origin.to_vec2()))
    }
}

impl Scene {
    /// From the coordinates within `parent` to the scene's.
    pub(crate) fn frame_of(&self, parent: Parent) -> Affine {
        let Parent::Group(group) = parent else { return Affine::IDENTITY };
        self.lineage(group).find_map(|node| node.shape.frame()).unwrap_or_default()
    }

    /// The bounds of a shape, or the origin of a group in which nothing shows.
    pub(crate) fn bounds_or_origin(&self, id: ShapeId) -> Result<Rect> {
        let origin = self.scene_transform(id).ok_or_else(|| id.missing())? * Point::ORIGIN;
        Ok(self.bounds(&[id]).unwrap_or(Rect::from_points(origin, origin)))
    }

    /// Gives a group coordinates of its own, which at first are those that it shares.
    pub(super) fn give_frame(&mut self, group: ShapeId) -> Result<()> {
        self.put_frame(group, self.frame_of(Parent::Group(group)))
    }

    fn put_frame(&mut self, group: ShapeId, frame: Affine) -> Result<()> {
        let old = self.existing(group)?;
        if old.shape.frame() != Some(frame) {
            let mut shape = old.shape.clone();
            shape.set_frame(Some(frame));
            self.put(group, Some(Arc::new(Node::new(group, old.parent(), old.z, shape)?)));
        }
        Ok(())
    }

    fn set_scene_transform(&mut self, id: ShapeId, transform: Affine) -> Result<()> {
        if !self.existing(id)?.shape.is_group() {
            // A label is placed by its offset.
            let label = self.existing(id)?.shape.label_of().and_then(|Label { shape, .. }| {
                Some(Label::new(shape, transform.translation() - self.middle_of(shape)?.to_vec2()))
            });
            return self.update(id, |shape| {
                shape.transform = transform;
                if label.is_some() {
                    shape.change_links(|links| links.label = label);
                }
            });
        }
        let old = self.frame_of(Parent::Group(id));
        inverse(transform)?;
        let shift = transform * inverse(old)?;
        self.atomically(|scene| {
            if transform != old {
                scene.transform(&[id], shift)?;
            }
            // The very value that was asked for, without the rounding of `shift`.
            scene.put_frame(id, transform)?;
            scene.follow();
            Ok(())
        })
    }

    fn check_new_group(&self, id: ShapeId, group: ShapeId) -> Result<()> {
        if !self.existing(group)?.shape.is_group() {
            return Err(Error::invalid(tr!("the shape {group} is not a group", group)));
        }
        if self.lineage(group).any(|node| node.id == id) {
            return Err(Error::invalid(tr!("a group cannot be put inside itself")));
        }
        check_nesting(self.lineage(group).count() + self.depth_within(id))
    }
}
