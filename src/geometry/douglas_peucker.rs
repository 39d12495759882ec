//! Douglas–Peucker polyline simplification.

use super::distance_to_segment;
use kurbo::Point;

/// Drops the vertices that lie within `tolerance` of the polyline through those kept.
pub(crate) fn simplify(points: &[Point], tolerance: f64) -> Vec<Point> {
    let mut kept: Vec<Point> = points.first().copied().into_iter().collect();
    let mut pending = vec![(0, points.len().saturating_sub(1))];
    while let Some((first, last)) = pending.pop().filter(|(first, last)| first < last) {
        let distance = |i: usize| (i, distance_to_segment(points[i], points[first], points[last]));
        match (first + 1..last).map(distance).max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((farthest, distance)) if distance > tolerance => pending.extend([(farthest, last), (first, farthest)]),
            _ => kept.push(points[last]),
        }
    }
    kept
}
