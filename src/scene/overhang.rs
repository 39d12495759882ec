//! Paint that lies beyond the bounds which a shape has by itself.
//!
//! A group's blur or shadow spreads the paint of every member, so the index and the damage hold each
//! member's bounds as its groups spread them. A stroke that is measured in screen pixels, or a pinned
//! shape, has no size in the scene at all, so whoever renders adds the reach of the widest one.

use super::effect::Effect;
use super::index::Bounds;
use super::{Node, Parent, Scene};
use imbl::OrdMap;
use kurbo::Rect;

/// What a scene holds that has an overhang. Most hold none, and then skip the work.
#[derive(Clone, Default)]
pub(super) struct Overhangs {
    groups_with_effects: usize,
    /// How many shapes reach each number of screen pixels.
    screen_reaches: OrdMap<u32, usize>,
}

impl Overhangs {
    #[inline]
    pub fn add(&mut self, node: &Node) {
        self.groups_with_effects += usize::from(!group_effect(node).is_none());
        if let Some(reach) = screen_reach(node) {
            *self.screen_reaches.entry(reach).or_insert(0) += 1;
        }
    }

    #[inline]
    pub fn remove(&mut self, node: &Node) {
        self.groups_with_effects -= usize::from(!group_effect(node).is_none());
        if let Some(reach) = screen_reach(node)
            && let Some(count @ 2..) = self.screen_reaches.remove(&reach)
        {
            self.screen_reaches.insert(reach, count - 1);
        }
    }
}

fn group_effect(node: &Node) -> Effect {
    if node.shape.is_group() { node.shape.style.details().effect } else { Effect::NONE }
}

/// How many screen pixels it can reach beyond its bounds, by its stroke or from its pin.
#[inline]
pub(crate) fn screen_reach(node: &Node) -> Option<u32> {
    let of_stroke = || node.shape.style.extras.as_ref().and_then(|_| node.shape.stroke()?.screen_reach());
    node.shape.reach_from_pin().or_else(of_stroke).map(|reach| reach.ceil() as u32)
}

impl Scene {
    /// How many screen pixels any shape can reach beyond its bounds.
    pub(crate) fn screen_reach(&self) -> f64 {
        self.overhangs.screen_reaches.get_max().map_or(0.0, |(reach, _)| f64::from(*reach))
    }

    pub(super) fn has_group_effects(&self) -> bool {
        self.overhangs.groups_with_effects > 0
    }

    /// `area` as the effects of `parent`, and of the groups around that, spread it.
    pub(super) fn spread_by(&self, parent: Parent, area: Rect) -> Rect {
        let Parent::Group(group) = parent else { return area };
        self.lineage(group).fold(area, |area, group| group_effect(group).spread(area))
    }

    /// Holds what a shape or a group paints before its own effect and its soft mask.
    pub(crate) fn ink_within(&self, node: &Node) -> Rect {
        if !node.shape.is_group() {
            return node.shape.ink_hull().unwrap_or_default();
        }
        let members = self.members(node.id).filter_map(|id| self.node(id));
        let each = members.map(|member| member.shape.style.details().effect.spread(self.ink_within(member)));
        each.reduce(|all, one| all.union(one)).unwrap_or_default()
    }

    /// Holds all that a shape paints, with what its groups make of that.
    #[inline]
    pub(super) fn spread_bounds(&self, node: &Node) -> Bounds {
        if !self.has_group_effects() {
            return node.bounds;
        }
        let own = node.bounds.to_rect();
        let spread = self.spread_by(node.parent(), own);
        if spread == own { node.bounds } else { Bounds::around(spread) }
    }
}
