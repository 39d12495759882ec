//! The script panel: a script's source and messages, stepping through it, and typing further commands.

mod files;
mod panel;
mod running;
mod session;
mod source;
mod typed;

pub use files::write_text;
pub use panel::ScriptPanel;

use crate::drawing::Home;
use crate::translation::tr;
use easel::formats::script::Script;
use easel::gtk::{self, prelude::*};
use easel::{Edit, EditKind};
use session::Session;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// A longer script would make the editor crawl, so it is run but not shown.
const MOST_SHOWN_BYTES: usize = 2_000_000;

/// A drawing's script. Every drawing has one, if only for typed commands.
#[derive(Default)]
pub struct ScriptState {
    /// As the user has edited it, which may be ahead of what has been run.
    pub source: gtk::TextBuffer,
    pub file: RefCell<Option<Home>>,
    /// The script that was loaded, if it is too long for `source`.
    too_long: RefCell<Option<Script<'static>>>,
    session: RefCell<Rc<Session>>,
    /// The sessions that undoing, and redoing, a run of the script lead to.
    undoable: RefCell<Vec<Rc<Session>>>,
    redoable: RefCell<Vec<Rc<Session>>>,
    is_running: Cell<bool>,
}

fn run_label() -> String {
    tr!("Run Script")
}

/// Whether an edit is a run of the script, or takes one back.
pub fn is_run(edit: &Edit) -> bool {
    edit.label() == run_label()
}

impl ScriptState {
    pub fn session(&self) -> Rc<Session> {
        self.session.borrow().clone()
    }

    pub fn has_file(&self) -> bool {
        self.file.borrow().is_some()
    }

    pub fn is_unsaved(&self) -> bool {
        self.source.is_modified() && (self.source.char_count() > 0 || self.has_file())
    }

    pub fn text(&self) -> String {
        match &*self.too_long.borrow() {
            Some(script) => script.text().into(),
            None => self.source.text(&self.source.start_iter(), &self.source.end_iter(), true).into(),
        }
    }

    /// The source, if it is no longer what the session runs.
    fn edited(&self) -> Option<Script<'static>> {
        let session = self.session();
        match &*self.too_long.borrow() {
            Some(script) => (script.text() != session.script.text()).then(|| script.clone()),
            None => Some(self.text()).filter(|text| text != session.script.text()).map(Script::new),
        }
    }

    fn load(&self, script: &Script<'static>) {
        let is_too_long = script.text().len() > MOST_SHOWN_BYTES;
        self.too_long.replace(is_too_long.then(|| script.clone()));
        self.source.begin_irreversible_action();
        self.source.set_text(&if is_too_long { String::new() } else { script.text().replace('\0', " ") });
        self.source.end_irreversible_action();
        self.source.place_cursor(&self.source.start_iter());
        self.source.set_modified(false);
    }

    /// Undoing a run of the script also takes the panel back to where it was.
    pub fn follow_history(&self, edit: &Edit) {
        if !is_run(edit) {
            return self.session().note_edit(edit);
        }
        let (from, to) = match edit.kind() {
            EditKind::Undo => (&self.undoable, &self.redoable),
            EditKind::Redo => (&self.redoable, &self.undoable),
            _ => {
                self.redoable.take();
                return self.undoable.borrow_mut().push(self.session());
            }
        };
        to.borrow_mut().extend(from.borrow_mut().pop().map(|session| self.session.replace(session)));
    }
}
