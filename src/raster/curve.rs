//! The pixels of a subdivided curve.

use super::chain::{Chain, crossed};
use super::{Dot, Pixel, Window};
use kurbo::{Point, Rect};

/// Draws a curve given as a fine polyline, such as those from
/// [`de_casteljau`](crate::geometry::de_casteljau()) and [`de_boor`](crate::geometry::de_boor()).
///
/// The vertices are not rounded. Each piece takes the nearest pixel in every column that it
/// crosses, or in every row if it is steep, so no corners show where the pieces meet.
pub fn curve(polyline: &[Point], window: Window, plot: impl FnMut(Dot)) {
    let (Some(&first), Some(&last)) = (polyline.first(), polyline.last()) else { return };
    let closed = first == last && curve_steps(polyline) > 0;
    let mut chain = Chain::new(window);
    let mut steep = polyline.get(1).is_some_and(|&second| is_steep(first, second));
    if !closed {
        chain.end(first, steep);
    }
    for pair in polyline.windows(2).filter(|pair| pair[0].is_finite() && pair[1].is_finite()) {
        let (from, to) = (pair[0], pair[1]);
        steep = is_steep(from, to);
        chain.piece([from, to], Rect::from_points(from, to), steep, |major| {
            let centre = major as f64 + 0.5;
            let t = if steep { (centre - from.y) / (to.y - from.y) } else { (centre - from.x) / (to.x - from.x) };
            let pixel = Pixel::containing(from.lerp(to, t));
            i64::from(if steep { pixel.x } else { pixel.y })
        });
    }
    if !closed {
        chain.end(last, steep);
    }
    chain.finish(closed, plot);
}

/// The [`Dot::step`] that [`curve`] reaches at the end of `polyline`.
pub(crate) fn curve_steps(polyline: &[Point]) -> i64 {
    let steps = |from: Point, to: Point| if is_steep(from, to) { crossed(from.y, to.y) } else { crossed(from.x, to.x) };
    polyline.windows(2).map(|pair| steps(pair[0], pair[1]).1).sum()
}

fn is_steep(from: Point, to: Point) -> bool {
    (to.y - from.y).abs() > (to.x - from.x).abs()
}
