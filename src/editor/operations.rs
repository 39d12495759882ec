//! What the widget's properties, methods and actions do to an editor.

use super::commands::{self, Command};
use super::frame::Placement;
use super::input::Event;
use super::page_change;
use super::repeat::Repeat;
use super::style_change::StyleChange;
use super::tools::Tool;
use super::tools::transform::Placing;
use super::tools::{gradient, points};
use super::{Editor, Effects};
use crate::scene::Act;
use crate::scene::history::{Draft, History, Label};
use crate::text::{Alignment, Options};
use crate::translation::msgid;
use crate::{Font, Geometry, LayerId, Mode, Result, Scene, Shape, ShapeId, Style, Text};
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
            _ if self.tool.takes(command, self.look(history)) => self.state.options.editable,
            (Command::Finish, _) => self.tool.is_busy(),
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
            if parts.press.is_none() && parts.tool.takes(command, parts.cx.look()) {
                return parts.tool.event(Event::Command(command), parts.cx).map(drop);
            }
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

    pub fn style(&self, history: &History) -> Style {
        let of_shape = || self.shown(history.scene()).map(|shape| shape.style.clone());
        let own = self.tool.own_style(self.look(history));
        own.or_else(of_shape).unwrap_or_else(|| self.state.options.pen_of(self.state.tool).clone())
    }

    /// That shape if it is a text, or else its label.
    fn shown_text<'a>(&'a self, scene: &'a Scene) -> Option<&'a Text> {
        if let Some(typing) = self.tool.typing() {
            return Some(typing.text());
        }
        let label = || scene.shape(scene.labels(*self.state.selection.first()?).next()?);
        self.shown(scene).into_iter().chain(label()).find_map(|shape| match &shape.geometry {
            Geometry::Text(text) => Some(text),
            _ => None,
        })
    }

    pub fn font(&self, history: &History) -> Font {
        let of_selected = self.tool.typing().and_then(|typing| typing.selected_font(&self.state));
        of_selected
            .unwrap_or_else(|| self.shown_text(history.scene()).map_or(&self.state.options.font, Text::font).clone())
    }

    pub fn text_alignment(&self, history: &History) -> Alignment {
        self.shown_text(history.scene()).map_or(self.state.options.text_alignment, |text| text.options().alignment)
    }

    /// Whether the gradient in hand, or else the next, is radial.
    pub fn has_radial_gradient(&self, history: &History) -> bool {
        let own = (self.state.tool == Tool::Gradient).then(|| gradient::is_radial(self.look(history)));
        own.flatten().unwrap_or(self.state.options.radial_gradient)
    }

    pub fn set_radial_gradient(&mut self, is_radial: bool, history: &mut History) -> Effects {
        self.state.options.radial_gradient = is_radial;
        self.run(history, |parts| match parts.cx.state.tool {
            Tool::Gradient if !parts.is_busy() => gradient::set_radial(is_radial, parts.cx),
            _ => Ok(()),
        })
    }

    /// Changes what the tool has in hand, such as a word or a gradient's stop. Otherwise it changes the pen, and
    /// with it the text being typed or else the selection.
    pub fn restyle(&mut self, change: StyleChange, history: &mut History) -> Result<Effects> {
        let tool = self.state.tool;
        let mut pen = self.state.options.pen_of(tool).clone();
        change.apply(&mut pen);
        pen.validate()?;
        Ok(self.run(history, |parts| {
            let has_own = parts.tool.own_style(parts.cx.look()).is_some();
            if has_own && parts.tool.event(Event::Restyle(&change), parts.cx)? {
                return Ok(());
            }
            if parts.cx.state.options.restyle_next || parts.cx.state.selection.is_empty() {
                parts.cx.state.options.set_pen_of(tool, pen);
            }
            match parts.tool.typing_mut() {
                Some(typing) => typing.restyle(&change, parts.cx),
                None if parts.cx.state.selection.is_empty() || !parts.cx.state.options.editable => Ok(()),
                None => parts.stop(true).and_then(|()| commands::restyle(parts.cx, change)),
            }
        }))
    }

    /// As [`restyle`](Self::restyle), for the font.
    pub fn set_font(&mut self, font: Font, history: &mut History) -> Effects {
        self.run(history, |parts| {
            Text::new("", &font)?;
            if let Some(typing) = parts.tool.typing_mut() {
                return typing.set_font(font, parts.cx);
            }
            parts.cx.state.options.font = font.clone();
            if parts.cx.state.selection.is_empty() || !parts.cx.state.options.editable {
                return Ok(());
            }
            parts.stop(true)?;
            commands::set_font(parts.cx, font)
        })
    }

    /// The same for the alignment of a text's lines.
    pub fn set_text_alignment(&mut self, alignment: Alignment, history: &mut History) -> Effects {
        self.state.options.text_alignment = alignment;
        let align = |text: &Text| text.with_options(&Options { alignment, ..*text.options() });
        self.run(history, |parts| match parts.tool.typing_mut() {
            Some(typing) => typing.change_text(parts.cx, align),
            None if parts.cx.state.selection.is_empty() || !parts.cx.state.options.editable => Ok(()),
            None => parts.stop(true).and_then(|()| commands::change_texts(msgid("Align Text"), parts.cx, align)),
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
            let change = Placing::of(&ids, needs, parts.cx.scene())?.change(transform, parts.cx);
            parts.cx.transform_shapes(msgid("Transform"), &ids, needs, change)?;
            parts.cx.state.repeat =
                Some(Repeat::Transform { label: msgid("Transform"), transform, centre: Some(frame.center()), needs });
            Ok(())
        })
    }

    pub fn set_pivot(&mut self, pivot: Option<Point>) {
        self.state.pivot = pivot.filter(|_| !self.state.selection.is_empty());
    }

    pub fn control_points(&self, history: &History) -> Vec<Point> {
        points::of_selection(self.look(history))
    }

    pub fn set_control_point(&mut self, index: usize, at: Point, history: &mut History) -> Effects {
        self.run(history, |parts| {
            parts.stop(true)?;
            if parts.cx.state.selection.len() == 1 { points::place(index, at, parts.cx) } else { Ok(()) }
        })
    }

    pub fn can_copy(&self) -> bool {
        self.tool.typing().is_none_or(|typing| typing.id().is_some())
    }

    /// The selected characters while typing, or all of them if none is. Otherwise the selection,
    /// or the page if there is none.
    pub fn copy(&self, history: &History) -> Option<Copied> {
        if let Some(own) = self.tool.own_selection(self.look(history)) {
            return own.ok().filter(|part| !part.is_empty()).map(Copied::Shapes);
        }
        match self.tool.typing() {
            Some(typing) if typing.selected().is_empty() => Some(Copied::Text(typing.shown())),
            Some(typing) => Some(Copied::Text(typing.selected().into())),
            None if self.state.selection.is_empty() => history.scene().without_hidden_layers().ok().map(Copied::Page),
            None => {
                history.scene().extract(&self.state.selection).ok().filter(|part| !part.is_empty()).map(Copied::Shapes)
            }
        }
    }

    /// Whether there is something to cut, copy or delete.
    pub fn has_selection(&self) -> bool {
        !self.state.selection.is_empty() || self.tool.has_own_selection()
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
            if parts.cx.state.options.paste_sets_page && page_change::adopt_picture(part, parts.cx)? {
                return Ok(());
            }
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
            parts.cx.begin_gesture(Label::of_host(label));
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
