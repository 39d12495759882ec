//! The desktop's settings.

use crate::screen::{click, drag};
use crate::*;

/// Has one of GTK's settings at a value, until it is dropped.
struct Setting(&'static str);

impl Setting {
    fn new(name: &'static str, value: i32) -> Self {
        gtk::Settings::default().unwrap().set_property(name, value);
        Self(name)
    }
}

impl Drop for Setting {
    fn drop(&mut self) {
        gtk::Settings::default().unwrap().reset_property(self.0);
    }
}

#[gtk::test]
fn the_drag_threshold_is_the_desktops() {
    for (threshold, left) in [(30, 50.0), (2, 54.0)] {
        let (stage, _setting) = (Stage::new([block(50.0, 50.0)]), Setting::new("gtk-dnd-drag-threshold", threshold));
        stage.input(&drag((90, 90), (94, 90)));
        assert_eq!(stage.scene().bounds(&[id(1)]).unwrap().x0, left);
    }
}

#[gtk::test]
fn the_double_click_time_is_the_desktops() {
    for (milliseconds, pause, activations) in [(1, 0.02, 0), (600_000, 0.5, 1)] {
        let (stage, _setting) = (Stage::new([block(50.0, 50.0)]), Setting::new("gtk-double-click-time", milliseconds));
        let log = Log::new();
        let record = log.recorder();
        stage.canvas.connect_shape_activated(move |_, id| record(id));
        stage.input(&format!("{} sleep {pause} click 1", click((90, 90))));
        assert_eq!(log.take().len(), activations);
    }
}
