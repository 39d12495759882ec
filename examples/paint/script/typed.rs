//! Commands that are typed one at a time.

use super::session::{Entry, Session};
use crate::outline_rows::Row;
use crate::translation::tr;
use crate::window::Window;
use easel::formats::script::{self, Outcome, Script, Severity, Statement};
use easel::gtk::{self, prelude::*};
use easel::{Canvas, Scene, ShapeId};
use std::rc::Rc;

impl Window {
    pub(super) fn run_typed(&self, entry: &gtk::Entry) {
        let (tab, text) = (self.tab(), entry.text());
        let state = &tab.drawing.script;
        if state.is_running.get() {
            return; // Its result would replace what this drew. The command stays in the entry.
        }
        tab.canvas.finish_editing();
        let mut session = Session::clone(&state.session());
        session.say(Entry::plain(format!("> {text}")));
        let is_done = if text.trim().eq_ignore_ascii_case("help") {
            script::usages().for_each(|usage| session.say(Entry::plain(usage)));
            true
        } else {
            let run = |scene: &mut Scene| Ok(session.run_typed(&text, &tab.canvas, scene));
            self.check(&tr!("The command could not be run"), tab.document().edit(&tr!("Run Command"), run))
                == Some(true)
        };
        // A command with a slip in it stays, to be mended.
        if is_done {
            entry.set_text("");
        }
        state.session.replace(Rc::new(session));
        self.app.sync_windows();
    }
}

impl Session {
    /// Returns whether it was free of errors.
    fn run_typed(&mut self, text: &str, canvas: &Canvas, scene: &mut Scene) -> bool {
        let mut run = |statement: Statement| -> Result<(), String> {
            if let Some(id) =
                statement.shape_name().map(|name| shape_called(&name, canvas, scene)).transpose()?.flatten()
            {
                self.interpreter.bind(&statement, id);
            }
            match self.carry_out(&statement, scene).map_err(|error| error.text)? {
                Outcome::Warning(message) => self.say(Entry { line: None, ..Entry::of(&message) }),
                Outcome::Save(_) => self.say(Entry::plain(tr!("To save this picture, use File ▸ Export."))),
                _ => {}
            }
            Ok(())
        };
        let outcome =
            Script::new(text).statements().try_for_each(|statement| run(statement.map_err(|error| error.text)?));
        if let Err(text) = &outcome {
            self.say(Entry { severity: Some(Severity::Error), ..Entry::plain(text) });
        }
        outcome.is_ok()
    }
}

/// The shape that the sidebar lists under this name. Of several, it is the selected one.
fn shape_called(name: &str, canvas: &Canvas, scene: &Scene) -> Result<Option<ShapeId>, String> {
    let (mut waiting, mut found): (Vec<ShapeId>, _) = (scene.ids().collect(), Vec::new());
    while let Some(id) = waiting.pop() {
        waiting.extend(scene.members(id));
        let Some(shape) = scene.shape(id).filter(|shape| shape.label_of().is_none()) else { continue };
        if shape.name() == Some(name) || Row::Shape(id, 0).title(scene) == name {
            found.push(id);
        }
    }
    if found.len() > 1 {
        let selection = canvas.selection();
        found.retain(|id| selection.binary_search(id).is_ok());
        if found.len() != 1 {
            return Err(tr!("several shapes are called “{name}”; select the one that you mean", name));
        }
    }
    match found.first() {
        Some(&id) if !canvas.may_change(id) => Err(tr!("“{name}” is locked or hidden", name)),
        id => Ok(id.copied()),
    }
}
