//! The touch screen, and pinching on a touchpad.

use super::Canvas;
use super::keyboard::modifiers;
use super::readings::exact;
use crate::editor::Editor;
use crate::editor::input::{Input, Modifiers};
use crate::editor::touch::{FingerId, Touches};
use glib::translate::ToGlibPtr;
use glib::{Propagation, clone};
use gtk4::gdk::{self, EventType, TouchpadGesturePhase};
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use kurbo::Vec2;
use std::cell::{Cell, RefCell};
use std::time::Duration;

#[derive(Default)]
pub(super) struct Touch {
    touches: RefCell<Touches>,
    /// The zoom when a pinch on the touchpad began.
    zoom_before_pinch: Cell<Option<f64>>,
}

impl Touch {
    /// Whether fingers are at work, so that a mouse that lies over the canvas has no say.
    pub fn has_the_canvas(&self) -> bool {
        self.touches.borrow().is_at_work()
    }
}

impl Canvas {
    /// Call it after `install_pointer`: the controller that is added last runs first, and these keep
    /// touches from the pointer's.
    pub(super) fn install_touch(&self) {
        let events = gtk4::EventControllerLegacy::builder().name("easel-touch").build();
        events.connect_event(clone!(
            #[weak(rename_to = canvas)]
            self,
            #[upgrade_or]
            Propagation::Proceed,
            move |_, event| canvas.touch_event(event)
        ));
        self.add_controller(events);

        // It tells GTK that the finger is ours, and hears if something else takes it all the same.
        let claim = gtk4::GestureDrag::builder().touch_only(true).build();
        claim.connect_drag_begin(clone!(
            #[weak(rename_to = canvas)]
            self,
            move |claim, x, y| {
                if canvas.imp().children.is_at(&canvas, (x, y).into()) {
                    // The child may keep the lifting, so a sequence that was only denied would never end.
                    claim.group().iter().for_each(|gesture| gesture.reset());
                    return;
                }
                // It begins again whenever one of several fingers is left.
                if claim.current_event().is_some_and(|event| event.event_type() == EventType::TouchBegin) {
                    // This is the only finger. A menu or a dialog may have had the lifting of the last.
                    canvas.cancel_touches();
                    canvas.keep_finger_from_scrolled_windows();
                    // GTK takes the first finger for the pointer too, so a claim would end a pen's stroke.
                    if !canvas.editor().is_pressed() {
                        claim.set_state(gtk4::EventSequenceState::Claimed);
                    }
                }
            }
        ));
        claim.connect_cancel(clone!(
            #[weak(rename_to = canvas)]
            self,
            move |_, _| canvas.cancel_touches()
        ));
        self.add_controller(claim.clone());

        let hold = gtk4::GestureLongPress::builder().touch_only(true).build();
        hold.connect_pressed(clone!(
            #[weak(rename_to = canvas)]
            self,
            move |_, _, _| canvas.feed_touches(Modifiers::default(), Touches::long_press)
        ));
        self.add_controller(hold.clone());
        hold.group_with(&claim);
    }

    /// Despite our claim, a scrolled window would take the finger as soon as it moved.
    fn keep_finger_from_scrolled_windows(&self) {
        let ancestors = std::iter::successors(self.parent(), gtk4::Widget::parent);
        for scroller in ancestors.filter(|ancestor| ancestor.is::<gtk4::ScrolledWindow>()) {
            for controller in scroller.observe_controllers().snapshot() {
                if let Some(gesture) = controller.downcast_ref::<gtk4::GestureSingle>().filter(|it| it.is_touch_only())
                {
                    gesture.set_state(gtk4::EventSequenceState::Denied);
                }
            }
        }
    }

    fn cancel_touches(&self) {
        self.feed_touches(Modifiers::default(), |touches, _| touches.cancel());
    }

    pub(super) fn ignore_touches(&self) {
        self.feed_touches(Modifiers::default(), |touches, _| touches.ignore());
    }

    fn feed_touches(&self, keys: Modifiers, change: impl FnOnce(&mut Touches, &Editor) -> Vec<Input>) {
        let inputs = change(&mut self.imp().touch.touches.borrow_mut(), &self.editor());
        for input in inputs {
            let pointed = match &input {
                Input::Press { sample, .. } => Some(sample.at),
                Input::Motion(samples) => samples.last().map(|sample| sample.at),
                _ => None,
            };
            self.send(input, keys);
            if let Some(at) = pointed {
                self.report_motion(at);
            }
        }
    }

    fn touch_event(&self, event: &gdk::Event) -> Propagation {
        let kind = event.event_type();
        if let Some(gesture) = event.downcast_ref::<gdk::TouchpadEvent>() {
            return self.touchpad_event(gesture);
        }
        // Touches on the open context menu pass through here too.
        if !event.is::<gdk::TouchEvent>() || event.surface() != self.native().and_then(|native| native.surface()) {
            return Propagation::Proceed;
        }
        // A sequence is a number in the guise of a pointer.
        let sequence: *const gdk::ffi::GdkEventSequence = event.event_sequence().to_glib_none().0;
        let (id, keys) = (FingerId(sequence.addr()), modifiers(event.modifier_state()));
        match (kind, self.position_of(event).map(exact)) {
            (EventType::TouchBegin, Some(at)) if self.imp().children.is_at(self, at) => {}
            (EventType::TouchBegin, Some(at)) => {
                if !self.editor().is_pressed() {
                    self.prepare_for_press();
                }
                let time = Duration::from_millis(event.time().into());
                self.feed_touches(keys, |touches, editor| touches.down(id, at, time, editor));
            }
            (EventType::TouchUpdate, Some(at)) => {
                self.feed_touches(keys, |touches, editor| touches.moved(id, at, editor))
            }
            (EventType::TouchEnd, _) => self.feed_touches(keys, |touches, editor| touches.up(id, editor)),
            _ => self.cancel_touches(),
        }
        Propagation::Stop
    }

    fn touchpad_event(&self, event: &gdk::TouchpadEvent) -> Propagation {
        let keys = modifiers(event.modifier_state());
        if event.event_type() != EventType::TouchpadPinch {
            // Fingers that rest before they scroll would give the scroll to a scrolled window around the
            // canvas. With Control it is a zoom.
            return (event.event_type() == EventType::TouchpadHold && keys.control).into();
        }
        if event.n_fingers() != 2 {
            return Propagation::Proceed;
        }
        let before = &self.imp().touch.zoom_before_pinch;
        match (event.gesture_phase(), before.get(), self.position_of(event)) {
            (TouchpadGesturePhase::Begin, ..) => before.set(Some(self.zoom())),
            (TouchpadGesturePhase::Update, Some(zoom), Some(pointer)) => {
                let from = pointer - Vec2::from(event.deltas());
                self.send(Input::Pinch { from, to: pointer, zoom: zoom * event.pinch_scale() }, keys);
            }
            _ => before.set(None),
        }
        Propagation::Stop
    }
}
