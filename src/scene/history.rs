//! Undo and redo. A step holds the states of only the shapes that it touched.

use super::damage::Damage;
use super::edit::{Change, Edit, EditKind};
use super::geometry::Geometry;
use super::id::ShapeId;
use super::journal::Journal;
use super::page::Settings;
use super::{Node, Scene};
use crate::Result;
use std::collections::VecDeque;
use std::sync::Arc;

/// The oldest steps are forgotten once the history holds more than this. The newest always stays.
const MOST_BYTES: usize = 256 << 20;
const MOST_STEPS: usize = 10_000;

/// A set of shapes in ascending order, cheap to keep.
pub(crate) type IdSet = Arc<Vec<ShapeId>>;

struct Step {
    /// Names the state of the scene after it.
    serial: u64,
    label: Arc<str>,
    changes: Vec<Change>,
    settings: Option<[Arc<Settings>; 2]>,
    /// What was selected before and after, if a canvas made the step.
    selection: Option<[IdSet; 2]>,
    bytes: usize,
}

impl Step {
    fn is_empty(&self) -> bool {
        self.changes.is_empty() && self.settings.is_none()
    }

    fn kind(&self) -> EditKind {
        let kinds = self.changes.iter().filter(|change| !change.is_of_group()).map(Change::kind);
        let kinds = kinds.chain(self.settings.as_ref().map(|_| EditKind::Page));
        kinds.reduce(|a, b| if a == b { a } else { EditKind::Mixed }).unwrap_or(EditKind::Arrange)
    }
}

/// A scene and the steps that led to it.
#[derive(Default)]
pub(crate) struct History {
    scene: Scene,
    done: VecDeque<Step>,
    undone: Vec<Step>,
    bytes: usize,
    revision: u64,
    last_serial: u64,
    /// The state that undoing everything leads to.
    first_serial: u64,
    saved_serial: u64,
}

impl History {
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// Opens an edit. Edits nest, and the outermost becomes one step.
    pub fn begin(&mut self) {
        self.scene.journals.push(Journal::default());
    }

    /// Opens an edit that lasts as long as the user keeps at it. Unrelated edits that are made
    /// meanwhile become steps of their own, so that cancelling it does not take them back.
    pub fn begin_gesture(&mut self) {
        self.scene.journals.push(Journal { is_gesture: true, ..Journal::default() });
    }

    /// How many edits are open.
    pub fn depth(&self) -> usize {
        self.scene.journals.len()
    }

    /// Whether the innermost open edit is a gesture.
    pub fn is_in_gesture(&self) -> bool {
        self.scene.journals.last().is_some_and(|journal| journal.is_gesture)
    }

    /// Counts every change to the scene, finished or not.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Changes the scene within an open edit. A failure takes back this change alone.
    pub fn change<T>(&mut self, change: impl FnOnce(&mut Scene) -> Result<T>) -> Result<T> {
        debug_assert!(self.depth() > 0, "a change outside an edit could not be undone");
        self.revision += 1;
        self.scene.atomically(change)
    }

    /// A copy of the scene that records its changes, for a host to edit with nothing borrowed.
    pub fn draft(&self) -> Scene {
        let mut draft = self.scene.clone();
        draft.journals.push(Journal { drafted_at: Some(self.revision), ..Journal::default() });
        draft
    }

    /// Makes `draft` the scene, within an open edit.
    pub fn adopt(&mut self, mut draft: Scene) {
        let journal = draft.journals.pop().filter(|journal| journal.drafted_at == Some(self.revision));
        self.revision += 1;
        let scene = &mut self.scene;
        (draft.last_id, draft.last_layer) = (draft.last_id.max(scene.last_id), draft.last_layer.max(scene.last_layer));
        let journal = journal.unwrap_or_else(|| {
            // The host put another scene in the draft's place, so anything may differ.
            draft.damage.add_everything();
            let shapes = scene.all_ids().chain(draft.all_ids()).map(|id| (id, scene.node(id).cloned())).collect();
            Journal { shapes, settings: Some(scene.settings.clone()), ..Journal::default() }
        });
        scene.damage.areas().iter().for_each(|area| draft.damage.add(*area));
        draft.journals = std::mem::take(&mut scene.journals);
        draft.journals.push(journal);
        *scene = draft;
        scene.close_journal();
    }

    /// Takes back the innermost open edit.
    pub fn cancel(&mut self) {
        self.revision += 1;
        self.scene.roll_back();
    }

    /// What the innermost open edit has done so far.
    pub fn pending(&mut self, label: &str) -> Edit {
        self.scene.journals.last_mut().map(Journal::tidy);
        let step = self.step_of(self.scene.journals.last().cloned().unwrap_or_default(), label);
        Edit::new(step.kind(), step.label, &step.changes)
    }

    /// Closes the innermost open edit. If it stands alone and changed anything, it becomes a step
    /// and is reported.
    pub fn commit(&mut self, label: &str, selection: Option<[IdSet; 2]>) -> Option<Edit> {
        let journal = match &self.scene.journals[..] {
            [gesture, own] if gesture.is_gesture && own.is_apart_from(gesture, &self.scene) => {
                self.scene.journals.pop()
            }
            _ => self.scene.close_journal(),
        };
        let step = Step { selection, ..self.step_of(journal?, label) };
        let edit = Edit::new(step.kind(), step.label.clone(), &step.changes);
        self.record(step).then_some(edit)
    }

    /// Closes the innermost open edit as part of the edit around it, or else of the last step.
    pub fn commit_as_amendment(&mut self) -> Option<Edit> {
        let mut journal = self.scene.close_journal()?;
        let own = self.step_of(journal.clone(), self.undo_label().unwrap_or("Edit"));
        if own.is_empty() {
            return None;
        }
        let mut selection = None;
        if let Some(last) = self.done.pop_back() {
            self.bytes -= last.bytes;
            let earlier = last.changes.into_iter().map(|Change { id, states: [old, _] }| (id, old));
            journal.shapes.splice(0..0, earlier);
            journal.settings = last.settings.map(|[old, _]| old).or(journal.settings);
            selection = last.selection;
        }
        self.record(Step { selection, ..self.step_of(journal, &own.label) });
        Some(Edit::new(own.kind(), own.label, &own.changes))
    }

    fn step_of(&self, mut journal: Journal, label: &str) -> Step {
        journal.tidy();
        let changes =
            journal.shapes.into_iter().map(|(id, old)| Change { id, states: [old, self.scene.node(id).cloned()] });
        let changes = changes.filter(|change| change.states[0] != change.states[1]).collect();
        let settings = journal.settings.map(|old| [old, self.scene.settings.clone()]).filter(|[old, new]| old != new);
        Step { serial: self.last_serial + 1, label: label.into(), changes, settings, selection: None, bytes: 0 }
    }

    /// Adds `step` to the history, unless it is empty.
    fn record(&mut self, mut step: Step) -> bool {
        if step.is_empty() {
            return false;
        }
        let selected: usize = step.selection.iter().flatten().map(|ids| size_of_val(&ids[..])).sum();
        step.bytes = size_of::<Step>() + selected + step.changes.iter().map(held_bytes).sum::<usize>();
        self.bytes = self.bytes + step.bytes - self.undone.drain(..).map(|step| step.bytes).sum::<usize>();
        self.last_serial = step.serial;
        self.done.push_back(step);
        while (self.bytes > MOST_BYTES || self.done.len() > MOST_STEPS) && self.done.len() > 1 {
            let Some(oldest) = self.done.pop_front() else { break };
            self.bytes -= oldest.bytes;
            self.first_serial = oldest.serial;
        }
        true
    }

    /// Takes back the last step, and returns its report and what was selected before it. It does
    /// nothing while an edit is open.
    pub fn undo(&mut self) -> Option<(Edit, Option<IdSet>)> {
        let step = if self.depth() == 0 { self.done.pop_back()? } else { return None };
        let report = self.replay(&step, EditKind::Undo);
        self.undone.push(step);
        Some(report)
    }

    /// Makes the last undone step again.
    pub fn redo(&mut self) -> Option<(Edit, Option<IdSet>)> {
        let step = if self.depth() == 0 { self.undone.pop()? } else { return None };
        let report = self.replay(&step, EditKind::Redo);
        self.done.push_back(step);
        Some(report)
    }

    fn replay(&mut self, step: &Step, kind: EditKind) -> (Edit, Option<IdSet>) {
        self.revision += 1;
        let side = usize::from(kind == EditKind::Redo);
        let shapes = step.changes.iter().map(|change| (change.id, change.states[side].clone()));
        self.scene.restore(shapes, step.settings.as_ref().map(|settings| settings[side].clone()));
        (Edit::new(kind, step.label.clone(), &step.changes), step.selection.as_ref().map(|ids| ids[side].clone()))
    }

    pub fn undo_label(&self) -> Option<&str> {
        self.done.back().map(|step| &*step.label)
    }

    pub fn redo_label(&self) -> Option<&str> {
        self.undone.last().map(|step| &*step.label)
    }

    /// Names the present state, for [`set_saved`](Self::set_saved).
    pub fn serial(&self) -> u64 {
        self.done.back().map_or(self.first_serial, |step| step.serial)
    }

    /// Records which state is on disk, if any is.
    pub fn set_saved(&mut self, serial: Option<u64>) {
        self.saved_serial = serial.unwrap_or(u64::MAX);
    }

    pub fn is_modified(&self) -> bool {
        self.serial() != self.saved_serial || self.scene.journals.iter().any(|journal| !journal.shapes.is_empty())
    }

    /// Starts again from `scene`, which counts as saved. Returns the report and the old history.
    pub fn load(&mut self, mut scene: Scene) -> (Edit, Self) {
        let ids = [scene.all_ids().collect(), Vec::new(), self.scene.all_ids().collect()];
        scene.damage.add_everything();
        scene.journals.clear();
        let (serial, revision) = (self.last_serial + 1, self.revision + 1);
        let fresh = Self {
            scene,
            revision,
            last_serial: serial,
            first_serial: serial,
            saved_serial: serial,
            ..Self::default()
        };
        (Edit::from_ids(EditKind::Load, "Open".into(), ids), std::mem::replace(self, fresh))
    }

    /// What has to be painted again since the last call.
    pub fn take_damage(&mut self) -> Damage {
        std::mem::take(&mut self.scene.damage)
    }
}

/// The memory that only the history holds for a change: the state that the scene has left behind.
fn held_bytes(change: &Change) -> usize {
    let old = match &change.states {
        // A moved picture shares its pixels with the scene.
        [Some(old), Some(_)] if matches!(old.shape.geometry, Geometry::Image(_) | Geometry::Text(_)) => {
            size_of::<Node>()
        }
        [Some(old), _] => old.shape.bytes(),
        [None, _] => 0,
    };
    size_of::<Change>() + old
}
