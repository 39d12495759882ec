//! What the user may do to a shape. A host's own code may do anything.

use super::id::ShapeId;
use super::shape::Shape;
use super::{Parent, Scene};

glib::bitflags::bitflags! {
    /// What the user may do to a shape, beyond selecting and copying it.
    ///
    /// A member has only what its groups allow too, and a group only what its members allow.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Permissions: u32 {
        /// Drag, nudge, align and distribute it.
        const MOVE = 1;
        /// Change its size.
        const RESIZE = 2;
        /// Turn and mirror it.
        const ROTATE = 4;
        /// Change its points, text or style, and restack, group, lock or duplicate it.
        const EDIT = 8;
        /// Delete or cut it. Erasing and clipping need `EDIT` too.
        const DELETE = 16;
        /// Dissolve it, if it is a group.
        const UNGROUP = 32;
    }
}

/// Something that the user does to a shape.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Act {
    /// Selecting it, and so copying it.
    Select,
    /// Locking, unlocking or duplicating it, which a lock does not stand in the way of.
    Handle,
    /// Changing it in a way that needs all of these.
    Change(Permissions),
    /// The same, along with the outermost group that it is in.
    Carry(Permissions),
    /// Deleting the layer that it is on.
    RemoveWithLayer,
}

impl Act {
    pub const MOVE: Self = Self::Change(Permissions::MOVE);
    pub const EDIT: Self = Self::Change(Permissions::EDIT);
    pub const DELETE: Self = Self::Change(Permissions::DELETE);
    /// Erasing or clipping, which may leave nothing of it.
    pub const CUT_AWAY: Self = Self::Change(Permissions::EDIT.union(Permissions::DELETE));

    fn needs(self) -> Permissions {
        match self {
            Self::Select => Permissions::empty(),
            Self::Handle => Permissions::EDIT,
            Self::Change(needed) | Self::Carry(needed) => needed,
            Self::RemoveWithLayer => Permissions::DELETE,
        }
    }

    fn minds_locks(self) -> bool {
        !matches!(self, Self::Select | Self::Handle)
    }

    fn is_barred_by(self, shape: &Shape, needed: Permissions) -> bool {
        let mut allowed = shape.permissions();
        // Handles, carets and the eraser work in the scene's units, which a pinned shape is not in.
        if shape.pin().is_some() && self != Self::Handle {
            allowed &= Permissions::MOVE | Permissions::DELETE;
        }
        (self.minds_locks() && shape.locked) || !allowed.contains(needed)
    }
}

impl Scene {
    /// The one answer, for every tool and action, to whether the user may do `act` to a shape.
    pub(crate) fn user_may(&self, act: Act, id: ShapeId) -> bool {
        let Some(node) = self.node(id) else { return false };
        // Whoever removes a layer means to remove what is hidden on it.
        let may_be_hidden = act == Act::RemoveWithLayer;
        // Everything around the shape has a say, out to its layer.
        let mut around = node;
        loop {
            let is_carried = matches!((act, around.parent()), (Act::Carry(_), Parent::Group(_)));
            let is_in_reach = around.shape.selectable && (around.shape.is_visible() || may_be_hidden);
            if !(is_in_reach || is_carried) || act.is_barred_by(&around.shape, act.needs()) {
                return false;
            }
            match around.parent() {
                Parent::Group(group) => match self.node(group) {
                    Some(group) => around = group,
                    None => return false,
                },
                Parent::Layer(layer) => {
                    let is_open =
                        self.layer(layer).is_some_and(|layer| !layer.locked && (layer.visible || may_be_hidden));
                    return is_open && (!act.minds_locks() || !node.shape.is_group() || !self.member_bars(act, id));
                }
            }
        }
    }

    fn member_bars(&self, act: Act, group: ShapeId) -> bool {
        // Dissolving a group leaves the groups within it whole.
        let needed = act.needs() - Permissions::UNGROUP;
        let bars = |member: ShapeId, shape: &Shape| {
            act.is_barred_by(shape, needed) || (shape.is_group() && self.member_bars(act, member))
        };
        self.members(group).any(|member| self.shape(member).is_some_and(|shape| bars(member, shape)))
    }

    /// The outermost shapes that the user may select, in order of id. It visits none of them, and so
    /// is far quicker than asking [`user_may`](Self::user_may) about each.
    pub(crate) fn selectable_set(&self) -> Vec<ShapeId> {
        let closed = self.layers().iter().filter(|layer| !layer.is_open());
        let members = self.order.range((Parent::Group(ShapeId(0)), i64::MIN, ShapeId(0))..).map(|place| place.2);
        let mut barred: Vec<ShapeId> = closed.flat_map(|layer| self.children(Parent::Layer(layer.id))).collect();
        barred.extend(members.chain(self.unselectable.iter().copied()));
        barred.sort_unstable();
        barred.dedup();
        let (mut ids, mut barred) = (Vec::with_capacity(self.len()), barred.into_iter().peekable());
        self.all_ids().filter(|id| barred.next_if_eq(id).is_none()).for_each(|id| ids.push(id));
        ids
    }

    /// The shapes that are no groups and that the user may clip, in order of id.
    pub(crate) fn clippable_leaves(&self) -> Vec<ShapeId> {
        let is_leaf = |&id: &ShapeId| self.shape(id).is_some_and(|shape| !shape.is_group());
        self.all_ids().filter(is_leaf).filter(|&id| self.user_may(Act::CUT_AWAY, id)).collect()
    }
}
