use crate::picture::*;
use crate::random_scene::{self, star};
use easel::geometry::{sutherland_hodgman, weiler_atherton};
use easel::kurbo::{ParamCurve, PathEl};
use easel::*;
use fastrand::Rng;
use i_overlay::core::{fill_rule, overlay_rule::OverlayRule};
use i_overlay::float::single::SingleFloatOverlay;

type Ring = Vec<Point>;

fn area(rings: &[Ring]) -> f64 {
    rings
        .iter()
        .flat_map(|ring| (0..ring.len()).map(|i| ring[i].to_vec2().cross(ring[(i + 1) % ring.len()].to_vec2()) / 2.0))
        .sum()
}

fn overlay(a: &[Ring], b: &[Ring], rule: OverlayRule) -> Vec<Ring> {
    let pairs = |rings: &[Ring]| {
        rings.iter().map(|ring| ring.iter().map(|p| [p.x, p.y]).collect()).collect::<Vec<Vec<[f64; 2]>>>()
    };
    let rings = pairs(a).overlay(&pairs(b), rule, fill_rule::FillRule::EvenOdd).into_iter().flatten();
    rings.map(|ring| ring.into_iter().map(|[x, y]| Point::new(x, y)).collect()).collect()
}

/// A bar chart on a grid: simple, and full of shared edges and touching vertices.
fn skyline(rng: &mut Rng) -> Ring {
    let (left, base, bars) = (rng.i32(0..4), rng.i32(0..4), rng.i32(1..5));
    let mut ring = vec![(left + bars, base), (left, base)];
    for x in left..left + bars {
        let top = base + rng.i32(1..5);
        ring.extend([(x, top), (x + 1, top)]);
    }
    ring.dedup();
    ring.into_iter().map(|(x, y)| Point::new(f64::from(x) * 10.0, f64::from(y) * 10.0)).collect()
}

fn square(x0: f64, y0: f64, x1: f64, y1: f64) -> Ring {
    [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from).to_vec()
}

#[test]
fn weiler_atherton_conserves_area_and_agrees_with_i_overlay() {
    let rng = &mut Rng::with_seed(3);
    for case in 0..1500 {
        let centre = Point::new(rng.f64() * 60.0, rng.f64() * 60.0);
        let (subject, window) = match case % 3 {
            0 => (vec![star(rng, Point::ORIGIN, 60.0)], star(rng, centre, 50.0)),
            1 => (
                vec![star(rng, Point::ORIGIN, 90.0), star(rng, Point::ORIGIN, 10.0)],
                star(rng, centre.midpoint(Point::ORIGIN), 50.0),
            ),
            _ => (vec![skyline(rng)], skyline(rng)),
        };
        let whole = area(&subject[..1]).abs() - area(&subject[1..]).abs();
        let [inside, outside] = [Keep::Inside, Keep::Outside].map(|keep| weiler_atherton(&subject, &window, keep));
        assert!((area(&inside) + area(&outside) - whole).abs() < 1e-6, "case {case}");
        for (ours, rule) in [(inside, OverlayRule::Intersect), (outside, OverlayRule::Difference)] {
            let theirs = overlay(&subject, std::slice::from_ref(&window), rule);
            assert_eq!(ours.len(), theirs.len(), "case {case}");
            assert!(area(&overlay(&ours, &theirs, OverlayRule::Xor)).abs() < 1e-3, "case {case}");
        }
    }
}

#[test]
fn sutherland_hodgman_keeps_the_same_area() {
    let rng = &mut Rng::with_seed(4);
    for case in 0..600 {
        let subject = if case % 2 == 0 { star(rng, Point::new(30.0, 30.0), 60.0) } else { skyline(rng) };
        let mut window = if rng.bool() {
            square(10.0, 20.0, 50.0, 40.0)
        } else {
            [(0.0, 0.0), (70.0, 10.0), (20.0, 60.0)].map(Point::from).to_vec()
        };
        if rng.bool() {
            window.reverse();
        }
        let expected =
            area(&overlay(std::slice::from_ref(&subject), std::slice::from_ref(&window), OverlayRule::Intersect)).abs();
        assert!((area(&[sutherland_hodgman(&subject, &window)]).abs() - expected).abs() < 1e-3, "case {case}");
    }
}

#[test]
fn a_window_within_the_subject_leaves_a_hole() {
    let rings = weiler_atherton(&[square(0.0, 0.0, 10.0, 10.0)], &square(2.0, 2.0, 4.0, 4.0), Keep::Outside);
    assert_eq!(rings.iter().map(|ring| area(std::slice::from_ref(ring))).collect::<Vec<_>>(), [100.0, -4.0]);
}

fn clipped(shape: Shape, clip: &Clip) -> Option<Geometry> {
    let mut scene = Scene::default();
    let id = scene.add(shape).unwrap();
    scene.clip(&[id], clip).unwrap();
    scene.shape(id).map(|shape| shape.geometry.clone())
}

#[test]
fn a_clipped_line_is_a_shorter_line_or_two() {
    let (line, window) = (Shape::line((0.0, 5.0), (30.0, 5.0)), Rect::new(20.0, 9.0, 10.0, 5.0));
    for algorithm in [ClipAlgorithm::CohenSutherland, ClipAlgorithm::LiangBarsky, ClipAlgorithm::WeilerAtherton] {
        let clip = |keep| Clip::rect(window, keep).with_algorithm(algorithm);
        assert_eq!(clipped(line.clone(), &clip(Keep::Inside)), Some(Shape::line((10.0, 5.0), (20.0, 5.0)).geometry));
        assert_eq!(
            clipped(line.clone(), &clip(Keep::Outside)),
            Some(Geometry::Path(BezPath::from_svg("M0 5L10 5M20 5L30 5").unwrap()))
        );
        assert_eq!(clipped(Shape::line((0.0, 0.0), (30.0, 0.0)), &clip(Keep::Inside)), None);
    }
}

#[test]
fn the_head_of_a_cut_arrow_does_not_span_the_gap() {
    let mut arrow = Shape::line((10.0, 50.0), (190.0, 50.0)).with_style(Style::stroked(Color::BLACK, 4.0));
    arrow.style.end_arrow = true;
    let mut scene = scene_of(Mode::Smooth, (200.0, 100.0), [arrow]);
    scene.clip(&[1.into()], &Clip::rect(Rect::new(50.0, 0.0, 180.0, 100.0), Keep::Outside)).unwrap();
    assert!(ink(&page(&scene)).iter().all(|(x, _)| !(50..180).contains(x)));
}

#[test]
fn a_clipped_circle_stays_round() {
    for algorithm in [ClipAlgorithm::LiangBarsky, ClipAlgorithm::SutherlandHodgman, ClipAlgorithm::WeilerAtherton] {
        let clip = Clip::rect(Rect::new(-200.0, -200.0, 37.0, 200.0), Keep::Inside).with_algorithm(algorithm);
        let Some(Geometry::Path(path)) = clipped(Shape::circle((0.0, 0.0), 100.0), &clip) else { panic!("not a path") };
        let curves: Vec<_> = path.segments().filter(|segment| matches!(segment, kurbo::PathSeg::Cubic(_))).collect();
        assert!(path.elements().len() < 16, "{algorithm:?} left {} pieces", path.elements().len());
        assert!(
            curves
                .iter()
                .all(|curve| (curve.eval(0.4).to_vec2().hypot() - 100.0).abs() < 0.005 && curve.end().x < 37.005)
        );
        assert_eq!(path.elements().last() == Some(&PathEl::ClosePath), algorithm != ClipAlgorithm::LiangBarsky);
    }
}

#[test]
fn for_every_kind_of_shape_inside_and_outside_make_the_whole() {
    let rng = &mut Rng::with_seed(5);
    for kind in (0..random_scene::KINDS).cycle().take(60) {
        let mut shape = random_scene::shape_of_kind(rng, kind).transformed(random_scene::transform(rng));
        let is_solid = matches!(kind, 3..=6 | 10 | 14);
        shape.style = if is_solid { Style::filled(Color::BLACK) } else { Style::stroked(Color::BLACK, 1.0) };
        let scene = scene_of(Mode::Smooth, random_scene::SIZE, [shape]);
        let ids: Vec<ShapeId> = scene.ids().collect();
        let window = star(rng, scene.bounds(&ids).unwrap().center(), 45.0);
        let [inside, outside] = [Keep::Inside, Keep::Outside].map(|keep| {
            let mut scene = scene.clone();
            scene.clip(&ids, &Clip::polygon(window.clone(), keep)).unwrap();
            assert!(scene.ids().all(|id| id == ids[0]));
            black_area(&page(&scene))
        });
        let whole = black_area(&page(&scene));
        assert!(
            (inside + outside - whole).abs() <= 0.02 * whole + 4.0,
            "kind {kind}: {inside} + {outside} is not {whole}"
        );
    }
}

#[test]
fn the_mask_of_an_image_moves_with_it() {
    for mode in [Mode::Smooth, Mode::Pixel] {
        let mut scene = scene_of(mode, (60.0, 60.0), []);
        let id = scene
            .add(Shape::image((0.0, 0.0), Bitmap::from_rgba(20, 20, [0, 0, 0, 255].repeat(400)).unwrap()))
            .unwrap();
        scene.clip(&[id], &Clip::rect(Rect::new(5.0, 5.0, 7.0, 6.0), Keep::Inside)).unwrap();
        scene.translate(&[id], (30.0, 10.0)).unwrap();
        assert_eq!(ink(&page(&scene)), [(35, 15), (36, 15)].into());
        assert_eq!((scene.shape_at((35.5, 15.5), 0.0), scene.shape_at((45.0, 25.0), 0.0)), (Some(id), None));
    }
}

#[test]
fn erasing_removes_the_swept_area_and_shows_what_is_beneath() {
    let mut scene = scene_of(Mode::Smooth, (200.0, 200.0), []);
    let mut beneath = Shape::rect(0.0, 0.0, 200.0, 200.0).with_style(Style::filled(Color::rgb(255, 0, 0)));
    beneath.locked = true;
    scene.add(beneath).unwrap();
    let id = scene.add(Shape::rect(0.0, 0.0, 150.0, 150.0).with_style(Style::filled(Color::BLACK))).unwrap();
    scene.erase(&[Point::new(40.0, 40.0), Point::new(100.0, 120.0)], 20.0).unwrap();
    let swept = 100.0 * 20.0 + std::f64::consts::PI * 100.0;
    assert!((150.0 * 150.0 - black_area(&page(&scene)) - swept).abs() < swept * 0.002);
    assert_eq!(page(&scene).pixel(70, 80), Color::rgb(255, 0, 0));

    scene.translate(&[id], (40.0, 0.0)).unwrap();
    assert_eq!((page(&scene).pixel(70, 80), page(&scene).pixel(110, 80)), (Color::BLACK, Color::rgb(255, 0, 0)));
    scene.erase(&[Point::new(100.0, 75.0)], 400.0).unwrap();
    assert_eq!((scene.shape(id), scene.len()), (None, 1));
}
