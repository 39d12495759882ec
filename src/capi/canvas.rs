//! Canvases.

use super::boundary::*;
use crate::{Placement, Rect, Tool};
use gtk4::ffi::GtkWidget;

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_new() -> *mut GtkWidget {
    checked("easel_canvas_new", || {
        if gtk4::gdk::Display::default().is_none() {
            return Err(misuse("GTK has no display; call gtk_init() first"));
        }
        let canvas: *mut GtkWidget = Canvas::new().upcast::<gtk4::Widget>().into_glib_ptr();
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
unsafe extern "C" fn easel_canvas_share_actions(this: *mut CCanvas, ancestor: *mut GtkWidget) {
    checked("easel_canvas_share_actions", || {
        canvas(this).and_then(|canvas| object::<gtk4::Widget>(ancestor).map(|ancestor| canvas.share_actions(&ancestor)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_may(this: *mut CCanvas, id: u64, permissions: u32) -> gboolean {
    checked("easel_canvas_may", || Ok(canvas(this)?.may(id.into(), flags(permissions)?).into()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_get_shapes_at(this: *mut CCanvas, x: f64, y: f64, n_ids: *mut usize) -> *mut u64 {
    checked("easel_canvas_get_shapes_at", || id_array(canvas(this)?.shapes_at((x, y)), n_ids))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_get_placement(
    this: *mut CCanvas,
    x: *mut f64,
    y: *mut f64,
    width: *mut f64,
    height: *mut f64,
    radians: *mut f64,
) -> gboolean {
    checked("easel_canvas_get_placement", || {
        let Some(placement) = canvas(this)?.placement() else { return Ok(0) };
        put_rect(placement.rect, [x, y, width, height]).and(put([(radians, placement.angle)])).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_set_placement(
    this: *mut CCanvas,
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    radians: f64,
) {
    checked("easel_canvas_set_placement", || {
        let placement = Placement { rect: Rect::from_origin_size((x, y), (width, height)), angle: radians };
        canvas(this).map(|canvas| canvas.set_placement(placement))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_get_pivot(this: *mut CCanvas, x: *mut f64, y: *mut f64) -> gboolean {
    checked("easel_canvas_get_pivot", || put_optional_point(canvas(this)?.pivot(), x, y))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_set_pivot(this: *mut CCanvas, x: f64, y: f64) {
    checked("easel_canvas_set_pivot", || canvas(this)?.set_pivot(Some((x, y).into())))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_unset_pivot(this: *mut CCanvas) {
    checked("easel_canvas_unset_pivot", || canvas(this)?.set_pivot(None))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_get_control_points(this: *mut CCanvas, n_coordinates: *mut usize) -> *mut f64 {
    checked("easel_canvas_get_control_points", || {
        number_array(canvas(this)?.control_points().into_iter().flat_map(|point| [point.x, point.y]), n_coordinates)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_set_control_point(this: *mut CCanvas, index: u32, x: f64, y: f64) {
    checked("easel_canvas_set_control_point", || {
        canvas(this).map(|canvas| canvas.set_control_point(index as usize, (x, y)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_insert(this: *mut CCanvas, other: *mut CDocument, x: f64, y: f64) {
    checked("easel_canvas_insert", || {
        let scene = document(other)?.scene();
        canvas(this).map(|canvas| canvas.insert(&scene, Some(Point::new(x, y))))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_get_visible_area(
    this: *mut CCanvas,
    x: *mut f64,
    y: *mut f64,
    width: *mut f64,
    height: *mut f64,
) {
    checked("easel_canvas_get_visible_area", || put_rect(canvas(this)?.visible_area(), [x, y, width, height]))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_set_scroll_bounds(this: *mut CCanvas, x: f64, y: f64, width: f64, height: f64) {
    checked("easel_canvas_set_scroll_bounds", || {
        canvas(this)?.set_scroll_bounds(Some(Rect::from_origin_size((x, y), (width, height))))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_unset_scroll_bounds(this: *mut CCanvas) {
    checked("easel_canvas_unset_scroll_bounds", || canvas(this)?.set_scroll_bounds(None))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_get_scroll_bounds(
    this: *mut CCanvas,
    x: *mut f64,
    y: *mut f64,
    width: *mut f64,
    height: *mut f64,
) -> gboolean {
    checked("easel_canvas_get_scroll_bounds", || {
        canvas(this)?.scroll_bounds().map_or(Ok(0), |bounds| put_rect(bounds, [x, y, width, height]).map(yes))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_put_widget(
    this: *mut CCanvas,
    widget: *mut GtkWidget,
    shape: u64,
    x: f64,
    y: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_canvas_put_widget", error, || {
        canvas(this)?.put_widget(&object::<gtk4::Widget>(widget)?, optional_id(shape), (x, y)).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_pin_widget(
    this: *mut CCanvas,
    widget: *mut GtkWidget,
    shape: u64,
    x: f64,
    y: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_canvas_pin_widget", error, || {
        canvas(this)?.pin_widget(&object::<gtk4::Widget>(widget)?, optional_id(shape), (x, y)).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_remove_widget(this: *mut CCanvas, widget: *mut GtkWidget) {
    checked("easel_canvas_remove_widget", || {
        let widget = object::<gtk4::Widget>(widget)?;
        canvas(this).map(|canvas| canvas.remove_widget(&widget))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_set_action_enabled(this: *mut CCanvas, name: *const c_char, enabled: gboolean) {
    checked("easel_canvas_set_action_enabled", || canvas(this)?.set_action_enabled(text(name)?, enabled != 0))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_is_action_enabled(this: *mut CCanvas, name: *const c_char) -> gboolean {
    checked("easel_canvas_is_action_enabled", || Ok(canvas(this)?.is_action_enabled(text(name)?).into()))
}
