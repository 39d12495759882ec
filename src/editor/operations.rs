//! What the widget's properties, methods and actions do to an editor.

use super::commands::{self, Command};
use super::frame::Placement;
use super::input::Event;
use super::repeat::Repeat;
use super::style_change::StyleChange;
use super::tools::Tool;
use super::tools::transform::with_round_corners;
use super::{Editor, Effects};
use crate::scene::history::{Draft, History};
use crate::scene::{Act, Node};
use crate::{Font, Geometry, LayerId, Mode, Result, Scene, Shape, ShapeId, Style};
use kurbo::Point;

/// What the clipboard gets.
pub(crate) enum Copied {
    Shapes(Scene),
    /// The page with its visible layers.
    Page(Scene),
    Text(String),
}

impl Editor {
    /// Ends whatever is in progress, and keeps or drops what it has done.
    pub fn stop(&mut self, keep: bool, history: &mut History) -> Effects {
        self.run(history, |parts| parts.stop(keep))
    }

    /// Makes a step of what is about to be saved, and disturbs the user as little as it can: typing
    /// goes on, and a drag is left alone.
    pub fn prepare_to_save(&mut self, history: &mut History) -> Effects {
        self.run(history, |parts| {
            if parts.tool.typing().is_some() {
                parts.cx.commit();
            } else if parts.press.is_none() && parts.is_busy() {
                parts.stop(true)?;
            }
            Ok(())
        })
    }

    pub fn set_tool(&mut self, tool: Tool, history: &mut History) -> Effects {
        self.state.notice = None;
        self.run(history, |parts| parts.switch_to(tool))
    }

    /// Leaves a tool that the options no longer allow.
    pub fn check_tool(&mut self, history: &mut History) -> Effects {
        let options = &self.state.options;
        let is_allowed = |tool: &Tool| options.offers(*tool);
        let tool = [self.state.tool].iter().chain(&options.tools).copied().find(is_allowed).unwrap_or_default();
        self.run(history, |parts| {
            parts.cx.state.tool = tool;
            parts.stop(true)
        })
    }

    pub fn set_layer(&mut self, layer: LayerId) {
        (self.state.layer, self.state.notice) = (Some(layer), None);
    }

    pub fn set_notice(&mut self, text: &str) {
        self.state.notice = Some(super::sentence(text));
    }

    /// Selects these shapes or the groups that they are in, as far as the user could.
    pub fn select(&mut self, ids: &[ShapeId], history: &History) {
        self.state.select_allowed(ids.iter().copied(), history.scene());
    }

    pub fn is_enabled(&self, command: Command, history: &History) -> bool {
        match (command, self.tool.typing()) {
            (Command::SelectAll, Some(_)) => true,
            (Command::Delete | Command::Cut, Some(typing)) => !typing.selected().is_empty(),
            (Command::Undo | Command::Redo, Some(typing)) if typing.has_history() => {
                command.direction().is_some_and(|direction| typing.can_travel(direction))
            }
            _ => command.is_enabled(&self.state, history),
        }
    }

    pub fn command(&mut self, command: Command, history: &mut History) -> Effects {
        if !self.is_enabled(command, history) {
            return Effects::default();
        }
        self.state.notice = None;
        self.run(history, |parts| {
            if let Some(typing) = parts.tool.typing_mut() {
                match command {
                    Command::SelectAll => {
                        typing.select_all();
                        return Ok(());
                    }
                    Command::Delete | Command::Cut => return parts.tool.event(Event::Commit(""), parts.cx).map(drop),
                    _ => {}
                }
                if let Some(direction) = command.direction().filter(|_| typing.has_history()) {
                    return typing.travel(direction, parts.cx);
                }
            }
            // A caret at which nothing has been typed is no work to cancel.
            let cancels =
                matches!(command, Command::Undo | Command::Redo) && parts.is_busy() && parts.tool.typing().is_none();
            if !command.only_moves_the_view() {
                parts.stop(!cancels)?;
            }
            if cancels || !command.is_enabled(parts.cx.state, parts.cx.history) {
                Ok(())
            } else {
                command.run(parts.cx)
            }
        })
    }

    /// The shape whose style the properties show: the text being typed, or the first one selected.
    fn shown<'a>(&self, scene: &'a Scene) -> Option<&'a Shape> {
        let id = self.tool.typing().and_then(|typing| typing.id()).or(self.state.selection.first().copied())?;
        Some(&scene.backmost_leaf(id)?.shape)
    }

    pub fn style<'a>(&'a self, history: &'a History) -> &'a Style {
        self.shown(history.scene()).map_or(&self.state.options.pen, |shape| &shape.style)
    }

    pub fn font<'a>(&'a self, history: &'a History) -> &'a Font {
        match self.shown(history.scene()).map(|shape| &shape.geometry) {
            Some(Geometry::Text(text)) => text.font(),
            _ => &self.state.options.font,
        }
    }

    /// Changes the pen, and with it the text being typed or else the selection.
    pub fn restyle(&mut self, change: StyleChange, history: &mut History) -> Result<Effects> {
        let mut pen = self.state.options.pen.clone();
        change.apply(&mut pen);
        pen.validate()?;
        self.state.options.pen = pen;
        Ok(self.run(history, |parts| match parts.tool.typing_mut() {
            Some(typing) => typing.change(parts.cx, |style, _| change.apply(style)),
            None if parts.cx.state.selection.is_empty() || !parts.cx.state.options.editable => Ok(()),
            None => parts.stop(true).and_then(|()| commands::restyle(parts.cx, change)),
        }))
    }

    /// As [`restyle`](Self::restyle), for the font.
    pub fn set_font(&mut self, font: Font, history: &mut History) -> Effects {
        self.run(history, |parts| {
            crate::Text::new("", &font)?;
            parts.cx.state.options.font = font.clone();
            if let Some(typing) = parts.tool.typing_mut() {
                return typing.change(parts.cx, |_, own| *own = font);
            } else if parts.cx.state.selection.is_empty() || !parts.cx.state.options.editable {
                return Ok(());
            }
            parts.stop(true)?;
            commands::set_font(parts.cx, font)
        })
    }

    pub fn placement(&self, history: &History) -> Option<Placement> {
        self.state.frame(history).map(|frame| frame.placement())
    }

    pub fn set_placement(&mut self, to: Placement, history: &mut History) -> Effects {
        self.run(history, |parts| {
            parts.stop(true)?;
            let Some(frame) = parts
                .cx
                .state
                .frame(parts.cx.history)
                .filter(|frame| parts.cx.state.options.editable && frame.placement() != to)
            else {
                return Ok(());
            };
            let (transform, needs) = (frame.transform_to(to), frame.placement().needed_to_become(to));
            let ids = parts.cx.selection_for(Act::Change(parts.cx.state.needed_to(needs)))?;
            let change = |node: &Node| Ok(Some(with_round_corners(node.shape.clone().moved(transform))));
            parts.cx.transform_shapes("Transform", &ids, needs, |scene| {
                scene.rewrite_leaves(&scene.movable_parts(&ids)?, change)
            })?;
            parts.cx.state.repeat =
                Some(Repeat::Transform { label: "Transform", transform, centre: Some(frame.center()), needs });
            Ok(())
        })
    }

    pub fn can_copy(&self) -> bool {
        self.tool.typing().is_none_or(|typing| typing.id().is_some())
    }

    /// The selected characters while typing, or all of them if none is. Otherwise the selection,
    /// or the page if there is none.
    pub fn copy(&self, history: &History) -> Option<Copied> {
        match self.tool.typing() {
            Some(typing) if typing.selected().is_empty() => Some(Copied::Text(typing.shown())),
            Some(typing) => Some(Copied::Text(typing.selected().into())),
            None if self.state.selection.is_empty() => history.scene().without_hidden_layers().ok().map(Copied::Page),
            None => {
                history.scene().extract(&self.state.selection).ok().filter(|part| !part.is_empty()).map(Copied::Shapes)
            }
        }
    }

    pub fn is_typing(&self) -> bool {
        self.tool.typing().is_some()
    }

    /// Adds the shapes of `part`, centred on `at`, and selects them. Without `at` they land just
    /// beside where they were, or in the middle of the view if that is out of sight.
    pub fn paste(&mut self, part: &Scene, at: Option<Point>, history: &mut History) -> Effects {
        let Some(bounds) = part.bounds(&part.visible_ids()).filter(|_| self.state.options.editable) else {
            return Effects::default();
        };
        let times = self.pasted.filter(|(last, _)| *last == bounds).map_or(1.0, |(_, times)| times + 1.0);
        self.pasted = Some((bounds, times));
        self.run(history, |parts| {
            parts.stop(true)?;
            if parts.cx.state.tool != Tool::None {
                parts.switch_to(Tool::Select)?;
            }
            let (visible, cx) = (parts.cx.state.view.visible(), &mut *parts.cx);
            let beside = commands::copy_offset(cx) * times;
            let is_seen = visible.is_zero_area() || visible.overlaps(bounds + beside);
            let by = at.or((!is_seen).then(|| visible.center())).map_or(beside, |at| at - bounds.center());
            let is_coarse = cx.scene().page().mode == Mode::Pixel || cx.state.view.zoom() < 8.0;
            commands::paste(cx, part, if is_coarse { by.round() } else { by })
        })
    }

    /// Shows what the host's tool made of a drag, and keeps it if the drag is `finished`.
    pub fn apply_custom(
        &mut self,
        label: &str,
        draft: Result<Draft>,
        finished: bool,
        history: &mut History,
    ) -> Effects {
        self.run(history, |parts| {
            parts.cx.begin_gesture(label);
            let result = draft.and_then(|draft| parts.cx.history.adopt_into_gesture(draft));
            if finished || parts.press.is_none() {
                parts.cx.commit();
            }
            result
        })
    }

    /// Selects the next shape under the pointer, further back or further forward.
    pub fn cycle(&mut self, backward: bool, history: &mut History) -> Effects {
        self.run(history, |parts| {
            if !parts.is_busy() && parts.cx.state.tool != Tool::None {
                super::tools::select::cycle(backward, parts.cx);
            }
            Ok(())
        })
    }
}
