//! Gradients and patterns.

use super::boundary::*;
use crate::paint::{Gradient, GradientKind, Paint, Pattern, Stop};
use crate::{Affine, Bitmap, Rect};
use gtk4::gdk::ffi::GdkTexture;

unsafe fn required_colour(rgba: *const GdkRGBA) -> Result<Color> {
    colour(rgba).ok_or_else(|| misuse("a colour is NULL"))
}

unsafe fn gradient<'a>(this: *const Paint) -> Result<&'a Gradient> {
    if let Paint::Gradient(gradient) = boxed(this)? { Ok(gradient) } else { Err(misuse("the paint is not a gradient")) }
}

unsafe fn pattern<'a>(this: *const Paint) -> Result<&'a Pattern> {
    if let Paint::Pattern(pattern) = boxed(this)? { Ok(pattern) } else { Err(misuse("the paint is not a pattern")) }
}

unsafe fn new_gradient(kind: GradientKind, start: *const GdkRGBA, end: *const GdkRGBA) -> Result<*mut Paint> {
    Ok(new_boxed(Gradient::new(kind, [(0.0, required_colour(start)?), (1.0, required_colour(end)?)])?.into()))
}

/// Makes a gradient again with other ends or stops.
unsafe fn change_gradient(
    this: *mut Paint,
    change: impl FnOnce(&mut GradientKind, &mut Vec<Stop>) -> Result<()>,
) -> Result<()> {
    let old = gradient(this)?.clone();
    let (mut kind, mut stops) = (old.kind(), old.stops().to_vec());
    change(&mut kind, &mut stops)?;
    *boxed_mut(this)? = Gradient::new(kind, stops)?.with_spread(old.spread()).transformed(old.transform()).into();
    Ok(())
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_new_color(color: *const GdkRGBA) -> *mut Paint {
    checked("easel_paint_new_color", || Ok(new_boxed(required_colour(color)?.into())))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_new_linear_gradient(
    x0: f64,
    y0: f64,
    x1: f64,
    y1: f64,
    start: *const GdkRGBA,
    end: *const GdkRGBA,
) -> *mut Paint {
    checked("easel_paint_new_linear_gradient", || {
        new_gradient(GradientKind::Linear { from: Point::new(x0, y0), to: Point::new(x1, y1) }, start, end)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_new_radial_gradient(
    x: f64,
    y: f64,
    radius: f64,
    start: *const GdkRGBA,
    end: *const GdkRGBA,
) -> *mut Paint {
    checked("easel_paint_new_radial_gradient", || {
        let center = Point::new(x, y);
        new_gradient(GradientKind::Radial { center, radius, focus: center, focal_radius: 0.0 }, start, end)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_new_picture_pattern(encoded: *mut GBytes, error: *mut *mut GError) -> *mut Paint {
    fallible("easel_paint_new_picture_pattern", error, || {
        Ok(new_boxed(Pattern::of_picture(Bitmap::decode(&bytes(encoded)?)?).into()))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_new_shapes_pattern(
    shapes: *mut CDocument,
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    error: *mut *mut GError,
) -> *mut Paint {
    fallible("easel_paint_new_shapes_pattern", error, || {
        let cell = Rect::from_origin_size((x, y), (width, height));
        Ok(new_boxed(Pattern::of_shapes(&document(shapes)?.scene(), cell)?.into()))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_copy(this: *const Paint) -> *mut Paint {
    checked("easel_paint_copy", || Ok(new_boxed(boxed(this)?.clone())))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_free(this: *mut Paint) {
    checked("easel_paint_free", || free(this))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_get_kind(this: *const Paint) -> *mut c_char {
    checked("easel_paint_get_kind", || {
        Ok(new_text(Some(match boxed(this)? {
            Paint::Color(_) => "color",
            Paint::Gradient(gradient) if matches!(gradient.kind(), GradientKind::Linear { .. }) => "linear-gradient",
            Paint::Gradient(_) => "radial-gradient",
            Paint::Pattern(pattern) if pattern.picture().is_some() => "picture-pattern",
            Paint::Pattern(_) => "shapes-pattern",
        })))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_get_color(this: *const Paint, color: *mut GdkRGBA) {
    checked("easel_paint_get_color", || {
        put_colour(color, Some(boxed(this)?.borrowed().fallback()));
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_get_coordinates(this: *const Paint, n_coordinates: *mut usize) -> *mut f64 {
    checked("easel_paint_get_coordinates", || {
        let numbers = match boxed(this)? {
            Paint::Color(_) => Vec::new(),
            Paint::Gradient(gradient) => match gradient.kind() {
                GradientKind::Linear { from, to } => vec![from.x, from.y, to.x, to.y],
                GradientKind::Radial { center, radius, focus, focal_radius } => {
                    vec![center.x, center.y, radius, focus.x, focus.y, focal_radius]
                }
            },
            Paint::Pattern(pattern) => {
                let cell = pattern.cell();
                vec![cell.x0, cell.y0, cell.width(), cell.height()]
            }
        };
        number_array(numbers, n_coordinates)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_add_stop(this: *mut Paint, offset: f64, color: *const GdkRGBA) {
    checked("easel_paint_add_stop", || {
        let stop = Stop { offset, color: required_colour(color)? };
        change_gradient(this, |_, stops| {
            stops.push(stop);
            Ok(())
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_get_n_stops(this: *const Paint) -> u32 {
    checked("easel_paint_get_n_stops", || Ok(gradient(this)?.stops().len() as u32))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_get_stop(this: *const Paint, index: u32, color: *mut GdkRGBA) -> f64 {
    checked("easel_paint_get_stop", || {
        let stop =
            gradient(this)?.stops().get(index as usize).ok_or_else(|| misuse(format!("there is no stop {index}")))?;
        put_colour(color, Some(stop.color));
        Ok(stop.offset)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_set_focus(this: *mut Paint, x: f64, y: f64, radius: f64) {
    checked("easel_paint_set_focus", || {
        change_gradient(this, |kind, _| {
            let GradientKind::Radial { focus, focal_radius, .. } = kind else {
                return Err(misuse("the gradient is not radial"));
            };
            *focus = Point::new(x, y);
            *focal_radius = radius;
            Ok(())
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_set_spread(this: *mut Paint, spread: c_int) {
    checked("easel_paint_set_spread", || {
        *boxed_mut(this)? = gradient(this)?.clone().with_spread(choice(spread)?).into();
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_get_spread(this: *const Paint) -> c_int {
    checked("easel_paint_get_spread", || Ok(gradient(this)?.spread().into_glib()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_set_opacity(this: *mut Paint, opacity: f64) {
    checked("easel_paint_set_opacity", || {
        *boxed_mut(this)? = pattern(this)?.clone().with_opacity(opacity as f32)?.into();
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_get_opacity(this: *const Paint) -> f64 {
    checked("easel_paint_get_opacity", || Ok(pattern(this)?.opacity().into()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_transform(this: *mut Paint, xx: f64, yx: f64, xy: f64, yy: f64, x0: f64, y0: f64) {
    checked("easel_paint_transform", || {
        *boxed_mut(this)? = boxed(this)?.clone().transformed(Affine::new([xx, yx, xy, yy, x0, y0]));
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_get_transform(this: *const Paint, n_values: *mut usize) -> *mut f64 {
    checked("easel_paint_get_transform", || number_array(boxed(this)?.borrowed().transform().as_coeffs(), n_values))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_get_texture(this: *const Paint) -> *mut GdkTexture {
    checked("easel_paint_get_texture", || Ok(pattern(this)?.picture().map(Bitmap::to_texture).into_glib_ptr()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_paint_get_shapes(this: *const Paint) -> *mut CDocument {
    checked("easel_paint_get_shapes", || Ok(pattern(this)?.shapes().cloned().map(Document::from).into_glib_ptr()))
}
