//! Chooses the classic algorithm for each part of a shape, and gathers its pixels in a stencil.

use crate::geometry::flatten::{Contours, Flattener};
use crate::geometry::path_sink::{PathSink, subpaths};
use crate::geometry::polygon::Ring;
use crate::geometry::stroke::{MITER_LIMIT, is_within_miter_limit};
use crate::geometry::{self, EVERYWHERE};
use crate::raster::dot_matrix::dot_matrix;
use crate::raster::line_brush::LineBrush;
use crate::raster::stencil::{Plane, Stencil};
use crate::raster::{self, Dot, Pixel, Slope, Window};
use crate::scene::ops::{Fill, Outline};
use crate::scene::stroke::{Pen, Stroke};
use crate::watch::{Note, Watch};
use crate::{CircleAlgorithm, FillAlgorithm, FillRule, Geometry, Join, LineAlgorithm, Mode, limits};
use kurbo::{Affine, BezPath, ParamCurve, PathEl, PathSeg, Point, Rect, Vec2};

/// How far, in pixels, a subdivided curve may stray from the true one.
const TOLERANCE: f64 = 0.02;

#[inline]
pub(super) fn line(
    algorithm: LineAlgorithm,
    from: Pixel,
    to: Pixel,
    window: Window,
    watch: impl Watch,
    plot: impl FnMut(Dot),
) {
    match algorithm {
        LineAlgorithm::Bresenham => raster::bresenham_line::watched(from, to, window, watch, plot),
        LineAlgorithm::Dda => raster::dda_line::watched(from, to, window, watch, plot),
        LineAlgorithm::Naive => raster::naive_line::watched(from, to, window, watch, plot),
    }
}

/// The shape's transform without the rounding error of many edits, which could tip a tie.
fn settled(transform: Affine) -> Affine {
    let rounded = transform.as_coeffs().map(f64::round);
    let noise = [1e-12, 1e-12, 1e-12, 1e-12, 1e-8, 1e-8];
    let is_whole = (0..6).all(|i| (transform.as_coeffs()[i] - rounded[i]).abs() < noise[i]);
    if is_whole && Affine::new(rounded).determinant() != 0.0 { Affine::new(rounded) } else { transform }
}

/// The corner pixels of the box around an ellipse whose axes lie along x and y, or a circle.
fn upright_box(frame: Affine) -> Option<[Pixel; 2]> {
    let [a, b, c, d, x, y] = frame.as_coeffs();
    let reach = Vec2::new(a.hypot(c), b.hypot(d));
    let centre = Point::new(x, y);
    ((a * b + c * d).abs() <= 1e-9 * reach.x * reach.y).then(|| [centre - reach, centre + reach].map(Pixel::containing))
}

/// The centre and radius of a circle that has stayed one.
fn whole_circle(outline: Outline<'_>, frame: Affine) -> Option<(Pixel, u32)> {
    let [a, b, c, d, x, y] = frame.as_coeffs();
    let is_round = matches!(outline.geometry, Geometry::Circle { .. }) && (a.hypot(c) - b.hypot(d)).abs() < 1e-6;
    upright_box(frame)
        .filter(|_| is_round)
        .map(|_| (Pixel::containing(Point::new(x, y)), (a.hypot(c) + 0.5 + 1e-6) as u32))
}

/// Where a text is put: on a pixel's corner, where its hinting expects to be.
pub(super) fn text_transform(outline: Outline<'_>) -> Affine {
    let transform = settled(*outline.transform);
    let corner = Pixel::containing(transform * Point::ORIGIN).center() - Vec2::splat(0.5);
    transform.with_translation(corner.to_vec2())
}

/// The outline as a path.
pub(crate) fn path_of(outline: Outline<'_>) -> BezPath {
    let Geometry::Text(text) = outline.geometry else {
        return outline.geometry.to_path(settled(*outline.transform), TOLERANCE / 4.0);
    };
    let mut path = BezPath::new();
    text.glyphs(Mode::Pixel).trace_letters(text_transform(outline), &mut path);
    path
}

fn flatten(path: &BezPath, transform: Affine, window: Window) -> Vec<Ring> {
    let mut contours = Contours::default();
    Flattener::new(&mut contours, TOLERANCE, window.inflate(2).to_rect()).path(path, transform);
    contours.to_rings()
}

/// Sets the pixels whose centres lie in an even-odd region.
pub(super) fn region(path: &BezPath, transform: Affine, stencil: &mut Stencil) {
    let window = stencil.window();
    raster::scanline_fill(&flatten(path, transform, window), FillRule::EvenOdd, window, |span| stencil.set(span));
}

/// Sets the pixels whose centres lie within an outline.
pub(super) fn area(outline: Outline<'_>, stencil: &mut Stencil) {
    region(&path_of(outline), Affine::IDENTITY, stencil);
}

/// Sets the pixels of some glyphs.
pub(super) fn letters(outlines: &BezPath, stencil: &mut Stencil) {
    let window = stencil.window();
    dot_matrix(&flatten(outlines, Affine::IDENTITY, window), window, |span| stencil.set(span));
}

/// Sets the pixels of a fill.
pub(crate) fn fill(fill: &Fill<'_>, plane: &mut impl Plane, watch: impl Watch) {
    let window = plane.window();
    let path = if fill.meets_stroke { as_stroked(fill.outline) } else { path_of(fill.outline) };
    let (rings, rule) = (flatten(&path, Affine::IDENTITY, window), fill.rule);
    let set = |span| plane.set(span);
    match fill.algorithm {
        FillAlgorithm::Edge if rule == FillRule::EvenOdd => raster::edge_fill::watched(&rings, window, watch, set),
        FillAlgorithm::Seed => raster::seed_fill::watched(&rings, rule, window, watch, set),
        _ => raster::scanline_fill::watched(&rings, rule, window, watch, set),
    }
}

/// The outline rounded as its stroke is, so that the fill meets the stroke with no gap or spill.
fn as_stroked(outline: Outline<'_>) -> BezPath {
    if let Some(frame) = outline.geometry.as_ellipse().map(|frame| settled(*outline.transform) * frame) {
        let rounded = match (whole_circle(outline, frame), upright_box(frame)) {
            (Some((centre, radius)), _) => Geometry::Circle { center: centre.center(), radius: radius.into() },
            (_, Some([a, b])) => {
                Geometry::Ellipse { center: a.center().midpoint(b.center()), radii: (b.center() - a.center()) / 2.0 }
            }
            _ => return path_of(outline),
        };
        return rounded.to_path(Affine::IDENTITY, TOLERANCE / 4.0);
    }
    let mut elements = path_of(outline).into_elements();
    for index in 0..elements.len() {
        let starts_line = matches!(elements.get(index + 1), Some(PathEl::LineTo(_) | PathEl::ClosePath));
        match &mut elements[index] {
            PathEl::LineTo(point) | PathEl::MoveTo(point) => *point = Pixel::containing(*point).center(),
            PathEl::CurveTo(.., point) if starts_line => *point = Pixel::containing(*point).center(),
            _ => {}
        }
    }
    BezPath::from_vec(elements)
}

/// Sets the pixels of a stroke.
pub(crate) fn stroke(stroke: &Stroke<'_>, plane: &mut impl Plane, watch: impl Watch) {
    let window = plane.window();
    let pen = &stroke.pen;
    let mut width = pen.width * pen.scale;
    if stroke.has_pressure() || pen.is_stretched || width > limits::STROKE_WIDTH {
        // The line brush has one width. Fill the true outline, over a hairline that keeps it whole.
        let solid = if pen.is_stretched { *stroke } else { stroke.solid() };
        let ink = solid.rings(window.inflate(2).to_rect(), TOLERANCE);
        raster::scanline_fill(&ink, FillRule::NonZero, window, |span| plane.set(span));
        width = 1.0;
        if pen.is_stretched && !pen.dashes.is_empty() {
            return; // The hairline's dashes would be elsewhere.
        }
    }
    let dashes = pen.dashes.iter().map(|length| length * pen.scale);
    let brush = LineBrush::new(width, dashes, pen.dash_offset * pen.scale);
    let mut plotter = Plotter { window: window.inflate(brush.reach()), brush, stroke, plane, watch, step: 0 };
    if !pen.has_arrows() || pen.is_stretched {
        return plotter.outline();
    }
    let (shaft, heads) = stroke.shaft_and_heads(&stroke.scene_space(), TOLERANCE / 4.0);
    if width < 1.5 {
        plotter.outline()
    } else {
        plotter.path(&shaft)
    }
    let heads: Vec<Ring> = heads.into_iter().map(Vec::from).collect();
    raster::scanline_fill(&heads, FillRule::NonZero, window, |span| plane.set(span));
}

/// Follows an outline with the line brush, counting steps for the dash mask.
struct Plotter<'a, P, W> {
    stroke: &'a Stroke<'a>,
    brush: LineBrush,
    plane: &'a mut P,
    watch: W,
    /// The pixels of the thin outline from which the brush can reach the plane.
    window: Window,
    step: i64,
}

impl<P: Plane, W: Watch> Plotter<'_, P, W> {
    fn outline(&mut self) {
        let transform = settled(*self.stroke.outline.transform);
        let placed = |points: &[Point]| points.iter().map(|&point| transform * point).collect::<Vec<_>>();
        let polyline = match self.stroke.outline.geometry {
            Geometry::Bezier(points) => geometry::de_casteljau(&placed(points), TOLERANCE, self.detail()),
            Geometry::BSpline(points) => geometry::de_boor(&placed(points), TOLERANCE, self.detail()),
            geometry => {
                return match geometry.as_ellipse() {
                    Some(frame) => self.ellipse(transform * frame),
                    None => self.path(&path_of(self.stroke.outline)),
                };
            }
        };
        let (Some(&first), Some(&last)) = (polyline.first(), polyline.last()) else { return };
        // The ends' directions come from the true curve, since the chords depend on the window.
        let path = if self.brush.reach() > 0 { path_of(self.stroke.outline) } else { BezPath::new() };
        self.cap(first, -path.segments().next().map_or(Vec2::ZERO, |segment| directions(segment)[0]));
        self.curve(&polyline);
        self.cap(last, path.segments().last().map_or(Vec2::ZERO, |segment| directions(segment)[1]));
    }

    /// Where curves must be subdivided. Dashes count every pixel before them, so they need it all.
    fn detail(&self) -> Rect {
        if self.brush.is_dashed() { EVERYWHERE } else { self.window.inflate(16).to_rect() }
    }

    fn ellipse(&mut self, frame: Affine) {
        let mut plot = |dot| self.brush.stamp(dot, 0, self.plane);
        match (whole_circle(self.stroke.outline, frame), self.stroke.circle_algorithm, upright_box(frame)) {
            (Some((centre, radius)), CircleAlgorithm::Midpoint, _) => {
                raster::midpoint_circle::watched(centre, radius, self.window, self.watch, plot)
            }
            (Some((centre, radius)), CircleAlgorithm::Bresenham, _) => {
                raster::bresenham_circle::watched(centre, radius, self.window, self.watch, plot)
            }
            (None, _, Some([corner, opposite])) => {
                raster::midpoint_ellipse::watched(corner, opposite, self.window, self.watch, plot)
            }
            (None, _, None) => raster::rotated_ellipse::watched(frame, self.window, self.watch, |dot| {
                self.watch.note(|| chained(dot));
                plot(dot);
            }),
        }
    }

    fn path(&mut self, path: &BezPath) {
        for subpath in subpaths(path) {
            let start = subpath[0].end_point().unwrap_or_default();
            let mut segments: Vec<PathSeg> = kurbo::segments(subpath.iter().copied())
                .filter(|segment| directions(*segment)[0] != Vec2::ZERO)
                .collect();
            if segments.is_empty() {
                segments.push(PathSeg::Line(kurbo::Line::new(start, start)));
            }
            let (first, last) = (segments[0], segments[segments.len() - 1]);
            let is_closed = subpath.last() == Some(&PathEl::ClosePath);
            self.step = 0;
            if !is_closed {
                self.cap(start, -directions(first)[0]);
            }
            let mut before = is_closed.then(|| directions(last)[1]);
            // Curves that continue each other smoothly are drawn as one chain.
            for run in segments
                .chunk_by(|a, b| !matches!((a, b), (PathSeg::Line(_), _) | (_, PathSeg::Line(_))) && is_smooth(*a, *b))
            {
                if let Some(before) = before.replace(directions(run[run.len() - 1])[1]) {
                    let join = self.join_between(before, directions(run[0])[0]);
                    self.brush.join(
                        Pixel::containing(run[0].start()),
                        [before, directions(run[0])[0]],
                        join,
                        self.step,
                        self.plane,
                    );
                }
                self.run(run);
            }
            if !is_closed {
                self.cap(last.end(), directions(last)[1]);
            }
        }
    }

    /// The brush cuts every mitre short by itself, so only a limit below the default makes a bevel.
    fn join_between(&self, before: Vec2, after: Vec2) -> Join {
        let Pen { join, miter_limit, .. } = self.stroke.pen;
        let is_too_long = !is_within_miter_limit(before.normalize().dot(after.normalize()), miter_limit);
        if join == Join::Miter && miter_limit < MITER_LIMIT && is_too_long { Join::Bevel } else { join }
    }

    /// Draws one line, or a run of curves.
    fn run(&mut self, run: &[PathSeg]) {
        if let [PathSeg::Line(straight)] = run {
            let [from, to] = [straight.p0, straight.p1].map(Pixel::containing);
            self.watch.note(|| Note::Segment);
            line(self.stroke.line_algorithm, from, to, self.window, self.watch, |dot| {
                self.brush.stamp(dot, self.step, self.plane)
            });
            self.step += i64::from(from.x.abs_diff(to.x).max(from.y.abs_diff(to.y)));
            return;
        }
        let mut polyline = Vec::new();
        for curve in run.iter().map(PathSeg::to_cubic) {
            polyline.pop();
            polyline.extend(geometry::de_casteljau(
                &[curve.p0, curve.p1, curve.p2, curve.p3],
                TOLERANCE,
                self.detail(),
            ));
        }
        self.curve(&polyline);
    }

    fn curve(&mut self, polyline: &[Point]) {
        raster::curve(polyline, self.window, |dot| {
            self.watch.note(|| chained(dot));
            self.brush.stamp(dot, self.step, self.plane);
        });
        self.step += raster::curve_steps(polyline);
    }

    fn cap(&mut self, end: Point, outward: Vec2) {
        self.brush.cap(Pixel::containing(end), outward, self.stroke.pen.cap, self.step, self.plane);
    }
}

fn chained(dot: Dot) -> Note {
    Note::Chained { pixel: dot.pixel.center(), is_steep: dot.slope == Slope::Steep }
}

/// The directions in which a segment starts and ends.
fn directions(segment: PathSeg) -> [Vec2; 2] {
    let c = segment.to_cubic();
    let first = |candidates: [Vec2; 3]| candidates.into_iter().find(|step| step.hypot2() > 1e-18).unwrap_or_default();
    // Rounding error in a level line would make its band in a join endlessly slanted instead.
    let level = |step: Vec2| if step.y.abs() < 1e-9 * step.x.abs() { Vec2::new(step.x, 0.0) } else { step };
    [first([c.p1 - c.p0, c.p2 - c.p0, c.p3 - c.p0]), first([c.p3 - c.p2, c.p3 - c.p1, c.p3 - c.p0])].map(level)
}

fn is_smooth(before: PathSeg, after: PathSeg) -> bool {
    let (a, b) = (directions(before)[1], directions(after)[0]);
    a.dot(b) > 0.99 * a.hypot() * b.hypot()
}
