//! Reading and writing [`gio::File`]s off the main thread.
//!
//! These are [`formats::open`] and [`formats::save`] for a program with a window. The work starts
//! at the call, and calls for one file take effect in the order in which they were made. Cancelling,
//! or dropping the future, stops the work.

use super::background::in_background;
use super::share;
use crate::formats::{self, Opened, ReadOptions, WriteOptions};
use crate::workers::PerProcess;
use crate::{Error, ErrorKind, Result, Scene};
use gio::prelude::*;
use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// Reads a drawing, a script, an SVG or a picture.
pub fn open(
    file: &gio::File,
    options: &ReadOptions,
    cancellable: Option<&gio::Cancellable>,
) -> impl Future<Output = Result<Opened>> + use<> {
    let (turn, file, options) = (Turn::at(file), file.clone(), options.clone());
    in_background(cancellable, move |stop, cancellable| {
        let _turn = turn.wait();
        stop.check()?;
        let (name, options) = (file.parse_name(), ReadOptions { stop, ..options });
        if let Some(path) = local_path(&file) {
            return formats::open(path, &options);
        }
        let stream = file.read(cancellable).map_err(from_gio);
        let bytes =
            stream.and_then(|stream| formats::read_all(stream.into_read(), 0)).map_err(|error| error.within(&name))?;
        formats::read_named(&bytes, &name, &options)
    })
}

/// Writes `scene` atomically, in the format that the file's extension names.
pub fn save(
    scene: &Scene,
    file: &gio::File,
    options: &WriteOptions,
    cancellable: Option<&gio::Cancellable>,
) -> impl Future<Output = Result<()>> + use<> {
    let (turn, scene, file, options) = (Turn::at(file), scene.clone(), file.clone(), options.clone());
    in_background(cancellable, move |stop, cancellable| {
        let _turn = turn.wait();
        stop.check()?;
        let options = WriteOptions { stop, ..options };
        if let Some(path) = local_path(&file) {
            return formats::save(&scene, path, &options);
        }
        let mut bytes = Vec::new();
        let written = formats::write_named(&scene, &file.basename().unwrap_or_default(), &options, &mut bytes);
        let replace = |()| share::replace(&file, &bytes, cancellable).map_err(from_gio);
        written.and_then(replace).map_err(|error| error.within(file.parse_name()))
    })
}

/// A file on a share has a path too, but one on which few system calls work.
fn local_path(file: &gio::File) -> Option<PathBuf> {
    file.path().filter(|_| file.is_native())
}

pub(super) fn from_gio(error: glib::Error) -> Error {
    if error.matches(gio::IOErrorEnum::Cancelled) {
        Error::cancelled()
    } else {
        Error::new(ErrorKind::Io, error.message())
    }
}

/// Set once a turn is over.
type Over = Arc<OnceLock<()>>;

/// A place in the queue for one file. The turn is over when this is dropped.
struct Turn {
    previous: Option<Over>,
    own: Over,
}

impl Turn {
    fn at(file: &gio::File) -> Self {
        static LAST_TURNS: PerProcess<Mutex<HashMap<String, Over>>> = PerProcess::new();
        let last_turns = LAST_TURNS.get(Mutex::default);
        let mut last_turns = last_turns.lock().unwrap_or_else(PoisonError::into_inner);
        last_turns.retain(|_, over| over.get().is_none());
        let own = Over::default();
        Self { previous: last_turns.insert(file.uri().into(), own.clone()), own }
    }

    fn wait(self) -> Self {
        if let Some(previous) = &self.previous {
            previous.wait();
        }
        self
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        self.own.get_or_init(|| ());
    }
}
