//! Shows how long the last frame took in which a canvas was painted.

use crate::translation::tr;
use easel::gtk::{self, glib::clone, prelude::*};
use std::cell::Cell;
use std::rc::Rc;
use std::time::Instant;

pub struct FrameTimer {
    started: Cell<Instant>,
    /// Without this, the frame that shows the figure would be timed too, for ever.
    has_painted: Cell<bool>,
}

impl FrameTimer {
    pub fn new(window: &gtk::Widget, label: gtk::Label) -> Rc<Self> {
        let timer = Rc::new(Self { started: Instant::now().into(), has_painted: false.into() });
        window.connect_realize(clone!(
            #[strong]
            timer,
            move |window| {
                let Some(clock) = window.frame_clock() else { return };
                clock.connect_before_paint(clone!(
                    #[strong]
                    timer,
                    move |_| timer.started.set(Instant::now())
                ));
                clock.connect_after_paint(clone!(
                    #[strong]
                    timer,
                    #[weak]
                    label,
                    move |_| {
                        if timer.has_painted.take() && label.is_visible() {
                            label.set_text(&tr!(
                                "Frame {time} ms",
                                time = format!("{:.1}", timer.started.get().elapsed().as_secs_f64() * 1e3)
                            ));
                        }
                    }
                ));
            }
        ));
        timer
    }

    pub fn note_painting(&self) {
        self.has_painted.set(true);
    }
}
