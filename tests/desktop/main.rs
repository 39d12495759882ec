//! The widget with a pen, a touch screen and a touchpad, under X11 and Wayland. Modules named `x11` and
//! `wayland` are for that alone. `make test-desktops` runs these.

mod devices;
mod dropping;
#[path = "../widget/main_loop.rs"]
mod main_loop;
mod pen;
#[path = "../gui/screen.rs"]
mod screen;
mod touch;
mod touchpad;
mod wayland;

use devices::play;
use easel::gtk::{self, prelude::*};
use easel::*;
use main_loop::until;
use std::process::Child;

const RED: Color = Color::rgb(255, 0, 0);

fn is_wayland() -> bool {
    gtk::gdk::Display::default().unwrap().backend().is_wayland()
}

/// Another program, which is ended when this is dropped.
struct Running(Child);

impl Running {
    fn end(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.end();
    }
}

/// A window that fills the screen. Its canvas shows the scene's origin at the corner, at its own size.
struct Stage {
    window: gtk::Window,
    canvas: Canvas,
}

impl Stage {
    /// In a scrolled window with room to scroll, whose own gestures must not take the input.
    fn new(shapes: impl IntoIterator<Item = Shape>) -> Self {
        let mut scene = Scene::new(Page::new(4000.0, 4000.0)).unwrap();
        for shape in shapes {
            scene.add(shape).unwrap();
        }
        let canvas = Canvas::with_document(&Document::from(scene));
        Self::around(&gtk::ScrolledWindow::builder().child(&canvas).build(), &canvas)
    }

    fn around(child: &impl IsA<gtk::Widget>, canvas: &Canvas) -> Self {
        Self::inside(gtk::Window::builder().decorated(false).child(child).build(), canvas)
    }

    fn inside(window: gtk::Window, canvas: &Canvas) -> Self {
        play("mouse forget, mouse 700 500");
        window.set_default_size(1024, 768);
        window.present();
        until("the window", || window.is_active() && canvas.width() > 0);
        let stage = Self { window, canvas: canvas.clone() };
        stage.next_frame();
        stage
    }

    /// Takes in all events so far. GTK keeps motion back until the next frame.
    fn next_frame(&self) {
        self.canvas.display().sync();
        let clock = self.window.frame_clock().unwrap();
        for _ in 0..2 {
            let frame = clock.frame_counter();
            self.window.queue_draw();
            until("a frame", || clock.frame_counter() > frame);
        }
    }

    /// As [`play`], with a frame at each semicolon and at the end.
    fn input(&self, commands: &str) -> &Self {
        for within_a_frame in commands.split(';') {
            play(within_a_frame);
            self.next_frame();
        }
        self
    }

    fn scene(&self) -> Scene {
        self.canvas.document().scene()
    }

    fn shapes(&self) -> Vec<Shape> {
        let scene = self.scene();
        scene.ids().map(|id| scene.shape(id).unwrap().clone()).collect()
    }

    fn is_inked(&self, at: (f64, f64)) -> bool {
        self.scene().render_bitmap(Rect::from_origin_size(at, (1.0, 1.0)), 1.0).unwrap().pixel(0, 0) != Color::WHITE
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        self.window.destroy();
        self.canvas.display().sync();
    }
}

fn block(x: f64, y: f64) -> Shape {
    Shape::rect(x, y, 100.0, 100.0).with_style(Style::filled(RED))
}

/// X11 carries a place as a share of the screen, and so not exactly.
#[track_caller]
fn assert_near(found: impl Into<Point>, expected: (f64, f64)) {
    let found = found.into();
    assert!(found.distance(expected.into()) < 1.0, "{found:?} is not {expected:?}");
}
