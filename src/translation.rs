//! The user's language, through gettext.
//!
//! Menus, hints, undo labels and errors come translated, from the domain `easel`. The library never
//! sets the locale or the default domain: GTK sets the first, and the second is the host's.
//!
//! What a program may compare stays in English: [`Edit::label`](crate::Edit::label), and the names of
//! tools, shapes and formats. [`LIBRARY`] translates those names.
//!
//! ```
//! use easel::{Shape, translation};
//!
//! let kind = Shape::circle((0.0, 0.0), 1.0).geometry.name();
//! println!("{}", translation::LIBRARY.translate(kind));
//! ```

use std::ffi::{CStr, CString};
use std::fmt::Display;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::sync::Once;

/// The library's own messages.
pub static LIBRARY: Domain = Domain::new("easel");

/// A gettext domain that finds its own catalogues.
///
/// Unless `bindtextdomain` has named a folder for it, it looks in a `share/locale` near the program or
/// library that holds this code, and then in the `locale` of each XDG data folder.
#[derive(Debug)]
pub struct Domain {
    name: &'static str,
    bound: Once,
}

impl Domain {
    /// The domain whose catalogues are called `name.mo`.
    pub const fn new(name: &'static str) -> Self {
        Self { name, bound: Once::new() }
    }

    /// Its name, ready to be given to gettext or to a `GtkBuilder`.
    pub fn name(&self) -> &'static str {
        self.bound.call_once(|| bind(self.name));
        self.name
    }

    /// `message` in the user's language, or as it is if it has no translation.
    pub fn translate(&self, message: &str) -> String {
        // The empty message stands for a catalogue's header.
        if message.is_empty() || message.contains('\0') || self.name.contains('\0') {
            return message.into();
        }
        glib::dgettext(Some(self.name()), message).into()
    }

    /// Translates `message`, and puts each of `values` in place of its `{name}`.
    pub fn format(&self, message: &str, values: &[(&str, &dyn Display)]) -> String {
        fill(&self.translate(message), values)
    }
}

/// One pass, so that braces in a value stay as they are.
fn fill(template: &str, values: &[(&str, &dyn Display)]) -> String {
    let mut pieces = template.split('{');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_once('}').unwrap_or_default();
        match values.iter().find(|(known, _)| *known == name) {
            Some((_, value)) => text += &format!("{value}{rest}"),
            None => text += &format!("{{{piece}"),
        }
    }
    text
}

#[allow(unsafe_code)]
fn bind(name: &str) {
    let Ok(domain) = CString::new(name) else { return };
    let folder = folder_with(name).and_then(|folder| CString::new(folder.as_os_str().as_bytes()).ok());
    // SAFETY: each argument is a live C string, or the null that only asks. gettext copies what it keeps, and
    // the folders that it returns are checked for null and read before anything is bound.
    unsafe {
        let folder_of = |domain: &CStr| {
            let folder = gettext_sys::bindtextdomain(domain.as_ptr(), std::ptr::null());
            (!folder.is_null()).then(|| CStr::from_ptr(folder).to_owned())
        };
        let has_default_folder = folder_of(&domain) == folder_of(c"easel-never-bound");
        if let Some(folder) = folder.filter(|_| has_default_folder) {
            gettext_sys::bindtextdomain(domain.as_ptr(), folder.as_ptr());
        }
        gettext_sys::bind_textdomain_codeset(domain.as_ptr(), c"UTF-8".as_ptr());
    }
}

/// The first folder that has the domain's catalogue in one of the user's languages.
fn folder_with(domain: &str) -> Option<PathBuf> {
    let code = file_of_this_code().unwrap_or_default();
    // From `bin`, `lib`, `lib/x86_64-linux-gnu`, or a checkout's `target/release/examples`.
    let prefixes = code.ancestors().skip(2).take(2).map(|prefix| prefix.join("share"));
    let languages = glib::language_names();
    let has_catalogue = |folder: &PathBuf| {
        languages.iter().any(|language| folder.join(format!("{language}/LC_MESSAGES/{domain}.mo")).is_file())
    };
    let data_folders = prefixes.chain([glib::user_data_dir()]).chain(glib::system_data_dirs());
    data_folders.map(|data| data.join("locale")).find(has_catalogue)
}

/// The program, or for a host in another language the shared library.
fn file_of_this_code() -> Option<PathBuf> {
    let address = file_of_this_code as fn() -> Option<PathBuf> as usize;
    let file_in = |mapping: &str| {
        let (start, end) = mapping.split(' ').next()?.split_once('-')?;
        let range = usize::from_str_radix(start, 16).ok()?..usize::from_str_radix(end, 16).ok()?;
        range.contains(&address).then_some(Path::new(&mapping[mapping.find('/')?..]).to_owned())
    };
    let mappings = std::fs::read_to_string("/proc/self/maps").unwrap_or_default();
    mappings.lines().find_map(file_in).or_else(|| std::env::current_exe().ok())
}

/// Marks a message for the catalogue. It is translated later, where it is shown.
pub(crate) const fn msgid(message: &'static str) -> &'static str {
    message
}

pub(crate) fn translate(message: &str) -> String {
    LIBRARY.translate(message)
}

/// A message in the user's language. Each `{name}` in it takes an argument, `name` or `name = value`.
macro_rules! tr {
    ($message:literal $(,)?) => { $crate::translation::translate($message) };
    ($message:literal, $($name:ident $(= $value:expr)?),+ $(,)?) => {{
        // Has the compiler check that the names and the arguments match.
        let _ = format_args!(concat!($message), $($name = ""),+);
        $crate::translation::LIBRARY.format($message, &[$((stringify!($name), &tr!(@value $name $($value)?))),+])
    }};
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
}
pub(crate) use tr;

#[cfg(test)]
#[test]
fn a_value_is_never_read_as_a_template() {
    let filled = fill("{b} of {a}, {c} {", &[("a", &"{b}"), ("b", &2)]);
    assert_eq!(filled, "2 of {b}, {c} {");
}
