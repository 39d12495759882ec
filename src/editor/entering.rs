//! Working within a group: which shape a click means once one has been entered.

use super::state::State;
use crate::scene::{Act, Parent};
use crate::{Scene, ShapeId};
use kurbo::Rect;

impl State {
    /// What a click on `id` selects: the outermost group around it that has not been entered, or else itself.
    /// For a label that is the same for its shape.
    pub(super) fn selectable_for(&self, id: ShapeId, scene: &Scene) -> ShapeId {
        let Some(entered) = self.entered else { return scene.selection_root(id) };
        let is_open = |parent: Parent| match parent {
            Parent::Group(group) => scene.lineage(entered).any(|open| open.id == group),
            Parent::Layer(_) => true,
        };
        let outermost = |id: ShapeId| scene.lineage(id).find(|node| is_open(node.parent())).map_or(id, |node| node.id);
        outermost(scene.owner_of(outermost(id)))
    }

    /// Whether a shape, or a group around it, is selected.
    pub(super) fn is_in_selection(&self, id: ShapeId, scene: &Scene) -> bool {
        scene.lineage(id).any(|node| self.is_selected(node.id))
    }

    /// The shapes that Select All and Tab go over, from the back to the front.
    pub(super) fn shapes_in_reach(&self, scene: &Scene) -> Vec<ShapeId> {
        scene.without_labels(self.entered.map_or_else(|| scene.ids().collect(), |group| scene.members(group).collect()))
    }

    /// Those of them that lie wholly in `area`.
    pub(super) fn shapes_within(&self, area: Rect, scene: &Scene) -> Vec<ShapeId> {
        if self.entered.is_none() {
            return scene.without_labels(scene.shapes_in(area));
        }
        let mut ids = self.shapes_in_reach(scene);
        ids.retain(|&id| scene.bounds(&[id]).is_some_and(|bounds| area.contains_rect(bounds)));
        ids
    }

    /// Enters a group, and selects its member that has `part`. Groups that hold only another group are passed through.
    pub(super) fn enter(&mut self, group: ShapeId, part: ShapeId, scene: &Scene) {
        let only_member = |&group: &ShapeId| {
            let mut members = scene.members(group);
            members.next().filter(|&first| members.next().is_none() && scene.members(first).next().is_some())
        };
        self.entered = std::iter::successors(Some(group), only_member).last();
        self.select_allowed([self.selectable_for(part, scene)], scene);
    }

    /// Goes out by as much as [`enter`](Self::enter) went in, and selects the group that was left.
    pub(super) fn leave(&mut self, scene: &Scene) {
        let wrapper = |&group: &ShapeId| scene.group_of(group).filter(|&outer| scene.members(outer).nth(1).is_none());
        let left = std::iter::successors(self.entered.take(), wrapper).last();
        self.select_allowed(left, scene);
    }

    /// The entered group is the one that the selection is in. It stays entered while nothing is selected.
    pub(super) fn settle_entered(&mut self, scene: &Scene) {
        let group = self.selection.first().map_or(self.entered, |&first| scene.group_of(first));
        self.entered = group.filter(|&group| self.options.enter_groups && scene.user_may(Act::Select, group));
    }
}
