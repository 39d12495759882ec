//! Faults in drawing that people have met in other programs.

use crate::picture::*;
use easel::kurbo::PathEl;
use easel::*;
use std::f64::consts::TAU;

const BLUE: Color = Color::rgb(0, 0, 255);

fn lines(corners: &[(f64, f64)], width: f64) -> Vec<Shape> {
    let mut style = Style::stroked(Color::BLACK, width);
    style.cap = Cap::Round;
    (0..corners.len())
        .map(|i| Shape::line(corners[i], corners[(i + 1) % corners.len()]).with_style(style.clone()))
        .collect()
}

#[test]
fn bucket_fill_leaves_no_fringe_inside_soft_lines() {
    let corners = [(20.3, 30.1), (180.6, 55.7), (70.2, 170.4)];
    for width in [1.0, 2.0, 5.0] {
        let mut scene = scene_of(Mode::Smooth, (200.0, 200.0), lines(&corners, width));
        let before = page(&scene);
        scene.bucket_fill((80.0, 80.0), &Bucket::new(BLUE)).unwrap();
        // The perfect result has the triangle itself behind the lines.
        let behind = Shape::polygon(corners).with_style(Style::filled(BLUE));
        let (ours, perfect) = (
            page(&scene),
            page(&scene_of(Mode::Smooth, (200.0, 200.0), [vec![behind], lines(&corners, width)].concat())),
        );
        assert_ne!(ours, before);
        assert_eq!(difference(&ours, &perfect, 32).1, 0.0, "width {width}");
    }
}

#[test]
fn bucket_fill_on_an_upper_layer_spares_the_lines_below() {
    let mut scene = scene_of(
        Mode::Smooth,
        (100.0, 100.0),
        [Shape::line((10.0, 20.3), (90.0, 70.0)).with_style(Style::stroked(Color::BLACK, 2.0))],
    );
    let before = black_area(&page(&scene));
    scene.add_layer("Colour").unwrap();
    scene.bucket_fill((5.0, 90.0), &Bucket::new(Color::rgb(255, 255, 0))).unwrap();
    assert!(black_area(&page(&scene)) > 0.8 * before);
}

#[test]
fn a_shape_moved_off_a_filled_background_leaves_no_hole() {
    let mut scene = scene_of(Mode::Smooth, (60.0, 60.0), []);
    let ball = scene.add(Shape::circle((30.0, 30.0), 12.0).with_style(Style::filled(Color::BLACK))).unwrap();
    scene.bucket_fill((2.0, 2.0), &Bucket::new(BLUE)).unwrap();
    scene.remove(&[ball]).unwrap();
    assert!(each_pixel(&page(&scene)).all(|(_, colour)| colour == BLUE));
}

#[test]
fn bucket_fill_does_not_leak_through_diagonal_hairlines() {
    for mode in [Mode::Pixel, Mode::Smooth] {
        let mut scene =
            scene_of(mode, (60.0, 60.0), lines(&[(30.5, 10.5), (50.5, 30.5), (30.5, 50.5), (10.5, 30.5)], 1.0));
        scene.bucket_fill((30.0, 30.0), &Bucket::new(BLUE)).unwrap();
        let picture = page(&scene);
        assert!(ink(&picture).iter().all(|(x, y)| (x - 30).abs() + (y - 30).abs() <= 21));
        let blue = each_pixel(&picture).filter(|(_, colour)| *colour == BLUE).count();
        assert!(if mode == Mode::Pixel { blue == 19 * 19 + 20 * 20 } else { blue > 650 }, "{mode:?}: {blue}");
    }
}

#[test]
fn bucket_fill_shows_on_an_image_and_heeds_its_tolerance() {
    for (mode, tolerance, width) in [(Mode::Pixel, 5, 10), (Mode::Pixel, 15, 20), (Mode::Smooth, 15, 20)] {
        let steps = Bitmap::from_rgba(
            30,
            10,
            (0..300)
                .flat_map(|i| [[100, 100, 100, 255], [110, 110, 110, 255], [250, 0, 0, 255]][i % 30 / 10])
                .collect(),
        )
        .unwrap();
        let (mut scene, mut bucket) =
            (scene_of(mode, (30.0, 10.0), [Shape::image((0.0, 0.0), steps)]), Bucket::new(BLUE));
        bucket.tolerance = tolerance;
        scene.bucket_fill((3.0, 3.0), &bucket).unwrap();
        assert_eq!((0..30).filter(|&x| page(&scene).pixel(x, 5).b > 180).count(), width, "{mode:?}");
    }
}

#[test]
fn a_translucent_stroke_that_crosses_itself_has_one_tone() {
    let points = [(20.0, 20.0), (180.0, 150.0), (180.0, 30.0), (30.0, 170.0), (60.0, 60.0)].map(Point::from).to_vec();
    for geometry in [
        Geometry::Polyline(points.clone()),
        Geometry::Bezier(points.clone()),
        Geometry::Freehand { points, pressures: vec![] },
    ] {
        for mode in [Mode::Smooth, Mode::Pixel] {
            let shape = Shape::new(geometry.clone()).with_style(Style::stroked(Color::rgba(0, 0, 0, 128), 24.0));
            let picture = page(&scene_of(mode, (220.0, 220.0), [shape]));
            let inked = ink(&picture);
            assert_eq!(each_pixel(&picture).map(|(_, colour)| colour.r).min(), Some(127));
            let is_deep =
                |&pixel: &(i32, i32)| neighbours(pixel).flat_map(neighbours).all(|near| inked.contains(&near));
            let pale = inked
                .iter()
                .filter(|pixel| is_deep(pixel) && picture.pixel(pixel.0 as u32, pixel.1 as u32).r != 127)
                .count();
            assert!(pale <= 4, "{pale} pale pixels in {mode:?}"); // At the tips of the wedges between its legs.
        }
    }
}

#[test]
fn the_dots_of_a_line_a_billion_long_hold_still() {
    for mode in [Mode::Smooth, Mode::Pixel] {
        let mut line = Shape::line((-5e8, 5.5), (5e8, 5.5));
        line.style.dash = Dash::new(&[2.0, 3.0]).unwrap();
        let scene = scene_of(mode, (1e9, 10.0), [line]);
        for left in [0, 7, 123_456_789, 499_999_001] {
            let view = scene.render_bitmap(Rect::from_origin_size((f64::from(left), 0.0), (600.0, 10.0)), 1.0).unwrap();
            assert_eq!(
                ink(&view),
                (0..600).filter(|x| (x + left) % 5 < 2).map(|x| (x, 5)).collect(),
                "{mode:?} at {left}"
            );
        }
    }
}

#[test]
fn extreme_ellipses_are_closed_symmetric_and_reach_both_tips() {
    for (rx, ry) in [(3000, 2990), (300, 1), (1, 300), (40, 0), (0, 40), (0, 0)] {
        let (width, height) = (2 * rx + 1, 2 * ry + 1);
        let ellipse = Shape::ellipse((f64::from(width) / 2.0, f64::from(height) / 2.0), (f64::from(rx), f64::from(ry)));
        let pixels = ink(&page(&scene_of(Mode::Pixel, (width.into(), height.into()), [ellipse])));
        assert!([(0, ry), (2 * rx, ry), (rx, 0), (rx, 2 * ry)].iter().all(|tip| pixels.contains(tip)), "{rx} × {ry}");
        assert!(pixels.iter().all(|&(x, y)| pixels.contains(&(2 * rx - x, y)) && pixels.contains(&(x, 2 * ry - y))));
        assert_eq!(pieces(&pixels), 1);
        assert!(loose_ends(&pixels) <= if rx.min(ry) > 1 { 0 } else { 2 });
    }
    let flat = ink(&page(&scene_of(Mode::Smooth, (100.0, 10.0), [Shape::ellipse((50.5, 5.5), (40.0, 0.0))])));
    assert!((10..=90).all(|x| flat.contains(&(x, 5))));
}

#[test]
fn small_curves_scaled_by_fifty_have_no_gaps_or_corners() {
    let control = [(1.0, 5.0), (2.0, -1.0), (5.0, 8.0), (6.0, 0.0), (7.0, 5.0)].map(Point::from);
    let turn = Affine::rotate(0.6).then_translate((4.0, 4.0).into());
    let ring = (0..8000).map(|i| {
        turn * Point::new(3.5 * (f64::from(i) * TAU / 8000.0).cos(), 2.0 * (f64::from(i) * TAU / 8000.0).sin())
    });
    let cases = [
        (Shape::new(Geometry::Bezier(control.to_vec())), crate::curves::bezier_samples(&control)),
        (Shape::ellipse((0.0, 0.0), (3.5, 2.0)).transformed(turn), ring.collect()),
    ];
    for (shape, truth) in cases {
        let truth: Vec<Point> = truth.into_iter().map(|point| Affine::scale(50.0) * point).collect();
        for (mode, reach) in [(Mode::Pixel, 0.71), (Mode::Smooth, 1.3)] {
            let pixels = ink(&page(&scene_of(mode, (400.0, 400.0), [shape.clone().transformed(Affine::scale(50.0))])));
            assert!(pieces(&pixels) == 1 && follows(&pixels, &truth) && farthest(&pixels, &truth) <= reach, "{mode:?}");
        }
    }
}

#[test]
fn clipping_a_u_leaves_two_arms_with_no_edge_between() {
    let u = [(10, 10), (30, 10), (30, 70), (70, 70), (70, 10), (90, 10), (90, 90), (10, 90)]
        .map(|(x, y)| (f64::from(x), f64::from(y)));
    let mut scene = scene_of(Mode::Pixel, (100.0, 100.0), []);
    let id = scene.add(Shape::polygon(u)).unwrap();
    scene.clip(&[id], &Clip::rect(Rect::new(0.0, 0.0, 100.0, 50.0), Keep::Inside)).unwrap();
    let Geometry::Path(path) = &scene.shape(id).unwrap().geometry else { panic!("not a path") };
    assert_eq!(path.iter().filter(|element| *element == PathEl::ClosePath).count(), 2);
    assert_eq!(pieces(&ink(&page(&scene))), 2);
}
