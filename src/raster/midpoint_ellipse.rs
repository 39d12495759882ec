//! The midpoint ellipse, with its axes along x and y.

use super::octants::Octants;
use super::pixel::last_where;
use super::{Dot, Pixel, Window};
use crate::watch::{Nobody, Note, Watch};
use std::ops::Range;

/// Draws the ellipse that touches the outermost pixels of the box with these opposite corners.
///
/// A quadrant has two regions, which meet where the slope is 1. The first steps along x and the
/// second along y; each steps inward when the midpoint between its two candidates is outside the
/// ellipse. Here both start from their own tip, which keeps the tips of a thin ellipse that the
/// usual single walk loses.
pub fn midpoint_ellipse(corner: Pixel, opposite: Pixel, window: Window, plot: impl FnMut(Dot)) {
    watched(corner, opposite, window, Nobody, plot)
}

pub(crate) fn watched(corner: Pixel, opposite: Pixel, window: Window, watch: impl Watch, plot: impl FnMut(Dot)) {
    let ((x0, y0), (x1, y1)) = (corner.wide(), opposite.wide());
    let (width, height) = ((x1 - x0).abs(), (y1 - y0).abs());
    let regions = [Region { number: 1, a: width, b: height }, Region { number: 2, a: height, b: width }];

    // Where the regions meet, close a gap or drop a shared pixel.
    let mut last = regions.map(Region::last_step);
    let apart = [regions[1].distance(last[1]) - last[0], regions[0].distance(last[0]) - last[1]];
    match apart {
        [0, 0] => last[1] -= 1,
        [2, _] => last[0] += 1,
        [_, 2] => last[1] += 1,
        _ => {}
    }
    let middle = [x0 + x1, y0 + y1].map(|twice| [twice >> 1, (twice + 1) >> 1]);
    let octants = Octants { middle, lengths: last.map(|step| step + 1) };
    octants.draw(window, |arc, steps, put| regions[arc].walk(steps, watch, put), plot);
}

/// One region, written as if it stepped along x. Lengths are in half pixels, so that midpoints,
/// and a centre that lies between two pixels, are whole numbers.
#[derive(Clone, Copy)]
struct Region {
    number: usize,
    /// The radius along the stepping axis.
    a: i64,
    /// The radius across it.
    b: i64,
}

fn square(value: i64) -> i128 {
    i128::from(value).pow(2)
}

impl Region {
    fn x(self, step: i64) -> i64 {
        2 * step + self.a % 2
    }

    fn y(self, distance: i64) -> i64 {
        2 * distance + self.b % 2
    }

    /// `b²x² + a²y² − a²b²` halfway from `distance` to the next pixel inward: negative inside.
    fn midpoint(self, step: i64, distance: i64) -> i128 {
        let (a2, b2) = (square(self.a), square(self.b));
        b2 * square(self.x(step)) + a2 * square(self.y(distance) - 1) - a2 * b2
    }

    /// The last step at which the slope is at most 1, where `x = a² / √(a² + b²)`.
    fn last_step(self) -> i64 {
        let (a2, b2) = (square(self.a), square(self.b));
        last_where(0, self.a / 2, |step| square(self.x(step)) * (a2 + b2) <= a2 * a2)
    }

    /// How many pixels from the middle the outline is at `step`.
    fn distance(self, step: i64) -> i64 {
        if step == 0 { self.b / 2 } else { last_where(0, self.b / 2, |distance| self.midpoint(step, distance) < 0) }
    }

    fn walk(self, steps: Range<i64>, watch: impl Watch, put: &mut dyn FnMut(i64, i64)) {
        let mut distance = self.distance(steps.start);
        let mut decision = self.midpoint(steps.start + 1, distance);
        for step in steps {
            watch.note(|| Note::Ellipse {
                region: self.number,
                along: self.x(step),
                across: self.y(distance),
                decision,
            });
            put(step, distance);
            if decision >= 0 && distance > 0 {
                decision -= 4 * square(self.a) * i128::from(self.y(distance) - 2);
                distance -= 1;
            }
            decision += 4 * square(self.b) * i128::from(self.x(step + 1) + 1);
        }
    }
}
