//! `GtkAccessible`, whichever version feature of gtk4 the host has turned on.
//!
//! gtk4 hides the interface below `v4_10`, and from there on requires every widget to list it.
#![allow(unsafe_code)]

use glib::ffi::gboolean;
use glib::translate::ToGlibPtr;
use gtk4::ffi::{GtkAccessible, GtkAccessibleProperty, GtkAccessibleRelation};
use gtk4::prelude::*;
use std::cell::RefCell;
use std::ffi::{CString, c_char};

// gtk4's own declarations of these are hidden too. All have been in GTK since 4.0.
unsafe extern "C" {
    fn gtk_accessible_get_type() -> glib::ffi::GType;
    fn gtk_accessible_update_property_value(
        accessible: *mut GtkAccessible,
        count: std::ffi::c_int,
        properties: *mut GtkAccessibleProperty,
        values: *const glib::gobject_ffi::GValue,
    );
    // Despite their names, these are the only way to read a property back.
    fn gtk_test_accessible_has_property(accessible: *mut GtkAccessible, property: GtkAccessibleProperty) -> gboolean;
    fn gtk_test_accessible_has_relation(accessible: *mut GtkAccessible, relation: GtkAccessibleRelation) -> gboolean;
    /// Returns null if the property has the value given, and otherwise a string to free.
    fn gtk_test_accessible_check_property(
        accessible: *mut GtkAccessible,
        property: GtkAccessibleProperty,
        ...
    ) -> *mut c_char;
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

/// A property that holds a text, and is written only until the host writes it.
struct TextProperty {
    property: GtkAccessibleProperty,
    written: RefCell<Option<CString>>,
}

impl TextProperty {
    fn is_the_hosts(&self, widget: &gtk4::Widget) -> bool {
        let accessible = widget.as_ptr().cast();
        // SAFETY: every widget is a GtkAccessible, and the property takes one string. It is compared
        // only if it is set, which it never is while accessibility is off.
        unsafe {
            if gtk_test_accessible_has_property(accessible, self.property) == 0 {
                return false;
            }
            let Some(written) = &*self.written.borrow() else { return true };
            let other = gtk_test_accessible_check_property(accessible, self.property, written.as_ptr());
            glib::ffi::g_free(other.cast());
            !other.is_null()
        }
    }

    /// Returns false if the host has a text of its own there.
    fn offer(&self, widget: &gtk4::Widget, text: &str) -> bool {
        if self.is_the_hosts(widget) {
            self.written.take();
            return false;
        }
        self.written.replace(CString::new(text).ok());
        let (mut property, value) = (self.property, text.to_value());
        // SAFETY: as above, and both arrays hold the one item stated.
        unsafe {
            gtk_accessible_update_property_value(widget.as_ptr().cast(), 1, &mut property, value.to_glib_none().0);
        }
        true
    }
}

/// What a screen reader says of a widget.
pub(super) struct Caption {
    label: TextProperty,
    description: TextProperty,
}

impl Default for Caption {
    fn default() -> Self {
        let unwritten = |property| TextProperty { property, written: RefCell::default() };
        Self {
            label: unwritten(gtk4::ffi::GTK_ACCESSIBLE_PROPERTY_LABEL),
            description: unwritten(gtk4::ffi::GTK_ACCESSIBLE_PROPERTY_DESCRIPTION),
        }
    }
}

impl Caption {
    /// For a widget that is not the host's. A text that stays the same is not announced again.
    pub fn set(&self, widget: &gtk4::Widget, label: &str, description: &str) {
        for (property, text) in [(&self.label, label), (&self.description, description)] {
            let text = text.replace('\0', " ");
            if property.written.borrow().as_ref().is_none_or(|written| written.as_bytes() != text.as_bytes()) {
                property.offer(widget, &text);
            }
        }
    }

    /// Tells a widget's state: in its label, or if the host names it, in its description.
    pub fn announce(&self, widget: &gtk4::Widget, state: &str) {
        // SAFETY: every widget is a GtkAccessible.
        let is_labelled = unsafe {
            gtk_test_accessible_has_relation(widget.as_ptr().cast(), gtk4::ffi::GTK_ACCESSIBLE_RELATION_LABELLED_BY)
                != 0
        };
        // GTK 4.8 would read the label out before that of the widget that names this one.
        let is_in_label = self.label.offer(widget, if is_labelled { "" } else { state }) && !is_labelled;
        if !is_in_label {
            self.description.offer(widget, state);
        } else if self.description.written.borrow().is_some() {
            self.description.offer(widget, "");
        }
    }
}
