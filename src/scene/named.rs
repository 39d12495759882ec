//! Finding the named shapes in a view, at a cost that does not grow with the drawing.

use super::geometry::Geometry;
use super::index::Bounds;
use super::{Node, Scene};
use crate::ShapeId;
use kurbo::Rect;
use std::collections::BTreeMap;

/// The most shapes that are looked at in the view, and the most named ones that are looked for wherever they are.
const MOST_VISITED: usize = 5_000;

impl Scene {
    pub(crate) fn has_names(&self) -> bool {
        !self.named.is_empty()
    }

    /// The named shapes and groups that show in `area`, each with a box around what was seen of it.
    ///
    /// Some are missed if the view is crowded and the drawing has thousands of names too.
    pub(crate) fn named_in(&self, area: Rect, zoom: f64) -> BTreeMap<ShapeId, Rect> {
        let zoom = self.zoom_for_sizes(zoom);
        let mut found: BTreeMap<ShapeId, Rect> = BTreeMap::new();
        let mut visit = |leaf: &Node| {
            let mut named = self.lineage(leaf.id).filter(|node| node.shape.name().is_some()).peekable();
            if named.peek().is_none() || !self.is_shown(leaf.id) {
                return;
            }
            let bounds = match leaf.shape.unzoom(zoom) {
                Some(unzoom) => unzoom.transform_rect_bbox(leaf.shape.ink_hull().unwrap_or_default()),
                None => leaf.bounds.to_rect(),
            };
            for node in named.filter(|_| bounds.overlaps(area)) {
                found.entry(node.id).and_modify(|all| *all = all.union(bounds)).or_insert(bounds);
            }
        };
        let (reach, mut budget) = (self.screen_reach() / zoom, MOST_VISITED);
        self.index.query_some(Bounds::around(area.inflate(reach, reach)), &mut budget, &mut |entry| visit(&entry.node));
        if budget == 0 && self.named.len() <= MOST_VISITED {
            self.named.iter().filter_map(|&id| self.backmost_leaf(id)).for_each(|leaf| visit(leaf));
        }
        found
    }

    /// The shapes whose bounds touch `area`, hidden ones too. `None` if there are more than `most`.
    pub(crate) fn few_in(&self, area: Rect, most: usize) -> Option<Vec<ShapeId>> {
        let (mut ids, mut budget) = (Vec::new(), most + 1);
        self.index.query_some(Bounds::around(area), &mut budget, &mut |entry| ids.push(entry.node.id));
        (budget > 0).then_some(ids)
    }

    /// Every shape and group that has a name.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.named.iter().filter_map(|&id| self.shape(id)?.name())
    }

    /// What a text says, or else a shape's first label.
    pub(crate) fn words_of(&self, id: ShapeId) -> Option<&str> {
        [id].into_iter().chain(self.labels(id)).find_map(|id| match &self.shape(id)?.geometry {
            Geometry::Text(text) => Some(text.content()),
            _ => None,
        })
    }
}
