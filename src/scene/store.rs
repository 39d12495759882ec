//! The scene itself: its shapes, and adding, changing and removing them.

use super::damage::Damage;
use super::geometry::Geometry;
use super::id::{LayerId, ShapeId};
use super::index::Index;
use super::node::{Node, Parent, Place};
use super::overhang::Overhangs;
use super::page::{Page, Settings};
use super::patch::Patch;
use super::shape::Shape;
use super::sieve::Sieve;
use super::table::Table;
use crate::translation::tr;
use crate::{Error, Result, limits};
use imbl::OrdSet;
use kurbo::{Affine, Rect};
use std::collections::BTreeSet;
use std::sync::Arc;

/// The gap left between neighbours in a stack. A whole ungrouped scene fits into it.
pub(super) const Z_STEP: i64 = 1 << 24;
/// New ids stay below this, so that JavaScript and JSON readers hold them exactly.
pub(crate) const LAST_ID: u64 = 1 << 53;
/// Files may hold ids a little past [`LAST_ID`], because Easel 0.1.0 went on counting there.
const LAST_STORED_ID: u64 = LAST_ID + (1 << 32);

/// A page with layers of shapes. It needs no display, and can be sent to another thread.
///
/// A clone is an independent snapshot, and costs the same whatever the scene's size. An edit that
/// fails changes nothing.
///
/// ```
/// use easel::{Affine, Scene, Shape};
///
/// let mut scene = Scene::default();
/// let ball = scene.add(Shape::circle((50.0, 50.0), 20.0))?;
/// scene.transform(&[ball], Affine::translate((100.0, 0.0)))?;
/// assert_eq!(scene.shape_at((170.0, 50.0), 1.0), Some(ball));
/// # Ok::<(), easel::Error>(())
/// ```
#[derive(Default)]
pub struct Scene {
    pub(super) nodes: Table,
    pub(super) order: OrdSet<Place>,
    pub(super) index: Index,
    /// Kept apart, so that selecting a million shapes need not visit each.
    pub(super) unselectable: OrdSet<ShapeId>,
    /// Kept apart, so that a screen reader's list of them need not visit the others.
    pub(super) named: OrdSet<ShapeId>,
    /// Each shape that a line or a label holds on to, with that follower.
    pub(super) followers: OrdSet<(ShapeId, ShapeId)>,
    /// The followers that the operation in progress has yet to place.
    pub(super) strayed: Vec<ShapeId>,
    pub(super) overhangs: Overhangs,
    pub(super) settings: Arc<Settings>,
    /// The highest ids ever used. Undo does not lower them.
    pub(crate) last_id: u64,
    pub(crate) last_layer: u32,
    /// The highest place that a shape has had on any layer. New shapes go above it, so that one
    /// which undo or redo brings back is behind those that were added meanwhile.
    pub(super) highest_z: Option<i64>,
    /// One for each edit that is being recorded, the innermost last.
    pub(super) journals: Vec<Patch>,
    /// Which draft of a document this is, or 0. A clone is none.
    pub(super) draft_mark: u64,
    pub(super) damage: Damage,
    pub(super) sieve: Option<Sieve>,
}

impl Clone for Scene {
    fn clone(&self) -> Self {
        Self {
            nodes: self.nodes.clone(),
            order: self.order.clone(),
            index: self.index.clone(),
            unselectable: self.unselectable.clone(),
            named: self.named.clone(),
            followers: self.followers.clone(),
            strayed: Vec::new(),
            overhangs: self.overhangs.clone(),
            settings: self.settings.clone(),
            journals: Vec::new(),
            draft_mark: 0,
            damage: Damage::default(),
            sieve: self.sieve.clone(),
            ..*self
        }
    }
}

impl PartialEq for Scene {
    /// Equal scenes have the same page, layers and guides, and the same shapes with the same ids
    /// in the same order.
    fn eq(&self, other: &Self) -> bool {
        let same_place = |(a, b): (&Place, &Place)| (a.0, a.2) == (b.0, b.2);
        self.settings == other.settings
            && self.len() == other.len()
            && self.order.iter().zip(&other.order).all(same_place)
            && self.nodes.iter().zip(other.nodes.iter()).all(|(a, b)| a.1.shape == b.1.shape)
    }
}

impl std::fmt::Debug for Scene {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let nodes: Vec<_> = self.nodes.iter().map(|(_, node)| node).collect();
        out.debug_struct("Scene").field("settings", &self.settings).field("nodes", &nodes).finish()
    }
}

/// Shapes.
impl Scene {
    /// An empty scene with one layer.
    pub fn new(page: Page) -> Result<Self> {
        let mut scene = Self::default();
        scene.set_page(page)?;
        Ok(scene)
    }

    /// The number of shapes, counting groups and their members.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Whether there are no shapes.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The shape with this id.
    pub fn shape(&self, id: ShapeId) -> Option<&Shape> {
        self.node(id).map(|node| &node.shape)
    }

    /// The shapes that are in no group, from the back to the front.
    pub fn ids(&self) -> impl Iterator<Item = ShapeId> + '_ {
        self.layers().iter().flat_map(|layer| self.children(Parent::Layer(layer.id)))
    }

    /// The members of a group, from the back to the front.
    pub fn members(&self, group: ShapeId) -> impl Iterator<Item = ShapeId> + '_ {
        self.children(Parent::Group(group))
    }

    /// The group that a shape is a member of.
    pub fn group_of(&self, id: ShapeId) -> Option<ShapeId> {
        match self.node(id)?.parent() {
            Parent::Group(group) => Some(group),
            Parent::Layer(_) => None,
        }
    }

    /// The layer that a shape is on.
    pub fn layer_of(&self, id: ShapeId) -> Option<LayerId> {
        self.lineage(id).find_map(|node| if let Parent::Layer(layer) = node.parent() { Some(layer) } else { None })
    }

    /// Adds a shape in front of all others.
    pub fn add(&mut self, shape: impl Into<Shape>) -> Result<ShapeId> {
        self.add_to(self.top_layer(), shape)
    }

    /// Adds a shape at the front of `layer`.
    pub fn add_to(&mut self, layer: LayerId, shape: impl Into<Shape>) -> Result<ShapeId> {
        self.layer_position(layer)?;
        let mut shape = shape.into();
        if shape.is_group() {
            return Err(Error::invalid(tr!("a group is made by grouping shapes or by `add_group`, not by adding one")));
        }
        self.drop_dangling_links(&mut shape);
        let id = self.append(Parent::Layer(layer), None, shape)?;
        self.follow();
        Ok(id)
    }

    /// Changes one shape in any way, except into or out of being a group.
    pub fn update(&mut self, id: ShapeId, change: impl FnOnce(&mut Shape)) -> Result<()> {
        let old = self.existing(id)?;
        let mut shape = old.shape.clone();
        change(&mut shape);
        if shape.is_group() != old.shape.is_group() {
            return Err(Error::invalid(tr!("a shape cannot be changed into or out of a group")));
        }
        self.drop_dangling_links(&mut shape);
        if shape.is_group() && shape.has_marks() {
            shape.set_frame(shape.frame().or(self.scene_transform(id)));
        }
        // A group has no place of its own: it hands its transform on.
        let handed_on = if shape.is_group() { std::mem::take(&mut shape.transform) } else { Affine::IDENTITY };
        let node = Node::new(id, old.parent(), old.z, shape.moved(handed_on))?;
        if handed_on != Affine::IDENTITY {
            self.transform(&[id], handed_on)?;
        }
        self.put(id, Some(Arc::new(node)));
        self.follow();
        Ok(())
    }

    /// Changes the style of these shapes, and of the members of any group among them.
    pub fn restyle(&mut self, ids: &[ShapeId], mut change: impl FnMut(&mut crate::Style)) -> Result<()> {
        self.rewrite(ids, |shape| {
            let mut shape = shape.clone();
            change(&mut shape.style);
            Ok(Some(shape))
        })
    }

    /// Removes shapes and their labels. A group takes its members along. It goes itself when it loses its
    /// last, unless it has coordinates of its own.
    pub fn remove(&mut self, ids: &[ShapeId]) -> Result<()> {
        let (leaves, groups) = (self.leaves(ids)?, self.groups_among(ids));
        self.rewrite_leaves(&leaves, |_| Ok(None))?;
        for group in groups {
            if let Some(parent) = self.node(group).map(|node| node.parent()) {
                self.put(group, None);
                self.prune(parent);
            }
        }
        self.follow();
        Ok(())
    }

    /// Removes every shape, and keeps the page, layers and guides.
    pub fn clear(&mut self) {
        for id in self.all_ids().collect::<Vec<_>>() {
            self.put(id, None);
        }
        self.strayed.clear();
    }
}

impl Scene {
    #[inline]
    pub(crate) fn node(&self, id: ShapeId) -> Option<&Arc<Node>> {
        self.nodes.get(id)
    }

    /// Every shape and group, in order of id.
    pub(crate) fn all_ids(&self) -> impl Iterator<Item = ShapeId> + '_ {
        self.nodes.iter().map(|(id, _)| id)
    }

    pub(super) fn existing(&self, id: ShapeId) -> Result<&Arc<Node>> {
        self.node(id).ok_or_else(|| id.missing())
    }

    /// A shape, then its group, and so on outward.
    pub(crate) fn lineage(&self, id: ShapeId) -> impl Iterator<Item = &Arc<Node>> {
        std::iter::successors(self.node(id), |node| match node.parent() {
            Parent::Group(group) => self.node(group),
            Parent::Layer(_) => None,
        })
    }

    /// The outermost group around a shape, or the shape itself.
    pub(crate) fn root_of(&self, id: ShapeId) -> ShapeId {
        self.lineage(id).last().map_or(id, |node| node.id)
    }

    pub(super) fn places(&self, parent: Parent) -> impl DoubleEndedIterator<Item = &Place> {
        self.order.range((parent, i64::MIN, ShapeId(0))..(parent, i64::MAX, ShapeId(0)))
    }

    /// From the back to the front.
    pub(crate) fn children(&self, parent: Parent) -> impl DoubleEndedIterator<Item = ShapeId> + '_ {
        self.places(parent).map(|place| place.2)
    }

    /// A shape itself, or the one at the very back of a group.
    pub(crate) fn backmost_leaf(&self, id: ShapeId) -> Option<&Arc<Node>> {
        self.node(std::iter::successors(Some(id), |&group| self.members(group).next()).last()?)
    }

    /// Visits `id` if it is no group, and otherwise every shape within it that is none.
    pub(crate) fn for_each_leaf<'a>(&'a self, id: ShapeId, visit: &mut impl FnMut(&'a Arc<Node>)) {
        match self.node(id) {
            Some(node) if node.shape.is_group() => {
                self.members(id).for_each(|member| self.for_each_leaf(member, visit))
            }
            Some(node) => visit(node),
            None => {}
        }
    }

    /// The same without the members that are hidden. `id` itself may be.
    pub(crate) fn for_each_shown_leaf<'a>(&'a self, id: ShapeId, visit: &mut impl FnMut(&'a Arc<Node>)) {
        match self.node(id) {
            Some(node) if node.shape.is_group() => {
                for member in self.members(id).filter_map(|id| self.node(id)).filter(|node| node.shape.is_visible()) {
                    if member.shape.is_group() { self.for_each_shown_leaf(member.id, visit) } else { visit(member) }
                }
            }
            Some(node) => visit(node),
            None => {}
        }
    }

    /// The union of a rectangle for each leaf of `ids`, less hidden members.
    pub(crate) fn union_over(&self, ids: &[ShapeId], rect: impl Fn(&Node) -> Rect) -> Option<Rect> {
        let mut all: Option<Rect> = None;
        for &id in ids {
            self.for_each_shown_leaf(id, &mut |node| {
                let one = rect(node);
                all = Some(all.map_or(one, |all| all.union(one)));
            });
        }
        all
    }

    /// Holds all that the scene paints, hidden layers included.
    pub(crate) fn extent(&self) -> Option<Rect> {
        self.index.extent()
    }

    /// Replaces or removes each leaf of `ids`, once. Nothing changes unless all succeed.
    pub(crate) fn rewrite(
        &mut self,
        ids: &[ShapeId],
        mut change: impl FnMut(&Shape) -> Result<Option<Shape>>,
    ) -> Result<()> {
        match self.lone_leaf(ids) {
            Some(leaf) => self.rewrite_leaves(&[leaf], |node| change(&node.shape)),
            None => self.rewrite_leaves(&self.leaves(ids)?, |node| change(&node.shape)),
        }
    }

    /// The shape of `ids`, if they are just one that is no group. Bulk calls come here for each, and need no lists.
    pub(super) fn lone_leaf(&self, ids: &[ShapeId]) -> Option<Arc<Node>> {
        let &[id] = ids else { return None };
        self.node(id).filter(|node| !node.shape.is_group()).cloned()
    }

    /// The leaves of `ids`, once each.
    pub(crate) fn leaves(&self, ids: &[ShapeId]) -> Result<Vec<Arc<Node>>> {
        let mut leaves = Vec::with_capacity(ids.len());
        for &id in ids {
            match self.existing(id)? {
                node if node.shape.is_group() => self.for_each_leaf(id, &mut |node| leaves.push(node.clone())),
                node => leaves.push(node.clone()),
            }
        }
        leaves.sort_unstable_by_key(|node| node.id);
        leaves.dedup_by_key(|node| node.id);
        Ok(leaves)
    }

    /// What transforming `ids` changes: their leaves, and the groups whose masks or coordinates must go along.
    pub(crate) fn movable_parts(&self, ids: &[ShapeId]) -> Result<Vec<Arc<Node>>> {
        let mut parts = self.leaves(ids)?;
        let groups = self.groups_among(ids).into_iter().filter_map(|id| self.node(id));
        parts.extend(groups.filter(|node| node.shape.is_placed_group()).cloned());
        Ok(parts)
    }

    /// The groups among `ids` and within them, once each.
    pub(super) fn groups_among(&self, ids: &[ShapeId]) -> Vec<ShapeId> {
        let is_group = |id: &ShapeId| self.shape(*id).is_some_and(Shape::is_group);
        let mut pending: Vec<ShapeId> = ids.iter().copied().filter(is_group).collect();
        let mut seen = BTreeSet::new();
        while let Some(group) = pending.pop() {
            if seen.insert(group) {
                pending.extend(self.members(group).filter(is_group));
            }
        }
        seen.into_iter().collect()
    }

    /// As [`rewrite`](Self::rewrite), for the present states of some leaves.
    pub(crate) fn rewrite_leaves(
        &mut self,
        leaves: &[Arc<Node>],
        mut change: impl FnMut(&Node) -> Result<Option<Shape>>,
    ) -> Result<()> {
        let mut changed = |leaf: &Arc<Node>| -> Result<Option<Arc<Node>>> {
            let node = change(leaf)?.map(|shape| Node::new(leaf.id, leaf.parent(), leaf.z, shape)).transpose()?;
            Ok(node.map(Arc::new))
        };
        if let [leaf] = leaves {
            self.replace_leaf(leaf, changed(leaf)?);
        } else {
            let nodes = leaves.iter().map(changed).collect::<Result<Vec<_>>>()?;
            for (leaf, node) in leaves.iter().zip(nodes) {
                self.replace_leaf(leaf, node);
            }
        }
        self.follow();
        Ok(())
    }

    fn replace_leaf(&mut self, leaf: &Node, new: Option<Arc<Node>>) {
        let is_removal = new.is_none();
        self.put(leaf.id, new);
        if is_removal {
            self.prune(leaf.parent());
        }
    }

    /// Removes a group that has no members, and leaves the one around it even if that has no others.
    pub(crate) fn remove_if_empty(&mut self, group: ShapeId) {
        if self.members(group).next().is_none() && self.node(group).is_some() {
            self.put(group, None);
        }
    }

    /// Removes `parent` if it is a group that has become empty, and has no coordinates of its own.
    pub(crate) fn prune(&mut self, parent: Parent) {
        if let Parent::Group(id) = parent
            && self.members(id).next().is_none()
            && let Some(outer) = self.node(id).filter(|group| group.shape.frame().is_none()).map(|group| group.parent())
        {
            self.put(id, None);
            self.prune(outer);
        }
    }

    pub(super) fn front_z(&self, parent: Parent) -> i64 {
        if let Parent::Layer(_) = parent {
            return self.highest_z.map_or(0, |z| z + Z_STEP);
        }
        // Shapes are mostly added to the last parent of all, which needs no search.
        let last = self.order.get_max().filter(|place| place.0 == parent);
        let front = last.or_else(|| self.order.get_prev(&(parent, i64::MAX, ShapeId(0))));
        front.filter(|place| place.0 == parent).map_or(0, |place| place.1 + Z_STEP)
    }

    /// Adds a shape at the front of `parent`, with a new id unless a file gives one. The caller
    /// sees to it that a group gets members.
    pub(crate) fn append(&mut self, parent: Parent, id: Option<ShapeId>, shape: Shape) -> Result<ShapeId> {
        self.check_room(1)?;
        if let Some(id) = id.filter(|&id| !(1..LAST_STORED_ID).contains(&id.0) || self.node(id).is_some()) {
            return Err(Error::invalid(tr!("the id {id} is used twice, or is out of range", id)));
        }
        if let (Geometry::Group, Parent::Group(outer)) = (&shape.geometry, parent) {
            check_nesting(self.lineage(outer).count() + 1)?;
        }
        let id = id.map_or_else(|| self.next_id(), Ok)?;
        let node = Node::new(id, parent, self.front_z(parent), shape)?;
        self.put(id, Some(Arc::new(node)));
        Ok(id)
    }

    pub(super) fn next_id(&self) -> Result<ShapeId> {
        match self.last_id + 1 {
            id @ ..LAST_ID => Ok(ShapeId(id)),
            _ => Err(Error::limit(tr!("the drawing's ids are used up; copy its shapes into a new one"))),
        }
    }

    pub(crate) fn check_room(&self, more: usize) -> Result<()> {
        match self.len() + more > limits::SHAPES {
            true => Err(Error::limit(tr!("the drawing is past the limit of 10 million shapes"))),
            false => Ok(()),
        }
    }
}

pub(super) fn check_nesting(depth: usize) -> Result<()> {
    match depth > limits::NESTING {
        true => Err(Error::limit(tr!("groups are nested past the limit of 64"))),
        false => Ok(()),
    }
}
