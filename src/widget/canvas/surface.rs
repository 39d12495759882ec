//! Where the canvas lies among the device's pixels, and which renderer presents it.

use super::Canvas;
use gtk4::prelude::*;
use gtk4::{gdk, graphene, gsk};
use kurbo::{Point, Vec2};
use std::cell::RefCell;

/// Follows the surface that the canvas is on, from `realize` to `unrealize`.
#[derive(Default)]
pub(super) struct SurfaceWatch(RefCell<Option<(gdk::Surface, [glib::SignalHandlerId; 2])>>);

impl SurfaceWatch {
    pub fn start(&self, canvas: &Canvas) {
        let Some(surface) = canvas.native().and_then(|native| native.surface()) else { return };
        // GTK tells a widget neither that it has moved within its window, nor that the window has gone
        // from 125% to 150%: `scale-factor` is 2 for both.
        let handlers = ["layout", "notify::scale"].map(|signal| {
            let canvas = canvas.downgrade();
            surface.connect_local(signal, true, move |_| {
                canvas.upgrade()?.follow_surface();
                None
            })
        });
        self.0.replace(Some((surface, handlers)));
    }

    pub fn stop(&self) {
        if let Some((surface, handlers)) = self.0.take() {
            for handler in handlers {
                surface.disconnect(handler);
            }
        }
    }
}

impl Canvas {
    pub(super) fn has_cairo_renderer(&self) -> bool {
        self.native().and_then(|native| native.renderer()).is_none_or(|renderer| renderer.is::<gsk::CairoRenderer>())
    }

    /// Device pixels to one of the widget's.
    fn density(&self) -> f64 {
        // The property came with GTK 4.12, but its GL renderer rounds the scale up until 4.14.
        let is_used = gtk4::minor_version() >= 14 || self.has_cairo_renderer();
        match self.native().and_then(|native| native.surface()) {
            Some(surface) if is_used && surface.has_property("scale") => surface.property("scale"),
            _ => self.scale_factor().into(),
        }
    }

    /// The widget's corner on its surface, which also holds the window's shadow.
    fn corner_on_surface(&self) -> Option<Vec2> {
        let native = self.native()?;
        let corner = self.compute_point(&native, &graphene::Point::zero())?;
        Some(Vec2::new(corner.x().into(), corner.y().into()) + Vec2::from(native.surface_transform()))
    }

    /// An event's position, which is on the surface, in the widget's coordinates.
    pub(super) fn position_of(&self, event: &gdk::Event) -> Option<Point> {
        let native = self.native()?;
        let at = Point::from(event.position()?) - Vec2::from(native.surface_transform());
        let at = native.compute_point(self, &graphene::Point::new(at.x as f32, at.y as f32))?;
        Some(Point::new(at.x().into(), at.y().into())).filter(|at| at.is_finite())
    }

    /// The view's `density` and `phase`, as they are now.
    pub(super) fn pixel_grid(&self) -> (f64, Vec2) {
        let density = self.density();
        let corner = self.corner_on_surface().filter(|corner| corner.is_finite()).unwrap_or_default() * density;
        // GTK's transforms are in `f32`, and leave a whole pixel at 99.99998. Wayland's scales are in
        // 120ths, so a true corner is not moved by this.
        let corner = (corner * 1200.0).round() / 1200.0;
        (density, corner - corner.floor())
    }

    fn follow_surface(&self) {
        let view = self.editor().state.view;
        if self.is_mapped() && self.pixel_grid() != (view.density, view.phase) {
            self.allocate_view(self.width(), self.height());
        }
    }
}
