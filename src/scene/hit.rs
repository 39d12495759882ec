//! Finding shapes by point and by area, on their true geometry.

use super::geometry::Geometry;
use super::id::ShapeId;
use super::shape::Shape;
use super::{Node, Parent, Scene};
use crate::geometry::flatten::{Contours, Flattener};
use crate::geometry::path_sink::PathSink;
use crate::geometry::{Keep, corners, distance_to_segment, polygon};
use kurbo::{Point, Rect, Shape as _};

impl Shape {
    /// Whether it paints within `tolerance` of `point`. The gaps between dashes count, and so does
    /// the whole frame of a text.
    pub(crate) fn is_hit(&self, point: Point, tolerance: f64) -> bool {
        // A shape with no paint at all is still found by its outline, or it could never be mended.
        let reach = tolerance + if self.stroke().is_some() { self.style.width / 2.0 } else { 0.0 };
        let flatness = (reach / 20.0).clamp(1e-4, 0.05);
        let mut contours = Contours::default();
        let mut sink = Flattener::new(&mut contours, flatness, Rect::from_points(point, point).inflate(reach, reach));
        match &self.geometry {
            Geometry::Text(text) => sink.polyline(corners(text.frame()).map(|corner| self.transform * corner), true),
            geometry => geometry.trace(self.transform, flatness, &mut sink),
        }

        let is_inside = || {
            let mut winding = 0;
            contours.for_each_edge(|from, to| winding += polygon::edge_winding(from, to, point));
            self.fill_rule().encloses(winding)
        };
        let is_on_outline = || {
            contours.iter().any(|(vertices, _)| {
                let mut edges = vertices.iter().zip(&vertices[usize::from(vertices.len() > 1)..]);
                edges.any(|(from, to)| distance_to_segment(point, from.point, to.point) <= reach)
            })
        };
        let is_on_arrowhead = || {
            let heads = self.arrow(kurbo::Affine::IDENTITY, 1.0, flatness).1;
            heads.iter().any(|head| polygon::encloses(&[head], point) || polygon::touches(head, point, tolerance))
        };
        let is_solid = self.fill().is_some() || matches!(self.geometry, Geometry::Image(_) | Geometry::Text(_));
        ((is_solid && is_inside()) || is_on_outline() || (self.has_arrows() && is_on_arrowhead()))
            && !self.is_masked_at(point)
    }

    fn is_masked_at(&self, point: Point) -> bool {
        let is_inside = |region: &kurbo::BezPath| (self.transform * region).winding(point) % 2 != 0;
        self.masks().iter().any(|mask| is_inside(&mask.region) != (mask.keep == Keep::Inside))
    }
}

/// Queries. They skip hidden layers, and cost what lies near the place asked about.
impl Scene {
    /// The frontmost shape that paints within `tolerance` of `point`. It is never a group: see
    /// [`group_of`](Self::group_of).
    pub fn shape_at(&self, point: impl Into<Point>, tolerance: f64) -> Option<ShapeId> {
        self.hits(point.into(), tolerance).next().map(|node| node.id)
    }

    /// Every such shape, from the front to the back.
    pub fn shapes_at(&self, point: impl Into<Point>, tolerance: f64) -> Vec<ShapeId> {
        self.hits(point.into(), tolerance).map(|node| node.id).collect()
    }

    /// The shapes and outermost groups whose outlines lie wholly in `area`, from the front to the
    /// back.
    pub fn shapes_in(&self, area: Rect) -> Vec<ShapeId> {
        let area = area.abs();
        let holds = |node: &Node| {
            area.contains_rect(node.bounds.to_rect())
                || area.contains_rect(node.shape.bounds_under(node.shape.transform))
        };
        let root = |node: &Node| if let Parent::Group(group) = node.parent { self.root_of(group) } else { node.id };
        let mut roots: Vec<(ShapeId, bool)> =
            self.near(area).filter(|node| holds(node)).map(|node| (root(node), root(node) == node.id)).collect();
        roots.dedup();
        let is_whole = |group: ShapeId| {
            let mut whole = true;
            self.for_each_leaf(group, &mut |node| whole = whole && holds(node));
            whole
        };
        roots.into_iter().filter(|&(id, is_alone)| is_alone || is_whole(id)).map(|(id, _)| id).collect()
    }

    pub(crate) fn hits(&self, point: Point, tolerance: f64) -> impl Iterator<Item = &Node> {
        let tolerance = if tolerance > 0.0 { tolerance } else { 0.0 };
        let area = Rect::from_points(point, point).inflate(tolerance, tolerance);
        self.near(area).filter(move |node| node.shape.is_hit(point, tolerance))
    }
}
