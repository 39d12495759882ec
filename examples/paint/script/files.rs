//! Reading and saving a script, and writing its pictures.

use super::session::{Goal, with_mode_of};
use crate::dialogs;
use crate::drawing::{Home, name_of, stamp_of};
use crate::progress::in_background;
use crate::saving::Overwrite;
use crate::tab::Tab;
use crate::translation::{msgid, tr};
use crate::window::Window;
use easel::formats::script::{Run, Script};
use easel::formats::{Format, WriteOptions};
use easel::gtk::{gio, glib, prelude::*};
use easel::{Error, ErrorKind, files};
use std::collections::BTreeMap;
use std::rc::Rc;

fn io_error(error: glib::Error) -> Error {
    Error::new(ErrorKind::Io, error.message())
}

/// Replaces the file whole, or not at all.
pub async fn write_text(file: &gio::File, text: String) -> easel::Result<()> {
    let written = file.replace_contents_future(text, None, false, gio::FileCreateFlags::NONE).await;
    written.map(drop).map_err(|(_, error)| io_error(error))
}

impl Window {
    pub async fn read_script(&self, file: &gio::File) -> Option<(Script<'static>, Home)> {
        let (home, own_file) = (Home { file: file.clone(), stamp: stamp_of(file).await }, file.clone());
        let read = move || match own_file.path() {
            Some(path) => Script::open(path),
            None => {
                let (bytes, _) = own_file.load_contents(gio::Cancellable::NONE).map_err(io_error)?;
                Ok(Script::new(Script::from_bytes(&bytes).text().to_owned()))
            }
        };
        let script = in_background(&gio::Cancellable::new(), read).await.flatten();
        Some((self.check_file(&self.tab(), file, msgid("“{name}” could not be opened: {cause}."), script)?, home))
    }

    /// Reads the file again, and runs it to the same step.
    pub async fn reload_script(self: Rc<Self>) {
        let tab = self.tab();
        let state = &tab.drawing.script;
        let Some(Home { file, .. }) = state.file.borrow().clone() else { return };
        if state.is_unsaved() {
            let question = tr!("Reload “{name}”?", name = name_of(&file));
            let (detail, choices) =
                (tr!("Your changes to the script will be lost."), [msgid("_Cancel"), msgid("_Reload")]);
            if dialogs::ask(&self.widget, &question, &detail, &choices, Some(1)).await != 1 {
                return;
            }
        }
        if let Some((script, home)) = self.read_script(&file).await {
            if script.text() != state.text() {
                state.load(&script);
            }
            state.source.set_modified(false);
            state.file.replace(Some(home));
            self.advance(&tab, Goal::Here, None).await;
        }
    }

    /// Returns whether it was saved.
    pub async fn save_script(self: &Rc<Self>, tab: &Rc<Tab>) -> bool {
        let (drawing, state) = (&tab.drawing, &tab.drawing.script);
        let mut home = state.file.borrow().clone();
        if let Some(known) = &home {
            match self.ask_to_overwrite(known).await {
                Overwrite::Cancel => return false,
                Overwrite::SaveElsewhere => home = None,
                Overwrite::Yes => {}
            }
        }
        let (words, stem) = ([msgid("Save Script"), msgid("_Save")], drawing.stem());
        let file = match home {
            Some(home) => Some(home.file),
            None => dialogs::choose_to_save(&self.widget, &self.app.settings, words, &stem, Format::Script).await,
        };
        let (Some(file), text) = (file, state.text()) else { return false };
        let write = async |_: &gio::Cancellable| write_text(&file, text.clone()).await;
        let written = self.progress.write(&tr!("Saving {name}…", name = name_of(&file)), write).await;
        if self.check_file(tab, &file, msgid("“{name}” could not be saved: {cause}."), written).is_none() {
            return false;
        }
        let stamp = stamp_of(&file).await;
        state.file.replace(Some(Home { file: file.clone(), stamp }));
        // The user may have typed on while it was being written.
        state.source.set_modified(state.text() != text);
        if drawing.has_no_file() {
            drawing.rename(&name_of(&file));
            drawing.source.replace(Some(file.clone()));
        }
        self.note_recent(&file);
        self.app.sync_windows();
        true
    }

    /// Writes what the `easel` command would, from the source as it stands.
    pub(super) async fn write_pictures(self: Rc<Self>) {
        let tab = self.tab();
        let (state, session) = (&tab.drawing.script, tab.drawing.script.session());
        let script = state.edited().unwrap_or_else(|| Script::clone(&session.script));
        let options = with_mode_of(&tab.document().scene(), session.options);
        let run = async |job: &gio::Cancellable| in_background(job, move || script.run(options)).await;
        let run = self.progress.run(&tr!("Running the script…"), run).await;
        let Some(run) = self.check(&tr!("The script could not be run"), run) else { return };
        if let Some(refusal) = refusal(&run) {
            return self.complain(&tab, &refusal);
        }
        let words = [msgid("Write All Pictures"), msgid("_Write")];
        let Some(folder) = dialogs::choose_folder(&self.widget, &self.app.settings, words).await else { return };
        // Of two with one name, the later stays.
        let pictures: BTreeMap<_, _> = run.saves.into_iter().collect();
        let mut taken = Vec::new();
        for name in pictures.keys() {
            taken.extend(stamp_of(&folder.resolve_relative_path(name)).await.map(|_| name.display().to_string()));
        }
        if !taken.is_empty() && !self.may_replace(&taken).await {
            return;
        }
        self.hide_banner(&tab);
        for (name, scene) in &pictures {
            let file = folder.resolve_relative_path(name);
            let write = async |job: &gio::Cancellable| {
                // If the folder cannot be made, saving says so.
                file.parent().map(|parent| parent.make_directory_with_parents(Some(job)));
                files::save(scene, &file, &WriteOptions::default(), Some(job)).await
            };
            let written = self.progress.write(&tr!("Saving {name}…", name = name.display()), write).await;
            if self.check_file(&tab, &file, msgid("“{name}” could not be written: {cause}."), written).is_none() {
                return;
            }
        }
        let names: Vec<String> = pictures.keys().map(|name| name.display().to_string()).collect();
        self.tell(&tab, &tr!("Wrote {names} into “{folder}”.", names = some_of(&names), folder = name_of(&folder)));
    }

    async fn may_replace(&self, names: &[String]) -> bool {
        let detail = tr!("The folder already holds {names}.", names = some_of(names));
        let choices = [msgid("_Cancel"), msgid("_Replace")];
        dialogs::ask(&self.widget, &tr!("Replace the pictures?"), &detail, &choices, Some(1)).await == 1
    }
}

fn refusal(run: &Run) -> Option<String> {
    match run.messages.first() {
        Some(error) if run.failed() => Some(tr!(
            "No picture was written, because line {line} has an error: {text}",
            line = error.line,
            text = error.text
        )),
        _ => run.saves.is_empty().then(|| tr!("The script saves nothing. Add a line such as “saveCanvas out”.")),
    }
}

fn some_of(names: &[String]) -> String {
    const MOST_NAMED: usize = 6;
    let more = if names.len() > MOST_NAMED { ", …" } else { "" };
    names[..names.len().min(MOST_NAMED)].join(", ") + more
}
