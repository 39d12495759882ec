//! Recording what an edit does to a scene, and taking it back if it fails.

use super::id::ShapeId;
use super::page::Settings;
use super::patch::Patch;
use super::{Node, Scene};
use crate::Result;
use std::sync::Arc;

impl Scene {
    /// Runs `edit`, and takes back what it did if it fails.
    pub(crate) fn atomically<T>(&mut self, edit: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (value, patch) = self.record(edit)?;
        if let Some(outer) = self.journals.last_mut() {
            outer.append(patch);
        }
        Ok(value)
    }

    /// As [`atomically`](Self::atomically), and returns what `edit` did.
    pub(super) fn record<T>(&mut self, edit: impl FnOnce(&mut Self) -> Result<T>) -> Result<(T, Patch)> {
        let depth = self.journals.len();
        self.journals.push(Patch::default());
        let result = edit(self);
        // There is more than one only if a panic was contained on the way.
        let mut patch = Patch::default();
        for journal in self.journals.drain(depth..) {
            patch.append(journal);
        }
        patch.tidy();
        match result {
            Ok(value) => Ok((value, patch)),
            Err(error) => {
                // The edit around this one must hear neither of the failure nor of its repair.
                let outer = std::mem::take(&mut self.journals);
                let states = patch.changes.into_iter().map(|change| (change.id, change.before));
                self.restore(states, patch.settings.map(|settings| settings.before));
                self.journals = outer;
                Err(error)
            }
        }
    }

    /// Puts shapes into these states. A group that would come to hold itself goes on a layer instead.
    pub(super) fn restore(
        &mut self,
        states: impl Iterator<Item = (ShapeId, Option<Arc<Node>>)>,
        settings: Option<Arc<Settings>>,
    ) {
        if let Some(settings) = settings {
            self.put_settings(settings);
        }
        // Groups leave first and return last. Halfway through, old and new groups could otherwise
        // hold each other, and each would be walked for its damage.
        let (groups, leaves): (Vec<_>, Vec<_>) = states
            .partition(|(id, node)| node.as_ref().into_iter().chain(self.node(*id)).any(|node| node.shape.is_group()));
        for (id, _) in &groups {
            self.put(*id, None);
        }
        for (id, node) in leaves {
            self.put(id, node);
        }
        for (id, node) in groups {
            if let Some(node) = node {
                self.put(id, Some(self.outside_itself(node)));
            }
        }
    }
}
