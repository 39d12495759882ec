//! The glyphs of a text, each in its place.

use super::glyph::{Glyph, Glyphs};
use super::layout::Layout;
use crate::Result;
use crate::geometry::path_sink::PathSink;
use kurbo::{Affine, Rect, Vec2};
use std::sync::Arc;

#[derive(Debug)]
struct Placed {
    glyph: Arc<Glyph>,
    /// In Pango's units.
    x: i32,
    y: i32,
}

#[derive(Debug)]
pub(crate) struct GlyphRun {
    glyphs: Box<[Placed]>,
    /// The text's units for each of the layout's pixels.
    scale: f64,
}

impl GlyphRun {
    pub(super) fn new(layout: &Layout) -> Result<Self> {
        let mut glyphs = Vec::with_capacity(layout.pango.character_count() as usize);
        Glyphs::with(|known| -> Result<()> {
            for run in layout.runs() {
                let (font, string) = (run.item.item().analysis().font(), run.item.glyph_string());
                let mut x = run.x;
                for info in string.glyph_info() {
                    let place = info.geometry();
                    if let Some(glyph) = known.get(&font, info, layout.is_hinted)? {
                        let y = run.baseline.saturating_add(place.y_offset());
                        glyphs.push(Placed { glyph, x: x.saturating_add(place.x_offset()), y });
                    }
                    x = x.saturating_add(place.width());
                }
            }
            Ok(())
        })?;
        Ok(Self { glyphs: glyphs.into(), scale: layout.scale })
    }

    /// Each glyph, and the transform from its coordinates to those that `transform` takes the text's to.
    #[inline]
    pub fn placed(&self, transform: Affine) -> impl Iterator<Item = (&Glyph, Affine)> {
        let transform = transform.pre_scale(self.scale);
        self.glyphs.iter().map(move |placed| {
            let at = Vec2::new(placed.x.into(), placed.y.into()) / f64::from(pango::SCALE);
            (&*placed.glyph, transform.pre_translate(at))
        })
    }

    pub fn trace(&self, transform: Affine, sink: &mut impl PathSink) {
        for (glyph, place) in self.placed(transform) {
            sink.path(&glyph.outline, place);
        }
    }

    /// `frame`, grown to hold every glyph.
    pub(super) fn around(&self, frame: Rect) -> Rect {
        let boxes = self.placed(Affine::IDENTITY).map(|(glyph, place)| place.transform_rect_bbox(glyph.bounds));
        boxes.fold(frame, |all, one| all.union(one))
    }

    pub fn point_count(&self) -> usize {
        self.glyphs.iter().map(|placed| placed.glyph.outline.elements().len()).sum()
    }

    /// The memory beyond the value itself, without the glyphs, which are shared.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.glyphs)
    }
}
