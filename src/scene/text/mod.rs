//! Text, shaped by Pango into glyphs that our own rasterizer fills.

mod font;
pub(crate) mod glyph;
mod layout;
mod run;

pub use font::Font;
pub(crate) use font::font_map;
pub(crate) use layout::Layout;
pub(crate) use run::GlyphRun;

use super::page::Mode;
use crate::{Error, Result, limits};
use kurbo::Rect;
use layout::HINTED_SIZES;
use std::sync::{Arc, OnceLock};

/// Lines of plain text in one font, with their top left corner at the origin. Clones share their
/// glyphs, and so do different texts.
#[derive(Clone, Debug)]
pub struct Text(Arc<Shaped>);

#[derive(Debug)]
struct Shaped {
    content: Box<str>,
    font: Font,
    smooth: GlyphRun,
    /// Shaped when pixel mode first asks, since most texts never meet it.
    hinted: OnceLock<Option<Box<GlyphRun>>>,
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
        let smooth = GlyphRun::new(&layout)?;
        let frame = layout.to_rect(layout.pango.extents().1);
        let ink = smooth.around(frame);
        let hinted = OnceLock::new();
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

    /// Holds the frame and every glyph.
    pub(crate) fn ink(&self, mode: Mode) -> Rect {
        if mode == Mode::Smooth { self.0.ink } else { self.glyphs(mode).around(self.0.ink) }
    }

    /// Holds the ink of either mode, and costs no shaping.
    pub(crate) fn hull(&self) -> Rect {
        if !HINTED_SIZES.contains(&self.font().size) {
            return self.0.ink;
        }
        // Fitting to pixels can widen each letter by one, and each line by two. A letter is seldom
        // narrower than a third of the font's size.
        let in_ems = self.0.frame.size() / self.font().size;
        self.0.ink.inflate(2.0 + 3.0 * in_ems.width, 2.0 + 2.0 * in_ems.height)
    }

    pub(crate) fn glyphs(&self, mode: Mode) -> &GlyphRun {
        self.hinted(mode).unwrap_or(&self.0.smooth)
    }

    /// `None` in smooth mode, and for a text that cannot be fitted to pixels within its hull.
    fn hinted(&self, mode: Mode) -> Option<&GlyphRun> {
        if mode == Mode::Smooth || !HINTED_SIZES.contains(&self.font().size) {
            return None;
        }
        let shape = || {
            let run = GlyphRun::new(&Layout::new(self.content(), self.font(), mode)).ok()?;
            self.hull().contains_rect(run.around(self.0.ink)).then(|| Box::new(run))
        };
        self.0.hinted.get_or_init(shape).as_deref()
    }

    /// Equal for clones of one text.
    pub(crate) fn identity(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    /// The memory that its clones share.
    pub(crate) fn bytes(&self) -> usize {
        let Shaped { content, font, smooth, .. } = &*self.0;
        size_of::<Shaped>() + content.len() + font.family.len() + smooth.bytes()
    }

    pub(crate) fn layout(&self, mode: Mode) -> Layout {
        Layout::new(self.content(), self.font(), if self.hinted(mode).is_some() { mode } else { Mode::Smooth })
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        self.content() == other.content() && self.font() == other.font()
    }
}
