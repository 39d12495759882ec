use crate::picture::*;
use crate::random_scene::{self, SIZE};
use easel::*;
use fastrand::Rng;

fn inked(shape: Shape) -> Pixels {
    ink(&page(&scene_of(Mode::Pixel, SIZE, [shape])))
}

fn block(xs: std::ops::Range<i32>, ys: std::ops::Range<i32>) -> Pixels {
    xs.flat_map(|x| ys.clone().map(move |y| (x, y))).collect()
}

fn dashed(lengths: &[f64]) -> Style {
    let mut style = Style::default();
    style.dash = Dash::new(lengths).unwrap();
    style
}

#[test]
fn each_shape_is_drawn_by_the_algorithm_that_it_names() {
    let line = |algorithm| {
        let mut shape = Shape::line((0.5, 1.5), (2.5, 0.5));
        shape.style.line_algorithm = algorithm;
        inked(shape)
    };
    // The middle pixel is a tie, which Bresenham steps and the DDA rounds up.
    assert_eq!(line(LineAlgorithm::Bresenham), [(0, 1), (1, 0), (2, 0)].into());
    assert_eq!(line(LineAlgorithm::Dda), [(0, 1), (1, 1), (2, 0)].into());
}

#[test]
fn the_line_brush_is_vertical_for_shallow_lines_and_horizontal_for_steep_ones() {
    let wide = Style::stroked(Color::BLACK, 5.0);
    let shallow = inked(Shape::line((10.5, 10.5), (60.5, 40.5)).with_style(wide.clone()));
    assert!(shallow.len() == 51 * 5 && (10..=60).all(|x| shallow.iter().filter(|pixel| pixel.0 == x).count() == 5));
    let steep = inked(Shape::line((10.5, 10.5), (40.5, 60.5)).with_style(wide));
    assert_eq!(steep, shallow.into_iter().map(|(x, y)| (y, x)).collect());
}

#[test]
fn a_wide_rectangle_has_no_notches() {
    for width in 2..9 {
        let (before, after) = (width / 2, width - width / 2);
        let expected = &block(20 - before..60 + after, 20 - before..50 + after)
            - &block(20 + after..60 - before, 20 + after..50 - before);
        assert_eq!(
            inked(Shape::rect(20.5, 20.5, 40.0, 30.0).with_style(Style::stroked(Color::BLACK, width.into()))),
            expected,
            "width {width}"
        );
    }
}

#[test]
fn wide_curves_have_no_notches_where_the_brush_turns() {
    let center = Point::new(100.5, 100.5);
    let geometries = [
        Geometry::Circle { center, radius: 60.0 },
        Geometry::Arc { center, radii: Vec2::splat(60.0), start: 0.0, sweep: std::f64::consts::TAU - 2e-4 },
    ];
    for geometry in geometries {
        let pixels = inked(Shape::new(geometry).with_style(Style::stroked(Color::BLACK, 15.0)));
        // At 45° the brush is 15 / √2 wide across the outline.
        let core = block(0..200, 0..200)
            .into_iter()
            .filter(|&(x, y)| (f64::from(x - 100).hypot(f64::from(y - 100)) - 60.0).abs() < 4.2);
        assert_eq!(core.filter(|pixel| !pixels.contains(pixel)).collect::<Vec<_>>(), []);
    }
}

#[test]
fn the_dash_mask_runs_on_around_a_corner() {
    let corner = Geometry::Polyline([(0.5, 0.5), (6.5, 0.5), (6.5, 8.5)].map(Point::from).to_vec());
    let expected = [(0, 0), (1, 0), (2, 0), (5, 0), (6, 0), (6, 1), (6, 4), (6, 5), (6, 6)];
    assert_eq!(inked(Shape::new(corner).with_style(dashed(&[3.0, 2.0]))), expected.into());
}

#[test]
fn dashes_keep_their_length_around_curves() {
    let shapes = [
        Shape::circle((200.5, 150.5), 100.0),
        Shape::ellipse((0.0, 0.0), (140.0, 80.0))
            .transformed(Affine::rotate(0.5).then_translate((200.0, 150.0).into())),
        Shape::new(Geometry::Bezier(
            [(10.0, 290.0), (100.0, -200.0), (300.0, -200.0), (390.0, 290.0), (300.0, 290.0)].map(Point::from).to_vec(),
        )),
    ];
    for shape in shapes {
        let (solid, dashes) = (inked(shape.clone()), inked(shape.with_style(dashed(&[6.0, 4.0]))));
        assert!(dashes.is_subset(&solid));
        assert!((dashes.len() as f64 / solid.len() as f64 - 0.6).abs() < 0.02);
        assert!(pieces(&dashes).abs_diff(solid.len() / 10) <= 2);
    }
}

#[test]
fn no_pixel_of_a_translucent_outline_is_blended_twice() {
    let rng = &mut Rng::with_seed(2);
    for kind in (0..13).cycle().take(52) {
        let mut style = random_scene::style(rng);
        (style.stroke, style.fill) = (Some(Color::rgba(0, 0, 0, 128)), None);
        let picture = page(&scene_of(Mode::Pixel, SIZE, [random_scene::shape_of_kind(rng, kind).with_style(style)]));
        assert!(each_pixel(&picture).all(|(_, colour)| [127, 255].contains(&colour.r)), "kind {kind}");
    }
}

#[test]
fn a_fill_meets_its_outline_with_no_gap_and_no_spill() {
    let rng = &mut Rng::with_seed(3);
    for case in 0..60 {
        let (centre, radii) = (
            Point::new(150.0 + rng.f64(), 150.0 + rng.f64()),
            Vec2::new(20.0 + rng.f64() * 60.0, 20.0 + rng.f64() * 60.0),
        );
        let shape = match case % 4 {
            0 => Shape::polygon(random_scene::star(rng, centre, 100.0)),
            1 => Shape::circle(centre, radii.x),
            2 => Shape::ellipse(centre, radii).transformed(Affine::rotate_about(f64::from(case % 3), centre)),
            _ => Shape::new(Geometry::Rect { rect: Rect::from_points(centre, centre + radii), radius: 9.3 }),
        };
        let outline = inked(shape.clone());
        // All that cannot be reached from the page's corner without crossing the outline.
        let (mut enclosed, mut stack) = (block(0..300, 0..300), vec![(0, 0)]);
        while let Some((x, y)) = stack.pop() {
            if !outline.contains(&(x, y)) && enclosed.remove(&(x, y)) {
                stack.extend([(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]);
            }
        }
        let filled = inked(shape.with_style(Style::default().with_fill(Color::rgb(255, 0, 0))));
        assert_eq!(&filled ^ &enclosed, Pixels::new(), "case {case}");
    }
}

#[test]
fn zoom_enlarges_the_very_same_pixels() {
    let mut scene = random_scene::scene(5, 40);
    scene.set_page(scene.page().with_mode(Mode::Pixel)).unwrap();
    let (small, large) = (page(&scene), scene.render_bitmap(scene.page().rect(), 3.0).unwrap());
    assert!(each_pixel(&large).all(|((x, y), colour)| colour == small.pixel(x as u32 / 3, y as u32 / 3)));
}

#[test]
fn text_is_one_bit_and_keeps_its_thin_stems() {
    for size in [10.0, 12.0, 16.0, 90.0] {
        let shape = Shape::text((3.3, 3.7), Text::new("H L T 十", &Font::new("Sans", size)).unwrap());
        let picture = page(&scene_of(Mode::Pixel, SIZE, [shape]));
        assert!(each_pixel(&picture).all(|(_, colour)| [Color::BLACK, Color::WHITE].contains(&colour)));
        assert_eq!(pieces(&ink(&picture)), 4, "size {size}");
    }
}

#[test]
fn an_arrow_ends_in_a_point_at_its_end() {
    for mode in [Mode::Smooth, Mode::Pixel] {
        let mut arrow = Shape::line((10.0, 50.5), (100.0, 50.5)).with_style(Style::stroked(Color::BLACK, 5.0));
        arrow.style.end_arrow = true;
        let pixels = ink(&page(&scene_of(mode, SIZE, [arrow])));
        let height = |x| pixels.iter().filter(|pixel| pixel.0 == x).count();
        assert_eq!((height(30), height(99), height(101)), (5, 1, 0), "{mode:?}");
        assert!(height(80) >= 15);
    }
}

#[test]
fn a_cube_seen_along_its_diagonal_is_a_regular_hexagon() {
    let orientation = Orientation::from_angles(0.0, 45_f64.to_radians(), 0.0).turned(0.5_f64.sqrt().atan(), 0.0, 0.0);
    let scene = scene_of(
        Mode::Pixel,
        SIZE,
        [Shape::new(Geometry::Cube { center: Point::new(150.0, 150.0), size: 100.0, orientation })],
    );
    let bounds = scene.bounds(&scene.ids().collect::<Vec<_>>()).unwrap();
    assert!(
        (bounds.width() - 100.0 * 2_f64.sqrt()).abs() < 1e-9
            && (bounds.height() - 200.0 * (2.0_f64 / 3.0).sqrt()).abs() < 1e-9
    );
    assert_eq!(pieces(&ink(&page(&scene))), 1);
}
