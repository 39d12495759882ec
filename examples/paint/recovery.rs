//! Copies of unsaved drawings in the user's state folder, and offering them back after a crash.
//!
//! Each run keeps its copies in a folder of its own, and holds a lock on it. A folder whose lock is
//! free was left by a run that did not end well.

use crate::dialogs;
use crate::drawing::{Drawing, Home};
use crate::tab::Tab;
use crate::translation::{msgid, tr};
use crate::window::Window;
use easel::files;
use easel::formats::{ReadOptions, WriteOptions};
use easel::gtk::{gio, glib, prelude::*};
use std::cell::{Cell, RefCell};
use std::fs::{self, File};
use std::io;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

/// From the first change to its copy. Later changes do not put it off.
const DELAY: Duration = Duration::from_secs(3);

fn root() -> PathBuf {
    let state = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    state.unwrap_or_else(|| glib::home_dir().join(".local/state")).join("easel/recovery")
}

fn lock(folder: &Path) -> io::Result<File> {
    let file = File::create(folder.join("lock"))?;
    file.try_lock()?;
    Ok(file)
}

/// Beside each copy: the drawing's name, and on a second line where it is saved.
fn note_of(copy: &Path) -> PathBuf {
    copy.with_extension("origin")
}

/// Beside a copy, if its script has changes too.
fn script_of(copy: &Path) -> PathBuf {
    copy.with_extension("txt")
}

fn remove_copy(copy: &Path) {
    fs::remove_file(script_of(copy)).ok();
    fs::remove_file(copy).and_then(|()| fs::remove_file(note_of(copy))).ok();
}

/// This run's folder, made when it is first needed.
#[derive(Default)]
pub struct Recovery {
    folder: RefCell<Option<(PathBuf, File)>>,
    has_complained: Cell<bool>,
}

impl Recovery {
    fn new_copy(&self) -> io::Result<PathBuf> {
        let mut own = self.folder.borrow_mut();
        let (folder, _) = match &mut *own {
            Some(known) => known,
            None => {
                let folder = root().join(glib::uuid_string_random());
                fs::DirBuilder::new().recursive(true).mode(0o700).create(&folder)?;
                own.insert((folder.clone(), lock(&folder)?))
            }
        };
        Ok(folder.join(format!("{}.easel", glib::uuid_string_random())))
    }

    pub fn clean_up(&self) {
        self.folder.take().inspect(|(folder, _)| drop(fs::remove_dir_all(folder)));
    }
}

/// One drawing's copy.
#[derive(Default)]
pub struct Backup {
    path: RefCell<Option<PathBuf>>,
    is_due: Cell<bool>,
    is_running: Cell<bool>,
    is_abandoned: Cell<bool>,
}

impl Backup {
    fn remove(&self) {
        self.path.take().inspect(|path| remove_copy(path));
    }

    /// The drawing is closing, with the user's consent.
    pub fn abandon(&self) {
        self.is_abandoned.set(true);
        self.remove();
    }
}

impl Window {
    pub fn back_up_soon(self: &Rc<Self>, tab: &Rc<Tab>) {
        let (backup, tab) = (&tab.drawing.backup, tab.clone());
        if !tab.drawing.has_unsaved_work() {
            return backup.remove();
        }
        backup.is_due.set(true);
        if !backup.is_running.replace(true) {
            self.spawn(|this| async move {
                while tab.drawing.backup.is_due.get() {
                    glib::timeout_future(DELAY).await;
                    tab.drawing.backup.is_due.set(false);
                    let result = this.back_up(&tab).await;
                    if result.is_err() && !this.app.recovery.has_complained.replace(true) {
                        this.check(&tr!("Unsaved work cannot be copied for recovery, so save often"), result);
                    }
                }
                tab.drawing.backup.is_running.set(false);
            });
        }
    }

    async fn back_up(&self, tab: &Tab) -> easel::Result<()> {
        let is_needed = || tab.drawing.has_unsaved_work() && !tab.drawing.backup.is_abandoned.get();
        if !is_needed() {
            return Ok(());
        }
        let path = tab.drawing.backup.path.take().map_or_else(|| self.app.recovery.new_copy(), Ok)?;
        tab.drawing.backup.path.replace(Some(path.clone()));
        fs::write(
            note_of(&path),
            format!(
                "{}\n{}",
                tab.drawing.name().replace('\n', " "),
                tab.drawing.file().map(|file| file.uri()).unwrap_or_default()
            ),
        )?;
        if tab.drawing.script.is_unsaved() {
            fs::write(script_of(&path), tab.drawing.script.text())?;
        } else {
            fs::remove_file(script_of(&path)).ok();
        }
        let result =
            files::save(&tab.document().scene(), &gio::File::for_path(&path), &WriteOptions::default(), None).await;
        if is_needed() {
            return result;
        }
        remove_copy(&path); // It was saved or closed meanwhile.
        Ok(())
    }

    pub async fn offer_recovery(self: Rc<Self>) {
        let entries = |folder: &Path| fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let copies_in = |folder: &Path| {
            entries(folder).filter(|path| path.extension().is_some_and(|extension| extension == "easel"))
        };
        let orphans: Vec<(PathBuf, File)> =
            entries(&root()).filter_map(|folder| Some((folder.clone(), lock(&folder).ok()?))).collect();
        let copies: Vec<(PathBuf, String)> = orphans
            .iter()
            .flat_map(|(folder, _)| copies_in(folder))
            .map(|copy| (copy.clone(), fs::read_to_string(note_of(&copy)).unwrap_or_default()))
            .collect();
        let name = |note: &str| note.lines().next().map_or(tr!("Recovered"), String::from);

        if !copies.is_empty() {
            let names: Vec<String> = copies.iter().map(|(_, note)| format!("“{}”", name(note))).collect();
            let detail = tr!(
                "{app_name} did not close properly. It kept a copy of {names}.",
                app_name = crate::APP_NAME,
                names = names.join(", ")
            );
            match dialogs::ask(
                &self.widget,
                &tr!("Recover unsaved work?"),
                &detail,
                &[msgid("_Not Now"), msgid("_Discard"), msgid("_Recover")],
                Some(1),
            )
            .await
            {
                0 => {}
                1 => copies.iter().for_each(|(copy, _)| remove_copy(copy)),
                _ => {
                    for (copy, note) in &copies {
                        let result = self.recover(copy, &name(note), note.lines().nth(1)).await;
                        self.check(&tr!("A drawing could not be recovered"), result);
                    }
                }
            }
        }
        for (folder, _) in orphans.iter().filter(|(folder, _)| copies_in(folder).next().is_none()) {
            fs::remove_dir_all(folder).ok();
        }
    }

    async fn recover(self: &Rc<Self>, copy: &Path, name: &str, uri: Option<&str>) -> easel::Result<()> {
        let read = async |job: &gio::Cancellable| {
            files::open(&gio::File::for_path(copy), &ReadOptions::default(), Some(job)).await
        };
        let tab = Tab::new(Drawing::new(name, self.progress.run(&tr!("Recovering…"), read).await?.scene));
        // With no stamp, saving asks before it replaces whatever is there by now.
        tab.drawing.home.replace(uri.map(|uri| Home { file: gio::File::for_uri(uri), stamp: None }));
        tab.document().set_modified(true);
        if let Ok(text) = fs::read_to_string(script_of(copy)) {
            tab.drawing.script.source.set_text(&text);
            self.widget.change_action_state("console", &true.to_variant());
        }
        self.add_tab(tab.clone());
        // The old copy goes only once this run has one of its own.
        self.back_up(&tab).await.map(|()| remove_copy(copy))
    }
}
