//! Bézier curves of any degree, by de Casteljau's algorithm.

use super::{bernstein, bounds_of, distance_to_segment};
use kurbo::{CubicBez, Point, Rect};

/// Halving further than this gains nothing within the coordinate limit.
const DEEPEST: u32 = 24;

/// The Bézier curve with these control points, as a polyline within `tolerance` of it.
///
/// The curve is halved until each piece's control points lie within `tolerance` of its chord, so
/// vertices are dense only where it bends. A tenth of a pixel is a good tolerance. A piece wholly
/// outside `window` is left as one chord, which keeps the cost to what is visible.
///
/// Halving costs the square of the degree, so a curve of over 64 control points is first cut into cubics.
pub fn de_casteljau(control: &[Point], tolerance: f64, window: Rect) -> Vec<Point> {
    let mut polyline: Vec<Point> = control.first().copied().into_iter().collect();
    let is_done = |piece: &[Point]| {
        let (first, last) = (piece[0], piece[piece.len() - 1]);
        !bounds_of(piece.iter().copied()).overlaps(window)
            || !piece.iter().any(|&point| distance_to_segment(point, first, last) > tolerance.max(1e-6))
    };
    let mut add =
        |curve: &[Point]| subdivide(curve, DEEPEST, &is_done, &mut |piece| polyline.push(piece[piece.len() - 1]));
    if control.len() > bernstein::MOST_HALVED {
        bernstein::to_cubics(control, tolerance / 16.0, &mut |cubic| add(&[cubic.p0, cubic.p1, cubic.p2, cubic.p3]));
    } else {
        add(control);
    }
    polyline
}

/// Halves the curve until `is_done` accepts each piece, and visits the pieces in order.
fn subdivide(control: &[Point], depth: u32, is_done: &impl Fn(&[Point]) -> bool, visit: &mut impl FnMut(&[Point])) {
    if control.len() < 2 {
        return;
    }
    if depth == 0 || is_done(control) {
        return visit(control);
    }
    let (left, right) = halve(control);
    subdivide(&left, depth - 1, is_done, visit);
    subdivide(&right, depth - 1, is_done, visit);
}

/// Takes midpoints of midpoints until one point is left, which lies on the curve. The first point
/// of each round controls the left half, and the last point the right half.
fn halve(control: &[Point]) -> (Vec<Point>, Vec<Point>) {
    let mut left = Vec::with_capacity(control.len());
    let mut right = control.to_vec();
    for round in (0..control.len()).rev() {
        left.push(right[0]);
        for i in 0..round {
            right[i] = right[i].midpoint(right[i + 1]);
        }
    }
    (left, right)
}

/// Visits cubic curves that together lie within `tolerance` of the curve.
pub(crate) fn to_cubics(control: &[Point], tolerance: f64, mut visit: impl FnMut(CubicBez)) {
    if let &[p0, p1, p2, p3] = control {
        return visit(CubicBez::new(p0, p1, p2, p3));
    }
    if control.len() > bernstein::MOST_HALVED {
        return bernstein::to_cubics(control, tolerance, &mut visit);
    }
    // Two curves of one degree are no further apart than their control points.
    let is_done = |piece: &[Point]| {
        let cubic = matching_cubic(piece);
        let raised = |i: usize| raised_control_point(cubic, i, piece.len() - 1);
        piece.len() <= 4 || !piece.iter().enumerate().any(|(i, &point)| point.distance(raised(i)) > tolerance)
    };
    subdivide(control, DEEPEST / 2, &is_done, &mut |piece| visit(matching_cubic(piece)));
}

/// The cubic with the same ends and the same velocities there.
fn matching_cubic(control: &[Point]) -> CubicBez {
    let last = control.len() - 1;
    let reach = last as f64 / 3.0;
    let (from, to) = (control[0], control[last]);
    CubicBez::new(from, from.lerp(control[1], reach), to.lerp(control[last - 1], reach), to)
}

/// Control point `index` of `cubic` written as a curve of `degree`.
fn raised_control_point(cubic: CubicBez, index: usize, degree: usize) -> Point {
    let (i, j, n) = (index as f64, (degree - index) as f64, degree as f64);
    let sum = (cubic.p1 - cubic.p0) * (3.0 * i * j * (j - 1.0))
        + (cubic.p2 - cubic.p0) * (3.0 * i * (i - 1.0) * j)
        + (cubic.p3 - cubic.p0) * (i * (i - 1.0) * (i - 2.0));
    cubic.p0 + sum / (n * (n - 1.0) * (n - 2.0))
}
