//! Lets a polygon algorithm work on a curved outline, and gives the curves back afterwards.

use super::path_sink::subpaths;
use super::polygon::{self, Ring};
use kurbo::{BezPath, ParamCurve, ParamCurveNearest, PathSeg, Point};

/// How far the polygons stray from the curves, and so how far a cut may miss the window's edge.
const TOLERANCE: f64 = 0.002;
/// Bounds the work on an outline millions of units long, at the price of a coarser cut.
const MOST_CHORDS: f64 = 16_384.0;

/// A vertex of the polygons, and the place on the outline that it stands for.
#[derive(Clone, Copy)]
struct Sample {
    point: Point,
    curve: usize,
    t: f64,
}

/// Flattens `path`, applies `clip` to the polygons, and turns every run of edges that came from
/// one curve back into that part of the curve.
pub(crate) fn clip_as_polygons(path: &BezPath, clip: impl FnOnce(&[Ring]) -> Vec<Ring>) -> BezPath {
    let (mut rings, mut curves, mut samples) = (Vec::new(), Vec::new(), Vec::new());
    for subpath in subpaths(path) {
        let mut ring: Ring = subpath[0].end_point().into_iter().collect();
        for segment in kurbo::segments(subpath.iter().copied()) {
            if !matches!(segment, PathSeg::Line(_)) {
                let c = segment.to_cubic();
                let bend = ((c.p2 - c.p1) - (c.p1 - c.p0)).hypot().max(((c.p3 - c.p2) - (c.p2 - c.p1)).hypot());
                let chords = (0.75 * bend / TOLERANCE)
                    .sqrt()
                    .clamp(2.0, (MOST_CHORDS / path.elements().len() as f64).max(32.0))
                    .ceil();
                for t in (0..=chords as usize).map(|i| i as f64 / chords) {
                    samples.push(Sample { point: segment.eval(t), curve: curves.len(), t });
                    ring.extend((t > 0.0 && t < 1.0).then(|| segment.eval(t)));
                }
                curves.push((segment, 1.0 / chords));
            }
            ring.push(segment.end());
        }
        let near = polygon::rounding_error(ring.iter().copied());
        ring.dedup_by(|a, b| a.distance(*b) <= near);
        if ring.len() > 1 && ring[0].distance(ring[ring.len() - 1]) <= near {
            ring.pop();
        }
        rings.push(ring);
    }
    samples.sort_by(|a, b| slant(a.point).total_cmp(&slant(b.point)));
    let source = Source { near: polygon::rounding_error(rings.iter().flatten().copied()) * 10.0, curves, samples };

    let mut result = BezPath::new();
    for ring in clip(&rings).iter().filter(|ring| ring.len() > 2) {
        source.append(ring, &mut result);
    }
    result
}

/// Distance along an odd direction, across which no long outline is likely to lie.
fn slant(point: Point) -> f64 {
    point.x + 0.618 * point.y
}

struct Source {
    /// Each curve, and the step in `t` between its samples.
    curves: Vec<(PathSeg, f64)>,
    /// Sorted by [`slant`].
    samples: Vec<Sample>,
    near: f64,
}

/// A part of a curve: its index and two values of `t`.
type Part = (usize, f64, f64);

impl Source {
    fn append(&self, ring: &[Point], path: &mut BezPath) {
        let mut runs: Vec<(Option<Part>, Point)> = Vec::new();
        for (from, to) in polygon::edges(ring) {
            match (runs.last_mut(), self.part_between(from, to)) {
                (Some((Some(run), end)), Some(part)) if run.0 == part.0 && (run.2 - part.1).abs() < 1e-9 => {
                    (run.2, *end) = (part.2, to);
                }
                (_, part) => runs.push((part, to)),
            }
        }
        // A ring may start anywhere, also in the middle of a curve.
        let mut start = ring[0];
        if let [(Some(first), _), .., (_, before_last), (Some(last), _)] = &mut runs[..]
            && first.0 == last.0
            && (last.2 - first.1).abs() < 1e-9
        {
            first.1 = last.1;
            start = *before_last;
            runs.pop();
        }
        if runs.last().is_some_and(|run| run.0.is_none()) {
            runs.pop(); // Closing draws that edge.
        }
        path.move_to(start);
        for (part, end) in runs {
            match part {
                Some((curve, from, to)) => {
                    let piece = self.curves[curve].0.to_cubic().subsegment(from..to);
                    path.curve_to(piece.p1, piece.p2, end);
                }
                None => path.line_to(end),
            }
        }
        path.close_path();
    }

    fn samples_at(&self, point: Point) -> impl Iterator<Item = &Sample> {
        let first = self.samples.partition_point(|sample| slant(sample.point) < slant(point) - 2.0 * self.near);
        let column = self.samples[first..]
            .iter()
            .take_while(move |sample| slant(sample.point) <= slant(point) + 2.0 * self.near);
        column.filter(move |sample| sample.point.distance(point) <= self.near)
    }

    /// The part of a curve that the edge from `a` to `b` follows, if it follows one.
    fn part_between(&self, a: Point, b: Point) -> Option<Part> {
        let forward = self.samples_at(a).find_map(|sample| Some((sample.curve, sample.t, self.reach(sample, b)?)));
        forward.or_else(|| self.samples_at(b).find_map(|sample| Some((sample.curve, self.reach(sample, a)?, sample.t))))
    }

    /// The `t` of `point`, if it lies on one of the two chords that meet at `sample`.
    fn reach(&self, sample: &Sample, point: Point) -> Option<f64> {
        let (curve, step) = self.curves[sample.curve];
        [sample.t - step, sample.t + step].into_iter().filter(|t| (-1e-9..1.0 + 1e-9).contains(t)).find_map(|t| {
            let nearest = kurbo::Line::new(sample.point, curve.eval(t)).nearest(point, 0.0);
            (nearest.distance_sq <= self.near * self.near).then_some(sample.t + (t - sample.t) * nearest.t)
        })
    }
}
