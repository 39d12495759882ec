//! Asking about shapes.

use super::boundary::*;
use crate::{Geometry, Rect, Shape, Style};

pub(super) unsafe fn read<T>(this: *mut CDocument, id: u64, look: impl FnOnce(&Shape) -> Result<T>) -> Result<T> {
    look(document(this)?.scene().shape(id.into()).ok_or_else(|| missing(id))?)
}

fn points_of(shape: &Shape) -> Vec<Point> {
    let own = match &shape.geometry {
        Geometry::Line { from, to } | Geometry::Connector { from, to, .. } => &[*from, *to][..],
        Geometry::Polyline(points)
        | Geometry::Route(points)
        | Geometry::Polygon(points)
        | Geometry::Bezier(points)
        | Geometry::BSpline(points)
        | Geometry::Freehand { points, .. } => points,
        _ => &[],
    };
    own.iter().map(|&point| shape.transform * point).collect()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_has_shape(this: *mut CDocument, id: u64) -> gboolean {
    checked("easel_document_has_shape", || Ok(document(this)?.scene().shape(id.into()).is_some().into()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_shapes(this: *mut CDocument, n_ids: *mut usize) -> *mut u64 {
    checked("easel_document_get_shapes", || id_array(document(this)?.scene().ids(), n_ids))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_members(this: *mut CDocument, id: u64, n_ids: *mut usize) -> *mut u64 {
    checked("easel_document_get_members", || id_array(document(this)?.scene().members(id.into()), n_ids))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_group(this: *mut CDocument, id: u64) -> u64 {
    checked("easel_document_get_group", || Ok(document(this)?.scene().group_of(id.into()).map_or(0, u64::from)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_shape_at(this: *mut CDocument, x: f64, y: f64, tolerance: f64) -> u64 {
    checked("easel_document_get_shape_at", || {
        Ok(document(this)?.scene().shape_at((x, y), tolerance).map_or(0, u64::from))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_shapes_in(
    this: *mut CDocument,
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    n_ids: *mut usize,
) -> *mut u64 {
    checked("easel_document_get_shapes_in", || {
        id_array(document(this)?.scene().shapes_in(Rect::from_origin_size((x, y), (width, height))), n_ids)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_bounds(
    this: *mut CDocument,
    id: u64,
    x: *mut f64,
    y: *mut f64,
    width: *mut f64,
    height: *mut f64,
) {
    checked("easel_document_get_bounds", || {
        put_rect(document(this)?.scene().bounds_or_origin(id.into())?, [x, y, width, height])
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_kind(this: *mut CDocument, id: u64) -> *mut c_char {
    checked("easel_document_get_kind", || read(this, id, |shape| Ok(new_text(Some(shape.geometry.name())))))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_style(this: *mut CDocument, id: u64) -> *mut Style {
    checked("easel_document_get_style", || read(this, id, |shape| Ok(new_boxed(shape.style.clone()))))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_points(this: *mut CDocument, id: u64, n_coordinates: *mut usize) -> *mut f64 {
    checked("easel_document_get_points", || {
        read(this, id, |shape| {
            number_array(points_of(shape).into_iter().flat_map(|point| [point.x, point.y]), n_coordinates)
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_text(this: *mut CDocument, id: u64) -> *mut c_char {
    checked("easel_document_get_text", || {
        read(this, id, |shape| {
            Ok(new_text(if let Geometry::Text(text) = &shape.geometry { Some(text.content()) } else { None }))
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_name(this: *mut CDocument, id: u64) -> *mut c_char {
    checked("easel_document_get_name", || read(this, id, |shape| Ok(new_text(shape.name()))))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_tooltip(this: *mut CDocument, id: u64) -> *mut c_char {
    checked("easel_document_get_tooltip", || read(this, id, |shape| Ok(new_text(shape.tooltip()))))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_shape_data(this: *mut CDocument, id: u64, key: *const c_char) -> *mut c_char {
    checked("easel_document_get_shape_data", || read(this, id, |shape| Ok(new_text(shape.data(text(key)?)))))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_locked(this: *mut CDocument, id: u64) -> gboolean {
    checked("easel_document_get_locked", || read(this, id, |shape| Ok(shape.locked.into())))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_selectable(this: *mut CDocument, id: u64) -> gboolean {
    checked("easel_document_get_selectable", || read(this, id, |shape| Ok(shape.selectable.into())))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_n_shapes(this: *mut CDocument) -> usize {
    checked("easel_document_get_n_shapes", || Ok(document(this)?.scene().len()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_shapes_at(
    this: *mut CDocument,
    x: f64,
    y: f64,
    tolerance: f64,
    n_ids: *mut usize,
) -> *mut u64 {
    checked("easel_document_get_shapes_at", || id_array(document(this)?.scene().shapes_at((x, y), tolerance), n_ids))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_shapes_touching(
    this: *mut CDocument,
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    n_ids: *mut usize,
) -> *mut u64 {
    checked("easel_document_get_shapes_touching", || {
        id_array(document(this)?.scene().shapes_touching(Rect::from_origin_size((x, y), (width, height))), n_ids)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_paint_bounds(
    this: *mut CDocument,
    id: u64,
    x: *mut f64,
    y: *mut f64,
    width: *mut f64,
    height: *mut f64,
) {
    checked("easel_document_get_paint_bounds", || {
        let scene = document(this)?.scene();
        put_rect(
            scene.paint_bounds(&[id.into()]).map_or_else(|| scene.bounds_or_origin(id.into()), Ok)?,
            [x, y, width, height],
        )
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_layer_of(this: *mut CDocument, id: u64) -> u32 {
    checked("easel_document_get_layer_of", || Ok(document(this)?.scene().layer_of(id.into()).map_or(0, u32::from)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_shape_data_keys(this: *mut CDocument, id: u64) -> *mut *mut c_char {
    checked("easel_document_get_shape_data_keys", || {
        read(this, id, |shape| Ok(new_texts(shape.all_data().map(|(key, _)| key))))
    })
}
