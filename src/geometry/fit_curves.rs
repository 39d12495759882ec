//! Finding a few curves that follow a fine polygon, by Schneider's least squares.

use super::douglas_peucker::simplify;
use kurbo::{BezPath, CubicBez, ParamCurve, ParamCurveDeriv, Point, Vec2};

/// A sharper turn than this, in radians, is a corner however short its edges.
const SHARP_TURN: f64 = 0.7;
/// The curves may stray by this many times what the polygon does.
const SLACK: f64 = 10.0;
/// How often the points' places along a curve are improved before it is split.
const ROUNDS: usize = 8;

/// Appends a closed outline of lines and curves. `ring` strays from the true outline by about `tolerance`.
pub(crate) fn fit_ring(ring: &[Point], tolerance: f64, path: &mut BezPath) {
    let mut points = simplify(&[ring, &ring[..ring.len().min(1)]].concat(), tolerance / 2.0);
    points.pop();
    let count = points.len();
    if count < 3 {
        return;
    }
    let point = |index: usize| points[index % count];
    let edge = |index: usize| point(index + 1) - point(index);
    let turn = |index: usize| {
        let (before, after) = (edge(index + count - 1), edge(index));
        before.cross(after).atan2(before.dot(after)).abs()
    };
    // A chord of a curve strays by an eighth of its length times its turn. Far more is no chord of one.
    let is_no_chord = |length: f64, turn: f64| length * turn > 48.0 * tolerance;
    let is_straight = |index: usize| is_no_chord(edge(index).hypot(), turn(index).min(turn(index + 1)));
    let is_corner = |index: usize| {
        turn(index) > SHARP_TURN || is_no_chord(edge(index).hypot().min(edge(index + count - 1).hypot()), turn(index))
    };
    // The direction at a vertex of the piece that has the edge `own`.
    let tangent = |index: usize, own: usize| {
        let (before, after) = (index + count - 1, index);
        match (is_straight(before), is_straight(after)) {
            _ if is_corner(index) => edge(own).normalize(),
            (true, _) => edge(before).normalize(),
            (_, true) => edge(after).normalize(),
            _ => (edge(before).normalize() + edge(after).normalize()).normalize(),
        }
    };
    let mut breaks: Vec<usize> =
        (0..count).filter(|&index| is_corner(index) || is_straight(index) || is_straight(index + count - 1)).collect();
    if breaks.is_empty() {
        breaks.push(0);
    }
    breaks.push(breaks[0] + count);
    path.move_to(point(breaks[0]));
    for pair in breaks.windows(2) {
        let (first, last) = (pair[0], pair[1]);
        if last == first + 1 {
            path.line_to(point(last));
            continue;
        }
        // The middles of the edges keep a curve from bulging between the vertices.
        let along = (first..last).flat_map(|index| [point(index), point(index).midpoint(point(index + 1))]);
        let run: Vec<Point> = along.chain([point(last)]).collect();
        fit_run(&run, tangent(first, first), tangent(last, last - 1), SLACK * tolerance, path);
    }
    path.close_path();
}

/// Appends curves from the first of `points` to the last, which leave and arrive in these directions.
fn fit_run(points: &[Point], leaving: Vec2, arriving: Vec2, tolerance: f64, path: &mut BezPath) {
    if let [_, end] = points {
        return path.line_to(*end);
    }
    // At first each point is taken to be as far along the curve as it is along the polygon.
    let mut places = vec![0.0];
    for pair in points.windows(2) {
        places.push(places[places.len() - 1] + pair[0].distance(pair[1]));
    }
    let length = places[places.len() - 1];
    places.iter_mut().for_each(|place| *place /= length);

    let mut worst = points.len() / 2;
    for _ in 0..ROUNDS {
        let curve = best_curve(points, &places, leaving, arriving);
        let miss = |index: &usize| curve.eval(places[*index]).distance(points[*index]);
        worst = (1..points.len() - 1).max_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(worst);
        if miss(&worst) <= tolerance {
            return path.curve_to(curve.p1, curve.p2, curve.p3);
        }
        for (place, &point) in places.iter_mut().zip(points) {
            // One step toward the nearest point of the curve.
            let speed = curve.deriv().eval(*place).to_vec2();
            let step = (point - curve.eval(*place)).dot(speed) / speed.hypot2();
            *place = if step.is_finite() { (*place + step).clamp(0.0, 1.0) } else { *place };
        }
    }
    // Near the middle, so that a long run is not whittled away from one end.
    let split = worst.clamp(points.len().div_ceil(4), (points.len() * 3 / 4).min(points.len() - 2));
    let through = (points[split + 1] - points[split - 1]).normalize();
    fit_run(&points[..=split], leaving, through, tolerance, path);
    fit_run(&points[split..], through, arriving, tolerance, path);
}

/// Of the curves with these ends and directions, the one that is nearest to each point at its place.
fn best_curve(points: &[Point], places: &[f64], leaving: Vec2, arriving: Vec2) -> CubicBez {
    let (start, end) = (points[0], points[points.len() - 1]);
    let without_arms = CubicBez::new(start, start, end, end);
    // The normal equations for the lengths of the two arms.
    let (mut first_first, mut first_second, mut second_second, mut wanted) = (0.0, 0.0, 0.0, Vec2::ZERO);
    for (&point, &t) in points.iter().zip(places) {
        let (first, second) = (leaving * 3.0 * t * (1.0 - t).powi(2), arriving * -3.0 * t * t * (1.0 - t));
        let rest = point - without_arms.eval(t);
        first_first += first.dot(first);
        first_second += first.dot(second);
        second_second += second.dot(second);
        wanted += Vec2::new(first.dot(rest), second.dot(rest));
    }
    let determinant = first_first * second_second - first_second * first_second;
    let arms = [
        (wanted.x * second_second - wanted.y * first_second) / determinant,
        (wanted.y * first_first - wanted.x * first_second) / determinant,
    ];
    let span = start.distance(end);
    let is_sound = arms.iter().all(|arm| (1e-3 * span..2.0 * span).contains(arm));
    let [first, second] = if is_sound { arms } else { [span / 3.0; 2] };
    CubicBez::new(start, start + leaving * first, end - arriving * second, end)
}
