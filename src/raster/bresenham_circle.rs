//! Bresenham's circle.

use super::octants::Octants;
use super::pixel::last_where;
use super::{Dot, Pixel, Window};
use crate::watch::{Nobody, Note, Watch};

/// Walks an eighth of the circle from its top, and takes whichever of the two candidates for the
/// next pixel has the smaller error `x² + y² − r²`. For a whole radius this always picks the same
/// pixels as [`midpoint_circle`](super::midpoint_circle()), by another argument.
pub fn bresenham_circle(center: Pixel, radius: u32, window: Window, plot: impl FnMut(Dot)) {
    watched(center, radius, window, Nobody, plot)
}

pub(crate) fn watched(center: Pixel, radius: u32, window: Window, watch: impl Watch, plot: impl FnMut(Dot)) {
    let r = i64::from(radius.min(1 << 30));
    let error = |x: i64, y: i64| x * x + y * y - r * r;
    // The outer candidate errs upward and the inner one downward, so their sum shows which errs
    // less. At the top it is 3 − 2r.
    let both_errors = |x: i64, y: i64| error(x, y) + error(x, y - 1);
    let height = |x: i64| last_where(0, r, |y| both_errors(x, y) < 0);

    let walk = |_, columns: std::ops::Range<i64>, put: &mut dyn FnMut(i64, i64)| {
        let mut y = height(columns.start);
        let mut decision = both_errors(columns.start + 1, y);
        for x in columns {
            watch.note(|| Note::BresenhamCircle { x, y, decision });
            put(x, y);
            if decision < 0 {
                decision += 4 * x + 6;
            } else {
                decision += 4 * (x - y) + 10;
                y -= 1;
            }
        }
    };
    Octants::of_circle(center, r, height).draw(window, walk, plot);
}
