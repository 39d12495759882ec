use crate::picture::*;
use crate::random_scene::{self, OUTLINE_KINDS, SIZE};
use easel::*;
use fastrand::Rng;
use std::f64::consts::{PI, TAU};

/// Cairo samples 15 rows to a pixel and flattens to 0.1 px, so single edge pixels differ this much.
const EDGE_LEVELS: u8 = 48;
/// Where a stroke overlaps itself within a pixel we add the areas, so a few pixels differ by more.
const EDGE_SHARE: f64 = 0.002;

/// The outline from the definitions alone, with Cairo's own arcs and curves.
fn trace(cr: &cairo::Context, geometry: &Geometry) {
    let through = |points: &mut dyn Iterator<Item = Point>| points.for_each(|p| cr.line_to(p.x, p.y));
    let arc = |center: Point, radii: Vec2, start: f64, sweep: f64| {
        cr.translate(center.x, center.y);
        cr.scale(radii.x, radii.y);
        if sweep > 0.0 {
            cr.arc(0.0, 0.0, 1.0, start, start + sweep)
        } else {
            cr.arc_negative(0.0, 0.0, 1.0, start, start + sweep)
        }
    };
    match geometry.clone() {
        Geometry::Line { from, to } => through(&mut [from, to].into_iter()),
        Geometry::Connector { from, to, vertical_first: true } => {
            through(&mut [from, Point::new(from.x, to.y), to].into_iter())
        }
        Geometry::Connector { from, to, .. } => through(&mut [from, Point::new(to.x, from.y), to].into_iter()),
        Geometry::Polyline(points) | Geometry::Polygon(points) => through(&mut points.into_iter()),
        Geometry::Rect { rect: r, radius: 0.0 } => cr.rectangle(r.x0, r.y0, r.width(), r.height()),
        Geometry::Rect { rect, radius } => {
            let radius = radius.min(rect.size().min_side() / 2.0);
            let r = rect.inset(-radius);
            for (quarter, (x, y)) in (2..).zip([(r.x0, r.y0), (r.x1, r.y0), (r.x1, r.y1), (r.x0, r.y1)]) {
                cr.arc(x, y, radius, f64::from(quarter) * PI / 2.0, f64::from(quarter + 1) * PI / 2.0);
            }
        }
        Geometry::Circle { center, radius } => arc(center, Vec2::splat(radius), 0.0, TAU),
        Geometry::Ellipse { center, radii } => arc(center, radii, 0.0, TAU),
        Geometry::Arc { center, radii, start, sweep } => arc(center, radii, start, sweep),
        Geometry::Bezier(points) => through(&mut crate::curves::bezier_samples(&points).into_iter().step_by(15)),
        Geometry::BSpline(points) => through(&mut crate::curves::spline_samples(&points).into_iter().step_by(7)),
        Geometry::Path(path) => {
            for subpath in path.elements().split_inclusive(|element| *element == kurbo::PathEl::ClosePath) {
                cr.new_sub_path();
                through(&mut subpath[0].end_point().into_iter());
                for c in kurbo::segments(subpath.iter().copied()).map(|segment| segment.to_cubic()) {
                    cr.curve_to(c.p1.x, c.p1.y, c.p2.x, c.p2.y, c.p3.x, c.p3.y);
                }
                cr.close_path();
            }
        }
        other => panic!("no oracle for {other:?}"),
    }
}

fn by_cairo(shapes: &[Shape], scale: f64) -> Bitmap {
    let (width, height) = ((SIZE.0 * scale) as i32, (SIZE.1 * scale) as i32);
    let mut surface = cairo::ImageSurface::create(cairo::Format::ARgb32, width, height).unwrap();
    let cr = cairo::Context::new(&surface).unwrap();
    let colour = |c: Color| {
        cr.set_source_rgba(
            f64::from(c.r) / 255.0,
            f64::from(c.g) / 255.0,
            f64::from(c.b) / 255.0,
            f64::from(c.a) / 255.0,
        )
    };
    colour(Color::WHITE);
    cr.paint().unwrap();
    cr.scale(scale, scale);
    cr.set_miter_limit(4.0);
    cr.set_tolerance(0.01);
    for Shape { geometry, transform, style, .. } in shapes {
        let [a, b, c, d, x, y] = transform.as_coeffs();
        cr.save().unwrap();
        cr.transform(cairo::Matrix::new(a, b, c, d, x, y));
        trace(&cr, geometry);
        cr.restore().unwrap();
        let is_closed = matches!(geometry.name(), "Polygon" | "Rectangle" | "Circle" | "Ellipse" | "Path");
        if is_closed {
            cr.close_path();
        }
        if let Some(fill) = style.fill.filter(|_| is_closed) {
            colour(fill);
            cr.set_fill_rule(if style.fill_rule == FillRule::EvenOdd {
                cairo::FillRule::EvenOdd
            } else {
                cairo::FillRule::Winding
            });
            cr.fill_preserve().unwrap();
        }
        colour(style.stroke.unwrap());
        cr.set_line_width(style.width);
        cr.set_dash(style.dash.lengths(), 0.0);
        cr.set_line_cap([cairo::LineCap::Butt, cairo::LineCap::Round, cairo::LineCap::Square][style.cap as usize]);
        let join =
            if matches!(geometry, Geometry::Bezier(_) | Geometry::BSpline(_)) { Join::Round } else { style.join };
        cr.set_line_join([cairo::LineJoin::Miter, cairo::LineJoin::Round, cairo::LineJoin::Bevel][join as usize]);
        cr.stroke().unwrap();
    }
    drop(cr);
    let rgba = surface
        .data()
        .unwrap()
        .chunks(4)
        .flat_map(|p| u32::from_ne_bytes(p.try_into().unwrap()).rotate_left(8).to_be_bytes())
        .collect();
    Bitmap::from_rgba(width as u32, height as u32, rgba).unwrap()
}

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
        let whole = scene.render_bitmap(scene.page().rect(), scale).unwrap();
        for _ in 0..15 {
            let (x, y) = (rng.u32(..whole.width() - 50), rng.u32(..whole.height() - 50));
            let device = Rect::from_origin_size(
                (f64::from(x), f64::from(y)),
                (f64::from(rng.u32(1..50)), f64::from(rng.u32(1..50))),
            );
            let part = scene.render_bitmap(device.scale_from_origin(1.0 / scale), scale).unwrap();
            assert!(
                each_pixel(&part).all(|((i, j), colour)| colour == whole.pixel(x + i as u32, y + j as u32)),
                "{mode:?} {device:?}"
            );
        }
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
