//! Wide and dashed outlines from thin ones: the line brush and the pixel mask.

use super::stencil::Plane;
use super::{Dot, Pixel, Slope, Span, Window};
use crate::geometry::stroke::{Cap, Join};
use kurbo::Vec2;

/// Stamps each pixel of an outline as a vertical run where the outline is shallow, and as a
/// horizontal one where it is steep.
pub(crate) struct LineBrush {
    width: i32,
    /// The steps at which the mask turns off and on again in turn. The last is its period.
    mask: Vec<i64>,
    /// How far into the mask an outline starts.
    phase: i64,
}

impl LineBrush {
    /// `dashes` alternates lengths on and off. Each is rounded to at least one pixel.
    pub fn new(width: f64, dashes: impl Iterator<Item = f64>, dash_offset: f64) -> Self {
        let mut total = 0;
        let mask = dashes.map(|length| {
            total += (length.round() as i64).clamp(1, 1 << 40);
            total
        });
        Self { width: (width.round() as i32).max(1), mask: mask.collect(), phase: dash_offset.round() as i32 as i64 }
    }

    /// How far a stamp reaches from its pixel.
    pub fn reach(&self) -> i32 {
        self.width / 2
    }

    pub fn is_dashed(&self) -> bool {
        !self.mask.is_empty()
    }

    fn is_on(&self, step: i64) -> bool {
        let step = step + self.phase;
        self.mask.last().is_none_or(|period| self.mask.partition_point(|&end| end <= step.rem_euclid(*period)) % 2 == 0)
    }

    /// The run's offsets from its pixel. An even width has its extra pixel above or to the left.
    fn run(&self) -> (i32, i32) {
        (-self.reach(), self.width - self.reach())
    }

    /// Stamps `dot` of a piece that starts `first_step` steps along the outline.
    #[inline]
    pub fn stamp(&self, dot: Dot, first_step: i64, plane: &mut impl Plane) {
        if !self.is_on(first_step + dot.step) {
            return;
        }
        let (Pixel { x, y }, (from, to)) = (dot.pixel, self.run());
        if dot.slope != Slope::Steep {
            plane.set_block(Window::new(x, y + from, x + 1, y + to));
        }
        if dot.slope != Slope::Shallow {
            plane.set(Span { y, x0: x + from, x1: x + to });
        }
        if dot.slope == Slope::Turning && self.width > 2 {
            // The brush swings through a right angle, and sweeps the diamond between its two runs.
            let radius = f64::from(self.width) / 2.0;
            self.blob(dot.pixel, plane, |y| (y.abs() - radius, radius - y.abs()));
        }
    }

    /// Fills the notch at `corner`, where the outline turns from `before` to `after`.
    pub fn join(&self, corner: Pixel, [before, after]: [Vec2; 2], join: Join, step: i64, plane: &mut impl Plane) {
        if self.width == 1 || !self.is_on(step) {
            return;
        }
        let radius = f64::from(self.width) / 2.0;
        // The mitre is where the bands of the two lines, continued, overlap.
        let band = |direction: Vec2, y: f64| match direction.y {
            0.0 if y.abs() <= radius => (f64::MIN, f64::MAX),
            0.0 => (0.0, -1.0),
            _ => {
                let middle = y * direction.x / direction.y;
                let half = radius * (direction.x / direction.y).abs().max(1.0);
                (middle - half, middle + half)
            }
        };
        self.blob(corner, plane, |y| {
            let limit = match join {
                Join::Miter => 2.0 * radius,
                Join::Round => (radius * radius - y * y).sqrt(),
                Join::Bevel => radius - y.abs(),
            };
            let (a, b) = (band(before, y), band(after, y));
            if limit >= 0.0 { (a.0.max(b.0).max(-limit), a.1.min(b.1).min(limit)) } else { (0.0, -1.0) }
        });
    }

    /// Draws the cap at an `end` of an open outline, which leaves in the direction `outward`.
    pub fn cap(&self, end: Pixel, outward: Vec2, cap: Cap, step: i64, plane: &mut impl Plane) {
        if self.width == 1 || !self.is_on(step) {
            return;
        }
        let longer = outward.x.abs().max(outward.y.abs());
        match cap {
            Cap::Butt => {}
            Cap::Round => {
                // A diagonal line is thinner than the brush is long.
                let radius = f64::from(self.width) / 2.0 * if longer > 0.0 { longer / outward.hypot() } else { 1.0 };
                self.blob(end, plane, |y| (-(radius * radius - y * y).sqrt(), (radius * radius - y * y).sqrt()));
            }
            Cap::Square if longer == 0.0 => {
                let (from, to) = self.run();
                plane.set_block(Window::new(end.x + from, end.y + from, end.x + to, end.y + to));
            }
            Cap::Square => {
                let beyond = Pixel::containing(end.center() + outward / longer * f64::from(self.reach()));
                let window = plane.window().inflate(self.reach());
                super::bresenham_line(end, beyond, window, |dot| self.stamp(Dot { step, ..dot }, 0, plane));
            }
        }
    }

    /// Sets the pixels near `pixel` whose centres lie in `extent(y)`, measured from the middle of
    /// the brush.
    fn blob(&self, pixel: Pixel, plane: &mut impl Plane, extent: impl Fn(f64) -> (f64, f64)) {
        let shift = if self.width % 2 == 0 { 0.5 } else { 0.0 };
        let rows = plane.window();
        for y in (pixel.y - self.width).max(rows.y0)..(pixel.y + self.width + 1).min(rows.y1) {
            let (left, right) = extent(f64::from(y - pixel.y) + shift);
            if left <= right {
                let (x0, x1) = ((left - shift).ceil() as i32, (right - shift).floor() as i32 + 1);
                plane.set(Span { y, x0: pixel.x + x0, x1: pixel.x + x1 });
            }
        }
    }
}
