//! Hidden shapes, shapes that the pointer passes through, pins, pictures and tooltips.

use crate::picture::*;
use crate::{random_paint, random_scene};
use easel::formats::{self, Format};
use easel::interaction::Permissions;
use easel::paint::Shadow;
use easel::*;

fn block(x: f64, y: f64, side: f64) -> Shape {
    Shape::rect(x, y, side, side).with_style(Style::filled(Color::BLACK))
}

fn written(scene: &Scene, format: Format) -> Vec<u8> {
    formats::write(scene, format, &Default::default()).unwrap()
}

#[test]
fn a_hidden_shape_is_as_if_it_were_not_there() {
    for seed in 0..6 {
        let (whole, mut rng) = (random_paint::scene(seed, 25), fastrand::Rng::with_seed(seed));
        let all: Vec<ShapeId> = whole.ids().flat_map(|id| whole.members(id).chain([id])).collect();
        let ids = rng.choose_multiple(all, 8);
        let (mut hidden, mut removed) = (whole.clone(), whole.clone());
        hidden.set_visible(&ids, false).unwrap();
        removed.remove(&ids).unwrap();
        assert!(page(&hidden) == page(&removed), "seed {seed}");
        for _ in 0..50 {
            let at = random_scene::point(&mut rng);
            assert_eq!(hidden.shapes_at(at, 3.0), removed.shapes_at(at, 3.0));
        }
        hidden.set_visible(&ids, true).unwrap();
        assert!(hidden == whole && page(&hidden) == page(&whole));
    }
}

#[test]
fn what_is_hidden_is_saved_but_not_exported() {
    let mut scene = Scene::default();
    let secret = scene.add(Shape::text((9.0, 9.0), Text::new("secret", &Font::default()).unwrap())).unwrap();
    scene.set_visible(&[secret], false).unwrap();
    assert!(!String::from_utf8(written(&scene, Format::Svg)).unwrap().contains("secret"));
    assert!(formats::read(&written(&scene, Format::Easel), &Default::default()).unwrap().scene == scene);
}

#[test]
fn the_pointer_passes_through_a_shape_or_a_group() {
    let mut scene = Scene::default();
    let ids = scene.add_all([(); 3].map(|()| block(0.0, 0.0, 10.0))).unwrap();
    let group = scene.group(&ids[2..]).unwrap();
    for id in [ids[1], group] {
        scene.update(id, |shape| shape.set_takes_pointer(false)).unwrap();
    }
    assert_eq!(scene.shapes_at((5.0, 5.0), 0.0), [ids[0]]);
    assert_eq!(scene.shapes_touching(Rect::new(4.0, 4.0, 6.0, 6.0)), [ids[2], ids[1], ids[0]]);
}

#[test]
fn the_shapes_that_touch_an_area_are_those_with_ink_there() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut touching = 0;
    for case in 0..300 {
        let mut shape = random_scene::shape(&mut rng);
        // Gaps between dashes and letters count as touched, and a clear colour has no ink.
        if matches!(shape.geometry, Geometry::Text(_) | Geometry::Image(_)) {
            continue;
        }
        shape.style = Style::stroked(Color::BLACK, 3.0);
        shape.style.fill = rng.bool().then_some(Color::BLACK);
        let scene = scene_of(Mode::Smooth, (1000.0, 1000.0), [shape]);
        let corner = random_scene::point(&mut rng).round().to_vec2();
        let area = Rect::new(2.0, 2.0, 120.0, 90.0) + Vec2::new(corner.x.abs(), corner.y.abs());
        let has_ink = |area: Rect| !ink(&scene.render_bitmap(area, 1.0).unwrap()).is_empty();
        let is_found = !scene.shapes_touching(area).is_empty();
        assert!(if is_found { has_ink(area.inflate(1.0, 1.0)) } else { !has_ink(area.inset(-1.0)) }, "case {case}");
        touching += u32::from(is_found);
    }
    assert!((20..200).contains(&touching), "{touching}");
}

/// A marker with a shadow and a label above it, around the origin.
fn marker(scene: &mut Scene) -> ShapeId {
    let mut style = Style::stroked(Color::BLACK, 3.0).with_fill(Color::rgb(200, 0, 0));
    style.set_shadow(Some(Shadow::new((3.0, 3.0), 2.0, Color::BLACK)));
    let group = scene.add_group().unwrap();
    scene.add_to_group(group, Shape::circle((0.0, 0.0), 9.0).with_style(style)).unwrap();
    scene.add_to_group(group, Shape::text((5.0, -30.0), Text::new("Oslo", &Font::default()).unwrap())).unwrap();
    group
}

#[test]
fn a_pinned_shape_has_the_same_pixels_at_every_zoom() {
    let mut plain = Scene::new(Page::new(4000.0, 4000.0)).unwrap();
    let mut pinned = plain.clone();
    let id = marker(&mut plain);
    // On the border of two tiles, at each of the zooms.
    plain.set_position(id, (2048.0, 2048.0)).unwrap();
    marker(&mut pinned);
    pinned.set_pin(id, Some(Point::ORIGIN)).unwrap();
    pinned.set_position(id, (2048.0, 2048.0)).unwrap();

    let around = |scene: &Scene, zoom: f64| {
        let area = Rect::from_center_size((2048.0, 2048.0), (160.0 / zoom, 160.0 / zoom));
        scene.render_bitmap(area, zoom).unwrap()
    };
    for zoom in [0.125, 1.0, 8.0, 128.0] {
        let (mean, far_off) = difference(&around(&pinned, zoom), &around(&plain, 1.0), 2);
        assert!(mean < 0.01 && far_off == 0.0, "{mean} and {far_off} at {zoom}");
    }

    // Output that has no zoom shows it at 100%, even where its pin is not in the picture.
    let beside = Rect::new(2052.0, 2000.0, 2100.0, 2100.0);
    let vector = |scene: &Scene| {
        let mut surface = cairo::ImageSurface::create(cairo::Format::ARgb32, 48, 100).unwrap();
        let context = cairo::Context::new(&surface).unwrap();
        context.translate(-beside.x0, -beside.y0);
        formats::paint(scene, beside, &context).unwrap();
        drop(context);
        surface.data().unwrap().to_vec()
    };
    assert!(vector(&pinned) == vector(&plain));
    for scene in [&mut pinned, &mut plain] {
        scene.set_page(scene.page().with_mode(Mode::Pixel)).unwrap();
    }
    assert!(pinned.render_bitmap(beside, 4.0).unwrap() == plain.render_bitmap(beside, 4.0).unwrap());
}

#[test]
fn a_pin_too_far_from_its_shape_is_refused() {
    let mut scene = Scene::default();
    let id = scene.add(block(0.0, 0.0, 10.0)).unwrap();
    assert_eq!(scene.set_pin(id, Some((1e6, 0.0).into())).unwrap_err().kind(), ErrorKind::Limit);
    assert!(scene.set_pin(id, Some((f64::NAN, 0.0).into())).is_err());
}

#[test]
fn a_picture_is_replaced_in_its_place() {
    // Two pixels with no alpha, and a byte of padding that the last row may go without.
    let old = Bitmap::from_rows(1, 2, 4, false, &[255, 0, 0, 99, 0, 255, 0]).unwrap();
    assert_eq!(old.rgba(), [255, 0, 0, 255, 0, 255, 0, 255]);
    assert!(Bitmap::from_rows(2, 2, 7, true, &[0; 16]).is_err() && Bitmap::from_rows(2, 2, 8, true, &[0; 15]).is_err());

    let mut shape = Shape::image((0.0, 0.0), old).transformed(Affine::scale(20.0));
    shape.set_port("top", Some((0.5, 0.0).into()));
    shape.set_picture(Bitmap::from_rgba(8, 4, [0, 0, 255, 255].repeat(32)).unwrap()).unwrap();
    let scene = scene_of(Mode::Smooth, (50.0, 50.0), [shape]);
    assert_eq!(scene.bounds(&[1.into()]), Some(Rect::new(0.0, 0.0, 20.0, 40.0)));
    assert_eq!(scene.port_position(1.into(), "top"), Some((10.0, 0.0).into()));
    assert_eq!(page(&scene).pixel(10, 30), Color::rgb(0, 0, 255));
}

#[test]
fn markup_cursors_and_permissions_are_saved() {
    let mut shape = block(0.0, 0.0, 10.0);
    assert!(shape.set_tooltip_markup("<b>open").is_err() && shape.tooltip().is_none());
    shape.set_tooltip_markup("<b>a</b> &amp; b").unwrap();
    shape.set_cursor(Some("pointer"));
    shape.set_permissions(Permissions::MOVE | Permissions::DELETE);
    shape.set_takes_pointer(false);
    shape.set_pin(Some((5.0, 5.0).into()));
    let scene = scene_of(Mode::Smooth, (50.0, 50.0), [shape.clone()]);
    let opened = formats::read(&written(&scene, Format::Easel), &Default::default()).unwrap().scene;
    assert!(opened == scene && shape.tooltip() == Some("a & b"));

    shape.set_tooltip(Some("<b>"));
    assert_eq!(shape.tooltip_markup(), None);
}
