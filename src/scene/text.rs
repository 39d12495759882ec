//! Text, shaped by Pango into outlines that our own rasterizer fills.

use super::page::Mode;
use crate::{Error, Result, limits};
use kurbo::{Affine, BezPath, Rect, Shape as _};
use pango::prelude::*;
use std::cell::Cell;
use std::sync::Arc;

/// Smooth text is laid out at this size and scaled, so that it is the same at every size and zoom.
const REFERENCE_SIZE: f64 = 64.0;
/// The sizes at which pixel mode asks the font to fit its outlines to the pixel grid.
const HINTED_SIZES: std::ops::RangeInclusive<f64> = 5.0..=REFERENCE_SIZE;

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

/// Lines of plain text in one font, with their top left corner at the origin. Clones share their
/// outlines.
#[derive(Clone, Debug)]
pub struct Text(Arc<Shaped>);

#[derive(Debug)]
struct Shaped {
    content: String,
    font: Font,
    smooth: BezPath,
    hinted: Option<BezPath>,
    frame: Rect,
    ink: Rect,
}

impl Text {
    /// Shapes `content`, which is never read as markup.
    pub fn new(content: &str, font: &Font) -> Result<Self> {
        if content.contains('\0') || font.family.contains('\0') {
            return Err(Error::invalid("text cannot hold a NUL character"));
        }
        if content.len() > limits::TEXT_BYTES {
            return Err(Error::limit(format!("a text of {} bytes is past the limit of 20,000", content.len())));
        }
        if font.size > limits::FONT_SIZE {
            return Err(Error::limit(format!("a font size of {} is past the limit of 10,000", font.size)));
        }
        if font.size.is_nan() || font.size <= 0.0 {
            return Err(Error::invalid(format!("a font size must be more than 0, not {}", font.size)));
        }
        let layout = Layout::new(content, font, Mode::Smooth);
        let smooth = layout.outline()?;
        let hinted = HINTED_SIZES.contains(&font.size).then(|| Layout::new(content, font, Mode::Pixel).outline());
        let hinted = hinted.transpose()?;
        let frame = layout.to_rect(layout.pango.extents().1);
        let ink = hinted.iter().chain([&smooth]).fold(frame, |ink, path| ink.union(path.bounding_box()));
        Ok(Self(Arc::new(Shaped { content: content.into(), font: font.clone(), smooth, hinted, frame, ink })))
    }

    /// The characters.
    pub fn content(&self) -> &str {
        &self.0.content
    }

    /// The font.
    pub fn font(&self) -> &Font {
        &self.0.font
    }

    /// The box that the lines take up.
    pub fn frame(&self) -> Rect {
        self.0.frame
    }

    /// Holds the frame and every glyph, in both modes.
    pub(crate) fn ink(&self) -> Rect {
        self.0.ink
    }

    pub(crate) fn outline(&self, mode: Mode) -> &BezPath {
        self.0.hinted.as_ref().filter(|_| mode == Mode::Pixel).unwrap_or(&self.0.smooth)
    }

    /// Equal for clones of one text.
    pub(crate) fn identity(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    /// The memory that its clones share.
    pub(crate) fn bytes(&self) -> usize {
        let Shaped { content, font, smooth, hinted, .. } = &*self.0;
        let outlines = hinted.iter().chain([smooth]).map(|path| size_of_val(path.elements()));
        size_of::<Shaped>() + content.len() + font.family.len() + outlines.sum::<usize>()
    }

    pub(crate) fn layout(&self, mode: Mode) -> Layout {
        Layout::new(self.content(), self.font(), mode)
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        self.content() == other.content() && self.font() == other.font()
    }
}

/// This thread's font map, which has any fonts that the host has added to it. A child of `fork` gets a
/// new one, because Pango finds fonts on other threads, which the child does not have.
pub(crate) fn font_map() -> pango::FontMap {
    thread_local!(static PROCESS: Cell<u32> = Cell::new(std::process::id()));
    if PROCESS.replace(std::process::id()) != std::process::id() {
        // Freeing the old one would wait for those threads too.
        std::mem::forget(pangocairo::FontMap::default());
        pangocairo::FontMap::set_default(None);
    }
    pangocairo::FontMap::default()
}

/// Pango's layout of a text, for carets and for formats that keep text as text.
pub(crate) struct Layout {
    pub pango: pango::Layout,
    /// Scene units for each of the layout's pixels.
    pub scale: f64,
    hinted: bool,
}

impl Layout {
    fn new(content: &str, font: &Font, mode: Mode) -> Self {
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
        Self { pango, scale: font.size / size, hinted }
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

    /// Cairo only hands over the font's outlines here; it paints nothing.
    fn outline(&self) -> Result<BezPath> {
        // A surface with no bounds, since Cairo drops the glyphs that lie far outside them.
        let context = cairo::Context::new(cairo::RecordingSurface::create(cairo::Content::Alpha, None)?)?;
        if !self.hinted {
            context.scale(4.0, 4.0); // Cairo keeps only eight bits of a pixel's fraction.
        }
        pangocairo::functions::layout_path(&context, &self.pango);
        let mut path = BezPath::new();
        let mut start = None;
        for segment in context.copy_path()?.iter() {
            // A move counts only once something is drawn from it.
            if let cairo::PathSegment::LineTo(_) | cairo::PathSegment::CurveTo(..) = segment {
                path.extend(start.take().map(kurbo::PathEl::MoveTo));
            }
            match segment {
                cairo::PathSegment::MoveTo(to) => start = Some(to.into()),
                cairo::PathSegment::LineTo(to) => path.line_to(to),
                cairo::PathSegment::CurveTo(first, second, to) => path.curve_to(first, second, to),
                cairo::PathSegment::ClosePath if start.is_none() => path.close_path(),
                cairo::PathSegment::ClosePath => {}
            }
        }
        // By reference, which makes a copy of just the right size.
        Ok(Affine::scale(self.scale) * &path)
    }
}
