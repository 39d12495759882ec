//! Paints a stack of shapes onto the page's pixels, from the back to the front.
//!
//! Edges are hard, as the classic algorithms make them. Gradients, blurs and soft masks keep their
//! tones, with one value for each of the page's pixels.

use super::ROUNDING;
use crate::geometry::{Keep, corners, polygon};
use crate::prefetch::prefetch;
use crate::raster::blend::BlendMode;
use crate::raster::color::{fade, over, pack, unpack};
use crate::raster::pixel_tile::PixelTile;
use crate::raster::sampler::Sampling;
use crate::raster::shader::Shader;
use crate::raster::stencil::{Plane, Stencil};
use crate::raster::texture::Texture;
use crate::raster::{Pixel, Window};
use crate::render::blur::{Blurred, SourcePainter};
use crate::render::classic;
use crate::render::shading::Shading;
use crate::render::smooth::SmoothPainter;
use crate::render::target::Target;
use crate::render::tile::Ground;
use crate::scene::effect::Shadow;
use crate::scene::hairline::Hairline;
use crate::scene::mask;
use crate::scene::ops::{Compositing, Glyphs, Op};
use crate::scene::paint::PaintRef;
use crate::scene::soft_mask::SoftMask;
use crate::scene::stack::{Item, Part, Parts};
use crate::scene::text::run::{letters, pictures};
use crate::watch::Nobody;
use crate::{Bitmap, LineAlgorithm, Mode, Shape};
use fearless_simd::Level;
use kurbo::Affine;

/// A small shape takes less time to draw than to fetch from memory, so each is asked for this many turns
/// before its own.
const FETCH_AHEAD: usize = 6;
/// Tiles for layers are kept up to this many.
const MOST_SPARE: usize = 3;

/// What a thread reuses from tile to tile.
#[derive(Default)]
pub(in crate::render) struct PixelBuffers {
    spare: Vec<PixelTile>,
    stencil: Stencil,
}

/// Its targets have the page's pixels for their view. The pixels in hand are the stencil's window.
pub(super) struct StackPainter<'a> {
    pub buffers: &'a mut PixelBuffers,
    /// For patterns, masks and wide blurs, which have no classic algorithm.
    pub smooth: &'a mut SmoothPainter,
}

impl StackPainter<'_> {
    /// Gives `read` the page's pixels in `window`, which is at most a tile in size.
    pub fn paint(
        &mut self,
        target: &Target<'_>,
        window: Window,
        background: u32,
        ground: Option<Ground>,
        read: impl FnOnce(&PixelTile),
    ) {
        let mut tile = self.new_layer();
        self.buffers.stencil.move_to(window);
        let reach = ROUNDING + target.overhang;
        self.stack(target, &target.scene.stack(window.to_rect().inflate(reach, reach)), ground, &mut tile);
        tile.lay_over(self.smooth.level(), window.height(), background);
        read(&tile);
        self.give_back(tile);
    }

    fn window(&self) -> Window {
        self.buffers.stencil.window()
    }

    fn new_layer(&mut self) -> PixelTile {
        let mut layer = self.buffers.spare.pop().unwrap_or_default();
        layer.clear();
        layer
    }

    fn give_back(&mut self, layer: PixelTile) {
        if self.buffers.spare.len() < MOST_SPARE {
            self.buffers.spare.push(layer);
        }
    }

    fn stack(&mut self, target: &Target<'_>, items: &[Item<'_>], ground: Option<Ground>, tile: &mut PixelTile) {
        let mut parts = Parts(items);
        while !target.is_cancelled() {
            while let [Item::Shape { bounds, hairline: Some(line), .. }, ref rest @ ..] = *parts.0 {
                draw_hairline(line.unpack(bounds), LineAlgorithm::Bresenham, self.window(), tile);
                parts.0 = rest;
            }
            let Some(part) = parts.next() else { break };
            if let Some(Item::Shape { node, .. }) = parts.0.get(FETCH_AHEAD) {
                prefetch(&node.shape);
            }
            match part {
                Part::Shape(node, _) if !node.shape.has_layer() => self.ops(&node.shape, tile),
                _ => self.layer(target, part, ground, tile),
            }
        }
    }

    fn layer(&mut self, target: &Target<'_>, part: Part<'_>, ground: Option<Ground>, tile: &mut PixelTile) {
        let Some(compositing) = part.compositing() else { return };
        let mut layer = self.new_layer();
        let (effect, target) = &target.under_effect(compositing.effect);
        if effect.blur > 0.0 {
            self.behind(target, &mut layer, |painter, target| Blurred::shape(painter, target, part, effect.blur));
        } else {
            self.content(target, part, &mut layer);
        }
        if let Some(shadow) = effect.total_shadow() {
            let shadow = Shadow { offset: shadow.offset.round(), ..shadow };
            self.behind(target, &mut layer, |painter, target| Blurred::shadow(painter, target, part, shadow));
        }
        if let Some(mask) = compositing.soft_mask {
            self.soft_mask(target, mask, compositing.transform, &mut layer);
        }
        self.merge(&layer, &compositing, ground, tile);
        self.give_back(layer);
    }

    fn merge(&self, layer: &PixelTile, compositing: &Compositing<'_>, ground: Option<Ground>, tile: &mut PixelTile) {
        let opacity = (compositing.opacity * 255.0).round() as u8;
        if compositing.blend_mode == BlendMode::Normal {
            return tile.merge(layer, opacity);
        }
        let window = self.window();
        tile.change(window.width(), window.height(), |x, y, pixel| {
            let source = fade(layer.row(y)[x], opacity);
            if source == 0 {
                return pixel;
            }
            let ground = ground.filter(|ground| ground.window.contains(pixel_of(window, x, y)));
            let backdrop = over(pixel, ground.map_or(0, |ground| ground.color.to_pixel()));
            pack(compositing.blend_mode.apply(unpack(source), unpack(backdrop)))
        });
    }

    /// Paints a shape and clips it, or paints a group's members, onto an empty `layer`.
    fn content(&mut self, target: &Target<'_>, part: Part<'_>, layer: &mut PixelTile) {
        let node = match part {
            Part::Group(_, items) => return self.stack(target, items, None, layer),
            Part::Shape(node, _) => node,
        };
        self.ops(&node.shape, layer);
        let (Some(compositing), stencil) = (part.compositing(), &mut self.buffers.stencil) else { return };
        let near = stencil.window().to_rect().inflate(ROUNDING, ROUNDING);
        for clip in mask::bearing_on(compositing.clips, compositing.transform, near) {
            classic::region(clip.region(), compositing.transform, stencil);
            if clip.keep == Keep::Inside {
                stencil.invert();
            }
            layer.erase(stencil);
        }
    }

    /// Puts a blurred picture behind what `layer` holds. `blur` makes it for one tile of the grid.
    fn behind(&mut self, target: &Target<'_>, layer: &mut PixelTile, blur: impl Fn(&mut Self, &Target<'_>) -> Blurred) {
        let window = self.window();
        for target in target.on_each_tile(window.to_rect()) {
            let blurred = blur(self, &target);
            let bounds = blurred.bounds().expand();
            layer.change(window.width(), window.height(), |x, y, pixel| {
                let point = pixel_of(window, x, y).center() - target.tile.origin();
                if bounds.contains(point) { over(pixel, pack(blurred.at(point))) } else { pixel }
            });
        }
    }

    fn soft_mask(&mut self, target: &Target<'_>, mask: &SoftMask, transform: Affine, layer: &mut PixelTile) {
        let window = self.window();
        let mut painted = Texture::transparent(window);
        if let Some(inner) = target.within(mask.artwork(), transform * mask.transform()) {
            for inner in inner.on_each_tile(window.to_rect()) {
                let place = Window::around(inner.window.to_rect() + inner.tile.origin());
                self.smooth.render(&inner, 0, None, &mut painted.rows_mut(place));
            }
        }
        layer.change(window.width(), window.height(), |x, y, pixel| {
            let strength = mask.kind().strength(unpack(painted.pixel(pixel_of(window, x, y))));
            fade(pixel, (strength * 255.0 + 0.5) as u8)
        });
    }

    fn ops(&mut self, shape: &Shape, tile: &mut PixelTile) {
        for op in shape.ops() {
            match op {
                Op::Stroke(stroke) => match Hairline::of_stroke(&stroke) {
                    Some(line) => draw_hairline(line, stroke.line_algorithm, self.window(), tile),
                    None => {
                        classic::stroke(&stroke, &mut self.buffers.stencil, Nobody);
                        self.paint_stencil(stroke.paint, stroke.outline.transform, tile);
                    }
                },
                Op::Fill(fill) => {
                    classic::fill(&fill, &mut self.buffers.stencil, Nobody);
                    self.paint_stencil(fill.paint, fill.outline.transform, tile);
                }
                Op::Glyphs(glyphs) => self.glyphs(&glyphs, tile),
                Op::Image(image) => {
                    classic::area(image.outline, &mut self.buffers.stencil);
                    self.picture(image.bitmap, *image.outline.transform, Sampling::Nearest, tile);
                }
            }
        }
    }

    fn paint_stencil(&mut self, paint: PaintRef<'_>, own: &Affine, tile: &mut PixelTile) {
        let (window, stencil) = (self.window(), &mut self.buffers.stencil);
        if let PaintRef::Color(color) = paint {
            let pixel = color.to_pixel();
            return tile.paint(stencil, |_, _| pixel);
        }
        let shading = Shading::new(paint, *own, window.to_rect(), Sampling::Nearest, self.smooth);
        tile.paint(stencil, |x, y| pack(shading.at(pixel_of(window, x, y).center())));
    }

    fn picture(&mut self, bitmap: &Bitmap, transform: Affine, sampling: Sampling, tile: &mut PixelTile) {
        let (window, sampler) = (self.window(), bitmap.sampler(transform, sampling));
        tile.paint(&mut self.buffers.stencil, |x, y| pack(sampler.at(pixel_of(window, x, y).center())));
    }

    fn glyphs(&mut self, glyphs: &Glyphs<'_>, tile: &mut PixelTile) {
        let run = glyphs.text.glyphs(Mode::Pixel);
        let to_page = run.under(classic::text_transform(glyphs.outline));
        for (color, stretch) in run.stretches() {
            for (bitmap, transform) in pictures(stretch, to_page) {
                classic::region(&polygon::to_path(&[corners(bitmap.rect())]), transform, &mut self.buffers.stencil);
                self.picture(bitmap, transform, Sampling::Smooth, tile);
            }
            classic::letters(&letters(stretch, to_page), &mut self.buffers.stencil);
            self.paint_stencil(color.map_or(glyphs.paint, PaintRef::Color), glyphs.outline.transform, tile);
        }
    }
}

impl SourcePainter for StackPainter<'_> {
    const IS_CLASSIC: bool = true;

    fn level(&self) -> Level {
        self.smooth.level()
    }

    fn paint_source(&mut self, target: &Target<'_>, part: Part<'_>, rows: &mut [&mut [u32]]) {
        let offset = target.view.translation();
        if target.view != Affine::translate(offset) {
            return self.smooth.paint_source(target, part, rows); // It is reduced.
        }
        let on_page = target.window.to_rect() + target.tile.origin() - offset;
        let window = Window::around(on_page);
        if window.to_rect() != on_page {
            return; // It is beyond the pixels that can be counted.
        }
        let mut page = Target::new(target.scene, Affine::IDENTITY, 1.0);
        page.effect_depth = target.effect_depth;
        let (outer, mut layer) = (self.window(), self.new_layer());
        self.buffers.stencil.move_to(window);
        self.content(&page, part, &mut layer);
        self.buffers.stencil.move_to(outer);
        for (y, row) in rows.iter_mut().enumerate() {
            row.copy_from_slice(&layer.row(y)[..row.len()]);
        }
        self.give_back(layer);
    }
}

/// The page's pixel in column `x` and row `y` of `window`.
#[inline]
fn pixel_of(window: Window, x: usize, y: usize) -> Pixel {
    Pixel::new(window.x0 + x as i32, window.y0 + y as i32)
}

/// A hairline needs neither the brush nor the stencil.
#[inline(always)]
fn draw_hairline(line: Hairline, algorithm: LineAlgorithm, window: Window, tile: &mut PixelTile) {
    let pixel = line.color.to_pixel();
    if algorithm != LineAlgorithm::Bresenham || !tile.try_line(line.from, line.to, window, pixel) {
        classic::line(algorithm, line.from, line.to, window, Nobody, |dot| {
            tile.put(dot.pixel.x - window.x0, dot.pixel.y - window.y0, pixel)
        });
    }
}
