//! Scenes that change in every frame, on a canvas and in a `GtkDrawingArea`. It prints a name and a number a line.

use crate::frames::check_against_cairo;
use crate::peers::to_unit;
use crate::pictures::{self, FONT, FONT_SIZE};
use crate::random::Random;
use crate::report::median;
use crate::window::Window;
use crate::work::{self, HEIGHT, WIDTH};
use easel::gtk::{self, pango, prelude::*};
use easel::{Canvas, Color, Document, Font, Geometry, Point, Rect, Scene, Shape, ShapeId, Style, Text, Vec2, cairo};
use std::cell::Cell;
use std::f64::consts::TAU;
use std::rc::Rc;

const ROUNDS: usize = 5;
const FRAMES: u32 = 20;
const RADIUS: f64 = 5.0;
const MARKER: Color = Color::rgb(200, 40, 30);
/// From a marker's centre to its label's corner.
const BESIDE: Vec2 = Vec2::new(8.0, -7.0);

/// One picture for each moment, made in the two ways.
struct Show {
    scene: Scene,
    change: Box<dyn Fn(&mut Scene, u32) -> easel::Result<()>>,
    draw: Rc<dyn Fn(&cairo::Context, u32)>,
}

#[derive(Clone, Copy)]
struct Marker {
    start: Point,
    velocity: Vec2,
}

impl Marker {
    fn at(self, moment: u32) -> Point {
        self.start + self.velocity * f64::from(moment)
    }
}

/// Markers with labels, over a picture that fills the window.
fn markers(count: usize, labels_change: bool) -> Show {
    let mut random = Random::new(5);
    let mut marker = || Marker {
        start: Point::new(
            random.between(40.0, f64::from(WIDTH) - 80.0),
            random.between(40.0, f64::from(HEIGHT) - 40.0),
        ),
        velocity: Vec2::from_angle(random.between(0.0, TAU)) * 0.37,
    };
    let markers: Rc<[Marker]> = (0..count).map(|_| marker()).collect();
    let label = move |index: usize, moment: u32| match labels_change {
        true => format!("{index}: {:.1} km", index as f64 * 1.7 + f64::from(moment) * 0.3),
        false => format!("Boat {index}"),
    };
    let ((bitmap, surface), font) = (pictures::picture(WIDTH.into(), HEIGHT.into()), Font::new(FONT, FONT_SIZE));

    let mut scene = work::scene_of([Shape::image(Point::ORIGIN, bitmap)]);
    let dot = Shape::circle(Point::ORIGIN, RADIUS).with_style(Style::stroked(Color::WHITE, 1.0).with_fill(MARKER));
    let mut add = |index: usize| {
        let text = Shape::text(Point::ORIGIN, Text::new(&label(index, 0), &font).unwrap());
        (scene.add(dot.clone()).unwrap(), scene.add(text).unwrap())
    };
    let ids: Vec<(ShapeId, ShapeId)> = (0..count).map(&mut add).collect();
    let moving = markers.clone();
    let change = move |scene: &mut Scene, moment: u32| {
        for (index, &(_, id)) in ids.iter().enumerate().filter(|_| labels_change) {
            let text = Text::new(&label(index, moment), &font)?;
            scene.update(id, |shape| shape.geometry = Geometry::Text(text))?;
        }
        let places = ids.iter().zip(moving.iter().map(|marker| marker.at(moment)));
        scene.set_positions(places.flat_map(|(&(dot, text), at)| [(dot, at), (text, at + BESIDE)]))
    };

    // The peer keeps a layout for each label, so one that stays is shaped only once.
    let context = pango::prelude::FontMapExt::create_context(&pangocairo::FontMap::default());
    let mut description = pango::FontDescription::from_string(FONT);
    description.set_absolute_size(FONT_SIZE * f64::from(pango::SCALE));
    context.set_font_description(&description);
    pangocairo::functions::context_set_font_options(&context, Some(&pictures::font_options()));
    context.set_round_glyph_positions(false);
    let layouts: Vec<pango::Layout> = (0..count).map(|_| pango::Layout::new(&context)).collect();
    layouts.iter().enumerate().for_each(|(index, layout)| layout.set_text(&label(index, 0)));
    let draw = move |cr: &cairo::Context, moment: u32| {
        cr.set_source_surface(&surface, 0.0, 0.0).unwrap();
        cr.paint().unwrap();
        cr.set_line_width(1.0);
        for (index, (marker, layout)) in markers.iter().zip(&layouts).enumerate() {
            let at = marker.at(moment);
            cr.new_path();
            cr.arc(at.x, at.y, RADIUS, 0.0, TAU);
            set_color(cr, MARKER);
            cr.fill_preserve().unwrap();
            set_color(cr, Color::WHITE);
            cr.stroke().unwrap();
            if labels_change {
                layout.set_text(&label(index, moment));
            }
            set_color(cr, Color::BLACK);
            cr.move_to(at.x + BESIDE.x, at.y + BESIDE.y);
            pangocairo::functions::show_layout(cr, layout);
        }
    };
    Show { scene, change: Box::new(change), draw: Rc::new(draw) }
}

fn set_color(cr: &cairo::Context, color: Color) {
    let [r, g, b, _] = to_unit(color);
    cr.set_source_rgb(r, g, b);
}

/// A heat map of 50,000 cells on whole pixels, which is what Cairo fills fastest.
fn cells() -> Show {
    const COUNT: u32 = 50_000;
    let place =
        |index: u32| Rect::from_origin_size((f64::from(index % 250 * 7), f64::from(index / 250 * 5)), (7.0, 5.0));
    let color = |index: u32, moment: u32| {
        let heat = (index % 250 + 2 * (index / 250) + 9 * moment) as u8;
        Color::rgb(heat, 80, 255 - heat)
    };
    let cell =
        |index| Shape::new(Geometry::Rect { rect: place(index), radius: 0.0 }).with_style(Style::filled(Color::WHITE));
    let scene = work::scene_of((0..COUNT).map(cell));
    let ids: Vec<ShapeId> = scene.ids().collect();
    let change = move |scene: &mut Scene, moment| {
        scene.set_fills(ids.iter().zip(0..).map(|(&id, index)| (id, color(index, moment))))
    };
    let draw = move |cr: &cairo::Context, moment| {
        for index in 0..COUNT {
            let rect = place(index);
            set_color(cr, color(index, moment));
            cr.rectangle(rect.x0, rect.y0, rect.width(), rect.height());
            cr.fill().unwrap();
        }
    };
    Show { scene, change: Box::new(change), draw: Rc::new(draw) }
}

fn process_cpu() -> f64 {
    let time = rustix::time::clock_gettime(rustix::time::ClockId::ProcessCPUTime);
    time.tv_sec as f64 * 1e3 + time.tv_nsec as f64 / 1e6
}

/// What one frame costs, in milliseconds.
struct Cost {
    cpu: f64,
    /// From the change to the end of the frame that shows all of it.
    time: f64,
}

/// `frame` shows a moment whole, and returns how long that took.
fn cost(window: &Window, child: &impl IsA<gtk::Widget>, first: u32, frame: impl Fn(u32) -> f64) -> Cost {
    window.widget.set_child(Some(child));
    frame(first);
    frame(first + 1);
    let start = process_cpu();
    let times: Vec<f64> = (first + 2..first + 2 + FRAMES).map(frame).collect();
    Cost { cpu: (process_cpu() - start) / f64::from(FRAMES), time: median(times) }
}

pub fn run(name: &str) {
    gtk::init().unwrap();
    let Show { mut scene, change, draw } = match name {
        "live-200" => markers(200, true),
        "live-2000" => markers(2000, false),
        _ => cells(),
    };
    change(&mut scene, 0).unwrap();
    let paint = draw.clone();
    check_against_cairo(name, &scene, move |cr| paint(cr, 0));

    let (document, area, now) = (Document::from(scene), gtk::DrawingArea::new(), Rc::new(Cell::new(0)));
    let (canvas, shown) = (Canvas::with_document(&document), now.clone());
    area.set_draw_func(move |_, cr, _, _| draw(cr, shown.get()));
    // What GTK itself spends on a frame of the whole window.
    let empty = gtk::DrawingArea::new();
    empty.set_draw_func(|_, _, _, _| {});
    let window = Window::new(&canvas);
    window.until_painted(|| canvas.width() == i32::from(WIDTH));
    canvas.set_zoom(1.0);
    let on_canvas = |moment: u32| {
        window.time(|| document.untracked(|scene| change(scene, moment)).unwrap(), || !canvas.rendering())
    };
    let in_area = |moment: u32| {
        now.set(moment);
        window.time(|| area.queue_draw(), || true)
    };

    // In turns, so that a slow spell of the machine falls on both alike.
    let (mut ours, mut theirs, mut bare) = (Vec::new(), Vec::new(), Vec::new());
    for first in (1..).step_by(FRAMES as usize + 2).take(ROUNDS) {
        ours.push(cost(&window, &canvas, first, on_canvas));
        theirs.push(cost(&window, &area, first, in_area));
        bare.push(cost(&window, &empty, first, |_| window.time(|| empty.queue_draw(), || true)));
    }
    for (who, costs) in [("easel", ours), ("peer", theirs), ("empty", bare)] {
        println!("{who}-cpu {}", median(costs.iter().map(|cost| cost.cpu).collect()));
        println!("{who}-time {}", median(costs.iter().map(|cost| cost.time).collect()));
    }
}
