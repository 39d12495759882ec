//! Facts about closed polygons.

use super::bounds_of;
use kurbo::{BezPath, Point, Vec2};
use std::f64::consts::PI;

/// A closed polygon. The edge from its last vertex to its first is implied.
pub(crate) type Ring = Vec<Point>;

/// Every edge of `ring`, the closing one last.
pub(crate) fn edges(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> + '_ {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// The enclosed area: positive when `ring` runs clockwise on the screen.
pub(crate) fn signed_area(ring: &[Point]) -> f64 {
    // Measured from a vertex, so that a small ring far from the origin keeps its digits.
    edges(ring).map(|(a, b)| (a - ring[0]).cross(b - ring[0])).sum::<f64>() / 2.0
}

/// What the edge from `a` to `b` adds to the winding number around `point`.
pub(crate) fn edge_winding(a: Point, b: Point, point: Point) -> i32 {
    let side = || (b - a).cross(point - a);
    match (a.y <= point.y, b.y <= point.y) {
        (true, false) if side() > 0.0 => 1,
        (false, true) if side() < 0.0 => -1,
        _ => 0,
    }
}

/// How many times `ring` winds around `point`.
pub(crate) fn winding(ring: &[Point], point: Point) -> i32 {
    edges(ring).map(|(a, b)| edge_winding(a, b, point)).sum()
}

/// Whether `rings` enclose `point` by the even-odd rule.
pub(crate) fn encloses<R: AsRef<[Point]>>(rings: &[R], point: Point) -> bool {
    rings.iter().map(|ring| winding(ring.as_ref(), point)).sum::<i32>() % 2 != 0
}

/// Whether `ring` always turns the same way, and goes round once.
pub(crate) fn is_convex(ring: &[Point]) -> bool {
    let side = signed_area(ring).signum();
    let steps: Vec<Vec2> = edges(ring).map(|(a, b)| b - a).filter(|step| *step != Vec2::ZERO).collect();
    let turns = || steps.iter().zip(steps.iter().cycle().skip(1)).map(|(a, b)| (a.cross(*b) * side, a.dot(*b)));
    turns().all(|(sin, _)| sin >= 0.0) && turns().map(|(sin, cos)| sin.abs().atan2(cos)).sum::<f64>() < 3.0 * PI
}

/// A distance that is only rounding error at the size and place of `points`.
pub(crate) fn rounding_error(points: impl IntoIterator<Item = Point>) -> f64 {
    let bounds = bounds_of(points);
    [bounds.x0, bounds.y0, bounds.x1, bounds.y1].iter().fold(1.0, |most, v| v.abs().max(most)) * 1e-12
}

/// `rings` as one path of closed subpaths.
pub(crate) fn to_path<R: AsRef<[Point]>>(rings: &[R]) -> BezPath {
    let mut path = BezPath::new();
    for ring in rings {
        if let [first, rest @ ..] = ring.as_ref() {
            path.move_to(*first);
            rest.iter().for_each(|&point| path.line_to(point));
            path.close_path();
        }
    }
    path
}
