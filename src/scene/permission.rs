//! What the user may do to a shape. A host's own code may do anything.

use super::id::ShapeId;
use super::{Parent, Scene};

/// Something that the user does to a shape.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Act {
    /// Selecting it, and so copying, locking or unlocking it.
    Select,
    /// Changing it in any other way, or deleting it.
    Change,
    /// Moving it along with the outermost group that it is in.
    Carry,
    /// Deleting the layer that it is on.
    RemoveWithLayer,
}

impl Scene {
    /// The one answer, for every tool and action, to whether the user may do `act` to a shape.
    pub(crate) fn user_may(&self, act: Act, id: ShapeId) -> bool {
        let Some(node) = self.node(id) else { return false };
        // Everything around the shape has a say, out to its layer.
        let mut around = node;
        loop {
            let is_outermost = matches!(around.parent(), Parent::Layer(_));
            let must_be_selectable = act != Act::Carry || is_outermost;
            if (must_be_selectable && !around.shape.selectable) || (act != Act::Select && around.shape.locked) {
                return false;
            }
            match around.parent() {
                Parent::Group(group) => match self.node(group) {
                    Some(group) => around = group,
                    None => return false,
                },
                Parent::Layer(layer) => {
                    // Whoever removes a hidden layer means to remove what is on it.
                    let may_be_hidden = act == Act::RemoveWithLayer;
                    let is_open =
                        self.layer(layer).is_some_and(|layer| !layer.locked && (layer.visible || may_be_hidden));
                    return is_open && (act == Act::Select || !node.shape.is_group() || !self.holds_locked(id));
                }
            }
        }
    }

    fn holds_locked(&self, group: ShapeId) -> bool {
        self.members(group).any(|member| {
            self.shape(member).is_some_and(|shape| shape.locked || (shape.is_group() && self.holds_locked(member)))
        })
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

    /// The shapes that are no groups and that the user may change, in order of id.
    pub(crate) fn changeable_leaves(&self) -> Vec<ShapeId> {
        let is_leaf = |&id: &ShapeId| self.shape(id).is_some_and(|shape| !shape.is_group());
        self.all_ids().filter(is_leaf).filter(|&id| self.user_may(Act::Change, id)).collect()
    }
}
