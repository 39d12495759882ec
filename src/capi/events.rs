//! Pointer events, and the moves that a host is asked about.

use super::boundary::*;
use crate::interaction::{Move, PointerEvent};

type CMove = <Move as ObjectType>::GlibType;

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_pointer_event_copy(this: *const PointerEvent) -> *mut PointerEvent {
    checked("easel_pointer_event_copy", || Ok(new_boxed(boxed(this)?.clone())))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_pointer_event_free(this: *mut PointerEvent) {
    checked("easel_pointer_event_free", || free(this))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_pointer_event_get_shape(this: *const PointerEvent) -> u64 {
    checked("easel_pointer_event_get_shape", || Ok(boxed(this)?.shape().map_or(0, u64::from)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_pointer_event_get_groups(this: *const PointerEvent, n_ids: *mut usize) -> *mut u64 {
    checked("easel_pointer_event_get_groups", || id_array(boxed(this)?.groups().iter().copied(), n_ids))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_pointer_event_get_point(this: *const PointerEvent, x: *mut f64, y: *mut f64) {
    checked("easel_pointer_event_get_point", || put_point(boxed(this)?.point(), x, y))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_pointer_event_get_start(this: *const PointerEvent, x: *mut f64, y: *mut f64) {
    checked("easel_pointer_event_get_start", || put_point(boxed(this)?.start(), x, y))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_pointer_event_get_button(this: *const PointerEvent) -> u32 {
    checked("easel_pointer_event_get_button", || Ok(boxed(this)?.button()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_pointer_event_get_modifiers(this: *const PointerEvent) -> u32 {
    checked("easel_pointer_event_get_modifiers", || Ok(boxed(this)?.modifiers().bits()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_pointer_event_get_clicks(this: *const PointerEvent) -> u32 {
    checked("easel_pointer_event_get_clicks", || Ok(boxed(this)?.clicks()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_pointer_event_get_scroll(this: *const PointerEvent, dx: *mut f64, dy: *mut f64) {
    checked("easel_pointer_event_get_scroll", || put_point(boxed(this)?.scroll().to_point(), dx, dy))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_pointer_event_is_cancelled(this: *const PointerEvent) -> gboolean {
    checked("easel_pointer_event_is_cancelled", || Ok(boxed(this)?.is_cancelled().into()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_move_get_shape(this: *mut CMove) -> u64 {
    checked("easel_move_get_shape", || Ok(object::<Move>(this)?.shape().into()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_move_get_origin(this: *mut CMove, x: *mut f64, y: *mut f64) {
    checked("easel_move_get_origin", || put_point(object::<Move>(this)?.origin(), x, y))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_move_get_target(this: *mut CMove, x: *mut f64, y: *mut f64) {
    checked("easel_move_get_target", || put_point(object::<Move>(this)?.target(), x, y))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_move_set_target(this: *mut CMove, x: f64, y: f64) {
    checked("easel_move_set_target", || object::<Move>(this).map(|request| request.set_target((x, y))))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_move_refuse(this: *mut CMove) {
    checked("easel_move_refuse", || object::<Move>(this).map(|request| request.refuse()))
}
