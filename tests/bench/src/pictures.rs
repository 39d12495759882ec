//! Scenes of pictures and of text, each with the same in Cairo.

use crate::peers::Cairo;
use crate::work::{self, HEIGHT, WIDTH};
use easel::kurbo::Affine;
use easel::{Bitmap, Font, Point, Scene, Shape, Text, cairo};

pub const FONT: &str = "DejaVu Sans";
pub const FONT_SIZE: f64 = 11.0;

pub struct Pair {
    pub scene: Scene,
    pub cairo: Cairo,
}

/// An opaque picture with broad tones and fine detail, for each of the two.
pub fn picture(width: u32, height: u32) -> (Bitmap, cairo::ImageSurface) {
    let (mut rgba, mut pixels) = (Vec::new(), Vec::new());
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (f64::from(x), f64::from(y)))) {
        let waves = [x / 190.0 + y / 310.0, y / 57.0 + (x / 140.0).sin(), x / 7.0 - y / 9.0];
        let [r, g, b] = waves.map(|angle| (170.0 + 80.0 * angle.sin()) as u8);
        rgba.extend([r, g, b, 255]);
        pixels.extend(u32::from_be_bytes([255, r, g, b]).to_ne_bytes());
    }
    let (columns, rows) = (width as i32, height as i32);
    let surface = cairo::ImageSurface::create_for_data(pixels, cairo::Format::Rgb24, columns, rows, 4 * columns);
    (Bitmap::from_rgba(width, height, rgba).unwrap(), surface.unwrap())
}

fn scaled_picture(width: u32, height: u32) -> Pair {
    let ((bitmap, surface), scale) = (picture(width, height), f64::from(WIDTH) / f64::from(width));
    Pair {
        scene: work::scene_of([Shape::image(Point::ORIGIN, bitmap).transformed(Affine::scale(scale))]),
        cairo: Cairo::new(move |cr| {
            cr.scale(scale, scale);
            cr.set_source_surface(&surface, 0.0, 0.0).unwrap();
            // Its default filter is better, and many times slower.
            cr.source().set_filter(cairo::Filter::Bilinear);
            cr.paint().unwrap();
        }),
    }
}

pub fn photo() -> Pair {
    scaled_picture(4000, 3000)
}

pub fn screenshot() -> Pair {
    scaled_picture(WIDTH.into(), HEIGHT.into())
}

/// As Easel sets text: in grey, fitted to the rows of pixels, and with its true widths.
pub fn font_options() -> cairo::FontOptions {
    let mut options = cairo::FontOptions::new().unwrap();
    options.set_antialias(cairo::Antialias::Gray);
    options.set_hint_style(cairo::HintStyle::Slight);
    options.set_hint_metrics(cairo::HintMetrics::Off);
    options
}

/// 3,000 texts of 11 pixels. Cairo gets their glyphs already shaped and placed, as Easel's are.
pub fn labels() -> Pair {
    let spot = |i: u32| (Point::new(f64::from(i % 30) * 64.0, f64::from(i / 30) * 10.7), format!("Node {i}"));
    let (spots, font): (Vec<_>, _) = ((0..3000).map(spot).collect(), Font::new(FONT, FONT_SIZE));
    let scene = work::scene_of(spots.iter().map(|(at, text)| Shape::text(*at, Text::new(text, &font).unwrap())));

    let face = cairo::FontFace::toy_create(FONT, cairo::FontSlant::Normal, cairo::FontWeight::Normal).unwrap();
    let size = cairo::Matrix::new(FONT_SIZE, 0.0, 0.0, FONT_SIZE, 0.0, 0.0);
    let font = cairo::ScaledFont::new(&face, &size, &cairo::Matrix::identity(), &font_options()).unwrap();
    let ascent = font.extents().ascent();
    let runs: Vec<_> =
        spots.iter().map(|(at, text)| font.text_to_glyphs(at.x, at.y + ascent, text).unwrap().0).collect();
    let cairo = Cairo::new(move |cr| {
        cr.set_source_rgb(0.0, 0.0, 0.0);
        cr.set_scaled_font(&font);
        runs.iter().for_each(|run| cr.show_glyphs(run).unwrap());
    });
    Pair { scene, cairo }
}
