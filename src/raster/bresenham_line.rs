//! Bresenham's line.

use super::major_axis::MajorAxis;
use super::{Dot, Pixel, Window};
use crate::watch::{Nobody, Note, Watch};

/// Steps one pixel along the longer axis, and lets the sign of an integer decide whether to step
/// along the other as well.
///
/// The decision value is `2·dx` times how far the true line passes beyond the midpoint between
/// the two candidates for the next pixel. A tie steps.
#[inline]
pub fn bresenham_line(from: Pixel, to: Pixel, window: Window, plot: impl FnMut(Dot)) {
    watched(from, to, window, Nobody, plot)
}

#[inline]
pub(crate) fn watched(from: Pixel, to: Pixel, window: Window, watch: impl Watch, mut plot: impl FnMut(Dot)) {
    let line = MajorAxis::longer(from, to, window);
    let (dx, dy, direction) = (line.run, line.rise.abs(), line.rise.signum());
    let steps = line.visible_steps();
    if steps.is_empty() {
        return;
    }
    // The state that the loop would have at the first visible step. At step 0 it is the
    // textbook's: y = 0 and decision = 2·dy − dx.
    let risen = (steps.start * dy + dx / 2) / dx.max(1);
    let mut decision = 2 * ((steps.start + 1) * dy - risen * dx) - dx;
    let mut y = risen * direction;

    for x in steps {
        watch.note(|| Note::Bresenham { pixel: line.point(x, y as f64), decision });
        line.plot(x, y, &mut plot);
        if decision >= 0 {
            y += direction;
            decision -= 2 * dx;
        }
        decision += 2 * dy;
    }
}
