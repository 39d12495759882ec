//! What a tool or a command works with, and what it leaves for the widget to do.

use super::state::{Gesture, State};
use super::tools::Tool;
use super::tools::custom::Drag;
use super::{commands::Repeat, snap};
use crate::scene::history::History;
use crate::{Edit, Error, LayerId, Result, Scene, Shape, ShapeId};
use kurbo::Point;

/// What happened, for the widget to act on once nothing is borrowed.
#[must_use]
#[derive(Default)]
pub(crate) struct Effects {
    /// Whether the input was used.
    pub handled: bool,
    pub edits: Vec<Edit>,
    /// The progress of a gesture that is still open.
    pub editing: Option<Edit>,
    pub activated: Option<ShapeId>,
    pub wants_menu: bool,
    /// A drag for the host's own tool to act on.
    pub custom_drag: Option<Drag>,
    /// A tool that the present one hands over to, with the text to go on editing.
    pub(super) next_tool: Option<(Tool, Option<ShapeId>)>,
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

    /// One step of a gesture, which this opens if need be. All its steps are one step to undo.
    pub fn step<T>(&mut self, label: &str, change: impl FnOnce(&mut Scene) -> Result<T>) -> Result<T> {
        if self.state.gesture.is_none() {
            self.history.begin_gesture();
            self.state.gesture = Some(Gesture { label: label.into(), selection_before: self.state.selection.clone() });
        }
        self.history.change(change)
    }

    /// Ends the gesture, if there is one, and keeps what it did.
    pub fn commit(&mut self) {
        if let Some(Gesture { label, selection_before }) = self.state.gesture.take() {
            let edit = self.history.commit(&label, Some([selection_before, self.state.selection.clone()]));
            self.effects.edits.extend(edit);
        }
    }

    /// Ends the gesture, if there is one, and takes back what it did.
    pub fn roll_back(&mut self) {
        if let Some(gesture) = self.state.gesture.take() {
            self.history.cancel();
            self.state.set_selection(gesture.selection_before);
        }
    }

    /// A whole edit at once. `change` returns what to select afterwards, if that changes.
    pub fn edit(&mut self, label: &str, change: impl FnOnce(&mut Scene) -> Result<Option<Vec<ShapeId>>>) -> Result<()> {
        let result = self.step(label, change).map(|ids| ids.into_iter().for_each(|ids| self.state.select(ids)));
        self.commit();
        result
    }

    /// The layer for new shapes, if the user may draw on it.
    pub fn open_layer(&self) -> Result<LayerId> {
        let id = self.state.layer(self.scene());
        match self.scene().layer(id) {
            Some(layer) if layer.locked => {
                Err(Error::invalid(format!("The layer “{}” is locked. Unlock it, or choose another.", layer.name)))
            }
            Some(layer) if !layer.visible => {
                Err(Error::invalid(format!("The layer “{}” is hidden. Show it, or choose another.", layer.name)))
            }
            _ => Ok(id),
        }
    }

    /// Shows `shape` as the one being drawn: adds it the first time, and replaces it after that.
    pub fn preview(&mut self, id: &mut Option<ShapeId>, shape: Shape) -> Result<()> {
        let label = format!("Draw {}", shape.geometry.name());
        match id.filter(|&id| self.scene().shape(id).is_some()) {
            Some(id) => self.step(&label, |scene| scene.update(id, |old| *old = shape)),
            None => {
                let layer = self.open_layer()?;
                *id = Some(self.step(&label, |scene| scene.add_to(layer, shape))?);
                self.state.select([]);
                Ok(())
            }
        }
    }

    /// Keeps the shape that was being drawn.
    pub fn finish_drawing(&mut self, id: Option<ShapeId>) {
        if let Some(shape) = id.and_then(|id| self.scene().shape(id)) {
            self.state.repeat = Some(Repeat::Draw(Box::new(shape.clone())));
        }
        self.commit();
    }

    /// `point` after snapping, which ignores the shapes in `moving`. Control turns it off.
    pub fn snap(&mut self, point: Point, moving: &[ShapeId]) -> Point {
        let pull = snap::pull(&[point], moving, self.state, self.scene()).filter(|_| !self.state.modifiers.control);
        self.state.snapped = pull.map(|(_, at)| at);
        snap::to_pixel(self.state.snapped.unwrap_or(point), self.scene())
    }

    /// The selected shapes that the user may change, as outermost shapes.
    pub fn unlocked_selection(&self) -> Result<Vec<ShapeId>> {
        let is_free = |&id: &ShapeId| {
            let Some(shape) = self.scene().shape(id) else { return false };
            let mut free = !shape.locked;
            if shape.is_group() {
                self.scene().for_each_leaf(id, &mut |node| free &= !node.shape.locked);
            }
            free
        };
        let ids: Vec<ShapeId> = self.state.selection.iter().copied().filter(is_free).collect();
        match ids.is_empty() && !self.state.selection.is_empty() {
            true => Err(Error::invalid("The selection is locked.")),
            false => Ok(ids),
        }
    }
}
