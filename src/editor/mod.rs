//! Selection, tools, snapping and the view. Plain input goes in, and effects come out.

pub(crate) mod aid;
mod alignment;
pub(crate) mod attach;
pub(crate) mod commands;
mod context;
mod control_points;
mod entering;
pub(crate) mod frame;
pub(crate) mod input;
pub(crate) mod moves;
mod operations;
pub(crate) mod options;
pub(crate) mod page_change;
mod path_points;
mod repeat;
mod routing;
mod snap;
mod state;
pub(crate) mod style_change;
#[cfg(test)]
mod tests;
pub(crate) mod tools;
pub(crate) mod touch;
pub(crate) mod view;

pub(crate) use context::Effects;
pub(crate) use operations::Copied;
pub(crate) use tools::text_buffer::Surrounding;

use crate::error::contain;
use crate::scene::history::{History, IdSet, News};
use crate::translation::{tr, translate};
use crate::{Result, ShapeId};
use aid::Aid;
use context::Context;
use input::{Button, Thresholds};
use kurbo::Point;
use state::State;
use std::time::Duration;
use tools::{Behaviour, Look, Tool};

/// One canvas's way of looking at a document and changing it.
pub(crate) struct Editor {
    pub state: State,
    pub thresholds: Thresholds,
    tool: Box<dyn Behaviour>,
    /// Has the pointer for one drag in the tool's place: panning, a pen's eraser, or dragging a guide.
    detour: Option<Box<dyn Behaviour>>,
    press: Option<Press>,
    last_click: Option<Click>,
    /// The pointer in the widget, which stays when the view moves under it.
    widget_pointer: Point,
    holds_space: bool,
    /// What was pasted last and how often, so that each copy steps further.
    pasted: Option<(kurbo::Rect, f64)>,
}

/// A button that is down.
struct Press {
    button: Button,
    at: Point,
    dragged: bool,
    /// What was selected before it.
    selection: IdSet,
}

#[derive(Clone, Copy)]
struct Click {
    time: Duration,
    at: Point,
    /// 2 for the second of a double click.
    count: u32,
}

impl Default for Editor {
    fn default() -> Self {
        Self {
            state: State::default(),
            thresholds: Thresholds::default(),
            tool: Tool::default().start(),
            detour: None,
            press: None,
            last_click: None,
            widget_pointer: Point::ORIGIN,
            holds_space: false,
            pasted: None,
        }
    }
}

/// The parts of an editor that an operation works on.
struct Parts<'a, 'b> {
    cx: &'a mut Context<'b>,
    tool: &'a mut Box<dyn Behaviour>,
    detour: &'a mut Option<Box<dyn Behaviour>>,
    press: &'a mut Option<Press>,
}

impl Parts<'_, '_> {
    /// Ends whatever is in progress, and keeps or drops what it has done.
    fn stop(&mut self, keep: bool) -> Result<()> {
        let result = if keep { self.tool.finish(self.cx) } else { Ok(()) };
        if keep {
            self.cx.commit()
        } else {
            self.cx.roll_back()
        }
        (*self.tool, *self.detour, *self.press) = (self.cx.state.tool.start(), None, None);
        self.cx.state.forget_snapping();
        result
    }

    fn is_busy(&self) -> bool {
        self.cx.has_gesture() || self.press.is_some() || self.tool.is_busy()
    }

    fn switch_to(&mut self, tool: Tool) -> Result<()> {
        if tool == self.cx.state.tool || !self.cx.state.options.offers(tool) {
            return Ok(());
        }
        self.cx.state.tool = tool;
        let result = self.stop(true);
        // Otherwise choosing a colour for the next shape would restyle these.
        if tool.draws() || tool == Tool::None {
            self.cx.state.select([]);
            self.cx.state.entered = None;
        }
        result
    }
}

impl Editor {
    /// Runs one operation. A failure becomes the hint, and the work so far stays as it was.
    fn run(&mut self, history: &mut History, operation: impl FnOnce(&mut Parts<'_, '_>) -> Result<()>) -> Effects {
        let (mut effects, revision) = (Effects::default(), history.revision());
        let mut cx = Context { history, state: &mut self.state, effects: &mut effects };
        let mut parts = Parts { cx: &mut cx, tool: &mut self.tool, detour: &mut self.detour, press: &mut self.press };
        let mut result = contain("the tool", || operation(&mut parts));
        if let Some((tool, text)) = parts.cx.effects.next_tool.take() {
            result = result.and(parts.switch_to(tool));
            if let Some(text) = text.filter(|_| parts.cx.state.tool == tool) {
                *parts.tool = tools::text::resume(text, parts.cx);
            }
        }
        if std::mem::take(&mut parts.cx.effects.returns_to_tool) {
            result = result.and(parts.stop(true));
        }
        if let Some(id) = parts.cx.effects.to_label.take() {
            result = result.and(tools::label::start(id, parts.cx).map(|label| *parts.tool = label));
        }
        if let Err(error) = result {
            self.state.notice = Some(sentence(&error.to_string()));
        }
        if history.revision() != revision {
            effects.editing = history.progress(self.state.owner);
        }
        self.settle_view(history);
        effects
    }

    /// Applies the view's anchor, and keeps the pointer's place in the scene up to date.
    pub fn settle_view(&mut self, history: &History) {
        self.state.settle_entered(history.scene());
        self.state.view.settle(history.scene().page().rect());
        self.state.pointer = self.state.view.to_scene(self.widget_pointer);
    }

    /// Takes in what has happened to the document, whoever did it.
    pub fn follow(&mut self, news: &News, history: &History) {
        if news.is_new_drawing {
            self.start_afresh();
        } else if news.has_closed_layer || news.displaced.iter().any(|&id| self.state.is_selected(id)) {
            let selection = self.state.selection.clone();
            self.state.select_allowed(selection.iter().copied(), history.scene());
        }
        if let Some(typing) = self.tool.typing_mut() {
            typing.follow(history.scene());
        }
        self.settle_view(history);
    }

    /// Forgets what belonged to the last drawing.
    pub fn start_afresh(&mut self) {
        (self.state.layer, self.state.repeat, self.state.notice) = (None, None, None);
        self.state.view.anchor = view::Anchor::Page;
        self.state.entered = None;
        self.state.clippings.clear();
        self.state.select([]);
    }

    fn look<'a>(&'a self, history: &'a History) -> Look<'a> {
        Look { state: &self.state, history }
    }

    /// What has the pointer in the tool's place, or would have it at the next press.
    fn stand_in(&self) -> Option<&dyn Behaviour> {
        let hovers = self.press.is_none() && self.state.has_pointer && self.is_pen_erasing();
        self.detour.as_deref().or(hovers.then_some(&tools::eraser::IDLE))
    }

    fn active(&self) -> &dyn Behaviour {
        self.stand_in().unwrap_or(&*self.tool)
    }

    pub fn aids(&self, history: &History) -> Vec<Aid> {
        let mut aids = Vec::new();
        self.tool.aids(self.look(history), &mut aids);
        if let Some(stand_in) = self.stand_in() {
            stand_in.aids(self.look(history), &mut aids);
        }
        aids.extend(self.state.alignments.lines.iter().copied().map(Aid::Alignment));
        aids.extend(self.state.snapped.filter(|_| self.state.has_pointer).map(Aid::Snap));
        aids
    }

    /// What the user can do next.
    pub fn hint(&self, history: &History) -> String {
        match &self.state.notice {
            Some(notice) => notice.clone(),
            None if self.is_on_ruler() => tr!("Drag out of the ruler to make a guide."),
            None => translate(self.active().hint(self.look(history))),
        }
    }

    /// Whether the cursor says something that a host's own should not hide: that the user is on a handle or a
    /// ruler, or in the middle of something.
    pub fn needs_own_cursor(&self, history: &History) -> bool {
        let is_at_work = self.state.tool != Tool::None && self.is_busy(history);
        is_at_work
            || self.detour.is_some()
            || self.holds_space
            || self.is_on_ruler()
            || self.tool.is_on_handle(self.look(history))
    }

    /// The CSS name of the pointer's shape.
    pub fn cursor(&self, history: &History) -> &'static str {
        match self.press {
            None if self.holds_space => "grab",
            None if self.is_on_ruler() => {
                if self.widget_pointer.y < self.state.view.inset {
                    "row-resize"
                } else {
                    "col-resize"
                }
            }
            _ => self.active().cursor(self.look(history)),
        }
    }

    fn is_on_ruler(&self) -> bool {
        self.press.is_none() && self.state.has_pointer && self.is_over_ruler(self.widget_pointer)
    }

    /// Whether a guide can be dragged out from this point of the widget.
    fn is_over_ruler(&self, at: Point) -> bool {
        self.state.takes_edits() && at.x.min(at.y) < self.state.view.inset
    }

    /// The shape under the pointer, whether or not it can be selected.
    pub fn hovered(&self, history: &History) -> Option<ShapeId> {
        self.state.shapes_near(self.state.pointer()?, history.scene()).next()
    }

    pub fn has_gesture(&self, history: &History) -> bool {
        history.has_gesture(self.state.owner)
    }

    /// Whether the user is in the middle of something.
    pub fn is_busy(&self, history: &History) -> bool {
        self.has_gesture(history) || self.is_pressed() || self.tool.is_busy()
    }

    /// Where the pointer was last seen in the scene, even if it has since left for a menu.
    pub fn last_pointer(&self) -> Point {
        self.state.pointer
    }

    pub fn is_pressed(&self) -> bool {
        self.press.is_some()
    }

    /// The caret's ends in the scene, while text is being typed.
    pub fn caret(&self, history: &History) -> Option<[Point; 2]> {
        self.tool.typing()?.caret(history.scene())
    }

    /// The text that is being typed, for an input method.
    pub fn surrounding(&self) -> Option<Surrounding> {
        Some(self.tool.typing()?.surrounding())
    }
}

/// An error's words, fit for a status bar.
fn sentence(text: &str) -> String {
    let mut characters = text.trim_end_matches('.').chars().filter(|&character| character != '\0');
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).chain(['.']).collect()
}
