//! The edges of polygons in an R-tree, for asking many questions of large ones.

use super::polygon::{self, edge_winding};
use super::{bounds_of, distance_to_segment};
use kurbo::{Point, Rect};
use rstar::{AABB, RTree, RTreeObject};

pub(crate) struct Edge {
    pub from: Point,
    pub to: Point,
    /// Which of the polygons it belongs to.
    pub ring: usize,
}

impl RTreeObject for Edge {
    type Envelope = AABB<[f64; 2]>;

    fn envelope(&self) -> Self::Envelope {
        AABB::from_corners([self.from.x, self.from.y], [self.to.x, self.to.y])
    }
}

pub(crate) struct EdgeIndex {
    tree: RTree<Edge>,
    bounds: Rect,
}

impl EdgeIndex {
    /// Their points must be finite.
    pub fn new<R: AsRef<[Point]>>(rings: &[R]) -> Self {
        let mut edges = Vec::new();
        for (ring, points) in rings.iter().enumerate() {
            edges.extend(polygon::edges(points.as_ref()).map(|(from, to)| Edge { from, to, ring }));
        }
        Self { bounds: bounds_of(edges.iter().map(|edge| edge.from)), tree: RTree::bulk_load(edges) }
    }

    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// The edges whose boxes touch `area`.
    pub fn near(&self, area: Rect) -> impl Iterator<Item = &Edge> {
        self.tree.locate_in_envelope_intersecting(AABB::from_corners([area.x0, area.y0], [area.x1, area.y1]))
    }

    /// Whether the polygons that `counts` enclose `point` by the even-odd rule.
    pub fn encloses(&self, point: Point, counts: impl Fn(usize) -> bool) -> bool {
        let ray = Rect::new(point.x, point.y, self.bounds.x1.max(point.x), point.y);
        let crossings = self.near(ray).filter(|edge| counts(edge.ring) && edge_winding(edge.from, edge.to, point) != 0);
        crossings.count() % 2 == 1
    }

    /// Whether `point` is within `distance` of an edge.
    pub fn touches(&self, point: Point, distance: f64) -> bool {
        let mut near = self.near(Rect::from_points(point, point).inflate(distance, distance));
        near.any(|edge| distance_to_segment(point, edge.from, edge.to) <= distance)
    }
}
