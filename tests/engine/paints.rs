//! Gradients, patterns and the finer points of strokes.

use crate::cairo_oracle::{self, by_cairo};
use crate::picture::*;
use crate::random_paint;
use crate::random_scene::{self, OUTLINE_KINDS, SIZE, pick};
use easel::paint::*;
use easel::*;
use fastrand::Rng;

const RED: Color = Color::rgb(255, 0, 0);
const BLUE: Color = Color::rgb(0, 0, 255);

/// Red up to x = 50, and blue from there.
fn halves() -> Gradient {
    Gradient::linear((0.0, 0.0), (100.0, 0.0), [(0.5, RED), (0.5, BLUE)]).unwrap()
}

fn alone(mode: Mode, shape: Shape) -> (Scene, ShapeId) {
    let scene = scene_of(mode, (300.0, 200.0), [shape]);
    let id = scene.ids().next().unwrap();
    (scene, id)
}

#[test]
fn random_paints_pens_blends_and_masks_agree_with_cairo() {
    for seed in 0..18 {
        let rng = &mut Rng::with_seed(seed);
        let shape = |kind| {
            let mut shape = random_scene::shape_of_kind(rng, kind)
                .with_style(random_scene::style(rng))
                .transformed(random_scene::transform(rng));
            shape.style.set_fill_paint(Some(random_paint::paint(rng)));
            shape.style.set_stroke_paint(Some(random_paint::paint(rng)));
            random_paint::vary_pen(rng, &mut shape.style);
            shape.style.opacity = pick(rng, &[1.0, 1.0, 0.6]);
            if rng.u8(..3) == 0 {
                shape.style.set_blend_mode(pick(rng, &random_paint::BLEND_MODES));
            }
            if rng.u8(..5) == 0 {
                shape.set_soft_mask(Some(random_paint::soft_mask(rng, MaskKind::Alpha)));
            }
            shape
        };
        let shapes: Vec<Shape> = (0..OUTLINE_KINDS).cycle().take(33).map(shape).collect();
        let scale = [1.0, 2.5, 1.5][seed as usize % 3];
        let scene = scene_of(Mode::Smooth, SIZE, shapes.clone());
        let ours = scene.render_bitmap(scene.page().rect(), scale).unwrap();
        let (mean, far) = difference(&ours, &by_cairo(&shapes, scale), cairo_oracle::EDGE_LEVELS);
        println!("seed {seed} at {scale}: mean error {mean:.3}, {far:.5} far off");
        assert!(mean < 0.6 && far < cairo_oracle::EDGE_SHARE);
    }
}

#[test]
fn every_pixel_of_a_gradient_is_cairos_in_both_modes() {
    let rng = &mut Rng::with_seed(3);
    for case in 0..40 {
        let mut gradient = random_paint::gradient(rng, true);
        if case % 8 == 0 {
            let stops =
                (0..300).map(|index| (f64::from(index) / 299.0, Color::rgb((index % 7 * 2) as u8, index as u8 / 2, 9)));
            gradient = Gradient::new(gradient.kind(), stops).unwrap();
        }
        let shapes = [Shape::rect(-5.0, -5.0, 500.0, 400.0).with_style(Style::painted(gradient))];
        let theirs = by_cairo(&shapes, 1.0);
        for mode in [Mode::Smooth, Mode::Pixel] {
            // A pixel whose centre is on a sharp step may fall on either side.
            let (_, far) = difference(&page(&scene_of(mode, SIZE, shapes.clone())), &theirs, 3);
            assert!(far < 0.002, "case {case} in {mode:?}: {far}");
        }
    }
}

#[test]
fn a_sharp_step_and_a_pattern_of_shapes_stay_sharp_at_any_zoom() {
    let mut cell = Scene::default();
    cell.add(Shape::rect(0.0, 0.0, 50.0, 100.0).with_style(Style::filled(RED))).unwrap();
    cell.add(Shape::rect(50.0, 0.0, 50.0, 100.0).with_style(Style::filled(BLUE))).unwrap();
    let pattern = Pattern::of_shapes(&cell, Rect::new(0.0, 0.0, 100.0, 100.0)).unwrap();
    for paint in [Paint::from(halves().with_spread(Spread::Repeat)), pattern.into()] {
        let (scene, _) = alone(Mode::Smooth, Shape::rect(0.0, 0.0, 300.0, 200.0).with_style(Style::painted(paint)));
        for (x, left, right) in [(150.0, RED, BLUE), (200.0, BLUE, RED)] {
            let close = scene.render_bitmap(Rect::new(x - 0.01, 120.0, x + 0.01, 120.01), 1000.0).unwrap();
            assert_eq!((close.pixel(9, 5), close.pixel(10, 5)), (left, right));
        }
    }
}

#[test]
fn a_paint_stays_on_its_shape_through_moving_clipping_and_erasing() {
    for mode in [Mode::Smooth, Mode::Pixel] {
        let (mut scene, id) = alone(mode, Shape::rect(0.0, 0.0, 100.0, 40.0).with_style(Style::painted(halves())));
        scene.rotate(&[id], std::f64::consts::FRAC_PI_2, (0.0, 0.0)).unwrap();
        scene.translate(&[id], (140.0, 50.0)).unwrap();
        scene.clip(&[id], &Clip::rect(Rect::new(0.0, 80.0, 300.0, 200.0), Keep::Inside)).unwrap();
        scene.erase(&[Point::new(120.0, 130.0)], 10.0).unwrap();
        let picture = page(&scene);
        let column = [70, 98, 102, 130, 145].map(|y| picture.pixel(120, y));
        assert_eq!(column, [Color::WHITE, RED, BLUE, Color::WHITE, BLUE], "{mode:?}");
        assert_eq!([70.0, 98.0, 130.0].map(|y| scene.shape_at((120.0, y), 0.0)), [None, Some(id), None]);
    }
}

#[test]
fn the_bucket_fills_one_band_of_a_gradient() {
    let (mut scene, _) = alone(Mode::Smooth, Shape::rect(0.0, 0.0, 100.0, 40.0).with_style(Style::painted(halves())));
    scene.bucket_fill((20.0, 20.0), &Bucket::new(Color::BLACK)).unwrap();
    let picture = page(&scene);
    assert_eq!([2, 48, 52, 110].map(|x| picture.pixel(x, 20)), [Color::BLACK, Color::BLACK, BLUE, Color::WHITE]);
}

#[test]
fn a_host_that_sets_the_colour_field_gets_that_colour() {
    let mut style = Style::painted(halves());
    let fallback = style.fill;
    assert_eq!(fallback, Some(Color::rgb(128, 0, 128)));
    style.fill = Some(Color::BLACK);
    assert_eq!(style, Style::filled(Color::BLACK));
    let (scene, _) = alone(Mode::Smooth, Shape::rect(0.0, 0.0, 100.0, 40.0).with_style(style.clone()));
    assert_eq!(page(&scene).pixel(20, 20), Color::BLACK);
    // Such a host highlights a shape, and then puts back the colour that it read.
    style.fill = fallback;
    assert_eq!(style.fill_paint(), Some(halves().into()));
}

#[test]
fn each_width_mode_draws_and_is_hit_at_its_own_width() {
    for (mode, at_100, at_400) in
        [(WidthMode::Scene, 8.0, 32.0), (WidthMode::Shape, 24.0, 96.0), (WidthMode::Screen, 8.0, 8.0)]
    {
        let mut style = Style::stroked(Color::BLACK, 8.0);
        style.set_width_mode(mode);
        let line =
            Shape::line((0.0, 20.0), (600.0, 20.0)).with_style(style).transformed(Affine::scale_non_uniform(0.5, 3.0));
        let (scene, id) = alone(Mode::Smooth, line.clone());
        let thickness = |scale: f64| {
            black_area(&scene.render_bitmap(Rect::new(8.0, 0.0, 12.0, 200.0), scale).unwrap()) / 4.0 / scale
        };
        assert_eq!([thickness(1.0), thickness(4.0)], [at_100, at_400], "{mode:?}");
        let edge = 60.0 + at_100 / 2.0;
        assert_eq!([edge - 0.1, edge + 0.1].map(|y| scene.shape_at((50.0, y), 0.0)), [Some(id), None]);
        assert_eq!(scene.paint_bounds(&[id]).unwrap().y1, edge);
        assert!((ink(&page(&alone(Mode::Pixel, line).0)).len() as f64 / 300.0 - at_100).abs() < 0.1);
    }
}

#[test]
fn a_stroke_in_screen_pixels_shows_in_tiles_that_its_outline_misses() {
    let mut style = Style::stroked(Color::BLACK, 40.0);
    style.set_width_mode(WidthMode::Screen);
    let scene = scene_of(
        Mode::Smooth,
        (40_000.0, 1_000.0),
        [Shape::line((25_000.0, 0.0), (25_000.0, 1_000.0)).with_style(style)],
    );
    assert_eq!(black_area(&scene.render_bitmap(scene.page().rect(), 0.01).unwrap()), 400.0);
}

#[test]
fn crisp_cells_share_no_pixel_and_leave_none_out() {
    let rng = &mut Rng::with_seed(5);
    for turn in [0.0, 0.0, 0.3, std::f64::consts::FRAC_PI_4] {
        // Translucent, so that a pixel which two cells paint shows too.
        let mut style = Style::filled(Color::rgba(0, 0, 0, 128));
        style.set_crisp(true);
        let side = pick(rng, &[7.5, 6.1, 9.37]);
        let place = Affine::rotate_about(turn, Point::new(150.0, 150.0));
        let cell = |index: u32| {
            let corner = Point::new(f64::from(index % 80), f64::from(index / 80)).to_vec2() * side - Vec2::splat(90.0);
            Shape::rect(corner.x, corner.y, side, side).with_style(style.clone()).transformed(place)
        };
        let picture = page(&scene_of(Mode::Smooth, (300.0, 300.0), (0..6400).map(cell)));
        assert_eq!(each_pixel(&picture).find(|(_, colour)| colour.r != 127), None, "turned by {turn}");
    }
}

#[test]
fn a_crisp_hairline_is_one_whole_pixel_at_any_zoom() {
    let mut style = Style::stroked(Color::BLACK, 0.2);
    style.set_crisp(true);
    let (scene, _) = alone(Mode::Smooth, Shape::line((0.0, 31.3), (300.0, 31.3)).with_style(style));
    for scale in [0.1, 1.0, 3.0] {
        let picture = scene.render_bitmap(scene.page().rect(), scale).unwrap();
        assert_eq!((ink(&picture).len() as f64, black_area(&picture)), (300.0 * scale, 300.0 * scale));
    }
}

#[test]
fn nearest_sampling_enlarges_pixels_to_squares() {
    let bitmap = Bitmap::from_rgba(2, 1, vec![255, 0, 0, 255, 0, 0, 255, 255]).unwrap();
    let mut shape = Shape::image((0.0, 0.0), bitmap).transformed(Affine::scale(50.0));
    assert_ne!(page(&alone(Mode::Smooth, shape.clone()).0).pixel(49, 20), RED);
    shape.style.set_sampling(Sampling::Nearest);
    let picture = page(&alone(Mode::Smooth, shape).0);
    assert_eq!([picture.pixel(49, 20), picture.pixel(50, 20)], [RED, BLUE]);
}

#[test]
fn an_open_outline_is_filled_and_hit_only_if_asked() {
    for (mode, fills) in [(Mode::Smooth, false), (Mode::Smooth, true), (Mode::Pixel, true)] {
        let mut style = Style::stroked(Color::BLACK, 3.0).with_fill(RED);
        style.set_fills_open(fills);
        let vee = Geometry::Polyline(vec![Point::new(20.0, 20.0), Point::new(60.0, 90.0), Point::new(100.0, 20.0)]);
        let (scene, id) = alone(mode, Shape::new(vee).with_style(style));
        assert_eq!(page(&scene).pixel(60, 21), if fills { RED } else { Color::WHITE });
        assert_eq!(scene.shape_at((60.0, 40.0), 0.0), fills.then_some(id));
    }
}

#[test]
fn a_dash_offset_moves_the_dashes_in_pixel_mode_too() {
    let mut style = Style::stroked(Color::BLACK, 1.0);
    style.dash = Dash::new(&[4.0, 4.0]).unwrap();
    style.set_dash_offset(3.0);
    let pixels = ink(&page(&alone(Mode::Pixel, Shape::line((0.5, 5.5), (15.5, 5.5)).with_style(style)).0));
    assert_eq!(pixels.into_iter().map(|(x, _)| x).collect::<Vec<_>>(), [0, 5, 6, 7, 8, 13, 14, 15]);
}

#[test]
fn paints_too_fine_to_see_are_their_average_colour_in_every_format() {
    let mut cell = Scene::default();
    cell.add(Shape::rect(0.0, 0.0, 1e-6, 5e-7).with_style(Style::filled(Color::BLACK))).unwrap();
    let stripes = Gradient::linear((0.0, 0.0), (1e-6, 0.0), [(0.5, Color::BLACK), (0.5, Color::WHITE)]).unwrap();
    let picture = Bitmap::from_rgba(2, 1, vec![0, 0, 0, 255, 255, 255, 255, 255]).unwrap();
    let paints: [Paint; 3] = [
        Pattern::of_shapes(&cell, Rect::new(0.0, 0.0, 1e-6, 1e-6)).unwrap().into(),
        Pattern::of_picture(picture).transformed(Affine::scale(1e-6)).into(),
        stripes.with_spread(Spread::Repeat).into(),
    ];
    for paint in paints {
        let (scene, _) = alone(Mode::Smooth, Shape::rect(0.0, 0.0, 300.0, 200.0).with_style(Style::painted(paint)));
        assert!(each_pixel(&page(&scene)).all(|(_, colour)| colour.r.abs_diff(128) <= 1));
        for format in [formats::Format::Pdf, formats::Format::Svg] {
            assert!(formats::write(&scene, format, &Default::default()).unwrap().len() < 10_000);
        }
    }
}

#[test]
fn any_transform_of_a_paint_or_a_mask_gives_a_file_or_names_a_limit() {
    let rng = &mut Rng::with_seed(9);
    let sizes = [0.0, 1e-300, 1e-12, 1e-4, 1.0, -1.0, 1e7, 1e150];
    for case in 0..150 {
        let wild = Affine::new(std::array::from_fn(|_| pick(rng, &sizes)));
        let mut shape =
            Shape::circle((30.0, 30.0), 25.0).with_style(Style::painted(random_paint::paint(rng).transformed(wild)));
        if case % 3 == 0 {
            let mut veil = random_paint::scene(case, 4);
            veil.translate(&veil.ids().collect::<Vec<_>>(), (-150.0, -100.0)).unwrap();
            shape.set_soft_mask(Some(
                SoftMask::new(&veil, pick(rng, &[MaskKind::Alpha, MaskKind::Luminance])).unwrap().transformed(wild),
            ));
        }
        let scene = scene_of([Mode::Smooth, Mode::Pixel][case as usize % 2], (60.0, 60.0), [shape]);
        for format in [formats::Format::Png, formats::Format::Pdf, formats::Format::Svg] {
            if let Err(error) = formats::write(&scene, format, &Default::default()) {
                assert_eq!((format, error.kind()), (formats::Format::Pdf, ErrorKind::Limit), "{wild:?}: {error}");
            }
        }
    }
}

#[test]
fn patterns_within_patterns_end_at_a_limit() {
    for (width, cause) in [(1, "nested past the limit of 8"), (12, "1,000 uses")] {
        let mut paint = Paint::from(RED);
        let error = (0..20).find_map(|_| {
            let shapes = (0..width).map(|_| Shape::rect(0.0, 0.0, 9.0, 9.0).with_style(Style::painted(paint.clone())));
            let scene = scene_of(Mode::Smooth, (9.0, 9.0), shapes);
            assert_eq!(page(&scene).pixel(4, 4), RED);
            Pattern::of_shapes(&scene, scene.page().rect()).map(|pattern| paint = pattern.into()).err()
        });
        assert!(error.unwrap().to_string().contains(cause));
    }
}

#[test]
fn wrong_values_are_refused_by_name() {
    let refusal = |change: fn(&mut Style)| {
        let mut shape = Shape::circle((0.0, 0.0), 1.0);
        change(&mut shape.style);
        Scene::default().add(shape).unwrap_err().to_string()
    };
    let errors = [
        (refusal(|style| style.set_blur(1e6)), "a blur of 1000000"),
        (refusal(|style| style.set_blur(f64::NAN)), "a blur must"),
        (refusal(|style| style.set_shadow(Some(Shadow::new((0.0, 0.0), -1.0, RED)))), "a blur must"),
        (refusal(|style| style.set_miter_limit(0.5)), "mitre limit"),
        (refusal(|style| style.set_dash_offset(f64::INFINITY)), "dash offset"),
        (
            refusal(|style| style.set_fill_paint(Some(halves().transformed(Affine::scale(f64::NAN)).into()))),
            "transform",
        ),
        (Gradient::radial((0.0, 0.0), -1.0, [(0.0, RED)]).unwrap_err().to_string(), "radius"),
        (Gradient::radial((0.0, 0.0), 1.0, [(2.0, RED)]).unwrap_err().to_string(), "offset"),
        (Gradient::radial((0.0, 0.0), 1.0, Vec::<Stop>::new()).unwrap_err().to_string(), "one stop"),
        (Pattern::of_shapes(&Scene::default(), Rect::ZERO).unwrap_err().to_string(), "cell"),
    ];
    for (error, cause) in errors {
        assert!(error.contains(cause), "{error}");
    }
}
