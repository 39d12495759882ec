//! A font's glyphs, each made once and shared by all the texts that use it.

use super::layout::Layout;
use crate::geometry::{corners, polygon};
use crate::raster::grid_fit::Bars;
use crate::{Bitmap, Color, Error, Result};
use kurbo::{Affine, BezPath, PathEl, Rect, Shape as _};
use pango::prelude::*;
use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

/// A thread forgets its glyphs once they take this much memory. Texts keep those that they use.
const MOST_BYTES: usize = 16 << 20;
/// What a font costs in Pango, Cairo and FreeType while it is held here.
const FONT_BYTES: usize = 64 << 10;

/// A colour glyph is kept at this many pixels to one of its layout's. At the reference size that is as
/// large as the pictures in emoji fonts.
const PICTURE_SCALE: f64 = 2.0;

/// In the pixels of its layout, with the start of its baseline at the origin.
#[derive(Debug)]
pub(crate) struct Glyph {
    pub outline: BezPath,
    pub bounds: Rect,
    /// The size of its font.
    pub em: f64,
    pub bars: Bars,
    /// For a glyph with colours of its own, such as an emoji. It fills the bounds, which are its outline too.
    pub picture: Option<Bitmap>,
}

impl Glyph {
    fn of_outline(outline: BezPath, em: f64, lines: &[f64]) -> Self {
        Self { bounds: outline.bounding_box(), bars: Bars::find(&outline, em, lines), outline, em, picture: None }
    }

    /// A line under or through letters of `font`.
    pub(super) fn rule(rect: Rect, is_clockwise: bool, font: &pango::Font) -> Self {
        let outline = polygon::to_path(&[corners(rect)]);
        Self::of_outline(if is_clockwise { outline } else { outline.reverse_subpaths() }, em_of(font), &[])
    }

    /// Its picture, and the transform from that picture's pixels to its own coordinates.
    pub(super) fn placed_picture(&self) -> Option<(&Bitmap, Affine)> {
        let place = Affine::scale(PICTURE_SCALE.recip()).then_translate(self.bounds.origin().to_vec2());
        self.picture.as_ref().map(|picture| (picture, place))
    }

    fn bytes(&self) -> usize {
        let picture = self.picture.as_ref().map_or(0, Bitmap::bytes);
        size_of::<Self>() + size_of_val(self.outline.elements()) + self.bars.bytes() + picture
    }
}

struct Face {
    em: f64,
    /// The heights that its letters share.
    lines: Vec<f64>,
    /// A glyph with no ink, such as a space, is `None`.
    glyphs: HashMap<pango::Glyph, Option<Arc<Glyph>>>,
}

impl Face {
    fn new(font: &pango::Font, layout: &Layout) -> Self {
        let sample = pango::Layout::new(&layout.pango.context());
        sample.set_font_description(Some(&font.describe_with_absolute_size()));
        let top_and_bottom = |letter: &str| {
            sample.set_text(letter);
            let ink = sample.extents().0;
            [ink.y(), ink.y() + ink.height()].map(|y| f64::from(y - sample.baseline()) / f64::from(pango::SCALE))
        };
        let [x, capital, ascender, descender] = ["x", "H", "l", "p"].map(top_and_bottom);
        Self { em: em_of(font), lines: vec![0.0, x[0], capital[0], ascender[0], descender[1]], glyphs: HashMap::new() }
    }

    fn load(&self, font: &pango::Font, info: &pango::GlyphInfo, is_hinted: bool) -> Result<Option<Glyph>> {
        let mut glyph = alone(info);
        if let Some((picture, bounds)) = picture(font, &mut glyph)? {
            let outline = polygon::to_path(&[corners(bounds)]);
            return Ok(Some(Glyph { outline, bounds, em: self.em, bars: Bars::default(), picture: Some(picture) }));
        }
        let outline = outline(font, &mut glyph, is_hinted)?;
        Ok((!outline.is_empty()).then(|| Glyph::of_outline(outline, self.em, &self.lines)))
    }
}

fn em_of(font: &pango::Font) -> f64 {
    f64::from(font.describe_with_absolute_size().size()) / f64::from(pango::SCALE)
}

/// Pango's fonts belong to one thread, so each thread that makes texts has its own glyphs.
#[derive(Default)]
pub(super) struct Glyphs {
    faces: HashMap<pango::Font, Face>,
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

    pub fn get(&mut self, font: &pango::Font, info: &pango::GlyphInfo, layout: &Layout) -> Result<Option<Arc<Glyph>>> {
        if let Some(known) = self.faces.get(font).and_then(|face| face.glyphs.get(&info.glyph())) {
            return Ok(known.clone());
        }
        let face = self.faces.entry(font.clone()).or_insert_with(|| {
            self.bytes += FONT_BYTES;
            Face::new(font, layout)
        });
        let glyph = face.load(font, info, layout.is_hinted)?.map(Arc::new);
        self.bytes += glyph.as_ref().map_or(0, |glyph| glyph.bytes());
        face.glyphs.insert(info.glyph(), glyph.clone());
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

/// The picture of a glyph that has colours of its own, and where it lies.
///
/// Fonts store these in several ways, all of which Cairo reads. It tells them from the others only by
/// what it paints: a plain glyph comes out in the colour that it is given.
fn picture(font: &pango::Font, glyph: &mut pango::GlyphString) -> Result<Option<(Bitmap, Rect)>> {
    let ink = glyph.extents(font).0;
    let ink =
        Rect::from_origin_size((f64::from(ink.x()), f64::from(ink.y())), (ink.width().into(), ink.height().into()));
    let bounds = ink.scale_from_origin(f64::from(pango::SCALE).recip()).expand();
    if bounds.is_zero_area() || bounds.size().max_side() > 1024.0 {
        return Ok(None);
    }
    let size = bounds.size() * PICTURE_SCALE;
    let mut surface = cairo::ImageSurface::create(cairo::Format::ARgb32, size.width as i32, size.height as i32)?;
    let context = cairo::Context::new(&surface)?;
    context.scale(PICTURE_SCALE, PICTURE_SCALE);
    context.set_source_rgb(1.0, 0.0, 1.0);
    context.move_to(-bounds.x0, -bounds.y0);
    pangocairo::functions::show_glyph_string(&context, font, glyph);
    drop(context);
    let data = surface.data().map_err(Error::invalid)?;
    let colors = || data.as_chunks().0.iter().map(|&pixel| Color::from_pixel(u32::from_ne_bytes(pixel)));
    if colors().all(|color| color.a == 0 || color == Color::rgba(255, 0, 255, color.a)) {
        return Ok(None);
    }
    let rgba = colors().flat_map(|Color { r, g, b, a }| [r, g, b, a]).collect();
    Ok(Some((Bitmap::from_rgba(size.width as u32, size.height as u32, rgba)?, bounds)))
}
