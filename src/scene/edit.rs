//! The report of a finished edit.

use super::Node;
use super::id::ShapeId;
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
    /// Added, changed and removed.
    ids: Arc<[Vec<ShapeId>; 3]>,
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
        &self.ids[0]
    }

    /// The shapes that differ from before. Moving a group changes its members.
    pub fn changed(&self) -> &[ShapeId] {
        &self.ids[1]
    }

    /// The shapes that no longer exist.
    pub fn removed(&self) -> &[ShapeId] {
        &self.ids[2]
    }

    pub(super) fn from_ids(kind: EditKind, label: Arc<str>, ids: [Vec<ShapeId>; 3]) -> Self {
        Self { kind, label, ids: Arc::new(ids) }
    }

    pub(super) fn new(kind: EditKind, label: Arc<str>, changes: &[Change]) -> Self {
        let mut ids: [Vec<ShapeId>; 3] = Default::default();
        for change in changes {
            let list = match change.states {
                [None, _] => 0,
                [Some(_), Some(_)] => 1,
                [Some(_), None] => 2,
            };
            ids[list].push(change.id);
        }
        if kind == EditKind::Undo {
            ids.swap(0, 2);
        }
        Self::from_ids(kind, label, ids)
    }
}

/// One shape before and after an edit.
pub(super) struct Change {
    pub id: ShapeId,
    pub states: [Option<Arc<Node>>; 2],
}

impl Change {
    pub fn kind(&self) -> EditKind {
        let (old, new) = match &self.states {
            [Some(old), Some(new)] => (old, new),
            [None, _] => return EditKind::Add,
            [_, None] => return EditKind::Remove,
        };
        let (a, b) = (&old.shape, &new.shape);
        if a.geometry != b.geometry || a.masks() != b.masks() {
            return EditKind::Change;
        }
        match (a.transform != b.transform, a.style != b.style, old.place() != new.place()) {
            (false, false, false) => EditKind::Change,
            (true, false, false) => EditKind::Transform,
            (false, true, false) => EditKind::Style,
            (false, _, true) => EditKind::Arrange,
            _ => EditKind::Mixed,
        }
    }

    /// Whether a group came or went, which arranges shapes and neither adds nor removes ink.
    pub fn is_of_group(&self) -> bool {
        matches!(&self.states, [None, Some(node)] | [Some(node), None] if node.shape.is_group())
    }
}
