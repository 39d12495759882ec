//! Mouse, touch and stylus events.

use super::Canvas;
use super::keyboard::modifiers;
use crate::editor::input::{Button, Input, Sample};
use glib::clone;
use gtk4::gdk;
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use kurbo::{Point, Vec2};
use std::time::Duration;

/// Every reading that `event` stands for, given that the last is at `at`. GTK merges the motion
/// within a frame into one event.
fn samples(event: Option<gdk::Event>, at: Point) -> Vec<Sample> {
    // A mouse reads as no pressure at all, and GTK 4.8 crashes when asked of an event it made up.
    let is_stylus =
        |event: &&gdk::Event| event.device_tool().is_some_and(|tool| tool.axes().contains(gdk::AxisFlags::PRESSURE));
    let pressure = event
        .as_ref()
        .filter(is_stylus)
        .and_then(|event| event.axis(gdk::AxisUse::Pressure))
        .map(|pressure| pressure as f32);
    let motion = event.filter(|event| event.event_type() == gdk::EventType::MotionNotify);
    let earlier = motion.into_iter().flat_map(|event| {
        // The history is in the coordinates of the surface.
        let shift = at - event.position().map_or(at, Point::from);
        event.history().into_iter().filter(|reading| reading.flags().contains(gdk::AxisFlags::X)).map(move |reading| {
            let axis = |axis: gdk::AxisUse| reading.axes()[glib::translate::IntoGlib::into_glib(axis) as usize];
            let own_pressure =
                reading.flags().contains(gdk::AxisFlags::PRESSURE).then(|| axis(gdk::AxisUse::Pressure) as f32);
            Sample {
                device: Default::default(),
                at: Point::new(axis(gdk::AxisUse::X), axis(gdk::AxisUse::Y)) + shift,
                pressure: own_pressure.or(pressure),
            }
        })
    });
    // GTK's transforms leave a whole pixel at 99.99998, which would be taken for the one before.
    let exact = |sample: Sample| Sample {
        device: Default::default(),
        at: ((sample.at.to_vec2() * 256.0).round() / 256.0).to_point(),
        ..sample
    };
    earlier
        .chain([Sample { device: Default::default(), at, pressure }])
        .filter(|sample| sample.at.is_finite())
        .map(exact)
        .collect()
}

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
                // A gesture also ends when another button or a second finger comes down.
                let is_release = drag.current_event().is_some_and(|event| {
                    matches!(event.event_type(), gdk::EventType::ButtonRelease | gdk::EventType::TouchEnd)
                });
                canvas
                    .send(if is_release { Input::Release } else { Input::Lost }, modifiers(drag.current_event_state()));
            }
        ));
        drag.connect_cancel(clone!(
            #[weak(rename_to = canvas)]
            self,
            move |_, _| canvas.lose_input()
        ));
        self.add_controller(drag);

        let motion = gtk4::EventControllerMotion::new();
        let hover = clone!(
            #[weak(rename_to = canvas)]
            self,
            move |motion: &gtk4::EventControllerMotion, x, y| {
                // Motion over the open context menu also passes through here.
                if !canvas.editor().is_pressed() && motion.is_pointer() {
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
        self.add_controller(motion);
    }

    fn press(&self, drag: &gtk4::GestureDrag, at: Point) {
        let button = match drag.current_button() {
            0 | gdk::BUTTON_PRIMARY => Button::Primary,
            gdk::BUTTON_MIDDLE => Button::Middle,
            gdk::BUTTON_SECONDARY => Button::Secondary,
            _ => return,
        };
        drag.set_state(gtk4::EventSequenceState::Claimed);
        self.grab_focus();
        self.imp().keyboard.end_composing();
        let time = Duration::from_millis(drag.current_event_time().into());
        if let Some(sample) = samples(drag.current_event(), at).pop() {
            self.send(Input::Press { sample, button, time }, modifiers(drag.current_event_state()));
        }
        if button == Button::Secondary {
            drag.reset(); // The menu gets the release, and the gesture would wait for it for ever.
        }
    }

    fn move_pointer(&self, controller: &gtk4::EventController, at: Point) {
        self.send(Input::Motion(samples(controller.current_event(), at)), modifiers(controller.current_event_state()));
        self.scroll_at_edge();
        let at = self.to_scene(at);
        self.emit_by_name::<()>("pointer-moved", &[&at.x, &at.y]);
    }
}
