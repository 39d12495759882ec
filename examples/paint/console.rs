//! The script panel: a script's messages, stepping through it, and typing further commands.

use crate::tab::Tab;
use crate::window::Window;
use easel::formats::script::{EllipseForm, Interpreter, Message, Options, Outcome, Script, Statement};
use easel::gtk::{self, gio, glib, prelude::*};
use easel::{Edit, EditKind, Mode, Scene};
use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

/// A longer log would only slow the panel down.
const MOST_LOGGED: usize = 2_000;
const RUN_SCRIPT: &str = "Run Script";
const ELLIPSE_FORMS: [Option<EllipseForm>; 3] = [None, Some(EllipseForm::Box), Some(EllipseForm::Radii)];

/// A tab's script, and how far it has been run. Every tab has one, if only for typed commands.
#[derive(Clone)]
pub struct Session {
    name: String,
    script: Arc<Script<'static>>,
    statements: Arc<Vec<Result<Statement, Message>>>,
    next: usize,
    options: Options,
    interpreter: Interpreter,
    log: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Until {
    Start,
    NextCommand,
    NextSave,
    End,
}

impl Default for Session {
    fn default() -> Self {
        Self::new("", Script::new(""), Options::default())
    }
}

impl Session {
    fn new(name: &str, script: Script<'static>, options: Options) -> Self {
        let (statements, interpreter) = (Arc::new(script.statements().collect()), script.interpreter(options));
        Self { name: name.into(), script: Arc::new(script), statements, next: 0, options, interpreter, log: Vec::new() }
    }

    /// Back to the first command, on the blank page that it expects.
    fn rewind(&mut self, scene: &mut Scene) -> easel::Result<()> {
        (self.interpreter, self.next, self.log) = (self.script.interpreter(self.options), 0, Vec::new());
        scene.clear();
        scene.set_page(self.interpreter.blank_scene().page().with_mode(scene.page().mode))
    }

    fn run(&mut self, until: Until, scene: &mut Scene, job: &gio::Cancellable) {
        let statements = self.statements.clone();
        for statement in statements[self.next..].iter().take_while(|_| until != Until::Start && !job.is_cancelled()) {
            self.next += 1;
            if let (Until::NextCommand, Ok(statement)) = (until, statement) {
                self.say(format!("{}: {}", statement.line(), statement.source().trim()));
            }
            let has_saved = self.carry_out(statement, &self.name.clone(), scene);
            if until == Until::NextCommand || (until == Until::NextSave && has_saved) {
                break;
            }
        }
    }

    /// Returns whether the command was `saveCanvas`.
    fn carry_out(&mut self, statement: &Result<Statement, Message>, name: &str, scene: &mut Scene) -> bool {
        match statement.as_ref().map_err(Message::clone).and_then(|statement| self.interpreter.run(statement, scene)) {
            Ok(Outcome::Save(file)) => {
                self.say(format!("saveCanvas writes no file here. To get {}, use File ▸ Export.", file.display()));
                return true;
            }
            Ok(Outcome::Warning(message)) | Err(message) => {
                self.say(if name.is_empty() { message.text } else { message.to_report(name) })
            }
            Ok(_) => {}
        }
        false
    }

    fn say(&mut self, line: String) {
        if self.log.len() < MOST_LOGGED {
            self.log.push(if self.log.len() + 1 < MOST_LOGGED {
                line
            } else {
                "Further messages are not shown.".into()
            });
        }
    }
}

impl Window {
    pub fn set_up_console(self: &Rc<Self>) {
        let group = self.add_group(
            "script",
            &[
                ("restart", |window| window.spawn(|window| window.advance(true, Until::Start))),
                ("step", |window| window.spawn(|window| window.advance(false, Until::NextCommand))),
                ("next-save", |window| window.spawn(|window| window.advance(false, Until::NextSave))),
                ("finish", |window| window.spawn(|window| window.advance(false, Until::End))),
            ],
        );
        self.script_actions.replace(Some(group));
        let rerun = |this: &Rc<Self>| {
            let tab = this.tab();
            let mut session = tab.session.borrow_mut();
            session.options.y_up = this.ui.check("script_y_up").is_active();
            session.options.ellipse =
                ELLIPSE_FORMS.get(this.ui.choice("script_ellipse").selected() as usize).copied().flatten();
            if session.statements.is_empty() {
                let options = session.options;
                session.interpreter.set_options(options);
            } else {
                this.spawn(|this| this.advance(true, Until::End));
            }
        };
        self.ui.check("script_y_up").connect_toggled(self.on_change(move |this, _| rerun(this)));
        self.ui.choice("script_ellipse").connect_selected_notify(self.on_change(move |this, _| rerun(this)));
        self.ui
            .get::<gtk::Entry>("script_entry")
            .connect_activate(self.on_change(|this, entry: &gtk::Entry| this.run_typed(entry)));
    }

    /// Opens a script in a new tab, run to its end. Returns whether it was a script at all.
    pub async fn open_script(self: &Rc<Self>, name: &str, script: Script<'static>, smooth: bool) -> bool {
        let (mut options, own_name) = (Options::default(), name.to_owned());
        options.smooth = smooth;
        let run = async |job: &gio::Cancellable| {
            let own_job = job.clone();
            let work = move || {
                // A text file that is no script is refused before every line of it becomes a message.
                let has_commands = script.statements().take(100).any(|statement| statement.is_ok());
                has_commands.then(|| {
                    let mut session = Session::new(&own_name, script, options);
                    let mut scene = session.interpreter.blank_scene();
                    session.run(Until::End, &mut scene, &own_job);
                    (session, scene)
                })
            };
            gio::spawn_blocking(work).await.ok().filter(|_| !job.is_cancelled())
        };
        let Some(opened) = self.progress.run(&format!("Running {name}…"), run).await else { return false };
        let Some((session, scene)) = opened else {
            self.complain(
                &self.tab(),
                &format!("“{name}” could not be opened. It is text, but it has no drawing commands."),
            );
            return false;
        };
        let tab = Rc::new(Tab::new(name, scene));
        tab.session.replace(session);
        self.add_tab(tab);
        self.widget.change_action_state("console", &true.to_variant());
        true
    }

    /// Runs on a copy in the background, and makes the result one step to undo.
    async fn advance(self: Rc<Self>, from_start: bool, until: Until) {
        let tab = self.tab();
        crate::progress::wait_while(|| tab.is_running_script.replace(true)).await;
        tab.canvas.finish_editing();
        tab.canvas.set_editable(false); // What the user drew meanwhile would be lost.
        let (document, mut session) = (tab.document(), tab.session.borrow().clone());
        let (before, was_modified, mut scene) = (document.scene().page(), document.modified(), document.scene());
        let run = async |job: &gio::Cancellable| {
            let own_job = job.clone();
            let work = move || {
                // Stepping on from the end starts over.
                if from_start || session.next == session.statements.len() {
                    session.options.smooth = scene.page().mode == Mode::Smooth;
                    session.rewind(&mut scene)?;
                }
                session.run(until, &mut scene, &own_job);
                Ok((session, scene))
            };
            gio::spawn_blocking(work).await.ok().filter(|_| !job.is_cancelled())
        };
        // The page and the layers can still be changed, and the result would replace that.
        let has_changed = Rc::new(Cell::new(false));
        let watch = document.connect_changed(glib::clone!(
            #[strong]
            has_changed,
            move |_, _| has_changed.set(true)
        ));
        let outcome = self.progress.run("Running the script…", run).await;
        document.disconnect(watch);
        if has_changed.get() && outcome.is_some() {
            self.complain(&tab, "The drawing was changed while the script ran, and is kept. Run the script again.");
        } else if let Some((session, result)) =
            outcome.and_then(|result| self.check("The script could not be run", result))
        {
            let replace = |scene: &mut Scene| {
                *scene = result;
                Ok(())
            };
            self.check("The script could not be run", document.edit(RUN_SCRIPT, replace));
            // What the script itself draws can be had again, so it is not unsaved work.
            if !was_modified && tab.file().is_none() {
                document.set_modified(false);
            }
            if document.scene().page().rect() != before.rect() {
                tab.canvas.zoom_to_fit(document.scene().page().rect(), 1.0);
            }
            tab.session.replace(session);
        }
        tab.canvas.set_editable(true);
        tab.is_running_script.set(false);
        if !self.ui.widget("console").is_visible() {
            self.widget.change_action_state("console", &true.to_variant());
        }
        self.show_session();
    }

    /// Undoing a run of the script also takes the panel back to where it was.
    pub fn follow_script_history(&self, tab: &Tab, edit: &Edit) {
        if edit.label() != RUN_SCRIPT {
            return;
        }
        let [undoable, redoable] = &mut *tab.other_sessions.borrow_mut();
        let (from, to) = match edit.kind() {
            EditKind::Undo => (undoable, redoable),
            EditKind::Redo => (redoable, undoable),
            _ => {
                redoable.clear();
                return undoable.push(tab.session.borrow().clone());
            }
        };
        to.extend(from.pop().map(|session| tab.session.replace(session)));
        tab.canvas.zoom_to_fit(tab.document().scene().page().rect(), tab.canvas.zoom().max(1.0));
        self.show_session();
    }

    fn run_typed(&self, entry: &gtk::Entry) {
        let tab = self.tab();
        if tab.is_running_script.get() {
            return; // Its result would replace what this drew. The command stays in the entry.
        }
        tab.canvas.finish_editing();
        let mut session = tab.session.take();
        session.say(format!("> {}", entry.text()));
        let script = match entry.text().trim().eq_ignore_ascii_case("help") {
            true => {
                easel::formats::script::usages().for_each(|usage| session.say(usage.into()));
                Script::new("")
            }
            false => Script::new(entry.text().to_string()),
        };
        let run = |scene: &mut Scene| {
            script.statements().for_each(|statement| _ = session.carry_out(&statement, "", scene));
            Ok(script.statements().all(|statement| statement.is_ok()))
        };
        // A command with a slip in it stays, to be mended.
        if self.check("The command could not be run", tab.document().edit("Run Command", run)) == Some(true) {
            entry.set_text("");
        }
        tab.session.replace(session);
        self.show_session();
    }

    pub fn show_session(&self) {
        let tab = self.tab();
        let session = tab.session.borrow();
        let log: gtk::TextView = self.ui.get("script_log");
        let buffer = log.buffer();
        buffer.set_text(&session.log.join("\n").replace('\0', " "));
        log.scroll_mark_onscreen(&buffer.get_insert());
        self.ui.label("script_next").set_text(&match session.statements.get(session.next) {
            Some(Ok(statement)) => {
                format!("Next, line {}: {}", statement.line(), statement.source().trim().replace('\0', " "))
            }
            Some(Err(message)) => format!("Next, line {}: an error", message.line),
            None if session.statements.is_empty() => "Open a script to step through it.".into(),
            None => format!("All {} commands have run.", session.statements.len()),
        });
        self.quietly(|| {
            self.ui.check("script_y_up").set_active(session.options.y_up);
            self.ui.choice("script_ellipse").set_selected(
                ELLIPSE_FORMS.iter().position(|form| *form == session.options.ellipse).unwrap_or(0) as u32,
            );
        });
        let group = self.script_actions.borrow();
        for action in group
            .iter()
            .flat_map(|group| group.list_actions().into_iter().filter_map(|name| group.lookup_action(&name)))
        {
            action.set_property("enabled", !session.statements.is_empty());
        }
    }
}
