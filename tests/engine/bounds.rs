//! Picking and bounds, against the pixels that show.

use crate::picture::*;
use crate::random_scene;
use easel::*;

fn cell(x: f64, y: f64, side: f64) -> Shape {
    Shape::rect(x, y, side, side).with_style(Style::filled(Color::BLACK))
}

#[test]
fn an_exact_hit_beats_a_neighbour_and_the_nearest_beats_the_rest() {
    let cells = (0..100).map(|index| cell(f64::from(index % 10) * 2.0, f64::from(index / 10) * 2.0, 2.0));
    let scene = scene_of(Mode::Smooth, (40.0, 40.0), cells);
    for index in 0..100_u32 {
        let middle = (f64::from(index % 10) * 2.0 + 1.0, f64::from(index / 10) * 2.0 + 1.0);
        assert_eq!(scene.shape_at(middle, 4.0), Some(u64::from(index + 1).into()));
    }
    assert_eq!(scene.shape_at((-2.0, 5.0), 4.0), Some(21.into()));
    assert_eq!(scene.shape_at((-4.5, 5.0), 4.0), None);
    assert!(scene.shapes_at((9.0, 9.0), 4.0).is_sorted_by(|a, b| a > b));
}

#[test]
fn a_box_around_what_the_eraser_left_selects_it_and_the_rest_is_not_hit() {
    let mut scene = scene_of(Mode::Smooth, (400.0, 100.0), [Shape::line((10.0, 50.0), (390.0, 50.0))]);
    scene.erase(&[(102.0, 50.0).into(), (400.0, 50.0).into()], 4.0).unwrap();
    let bounds = scene.bounds(&[1.into()]).unwrap();
    assert_eq!(bounds.round(), Rect::new(10.0, 50.0, 100.0, 50.0));
    assert_eq!(scene.shapes_in(Rect::new(0.0, 40.0, 110.0, 60.0)), [1.into()]);
    assert_eq!([(300.0, 53.0), (103.0, 50.0)].map(|at| scene.shape_at(at, 4.0)), [None, Some(1.into())]);

    scene.align(&[1.into()], Align::Right).unwrap();
    assert_eq!(scene.bounds(&[1.into()]).unwrap().round(), Rect::new(310.0, 50.0, 400.0, 50.0));
    assert_eq!(ink(&page(&scene)).last().unwrap().0, 399);
}

/// The box around the pixels with more than this alpha, at four pixels to a unit.
fn inked_box(scene: &Scene, around: Rect, alpha: u8) -> Option<Rect> {
    let around = around.inflate(30.0, 30.0).expand();
    let picture = scene.render_bitmap(around, 4.0).unwrap();
    let pixels = each_pixel(&picture).filter(|(_, colour)| colour.a > alpha);
    let boxes = pixels.map(|((x, y), _)| Rect::from_origin_size((f64::from(x), f64::from(y)), (1.0, 1.0)));
    Some(boxes.reduce(|a, b| a.union(b))?.scale_from_origin(0.25) + around.origin().to_vec2())
}

#[test]
fn paint_bounds_are_those_of_the_pixels_whatever_has_been_erased() {
    let (rng, mut checked) = (&mut fastrand::Rng::with_seed(5), 0);
    for case in 0..150 {
        let mut shape = random_scene::shape(rng);
        // Dashes leave gaps, a text has a frame, and a picture may have a clear rim.
        if matches!(shape.geometry, Geometry::Text(_) | Geometry::Image(_)) {
            continue;
        }
        (shape.style.dash, shape.style.opacity, shape.style.stroke) = (Dash::SOLID, 1.0, Some(Color::BLACK));
        (shape.style.width, shape.style.fill) = (1.0 + rng.f64() * 8.0, shape.style.fill.map(|_| Color::BLACK));
        let mut scene = Scene::new(Page::default().with_background(Color::TRANSPARENT)).unwrap();
        let id = scene.add(shape).unwrap();
        let whole = scene.paint_bounds(&[id]).unwrap();
        if case % 3 > 0 {
            let side = [whole.origin(), if rng.bool() { (whole.x1, whole.y0) } else { (whole.x0, whole.y1) }.into()];
            scene.erase(&side, whole.size().min_side()).unwrap();
        }
        // Where an erased edge runs just outside the ink's, a pixel that both cross is up to a quarter lit.
        if let (Some(bounds), Some(firm), Some(faint)) =
            (scene.paint_bounds(&[id]), inked_box(&scene, whole, 64), inked_box(&scene, whole, 0))
        {
            assert!(bounds.inflate(0.3, 0.3).contains_rect(firm), "case {case}: {bounds:?} misses {firm:?}");
            // The tip of a mitre is too thin to colour a pixel.
            assert!(faint.inflate(0.8, 0.8).contains_rect(bounds), "case {case}: {bounds:?} is loose around {faint:?}");
            checked += 1;
        }
    }
    assert!(checked > 100);
}

#[test]
fn a_cropped_picture_and_a_half_erased_text_have_the_bounds_of_what_is_left() {
    let picture = Shape::image((0.0, 0.0), Bitmap::from_rgba(100, 100, vec![255; 40_000]).unwrap());
    let text = Text::new("HHHHHHHH", &Font::new("Sans", 20.0)).unwrap();
    let width = text.frame().width();
    let mut scene = scene_of(Mode::Smooth, (400.0, 400.0), [picture, Shape::text((0.0, 200.0), text)]);
    let window = Rect::new(10.25, 20.0, 60.0, 70.5);
    scene.clip(&[1.into()], &Clip::rect(window, Keep::Inside)).unwrap();
    assert_eq!(scene.bounds(&[1.into()]), Some(window));
    scene.clip(&[1.into()], &Clip::rect(Rect::new(40.0, -9.0, 200.0, 200.0), Keep::Outside)).unwrap();
    assert_eq!(scene.bounds(&[1.into()]).unwrap().round(), Rect::new(10.0, 20.0, 40.0, 71.0));

    scene.erase(&[(width / 2.0 + 20.0, 212.0).into(), (width, 212.0).into()], 40.0).unwrap();
    assert!((scene.bounds(&[2.into()]).unwrap().x1 - width / 2.0).abs() < 4.0);
}

#[test]
fn a_curve_that_ends_where_it_began_is_filled() {
    let corners = [(10.0, 10.0), (190.0, 10.0), (190.0, 190.0), (10.0, 190.0)].map(Point::from);
    let loops = [
        Geometry::Bezier([&corners[..], &corners[..1]].concat()),
        Geometry::BSpline([&corners[..], &corners[..3]].concat()),
        Geometry::Polyline([&corners[..], &corners[..1]].concat()),
        Geometry::Arc { center: (100.0, 100.0).into(), radii: (80.0, 80.0).into(), start: 1.0, sweep: 7.0 },
    ];
    let style = Style::default().with_fill(Color::BLACK);
    for (geometry, mode) in loops.iter().flat_map(|geometry| [(geometry, Mode::Smooth), (geometry, Mode::Pixel)]) {
        let scene = scene_of(mode, (200.0, 200.0), [Shape::new(geometry.clone()).with_style(style.clone())]);
        assert_eq!(page(&scene).pixel(80, 80), Color::BLACK, "{geometry:?} in {mode:?}");
        assert_eq!(scene.shape_at((80.0, 80.0), 0.0), Some(1.into()));
        let svg = formats::write(&scene, formats::Format::Svg, &Default::default()).unwrap();
        assert_eq!(page(&formats::read(&svg, &Default::default()).unwrap().scene).pixel(80, 80), Color::BLACK);
    }
    let open = Shape::new(Geometry::Bezier(corners.to_vec())).with_style(style);
    assert_eq!(page(&scene_of(Mode::Smooth, (200.0, 200.0), [open])).pixel(80, 80), Color::WHITE);
}
