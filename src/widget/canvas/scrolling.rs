//! Scroll bars, the wheel, and scrolling when a drag reaches the edge.

use super::Canvas;
use super::keyboard::modifiers;
use crate::editor::view::View;
use glib::{ControlFlow, Propagation, clone};
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use gtk4::{Adjustment, ScrollablePolicy, gdk};
use kurbo::{Axis, Size, Vec2};
use std::cell::{Cell, RefCell};

const AXES: [Axis; 2] = [Axis::Horizontal, Axis::Vertical];
/// What one click of the wheel does.
const WHEEL_ZOOM: f64 = 1.2;
const WHEEL_PIXELS: f64 = 60.0;

#[derive(Default)]
pub(super) struct Scrolling {
    adjustments: RefCell<[Option<(Adjustment, glib::SignalHandlerId)>; 2]>,
    is_natural: [Cell<bool>; 2],
    /// While the view is being copied to the adjustments, they are not copied back.
    is_updating: Cell<bool>,
    is_edge_scrolling: Cell<bool>,
    /// A touchpad sends a click of the wheel in many small parts.
    wheel_part: Cell<f64>,
}

impl Scrolling {
    pub fn adjustment(&self, axis: usize) -> Option<Adjustment> {
        self.adjustments.borrow()[axis].as_ref().map(|(adjustment, _)| adjustment.clone())
    }

    pub fn set_adjustment(&self, axis: usize, new: Option<Adjustment>, canvas: &Canvas) {
        let watch = |adjustment: Adjustment| {
            let handler = adjustment.connect_value_changed(clone!(
                #[weak]
                canvas,
                move |adjustment| {
                    if !canvas.imp().scrolling.is_updating.get() {
                        canvas.move_view(|view| {
                            let mut offset = view.offset();
                            offset.set_coord(AXES[axis], adjustment.value() - view.inset);
                            view.scroll_to(offset);
                        });
                    }
                }
            ));
            (adjustment, handler)
        };
        let old = std::mem::replace(&mut self.adjustments.borrow_mut()[axis], new.map(watch));
        old.into_iter().for_each(|(adjustment, handler)| adjustment.disconnect(handler));
        canvas.queue_allocate();
    }

    pub fn release(&self) {
        self.adjustments.take().into_iter().flatten().for_each(|(adjustment, handler)| adjustment.disconnect(handler));
    }

    pub fn policy(&self, axis: usize) -> ScrollablePolicy {
        if self.is_natural[axis].get() { ScrollablePolicy::Natural } else { ScrollablePolicy::Minimum }
    }

    pub fn set_policy(&self, axis: usize, policy: ScrollablePolicy, canvas: &Canvas) {
        self.is_natural[axis].set(policy == ScrollablePolicy::Natural);
        canvas.queue_resize();
    }

    pub fn update(&self, canvas: &Canvas) {
        let (view, range) =
            canvas.inspect(|editor, history| (editor.state.view, editor.state.view.scroll_range(history.scene())));
        let (port, before) = (view.port() + view.offset(), self.is_updating.replace(true));
        for (axis, adjustment) in (0..2).filter_map(|axis| Some((AXES[axis], self.adjustment(axis)?))) {
            let (value, page, lower) =
                (port.origin().get_coord(axis), port.size().get_coord(axis), range.origin().get_coord(axis));
            let upper = lower + range.size().get_coord(axis);
            // Configuring also stops a scroll that is being animated, so it is done only for news.
            let is_known = [
                (adjustment.value(), value),
                (adjustment.lower(), lower),
                (adjustment.upper(), upper),
                (adjustment.page_size(), page),
            ];
            if is_known.iter().any(|(known, new)| (known - new).abs() > 0.51) {
                adjustment.configure(value, lower, upper, WHEEL_PIXELS / 2.0, page * 0.9, page);
            }
        }
        self.is_updating.set(before);
    }
}

impl Canvas {
    pub(super) fn allocate_view(&self, width: i32, height: i32) {
        {
            let (document, mut editor) = (self.document(), self.imp().editor.borrow_mut());
            let view = &mut editor.state.view;
            view.size = Size::new(width.into(), height.into());
            (view.density, view.phase) = self.pixel_grid();
            editor.settle_view(&document.history());
            if self.imp().painter.stage(&editor, &document.history()) {
                self.queue_draw();
            }
        }
        self.imp().scrolling.update(self);
        // A handler that resized something now would spoil this layout.
        self.refresh_soon();
    }

    pub(super) fn refresh_soon(&self) {
        glib::spawn_future_local(clone!(
            #[weak(rename_to = canvas)]
            self,
            async move { canvas.refresh() }
        ));
    }

    fn move_view(&self, change: impl FnOnce(&mut View)) {
        self.drive(|editor, history| editor.move_view(history, change));
    }

    pub(super) fn install_scrolling(&self) {
        let wheel = gtk4::EventControllerScroll::new(gtk4::EventControllerScrollFlags::BOTH_AXES);
        wheel.connect_scroll(clone!(
            #[weak(rename_to = canvas)]
            self,
            #[upgrade_or]
            Propagation::Proceed,
            move |wheel, x, y| canvas.wheel(wheel, Vec2::new(x, y))
        ));
        self.add_controller(wheel);
    }

    fn wheel(&self, wheel: &gtk4::EventControllerScroll, by: Vec2) -> Propagation {
        let keys = modifiers(wheel.current_event_state());
        let clicks = if wheel.unit() == gdk::ScrollUnit::Surface { by / WHEEL_PIXELS * 2.5 } else { by };
        if self.offer_scroll(clicks, keys) {
            return Propagation::Stop;
        }
        if keys.control {
            let pointer = self.editor().state.pointer();
            self.move_view(|view| {
                view.zoom_about(
                    view.zoom() * WHEEL_ZOOM.powf(-clicks.y),
                    pointer.map_or(view.port().center(), |at| view.to_widget(at)),
                )
            });
        } else if keys.alt {
            let part = &self.imp().scrolling.wheel_part;
            part.set(part.get() + clicks.y);
            if part.get().abs() >= 1.0 {
                let backward = part.take() > 0.0;
                self.drive(|editor, history| editor.cycle(backward, history));
            }
        } else if self.parent().is_some_and(|parent| parent.is::<gtk4::ScrolledWindow>()) {
            return Propagation::Proceed; // It scrolls with momentum.
        } else {
            self.move_view(|view| {
                view.scroll_by(if keys.shift { Vec2::new(clicks.y, clicks.x) } else { clicks } * WHEEL_PIXELS)
            });
        }
        Propagation::Stop
    }

    /// Keeps the view scrolling for as long as a drag stays at its edge.
    pub(super) fn scroll_at_edge(&self) {
        if self.editor().edge_scroll().is_none() || self.imp().scrolling.is_edge_scrolling.replace(true) {
            return;
        }
        let last = Cell::new(None);
        self.add_tick_callback(move |canvas, clock| {
            let seconds =
                last.replace(Some(clock.frame_time())).map_or(0.0, |last| (clock.frame_time() - last) as f64 / 1e6);
            let Some(speed) = canvas.editor().edge_scroll() else {
                canvas.imp().scrolling.is_edge_scrolling.set(false);
                return ControlFlow::Break;
            };
            canvas.move_view(|view| view.scroll_by(speed * seconds.min(0.1)));
            ControlFlow::Continue
        });
    }
}
