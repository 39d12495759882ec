//! The shapes in an area, in the order in which they are painted.

use super::id::ShapeId;
use super::index::{Bounds, Entry};
use super::{Node, Parent, Scene};
use kurbo::Rect;
use std::collections::HashSet;

/// Below this many shapes a sort by comparison is the quicker.
const FEWEST_FOR_RADIX: usize = 200;

/// One step of painting, from the back to the front.
#[derive(Clone, Copy)]
pub(crate) enum Item<'a> {
    /// A shape and its bounds.
    Shape(&'a Node, Bounds),
    /// What follows, up to the matching `End`, is faded as a whole to this opacity.
    Begin(f32),
    End(f32),
}

#[derive(Clone, Copy)]
enum Found<'a> {
    Shape(&'a Entry),
    Group(&'a Node),
}

impl Found<'_> {
    fn parent(self) -> Parent {
        match self {
            Self::Shape(entry) => entry.parent,
            Self::Group(node) => node.parent,
        }
    }
}

impl Scene {
    /// The visible shapes whose bounds touch `area`.
    pub(crate) fn stack(&self, area: Rect) -> Vec<Item<'_>> {
        let (mut found, mut parents) = (Vec::new(), Vec::new());
        self.index.query(Bounds::around(area), &mut |entry| {
            found.push((entry.z, Found::Shape(entry)));
            if parents.last() != Some(&entry.parent) {
                parents.push(entry.parent);
            }
        });
        let has_one_parent = matches!(parents[..], [Parent::Layer(_)]);
        // Each group around them joins the list once, and so do the groups around that.
        let mut groups: HashSet<ShapeId> = HashSet::new();
        while let Some(parent) = parents.pop() {
            if let Parent::Group(id) = parent
                && groups.insert(id)
                && let Some(node) = self.node(id)
            {
                found.push((node.z, Found::Group(node)));
                parents.push(node.parent);
            }
        }
        sort_by_z(&mut found);
        if !has_one_parent {
            found.sort_by_key(|(_, found)| found.parent());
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

fn sort_by_z(found: &mut [(i64, Found<'_>)]) {
    if found.len() < FEWEST_FOR_RADIX {
        return found.sort_unstable_by_key(|(z, _)| *z);
    }
    // Neighbours in a stack are mostly a whole step apart, so few of the bits differ.
    let differing = found.iter().fold(0, |bits, (z, _)| bits | (z ^ found[0].0)) as u64;
    let shift = differing.trailing_zeros().min(63);
    match differing >> shift >> 31 {
        0 if differing >> 63 == 0 => radsort::sort_by_key(found, |(z, _)| (z >> shift) as u32),
        _ => radsort::sort_by_key(found, |(z, _)| *z),
    }
}

fn append<'a>(found: &[(i64, Found<'a>)], parent: Parent, opacity: f32, items: &mut Vec<Item<'a>>) {
    let first = found.partition_point(|(_, found)| found.parent() < parent);
    let children = &found[first..found.partition_point(|(_, found)| found.parent() <= parent)];
    let is_faded = opacity < 1.0 && !children.is_empty();
    items.extend(is_faded.then_some(Item::Begin(opacity)));
    for (_, child) in children {
        match child {
            Found::Shape(entry) => items.push(Item::Shape(&entry.node, entry.bounds)),
            Found::Group(node) => append(found, Parent::Group(node.id), node.shape.style.opacity, items),
        }
    }
    items.extend(is_faded.then_some(Item::End(opacity)));
}
