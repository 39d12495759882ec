//! Files and pixels.

use super::boundary::*;
use crate::formats::{self, Format, ReadOptions, WriteOptions};
use crate::render::region::Frame;
use crate::{Rect, files};
use std::path::Path;
// It runs no main loop, so none of the host's code runs while it waits.
use futures_executor::block_on;

/// Runs `work` as a `GTask`. It is called at once, so it sees the document as it is now.
unsafe fn start<F: Future<Output = Result<()>> + 'static>(
    this: *mut CDocument,
    cancellable: *mut gio::ffi::GCancellable,
    callback: gio::ffi::GAsyncReadyCallback,
    user_data: gpointer,
    work: impl FnOnce(&Document, Option<&gio::Cancellable>) -> F,
) -> Result<()> {
    let own: Option<gio::Cancellable> = (!cancellable.is_null()).then(|| object(cancellable)).transpose()?;
    let work = work(&document(this)?, own.as_ref());
    let task = gio::ffi::g_task_new(this.cast(), cancellable, callback, user_data);
    // A save that was cancelled too late to stop has still happened, and must say so.
    gio::ffi::g_task_set_check_cancellable(task, 0);
    glib::spawn_future_local(async move {
        // The handle turns a panic into an error.
        match glib::spawn_future_local(work).await.unwrap_or_else(|_| Err(misuse("an internal error"))) {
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
unsafe extern "C" fn easel_document_render_into(
    this: *mut CDocument,
    surface: *mut cairo::ffi::cairo_surface_t,
    x: f64,
    y: f64,
    scale: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_render_into", error, || {
        let scene = document(this)?.scene();
        if surface.is_null() {
            return Err(Error::invalid("there is no surface to render into"));
        }
        let surface = cairo::ImageSurface::try_from(cairo::Surface::from_raw_none(surface))
            .map_err(|_| Error::invalid("only an image surface can be rendered into"))?;
        let (frame, stride) = (Frame::of_surface(&surface, (x, y).into(), scale)?, surface.stride());
        surface.flush();
        let data = cairo::ffi::cairo_image_surface_get_data(surface.to_raw_none());
        if data.is_null() || stride < 0 {
            return Err(Error::invalid("the surface is finished, or its rows run backwards"));
        }
        // SAFETY: Cairo gives this many bytes, and the caller may not use the surface during the call.
        let bytes = std::slice::from_raw_parts_mut(data, stride as usize * frame.height as usize);
        let result = frame.render_bytes(&scene, bytes, stride as usize);
        surface.mark_dirty();
        result.map(yes)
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
        block_on(document.load(&file, None)).map(yes)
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
        block_on(document.save(&file, None)).map(yes)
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
        start(this, cancellable, callback, user_data, |document, cancellable| {
            let load = document.load(&file, cancellable);
            async move { load.await.map(drop) }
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
        start(this, cancellable, callback, user_data, |document, cancellable| document.save(&file, cancellable))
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

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_paint(
    this: *mut CDocument,
    cr: *mut cairo::ffi::cairo_t,
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_paint", error, || {
        let context = cairo::Context::from_raw_none(boxed_mut(cr)?);
        formats::paint(&document(this)?.scene(), Rect::from_origin_size((x, y), (width, height)), &context).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_load_bytes(
    this: *mut CDocument,
    content: *mut GBytes,
    warnings: *mut *mut *mut c_char,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_load_bytes", error, || {
        let opened = formats::read(&bytes(content)?, &ReadOptions::default())?;
        document(this)?.set_scene(opened.scene);
        if let Some(out) = warnings.as_mut() {
            *out = new_texts(opened.warnings.iter().map(String::as_str));
        }
        Ok(1)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_save_bytes(
    this: *mut CDocument,
    extension: *const c_char,
    error: *mut *mut GError,
) -> *mut GBytes {
    fallible("easel_document_save_bytes", error, || {
        let format = Format::to_write(Path::new(&format!("drawing.{}", text(extension)?)))?;
        Ok(glib::Bytes::from_owned(formats::write(&document(this)?.scene(), format, &WriteOptions::default())?)
            .into_glib_ptr())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_export_script(
    this: *mut CDocument,
    picture: *const c_char,
    y_up: gboolean,
    warnings: *mut *mut *mut c_char,
    error: *mut *mut GError,
) -> *mut c_char {
    fallible("easel_document_export_script", error, || {
        let export = formats::script::Export::new(&document(this)?.scene(), text(picture)?, y_up != 0)?;
        if !warnings.is_null() {
            warnings.write(new_texts(export.warnings.iter().map(String::as_str)));
        }
        Ok(new_text(Some(&export.text)))
    })
}
