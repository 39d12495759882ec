//! Obscuring a picture by keeping only the mean colour of each of some large blocks.
//!
//! A true blur can partly be undone. So the blurred look too is made from nothing but those means.

use super::color::Color;
use kurbo::{Point, Rect};

/// How the blocks are shown.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Finish {
    Blocks,
    Blur,
}

pub(crate) struct Mosaic {
    area: Rect,
    columns: usize,
    rows: usize,
    blocks: Vec<Block>,
}

#[derive(Clone, Copy, Default)]
struct Block {
    /// Premultiplied.
    sum: [f64; 4],
    count: f64,
}

impl Mosaic {
    /// The most blocks along a side.
    const MOST: f64 = 512.0;

    /// The blocks grow with the area, so that they suit a line of small print and a face alike.
    pub fn new(area: Rect) -> Self {
        let side = 2.5 * area.size().min_side().sqrt();
        let count = |length: f64| (length / side).round().clamp(1.0, Self::MOST) as usize;
        let (columns, rows) = (count(area.width()), count(area.height()));
        Self { area, columns, rows, blocks: vec![Block::default(); columns * rows] }
    }

    /// `point` in units of blocks.
    fn place(&self, point: Point) -> Point {
        let within = point - self.area.origin();
        Point::new(within.x / self.area.width() * self.columns as f64, within.y / self.area.height() * self.rows as f64)
    }

    /// The block at a place, or the nearest.
    fn index(&self, x: f64, y: f64) -> usize {
        (y as usize).min(self.rows - 1) * self.columns + (x as usize).min(self.columns - 1)
    }

    pub fn add(&mut self, point: Point, color: Color) {
        let place = self.place(point);
        let index = self.index(place.x, place.y);
        self.blocks[index].add(Block { sum: color.premultiplied().map(f64::from), count: 1.0 }, 1.0);
    }

    pub fn color_at(&self, point: Point, finish: Finish) -> Color {
        let Point { x, y } = self.place(point);
        if finish == Finish::Blocks {
            return self.blocks[self.index(x, y)].mean();
        }
        // The weights of a quadratic B-spline, which is near to a bell.
        let weights = |at: f64| {
            let past = at - at.floor();
            [(-1.0, (1.0 - past).powi(2) / 2.0), (0.0, 0.5 + past * (1.0 - past)), (1.0, past.powi(2) / 2.0)]
        };
        let mut blend = Block::default();
        for (down, row_weight) in weights(y) {
            for (across, column_weight) in weights(x) {
                blend.add(self.blocks[self.index(x + across, y + down)], row_weight * column_weight);
            }
        }
        blend.mean()
    }
}

impl Block {
    fn add(&mut self, other: Self, weight: f64) {
        for (sum, more) in self.sum.iter_mut().zip(other.sum) {
            *sum += more * weight;
        }
        self.count += other.count * weight;
    }

    fn mean(self) -> Color {
        Color::from_premultiplied(self.sum.map(|sum| (sum / self.count.max(f64::MIN_POSITIVE)) as f32))
    }
}
