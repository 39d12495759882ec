//! Dragging a small shape over heavy drawings, with real input. It prints a name and a number a line.

use crate::interaction::take_hold;
use crate::report::median;
use crate::window::Window;
use crate::work::{self, WIDTH};
use crate::{frames, pictures};
use easel::gtk::{self, prelude::*};
use easel::{Canvas, Color, Document, Point, Scene, Shape, Style, Vec2};
use std::path::Path;

const STEPS: u32 = 61;

/// The map as one group, under a blur.
fn blurred() -> Scene {
    let mut scene = work::map();
    let group = scene.group(&scene.ids().collect::<Vec<_>>()).unwrap();
    scene.update(group, |shape| shape.style.set_blur(4.0)).unwrap();
    scene
}

/// The median time of a frame, along a line through the middle of the page.
fn drag_over(window: &Window, mut scene: Scene) -> f64 {
    let (start, step) = (Point::new(780.0, 180.0), Vec2::new(5.0, 2.0));
    let dot = scene.add(Shape::circle(start, 20.0).with_style(Style::filled(Color::BLACK))).unwrap();
    let canvas = Canvas::with_document(&Document::from(scene));
    window.widget.set_child(Some(&canvas));
    window.time(|| canvas.set_zoom(1.0), || canvas.width() == i32::from(WIDTH) && !canvas.rendering());
    let grip = canvas.to_widget(start).round();
    window.input(&take_hold(grip));
    let frame = |index: u32| window.time_sharp_motion((grip + step * f64::from(index)).into(), || !canvas.rendering());
    let time = median((1..=STEPS).map(frame).collect());
    window.input("mouseup 1");
    let moved = canvas.document().scene().bounds(&[dot]).unwrap().center() - start;
    assert_eq!(moved.round(), step * f64::from(STEPS), "the shape was not dragged");
    time
}

pub fn run(art: Option<&Path>) {
    gtk::init().unwrap();
    let window = Window::new(&gtk::DrawingArea::new());
    let mut scenes = vec![("a blank page".to_owned(), work::blank())];
    let made = [("a map", work::map()), ("a photo", pictures::photo().scene), ("a blurred map", blurred())];
    scenes.extend(made.map(|(name, scene)| (name.to_owned(), scene)));
    scenes.extend(art.map(frames::drawings).unwrap_or_default());
    for (name, scene) in scenes {
        println!("{name} {}", drag_over(&window, scene));
    }
}
