//! The shapes in an area, in the order in which they are painted.

use super::id::ShapeId;
use super::index::Bounds;
use super::{Node, Parent, Scene};
use kurbo::Rect;
use std::collections::HashSet;

/// One step of painting, from the back to the front.
#[derive(Clone, Copy)]
pub(crate) enum Item<'a> {
    /// A shape and its bounds.
    Shape(&'a Node, Bounds),
    /// What follows, up to the matching `End`, is faded as a whole to this opacity.
    Begin(f32),
    End(f32),
}

struct Found<'a> {
    parent: Parent,
    z: i64,
    node: &'a Node,
    /// `None` for a group.
    bounds: Option<Bounds>,
}

impl Scene {
    /// The visible shapes whose bounds touch `area`.
    pub(crate) fn stack(&self, area: Rect) -> Vec<Item<'_>> {
        let mut found = Vec::new();
        self.index.query(Bounds::around(area), &mut |entry| {
            found.push(Found { parent: entry.parent, z: entry.z, node: &entry.node, bounds: Some(entry.bounds) });
        });
        // Each group around them joins the list once, and so do the groups around that.
        let mut groups: HashSet<ShapeId> = HashSet::new();
        let mut next = 0;
        while let Some(parent) = found.get(next).map(|found| found.parent) {
            if let Parent::Group(id) = parent
                && groups.insert(id)
                && let Some(node) = self.node(id)
            {
                found.push(Found { parent: node.parent, z: node.z, node, bounds: None });
            }
            next += 1;
        }
        found.sort_unstable_by_key(|found| found.z);
        if found.windows(2).any(|pair| pair[0].parent != pair[1].parent) {
            found.sort_by_key(|found| found.parent);
        }

        let mut items = Vec::with_capacity(found.len());
        for layer in self.layers().iter().filter(|layer| layer.visible) {
            append(&found, Parent::Layer(layer.id), layer.opacity, &mut items);
        }
        items
    }

    /// The shapes of [`stack`](Self::stack) alone, from the front to the back.
    pub(crate) fn near(&self, area: Rect) -> impl Iterator<Item = &Node> {
        self.stack(area)
            .into_iter()
            .rev()
            .filter_map(|item| if let Item::Shape(node, _) = item { Some(node) } else { None })
    }
}

fn append<'a>(found: &[Found<'a>], parent: Parent, opacity: f32, items: &mut Vec<Item<'a>>) {
    let children = &found[found.partition_point(|f| f.parent < parent)..found.partition_point(|f| f.parent <= parent)];
    let is_faded = opacity < 1.0 && !children.is_empty();
    items.extend(is_faded.then_some(Item::Begin(opacity)));
    for child in children {
        match child.bounds {
            Some(bounds) => items.push(Item::Shape(child.node, bounds)),
            None => append(found, Parent::Group(child.node.id), child.node.shape.style.opacity, items),
        }
    }
    items.extend(is_faded.then_some(Item::End(opacity)));
}
