//! Reading and writing [`gio::File`]s off the main thread.
//!
//! These are [`formats::open`] and [`formats::save`] for a program with a window. Cancelling, or
//! dropping the future, stops the work.

use crate::formats::{self, Format, Opened, ReadOptions, Stop, WriteOptions};
use crate::{Error, ErrorKind, Result, Scene};
use gio::prelude::*;
use std::sync::atomic::Ordering;

/// Reads a drawing, a script, an SVG or a picture.
pub async fn open(file: &gio::File, options: &ReadOptions, cancellable: Option<&gio::Cancellable>) -> Result<Opened> {
    let (file, options) = (file.clone(), options.clone());
    in_background(cancellable, move |stop, cancellable| {
        let (name, options) = (file.parse_name(), ReadOptions { stop, ..options });
        if let Some(path) = file.path() {
            return formats::open(path, &options);
        }
        let stream = file.read(cancellable).map_err(from_gio);
        let bytes =
            stream.and_then(|stream| formats::read_all(stream.into_read(), 0)).map_err(|error| error.within(&name))?;
        formats::read_named(&bytes, &name, &options)
    })
    .await
}

/// Writes `scene` atomically, in the format that the file's extension names.
pub async fn save(
    scene: &Scene,
    file: &gio::File,
    options: &WriteOptions,
    cancellable: Option<&gio::Cancellable>,
) -> Result<()> {
    let (scene, file, options) = (scene.clone(), file.clone(), options.clone());
    in_background(cancellable, move |stop, cancellable| {
        let options = WriteOptions { stop, ..options };
        if let Some(path) = file.path() {
            return formats::save(&scene, path, &options);
        }
        let bytes = Format::to_write(&file.basename().unwrap_or_default())
            .and_then(|format| formats::write(&scene, format, &options));
        let replace = |bytes: Vec<u8>| {
            file.replace_contents(&bytes, None, false, gio::FileCreateFlags::NONE, cancellable).map_err(from_gio)
        };
        bytes.and_then(replace).map(drop).map_err(|error| error.within(file.parse_name()))
    })
    .await
}

pub(super) fn from_gio(error: glib::Error) -> Error {
    if error.matches(gio::IOErrorEnum::Cancelled) {
        Error::cancelled()
    } else {
        Error::new(ErrorKind::Io, error.message())
    }
}

/// Stops the work when the future that waits for it goes.
struct Watch(Stop, Option<(gio::Cancellable, gio::CancelledHandlerId)>);

impl Drop for Watch {
    fn drop(&mut self) {
        self.0.0.store(true, Ordering::Relaxed);
        self.1.take().into_iter().for_each(|(cancellable, handler)| cancellable.disconnect_cancelled(handler));
    }
}

pub(super) async fn in_background<T: Send + 'static>(
    cancellable: Option<&gio::Cancellable>,
    work: impl FnOnce(Stop, Option<&gio::Cancellable>) -> Result<T> + Send + 'static,
) -> Result<T> {
    let (stop, cancellable) = (Stop::default(), cancellable.cloned());
    let flag = stop.0.clone();
    let handler = cancellable
        .as_ref()
        .and_then(|cancellable| cancellable.connect_cancelled(move |_| flag.store(true, Ordering::Relaxed)));
    let _watch = Watch(stop.clone(), cancellable.clone().zip(handler));
    let result = gio::spawn_blocking(move || stop.check().and_then(|()| work(stop, cancellable.as_ref()))).await;
    result.unwrap_or_else(|_| Err(Error::new(ErrorKind::Io, "the work failed unexpectedly")))
}
