//! The one way in which a document changes.
//!
//! Three parties change it: the user, the host in edits that can be undone, and the host in
//! untracked changes. Whatever any of them does is recorded as a [`Patch`], and this module decides
//! where that goes: into the user's gesture, into the host's batch, into a step, or nowhere.

mod budget;
mod draft;
mod gesture;
mod label;
mod steps;

pub(crate) use label::Label;

pub(crate) use draft::Draft;
pub(crate) use gesture::Owner;
pub(crate) use steps::{DEFAULT_LIMIT, Direction, SavePoint};

use super::damage::Damage;
use super::edit::Edit;
use super::id::ShapeId;
use super::patch::Patch;
use super::{Node, Scene};
use crate::Result;
use crate::error::contain;
use gesture::Gesture;
use std::sync::Arc;
use steps::{Selections, Steps};

/// A set of shapes in ascending order, cheap to keep.
pub(crate) type IdSet = Arc<Vec<ShapeId>>;

/// Where a host wants its changes in the history.
#[derive(Clone, PartialEq)]
pub(crate) enum Intent {
    /// In a step of their own, with this label.
    Step(Label),
    /// In the gesture in progress, or else in the last step.
    Amend,
    /// Nowhere.
    Untracked,
}

impl Intent {
    pub fn step(label: &str) -> Self {
        Self::Step(Label::of_host(label))
    }
}

/// What the host is being told of, and so what its changes are in answer to.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Reporting {
    #[default]
    Nothing,
    /// The progress of the gesture, which every edit then joins.
    Gesture,
    /// A finished step, which an amendment then joins even while there is a gesture.
    Step,
}

/// What has happened that the canvases have not yet heard of.
#[derive(Default)]
pub(crate) struct News {
    /// Finished edits, in order.
    pub edits: Vec<Edit>,
    pub damage: Damage,
    /// Shapes that were removed, given to another parent, hidden or made unselectable.
    pub displaced: Vec<ShapeId>,
    /// Whether a layer was hidden or locked.
    pub has_closed_layer: bool,
    pub has_new_settings: bool,
    /// Whether the whole scene was replaced.
    pub is_new_drawing: bool,
}

impl News {
    fn note(&mut self, patch: &Patch) {
        for change in &patch.changes {
            let Some(before) = &change.before else { continue };
            let is_in_reach = |node: &Node| node.shape.selectable && node.shape.is_visible();
            let stays =
                |after: &Arc<Node>| after.parent() == before.parent() && (is_in_reach(after) || !is_in_reach(before));
            if !change.after.as_ref().is_some_and(stays) {
                self.displaced.push(change.id);
            }
        }
        if let Some(settings) = &patch.settings {
            self.has_new_settings = true;
            let mut closed = settings.after.layers.iter().filter(|layer| !layer.is_open());
            self.has_closed_layer |= closed.any(|layer| !settings.before.layers.contains(layer));
        }
    }
}

/// A scene, the steps that led to it, and the changes that are not yet steps.
#[derive(Default)]
pub(crate) struct History {
    scene: Scene,
    gesture: Option<Gesture>,
    /// The batches that the host holds open, the outermost first.
    batches: Vec<Intent>,
    /// What they have collected.
    batched: Patch,
    /// Whether that is to be taken back once the outermost ends.
    is_batch_cancelled: bool,
    steps: Steps,
    reporting: Reporting,
    news: News,
    revision: u64,
    tracked_changes: u64,
}

impl History {
    /// The scene as it shows, with every change so far.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// Counts every change to the scene, finished or not.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn take_news(&mut self) -> News {
        News { damage: std::mem::take(&mut self.scene.damage), ..std::mem::take(&mut self.news) }
    }

    /// Returns what was being reported until now.
    pub fn set_reporting(&mut self, reporting: Reporting) -> Reporting {
        std::mem::replace(&mut self.reporting, reporting)
    }

    /// A host's change. If it fails, nothing changes.
    pub fn change<T>(&mut self, intent: Intent, change: impl FnOnce(&mut Scene) -> Result<T>) -> Result<T> {
        let (value, patch) = self.write(change)?;
        self.route(patch, intent);
        Ok(value)
    }

    /// A change that the user makes all at once. `change` returns what is selected afterwards.
    /// Also returns whether it changed anything.
    pub fn user_edit(
        &mut self,
        label: Label,
        selection: IdSet,
        change: impl FnOnce(&mut Scene) -> Result<IdSet>,
    ) -> Result<(IdSet, bool)> {
        let (after, patch) = self.write(change)?;
        let patch = self.slip_under_gesture(patch);
        let has_changed = !patch.is_empty();
        self.keep_users(patch, label, Selections { before: selection, after: after.clone() });
        Ok((after, has_changed))
    }

    /// Until the matching [`end_batch`](Self::end_batch), every change by the host has this intent.
    pub fn begin_batch(&mut self, intent: Intent) {
        self.batches.push(intent);
    }

    pub fn end_batch(&mut self) {
        if let Some(intent) = self.batches.pop()
            && self.batches.is_empty()
        {
            let patch = std::mem::take(&mut self.batched);
            if std::mem::take(&mut self.is_batch_cancelled) {
                self.take_back(patch);
            } else {
                self.finish(patch, intent);
            }
        }
    }

    /// As [`end_batch`](Self::end_batch), but what the open batches have collected is taken back.
    pub fn cancel_batch(&mut self) {
        self.is_batch_cancelled = self.is_in_batch();
        self.end_batch();
    }

    pub fn is_in_batch(&self) -> bool {
        !self.batches.is_empty()
    }

    /// Whether the news that wait could change a canvas's selection or its view, and not only its pixels.
    pub fn has_urgent_news(&self) -> bool {
        !self.news.displaced.is_empty() || self.news.has_new_settings || !self.news.edits.is_empty()
    }

    fn take_back(&mut self, mut patch: Patch) {
        patch.tidy();
        let done = steps::replay(&mut patch.reversed(), &mut self.scene);
        self.note(&done);
        self.slip_under_gesture(done);
    }

    pub fn limit(&self) -> u32 {
        self.steps.limit()
    }

    pub fn set_limit(&mut self, limit: u32) {
        self.steps.set_limit(limit);
    }

    /// Runs `change` on the scene, and returns what it did.
    fn write<T>(&mut self, change: impl FnOnce(&mut Scene) -> Result<T>) -> Result<(T, Patch)> {
        let (value, patch) = self.scene.record(|scene| contain("the edit", || change(scene)))?;
        self.note(&patch);
        Ok((value, patch))
    }

    fn note(&mut self, patch: &Patch) {
        self.revision += 1;
        self.news.note(patch);
    }

    /// Puts what the host has just done where it belongs.
    fn route(&mut self, patch: Patch, intent: Intent) {
        if patch.is_empty() {
            return;
        }
        if intent == Intent::Untracked || self.batches.contains(&Intent::Untracked) {
            let patch = self.slip_under_gesture(patch);
            return self.steps.note_untracked(&patch);
        }
        self.tracked_changes += 1;
        let joins_gesture = match self.reporting {
            Reporting::Gesture => true,
            Reporting::Step => false,
            Reporting::Nothing => *self.batches.first().unwrap_or(&intent) == Intent::Amend,
        };
        if let Some(gesture) = self.gesture.as_mut().filter(|_| joins_gesture) {
            return gesture.include(&patch);
        }
        let patch = self.slip_under_gesture(patch);
        if self.batches.is_empty() {
            self.finish(patch, intent);
        } else {
            self.batched.append(patch);
        }
    }

    /// What the user does is always tracked. Only a batch with a label takes it in.
    fn keep_users(&mut self, patch: Patch, label: Label, selections: Selections) {
        self.tracked_changes += u64::from(!patch.is_empty());
        if let Some(Intent::Step(_)) = self.batches.first() {
            return self.batched.append(patch);
        }
        // An amendment that is still open was meant for the step before this one.
        let amendment = std::mem::take(&mut self.batched);
        self.finish(amendment, Intent::Amend);
        self.news.edits.extend(self.steps.push(patch, label, Some(selections)));
    }

    fn finish(&mut self, mut patch: Patch, intent: Intent) {
        patch.tidy();
        self.news.edits.extend(match intent {
            Intent::Step(label) => self.steps.push(patch, label, None),
            Intent::Amend => self.steps.amend(patch),
            Intent::Untracked => None,
        });
    }

    /// Undoes or redoes a step, and returns what was selected on that side of it. It does nothing
    /// while a gesture, or a batch that is to become a step, is open.
    pub fn travel(&mut self, direction: Direction) -> Option<IdSet> {
        if self.gesture.is_some() || self.batches.first().is_some_and(|intent| *intent != Intent::Untracked) {
            return None;
        }
        let replayed = self.steps.travel(direction, &mut self.scene)?;
        self.note(&replayed.patch);
        self.tracked_changes += 1;
        self.news.edits.push(replayed.edit);
        replayed.selection
    }

    /// The label of the step that [`travel`](Self::travel) would undo or redo.
    pub fn label(&self, direction: Direction) -> Option<&Label> {
        self.steps.label(direction)
    }

    fn has_unfinished_changes(&self) -> bool {
        !self.batched.is_empty() || self.gesture.as_ref().is_some_and(Gesture::has_changes)
    }

    pub fn is_modified(&self) -> bool {
        !self.steps.is_saved() || self.has_unfinished_changes()
    }

    /// Names the present state, for [`mark_saved`](Self::mark_saved) once it is on disk.
    pub fn save_point(&mut self) -> SavePoint {
        // No step leads to a state with unfinished changes in it, so it can never count as saved.
        let is_reachable = !self.has_unfinished_changes();
        self.steps.save_point(is_reachable)
    }

    pub fn mark_saved(&mut self, point: SavePoint) {
        self.steps.mark_saved(point);
    }

    pub fn set_modified(&mut self, modified: bool) {
        let point = self.steps.save_point(!modified);
        self.steps.mark_saved(point);
    }

    /// A mark for [`is_edited_since`](Self::is_edited_since).
    pub fn mark(&self) -> Mark {
        Mark { tracked_changes: self.tracked_changes, serial: self.steps.serial() }
    }

    /// Whether there is work that was not there at `mark`. Untracked changes are none.
    pub fn is_edited_since(&self, mark: Mark) -> bool {
        self.tracked_changes != mark.tracked_changes
            && (self.steps.serial() != mark.serial || self.has_unfinished_changes())
    }

    /// Forgets every step, and counts the scene as saved. A gesture goes on.
    pub fn clear(&mut self) {
        self.steps.clear();
        self.batched = Patch::default();
    }

    /// Starts again from `scene`, which counts as saved. Returns the old one.
    pub fn load(&mut self, mut scene: Scene) -> Scene {
        let edit = Edit::of_load(&self.scene, &scene);
        scene.damage.add_everything();
        scene.journals.clear();
        self.gesture = None;
        self.clear();
        self.revision += 1;
        self.news.edits.push(edit);
        self.news.is_new_drawing = true;
        std::mem::replace(&mut self.scene, scene)
    }
}

/// A moment in a history.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    tracked_changes: u64,
    serial: u64,
}
