//! Styles.

use super::boundary::*;
use crate::{Dash, Style};

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_new() -> *mut Style {
    checked("easel_style_new", || Ok(new_boxed(Style::default())))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_copy(this: *const Style) -> *mut Style {
    checked("easel_style_copy", || Ok(new_boxed(boxed(this)?.clone())))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_free(this: *mut Style) {
    checked("easel_style_free", || free(this))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_stroke(this: *mut Style, color: *const GdkRGBA) {
    checked("easel_style_set_stroke", || {
        boxed_mut(this).map(|style| style.set_stroke_paint(colour(color).map(Into::into)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_stroke(this: *const Style, color: *mut GdkRGBA) -> gboolean {
    checked("easel_style_get_stroke", || Ok(put_colour(color, boxed(this)?.stroke).into()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_fill(this: *mut Style, color: *const GdkRGBA) {
    checked("easel_style_set_fill", || boxed_mut(this).map(|style| style.set_fill_paint(colour(color).map(Into::into))))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_fill(this: *const Style, color: *mut GdkRGBA) -> gboolean {
    checked("easel_style_get_fill", || Ok(put_colour(color, boxed(this)?.fill).into()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_width(this: *mut Style, width: f64) {
    checked("easel_style_set_width", || {
        boxed_mut(this)?.width = width;
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_width(this: *const Style) -> f64 {
    checked("easel_style_get_width", || Ok(boxed(this)?.width))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_opacity(this: *mut Style, opacity: f64) {
    checked("easel_style_set_opacity", || {
        boxed_mut(this)?.opacity = opacity as f32;
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_opacity(this: *const Style) -> f64 {
    checked("easel_style_get_opacity", || Ok(boxed(this)?.opacity.into()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_cap(this: *mut Style, cap: c_int) {
    checked("easel_style_set_cap", || {
        boxed_mut(this)?.cap = choice(cap)?;
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_cap(this: *const Style) -> c_int {
    checked("easel_style_get_cap", || Ok(boxed(this)?.cap.into_glib()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_join(this: *mut Style, join: c_int) {
    checked("easel_style_set_join", || {
        boxed_mut(this)?.join = choice(join)?;
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_join(this: *const Style) -> c_int {
    checked("easel_style_get_join", || Ok(boxed(this)?.join.into_glib()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_fill_rule(this: *mut Style, fill_rule: c_int) {
    checked("easel_style_set_fill_rule", || {
        boxed_mut(this)?.fill_rule = choice(fill_rule)?;
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_fill_rule(this: *const Style) -> c_int {
    checked("easel_style_get_fill_rule", || Ok(boxed(this)?.fill_rule.into_glib()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_start_arrow(this: *mut Style, start_arrow: gboolean) {
    checked("easel_style_set_start_arrow", || {
        boxed_mut(this)?.start_arrow = start_arrow != 0;
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_start_arrow(this: *const Style) -> gboolean {
    checked("easel_style_get_start_arrow", || Ok(boxed(this)?.start_arrow.into()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_end_arrow(this: *mut Style, end_arrow: gboolean) {
    checked("easel_style_set_end_arrow", || {
        boxed_mut(this)?.end_arrow = end_arrow != 0;
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_end_arrow(this: *const Style) -> gboolean {
    checked("easel_style_get_end_arrow", || Ok(boxed(this)?.end_arrow.into()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_line_algorithm(this: *mut Style, line_algorithm: c_int) {
    checked("easel_style_set_line_algorithm", || {
        boxed_mut(this)?.line_algorithm = choice(line_algorithm)?;
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_line_algorithm(this: *const Style) -> c_int {
    checked("easel_style_get_line_algorithm", || Ok(boxed(this)?.line_algorithm.into_glib()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_circle_algorithm(this: *mut Style, circle_algorithm: c_int) {
    checked("easel_style_set_circle_algorithm", || {
        boxed_mut(this)?.circle_algorithm = choice(circle_algorithm)?;
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_circle_algorithm(this: *const Style) -> c_int {
    checked("easel_style_get_circle_algorithm", || Ok(boxed(this)?.circle_algorithm.into_glib()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_fill_algorithm(this: *mut Style, fill_algorithm: c_int) {
    checked("easel_style_set_fill_algorithm", || {
        boxed_mut(this)?.fill_algorithm = choice(fill_algorithm)?;
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_fill_algorithm(this: *const Style) -> c_int {
    checked("easel_style_get_fill_algorithm", || Ok(boxed(this)?.fill_algorithm.into_glib()))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_set_dash(this: *mut Style, lengths: *const f64, n_lengths: usize) {
    checked("easel_style_set_dash", || {
        boxed_mut(this)?.dash = Dash::new(slice(lengths, n_lengths)?)?;
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_style_get_dash(this: *const Style, n_lengths: *mut usize) -> *mut f64 {
    checked("easel_style_get_dash", || number_array(boxed(this)?.dash.lengths().iter().copied(), n_lengths))
}
