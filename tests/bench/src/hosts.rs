//! What a host's calls cost. It prints its figures, a name and a number a line.

use crate::report::{median, milliseconds};
use crate::window::Window;
use easel::gtk::{self, prelude::*};
use easel::link::{Binding, End};
use easel::{Canvas, Document, Font, Geometry, Point, Rect, Scene, Shape, ShapeId, Text};

fn add_box(scene: &mut Scene, number: u32) -> ShapeId {
    let corner = (f64::from(number % 300) * 80.0, f64::from(number / 300) * 50.0);
    scene.add(Shape::new(Geometry::Rect { rect: Rect::from_origin_size(corner, (50.0, 30.0)), radius: 0.0 })).unwrap()
}

/// Labelled boxes, each joined to the next.
fn chain(count: u32) -> (Scene, Vec<ShapeId>) {
    let (mut scene, label) = (Scene::default(), Text::new("box", &Font::default()).unwrap());
    let boxes: Vec<ShapeId> = (0..count).map(|number| add_box(&mut scene, number)).collect();
    for pair in boxes.windows(2) {
        let connector = Geometry::Connector { from: Point::ORIGIN, to: Point::ORIGIN, vertical_first: false };
        let line = scene.add(Shape::new(connector)).unwrap();
        scene.bind(line, End::Start, Some(Binding::to(pair[0]))).unwrap();
        scene.bind(line, End::Finish, Some(Binding::to(pair[1]))).unwrap();
        scene.add_label(pair[0], label.clone()).unwrap();
    }
    (scene, boxes)
}

/// The median time, in microseconds, to move a box that has a label and two connectors.
fn following(count: u32) -> f64 {
    let (mut scene, boxes) = chain(count);
    let step = |turn: usize| {
        let shift = if turn.is_multiple_of(2) { 7.0 } else { -7.0 };
        1e3 * milliseconds(|| scene.translate(&[boxes[50]], (shift, shift)).unwrap())
    };
    median((0..1000).map(step).collect())
}

/// The time of one call, in microseconds, in a batch that moves each shape by a call of its own.
fn call_in_a_batch(document: &Document) -> f64 {
    let ids: Vec<ShapeId> = document.scene().ids().collect();
    let whole = milliseconds(|| {
        document.begin_batch("Move");
        for &id in &ids {
            document.edit("Move", |scene| scene.translate(&[id], (1.0, 0.0))).unwrap();
        }
        document.end_batch();
    });
    1e3 * whole / ids.len() as f64
}

pub fn run() {
    gtk::init().unwrap();
    println!("follow-small {}\nfollow-large {}", following(100), following(100_000));

    let [alone, shown] = [(); 2].map(|()| {
        let mut scene = Scene::default();
        (0..20_000).for_each(|number| _ = add_box(&mut scene, number));
        Document::from(scene)
    });
    let canvas = Canvas::with_document(&shown);
    let window = Window::new(&canvas);
    let (mut alone_times, mut shown_times) = (Vec::new(), Vec::new());
    for _ in 0..15 {
        window.until_painted(|| canvas.width() == 1920 && !canvas.rendering());
        window.rest(100);
        alone_times.push(call_in_a_batch(&alone));
        shown_times.push(call_in_a_batch(&shown));
    }
    println!("call-alone {}\ncall-shown {}", median(alone_times), median(shown_times));
}
