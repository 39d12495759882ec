//! The report of a finished edit.

use super::Scene;
use super::id::ShapeId;
use super::patch::{Change, Patch};
use std::sync::Arc;

/// What an [`Edit`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselEditKind"))]
#[non_exhaustive]
pub enum EditKind {
    /// Added shapes.
    Add,
    /// Removed shapes.
    Remove,
    /// Moved, turned, scaled or mirrored shapes.
    Transform,
    /// Changed styles.
    Style,
    /// Changed geometry, text, or what the host attaches; clipped or erased.
    Change,
    /// Changed the stacking order or the groups.
    Arrange,
    /// Changed the page, the layers or the guides.
    Page,
    /// Did more than one of those.
    Mixed,
    /// Took a step back.
    Undo,
    /// Made an undone step again.
    Redo,
    /// Replaced the whole scene, and emptied the history.
    Load,
}

/// One finished edit, undo or redo. Each list of ids is in ascending order.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "widget", derive(glib::Boxed), boxed_type(name = "EaselEdit"))]
pub struct Edit {
    kind: EditKind,
    label: Arc<str>,
    ids: Arc<Ids>,
}

#[derive(Debug, Default, PartialEq)]
struct Ids {
    added: Vec<ShapeId>,
    changed: Vec<ShapeId>,
    removed: Vec<ShapeId>,
}

impl Edit {
    /// What it did.
    pub fn kind(&self) -> EditKind {
        self.kind
    }

    /// The name of its step in the history, such as “Move”.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The shapes that exist now and did not before.
    pub fn added(&self) -> &[ShapeId] {
        &self.ids.added
    }

    /// The shapes that differ from before. Moving a group changes its members.
    pub fn changed(&self) -> &[ShapeId] {
        &self.ids.changed
    }

    /// The shapes that no longer exist.
    pub fn removed(&self) -> &[ShapeId] {
        &self.ids.removed
    }

    /// The report of `patch`, with the kind that suits it.
    pub(super) fn of(patch: &Patch, label: Arc<str>) -> Self {
        // Lines and labels that only go along do not make an edit a mixed one.
        let has_leader = patch.changes.iter().any(|change| !change.only_follows());
        let counts = |change: &&Change| !(change.is_of_group() || (has_leader && change.only_follows()));
        let kinds = patch.changes.iter().filter(counts).map(Change::kind);
        let kinds = kinds.chain(patch.settings.as_ref().map(|_| EditKind::Page));
        let kind = kinds.reduce(|a, b| if a == b { a } else { EditKind::Mixed }).unwrap_or(EditKind::Arrange);
        Self::of_kind(kind, patch, label)
    }

    pub(super) fn of_kind(kind: EditKind, patch: &Patch, label: Arc<str>) -> Self {
        let mut ids = Ids::default();
        for change in &patch.changes {
            match (&change.before, &change.after) {
                (None, _) => ids.added.push(change.id),
                (Some(_), Some(_)) => ids.changed.push(change.id),
                (Some(_), None) => ids.removed.push(change.id),
            }
        }
        Self { kind, label, ids: Arc::new(ids) }
    }

    pub(super) fn of_load(old: &Scene, new: &Scene) -> Self {
        let ids = Ids { added: new.all_ids().collect(), changed: Vec::new(), removed: old.all_ids().collect() };
        Self { kind: EditKind::Load, label: "Open".into(), ids: Arc::new(ids) }
    }
}

impl Change {
    fn kind(&self) -> EditKind {
        let (old, new) = match (&self.before, &self.after) {
            (Some(old), Some(new)) => (old, new),
            (None, _) => return EditKind::Add,
            (_, None) => return EditKind::Remove,
        };
        let (a, b) = (&old.shape, &new.shape);
        if a.geometry != b.geometry || a.masks() != b.masks() {
            return EditKind::Change;
        }
        // A group moves its coordinates and its soft mask in place of itself.
        let place = |shape: &crate::Shape| {
            (shape.frame().unwrap_or(shape.transform), shape.soft_mask().map(|mask| mask.transform()))
        };
        if a.soft_mask().map(|mask| mask.artwork()) != b.soft_mask().map(|mask| mask.artwork()) {
            return EditKind::Change;
        }
        match (place(a) != place(b), a.style != b.style, old.place() != new.place()) {
            (false, false, false) => EditKind::Change,
            (true, false, false) => EditKind::Transform,
            (false, true, false) => EditKind::Style,
            (false, _, true) => EditKind::Arrange,
            _ => EditKind::Mixed,
        }
    }

    fn only_follows(&self) -> bool {
        let (Some(old), Some(new)) = (&self.before, &self.after) else { return false };
        old.shape.is_follower() && old.shape.style == new.shape.style
    }

    /// Whether a group came or went, which arranges shapes and neither adds nor removes ink.
    fn is_of_group(&self) -> bool {
        self.adds_or_removes() && self.before.iter().chain(&self.after).any(|node| node.shape.is_group())
    }
}
