//! Paints the operations of one shape in smooth mode.

use super::SmoothPainter;
use crate::geometry::corners;
use crate::geometry::flatten::Flattener;
use crate::geometry::path_sink::PathSink;
use crate::raster::sampler::Sampling;
use crate::raster::smooth_tile::SmoothTile;
use crate::render::shading::Shading;
use crate::render::target::Target;
use crate::render::tile::WHOLE;
use crate::scene::ops::{Compositing, Glyphs, Op, Quality};
use crate::scene::paint::PaintRef;
use crate::scene::stroke::{Stroke, Tracing};
use crate::scene::text::run::{Placed, pictures};
use crate::{Bitmap, FillRule, Mode, Shape};
use kurbo::{Affine, Point};

/// How far, in pixels, the chords of a filled curve may stray. They all cut inside it, so this
/// decides how much area a small shape loses.
const FILL_TOLERANCE: f64 = 0.025;
/// The same for strokes, where what one side loses the other gains.
const STROKE_TOLERANCE: f64 = 0.1;
/// The sizes, in pixels, at which upright text is fitted to the rows of pixels. Below them it cannot be
/// read anyway, and above them its strokes are thick enough to look sharp as they fall.
const FITTED_SIZES: std::ops::RangeInclusive<f64> = 6.0..=20.0;

impl SmoothPainter {
    #[inline]
    pub(super) fn ops(&mut self, target: &Target<'_>, shape: &Shape, tile: &mut SmoothTile) {
        let mut quality = shape.quality();
        quality.is_crisp &= target.allows_crisp;
        for op in shape.ops().rev() {
            match op {
                Op::Fill(fill) => {
                    let shading = self.shading(target, fill.paint, fill.outline.transform, quality);
                    let mut sink = Flattener::new(&mut self.contours, FILL_TOLERANCE, WHOLE.to_rect());
                    fill.outline.trace(target.to_tile, FILL_TOLERANCE / 4.0, &mut sink);
                    self.coverage.contours(&self.contours, quality.is_crisp);
                    self.paint(&shading, fill.rule, 1.0, tile);
                }
                Op::Stroke(stroke) => self.stroke(target, &stroke.at_zoom(target.zoom), quality, tile),
                Op::Glyphs(glyphs) => self.glyphs(target, &glyphs, quality, tile),
                Op::Image(image) => self.image(image.bitmap, target.to_tile * *image.outline.transform, quality, tile),
            }
        }
    }

    /// Keeps only what the clips leave of `layer`.
    pub(super) fn clip(
        &mut self,
        target: &Target<'_>,
        compositing: &Compositing<'_>,
        quality: Quality,
        layer: &mut SmoothTile,
    ) {
        for clip in compositing.clips {
            Flattener::new(&mut self.contours, FILL_TOLERANCE, WHOLE.to_rect())
                .path(&clip.region, target.to_tile * compositing.transform);
            self.coverage.contours(&self.contours, quality.is_crisp && target.allows_crisp);
            layer.mask(&mut self.coverage, clip.keep);
        }
    }

    /// This comes before the outline is traced, because painting a pattern's cell uses the same buffers.
    #[inline]
    fn shading<'a>(&mut self, target: &Target<'_>, paint: PaintRef<'a>, own: &Affine, quality: Quality) -> Shading<'a> {
        match paint {
            PaintRef::Color(color) => Shading::Color(color.to_unit()),
            _ => Shading::new(paint, target.to_tile * *own, target.window.to_rect(), quality.sampling, self),
        }
    }

    /// Paints the outline that the coverage holds.
    #[inline]
    fn paint(&mut self, shading: &Shading<'_>, rule: FillRule, strength: f32, tile: &mut SmoothTile) {
        let coverage = &mut self.coverage;
        match shading {
            &Shading::Color([r, g, b, a]) => tile.fill(coverage, rule, [r, g, b, a * strength]),
            Shading::Gradient(shader) => tile.fill_shaded(coverage, rule, shader, strength),
            Shading::Picture { sampler, opacity } => tile.fill_shaded(coverage, rule, sampler, strength * opacity),
            Shading::Shapes { sampler, opacity } => tile.fill_shaded(coverage, rule, sampler, strength * opacity),
        }
    }

    fn stroke(&mut self, target: &Target<'_>, stroke: &Stroke<'_>, quality: Quality, tile: &mut SmoothTile) {
        let shading = self.shading(target, stroke.paint, stroke.outline.transform, quality);
        let tracing = Tracing {
            view: target.to_tile,
            scale: target.scale,
            thinnest: if quality.is_crisp { 1.0 } else { 0.0 },
            window: WHOLE.to_rect(),
            curve_tolerance: STROKE_TOLERANCE / 4.0,
            chord_tolerance: STROKE_TOLERANCE,
            round_tolerance: STROKE_TOLERANCE / 2.0,
        };
        let strength = stroke.trace(&tracing, &mut self.strokes, |ring| self.coverage.ring(ring, quality.is_crisp));
        self.paint(&shading, FillRule::NonZero, strength, tile);
    }

    fn image(&mut self, bitmap: &Bitmap, to_tile: Affine, quality: Quality, tile: &mut SmoothTile) {
        if to_tile.inverse().is_finite() {
            self.coverage.ring(&corners(bitmap.rect()).map(|corner| to_tile * corner), quality.is_crisp);
            tile.fill_shaded(&mut self.coverage, FillRule::NonZero, &bitmap.sampler(to_tile, quality.sampling), 1.0);
        }
    }

    fn glyphs(&mut self, target: &Target<'_>, glyphs: &Glyphs<'_>, quality: Quality, tile: &mut SmoothTile) {
        let run = glyphs.text.glyphs(Mode::Smooth);
        let to_tile = run.under(target.to_tile * *glyphs.outline.transform);
        for (color, stretch) in run.stretches().rev().filter(|(_, stretch)| !stretch.is_empty()) {
            let paint = color.map_or(glyphs.paint, PaintRef::Color);
            let shading = self.shading(target, paint, glyphs.outline.transform, quality);
            self.trace_letters(stretch, to_tile, !glyphs.meets_stroke && target.allows_crisp);
            self.coverage.contours(&self.contours, quality.is_crisp);
            self.paint(&shading, FillRule::NonZero, 1.0, tile);
            for (bitmap, place) in pictures(stretch, to_tile) {
                self.image(bitmap, place, Quality { sampling: Sampling::Smooth, ..quality }, tile);
            }
        }
    }

    /// Flattens those glyphs that touch the tile and are not pictures.
    fn trace_letters(&mut self, stretch: &[Placed], to_tile: Affine, may_fit: bool) {
        let [_, turn, slant, height, ..] = to_tile.as_coeffs();
        let is_upright = turn == 0.0 && slant == 0.0 && height > 0.0;
        let mut sink = Flattener::new(&mut self.contours, FILL_TOLERANCE, WHOLE.to_rect());
        for placed in stretch.iter().filter(|placed| placed.glyph.picture.is_none()) {
            let (glyph, place) = (&*placed.glyph, placed.under(to_tile));
            if !place.transform_rect_bbox(glyph.bounds).overlaps(WHOLE.inflate(2).to_rect()) {
                continue;
            }
            if !(may_fit && is_upright && FITTED_SIZES.contains(&(glyph.em * height))) {
                sink.path(&glyph.outline, place);
                continue;
            }
            self.grid_fit.fit(&glyph.bars, height);
            // The nudge rounds a baseline on a pixel's middle the same way in every tile.
            let baseline = (place.translation().y + 0.499_999).floor();
            let fitted = |point: Point| Point::new((place * point).x, baseline + self.grid_fit.moved(point.y * height));
            sink.mapped_path(&glyph.outline, fitted);
        }
    }
}
