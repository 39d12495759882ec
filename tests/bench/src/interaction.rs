//! The real widget in a real window. Each function prints its figures, a name and a number a line.

use crate::board;
use crate::report::{median, milliseconds};
use crate::tiles::Tiles;
use crate::window::Window;
use easel::gtk::{self, glib, prelude::*};
use easel::{Canvas, Document, Geometry, Mode, Page, Point, Rect, Scene, ShapeId, Tool, Vec2};
use std::path::Path;
use std::time::Instant;

fn print_median(name: &str, runs: usize, step: impl FnMut(usize) -> f64) {
    println!("{name} {}", median((0..runs).map(step).collect()));
}

fn from_proc(file: &str, read: impl Fn(&str) -> Option<f64>) -> f64 {
    read(&std::fs::read_to_string(format!("/proc/self/{file}")).unwrap()).unwrap()
}

/// Presses at `grip`, and goes past the desktop's drag threshold and back.
pub fn take_hold(grip: Point) -> String {
    let Point { x, y } = grip;
    format!("mousemove {x} {y} sleep 0.05 mousedown 1 mousemove {} {y} sleep 0.05 mousemove {x} {y}", x + 20.0)
}

/// The same steps as `qgraphicsview.cpp`, and then those that only Easel is held to.
pub fn board(file: &Path) {
    gtk::init().unwrap();
    let ((scene, adding), start) = (board::read_timed(file, Mode::Smooth), Instant::now());
    let canvas = Canvas::with_document(&Document::from(scene));
    let (document, scroller) = (canvas.document(), gtk::ScrolledWindow::builder().child(&canvas).build());
    let page = document.scene().page().rect();
    let centre = Rect::from_center_size(page.center(), (100.0, 100.0));
    canvas.zoom_to_fit(centre, 1.0);
    let window = Window::new(&scroller);
    let is_sharp = || !canvas.rendering();
    window.until_painted(|| canvas.width() == 1920 && is_sharp());
    println!("load {}", adding + start.elapsed().as_secs_f64() * 1e3);
    window.rest(300);

    let dragged = polygon_near(&document.scene(), page.center());
    let (before, grip) = (document.scene().bounds(&[dragged.0]).unwrap(), canvas.to_widget(dragged.1).round());
    window.input(&take_hold(grip));
    print_median("drag", 61, |step| window.time_motion((grip + Vec2::new(3.0, 2.0) * (step + 1) as f64).into()));
    window.input("mouseup 1");
    assert_eq!(
        (document.scene().bounds(&[dragged.0]).unwrap().x0 - before.x0).round(),
        183.0,
        "the shape was not dragged"
    );
    canvas.select(&[]);

    let held = |name: &str| {
        window.rest(100);
        println!("hold-{name} {}", window.longest_hold.take());
    };
    window.rest(1500); // The scroll bars fade out.
    window.longest_hold.take();
    print_median("pan", 61, |_| {
        window.time(|| scroller.vadjustment().set_value(scroller.vadjustment().value() + 16.0), is_sharp)
    });
    held("pan");
    print_median("zoom", 21, |_| window.time(|| canvas.set_zoom(canvas.zoom() * 1.01), is_sharp));
    held("zoom");
    print_median("fit", 3, |step| {
        window
            .time(|| canvas.zoom_to_fit(page.with_size(page.size() + (step as f64, step as f64).into()), 1.0), is_sharp)
    });
    held("fit");
    println!(
        "memory {}",
        from_proc("status", |status| status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse().ok()) / 1024.0
    );

    window.time(|| canvas.activate_action("selection.select-all", None).unwrap(), is_sharp);
    held("select-all");
    if document.scene().len() <= 100_000 {
        drag_all(&canvas, &window);
    }
    drag_many(&canvas, &window, &held);

    window.rest(2500);
    let ticks = || {
        from_proc("stat", |stat| {
            Some(
                stat.rsplit(") ")
                    .next()?
                    .split(' ')
                    .skip(11)
                    .take(2)
                    .filter_map(|ticks| ticks.parse::<f64>().ok())
                    .sum(),
            )
        })
    };
    let (clock, main_loop) = (canvas.frame_clock().unwrap(), glib::MainLoop::new(None, false));
    let (frames, spent) = (clock.frame_counter(), ticks());
    glib::timeout_add_seconds_local_once(
        2,
        glib::clone!(
            #[strong]
            main_loop,
            move || main_loop.quit()
        ),
    );
    main_loop.run();
    println!("idle-frames {}\nidle-cpu {}", clock.frame_counter() - frames, (ticks() - spent) * 10.0);

    single_edits(&document, page);
    std::process::exit(0); // Tearing the scene down is not measured.
}

/// A filled shape, and a point at which it is the frontmost with room to spare.
pub fn polygon_near(scene: &Scene, near: Point) -> (ShapeId, Point) {
    let candidates = scene.shapes_in(Rect::from_center_size(near, (400.0, 400.0))).into_iter();
    let mut polygons = candidates
        .filter(|&id| matches!(scene.shape(id).unwrap().geometry, Geometry::Polygon(_)))
        .map(|id| (id, scene.bounds(&[id]).unwrap().center()));
    polygons.find(|&(id, at)| scene.shape_at(at, 8.0) == Some(id)).unwrap()
}

/// Everything is selected and in view.
fn drag_all(canvas: &Canvas, window: &Window) {
    let (is_sharp, grip) = (|| !canvas.rendering(), Point::new(960.0, 540.0));
    window.input(&take_hold(grip));
    window.until(is_sharp);
    print_median("drag-all", 21, |step| {
        window.time_sharp_motion((grip + Vec2::new(4.0, 3.0) * (step + 1) as f64).into(), is_sharp)
    });
    window.longest_hold.take();
    window.input("mouseup 1");
    window.until(is_sharp);
    println!("put-down-all {}", window.longest_hold.take());
    assert_eq!(canvas.document().undo_label().as_deref(), Some("Move"), "the shapes were not dragged");
    window.time(|| canvas.document().undo(), is_sharp);
}

fn drag_many(canvas: &Canvas, window: &Window, held: &dyn Fn(&str)) {
    let (scene, is_sharp) = (canvas.document().scene(), || !canvas.rendering());
    let middle = scene.page().rect().center();
    let mut near = scene.shapes_in(Rect::from_center_size(middle, (4000.0, 4000.0)));
    near.sort_by_cached_key(|&id| scene.bounds(&[id]).unwrap().center().distance(middle) as u32);
    near.truncate(10_000);
    // All of them in view, among their neighbours.
    canvas.zoom_to_fit(scene.bounds(&near).unwrap(), 1.0);
    window.time(|| canvas.select(&near), is_sharp);
    let (grip, before) = (canvas.to_widget(middle).round(), scene.bounds(&near).unwrap());
    drop(scene);
    window.longest_hold.take();
    window.input(&take_hold(grip));
    (1..=20).for_each(|step| _ = window.time_motion((grip + Vec2::new(4.0, 3.0) * f64::from(step)).into()));
    window.input("mouseup 1");
    window.until(is_sharp);
    held("drag-10k");
    assert!(
        canvas.selection().len() == 10_000 && canvas.document().scene().bounds(&near).unwrap().x0 > before.x0,
        "the shapes were not dragged"
    );
    window.time(|| canvas.activate_action("history.undo", None).unwrap(), is_sharp);
    held("undo-10k");
    canvas.select(&[]);
}

/// In microseconds, scattered over the whole board so that no cache is warm.
fn single_edits(document: &Document, page: Rect) {
    let scatter = |step: usize, ratio: f64| (step as f64 * ratio).fract();
    let scene = document.scene();
    let ids: Vec<ShapeId> = scene.ids().collect();
    print_median("hit", 2001, |step| {
        1e3 * milliseconds(|| {
            _ = std::hint::black_box(
                scene.shape_at((scatter(step, 0.7549) * page.x1, scatter(step, 0.5698) * page.y1), 0.0),
            )
        })
    });
    drop(scene);
    let victim = |step: usize| [ids[(scatter(step, 0.618_034) * ids.len() as f64) as usize]];
    print_median("edit", 2001, |step| {
        1e3 * milliseconds(|| document.edit("Move", |scene| scene.translate(&victim(step), (3.0, 2.0))).unwrap())
    });
    print_median("undo", 2001, |_| 1e3 * milliseconds(|| document.undo()));
}

/// What needs no board: GTK's own repaint, and the brush.
pub fn plain() {
    gtk::init().unwrap();
    let tiles = Tiles::of_cairo_nodes();
    let window = Window::new(&tiles);
    window.rest(500);
    print_median("repaint", 61, |step| window.time(|| tiles.shift_to((step % 16 * 16) as f32 + 1.0), || true));

    let canvas = Canvas::with_document(&Document::from(Scene::new(Page::new(1920.0, 1080.0)).unwrap()));
    canvas.set_tool(Tool::Brush);
    window.widget.set_child(Some(&canvas));
    window.rest(300);
    // To and fro down the page, with a wobble.
    let at = |step: usize| {
        (
            100.0 + 4.0 * ((step % 800) as f64 - 400.0).abs(),
            60.0 + (step as f64 * 0.09 + 12.0 * (step as f64 * 0.3).sin()).round(),
        )
    };
    let moves =
        |steps: std::ops::Range<usize>| steps.map(at).map(|(x, y)| format!("mousemove {x} {y} ")).collect::<String>();
    window.input(&format!("{} sleep 0.05 mousedown 1 {}", moves(0..1), moves(1..80)));
    print_median("brush-100", 41, |step| window.time_motion(at(80 + step)));
    window.input(&moves(121..9980));
    window.rest(500);
    print_median("brush-10000", 41, |step| window.time_motion(at(9980 + step)));
    window.input("mouseup 1");
    let scene = canvas.document().scene();
    assert!(
        matches!(&scene.shape(scene.ids().next().unwrap()).unwrap().geometry, Geometry::Freehand { points, .. } if points.len() > 10_000)
    );
}

/// The main thread's time for whole brush strokes, with about a thousand samples a second.
pub fn brush_strokes() {
    gtk::init().unwrap();
    let canvas = Canvas::with_document(&Document::from(Scene::new(Page::new(1920.0, 1080.0)).unwrap()));
    canvas.set_tool(Tool::Brush);
    let window = Window::new(&canvas);
    window.rest(300);
    for count in [2_000, 20_000] {
        let at = |step: u32| (100 + 4 * (step % 800).abs_diff(400), 60 + step / 25 + step % 7);
        let moves: Vec<String> = (0..count).map(at).map(|(x, y)| format!("mousemove {x} {y} sleep 0.0005 ")).collect();
        window.input(&format!("{} mousedown 1", moves[0]));
        window.spent.take();
        moves.chunks(2_000).for_each(|moves| window.input(&moves.concat()));
        window.input("mouseup 1");
        println!("{count} {}", window.spent.take().cpu);
        canvas.document().undo();
    }
}
