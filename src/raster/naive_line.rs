//! The naive line.

use super::major_axis::MajorAxis;
use super::{Dot, Pixel, Window};
use crate::watch::{Nobody, Note, Watch};

/// Plots `y = m·x + b`, rounded, for each x. A steep line therefore has gaps, which is the lesson.
/// A vertical line has no slope, and is drawn whole.
pub fn naive_line(from: Pixel, to: Pixel, window: Window, plot: impl FnMut(Dot)) {
    watched(from, to, window, Nobody, plot)
}

pub(crate) fn watched(from: Pixel, to: Pixel, window: Window, watch: impl Watch, mut plot: impl FnMut(Dot)) {
    let line = MajorAxis::new(from, to, from.x == to.x, window);
    let slope = line.rise as f64 / line.run.max(1) as f64;
    for x in line.visible_steps() {
        let y = slope * x as f64;
        watch.note(|| Note::Naive { exact: line.point(x, y) });
        line.plot(x, (y + 0.5).floor() as i64, &mut plot);
    }
}
