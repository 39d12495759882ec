//! Copying shapes from one scene to another.

use super::id::{LayerId, ShapeId};
use super::{Parent, Scene};
use crate::Result;
use kurbo::Affine;

/// Copying.
impl Scene {
    /// A scene with this page and only these shapes, which keep their ids and their order.
    pub fn extract(&self, ids: &[ShapeId]) -> Result<Scene> {
        let mut part = Scene::new(self.page())?;
        let layer = Parent::Layer(part.top_layer());
        for id in self.back_to_front(ids)? {
            part.copy(self, id, layer, true, Affine::IDENTITY)?;
        }
        Ok(part)
    }

    /// Adds copies of the visible shapes of `other` at the front of `layer`, under `transform`.
    /// Returns the new ids of those that are in no group.
    pub fn insert(&mut self, other: &Scene, layer: LayerId, transform: Affine) -> Result<Vec<ShapeId>> {
        self.layer_position(layer)?;
        self.check_room(other.len())?;
        self.atomically(|scene| {
            let mut added = Vec::new();
            for source in other.layers().iter().filter(|layer| layer.visible) {
                let copy = |id| scene.copy(other, id, Parent::Layer(layer), false, transform);
                let copies = other.children(Parent::Layer(source.id)).map(copy).collect::<Result<Vec<_>>>()?;
                if source.opacity < 1.0 && !copies.is_empty() {
                    let group = scene.group(&copies)?;
                    scene.update(group, |group| group.style.opacity = source.opacity)?;
                    added.push(group);
                } else {
                    added.extend(copies);
                }
            }
            Ok(added)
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

    fn copy(
        &mut self,
        source: &Scene,
        id: ShapeId,
        parent: Parent,
        keep_id: bool,
        transform: Affine,
    ) -> Result<ShapeId> {
        let shape = source.existing(id)?.shape.clone().moved(transform);
        let copy = self.append(parent, keep_id.then_some(id), shape)?;
        for member in source.members(id) {
            self.copy(source, member, Parent::Group(copy), keep_id, transform)?;
        }
        Ok(copy)
    }
}
