//! What only a Wayland compositor shows: fractional scales, and several screens.

mod app;
mod host;

#[path = "../../engine/random_scene.rs"]
mod random_scene;

use crate::screen::PATIENCE;
use crate::*;
use std::process::Command;
use std::time::{Duration, Instant};

const SCALES: [f64; 5] = [1.0, 1.25, 4.0 / 3.0, 1.5, 2.0];
/// The compositor paints the cursor into screenshots.
const MOUSE_ASIDE: &str = "mouse 9000 9000, mouse forget";

fn newer_gtk(program: &str) -> Command {
    let mut command = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/build-aux/newer-gtk"));
    command.arg(program);
    command
}

#[track_caller]
fn run(program: &str, arguments: &[&str]) -> Vec<u8> {
    let output = newer_gtk(program).args(arguments).output().unwrap();
    assert!(output.status.success(), "{program} {arguments:?}: {output:?}");
    output.stdout
}

/// Has the first screen at a scale, until it is dropped.
struct Scaled;

impl Scaled {
    fn to(scale: f64) -> Self {
        run("swaymsg", &[&format!("output HEADLESS-1 scale {scale}")]);
        Self
    }
}

impl Drop for Scaled {
    fn drop(&mut self) {
        std::mem::forget(Self::to(1.0));
    }
}

fn screenshot(screen: &str) -> Bitmap {
    Bitmap::decode(&run("grim", &["-o", screen, "-l", "0", "-"])).unwrap()
}

/// Waits for `difference` to find none, while the main loop runs.
#[track_caller]
fn until_equal(what: &str, mut difference: impl FnMut() -> Option<String>) {
    let deadline = Instant::now() + PATIENCE;
    while let Some(found) = difference() {
        assert!(Instant::now() < deadline, "{what}: {found}");
        let next = Instant::now() + Duration::from_millis(50);
        until("the next look", || Instant::now() > next);
    }
}

/// Compares `area` of the screen with the same pixels of `picture`, whose corner is at `corner` there.
fn difference(screen: &Bitmap, area: Rect, picture: &Bitmap, corner: Point) -> Option<String> {
    assert!(area.area() > 100_000.0, "{area:?} is too little to compare");
    for y in area.y0 as u32..area.y1 as u32 {
        for x in area.x0 as u32..area.x1 as u32 {
            let found = screen.pixel(x, y);
            let expected = picture.pixel((f64::from(x) - corner.x) as u32, (f64::from(y) - corner.y) as u32);
            let errors = [found.r.abs_diff(expected.r), found.g.abs_diff(expected.g), found.b.abs_diff(expected.b)];
            if errors.iter().any(|&error| error > 1) {
                return Some(format!("the screen has {found} at {x}, {y}, and the picture {expected}"));
            }
        }
    }
    None
}

/// Every kind of shape, over a hatch of fine lines that shows any resampling, on a tint that shows seams.
fn busy_scene() -> Scene {
    let mut scene = Scene::new(Page::new(2600.0, 1800.0).with_background(Color::rgb(40, 90, 140))).unwrap();
    let pen = Style::stroked(Color::rgb(250, 240, 200), 0.7);
    for step in 0..200 {
        let x = f64::from(step) * 23.0;
        scene.add(Shape::line((x, 0.0), (x - 1800.0, 1800.0)).with_style(pen.clone())).unwrap();
    }
    let rng = &mut fastrand::Rng::with_seed(12);
    for _ in 0..300 {
        let place = Affine::translate((rng.f64() * 2300.0, rng.f64() * 1500.0));
        scene.add(random_scene::shape(rng).transformed(place)).unwrap();
    }
    scene
}

#[gtk::test]
fn a_touch_that_the_compositor_takes_away_draws_nothing() {
    let stage = Stage::new([]);
    stage.canvas.set_tool(Tool::Brush);
    stage.input("touch down 1 100 100; touch move 1 200 100; touch cancel");
    assert_eq!(stage.shapes().len(), 0);
    stage.input("touch down 1 100 100; touch move 1 200 100; touch up 1");
    assert_eq!(stage.shapes().len(), 1);
}

#[gtk::test]
fn a_mouse_that_lies_still_is_reported_after_a_new_layout() {
    let stage = Stage::new([]);
    let reported = std::rc::Rc::new(std::cell::Cell::new(Point::ORIGIN));
    let last = reported.clone();
    stage.canvas.connect_pointer_moved(move |_, at| last.set(at));
    stage.input("mouse 600 400");
    stage.canvas.set_zoom(2.0);
    stage.canvas.queue_resize();
    let under = stage.canvas.to_scene((600.0, 400.0));
    until("the new place", || reported.get().distance(under) < 1.0);
}
