//! The widget in a real window, with real input from xdotool. Without a display these fail.

mod batches;
mod clipboard;
mod document;
mod hosts;
mod keyboard;
mod main_loop;
mod pointer_events;
mod properties;
#[path = "../gui/screen.rs"]
mod screen;
mod settings;
mod signals;
mod surroundings;
mod view;

use easel::gtk::{self, glib, prelude::*};
use easel::*;
use main_loop::until;
use std::cell::RefCell;
use std::rc::Rc;
use std::time::{Duration, Instant};

fn idle(milliseconds: u64) {
    let end = Instant::now() + Duration::from_millis(milliseconds);
    until("time to pass", || Instant::now() > end);
}

/// Lets the X server carry out all that has been asked of it, and takes in its answers.
fn catch_up() {
    gtk::gdk::Display::default().unwrap().sync();
    while glib::MainContext::default().iteration(false) {}
}

fn wait_for<T>(future: impl Future<Output = T>) -> T {
    glib::MainContext::default().block_on(future)
}

/// Runs another program while the main loop goes on.
fn beside<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> T {
    let thread = std::thread::spawn(work);
    until("another program", || thread.is_finished());
    thread.join().unwrap()
}

/// A window at the screen's corner, so that the canvas's coordinates are the screen's.
struct Stage {
    window: gtk::Window,
    canvas: Canvas,
}

impl Stage {
    fn new(shapes: impl IntoIterator<Item = Shape>) -> Self {
        let mut scene = Scene::new(Page::new(600.0, 400.0)).unwrap();
        shapes.into_iter().for_each(|shape| _ = scene.add(shape).unwrap());
        let canvas = Canvas::with_document(&Document::from(scene));
        Self::around(&canvas.clone(), canvas)
    }

    fn around(child: &impl IsA<gtk::Widget>, canvas: Canvas) -> Self {
        screen::xdotool("mouseup 1 mousemove 900 900");
        let window =
            gtk::Window::builder().default_width(600).default_height(400).decorated(false).child(child).build();
        window.present();
        until("the window", || window.is_active() && canvas.width() > 0);
        Self { window, canvas }
    }

    /// Sends input, and returns once the canvas has had all of it.
    fn input(&self, commands: &str) {
        // Events arrive in order, so a last key that nothing else uses marks the end.
        let (keys, has_ended) = (
            gtk::EventControllerKey::builder().propagation_phase(gtk::PropagationPhase::Capture).build(),
            Rc::new(RefCell::new(false)),
        );
        keys.connect_key_released(glib::clone!(
            #[strong]
            has_ended,
            move |_, key, _, _| *has_ended.borrow_mut() |= key == gtk::gdk::Key::Pause
        ));
        self.window.add_controller(keys.clone());
        let commands = commands.to_owned();
        beside(move || [&*commands, "key Pause"].map(screen::xdotool));
        until("the input to arrive", || *has_ended.borrow());
        self.window.remove_controller(&keys);
    }

    fn scene(&self) -> Scene {
        self.canvas.document().scene()
    }

    /// Waits until the screen shows `colour` at a point.
    #[track_caller]
    fn shows(&self, (x, y): (u32, u32), colour: Color) {
        until(&format!("{colour} at {x}, {y}"), || {
            idle(30);
            screen::shot().pixel(x, y) == colour
        });
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        self.window.destroy();
    }
}

/// A panic inside a callback would abort every test, so callbacks only record.
#[derive(Clone)]
struct Log<T>(Rc<RefCell<Vec<T>>>);

impl<T> Log<T> {
    fn new() -> Self {
        Self(Rc::default())
    }

    fn recorder(&self) -> impl Fn(T) + use<T> {
        let log = self.0.clone();
        move |item| log.borrow_mut().push(item)
    }

    fn take(&self) -> Vec<T> {
        self.0.take()
    }
}

const RED: Color = Color::rgb(255, 0, 0);

fn block(x: f64, y: f64) -> Shape {
    Shape::rect(x, y, 80.0, 80.0).with_style(Style::filled(RED))
}

fn id(number: u64) -> ShapeId {
    number.into()
}
