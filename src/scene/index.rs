//! The spatial index: a tree that sorts shapes by their centres and keeps tight bounds.
//!
//! Each branch parts its square into 4 × 4. A shape's place follows from its bounds alone, so an
//! update walks one path and never rebalances. Branches are shared between copies of a scene and
//! copied only when written, which lets a renderer read one copy while the user edits another.

use super::Node;
use super::hairline::PackedHairline;
use super::node::PackedParent;
use crate::prefetch::prefetch;
use kurbo::Rect;
use std::sync::Arc;

const FANOUT: usize = 16;
const LEAF_CAPACITY: usize = u64::BITS as usize;
/// Levels that part by position, down to 1/256 of a unit. Below them the id parts the shapes that
/// share a centre.
const SPATIAL_LEVELS: u32 = 20;

/// A rectangle in half the memory, rounded outward.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds([f32; 4]);

impl Bounds {
    const NONE: Self = Self([f32::MAX, f32::MAX, f32::MIN, f32::MIN]);

    pub fn around(rect: Rect) -> Self {
        let [x0, y0, x1, y1] = [rect.x0, rect.y0, rect.x1, rect.y1].map(|at| at as f32);
        Self([x0.next_down(), y0.next_down(), x1.next_up(), y1.next_up()])
    }

    #[inline]
    pub fn to_rect(self) -> Rect {
        let [x0, y0, x1, y1] = self.0.map(f64::from);
        Rect::new(x0, y0, x1, y1)
    }

    /// The left, top, right and bottom sides without their fractions.
    #[inline]
    pub(super) fn truncated(self) -> [i32; 4] {
        self.0.map(|side| side as i32)
    }

    #[inline]
    pub fn overlaps(self, Self(other): Self) -> bool {
        (self.0[0] <= other[2]) & (self.0[1] <= other[3]) & (self.0[2] >= other[0]) & (self.0[3] >= other[1])
    }

    /// Whether `inner` is on the border, so that these bounds may shrink without it.
    fn is_held_open_by(self, inner: Self) -> bool {
        self.0.iter().zip(inner.0).any(|(&side, own)| side == own)
    }

    fn union(self, Self(other): Self) -> Self {
        Self([self.0[0].min(other[0]), self.0[1].min(other[1]), self.0[2].max(other[2]), self.0[3].max(other[3])])
    }
}

/// A shape, with copies of what a query needs, so that sorting and culling need not visit it.
#[derive(Clone)]
pub(crate) struct Entry {
    pub bounds: Bounds,
    pub(super) parent: PackedParent,
    pub z: i64,
    pub hairline: Option<PackedHairline>,
    pub node: Arc<Node>,
}

impl Entry {
    fn new(node: Arc<Node>, bounds: Bounds) -> Self {
        Self {
            bounds,
            parent: node.parent().into(),
            z: node.z,
            hairline: PackedHairline::new(&node.shape, bounds),
            node,
        }
    }
}

/// The way to a shape's leaf.
#[derive(Clone, Copy, Default)]
struct Route {
    centre: [u64; 2],
    id: u64,
}

impl Route {
    fn to(node: &Node) -> Self {
        let centre = node.bounds.to_rect().center();
        // The odd offset keeps the origin, where most drawings are, away from the large borders.
        Self { centre: [centre.x, centre.y].map(|at| ((at * 256.0) as i64 + 0x55_5000_0000) as u64), id: node.id.0 }
    }

    /// Whether the two take the same way through the first `levels`, which all part by position.
    fn agrees_with(&self, other: &Self, levels: u32) -> bool {
        let differing = (self.centre[0] ^ other.centre[0]) | (self.centre[1] ^ other.centre[1]);
        (differing % (1 << (2 * SPATIAL_LEVELS))) >> (2 * (SPATIAL_LEVELS - levels)) == 0
    }

    fn child(&self, level: u32) -> usize {
        match SPATIAL_LEVELS.checked_sub(level + 1) {
            Some(below) => ((self.centre[0] >> (2 * below) & 3) | (self.centre[1] >> (2 * below) & 3) << 2) as usize,
            None => self.id.rotate_right(4 * (level - SPATIAL_LEVELS)) as usize % FANOUT,
        }
    }
}

#[derive(Clone, Default)]
enum Tree {
    #[default]
    Empty,
    Leaf(Arc<Vec<Entry>>),
    Branch(Arc<Branch>),
}

#[derive(Clone)]
struct Branch {
    bounds: [Bounds; FANOUT],
    children: [Tree; FANOUT],
}

impl Branch {
    fn new() -> Self {
        Self { bounds: [Bounds::NONE; FANOUT], children: Default::default() }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Index {
    root: Tree,
    /// The root's level. A drawing takes up a tiny part of the plane, so those above it would have one child each.
    level: u32,
    /// The way through them.
    trunk: Route,
}

impl Index {
    /// `bounds` are the node's own, or wider ones. Removing it takes the same again.
    pub fn insert(&mut self, node: Arc<Node>, bounds: Bounds) {
        let route = Route::to(&node);
        self.grow_to(&route);
        let was_leaf = matches!(self.root, Tree::Leaf(_));
        self.root.insert_at(self.level, &route, Entry::new(node, bounds));
        if was_leaf {
            self.shorten(route);
        }
    }

    pub fn remove(&mut self, node: &Arc<Node>, bounds: Bounds) {
        self.root.remove_at(self.level, &Route::to(node), node, bounds);
    }

    /// As `remove` and then `insert`, but walks only once as far as their ways agree.
    pub fn replace(&mut self, old: &Arc<Node>, old_bounds: Bounds, node: Arc<Node>, bounds: Bounds) {
        let routes = [Route::to(old), Route::to(&node)];
        self.grow_to(&routes[1]);
        self.root.replace_at(self.level, &routes, old, old_bounds, Entry::new(node, bounds));
    }

    /// Puts branches above the root until `route` leads through it.
    fn grow_to(&mut self, route: &Route) {
        while !route.agrees_with(&self.trunk, self.level) {
            self.level -= 1;
            let (mut branch, child) = (Branch::new(), self.trunk.child(self.level));
            branch.bounds[child] = self.root.bounds();
            branch.children[child] = std::mem::take(&mut self.root);
            self.root = Tree::Branch(Arc::new(branch));
        }
    }

    /// Takes away the branches at the top that have no other child than the one on `route`.
    fn shorten(&mut self, route: Route) {
        while let Tree::Branch(branch) = &self.root
            && self.level < SPATIAL_LEVELS
            && branch.children.iter().filter(|child| !matches!(child, Tree::Empty)).count() == 1
        {
            self.root = branch.children[route.child(self.level)].clone();
            self.level += 1;
            self.trunk = route;
        }
    }

    /// Holds every shape, or `None` if there are none.
    pub fn extent(&self) -> Option<Rect> {
        Some(self.root.bounds()).filter(|bounds| *bounds != Bounds::NONE).map(Bounds::to_rect)
    }

    /// Visits, in no order, each shape whose bounds touch `area`.
    pub fn query<'a>(&'a self, area: Bounds, visit: &mut impl FnMut(&'a Entry)) {
        self.root.query(area, visit);
    }

    /// As [`query`](Self::query), but each shape that is visited takes one from `budget`, and none is at 0.
    pub fn query_some(&self, area: Bounds, budget: &mut usize, visit: &mut impl FnMut(&Entry)) {
        self.root.query_some(area, budget, visit);
    }
}

impl Tree {
    fn query<'a>(&'a self, area: Bounds, visit: &mut impl FnMut(&'a Entry)) {
        match self {
            Self::Empty => {}
            Self::Leaf(entries) => {
                // A bit for each entry, since a branch on each would be mispredicted half the time.
                let mut touching =
                    entries.iter().rfold(0_u64, |bits, entry| bits << 1 | u64::from(entry.bounds.overlaps(area)));
                while touching != 0 {
                    visit(&entries[touching.trailing_zeros() as usize]);
                    touching &= touching - 1;
                }
            }
            Self::Branch(branch) => {
                let touching =
                    || branch.children.iter().zip(&branch.bounds).filter(|(_, bounds)| bounds.overlaps(area));
                for (child, _) in touching() {
                    if let Self::Leaf(entries) = child {
                        prefetch(&entries[..]);
                    }
                }
                touching().for_each(|(child, _)| child.query(area, visit));
            }
        }
    }

    fn query_some(&self, area: Bounds, budget: &mut usize, visit: &mut impl FnMut(&Entry)) {
        match self {
            _ if *budget == 0 => {}
            Self::Branch(branch) => {
                for (child, _) in branch.children.iter().zip(&branch.bounds).filter(|(_, bounds)| bounds.overlaps(area))
                {
                    child.query_some(area, budget, visit);
                }
            }
            leaf => leaf.query(area, &mut |entry| {
                if let Some(left) = budget.checked_sub(1) {
                    *budget = left;
                    visit(entry);
                }
            }),
        }
    }

    fn bounds(&self) -> Bounds {
        match self {
            Self::Empty => Bounds::NONE,
            Self::Leaf(entries) => entries.iter().map(|entry| entry.bounds).fold(Bounds::NONE, Bounds::union),
            Self::Branch(branch) => branch.bounds.into_iter().fold(Bounds::NONE, Bounds::union),
        }
    }

    fn insert_at(&mut self, level: u32, route: &Route, entry: Entry) {
        match self {
            Self::Empty => *self = Self::Leaf(Arc::new(vec![entry])),
            Self::Leaf(entries) if entries.len() < LEAF_CAPACITY => Arc::make_mut(entries).push(entry),
            Self::Leaf(entries) => {
                let entries = std::mem::take(Arc::make_mut(entries));
                *self = Self::Branch(Arc::new(Branch::new()));
                for entry in entries.into_iter().chain([entry]) {
                    self.insert_at(level, &Route::to(&entry.node), entry);
                }
            }
            Self::Branch(branch) => {
                let (branch, child) = (Arc::make_mut(branch), route.child(level));
                branch.bounds[child] = branch.bounds[child].union(entry.bounds);
                branch.children[child].insert_at(level + 1, route, entry);
            }
        }
    }

    fn replace_at(&mut self, level: u32, routes: &[Route; 2], old: &Arc<Node>, old_bounds: Bounds, entry: Entry) {
        match self {
            Self::Branch(branch) if routes[0].child(level) == routes[1].child(level) => {
                let (branch, child) = (Arc::make_mut(branch), routes[0].child(level));
                let grown = branch.bounds[child].union(entry.bounds);
                let may_shrink = entry.bounds != old_bounds && grown.is_held_open_by(old_bounds);
                branch.children[child].replace_at(level + 1, routes, old, old_bounds, entry);
                branch.bounds[child] = if may_shrink { branch.children[child].bounds() } else { grown };
            }
            Self::Leaf(entries) => {
                if let Some(own) = Arc::make_mut(entries).iter_mut().find(|own| Arc::ptr_eq(&own.node, old)) {
                    *own = entry;
                }
            }
            _ => {
                self.remove_at(level, &routes[0], old, old_bounds);
                self.insert_at(level, &routes[1], entry);
            }
        }
    }

    fn remove_at(&mut self, level: u32, route: &Route, node: &Arc<Node>, bounds: Bounds) {
        match self {
            Self::Empty => {}
            Self::Leaf(entries) => {
                if let Some(position) = entries.iter().position(|entry| Arc::ptr_eq(&entry.node, node)) {
                    Arc::make_mut(entries).swap_remove(position);
                }
            }
            Self::Branch(branch) => {
                let (branch, child) = (Arc::make_mut(branch), route.child(level));
                branch.children[child].remove_at(level + 1, route, node, bounds);
                if branch.bounds[child].is_held_open_by(bounds) {
                    branch.bounds[child] = branch.children[child].bounds();
                    if branch.bounds[child] == Bounds::NONE {
                        branch.children[child] = Self::Empty;
                    }
                }
            }
        }
    }
}
