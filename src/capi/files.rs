//! Files and pixels.

use super::boundary::*;
use crate::formats::{ReadOptions, WriteOptions};
use crate::{Rect, files};

/// Waits on a context of its own, so that none of the host's code runs meanwhile.
fn block_on<T>(work: impl Future<Output = T>) -> T {
    glib::MainContext::new().block_on(work)
}

/// Runs `work` as a `GTask`.
unsafe fn start(
    this: *mut CDocument,
    cancellable: *mut gio::ffi::GCancellable,
    callback: gio::ffi::GAsyncReadyCallback,
    user_data: gpointer,
    work: impl AsyncFnOnce(Document, Option<gio::Cancellable>) -> Result<()> + 'static,
) -> Result<()> {
    let (document, own) = (document(this)?, (!cancellable.is_null()).then(|| object(cancellable)).transpose()?);
    let task = gio::ffi::g_task_new(this.cast(), cancellable, callback, user_data);
    // A save that was cancelled too late to stop has still happened, and must say so.
    gio::ffi::g_task_set_check_cancellable(task, 0);
    glib::spawn_future_local(async move {
        // The handle turns a panic into an error.
        match glib::spawn_future_local(work(document, own)).await.unwrap_or_else(|_| Err(misuse("an internal error"))) {
            Ok(()) => gio::ffi::g_task_return_boolean(task, 1),
            Err(error) => gio::ffi::g_task_return_error(task, to_glib_error(&error)),
        }
        glib::gobject_ffi::g_object_unref(task.cast());
    });
    Ok(())
}

unsafe fn finish(
    this: *mut CDocument,
    result: *mut gio::ffi::GAsyncResult,
    error: *mut *mut GError,
) -> Result<gboolean> {
    document(this).and(object::<gio::AsyncResult>(result))?;
    match gio::ffi::g_task_is_valid(result, this.cast()) {
        0 => Err(misuse("that result is not this document's")),
        _ => Ok(gio::ffi::g_task_propagate_boolean(result.cast(), error)),
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_render(
    this: *mut CDocument,
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    scale: f64,
    error: *mut *mut GError,
) -> *mut cairo::ffi::cairo_surface_t {
    fallible("easel_document_render", error, || {
        document(this)?
            .scene()
            .render(Rect::from_origin_size((x, y), (width, height)), scale)
            .map(|surface| surface.to_glib_full())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_load(
    this: *mut CDocument,
    file: *mut gio::ffi::GFile,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_load", error, || {
        let (document, file) = (document(this)?, object::<gio::File>(file)?);
        block_on(files::open(&file, &ReadOptions::default(), None))
            .map(|opened| document.set_scene(opened.scene))
            .map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_save(
    this: *mut CDocument,
    file: *mut gio::ffi::GFile,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_save", error, || {
        let (document, file) = (document(this)?, object::<gio::File>(file)?);
        document.interrupt(None, true);
        block_on(document.write(&file, None)).map(|state| document.mark_saved(state)).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_export(
    this: *mut CDocument,
    file: *mut gio::ffi::GFile,
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    scale: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_export", error, || {
        let options = WriteOptions {
            region: Some(Rect::from_origin_size((x, y), (width, height))),
            scale,
            ..WriteOptions::default()
        };
        block_on(files::save(&document(this)?.scene(), &object::<gio::File>(file)?, &options, None)).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_load_async(
    this: *mut CDocument,
    file: *mut gio::ffi::GFile,
    cancellable: *mut gio::ffi::GCancellable,
    callback: gio::ffi::GAsyncReadyCallback,
    user_data: gpointer,
) {
    checked("easel_document_load_async", || {
        let file = object::<gio::File>(file)?;
        start(this, cancellable, callback, user_data, async move |document, cancellable| {
            document.load(&file, cancellable.as_ref()).await.map(drop)
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_load_finish(
    this: *mut CDocument,
    result: *mut gio::ffi::GAsyncResult,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_load_finish", error, || finish(this, result, error))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_save_async(
    this: *mut CDocument,
    file: *mut gio::ffi::GFile,
    cancellable: *mut gio::ffi::GCancellable,
    callback: gio::ffi::GAsyncReadyCallback,
    user_data: gpointer,
) {
    checked("easel_document_save_async", || {
        let file = object::<gio::File>(file)?;
        start(this, cancellable, callback, user_data, async move |document, cancellable| {
            document.save(&file, cancellable.as_ref()).await
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_save_finish(
    this: *mut CDocument,
    result: *mut gio::ffi::GAsyncResult,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_save_finish", error, || finish(this, result, error))
}
