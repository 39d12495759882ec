//! A drawing written as a script, and run again.

use crate::picture::*;
use crate::random_scene;
use crate::scripts::easel;
use easel::formats::script::{Export, Options, Script};
use easel::*;

/// The export, and the picture that it saves.
fn round_trip(scene: &Scene, y_up: bool) -> (Export, Bitmap) {
    let export = Export::new(scene, "out", y_up).unwrap();
    let script = Script::new(&export.text);
    let run = script.run(script.wanted_options(Options::default()));
    assert_eq!(run.messages, [], "{}", export.text);
    let picture = page(&run.saves[0].1);
    (export, picture)
}

#[test]
fn what_a_script_drew_comes_back_as_the_same_commands() {
    let commands = "resetCanvas 200 160\nsetColor 120 70 30\ndrawPolygon house 40 140 40 70 100 20 DDA\n\
        setColor 250 220 150\nfill house Seed\nsetWidth 3\ndrawCircle \"the sun\" 100 80 18 Bresenham\nsetDash 4 2\n\
        drawEllipse e 10 90 70 120\nrotate e 40 105 25\ndrawCurve c 5 90 30 10 70 95 110 20 B-spline\n\
        drawCube box 150 50 30 10 20 30\ndrawText t 20 20 14 \"say \\\"hi\\\"\\nnow\"\nsaveCanvas out\n";
    let scene = Script::new(commands).run(Options::default()).scene;
    let (export, picture) = round_trip(&scene, false);
    assert_eq!(export.text.split_once('\n').unwrap().1, commands);
    assert_eq!((export.warnings, picture), (vec![], page(&scene)));
}

#[test]
fn the_samples_give_the_same_pixels_whichever_way_y_grows() {
    for name in ["lighthouse", "algorithms", "clipping"] {
        let scene = formats::open(format!("data/samples/{name}.txt"), &Default::default()).unwrap().scene;
        for y_up in [false, true] {
            assert!(round_trip(&scene, y_up).1 == page(&scene), "{name}");
        }
    }
}

fn opaque_shapes(rng: &mut fastrand::Rng) -> Vec<Shape> {
    let opaque = |color: Color| Color { a: 255, ..color };
    let shapes =
        (0..12).map(|_| random_scene::shape(rng)).filter(|shape| !matches!(shape.geometry, Geometry::Image(_)));
    let plain = |mut shape: Shape| {
        shape.style.opacity = 1.0;
        shape.style.stroke = shape.style.stroke.map(opaque);
        shape.style.fill = shape.style.fill.map(opaque);
        shape
    };
    shapes.map(plain).collect()
}

#[test]
fn any_shapes_give_the_same_pixels_in_pixel_mode_even_erased_and_clipped() {
    for seed in 0..25 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut scene = scene_of(Mode::Pixel, (300.0, 300.0), opaque_shapes(rng));
        scene.erase(&random_scene::points(rng, 2..3), 15.0).unwrap();
        let some: Vec<ShapeId> = scene.ids().step_by(3).collect();
        scene.clip(&some, &Clip::rect(Rect::new(60.0, 70.0, 200.0, 180.0), Keep::Outside)).unwrap();
        let (export, picture) = round_trip(&scene, seed % 2 == 0);
        assert!(picture == page(&scene), "seed {seed}");
        assert!(!export.warnings.concat().contains("differ"), "seed {seed}: {:?}", export.warnings);
    }
}

#[test]
fn smooth_shapes_come_close_and_any_difference_is_told() {
    for seed in 0..12 {
        let scene = scene_of(Mode::Smooth, (300.0, 300.0), opaque_shapes(&mut fastrand::Rng::with_seed(seed)));
        let (export, picture) = round_trip(&scene, false);
        let (mean, far) = difference(&picture, &page(&scene), 1);
        assert!(mean < 0.3, "seed {seed}: {mean}");
        assert_eq!(far > 0.0, export.warnings.concat().contains("differ"), "seed {seed}");
    }
}

#[test]
fn what_the_language_cannot_say_is_named_and_nothing_hidden_leaks() {
    let photo = Bitmap::from_rgba(100, 1, (0..100).flat_map(|x| [x, 0, 0, 255]).collect()).unwrap();
    let text = |words: &str, y: f64| Shape::text((10.0, y), Text::new(words, &Font::new("Sans", 20.0)).unwrap());
    let (mut blurred, mut hidden) = (Shape::circle((50.0, 50.0), 9.0), text("hidden", 100.0));
    blurred.style.set_blur(2.0);
    blurred.set_name(Some("moon"));
    hidden.set_visible(false);
    let mut scene = scene_of(
        Mode::Pixel,
        (200.0, 200.0),
        [Shape::image((0.0, 0.0), photo), blurred, hidden, text("a secret", 150.0)],
    );
    scene.erase(&[Point::new(50.0, 162.0), Point::new(150.0, 162.0)], 40.0).unwrap();
    let (export, _) = round_trip(&scene, false);
    assert!(!export.text.contains("hidden") && !export.text.contains("secret"));
    let starts = ["pictures are left out (image1)", "blurs, shadows", "shapes that no command", "pixels that differ"];
    assert_eq!(export.warnings.len(), starts.len(), "{:?}", export.warnings);
    assert!(
        export.warnings.iter().zip(starts).all(|(warning, start)| warning.starts_with(start)),
        "{:?}",
        export.warnings
    );
    assert!(export.warnings[1].ends_with("(moon)"));
}

#[test]
fn any_name_makes_an_id_of_its_own() {
    let names =
        ["a", "a", "a-1", "# no comment", "\"quoted\"", "two\nlines", "exit", "7", "back\\slash x", " ", "// x", "“x"];
    let line = |(index, name): (usize, &&str)| {
        let mut shape = Shape::line((index as f64 * 5.0, 0.0), (index as f64 * 5.0, 9.0));
        shape.set_name(Some(name));
        shape
    };
    let scene = scene_of(Mode::Pixel, (80.0, 10.0), names.iter().enumerate().map(line));
    let (export, picture) = round_trip(&scene, false);
    assert_eq!((export.warnings, picture), (vec![], page(&scene)));
}

#[test]
fn the_command_converts_to_a_script_but_not_over_another() {
    let folder = tempfile::tempdir().unwrap();
    let scene = scene_of(Mode::Pixel, (40.0, 30.0), [Shape::circle((20.5, 11.5), 9.0)]);
    formats::save(&scene, folder.path().join("a.easel"), &Default::default()).unwrap();
    for line in ["convert a.easel a.txt --y-up", "a.txt out", "convert a.easel b.txt"] {
        assert_eq!(easel(&line.split(' ').collect::<Vec<_>>(), folder.path(), ""), (Some(0), String::new()));
    }
    assert_eq!(Bitmap::decode(&std::fs::read(folder.path().join("out/a.bmp")).unwrap()).unwrap(), page(&scene));
    assert_eq!(easel(&["convert", "a.txt", "b.txt"], folder.path(), "").0, Some(1));
}

#[test]
fn only_a_first_line_of_nothing_but_flags_asks_for_options() {
    let wants_y_up = |text: &str| Script::new(text).wanted_options(Options::default()).y_up;
    assert!(wants_y_up("# easel --smooth --y-up\r\nresetCanvas 9 9"));
    assert!(!wants_y_up("# easel --y-up input.txt out") && !wants_y_up("resetCanvas 9 9\n# easel --y-up"));
}
