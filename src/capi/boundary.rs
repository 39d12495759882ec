//! Values to and from C, and the guard that lets no panic or wrong argument through.

pub(super) use crate::{Canvas, Color, Document, Error, Point, Result, ShapeId};
pub(super) use glib::ffi::{GBytes, GError, gboolean, gpointer};
pub(super) use glib::prelude::*;
pub(super) use glib::translate::*;
pub(super) use gtk4::gdk::ffi::GdkRGBA;
pub(super) use std::ffi::{c_char, c_int};

use crate::interaction::Permissions;
use crate::{Axis, ErrorKind, Rect, Scene};
use std::ffi::CStr;
use std::panic::{AssertUnwindSafe, catch_unwind};

pub(super) type CDocument = <Document as ObjectType>::GlibType;
pub(super) type CCanvas = <Canvas as ObjectType>::GlibType;

/// Marks the errors that are the calling program's own fault.
const MISUSE: &str = "assertion failed: ";

pub(super) fn misuse(what: impl std::fmt::Display) -> Error {
    Error::invalid(format!("{MISUSE}{what}"))
}

/// Runs the body of a function that has no `GError`. Any failure is a critical.
pub(super) fn checked<T: Default>(function: &str, body: impl FnOnce() -> Result<T>) -> T {
    let result = catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|_| Err(misuse("an internal error")));
    result.unwrap_or_else(|error| {
        glib::g_critical!("Easel", "{function}: {}", error.to_string().replace('\0', " "));
        T::default()
    })
}

/// Runs the body of a function that has one. Only misuse is a critical.
pub(super) unsafe fn fallible<T: Default>(
    function: &str,
    out: *mut *mut GError,
    body: impl FnOnce() -> Result<T>,
) -> T {
    checked(function, || match body() {
        Err(error) if !error.to_string().starts_with(MISUSE) => {
            glib::ffi::g_propagate_error(out, to_glib_error(&error));
            Ok(T::default())
        }
        result => result,
    })
}

pub(super) unsafe fn to_glib_error(error: &Error) -> *mut GError {
    let (domain, code) = match error.kind() {
        // Programs test for cancellation in GIO's domain, whoever did the work.
        ErrorKind::Cancelled => (gio::ffi::g_io_error_quark(), gio::ffi::G_IO_ERROR_CANCELLED),
        kind => (super::easel_error_quark(), kind.into_glib()),
    };
    glib::ffi::g_error_new_literal(domain, code, error.to_string().replace('\0', " ").to_glib_none().0)
}

pub(super) fn yes<T>(_: T) -> gboolean {
    1
}

/// A new reference to an object that is checked to be a `T`.
pub(super) unsafe fn object<T: ObjectType + IsA<glib::Object>>(pointer: *mut T::GlibType) -> Result<T> {
    if glib::gobject_ffi::g_type_check_instance_is_a(pointer.cast(), T::static_type().into_glib()) == 0 {
        return Err(misuse(format!("the argument is not a {}", T::static_type())));
    }
    // Not `from_glib_none`, which would take over the floating reference of a new widget.
    Ok(glib::Object::from_glib_full(glib::gobject_ffi::g_object_ref(pointer.cast())).unsafe_cast())
}

pub(super) unsafe fn document(pointer: *mut CDocument) -> Result<Document> {
    object(pointer)
}

pub(super) unsafe fn canvas(pointer: *mut CCanvas) -> Result<Canvas> {
    object(pointer)
}

/// One step of a document's history.
pub(super) unsafe fn edit(
    pointer: *mut CDocument,
    label: &'static str,
    change: impl FnOnce(&mut Scene) -> Result<()>,
) -> Result<gboolean> {
    document(pointer)?.change(label, change).map(yes)
}

pub(super) fn optional_id(id: u64) -> Option<ShapeId> {
    (id != 0).then(|| id.into())
}

pub(super) fn missing(id: u64) -> Error {
    ShapeId::from(id).missing()
}

fn null() -> Error {
    misuse("an argument is NULL")
}

pub(super) unsafe fn boxed<'a, T>(pointer: *const T) -> Result<&'a T> {
    pointer.as_ref().ok_or_else(null)
}

pub(super) unsafe fn boxed_mut<'a, T>(pointer: *mut T) -> Result<&'a mut T> {
    pointer.as_mut().ok_or_else(null)
}

/// The same allocation as GLib's boxed type makes, so that either may free it.
pub(super) fn new_boxed<T>(value: T) -> *mut T {
    Box::into_raw(Box::new(value))
}

pub(super) unsafe fn free<T>(pointer: *mut T) -> Result<()> {
    boxed_mut(pointer).map(|value| drop(Box::from_raw(value)))
}

pub(super) unsafe fn optional_text<'a>(pointer: *const c_char) -> Result<Option<&'a str>> {
    (!pointer.is_null())
        .then(|| CStr::from_ptr(pointer).to_str().map_err(|_| misuse("a string is not UTF-8")))
        .transpose()
}

pub(super) unsafe fn text<'a>(pointer: *const c_char) -> Result<&'a str> {
    optional_text(pointer)?.ok_or_else(null)
}

pub(super) fn new_text(text: Option<&str>) -> *mut c_char {
    text.map(|text| text.replace('\0', " ")).to_glib_full()
}

/// A list that ends in null, for the caller to `g_strfreev`.
pub(super) fn new_texts<'a>(texts: impl Iterator<Item = &'a str>) -> *mut *mut c_char {
    texts.map(|text| glib::GString::from(text.replace('\0', " "))).collect::<glib::StrV>().into_raw()
}

pub(super) unsafe fn bytes(pointer: *mut GBytes) -> Result<glib::Bytes> {
    Option::from_glib_none(pointer).ok_or_else(null)
}

/// The member of an enumeration with this number.
pub(super) unsafe fn choice<T: StaticType + FromGlib<c_int>>(number: c_int) -> Result<T> {
    match glib::EnumClass::with_type(T::static_type()).is_some_and(|class| class.value(number).is_some()) {
        true => Ok(T::from_glib(number)),
        false => Err(misuse(format!("{number} is not an {}", T::static_type()))),
    }
}

pub(super) fn flags(bits: u32) -> Result<Permissions> {
    Permissions::from_bits(bits).ok_or_else(|| misuse(format!("{bits} is not a set of EaselPermissions")))
}

pub(super) fn axis(orientation: c_int) -> Result<Axis> {
    match orientation {
        gtk4::ffi::GTK_ORIENTATION_HORIZONTAL => Ok(Axis::Horizontal),
        gtk4::ffi::GTK_ORIENTATION_VERTICAL => Ok(Axis::Vertical),
        _ => Err(misuse(format!("{orientation} is not a GtkOrientation"))),
    }
}

pub(super) unsafe fn slice<'a, T>(pointer: *const T, length: usize) -> Result<&'a [T]> {
    match length {
        0 => Ok(&[]),
        _ if pointer.is_null() || length > isize::MAX as usize / size_of::<T>() => {
            Err(misuse("an array is NULL or its length is negative"))
        }
        _ => Ok(std::slice::from_raw_parts(pointer, length)),
    }
}

pub(super) unsafe fn points(coordinates: *const f64, length: usize) -> Result<Vec<Point>> {
    match slice(coordinates, length)?.as_chunks() {
        (pairs, []) => Ok(pairs.iter().map(|&[x, y]| Point::new(x, y)).collect()),
        _ => Err(misuse("coordinates come in pairs")),
    }
}

pub(super) unsafe fn shape_ids(ids: *const u64, length: usize) -> Result<Vec<ShapeId>> {
    Ok(slice(ids, length)?.iter().map(|&id| id.into()).collect())
}

/// An array for the caller to `g_free`.
pub(super) unsafe fn number_array<T: Copy>(items: impl IntoIterator<Item = T>, length: *mut usize) -> Result<*mut T> {
    let items: Vec<T> = items.into_iter().collect();
    *boxed_mut(length)? = items.len();
    let array = glib::ffi::g_malloc0_n(items.len() + 1, size_of::<T>()).cast::<T>();
    array.copy_from_nonoverlapping(items.as_ptr(), items.len());
    Ok(array)
}

pub(super) unsafe fn id_array(ids: impl IntoIterator<Item = ShapeId>, length: *mut usize) -> Result<*mut u64> {
    number_array(ids.into_iter().map(u64::from), length)
}

/// Fills those of some optional results that the caller wants.
pub(super) unsafe fn put<T: Copy, const N: usize>(results: [(*mut T, T); N]) -> Result<()> {
    for (out, value) in results {
        if !out.is_null() {
            out.write(value);
        }
    }
    Ok(())
}

pub(super) unsafe fn put_point(point: Point, x: *mut f64, y: *mut f64) -> Result<()> {
    put([(x, point.x), (y, point.y)])
}

/// Returns whether there is a point.
pub(super) unsafe fn put_optional_point(point: Option<Point>, x: *mut f64, y: *mut f64) -> Result<gboolean> {
    put_point(point.unwrap_or_default(), x, y).map(|()| point.is_some().into())
}

pub(super) unsafe fn put_rect(rect: Rect, [x, y, width, height]: [*mut f64; 4]) -> Result<()> {
    put([(x, rect.x0), (y, rect.y0), (width, rect.width()), (height, rect.height())])
}

pub(super) unsafe fn colour(rgba: *const GdkRGBA) -> Option<Color> {
    rgba.as_ref().map(|rgba| gtk4::gdk::RGBA::new(rgba.red, rgba.green, rgba.blue, rgba.alpha).into())
}

/// Returns whether there is a colour.
pub(super) unsafe fn put_colour(out: *mut GdkRGBA, colour: Option<Color>) -> bool {
    if !out.is_null() {
        out.write(*gtk4::gdk::RGBA::from(colour.unwrap_or(Color::TRANSPARENT)).as_ptr());
    }
    colour.is_some()
}

/// A setter and a getter for each of some plain values of a boxed type. A row has the kind of value, the two
/// functions' names, and then how to set the value and how to get it.
macro_rules! accessors {
    ($type:ty: $($kind:ident $set:ident, $get:ident => |$this:ident, $value:ident| $write:expr, $read:expr;)*) => {$(
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $set(this: *mut $type, value: accessors!(@type $kind)) {
            checked(stringify!($set), || {
                let ($this, $value) = (boxed_mut(this)?, accessors!(@from $kind value));
                $write;
                Ok(())
            })
        }

        #[unsafe(no_mangle)]
        unsafe extern "C" fn $get(this: *const $type) -> accessors!(@type $kind) {
            checked(stringify!($get), || boxed(this).map(|$this| accessors!(@to $kind $read)))
        }
    )*};
    (@type number) => { f64 };
    (@type count) => { u32 };
    (@type $flag_or_choice:ident) => { c_int };
    (@from flag $value:ident) => { $value != 0 };
    (@from choice $value:ident) => { choice($value)? };
    (@from $plain:ident $value:ident) => { $value };
    (@to flag $value:expr) => { $value.into_glib() };
    (@to choice $value:expr) => { $value.into_glib() };
    (@to $plain:ident $value:expr) => { $value };
}

pub(super) use accessors;
