//! Pixel mode: paints the page's own pixels, and enlarges or shrinks them to the view.

mod stack;

pub(super) use stack::PixelBuffers;

use super::smooth::SmoothPainter;
use super::target::Target;
use super::tile::{Ground, Job};
use crate::raster::color::average;
use crate::raster::pixel_tile::PixelTile;
use crate::raster::{TILE, Window};
use stack::StackPainter;

/// How far rounding to pixels can move ink beyond a shape's bounds. A shadow's offset is rounded too.
pub(super) const ROUNDING: f64 = 3.0;

pub(super) struct PixelPainter<'a> {
    job: Job<'a>,
    background: u32,
    stack: StackPainter<'a>,
}

impl<'a> PixelPainter<'a> {
    pub fn new(job: Job<'a>, background: u32, buffers: &'a mut PixelBuffers, smooth: &'a mut SmoothPainter) -> Self {
        Self { job, background, stack: StackPainter { buffers, smooth } }
    }

    pub fn render(&mut self, rows: &mut [&mut [u32]]) {
        let job = self.job;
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
            return self.shrink(area, [&xs, &ys], rows);
        }
        self.paint(area, |tile| {
            for (row, y) in rows.iter_mut().zip(ys) {
                let source = tile.row((y - area.y0) as usize);
                match job.scale {
                    1.0 => row.copy_from_slice(&source[..row.len()]),
                    _ => row.iter_mut().zip(&xs).for_each(|(pixel, x)| *pixel = source[(x - area.x0) as usize]),
                }
            }
        });
    }

    fn shrink(&mut self, area: Window, [xs, ys]: [&[i32]; 2], rows: &mut [&mut [u32]]) {
        let mut page = vec![0; area.width() * area.height()];
        let offset = |x: i32, y: i32| (y - area.y0) as usize * area.width() + (x - area.x0) as usize;
        for block in area.blocks(TILE) {
            self.paint(block, |tile| {
                for y in block.y0..block.y1 {
                    page[offset(block.x0, y)..offset(block.x1, y)]
                        .copy_from_slice(&tile.row((y - block.y0) as usize)[..block.width()]);
                }
            });
        }
        for (row, ys) in rows.iter_mut().zip(ys.windows(2)) {
            for (pixel, xs) in row.iter_mut().zip(xs.windows(2)) {
                *pixel = average((ys[0]..ys[1]).flat_map(|y| &page[offset(xs[0], y)..offset(xs[1], y)]));
            }
        }
    }

    /// Gives `read` the page's pixels in `window`, which is at most a tile in size.
    fn paint(&mut self, window: Window, read: impl FnOnce(&PixelTile)) {
        let page = self.job.scene.page();
        let target = Target::of_job(Job { scale: 1.0, zoom: 1.0, ..self.job });
        let ground = Ground::new(Window::around(page.rect().round()), page.background);
        self.stack.paint(&target, window, self.background, ground, read);
    }
}
