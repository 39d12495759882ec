//! The kinds of shape, and the outline of each.

use super::cube::{self, Orientation};
use super::page::Mode;
use super::text::Text;
use crate::geometry::path_sink::{PathSink, points_of, subpaths};
use crate::geometry::{bounds_of, corners, de_boor, de_casteljau};
use crate::prefetch::prefetch;
use crate::translation::{msgid, tr, translate};
use crate::{Bitmap, Error, Result, limits};
use kurbo::{Affine, BezPath, PathEl, Point, Rect, Vec2};
use std::f64::consts::{FRAC_PI_2, TAU};
use std::ops::Range;

/// What a shape is, in its own coordinates. Angles are in radians, clockwise on the screen from +x.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)] // Each variant's line describes its fields.
pub enum Geometry {
    /// A straight line.
    Line { from: Point, to: Point },
    /// Two legs at a right angle. The one that leaves `from` is vertical if `vertical_first`.
    Connector { from: Point, to: Point, vertical_first: bool },
    /// An open chain of lines.
    Polyline(Vec<Point>),
    /// A closed chain of lines.
    Polygon(Vec<Point>),
    /// A rectangle, whose corners are rounded if `radius` is more than 0.
    Rect { rect: Rect, radius: f64 },
    /// A circle.
    Circle { center: Point, radius: f64 },
    /// An ellipse. The shape's transform turns it.
    Ellipse { center: Point, radii: Vec2 },
    /// The part of an ellipse from the angle `start` through `sweep`, measured on the circle that
    /// `radii` stretch into that ellipse.
    Arc { center: Point, radii: Vec2, start: f64, sweep: f64 },
    /// One Bézier curve of any degree, by its control points. It can be filled if the last is the first.
    Bezier(Vec<Point>),
    /// A uniform cubic B-spline, by its control points. It needs four to show, and can be filled if
    /// the last three are the first three.
    BSpline(Vec<Point>),
    /// A stroke of the hand, smoothed into Bézier curves, with round ends. `pressures` is empty,
    /// or scales the stroke's width at each point by 0 to 1.
    Freehand { points: Vec<Point>, pressures: Vec<f32> },
    /// Any number of open or closed outlines, which may make holes.
    Path(BezPath),
    /// A picture at the origin, one unit to a pixel. The shape's transform places it.
    Image(Bitmap),
    /// Text at the origin. The shape's transform places it.
    Text(Text),
    /// A wireframe cube with edges of `size`, projected straight onto the page.
    Cube { center: Point, size: f64, orientation: Orientation },
    /// A group, as made by [`Scene::group`](crate::Scene::group) or
    /// [`Scene::add_group`](crate::Scene::add_group). Of its style only the opacity, the
    /// blend mode, the isolation, the blur and the shadow count. Transforming it transforms its members.
    Group,
    /// The ends and corners of a connector that has been [bound](crate::Scene::bind) to a shape.
    Route(Vec<Point>),
}

/// The transform that turns the unit circle into this ellipse.
#[inline]
pub(crate) fn ellipse_frame(center: Point, radii: Vec2) -> Affine {
    Affine::new([radii.x, 0.0, 0.0, radii.y, center.x, center.y])
}

/// The corner of a connector.
pub(crate) fn elbow(from: Point, to: Point, vertical_first: bool) -> Point {
    if vertical_first { Point::new(from.x, to.y) } else { Point::new(to.x, from.y) }
}

/// `radius`, or the largest that the corners of `rect` have room for.
pub(crate) fn corner_radius(rect: Rect, radius: f64) -> f64 {
    radius.min(rect.abs().size().min_side() / 2.0)
}

impl Geometry {
    /// A name for people, such as “Rectangle”.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Line { .. } => msgid("Line"),
            Self::Connector { .. } | Self::Route(_) => msgid("Connector"),
            Self::Polyline(_) => msgid("Polyline"),
            Self::Polygon(_) => msgid("Polygon"),
            Self::Rect { .. } => msgid("Rectangle"),
            Self::Circle { .. } => msgid("Circle"),
            Self::Ellipse { .. } => msgid("Ellipse"),
            Self::Arc { .. } => msgid("Arc"),
            Self::Bezier(_) => msgid("Bézier curve"),
            Self::BSpline(_) => msgid("B-spline"),
            Self::Freehand { .. } => msgid("Brush stroke"),
            Self::Path(_) => msgid("Path"),
            Self::Image(_) => msgid("Image"),
            Self::Text(_) => msgid("Text"),
            Self::Cube { .. } => msgid("Cube"),
            Self::Group => msgid("Group"),
        }
    }

    /// Whether the outline has no loose ends.
    #[inline]
    pub(crate) fn is_closed(&self) -> bool {
        match self {
            Self::Polygon(_) | Self::Rect { .. } | Self::Circle { .. } | Self::Ellipse { .. } | Self::Text(_) => true,
            Self::Path(path) => subpaths(path).all(|subpath| subpath.last() == Some(&PathEl::ClosePath)),
            _ => false,
        }
    }

    /// Whether it can be filled: it is closed, or it ends where it began.
    #[inline]
    pub(crate) fn has_inside(&self) -> bool {
        self.is_closed() || self.is_loop()
    }

    fn is_loop(&self) -> bool {
        match self {
            Self::Arc { sweep, .. } => sweep.abs() >= TAU,
            Self::Polyline(points) | Self::Bezier(points) => points.len() > 3 && points.first() == points.last(),
            Self::BSpline(points) if points.len() > 4 => {
                // Six times the point where the span of these three control points begins.
                let knot = |three: &[Point]| three[0].to_vec2() + three[1].to_vec2() * 4.0 + three[2].to_vec2();
                let (start, end) = (knot(&points[..3]), knot(&points[points.len() - 3..]));
                (start - end).hypot() <= 1e-12 * start.hypot()
            }
            _ => false,
        }
    }

    /// How many points at the end of its list repeat those at the start, to close it.
    pub(crate) fn repeated_points(&self) -> usize {
        match self {
            Self::Polyline(_) | Self::Bezier(_) if self.is_loop() => 1,
            Self::BSpline(points) if points.len() > 5 && points.ends_with(&points[..3]) => 3,
            _ => 0,
        }
    }

    /// The points of a kind that keeps a list of them.
    #[inline]
    fn listed_points(&self) -> Option<&[Point]> {
        match self {
            Self::Polyline(points)
            | Self::Route(points)
            | Self::Polygon(points)
            | Self::Bezier(points)
            | Self::BSpline(points)
            | Self::Freehand { points, .. } => Some(points),
            _ => None,
        }
    }

    /// Roughly how many points its outline is made from.
    pub(super) fn point_count(&self) -> usize {
        match self {
            Self::Path(path) => path.elements().len(),
            Self::Text(text) => text.glyphs(Mode::Smooth).point_count(),
            _ => self.listed_points().map_or(4, <[Point]>::len),
        }
    }

    /// Starts to load the first of what it keeps elsewhere in memory.
    #[inline]
    pub(crate) fn prefetch(&self) {
        /// The processor foresees the rest of a longer list by itself.
        const MOST: usize = 24;
        match (self, self.listed_points()) {
            (_, Some(points)) => prefetch(&points[..points.len().min(MOST)]),
            (Self::Path(path), _) => prefetch(&path.elements()[..path.elements().len().min(MOST)]),
            (Self::Text(text), _) => text.prefetch(),
            _ => {}
        }
    }

    /// Moves the points of a kind that is made of nothing else. Any other is left as it is.
    pub(crate) fn transform_points(&mut self, transform: Affine) {
        match self {
            Self::Line { from, to } | Self::Connector { from, to, .. } => {
                *from = transform * *from;
                *to = transform * *to;
            }
            Self::Polyline(points)
            | Self::Route(points)
            | Self::Polygon(points)
            | Self::Bezier(points)
            | Self::BSpline(points)
            | Self::Freehand { points, .. } => {
                for point in points {
                    *point = transform * *point;
                }
            }
            Self::Path(path) => path.apply_affine(transform),
            _ => {}
        }
    }

    /// For a circle or an ellipse, the transform that makes it from the unit circle.
    #[inline]
    pub(crate) fn as_ellipse(&self) -> Option<Affine> {
        match *self {
            Self::Circle { center, radius } => Some(ellipse_frame(center, Vec2::splat(radius))),
            Self::Ellipse { center, radii } => Some(ellipse_frame(center, radii)),
            _ => None,
        }
    }

    /// Gives `sink` the outline under `transform`, within `tolerance` after it.
    #[inline]
    pub(crate) fn trace(&self, transform: Affine, tolerance: f64, sink: &mut impl PathSink) {
        let place = |point: &Point| transform * *point;
        match self {
            Self::Line { from, to } => sink.polyline([from, to].map(place), false),
            Self::Connector { from, to, vertical_first } => {
                sink.polyline([from, &elbow(*from, *to, *vertical_first), to].map(place), false);
            }
            Self::Polyline(points) | Self::Route(points) => sink.polyline(points.iter().map(place), false),
            Self::Polygon(points) => sink.polyline(points.iter().map(place), true),
            Self::Rect { rect, radius } => trace_rect(rect.abs(), *radius, transform, tolerance, sink),
            Self::Circle { .. } | Self::Ellipse { .. } => {
                sink.ellipse(transform * self.as_ellipse().unwrap_or_default(), tolerance);
            }
            Self::Arc { center, radii, start, sweep } => {
                let frame = transform * ellipse_frame(*center, *radii);
                sink.move_to(frame * Vec2::from_angle(*start).to_point());
                sink.arc(frame, *start, sweep.clamp(-TAU, TAU), tolerance);
            }
            Self::Bezier(points) => {
                sink.polyline(points.first().map(place), false);
                match &points[..] {
                    [_, first, second, end] => sink.curve_to(place(first), place(second), place(end)),
                    _ => {
                        let placed: Vec<Point> = points.iter().map(place).collect();
                        de_casteljau::to_cubics(&placed, tolerance, |cubic| {
                            sink.curve_to(cubic.p1, cubic.p2, cubic.p3)
                        });
                    }
                }
            }
            Self::BSpline(points) => {
                for (index, span) in de_boor::spans(points).map(|span| transform * span).enumerate() {
                    sink.polyline((index == 0).then_some(span.p0), false);
                    sink.curve_to(span.p1, span.p2, span.p3);
                }
            }
            Self::Freehand { points, pressures } => trace_freehand(points, pressures, 0..points.len(), transform, sink),
            Self::Path(path) => sink.path(path, transform),
            Self::Image(bitmap) => sink.polyline(corners(bitmap.rect()).iter().map(place), true),
            Self::Text(text) => text.glyphs(Mode::Smooth).trace_letters(transform, sink),
            Self::Cube { center, size, orientation } => {
                let corners = orientation.corners(*center, *size);
                cube::edges().for_each(|(from, to)| sink.polyline([&corners[from], &corners[to]].map(place), false));
            }
            Self::Group => {}
        }
    }

    /// The outline under `transform`, within `tolerance` after it.
    pub(crate) fn to_path(&self, transform: Affine, tolerance: f64) -> BezPath {
        let mut path = BezPath::new();
        self.trace(transform, tolerance, &mut path);
        path
    }

    /// A rectangle that holds the outline under `transform`. It is quick, and loose around curves.
    /// Every coordinate is checked against the limit on the way.
    pub(super) fn checked_hull(&self, transform: Affine) -> Result<Rect> {
        let around_ellipse = |frame: Affine| {
            let [a, b, c, d, x, y] = (transform * frame).as_coeffs();
            let reach = Vec2::new((a * a + c * c).sqrt(), (b * b + d * d).sqrt());
            let bounds = Rect::new(x - reach.x, y - reach.y, x + reach.x, y + reach.y);
            [bounds.x0, bounds.y0, bounds.x1, bounds.y1]
                .into_iter()
                .try_for_each(limits::check_coordinate)
                .map(|()| bounds)
        };
        match self {
            Self::Line { from, to } => checked_bounds([*from, *to], transform),
            Self::Connector { from, to, vertical_first } => {
                checked_bounds([*from, elbow(*from, *to, *vertical_first), *to], transform)
            }
            Self::Polyline(points)
            | Self::Route(points)
            | Self::Polygon(points)
            | Self::Bezier(points)
            | Self::BSpline(points)
            | Self::Freehand { points, .. } => checked_bounds(points.iter().copied(), transform),
            Self::Rect { rect, .. } => checked_bounds(corners(*rect), transform),
            Self::Circle { center, radius } => around_ellipse(ellipse_frame(*center, Vec2::splat(*radius))),
            Self::Ellipse { center, radii } | Self::Arc { center, radii, .. } => {
                around_ellipse(ellipse_frame(*center, *radii))
            }
            Self::Path(path) => checked_bounds(path.iter().flat_map(points_of), transform),
            Self::Image(bitmap) => checked_bounds(corners(bitmap.rect()), transform),
            Self::Text(text) => checked_bounds(corners(text.hull()), transform),
            Self::Cube { center, size, orientation } => checked_bounds(orientation.corners(*center, *size), transform),
            Self::Group => checked_bounds([], transform),
        }
    }

    /// Checks what is not a coordinate.
    pub(super) fn validate(&self) -> Result<()> {
        let length = |name: &str, value: f64| match value.is_finite() && value >= 0.0 {
            true => Ok(()),
            false => Err(Error::invalid(tr!(
                "a {name} must be a number from 0 up, not {value}",
                name = translate(name),
                value
            ))),
        };
        match self {
            Self::Rect { radius, .. } | Self::Circle { radius, .. } => length(msgid("radius"), *radius),
            Self::Arc { start, sweep, .. } if !(start.abs() < 1e9 && sweep.is_finite()) => {
                Err(Error::invalid(tr!("an arc cannot start at the angle {start} and sweep {sweep}", start, sweep)))
            }
            Self::Ellipse { radii, .. } | Self::Arc { radii, .. } => {
                length(msgid("radius"), radii.x).and(length(msgid("radius"), radii.y))
            }
            Self::Bezier(points) if points.len() > limits::BEZIER_POINTS => Err(Error::limit(tr!(
                "a Bézier curve of {count} control points is past the limit of 1,000",
                count = points.len()
            ))),
            Self::Freehand { points, pressures } if !pressures.is_empty() => {
                match pressures.len() == points.len() && pressures.iter().all(|pressure| (0.0..=1.0).contains(pressure))
                {
                    true => Ok(()),
                    false => Err(Error::invalid(tr!(
                        "a freehand stroke needs one pressure from 0 to 1 for each point, or none"
                    ))),
                }
            }
            Self::Path(path) => check_path(path),
            Self::Cube { size, orientation, .. } => length(msgid("size"), *size).and(orientation.validate()),
            _ => Ok(()),
        }
    }

    /// The memory beyond the value itself. Pictures and texts share theirs, and count for none here.
    pub(super) fn unshared_bytes(&self) -> usize {
        match self {
            Self::Polyline(points)
            | Self::Route(points)
            | Self::Polygon(points)
            | Self::Bezier(points)
            | Self::BSpline(points) => points.capacity() * size_of::<Point>(),
            Self::Freehand { points, pressures } => {
                points.capacity() * size_of::<Point>() + pressures.capacity() * size_of::<f32>()
            }
            Self::Path(path) => size_of_val(path.elements()),
            _ => 0,
        }
    }
}

/// The box around `points` under `transform`, unless one is past the limit.
#[inline]
fn checked_bounds(points: impl IntoIterator<Item = Point>, transform: Affine) -> Result<Rect> {
    // A box passes over NaN, so that is looked for apart. Nothing in the loop branches, since outlines can be long.
    let mut has_nan = false;
    let bounds =
        bounds_of(points.into_iter().map(|point| transform * point).inspect(|point| has_nan |= point.is_nan()));
    if has_nan {
        limits::check_coordinate(f64::NAN)?;
    }
    if bounds.x0 > bounds.x1 {
        // With no points at all, it stands at its own origin.
        let origin = transform * Point::ORIGIN;
        return Ok(Rect::from_points(origin, origin));
    }
    [bounds.x0, bounds.y0, bounds.x1, bounds.y1].into_iter().try_for_each(limits::check_coordinate)?;
    Ok(bounds)
}

/// Refuses a path in which some subpath does not say where it starts.
pub(super) fn check_path(path: &BezPath) -> Result<()> {
    let mut previous = PathEl::ClosePath;
    let is_loose = |element: PathEl| {
        std::mem::replace(&mut previous, element) == PathEl::ClosePath && !matches!(element, PathEl::MoveTo(_))
    };
    match path.iter().any(is_loose) {
        true => Err(Error::invalid(tr!("each part of a path must start with a move"))),
        false => Ok(()),
    }
}

fn trace_rect(rect: Rect, radius: f64, transform: Affine, tolerance: f64, sink: &mut impl PathSink) {
    let radius = corner_radius(rect, radius);
    if radius == 0.0 {
        return sink.polyline(corners(rect).map(|corner| transform * corner), true);
    }
    for (index, center) in corners(rect.inset(-radius)).into_iter().enumerate() {
        let frame = transform * ellipse_frame(center, Vec2::splat(radius));
        let start =
            frame * [Point::new(-1.0, 0.0), Point::new(0.0, -1.0), Point::new(1.0, 0.0), Point::new(0.0, 1.0)][index];
        if index == 0 {
            sink.move_to(start)
        } else {
            sink.line_to(start)
        }
        sink.arc(frame, (index + 2) as f64 * FRAC_PI_2, FRAC_PI_2, tolerance);
    }
    sink.close();
}

/// Each inner point controls a parabola between the middles of its two neighbouring steps. A new
/// point therefore changes only the very end of the stroke.
///
/// Only the given `steps` are traced: 0 is the move to the start, and each other is that point's parabola.
pub(super) fn trace_freehand(
    points: &[Point],
    pressures: &[f32],
    steps: Range<usize>,
    transform: Affine,
    sink: &mut impl PathSink,
) {
    let pressure = |index: usize| pressures.get(index).map_or(1.0, |&pressure| f64::from(pressure));
    let Some(last) = points.len().checked_sub(1) else { return };
    if steps.contains(&0) {
        sink.set_weight(pressure(0));
        sink.move_to(transform * points[0]);
    }
    for index in steps.start.max(1)..steps.end.min(last) {
        let share = parabola_reach(points, index);
        sink.set_weight(pressure(index) + (pressure(index + 1) - pressure(index)) * share);
        sink.quad_to(transform * points[index], transform * points[index].lerp(points[index + 1], share));
    }
    if last < 2 {
        sink.set_weight(pressure(last));
        sink.line_to(transform * points[last]);
    }
}

/// How far along the way to the next point the parabola of a brush stroke's point `index` ends.
#[inline]
pub(super) fn parabola_reach(points: &[Point], index: usize) -> f64 {
    if index + 2 == points.len() { 1.0 } else { 0.5 }
}
