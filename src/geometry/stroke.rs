//! The outline of a wide stroke along polylines.

use super::flatten::{Contour, Contours, Vertex};
use kurbo::{Point, Vec2};
use std::f64::consts::PI;

/// The default for the longest mitre, in stroke widths, before a corner is bevelled. SVG has the same.
pub(crate) const MITER_LIMIT: f64 = 4.0;

/// The shape of a stroke's ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselCap"))]
#[non_exhaustive]
pub enum Cap {
    /// Cut off at the end point.
    #[default]
    Butt,
    /// A half disc around the end point.
    Round,
    /// Cut off half the width beyond the end point.
    Square,
}

/// The shape of a stroke's corners.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselJoin"))]
#[non_exhaustive]
pub enum Join {
    /// Pointed, unless the point would be longer than the mitre limit; then bevelled.
    #[default]
    Miter,
    /// Rounded.
    Round,
    /// Cut across.
    Bevel,
}

/// What strokes a polyline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Nib {
    pub radius: f64,
    pub cap: Cap,
    pub join: Join,
    pub miter_limit: f64,
    /// How far round caps and joins may stray from true circles.
    pub tolerance: f64,
}

/// The two sides of the stroke in hand, reused from one to the next.
#[derive(Debug, Default)]
pub(crate) struct Stroker {
    left: Vec<Point>,
    right: Vec<Point>,
}

#[derive(Clone, Copy)]
struct Leg {
    direction: Vec2,
    length: f64,
}

impl Leg {
    #[inline]
    fn new(from: &Vertex, to: &Vertex) -> Self {
        let step = to.point - from.point;
        let length = step.hypot2().sqrt();
        Self { direction: step * length.recip(), length }
    }
}

impl Stroker {
    /// Visits rings that cover the stroke under the non-zero rule. Where they add ink they run
    /// anticlockwise on the screen.
    #[inline]
    pub fn stroke(&mut self, contours: &Contours, nib: Nib, mut visit: impl FnMut(&[Point])) {
        for (vertices, contour) in contours.iter() {
            self.trace(vertices, contour, nib);
            visit(&self.left);
            if !self.right.is_empty() {
                visit(&self.right);
            }
        }
    }

    fn trace(&mut self, vertices: &[Vertex], contour: &Contour, nib: Nib) {
        self.left.clear();
        self.right.clear();
        let (first, last) = (&vertices[0], &vertices[vertices.len() - 1]);
        if vertices.len() == 1 {
            self.cap(first, Vec2::new(1.0, 0.0), nib);
            return self.cap(first, Vec2::new(-1.0, 0.0), nib);
        }
        let first_leg = Leg::new(first, &vertices[1]);
        let mut before = first_leg;
        for pair in vertices[1..].windows(2) {
            let after = Leg::new(&pair[0], &pair[1]);
            self.join(&pair[0], before, after, nib);
            before = after;
        }
        if contour.closed {
            self.join(last, before, first_leg, nib);
            return self.right.reverse();
        }
        // A chord leaves its curve at an angle, which would tilt the cap. A tangent far from the
        // chord belongs to a hook too small to see, and would twist the stroke.
        let direction = |tangent: Vec2, leg: Leg| {
            let length = tangent.hypot2().sqrt();
            if tangent.dot(leg.direction) > 0.95 * length { tangent / length } else { leg.direction }
        };
        self.cap(last, direction(contour.tangents[1], before), nib);
        self.left.extend(self.right.drain(..).rev());
        self.cap(first, -direction(contour.tangents[0], first_leg), nib);
    }

    /// Goes around the end at `vertex`, from the left of `outward` to its right.
    #[inline]
    fn cap(&mut self, vertex: &Vertex, outward: Vec2, nib: Nib) {
        let reach = outward * (nib.radius * f64::from(vertex.weight));
        let (centre, side) = (vertex.point, reach.turn_90());
        self.left.push(centre + side);
        match nib.cap {
            Cap::Butt => {}
            Cap::Square => self.left.extend([centre + side + reach, centre - side + reach]),
            Cap::Round => round(&mut self.left, centre, side, -PI, nib.tolerance),
        }
        self.left.push(centre - side);
    }

    #[inline]
    fn join(&mut self, vertex: &Vertex, before: Leg, after: Leg, nib: Nib) {
        let (centre, radius) = (vertex.point, nib.radius * f64::from(vertex.weight));
        let (sin, cos) = (before.direction.cross(after.direction), before.direction.dot(after.direction));
        // The two legs' sides meet this far from the centre, on the left.
        let miter = (before.direction + after.direction).turn_90() * (radius / (1.0 + cos));
        let inner_sides_meet = 2.0 * radius * sin.abs() < before.length.min(after.length) * (1.0 + cos) && cos > -0.999;
        let is_gentle = cos > 0.5 && radius * (1.0 - cos) < 3.0 * nib.tolerance;
        if is_gentle && inner_sides_meet {
            self.left.push(centre + miter);
            return self.right.push(centre - miter);
        }

        let (outer, inner, outward) = match sin > 0.0 {
            true => (&mut self.right, &mut self.left, -1.0),
            false => (&mut self.left, &mut self.right, 1.0),
        };
        let [from, to] = [before, after].map(|leg| leg.direction.turn_90() * (radius * outward));
        if inner_sides_meet {
            inner.push(centre - miter * outward);
        } else {
            // By way of the centre, the overlap winds twice instead of leaving a hole.
            inner.extend([centre - from, centre, centre - to]);
        }
        let join = if vertex.is_corner { nib.join } else { Join::Round };
        if is_gentle || (join == Join::Miter && is_within_miter_limit(cos, nib.miter_limit)) {
            return outer.push(centre + miter * outward);
        }
        outer.push(centre + from);
        if join == Join::Round {
            round(outer, centre, from, -outward * sin.abs().atan2(cos), nib.tolerance);
        }
        outer.push(centre + to);
    }
}

/// Whether the mitre of a turn whose angle has the cosine `cos` is at most `limit` widths long.
#[inline]
pub(crate) fn is_within_miter_limit(cos: f64, limit: f64) -> bool {
    (1.0 + cos) * limit * limit >= 2.0
}

/// Adds the inner points of the arc that turns `from` about `centre` by `angle`.
fn round(side: &mut Vec<Point>, centre: Point, mut from: Vec2, angle: f64, tolerance: f64) {
    let chords = (angle.abs() * (from.hypot2().sqrt() / (4.0 * tolerance)).sqrt()).clamp(1.0, 4096.0) as usize + 1;
    let (sin, cos) = (angle / chords as f64).sin_cos();
    for _ in 1..chords {
        from = from * cos + from.turn_90() * sin;
        side.push(centre + from);
    }
}
