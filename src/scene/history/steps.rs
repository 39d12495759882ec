//! The steps to undo and to redo, and which state is on disk.

use super::IdSet;
use super::Label;
use super::budget::{self, Untracked};
use crate::scene::Scene;
use crate::scene::edit::{Edit, EditKind};
use crate::scene::merge::{self, Clash};
use crate::scene::patch::{Change, Patch, is_same};
use crate::translation::msgid;
use std::collections::VecDeque;

/// The oldest steps are forgotten once the history holds more than this. The newest stays all the same.
const MOST_BYTES: usize = 256 << 20;
pub(crate) const DEFAULT_LIMIT: u32 = 10_000;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Undo,
    Redo,
}

/// What a canvas had selected on either side of a step that it made.
pub(super) struct Selections {
    pub before: IdSet,
    pub after: IdSet,
}

struct Step {
    /// Names the state of the scene after it.
    serial: u64,
    label: Label,
    patch: Patch,
    selections: Option<Selections>,
    /// The memory that it alone holds.
    bytes: usize,
    /// The memory that untracked changes have left to this step and the ones before it.
    left_behind: usize,
}

/// What an undo or a redo did.
pub(super) struct Replayed {
    pub patch: Patch,
    pub edit: Edit,
    pub selection: Option<IdSet>,
}

/// A state that is being written to a file.
#[derive(Clone, Copy)]
pub(crate) struct SavePoint {
    /// `None` for a state that no undo or redo leads to.
    serial: Option<u64>,
    /// Of two save points, the later has the higher number.
    number: u64,
}

pub(super) struct Steps {
    done: VecDeque<Step>,
    undone: Vec<Step>,
    /// The most steps that are kept. With 0, each is forgotten as soon as it is made.
    limit: u32,
    /// What the steps in `done` hold. Undoing only trades memory with the scene.
    bytes: usize,
    untracked: Untracked,
    last_serial: u64,
    /// The state that undoing everything leads to.
    first_serial: u64,
    saved: SavePoint,
    save_points: u64,
}

impl Default for Steps {
    fn default() -> Self {
        Self {
            done: VecDeque::new(),
            undone: Vec::new(),
            limit: DEFAULT_LIMIT,
            bytes: 0,
            untracked: Untracked::default(),
            last_serial: 0,
            first_serial: 0,
            saved: SavePoint { serial: Some(0), number: 0 },
            save_points: 0,
        }
    }
}

impl Steps {
    /// Adds a step and returns its report, unless `patch` is empty.
    pub fn push(&mut self, patch: Patch, label: Label, selections: Option<Selections>) -> Option<Edit> {
        if patch.is_empty() {
            return None;
        }
        let edit = Edit::of(&patch, label.name());
        self.record(patch, label, selections);
        Some(edit)
    }

    /// Makes `patch` part of the last step, and returns a report of `patch` alone.
    pub fn amend(&mut self, patch: Patch) -> Option<Edit> {
        if patch.is_empty() {
            return None;
        }
        let Some(mut last) = self.done.pop_back() else { return self.push(patch, msgid("Edit").into(), None) };
        self.bytes -= last.bytes + last.left_behind;
        let edit = Edit::of(&patch, last.label.name());
        last.patch.append(patch);
        last.patch.tidy();
        self.undone.clear();
        if !last.patch.is_empty() {
            self.record(last.patch, last.label, last.selections);
        }
        self.leave_behind(last.left_behind);
        Some(edit)
    }

    fn record(&mut self, mut patch: Patch, label: Label, selections: Option<Selections>) {
        patch.changes.shrink_to_fit();
        self.untracked.forget(&patch);
        let selected = selections.as_ref().map_or(0, |ids| ids.before.capacity() + ids.after.capacity());
        let held = if self.limit == 0 { 0 } else { budget::held_by(&patch) };
        let bytes = size_of::<Step>() + label.bytes() + selected * size_of::<u64>() + held;
        self.last_serial += 1;
        self.undone.clear();
        self.done.push_back(Step { serial: self.last_serial, label, patch, selections, bytes, left_behind: 0 });
        self.bytes += bytes;
        self.forget_oldest();
    }

    /// Takes account of a change that is no step.
    pub fn note_untracked(&mut self, patch: &Patch) {
        if !self.done.is_empty() {
            let bytes = self.untracked.left_behind_by(patch);
            self.leave_behind(bytes);
            self.forget_oldest();
        }
    }

    /// Which step holds that memory is not known, so it is counted until the newest is forgotten.
    fn leave_behind(&mut self, bytes: usize) {
        if let Some(newest) = self.done.back_mut() {
            newest.left_behind += bytes;
            self.bytes += bytes;
        }
    }

    fn forget_oldest(&mut self) {
        while (self.bytes > MOST_BYTES && self.done.len() > 1) || self.done.len() > self.limit as usize {
            let Some(oldest) = self.done.pop_front() else { break };
            self.bytes -= oldest.bytes + oldest.left_behind;
            self.first_serial = oldest.serial;
        }
    }

    pub fn limit(&self) -> u32 {
        self.limit
    }

    /// The steps to undo are kept before those to redo.
    pub fn set_limit(&mut self, limit: u32) {
        self.limit = limit;
        self.forget_oldest();
        let room = limit as usize - self.done.len();
        self.undone.drain(..self.undone.len().saturating_sub(room));
        if self.done.is_empty() {
            self.untracked = Untracked::default();
        }
    }

    pub fn travel(&mut self, direction: Direction, scene: &mut Scene) -> Option<Replayed> {
        match direction {
            Direction::Undo => self.undo(scene),
            Direction::Redo => self.redo(scene),
        }
    }

    fn undo(&mut self, scene: &mut Scene) -> Option<Replayed> {
        let mut step = self.done.pop_back()?;
        self.bytes -= step.bytes + step.left_behind;
        self.leave_behind(std::mem::take(&mut step.left_behind));

        let mut back = step.patch.reversed();
        let patch = replay(&mut back, scene);
        step.patch = back.reversed();
        self.untracked.forget(&patch);
        let edit = Edit::of_kind(EditKind::Undo, &patch, step.label.name());
        let selection = step.selections.as_ref().map(|ids| ids.before.clone());
        self.undone.push(step);
        Some(Replayed { patch, edit, selection })
    }

    fn redo(&mut self, scene: &mut Scene) -> Option<Replayed> {
        let mut step = self.undone.pop()?;
        let patch = replay(&mut step.patch, scene);
        self.untracked.forget(&patch);
        step.left_behind = budget::not_in_scene(&step.patch, scene);
        self.bytes += step.bytes + step.left_behind;
        let edit = Edit::of_kind(EditKind::Redo, &patch, step.label.name());
        let selection = step.selections.as_ref().map(|ids| ids.after.clone());
        self.done.push_back(step);
        Some(Replayed { patch, edit, selection })
    }

    pub fn label(&self, direction: Direction) -> Option<&Label> {
        let step = match direction {
            Direction::Undo => self.done.back(),
            Direction::Redo => self.undone.last(),
        };
        step.map(|step| &step.label)
    }

    /// Names the present state.
    pub fn serial(&self) -> u64 {
        self.done.back().map_or(self.first_serial, |step| step.serial)
    }

    pub fn is_saved(&self) -> bool {
        self.saved.serial == Some(self.serial())
    }

    pub fn save_point(&mut self, is_reachable: bool) -> SavePoint {
        self.save_points += 1;
        SavePoint { serial: is_reachable.then(|| self.serial()), number: self.save_points }
    }

    /// A save that ends after a later one, or after a load, says nothing of what is saved now.
    pub fn mark_saved(&mut self, point: SavePoint) {
        if point.number > self.saved.number {
            self.saved = point;
        }
    }

    /// Forgets every step, and counts the present state as saved.
    pub fn clear(&mut self) {
        let serial = self.last_serial + 1;
        let old = std::mem::take(self);
        self.limit = old.limit;
        self.last_serial = serial;
        self.first_serial = serial;
        self.save_points = old.save_points;
        self.saved = self.save_point(true);
        // Freeing a million shapes takes longer than a frame.
        if old.done.iter().chain(&old.undone).map(|step| step.patch.changes.len()).sum::<usize>() > 10_000 {
            crate::workers::drop_later(old);
        }
    }
}

/// Writes the parts that `patch` changed onto the scene as it is now, and returns what that did.
///
/// If untracked changes got in its way, `patch` is amended so that its reverse suits the scene.
pub(super) fn replay(patch: &mut Patch, scene: &mut Scene) -> Patch {
    let mut is_exact = true;
    let mut states = Vec::with_capacity(patch.changes.len());
    for Change { id, before, after } in &patch.changes {
        let now = scene.node(*id);
        is_exact &= is_same(before.as_ref(), now);
        states.push((*id, merge::state(before.as_ref(), after.as_ref(), now, Clash::Write)));
    }
    let settings = patch
        .settings
        .as_ref()
        .map(|settings| merge::settings(&settings.before, &settings.after, &scene.settings, Clash::Write));
    let done = scene.write_states(states, settings);

    if !is_exact || done.changes.len() != patch.changes.len() {
        // A shape that went has to come back as it was when it went, and one that was moved out of
        // the way has to move back. For the rest, the step keeps its own values: a highlight that
        // happened to be on must not become part of it.
        let is_own = |change: &Change| {
            !change.adds_or_removes() && done.change_of(change.id).is_none_or(|done| !done.adds_or_removes())
        };
        let mut changes: Vec<Change> = patch.changes.iter().filter(|change| is_own(change)).cloned().collect();
        changes.extend(done.changes.iter().filter(|done| !patch.change_of(done.id).is_some_and(is_own)).cloned());
        *patch = Patch::new(changes, None);
    }
    patch.settings.clone_from(&done.settings);
    done
}
