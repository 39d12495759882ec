//! The other rasterizers. Each builds its paths and its buffer beforehand, and times only a frame.

use easel::kurbo::{self, PathEl, Shape as _};
use easel::{BezPath, Color, Geometry, Mode, Scene, cairo};

pub const WIDTH: u16 = 1920;
pub const HEIGHT: u16 = 1080;

pub trait Renderer {
    fn frame(&mut self);
    /// Red, green and blue of each pixel of the last frame.
    fn picture(&mut self) -> Vec<[u8; 3]>;
}

struct Item {
    path: BezPath,
    colour: Color,
    /// `None` for a fill.
    width: Option<f64>,
}

fn items(scene: &Scene) -> Vec<Item> {
    let item = |shape: &easel::Shape| {
        let path = match &shape.geometry {
            Geometry::Line { from, to } => kurbo::Line::new(*from, *to).to_path(0.1),
            Geometry::Bezier(p) => kurbo::CubicBez::new(p[0], p[1], p[2], p[3]).to_path(0.1),
            Geometry::Ellipse { center, radii } => {
                kurbo::Ellipse::new(*center, *radii, 0.0).path_elements(0.1).chain([PathEl::ClosePath]).collect()
            }
            Geometry::Polygon(p) => [PathEl::MoveTo(p[0])]
                .into_iter()
                .chain(p[1..].iter().copied().map(PathEl::LineTo))
                .chain([PathEl::ClosePath])
                .collect(),
            other => panic!("the scenes have no {other:?}"),
        };
        Item {
            path,
            colour: shape.style.stroke.or(shape.style.fill).unwrap(),
            width: shape.style.stroke.map(|_| shape.style.width),
        }
    };
    scene.ids().map(|id| item(scene.shape(id).unwrap())).collect()
}

pub fn all(scene: &Scene) -> Vec<(&'static str, Box<dyn Renderer>)> {
    let smooth = scene.page().mode == Mode::Smooth;
    vec![
        ("Cairo", Box::new(Cairo::new(items(scene), smooth))),
        ("tiny-skia", Box::new(TinySkia::new(items(scene), smooth))),
        ("vello_cpu", Box::new(Vello::new(items(scene), smooth, 0))),
        ("vello_cpu, 2 workers", Box::new(Vello::new(items(scene), smooth, 2))),
    ]
}

pub fn picture_of(surface: &mut cairo::ImageSurface) -> Vec<[u8; 3]> {
    surface.data().unwrap().chunks(4).map(|pixel| [pixel[2], pixel[1], pixel[0]]).collect()
}

pub fn picture_from_rgba(bytes: &[u8]) -> Vec<[u8; 3]> {
    bytes.chunks(4).map(|pixel| [pixel[0], pixel[1], pixel[2]]).collect()
}

struct Cairo {
    surface: cairo::ImageSurface,
    items: Vec<(cairo::Path, Item)>,
    smooth: bool,
}

impl Cairo {
    fn new(items: Vec<Item>, smooth: bool) -> Self {
        let surface = cairo::ImageSurface::create(cairo::Format::ARgb32, WIDTH.into(), HEIGHT.into()).unwrap();
        let cr = cairo::Context::new(&surface).unwrap();
        let build = |item: Item| {
            cr.new_path();
            item.path.iter().for_each(|element| match element {
                PathEl::MoveTo(p) => cr.move_to(p.x, p.y),
                PathEl::LineTo(p) => cr.line_to(p.x, p.y),
                PathEl::CurveTo(a, b, p) => cr.curve_to(a.x, a.y, b.x, b.y, p.x, p.y),
                _ => cr.close_path(),
            });
            (cr.copy_path().unwrap(), item)
        };
        Self { items: items.into_iter().map(build).collect(), surface, smooth }
    }
}

impl Renderer for Cairo {
    fn frame(&mut self) {
        let cr = cairo::Context::new(&self.surface).unwrap();
        cr.set_source_rgb(1.0, 1.0, 1.0);
        cr.paint().unwrap();
        cr.set_antialias(if self.smooth { cairo::Antialias::Default } else { cairo::Antialias::None });
        cr.set_fill_rule(cairo::FillRule::EvenOdd);
        for (path, Item { colour, width, .. }) in &self.items {
            let [r, g, b, a] = [colour.r, colour.g, colour.b, colour.a].map(|channel| f64::from(channel) / 255.0);
            cr.set_source_rgba(r, g, b, a);
            cr.append_path(path);
            cr.set_line_width(width.unwrap_or(1.0));
            if width.is_some() { cr.stroke() } else { cr.fill() }.unwrap();
        }
    }

    fn picture(&mut self) -> Vec<[u8; 3]> {
        picture_of(&mut self.surface)
    }
}

struct TinySkia {
    pixmap: tiny_skia::Pixmap,
    items: Vec<(tiny_skia::Path, Item)>,
    smooth: bool,
}

impl TinySkia {
    fn new(items: Vec<Item>, smooth: bool) -> Self {
        let build = |item: Item| {
            let mut path = tiny_skia::PathBuilder::new();
            item.path.iter().for_each(|element| match element {
                PathEl::MoveTo(p) => path.move_to(p.x as f32, p.y as f32),
                PathEl::LineTo(p) => path.line_to(p.x as f32, p.y as f32),
                PathEl::CurveTo(a, b, p) => {
                    path.cubic_to(a.x as f32, a.y as f32, b.x as f32, b.y as f32, p.x as f32, p.y as f32)
                }
                _ => path.close(),
            });
            Some((path.finish()?, item))
        };
        Self {
            pixmap: tiny_skia::Pixmap::new(WIDTH.into(), HEIGHT.into()).unwrap(),
            items: items.into_iter().filter_map(build).collect(),
            smooth,
        }
    }
}

impl Renderer for TinySkia {
    fn frame(&mut self) {
        self.pixmap.fill(tiny_skia::Color::WHITE);
        let (mut paint, unmoved) =
            (tiny_skia::Paint { anti_alias: self.smooth, ..Default::default() }, tiny_skia::Transform::identity());
        for (path, Item { colour, width, .. }) in &self.items {
            paint.set_color_rgba8(colour.r, colour.g, colour.b, colour.a);
            // A width of 0 asks for its own hairline, which is its fastest way.
            match width.map(|width| if self.smooth { width as f32 } else { 0.0 }) {
                Some(width) => self.pixmap.stroke_path(
                    path,
                    &paint,
                    &tiny_skia::Stroke { width, ..Default::default() },
                    unmoved,
                    None,
                ),
                None => self.pixmap.fill_path(path, &paint, tiny_skia::FillRule::EvenOdd, unmoved, None),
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
    items: Vec<Item>,
    smooth: bool,
}

impl Vello {
    fn new(items: Vec<Item>, smooth: bool, num_threads: u16) -> Self {
        let context = vello_cpu::RenderContext::new_with(
            WIDTH,
            HEIGHT,
            vello_cpu::RenderSettings { num_threads, ..Default::default() },
        );
        Self { context, resources: Default::default(), pixmap: vello_cpu::Pixmap::new(WIDTH, HEIGHT), items, smooth }
    }
}

impl Renderer for Vello {
    fn frame(&mut self) {
        use vello_cpu::color::{AlphaColor, Srgb};
        let context = &mut self.context;
        context.reset();
        context.set_aliasing_threshold((!self.smooth).then_some(128));
        context.set_fill_rule(vello_cpu::peniko::Fill::EvenOdd);
        context.set_paint(AlphaColor::<Srgb>::WHITE);
        context.fill_rect(&kurbo::Rect::new(0.0, 0.0, WIDTH.into(), HEIGHT.into()));
        for Item { path, colour, width } in &self.items {
            context.set_paint(AlphaColor::<Srgb>::from_rgba8(colour.r, colour.g, colour.b, colour.a));
            if let Some(width) = width {
                context
                    .set_stroke(kurbo::Stroke::new(*width).with_caps(kurbo::Cap::Butt).with_join(kurbo::Join::Miter));
                context.stroke_path(path);
            } else {
                context.fill_path(path);
            }
        }
        context.flush();
        context.render(&mut self.pixmap, &mut self.resources);
    }

    fn picture(&mut self) -> Vec<[u8; 3]> {
        picture_from_rgba(self.pixmap.data_as_u8_slice())
    }
}
