//! A font's glyphs, each made once and shared by all the texts that use it.

use crate::Result;
use kurbo::{Affine, BezPath, PathEl, Rect, Shape as _};
use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

/// A thread forgets its glyphs once they take this much memory. Texts keep those that they use.
const MOST_BYTES: usize = 16 << 20;
/// What a font costs in Pango, Cairo and FreeType while it is held here.
const FONT_BYTES: usize = 64 << 10;

/// In the pixels of its layout, with the start of its baseline at the origin.
#[derive(Debug)]
pub(crate) struct Glyph {
    pub outline: BezPath,
    pub bounds: Rect,
}

impl Glyph {
    fn new(outline: BezPath) -> Self {
        Self { bounds: outline.bounding_box(), outline }
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(self.outline.elements())
    }
}

/// Pango's fonts belong to one thread, so each thread that makes texts has its own glyphs.
#[derive(Default)]
pub(super) struct Glyphs {
    /// A glyph with no ink, such as a space, is `None`.
    by_font: HashMap<pango::Font, HashMap<pango::Glyph, Option<Arc<Glyph>>>>,
    bytes: usize,
}

impl Glyphs {
    pub fn with<T>(work: impl FnOnce(&mut Self) -> T) -> T {
        thread_local!(static GLYPHS: RefCell<Glyphs> = RefCell::default());
        GLYPHS.with_borrow_mut(|glyphs| {
            if glyphs.bytes > MOST_BYTES {
                *glyphs = Self::default();
            }
            work(glyphs)
        })
    }

    pub fn get(&mut self, font: &pango::Font, info: &pango::GlyphInfo, is_hinted: bool) -> Result<Option<Arc<Glyph>>> {
        if let Some(known) = self.by_font.get(font).and_then(|glyphs| glyphs.get(&info.glyph())) {
            return Ok(known.clone());
        }
        let outline = outline(font, &mut alone(info), is_hinted)?;
        let glyph = (!outline.is_empty()).then(|| Arc::new(Glyph::new(outline)));
        self.bytes += glyph.as_ref().map_or(0, |glyph| glyph.bytes());
        let glyphs = self.by_font.entry(font.clone()).or_insert_with(|| {
            self.bytes += FONT_BYTES;
            HashMap::new()
        });
        glyphs.insert(info.glyph(), glyph.clone());
        Ok(glyph)
    }
}

/// The glyph by itself at the origin. It keeps its width, which the box for a missing character needs.
fn alone(info: &pango::GlyphInfo) -> pango::GlyphString {
    let mut string = pango::GlyphString::new();
    string.set_size(1);
    let only = &mut string.glyph_info_mut()[0];
    only.set_glyph(info.glyph());
    only.geometry_mut().set_width(info.geometry().width());
    only.geometry_mut().set_x_offset(0);
    only.geometry_mut().set_y_offset(0);
    string
}

/// Cairo only hands over the font's outline here; it paints nothing.
fn outline(font: &pango::Font, glyph: &mut pango::GlyphString, is_hinted: bool) -> Result<BezPath> {
    // A surface with no bounds, since Cairo drops the glyphs that lie far outside them.
    let context = cairo::Context::new(cairo::RecordingSurface::create(cairo::Content::Alpha, None)?)?;
    if !is_hinted {
        context.scale(4.0, 4.0); // Cairo keeps only eight bits of a pixel's fraction.
    }
    context.move_to(0.0, 0.0);
    pangocairo::functions::glyph_string_path(&context, font, glyph);
    let mut path = BezPath::new();
    let mut start = None;
    for segment in context.copy_path()?.iter() {
        // A move counts only once something is drawn from it.
        if let cairo::PathSegment::LineTo(_) | cairo::PathSegment::CurveTo(..) = segment {
            path.extend(start.take().map(PathEl::MoveTo));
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
    Ok(Affine::IDENTITY * &path)
}
