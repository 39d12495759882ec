//! The named shapes in view, for screen readers.
//!
//! In GTK 4.8 only a widget can be accessible. So each such shape gets an empty one, which is never drawn and
//! takes no input.

use super::Canvas;
use crate::ShapeId;
use crate::editor::view::View;
use crate::widget::accessible::Caption;
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use gtk4::{Orientation, gdk};
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::time::Duration;

/// More than this could not be listened to anyway. Zooming in reaches the rest.
const MOST: usize = 500;
/// A drawing that keeps changing is listed afresh this often.
const INTERVAL: Duration = Duration::from_millis(250);

struct StandIn {
    widget: gtk4::Box,
    caption: Caption,
    place: gdk::Rectangle,
}

#[derive(Default)]
pub(super) struct SpokenShapes {
    stand_ins: RefCell<BTreeMap<ShapeId, StandIn>>,
    /// The revision and the view that the list is of.
    listed: Cell<Option<(u64, View)>>,
    is_due: Cell<bool>,
}

impl SpokenShapes {
    pub fn clear(&self) {
        self.listed.take();
        for stand_in in self.stand_ins.take().into_values() {
            stand_in.widget.unparent();
        }
    }

    /// Has the list made again soon, if it is out of date. That waits for the end of a drag.
    pub fn follow(&self, canvas: &Canvas) {
        let is_behind = canvas.inspect(|editor, history| {
            (history.scene().has_names() || !self.stand_ins.borrow().is_empty())
                && !editor.is_pressed()
                && self.listed.get() != Some((history.revision(), editor.state.view))
        });
        if is_behind && canvas.is_mapped() && !self.is_due.replace(true) {
            let canvas = canvas.downgrade();
            glib::timeout_add_local_once(INTERVAL, move || {
                let Some(canvas) = canvas.upgrade() else { return };
                canvas.imp().spoken_shapes.is_due.set(false);
                if canvas.is_mapped() {
                    canvas.imp().spoken_shapes.list(&canvas);
                }
            });
        }
    }

    fn list(&self, canvas: &Canvas) {
        let (scene, view) = (canvas.document().scene(), canvas.editor().state.view);
        self.listed.set(Some((canvas.document().history().revision(), view)));
        let mut old = self.stand_ins.take();
        let mut new: BTreeMap<ShapeId, StandIn> = BTreeMap::new();
        for (id, bounds) in scene.named_in(view.visible(), view.zoom()).into_iter().take(MOST) {
            let Some(shape) = scene.shape(id) else { continue };
            // A shape keeps its widget, so that a screen reader does not lose its place.
            let mut stand_in = old.remove(&id).unwrap_or_else(|| {
                let widget = gtk4::Box::builder()
                    .accessible_role(gtk4::AccessibleRole::Img)
                    .css_name("shape")
                    .can_target(false)
                    .build();
                widget.insert_after(canvas, new.values().next_back().map(|last| &last.widget));
                StandIn { widget, caption: Caption::default(), place: gdk::Rectangle::new(0, 0, 0, 0) }
            });
            let description = shape.tooltip().or_else(|| scene.words_of(id)).unwrap_or_default();
            stand_in.caption.set(stand_in.widget.upcast_ref(), shape.name().unwrap_or_default(), description);
            let place = view.transform().transform_rect_bbox(bounds).intersect(view.port()).round();
            stand_in.place =
                gdk::Rectangle::new(place.x0 as i32, place.y0 as i32, place.width() as i32, place.height() as i32);
            new.insert(id, stand_in);
        }
        for stand_in in old.into_values() {
            stand_in.widget.unparent();
        }
        self.stand_ins.replace(new);
        canvas.queue_allocate();
    }

    pub fn allocate(&self) {
        for StandIn { widget, place, .. } in self.stand_ins.borrow().values() {
            // GTK expects to be asked first.
            widget.measure(Orientation::Horizontal, -1);
            widget.size_allocate(place, -1);
        }
    }
}
