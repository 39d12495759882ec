//! The panel's controls.

use super::session::{Entry, Goal, MOST_LOGGED, Session};
use super::source;
use crate::commands::enable;
use crate::translation::tr;
use crate::window::Window;
use easel::formats::script::{EllipseForm, Severity};
use easel::gtk::{self, gio, glib, prelude::*};
use glib::clone;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;
use std::time::Duration;

const ELLIPSE_FORMS: [Option<EllipseForm>; 3] = [None, Some(EllipseForm::Box), Some(EllipseForm::Radii)];
/// Errors are marked once typing has paused for this long, and not in the middle of each word.
const PAUSE: Duration = Duration::from_millis(500);

#[derive(Default)]
pub struct ScriptPanel {
    actions: OnceCell<gio::SimpleActionGroup>,
    shown: RefCell<Option<Rc<Session>>>,
    /// What the log shows.
    entries: RefCell<Vec<Entry>>,
    /// Follows the source that shows.
    typing_watch: RefCell<Option<(gtk::TextBuffer, glib::SignalHandlerId)>>,
    keystrokes: Cell<u64>,
}

impl ScriptPanel {
    /// Has the next update show everything afresh.
    pub(super) fn forget_what_shows(&self) {
        self.shown.take();
    }
}

impl Window {
    pub fn set_up_script_panel(self: &Rc<Self>) {
        let actions = self.add_group(
            "script",
            &[
                ("restart", |window| window.go_to(Goal::Start)),
                ("back", |window| window.go_to(Goal::PreviousCommand)),
                ("step", |window| window.go_to(Goal::NextCommand)),
                ("next-save", |window| window.go_to(Goal::NextSave)),
                ("finish", |window| window.go_to(Goal::End)),
                ("reload", |window| window.spawn(Window::reload_script)),
                ("save", |window| window.spawn(|window| async move { _ = window.save_script(&window.tab()).await })),
                ("write-pictures", |window| window.spawn(Window::write_pictures)),
            ],
        );
        self.script_panel.actions.get_or_init(|| actions);
        self.ui.check("script_y_up").connect_toggled(self.on_change(|this, _| this.change_script_options()));
        self.ui
            .choice("script_ellipse")
            .connect_selected_notify(self.on_change(|this, _| this.change_script_options()));
        self.ui.get::<gtk::Entry>("script_entry").connect_activate(self.on_change(|this, entry| this.run_typed(entry)));
        source::add_line_numbers(&self.source_view());

        let click = gtk::GestureClick::builder().propagation_phase(gtk::PropagationPhase::Capture).build();
        click.connect_pressed(clone!(
            #[weak(rename_to = this)]
            self,
            move |_, _, _, y| this.reveal_logged_line(y)
        ));
        self.ui.widget("script_log").add_controller(click);

        self.source_view().set_has_tooltip(true);
        self.source_view().connect_query_tooltip(clone!(
            #[weak(rename_to = this)]
            self,
            #[upgrade_or]
            false,
            move |view, _, y, _, tooltip| {
                let line = view.line_at_y(view.visible_rect().y() + y).0.line() as usize + 1;
                let entries = this.script_panel.entries.borrow();
                let complaint = entries.iter().find(|entry| entry.line == Some(line) && entry.severity.is_some());
                tooltip.set_text(complaint.map(line_of).as_deref());
                complaint.is_some()
            }
        ));
    }

    fn source_view(&self) -> gtk::TextView {
        self.ui.get("script_source")
    }

    fn change_script_options(self: &Rc<Self>) {
        let tab = self.tab();
        let mut session = Session::clone(&tab.drawing.script.session());
        let mut options = session.options;
        options.y_up = self.ui.check("script_y_up").is_active();
        options.ellipse = ELLIPSE_FORMS.get(self.ui.choice("script_ellipse").selected() as usize).copied().flatten();
        if session.has_commands() {
            return self.spawn(|this| async move { this.advance(&tab, Goal::Here, Some(options)).await });
        }
        session.options = options;
        session.interpreter.set_options(options);
        tab.drawing.script.session.replace(Rc::new(session));
        self.app.sync_windows();
    }

    /// Shows the line that the message at this height in the log is about.
    fn reveal_logged_line(&self, y: f64) {
        let log: gtk::TextView = self.ui.get("script_log");
        let (place, _) = log.line_at_y(log.visible_rect().y() + y as i32);
        if let Some(line) = self.script_panel.entries.borrow().get(place.line() as usize).and_then(|entry| entry.line) {
            source::reveal(&self.source_view(), line);
        }
    }

    fn follow_typing(self: &Rc<Self>, buffer: &gtk::TextBuffer) {
        let handler = buffer.connect_changed(clone!(
            #[weak(rename_to = this)]
            self,
            move |_| this.spawn(|this| async move {
                let keystrokes = &this.script_panel.keystrokes;
                let own = keystrokes.get() + 1;
                keystrokes.set(own);
                glib::timeout_future(PAUSE).await;
                if keystrokes.get() == own {
                    this.show_messages();
                }
            })
        ));
        if let Some((old, handler)) = self.script_panel.typing_watch.replace(Some((buffer.clone(), handler))) {
            old.disconnect(handler);
        }
    }

    pub fn sync_script_panel(self: &Rc<Self>) {
        let (tab, view) = (self.tab(), self.source_view());
        let (state, session) = (&tab.drawing.script, tab.drawing.script.session());
        if view.buffer() != state.source {
            view.set_buffer(Some(&state.source));
            self.follow_typing(&state.source);
        }
        let is_too_long = state.too_long.borrow().is_some();
        view.set_editable(!is_too_long);
        source::fit_line_numbers(&view);
        let placeholder = self.ui.label("script_placeholder");
        placeholder.set_visible(state.source.char_count() == 0);
        placeholder.set_text(&match is_too_long {
            true => tr!("This script is too long to show."),
            false => tr!("Write a script here, or open one."),
        });

        let has_source = state.source.char_count() > 0 || is_too_long;
        for (action, is_enabled) in [
            ("restart", has_source),
            ("back", has_source && session.done > 0),
            ("step", has_source),
            ("next-save", has_source),
            ("finish", has_source),
            ("reload", state.has_file()),
            ("save", state.is_unsaved() || (has_source && !state.has_file())),
            ("write-pictures", has_source),
        ] {
            self.script_panel.actions.get().inspect(|actions| enable(actions.upcast_ref(), action, is_enabled));
        }

        let before = self.script_panel.shown.replace(Some(session.clone()));
        if before.as_ref().is_some_and(|before| Rc::ptr_eq(before, &session)) {
            return;
        }
        self.ui.check("script_y_up").set_active(session.options.y_up);
        let form = ELLIPSE_FORMS.iter().position(|form| *form == session.options.ellipse);
        self.ui.choice("script_ellipse").set_selected(form.unwrap_or(0) as u32);
        self.show_messages();
        if let Some(line) = session.next_line().or(session.errors().next()) {
            source::reveal(&view, line);
        }
    }

    /// Fills the log and marks the source. Of an edited script, only the errors in reading it are known.
    fn show_messages(&self) {
        let tab = self.tab();
        let (session, edited) = (tab.drawing.script.session(), tab.drawing.script.edited());
        let mut entries = session.log.clone();
        let next_line = session.next_line().filter(|_| edited.is_none());
        match &edited {
            None => entries.extend(session.errors_ahead().take(MOST_LOGGED)),
            Some(script) => {
                entries.retain(|entry| entry.line.is_none());
                entries.extend(
                    script.statements().filter_map(Result::err).take(MOST_LOGGED).map(|error| Entry::of(&error)),
                );
            }
        }
        let errors = session.errors().count();
        source::mark(&self.source_view(), &entries, next_line);
        self.ui.label("script_status").set_text(&match next_line {
            _ if edited.is_some() => tr!("Edited. F5 runs it."),
            Some(line) => tr!(
                "Next is line {line}, command {number} of {count}.",
                line,
                number = session.done + 1,
                count = session.command_count()
            ),
            None if errors > 0 => tr!("The script has run. Errors: {errors}.", errors),
            None if session.has_commands() => tr!("Every command has run."),
            None => String::new(),
        });

        let log: gtk::TextView = self.ui.get("script_log");
        let buffer = log.buffer();
        buffer.set_text(&entries.iter().map(line_of).collect::<Vec<_>>().join("\n"));
        for (line, entry) in (1..).zip(&entries) {
            entry.severity.inspect(|&severity| source::tint(&buffer, line, source::mark_of(severity)));
        }
        // What was typed last matters most, and else the first error.
        let is_typed = entries.last().is_some_and(|entry| entry.line.is_none());
        let error = entries.iter().position(|entry| entry.severity == Some(Severity::Error)).filter(|_| !is_typed);
        log.queue_resize();
        source::reveal(&log, error.map_or(entries.len(), |index| index + 1));
        self.script_panel.entries.replace(entries);
    }
}

fn line_of(entry: &Entry) -> String {
    let text = entry.text.replace(char::is_control, " ");
    let text = match entry.severity {
        Some(Severity::Error) => tr!("error: {text}", text),
        Some(Severity::Warning) => tr!("warning: {text}", text),
        None => text,
    };
    entry.line.map_or(text.clone(), |line| tr!("Line {line}: {text}", line, text))
}
