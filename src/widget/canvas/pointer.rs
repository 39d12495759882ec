//! The mouse and the pen.

use super::Canvas;
use super::keyboard::modifiers;
use super::readings::samples;
use crate::editor::input::{Button, Device, Input, Thresholds};
use glib::{Propagation, clone};
use gtk4::gdk::{self, ModifierType};
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use kurbo::{Point, Vec2};
use std::cell::Cell;
use std::time::Duration;

impl Canvas {
    pub(super) fn install_pointer(&self) {
        let drag = gtk4::GestureDrag::builder().button(0).name("easel-drag").build();
        drag.connect_drag_begin(clone!(
            #[weak(rename_to = canvas)]
            self,
            move |drag, x, y| canvas.press(drag, Point::new(x, y))
        ));
        drag.connect_drag_update(clone!(
            #[weak(rename_to = canvas)]
            self,
            move |drag, x, y| {
                if let Some(start) = drag.start_point() {
                    canvas.move_pointer(drag.upcast_ref(), Point::from(start) + Vec2::new(x, y));
                }
            }
        ));
        drag.connect_drag_end(clone!(
            #[weak(rename_to = canvas)]
            self,
            move |drag, _, _| {
                // A gesture also ends when another button comes down.
                let is_release =
                    drag.current_event().is_some_and(|event| event.event_type() == gdk::EventType::ButtonRelease);
                canvas
                    .send(if is_release { Input::Release } else { Input::Lost }, modifiers(drag.current_event_state()));
            }
        ));
        drag.connect_cancel(clone!(
            #[weak(rename_to = canvas)]
            self,
            move |_, _| canvas.lose_input()
        ));
        self.add_controller(drag.clone());

        let motion = gtk4::EventControllerMotion::new();
        let hover = clone!(
            #[weak(rename_to = canvas)]
            self,
            move |motion: &gtk4::EventControllerMotion, x, y| {
                // Motion over the open context menu also passes through here.
                let is_pressed = canvas.editor().is_pressed() || canvas.imp().host_pointer.button().is_some();
                if !is_pressed && motion.is_pointer() && !canvas.imp().touch.has_the_canvas() {
                    canvas.move_pointer(motion.upcast_ref(), Point::new(x, y));
                }
            }
        );
        motion.connect_enter(hover.clone());
        motion.connect_motion(hover);
        motion.connect_leave(clone!(
            #[weak(rename_to = canvas)]
            self,
            move |_| _ = canvas.send(Input::Leave, Default::default())
        ));
        // Going onto an embedded widget is no leaving to GTK.
        motion.connect_is_pointer_notify(clone!(
            #[weak(rename_to = canvas)]
            self,
            move |motion| {
                if !motion.is_pointer() && motion.contains_pointer() && !canvas.is_menu_open() {
                    canvas.send(Input::Leave, Default::default());
                }
            }
        ));
        self.add_controller(motion);
        self.hold_back_stray_motion(drag);
    }

    /// Under Wayland a pen and the mouse are two pointers, and GTK takes any motion of the mouse for the
    /// end of the pen's drag. After each layout of the window it also makes up a motion of the mouse, which
    /// would take the hover from a pen or a finger.
    fn hold_back_stray_motion(&self, drag: gtk4::GestureDrag) {
        let pen_moved_last = Cell::new(false);
        let filter = gtk4::EventControllerLegacy::new();
        filter.connect_event(clone!(
            #[weak(rename_to = canvas)]
            self,
            #[upgrade_or]
            Propagation::Proceed,
            move |_, event| {
                if canvas.has_missed_release(event) {
                    drag.reset();
                }
                if event.event_type() != gdk::EventType::MotionNotify {
                    return Propagation::Proceed;
                }
                let is_made_up = event.time() == gdk::CURRENT_TIME;
                if is_made_up {
                    let finger_pointed_last = canvas.editor().state.device == Device::Finger;
                    return (drag.is_active() || pen_moved_last.get() || finger_pointed_last).into();
                }
                pen_moved_last.set(event.device_tool().is_some());
                (drag.is_active() && drag.device() != event.device()).into()
            }
        ));
        // The controller that is added last runs first.
        self.add_controller(filter);
    }

    /// A menu or a dialog that a host opens on a press gets the release, and the gesture would wait for it for ever.
    fn has_missed_release(&self, event: &gdk::Event) -> bool {
        let Some(button) = self.imp().host_pointer.button().filter(|_| !self.editor().is_pressed()) else {
            return false;
        };
        let buttons = ModifierType::BUTTON1_MASK | ModifierType::BUTTON2_MASK | ModifierType::BUTTON3_MASK;
        let is_telling = match event.event_type() {
            gdk::EventType::ButtonPress => true,
            // The state has no bit for the further buttons, and GTK makes up motions without any.
            gdk::EventType::MotionNotify => button <= gdk::BUTTON_SECONDARY && event.time() != gdk::CURRENT_TIME,
            _ => false,
        };
        is_telling && !event.modifier_state().intersects(buttons) && !self.imp().touch.has_the_canvas()
    }

    /// What comes before any press, of a button or a finger.
    pub(super) fn prepare_for_press(&self) {
        self.grab_focus();
        self.imp().input_method.end_composing(self);
        let settings = self.settings();
        self.imp().editor.borrow_mut().thresholds = Thresholds {
            double_click_time: Duration::from_millis(settings.gtk_double_click_time().max(0) as u64),
            double_click_distance: settings.gtk_double_click_distance().into(),
            drag_distance: settings.gtk_dnd_drag_threshold().into(),
        };
    }

    fn press(&self, drag: &gtk4::GestureDrag, at: Point) {
        let button = match drag.current_button() {
            0 | gdk::BUTTON_PRIMARY => Button::Primary,
            gdk::BUTTON_MIDDLE => Button::Middle,
            gdk::BUTTON_SECONDARY => Button::Secondary,
            other => Button::Other(other),
        };
        if self.imp().children.is_at(self, at) {
            // The child may keep the release, so a sequence that was only denied would never end.
            drag.reset();
            return;
        }
        let is_known = !matches!(button, Button::Other(_));
        if is_known {
            drag.set_state(gtk4::EventSequenceState::Claimed);
            self.ignore_touches();
            self.prepare_for_press();
        }
        let time = Duration::from_millis(drag.current_event_time().into());
        if let Some(sample) = samples(drag.current_event().as_ref(), at).pop() {
            self.send(Input::Press { sample, button, time }, modifiers(drag.current_event_state()));
        }
        if self.imp().host_pointer.is_taken() {
            drag.set_state(gtk4::EventSequenceState::Claimed);
        } else if button == Button::Secondary && self.is_menu_open() {
            drag.reset(); // The menu gets the release, and the gesture would wait for it for ever.
        }
    }

    fn move_pointer(&self, controller: &gtk4::EventController, at: Point) {
        let samples = samples(controller.current_event().as_ref(), at);
        self.send(Input::Motion(samples), modifiers(controller.current_event_state()));
        self.report_motion(at);
    }

    pub(super) fn report_motion(&self, at: Point) {
        self.scroll_at_edge();
        let at = self.to_scene(at);
        self.emit_by_name::<()>("pointer-moved", &[&at.x, &at.y]);
    }
}
