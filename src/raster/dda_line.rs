//! The digital differential analyser.

use super::major_axis::MajorAxis;
use super::{Dot, Pixel, Window};
use crate::watch::{Nobody, Note, Watch};

/// Bits after the binary point: enough that two billion additions drift by less than any
/// difference that rounding could show.
const FRACTION: u32 = 80;

/// Steps one pixel along the longer axis, adds the slope to the other coordinate, and rounds it.
///
/// The sum is kept in fixed point. Unlike a floating-point sum, it can be started in the middle of
/// the line with the very value that it would have reached there.
pub fn dda_line(from: Pixel, to: Pixel, window: Window, plot: impl FnMut(Dot)) {
    watched(from, to, window, Nobody, plot)
}

pub(crate) fn watched(from: Pixel, to: Pixel, window: Window, watch: impl Watch, mut plot: impl FnMut(Dot)) {
    let line = MajorAxis::longer(from, to, window);
    // Rounded up, so that an exact half never falls just short.
    let slope = (i128::from(line.rise) << FRACTION).div_euclid(line.run.max(1).into()) + 1;
    let half = 1 << (FRACTION - 1);

    let steps = line.visible_steps();
    let mut y = slope * i128::from(steps.start.min(line.run));
    for x in steps {
        watch.note(|| Note::Dda { exact: line.point(x, y as f64 / (2 * half) as f64) });
        line.plot(x, ((y + half) >> FRACTION) as i64, &mut plot);
        y += slope;
    }
}
