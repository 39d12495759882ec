//! Our SVG and PDF, as other programs draw them.

use crate::picture::*;
use crate::{random_paint, random_scene};
use easel::formats::{self, ReadOptions, WriteOptions};
use easel::paint::{Paint, Sampling, WidthMode};
use easel::*;
use std::path::Path;
use std::process::Command;

/// Renderers soften edges differently, and place glyphs and sample pictures differently too.
const FAR: u8 = 96;
const MOST_FAR_OFF: f64 = 0.004;
const MOST_MEAN_ERROR: f64 = 1.5;

/// Runs a program that `make test` installs, and returns what it prints.
pub fn output_of(program: &str, arguments: &[&str], file: &Path) -> Vec<u8> {
    let arguments =
        arguments.iter().map(|&argument| if argument == "FILE" { file.as_os_str() } else { argument.as_ref() });
    let output = Command::new(program).args(arguments).output().unwrap_or_else(|error| panic!("{program}: {error}"));
    assert!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

fn exported(scene: &Scene, name: &str, then: impl FnOnce(&Path) -> Vec<u8>) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    formats::save(scene, folder.path().join(name), &WriteOptions::default()).unwrap();
    then(&folder.path().join(name))
}

/// What viewers may differ about is left out: cones, strokes in screen pixels, crisp edges and sampling.
fn embellish(rng: &mut fastrand::Rng, shape: &mut Shape) {
    let plain = shape.geometry.clone();
    random_paint::embellish(rng, shape);
    // librsvg 2.54 mismeasures stretched text, and so misplaces its anchors and spans.
    let [a, b, c, d, ..] = shape.transform.as_coeffs();
    if (a - d).abs() + (b + c).abs() > 1e-9 {
        shape.geometry = plain;
    }
    let style = &mut shape.style;
    if let Some(Paint::Gradient(_)) = style.fill_paint() {
        style.set_fill_paint(Some(random_paint::gradient(rng, false).into()));
    }
    if let Some(Paint::Gradient(_)) = style.stroke_paint() {
        style.set_stroke_paint(Some(random_paint::gradient(rng, false).into()));
    }
    if style.width_mode() == WidthMode::Screen {
        style.set_width_mode(WidthMode::Scene);
    }
    style.set_crisp(false);
    style.set_sampling(Sampling::Smooth);
}

fn check(name: &str, draw: impl Fn(&Path) -> Bitmap) {
    for seed in 0..12 {
        let scene =
            if seed < 6 { random_scene::scene(seed, 40) } else { random_paint::scene_with(seed, 30, embellish) };
        let ours = scene.render_bitmap(scene.page().rect(), 3.0).unwrap();
        exported(&scene, name, |file| {
            let (mean, far) = difference(&ours, &draw(file), FAR);
            println!("seed {seed}: mean error {mean:.3}, {far:.5} far off");
            assert!(mean < MOST_MEAN_ERROR && far < MOST_FAR_OFF);
            Vec::new()
        });
    }
}

#[test]
fn librsvg_shows_our_svg_as_we_do() {
    check("a.svg", |file| Bitmap::decode(&output_of("rsvg-convert", &["--zoom", "3", "FILE"], file)).unwrap());
}

#[test]
fn poppler_shows_our_pdf_as_we_do() {
    check("a.pdf", |file| Bitmap::decode(&output_of("pdftoppm", &["-png", "-r", "288", "FILE"], file)).unwrap());
}

#[test]
fn our_svg_comes_back_looking_the_same() {
    check("a.svg", |file| {
        let scene = formats::open(file, &ReadOptions::default()).unwrap().scene;
        assert_eq!(
            scene.layers().iter().map(|layer| layer.name.as_str()).collect::<Vec<_>>(),
            ["Layer 1", "Upper <b>&\" 层"]
        );
        scene.render_bitmap(scene.page().rect(), 3.0).unwrap()
    });
}

#[test]
fn text_survives_as_text() {
    let content = "<b>&\" 画\n]]> second";
    let scene = scene_of(
        Mode::Smooth,
        (400.0, 100.0),
        [Shape::text((10.0, 10.0), Text::new(content, &Font::default()).unwrap())],
    );
    let from_pdf =
        String::from_utf8(exported(&scene, "a.pdf", |file| output_of("pdftotext", &["FILE", "-"], file))).unwrap();
    assert!(from_pdf.contains("<b>&\"") && from_pdf.contains('画'), "{from_pdf}");

    let svg = exported(&scene, "a.svg", |file| std::fs::read(file).unwrap());
    let back = formats::read(&svg, &ReadOptions::default()).unwrap().scene;
    assert!(
        matches!(&back.shape(back.ids().next().unwrap()).unwrap().geometry, Geometry::Text(text) if text.content() == content)
    );
}

#[test]
fn shapes_are_exported_as_their_own_elements() {
    let stretched =
        Shape::circle((9.0, 9.0), 5.0).transformed(Affine::rotate(1.0) * Affine::scale_non_uniform(2.0, 1.0));
    let shapes = [
        Shape::line((0.0, 0.0), (5.0, 5.0)),
        Shape::rect(1.0, 1.0, 5.0, 5.0),
        Shape::circle((9.0, 9.0), 5.0),
        stretched,
    ];
    let mut scene = scene_of(Mode::Smooth, (40.0, 40.0), shapes);
    scene.update_layer(scene.layers()[0].id(), |layer| (layer.visible, layer.locked) = (false, true)).unwrap();
    let svg = String::from_utf8(exported(&scene, "a.svg", |file| std::fs::read(file).unwrap())).unwrap();
    let xml = usvg::roxmltree::Document::parse(&svg).unwrap();
    let tags: Vec<&str> =
        xml.descendants().filter(|node| node.is_element()).map(|node| node.tag_name().name()).collect();
    assert_eq!(tags, ["svg", "rect", "g", "line", "rect", "circle", "ellipse"]);

    let back = formats::read(svg.as_bytes(), &ReadOptions::default()).unwrap().scene;
    assert_eq!((back.len(), back.layers(), back.page()), (4, &[back.layers()[0].clone()][..], scene.page()));
    assert!(!back.layers()[0].visible && back.layers()[0].locked);
}

#[test]
fn text_of_an_extreme_size_is_exported_and_spoils_no_font() {
    let label = |size: f64| Shape::text((0.0, 0.0), Text::new("H", &Font::new("Serif", size)).unwrap());
    let before = page(&scene_of(Mode::Smooth, (40.0, 40.0), [label(30.0)]));
    let squashed = label(30.0).transformed(Affine::scale_non_uniform(1e4, 1e-9));
    for (shape, scale) in [(label(10_000.0), 9.0), (label(30.0), 9_000.0), (label(1e-9), 1.0), (squashed, 1.0)] {
        let mut options = WriteOptions::default();
        options.scale = scale;
        formats::write(&scene_of(Mode::Smooth, (9_000.0, 9_000.0), [shape]), formats::Format::Pdf, &options).unwrap();
    }
    let scene = scene_of(Mode::Smooth, (40.0, 40.0), [label(30.0)]);
    assert!(!ink(&before).is_empty() && page(&scene) == before);
    assert!(exported(&scene, "a.pdf", |file| output_of("pdftotext", &["FILE", "-"], file)).starts_with(b"H"));
}

#[test]
fn the_poster_keeps_its_paints_and_its_text_in_svg_and_pdf() {
    let poster = Path::new(env!("CARGO_MANIFEST_DIR")).join("data/samples/poster.easel");
    let scene = formats::open(poster, &ReadOptions::default()).unwrap().scene;
    let words =
        String::from_utf8(exported(&scene, "a.pdf", |file| output_of("pdftotext", &["FILE", "-"], file))).unwrap();
    assert!(["Easel", "Gradients", "real text", "justified"].iter().all(|word| words.contains(word)), "{words}");
    let pdf = exported(&scene, "a.pdf", |file| std::fs::read(file).unwrap());
    for real in ["/ShadingType 2", "/ShadingType 3", "/PatternType 1", "/BM /Multiply"] {
        assert!(pdf.windows(real.len()).any(|bytes| bytes == real.as_bytes()), "no {real}");
    }

    let back = formats::read(&exported(&scene, "a.svg", |file| std::fs::read(file).unwrap()), &ReadOptions::default())
        .unwrap();
    assert_eq!(back.warnings, [""; 0]);
    assert!(difference(&page(&scene), &page(&back.scene), FAR).1 < 0.001);
    let native = |scene: &Scene| {
        String::from_utf8(formats::write(scene, formats::Format::Easel, &Default::default()).unwrap()).unwrap()
    };
    let (before, after) = (native(&scene), native(&back.scene));
    for kept in [
        "linear",
        "radial",
        "pattern",
        "nearest",
        "multiply",
        "shadow",
        "luminance",
        "stroke_behind",
        "crisp",
        "screen",
        "underline",
        "dash_offset",
    ] {
        let count = |file: &str| file.matches(&format!("\"{kept}\"")).count();
        assert!(count(&before) > 0 && count(&after) == count(&before), "{kept}");
    }
}
