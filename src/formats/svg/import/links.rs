//! Gives shapes what their elements say of them, and at last their links to each other.

use super::Importer;
use crate::scene::link::Links;
use crate::translation::msgid;
use crate::{Result, Shape, ShapeId};
use kurbo::Affine;
use rustc_hash::FxHashMap;

const LOST_LINK: &str =
    msgid("a line or a label no longer holds on to its shape, because one of them was changed or is missing");

/// A link may lead to a shape that comes later, and each shape gets a new id.
#[derive(Default)]
pub(super) struct PendingLinks {
    new_ids: FxHashMap<u64, ShapeId>,
    followers: Vec<(ShapeId, Links)>,
}

impl Importer<'_> {
    /// Adds the shape for the element `id`, whose coordinates `place` takes to the scene.
    pub(super) fn add_described(
        &mut self,
        mut shape: Shape,
        id: &str,
        place: Affine,
        inherited: &super::Inherited,
    ) -> Result<ShapeId> {
        shape.set_name(self.hints.name(id));
        let hint = self.hints.of(id).filter(|_| !inherited.is_in_artwork);
        if let Some(title) = hint.and_then(|hint| hint.title.as_deref()) {
            shape.set_tooltip(Some(title));
        }
        let mut links = Links::NONE;
        if let Some(facts) = hint.and_then(|hint| hint.facts.as_deref()) {
            if facts.apply(&mut shape).is_err() {
                self.warnings.add(LOST_LINK);
            }
            links = shape.links().clone();
            shape.change_rarities(|rarities| {
                rarities.links = Links::NONE;
                rarities.frame = rarities.frame.map(|frame| place * frame);
            });
            if !shape.is_group() && shape.transform.inverse().is_finite() {
                shape.transform_marks(shape.transform.inverse() * place);
            }
        }
        let new = self.scene.append(inherited.parent, None, shape)?;
        if let Some(old) = self.hints.shape_number(id).filter(|_| !inherited.is_in_artwork) {
            self.links.new_ids.insert(old, new);
        }
        if links != Links::NONE {
            self.links.followers.push((new, links));
        }
        Ok(new)
    }

    pub(super) fn join_links(&mut self) {
        let PendingLinks { new_ids, followers } = std::mem::take(&mut self.links);
        for (id, mut links) in followers {
            let count = links.targets().count();
            links.retarget(|old| new_ids.get(&old.0).copied());
            let joined = self.scene.update(id, |shape| shape.change_rarities(|rarities| rarities.links = links));
            if joined.is_err() || self.scene.shape(id).is_none_or(|shape| shape.links().targets().count() < count) {
                self.warnings.add(LOST_LINK);
            }
        }
    }
}
