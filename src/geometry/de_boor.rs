//! Uniform cubic B-splines, by de Boor's algorithm.

use super::de_casteljau;
use kurbo::{CubicBez, Point, Rect};

/// The uniform cubic B-spline with these control points, as a polyline within `tolerance` of it.
///
/// Every four consecutive points control one span, so fewer than four give nothing, and the curve
/// does not reach the first and last. De Boor's recurrence turns each span into Bézier form, which
/// is then subdivided adaptively. `tolerance` and `window` are as for
/// [`de_casteljau`](super::de_casteljau()).
pub fn de_boor(control: &[Point], tolerance: f64, window: Rect) -> Vec<Point> {
    let mut polyline = Vec::new();
    for span in spans(control) {
        polyline.pop(); // Each span starts where the last one ended.
        polyline.extend(de_casteljau(&[span.p0, span.p1, span.p2, span.p3], tolerance, window));
    }
    polyline
}

/// Each span of the spline as the Bézier curve that equals it.
pub(crate) fn spans(control: &[Point]) -> impl Iterator<Item = CubicBez> + '_ {
    control.windows(4).map(|span| {
        let at = |ts: [f64; 3]| blossom([span[0], span[1], span[2], span[3]], ts);
        CubicBez::new(at([0.0; 3]), at([0.0, 0.0, 1.0]), at([0.0, 1.0, 1.0]), at([1.0; 3]))
    })
}

/// De Boor's three rounds of interpolation, with knots at −2, −1, … 3 and a parameter for each
/// round. One `t` thrice gives the point at `t`; mixtures of 0 and 1 give the Bézier points.
fn blossom(mut points: [Point; 4], ts: [f64; 3]) -> Point {
    for (round, t) in ts.into_iter().enumerate() {
        for i in (round + 1..4).rev() {
            let (first_knot, knots_apart) = (i as f64 - 3.0, (3 - round) as f64);
            points[i] = points[i - 1].lerp(points[i], (t - first_knot) / knots_apart);
        }
    }
    points[3]
}
