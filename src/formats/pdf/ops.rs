//! The operations of one shape, through Cairo.

use super::{Painter, matrix};
use crate::geometry::polygon;
use crate::paint::Sampling;
use crate::scene::ops::{Glyphs, Op};
use crate::scene::paint::PaintRef;
use crate::scene::stroke::Stroke;
use crate::scene::text::run::{letters, pictures};
use crate::{Bitmap, Cap, Color, FillRule, Join, Mode, Result, Shape};
use kurbo::Affine;

const TOLERANCE: f64 = 1e-3;
/// The font sizes, in the device's units, that Cairo is given as text. FreeType refuses a size past
/// 32,767 pixels, also at a printer's 300 dpi, and Cairo then never uses that font again in the process.
const TEXT_SIZES: std::ops::RangeInclusive<f64> = 0.01..=7_800.0;

impl Painter<'_> {
    pub(super) fn ops(&mut self, shape: &Shape) -> Result<()> {
        let (quality, own) = (shape.quality(), shape.transform);
        // Cairo refuses a transform that squashes flat, and nothing would show.
        let is_flat = own.determinant().abs() < 1e-18;
        for op in shape.ops() {
            self.context.save()?;
            if quality.is_crisp {
                self.context.set_antialias(cairo::Antialias::None);
            }
            match op {
                Op::Image(_) | Op::Glyphs(_) if is_flat => {}
                Op::Stroke(stroke) if is_flat && stroke.pen.is_stretched => {}
                Op::Image(image) => self.image(image.bitmap, own, quality.sampling)?,
                Op::Glyphs(glyphs) => self.glyphs(&glyphs, quality.sampling)?,
                Op::Fill(fill) => self.with_paint(fill.paint, own, quality.sampling, |painter| {
                    painter.fill(&fill.outline.to_path(TOLERANCE), fill.rule)
                })?,
                Op::Stroke(stroke) => self.stroke(&stroke, quality.sampling)?,
            }
            self.context.restore()?;
        }
        Ok(())
    }

    /// Has `draw` draw in `paint`, for a shape that `own` places.
    fn with_paint(
        &mut self,
        paint: PaintRef<'_>,
        own: Affine,
        sampling: Sampling,
        draw: impl FnOnce(&Self) -> Result<()>,
    ) -> Result<()> {
        let opacity = self.set_paint(paint, own, sampling)?;
        self.faded(opacity, |painter| draw(painter))
    }

    pub(super) fn image(&mut self, bitmap: &Bitmap, transform: Affine, sampling: Sampling) -> Result<()> {
        let (source, to_bitmap) = self.picture_source(bitmap, sampling)?;
        source.set_matrix(matrix(to_bitmap.inverse()));
        self.context.save()?;
        self.context.transform(matrix(transform));
        // On a surface of pixels, as in a print preview, an enlarged picture would fade out toward its edges.
        if self.context.target().type_() != cairo::SurfaceType::Pdf {
            source.set_extend(cairo::Extend::Pad);
            self.context.new_path();
            self.context.rectangle(0.0, 0.0, bitmap.width().into(), bitmap.height().into());
            self.context.clip();
        }
        self.context.set_source(source)?;
        self.context.paint()?;
        Ok(self.context.restore()?)
    }

    fn glyphs(&mut self, glyphs: &Glyphs<'_>, sampling: Sampling) -> Result<()> {
        let (text, own) = (glyphs.text, *glyphs.outline.transform);
        let (longest, shortest) = self.device_stretch(own);
        let is_fit = |size: f64| TEXT_SIZES.contains(&(size * longest)) && TEXT_SIZES.contains(&(size * shortest));
        // A faded pattern would fade the spans that have colours of their own too.
        let is_mixed = text.spans().iter().any(|span| span.color.is_some());
        let is_faded_pattern = matches!(glyphs.paint, PaintRef::Pattern(pattern) if pattern.opacity() < 1.0);
        if !text.sizes().all(is_fit) || (is_mixed && is_faded_pattern) {
            return self.glyph_outlines(glyphs, sampling);
        }
        let layout = text.layout(Mode::Smooth);
        self.with_paint(glyphs.paint, own, sampling, |painter| {
            painter.context.transform(matrix(own.pre_translate(layout.corner).pre_scale(layout.scale)));
            painter.context.move_to(0.0, 0.0);
            pangocairo::functions::show_layout(painter.context, &layout.pango);
            Ok(())
        })
    }

    fn glyph_outlines(&mut self, glyphs: &Glyphs<'_>, sampling: Sampling) -> Result<()> {
        let (run, own) = (glyphs.text.glyphs(Mode::Smooth), *glyphs.outline.transform);
        for (color, stretch) in run.stretches() {
            for (bitmap, place) in pictures(stretch, run.under(own)) {
                if place.determinant().abs() >= 1e-18 {
                    self.image(bitmap, place, Sampling::Smooth)?;
                }
            }
            let letters = letters(stretch, run.under(own));
            let paint = color.map_or(glyphs.paint, PaintRef::Color);
            self.with_paint(paint, own, sampling, |painter| painter.fill(&letters, FillRule::NonZero))?;
        }
        Ok(())
    }

    fn stroke(&mut self, stroke: &Stroke<'_>, sampling: Sampling) -> Result<()> {
        let own = *stroke.outline.transform;
        if stroke.has_pressure() {
            let ink = stroke.to_filled_path();
            return self.with_paint(stroke.paint, own, sampling, |painter| painter.fill(&ink, FillRule::NonZero));
        }
        let (space, pen) = (stroke.scene_space(), stroke.pen);
        let (shaft, heads) = stroke.shaft_and_heads(&space, TOLERANCE);
        let draw = |painter: &Self| {
            let context = painter.context;
            context.transform(matrix(space.after.unwrap_or_default()));
            context.set_line_width(pen.width * space.scale);
            context.set_miter_limit(pen.miter_limit);
            let dashes: Vec<f64> = pen.dashes.iter().map(|length| length * space.scale).collect();
            context.set_dash(&dashes, pen.dash_phase() * space.scale);
            context.set_line_cap(match pen.cap {
                Cap::Butt => cairo::LineCap::Butt,
                Cap::Round => cairo::LineCap::Round,
                Cap::Square => cairo::LineCap::Square,
            });
            context.set_line_join(match pen.join {
                Join::Miter => cairo::LineJoin::Miter,
                Join::Round => cairo::LineJoin::Round,
                Join::Bevel => cairo::LineJoin::Bevel,
            });
            if !heads.is_empty() {
                painter.fill(&polygon::to_path(&heads), FillRule::NonZero)?;
            }
            painter.path(&shaft);
            Ok(context.stroke()?)
        };
        match stroke.paint {
            // Shaft and heads overlap, so they are faded together.
            PaintRef::Color(color) if !heads.is_empty() => {
                self.set_color(Color { a: 255, ..color });
                self.faded(color.to_unit()[3], |painter| draw(painter))
            }
            paint => self.with_paint(paint, own, sampling, draw),
        }
    }
}
