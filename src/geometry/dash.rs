//! Cuts polylines into dashes, which run on around corners and curves.

use super::flatten::{Contours, Vertex};
use super::liang_barsky::visible_range;
use crate::watch::Nobody;
use kurbo::{Line, Rect};

/// Fills `out` with the dashes of the measured `contours` that reach into `window`.
///
/// `pattern` alternates lengths on and off, and starts `offset` into them, all times `scale`.
/// A dash's place follows from the
/// length before it alone, so the dashes outside the window cost nothing.
pub(crate) fn dash(contours: &Contours, pattern: &[f64], offset: f64, scale: f64, window: Rect, out: &mut Contours) {
    out.clear();
    let period = pattern.iter().sum::<f64>() * scale;
    let skipped = (offset * scale).rem_euclid(period);
    for (vertices, _) in contours.iter() {
        // Whether a dash reached the end of the previous edge.
        let mut running = false;
        for edge in vertices.windows(2) {
            let (from, to) = (edge[0], edge[1]);
            let continues = std::mem::take(&mut running);
            let length = to.along - from.along;
            let Some((enter, leave)) = visible_range(Line::new(from.point, to.point), window, Nobody) else { continue };
            let at = |along: f64| {
                let t = if length > 0.0 { (along - from.along) / length } else { 1.0 };
                let weight = from.weight + (to.weight - from.weight) * t as f32;
                Vertex { point: from.point.lerp(to.point, t), along, weight, is_corner: to.is_corner }
            };
            let first = from.along + length * enter;
            let last = if leave == 1.0 { to.along } else { from.along + length * leave };
            for repeat in ((first + skipped) / period) as u64..=((last + skipped) / period) as u64 {
                let mut next = repeat as f64 * period - skipped;
                for pair in pattern.chunks_exact(2) {
                    let (start, end) = (next, next + pair[0] * scale);
                    next = end + pair[1] * scale;
                    // A dash of no length is a dot, which its caps draw.
                    if start >= last || end < first || (end == first && end > start) {
                        continue;
                    }
                    if !(continues && start < from.along) {
                        out.start(at(start.max(first)));
                    }
                    out.push(at(end.min(last)));
                    running = end > to.along && leave == 1.0;
                }
            }
        }
    }
}
