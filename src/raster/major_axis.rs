//! Reduces the eight directions of a line to one.

use super::{Dot, Pixel, Slope, Window};
use kurbo::Point;
use std::ops::Range;

/// A line seen along the axis on which it takes one pixel a step, from its lower end. Both
/// directions of a line therefore give the same pixels.
pub(super) struct MajorAxis {
    /// Steps along the major axis.
    pub run: i64,
    /// The change along the other axis.
    pub rise: i64,
    /// The lower end, as (major, minor).
    start: (i64, i64),
    steep: bool,
    reversed: bool,
    window: Window,
}

impl MajorAxis {
    /// Along the axis on which the line is longer.
    #[inline]
    pub fn longer(from: Pixel, to: Pixel, window: Window) -> Self {
        Self::new(from, to, from.y.abs_diff(to.y) > from.x.abs_diff(to.x), window)
    }

    /// Along y if `steep`, and otherwise along x.
    #[inline]
    pub fn new(from: Pixel, to: Pixel, steep: bool, window: Window) -> Self {
        let turn = |(x, y)| if steep { (y, x) } else { (x, y) };
        let (from, to) = (turn(from.wide()), turn(to.wide()));
        let reversed = to.0 < from.0;
        let (start, end) = if reversed { (to, from) } else { (from, to) };
        let window = if steep { window.transposed() } else { window };
        Self { run: end.0 - start.0, rise: end.1 - start.1, start, steep, reversed, window }
    }

    /// The steps that can fall in the window.
    #[inline]
    pub fn visible_steps(&self) -> Range<i64> {
        let Window { x0, y0, x1, y1 } = self.window;
        let mut steps = (i64::from(x0) - self.start.0).max(0)..(i64::from(x1) - self.start.0).min(self.run + 1);
        if self.rise != 0 {
            let steps_per_rise = self.run as f64 / self.rise as f64;
            let [a, b] = [i64::from(y0) - 1, y1.into()].map(|y| ((y - self.start.1) as f64 * steps_per_rise) as i64);
            steps = steps.start.max(a.min(b))..steps.end.min(a.max(b) + 1);
        }
        steps
    }

    /// The point `step` along the major axis and `offset` along the other, from the middle of the first pixel.
    pub fn point(&self, step: i64, offset: f64) -> Point {
        let (major, minor) = ((self.start.0 + step) as f64 + 0.5, self.start.1 as f64 + offset + 0.5);
        if self.steep { Point::new(minor, major) } else { Point::new(major, minor) }
    }

    /// Plots the pixel `step` along the major axis and `offset` along the other, if it is wanted.
    #[inline(always)]
    pub fn plot(&self, step: i64, offset: i64, plot: &mut impl FnMut(Dot)) {
        let (major, minor) = ((self.start.0 + step) as i32, (self.start.1 + offset) as i32);
        if (self.window.y0..self.window.y1).contains(&minor) {
            let pixel = if self.steep { Pixel::new(minor, major) } else { Pixel::new(major, minor) };
            plot(Dot { pixel, step: if self.reversed { self.run - step } else { step }, slope: Slope::of(self.steep) });
        }
    }
}
