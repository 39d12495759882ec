//! Long outlines, pictures, small text and many cuts: work that the renderer and the scene have shortcuts for.

use crate::cairo_oracle::{EDGE_LEVELS, EDGE_SHARE, by_cairo};
use crate::picture::*;
use crate::random_scene::SIZE;
use easel::cairo::{Format as SurfaceFormat, ImageSurface};
use easel::formats::{self, Format};
use easel::kurbo::{Line, ParamCurveNearest, PathEl, Shape as _};
use easel::paint::Sampling;
use easel::*;
use fastrand::Rng;
use std::f64::consts::TAU;

/// A wavy ring of `count` points. Some are repeated, as in real data.
fn coast(rng: &mut Rng, center: Point, radius: f64, count: usize) -> Vec<Point> {
    let phase = rng.f64() * TAU;
    let point = |index: usize| {
        let angle = TAU * (index - usize::from(index % 16 == 1)) as f64 / count as f64;
        center
            + Vec2::from_angle(angle) * radius * (1.0 + 0.3 * (5.0 * angle + phase).sin() + 0.04 * (37.0 * angle).sin())
    };
    (0..count).map(point).collect()
}

fn long_shapes(rng: &mut Rng) -> Vec<Shape> {
    let middle = Point::new(SIZE.0, SIZE.1).midpoint(Point::ORIGIN);
    let mut islands = BezPath::new();
    for index in 0..40 {
        let center = Point::new(rng.f64() * SIZE.0, rng.f64() * SIZE.1);
        let points =
            coast(rng, center, if index % 8 == 0 { 90.0 } else { 12.0 }, if index % 8 == 0 { 301 } else { 13 });
        islands.move_to(points[0]);
        for three in points[1..].chunks(3) {
            islands.curve_to(three[0], three[1], three[2]);
        }
        islands.extend((index % 2 == 0).then_some(PathEl::ClosePath));
    }
    let mut dashed = Style::stroked(Color::rgb(0, 90, 0), 2.0);
    dashed.dash = Dash::new(&[9.0, 5.0]).unwrap();
    let outlined = Style::stroked(Color::BLACK, 3.0).with_fill(Color::rgba(200, 60, 0, 140));
    vec![
        Shape::new(Geometry::Polygon(coast(rng, middle, 150.0, 900))).with_style(outlined.clone()),
        Shape::new(Geometry::Path(islands)).with_style(outlined),
        Shape::new(Geometry::Polyline(coast(rng, middle, 180.0, 700))).with_style(dashed),
        Shape::new(Geometry::Polyline(coast(rng, middle, 90.0, 500))).transformed(Affine::rotate_about(0.5, middle)),
    ]
}

#[test]
fn long_outlines_agree_with_cairo() {
    for (seed, scale) in [(0, 1.0), (1, 3.0)] {
        for shape in long_shapes(&mut Rng::with_seed(seed)) {
            let scene = scene_of(Mode::Smooth, SIZE, [shape.clone()]);
            let ours = scene.render_bitmap(scene.page().rect(), scale).unwrap();
            let (mean, far) = difference(&ours, &by_cairo(std::slice::from_ref(&shape), scale), EDGE_LEVELS);
            assert!(mean < 1.0 && far < EDGE_SHARE, "{} at {scale}: {mean}, {far}", shape.geometry.name());
        }
    }
}

#[test]
fn a_region_of_long_outlines_pictures_and_labels_is_exactly_that_part_of_the_whole() {
    for seed in 0..6 {
        let rng = &mut Rng::with_seed(seed);
        let points = coast(rng, Point::new(200.0, 150.0), 120.0, 600);
        let pressures = points.iter().map(|point| 0.6 + 0.4 * (point.x / 9.0).sin() as f32).collect();
        let brushed =
            Shape::new(Geometry::Freehand { points, pressures }).with_style(Style::stroked(Color::BLACK, 8.0));
        let photo = Shape::image((0.0, 0.0), noise(rng, 200, 150, false)).transformed(Affine::scale(2.3));
        let mut scene = scene_of(Mode::Smooth, SIZE, [photo, brushed].into_iter().chain(long_shapes(rng)));
        let text = Text::new("Label 17", &Font::new("DejaVu Sans", 9.0)).unwrap();
        scene.add_all((0..60).map(|_| Shape::text((rng.f64() * SIZE.0, rng.f64() * SIZE.1), text.clone()))).unwrap();
        for _ in 0..4 {
            assert_regions_are_parts_of_the_whole(rng, &scene, [1.0, 1.7, 0.6][seed as usize % 3]);
        }
    }
}

#[test]
fn a_small_circle_of_curves_keeps_its_area() {
    for radius in [0.8, 1.5, 3.0, 7.0, 40.0] {
        let path = kurbo::Circle::new((50.3, 50.6), radius).to_path(1e-6);
        let disc = Shape::new(Geometry::Path(path)).with_style(Style::filled(Color::BLACK));
        let lost = 0.5 * TAU * radius * radius - black_area(&page(&scene_of(Mode::Smooth, (100.0, 100.0), [disc])));
        assert!(lost.abs() < 0.017 * TAU * radius, "{lost} at a radius of {radius}");
    }
}

fn noise(rng: &mut Rng, width: u32, height: u32, has_alpha: bool) -> Bitmap {
    let pixel = |_| [rng.u8(..), rng.u8(..), rng.u8(..), if has_alpha { rng.u8(..) } else { 255 }];
    Bitmap::from_rgba(width, height, (0..width * height).flat_map(pixel).collect()).unwrap()
}

/// What `bitmap` has at a point of its own, over white.
fn sample(bitmap: &Bitmap, at: Point, sampling: Sampling) -> [f64; 3] {
    let texel = |x: f64, y: f64| {
        let Color { r, g, b, a } = bitmap.pixel(x as u32, y as u32);
        [r, g, b].map(|channel| 255.0 + (f64::from(channel) - 255.0) * f64::from(a) / 255.0)
    };
    if sampling == Sampling::Nearest {
        return texel(at.x + 1e-4, at.y + 1e-4);
    }
    let (x, y) = ((at.x - 0.5).floor(), (at.y - 0.5).floor());
    let mix =
        |a: [f64; 3], b: [f64; 3], share: f64| [0, 1, 2].map(|channel| a[channel] + (b[channel] - a[channel]) * share);
    let row = |y: f64| mix(texel(x, y), texel(x + 1.0, y), at.x - 0.5 - x);
    mix(row(y), row(y + 1.0), at.y - 0.5 - y)
}

#[test]
fn a_picture_under_a_veil_has_the_colours_of_its_texels() {
    let rng = &mut Rng::with_seed(1);
    let places = [
        Affine::translate((7.0, 3.0)),
        Affine::scale(0.9997).then_translate((0.25, 0.5).into()),
        Affine::scale(0.7),
        Affine::scale_non_uniform(3.1, 1.3),
        Affine::new([-1.1, 0.0, 0.0, -1.0, 390.0, 290.0]),
        Affine::rotate(0.3).then_translate((90.0, -20.0).into()),
    ];
    for (place, has_alpha) in places.into_iter().flat_map(|place| [(place, false), (place, true)]) {
        for sampling in [Sampling::Smooth, Sampling::Nearest] {
            let bitmap = noise(rng, 330, 280, has_alpha);
            let mut picture = Shape::image((0.0, 0.0), bitmap.clone()).transformed(place);
            picture.style.set_sampling(sampling);
            let veil = Shape::rect(101.0, 53.0, 170.0, 150.0).with_style(Style::filled(Color::rgba(0, 0, 0, 51)));
            let shown = page(&scene_of(Mode::Smooth, (400.0, 300.0), [picture, veil]));
            for ((x, y), color) in each_pixel(&shown) {
                let at = place.inverse() * Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5);
                let through = if (101..271).contains(&x) && (53..203).contains(&y) { 0.8 } else { 1.0 };
                if Rect::new(2.0, 2.0, 328.0, 278.0).contains(at) {
                    for (ours, exact) in [color.r, color.g, color.b].into_iter().zip(sample(&bitmap, at, sampling)) {
                        assert!((f64::from(ours) - exact * through).abs() < 2.5, "{place:?} {sampling:?} at {x}, {y}");
                    }
                }
            }
        }
    }
}

#[test]
fn a_small_picture_in_front_of_a_large_one_stays_in_front() {
    let plain =
        |color: [u8; 4], side: u32| Bitmap::from_rgba(side, side, color.repeat((side * side) as usize)).unwrap();
    let shapes = [
        Shape::image((0.0, 0.0), plain([255, 0, 0, 255], 200)),
        Shape::image((64.0, 64.0), plain([0, 0, 255, 255], 64)),
    ];
    for ((x, y), color) in each_pixel(&page(&scene_of(Mode::Smooth, (200.0, 200.0), shapes))) {
        let is_front = (64..128).contains(&x) && (64..128).contains(&y);
        assert_eq!(color, if is_front { Color::rgb(0, 0, 255) } else { Color::rgb(255, 0, 0) }, "{x}, {y}");
    }
}

#[test]
fn a_small_label_is_the_same_across_the_corner_of_four_tiles_as_within_one() {
    for size in [4.0, 11.0, 24.0] {
        let text = Text::new("Wjg|fi@", &Font::new("DejaVu Sans", size)).unwrap();
        let at = |corner: Point| {
            let scene = scene_of(Mode::Smooth, (512.0, 512.0), [Shape::text(corner + (0.3, 0.4), text.clone())]);
            scene.render_bitmap(Rect::from_origin_size(corner, (120.0, 40.0)).inflate(4.0, 4.0), 1.0).unwrap()
        };
        let (within, across) = (at(Point::new(40.0, 40.0)), at(Point::new(249.0, 253.0)));
        assert!(black_area(&within) > size && difference(&within, &across, 1).1 == 0.0, "at {size}");
    }
}

#[test]
fn crowded_labels_of_several_colours_look_as_they_do_on_a_layer_of_their_own() {
    let rng = &mut Rng::with_seed(1);
    let text = Text::new("Label 17\nWjg", &Font::new("DejaVu Sans", 11.0)).unwrap();
    let colors = [Color::BLACK, Color::rgb(200, 0, 0), Color::rgba(200, 0, 0, 90), Color::rgba(0, 90, 250, 200)];
    let photo = Shape::image((0.0, 0.0), noise(rng, 200, 150, false));
    let mut scene = scene_of(Mode::Smooth, SIZE, [photo]);
    let crowd = (0..500).map(|index| {
        let at = (rng.f64() * SIZE.0 - 20.0, rng.f64() * SIZE.1 - 10.0);
        let shape = if index % 10 == 0 { Shape::circle(at, 15.0) } else { Shape::text(at, text.clone()) };
        shape.with_style(Style::filled(colors[rng.usize(..colors.len())]))
    });
    let ids = scene.add_all(crowd.collect::<Vec<_>>()).unwrap();
    assert_regions_are_parts_of_the_whole(rng, &scene, 1.0);

    let direct = page(&scene);
    let group = scene.group(&ids).unwrap();
    scene.update(group, |group| group.style.set_isolated(true)).unwrap();
    assert_eq!(difference(&direct, &page(&scene), 2).1, 0.0);
}

#[test]
fn rendering_into_a_surface_gives_the_same_pixels_and_leaves_its_padding() {
    let scene = crate::random_scene::scene(2, 60);
    let mut new = scene.render(Rect::new(10.0, 20.0, 160.0, 160.0), 2.0).unwrap();
    let stride = 4 * 300 + 16;
    let mut kept =
        ImageSurface::create_for_data(vec![7; stride * 280], SurfaceFormat::ARgb32, 300, 280, stride as i32).unwrap();
    scene.render_into(&mut kept, (10.0, 20.0), 2.0).unwrap();
    for (kept, new) in kept.data().unwrap().chunks(stride).zip(new.data().unwrap().chunks(4 * 300)) {
        assert!(kept[..4 * 300] == *new && kept[4 * 300..] == [7; 16]);
    }

    let refusal =
        |surface: &mut ImageSurface, scale| scene.render_into(surface, Point::ORIGIN, scale).unwrap_err().to_string();
    assert!(refusal(&mut ImageSurface::create(SurfaceFormat::A8, 8, 8).unwrap(), 1.0).contains("ARGB32"));
    assert!(refusal(&mut kept, f64::NAN).contains("scale"));
    let _context = cairo::Context::new(&kept).unwrap();
    assert!(refusal(&mut kept, 1.0).contains("context"));
}

fn sheet() -> Shape {
    Shape::rect(0.0, 0.0, 300.0, 200.0).with_style(Style::filled(Color::BLACK))
}

#[test]
fn many_strokes_of_the_eraser_leave_what_none_has_touched_and_export_as_one_clip() {
    let (rng, mut scene) = (&mut Rng::with_seed(3), scene_of(Mode::Smooth, (300.0, 200.0), [sheet()]));
    let mut point = || Point::new(rng.f64() * 300.0, rng.f64() * 200.0);
    let strokes: Vec<Line> = (0..80).map(|_| (point(), point())).map(|(a, b)| Line::new(a, a.lerp(b, 0.2))).collect();
    for stroke in &strokes {
        scene.erase(&[stroke.p0, stroke.p1], 10.0).unwrap();
    }
    let svg = formats::write(&scene, Format::Svg, &Default::default()).unwrap();
    assert_eq!(String::from_utf8_lossy(&svg).matches("<clipPath").count(), 1);
    let exported = formats::read(&svg, &Default::default()).unwrap().scene;
    let pictures = [page(&scene), page(&exported)];
    for ((x, y), _) in each_pixel(&pictures[0]) {
        let at = Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5);
        let distance = strokes.iter().map(|line| line.nearest(at, 1e-9).distance_sq).fold(f64::MAX, f64::min).sqrt();
        if (distance - 5.0).abs() > 0.8 {
            let expected = if distance < 5.0 { Color::WHITE } else { Color::BLACK };
            assert!(pictures.iter().all(|picture| picture.pixel(x as u32, y as u32) == expected), "{x}, {y}");
            assert!((x + y) % 16 != 0 || scene.shape_at(at, 0.0).is_some() == (distance > 5.0), "{x}, {y}");
        }
    }
}

#[test]
fn a_shape_goes_with_the_last_of_many_strokes_and_not_before() {
    let mut scene = scene_of(Mode::Smooth, (300.0, 200.0), [sheet()]);
    // The rows at the edges go first, and one in the middle last.
    for row in (0..=20).filter(|&row| row != 10).chain([10]).map(f64::from) {
        assert_eq!(scene.len(), 1, "before row {row}");
        scene.erase(&[(-5.0, row * 10.0).into(), (305.0, row * 10.0).into()], 11.0).unwrap();
    }
    assert!(scene.is_empty());
}

#[test]
fn one_large_polygon_is_clipped_by_another() {
    let rng = &mut Rng::with_seed(4);
    let [subject, window] = [130.0, 170.0].map(|x| coast(rng, Point::new(x, 100.0), 70.0, 3_000));
    let holds = |ring: &[Point], at: Point| {
        let steps = ring.iter().map(|&point| PathEl::LineTo(point));
        BezPath::from_iter([PathEl::MoveTo(ring[0])].into_iter().chain(steps).chain([PathEl::ClosePath])).contains(at)
    };
    for keep in [Keep::Inside, Keep::Outside] {
        let shapes = [Shape::new(Geometry::Polygon(subject.clone())).with_style(Style::filled(Color::BLACK))];
        let mut scene = scene_of(Mode::Smooth, (300.0, 200.0), shapes);
        scene.clip(&[1.into()], &Clip::polygon(window.clone(), keep)).unwrap();
        for at in (0..300).map(|_| Point::new(40.0 + rng.f64() * 200.0, rng.f64() * 200.0)) {
            let is_kept = holds(&subject, at) && holds(&window, at) == (keep == Keep::Inside);
            assert_eq!(scene.shape_at(at, 0.0).is_some(), is_kept, "{at:?} {keep:?}");
        }
    }
}

#[test]
fn repeated_clips_add_up_for_a_shape_and_for_a_picture() {
    let black = Bitmap::from_rgba(300, 200, [0, 0, 0, 255].repeat(300 * 200)).unwrap();
    for shape in [sheet(), Shape::image((0.0, 0.0), black)] {
        let mut scene = scene_of(Mode::Smooth, (300.0, 200.0), [shape]);
        for step in 0..100 {
            // Each hole overlaps the one before it in its row by a third.
            let hole =
                Rect::from_origin_size((f64::from(30 + step % 20 * 4), f64::from(30 + step / 20 * 20)), (6.0, 6.0));
            scene.clip(&[1.into()], &Clip::rect(hole, Keep::Outside)).unwrap();
            let trimmed = Rect::new(0.0, 0.0, 300.0, 200.0).inset(-f64::from(step / 5));
            scene.clip(&[1.into()], &Clip::rect(trimmed, Keep::Inside)).unwrap();
        }
        assert!((black_area(&page(&scene)) - (262.0 * 162.0 - 5.0 * 82.0 * 6.0)).abs() < 0.5);
    }
}

#[test]
fn shapes_are_found_far_from_a_crowd_and_after_moving_away_from_it() {
    let mut scene = Scene::default();
    let crowd = scene
        .add_all((0..500).map(|index| Shape::circle((f64::from(index % 25), f64::from(index / 25)), 0.3)))
        .unwrap();
    let before = scene.clone();
    let far = scene.add(Shape::circle((-4e8, 9e8), 0.3)).unwrap();
    scene.translate(&crowd[..1], (7e5, -3e3)).unwrap();
    let around = |x: f64, y: f64| Rect::from_center_size((x, y), (2.0, 2.0));
    assert_eq!((scene.shapes_in(around(-4e8, 9e8)), scene.shapes_in(around(7e5, -3e3))), (vec![far], vec![crowd[0]]));
    let all = Rect::new(-5.0, -5.0, 50.0, 50.0);
    assert_eq!((scene.shapes_in(all).len(), before.shapes_in(all).len()), (499, 500));
}
