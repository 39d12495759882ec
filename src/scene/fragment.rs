//! Copying shapes from one scene to another.

use super::id::{LayerId, ShapeId};
use super::link::Links;
use super::{Parent, Scene};
use crate::Result;
use kurbo::Affine;
use std::collections::HashMap;

/// Copying.
impl Scene {
    /// A scene with this page and only these shapes and their labels, which keep their ids and their order.
    /// An end that is bound to any other shape is let go.
    pub fn extract(&self, ids: &[ShapeId]) -> Result<Scene> {
        let mut part = Scene::new(self.page())?;
        let layer = Parent::Layer(part.top_layer());
        let mut copier = Copier::new(self, true, Affine::IDENTITY);
        let labels = self.labels_within(ids)?;
        for id in self.back_to_front(&[ids, &labels].concat())? {
            copier.copy(id, layer, &mut part)?;
        }
        copier.link(&mut part)?;
        Ok(part)
    }

    /// Adds copies of the shapes on the visible layers of `other` at the front of `layer`, under `transform`.
    /// Returns the new ids of those that are in no group.
    pub fn insert(&mut self, other: &Scene, layer: LayerId, transform: Affine) -> Result<Vec<ShapeId>> {
        self.layer_position(layer)?;
        self.check_room(other.len())?;
        self.atomically(|scene| {
            let (mut added, mut copier) = (Vec::new(), Copier::new(other, false, transform));
            for source in other.layers().iter().filter(|layer| layer.visible) {
                let copy = |id| copier.copy(id, Parent::Layer(layer), scene);
                let copies = other.children(Parent::Layer(source.id)).map(copy).collect::<Result<Vec<_>>>()?;
                if source.opacity < 1.0 && !copies.is_empty() {
                    let group = scene.group(&copies)?;
                    scene.update(group, |group| group.style.opacity = source.opacity)?;
                    added.push(group);
                } else {
                    added.extend(copies);
                }
            }
            copier.link(scene).map(|()| added)
        })
    }

    /// The shapes that are in no group and on no hidden layer.
    pub(crate) fn visible_ids(&self) -> Vec<ShapeId> {
        let layers = self.layers().iter().filter(|layer| layer.visible);
        layers.flat_map(|layer| self.children(Parent::Layer(layer.id))).collect()
    }

    pub(crate) fn without_hidden_layers(&self) -> Result<Scene> {
        if self.layers().iter().all(|layer| !layer.visible) {
            return Scene::new(self.page());
        }
        let mut shown = self.clone();
        for layer in self.layers().iter().filter(|layer| !layer.visible) {
            shown.remove_layer(layer.id)?;
        }
        Ok(shown)
    }

    /// The labels of `ids` and of all that is within them.
    fn labels_within(&self, ids: &[ShapeId]) -> Result<Vec<ShapeId>> {
        if self.followers.is_empty() {
            return Ok(Vec::new());
        }
        let leaves = self.leaves(ids)?.into_iter().map(|node| node.id);
        Ok(leaves.chain(self.groups_among(ids)).flat_map(|id| self.labels(id)).collect())
    }
}

/// Copies shapes, and then gives the copies the links that the originals have among themselves.
struct Copier<'a> {
    source: &'a Scene,
    keeps_ids: bool,
    transform: Affine,
    /// For each original that holds on or is held on to, its copy.
    copies: HashMap<ShapeId, ShapeId>,
}

impl<'a> Copier<'a> {
    fn new(source: &'a Scene, keeps_ids: bool, transform: Affine) -> Self {
        Self { source, keeps_ids, transform, copies: HashMap::new() }
    }

    fn copy(&mut self, id: ShapeId, parent: Parent, into: &mut Scene) -> Result<ShapeId> {
        let mut shape = self.source.existing(id)?.shape.clone().moved(self.transform);
        let is_linked = shape.is_follower() || self.source.followers(id).next().is_some();
        if is_linked {
            shape.change_links(|links| *links = Links::NONE);
        }
        let copy = into.append(parent, self.keeps_ids.then_some(id), shape)?;
        if is_linked {
            self.copies.insert(id, copy);
        }
        for member in self.source.members(id) {
            self.copy(member, Parent::Group(copy), into)?;
        }
        Ok(copy)
    }

    fn link(&self, into: &mut Scene) -> Result<()> {
        for (&original, &copy) in &self.copies {
            let mut links = self.source.existing(original)?.shape.links().clone();
            links.retarget(|target| self.copies.get(&target).copied());
            if !links.is_empty() {
                into.update(copy, |shape| shape.change_links(|own| *own = links))?;
            }
        }
        Ok(())
    }
}
