//! An outline's edges, cut down to what matters to one tile.
//!
//! What lies above, below or to the right of the tile covers nothing. What lies left of it covers whole rows,
//! so only the heights that it passes are kept.

use super::TILE;
use crate::geometry::bounds_of;
use crate::geometry::flatten::{MOST_CHORDS, chords_needed, ellipse_polygon};
use crate::geometry::path_sink::PathSink;
use kurbo::{Affine, CubicBez, ParamCurve, Point, Rect, Vec2};

const SIDE: f64 = TILE as f64;
/// The chords of a curve that are worked out at a time.
const BATCH: usize = 8;

/// A stretch of the outline left of the tile.
#[derive(Clone, Copy)]
pub(super) struct LeftEdge {
    pub from_y: f32,
    pub to_y: f32,
}

#[derive(Default)]
pub(crate) struct EdgeList {
    /// Points within the tile. An edge joins each to the next, unless the y of either is NaN.
    pub(super) xs: Vec<f32>,
    pub(super) ys: Vec<f32>,
    pub(super) left_edges: Vec<LeftEdge>,
    pen: Point,
    /// Whether the pen is within the tile, and is the last of the points.
    is_down: bool,
}

#[inline(always)]
fn is_within(point: Point) -> bool {
    (point.x > 0.0) & (point.x < SIDE) & (point.y >= 0.0) & (point.y <= SIDE)
}

impl EdgeList {
    pub(super) fn clear(&mut self) {
        self.xs.clear();
        self.ys.clear();
        self.left_edges.clear();
        self.is_down = false;
    }

    /// Adds the edges of a closed polygon, which may lie anywhere.
    #[inline]
    pub fn ring(&mut self, ring: &[Point], is_crisp: bool) {
        let Some(&last) = ring.last() else { return };
        self.jump(last);
        for &to in ring {
            if is_crisp { self.stairs(to) } else { self.edge(to) }
        }
    }

    #[inline]
    fn jump(&mut self, to: Point) {
        self.pen = to;
        self.is_down = is_within(to);
        if self.is_down {
            self.start_chain(to);
        }
    }

    #[inline]
    fn start_chain(&mut self, point: Point) {
        self.xs.extend_from_slice(&[0.0, point.x as f32]);
        self.ys.extend_from_slice(&[f32::NAN, point.y as f32]);
    }

    #[inline(always)]
    fn push(&mut self, point: Point) {
        self.xs.push(point.x as f32);
        self.ys.push(point.y as f32);
    }

    fn push_left(&mut self, from_y: f64, to_y: f64) {
        let (from_y, to_y) = (from_y as f32, to_y as f32);
        match self.left_edges.last_mut() {
            Some(last) if last.to_y == from_y => last.to_y = to_y,
            _ => self.left_edges.push(LeftEdge { from_y, to_y }),
        }
    }

    #[inline(always)]
    fn edge(&mut self, to: Point) {
        if self.is_down & is_within(to) {
            self.push(to);
        } else {
            self.clipped_edge(self.pen, to);
            self.is_down = is_within(to);
        }
        self.pen = to;
    }

    /// If `to` is within the tile, it becomes the last of the points.
    fn clipped_edge(&mut self, from: Point, to: Point) {
        if (from.y < 0.0) & (to.y < 0.0) | (from.y > SIDE) & (to.y > SIDE) | (from.x >= SIDE) & (to.x >= SIDE) {
            return;
        }
        // An end that is within the tile must stay exactly as it is, to meet the next edge.
        let step = to - from;
        let within_rows = |end: Point| match end.y.clamp(0.0, SIDE) {
            y if y == end.y => end,
            y => Point::new(from.x + step.x * ((y - from.y) / step.y), y),
        };
        let (start, end) = (within_rows(from), within_rows(to));
        if start.x <= 0.0 && end.x <= 0.0 {
            return self.push_left(start.y, end.y);
        }
        if !(start.x < SIDE || end.x < SIDE) {
            return;
        }
        let within_columns = |point: Point| match point.x.clamp(0.0, SIDE) {
            x if x == point.x => point,
            x => Point::new(x, start.y + (end.y - start.y) * ((x - start.x) / (end.x - start.x)).clamp(0.0, 1.0)),
        };
        let (enters, leaves) = (within_columns(start), within_columns(end));
        if start.x < 0.0 {
            self.push_left(start.y, enters.y);
        }
        if !self.is_down {
            self.start_chain(enters);
        }
        self.push(leaves);
        if end.x < 0.0 {
            self.push_left(leaves.y, end.y);
        }
    }

    /// Adds an edge as a staircase, so that each pixel is wholly in or out, as its centre is. Two
    /// outlines that share the edge then share no pixel and leave none between them.
    fn stairs(&mut self, to: Point) {
        // The nudge settles a tie in one way, whatever rounding error the edge has picked up.
        let nearest_border = |at: f64| (at.clamp(0.0, SIDE) + (0.5 - 1e-6)) as usize;
        let is_down = self.pen.y < to.y;
        let (top, bottom) = if is_down { (self.pen, to) } else { (to, self.pen) };
        let x_per_y = (bottom.x - top.x) / (bottom.y - top.y);
        let column_in = |row: usize| nearest_border(top.x + ((row as f64 + 0.5).max(top.y) - top.y) * x_per_y);
        let (mut row, end) = (nearest_border(top.y), nearest_border(bottom.y));
        while row < end {
            let column = column_in(row);
            let next = (row + 1..end).find(|&lower| column_in(lower) != column).unwrap_or(end);
            let (start, stop) = if is_down { (row, next) } else { (next, row) };
            self.jump(Point::new(column as f64, start as f64));
            self.edge(Point::new(column as f64, stop as f64));
            row = next;
        }
        self.pen = to;
        self.is_down = false;
    }

    /// Adds the chords of a curve that starts at the pen, and is all within the tile.
    #[inline]
    fn chords_within(&mut self, Chords { terms, count }: Chords, end: Point) {
        let length = self.xs.len() + usize::from(count) - 1;
        let (x, y) = (terms.map(|term| term.x as f32), terms.map(|term| term.y as f32));
        let step = f32::from(count).recip();
        // Whole batches, and the surplus is cut off. That is quicker than a loop whose length always differs.
        let mut steps: [f32; BATCH] = std::array::from_fn(|index| (index + 1) as f32);
        loop {
            let at = |[a, b, c, d]: [f32; 4]| steps.map(|index| index * step).map(|t| ((a * t + b) * t + c) * t + d);
            self.xs.extend_from_slice(&at(x));
            self.ys.extend_from_slice(&at(y));
            if self.xs.len() >= length {
                break;
            }
            steps = steps.map(|index| index + BATCH as f32);
        }
        self.xs.truncate(length);
        self.ys.truncate(length);
        self.push(end);
        self.pen = end;
    }
}

/// A curve as chords of equal steps in t.
///
/// With their ends on the curve they would all cut inside it, and a small shape would lose area. So each vertex
/// between them is moved outward by two thirds of the gap, which is the gap's mean. They then stray two thirds
/// as far, and fewer are needed.
#[derive(Clone, Copy)]
struct Chords {
    /// The factors of t³, t², t and 1 in the polynomial that gives those vertices.
    terms: [Vec2; 4],
    count: u8,
}

impl Chords {
    /// `needed` is what [`chords_needed`] gives, and at most [`MOST_CHORDS`].
    #[inline]
    fn new(CubicBez { p0, p1, p2, p3 }: CubicBez, needed: f64) -> Self {
        /// The root of two thirds.
        const FEWER: f64 = 0.8165;
        // A single chord has no vertex to move.
        let count = ((needed * FEWER) as u8 + 1).max(1 + u8::from(needed >= 1.0));
        let (bend0, bend1) = ((p2 - p1) - (p1 - p0), (p3 - p2) - (p2 - p1));
        let (a, b, c) = (bend1 - bend0, bend0 * 3.0, (p1 - p0) * 3.0);
        // For a step h, the gap is h² / 8 times the second derivative, 6 a t + 2 b.
        let outward = -1.0 / (12.0 * f64::from(count) * f64::from(count));
        Self { terms: [a, b, c + a * (6.0 * outward), p0.to_vec2() + b * (2.0 * outward)], count }
    }

    #[inline]
    fn vertices(self) -> impl Iterator<Item = Point> {
        let ([a, b, c, d], step) = (self.terms, f64::from(self.count).recip());
        (1..self.count)
            .map(move |index| f64::from(index) * step)
            .map(move |t| (((a * t + b) * t + c) * t + d).to_point())
    }
}

/// A [`PathSink`] for an outline that is to be filled. A curve outside the window becomes its chord, which
/// changes no winding number inside the window.
pub(crate) struct Filler<'a> {
    edges: &'a mut EdgeList,
    tolerance: f64,
    window: Rect,
    is_crisp: bool,
    /// The start of the subpath that is not yet closed.
    start: Option<Point>,
}

impl<'a> Filler<'a> {
    /// Adds to `edges` the outline that `trace` gives, with each subpath closed.
    #[inline]
    pub fn fill(edges: &'a mut EdgeList, tolerance: f64, window: Rect, is_crisp: bool, trace: impl FnOnce(&mut Self)) {
        let mut filler = Self { edges, tolerance, window, is_crisp, start: None };
        trace(&mut filler);
        filler.close();
    }

    /// The curves that are not all on the tile, and those that need many chords.
    fn awkward_curve(&mut self, curve: CubicBez, hull: Rect, chords: f64) {
        if !hull.overlaps(self.window) || !chords.is_finite() {
            return self.line_to(curve.p3);
        }
        if chords > MOST_CHORDS {
            let (first, second) = curve.subdivide();
            self.curve_to(first.p1, first.p2, first.p3);
            return self.curve_to(second.p1, second.p2, second.p3);
        }
        for vertex in Chords::new(curve, chords).vertices() {
            self.line_to(vertex);
        }
        self.line_to(curve.p3);
    }
}

impl PathSink for Filler<'_> {
    #[inline]
    fn move_to(&mut self, point: Point) {
        self.close();
        self.start = Some(point);
        self.edges.jump(point);
    }

    #[inline(always)]
    fn line_to(&mut self, point: Point) {
        if self.is_crisp { self.edges.stairs(point) } else { self.edges.edge(point) }
    }

    #[inline]
    fn curve_to(&mut self, first: Point, second: Point, end: Point) {
        let curve = CubicBez::new(self.edges.pen, first, second, end);
        let (hull, chords) = (bounds_of([curve.p0, first, second, end]), chords_needed(curve, self.tolerance));
        let reach = hull.inflate(self.tolerance, self.tolerance);
        let is_on_tile = (reach.x0 > 0.0) & (reach.x1 < SIDE) & (reach.y0 > 0.0) & (reach.y1 < SIDE);
        if is_on_tile & self.edges.is_down & !self.is_crisp & (chords <= MOST_CHORDS) {
            self.edges.chords_within(Chords::new(curve, chords), end);
        } else {
            self.awkward_curve(curve, hull, chords);
        }
    }

    #[inline]
    fn close(&mut self) {
        if let Some(start) = self.start.take().filter(|&start| start != self.edges.pen) {
            self.line_to(start);
        }
    }

    fn current(&self) -> Point {
        self.edges.pen
    }

    fn ellipse(&mut self, frame: Affine, tolerance: f64) {
        let Some(vertices) = ellipse_polygon(frame, self.tolerance) else {
            return self.ellipse_from_curves(frame, tolerance);
        };
        self.polyline(vertices, true);
    }
}
