//! Groups with coordinates of their own, and the places of shapes.

use super::boundary::*;
use super::queries::read;
use crate::translation::msgid;
use crate::{Affine, Scene};

unsafe fn local_transform(this: *mut CDocument, id: u64) -> Result<Affine> {
    let scene = document(this)?.scene();
    scene.shape(id.into()).ok_or_else(|| missing(id))?;
    scene.local_transform(id.into()).ok_or_else(|| Error::invalid("its group has been squashed flat"))
}

unsafe fn put_transform(transform: Affine, out: [*mut f64; 6]) -> Result<()> {
    put(std::array::from_fn::<_, 6, _>(|index| (out[index], transform.as_coeffs()[index])))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_group(this: *mut CDocument) -> u64 {
    checked("easel_document_add_group", || document(this)?.change(msgid("Add Group"), Scene::add_group).map(u64::from))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_parent(
    this: *mut CDocument,
    id: u64,
    group: u64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_parent", error, || {
        edit(this, msgid("Group"), |scene| scene.set_parent(id.into(), optional_id(group)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_position(this: *mut CDocument, id: u64, x: *mut f64, y: *mut f64) {
    checked("easel_document_get_position", || put_point(local_transform(this, id)? * Point::ORIGIN, x, y))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_position(
    this: *mut CDocument,
    id: u64,
    x: f64,
    y: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_position", error, || {
        edit(this, msgid("Move"), |scene| scene.set_position(id.into(), (x, y)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_transform(
    this: *mut CDocument,
    id: u64,
    xx: *mut f64,
    yx: *mut f64,
    xy: *mut f64,
    yy: *mut f64,
    x0: *mut f64,
    y0: *mut f64,
) {
    checked("easel_document_get_transform", || put_transform(local_transform(this, id)?, [xx, yx, xy, yy, x0, y0]))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_transform(
    this: *mut CDocument,
    id: u64,
    xx: f64,
    yx: f64,
    xy: f64,
    yy: f64,
    x0: f64,
    y0: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_transform", error, || {
        edit(this, msgid("Transform"), |scene| {
            scene.set_local_transform(id.into(), Affine::new([xx, yx, xy, yy, x0, y0]))
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_scene_transform(
    this: *mut CDocument,
    id: u64,
    xx: *mut f64,
    yx: *mut f64,
    xy: *mut f64,
    yy: *mut f64,
    x0: *mut f64,
    y0: *mut f64,
) {
    checked("easel_document_get_scene_transform", || {
        let transform = document(this)?.scene().scene_transform(id.into());
        put_transform(transform.ok_or_else(|| missing(id))?, [xx, yx, xy, yy, x0, y0])
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_transform(
    this: *mut CDocument,
    ids: *const u64,
    n_ids: usize,
    xx: f64,
    yx: f64,
    xy: f64,
    yy: f64,
    x0: f64,
    y0: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_transform", error, || {
        edit(this, msgid("Transform"), |scene| {
            scene.transform(&shape_ids(ids, n_ids)?, Affine::new([xx, yx, xy, yy, x0, y0]))
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_transform_page(
    this: *mut CDocument,
    xx: f64,
    yx: f64,
    xy: f64,
    yy: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_transform_page", error, || {
        edit(this, msgid("Transform Page"), |scene| scene.transform_page(Affine::new([xx, yx, xy, yy, 0.0, 0.0])))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_restack_above(
    this: *mut CDocument,
    id: u64,
    sibling: u64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_restack_above", error, || {
        edit(this, msgid("Restack"), |scene| scene.restack_above(id.into(), sibling.into()))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_restack_below(
    this: *mut CDocument,
    id: u64,
    sibling: u64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_restack_below", error, || {
        edit(this, msgid("Restack"), |scene| scene.restack_below(id.into(), sibling.into()))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_align(
    this: *mut CDocument,
    ids: *const u64,
    n_ids: usize,
    align: c_int,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_align", error, || {
        edit(this, msgid("Align"), |scene| scene.align(&shape_ids(ids, n_ids)?, choice(align)?))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_distribute(
    this: *mut CDocument,
    ids: *const u64,
    n_ids: usize,
    orientation: c_int,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_distribute", error, || {
        edit(this, msgid("Distribute"), |scene| scene.distribute(&shape_ids(ids, n_ids)?, axis(orientation)?))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_pin(
    this: *mut CDocument,
    id: u64,
    x: f64,
    y: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_pin", error, || {
        edit(this, msgid("Pin"), |scene| scene.set_pin(id.into(), Some(Point::new(x, y))))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_unset_pin(this: *mut CDocument, id: u64, error: *mut *mut GError) -> gboolean {
    fallible("easel_document_unset_pin", error, || edit(this, msgid("Unpin"), |scene| scene.set_pin(id.into(), None)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_pin(this: *mut CDocument, id: u64, x: *mut f64, y: *mut f64) -> gboolean {
    checked("easel_document_get_pin", || read(this, id, |shape| put_optional_point(shape.pin(), x, y)))
}
