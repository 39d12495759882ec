//! Documents: the page, layers and history.

use super::boundary::*;
use crate::scene::history::Intent;
use crate::translation::msgid;
use crate::{Axis, Guide, LayerId, Page, Scene};

/// Where a guide is, if it runs along `axis`.
fn guide_along(axis: Axis, guide: Guide) -> Option<f64> {
    match (axis, guide) {
        (Axis::Horizontal, Guide::Horizontal(at)) | (Axis::Vertical, Guide::Vertical(at)) => Some(at),
        _ => None,
    }
}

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
        let (background, mode) = (colour(background).unwrap_or(Color::TRANSPARENT), choice(mode)?);
        let set = |scene: &mut Scene| scene.set_page(Page { width, height, background, mode, ..scene.page() });
        document(this)?.change(msgid("Change Page"), set).map(yes)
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
unsafe extern "C" fn easel_document_set_dpi(this: *mut CDocument, dpi: f64, error: *mut *mut GError) -> gboolean {
    fallible("easel_document_set_dpi", error, || {
        document(this)?.change(msgid("Change Page"), |scene| scene.set_page(scene.page().with_dpi(dpi))).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_dpi(this: *mut CDocument) -> f64 {
    checked("easel_document_get_dpi", || Ok(document(this)?.scene().page().dpi))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_layer(
    this: *mut CDocument,
    name: *const c_char,
    error: *mut *mut GError,
) -> u32 {
    fallible("easel_document_add_layer", error, || {
        document(this)?.change(msgid("Add Layer"), |scene| scene.add_layer(text(name)?)).map(|layer| layer.0)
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
            .change(msgid("Change Layer"), |scene| {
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
        document(this)?.change(msgid("Remove Layer"), |scene| scene.remove_layer(LayerId(layer))).map(yes)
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
        document(this)?
            .change(msgid("Move to Layer"), |scene| scene.move_to_layer(&[id.into()], LayerId(layer)))
            .map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_clear(this: *mut CDocument) {
    checked("easel_document_clear", || {
        document(this)?.change(msgid("Clear Page"), |scene| {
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

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_cancel_batch(this: *mut CDocument) {
    checked("easel_document_cancel_batch", || document(this).map(|document| document.cancel_batch()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_scene_of(this: *mut CDocument, other: *mut CDocument) {
    checked("easel_document_set_scene_of", || {
        let scene = document(other)?.scene();
        document(this).map(|document| document.set_scene(scene))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_layers(this: *mut CDocument, n_layers: *mut usize) -> *mut u32 {
    checked("easel_document_get_layers", || {
        number_array(document(this)?.scene().layers().iter().map(|layer| layer.id.0), n_layers)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_layer(
    this: *mut CDocument,
    layer: u32,
    visible: *mut gboolean,
    locked: *mut gboolean,
    opacity: *mut f64,
) -> *mut c_char {
    checked("easel_document_get_layer", || {
        let scene = document(this)?.scene();
        let layer = scene.layer(LayerId(layer)).ok_or_else(|| LayerId(layer).missing())?;
        put([(visible, layer.visible.into()), (locked, layer.locked.into())])?;
        put([(opacity, layer.opacity.into())]).map(|()| new_text(Some(&layer.name)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_layer_name(
    this: *mut CDocument,
    layer: u32,
    name: *const c_char,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_layer_name", error, || {
        let name = text(name)?;
        edit(this, msgid("Rename Layer"), |scene| scene.update_layer(LayerId(layer), |layer| layer.name = name.into()))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_move_layer(
    this: *mut CDocument,
    layer: u32,
    position: u32,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_move_layer", error, || {
        edit(this, msgid("Move Layer"), |scene| scene.move_layer(LayerId(layer), position as usize))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_guides(
    this: *mut CDocument,
    orientation: c_int,
    n_numbers: *mut usize,
) -> *mut f64 {
    checked("easel_document_get_guides", || {
        let (scene, axis) = (document(this)?.scene(), axis(orientation)?);
        number_array(scene.guides().iter().filter_map(|guide| guide_along(axis, *guide)), n_numbers)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_guides(
    this: *mut CDocument,
    orientation: c_int,
    numbers: *const f64,
    n_numbers: usize,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_guides", error, || {
        let axis = axis(orientation)?;
        let new = slice(numbers, n_numbers)?.iter().copied().map(if axis == Axis::Horizontal {
            Guide::Horizontal
        } else {
            Guide::Vertical
        });
        edit(this, msgid("Change Guides"), |scene| {
            let others = scene.guides().iter().copied().filter(|guide| guide_along(axis, *guide).is_none());
            scene.set_guides(others.chain(new).collect())
        })
    })
}
