//! Paints shapes onto a tile in smooth mode.

use super::tile::{Job, WHOLE};
use crate::geometry::flatten::{Contours, Flattener};
use crate::geometry::path_sink::PathSink;
use crate::raster::coverage::Coverage;
use crate::raster::smooth_tile::SmoothTile;
use crate::scene::ops::{Op, Outline};
use crate::scene::stack::Item;
use crate::scene::stroke::{Stroke, StrokeBuffers, Tracing};
use crate::{FillRule, Shape};
use fearless_simd::Level;
use kurbo::{Affine, Point};
use std::sync::atomic::Ordering;

/// How far, in pixels, the chords of a filled curve may stray. They all cut inside it, so this
/// decides how much area a small shape loses.
const FILL_TOLERANCE: f64 = 0.025;
/// The same for strokes, where what one side loses the other gains.
const STROKE_TOLERANCE: f64 = 0.1;

pub(super) struct SmoothPainter {
    level: Level,
    /// The tile, and above it one for each open layer.
    tiles: Vec<SmoothTile>,
    depth: usize,
    coverage: Coverage,
    contours: Contours,
    strokes: StrokeBuffers,
    /// From the scene to the tile.
    view: Affine,
    scale: f64,
}

impl SmoothPainter {
    pub fn new(level: Level) -> Self {
        Self {
            level,
            tiles: vec![SmoothTile::new(level)],
            depth: 0,
            coverage: Coverage::default(),
            contours: Contours::default(),
            strokes: StrokeBuffers::default(),
            view: Affine::IDENTITY,
            scale: 1.0,
        }
    }

    pub fn render(&mut self, job: Job<'_>, background: u32, rows: &mut [&mut [u32]]) {
        let origin = job.tile.origin();
        (self.view, self.scale, self.depth) = (Affine::scale(job.scale).then_translate(-origin), job.scale, 0);
        self.tiles[0].start(job.window);
        let area = (job.window.inflate(1).to_rect() + origin).scale_from_origin(job.scale.recip());

        for item in job.scene.stack(area).into_iter().rev() {
            match item {
                Item::Shape(node, bounds) => {
                    let bounds = (bounds.to_rect().scale_from_origin(job.scale) - origin).inflate(0.25, 0.25);
                    if !self.tiles[self.depth].hides(bounds) && !job.cancelled.load(Ordering::Relaxed) {
                        self.shape(&node.shape);
                    }
                }
                Item::End(_) => self.open_layer(),
                Item::Begin(opacity) => self.close_layer(opacity),
            }
        }
        self.tiles[0]
            .finish(job.window, background, &mut |y, row| rows[y - job.window.y0 as usize].copy_from_slice(row));
        self.tiles.truncate(3); // Deep nesting is rare, and a tile is a megabyte.
    }

    fn open_layer(&mut self) {
        self.depth += 1;
        if self.tiles.len() == self.depth {
            self.tiles.push(SmoothTile::new(self.level));
        }
        let (outer, inner) = self.tiles.split_at_mut(self.depth);
        inner[0].start_layer(&outer[self.depth - 1]);
    }

    fn close_layer(&mut self, opacity: f32) {
        let (outer, inner) = self.tiles.split_at_mut(self.depth);
        self.depth -= 1;
        outer[self.depth].merge(&inner[0], opacity);
    }

    fn shape(&mut self, shape: &Shape) {
        let Some(compositing) = shape.compositing() else { return self.ops(shape) };
        self.open_layer();
        self.ops(shape);
        for clip in compositing.clips {
            Flattener::new(&mut self.contours, FILL_TOLERANCE, WHOLE.to_rect())
                .path(&clip.region, self.view * compositing.transform);
            self.contours.for_each_edge(|from, to| self.coverage.edge(from, to));
            self.tiles[self.depth].mask(&mut self.coverage, clip.keep);
        }
        self.close_layer(compositing.opacity);
    }

    fn ops(&mut self, shape: &Shape) {
        for op in shape.ops().rev() {
            match op {
                Op::Fill(fill) => {
                    self.outline(fill.outline);
                    self.tiles[self.depth].fill(&mut self.coverage, fill.rule, fill.paint.to_unit());
                }
                Op::Glyphs(glyphs) => {
                    self.outline(glyphs.outline);
                    self.tiles[self.depth].fill(&mut self.coverage, FillRule::NonZero, glyphs.paint.to_unit());
                }
                Op::Image(image) => {
                    let transform = self.view * *image.outline.transform;
                    if transform.inverse().is_finite() {
                        self.outline(image.outline);
                        let sampler = image.bitmap.sampler(transform);
                        self.tiles[self.depth].fill_sampled(&mut self.coverage, &sampler as &dyn Fn(Point) -> [f32; 4]);
                    }
                }
                Op::Stroke(stroke) => self.stroke(&stroke),
            }
        }
    }

    fn outline(&mut self, outline: Outline<'_>) {
        let mut sink = Flattener::new(&mut self.contours, FILL_TOLERANCE, WHOLE.to_rect());
        outline.trace(self.view, FILL_TOLERANCE / 4.0, &mut sink);
        self.contours.for_each_edge(|from, to| self.coverage.edge(from, to));
    }

    fn stroke(&mut self, stroke: &Stroke<'_>) {
        let tracing = Tracing {
            view: self.view,
            scale: self.scale,
            window: WHOLE.to_rect(),
            curve_tolerance: STROKE_TOLERANCE / 4.0,
            chord_tolerance: STROKE_TOLERANCE,
            round_tolerance: STROKE_TOLERANCE / 2.0,
        };
        let mut colour = stroke.paint.to_unit();
        colour[3] *= stroke.trace(&tracing, &mut self.strokes, |ring| self.coverage.ring(ring));
        self.tiles[self.depth].fill(&mut self.coverage, FillRule::NonZero, colour);
    }
}
