//! The app's own messages, in the user's language.

use easel::translation::{Domain, LIBRARY};

pub static DOMAIN: Domain = Domain::new("easel-paint");

/// GTK does this too as it starts, but `--help` is answered before that.
#[allow(unsafe_code)]
pub fn set_locale() {
    /// As glibc and musl number it.
    const LC_ALL: i32 = 6;
    // SAFETY: the name is a C string, and no other thread has started.
    unsafe { gettext_sys::setlocale(LC_ALL, c"".as_ptr()) };
}

/// Marks a message for the catalogue. It is translated later, where it is shown.
pub const fn msgid(message: &'static str) -> &'static str {
    message
}

pub fn translate(message: &str) -> String {
    DOMAIN.translate(message)
}

/// The library's name for a tool, a kind of shape or a format.
pub fn library_name(name: &str) -> String {
    LIBRARY.translate(name)
}

/// A message in the user's language. Each `{name}` in it takes an argument, `name` or `name = value`.
macro_rules! tr {
    ($message:literal $(,)?) => { $crate::translation::translate($message) };
    ($message:literal, $($name:ident $(= $value:expr)?),+ $(,)?) => {{
        // Has the compiler check that the names and the arguments match.
        let _ = format_args!(concat!($message), $($name = ""),+);
        $crate::translation::DOMAIN.format($message, &[$((stringify!($name), &tr!(@value $name $($value)?))),+])
    }};
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
}
pub(crate) use tr;
