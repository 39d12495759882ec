//! Loading and saving a document while it goes on being edited.

use super::Document;
use crate::formats::{Format, Opened, ReadOptions, WriteOptions};
use crate::translation::tr;
use crate::widget::files;
use crate::{Error, ErrorKind, Result, Scene};
use gio::prelude::*;
use glib::subclass::prelude::*;
use std::cell::Cell;

/// Of several requests for another scene, the one made last wins, whichever is ready last.
#[derive(Default)]
pub struct Loads {
    requested: Cell<u64>,
    shown: Cell<u64>,
}

impl Loads {
    pub fn request(&self) -> u64 {
        self.requested.set(self.requested.get() + 1);
        self.requested.get()
    }
}

impl Document {
    /// Reads `file` in the background and then shows it. On any failure the document stays as it is.
    ///
    /// It fails if the document is edited in the meantime, because that work would be lost. It is
    /// cancelled if a later `load` or `set_scene` has been shown first.
    pub fn load(
        &self,
        file: &gio::File,
        cancellable: Option<&gio::Cancellable>,
    ) -> impl Future<Output = Result<Opened>> + use<> {
        let (this, name) = (self.clone(), file.parse_name());
        let (request, mark) = (self.imp().loads.request(), self.history().mark());
        let reading = files::open(file, &ReadOptions::default(), cancellable);
        async move {
            let opened = reading.await?;
            if this.imp().loads.shown.get() > request {
                return Err(
                    Error::new(ErrorKind::Cancelled, tr!("another drawing was opened in its place")).within(name)
                );
            }
            if this.history().is_edited_since(mark) {
                let error =
                    Error::invalid(tr!("the drawing was edited while this file was being read, and has been kept"));
                return Err(error.within(name));
            }
            this.show(opened.scene.clone(), request);
            Ok(opened)
        }
    }

    /// Writes the scene as it is at this call, in the background. Text that is being typed is
    /// included, and the typing goes on. Only a native file, which loses nothing, turns `modified`
    /// false.
    pub fn save(
        &self,
        file: &gio::File,
        cancellable: Option<&gio::Cancellable>,
    ) -> impl Future<Output = Result<()>> + use<> {
        for canvas in self.canvases() {
            canvas.prepare_to_save();
        }
        let (this, point) = (self.clone(), self.history().save_point());
        let is_native = file.basename().and_then(Format::for_saving) == Some(Format::Easel);
        let writing = files::save(&self.scene(), file, &WriteOptions::default(), cancellable);
        async move {
            writing.await?;
            if is_native {
                this.history().mark_saved(point);
                this.publish();
            }
            Ok(())
        }
    }

    pub(super) fn show(&self, scene: Scene, request: u64) {
        self.interrupt(None, false);
        self.imp().loads.shown.set(request);
        let old = self.history().load(scene);
        // Freeing a million shapes takes longer than a frame.
        if old.len() > 10_000 {
            crate::workers::drop_later(old);
        }
        self.publish();
    }
}
