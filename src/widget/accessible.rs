//! `GtkAccessible`, whichever version feature of gtk4 the host has turned on.
//!
//! gtk4 hides the interface below `v4_10`, and from there on requires every widget to list it.
#![allow(unsafe_code)]

use glib::translate::ToGlibPtr;
use gtk4::prelude::*;

// gtk4's own declarations of these are hidden too. Both have been in GTK since 4.0.
unsafe extern "C" {
    fn gtk_accessible_get_type() -> glib::ffi::GType;
    fn gtk_accessible_update_property_value(
        accessible: *mut gtk4::ffi::GtkAccessible,
        count: std::ffi::c_int,
        properties: *mut gtk4::ffi::GtkAccessibleProperty,
        values: *const glib::gobject_ffi::GValue,
    );
}

glib::wrapper! {
    /// Stands in for `gtk4::Accessible` where that is hidden.
    pub struct Accessible(Interface<gtk4::ffi::GtkAccessible>);

    match fn {
        type_ => || gtk_accessible_get_type(),
    }
}

pub trait Choice {
    type Chosen;
}

const _: () = {
    // Where gtk4 has the name, this import shadows the stand-in.
    #[allow(unused_imports)]
    use gtk4::*;

    impl Choice for () {
        type Chosen = Accessible;
    }
};

pub type AnyAccessible = <() as Choice>::Chosen;

/// Sets what a screen reader calls `widget`.
pub(super) fn set_label(widget: &gtk4::Widget, label: &str) {
    let (mut property, value) = (gtk4::ffi::GTK_ACCESSIBLE_PROPERTY_LABEL, label.to_value());
    // SAFETY: every widget is a GtkAccessible, both arrays hold the one item stated, and the
    // label property takes a string.
    unsafe { gtk_accessible_update_property_value(widget.as_ptr().cast(), 1, &mut property, value.to_glib_none().0) }
}
