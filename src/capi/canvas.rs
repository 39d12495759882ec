//! Canvases.

use super::boundary::*;
use crate::{Rect, Tool};

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_new() -> *mut gtk4::ffi::GtkWidget {
    checked("easel_canvas_new", || {
        if gtk4::gdk::Display::default().is_none() {
            return Err(misuse("GTK has no display; call gtk_init() first"));
        }
        let canvas: *mut gtk4::ffi::GtkWidget = Canvas::new().upcast::<gtk4::Widget>().into_glib_ptr();
        // C expects a new widget to be floating.
        glib::gobject_ffi::g_object_force_floating(canvas.cast());
        Ok(canvas)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_get_document(this: *mut CCanvas) -> *mut CDocument {
    checked("easel_canvas_get_document", || Ok(canvas(this)?.document().as_ptr()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_set_document(this: *mut CCanvas, shown: *mut CDocument) {
    checked("easel_canvas_set_document", || {
        canvas(this).and_then(|canvas| document(shown).map(|shown| canvas.set_document(&shown)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_get_tool(this: *mut CCanvas) -> c_int {
    checked("easel_canvas_get_tool", || Ok(canvas(this)?.tool().into_glib()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_set_tool(this: *mut CCanvas, tool: c_int) {
    checked("easel_canvas_set_tool", || {
        canvas(this).and_then(|canvas| choice::<Tool>(tool).map(|tool| canvas.set_tool(tool)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_select(this: *mut CCanvas, id: u64) {
    checked("easel_canvas_select", || canvas(this).map(|canvas| canvas.select(&[id.into()])))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_set_selection(this: *mut CCanvas, ids: *const u64, n_ids: usize) {
    checked("easel_canvas_set_selection", || {
        canvas(this).and_then(|canvas| shape_ids(ids, n_ids).map(|ids| canvas.select(&ids)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_get_selection(this: *mut CCanvas, n_ids: *mut usize) -> *mut u64 {
    checked("easel_canvas_get_selection", || id_array(canvas(this)?.selection(), n_ids))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_may_change(this: *mut CCanvas, id: u64) -> gboolean {
    checked("easel_canvas_may_change", || Ok(canvas(this)?.may_change(id.into()).into()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_to_scene(this: *mut CCanvas, x: f64, y: f64, scene_x: *mut f64, scene_y: *mut f64) {
    checked("easel_canvas_to_scene", || {
        let point = canvas(this)?.to_scene((x, y));
        put([(scene_x, point.x), (scene_y, point.y)])
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_to_widget(
    this: *mut CCanvas,
    x: f64,
    y: f64,
    widget_x: *mut f64,
    widget_y: *mut f64,
) {
    checked("easel_canvas_to_widget", || {
        let point = canvas(this)?.to_widget((x, y));
        put([(widget_x, point.x), (widget_y, point.y)])
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_scroll_to(this: *mut CCanvas, id: u64) {
    checked("easel_canvas_scroll_to", || canvas(this)?.scroll_to(id.into()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_zoom_to_fit(
    this: *mut CCanvas,
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    max_zoom: f64,
) {
    checked("easel_canvas_zoom_to_fit", || {
        canvas(this).map(|canvas| canvas.zoom_to_fit(Rect::from_origin_size((x, y), (width, height)), max_zoom))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_finish_editing(this: *mut CCanvas) {
    checked("easel_canvas_finish_editing", || canvas(this).map(|canvas| canvas.finish_editing()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_share_actions(this: *mut CCanvas, ancestor: *mut gtk4::ffi::GtkWidget) {
    checked("easel_canvas_share_actions", || {
        canvas(this).and_then(|canvas| object::<gtk4::Widget>(ancestor).map(|ancestor| canvas.share_actions(&ancestor)))
    })
}
