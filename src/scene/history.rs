//! Undo and redo. A step holds the states of only the shapes that it touched.

use super::damage::Damage;
use super::edit::{Change, Edit, EditKind};
use super::geometry::Geometry;
use super::id::ShapeId;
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

/// How things stood before an open edit touched them.
#[derive(Default)]
pub(super) struct Journal {
    shapes: Vec<(ShapeId, Option<Arc<Node>>)>,
    /// How many there were after the last tidying.
    distinct: usize,
    settings: Option<Arc<Settings>>,
}

impl Journal {
    pub fn note(&mut self, id: ShapeId, old: Option<Arc<Node>>) {
        self.shapes.push((id, old));
        // A drag writes the same shapes over and over.
        if self.shapes.len() > 2 * self.distinct + 2 {
            self.tidy();
        }
    }

    pub fn note_settings(&mut self, old: Arc<Settings>) {
        self.settings.get_or_insert(old);
    }

    /// Keeps the first state of each shape, in order of id.
    fn tidy(&mut self) {
        self.shapes.sort_by_key(|(id, _)| *id);
        self.shapes.dedup_by_key(|(id, _)| *id);
        self.distinct = self.shapes.len();
    }
}

impl Scene {
    /// Runs `edit`, and takes back what it did if it fails.
    pub(crate) fn atomically<T>(&mut self, edit: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.journals.push(Journal::default());
        let result = edit(self);
        if result.is_ok() {
            drop(self.close_journal())
        } else {
            self.roll_back()
        }
        result
    }

    /// Hands the innermost journal to the one around it, or returns it if there is none.
    fn close_journal(&mut self) -> Option<Journal> {
        let inner = self.journals.pop()?;
        let Some(outer) = self.journals.last_mut() else { return Some(inner) };
        inner.shapes.into_iter().for_each(|(id, old)| outer.note(id, old));
        inner.settings.into_iter().for_each(|old| outer.note_settings(old));
        None
    }

    fn roll_back(&mut self) {
        let Some(mut journal) = self.journals.pop() else { return };
        journal.tidy();
        self.restore(journal.shapes.into_iter(), journal.settings);
    }

    fn restore(&mut self, shapes: impl Iterator<Item = (ShapeId, Option<Arc<Node>>)>, settings: Option<Arc<Settings>>) {
        // Groups leave first and return last. Halfway through, old and new groups could otherwise
        // hold each other, and each would be walked for its damage.
        let (groups, leaves): (Vec<_>, Vec<_>) =
            shapes.partition(|(id, node)| node.as_ref().or(self.node(*id)).is_some_and(|node| node.shape.is_group()));
        groups.iter().for_each(|(id, _)| self.put(*id, None));
        leaves.into_iter().chain(groups).for_each(|(id, node)| self.put(id, node));
        settings.into_iter().for_each(|settings| self.put_settings(settings));
    }
}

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

    /// How many edits are open.
    pub fn depth(&self) -> usize {
        self.scene.journals.len()
    }

    /// Changes the scene within an open edit. A failure takes back this change alone.
    pub fn change<T>(&mut self, change: impl FnOnce(&mut Scene) -> Result<T>) -> Result<T> {
        debug_assert!(self.depth() > 0, "a change outside an edit could not be undone");
        self.scene.atomically(change)
    }

    /// Takes back the innermost open edit.
    pub fn cancel(&mut self) {
        self.scene.roll_back();
    }

    /// Closes the innermost open edit. If it is the outermost and changed anything, it becomes a
    /// step and is reported.
    pub fn commit(&mut self, label: &str, selection: Option<[IdSet; 2]>) -> Option<Edit> {
        let mut journal = self.scene.close_journal()?;
        journal.tidy();
        let changes =
            journal.shapes.into_iter().map(|(id, old)| Change { id, states: [old, self.scene.node(id).cloned()] });
        let changes: Vec<Change> = changes.filter(|change| change.states[0] != change.states[1]).collect();
        let settings = journal.settings.map(|old| [old, self.scene.settings.clone()]).filter(|[old, new]| old != new);
        if changes.is_empty() && settings.is_none() {
            return None;
        }
        let selected: usize = selection.iter().flatten().map(|ids| size_of_val(&ids[..])).sum();
        let bytes = size_of::<Step>() + selected + changes.iter().map(held_bytes).sum::<usize>();
        self.last_serial += 1;
        let step = Step { serial: self.last_serial, label: label.into(), changes, settings, selection, bytes };
        let edit = Edit::new(step.kind(), step.label.clone(), &step.changes);

        self.bytes = self.bytes + bytes - self.undone.drain(..).map(|step| step.bytes).sum::<usize>();
        self.done.push_back(step);
        while (self.bytes > MOST_BYTES || self.done.len() > MOST_STEPS) && self.done.len() > 1 {
            let Some(oldest) = self.done.pop_front() else { break };
            self.bytes -= oldest.bytes;
            self.first_serial = oldest.serial;
        }
        Some(edit)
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
        self.serial() != self.saved_serial
    }

    /// Starts again from `scene`, which counts as saved. Returns the report and the old history.
    pub fn load(&mut self, mut scene: Scene) -> (Edit, Self) {
        let ids = [scene.all_ids().collect(), Vec::new(), self.scene.all_ids().collect()];
        scene.damage.add_everything();
        let serial = self.last_serial + 1;
        let fresh = Self { scene, last_serial: serial, first_serial: serial, saved_serial: serial, ..Self::default() };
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
