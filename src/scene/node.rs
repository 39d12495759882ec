//! A shape as a scene holds it.

use super::id::{LayerId, ShapeId};
use super::index::Bounds;
use super::shape::Shape;
use crate::Result;

/// What holds a shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Parent {
    Layer(LayerId),
    Group(ShapeId),
}

/// A [`Parent`] in one word. A second would put each node into the allocator's next size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct PackedParent(u64);

impl PackedParent {
    /// Far above the id of any shape in a scene.
    const FIRST_LAYER: u64 = 1 << 63;

    #[inline]
    pub fn unpack(self) -> Parent {
        match self.0.checked_sub(Self::FIRST_LAYER) {
            Some(layer) => Parent::Layer(LayerId(layer as u32)),
            None => Parent::Group(ShapeId(self.0)),
        }
    }
}

impl From<Parent> for PackedParent {
    fn from(parent: Parent) -> Self {
        match parent {
            Parent::Layer(layer) => Self(Self::FIRST_LAYER + u64::from(layer.0)),
            Parent::Group(group) => Self(group.0),
        }
    }
}

/// A checked shape in its place.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Node {
    pub id: ShapeId,
    parent: PackedParent,
    /// Higher is nearer the front, among the shapes of one parent.
    pub z: i64,
    /// Holds all that the shape paints.
    pub bounds: Bounds,
    pub shape: Shape,
}

impl Node {
    pub(super) fn new(id: ShapeId, parent: Parent, z: i64, shape: Shape) -> Result<Self> {
        Ok(Self { id, parent: parent.into(), z, bounds: Bounds::around(shape.validate()?), shape })
    }

    #[inline]
    pub fn parent(&self) -> Parent {
        self.parent.unpack()
    }

    pub(super) fn moved_to(&self, parent: Parent, z: i64) -> Self {
        Self { parent: parent.into(), z, ..self.clone() }
    }

    pub(super) fn place(&self) -> Place {
        (self.parent(), self.z, self.id)
    }
}

pub(super) type Place = (Parent, i64, ShapeId);

#[cfg(all(test, target_pointer_width = "64"))]
#[test]
fn a_node_takes_216_bytes() {
    assert_eq!(size_of::<Node>(), 216);
}
