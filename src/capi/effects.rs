//! A style's paints, effects and finer points, and those of groups.

use super::boundary::*;
use super::queries::read;
use super::shapes::update;
use crate::Style;
use crate::paint::{Paint, Shadow, SoftMask};

accessors! { Style:
    number easel_style_set_miter_limit, easel_style_get_miter_limit =>
        |style, value| style.set_miter_limit(value), style.miter_limit();
    number easel_style_set_dash_offset, easel_style_get_dash_offset =>
        |style, value| style.set_dash_offset(value), style.dash_offset();
    number easel_style_set_blur, easel_style_get_blur =>
        |style, value| style.set_blur(value), style.blur();
    choice easel_style_set_width_mode, easel_style_get_width_mode =>
        |style, value| style.set_width_mode(value), style.width_mode();
    choice easel_style_set_sampling, easel_style_get_sampling =>
        |style, value| style.set_sampling(value), style.sampling();
    choice easel_style_set_blend_mode, easel_style_get_blend_mode =>
        |style, value| style.set_blend_mode(value), style.blend_mode();
    flag easel_style_set_stroke_behind, easel_style_get_stroke_behind =>
        |style, value| style.set_stroke_behind(value), style.stroke_behind();
    flag easel_style_set_fills_open, easel_style_get_fills_open =>
        |style, value| style.set_fills_open(value), style.fills_open();
    flag easel_style_set_crisp, easel_style_get_crisp =>
        |style, value| style.set_crisp(value), style.crisp();
    flag easel_style_set_isolated, easel_style_get_isolated =>
        |style, value| style.set_isolated(value), style.isolated();
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_fill_paint(this: *mut Style, paint: *const Paint) {
    checked("easel_style_set_fill_paint", || boxed_mut(this).map(|style| style.set_fill_paint(paint.as_ref().cloned())))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_fill_paint(this: *const Style) -> *mut Paint {
    checked("easel_style_get_fill_paint", || Ok(boxed(this)?.fill_paint().map(new_boxed).unwrap_or_default()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_stroke_paint(this: *mut Style, paint: *const Paint) {
    checked("easel_style_set_stroke_paint", || {
        boxed_mut(this).map(|style| style.set_stroke_paint(paint.as_ref().cloned()))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_stroke_paint(this: *const Style) -> *mut Paint {
    checked("easel_style_get_stroke_paint", || Ok(boxed(this)?.stroke_paint().map(new_boxed).unwrap_or_default()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_shadow(this: *mut Style, dx: f64, dy: f64, blur: f64, color: *const GdkRGBA) {
    checked("easel_style_set_shadow", || {
        boxed_mut(this)?.set_shadow(colour(color).map(|color| Shadow::new((dx, dy), blur, color)));
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_shadow(
    this: *const Style,
    dx: *mut f64,
    dy: *mut f64,
    blur: *mut f64,
    color: *mut GdkRGBA,
) -> gboolean {
    checked("easel_style_get_shadow", || {
        let shadow = boxed(this)?.shadow();
        let shown = shadow.unwrap_or(Shadow::new((0.0, 0.0), 0.0, Color::TRANSPARENT));
        put([(dx, shown.offset.x), (dy, shown.offset.y), (blur, shown.blur)])?;
        Ok(put_colour(color, shadow.map(|shadow| shadow.color)).into())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_group_style(
    this: *mut CDocument,
    id: u64,
    style: *const Style,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_group_style", error, || {
        let style = boxed(style)?;
        update(this, id, |group| {
            if !group.is_group() {
                return Err(Error::invalid(format!("the shape {id} is not a group")));
            }
            group.style = style.clone();
            Ok(())
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_soft_mask(
    this: *mut CDocument,
    id: u64,
    mask: *mut CDocument,
    kind: c_int,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_soft_mask", error, || {
        let mask = if mask.is_null() { None } else { Some(SoftMask::new(&document(mask)?.scene(), choice(kind)?)?) };
        update(this, id, |shape| {
            // The mask is given where it is to lie now.
            let to_own = shape.transform.inverse();
            shape.set_soft_mask(mask.map(|mask| mask.transformed(to_own)));
            Ok(())
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_has_soft_mask(this: *mut CDocument, id: u64) -> gboolean {
    checked("easel_document_has_soft_mask", || read(this, id, |shape| Ok(shape.soft_mask().is_some().into())))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_soft_mask(this: *mut CDocument, id: u64, kind: *mut c_int) -> *mut CDocument {
    checked("easel_document_get_soft_mask", || {
        read(this, id, |shape| {
            let Some(mask) = shape.soft_mask() else { return Ok(std::ptr::null_mut()) };
            let mut placed = mask.shapes().clone();
            placed.transform(&placed.ids().collect::<Vec<_>>(), shape.transform * mask.transform())?;
            put([(kind, mask.kind().into_glib())]).map(|()| Document::from(placed).into_glib_ptr())
        })
    })
}
