//! Fonts.

use crate::translation::tr;
use crate::{Error, Result, limits};
use std::cell::Cell;

/// A typeface at a size. Characters that it lacks come from other installed fonts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Font {
    /// A family such as `Sans` or `DejaVu Serif`, or several with commas between them.
    pub family: String,
    /// The em size in scene units.
    pub size: f64,
    /// Whether it is bold.
    pub bold: bool,
    /// Whether it is italic.
    pub italic: bool,
}

impl Default for Font {
    fn default() -> Self {
        Self::new("Sans", 24.0)
    }
}

impl Font {
    /// The regular face of `family`.
    pub fn new(family: &str, size: f64) -> Self {
        Self { family: family.into(), size, bold: false, italic: false }
    }

    /// With a size that is not absolute, as font choosers expect.
    pub(crate) fn to_pango(&self) -> pango::FontDescription {
        let mut description = self.description(self.size);
        description.set_size(description.size());
        description
    }

    pub(crate) fn description(&self, size: f64) -> pango::FontDescription {
        let mut description = pango::FontDescription::new();
        description.set_family(&self.family);
        description.set_absolute_size(size * f64::from(pango::SCALE));
        description.set_weight(if self.bold { pango::Weight::Bold } else { pango::Weight::Normal });
        description.set_style(if self.italic { pango::Style::Italic } else { pango::Style::Normal });
        description
    }
}

impl From<&pango::FontDescription> for Font {
    /// The size is read as scene units, whether or not it is absolute.
    fn from(description: &pango::FontDescription) -> Self {
        let Self { family, size, .. } = Self::default();
        Self {
            family: description.family().map_or(family, String::from),
            size: Some(f64::from(description.size()) / f64::from(pango::SCALE))
                .filter(|&size| size > 0.0)
                .unwrap_or(size),
            bold: glib::translate::IntoGlib::into_glib(description.weight()) >= 600,
            italic: description.style() != pango::Style::Normal,
        }
    }
}

/// Pango takes C strings, which end at the first NUL.
pub(super) fn check_string(string: &str) -> Result<()> {
    if string.contains('\0') { Err(Error::invalid(tr!("text cannot hold a NUL character"))) } else { Ok(()) }
}

pub(super) fn check_size(size: f64) -> Result<()> {
    if size > limits::FONT_SIZE {
        return Err(Error::limit(tr!("a font size of {size} is past the limit of 10,000", size)));
    }
    if size.is_nan() || size <= 0.0 {
        return Err(Error::invalid(tr!("a font size must be more than 0, not {size}", size)));
    }
    Ok(())
}

/// This thread's font map, which has any fonts that the host has added to it. A child of `fork` gets a
/// new one, because Pango finds fonts on other threads, which the child does not have.
pub(crate) fn font_map() -> pango::FontMap {
    thread_local!(static PROCESS: Cell<u32> = Cell::new(std::process::id()));
    let process = std::process::id();
    if PROCESS.replace(process) != process {
        // Freeing the old one would wait for those threads too.
        std::mem::forget(pangocairo::FontMap::default());
        pangocairo::FontMap::set_default(None);
    }
    pangocairo::FontMap::default()
}
