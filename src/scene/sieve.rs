//! Snapshots that render only some of their shapes, for showing a large selection apart from the rest.

use super::Node;
#[cfg(feature = "widget")]
use super::Scene;
use super::id::ShapeId;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// Shapes that are shown moving together. Clones are equal to each other, and to no other.
#[derive(Clone, Debug)]
pub(crate) struct Cargo(Arc<FxHashSet<ShapeId>>);

impl PartialEq for Cargo {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Clone)]
pub(super) struct Sieve {
    cargo: Cargo,
    keeps_cargo: bool,
}

impl Sieve {
    #[inline]
    pub fn keeps(&self, node: &Node) -> bool {
        self.cargo.0.contains(&node.id) == self.keeps_cargo
    }
}

#[cfg(feature = "widget")]
impl Scene {
    /// The shapes `ids`, with the lines and labels that hold on to nothing else.
    pub(crate) fn cargo(&self, ids: impl Iterator<Item = ShapeId>) -> Cargo {
        let mut cargo: FxHashSet<ShapeId> = ids.collect();
        // A line joins in the first round, and its label in the second.
        for _ in 0..2 {
            for &(target, follower) in &self.followers {
                let is_held = |node: &Arc<Node>| node.shape.links().targets().all(|target| cargo.contains(&target));
                if cargo.contains(&target) && self.node(follower).is_some_and(is_held) {
                    cargo.insert(follower);
                }
            }
        }
        Cargo(Arc::new(cargo))
    }

    /// A snapshot that renders only `cargo`, or only the rest. It is good for nothing else.
    pub(crate) fn sifted(&self, cargo: &Cargo, keeps_cargo: bool) -> Self {
        let mut scene = self.clone();
        scene.sieve = Some(Sieve { cargo: cargo.clone(), keeps_cargo });
        scene
    }
}
