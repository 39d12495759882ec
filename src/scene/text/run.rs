//! The glyphs of a text, each in its place.

use super::glyph::{Glyph, Glyphs};
use super::layout::{Layout, Run};
use super::span::{Span, span_at};
use crate::geometry::path_sink::PathSink;
use crate::prefetch::prefetch;
use crate::{Bitmap, Color, Result};
use kurbo::{Affine, BezPath, Point, Rect, Shape as _, Vec2};
use pango::prelude::*;
use std::sync::Arc;

#[derive(Debug)]
pub(crate) struct Placed {
    pub glyph: Arc<Glyph>,
    /// In Pango's units.
    x: i32,
    y: i32,
}

impl Placed {
    /// From the glyph's coordinates to those that `transform` takes the layout's to.
    #[inline]
    pub fn under(&self, transform: Affine) -> Affine {
        transform.pre_translate(self.origin().to_vec2())
    }

    /// The start of its baseline in the layout.
    #[inline]
    pub fn origin(&self) -> Point {
        (Vec2::new(self.x.into(), self.y.into()) / f64::from(pango::SCALE)).to_point()
    }
}

/// The outlines of those glyphs that are not pictures, where `transform` puts their layout.
pub(crate) fn letters(stretch: &[Placed], transform: Affine) -> BezPath {
    let mut path = BezPath::new();
    trace_letters(stretch, transform, &mut path);
    path
}

fn trace_letters(stretch: &[Placed], transform: Affine, sink: &mut impl PathSink) {
    for placed in stretch.iter().filter(|placed| placed.glyph.picture.is_none()) {
        sink.path(&placed.glyph.outline, placed.under(transform));
    }
}

/// The other glyphs, each with the transform of its pixels.
pub(crate) fn pictures(stretch: &[Placed], transform: Affine) -> impl Iterator<Item = (&Bitmap, Affine)> {
    stretch.iter().filter_map(move |placed| {
        let (bitmap, place) = placed.glyph.placed_picture()?;
        Some((bitmap, placed.under(transform) * place))
    })
}

/// From the glyph `first` on, a text has this colour, or if it is `None` the shape's paint.
#[derive(Debug)]
struct ColorChange {
    first: usize,
    color: Option<Color>,
}

#[derive(Debug)]
pub(crate) struct GlyphRun {
    glyphs: Box<[Placed]>,
    colors: Box<[ColorChange]>,
    /// The text's units for each of the layout's pixels.
    scale: f64,
    corner: Vec2,
}

impl GlyphRun {
    pub(super) fn new(layout: &Layout) -> Result<Self> {
        let mut glyphs = Vec::with_capacity(layout.pango.character_count() as usize);
        let mut colors: Vec<ColorChange> = Vec::new();
        for run in layout.runs() {
            let span = span_at(&layout.spans, run.item.item().offset() as usize);
            let color = span.and_then(|span| span.color);
            if color != colors.last().and_then(|change| change.color) {
                colors.push(ColorChange { first: glyphs.len(), color });
            }
            let first = glyphs.len();
            Glyphs::with(|known| place_glyphs(&run, layout, known, &mut glyphs))?;
            if let Some(span) = span.filter(|span| span.underline || span.strikethrough) {
                // A rule that ran the other way round would cut holes where it crosses a letter.
                let is_clockwise = glyphs[first..].iter().map(|placed| placed.glyph.outline.area()).sum::<f64>() > 0.0;
                glyphs.extend(rules(&run, span, is_clockwise));
            }
        }
        Ok(Self { glyphs: glyphs.into(), colors: colors.into(), scale: layout.scale, corner: layout.corner })
    }

    /// From the layout's pixels to the coordinates that `transform` takes the text's to.
    #[inline]
    pub fn under(&self, transform: Affine) -> Affine {
        transform.pre_translate(self.corner).pre_scale(self.scale)
    }

    /// The stretches of glyphs that have one colour, or if that is `None` the shape's paint.
    pub fn stretches(&self) -> impl DoubleEndedIterator<Item = (Option<Color>, &[Placed])> {
        (0..=self.colors.len()).map(|index| {
            let change = index.checked_sub(1).map(|before| &self.colors[before]);
            let end = self.colors.get(index).map_or(self.glyphs.len(), |next| next.first);
            (change.and_then(|change| change.color), &self.glyphs[change.map_or(0, |change| change.first)..end])
        })
    }

    /// Gives `sink` the outlines. That of a glyph which is a picture is its box.
    pub fn trace(&self, transform: Affine, sink: &mut impl PathSink) {
        let transform = self.under(transform);
        for placed in &self.glyphs {
            sink.path(&placed.glyph.outline, placed.under(transform));
        }
    }

    /// As [`trace`](Self::trace), without the glyphs that are pictures.
    pub fn trace_letters(&self, transform: Affine, sink: &mut impl PathSink) {
        trace_letters(&self.glyphs, self.under(transform), sink);
    }

    /// `frame`, grown to hold every glyph.
    pub(super) fn around(&self, frame: Rect) -> Rect {
        let transform = self.under(Affine::IDENTITY);
        let boxes = self.glyphs.iter().map(|placed| placed.under(transform).transform_rect_bbox(placed.glyph.bounds));
        boxes.fold(frame, |all, one| all.union(one))
    }

    /// Starts to load the first glyphs' places.
    #[inline]
    pub fn prefetch(&self) {
        prefetch(&self.glyphs[..self.glyphs.len().min(32)]);
    }

    pub fn has_pictures(&self) -> bool {
        self.glyphs.iter().any(|placed| placed.glyph.picture.is_some())
    }

    pub fn point_count(&self) -> usize {
        self.glyphs.iter().map(|placed| placed.glyph.outline.elements().len()).sum()
    }

    /// The memory beyond the value itself, without the glyphs, which are shared.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.glyphs) + size_of_val(&*self.colors)
    }
}

fn place_glyphs(run: &Run, layout: &Layout, known: &mut Glyphs, out: &mut Vec<Placed>) -> Result<()> {
    let (font, string) = (run.item.item().analysis().font(), run.item.glyph_string());
    let mut x = run.x;
    for info in string.glyph_info() {
        let place = info.geometry();
        if let Some(glyph) = known.get(&font, info, layout)? {
            let y = run.baseline.saturating_add(place.y_offset());
            out.push(Placed { glyph, x: x.saturating_add(place.x_offset()), y });
        }
        x = x.saturating_add(place.width());
    }
    Ok(())
}

/// The lines under and through a run, where its font puts them.
fn rules(run: &Run, span: &Span, is_clockwise: bool) -> impl Iterator<Item = Placed> {
    let font = run.item.item().analysis().font();
    let (metrics, width) = (font.metrics(None), run.item.glyph_string().width());
    let under = span.underline.then(|| (metrics.underline_position(), metrics.underline_thickness()));
    let through = span.strikethrough.then(|| (metrics.strikethrough_position(), metrics.strikethrough_thickness()));
    under.into_iter().chain(through).map(move |(height, thickness)| {
        let rect = Rect::new(0.0, (-height).into(), width.into(), (thickness - height).into());
        let glyph = Glyph::rule(rect.scale_from_origin(f64::from(pango::SCALE).recip()), is_clockwise, &font);
        Placed { glyph: Arc::new(glyph), x: run.x, y: run.baseline }
    })
}
