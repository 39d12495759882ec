//! Offering the pointer to the host before the tool gets it.

use super::Canvas;
use super::pointer_event::PointerEvent;
use crate::ShapeId;
use crate::editor::input::{Button, Device, Input, Key, Modifiers, Sample};
use glib::{SignalHandlerId, closure_local};
use gtk4::gdk::{self, ModifierType};
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use kurbo::{Point, Vec2};
use std::cell::{Cell, RefCell};
use std::time::Duration;

#[derive(Default)]
pub(super) struct HostPointer {
    /// The press whose button is still down.
    press: RefCell<Option<PointerEvent>>,
    /// Whether a handler has taken that drag from the tool.
    is_taken: Cell<bool>,
    last_click: Cell<Option<Click>>,
    /// The shape that the host was last told the pointer is on, and its groups.
    entered: RefCell<Vec<ShapeId>>,
    is_reporting_crossing: Cell<bool>,
}

#[derive(Clone, Copy)]
struct Click {
    button: Button,
    time: Duration,
    at: Point,
    count: u32,
}

impl HostPointer {
    /// The number of the button that is down.
    pub fn button(&self) -> Option<u32> {
        self.press.borrow().as_ref().map(PointerEvent::button)
    }

    pub fn is_taken(&self) -> bool {
        self.button().is_some() && self.is_taken.get()
    }
}

fn number_of(button: Button) -> u32 {
    match button {
        Button::Primary => gdk::BUTTON_PRIMARY,
        Button::Middle => gdk::BUTTON_MIDDLE,
        Button::Secondary => gdk::BUTTON_SECONDARY,
        Button::Other(number) => number,
    }
}

fn mask_of(keys: Modifiers) -> ModifierType {
    let mut mask = ModifierType::empty();
    mask.set(ModifierType::SHIFT_MASK, keys.shift);
    mask.set(ModifierType::CONTROL_MASK, keys.control);
    mask.set(ModifierType::ALT_MASK, keys.alt);
    mask
}

/// A method that connects to a signal whose handler gets a [`PointerEvent`].
macro_rules! pointer_signals {
    ($($(#[$doc:meta])* $method:ident: $signal:literal $(-> $answer:ty)?;)*) => {$(
        $(#[$doc])*
        pub fn $method(&self, handler: impl Fn(&Self, &PointerEvent) $(-> $answer)? + 'static) -> SignalHandlerId {
            self.connect_closure($signal, false, closure_local!(move |this: &Self, event: &PointerEvent| handler(this, event)))
        }
    )*};
}

/// The pointer. A handler that returns true keeps the event from later handlers and from the tool.
impl Canvas {
    pointer_signals! {
        /// A button has gone down, on a shape or on the empty page. Returning true also takes the rest of that
        /// drag from the tool, and leaves a menu unopened.
        connect_shape_pressed: "shape-pressed" -> bool;
        /// The pointer has moved. Returning true with a button down takes the rest of that drag, and takes back
        /// what the tool had made of it.
        connect_shape_motion: "shape-motion" -> bool;
        /// The button has come up, or its drag was [cancelled](PointerEvent::is_cancelled). Each press has one.
        connect_shape_released: "shape-released" -> bool;
        /// The wheel has turned.
        connect_shape_scrolled: "shape-scrolled" -> bool;
        /// The pointer has come onto a shape, or a shape under the pointer.
        connect_shape_entered: "shape-entered";
        /// The pointer is no longer on the shape that it had entered, which may be gone.
        connect_shape_left: "shape-left";
        /// A context menu is wanted. A handler may return the one to show, and an empty one to show none.
        connect_menu_requested: "menu-requested" -> Option<gio::MenuModel>;
    }

    /// The shapes that the pointer would find at a point of the scene, the one that it would take first. Unlike
    /// [`Scene::shapes_at`](crate::Scene::shapes_at), it allows for the zoom and the `pick-tolerance`.
    pub fn shapes_at(&self, point: impl Into<Point>) -> Vec<ShapeId> {
        let point = point.into();
        self.inspect(|editor, history| editor.state.shapes_near(point, history.scene()).collect())
    }
}

impl Canvas {
    /// Tells the host of `input`. Returns whether the editor is not to hear of it.
    pub(super) fn offer_to_host(&self, input: &Input, keys: Modifiers) -> bool {
        let state = &self.imp().host_pointer;
        match *input {
            Input::Press { sample, button, time } => self.offer_press(sample, button, time, keys),
            Input::Motion(ref samples) => samples.last().is_some_and(|&sample| self.offer_motion(sample, keys)),
            Input::Release => {
                let (was_taken, is_refused) = (state.is_taken(), self.report_release(false, keys));
                if is_refused && !was_taken {
                    self.tell_editor(Input::Lost, keys);
                }
                was_taken || is_refused
            }
            Input::KeyDown(Key::Escape) => {
                let was_taken = state.is_taken();
                self.report_release(true, keys);
                was_taken
            }
            // A long press ends without a release.
            Input::Leave if self.editor().state.device != Device::Finger => false,
            Input::Lost | Input::Withdraw | Input::Leave => {
                self.report_release(true, keys);
                false
            }
            _ => false,
        }
    }

    /// Returns whether a handler took it.
    pub(super) fn offer_scroll(&self, clicks: Vec2, keys: Modifiers) -> bool {
        let Some(point) = self.editor().state.pointer().filter(|_| self.has_handler("shape-scrolled")) else {
            return false;
        };
        self.emit_by_name("shape-scrolled", &[&PointerEvent { scroll: clicks, ..self.event_at(point, keys) }])
    }

    /// An event for the shape at a point of the scene.
    pub(super) fn event_at(&self, point: Point, keys: Modifiers) -> PointerEvent {
        let shape = self.inspect(|editor, history| editor.state.shapes_near(point, history.scene()).next());
        self.event_for(shape, point, keys)
    }

    pub(super) fn event_for(&self, shape: Option<ShapeId>, point: Point, keys: Modifiers) -> PointerEvent {
        let lineage = |id| self.inspect(|_, history| history.scene().lineage(id).map(|node| node.id).collect());
        PointerEvent::new(shape.map(lineage).unwrap_or_default(), point, mask_of(keys))
    }

    fn offer_press(&self, sample: Sample, button: Button, time: Duration, keys: Modifiers) -> bool {
        let state = &self.imp().host_pointer;
        if self.editor().is_pressed() || !self.editor().state.view.port().contains(sample.at) {
            return false;
        }
        self.report_release(true, keys);
        let thresholds = self.editor().thresholds;
        let is_again = |last: &Click| {
            last.button == button
                && thresholds.is_double_click(time.saturating_sub(last.time), sample.at - last.at, sample.device)
        };
        let count = state.last_click.get().filter(is_again).map_or(1, |last| last.count + 1);
        state.last_click.set(Some(Click { button, time, at: sample.at, count }));

        // A finger reaches further than a mouse.
        self.imp().editor.borrow_mut().state.device = sample.device;
        let event =
            PointerEvent { button: number_of(button), clicks: count, ..self.event_at(self.to_scene(sample.at), keys) };
        state.press.replace(Some(event.clone()));
        state.is_taken.set(false);
        let is_taken = self.emit_by_name::<bool>("shape-pressed", &[&event]);
        if is_taken {
            state.is_taken.set(true);
            self.tell_editor(Input::Track(sample), keys);
        }
        // A handler that opens a popover or a dialog ends the press. The tool would wait for a release.
        is_taken || state.button().is_none()
    }

    fn offer_motion(&self, sample: Sample, keys: Modifiers) -> bool {
        let state = &self.imp().host_pointer;
        let is_shaky = |last: &Click| !self.editor().thresholds.is_drag(sample.at - last.at);
        if state.button().is_some() {
            state.last_click.set(state.last_click.get().filter(is_shaky));
        }
        if !state.is_taken() && !self.has_handler("shape-motion") {
            return false;
        }
        // First, so that a shape is entered before there is motion on it.
        self.tell_editor(Input::Track(sample), keys);
        let point = self.to_scene(sample.at);
        let press = state.press.borrow().clone();
        let event = match press {
            Some(press) => PointerEvent { point, modifiers: mask_of(keys), ..press },
            None => self.event_for(self.hovered(), point, keys),
        };
        let is_taken = self.emit_by_name::<bool>("shape-motion", &[&event]);
        if is_taken && state.button().is_some() && !state.is_taken.replace(true) {
            self.tell_editor(Input::Withdraw, keys);
        }
        is_taken || state.is_taken()
    }

    /// Returns whether a handler took it.
    fn report_release(&self, is_cancelled: bool, keys: Modifiers) -> bool {
        let Some(press) = self.imp().host_pointer.press.take() else { return false };
        let point = self.editor().last_pointer();
        self.emit_by_name("shape-released", &[&PointerEvent { point, modifiers: mask_of(keys), is_cancelled, ..press }])
    }

    /// Tells the host if the pointer is on another shape than it last heard.
    pub(super) fn report_crossing(&self) {
        let (state, hovered) = (&self.imp().host_pointer, self.hovered());
        // A handler may move the shape from under the pointer. That is told later, or two could take turns for ever.
        if state.entered.borrow().first() == hovered.as_ref() || state.is_reporting_crossing.replace(true) {
            return;
        }
        let (point, keys) = self.inspect(|editor, _| (editor.last_pointer(), editor.state.modifiers));
        let entered = self.event_for(hovered, point, keys);
        let left = PointerEvent { lineage: state.entered.replace(entered.lineage.clone()), ..entered.clone() };
        for (signal, event) in [("shape-left", left), ("shape-entered", entered)] {
            if event.shape().is_some() {
                self.emit_by_name::<()>(signal, &[&event]);
            }
        }
        state.is_reporting_crossing.set(false);
    }
}
