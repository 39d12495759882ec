use crate::picture::*;
use crate::random_scene::{self, SIZE};
use easel::*;
use fastrand::Rng;

fn row(count: usize) -> (Scene, Vec<ShapeId>) {
    let scene = scene_of(
        Mode::Smooth,
        SIZE,
        (0..count).map(|i| Shape::rect((i * i * 10) as f64, i as f64, 5.0 + i as f64, 5.0)),
    );
    let ids = scene.ids().collect();
    (scene, ids)
}

#[test]
fn three_hundred_and_sixty_turns_give_the_first_picture_back() {
    let rng = &mut Rng::with_seed(1);
    let mut shapes: Vec<Shape> = (0..30).map(|_| random_scene::shape(rng)).collect();
    shapes.extend([
        Shape::line((10.0, 10.0), (50.0, 30.0)),
        Shape::ellipse((100.0, 100.0), (40.0, 20.0)),
        Shape::rect(5.0, 5.0, 90.0, 90.0),
    ]);
    for (mode, levels) in [(Mode::Pixel, 0), (Mode::Smooth, 1)] {
        let mut scene = scene_of(mode, SIZE, shapes.clone());
        let (before, ids) = (page(&scene), scene.ids().collect::<Vec<_>>());
        (0..360).for_each(|_| scene.rotate(&ids, 1_f64.to_radians(), (123.4, 56.7)).unwrap());
        assert_eq!(difference(&page(&scene), &before, levels).1, 0.0, "{mode:?}");
    }
}

#[test]
fn transforms_work_about_any_point() {
    let moved = |change: &dyn Fn(&mut Scene, &[ShapeId]) -> Result<()>| {
        let mut scene = Scene::default();
        let ids = [scene.add(Shape::rect(10.0, 20.0, 4.0, 2.0)).unwrap()];
        change(&mut scene, &ids).unwrap();
        assert_eq!(scene.shape(ids[0]).unwrap().style.width, 1.0);
        scene.bounds(&ids).unwrap().round()
    };
    assert_eq!(
        moved(&|scene, ids| scene.rotate(ids, 90_f64.to_radians(), (10.0, 10.0))),
        Rect::new(-2.0, 10.0, 0.0, 14.0)
    );
    assert_eq!(moved(&|scene, ids| scene.scale(ids, (2.0, 3.0), (8.0, 20.0))), Rect::new(12.0, 20.0, 20.0, 26.0));
    assert_eq!(moved(&|scene, ids| scene.mirror(ids, Mirror::X, (0.0, 30.0))), Rect::new(10.0, 38.0, 14.0, 40.0));
    assert_eq!(moved(&|scene, ids| scene.mirror(ids, Mirror::Y, (0.0, 30.0))), Rect::new(-14.0, 20.0, -10.0, 22.0));
    assert_eq!(moved(&|scene, ids| scene.mirror(ids, Mirror::Point, (0.0, 30.0))), Rect::new(-14.0, 38.0, -10.0, 40.0));
}

#[test]
fn hit_tests_follow_what_is_painted() {
    let rng = &mut Rng::with_seed(9);
    for kind in (0..14).cycle().take(42) {
        let mut style = Style::stroked(Color::BLACK, 6.0);
        (style.fill, style.cap, style.join) = (rng.bool().then_some(Color::BLACK), Cap::Round, Join::Round);
        let shape = random_scene::shape_of_kind(rng, kind).with_style(style).transformed(random_scene::transform(rng));
        let scene = scene_of(Mode::Smooth, SIZE, [shape]);
        let picture = page(&scene);
        for ((x, y), colour) in each_pixel(&picture).step_by(29) {
            let is_hit = scene.shape_at((f64::from(x) + 0.5, f64::from(y) + 0.5), 0.0).is_some();
            assert!(is_hit || colour != Color::BLACK, "kind {kind} is missed at {x}, {y}");
            assert!(!is_hit || colour != Color::WHITE || kind == 11, "kind {kind} is hit at {x}, {y}");
        }
    }
}

#[test]
fn the_index_agrees_with_brute_force_among_thousands() {
    let rng = &mut Rng::with_seed(4);
    let mut scene = Scene::default();
    // Some share one centre, and some lie very far out.
    let centre = |rng: &mut Rng| {
        random_scene::pick(rng, &[0.0, 300.0, 300.0, 1e9]) * Vec2::new(rng.f64() - 0.5, rng.f64() - 0.5)
    };
    let ids: Vec<ShapeId> =
        (0..4000).map(|_| scene.add(Shape::circle(centre(rng).to_point(), rng.f64() * 30.0)).unwrap()).collect();
    let snapshot = scene.clone();
    for some in ids.chunks(400) {
        scene.remove(&some[..150]).unwrap();
        scene.translate(&some[150..300], (17.0, -9.0)).unwrap();
        for scene in [&scene, &snapshot] {
            let area = Rect::from_center_size((rng.f64() * 50.0, 0.0), (150.0, 150.0));
            let mut expected: Vec<ShapeId> =
                scene.ids().filter(|&id| area.contains_rect(scene.bounds(&[id]).unwrap())).collect();
            expected.reverse();
            assert_eq!(scene.shapes_in(area), expected);
        }
    }
    assert_eq!((scene.len(), snapshot.len()), (2500, 4000));
}

#[test]
fn restacking_keeps_the_order_among_the_moved() {
    let cases = [
        (Restack::Raise, vec![1, 0], [2, 0, 1, 3, 4]),
        (Restack::Raise, vec![1, 3, 4], [0, 2, 1, 3, 4]),
        (Restack::Lower, vec![0, 2, 4], [0, 2, 1, 4, 3]),
        (Restack::ToFront, vec![4, 0, 2], [1, 3, 0, 2, 4]),
        (Restack::ToBack, vec![3, 0, 4], [0, 3, 4, 1, 2]),
    ];
    for (how, moved, expected) in cases {
        let (mut scene, ids) = row(5);
        scene.restack(&moved.iter().map(|&i| ids[i]).collect::<Vec<_>>(), how).unwrap();
        assert_eq!(scene.ids().collect::<Vec<_>>(), expected.map(|i| ids[i]), "{how:?}");
    }
}

#[test]
fn a_group_takes_the_place_of_its_frontmost_member() {
    let (mut scene, ids) = row(4);
    // Often enough to use up the room between neighbours.
    for _ in 0..200 {
        let group = scene.group(&[ids[2], ids[0]]).unwrap();
        assert_eq!(scene.ids().collect::<Vec<_>>(), [ids[1], group, ids[3]]);
        assert_eq!(scene.ungroup(group).unwrap(), [ids[0], ids[2]]);
        assert_eq!(scene.ids().collect::<Vec<_>>(), [ids[1], ids[0], ids[2], ids[3]]);
    }
    let group = scene.group(&ids[..2]).unwrap();
    scene.remove(&ids[..2]).unwrap();
    assert_eq!(scene.shape(group), None);
}

#[test]
fn aligning_and_distributing() {
    let (mut scene, ids) = row(4);
    scene.distribute(&ids, Axis::Horizontal).unwrap();
    scene.align(&ids, Align::Bottom).unwrap();
    let corners: Vec<Point> = ids.iter().map(|&id| scene.bounds(&[id]).unwrap().origin()).collect();
    assert_eq!(corners, [(0.0, 3.0), (29.0, 3.0), (59.0, 3.0), (90.0, 3.0)].map(Point::from));
    for (align, expected) in [
        (Align::Right, (395.0, 3.0)),
        (Align::Middle, (395.0, 147.5)),
        (Align::Center, (197.5, 147.5)),
        (Align::Top, (197.5, 0.0)),
        (Align::Left, (0.0, 0.0)),
    ] {
        scene.align(&ids[..1], align).unwrap();
        assert_eq!(scene.bounds(&ids[..1]).unwrap().origin(), expected.into());
    }
}

#[test]
fn layers_stack_hide_and_take_their_shapes_along() {
    let square = |colour| Shape::rect(0.0, 0.0, 9.0, 9.0).with_style(Style::filled(colour));
    let mut scene = scene_of(Mode::Smooth, (9.0, 9.0), [square(Color::BLACK)]);
    let upper = scene.add_layer("Upper").unwrap();
    let red = scene.add(square(Color::rgb(255, 0, 0))).unwrap();
    let seen = |scene: &Scene| (page(scene).pixel(4, 4).r, scene.shape_at((4.0, 4.0), 0.0) == Some(red));
    assert_eq!(seen(&scene), (255, true));
    scene.update_layer(upper, |layer| layer.visible = false).unwrap();
    assert_eq!(seen(&scene), (0, false));
    scene.update_layer(upper, |layer| layer.visible = true).unwrap();
    scene.move_layer(upper, 0).unwrap();
    assert_eq!(seen(&scene), (0, false));
    scene.remove_layer(upper).unwrap();
    assert_eq!(scene.len(), 1);
    assert!(scene.remove_layer(scene.layers()[0].id()).is_err() && scene.len() == 1);
}

#[test]
fn bad_arguments_give_errors_and_change_nothing() {
    let (mut scene, ids) = row(3);
    let before = scene.clone();
    let kind = |result: Result<()>| result.unwrap_err().kind();
    let mut add = |shape: Shape| scene.add(shape).unwrap_err().kind();
    assert_eq!(add(Shape::line((f64::NAN, 0.0), (1.0, 1.0))), ErrorKind::Invalid);
    assert_eq!(add(Shape::line((2e9, 0.0), (1.0, 1.0))), ErrorKind::Limit);
    assert_eq!(add(Shape::circle((0.0, 0.0), -1.0)), ErrorKind::Invalid);
    assert_eq!(add(Shape::new(Geometry::Bezier(vec![Point::ORIGIN; 1001]))), ErrorKind::Limit);
    assert_eq!(add(Shape::new(Geometry::Group)), ErrorKind::Invalid);
    // The first shape would stay within the limit, and the last would not.
    assert_eq!(kind(scene.scale(&ids, (1e8, 1.0), (0.0, 0.0))), ErrorKind::Limit);
    assert_eq!(kind(scene.remove(&[ids[0], ShapeId::from(99)])), ErrorKind::NotFound);
    assert_eq!(kind(scene.restyle(&ids, |style| style.width = f64::NAN)), ErrorKind::Invalid);
    assert_eq!(kind(scene.erase(&[Point::new(f64::INFINITY, 0.0)], 3.0)), ErrorKind::Invalid);
    assert_eq!(kind(scene.set_page(Page::new(0.0, 5.0))), ErrorKind::Invalid);
    assert_eq!(kind(scene.render(Rect::new(0.0, 0.0, 40_000.0, 10.0), 1.0).map(drop)), ErrorKind::Limit);
    assert_eq!(scene, before);

    let nested = (0..64).try_fold(ids[0], |inner, _| scene.group(&[inner])).unwrap();
    assert_eq!(scene.group(&[nested]).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn degenerate_and_extreme_shapes_can_be_drawn_hit_clipped_and_erased() {
    let rng = &mut Rng::with_seed(6);
    let squashes = [
        Affine::scale(0.0),
        Affine::scale_non_uniform(1.0, 0.0),
        Affine::scale(1e-200),
        Affine::scale(1e6),
        Affine::scale_non_uniform(1e6, 1e-6),
    ];
    let empty = [
        Geometry::Polygon(vec![]),
        Geometry::Bezier(vec![]),
        Geometry::Bezier(vec![Point::ORIGIN]),
        Geometry::BSpline(vec![Point::ORIGIN; 2]),
        Geometry::Path(BezPath::new()),
    ];
    let mut shapes: Vec<Shape> = empty.into_iter().map(Shape::new).collect();
    for (kind, squash) in (0..random_scene::KINDS).flat_map(|kind| squashes.map(|squash| (kind, squash))) {
        let mut shape = random_scene::shape_of_kind(rng, kind).with_style(random_scene::style(rng)).transformed(squash);
        shape.style.end_arrow = rng.bool();
        shapes.push(shape);
    }
    for mode in [Mode::Smooth, Mode::Pixel] {
        let mut scene = scene_of(mode, (64.0, 64.0), shapes.clone());
        assert!(!ink(&page(&scene)).is_empty() && scene.shape_at((0.0, 0.0), 3.0).is_some());
        scene.erase(&[Point::new(0.0, 0.0), Point::new(30.0, 1.0)], 2.0).unwrap();
        scene
            .clip(&scene.ids().collect::<Vec<_>>(), &Clip::rect(Rect::new(-5.0, -5.0, 20.0, 20.0), Keep::Inside))
            .unwrap();
        assert!(ink(&page(&scene)).iter().all(|&(x, y)| x < 50 && y < 50));
    }
}
