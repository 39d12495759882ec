//! The record of an open edit, from which it can be taken back.

use super::id::ShapeId;
use super::page::Settings;
use super::{Node, Scene};
use crate::Result;
use std::collections::HashSet;
use std::sync::Arc;

/// How things stood before an open edit touched them.
#[derive(Clone, Default)]
pub(super) struct Journal {
    pub is_gesture: bool,
    /// The revision of the scene that a draft was copied from.
    pub drafted_at: Option<u64>,
    pub shapes: Vec<(ShapeId, Option<Arc<Node>>)>,
    /// How many there were after the last tidying.
    pub distinct: usize,
    pub settings: Option<Arc<Settings>>,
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

    /// Whether either edit can be taken back without the other. Groups and layers tie shapes
    /// together, so an edit to those never can.
    pub fn is_apart_from(&self, gesture: &Self, scene: &Scene) -> bool {
        let taken: HashSet<ShapeId> = gesture.shapes.iter().map(|(id, _)| *id).collect();
        let is_group = |node: &Arc<Node>| node.shape.is_group();
        let is_tied = |(id, old): &(ShapeId, Option<Arc<Node>>)| {
            taken.contains(id) || old.iter().chain(scene.node(*id)).any(is_group)
        };
        self.settings.is_none() && !self.shapes.iter().any(is_tied)
    }

    /// Keeps the first state of each shape, in order of id.
    pub fn tidy(&mut self) {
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
    pub(super) fn close_journal(&mut self) -> Option<Journal> {
        let inner = self.journals.pop()?;
        let Some(outer) = self.journals.last_mut() else { return Some(inner) };
        inner.shapes.into_iter().for_each(|(id, old)| outer.note(id, old));
        inner.settings.into_iter().for_each(|old| outer.note_settings(old));
        None
    }

    pub(super) fn roll_back(&mut self) {
        let Some(mut journal) = self.journals.pop() else { return };
        journal.tidy();
        self.restore(journal.shapes.into_iter(), journal.settings);
    }

    pub(super) fn restore(
        &mut self,
        shapes: impl Iterator<Item = (ShapeId, Option<Arc<Node>>)>,
        settings: Option<Arc<Settings>>,
    ) {
        // Groups leave first and return last. Halfway through, old and new groups could otherwise
        // hold each other, and each would be walked for its damage.
        let (groups, leaves): (Vec<_>, Vec<_>) = shapes
            .partition(|(id, node)| node.as_ref().or_else(|| self.node(*id)).is_some_and(|node| node.shape.is_group()));
        groups.iter().for_each(|(id, _)| self.put(*id, None));
        leaves.into_iter().chain(groups).for_each(|(id, node)| self.put(id, node));
        settings.into_iter().for_each(|settings| self.put_settings(settings));
    }
}
