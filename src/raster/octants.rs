//! Mirrors an eighth of a circle, or two eighths of an ellipse, into the whole outline.

use super::pixel::last_where;
use super::{Dot, Pixel, Slope, Window};
use std::ops::Range;

/// A symmetric outline. In each quadrant, arc 0 leaves the vertical axis one column a step and arc
/// 1 leaves the horizontal axis one row a step, until they meet.
pub(super) struct Octants {
    /// The middle columns and the middle rows: one twice, or two if the centre lies between them.
    pub middle: [[i64; 2]; 2],
    /// The pixels in each arc.
    pub lengths: [i64; 2],
}

impl Octants {
    /// The octants of a circle, whose height above the centre in column `x` is `height(x)`.
    pub fn of_circle(center: Pixel, radius: i64, height: impl Fn(i64) -> i64) -> Self {
        let (x, y) = center.wide();
        let last = last_where(0, radius, |x| x <= height(x));
        // A pixel on the diagonal belongs to one arc only.
        Self { middle: [[x; 2], [y; 2]], lengths: [last + 1, last + i64::from(height(last) != last)] }
    }

    /// Calls `walk(arc, steps, put)` for the visible steps of each of the eight arcs. It answers
    /// `put(step, distance)` with the outline's distance from the other axis at each.
    pub fn draw(
        &self,
        window: Window,
        walk: impl Fn(usize, Range<i64>, &mut dyn FnMut(i64, i64)),
        mut plot: impl FnMut(Dot),
    ) {
        let limits = [[window.x0, window.x1], [window.y0, window.y1]].map(|pair| pair.map(i64::from));
        let on_axis = self.middle.map(|[low, high]| low == high);
        let quadrant_length = self.lengths[0] + self.lengths[1];
        let mut first_step = 0;
        // Clockwise from the top. Side 0 is left or up, and side 1 is right or down.
        for sides in [[1, 0], [1, 1], [0, 1], [0, 0]] {
            let from_top_or_bottom = sides[0] != sides[1];
            for arc in 0..2 {
                let ([low, high], middle) = (limits[arc], self.middle[arc][sides[arc]]);
                let seen =
                    if sides[arc] == 1 { low - middle..high - middle } else { middle - high + 1..middle - low + 1 };
                let steps = seen.start.max(0)..seen.end.min(self.lengths[arc]);
                if steps.is_empty() {
                    continue;
                }
                walk(arc, steps, &mut |step, distance| {
                    let offsets = if arc == 0 { [step, distance] } else { [distance, step] };
                    let [x, y] = [0, 1]
                        .map(|axis| self.middle[axis][sides[axis]] + offsets[axis] * (2 * sides[axis] as i64 - 1));
                    let is_own_mirror = (0..2).any(|axis| on_axis[axis] && offsets[axis] == 0 && sides[axis] == 0);
                    let (Ok(x), Ok(y)) = (x.try_into(), y.try_into()) else { return };
                    if window.contains(Pixel { x, y }) && !is_own_mirror {
                        let along = if (arc == 0) == from_top_or_bottom { step } else { quadrant_length - 1 - step };
                        let slope = if step == self.lengths[arc] - 1 { Slope::Turning } else { Slope::of(arc == 1) };
                        plot(Dot { pixel: Pixel { x, y }, step: first_step + along, slope });
                    }
                });
            }
            first_step += quadrant_length - i64::from(on_axis[usize::from(from_top_or_bottom)]);
        }
    }
}
