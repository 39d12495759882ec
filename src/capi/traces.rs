//! The steps of the classic algorithms.

use super::boundary::*;
use crate::trace::{Step, Trace};
use crate::{Point, Rect};
use glib::ffi::GVariant;
use glib::prelude::ToVariant;

/// The layout that `data/easel.h` describes.
fn to_variant(traces: Vec<Trace>) -> *mut GVariant {
    let step = |Step { values, pixels, inverts, marks }| {
        let block = |rect: Rect| (rect.x0, rect.y0, rect.width(), rect.height());
        let mark = |points: Vec<Point>| points.into_iter().map(|point| (point.x, point.y)).collect::<Vec<_>>();
        (
            values,
            pixels.into_iter().map(block).collect::<Vec<_>>(),
            inverts,
            marks.into_iter().map(mark).collect::<Vec<_>>(),
        )
    };
    let trace = |Trace { title, remark, outline, columns, steps, .. }| {
        (title, remark, outline.to_svg(), columns, steps.into_iter().map(step).collect::<Vec<_>>())
    };
    traces.into_iter().map(trace).collect::<Vec<_>>().to_variant().to_glib_full()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_trace(
    this: *mut CDocument,
    id: u64,
    axes: c_int,
    error: *mut *mut GError,
) -> *mut GVariant {
    fallible("easel_document_trace", error, || document(this)?.scene().trace(id.into(), choice(axes)?).map(to_variant))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_canvas_trace_last_clip(
    this: *mut CCanvas,
    axes: c_int,
    error: *mut *mut GError,
) -> *mut GVariant {
    fallible("easel_canvas_trace_last_clip", error, || {
        let (clippings, axes) = (canvas(this)?.last_clippings(), choice(axes)?);
        clippings.iter().map(|clipping| clipping.trace(axes)).collect::<crate::Result<_>>().map(to_variant)
    })
}
