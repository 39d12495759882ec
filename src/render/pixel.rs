//! Paints shapes onto a tile in pixel mode, and enlarges or shrinks the page's pixels to the view.

use super::classic;
use super::tile::Job;
use crate::geometry::Keep;
use crate::raster::pixel_tile::PixelTile;
use crate::raster::stencil::Stencil;
use crate::raster::{Pixel, TILE, Window};
use crate::scene::ops::Op;
use crate::scene::prefetch::prefetch;
use crate::scene::stack::Item;
use crate::scene::stroke::Stroke;
use crate::{Geometry, LineAlgorithm, Shape};
use std::sync::atomic::Ordering;

/// How far rounding to pixels can move ink beyond a shape's bounds.
pub(super) const ROUNDING: f64 = 2.0;

/// A short line takes less time to draw than to fetch from memory, so each shape is asked for this
/// many turns before its own.
const FETCH_AHEAD: usize = 6;

#[derive(Default)]
pub(super) struct PixelPainter {
    /// The tile, and above it one for each open layer.
    tiles: Vec<PixelTile>,
    depth: usize,
    stencil: Stencil,
}

impl PixelPainter {
    pub fn render(&mut self, job: Job<'_>, background: u32, rows: &mut [&mut [u32]]) {
        let (origin, Window { x0, y0, x1, y1 }) = (job.tile.origin(), job.window);
        // When enlarging, the page's pixel under each device pixel's centre. When shrinking, the
        // first of those that it averages, and one more entry for the end of the last.
        let shrinks = job.scale < 1.0;
        let sources = |origin: f64, from: i32, to: i32| -> Vec<i32> {
            let source = |at: f64| if shrinks { (at / job.scale).round() } else { ((at + 0.5) / job.scale).floor() };
            (from..to + i32::from(shrinks)).map(|at| source(origin + f64::from(at)).clamp(-2e9, 2e9) as i32).collect()
        };
        let (xs, ys) = (sources(origin.x, x0, x1), sources(origin.y, y0, y1));
        let end = |sources: &[i32]| sources[sources.len() - 1] + i32::from(!shrinks);
        let area = Window::new(xs[0], ys[0], end(&xs), end(&ys));
        if shrinks {
            return self.shrink(job, background, area, [&xs, &ys], rows);
        }
        let tile = self.paint(job, area, background);
        for (row, y) in rows.iter_mut().zip(ys) {
            let source = tile.row((y - area.y0) as usize);
            match job.scale {
                1.0 => row.copy_from_slice(&source[..row.len()]),
                _ => row.iter_mut().zip(&xs).for_each(|(pixel, x)| *pixel = source[(x - area.x0) as usize]),
            }
        }
    }

    fn shrink(&mut self, job: Job<'_>, background: u32, area: Window, [xs, ys]: [&[i32]; 2], rows: &mut [&mut [u32]]) {
        let mut page = vec![0; area.width() * area.height()];
        let offset = |x: i32, y: i32| (y - area.y0) as usize * area.width() + (x - area.x0) as usize;
        for block in area.blocks(TILE) {
            let tile = self.paint(job, block, background);
            for y in block.y0..block.y1 {
                page[offset(block.x0, y)..offset(block.x1, y)]
                    .copy_from_slice(&tile.row((y - block.y0) as usize)[..block.width()]);
            }
        }
        for (row, ys) in rows.iter_mut().zip(ys.windows(2)) {
            for (pixel, xs) in row.iter_mut().zip(xs.windows(2)) {
                let mut sums = [0_u32; 4];
                for source in (ys[0]..ys[1]).flat_map(|y| &page[offset(xs[0], y)..offset(xs[1], y)]) {
                    sums.iter_mut().zip(source.to_ne_bytes()).for_each(|(sum, channel)| *sum += u32::from(channel));
                }
                let count = (((xs[1] - xs[0]) * (ys[1] - ys[0])) as u32).max(1);
                *pixel = u32::from_ne_bytes(sums.map(|sum| ((sum + count / 2) / count) as u8));
            }
        }
    }

    /// Paints the page's pixels in `window`, which is at most a tile in size.
    fn paint(&mut self, job: Job<'_>, window: Window, background: u32) -> &PixelTile {
        self.tiles.resize_with(self.tiles.len().clamp(1, 3), PixelTile::default);
        self.tiles[0].clear();
        self.stencil.move_to(window);
        let items = job.scene.stack(window.to_rect().inflate(ROUNDING, ROUNDING));
        for (turn, &item) in items.iter().enumerate() {
            if let Some(Item::Shape(node, _)) = items.get(turn + FETCH_AHEAD) {
                prefetch(&node.shape);
            }
            match item {
                Item::Shape(..) if job.cancelled.load(Ordering::Relaxed) => {}
                Item::Shape(node, _) => self.shape(&node.shape),
                Item::Begin(_) => self.open_layer(),
                Item::End(opacity) => self.close_layer(opacity),
            }
        }
        self.tiles[0].lay_over(background);
        &self.tiles[0]
    }

    fn open_layer(&mut self) {
        self.depth += 1;
        self.tiles.resize_with(self.tiles.len().max(self.depth + 1), PixelTile::default);
        self.tiles[self.depth].clear();
    }

    fn close_layer(&mut self, opacity: f32) {
        let (outer, inner) = self.tiles.split_at_mut(self.depth);
        self.depth -= 1;
        outer[self.depth].merge(&inner[0], (opacity * 255.0).round() as u8);
    }

    fn shape(&mut self, shape: &Shape) {
        let Some(compositing) = shape.compositing() else { return self.ops(shape) };
        self.open_layer();
        self.ops(shape);
        for clip in compositing.clips {
            classic::region(&clip.region, compositing.transform, &mut self.stencil);
            if clip.keep == Keep::Inside {
                self.stencil.invert();
            }
            self.tiles[self.depth].erase(&mut self.stencil);
        }
        self.close_layer(compositing.opacity);
    }

    fn ops(&mut self, shape: &Shape) {
        for op in shape.ops() {
            let (tile, stencil) = (&mut self.tiles[self.depth], &mut self.stencil);
            let window = stencil.window();
            let colour = match op {
                Op::Fill(fill) => {
                    classic::fill(&fill, stencil);
                    fill.paint
                }
                Op::Glyphs(glyphs) => {
                    classic::glyphs(glyphs.outline, stencil);
                    glyphs.paint
                }
                Op::Stroke(stroke) if draw_hairline(&stroke, window, tile) => continue,
                Op::Stroke(stroke) => {
                    classic::stroke(&stroke, stencil);
                    stroke.paint
                }
                Op::Image(image) => {
                    let to_bitmap = image.outline.transform.inverse();
                    classic::area(image.outline, stencil);
                    tile.paint(stencil, |x, y| {
                        let centre = Pixel::new(window.x0 + x as i32, window.y0 + y as i32).center();
                        let source = Pixel::containing(to_bitmap * centre);
                        image.bitmap.pixel(source.x.max(0) as u32, source.y.max(0) as u32).to_pixel()
                    });
                    continue;
                }
            };
            let pixel = colour.to_pixel();
            tile.paint(stencil, |_, _| pixel);
        }
    }
}

/// An opaque hairline needs neither the brush nor the stencil. Returns false for any other stroke.
#[inline]
fn draw_hairline(stroke: &Stroke<'_>, window: Window, tile: &mut PixelTile) -> bool {
    let Geometry::Line { from, to } = *stroke.outline.geometry else { return false };
    let pen = &stroke.pen;
    if stroke.paint.a != 255 || pen.width >= 1.5 || !pen.dashes.is_empty() || pen.has_arrows() {
        return false;
    }
    let pixel = stroke.paint.to_pixel();
    let [from, to] = [from, to].map(|end| Pixel::containing(*stroke.outline.transform * end));
    if stroke.line_algorithm != LineAlgorithm::Bresenham || !tile.try_line(from, to, window, pixel) {
        classic::line(stroke.line_algorithm, from, to, window, |dot| {
            tile.put(dot.pixel.x - window.x0, dot.pixel.y - window.y0, pixel)
        });
    }
    true
}
