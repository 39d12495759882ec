//! The points by which each kind of shape is reshaped, in the shape's own coordinates.

use crate::geometry::path_sink::points_of;
use crate::geometry::route::{Terminal, route};
use crate::geometry::{distance_to_segment, nearest_on_segment};
use crate::link::End;
use crate::scene::geometry::{corner_radius, elbow, ellipse_frame};
use crate::{Geometry, limits};
use kurbo::{BezPath, ParamCurve, ParamCurveNearest, PathEl, Point, Rect, Vec2};
use std::f64::consts::{PI, TAU};

/// Where two points coincide, the later one is the one that gets grabbed.
pub(super) fn of(geometry: &Geometry) -> Vec<Point> {
    let radii_points =
        |center: Point, radii: Vec2| [center, center - Vec2::new(radii.x, 0.0), center - Vec2::new(0.0, radii.y)];
    match *geometry {
        Geometry::Line { from, to } => vec![from, to],
        Geometry::Connector { from, to, vertical_first } => vec![elbow(from, to, vertical_first), from, to],
        Geometry::Route(_) => geometry.ends().map(Vec::from).unwrap_or_default(),
        Geometry::Rect { rect, radius } => {
            let rounding = Point::new(rect.max_x() - corner_radius(rect, radius), rect.min_y());
            vec![rounding, Point::new(rect.x0, rect.y0), Point::new(rect.x1, rect.y1)]
        }
        Geometry::Circle { center, radius } => vec![center, center + Vec2::new(radius, 0.0)],
        Geometry::Ellipse { center, radii } => radii_points(center, radii).to_vec(),
        Geometry::Arc { center, radii, start, sweep } => {
            // Halfway in, so that the radii can be grabbed wherever the ends are.
            let ends =
                [start, start + sweep].map(|angle| ellipse_frame(center, radii) * Vec2::from_angle(angle).to_point());
            radii_points(center, radii / 2.0).into_iter().chain(ends).collect()
        }
        Geometry::Cube { center, size, .. } => vec![center, center + Vec2::new(size, 0.0)],
        Geometry::Path(ref path) => path.iter().flat_map(points_of).collect(),
        _ => {
            let points = vertices(geometry).map_or(&[][..], |(points, _)| points);
            points[..points.len() - geometry.repeated_points()].to_vec()
        }
    }
}

/// Which of its points is an end that can be bound.
pub(super) fn index_of(end: End, geometry: &Geometry) -> Option<usize> {
    geometry.ends().filter(|_| geometry.repeated_points() == 0)?;
    Some(match end {
        End::Start => usize::from(matches!(geometry, Geometry::Connector { .. })),
        End::Finish => of(geometry).len() - 1,
    })
}

/// Changes a list of points. A loop repeats its first points at its end, and stays a loop.
fn change_vertices(geometry: &mut Geometry, change: impl FnOnce(&mut Vec<Point>)) -> bool {
    let repeated = geometry.repeated_points();
    let Some(points) = vertices_mut(geometry) else { return false };
    points.truncate(points.len() - repeated);
    change(points);
    points.extend_from_within(..repeated);
    true
}

/// The list of points of a shape that has one, and how short it may get.
fn vertices(geometry: &Geometry) -> Option<(&[Point], usize)> {
    match geometry {
        Geometry::Polyline(points) | Geometry::Bezier(points) | Geometry::Freehand { points, .. } => Some((points, 2)),
        Geometry::Polygon(points) => Some((points, 3)),
        Geometry::BSpline(points) => Some((points, 4)),
        _ => None,
    }
}

fn vertices_mut(geometry: &mut Geometry) -> Option<&mut Vec<Point>> {
    match geometry {
        Geometry::Polyline(points)
        | Geometry::Polygon(points)
        | Geometry::Bezier(points)
        | Geometry::BSpline(points)
        | Geometry::Freehand { points, .. } => Some(points),
        _ => None,
    }
}

/// The lines that show how the points control the shape.
pub(super) fn links(geometry: &Geometry) -> Vec<Vec<Point>> {
    match geometry {
        Geometry::Bezier(points) | Geometry::BSpline(points) => vec![points.clone()],
        Geometry::Arc { center, .. } | Geometry::Cube { center, .. } => {
            of(geometry).into_iter().skip(1).map(|point| vec![*center, point]).collect()
        }
        Geometry::Path(path) => {
            let arms = path.segments().flat_map(|segment| match segment {
                kurbo::PathSeg::Line(_) => vec![],
                kurbo::PathSeg::Quad(quad) => vec![vec![quad.p0, quad.p1, quad.p2]],
                kurbo::PathSeg::Cubic(cubic) => vec![vec![cubic.p0, cubic.p1], vec![cubic.p2, cubic.p3]],
            });
            arms.collect()
        }
        _ => Vec::new(),
    }
}

pub(super) fn move_point(geometry: &mut Geometry, index: usize, at: Point) {
    match (geometry, index) {
        (Geometry::Line { from: end, .. }, 0) | (Geometry::Line { to: end, .. }, _) => *end = at,
        (Geometry::Connector { from, to, vertical_first }, 0) => {
            *vertical_first = at.distance(elbow(*from, *to, true)) < at.distance(elbow(*from, *to, false));
        }
        (Geometry::Connector { from: end, .. }, 1) | (Geometry::Connector { to: end, .. }, _) => *end = at,
        (Geometry::Route(points), _) => {
            if let [from, .., to] = points[..] {
                let [from, to] = if index == 0 { [at, to] } else { [from, at] };
                *points = route(&Terminal::free(from), &Terminal::free(to));
            }
        }
        (Geometry::Rect { rect, radius }, 0) => *radius = corner_radius(*rect, (rect.max_x() - at.x).max(0.0)),
        (Geometry::Rect { rect, .. }, 1) => *rect = Rect::new(at.x, at.y, rect.x1, rect.y1),
        (Geometry::Rect { rect, .. }, _) => *rect = Rect::new(rect.x0, rect.y0, at.x, at.y),
        (
            Geometry::Circle { center, .. }
            | Geometry::Ellipse { center, .. }
            | Geometry::Arc { center, .. }
            | Geometry::Cube { center, .. },
            0,
        ) => *center = at,
        (Geometry::Circle { center, radius: length } | Geometry::Cube { center, size: length, .. }, _) => {
            *length = at.distance(*center)
        }
        (Geometry::Ellipse { center, radii }, 1) => radii.x = (at.x - center.x).abs(),
        (Geometry::Ellipse { center, radii }, _) => radii.y = (at.y - center.y).abs(),
        (Geometry::Arc { center, radii, .. }, 1) => radii.x = 2.0 * (at.x - center.x).abs(),
        (Geometry::Arc { center, radii, .. }, 2) => radii.y = 2.0 * (at.y - center.y).abs(),
        (Geometry::Arc { center, radii, start, sweep }, _) => {
            let angle = ((at.y - center.y) * radii.x).atan2((at.x - center.x) * radii.y);
            let (from, to) = if index == 3 { (angle, *start + *sweep) } else { (*start, angle) };
            let turned = ((to - from) * sweep.signum()).rem_euclid(TAU);
            (*start, *sweep) = (from.rem_euclid(2.0 * PI), turned.copysign(*sweep));
        }
        (Geometry::Path(path), _) => move_path_point(path, index, at),
        (other, _) => {
            change_vertices(other, |points| {
                if let Some(point) = points.get_mut(index) {
                    *point = at;
                }
            });
        }
    }
}

/// The element that holds point `index` of a path, and which of its points that is.
fn locate(path: &BezPath, index: usize) -> Option<(usize, usize)> {
    let places =
        path.iter().enumerate().flat_map(|(element, el)| (0..points_of(el).count()).map(move |point| (element, point)));
    places.into_iter().nth(index)
}

fn move_path_point(path: &mut BezPath, index: usize, at: Point) {
    let Some((element, which)) = locate(path, index) else { return };
    let elements = path.elements_mut();
    match (&mut elements[element], which) {
        (PathEl::QuadTo(control, _) | PathEl::CurveTo(control, ..), 0) | (PathEl::CurveTo(_, control, _), 1) => {
            *control = at
        }
        _ => {
            // A vertex takes its arms along, and its twin where a closed outline meets itself.
            let old = elements[element].end_point().unwrap_or(at);
            let first = elements[..=element].iter().rposition(|el| matches!(el, PathEl::MoveTo(_))).unwrap_or(0);
            let mut follows_vertex = false;
            for (position, el) in elements.iter_mut().enumerate().skip(first) {
                if position > first && matches!(el, PathEl::MoveTo(_)) {
                    break;
                }
                let is_vertex = el.end_point() == Some(old);
                if let PathEl::CurveTo(leaving, arriving, _) = el {
                    *leaving += if follows_vertex { at - old } else { Vec2::ZERO };
                    *arriving += if is_vertex { at - old } else { Vec2::ZERO };
                }
                if let (
                    true,
                    PathEl::MoveTo(end) | PathEl::LineTo(end) | PathEl::QuadTo(_, end) | PathEl::CurveTo(_, _, end),
                ) = (is_vertex, el)
                {
                    *end = at;
                }
                follows_vertex = is_vertex;
            }
        }
    }
}

/// Adds a vertex near `at`. Returns whether this kind of shape can take one.
pub(super) fn add_vertex(geometry: &mut Geometry, at: Point) -> bool {
    match *geometry {
        Geometry::Line { from, to } => *geometry = Geometry::Polyline(vec![from, to]),
        Geometry::Path(ref mut path) => return split_segment(path, at).is_some(),
        Geometry::Bezier(ref points) if points.len() >= limits::BEZIER_POINTS => return false,
        _ => {}
    }
    let is_curve = matches!(geometry, Geometry::Bezier(_) | Geometry::BSpline(_));
    let Some((points, _)) = vertices(geometry) else { return false };
    let points = &points[..points.len() - geometry.repeated_points()];
    let is_ring = geometry.is_closed() || geometry.repeated_points() > 0;
    let edges = points.len().saturating_sub(usize::from(!is_ring));
    let ends = |edge: usize| (points[edge], points[(edge + 1) % points.len()]);
    let distance = |&edge: &usize| distance_to_segment(at, ends(edge).0, ends(edge).1);
    let Some(edge) = (0..edges).min_by(|a, b| distance(a).total_cmp(&distance(b))) else { return false };
    let point = if is_curve { at } else { nearest_on_segment(at, ends(edge).0, ends(edge).1) };
    if let Geometry::Freehand { pressures, .. } = geometry
        && let Some(&pressure) = pressures.get(edge)
    {
        pressures.insert(edge + 1, pressure);
    }
    change_vertices(geometry, |points| points.insert(edge + 1, point))
}

fn split_segment(path: &mut BezPath, at: Point) -> Option<()> {
    let candidates = (1..path.elements().len())
        .filter_map(|index| path.get_seg(index).map(|segment| (index, segment, segment.nearest(at, 1e-6))));
    let (index, segment, nearest) = candidates.min_by(|a, b| a.2.distance_sq.total_cmp(&b.2.distance_sq))?;
    let mut elements = path.elements().to_vec();
    if elements[index] != PathEl::ClosePath {
        elements[index] = segment.subsegment(nearest.t..1.0).as_path_el();
    }
    elements.insert(index, segment.subsegment(0.0..nearest.t).as_path_el());
    *path = BezPath::from_vec(elements);
    Some(())
}

/// Removes point `index`. Returns whether it is a vertex that the shape can spare.
pub(super) fn remove_vertex(geometry: &mut Geometry, index: usize) -> bool {
    if let Geometry::Path(path) = geometry {
        return remove_path_vertex(path, index).is_some();
    }
    let Some((points, least)) = vertices(geometry) else { return false };
    let repeated = geometry.repeated_points();
    let (count, least) = if repeated > 0 { (points.len() - repeated, 3) } else { (points.len(), least) };
    if count <= least || index >= count {
        return false;
    }
    if let Geometry::Freehand { pressures, .. } = geometry
        && !pressures.is_empty()
    {
        pressures.remove(index);
    }
    change_vertices(geometry, |points| _ = points.remove(index))
}

fn remove_path_vertex(path: &mut BezPath, index: usize) -> Option<()> {
    let (element, which) = locate(path, index)?;
    let mut elements = path.elements().to_vec();
    let draws =
        |index: usize| elements.get(index).is_some_and(|el| !matches!(el, PathEl::MoveTo(_) | PathEl::ClosePath));
    let is_vertex = which + 1 == points_of(elements[element]).count();
    match elements[element] {
        PathEl::MoveTo(_) if draws(element + 1) && draws(element + 2) => {
            elements[element + 1] = PathEl::MoveTo(elements[element + 1].end_point()?)
        }
        _ if is_vertex && draws(element) && (draws(element - 1) || draws(element + 1)) => {}
        _ => return None,
    }
    elements.remove(element);
    *path = BezPath::from_vec(elements);
    Some(())
}
