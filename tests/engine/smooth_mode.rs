use crate::cairo_oracle::{EDGE_LEVELS, EDGE_SHARE, by_cairo};
use crate::picture::*;
use crate::random_scene::{self, OUTLINE_KINDS, SIZE};
use easel::*;
use fastrand::Rng;
use std::f64::consts::{PI, TAU};

#[test]
fn random_scenes_agree_with_cairo() {
    for seed in 0..12 {
        let rng = &mut Rng::with_seed(seed);
        let shape = |kind| {
            random_scene::shape_of_kind(rng, kind)
                .with_style(random_scene::style(rng))
                .transformed(random_scene::transform(rng))
        };
        let shapes: Vec<Shape> = (0..OUTLINE_KINDS).cycle().take(55).map(shape).collect();
        let scale = [1.0, 2.5, 0.5][seed as usize % 3];
        let scene = scene_of(Mode::Smooth, SIZE, shapes.clone());
        let (mean, far) = difference(
            &scene.render_bitmap(scene.page().rect(), scale).unwrap(),
            &by_cairo(&shapes, scale),
            EDGE_LEVELS,
        );
        println!("seed {seed} at {scale}: mean error {mean:.3}, {far:.5} far off");
        assert!(mean < 1.0 && far < EDGE_SHARE);
    }
}

#[test]
fn covered_area_is_the_analytic_area() {
    let rng = &mut Rng::with_seed(7);
    let (solid, c) = (Style::filled(Color::BLACK), Point::ORIGIN);
    for _ in 0..25 {
        let (a, b, width) = (10.0 + rng.f64().powi(3) * 80.0, 10.0 + rng.f64().powi(3) * 80.0, 1.0 + rng.f64() * 7.0);
        let mut round = Style::stroked(Color::BLACK, width);
        round.cap = Cap::Round;
        let pen = Style::stroked(Color::BLACK, width);
        let rect = Rect::new(-a, -b, a, b);
        let arch = BezPath::from_svg(&format!("M{} 0Q0 {} {a} 0Z", -a, 4.0 * b)).unwrap();
        let cases = [
            (Shape::circle(c, a).with_style(solid.clone()), PI * a * a),
            (Shape::ellipse(c, (a, b)).with_style(solid.clone()), PI * a * b),
            (Shape::polygon([(-a, -b), (a, -b), (0.0, b)]).with_style(solid.clone()), 2.0 * a * b),
            (
                Shape::new(Geometry::Rect { rect, radius: 10.0 }).with_style(solid.clone()),
                4.0 * a * b - (4.0 - PI) * 100.0,
            ),
            (Shape::new(Geometry::Path(arch)).with_style(solid.clone()), 8.0 * a * b / 3.0),
            (Shape::circle(c, a).with_style(pen.clone()), TAU * a * width),
            (Shape::new(Geometry::Rect { rect, radius: 0.0 }).with_style(pen.clone()), 4.0 * (a + b) * width),
            (
                Shape::new(Geometry::Arc { center: c, radii: Vec2::splat(a), start: 1.0, sweep: 3.0 }).with_style(pen),
                3.0 * a * width,
            ),
            (Shape::line((-a, 0.0), (a, 0.0)).with_style(round), 2.0 * a * width + PI * width * width / 4.0),
        ];
        // The middle of this page is the corner of four tiles.
        let place = Affine::rotate(rng.f64() * TAU).then_translate(Vec2::new(256.0 + rng.f64(), 256.0 + rng.f64()));
        for (index, (shape, area)) in cases.into_iter().enumerate() {
            let covered = black_area(&page(&scene_of(Mode::Smooth, (512.0, 512.0), [shape.transformed(place)])));
            assert!(
                (covered / area - 1.0).abs() < 0.005,
                "case {index} at {a} × {b}, {width} wide: {covered} is not {area}"
            );
        }
    }
}

#[test]
fn a_partly_covered_pixel_gets_its_exact_share() {
    let picture = page(&scene_of(
        Mode::Smooth,
        (4.0, 4.0),
        [Shape::polygon([(0.0, 0.0), (4.0, 0.0), (0.0, 1.0)]).with_style(Style::filled(Color::BLACK))],
    ));
    assert_eq!([0, 1, 2, 3].map(|x| picture.pixel(x, 0).r), [32, 96, 159, 223]);
}

#[test]
fn colours_blend_source_over_on_a_transparent_page() {
    for mode in [Mode::Smooth, Mode::Pixel] {
        let square = |x, colour| Shape::rect(x, 0.0, 2.0, 1.0).with_style(Style::filled(colour));
        let mut scene = scene_of(
            mode,
            (4.0, 1.0),
            [square(0.0, Color::rgba(255, 0, 0, 128)), square(1.0, Color::rgba(0, 0, 255, 128))],
        );
        scene.set_page(scene.page().with_background(Color::TRANSPARENT)).unwrap();
        let expected = [
            Color::rgba(255, 0, 0, 128),
            Color::rgba(85, 0, 170, 192),
            Color::rgba(0, 0, 255, 128),
            Color::TRANSPARENT,
        ];
        assert_eq!([0, 1, 2, 3].map(|x| page(&scene).pixel(x, 0)), expected, "{mode:?}");
    }
}

#[test]
fn tiles_meet_without_seams() {
    let rng = &mut Rng::with_seed(11);
    let shapes: Vec<Shape> = (0..80).map(|_| random_scene::shape(rng)).collect();
    // The same picture, with the tiles' borders in other places.
    let by = Vec2::new(101.0, 77.0);
    for (mode, levels) in [(Mode::Smooth, 2), (Mode::Pixel, 0)] {
        let moved =
            scene_of(mode, (600.0, 600.0), shapes.iter().map(|shape| shape.clone().transformed(Affine::translate(by))));
        let still = scene_of(mode, SIZE, shapes.clone());
        assert_eq!(
            difference(&page(&still), &moved.render_bitmap(still.page().rect() + by, 1.0).unwrap(), levels).1,
            0.0,
            "{mode:?}"
        );
    }
}

#[test]
fn a_region_is_exactly_that_part_of_the_whole() {
    let rng = &mut Rng::with_seed(13);
    for (mode, scale) in
        [(Mode::Smooth, 1.0), (Mode::Smooth, 2.0), (Mode::Pixel, 1.0), (Mode::Pixel, 4.0), (Mode::Pixel, 0.5)]
    {
        let mut scene = random_scene::scene(rng.u64(..), 60);
        scene.set_page(scene.page().with_mode(mode)).unwrap();
        assert_regions_are_parts_of_the_whole(rng, &scene, scale);
    }
}

#[test]
fn a_group_fades_as_a_whole() {
    let mut scene = scene_of(
        Mode::Smooth,
        (3.0, 1.0),
        [0.0, 1.0].map(|x| Shape::rect(x, 0.0, 2.0, 1.0).with_style(Style::filled(Color::BLACK))),
    );
    let group = scene.group(&scene.ids().collect::<Vec<_>>()).unwrap();
    scene.update(group, |group| group.style.opacity = 0.2).unwrap();
    assert_eq!([0, 1, 2].map(|x| page(&scene).pixel(x, 0).r), [204; 3]);
}

#[test]
fn an_image_is_exact_at_its_own_size_and_averaged_when_small() {
    let checks = Bitmap::from_rgba(
        64,
        64,
        (0..64 * 64).flat_map(|i| if (i + i / 64) % 2 == 0 { [0, 0, 0, 255] } else { [255; 4] }).collect(),
    )
    .unwrap();
    let scene = scene_of(Mode::Smooth, (64.0, 64.0), [Shape::image((0.0, 0.0), checks.clone())]);
    assert_eq!(page(&scene), checks);
    assert!(
        each_pixel(&scene.render_bitmap(scene.page().rect(), 0.125).unwrap())
            .all(|(_, colour)| colour.r.abs_diff(128) <= 1)
    );
}

#[test]
fn pressure_narrows_a_brush_stroke() {
    for mode in [Mode::Smooth, Mode::Pixel] {
        let points = (0..5).map(|i| Point::new(20.0 + 40.0 * f64::from(i), 20.0)).collect();
        let stroke = Shape::new(Geometry::Freehand { points, pressures: vec![1.0, 1.0, 0.2, 0.2, 0.2] })
            .with_style(Style::stroked(Color::BLACK, 20.0));
        let inked = ink(&page(&scene_of(mode, (200.0, 40.0), [stroke])));
        assert_eq!([25, 175].map(|x| inked.iter().filter(|pixel| pixel.0 == x).count()), [20, 4], "{mode:?}");
    }
}

#[test]
fn a_long_text_is_drawn_to_its_end() {
    for mode in [Mode::Smooth, Mode::Pixel] {
        let text = Text::new(&format!("{}\n", "L ".repeat(40)).repeat(20), &Font::new("DejaVu Sans", 14.0)).unwrap();
        assert_eq!(pieces(&ink(&page(&scene_of(mode, (600.0, 400.0), [Shape::text((2.0, 2.0), text)])))), 800);
    }
}

#[test]
fn text_falls_back_to_other_fonts_and_joins_arabic() {
    let text = |content: &str| Text::new(content, &Font::new("DejaVu Sans", 32.0)).unwrap();
    let drawn = |content: &str| page(&scene_of(Mode::Smooth, (200.0, 60.0), [Shape::text((5.0, 5.0), text(content))]));
    // A missing glyph would be a box with digits in it; these are one stroke and three.
    assert_eq!((pieces(&ink(&drawn("一"))), pieces(&ink(&drawn("三")))), (1, 3));
    assert_eq!(pieces(&ink(&drawn("سلم"))), 1);
    assert!((text("a\nb").frame().height() / text("a").frame().height() - 2.0).abs() < 0.01);
    assert!(text("<b>x</b>").frame().width() > 4.0 * text("x").frame().width());
}
