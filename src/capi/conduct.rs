//! Whether shapes show, what the pointer finds on them, and what the user may do to them.

use super::boundary::*;
use super::queries::read;
use super::shapes::{set, update};
use crate::translation::msgid;

/// The GType of [`Permissions`](crate::interaction::Permissions), which this macro would leave undocumented.
#[glib::flags(name = "EaselPermissions")]
pub(super) enum RegisteredPermissions {
    MOVE = 1,
    RESIZE = 2,
    ROTATE = 4,
    EDIT = 8,
    DELETE = 16,
    UNGROUP = 32,
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_visible(
    this: *mut CDocument,
    id: u64,
    visible: gboolean,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_visible", error, || {
        edit(this, if visible != 0 { msgid("Show") } else { msgid("Hide") }, |scene| {
            scene.set_visible(&[id.into()], visible != 0)
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_visible(this: *mut CDocument, id: u64) -> gboolean {
    checked("easel_document_get_visible", || read(this, id, |shape| Ok(shape.is_visible().into())))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_is_shown(this: *mut CDocument, id: u64) -> gboolean {
    checked("easel_document_is_shown", || Ok(document(this)?.scene().is_shown(id.into()).into()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_takes_pointer(
    this: *mut CDocument,
    id: u64,
    takes: gboolean,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_takes_pointer", error, || set(this, id, |shape| shape.set_takes_pointer(takes != 0)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_takes_pointer(this: *mut CDocument, id: u64) -> gboolean {
    checked("easel_document_get_takes_pointer", || read(this, id, |shape| Ok(shape.takes_pointer().into())))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_permissions(
    this: *mut CDocument,
    id: u64,
    permissions: u32,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_permissions", error, || {
        let permissions = flags(permissions)?;
        set(this, id, |shape| shape.set_permissions(permissions))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_permissions(this: *mut CDocument, id: u64) -> u32 {
    checked("easel_document_get_permissions", || read(this, id, |shape| Ok(shape.permissions().bits())))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_cursor(
    this: *mut CDocument,
    id: u64,
    name: *const c_char,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_cursor", error, || {
        let name = optional_text(name)?;
        set(this, id, |shape| shape.set_cursor(name))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_cursor(this: *mut CDocument, id: u64) -> *mut c_char {
    checked("easel_document_get_cursor", || read(this, id, |shape| Ok(new_text(shape.cursor()))))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_tooltip_markup(
    this: *mut CDocument,
    id: u64,
    markup: *const c_char,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_tooltip_markup", error, || {
        update(this, id, |shape| shape.set_tooltip_markup(text(markup)?))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_tooltip_markup(this: *mut CDocument, id: u64) -> *mut c_char {
    checked("easel_document_get_tooltip_markup", || read(this, id, |shape| Ok(new_text(shape.tooltip_markup()))))
}
