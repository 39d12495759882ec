//! Documents: the page, layers and history.

use super::boundary::*;
use crate::scene::history::Intent;
use crate::{LayerId, Page};

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_new() -> *mut CDocument {
    checked("easel_document_new", || Ok(Document::new().into_glib_ptr()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_page(
    this: *mut CDocument,
    width: f64,
    height: f64,
    background: *const GdkRGBA,
    mode: c_int,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_page", error, || {
        let page = Page::new(width, height)
            .with_background(colour(background).unwrap_or(Color::TRANSPARENT))
            .with_mode(choice(mode)?);
        document(this)?.change("Change Page", |scene| scene.set_page(page)).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_page(
    this: *mut CDocument,
    width: *mut f64,
    height: *mut f64,
    background: *mut GdkRGBA,
) -> c_int {
    checked("easel_document_get_page", || {
        let page = document(this)?.scene().page();
        put_colour(background, Some(page.background));
        put([(width, page.width), (height, page.height)]).map(|()| page.mode.into_glib())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_layer(
    this: *mut CDocument,
    name: *const c_char,
    error: *mut *mut GError,
) -> u32 {
    fallible("easel_document_add_layer", error, || {
        document(this)?.change("Add Layer", |scene| scene.add_layer(text(name)?)).map(|layer| layer.0)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_layer(
    this: *mut CDocument,
    layer: u32,
    visible: gboolean,
    locked: gboolean,
    opacity: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_layer", error, || {
        document(this)?
            .change("Change Layer", |scene| {
                scene.update_layer(LayerId(layer), |layer| {
                    (layer.visible, layer.locked, layer.opacity) = (visible != 0, locked != 0, opacity as f32)
                })
            })
            .map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_remove_layer(
    this: *mut CDocument,
    layer: u32,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_remove_layer", error, || {
        document(this)?.change("Remove Layer", |scene| scene.remove_layer(LayerId(layer))).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_move_to_layer(
    this: *mut CDocument,
    id: u64,
    layer: u32,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_move_to_layer", error, || {
        document(this)?.change("Move to Layer", |scene| scene.move_to_layer(&[id.into()], LayerId(layer))).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_clear(this: *mut CDocument) {
    checked("easel_document_clear", || {
        document(this)?.change("Clear Page", |scene| {
            scene.clear();
            Ok(())
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_undo(this: *mut CDocument) {
    checked("easel_document_undo", || document(this).map(|document| document.undo()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_redo(this: *mut CDocument) {
    checked("easel_document_redo", || document(this).map(|document| document.redo()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_begin_batch(this: *mut CDocument, label: *const c_char) {
    checked("easel_document_begin_batch", || {
        document(this).and_then(|document| text(label).map(|label| document.begin_batch(label)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_begin_amendment(this: *mut CDocument) {
    checked("easel_document_begin_amendment", || {
        document(this).map(|document| document.history().begin_batch(Intent::Amend))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_begin_untracked(this: *mut CDocument) {
    checked("easel_document_begin_untracked", || document(this).map(|document| document.begin_untracked()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_end_batch(this: *mut CDocument) {
    checked("easel_document_end_batch", || document(this).map(|document| document.end_batch()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_clear_history(this: *mut CDocument) {
    checked("easel_document_clear_history", || document(this).map(|document| document.clear_history()))
}
