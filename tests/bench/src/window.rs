//! A real 1920 × 1080 window, and a stopwatch on its frames.

use crate::report::milliseconds;
use easel::gtk::{self, gdk, glib, prelude::*};
use glib::clone;
use std::cell::Cell;
use std::process::Command;
use std::rc::Rc;
use std::time::{Duration, Instant};

/// When things last happened.
#[derive(Default)]
struct Marks {
    /// The first input event since this was cleared.
    input: Cell<Option<Instant>>,
    /// The start of the first frame since this was cleared.
    frame_start: Cell<Option<Instant>>,
    frame_end: Cell<Option<Instant>>,
}

/// What the main thread has spent, in milliseconds.
#[derive(Clone, Copy, Default)]
pub struct Spent {
    pub cpu: f64,
    /// With its waiting for other threads: for our tiles, and for a GL that renders in software.
    pub held: f64,
}

fn thread_cpu() -> f64 {
    let time = rustix::time::clock_gettime(rustix::time::ClockId::ThreadCPUTime);
    time.tv_sec as f64 * 1e3 + time.tv_nsec as f64 / 1e6
}

pub struct Window {
    pub widget: gtk::Window,
    marks: Rc<Marks>,
    /// The longest that the main loop has been held, in milliseconds, since this was taken.
    pub longest_hold: Cell<f64>,
    /// In turns of the main loop that had work, since this was taken.
    pub spent: Cell<Spent>,
}

impl Window {
    pub fn new(child: &impl IsA<gtk::Widget>) -> Self {
        let (widget, marks) = (
            gtk::Window::builder().default_width(1920).default_height(1080).decorated(false).child(child).build(),
            Rc::<Marks>::default(),
        );
        let events = gtk::EventControllerLegacy::builder().propagation_phase(gtk::PropagationPhase::Capture).build();
        events.connect_event(clone!(
            #[strong]
            marks,
            move |_, event| {
                if matches!(event.event_type(), gdk::EventType::MotionNotify | gdk::EventType::ButtonRelease) {
                    marks.input.set(marks.input.get().or(Some(Instant::now())));
                }
                glib::Propagation::Proceed
            }
        ));
        widget.add_controller(events);
        widget.present();
        let clock = widget.frame_clock().unwrap();
        clock.connect_before_paint(clone!(
            #[strong]
            marks,
            move |_| marks.frame_start.set(marks.frame_start.get().or(Some(Instant::now())))
        ));
        clock.connect_after_paint(clone!(
            #[strong]
            marks,
            move |_| marks.frame_end.set(Some(Instant::now()))
        ));
        Self { widget, marks, longest_hold: Cell::new(0.0), spent: Cell::default() }
    }

    /// `work` returns whether it had anything to do.
    fn hold(&self, work: impl FnOnce() -> bool) -> Option<f64> {
        let (cpu, mut was_busy) = (thread_cpu(), false);
        let time = milliseconds(|| was_busy = work());
        self.longest_hold.set(self.longest_hold.get().max(time));
        if was_busy {
            self.spent.update(|spent| Spent { cpu: spent.cpu + thread_cpu() - cpu, held: spent.held + time });
        }
        was_busy.then_some(time)
    }

    /// Runs the main loop until `is_done`. It sleeps between turns, so that waiting is not counted
    /// as holding the loop.
    pub fn until(&self, is_done: impl Fn() -> bool) {
        let (context, start) = (glib::MainContext::default(), Instant::now());
        while !is_done() {
            assert!(start.elapsed() < Duration::from_secs(120), "the window never got there");
            if self.hold(|| context.iteration(false)).is_none() {
                std::thread::sleep(Duration::from_micros(500));
            }
        }
    }

    pub fn rest(&self, milliseconds: u64) {
        let end = Instant::now() + Duration::from_millis(milliseconds);
        self.until(|| Instant::now() > end);
    }

    pub fn until_painted(&self, is_done: impl Fn() -> bool) {
        self.until(|| self.marks.frame_end.get().is_some() && is_done());
    }

    /// From `change` to the end of the frame after which `is_done`. The one thing left out is GTK's
    /// wait for the first tick of its 60 Hz clock, in which nothing is rendered.
    pub fn time(&self, change: impl FnOnce(), is_done: impl Fn() -> bool) -> f64 {
        self.marks.frame_start.take();
        self.marks.frame_end.take();
        let changing = self.hold(|| {
            change();
            true
        });
        while self.marks.frame_end.get().is_none() || !is_done() {
            self.marks.frame_end.take();
            self.until_painted(|| true);
        }
        changing.unwrap_or_default()
            + (self.marks.frame_end.get().unwrap() - self.marks.frame_start.get().unwrap()).as_secs_f64() * 1e3
    }

    /// Sends real input, and lets the window take it in.
    pub fn input(&self, commands: &str) {
        let mut xdotool = Command::new("xdotool").args(commands.split_whitespace()).spawn().unwrap();
        let thread = std::thread::spawn(move || xdotool.wait().unwrap());
        self.until(|| thread.is_finished());
        self.rest(40);
    }

    /// Has `input` sent, and waits for the end of the frame that shows it.
    pub fn show_motion(&self, input: impl FnOnce()) {
        self.marks.input.take();
        input();
        self.until(|| self.marks.input.get().is_some_and(|input| self.marks.frame_end.get() > Some(input)));
    }

    /// From the arrival of one real pointer motion to the end of the frame that shows it.
    pub fn time_motion(&self, to: (f64, f64)) -> f64 {
        self.time_sharp_motion(to, || true)
    }

    /// The same, to the end of the frame after which `is_done`.
    pub fn time_sharp_motion(&self, (x, y): (f64, f64), is_done: impl Fn() -> bool) -> f64 {
        // It waits first, so that starting the program does not compete with the frame.
        let commands = format!("sleep 0.01 mousemove {x:.0} {y:.0} sleep 0.02");
        let mut xdotool = Command::new("xdotool").args(commands.split(' ')).spawn().unwrap();
        self.show_motion(|| {});
        self.until(is_done);
        xdotool.wait().unwrap();
        (self.marks.frame_end.get().unwrap() - self.marks.input.get().unwrap()).as_secs_f64() * 1e3
    }
}
