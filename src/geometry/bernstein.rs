//! Bézier curves of very high degree, from the weights of their control points.
//!
//! Halving such a curve by de Casteljau's algorithm costs the square of its degree. But each of its points
//! depends on few control points: their weights are a binomial distribution, which falls off like a bell.

use kurbo::{CubicBez, ParamCurve, Point, Vec2};
use std::f64::consts::PI;

/// Up to this many control points, halving is quick enough.
pub(crate) const MOST_HALVED: usize = 64;
/// Each halving leaves a sixteenth of a cubic's error.
const DEEPEST: u32 = 10;

/// The sum of `value(0)` to `value(degree)`, each by its weight at `t`.
fn blend(degree: usize, t: f64, value: impl Fn(usize) -> Vec2) -> Vec2 {
    const NEGLIGIBLE: f64 = 1e-18;
    // From the heaviest outward, each weight follows from its neighbour's. Their total then scales them.
    let peak = (((degree + 1) as f64 * t) as usize).min(degree);
    let (mut sum, mut total, odds) = (value(peak), 1.0, t / (1.0 - t));
    let (mut index, mut weight) = (peak, 1.0);
    while index < degree && weight > NEGLIGIBLE {
        weight *= odds * (degree - index) as f64 / (index + 1) as f64;
        index += 1;
        sum += value(index) * weight;
        total += weight;
    }
    let (mut index, mut weight) = (peak, 1.0);
    while index > 0 && weight > NEGLIGIBLE {
        weight *= index as f64 / (degree - index + 1) as f64 / odds;
        index -= 1;
        sum += value(index) * weight;
        total += weight;
    }
    sum / total
}

#[derive(Clone, Copy)]
struct Sample {
    t: f64,
    point: Point,
    velocity: Vec2,
}

fn sample(control: &[Point], t: f64) -> Sample {
    let degree = control.len() - 1;
    let point = blend(degree, t, |index| control[index].to_vec2()).to_point();
    let velocity = blend(degree - 1, t, |index| control[index + 1] - control[index]) * degree as f64;
    Sample { t, point, velocity }
}

/// Visits cubic curves that together lie within about `tolerance` of the curve, which has at least three points.
pub(super) fn to_cubics(control: &[Point], tolerance: f64, visit: &mut impl FnMut(CubicBez)) {
    // The bell is narrower near the ends, where the curve can turn faster. These steps are each half its width.
    let steps = (2.0 * PI * (control.len() as f64).sqrt()) as u32;
    let mut from = sample(control, 0.0);
    for step in 1..=steps {
        let to = sample(control, (1.0 - (PI * f64::from(step) / f64::from(steps)).cos()) / 2.0);
        fit(control, from, to, tolerance, DEEPEST, visit);
        from = to;
    }
}

fn fit(control: &[Point], from: Sample, to: Sample, tolerance: f64, depth: u32, visit: &mut impl FnMut(CubicBez)) {
    let third = (to.t - from.t) / 3.0;
    let cubic = CubicBez::new(from.point, from.point + from.velocity * third, to.point - to.velocity * third, to.point);
    // A cubic that has the curve's ends and velocities strays most near its middle.
    let middle = sample(control, from.t.midpoint(to.t));
    if depth > 0 && cubic.eval(0.5).distance(middle.point) > tolerance / 2.0 {
        fit(control, from, middle, tolerance, depth - 1, visit);
        fit(control, middle, to, tolerance, depth - 1, visit);
    } else {
        visit(cubic);
    }
}

#[cfg(test)]
#[test]
fn the_cubics_follow_the_points_that_de_casteljau_finds() {
    use kurbo::ParamCurveNearest;
    let rng = &mut fastrand::Rng::with_seed(1);
    for count in [MOST_HALVED + 1, 300, 1000] {
        let control: Vec<Point> = (0..count).map(|_| Point::new(rng.f64() * 1000.0, rng.f64() * 1000.0)).collect();
        let mut cubics = Vec::new();
        to_cubics(&control, 0.01, &mut |cubic| cubics.push(cubic));
        assert_eq!((cubics[0].p0, cubics[cubics.len() - 1].p3), (control[0], control[count - 1]));
        for t in (0..40).map(|step| (f64::from(step) / 40.0).powi(2)) {
            let mut round = control.clone();
            while round.len() > 1 {
                round = round.windows(2).map(|pair| pair[0].lerp(pair[1], t)).collect();
            }
            assert!(
                cubics.iter().any(|cubic| cubic.nearest(round[0], 1e-6).distance_sq < 0.01 * 0.01),
                "{count} at {t}"
            );
        }
    }
}
