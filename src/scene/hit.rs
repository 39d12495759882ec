//! Finding shapes by point and by area, on their true geometry.

use super::geometry::Geometry;
use super::id::ShapeId;
use super::shape::Shape;
use super::{Node, Parent, Scene};
use crate::geometry::flatten::{Contours, Flattener};
use crate::geometry::path_sink::PathSink;
use crate::geometry::polygon::Ring;
use crate::geometry::{EVERYWHERE, FillRule, corners, distance_to_segment, liang_barsky, polygon};
use kurbo::{Line, Point, Rect};

impl Shape {
    pub(crate) fn is_hit(&self, point: Point, tolerance: f64) -> bool {
        self.distance_within(point, tolerance, 1.0).is_some()
    }

    /// How far `point` is from what it paints, if that is within `tolerance`. The gaps between dashes
    /// count as painted, and so does the whole frame of a text.
    fn distance_within(&self, point: Point, tolerance: f64, zoom: f64) -> Option<f64> {
        if let Some(unzoom) = self.unzoom(zoom).filter(|_| zoom != 1.0) {
            return Some(self.distance_within(unzoom.inverse() * point, tolerance * zoom, 1.0)? / zoom);
        }
        let distance = self.unmasked_distance(point, tolerance, zoom);
        if distance > tolerance {
            return None;
        }
        if self.masks().is_empty() || (distance == 0.0 && !self.is_masked_at(point)) {
            return Some(distance);
        }
        let is_painted = self.is_solid() || self.stroke().is_some();
        if !is_painted || tolerance == 0.0 || matches!(self.geometry, Geometry::Text(_)) {
            return (!self.is_masked_at(point)).then_some(distance);
        }
        // The nearest of its ink may be hidden, so it is measured to what shows.
        let window = Rect::from_points(point, point).inflate(tolerance, tolerance);
        let rings = self.at_zoom(zoom).visible_ink(window, (tolerance / 20.0).max(1e-4));
        let edges = rings.iter().flat_map(|ring| polygon::edges(ring));
        let nearest = edges.map(|(from, to)| distance_to_segment(point, from, to)).fold(f64::INFINITY, f64::min);
        Some(nearest).filter(|&nearest| nearest <= tolerance)
    }

    /// It is right only up to `tolerance`.
    fn unmasked_distance(&self, point: Point, tolerance: f64, zoom: f64) -> f64 {
        // A shape with no paint at all is still found by its outline, or it could never be mended.
        let stroke = self.stroke().map(|stroke| stroke.at_zoom(zoom));
        let round_pen = stroke.map(|stroke| stroke.pen).filter(|pen| !pen.is_stretched);
        let radius = round_pen.map_or(0.0, |pen| pen.width * pen.scale / 2.0);
        let reach = tolerance + radius;
        let flatness = (reach / 20.0).clamp(1e-4, 0.05);
        let mut contours = Contours::default();
        let window = Rect::from_points(point, point).inflate(reach, reach);
        let mut sink = Flattener::new(&mut contours, flatness, window);
        match &self.geometry {
            Geometry::Text(text) => sink.polyline(corners(text.frame()).map(|corner| self.transform * corner), true),
            geometry => geometry.trace(self.transform, flatness, &mut sink),
        }

        let rule = match self.geometry {
            Geometry::Text(_) => Some(FillRule::NonZero),
            _ => self.inside().and_then(|inside| inside.area()).map(|(_, rule)| rule),
        };
        if let Some(rule) = rule {
            let mut winding = 0;
            contours.for_each_edge(|from, to| winding += polygon::edge_winding(from, to, point));
            if rule.encloses(winding) {
                return 0.0;
            }
        }
        let mut nearest = f64::INFINITY;
        for (vertices, _) in contours.iter() {
            // A contour of one vertex is an edge from that vertex to itself.
            for (from, to) in vertices.iter().zip(&vertices[usize::from(vertices.len() > 1)..]) {
                nearest = nearest.min(distance_to_segment(point, from.point, to.point) - radius);
            }
        }
        // What is not simply within a distance of the outline.
        let polygons: Vec<Ring> = match stroke {
            Some(stroke) if stroke.pen.is_stretched => stroke.solid().rings(window, flatness),
            Some(stroke) if stroke.pen.has_arrows() => {
                stroke.shaft_and_heads(&stroke.scene_space(), flatness).1.into_iter().map(Vec::from).collect()
            }
            _ => Vec::new(),
        };
        let edges = || polygons.iter().flat_map(|ring| polygon::edges(ring));
        if edges().map(|(from, to)| polygon::edge_winding(from, to, point)).sum::<i32>() != 0 {
            return 0.0;
        }
        nearest = edges().map(|(from, to)| distance_to_segment(point, from, to)).fold(nearest, f64::min);
        nearest.max(0.0)
    }

    /// Whether it paints anywhere in `area`.
    fn touches(&self, area: Rect) -> bool {
        if area.contains_rect(self.bounds_under(self.transform)) || self.is_hit(area.center(), 0.0) {
            return true;
        }
        let tolerance = (area.size().min_side() / 100.0).clamp(1e-4, 0.05);
        let ink = match &self.geometry {
            Geometry::Text(text) => {
                let frame = corners(text.frame()).map(|corner| self.transform * corner);
                self.unmasked_part(vec![frame.to_vec()], self.transform, tolerance)
            }
            _ => self.visible_ink(area, tolerance),
        };
        // An area with no width is a line, which can cross the ink without holding any of it.
        let mut edges = ink.iter().flat_map(|ring| polygon::edges(ring));
        edges.any(|(from, to)| liang_barsky(Line::new(from, to), area).is_some())
    }

    pub(crate) fn is_masked_at(&self, point: Point) -> bool {
        let own = self.transform.inverse() * point;
        self.masks().iter().any(|mask| mask.hides(own))
    }
}

/// Queries. They skip what is hidden, and cost what lies near the place asked about.
///
/// A shadow and the haze of a blur are not hit, nor is what a soft mask hides. The queries at a point skip
/// the shapes that do not [take the pointer](Shape::takes_pointer).
impl Scene {
    /// The frontmost shape that paints at `point`, or if none does, the nearest within `tolerance`.
    /// It is never a group: see [`group_of`](Self::group_of).
    pub fn shape_at(&self, point: impl Into<Point>, tolerance: f64) -> Option<ShapeId> {
        self.best_hits(point.into(), tolerance, 0.0, 1.0).next()
    }

    /// Every shape that paints within `tolerance` of `point`, from the front to the back.
    pub fn shapes_at(&self, point: impl Into<Point>, tolerance: f64) -> Vec<ShapeId> {
        self.hits(point.into(), tolerance, 1.0).map(|(node, _)| node.id).collect()
    }

    /// The shapes and outermost groups whose [`bounds`](Self::bounds) lie wholly in `area`, from
    /// the front to the back.
    pub fn shapes_in(&self, area: Rect) -> Vec<ShapeId> {
        let area = area.abs();
        let holds = |node: &Node| {
            area.contains_rect(node.bounds.to_rect())
                || area.contains_rect(node.shape.bounds_under(node.shape.transform))
        };
        let root = |node: &Node| if let Parent::Group(group) = node.parent() { self.root_of(group) } else { node.id };
        let mut roots: Vec<(ShapeId, bool)> =
            self.near(area).filter(|node| holds(node)).map(|node| (root(node), root(node) == node.id)).collect();
        roots.dedup();
        let is_whole = |group: ShapeId| {
            let mut whole = true;
            self.for_each_shown_leaf(group, &mut |node| whole = whole && holds(node));
            whole
        };
        roots.into_iter().filter(|&(id, is_alone)| is_alone || is_whole(id)).map(|(id, _)| id).collect()
    }

    /// Every shape that paints anywhere in `area`, from the front to the back. None is a group.
    pub fn shapes_touching(&self, area: Rect) -> Vec<ShapeId> {
        let (area, reach) = (area.abs().intersect(EVERYWHERE), self.screen_reach());
        self.near(area.inflate(reach, reach)).filter(|node| node.shape.touches(area)).map(|node| node.id).collect()
    }

    /// The shapes within `tolerance` of `point` and their distances, from the front to the back,
    /// as they show at `zoom`.
    fn hits(&self, point: Point, tolerance: f64, zoom: f64) -> impl Iterator<Item = (&Node, f64)> {
        let tolerance = if tolerance > 0.0 { tolerance.min(4.0 * crate::limits::COORDINATE) } else { 0.0 };
        let zoom = self.zoom_for_sizes(zoom);
        let reach = tolerance + self.screen_reach() / zoom;
        let is_revealed = move |node: &Node| {
            let mut masked = self.lineage(node.id).filter_map(|around| Some((around, around.shape.soft_mask()?)));
            masked.all(|(around, mask)| mask.reveals(around.shape.transform_at(zoom).inverse() * point))
        };
        self.near(Rect::from_points(point, point).inflate(reach, reach))
            .filter_map(move |node| Some((node, node.shape.distance_within(point, tolerance, zoom)?)))
            .filter(move |(node, _)| is_revealed(node) && self.lineage(node.id).all(|node| node.shape.takes_pointer()))
    }

    /// The shapes that paint at `point` from the front to the back, and then those within `tolerance`
    /// from the nearest on. A bare line counts as at least `thinnest` wide.
    pub(crate) fn best_hits(
        &self,
        point: Point,
        tolerance: f64,
        thinnest: f64,
        zoom: f64,
    ) -> impl Iterator<Item = ShapeId> {
        let mut hits = self.hits(point, tolerance, zoom).fuse();
        let mut misses: Vec<(ShapeId, f64)> = Vec::new();
        std::iter::from_fn(move || {
            for (Node { id, shape, .. }, distance) in hits.by_ref() {
                let pen = shape.stroke().map_or(shape.pen(), |stroke| stroke.at_zoom(zoom).pen);
                let leeway = if shape.is_solid() { 0.0 } else { (thinnest - pen.width * pen.scale) / 2.0 };
                if distance == 0.0 || distance < leeway {
                    return Some(*id);
                }
                misses.push((*id, distance));
            }
            let nearest = (0..misses.len()).min_by(|&a, &b| misses[a].1.total_cmp(&misses[b].1))?;
            Some(misses.remove(nearest).0)
        })
    }
}
