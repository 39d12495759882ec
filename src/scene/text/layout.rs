//! Pango's layout of a text.

use super::font::{Font, font_map};
use crate::Mode;
use kurbo::Rect;
use pango::prelude::*;

/// Smooth text is laid out at this size and scaled, so that it is the same at every size and zoom.
const REFERENCE_SIZE: f64 = 64.0;
/// The sizes at which pixel mode asks the font to fit its outlines to the pixel grid.
pub(super) const HINTED_SIZES: std::ops::RangeInclusive<f64> = 5.0..=REFERENCE_SIZE;

/// Pango's layout of a text, for carets and for formats that keep text as text.
pub(crate) struct Layout {
    pub pango: pango::Layout,
    /// Scene units for each of the layout's pixels.
    pub scale: f64,
    pub(super) is_hinted: bool,
}

impl Layout {
    pub(super) fn new(content: &str, font: &Font, mode: Mode) -> Self {
        let hinted = mode == Mode::Pixel && HINTED_SIZES.contains(&font.size);
        let context = font_map().create_context();
        if let Ok(mut options) = cairo::FontOptions::new() {
            options.set_antialias(if hinted { cairo::Antialias::None } else { cairo::Antialias::Gray });
            options.set_hint_style(if hinted { cairo::HintStyle::Full } else { cairo::HintStyle::None });
            options.set_hint_metrics(if hinted { cairo::HintMetrics::On } else { cairo::HintMetrics::Off });
            pangocairo::functions::context_set_font_options(&context, Some(&options));
        }
        context.set_round_glyph_positions(hinted);
        let size = if hinted { font.size } else { REFERENCE_SIZE };
        let pango = pango::Layout::new(&context);
        pango.set_font_description(Some(&font.description(size)));
        pango.set_text(content);
        Self { pango, scale: font.size / size, is_hinted: hinted }
    }

    /// One of Pango's lengths in scene units.
    pub fn to_units(&self, length: i32) -> f64 {
        f64::from(length) * self.scale / f64::from(pango::SCALE)
    }

    pub fn to_rect(&self, rect: pango::Rectangle) -> Rect {
        let [x, y, width, height] =
            [rect.x(), rect.y(), rect.width(), rect.height()].map(|length| self.to_units(length));
        Rect::from_origin_size((x, y), (width, height))
    }

    /// The runs from the top, and in each line from the left.
    pub fn runs(&self) -> Vec<Run> {
        let mut runs = Vec::new();
        let mut iter = self.pango.iter();
        loop {
            // Each line ends with a run that is none.
            if let Some(item) = iter.run_readonly() {
                runs.push(Run { item, x: iter.run_extents().1.x(), baseline: iter.run_baseline() });
            }
            if !iter.next_run() {
                return runs;
            }
        }
    }
}

/// Glyphs of one font, look and direction on one line. Its place is in Pango's units.
pub(crate) struct Run {
    pub item: pango::GlyphItem,
    pub x: i32,
    pub baseline: i32,
}
