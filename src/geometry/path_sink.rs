//! A receiver of outlines, so that a shape can be traced without building a path first.

use super::bounds_of;
use kurbo::{Affine, Arc, BezPath, PathEl, Point, Rect, Vec2};
use std::f64::consts::TAU;

pub(crate) trait PathSink {
    fn move_to(&mut self, point: Point);
    fn line_to(&mut self, point: Point);
    fn curve_to(&mut self, first: Point, second: Point, end: Point);
    fn close(&mut self);
    /// The last point given.
    fn current(&self) -> Point;

    /// Scales the stroke's width at the end of the next piece, for pen pressure.
    fn set_weight(&mut self, _weight: f64) {}

    /// Whether it needs the true length of the outline, as dashes do.
    fn is_measuring(&self) -> bool {
        false
    }

    /// Goes straight to `point`, in place of a stretch of the outline of `length` that is out of sight.
    fn chord_to(&mut self, point: Point, _length: f64) {
        self.line_to(point);
    }

    /// A whole ellipse: the unit circle under `frame`.
    fn ellipse(&mut self, frame: Affine, tolerance: f64) {
        self.ellipse_from_curves(frame, tolerance);
    }

    fn ellipse_from_curves(&mut self, frame: Affine, tolerance: f64) {
        self.move_to(frame * Point::new(1.0, 0.0));
        self.arc(frame, 0.0, TAU, tolerance);
        self.close();
    }

    /// Continues along the unit circle under `frame`, from the angle `start`.
    fn arc(&mut self, frame: Affine, start: f64, sweep: f64, tolerance: f64) {
        let tolerance = (tolerance / longest_radius(frame)).clamp(1e-15, 1e-3);
        let arc = Arc::new(Point::ORIGIN, Vec2::new(1.0, 1.0), start, sweep, 0.0);
        arc.to_cubic_beziers(tolerance, |a, b, end| self.curve_to(frame * a, frame * b, frame * end));
    }

    fn quad_to(&mut self, control: Point, end: Point) {
        let from = self.current();
        self.curve_to(from.lerp(control, 2.0 / 3.0), end.lerp(control, 2.0 / 3.0), end);
    }

    #[inline]
    fn polyline(&mut self, points: impl IntoIterator<Item = Point>, closed: bool) {
        let mut points = points.into_iter();
        let Some(first) = points.next() else { return };
        self.move_to(first);
        points.for_each(|point| self.line_to(point));
        if closed {
            self.close();
        }
    }

    /// A path whose every subpath starts with a move, under `transform`.
    fn path(&mut self, path: &BezPath, transform: Affine) {
        self.mapped_path(path, |point| transform * point);
    }

    /// The same with each point, control points included, where `map` puts it.
    #[inline]
    fn mapped_path(&mut self, path: &BezPath, map: impl Fn(Point) -> Point) {
        self.elements(path.iter(), map);
    }

    /// The same for some of a path's elements.
    #[inline]
    fn elements(&mut self, elements: impl Iterator<Item = PathEl>, map: impl Fn(Point) -> Point) {
        for element in elements {
            match element {
                PathEl::MoveTo(point) => self.move_to(map(point)),
                PathEl::LineTo(point) => self.line_to(map(point)),
                PathEl::QuadTo(control, end) => self.quad_to(map(control), map(end)),
                PathEl::CurveTo(first, second, end) => self.curve_to(map(first), map(second), map(end)),
                PathEl::ClosePath => self.close(),
            }
        }
    }
}

/// The most that `transform` stretches any direction.
#[inline]
pub(crate) fn longest_radius(transform: Affine) -> f64 {
    let [a, b, c, d, ..] = transform.as_coeffs();
    (Vec2::new(a + d, b - c).hypot2().sqrt() + Vec2::new(a - d, b + c).hypot2().sqrt()) / 2.0
}

/// What `transform` multiplies lengths by, if that is the same in every direction.
#[inline]
pub(crate) fn even_scale(transform: Affine) -> Option<f64> {
    let scale = transform.determinant().abs().sqrt();
    (scale > 0.0 && longest_radius(transform) <= scale * (1.0 + 1e-9)).then_some(scale)
}

impl PathSink for BezPath {
    fn move_to(&mut self, point: Point) {
        self.push(PathEl::MoveTo(point));
    }

    fn line_to(&mut self, point: Point) {
        self.push(PathEl::LineTo(point));
    }

    fn curve_to(&mut self, first: Point, second: Point, end: Point) {
        self.push(PathEl::CurveTo(first, second, end));
    }

    fn close(&mut self) {
        self.push(PathEl::ClosePath);
    }

    fn current(&self) -> Point {
        self.current_position().unwrap_or_default()
    }
}

/// The subpaths of a path whose every subpath starts with a move.
pub(crate) fn subpaths(path: &BezPath) -> impl Iterator<Item = &[PathEl]> {
    path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)))
}

/// Every point that `element` names, control points included.
pub(crate) fn points_of(element: PathEl) -> impl Iterator<Item = Point> {
    let (points, count) = match element {
        PathEl::MoveTo(a) | PathEl::LineTo(a) => ([a; 3], 1),
        PathEl::QuadTo(a, b) => ([a, b, b], 2),
        PathEl::CurveTo(a, b, c) => ([a, b, c], 3),
        PathEl::ClosePath => ([Point::ORIGIN; 3], 0),
    };
    points.into_iter().take(count)
}

/// The box around those points of all the `elements`, which holds their curves.
#[inline]
pub(crate) fn hull_of(elements: impl IntoIterator<Item = PathEl>) -> Rect {
    bounds_of(elements.into_iter().flat_map(points_of))
}
