//! Letting the host refuse or redirect the user's moves.
//!
//! The host cannot be asked while a tool runs, because the document is borrowed. So a move is first made as
//! part of a gesture. The widget then asks, and the answers are written before anything is shown.

use super::context::Context;
use super::tools::transform::Placing;
use super::{Editor, Effects};
use crate::interaction::Permissions;
use crate::scene::history::History;
use crate::translation::msgid;
use crate::{Result, Scene, ShapeId};
use kurbo::{Affine, Point, Vec2};

/// Shapes that the gesture has moved, and that the host has yet to be asked about.
pub(crate) struct Proposal {
    ids: Vec<ShapeId>,
    /// Whether the gesture ends with the answers.
    is_last: bool,
}

/// One outermost shape's part of a [`Proposal`], by its position.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ProposedMove {
    pub id: ShapeId,
    pub from: Point,
    pub to: Point,
}

impl Context<'_> {
    /// Has the host asked about what the last step did to `ids`, if it wants to be.
    pub(super) fn propose_move(&mut self, ids: &[ShapeId]) {
        self.effects.proposal = self.state.asks_about_moves.then(|| Proposal { ids: ids.to_vec(), is_last: false });
    }

    /// As [`edit`](Self::edit), for a change that `needs` those permissions, and so may be a mere move.
    pub(super) fn transform_shapes(
        &mut self,
        label: &'static str,
        ids: &[ShapeId],
        needs: Permissions,
        change: impl FnOnce(&mut Scene) -> Result<()>,
    ) -> Result<()> {
        if needs == Permissions::MOVE {
            self.move_shapes(label, ids, change)
        } else {
            self.edit(label, |scene| change(scene).map(|()| None))
        }
    }

    /// As [`edit`](Self::edit), for a change that only moves `ids`.
    pub(super) fn move_shapes(
        &mut self,
        label: &'static str,
        ids: &[ShapeId],
        change: impl FnOnce(&mut Scene) -> Result<()>,
    ) -> Result<()> {
        if !self.state.asks_about_moves {
            return self.edit(label, |scene| change(scene).map(|()| None));
        }
        self.commit();
        self.step(label, change).inspect_err(|_| self.roll_back())?;
        self.effects.proposal = Some(Proposal { ids: ids.to_vec(), is_last: true });
        Ok(())
    }
}

/// How far the gesture has moved a shape. Lines and labels only go where their shapes do.
fn offset_of(id: ShapeId, history: &History) -> Option<Vec2> {
    let parts = history.scene().movable_parts(&[id]).ok()?;
    let part = parts.iter().find(|node| !node.shape.is_follower())?.id;
    Some(history.scene().scene_transform(part)?.translation() - history.base().scene_transform(part)?.translation())
}

impl Proposal {
    pub fn moves(&self, history: &History) -> Vec<ProposedMove> {
        let proposed = |&id: &ShapeId| {
            let from = history.base().position(id)?;
            Some(ProposedMove { id, from, to: from + offset_of(id, history)? })
        };
        self.ids.iter().filter_map(proposed).filter(|proposed| proposed.to != proposed.from).collect()
    }
}

impl Editor {
    /// Takes each shape of `redirected` where the host wants it instead.
    pub fn settle_moves(&mut self, proposal: &Proposal, redirected: &[ProposedMove], history: &mut History) -> Effects {
        self.run(history, |parts| {
            let cx = &mut *parts.cx;
            let redirect = |&ProposedMove { id, from, to }: &ProposedMove| {
                // A handler may have ended the gesture, or removed the shape.
                if !cx.has_gesture() || cx.scene().shape(id).is_none() {
                    return Ok(());
                }
                let mut placing = Placing::of(&[id], Permissions::MOVE, cx.scene())?;
                placing.last = Affine::translate(offset_of(id, cx.history).unwrap_or_default());
                let change = placing.change(Affine::translate(to - from), cx);
                cx.step(msgid("Move"), change)
            };
            let result = redirected.iter().try_for_each(redirect);
            if proposal.is_last {
                let repeat = cx.state.repeat.take();
                if result.is_ok() {
                    cx.commit()
                } else {
                    cx.roll_back()
                }
                cx.state.repeat = repeat;
            }
            result
        })
    }
}
