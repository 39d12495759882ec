//! Ports, bindings and labels.

use super::boundary::*;
use super::queries::read;
use super::shapes::{font_of, set};
use crate::Text;
use crate::link::{Binding, Label};
use crate::translation::msgid;

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_port(
    this: *mut CDocument,
    id: u64,
    name: *const c_char,
    x: f64,
    y: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_port", error, || {
        let name = text(name)?;
        set(this, id, |shape| shape.set_port(name, Some(Point::new(x, y))))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_remove_port(
    this: *mut CDocument,
    id: u64,
    name: *const c_char,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_remove_port", error, || {
        let name = text(name)?;
        set(this, id, |shape| shape.set_port(name, None))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_ports(this: *mut CDocument, id: u64) -> *mut *mut c_char {
    checked("easel_document_get_ports", || read(this, id, |shape| Ok(new_texts(shape.ports().map(|(name, _)| name)))))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_port_position(
    this: *mut CDocument,
    id: u64,
    name: *const c_char,
    x: *mut f64,
    y: *mut f64,
) -> gboolean {
    checked("easel_document_get_port_position", || {
        put_optional_point(document(this)?.scene().port_position(id.into(), text(name)?), x, y)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_bind(
    this: *mut CDocument,
    id: u64,
    end: c_int,
    shape: u64,
    port: *const c_char,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_bind", error, || {
        let port = optional_text(port)?.map(String::from);
        let binding = optional_id(shape).map(|shape| Binding { shape, port });
        edit(this, msgid("Bind"), |scene| scene.bind(id.into(), choice(end)?, binding))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_binding(
    this: *mut CDocument,
    id: u64,
    end: c_int,
    port: *mut *mut c_char,
) -> u64 {
    checked("easel_document_get_binding", || {
        read(this, id, |shape| {
            let binding = shape.binding(choice(end)?);
            if let Some(out) = port.as_mut() {
                *out = new_text(binding.and_then(|binding| binding.port.as_deref()));
            }
            Ok(binding.map_or(0, |binding| binding.shape.into()))
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_label(
    this: *mut CDocument,
    id: u64,
    content: *const c_char,
    font: *const c_char,
    error: *mut *mut GError,
) -> u64 {
    fallible("easel_document_add_label", error, || {
        let label = Text::new(text(content)?, &font_of(font)?.unwrap_or_default())?;
        document(this)?.change(msgid("Add Label"), |scene| scene.add_label(id.into(), label)).map(u64::from)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_label_of(
    this: *mut CDocument,
    id: u64,
    shape: u64,
    dx: f64,
    dy: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_label_of", error, || {
        let label = optional_id(shape).map(|shape| Label::new(shape, (dx, dy)));
        edit(this, msgid("Label"), |scene| scene.set_label_of(id.into(), label))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_label_of(this: *mut CDocument, id: u64, dx: *mut f64, dy: *mut f64) -> u64 {
    checked("easel_document_get_label_of", || {
        read(this, id, |shape| {
            put_optional_point(shape.label_of().map(|label| label.offset.to_point()), dx, dy)?;
            Ok(shape.label_of().map_or(0, |label| label.shape.into()))
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_followers(this: *mut CDocument, id: u64, n_ids: *mut usize) -> *mut u64 {
    checked("easel_document_get_followers", || id_array(document(this)?.scene().followers(id.into()), n_ids))
}
