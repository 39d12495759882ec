//! The one path by which a scene changes.

use super::damage::{erased_part, grown_end};
use super::id::ShapeId;
use super::index::Bounds;
use super::overhang::screen_reach;
use super::page::Settings;
use super::patch::{Change, SettingsChange};
use super::shape::Shape;
use super::{Node, Parent, Scene};
use imbl::OrdSet;
use std::sync::Arc;

/// Keeps `set` as the ids of the shapes that pass `test`, given the states of one before and after a change.
#[inline]
fn keep_set(set: &mut OrdSet<ShapeId>, id: ShapeId, states: [Option<&Node>; 2], test: impl Fn(&Shape) -> bool) {
    match states.map(|node| node.is_some_and(|node| test(&node.shape))) {
        [false, true] => drop(set.insert(id)),
        [true, false] => drop(set.remove(&id)),
        _ => {}
    }
}

impl Scene {
    /// The one edit path for shapes: it updates the index, records the inverse and notes the
    /// damage. `None` removes the shape.
    pub(super) fn put(&mut self, id: ShapeId, new: Option<Arc<Node>>) {
        let has_group_effects = self.has_group_effects() || new.as_ref().is_some_and(|node| node.shape.has_effect());
        // They are measured before the change, since a group's effect is part of its members' bounds.
        let members = if has_group_effects { self.spread_members(id) } else { Vec::new() };
        let old = self.nodes.set(id, new.clone());
        self.last_id = self.last_id.max(id.0);
        if let Some(node) = new.as_deref() {
            self.overhangs.add(node);
            if let Parent::Layer(_) = node.parent() {
                self.highest_z = self.highest_z.max(Some(node.z));
            }
        }
        if let Some(node) = old.as_deref() {
            self.overhangs.remove(node);
        }

        let places = [&old, &new].map(|node| node.as_deref().map(Node::place));
        if places[0] != places[1] {
            places[0].map(|place| self.order.remove(&place));
            places[1].map(|place| self.order.insert(place));
        }
        let states = [old.as_deref(), new.as_deref()];
        keep_set(&mut self.unselectable, id, states, |shape| !shape.selectable || !shape.is_visible());
        keep_set(&mut self.named, id, states, |shape| shape.name().is_some());
        self.note_links(id, old.as_deref(), new.as_deref());

        if old.iter().chain(&new).any(|node| node.shape.is_group()) {
            self.note_group_change(id, members);
        } else {
            self.note_shape_change(old.as_ref(), new.as_ref());
        }
        if let Some(journal) = self.journals.last_mut() {
            journal.push(Change { id, before: old, after: new });
        }
    }

    /// The shapes within a group, and their bounds as the index has them.
    fn spread_members(&self, group: ShapeId) -> Vec<(Arc<Node>, Bounds)> {
        let mut leaves = Vec::new();
        for member in self.members(group) {
            self.for_each_leaf(member, &mut |node| leaves.push((node.clone(), self.spread_bounds(node))));
        }
        leaves.retain(|(node, _)| node.shape.is_visible());
        leaves
    }

    /// `before` is what [`spread_members`](Self::spread_members) gave, if any effect could be involved.
    fn note_group_change(&mut self, group: ShapeId, before: Vec<(Arc<Node>, Bounds)>) {
        let members: Vec<ShapeId> = self.members(group).collect();
        let mut area = self.union_over(&members, |node| self.spread_bounds(node).to_rect());
        for (node, old_bounds) in before {
            let bounds = self.spread_bounds(&node);
            if bounds != old_bounds {
                area = Some(area.unwrap_or(old_bounds.to_rect()).union(old_bounds.to_rect()));
                self.index.replace(&node, old_bounds, node.clone(), bounds);
            }
        }
        if let Some(area) = area {
            self.damage.add(area);
            self.damage.reach_on_screen(self.screen_reach());
        }
    }

    fn note_shape_change(&mut self, old: Option<&Arc<Node>>, new: Option<&Arc<Node>>) {
        // A hidden shape is not in the index. The members of a hidden group are, and the stack leaves them out.
        let [old, new] = [old, new]
            .map(|node| node.filter(|node| node.shape.is_visible()).map(|node| (node, self.spread_bounds(node))));
        match (old, new) {
            (Some((old, old_bounds)), Some((new, bounds))) => self.index.replace(old, old_bounds, new.clone(), bounds),
            (Some((old, old_bounds)), None) => self.index.remove(old, old_bounds),
            (None, Some((new, bounds))) => self.index.insert(new.clone(), bounds),
            (None, None) => {}
        }
        let changed_part = |((old, _), (new, _)): ((&Arc<Node>, _), (&Arc<Node>, _))| {
            Some(self.spread_by(new.parent(), grown_end(old, new).or_else(|| erased_part(old, new))?))
        };
        let part = old.zip(new).and_then(changed_part);
        if let Some(part) = part {
            self.damage.add(part);
        }
        for (node, bounds) in old.into_iter().chain(new) {
            if part.is_none() {
                self.damage.add(bounds.to_rect());
            }
            self.damage.reach_on_screen(screen_reach(node).unwrap_or(0).into());
        }
    }

    /// The one edit path for everything else.
    pub(super) fn put_settings(&mut self, new: Arc<Settings>) {
        if !self.settings.looks_like(&new) {
            self.damage.add_everything();
        }
        let old = std::mem::replace(&mut self.settings, new);
        let layers = old.layers.iter().chain(&self.settings.layers);
        self.last_layer = layers.map(|layer| layer.id.0).fold(self.last_layer, u32::max);
        if let Some(journal) = self.journals.last_mut() {
            journal.push_settings(SettingsChange { before: old, after: self.settings.clone() });
        }
    }
}
