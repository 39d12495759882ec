//! What a tool or a command works with, and what it leaves for the widget to do.

use super::moves::Proposal;
use super::repeat::Repeat;
use super::snap;
use super::state::{State, id_set};
use super::tools::Tool;
use super::tools::custom::Drag;
use crate::interaction::Permissions;
use crate::scene::Act;
use crate::scene::history::{History, Label};
use crate::scene::merge::{self, Clash};
use crate::translation::{msgid, tr};
use crate::{Edit, Error, LayerId, Result, Scene, Shape, ShapeId};
use kurbo::Point;

/// What happened, for the widget to act on once nothing is borrowed.
#[must_use]
#[derive(Default)]
pub(crate) struct Effects {
    /// Whether the input was used.
    pub handled: bool,
    /// The progress of a gesture that is still open.
    pub editing: Option<Edit>,
    pub activated: Option<ShapeId>,
    pub wants_menu: bool,
    /// A drag for the host's own tool to act on.
    pub custom_drag: Option<Drag>,
    /// A tool that the present one hands over to, with the text to go on editing.
    pub(super) next_tool: Option<(Tool, Option<ShapeId>)>,
    /// A shape whose label the user goes on to type, and then the end of that.
    pub(super) to_label: Option<ShapeId>,
    pub(super) returns_to_tool: bool,
    /// A move that the host has to be asked about before it is shown.
    pub proposal: Option<Proposal>,
}

pub(super) struct Context<'a> {
    pub history: &'a mut History,
    pub state: &'a mut State,
    pub effects: &'a mut Effects,
}

impl Context<'_> {
    pub fn scene(&self) -> &Scene {
        self.history.scene()
    }

    pub fn has_gesture(&self) -> bool {
        self.history.has_gesture(self.state.owner)
    }

    pub fn begin_gesture(&mut self, label: impl Into<Label>) {
        self.history.begin_gesture(self.state.owner, label.into(), &self.state.selection);
    }

    /// One step of a gesture, which this opens if need be. All its steps are one step to undo.
    ///
    /// Others may change the scene between two steps. So `change` must write only the parts of a
    /// shape that the gesture is about, and never a copy that it made earlier.
    pub fn step<T>(&mut self, label: impl Into<Label>, change: impl FnOnce(&mut Scene) -> Result<T>) -> Result<T> {
        self.begin_gesture(label);
        self.history.continue_gesture(change)
    }

    /// Ends the gesture, if there is one, and keeps what it did.
    pub fn commit(&mut self) {
        if self.history.commit_gesture(self.state.owner, self.state.selection.clone()) {
            self.state.repeat = None;
        }
    }

    /// Ends the gesture, if there is one, and takes back what it did.
    pub fn roll_back(&mut self) {
        if let Some(selection) = self.history.cancel_gesture(self.state.owner) {
            self.state.select_allowed(selection.iter().copied(), self.history.scene());
        }
    }

    /// A whole edit at once. `change` returns what to select afterwards, if that changes.
    pub fn edit(
        &mut self,
        label: impl Into<Label>,
        change: impl FnOnce(&mut Scene) -> Result<Option<Vec<ShapeId>>>,
    ) -> Result<()> {
        self.commit();
        let before = self.state.selection.clone();
        let change =
            |scene: &mut Scene| Ok(change(scene)?.map_or(before.clone(), |ids| id_set(scene.without_labels(ids))));
        let (after, has_changed) = self.history.user_edit(label.into(), before.clone(), change)?;
        self.state.set_selection(after);
        if has_changed {
            self.state.repeat = None;
        }
        Ok(())
    }

    /// The layer for new shapes, if the user may draw on it.
    pub fn open_layer(&self) -> Result<LayerId> {
        let id = self.state.layer(self.scene());
        self.check_layer(id).map(|()| id)
    }

    fn check_layer(&self, id: LayerId) -> Result<()> {
        match self.scene().layer(id) {
            Some(layer) if layer.locked => Err(Error::invalid(tr!(
                "The layer “{title}” is locked. Unlock it, or choose another.",
                title = layer.title()
            ))),
            Some(layer) if !layer.visible => Err(Error::invalid(tr!(
                "The layer “{title}” is hidden. Show it, or choose another.",
                title = layer.title()
            ))),
            _ => Ok(()),
        }
    }

    /// Fails if a shape has been put out of the user's reach since they took hold of it. A lock that
    /// is part of the gesture itself does not count.
    pub fn check_in_hand(&self, id: ShapeId) -> Result<()> {
        self.check_layer(self.scene().layer_of(id).ok_or_else(|| Error::invalid(tr!("The shape has been removed.")))?)?;
        let base = self.history.base();
        match base.shape(id).is_none() || self.state.may(Act::EDIT, id, base) {
            true => Ok(()),
            false => Err(Error::invalid(tr!("The shape is locked."))),
        }
    }

    /// Shows `shape` as the one being drawn: adds it the first time, and reshapes it after that.
    pub fn preview(&mut self, id: &mut Option<ShapeId>, shape: Shape) -> Result<()> {
        let label = Label::about(msgid("Draw {kind}"), &shape.geometry);
        let last_style = std::mem::replace(&mut self.state.drawn_style, shape.style.clone());
        match id.filter(|&id| self.scene().shape(id).is_some()) {
            Some(id) => {
                self.check_in_hand(id)?;
                let wanted_links = shape.links().clone();
                self.step(label, |scene| {
                    scene.update(id, |drawn| {
                        merge::style(&last_style, &shape.style, &mut drawn.style, Clash::Write);
                        drawn.geometry = shape.geometry;
                        drawn.transform = shape.transform;
                        drawn.change_links(|links| *links = wanted_links);
                    })
                })
            }
            None => {
                let layer = self.open_layer()?;
                *id = Some(self.step(label, |scene| scene.add_to(layer, shape))?);
                self.state.select([]);
                Ok(())
            }
        }
    }

    /// Keeps the shape that was being drawn.
    pub fn finish_drawing(&mut self, id: Option<ShapeId>) {
        self.commit();
        if let Some(shape) = id.and_then(|id| self.scene().shape(id)) {
            // A copy with the same bindings would lie right on top.
            let mut loose = shape.clone();
            loose.change_links(|links| links.retarget(|_| None));
            self.state.repeat = Some(Repeat::Draw(Box::new(loose)));
        }
    }

    /// `point` after snapping, which ignores the shapes in `moving`. Control turns it off.
    pub fn snap(&mut self, point: Point, moving: &[ShapeId]) -> Point {
        let pull = snap::pull(&[point], moving, self.state, self.scene()).filter(|_| !self.state.modifiers.control);
        self.state.snapped = pull.map(|(_, at)| at);
        snap::to_pixel(self.state.snapped.unwrap_or(point), self.scene())
    }

    /// The selected shapes to which the user may do `act`, as outermost shapes.
    pub fn selection_for(&self, act: Act) -> Result<Vec<ShapeId>> {
        let is_permitted = |&id: &ShapeId| self.state.may(act, id, self.scene());
        let ids: Vec<ShapeId> = self.state.selection.iter().copied().filter(is_permitted).collect();
        if !ids.is_empty() || self.state.selection.is_empty() {
            return Ok(ids);
        }
        let is_unlocked = |&id: &ShapeId| self.state.may(Act::Change(Permissions::empty()), id, self.scene());
        Err(Error::invalid(match self.state.selection.iter().any(is_unlocked) {
            true => tr!("That cannot be done to the selection."),
            false => tr!("The selection is locked."),
        }))
    }
}
