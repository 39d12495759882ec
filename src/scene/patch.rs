//! What an edit did: the states of only the things that it touched, before and after.

use super::Node;
use super::id::ShapeId;
use super::merge::{self, Clash};
use super::page::Settings;
use std::sync::Arc;

/// One shape before and after an edit. `None` means that it does not exist.
#[derive(Clone)]
pub(super) struct Change {
    pub id: ShapeId,
    pub before: Option<Arc<Node>>,
    pub after: Option<Arc<Node>>,
}

/// The page, layers and guides before and after an edit.
#[derive(Clone)]
pub(super) struct SettingsChange {
    pub before: Arc<Settings>,
    pub after: Arc<Settings>,
}

#[derive(Clone, Default)]
pub(super) struct Patch {
    /// After [`tidy`](Self::tidy), one for each shape, in order of id.
    pub changes: Vec<Change>,
    pub settings: Option<SettingsChange>,
    /// How many changes there were after the last tidying.
    distinct: usize,
    /// Whether some ids may be out of order, or there twice.
    is_unsorted: bool,
    /// Whether some change may come to nothing. Telling is slow once its states have left the processor's cache.
    may_have_nothing: bool,
}

/// Whether two states are the very same one, which is far quicker to tell than whether they are equal.
pub(super) fn is_same(a: Option<&Arc<Node>>, b: Option<&Arc<Node>>) -> bool {
    a.map(Arc::as_ptr) == b.map(Arc::as_ptr)
}

impl Change {
    /// Whether a shape came or went, and did not merely change.
    pub fn adds_or_removes(&self) -> bool {
        self.before.is_none() || self.after.is_none()
    }

    fn is_nothing(&self) -> bool {
        is_same(self.before.as_ref(), self.after.as_ref()) || self.before == self.after
    }

    /// Makes this change and a `later` one of the same shape into one.
    fn extend(&mut self, later: &mut Self) {
        // What another party did between the two belongs to neither, so it goes into both ends.
        if !is_same(self.after.as_ref(), later.before.as_ref()) {
            self.before = merge::state(self.after.as_ref(), self.before.as_ref(), later.before.as_ref(), Clash::Write);
        }
        self.after = later.after.take();
    }
}

impl Patch {
    pub fn new(changes: Vec<Change>, settings: Option<SettingsChange>) -> Self {
        let mut patch = Self { changes, settings, distinct: 0, is_unsorted: true, may_have_nothing: true };
        patch.tidy();
        patch
    }

    pub fn is_empty(&self) -> bool {
        self.changes.is_empty() && self.settings.is_none()
    }

    pub fn push(&mut self, change: Change) {
        self.may_have_nothing |= change.is_nothing();
        self.push_judged(change);
    }

    fn push_judged(&mut self, change: Change) {
        self.is_unsorted |= self.changes.last().is_some_and(|last| last.id >= change.id);
        self.changes.push(change);
        // A slider writes the same shapes over and over.
        if self.changes.len() > 2 * self.distinct + 2 {
            self.combine();
        }
    }

    pub fn push_settings(&mut self, later: SettingsChange) {
        let before = match self.settings.take() {
            Some(earlier) => merge::settings(&earlier.after, &earlier.before, &later.before, Clash::Write),
            None => later.before,
        };
        self.settings = Some(SettingsChange { before, after: later.after });
    }

    /// Adds what was done `later`.
    pub fn append(&mut self, later: Self) {
        if self.is_empty() {
            *self = later;
            return;
        }
        self.may_have_nothing |= later.may_have_nothing;
        for change in later.changes {
            self.push_judged(change);
        }
        if let Some(settings) = later.settings {
            self.push_settings(settings);
        }
    }

    /// Leaves one change for each shape, in order of id, and none that comes to nothing.
    pub fn tidy(&mut self) {
        self.combine();
        if std::mem::take(&mut self.may_have_nothing) {
            self.changes.retain(|change| !change.is_nothing());
        }
        self.distinct = self.changes.len();
        self.settings.take_if(|settings| settings.before == settings.after);
    }

    /// The patch that takes this one back. It must be tidy.
    pub fn reversed(mut self) -> Self {
        for change in &mut self.changes {
            std::mem::swap(&mut change.before, &mut change.after);
        }
        if let Some(settings) = &mut self.settings {
            std::mem::swap(&mut settings.before, &mut settings.after);
        }
        self
    }

    /// The change to one shape. The patch must be tidy.
    pub fn change_of(&self, id: ShapeId) -> Option<&Change> {
        let position = self.changes.binary_search_by_key(&id, |change| change.id).ok()?;
        Some(&self.changes[position])
    }

    fn combine(&mut self) {
        self.distinct = self.changes.len();
        if !std::mem::take(&mut self.is_unsorted) {
            return;
        }
        // The sort is stable, so the changes of one shape stay in the order in which they were made.
        self.changes.sort_by_key(|change| change.id);
        self.changes.dedup_by(|later, earlier| {
            let is_same_shape = later.id == earlier.id;
            if is_same_shape {
                earlier.extend(later);
                self.may_have_nothing = true;
            }
            is_same_shape
        });
        self.distinct = self.changes.len();
    }
}
