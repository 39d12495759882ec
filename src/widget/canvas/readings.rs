//! GDK's pointer events as the editor's samples: places, pressures, and which end of a pen.

use crate::editor::input::{Device, Sample};
use glib::translate::{IntoGlib, ToGlibPtr};
use gtk4::gdk;
use kurbo::Point;

fn index(axis: gdk::AxisUse) -> usize {
    axis.into_glib() as usize
}

/// Only the reading itself shows that a device has pressure. Under X11 every event comes from the one
/// logical mouse, a tool claims to have no axes, and without the Wacom driver there is no tool at all.
fn pressure_among(axes: &[f64]) -> Option<f32> {
    axes.get(index(gdk::AxisUse::Pressure)).map(|&pressure| pressure as f32).filter(|&pressure| pressure > 0.0)
}

#[allow(unsafe_code)]
fn pressure_of(event: &gdk::Event) -> Option<f32> {
    let (mut axes, mut count) = (std::ptr::null_mut(), 0);
    // SAFETY: the event is alive, and owns the `count` axes. GTK 4.8 reports success with a null
    // array for an event that has none, which `Event::axis` would read from.
    unsafe {
        let has_axes = gdk::ffi::gdk_event_get_axes(event.to_glib_none().0, &mut axes, &mut count) != 0;
        if !has_axes || axes.is_null() {
            return None;
        }
        pressure_among(std::slice::from_raw_parts(axes, count as usize))
    }
}

/// GTK's transforms leave a whole pixel at 99.99998, which would be taken for the one before.
pub(super) fn exact(at: Point) -> Point {
    ((at.to_vec2() * 256.0).round() / 256.0).to_point()
}

/// Every reading that `event` stands for, given that the last is at `at`. GTK merges the motion
/// within a frame into one event.
pub(super) fn samples(event: Option<&gdk::Event>, at: Point) -> Vec<Sample> {
    let tool = event.and_then(gdk::Event::device_tool).map(|tool| tool.tool_type());
    let device = if tool == Some(gdk::DeviceToolType::Eraser) { Device::Eraser } else { Device::Pointer };
    let mut samples = Vec::new();
    if let Some(event) = event.filter(|event| event.event_type() == gdk::EventType::MotionNotify) {
        // The history is in the coordinates of the surface.
        let shift = at - event.position().map_or(at, Point::from);
        for reading in event.history().iter().filter(|reading| reading.flags().contains(gdk::AxisFlags::X)) {
            let axes = reading.axes();
            let on_surface = Point::new(axes[index(gdk::AxisUse::X)], axes[index(gdk::AxisUse::Y)]);
            samples.push(Sample { at: exact(on_surface + shift), pressure: pressure_among(axes), device });
        }
    }
    samples.push(Sample { at: exact(at), pressure: event.and_then(pressure_of), device });
    samples.retain(|sample| sample.at.is_finite());
    samples
}
