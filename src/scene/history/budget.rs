//! How much memory the history holds that the scene does not.
//!
//! A step is charged for the states that it replaced. Those that it made are the scene's, until a
//! later step or an untracked change replaces them in turn.

use crate::scene::id::ShapeId;
use crate::scene::page::Settings;
use crate::scene::patch::{Change, Patch, is_same};
use crate::scene::shape::SharedPart;
use crate::scene::{Node, Scene};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// The counts of an `Arc`, and the allocator's own header and rounding.
const OVERHEAD: usize = 48;

/// The memory that only the history holds once `patch` is a step.
pub(super) fn held_by(patch: &Patch) -> usize {
    let mut counted = FxHashSet::default();
    let mut bytes = size_of_val(&patch.changes[..]);
    for Change { before, after, .. } in &patch.changes {
        bytes += before.as_ref().map_or(0, |before| beyond(before, after.as_ref(), &mut counted));
    }
    // Untracked changes to the settings are not followed, so both sides count.
    bytes + patch.settings.as_ref().map_or(0, |change| settings_bytes(&change.before) + settings_bytes(&change.after))
}

/// The memory of those states that `patch` made which the scene does not have.
pub(super) fn not_in_scene(patch: &Patch, scene: &Scene) -> usize {
    let mut counted = FxHashSet::default();
    let mut bytes = 0;
    for Change { id, after, .. } in &patch.changes {
        if let Some(state) = after.as_ref().filter(|&state| !is_same(Some(state), scene.node(*id))) {
            bytes += beyond(state, scene.node(*id), &mut counted);
        }
    }
    bytes
}

/// What `node` holds that `other` does not share, and that is not `counted` yet.
fn beyond(node: &Node, other: Option<&Arc<Node>>, counted: &mut FxHashSet<usize>) -> usize {
    let mut others = Identities::of(other);
    let parts = node.shape.shared_parts().filter(|part| !others.has(part) && counted.insert(part.identity));
    own_bytes(node) + parts.map(|part| part.bytes + OVERHEAD).sum::<usize>()
}

/// The shared parts of a state. They are listed only once they are asked for, since most shapes have none.
struct Identities<'a> {
    node: Option<&'a Arc<Node>>,
    listed: FxHashSet<usize>,
}

impl<'a> Identities<'a> {
    fn of(node: Option<&'a Arc<Node>>) -> Self {
        Self { node, listed: FxHashSet::default() }
    }

    fn has(&mut self, part: &SharedPart) -> bool {
        if let Some(node) = self.node.take() {
            self.listed.extend(node.shape.shared_parts().map(|own| own.identity));
        }
        self.listed.contains(&part.identity)
    }
}

fn own_bytes(node: &Node) -> usize {
    size_of::<Node>() + OVERHEAD + node.shape.unshared_bytes()
}

fn settings_bytes(settings: &Settings) -> usize {
    let names = settings.layers.iter().map(|layer| layer.name.len() + OVERHEAD).sum::<usize>();
    size_of::<Settings>() + size_of_val(&settings.layers[..]) + size_of_val(&settings.guides[..]) + names
}

/// Finds the memory that untracked changes take from the scene while a step may still hold it.
///
/// That is at most one state of each shape: the one that the last step left. So live data, which
/// replaces its own states over and over, is charged once.
#[derive(Default)]
pub(super) struct Untracked {
    /// For each shape that has had an untracked change since its last step: the parts of that step's
    /// state which the scene still shares.
    shared: FxHashMap<ShapeId, Vec<SharedPart>>,
}

impl Untracked {
    pub fn left_behind_by(&mut self, patch: &Patch) -> usize {
        let mut bytes = 0;
        for Change { id, before, after } in &patch.changes {
            let parts = self.shared.entry(*id).or_insert_with(|| {
                let Some(before) = before else { return Vec::new() };
                bytes += own_bytes(before);
                before.shape.shared_parts().collect()
            });
            let mut kept = Identities::of(after.as_ref());
            let lost = parts.extract_if(.., |part| !kept.has(part));
            bytes += lost.map(|part| part.bytes + OVERHEAD).sum::<usize>();
            if after.is_none() {
                self.shared.remove(id);
            }
        }
        bytes
    }

    /// A step now holds the present states of the shapes in `patch`.
    pub fn forget(&mut self, patch: &Patch) {
        if !self.shared.is_empty() {
            for change in &patch.changes {
                self.shared.remove(&change.id);
            }
        }
    }
}
