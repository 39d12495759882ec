//! Writing old states into a scene that another party has changed since.
//!
//! The place of such a state may be gone: its layer, its group or its turn in the stack. And a layer
//! or a group that it takes away may hold that party's shapes by now. No shape is lost over either.

use super::id::{LayerId, ShapeId};
use super::page::Settings;
use super::patch::Patch;
use super::{Node, Parent, Scene};
use crate::limits;
use std::sync::Arc;

impl Scene {
    /// As [`restore`](Self::restore), and leaves every shape in a place that exists. States that fit
    /// the scene are written as they are. Returns all that it did.
    pub(super) fn write_states(
        &mut self,
        states: Vec<(ShapeId, Option<Arc<Node>>)>,
        settings: Option<Arc<Settings>>,
    ) -> Patch {
        self.journals.push(Patch::default());
        self.restore_and_repair(states, settings);
        self.follow_restored();
        let mut patch = self.journals.pop().unwrap_or_default();
        patch.tidy();
        patch
    }

    fn restore_and_repair(&mut self, states: Vec<(ShapeId, Option<Arc<Node>>)>, settings: Option<Arc<Settings>>) {
        // What goes, each with the layer that it is on.
        let mut going: Vec<(Parent, Option<LayerId>)> = Vec::new();
        let mut placed: Vec<ShapeId> = Vec::new();
        let mut may_be_empty: Vec<Parent> = Vec::new();
        for (id, new) in &states {
            let old = self.node(*id);
            let is_group = |node: &Arc<Node>| node.shape.is_group();
            if old.is_some_and(is_group) && !new.as_ref().is_some_and(is_group) {
                going.push((Parent::Group(*id), self.layer_of(*id)));
            }
            if old.map(|node| node.place()) != new.as_ref().map(|node| node.place()) {
                placed.extend(new.as_ref().map(|node| node.id));
                may_be_empty.extend(old.map(|node| node.parent()).filter(|parent| matches!(parent, Parent::Group(_))));
            }
        }
        if settings.is_some() {
            going.extend(self.layers().iter().map(|layer| (Parent::Layer(layer.id), None)));
        }
        self.restore(states.into_iter(), settings);

        for (parent, layer) in going {
            if !self.has_parent(parent) {
                for orphan in self.children(parent).collect::<Vec<_>>() {
                    self.move_to_front_of(orphan, layer);
                }
            }
        }
        let mut homeless = Vec::new();
        let mut groups = Vec::new();
        for id in placed {
            let Some(node) = self.node(id) else { continue };
            if node.shape.is_group() {
                groups.push(id);
            }
            if self.has_parent(node.parent()) {
                self.step_behind_rival(id);
            } else {
                homeless.push(node.place());
            }
        }
        homeless.sort_unstable();
        for (_, _, id) in homeless {
            self.move_to_front_of(id, None);
        }
        for group in groups {
            let depth = self.lineage(group).count().saturating_sub(1) + self.depth_within(group);
            if depth > limits::NESTING {
                may_be_empty.extend(self.node(group).map(|node| node.parent()));
                self.move_to_front_of(group, self.layer_of(group));
            }
            may_be_empty.push(Parent::Group(group));
        }
        may_be_empty.dedup();
        for parent in may_be_empty {
            self.prune(parent);
        }
    }

    /// `group`, which is not in the scene, moved to a layer if its parent lies within it.
    pub(super) fn outside_itself(&self, group: Arc<Node>) -> Arc<Node> {
        let Parent::Group(outer) = group.parent() else { return group };
        if !self.lineage(outer).any(|node| node.parent() == Parent::Group(group.id)) {
            return group;
        }
        let parent = Parent::Layer(self.top_layer());
        Arc::new(group.moved_to(parent, self.front_z(parent)))
    }

    fn has_parent(&self, parent: Parent) -> bool {
        match parent {
            Parent::Layer(layer) => self.layer(layer).is_some(),
            Parent::Group(group) => self.shape(group).is_some_and(|shape| shape.is_group()),
        }
    }

    /// To the front of `layer` if that still exists, and otherwise of the top one.
    fn move_to_front_of(&mut self, id: ShapeId, layer: Option<LayerId>) {
        let parent = Parent::Layer(layer.filter(|&layer| self.layer(layer).is_some()).unwrap_or(self.top_layer()));
        self.relocate(id, parent, self.front_z(parent));
    }

    /// Two shapes at one height could be painted in either order, and differently in each tile.
    fn step_behind_rival(&mut self, id: ShapeId) {
        let Some((parent, z, _)) = self.node(id).map(|node| node.place()) else { return };
        let mut level = self.order.range((parent, z, ShapeId(0))..(parent, z + 1, ShapeId(0)));
        if let Some(rival) = level.find(|place| place.2 != id).map(|place| place.2) {
            let step = self.make_room(parent, z, 1);
            self.relocate(rival, parent, z + step);
        }
    }
}
