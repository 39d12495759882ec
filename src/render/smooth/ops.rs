//! Paints the operations of one shape in smooth mode.

use super::SmoothPainter;
use super::letters::Setting;
use crate::geometry::corners;
use crate::raster::edge_list::Filler;
use crate::raster::sampler::Sampling;
use crate::raster::smooth_tile::SmoothTile;
use crate::raster::upright::Upright;
use crate::render::outline_indices::index_of;
use crate::render::shading::Shading;
use crate::render::target::Target;
use crate::render::tile::WHOLE;
use crate::scene::Node;
use crate::scene::mask;
use crate::scene::ops::{Compositing, Glyphs, Op, Quality};
use crate::scene::outline_index::OutlineIndex;
use crate::scene::paint::PaintRef;
use crate::scene::stroke::{Shortcut, Stroke, Tracing};
use crate::scene::text::run::pictures;
use crate::{Bitmap, FillRule, Mode};
use kurbo::Affine;
use std::sync::Arc;

/// How far, in pixels, the chords of a filled curve may stray.
pub(super) const FILL_TOLERANCE: f64 = 0.025;
/// The same for strokes, where what one side loses the other gains.
const STROKE_TOLERANCE: f64 = 0.1;

/// What holds for all the operations of one shape.
#[derive(Clone, Copy)]
struct Coat<'a> {
    quality: Quality,
    opacity: f32,
    /// For a long outline that is partly out of sight.
    index: Option<&'a OutlineIndex>,
}

impl SmoothPainter {
    #[inline]
    pub(super) fn ops(&mut self, target: &Target<'_>, node: &Arc<Node>, opacity: f32, tile: &mut SmoothTile) {
        let shape = &node.shape;
        let mut quality = shape.quality();
        quality.is_crisp &= target.allows_crisp;
        let is_cut = || !target.seen().contains_rect(target.place(node.bounds.to_rect()));
        let index = (OutlineIndex::suits(&shape.geometry) && is_cut()).then(|| index_of(node)).flatten();
        let coat = Coat { quality, opacity, index: index.as_deref() };
        for op in shape.ops().rev() {
            match op {
                Op::Fill(fill) => {
                    let shading = self.shading(target, fill.paint, fill.outline.transform, quality);
                    let (edges, seen) = (&mut self.coverage.edges, target.seen());
                    Filler::fill(edges, FILL_TOLERANCE, seen, quality.is_crisp, |sink| match coat.index {
                        Some(index) => index.trace(&shape.geometry, target.to_tile * shape.transform, seen, sink),
                        None => fill.outline.trace(target.to_tile, FILL_TOLERANCE / 4.0, sink),
                    });
                    self.paint(&shading, fill.rule, opacity, tile);
                }
                Op::Stroke(stroke) => self.stroke(target, &stroke.at_zoom(target.zoom), coat, tile),
                Op::Glyphs(glyphs) => self.glyphs(target, &glyphs, coat, tile),
                Op::Image(image) => self.image(image.bitmap, target.to_tile * *image.outline.transform, coat, tile),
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
        let (place, seen) = (target.to_tile * compositing.transform, target.seen());
        for clip in mask::bearing_on(compositing.clips, place, seen) {
            let is_crisp = quality.is_crisp && target.allows_crisp;
            Filler::fill(&mut self.coverage.edges, FILL_TOLERANCE, seen, is_crisp, |sink| {
                clip.trace(place, seen, sink)
            });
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

    fn stroke(&mut self, target: &Target<'_>, stroke: &Stroke<'_>, coat: Coat<'_>, tile: &mut SmoothTile) {
        let quality = coat.quality;
        let shading = self.shading(target, stroke.paint, stroke.outline.transform, quality);
        let tracing = Tracing {
            view: target.to_tile,
            scale: target.scale,
            thinnest: if quality.is_crisp { 1.0 } else { 0.0 },
            window: WHOLE.to_rect(),
            shortcut: coat.index.map(|index| Shortcut { index, window: target.seen() }),
            curve_tolerance: STROKE_TOLERANCE / 4.0,
            chord_tolerance: STROKE_TOLERANCE,
            round_tolerance: STROKE_TOLERANCE / 2.0,
        };
        let strength =
            stroke.trace(&tracing, &mut self.strokes, |ring| self.coverage.edges.ring(ring, quality.is_crisp));
        self.paint(&shading, FillRule::NonZero, strength * coat.opacity, tile);
    }

    fn image(
        &mut self,
        bitmap: &Bitmap,
        to_tile: Affine,
        Coat { quality, opacity, .. }: Coat<'_>,
        tile: &mut SmoothTile,
    ) {
        if !to_tile.inverse().is_finite() {
            return;
        }
        self.coverage.edges.ring(&corners(bitmap.rect()).map(|corner| to_tile * corner), quality.is_crisp);
        let sampler = bitmap.sampler(to_tile, quality.sampling);
        match Upright::new(&sampler).filter(|_| opacity == 1.0) {
            Some(picture) => tile.fill_upright(&mut self.coverage, picture, &sampler),
            None => tile.fill_shaded(&mut self.coverage, FillRule::NonZero, &sampler, opacity),
        }
    }

    fn glyphs(&mut self, target: &Target<'_>, glyphs: &Glyphs<'_>, coat: Coat<'_>, tile: &mut SmoothTile) {
        let run = glyphs.text.glyphs(Mode::Smooth);
        let to_view = run.under(target.view * *glyphs.outline.transform);
        let setting = Setting {
            to_view,
            origin: target.tile.origin(),
            may_fit: !glyphs.meets_stroke && target.allows_crisp,
            is_crisp: coat.quality.is_crisp,
        };
        for (color, stretch) in run.stretches().rev().filter(|(_, stretch)| !stretch.is_empty()) {
            let paint = color.map_or(glyphs.paint, PaintRef::Color);
            let shading = self.shading(target, paint, glyphs.outline.transform, coat.quality);
            let has_outlines = self.letters.cover(stretch, &setting, &mut self.coverage);
            if let (&Shading::Color([r, g, b, a]), false) = (&shading, has_outlines) {
                tile.print(&mut self.letters.stamps, [r, g, b, a * coat.opacity]);
            } else {
                self.coverage.add_stamps(self.level, &mut self.letters.stamps);
                self.paint(&shading, FillRule::NonZero, coat.opacity, tile);
            }
            for (bitmap, place) in pictures(stretch, to_view.then_translate(-setting.origin)) {
                self.image(
                    bitmap,
                    place,
                    Coat { quality: Quality { sampling: Sampling::Smooth, ..coat.quality }, ..coat },
                    tile,
                );
            }
        }
    }
}
