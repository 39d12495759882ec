//! Many shapes in one call.

use super::boundary::*;
use crate::translation::msgid;
use crate::{Affine, Scene, Shape, Style};

unsafe fn added(
    this: *mut CDocument,
    label: &'static str,
    n_ids: *mut usize,
    add: impl FnOnce(&mut Scene) -> Result<Vec<ShapeId>>,
) -> Result<*mut u64> {
    // Before anything is added, and so that a failure leaves an empty list.
    *boxed_mut(n_ids)? = 0;
    id_array(document(this)?.change(label, add)?, n_ids)
}

/// Adds a shape for each `N` of `numbers`.
unsafe fn add_each<const N: usize>(
    this: *mut CDocument,
    numbers: &[f64],
    style: *const Style,
    n_ids: *mut usize,
    make: fn([f64; N]) -> Shape,
) -> Result<*mut u64> {
    added(this, msgid("Add Shapes"), n_ids, |scene| {
        let (rows, []) = numbers.as_chunks() else {
            return Err(Error::invalid(format!(
                "each shape takes {N} numbers, and {} is no multiple of that",
                numbers.len()
            )));
        };
        let style = style.as_ref().cloned().unwrap_or_default();
        scene.add_all(rows.iter().map(|&row| make(row).with_style(style.clone())))
    })
}

fn paired<T>(ids: Vec<ShapeId>, values: Vec<T>) -> Result<impl Iterator<Item = (ShapeId, T)>> {
    if ids.len() != values.len() {
        return Err(Error::invalid(format!("there are {} shapes, but values for {}", ids.len(), values.len())));
    }
    Ok(ids.into_iter().zip(values))
}

fn unpacked(colors: &[u32]) -> Vec<Color> {
    colors.iter().map(|color| color.to_be_bytes()).map(|[r, g, b, a]| Color { r, g, b, a }).collect()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_rects(
    this: *mut CDocument,
    numbers: *const f64,
    n_numbers: usize,
    style: *const Style,
    n_ids: *mut usize,
    error: *mut *mut GError,
) -> *mut u64 {
    fallible("easel_document_add_rects", error, || {
        add_each(this, slice(numbers, n_numbers)?, style, n_ids, |[x, y, width, height]| {
            Shape::rect(x, y, width, height)
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_circles(
    this: *mut CDocument,
    numbers: *const f64,
    n_numbers: usize,
    style: *const Style,
    n_ids: *mut usize,
    error: *mut *mut GError,
) -> *mut u64 {
    fallible("easel_document_add_circles", error, || {
        add_each(this, slice(numbers, n_numbers)?, style, n_ids, |[x, y, radius]| Shape::circle((x, y), radius))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_lines(
    this: *mut CDocument,
    numbers: *const f64,
    n_numbers: usize,
    style: *const Style,
    n_ids: *mut usize,
    error: *mut *mut GError,
) -> *mut u64 {
    fallible("easel_document_add_lines", error, || {
        add_each(this, slice(numbers, n_numbers)?, style, n_ids, |[x0, y0, x1, y1]| Shape::line((x0, y0), (x1, y1)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_copies(
    this: *mut CDocument,
    id: u64,
    coordinates: *const f64,
    n_coordinates: usize,
    n_ids: *mut usize,
    error: *mut *mut GError,
) -> *mut u64 {
    fallible("easel_document_add_copies", error, || {
        let positions = points(coordinates, n_coordinates)?;
        added(this, msgid("Add Copies"), n_ids, |scene| scene.add_copies(id.into(), positions))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_positions(
    this: *mut CDocument,
    ids: *const u64,
    n_ids: usize,
    coordinates: *const f64,
    n_coordinates: usize,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_positions", error, || {
        let positions = paired(shape_ids(ids, n_ids)?, points(coordinates, n_coordinates)?)?;
        edit(this, msgid("Move"), |scene| scene.set_positions(positions))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_fills(
    this: *mut CDocument,
    ids: *const u64,
    n_ids: usize,
    colors: *const u32,
    n_colors: usize,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_fills", error, || {
        let colors = paired(shape_ids(ids, n_ids)?, unpacked(slice(colors, n_colors)?))?;
        edit(this, msgid("Change Style"), |scene| scene.set_fills(colors))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_strokes(
    this: *mut CDocument,
    ids: *const u64,
    n_ids: usize,
    colors: *const u32,
    n_colors: usize,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_strokes", error, || {
        let colors = paired(shape_ids(ids, n_ids)?, unpacked(slice(colors, n_colors)?))?;
        edit(this, msgid("Change Style"), |scene| scene.set_strokes(colors))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_remove_shapes(
    this: *mut CDocument,
    ids: *const u64,
    n_ids: usize,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_remove_shapes", error, || {
        edit(this, msgid("Delete"), |scene| scene.remove(&shape_ids(ids, n_ids)?))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_extract(
    this: *mut CDocument,
    ids: *const u64,
    n_ids: usize,
    error: *mut *mut GError,
) -> *mut CDocument {
    fallible("easel_document_extract", error, || {
        Ok(Document::from(document(this)?.scene().extract(&shape_ids(ids, n_ids)?)?).into_glib_ptr())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_insert(
    this: *mut CDocument,
    other: *mut CDocument,
    layer: u32,
    dx: f64,
    dy: f64,
    n_ids: *mut usize,
    error: *mut *mut GError,
) -> *mut u64 {
    fallible("easel_document_insert", error, || {
        let other = document(other)?.scene();
        added(this, msgid("Insert"), n_ids, |scene| scene.insert(&other, layer.into(), Affine::translate((dx, dy))))
    })
}
