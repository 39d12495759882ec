//! Stacking order, groups, alignment and distribution.

use super::geometry::Geometry;
use super::id::{LayerId, ShapeId};
use super::ops::Compositing;
use super::shape::Shape;
use super::store::{Z_STEP, check_nesting};
use super::{Node, Parent, Scene};
use crate::raster::blend::BlendMode;
use crate::translation::tr;
use crate::{Error, Result, limits};
use kurbo::{Affine, Axis, Rect, Vec2};
use std::collections::HashSet;
use std::sync::Arc;

/// A move within the stacking order of a layer or group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselRestack"))]
#[non_exhaustive]
pub enum Restack {
    /// One step toward the front.
    Raise,
    /// One step toward the back.
    Lower,
    /// In front of everything.
    ToFront,
    /// Behind everything.
    ToBack,
}

/// The side or middle by which shapes are lined up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselAlign"))]
#[non_exhaustive]
pub enum Align {
    /// Their left sides.
    Left,
    /// Their middles between left and right.
    Center,
    /// Their right sides.
    Right,
    /// Their tops.
    Top,
    /// Their middles between top and bottom.
    Middle,
    /// Their bottoms.
    Bottom,
}

/// Arranging.
impl Scene {
    /// Moves shapes in the stacking order. Their order among themselves is kept.
    pub fn restack(&mut self, ids: &[ShapeId], how: Restack) -> Result<()> {
        let mut ids = self.back_to_front(&self.with_labels(ids))?;
        let moving: HashSet<ShapeId> = ids.iter().copied().collect();
        let forward = matches!(how, Restack::Raise | Restack::ToFront);
        // The one that leads goes first, so that it makes way for the next.
        if forward {
            ids.reverse();
        }
        let mut blocked = HashSet::new();
        let mut jumping = Vec::new();
        for id in ids {
            let place @ (parent, z, _) = self.existing(id)?.place();
            let neighbour = match forward {
                true => self.order.get_next(&(parent, z + 1, ShapeId(0))),
                false => self.order.get_prev(&(parent, z, ShapeId(0))),
            };
            match neighbour.copied().filter(|other| other.0 == place.0 && !blocked.contains(&other.2)) {
                None => drop(blocked.insert(id)),
                Some(_) if matches!(how, Restack::ToFront | Restack::ToBack) => jumping.push((id, parent)),
                Some((_, other_z, other)) if !moving.contains(&other) => {
                    self.relocate(id, parent, other_z);
                    self.relocate(other, parent, z);
                }
                Some(_) => {}
            }
        }
        // Those already at the end move only to stay ahead of the others.
        let jumped: HashSet<Parent> = jumping.iter().map(|(_, parent)| *parent).collect();
        let leaders =
            blocked.into_iter().filter(|&id| self.node(id).is_some_and(|node| jumped.contains(&node.parent())));
        let mut ids = self.back_to_front(&leaders.chain(jumping.iter().map(|(id, _)| *id)).collect::<Vec<_>>())?;
        if !forward {
            ids.reverse();
        }
        for id in ids {
            let parent = self.existing(id)?.parent();
            self.relocate(id, parent, if forward { self.front_z(parent) } else { self.back_z(parent) });
        }
        Ok(())
    }

    /// Puts a shape, with its labels, just in front of another in the same group or on the same layer.
    pub fn restack_above(&mut self, id: ShapeId, sibling: ShapeId) -> Result<()> {
        let (parent, z) = self.place_of_sibling(id, sibling)?;
        self.restack_after(id, parent, z)
    }

    /// The same, just behind it.
    pub fn restack_below(&mut self, id: ShapeId, sibling: ShapeId) -> Result<()> {
        let (parent, z) = self.place_of_sibling(id, sibling)?;
        let behind = self.order.get_prev(&(parent, z, ShapeId(0))).filter(|place| place.0 == parent);
        self.restack_after(id, parent, behind.map_or(z - Z_STEP, |place| place.1))
    }

    /// Makes one group of these shapes, in the place of the frontmost, and returns its id.
    pub fn group(&mut self, ids: &[ShapeId]) -> Result<ShapeId> {
        let ids = self.back_to_front(&self.with_labels(ids))?;
        let &front = ids.last().ok_or_else(|| Error::invalid(tr!("a group needs at least one shape")))?;
        check_nesting(self.lineage(front).count() + ids.iter().map(|&id| self.depth_within(id)).max().unwrap_or(0))?;
        self.check_room(1)?;
        let (parent, z, _) = self.existing(front)?.place();
        let group = self.next_id()?;
        self.put(group, Some(Arc::new(Node::new(group, parent, z, Shape::new(Geometry::Group))?)));
        self.move_into(&ids, Parent::Group(group));
        Ok(group)
    }

    /// Dissolves a group, and returns its members. They take on its opacity, blur and soft mask, and its
    /// shadow and blend mode unless they have their own.
    pub fn ungroup(&mut self, group: ShapeId) -> Result<Vec<ShapeId>> {
        let node = self.existing(group)?.clone();
        if !node.shape.is_group() {
            return Err(Error::invalid(tr!("the shape {group} is not a group", group)));
        }
        let members: Vec<ShapeId> = self.members(group).collect();
        let mut heirs = Vec::new();
        if let Some(compositing) = node.shape.compositing() {
            for &id in &members {
                let heir = inherit(self.existing(id)?.shape.clone(), &compositing)?;
                heir.validate()?;
                heirs.push((id, heir));
            }
        }
        let step = self.make_room(node.parent(), node.z, members.len());
        for (&id, place) in members.iter().zip(1..) {
            self.relocate(id, node.parent(), node.z + step * place);
        }
        for (id, heir) in heirs {
            self.update(id, |shape| *shape = heir)?;
        }
        if !node.shape.is_visible() {
            self.set_visible(&members, false)?;
        }
        // Its labels stay, as plain texts.
        for label in self.labels(group).collect::<Vec<_>>() {
            self.set_label_of(label, None)?;
        }
        self.put(group, None);
        self.prune(node.parent());
        self.follow();
        Ok(members)
    }

    /// Moves shapes to the front of `layer`.
    pub fn move_to_layer(&mut self, ids: &[ShapeId], layer: LayerId) -> Result<()> {
        self.layer_position(layer)?;
        let ids = self.back_to_front(&self.with_labels(ids))?;
        self.move_into(&ids, Parent::Layer(layer));
        Ok(())
    }

    /// Lines shapes up with the bounds of them all, or a single shape with the page.
    pub fn align(&mut self, ids: &[ShapeId], align: Align) -> Result<()> {
        let boxes = self.boxes(ids)?;
        let to = match boxes[..] {
            [_] => self.page().rect(),
            _ => boxes.iter().map(|(_, bounds)| *bounds).reduce(|a, b| a.union(b)).unwrap_or_default(),
        };
        self.shift_each(boxes.into_iter().map(|(id, from)| {
            let by = match align {
                Align::Left => (to.x0 - from.x0, 0.0),
                Align::Center => (to.center().x - from.center().x, 0.0),
                Align::Right => (to.x1 - from.x1, 0.0),
                Align::Top => (0.0, to.y0 - from.y0),
                Align::Middle => (0.0, to.center().y - from.center().y),
                Align::Bottom => (0.0, to.y1 - from.y1),
            };
            (id, by.into())
        }))
    }

    /// Evens out the gaps between shapes along `axis`. The outer two stay.
    pub fn distribute(&mut self, ids: &[ShapeId], axis: Axis) -> Result<()> {
        let mut boxes = self.boxes(ids)?;
        boxes.sort_by(|a, b| a.1.center().get_coord(axis).total_cmp(&b.1.center().get_coord(axis)));
        let [(_, first), inner @ .., (_, last)] = &boxes[..] else { return Ok(()) };
        let length = |bounds: &Rect| bounds.size().get_coord(axis);
        let mut at = first.origin().get_coord(axis) + length(first);
        let room = last.origin().get_coord(axis) - at - inner.iter().map(|(_, bounds)| length(bounds)).sum::<f64>();
        let gap = room / (inner.len() + 1) as f64;
        self.shift_each(inner.iter().map(|(id, bounds)| {
            let by = at + gap - bounds.origin().get_coord(axis);
            at += gap + length(bounds);
            (*id, axis.pack_vec2(by, 0.0))
        }))
    }
}

impl Scene {
    /// `ids` in stacking order, once each, less any that lies within another of them.
    pub(crate) fn back_to_front(&self, ids: &[ShapeId]) -> Result<Vec<ShapeId>> {
        let given: HashSet<ShapeId> = ids.iter().copied().collect();
        let mut sorted = Vec::with_capacity(given.len());
        for &id in &given {
            let layer = self.layer_position(self.layer_of(id).ok_or_else(|| id.missing())?)?;
            if !self.lineage(id).skip(1).any(|group| given.contains(&group.id)) {
                let mut heights: Vec<i64> = self.lineage(id).map(|node| node.z).collect();
                heights.reverse();
                sorted.push((layer, heights, id));
            }
        }
        sorted.sort_unstable();
        Ok(sorted.into_iter().map(|(.., id)| id).collect())
    }

    /// Puts a shape just in front of `behind`, or at the very back of `layer`.
    pub(crate) fn tuck(&mut self, id: ShapeId, layer: LayerId, behind: Option<ShapeId>) {
        let parent = Parent::Layer(layer);
        let z = match behind.and_then(|behind| self.node(behind)).map(|node| node.z) {
            Some(z) => z + self.make_room(parent, z, 1),
            None => self.back_z(parent),
        };
        self.relocate(id, parent, z);
    }

    fn place_of_sibling(&self, id: ShapeId, sibling: ShapeId) -> Result<(Parent, i64)> {
        let (parent, z, _) = self.existing(sibling)?.place();
        if id == sibling || self.existing(id)?.parent() != parent {
            return Err(Error::invalid(tr!(
                "the shapes {id} and {sibling} are not two of one group or layer",
                id,
                sibling
            )));
        }
        Ok((parent, z))
    }

    /// Puts a shape, and those of its labels that share its parent, just above the height `z`.
    fn restack_after(&mut self, id: ShapeId, parent: Parent, z: i64) -> Result<()> {
        let mut ids = self.back_to_front(&self.with_labels(&[id]))?;
        ids.retain(|&id| self.node(id).is_some_and(|node| node.parent() == parent));
        let step = self.make_room(parent, z, ids.len());
        for (id, place) in ids.into_iter().zip(1..) {
            self.relocate(id, parent, z + step * place);
        }
        self.follow();
        Ok(())
    }

    fn back_z(&self, parent: Parent) -> i64 {
        self.places(parent).next().map_or(0, |place| place.1 - Z_STEP)
    }

    /// Frees `count` places just above `z`, and returns the step between them.
    pub(super) fn make_room(&mut self, parent: Parent, z: i64, count: usize) -> i64 {
        let count = count as i64;
        let mut pushed = Vec::new();
        let above = self.order.range((parent, z + 1, ShapeId(0))..(parent, i64::MAX, ShapeId(0)));
        for (lowest_free, &(_, other_z, id)) in (z + count + 1..).zip(above) {
            if other_z >= lowest_free {
                if pushed.is_empty() {
                    return (other_z - z) / (count + 1);
                }
                break;
            }
            pushed.push((id, lowest_free));
        }
        let step = if pushed.is_empty() { Z_STEP } else { 1 };
        pushed.into_iter().for_each(|(id, z)| self.relocate(id, parent, z));
        step
    }

    pub(super) fn relocate(&mut self, id: ShapeId, parent: Parent, z: i64) {
        if let Some(node) = self.node(id) {
            self.put(id, Some(Arc::new(node.moved_to(parent, z))));
        }
    }

    pub(crate) fn move_into(&mut self, ids: &[ShapeId], parent: Parent) {
        for &id in ids {
            let left = self.node(id).map(|node| node.parent());
            self.relocate(id, parent, self.front_z(parent));
            left.into_iter().for_each(|left| self.prune(left));
        }
        self.follow();
    }

    /// How many levels of groups a shape is, itself included.
    pub(super) fn depth_within(&self, id: ShapeId) -> usize {
        let own = usize::from(self.shape(id).is_some_and(Shape::is_group));
        own + self.members(id).map(|member| self.depth_within(member)).max().unwrap_or(0)
    }

    fn boxes(&self, ids: &[ShapeId]) -> Result<Vec<(ShapeId, Rect)>> {
        // Lines and labels go where their shapes do.
        let leaders =
            self.back_to_front(ids)?.into_iter().filter(|&id| self.shape(id).is_some_and(|shape| !shape.is_follower()));
        Ok(leaders.filter_map(|id| Some((id, self.bounds(&[id])?))).collect())
    }

    fn shift_each(&mut self, mut moves: impl Iterator<Item = (ShapeId, Vec2)>) -> Result<()> {
        self.atomically(|scene| moves.try_for_each(|(id, by)| scene.transform(&[id], Affine::translate(by))))
    }
}

/// `member` with what was done to its group as a whole done to it alone.
fn inherit(mut member: Shape, group: &Compositing<'_>) -> Result<Shape> {
    member.style.opacity *= group.opacity;
    member.style.change_details(|own| {
        own.effect.blur = own.effect.blur.hypot(group.effect.blur).min(limits::BLUR);
        own.effect.shadow = own.effect.shadow.or(group.effect.shadow);
        if own.blend_mode == BlendMode::Normal {
            own.blend_mode = group.blend_mode;
        }
    });
    let to_own = member.transform.inverse();
    if let Some(mask) = group.soft_mask.filter(|_| to_own.is_finite()) {
        let mask = mask.clone().transformed(to_own);
        member.set_soft_mask(Some(match member.soft_mask() {
            Some(own) => own.clone().and(mask)?,
            None => mask,
        }));
    }
    Ok(member)
}
