//! The main thread's time at 125%, under Wayland and the GL renderer. It prints a name and a number a line.

use crate::board;
use crate::devices::play;
use crate::interaction::polygon_near;
use crate::tiles::Tiles;
use crate::window::{Spent, Window};
use easel::gtk::{self, prelude::*};
use easel::{Canvas, Document, Mode, Point, Rect, Vec2};
use std::path::Path;

const FRAMES: u32 = 96;

fn mouse(at: Point) {
    play(&format!("mouse {} {}", at.x, at.y));
}

/// The mean, so that the few frames in which a new row of tiles arrives are counted.
fn print_mean(name: &str, window: &Window, mut frame: impl FnMut(u32)) {
    window.rest(300);
    window.spent.take();
    for step in 1..=FRAMES {
        frame(step);
    }
    let Spent { cpu, held } = window.spent.take();
    println!("{name}-cpu {}\n{name}-held {}", cpu / f64::from(FRAMES), held / f64::from(FRAMES));
}

pub fn run(file: &Path) {
    gtk::init().unwrap();
    let tiles = Tiles::of_textures(1.25);
    let window = Window::new(&tiles);
    window.until(|| window.widget.surface().is_some_and(|surface| surface.property::<f64>("scale") == 1.25));
    assert!(!window.widget.renderer().unwrap().is::<gtk::gsk::CairoRenderer>(), "there is no GL");
    print_mean("textures", &window, |step| _ = window.time(|| tiles.shift_to((step % 12 * 16) as f32), || true));

    let canvas = Canvas::with_document(&Document::from(board::read(file, Mode::Smooth)));
    let (document, scroller) = (canvas.document(), gtk::ScrolledWindow::builder().child(&canvas).build());
    let page = document.scene().page().rect();
    canvas.zoom_to_fit(Rect::from_center_size(page.center(), (100.0, 100.0)), 1.0);
    window.widget.set_child(Some(&scroller));
    let is_sharp = || !canvas.rendering();
    window.time(|| {}, is_sharp);

    let (dragged, at) = polygon_near(&document.scene(), page.center());
    let (before, grip) = (document.scene().bounds(&[dragged]).unwrap(), canvas.to_widget(at).round());
    window.show_motion(|| mouse(grip));
    play("button down");
    window.show_motion(|| mouse(grip + Vec2::new(20.0, 0.0)));
    print_mean("drag", &window, |step| window.show_motion(|| mouse(grip + Vec2::new(3.0, 2.0) * f64::from(step))));
    play("button up");
    window.rest(2500); // The scroll bars fade out.
    let moved = document.scene().bounds(&[dragged]).unwrap().x0 - before.x0;
    assert_eq!(moved.round(), f64::from(3 * FRAMES), "the shape was not dragged");
    canvas.select(&[]);

    let adjustment = scroller.vadjustment();
    print_mean("scroll", &window, |_| _ = window.time(|| adjustment.set_value(adjustment.value() + 16.0), is_sharp));
}
