//! A drawing that goes to SVG and back.

use crate::bitmaps::sample;
use crate::picture::*;
use crate::svg_import::{leaves, read};
use crate::vector_export::output_of;
use crate::{random_paint, random_scene};
use easel::formats::{self, Format, WriteOptions};
use easel::link::{Binding, End};
use easel::*;

fn to_svg(scene: &Scene) -> String {
    String::from_utf8(formats::write(scene, Format::Svg, &WriteOptions::default()).unwrap()).unwrap()
}

fn there_and_back(scene: &Scene) -> Scene {
    let opened = read(to_svg(scene)).unwrap();
    assert_eq!(opened.warnings, [""; 0]);
    opened.scene
}

fn named(scene: &Scene, name: &str) -> ShapeId {
    let ids = scene.ids().flat_map(|id| scene.members(id).chain([id]));
    ids.into_iter().find(|&id| scene.shape(id).unwrap().name() == Some(name)).unwrap()
}

#[test]
fn every_kind_of_shape_comes_back_as_itself_and_looks_the_same() {
    for seed in 0..6 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let shape = |_| {
            let mut shape = random_scene::shape(rng);
            if seed % 2 == 1 {
                shape.style.set_stroke_paint(Some(random_paint::gradient(rng, false).into()));
                random_paint::vary_pen(rng, &mut shape.style);
            }
            shape
        };
        let scene = scene_of(Mode::Smooth, random_scene::SIZE, (0..60).map(shape));
        let back = there_and_back(&scene);
        // A picture that is off the page is not exported.
        let kinds = |scene: &Scene| -> Vec<_> {
            let shapes = leaves(scene).into_iter().filter(|shape| !matches!(shape.geometry, Geometry::Image(_)));
            shapes.map(|shape| (shape.geometry.name(), shape.style.end_arrow, shape.style.line_algorithm)).collect()
        };
        assert_eq!(kinds(&back).len(), kinds(&scene).len());
        assert_eq!(kinds(&back).into_iter().zip(kinds(&scene)).find(|(back, own)| back != own), None, "seed {seed}");
        assert_eq!(back.page(), scene.page());
        let alone = |shape: &Shape| page(&scene_of(Mode::Smooth, random_scene::SIZE, [shape.clone()]));
        let is_picture = |shape: &&Shape| matches!(shape.geometry, Geometry::Image(_));
        for (back, own) in leaves(&back)
            .iter()
            .filter(|own| !is_picture(own))
            .zip(leaves(&scene).iter().filter(|own| !is_picture(own)))
        {
            let (mean, far) = difference(&alone(back), &alone(own), 48);
            assert!(mean < 0.1 && far < 0.001, "seed {seed}: {mean}, {far}\n{own:?}\n{back:?}");
        }
    }
}

#[test]
fn names_tooltips_data_links_and_text_come_back() {
    let mut scene = Scene::new(Page::new(400.0, 300.0).with_dpi(300.0).with_mode(Mode::Pixel)).unwrap();
    let mut source = Shape::rect(10.0, 10.0, 80.0, 40.0).transformed(Affine::rotate(0.1));
    source.set_name(Some("<source> & 'co'"));
    source.set_tooltip(Some("Two\n\"lines\""));
    source.set_data("key's", Some("</svg>\u{1}\u{ffff}"));
    source.set_port("out", Some(Point::new(90.0, 20.0)));
    source.locked = true;
    let mut target = Shape::image((250.0, 150.0), random_scene::bitmap(&mut fastrand::Rng::with_seed(1)));
    target.set_name(Some("target"));
    let mut wire = Shape::line((0.0, 0.0), (1.0, 1.0));
    wire.set_name(Some("wire"));
    let [wire, source, target] = [wire, source, target].map(|shape| scene.add(shape).unwrap());
    scene.bind(wire, End::Start, Some(Binding::to_port(source, "out"))).unwrap();
    scene.bind(wire, End::Finish, Some(Binding::to(target))).unwrap();
    let mut options = text::Options::default();
    (options.direction, options.width) = (text::Direction::RightToLeft, Some(90.0));
    let label = scene
        .add_label(wire, Text::styled("שלום\tabc def ghi jkl\n\nend ", &Font::default(), &options, &[]).unwrap())
        .unwrap();

    let mut back = there_and_back(&scene);
    assert_eq!(back.page(), scene.page());
    let [new_wire, new_source, new_target] = ["wire", "<source> & 'co'", "target"].map(|name| named(&back, name));
    let shape = back.shape(new_source).unwrap();
    assert_eq!(
        (shape.tooltip(), shape.data("key's"), shape.locked),
        (Some("Two\n\"lines\""), Some("</svg>\u{1}\u{ffff}"), true)
    );
    assert!(
        back.port_position(new_source, "out").unwrap().distance(scene.port_position(source, "out").unwrap()) < 1e-3
    );
    assert_eq!(back.shape(new_wire).unwrap().binding(End::Start), Some(&Binding::to_port(new_source, "out")));
    let new_label = back.followers(new_wire).next().unwrap();
    let [old_label, label] = [scene.shape(label), back.shape(new_label)].map(Option::unwrap);
    assert!(label.geometry == old_label.geometry && label.name().is_none());

    let before = back.bounds(&[new_wire]).unwrap();
    back.transform(&[new_target], Affine::translate((0.0, 50.0))).unwrap();
    assert!(back.bounds(&[new_wire]).unwrap().y1 > before.y1 + 40.0);
}

#[test]
fn what_another_program_has_changed_counts_and_not_the_record() {
    let spline = Shape::new(Geometry::BSpline(vec![
        (9.0, 9.0).into(),
        (90.0, 9.0).into(),
        (90.0, 90.0).into(),
        (9.0, 90.0).into(),
    ]));
    let file = to_svg(&scene_of(Mode::Smooth, (100.0, 100.0), [spline]));
    let recoloured = &leaves(&read(file.replace(r##" stroke="#000000""##, r#" stroke="red""#)).unwrap().scene)[0];
    assert!(matches!(recoloured.geometry, Geometry::Path(_)) && recoloured.style.stroke == Some(Color::rgb(255, 0, 0)));
    let moved =
        &leaves(&read(file.replace(r#"<g id="layer1""#, r#"<g id="layer1" transform="scale(2)""#)).unwrap().scene)[0];
    assert!(
        matches!(moved.geometry, Geometry::BSpline(_))
            && (moved.transform, moved.style.width) == (Affine::scale(2.0), 2.0)
    );
}

#[test]
fn tabs_and_direction_look_the_same_in_another_program() {
    let font = Font::new("DejaVu Sans", 20.0);
    let columns = Shape::text((10.0, 10.0), Text::new("a\tbb\tc\nשלום abc!", &font).unwrap());
    let hebrew = read(sample("svg/right-to-left.svg")).unwrap().scene;
    let folder = tempfile::tempdir().unwrap();
    for scene in [scene_of(Mode::Smooth, (300.0, 80.0), [columns]), hebrew] {
        let file = folder.path().join("a.svgz");
        formats::save(&scene, &file, &WriteOptions::default()).unwrap();
        assert!(std::fs::read(&file).unwrap().starts_with(&[0x1f, 0x8b]));
        let theirs = Bitmap::decode(&output_of("rsvg-convert", &["--zoom", "2", "FILE"], &file)).unwrap();
        let far = difference(&scene.render_bitmap(scene.page().rect(), 2.0).unwrap(), &theirs, 128).1;
        assert!(far < 0.002, "{far}");
    }
}
