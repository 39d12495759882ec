//! The midpoint circle.

use super::octants::Octants;
use super::pixel::last_where;
use super::{Dot, Pixel, Window};
use crate::watch::{Nobody, Note, Watch};

/// Walks an eighth of the circle from its top, and steps inward whenever the midpoint between the
/// two candidates for the next pixel lies outside it. Symmetry gives the other seven eighths.
pub fn midpoint_circle(center: Pixel, radius: u32, window: Window, plot: impl FnMut(Dot)) {
    watched(center, radius, window, Nobody, plot)
}

pub(crate) fn watched(center: Pixel, radius: u32, window: Window, watch: impl Watch, plot: impl FnMut(Dot)) {
    let r = i64::from(radius.min(1 << 30));
    // x² + (y − ½)² − r², less a quarter that never changes its sign. At the top this is 1 − r.
    let midpoint = |x: i64, y: i64| x * x + y * y - y - r * r;
    let height = |x: i64| last_where(0, r, |y| midpoint(x, y) < 0);

    let walk = |_, columns: std::ops::Range<i64>, put: &mut dyn FnMut(i64, i64)| {
        let mut y = height(columns.start);
        let mut decision = midpoint(columns.start + 1, y);
        for x in columns {
            watch.note(|| Note::MidpointCircle { x, y, decision });
            put(x, y);
            if decision < 0 {
                decision += 2 * x + 3;
            } else {
                decision += 2 * (x - y) + 5;
                y -= 1;
            }
        }
    };
    Octants::of_circle(center, r, height).draw(window, walk, plot);
}
