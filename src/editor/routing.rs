//! Decides who gets each input: the tool, a detour, or the keys that work with every tool.

use super::commands::Command;
use super::input::{Button, Device, Event, Input, Key, Modifiers, Sample};
use super::repeat::Repeat;
use super::tools::{self, Tool};
use super::view::View;
use super::{Click, Editor, Effects, Parts, Press};
use crate::Result;
use crate::interaction::Permissions;
use crate::scene::Act;
use crate::scene::history::History;
use crate::translation::msgid;
use kurbo::{Affine, Axis, Vec2};
use std::time::Duration;

/// A drag this close to the view's edge, or beyond it, scrolls the view.
const EDGE: f64 = 4.0;

impl Editor {
    pub fn input(&mut self, input: &Input, modifiers: Modifiers, history: &mut History) -> Effects {
        self.state.modifiers = modifiers;
        match *input {
            Input::Press { sample, button, time } => self.press(sample, button, time, history),
            Input::Motion(ref samples) => self.motion(samples, history),
            Input::Track(sample) => {
                self.track(sample);
                Effects::default()
            }
            Input::Modifiers => self.replay_motion(history),
            Input::Release => {
                let Some(press) = self.press.take() else { return Effects::default() };
                self.run(history, |parts| {
                    let result = parts.send(Event::Release { dragged: press.dragged }, press.button);
                    *parts.detour = None;
                    parts.cx.state.forget_snapping();
                    result
                })
            }
            Input::Lost => {
                (self.holds_space, self.state.held_axis) = (false, None);
                self.run(history, |parts| parts.drop_press())
            }
            Input::Withdraw => {
                self.last_click = None;
                let Some(selection) = self.press.as_ref().map(|press| press.selection.clone()) else {
                    return Effects::default();
                };
                self.run(history, |parts| {
                    parts.drop_press()?;
                    parts.cx.state.select_allowed(selection.iter().copied(), parts.cx.history.scene());
                    Ok(())
                })
            }
            Input::Pinch { from, to, zoom } => self.move_view(history, |view| {
                view.scroll_by(from - to);
                view.zoom_about(zoom, to);
            }),
            Input::Leave => {
                self.state.has_pointer = self.press.is_some();
                Effects::default()
            }
            Input::KeyDown(key) => self.key(key, true, history),
            Input::KeyUp(key) => self.key(key, false, history),
            Input::Commit(ref text) => self.run(history, |parts| parts.send(Event::Commit(text), Button::Primary)),
            Input::Preedit(ref text, caret) => {
                self.run(history, |parts| parts.send(Event::Preedit(text, caret), Button::Primary))
            }
            Input::DeleteSurrounding(ref range) => {
                self.run(history, |parts| parts.send(Event::DeleteSurrounding(range), Button::Primary))
            }
        }
    }

    fn track(&mut self, sample: Sample) {
        self.widget_pointer = sample.at;
        self.state.pointer = self.state.view.to_scene(sample.at);
        self.state.pressure = sample.pressure;
        self.state.device = sample.device;
        self.state.has_pointer = true;
    }

    fn press(&mut self, sample: Sample, button: Button, time: Duration, history: &mut History) -> Effects {
        if self.press.is_some() || matches!(button, Button::Other(_)) {
            return Effects::default();
        }
        // Under X11 a pen's press may come without the pressure of the motion just before it.
        let known = self.state.pressure.filter(|_| sample.at == self.widget_pointer);
        self.track(Sample { pressure: sample.pressure.or(known), ..sample });
        let is_again = |last: &Click| {
            self.thresholds.is_double_click(time.saturating_sub(last.time), sample.at - last.at, sample.device)
        };
        let clicks = self.last_click.filter(is_again).map_or(1, |last| last.count + 1);
        self.last_click = (button == Button::Primary).then_some(Click { time, at: sample.at, count: clicks });
        (self.state.pressed_at, self.state.notice) = (self.state.pointer, None);
        self.state.has_clicked_several = false;
        let (pans, on_ruler) = (button == Button::Middle || self.holds_space, self.is_on_ruler());
        let (erases, selection) = (self.is_pen_erasing(), self.state.selection.clone());

        self.run(history, |parts| {
            if button == Button::Secondary {
                parts.send(Event::SecondaryPress, button)?;
                let has_aim = parts.is_busy() || parts.tool.has_own_selection() || parts.cx.state.tool == Tool::None;
                if !parts.cx.effects.handled && !has_aim {
                    tools::select::aim_menu(parts.cx);
                }
                parts.cx.effects.wants_menu = !std::mem::replace(&mut parts.cx.effects.handled, true);
                return Ok(());
            }
            if pans {
                *parts.detour = Some(Tool::Pan.start());
            } else if erases {
                parts.stop(true)?;
                *parts.detour = Some(Tool::Eraser.start());
            } else if on_ruler {
                parts.stop(true)?;
                *parts.detour = Some(tools::guide::from_ruler(sample.at.y < parts.cx.state.view.inset));
            } else if parts.cx.state.tool == Tool::Select && !parts.tool.is_busy() {
                *parts.detour = tools::select::stand_in(parts.cx);
            }
            *parts.press = Some(Press { button, at: sample.at, dragged: false, selection });
            parts.send(Event::Press { clicks }, button)
        })
    }

    fn motion(&mut self, samples: &[Sample], history: &mut History) -> Effects {
        let Some(&last) = samples.last() else { return Effects::default() };
        self.track(last);
        let placed: Vec<Sample> =
            samples.iter().map(|sample| Sample { at: self.state.view.to_scene(sample.at), ..*sample }).collect();
        let event = match &mut self.press {
            Some(press)
                if press.dragged || samples.iter().any(|sample| self.thresholds.is_drag(sample.at - press.at)) =>
            {
                (press.dragged, self.last_click) = (true, None);
                Event::Drag(&placed)
            }
            Some(_) => Event::Tremble(&placed),
            None => Event::Hover,
        };
        self.state.snapped = None;
        self.state.alignments.lines.clear();
        self.run(history, |parts| parts.send(event, Button::Primary))
    }

    /// Moves the view under a pointer that stays, which a drag in progress has to hear of.
    pub fn move_view(&mut self, history: &mut History, change: impl FnOnce(&mut View)) -> Effects {
        change(&mut self.state.view);
        self.settle_view(history);
        self.replay_motion(history)
    }

    /// Tells the tool again where the pointer is, after a key or the view has changed its meaning.
    pub fn replay_motion(&mut self, history: &mut History) -> Effects {
        match self.state.has_pointer && self.detour.is_none() {
            true => {
                let sample =
                    Sample { at: self.widget_pointer, pressure: self.state.pressure, device: self.state.device };
                self.motion(&[sample], history)
            }
            false => Effects::default(),
        }
    }

    /// Whether the pointer is a pen's eraser end, on a canvas that lets the user erase.
    pub(super) fn is_pen_erasing(&self) -> bool {
        self.state.device == Device::Eraser && self.state.takes_edits() && self.state.options.offers(Tool::Eraser)
    }

    /// How fast a drag at the view's edge should scroll it, in screen pixels a second.
    pub fn edge_scroll(&self) -> Option<Vec2> {
        let is_dragging = self.press.as_ref().is_some_and(|press| press.dragged)
            && self.detour.is_none()
            && !matches!(self.state.tool, Tool::Pan | Tool::None);
        let (port, at) = (self.state.view.port().inset(-EDGE), self.widget_pointer);
        let beyond = |at: f64, low: f64, high: f64| (at - at.max(low).min(high)).clamp(-80.0, 80.0);
        let beyond = Vec2::new(beyond(at.x, port.x0, port.x1), beyond(at.y, port.y0, port.y1));
        (is_dragging && beyond != Vec2::ZERO).then(|| beyond * 12.0 + beyond.normalize() * 100.0)
    }

    fn key(&mut self, key: Key, is_down: bool, history: &mut History) -> Effects {
        let is_plain = !(self.state.modifiers.control || self.state.modifiers.alt && self.press.is_none());
        match key {
            Key::Char(_) if is_down && (self.tool.typing().is_some() || !is_plain) => return Effects::default(),
            Key::Char(' ') => self.holds_space = is_down,
            Key::Char(letter @ ('x' | 'y')) => {
                self.state.held_axis = is_down.then_some(if letter == 'x' { Axis::Horizontal } else { Axis::Vertical });
                return Effects { handled: self.press.is_some(), ..self.replay_motion(history) };
            }
            _ if is_down => {
                self.state.notice = None;
                return self.run(history, |parts| parts.key(key));
            }
            _ => return Effects::default(),
        }
        Effects { handled: true, ..Effects::default() }
    }
}

impl Parts<'_, '_> {
    /// Ends a press that will have no release.
    fn drop_press(&mut self) -> Result<()> {
        match self.press.take() {
            // A polygon or a text is more than the one drag that was lost.
            Some(_) if self.tool.outlasts_a_drag() => {
                self.cx.state.forget_snapping();
                *self.detour = None;
                Ok(())
            }
            Some(_) => self.stop(false),
            None => Ok(()),
        }
    }

    fn send(&mut self, event: Event<'_>, button: Button) -> Result<()> {
        self.cx.effects.handled = true;
        let receiver = match (&mut *self.detour, event) {
            (Some(detour), Event::Press { .. } | Event::Drag(_) | Event::Tremble(_) | Event::Release { .. }) => detour,
            _ if button == Button::Middle => return Ok(()),
            _ => &mut *self.tool,
        };
        self.cx.effects.handled = receiver.event(event, self.cx)?;
        Ok(())
    }

    fn key(&mut self, key: Key) -> Result<()> {
        self.send(Event::Key(key), Button::Primary)?;
        if std::mem::replace(&mut self.cx.effects.handled, true) {
            return Ok(());
        }
        let (state, is_busy) = (&*self.cx.state, self.is_busy());
        let (has_selection, Modifiers { shift, control, alt }) = (!state.selection.is_empty(), state.modifiers);
        let can_change = has_selection && state.takes_edits();
        let (has_tool, keys_choose_tools) = (state.tool != Tool::None, state.options.keys_choose_tools);
        let direction = key.direction();
        match key {
            Key::Escape if is_busy => return self.stop(false),
            Key::Char(letter) if self.press.is_none() && (!shift || letter.is_ascii_lowercase()) => {
                match Tool::for_key(if shift { letter.to_ascii_uppercase() } else { letter })
                    .filter(|tool| has_tool && keys_choose_tools && state.options.tools.contains(tool))
                {
                    Some(tool) => return self.switch_to(tool),
                    None => self.cx.effects.handled = false,
                }
            }
            _ if is_busy => {}
            _ if control || alt => self.cx.effects.handled = false,
            _ if !has_tool && direction == Vec2::ZERO => self.cx.effects.handled = false,
            Key::Escape if state.entered.is_some() => self.cx.state.leave(self.cx.history.scene()),
            Key::Escape if has_selection => self.cx.state.select([]),
            Key::Escape if state.tool != Tool::Select && keys_choose_tools => return self.switch_to(Tool::Select),
            Key::Delete | Key::Backspace if can_change && state.options.keys_delete => {
                return Command::Delete.run(self.cx);
            }
            Key::Enter if state.selection.len() == 1 => tools::select::activate(state.selection[0], self.cx),
            Key::Tab if matches!(state.tool, Tool::Select | Tool::Points) => {
                self.cx.effects.handled = tools::select::walk(!shift, self.cx)
            }
            _ if direction != Vec2::ZERO && can_change => {
                let unit = if state.options.snap_to_grid { state.options.grid_spacing } else { 1.0 };
                let nudge = Affine::translate(direction * unit * if shift { 10.0 } else { 1.0 });
                let ids = self.cx.selection_for(Act::MOVE)?;
                self.cx.move_shapes(msgid("Move"), &ids, |scene| scene.transform(&ids, nudge))?;
                self.cx.state.repeat = Some(Repeat::Transform {
                    label: msgid("Move"),
                    transform: nudge,
                    centre: None,
                    needs: Permissions::MOVE,
                });
            }
            _ if direction != Vec2::ZERO => self.cx.state.view.scroll_by(direction * 40.0),
            _ => self.cx.effects.handled = false,
        }
        Ok(())
    }
}
