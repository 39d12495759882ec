//! Edits.

use super::boundary::*;
use crate::Edit;

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_edit_copy(this: *const Edit) -> *mut Edit {
    checked("easel_edit_copy", || Ok(new_boxed(boxed(this)?.clone())))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_edit_free(this: *mut Edit) {
    checked("easel_edit_free", || free(this))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_edit_get_kind(this: *const Edit) -> c_int {
    checked("easel_edit_get_kind", || Ok(boxed(this)?.kind().into_glib()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_edit_get_label(this: *const Edit) -> *mut c_char {
    checked("easel_edit_get_label", || Ok(new_text(Some(boxed(this)?.label()))))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_edit_get_added(this: *const Edit, n_ids: *mut usize) -> *mut u64 {
    checked("easel_edit_get_added", || id_array(boxed(this)?.added().iter().copied(), n_ids))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_edit_get_changed(this: *const Edit, n_ids: *mut usize) -> *mut u64 {
    checked("easel_edit_get_changed", || id_array(boxed(this)?.changed().iter().copied(), n_ids))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_edit_get_removed(this: *const Edit, n_ids: *mut usize) -> *mut u64 {
    checked("easel_edit_get_removed", || id_array(boxed(this)?.removed().iter().copied(), n_ids))
}
