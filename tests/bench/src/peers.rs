//! The other rasterizers. Each builds its paths and its buffer beforehand, and times only a frame.

use crate::work::{self, HEIGHT, Item, WIDTH, Way};
use easel::kurbo::{self, PathEl};
use easel::paint::{Gradient, GradientKind, Paint};
use easel::{Color, FillRule, Join, Mode, Scene, cairo};
use vello_cpu::color::{AlphaColor, Srgb};
use vello_cpu::peniko;

pub type Named = (&'static str, Box<dyn Renderer>);

pub trait Renderer {
    fn frame(&mut self);
    /// Red, green and blue of each pixel of the last frame.
    fn picture(&mut self) -> Vec<[u8; 3]>;
}

/// Those that can draw `scene`, Cairo first.
pub fn all(scene: &Scene) -> Vec<Named> {
    let (items, smooth) = (work::items(scene), scene.page().mode == Mode::Smooth);
    let mut peers: Vec<Named> = vec![("Cairo", Box::new(Cairo::of_paths(&items, smooth)))];
    if items.iter().all(|item| matches!(item.paint, Paint::Color(_))) {
        peers.push(("tiny-skia", Box::new(TinySkia::new(&items, smooth))));
    }
    for (name, workers) in [("vello_cpu", 0), ("vello_cpu, 1 worker", 1), ("vello_cpu, 2 workers", 2)] {
        peers.push((name, Box::new(Vello::new(&items, smooth, workers))));
    }
    peers
}

pub fn new_surface() -> cairo::ImageSurface {
    cairo::ImageSurface::create(cairo::Format::ARgb32, WIDTH.into(), HEIGHT.into()).unwrap()
}

pub fn picture_of(surface: &mut cairo::ImageSurface) -> Vec<[u8; 3]> {
    surface.data().unwrap().chunks(4).map(|pixel| [pixel[2], pixel[1], pixel[0]]).collect()
}

pub fn picture_from_rgba(bytes: &[u8]) -> Vec<[u8; 3]> {
    bytes.chunks(4).map(|pixel| [pixel[0], pixel[1], pixel[2]]).collect()
}

/// Paints a white page, and then whatever its function does.
pub struct Cairo {
    surface: cairo::ImageSurface,
    paint: Box<dyn Fn(&cairo::Context)>,
}

impl Cairo {
    pub fn new(paint: impl Fn(&cairo::Context) + 'static) -> Self {
        Self { surface: new_surface(), paint: Box::new(paint) }
    }

    fn of_paths(items: &[Item], smooth: bool) -> Self {
        let cr = cairo::Context::new(new_surface()).unwrap();
        let build = |item: &Item| {
            cr.new_path();
            for element in item.path.iter() {
                match element {
                    PathEl::MoveTo(p) => cr.move_to(p.x, p.y),
                    PathEl::LineTo(p) => cr.line_to(p.x, p.y),
                    PathEl::QuadTo(control, p) => {
                        let c = kurbo::QuadBez::new(cr.current_point().unwrap().into(), control, p).raise();
                        cr.curve_to(c.p1.x, c.p1.y, c.p2.x, c.p2.y, p.x, p.y);
                    }
                    PathEl::CurveTo(a, b, p) => cr.curve_to(a.x, a.y, b.x, b.y, p.x, p.y),
                    PathEl::ClosePath => cr.close_path(),
                }
            }
            (cr.copy_path().unwrap(), cairo_source(&item.paint), item.way)
        };
        let built: Vec<_> = items.iter().map(build).collect();
        Self::new(move |cr| {
            cr.set_antialias(if smooth { cairo::Antialias::Default } else { cairo::Antialias::None });
            for (path, source, way) in &built {
                cr.set_source(source).unwrap();
                cr.append_path(path);
                match *way {
                    Way::Fill(rule) => {
                        let is_even_odd = rule == FillRule::EvenOdd;
                        cr.set_fill_rule(if is_even_odd { cairo::FillRule::EvenOdd } else { cairo::FillRule::Winding });
                        cr.fill().unwrap();
                    }
                    Way::Stroke { width, join } => {
                        cr.set_line_width(width);
                        cr.set_line_join(if join == Join::Bevel {
                            cairo::LineJoin::Bevel
                        } else {
                            cairo::LineJoin::Miter
                        });
                        cr.stroke().unwrap();
                    }
                }
            }
        })
    }
}

pub fn to_unit(color: Color) -> [f64; 4] {
    [color.r, color.g, color.b, color.a].map(|channel| f64::from(channel) / 255.0)
}

fn cairo_source(paint: &Paint) -> cairo::Pattern {
    let gradient = match paint {
        Paint::Color(color) => {
            let [r, g, b, a] = to_unit(*color);
            return (*cairo::SolidPattern::from_rgba(r, g, b, a)).clone();
        }
        Paint::Gradient(gradient) => gradient,
        _ => panic!("the scenes have no patterns"),
    };
    let source: cairo::Gradient = match gradient.kind() {
        GradientKind::Linear { from, to } => (*cairo::LinearGradient::new(from.x, from.y, to.x, to.y)).clone(),
        GradientKind::Radial { center: c, radius, .. } => {
            (*cairo::RadialGradient::new(c.x, c.y, 0.0, c.x, c.y, radius)).clone()
        }
        other => panic!("the scenes have no {other:?}"),
    };
    for stop in gradient.stops() {
        let [r, g, b, a] = to_unit(stop.color);
        source.add_color_stop_rgba(stop.offset, r, g, b, a);
    }
    (*source).clone()
}

impl Renderer for Cairo {
    fn frame(&mut self) {
        let cr = cairo::Context::new(&self.surface).unwrap();
        cr.set_source_rgb(1.0, 1.0, 1.0);
        cr.paint().unwrap();
        (self.paint)(&cr);
    }

    fn picture(&mut self) -> Vec<[u8; 3]> {
        picture_of(&mut self.surface)
    }
}

struct TinySkia {
    pixmap: tiny_skia::Pixmap,
    items: Vec<(tiny_skia::Path, Color, Way)>,
    smooth: bool,
}

impl TinySkia {
    fn new(items: &[Item], smooth: bool) -> Self {
        let build = |item: &Item| {
            let Paint::Color(color) = item.paint else { return None };
            let mut path = tiny_skia::PathBuilder::new();
            item.path.iter().for_each(|element| match element {
                PathEl::MoveTo(p) => path.move_to(p.x as f32, p.y as f32),
                PathEl::LineTo(p) => path.line_to(p.x as f32, p.y as f32),
                PathEl::CurveTo(a, b, p) => {
                    path.cubic_to(a.x as f32, a.y as f32, b.x as f32, b.y as f32, p.x as f32, p.y as f32)
                }
                PathEl::QuadTo(a, p) => path.quad_to(a.x as f32, a.y as f32, p.x as f32, p.y as f32),
                PathEl::ClosePath => path.close(),
            });
            Some((path.finish()?, color, item.way))
        };
        Self {
            pixmap: tiny_skia::Pixmap::new(WIDTH.into(), HEIGHT.into()).unwrap(),
            items: items.iter().filter_map(build).collect(),
            smooth,
        }
    }
}

impl Renderer for TinySkia {
    fn frame(&mut self) {
        self.pixmap.fill(tiny_skia::Color::WHITE);
        let (mut paint, unmoved) =
            (tiny_skia::Paint { anti_alias: self.smooth, ..Default::default() }, tiny_skia::Transform::identity());
        for (path, color, way) in &self.items {
            paint.set_color_rgba8(color.r, color.g, color.b, color.a);
            match *way {
                Way::Stroke { width, join } => {
                    // A width of 0 asks for its own hairline, which is its fastest way.
                    let width = if self.smooth { width as f32 } else { 0.0 };
                    let line_join =
                        if join == Join::Bevel { tiny_skia::LineJoin::Bevel } else { tiny_skia::LineJoin::Miter };
                    let stroke = tiny_skia::Stroke { width, line_join, ..Default::default() };
                    self.pixmap.stroke_path(path, &paint, &stroke, unmoved, None);
                }
                Way::Fill(FillRule::EvenOdd) => {
                    self.pixmap.fill_path(path, &paint, tiny_skia::FillRule::EvenOdd, unmoved, None)
                }
                Way::Fill(_) => self.pixmap.fill_path(path, &paint, tiny_skia::FillRule::Winding, unmoved, None),
            }
        }
    }

    fn picture(&mut self) -> Vec<[u8; 3]> {
        picture_from_rgba(self.pixmap.data())
    }
}

struct Vello {
    context: vello_cpu::RenderContext,
    resources: vello_cpu::Resources,
    pixmap: vello_cpu::Pixmap,
    items: Vec<(Item, vello_cpu::PaintType)>,
    smooth: bool,
}

fn vello_color(color: Color) -> AlphaColor<Srgb> {
    AlphaColor::from_rgba8(color.r, color.g, color.b, color.a)
}

fn vello_gradient(gradient: &Gradient) -> peniko::Gradient {
    let stops: Vec<_> = gradient.stops().iter().map(|stop| (stop.offset as f32, vello_color(stop.color))).collect();
    match gradient.kind() {
        GradientKind::Linear { from, to } => peniko::Gradient::new_linear(from, to).with_stops(&stops[..]),
        GradientKind::Radial { center, radius, .. } => {
            peniko::Gradient::new_radial(center, radius as f32).with_stops(&stops[..])
        }
        other => panic!("the scenes have no {other:?}"),
    }
}

impl Vello {
    fn new(items: &[Item], smooth: bool, num_threads: u16) -> Self {
        let context = vello_cpu::RenderContext::new_with(
            WIDTH,
            HEIGHT,
            vello_cpu::RenderSettings { num_threads, ..Default::default() },
        );
        let paint = |item: &Item| match &item.paint {
            Paint::Color(color) => vello_color(*color).into(),
            Paint::Gradient(gradient) => vello_gradient(gradient).into(),
            _ => panic!("the scenes have no patterns"),
        };
        let items = items.iter().map(|item| (item.clone(), paint(item))).collect();
        Self { context, resources: Default::default(), pixmap: vello_cpu::Pixmap::new(WIDTH, HEIGHT), items, smooth }
    }
}

impl Renderer for Vello {
    fn frame(&mut self) {
        let context = &mut self.context;
        context.reset();
        context.set_aliasing_threshold((!self.smooth).then_some(128));
        context.set_paint(AlphaColor::<Srgb>::WHITE);
        context.fill_rect(&kurbo::Rect::new(0.0, 0.0, WIDTH.into(), HEIGHT.into()));
        for (Item { path, way, .. }, paint) in &self.items {
            context.set_paint(paint.clone());
            match *way {
                Way::Stroke { width, join } => {
                    let join = if join == Join::Bevel { kurbo::Join::Bevel } else { kurbo::Join::Miter };
                    context.set_stroke(kurbo::Stroke::new(width).with_caps(kurbo::Cap::Butt).with_join(join));
                    context.stroke_path(path);
                }
                Way::Fill(rule) => {
                    context.set_fill_rule(if rule == FillRule::EvenOdd {
                        peniko::Fill::EvenOdd
                    } else {
                        peniko::Fill::NonZero
                    });
                    context.fill_path(path);
                }
            }
        }
        context.flush();
        context.render(&mut self.pixmap, &mut self.resources);
    }

    fn picture(&mut self) -> Vec<[u8; 3]> {
        picture_from_rgba(self.pixmap.data_as_u8_slice())
    }
}
