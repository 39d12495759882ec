//! The shapes in an area, in the order in which they are painted.

use super::hairline::PackedHairline;
use super::id::ShapeId;
use super::index::{Bounds, Entry};
use super::ops::Compositing;
use super::{Node, Parent, Scene};
use kurbo::Rect;
use std::collections::HashSet;
use std::sync::Arc;

/// Below this many shapes a sort by comparison is the quicker.
const FEWEST_FOR_RADIX: usize = 200;

/// A group with more shapes than this is searched through the index, and not member by member.
const MOST_WALKED: usize = 256;

/// One step of painting, from the back to the front.
#[derive(Clone, Copy)]
pub(crate) enum Item<'a> {
    /// If there is a `hairline`, it is all that the shape paints in pixel mode.
    Shape {
        node: &'a Arc<Node>,
        bounds: Bounds,
        hairline: Option<PackedHairline>,
    },
    /// What follows, up to the matching `End`, goes on a layer of its own.
    Begin(Bracket<'a>),
    End(Bracket<'a>),
}

#[derive(Clone, Copy)]
pub(crate) struct Bracket<'a> {
    /// `None` for one of the scene's layers.
    pub group: Option<&'a Arc<Node>>,
    opacity: f32,
    /// The number of items between the two ends.
    inner: u32,
}

/// A shape, or all from a `Begin` to its `End`.
#[derive(Clone, Copy)]
pub(crate) enum Part<'a> {
    Shape(&'a Arc<Node>, Bounds),
    Group(Bracket<'a>, &'a [Item<'a>]),
}

impl<'a> Part<'a> {
    #[inline]
    pub fn node(self) -> Option<&'a Arc<Node>> {
        match self {
            Self::Shape(node, _) => Some(node),
            Self::Group(bracket, _) => bracket.group,
        }
    }

    #[inline]
    pub fn compositing(self) -> Option<Compositing<'a>> {
        match self {
            Self::Group(Bracket { group: None, opacity, .. }, _) => Some(Compositing::fading(opacity)),
            _ => self.node()?.shape.compositing(),
        }
    }

    /// Each of its shapes, with its bounds.
    pub fn shapes(self) -> impl Iterator<Item = (&'a Node, Rect)> {
        let (own, items) = match self {
            Self::Shape(node, bounds) => (Some(Item::Shape { node, bounds, hairline: None }), &[][..]),
            Self::Group(_, items) => (None, items),
        };
        own.into_iter().chain(items.iter().copied()).filter_map(|item| match item {
            Item::Shape { node, bounds, .. } => Some((&**node, bounds.to_rect())),
            _ => None,
        })
    }
}

/// The outermost parts of the items that it holds, from the back to the front.
pub(crate) struct Parts<'a>(pub &'a [Item<'a>]);

impl<'a> Iterator for Parts<'a> {
    type Item = Part<'a>;

    #[inline]
    fn next(&mut self) -> Option<Part<'a>> {
        Some(match *self.0.split_off_first()? {
            Item::Shape { node, bounds, .. } => Part::Shape(node, bounds),
            Item::Begin(bracket) | Item::End(bracket) => {
                let inner = self.0.split_off(..bracket.inner as usize)?;
                self.0.split_off_first();
                Part::Group(bracket, inner)
            }
        })
    }
}

impl<'a> DoubleEndedIterator for Parts<'a> {
    #[inline]
    fn next_back(&mut self) -> Option<Part<'a>> {
        Some(match *self.0.split_off_last()? {
            Item::Shape { node, bounds, .. } => Part::Shape(node, bounds),
            Item::Begin(bracket) | Item::End(bracket) => {
                let inner = self.0.split_off(self.0.len() - bracket.inner as usize..)?;
                self.0.split_off_last();
                Part::Group(bracket, inner)
            }
        })
    }
}

#[derive(Clone, Copy)]
enum Found<'a> {
    Shape(&'a Entry),
    Group(&'a Arc<Node>),
}

impl Found<'_> {
    fn parent(self) -> Parent {
        match self {
            Self::Shape(entry) => entry.parent.unpack(),
            Self::Group(node) => node.parent(),
        }
    }
}

impl Scene {
    /// The visible shapes whose bounds touch `area`.
    pub(crate) fn stack(&self, area: Rect) -> Vec<Item<'_>> {
        let found = self.find(area);
        let mut items = Vec::with_capacity(found.len());
        for layer in self.layers().iter().filter(|layer| layer.visible) {
            let bracket = (layer.opacity < 1.0).then_some(Bracket { group: None, opacity: layer.opacity, inner: 0 });
            bracketed(bracket, &mut items, |items| append(&found, Parent::Layer(layer.id), items));
        }
        items
    }

    /// The same for what is within one group.
    pub(crate) fn stack_within(&self, group: ShapeId, area: Rect) -> Vec<Item<'_>> {
        let (mut items, mut budget) = (Vec::new(), MOST_WALKED);
        self.walk(group, Bounds::around(area), &mut budget, &mut items);
        if budget == 0 {
            items.clear();
            append(&self.find(area), Parent::Group(group), &mut items);
        }
        items
    }

    /// Adds the members of `group` that touch `area`, and gives up once it has looked at `budget`.
    fn walk<'a>(&'a self, group: ShapeId, area: Bounds, budget: &mut usize, items: &mut Vec<Item<'a>>) {
        for node in self.members(group).filter_map(|id| self.node(id)).filter(|node| node.shape.is_visible()) {
            let Some(left) = budget.checked_sub(1) else { return };
            *budget = left;
            if node.shape.is_group() {
                bracketed(bracket_of(node), items, |items| self.walk(node.id, area, budget, items));
            } else {
                let bounds = self.spread_bounds(node);
                items.extend(bounds.overlaps(area).then_some(Item::Shape { node, bounds, hairline: None }));
            }
        }
    }

    /// The shapes that touch `area` and the groups around them, in order of parent and then of height.
    fn find(&self, area: Rect) -> Vec<(i64, Found<'_>)> {
        let (mut found, mut parents, mut last_parent) = (Vec::new(), Vec::new(), None);
        self.index.query(Bounds::around(area), &mut |entry| {
            found.push((entry.z, Found::Shape(entry)));
            if last_parent.replace(entry.parent) != Some(entry.parent) {
                parents.push(entry.parent.unpack());
            }
        });
        if let Some(sieve) = &self.sieve {
            found.retain(|(_, found)| matches!(found, Found::Shape(entry) if sieve.keeps(&entry.node)));
        }
        let has_one_parent = matches!(parents[..], [Parent::Layer(_)]);
        // Each group around them joins the list once, and so do the groups around that.
        let mut groups: HashSet<ShapeId> = HashSet::new();
        while let Some(parent) = parents.pop() {
            if let Parent::Group(id) = parent
                && groups.insert(id)
                && let Some(node) = self.node(id).filter(|node| node.shape.is_visible())
            {
                found.push((node.z, Found::Group(node)));
                parents.push(node.parent());
            }
        }
        sort_by_z(&mut found);
        if !has_one_parent {
            found.sort_by_key(|(_, found)| found.parent());
        }
        found
    }

    /// The shapes of [`stack`](Self::stack) alone, from the front to the back.
    pub(crate) fn near(&self, area: Rect) -> impl Iterator<Item = &Node> {
        self.stack(area)
            .into_iter()
            .rev()
            .filter_map(|item| if let Item::Shape { node, .. } = item { Some(&**node) } else { None })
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

fn append<'a>(found: &[(i64, Found<'a>)], parent: Parent, items: &mut Vec<Item<'a>>) {
    let first = found.partition_point(|(_, found)| found.parent() < parent);
    for (_, child) in &found[first..found.partition_point(|(_, found)| found.parent() <= parent)] {
        match *child {
            Found::Shape(&Entry { ref node, bounds, hairline, .. }) => {
                items.push(Item::Shape { node, bounds, hairline })
            }
            Found::Group(node) => {
                bracketed(bracket_of(node), items, |items| append(found, Parent::Group(node.id), items))
            }
        }
    }
}

fn bracket_of(group: &Arc<Node>) -> Option<Bracket<'_>> {
    group.shape.has_layer().then_some(Bracket { group: Some(group), opacity: group.shape.style.opacity, inner: 0 })
}

/// Puts the two ends of `bracket` around what `fill` adds, if it adds anything.
fn bracketed<'a>(bracket: Option<Bracket<'a>>, items: &mut Vec<Item<'a>>, fill: impl FnOnce(&mut Vec<Item<'a>>)) {
    let Some(mut bracket) = bracket else { return fill(items) };
    let start = items.len();
    items.push(Item::Begin(bracket));
    fill(items);
    bracket.inner = (items.len() - start - 1) as u32;
    if bracket.inner == 0 {
        items.pop();
    } else {
        items[start] = Item::Begin(bracket);
        items.push(Item::End(bracket));
    }
}
