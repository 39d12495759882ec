//! Turns outlines into polylines, in detail only where they are seen.

use super::path_sink::{PathSink, longest_radius};
use super::polygon::Ring;
use super::{EVERYWHERE, bounds_of};
use kurbo::{Affine, BezPath, CubicBez, ParamCurve, ParamCurveArclen, Point, Rect, Vec2};
use std::f64::consts::{PI, TAU};

/// A curve that needs more chords than this is halved first, so that its unseen half can be
/// skipped. The choice ignores the window, so every tile finds the same vertices.
pub(crate) const MOST_CHORDS: f64 = 48.0;

/// Wang's bound: with more equal steps than this, no chord strays from `curve` by more than `tolerance`.
#[inline]
pub(crate) fn chords_needed(CubicBez { p0, p1, p2, p3 }: CubicBez, tolerance: f64) -> f64 {
    let (bend0, bend1) = (((p2 - p1) - (p1 - p0)).hypot2(), ((p3 - p2) - (p2 - p1)).hypot2());
    let bend = if bend0 > bend1 { bend0 } else { bend1 };
    (0.75 / tolerance * bend.sqrt()).sqrt()
}

/// The vertices of a polygon for the unit circle under `frame`, unless it would need very many.
#[inline]
pub(crate) fn ellipse_polygon(frame: Affine, tolerance: f64) -> Option<impl Iterator<Item = Point>> {
    let chords = PI * (longest_radius(frame) / (3.0 * tolerance)).sqrt();
    if chords > 4.0 * MOST_CHORDS {
        return None;
    }
    // An even count keeps the ellipse symmetric.
    let count = (chords as usize + 2).max(6) & !1;
    let angle = TAU / count as f64;
    let (sin, cos) = angle.sin_cos();
    // With its vertices this far out, the polygon has the ellipse's very area.
    let first = Point::new((angle / sin).sqrt(), 0.0);
    let turn = move |at: &Point| Some(Point::new(at.x * cos - at.y * sin, at.x * sin + at.y * cos));
    Some(std::iter::successors(Some(first), turn).take(count).map(move |at| frame * at))
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Vertex {
    pub point: Point,
    /// The true length of the outline up to here. Set only when measuring.
    pub along: f64,
    /// The factor on the stroke's width.
    pub weight: f32,
    /// False inside a curve, where the stroke's join does not apply.
    pub is_corner: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Contour {
    start: usize,
    /// A closed contour ends with its first point again.
    pub closed: bool,
    /// The true directions at both ends if they are ends of curves, and otherwise zero.
    pub tangents: [Vec2; 2],
}

/// Polylines in two flat buffers, which are reused from shape to shape.
#[derive(Debug, Default)]
pub(crate) struct Contours {
    vertices: Vec<Vertex>,
    contours: Vec<Contour>,
}

impl Contours {
    pub fn clear(&mut self) {
        self.vertices.clear();
        self.contours.clear();
    }

    #[inline]
    pub fn start(&mut self, vertex: Vertex) {
        self.contours.push(Contour { start: self.vertices.len(), closed: false, tangents: [Vec2::ZERO; 2] });
        self.vertices.push(vertex);
    }

    /// Continues the last contour. A repeated point is merged, since it has no direction.
    #[inline]
    pub fn push(&mut self, vertex: Vertex) {
        match self.vertices.last_mut() {
            Some(last) if (last.point - vertex.point).hypot2() < 1e-14 => last.is_corner |= vertex.is_corner,
            _ => self.vertices.push(vertex),
        }
    }

    pub fn mark_closed(&mut self) {
        if let Some(contour) = self.contours.last_mut() {
            contour.closed = true;
        }
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (&[Vertex], &Contour)> {
        self.contours.iter().enumerate().map(|(index, contour)| {
            let end = self.contours.get(index + 1).map_or(self.vertices.len(), |next| next.start);
            (&self.vertices[contour.start..end], contour)
        })
    }

    /// Visits every edge, closing open contours as a fill does.
    #[inline]
    pub fn for_each_edge(&self, mut visit: impl FnMut(Point, Point)) {
        for (vertices, _) in self.iter() {
            let mut from = vertices[vertices.len() - 1].point;
            for vertex in vertices {
                visit(std::mem::replace(&mut from, vertex.point), vertex.point);
            }
        }
    }

    pub fn to_rings(&self) -> Vec<Ring> {
        let ring = |(vertices, contour): (&[Vertex], &Contour)| {
            let distinct = vertices.len() - usize::from(contour.closed && vertices.len() > 1);
            vertices[..distinct].iter().map(|vertex| vertex.point).collect()
        };
        self.iter().map(ring).collect()
    }
}

/// `path` as closed polygons within `tolerance` of it.
pub(crate) fn to_rings(path: &BezPath, tolerance: f64) -> Vec<Ring> {
    let mut contours = Contours::default();
    Flattener::new(&mut contours, tolerance, EVERYWHERE).path(path, Affine::IDENTITY);
    contours.to_rings()
}

/// A [`PathSink`] that fills [`Contours`]. A curve outside the window becomes its chord, which
/// changes no winding number inside the window.
pub(crate) struct Flattener<'a> {
    out: &'a mut Contours,
    tolerance: f64,
    window: Rect,
    measuring: bool,
    last: Vertex,
    weight: f32,
}

impl<'a> Flattener<'a> {
    #[inline]
    pub fn new(out: &'a mut Contours, tolerance: f64, window: Rect) -> Self {
        out.clear();
        let last = Vertex { point: Point::ORIGIN, along: 0.0, weight: 1.0, is_corner: true };
        Self { out, tolerance, window, measuring: false, last, weight: 1.0 }
    }

    /// Also records [`Vertex::along`], which dashes need.
    pub fn measuring(self, measuring: bool) -> Self {
        Self { measuring, ..self }
    }

    #[inline]
    fn push(&mut self, point: Point, along: f64, weight: f32, is_corner: bool) {
        self.last = Vertex { point, along, weight, is_corner };
        self.out.push(self.last);
    }

    /// `length` is that of the whole curve. Its pieces share it out, so that a dash lands on the
    /// same spot whichever pieces are skipped.
    fn cubic(&mut self, curve: CubicBez, length: f64, end_weight: f32) {
        let CubicBez { p0, p1, p2, p3 } = curve;
        let from = self.last;
        let (bend0, bend1) = ((p2 - p1) - (p1 - p0), (p3 - p2) - (p2 - p1));
        let chords = chords_needed(curve, self.tolerance);
        if !bounds_of([p0, p1, p2, p3]).overlaps(self.window) || !chords.is_finite() {
            return self.push(p3, from.along + length, end_weight, false);
        }
        if chords > MOST_CHORDS {
            let (left, right) = curve.subdivide();
            let left_length = self.length_of(left).min(length);
            self.cubic(left, left_length, (from.weight + end_weight) / 2.0);
            return self.cubic(right, length - left_length, end_weight);
        }
        let count = chords as usize + 1;
        let step = 1.0 / count as f64;
        let (a, b, c) = (bend1 - bend0, bend0 * 3.0, (p1 - p0) * 3.0);
        for i in 1..count {
            let t = i as f64 * step;
            let along = if self.measuring { self.length_of(curve.subsegment(0.0..t)).min(length) } else { 0.0 };
            let weight = from.weight + (end_weight - from.weight) * t as f32;
            self.push(p0 + ((a * t + b) * t + c) * t, from.along + along, weight, false);
        }
        self.push(p3, from.along + length, end_weight, false);
    }

    #[inline]
    fn length_of(&self, curve: CubicBez) -> f64 {
        if self.measuring { curve.arclen(self.tolerance / 10.0) } else { 0.0 }
    }
}

impl PathSink for Flattener<'_> {
    #[inline]
    fn move_to(&mut self, point: Point) {
        self.last = Vertex { point, along: 0.0, weight: self.weight, is_corner: true };
        self.out.start(self.last);
    }

    #[inline]
    fn line_to(&mut self, point: Point) {
        let length = if self.measuring { point.distance(self.last.point) } else { 0.0 };
        if let Some(contour) = self.out.contours.last_mut() {
            contour.tangents[1] = Vec2::ZERO;
        }
        self.push(point, self.last.along + length, self.weight, true);
    }

    fn curve_to(&mut self, first: Point, second: Point, end: Point) {
        let curve = CubicBez::new(self.last.point, first, second, end);
        let count = self.out.vertices.len();
        if let Some(contour) = self.out.contours.last_mut() {
            let or = |a: Vec2, b: Vec2| if a == Vec2::ZERO { b } else { a };
            if contour.start + 1 == count {
                contour.tangents[0] = or(first - curve.p0, second - curve.p0);
            }
            contour.tangents[1] = or(end - second, end - first);
        }
        self.cubic(curve, self.length_of(curve), self.weight);
        if let Some(last) = self.out.vertices.last_mut() {
            last.is_corner = true;
        }
    }

    #[inline]
    fn close(&mut self) {
        if let Some(contour) = self.out.contours.last() {
            self.line_to(self.out.vertices[contour.start].point);
            self.out.mark_closed();
        }
    }

    fn current(&self) -> Point {
        self.last.point
    }

    fn is_measuring(&self) -> bool {
        self.measuring
    }

    fn chord_to(&mut self, point: Point, length: f64) {
        self.push(point, self.last.along + length, self.weight, true);
    }

    fn set_weight(&mut self, weight: f64) {
        self.weight = weight as f32;
    }

    fn ellipse(&mut self, frame: Affine, tolerance: f64) {
        let polygon = ellipse_polygon(frame, self.tolerance).filter(|_| !self.measuring && self.window != EVERYWHERE);
        let Some(points) = polygon else { return self.ellipse_from_curves(frame, tolerance) };
        let mut vertices = points.map(|point| Vertex { point, along: 0.0, weight: 1.0, is_corner: false });
        let Some(first) = vertices.next() else { return };
        self.out.start(first);
        vertices.for_each(|vertex| self.out.push(vertex));
        self.out.push(first);
        self.out.mark_closed();
    }
}
