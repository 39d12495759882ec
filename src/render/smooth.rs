//! Paints shapes onto a tile in smooth mode.

use super::tile::{Job, WHOLE};
use crate::geometry::dash::dash;
use crate::geometry::flatten::{Contours, Flattener};
use crate::geometry::path_sink::PathSink;
use crate::geometry::stroke::Stroker;
use crate::raster::coverage::Coverage;
use crate::raster::smooth_tile::SmoothTile;
use crate::scene::stack::Item;
use crate::{Color, FillRule, Geometry, Shape};
use fearless_simd::Level;
use kurbo::{Affine, Point, Rect};
use std::sync::atomic::Ordering;

/// How far, in pixels, the chords of a filled curve may stray. They all cut inside it, so this
/// decides how much area a small shape loses.
const FILL_TOLERANCE: f64 = 0.025;
/// The same for strokes, where what one side loses the other gains.
const STROKE_TOLERANCE: f64 = 0.1;
/// Dashes so fine that more than this many fit across the area in hand are drawn as an even tone.
const MOST_DASHES: f64 = 4_000.0;

pub(super) struct SmoothPainter {
    level: Level,
    /// The tile, and above it one for each open layer.
    tiles: Vec<SmoothTile>,
    depth: usize,
    coverage: Coverage,
    contours: Contours,
    dashes: Contours,
    stroker: Stroker,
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
            dashes: Contours::default(),
            stroker: Stroker::default(),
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
        if shape.style.opacity == 1.0 && shape.masks().is_empty() {
            return self.ink(shape);
        }
        self.open_layer();
        self.ink(shape);
        for mask in shape.masks() {
            Flattener::new(&mut self.contours, FILL_TOLERANCE, WHOLE.to_rect())
                .path(&mask.region, self.view * shape.transform);
            self.contours.for_each_edge(|from, to| self.coverage.edge(from, to));
            self.tiles[self.depth].mask(&mut self.coverage, mask.keep);
        }
        self.close_layer(shape.style.opacity);
    }

    /// The stroke comes first, because it is in front.
    fn ink(&mut self, shape: &Shape) {
        let transform = self.view * shape.transform;
        if let Some(colour) = shape.stroke() {
            self.stroke(shape, transform, colour);
        }
        if let Some(colour) = shape.fill() {
            self.outline(shape, transform);
            self.tiles[self.depth].fill(&mut self.coverage, shape.fill_rule(), colour.to_unit());
        } else if let Geometry::Image(bitmap) = &shape.geometry
            && transform.inverse().is_finite()
        {
            self.outline(shape, transform);
            self.tiles[self.depth]
                .fill_sampled(&mut self.coverage, &bitmap.sampler(transform) as &dyn Fn(Point) -> [f32; 4]);
        }
    }

    fn outline(&mut self, shape: &Shape, transform: Affine) {
        let mut sink = Flattener::new(&mut self.contours, FILL_TOLERANCE, WHOLE.to_rect());
        shape.geometry.trace(transform, FILL_TOLERANCE / 4.0, &mut sink);
        self.contours.for_each_edge(|from, to| self.coverage.edge(from, to));
    }

    fn stroke(&mut self, shape: &Shape, transform: Affine, colour: Color) {
        let nib = shape.nib(self.scale, STROKE_TOLERANCE / 2.0);
        let reach = shape.reach() * self.scale + 1.0;
        let window: Rect = WHOLE.to_rect().inflate(reach, reach);
        let mut colour = colour.to_unit();

        let pattern = shape.style.dash.lengths();
        let period: f64 = pattern.iter().sum();
        let is_dashed = period * self.scale * MOST_DASHES > window.width() * pattern.len() as f64;
        if !is_dashed && period > 0.0 {
            let caps = if nib.cap == crate::Cap::Butt { 0.0 } else { shape.style.width };
            colour[3] *= (pattern.iter().step_by(2).map(|on| on + caps).sum::<f64>() / period).min(1.0) as f32;
        }

        let mut sink = Flattener::new(&mut self.contours, STROKE_TOLERANCE, window).measuring(is_dashed);
        if shape.has_arrows() {
            let (shaft, heads) = shape.arrow(self.view, self.scale, STROKE_TOLERANCE / 4.0);
            sink.path(&shaft, Affine::IDENTITY);
            heads.iter().for_each(|head| self.coverage.ring(head));
        } else {
            shape.geometry.trace(transform, STROKE_TOLERANCE / 4.0, &mut sink);
        }
        if is_dashed {
            dash(&self.contours, pattern, self.scale, window, &mut self.dashes);
        }
        self.stroker
            .stroke(if is_dashed { &self.dashes } else { &self.contours }, nib, |ring| self.coverage.ring(ring));
        self.tiles[self.depth].fill(&mut self.coverage, FillRule::NonZero, colour);
    }
}
