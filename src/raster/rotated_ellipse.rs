//! The midpoint algorithm for an ellipse at any angle.

use super::chain::Chain;
use super::pixel::last_where;
use super::{Dot, Window};
use crate::watch::{Nobody, Note, Watch};
use kurbo::{Affine, Point, Rect, Vec2};
use std::f64::consts::PI;

/// Draws the unit circle as `frame` transforms it, which may be any ellipse.
///
/// The four points where the slope is ±1 part it into two shallow and two steep arcs. Each is
/// walked along its major axis, and moves across whenever the ellipse's equation shows that the
/// outline has passed the midpoint to the next pixel.
pub fn rotated_ellipse(frame: Affine, window: Window, plot: impl FnMut(Dot)) {
    watched(frame, window, Nobody, plot)
}

pub(crate) fn watched(frame: Affine, window: Window, watch: impl Watch, plot: impl FnMut(Dot)) {
    if frame.as_coeffs().iter().any(|value| value.is_nan() || value.abs() > 4e9) {
        return;
    }
    let [a, b, c, d, ..] = frame.as_coeffs();
    let at = |angle: f64| frame * Vec2::from_angle(angle).to_point();
    let reach = Vec2::new(a.hypot(c), b.hypot(d));
    let bounds = Rect::from_center_size(frame * Point::ORIGIN, (reach * 2.0).to_size());

    let [one, other] = [(c - d).atan2(a - b), (c + d).atan2(a + b)].map(|angle| angle.rem_euclid(PI));
    let (first, second) = (one.min(other), one.max(other));
    let angles = [first, second, first + PI, second + PI, first + 2.0 * PI];
    let points = [at(first), at(second), at(angles[2]), at(angles[3]), at(first)];

    let mut chain = Chain::new(window);
    for index in 0..4 {
        let middle = Vec2::from_angle(angles[index].midpoint(angles[index + 1]));
        let tangent = Vec2::new(c * middle.x - a * middle.y, d * middle.x - b * middle.y);
        let steep = tangent.y.abs() > tangent.x.abs();
        let arc = match steep {
            false => ShallowArc::new(frame, tangent.x),
            true => ShallowArc::new(Affine::new([0.0, 1.0, 1.0, 0.0, 0.0, 0.0]) * frame, tangent.y),
        };
        let mut previous = None;
        chain.piece([points[index], points[index + 1]], bounds, steep, |column| {
            let row = *previous.insert(arc.row(column, previous));
            watch.note(|| arc.note(column, row, steep));
            row
        });
    }
    if chain.is_empty() {
        chain.end(bounds.center(), false); // It fits between the pixels' centres.
    }
    chain.finish(true, plot);
}

/// The upper or lower side of an ellipse, where it has one pixel in each column.
struct ShallowArc {
    coefficients: [f64; 6],
    is_upper: bool,
}

impl ShallowArc {
    fn new(frame: Affine, heading_x: f64) -> Self {
        Self { coefficients: frame.as_coeffs(), is_upper: (heading_x > 0.0) == (frame.determinant() > 0.0) }
    }

    /// The midpoint between `row` and the row above, mapped to where the ellipse is a circle about the origin,
    /// and that circle's radius.
    fn midpoint(&self, column: i64, row: i64) -> (Vec2, f64) {
        let [a, b, c, d, centre_x, centre_y] = self.coefficients;
        let (x, y) = (column as f64 + 0.5 - centre_x, row as f64 - 1e-6 - centre_y);
        (Vec2::new(d * x - c * y, a * y - b * x), a * d - b * c)
    }

    fn note(&self, column: i64, row: i64, is_steep: bool) -> Note {
        let place =
            |y: f64| if is_steep { Point::new(y, column as f64 + 0.5) } else { Point::new(column as f64 + 0.5, y) };
        let (mapped, radius) = self.midpoint(column, row);
        let decision = mapped.hypot2() - radius * radius;
        Note::TurnedEllipse { pixel: place(row as f64 + 0.5), midpoint: place(row as f64), decision }
    }

    /// Whether this side passes below the midpoint between `row` and the row above.
    fn is_below(&self, column: i64, row: i64) -> bool {
        let [a, _, c, ..] = self.coefficients;
        let (Vec2 { x: u, y: v }, radius) = self.midpoint(column, row);
        let is_inside = u * u + v * v < radius * radius;
        // A midpoint can be outside because it is beyond the far side of a thin ellipse. The
        // gradient tells which half it is in.
        let in_upper_half = a * v - c * u < 0.0;
        if self.is_upper { in_upper_half && !is_inside } else { in_upper_half || is_inside }
    }

    /// The row in `column`, given the row in the column before if that was visible.
    fn row(&self, column: i64, previous: Option<i64>) -> i64 {
        match previous {
            Some(row) if self.is_below(column, row + 1) => row + 1,
            Some(row) if self.is_below(column, row) => row,
            Some(row) => row - 1,
            None => last_where(-1 << 33, 1 << 33, |row| self.is_below(column, row)),
        }
    }
}
