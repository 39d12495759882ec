//! Telling the canvases, and then the host, what has happened to a document.

use super::{Canvas, Document};
use crate::scene::history::Reporting;
use glib::prelude::*;
use glib::subclass::prelude::*;

impl Document {
    /// Brings every canvas up to date, and only then tells the host.
    pub(in crate::widget) fn publish(&self) {
        let imp = self.imp();
        imp.is_behind.set(false);
        self.deliver_news();
        // An edit made by a handler waits its turn, so that every handler sees edits in order.
        let is_nested = imp.is_reporting.replace(true);
        let differences = self.take_differences();
        self.canvases().iter().for_each(Canvas::refresh);
        differences.for_each(|name| self.notify(name));
        if is_nested {
            return;
        }
        for edit in std::iter::from_fn(|| imp.unreported.borrow_mut().pop_front()) {
            self.reporting(Reporting::Step, || {
                self.emit_by_name::<()>("changed", &[&edit]);
                self.canvases().iter().for_each(|canvas| canvas.emit_by_name::<()>("edited", &[&edit]));
            });
        }
        imp.is_reporting.set(false);
    }

    /// As [`publish`](Self::publish), after a change by the host. Within a batch the canvases are left until it
    /// ends, or until the main loop runs.
    pub(super) fn publish_change(&self) {
        let imp = self.imp();
        if !self.history().is_in_batch() || imp.canvases.borrow().is_empty() {
            return self.publish();
        }
        // The host may ask a canvas for its selection before then.
        if self.history().has_urgent_news() {
            self.deliver_news();
        }
        imp.is_behind.set(true);
        if !imp.is_due.replace(true) {
            let this = self.downgrade();
            // Before any input is handled, and before the next frame.
            glib::source::idle_add_local_full(glib::Priority::HIGH, move || {
                if let Some(this) = this.upgrade() {
                    this.imp().is_due.set(false);
                    if this.imp().is_behind.get() {
                        this.publish();
                    }
                }
                glib::ControlFlow::Break
            });
        }
        self.take_differences().for_each(|name| self.notify(name));
    }

    /// Lets the canvases take in what an open batch has done, before they edit or paint. It calls no host code.
    pub(in crate::widget) fn catch_up(&self) {
        if self.imp().is_behind.get() {
            self.deliver_news();
        }
    }

    fn deliver_news(&self) {
        let news = self.history().take_news();
        self.canvases().iter().for_each(|canvas| canvas.absorb(&news));
        self.imp().unreported.borrow_mut().extend(news.edits);
    }

    /// The properties that differ from what was last notified.
    fn take_differences(&self) -> impl Iterator<Item = &'static str> + use<> {
        let now = (self.undo_label(), self.redo_label(), self.modified());
        let before = self.imp().notified.replace(now.clone());
        let differences = [
            ("can-undo", before.0.is_some() != now.0.is_some()),
            ("can-redo", before.1.is_some() != now.1.is_some()),
            ("undo-label", before.0 != now.0),
            ("redo-label", before.1 != now.1),
            ("modified", before.2 != now.2),
        ];
        differences.into_iter().filter(|(_, differs)| *differs).map(|(name, _)| name)
    }
}
