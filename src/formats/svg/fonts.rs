//! Makes usvg choose the fonts that Pango does.
//!
//! Pango asks fontconfig, as a browser does, and so finds a stand-in for Helvetica or Palatino. usvg knows only
//! exact names. So each list of families is given to it with Pango's choice in front, and a mark after that.

use crate::Font;
use pango::prelude::*;
use rustc_hash::FxHashMap;
use std::sync::{Arc, OnceLock};
use usvg::fontdb::Database;
use usvg::{FontData, FontFamily, FontKey, FontResolver, FontdbResolver};

const MARK: &str = "easel-chosen";
/// Choosing takes milliseconds, so a file with more lists than this is left to usvg for the rest.
const MOST_CHOICES: usize = 256;

/// The installed family that Pango takes for a list in its own notation.
fn installed(families: &str) -> Option<String> {
    let font =
        crate::scene::text::font_map().create_context().load_font(&Font::new(families, 12.0).description(12.0))?;
    font.describe().family().map(String::from)
}

/// The system's fonts.
pub(super) fn database() -> Arc<Database> {
    static FONTS: OnceLock<Arc<Database>> = OnceLock::new();
    let load = || {
        let mut fonts = Database::new();
        fonts.load_system_fonts();
        fonts.set_serif_family(installed("Serif").unwrap_or_default());
        fonts.set_sans_serif_family(installed("Sans").unwrap_or_default());
        fonts.set_monospace_family(installed("Monospace").unwrap_or_default());
        Arc::new(fonts)
    };
    FONTS.get_or_init(load).clone()
}

/// usvg's own, but it tries only a few fonts for the characters that a text's font lacks. It would read each
/// that has one into memory, which can take gigabytes.
pub(super) struct Resolver(FontdbResolver);

impl Resolver {
    pub fn new() -> Self {
        Self(FontdbResolver::new(database))
    }
}

impl FontResolver for Resolver {
    fn select_font(&self, font: &usvg::Font) -> Option<FontKey> {
        self.0.select_font(font)
    }

    fn select_fallback(&self, c: char, font: &usvg::Font, used: &[FontKey]) -> Option<FontKey> {
        const MOST_FONTS: usize = 8;
        (used.len() < MOST_FONTS).then(|| self.0.select_fallback(c, font, used))?
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        self.0.load(key)
    }
}

/// A list of CSS in Pango's notation.
pub(super) fn unquoted(families: &str) -> String {
    families.split(',').map(|family| family.trim().trim_matches(['"', '\''])).collect::<Vec<_>>().join(",")
}

#[derive(Default)]
pub(super) struct Choices(FxHashMap<String, Option<String>>);

impl Choices {
    /// The value of a `font-family`, with the choice in front.
    pub fn with_choice(&mut self, families: &str) -> String {
        if self.0.len() < MOST_CHOICES && families != "inherit" && !families.contains('\0') {
            self.0.entry(families.into()).or_insert_with(|| installed(&unquoted(families)));
        }
        match self.0.get(families) {
            Some(Some(chosen)) => format!("'{}', {MARK}, {families}", chosen.replace(['\'', '\\'], "")),
            _ => families.into(),
        }
    }
}

/// The families that the file itself names.
pub(super) fn as_written(font: &usvg::Font) -> &[FontFamily] {
    match font.families() {
        [_, FontFamily::Named(mark), written @ ..] if mark == MARK => written,
        all => all,
    }
}
