//! The user's gesture: a change that stays open while others go on changing the document.
//!
//! Beside the scene that shows, it keeps a `base`: the same scene without the gesture. What anyone
//! else does is written to both. So the gesture is, at any moment, exactly what differs between the
//! two, and cancelling it or making it a step cannot touch the work of others.

use super::steps::Selections;
use super::{History, IdSet, Label};
use crate::Result;
use crate::scene::Scene;
use crate::scene::edit::Edit;
use crate::scene::id::ShapeId;
use crate::scene::merge::{self, Clash};
use crate::scene::patch::{Change, Patch, SettingsChange, is_same};
use std::sync::atomic::{AtomicU64, Ordering};

/// Tells apart the canvases of one document. Each new one is unlike all others.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Owner(u64);

impl Default for Owner {
    fn default() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

pub(super) struct Gesture {
    owner: Owner,
    label: Label,
    selection_before: IdSet,
    base: Scene,
    /// Every shape that may differ between the base and the scene, in ascending order.
    touched: Vec<ShapeId>,
    has_touched_settings: bool,
}

impl Gesture {
    pub fn has_changes(&self) -> bool {
        !self.touched.is_empty() || self.has_touched_settings
    }

    /// Makes `patch`, which has been written to the scene, part of the gesture.
    pub fn include(&mut self, patch: &Patch) {
        self.touch(patch.changes.iter().map(|change| change.id));
        self.has_touched_settings |= patch.settings.is_some();
    }

    fn touch(&mut self, ids: impl Iterator<Item = ShapeId>) {
        let known = self.touched.len();
        for id in ids {
            if self.touched[..known].binary_search(&id).is_err() {
                self.touched.push(id);
            }
        }
        if self.touched.len() > known {
            self.touched.sort();
            self.touched.dedup();
        }
    }

    /// All that it has done so far.
    fn patch(&self, scene: &Scene) -> Patch {
        let change = |&id: &ShapeId| Change { id, before: self.base.node(id).cloned(), after: scene.node(id).cloned() };
        let settings = SettingsChange { before: self.base.settings.clone(), after: scene.settings.clone() };
        Patch::new(self.touched.iter().map(change).collect(), Some(settings))
    }

    /// Writes another party's `patch` to the base too, and returns what it did there.
    fn rebase(&mut self, patch: &Patch, scene: &Scene) -> Patch {
        // The new base is the new scene with the gesture taken back. Where both have changed one
        // part, the other party's value stays.
        let state = |change: &Change| {
            let base = self.base.node(change.id);
            (change.id, merge::state(change.before.as_ref(), base, change.after.as_ref(), Clash::Yield))
        };
        let states = patch.changes.iter().map(state).collect();
        let settings = patch
            .settings
            .as_ref()
            .map(|settings| merge::settings(&settings.before, &self.base.settings, &settings.after, Clash::Yield));
        let on_base = self.base.write_states(states, settings);

        let ids = patch.changes.iter().chain(&on_base.changes).map(|change| change.id);
        let apart: Vec<ShapeId> = ids.filter(|&id| !is_same(self.base.node(id), scene.node(id))).collect();
        self.touch(apart.into_iter());
        on_base
    }
}

impl History {
    pub fn has_gesture(&self, owner: Owner) -> bool {
        self.gesture.as_ref().is_some_and(|gesture| gesture.owner == owner)
    }

    /// The scene without the gesture in progress, but with all that others have done meanwhile.
    pub fn base(&self) -> &Scene {
        self.gesture.as_ref().map_or(&self.scene, |gesture| &gesture.base)
    }

    /// Opens a gesture for `owner`, unless it has one. Another owner's is finished first.
    pub fn begin_gesture(&mut self, owner: Owner, label: Label, selection: &IdSet) {
        if let Some(other) = self.gesture.as_ref().filter(|gesture| gesture.owner != owner) {
            self.commit_gesture(other.owner, other.selection_before.clone());
        }
        self.gesture.get_or_insert_with(|| Gesture {
            owner,
            label,
            selection_before: selection.clone(),
            base: self.scene.clone(),
            touched: Vec::new(),
            has_touched_settings: false,
        });
    }

    pub fn rename_gesture(&mut self, label: Label) {
        if let Some(gesture) = &mut self.gesture {
            gesture.label = label;
        }
    }

    /// One step of the open gesture. A failure takes back this step alone.
    pub fn continue_gesture<T>(&mut self, change: impl FnOnce(&mut Scene) -> Result<T>) -> Result<T> {
        let (value, patch) = self.write(change)?;
        self.join_gesture(&patch);
        Ok(value)
    }

    pub(super) fn join_gesture(&mut self, patch: &Patch) {
        debug_assert!(self.gesture.is_some(), "a change outside a gesture could not be undone");
        if let Some(gesture) = &mut self.gesture {
            gesture.include(patch);
            self.tracked_changes += 1;
        }
    }

    /// What the gesture of `owner` has done so far.
    pub fn progress(&self, owner: Owner) -> Option<Edit> {
        let gesture = self.gesture.as_ref().filter(|gesture| gesture.owner == owner)?;
        Some(Edit::of(&gesture.patch(&self.scene), gesture.label.name()))
    }

    /// Makes the gesture of `owner` one step. Returns whether it had changed anything.
    pub fn commit_gesture(&mut self, owner: Owner, selection: IdSet) -> bool {
        let Some(gesture) = self.gesture.take_if(|gesture| gesture.owner == owner) else { return false };
        let patch = gesture.patch(&self.scene);
        let has_changed = !patch.is_empty();
        self.keep_users(patch, gesture.label, Selections { before: gesture.selection_before, after: selection });
        has_changed
    }

    /// Takes back the gesture of `owner`, and returns what was selected before it.
    pub fn cancel_gesture(&mut self, owner: Owner) -> Option<IdSet> {
        let gesture = self.gesture.take_if(|gesture| gesture.owner == owner)?;
        let back = gesture.patch(&self.scene).reversed();
        self.note(&back);
        let states = back.changes.into_iter().map(|change| (change.id, change.after));
        self.scene.restore(states, back.settings.map(|settings| settings.after));
        Some(gesture.selection_before)
    }

    /// Returns `patch` as it would be had it been made before the gesture in progress.
    pub(super) fn slip_under_gesture(&mut self, patch: Patch) -> Patch {
        match &mut self.gesture {
            Some(gesture) => gesture.rebase(&patch, &self.scene),
            None => patch,
        }
    }
}
