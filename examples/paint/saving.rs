//! Save and Save As.

use crate::dialogs;
use crate::drawing::{Home, format_by_name, name_of, stamp_of};
use crate::progress::wait_while;
use crate::tab::Tab;
use crate::translation::{msgid, tr};
use crate::window::Window;
use easel::files;
use easel::formats::{Format, WriteOptions};
use easel::gtk::{gio, prelude::*};
use std::rc::Rc;

/// A photo that is written back may be so again and again.
const PHOTO_QUALITY: u8 = 95;

enum Flatten {
    Cancel,
    KeepEditable,
    Yes,
}

pub enum Overwrite {
    Cancel,
    SaveElsewhere,
    Yes,
}

impl Window {
    /// It asks only if something else has written to the file.
    pub async fn ask_to_overwrite(&self, home: &Home) -> Overwrite {
        if stamp_of(&home.file).await.is_none_or(|now| Some(now) == home.stamp) {
            return Overwrite::Yes;
        }
        let question = tr!("“{name}” has changed on disk", name = name_of(&home.file));
        let detail = tr!(
            "Something else has written to it since it was opened or saved here. Overwriting it loses those changes."
        );
        let choices = [msgid("_Cancel"), msgid("_Overwrite"), msgid("Save _As…")];
        match dialogs::ask(&self.widget, &question, &detail, &choices, Some(1)).await {
            0 => Overwrite::Cancel,
            1 => Overwrite::Yes,
            _ => Overwrite::SaveElsewhere,
        }
    }

    /// It asks once for each drawing.
    async fn ask_to_flatten(&self, tab: &Tab, file: &gio::File, question: &str) -> Flatten {
        if tab.drawing.may_flatten.get() {
            return Flatten::Yes;
        }
        let detail = if format_by_name(file) == Some(Format::Jpeg) {
            tr!(
                "Any shapes and text are flattened into its pixels, and camera data is left out. An Easel drawing keeps them editable."
            )
        } else {
            tr!("Any shapes and text are flattened into its pixels. An Easel drawing keeps them editable.")
        };
        let choices = [msgid("_Cancel"), msgid("Save as _Easel Drawing…"), msgid("_Save Picture")];
        match dialogs::ask(&self.widget, question, &detail, &choices, None).await {
            0 => Flatten::Cancel,
            1 => Flatten::KeepEditable,
            _ => {
                tab.drawing.may_flatten.set(true);
                Flatten::Yes
            }
        }
    }

    /// The script, if that is being typed in or is all that has changed, and otherwise the drawing.
    pub async fn save_what_is_in_hand(self: Rc<Self>) {
        let tab = self.tab();
        let is_only_script = tab.drawing.script.is_unsaved() && !tab.document().modified();
        if self.ui.widget("script_source").is_focus() || is_only_script {
            self.save_script(&tab).await;
        } else {
            self.save(&tab).await;
        }
    }

    /// Returns whether the drawing is now safely in a file of the user's choice.
    pub async fn save(self: &Rc<Self>, tab: &Rc<Tab>) -> bool {
        wait_while(|| tab.drawing.is_saving.get()).await;
        let is_native = tab.drawing.home.borrow().is_some();
        let home = tab.drawing.home.borrow().clone().or(tab.drawing.picture.borrow().clone());
        let Some(Home { file, stamp }) = home else { return self.save_as(tab).await };
        if !is_native {
            match self.ask_to_flatten(tab, &file, &tr!("Save over “{name}”?", name = tab.drawing.name())).await {
                Flatten::Cancel => return false,
                Flatten::KeepEditable => return self.save_as(tab).await,
                Flatten::Yes => {}
            }
        }
        match self.ask_to_overwrite(&Home { file: file.clone(), stamp }).await {
            Overwrite::Cancel => return false,
            Overwrite::SaveElsewhere => return self.save_as(tab).await,
            Overwrite::Yes => {}
        }
        if is_native { self.write(tab, &file).await } else { self.write_back(tab, &file).await }
    }

    /// Writes the picture that is the drawing's file, or is to be.
    async fn write_back(self: &Rc<Self>, tab: &Rc<Tab>, file: &gio::File) -> bool {
        wait_while(|| tab.drawing.is_saving.replace(true)).await;
        self.hide_banner(tab);
        tab.finish_drawing();
        let (scene, mut options) = (tab.document().scene(), WriteOptions::default());
        options.quality = PHOTO_QUALITY;
        let save = async |job: &gio::Cancellable| files::save(&scene, file, &options, Some(job)).await;
        let written = self.progress.write(&tr!("Saving {name}…", name = name_of(file)), save).await;
        let is_saved = self.check_file(tab, file, msgid("“{name}” could not be saved: {cause}."), written).is_some();
        if is_saved {
            let stamp = stamp_of(file).await;
            tab.drawing.picture.replace(Some(Home { file: file.clone(), stamp }));
            tab.drawing.source.replace(Some(file.clone()));
            tab.drawing.rename(&name_of(file));
            self.note_recent(file);
            self.app.sync_windows();
            // The user may have drawn on while it was being written.
            tab.document().set_modified(tab.document().scene() != scene);
        }
        tab.drawing.is_saving.set(false);
        is_saved
    }

    pub async fn save_as(self: &Rc<Self>, tab: &Rc<Tab>) -> bool {
        tab.finish_drawing();
        loop {
            let (words, stem) = ([msgid("Save As"), msgid("_Save")], tab.drawing.stem());
            let chosen = dialogs::choose_to_save(&self.widget, &self.app.settings, words, &stem, Format::Easel).await;
            let Some(file) = chosen else { return false };
            // For a drawing that has a file of its own, a picture is only an export.
            if tab.drawing.file().is_some() || !matches!(format_by_name(&file), Some(Format::Png | Format::Jpeg)) {
                return self.write(tab, &file).await;
            }
            match self.ask_to_flatten(tab, &file, &tr!("Save “{name}” as a picture?", name = name_of(&file))).await
            {
                Flatten::Cancel => return false,
                Flatten::KeepEditable => {}
                Flatten::Yes => return self.write_back(tab, &file).await,
            }
        }
    }

    async fn write(self: &Rc<Self>, tab: &Rc<Tab>, file: &gio::File) -> bool {
        // One at a time, so that the stamp taken afterwards is that of this write.
        wait_while(|| tab.drawing.is_saving.replace(true)).await;
        self.hide_banner(tab);
        let save = async |job: &gio::Cancellable| tab.document().save(file, Some(job)).await;
        let saved = self.check_file(
            tab,
            file,
            msgid("“{name}” could not be saved: {cause}."),
            self.progress.write(&tr!("Saving {name}…", name = name_of(file)), save).await,
        );
        let is_native = format_by_name(file) == Some(Format::Easel);
        if saved.is_some() && is_native {
            let stamp = stamp_of(file).await;
            tab.drawing.home.replace(Some(Home { file: file.clone(), stamp }));
            tab.drawing.rename(&name_of(file));
            self.note_recent(file);
            self.app.sync_windows();
        } else if saved.is_some() {
            self.tell(
                tab,
                &tr!(
                    "Exported “{name}”. To keep everything editable, also save it as an Easel drawing.",
                    name = name_of(file)
                ),
            );
        }
        tab.drawing.is_saving.set(false);
        saved.is_some() && is_native
    }
}
