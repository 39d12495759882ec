//! A text's options and spans.

use super::boundary::*;
use super::queries::read;
use super::shapes::{add, font_of, update};
use crate::scene::text::{layout, markup};
use crate::text::Options;
use crate::{Geometry, Shape, Text};
use pango::ffi::PangoAttrList;

fn text_of(shape: &Shape) -> Result<&Text> {
    if let Geometry::Text(text) = &shape.geometry { Ok(text) } else { Err(Error::invalid("that shape is not a text")) }
}

pub(super) unsafe fn change_text(
    this: *mut CDocument,
    id: u64,
    change: impl FnOnce(&Text) -> Result<Text>,
) -> Result<gboolean> {
    update(this, id, |shape| {
        shape.geometry = Geometry::Text(change(text_of(shape)?)?);
        Ok(())
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_text_options_new() -> *mut Options {
    checked("easel_text_options_new", || Ok(new_boxed(Options::default())))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_text_options_copy(this: *const Options) -> *mut Options {
    checked("easel_text_options_copy", || Ok(new_boxed(*boxed(this)?)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_text_options_free(this: *mut Options) {
    checked("easel_text_options_free", || free(this))
}

accessors! { Options:
    choice easel_text_options_set_anchor, easel_text_options_get_anchor =>
        |options, value| options.anchor = value, options.anchor;
    choice easel_text_options_set_vertical_anchor, easel_text_options_get_vertical_anchor =>
        |options, value| options.vertical_anchor = value, options.vertical_anchor;
    choice easel_text_options_set_alignment, easel_text_options_get_alignment =>
        |options, value| options.alignment = value, options.alignment;
    choice easel_text_options_set_direction, easel_text_options_get_direction =>
        |options, value| options.direction = value, options.direction;
    number easel_text_options_set_line_spacing, easel_text_options_get_line_spacing =>
        |options, value| options.line_spacing = value, options.line_spacing;
    number easel_text_options_set_width, easel_text_options_get_width =>
        |options, value| options.width = (value != 0.0).then_some(value), options.width.unwrap_or(0.0);
    count easel_text_options_set_max_lines, easel_text_options_get_max_lines =>
        |options, value| options.max_lines = (value != 0).then_some(value), options.max_lines.unwrap_or(0);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_text_with_options(
    this: *mut CDocument,
    x: f64,
    y: f64,
    content: *const c_char,
    font: *const c_char,
    options: *const Options,
    error: *mut *mut GError,
) -> u64 {
    fallible("easel_document_add_text_with_options", error, || {
        let (font, options) = (font_of(font)?.unwrap_or_default(), options.as_ref().copied().unwrap_or_default());
        add(this, Shape::text((x, y), Text::styled(text(content)?, &font, &options, &[])?))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_markup(
    this: *mut CDocument,
    x: f64,
    y: f64,
    markup: *const c_char,
    font: *const c_char,
    options: *const Options,
    error: *mut *mut GError,
) -> u64 {
    fallible("easel_document_add_markup", error, || {
        let (font, options) = (font_of(font)?.unwrap_or_default(), options.as_ref().copied().unwrap_or_default());
        add(this, Shape::text((x, y), Text::from_markup(text(markup)?, &font, &options)?))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_markup(
    this: *mut CDocument,
    id: u64,
    markup: *const c_char,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_markup", error, || {
        change_text(this, id, |old| Text::from_markup(text(markup)?, old.font(), old.options()))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_text_options(
    this: *mut CDocument,
    id: u64,
    options: *const Options,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_text_options", error, || {
        change_text(this, id, |old| old.with_options(boxed(options)?))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_text_options(this: *mut CDocument, id: u64) -> *mut Options {
    checked("easel_document_get_text_options", || {
        read(this, id, |shape| Ok(text_of(shape).map(|text| new_boxed(*text.options())).unwrap_or_default()))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_text_attributes(
    this: *mut CDocument,
    id: u64,
    attributes: *mut PangoAttrList,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_text_attributes", error, || {
        let attributes: Option<pango::AttrList> = from_glib_none(attributes);
        change_text(this, id, |old| {
            let spans = markup::to_spans(&attributes.unwrap_or_default(), old.content(), old.font())?;
            Text::styled(old.content(), old.font(), old.options(), &spans)
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_text_attributes(this: *mut CDocument, id: u64) -> *mut PangoAttrList {
    checked("easel_document_get_text_attributes", || {
        read(this, id, |shape| {
            Ok(text_of(shape).ok().map(|text| layout::attributes(text.spans(), |size| size)).into_glib_ptr())
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_font(this: *mut CDocument, id: u64) -> *mut c_char {
    checked("easel_document_get_font", || {
        read(this, id, |shape| Ok(new_text(text_of(shape).ok().map(|text| text.font().to_pango().to_str()).as_deref())))
    })
}
