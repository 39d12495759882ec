//! The shapes within a pattern or a soft mask.

use super::paint::PaintRef;
use super::store::check_nesting;
use super::{Node, Scene};
use crate::translation::tr;
use crate::{Color, Error, Page, Result, Shape, limits};
use kurbo::Affine;
use std::sync::Arc;

/// Shapes on one layer, with no page. It cannot be changed, and so can never come to hold itself.
#[derive(Clone, Debug)]
pub(crate) struct Artwork(Arc<Checked>);

#[derive(Debug)]
struct Checked {
    scene: Scene,
    cost: Cost,
    bytes: usize,
}

/// What drawing an artwork takes, with each use of another within it counted in full.
#[derive(Clone, Copy, Debug)]
struct Cost {
    depth: usize,
    /// The deepest nesting of groups.
    groups: usize,
    uses: usize,
    shapes: usize,
}

impl Artwork {
    /// Copies the shapes that show in `source`.
    pub fn copy_of(source: &Scene) -> Result<Self> {
        let mut scene = Self::empty_scene()?;
        scene.insert(source, scene.top_layer(), Affine::IDENTITY)?;
        Self::new(scene.without_pins()?.into_owned())
    }

    /// A scene to fill and give to [`new`](Self::new).
    pub fn empty_scene() -> Result<Scene> {
        Scene::new(Page::default().with_background(Color::TRANSPARENT))
    }

    pub fn new(scene: Scene) -> Result<Self> {
        let mut cost = Cost { depth: 1, groups: 0, uses: 0, shapes: scene.len() };
        let mut bytes = 0;
        for node in scene.all_ids().filter_map(|id| scene.node(id)) {
            bytes += size_of::<Node>() + node.shape.unshared_bytes();
            let around = scene.lineage(node.id).count() - 1;
            cost.groups = cost.groups.max(around);
            for inner in node.shape.artworks().map(|artwork| artwork.0.cost) {
                cost.depth = cost.depth.max(inner.depth + 1);
                cost.groups = cost.groups.max(around + inner.groups);
                cost.uses += inner.uses + 1;
                cost.shapes += inner.shapes;
            }
        }
        check_nesting(cost.groups)?;
        if cost.depth > limits::PAINT_NESTING {
            return Err(Error::limit(tr!("patterns and masks are nested past the limit of 8")));
        }
        if cost.uses > limits::PAINT_USES {
            return Err(Error::limit(tr!("a pattern or mask is past the limit of 1,000 uses of others within it")));
        }
        if cost.shapes > limits::PAINT_SHAPES {
            return Err(Error::limit(tr!("a pattern or mask is past the limit of 1,000,000 shapes")));
        }
        Ok(Self(Arc::new(Checked { scene, cost, bytes })))
    }

    pub fn scene(&self) -> &Scene {
        &self.0.scene
    }

    /// Equal for clones of one artwork.
    pub fn identity(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    /// Keeps any other from getting its identity, without keeping its shapes.
    pub fn reserve_identity(&self) -> std::sync::Weak<dyn Send + Sync> {
        Arc::downgrade(&self.0) as _
    }

    /// The memory that its clones share.
    pub fn bytes(&self) -> usize {
        self.0.bytes
    }
}

impl PartialEq for Artwork {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.scene() == other.scene()
    }
}

impl Shape {
    /// Those of its patterns and its soft mask.
    pub(crate) fn artworks(&self) -> impl Iterator<Item = &Artwork> {
        let of_patterns = self.style.paints().filter_map(|paint| match paint {
            PaintRef::Pattern(pattern) => pattern.artwork(),
            _ => None,
        });
        of_patterns.chain(self.soft_mask().map(|mask| mask.artwork()))
    }
}
