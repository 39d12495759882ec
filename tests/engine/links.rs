//! Bound lines and labels.

use easel::formats::{self, Format};
use easel::link::{Binding, End, Label};
use easel::*;

fn plate(rect: Rect) -> Shape {
    Shape::new(Geometry::Rect { rect, radius: 0.0 }).with_style(Style::filled(Color::BLACK))
}

fn connector() -> Shape {
    Shape::new(Geometry::Connector { from: Point::ORIGIN, to: Point::ORIGIN, vertical_first: false })
}

fn join(scene: &mut Scene, line: Shape, from: Binding, to: Binding) -> ShapeId {
    let id = scene.add(line).unwrap();
    scene.bind(id, End::Start, Some(from)).unwrap();
    scene.bind(id, End::Finish, Some(to)).unwrap();
    id
}

fn points(scene: &Scene, id: ShapeId) -> Vec<Point> {
    let shape = scene.shape(id).unwrap();
    let own = match &shape.geometry {
        Geometry::Line { from, to } => vec![*from, *to],
        Geometry::Route(points) | Geometry::Bezier(points) => points.clone(),
        other => panic!("{other:?}"),
    };
    own.into_iter()
        .map(|point| ((shape.transform * point).to_vec2() * 1024.0).round())
        .map(|at| (at / 1024.0).to_point())
        .collect()
}

fn all(points: &[(f64, f64)]) -> Vec<Point> {
    points.iter().map(|&point| point.into()).collect()
}

fn label(scene: &mut Scene, id: ShapeId) -> ShapeId {
    scene.add_label(id, Text::new("label", &Font::default()).unwrap()).unwrap()
}

fn middle(scene: &Scene, id: ShapeId) -> Point {
    scene.bounds(&[id]).unwrap().center().round()
}

/// Two boxes side by side, the line between them, and a label on the first and on the line.
fn diagram(line: Shape) -> (Scene, [ShapeId; 5]) {
    let mut scene = Scene::default();
    let [a, b] = [0.0, 300.0].map(|x| scene.add(plate(Rect::new(x, 0.0, x + 100.0, 60.0))).unwrap());
    let line = join(&mut scene, line, Binding::to(a), Binding::to(b));
    let [on_box, on_line] = [a, line].map(|id| label(&mut scene, id));
    (scene, [a, b, line, on_box, on_line])
}

#[test]
fn a_straight_line_meets_the_outlines_and_aims_at_the_middles() {
    let mut scene = Scene::default();
    let ball = scene.add(Shape::circle((0.0, 0.0), 48.0).with_style(Style::stroked(Color::BLACK, 4.0))).unwrap();
    let block = scene.add(plate(Rect::new(280.0, 360.0, 320.0, 440.0))).unwrap();
    let line = join(&mut scene, Shape::line((0.0, 0.0), (0.0, 0.0)), Binding::to(ball), Binding::to(block));
    let ends = points(&scene, line);
    assert!(ends[0].distance((30.0, 40.0).into()) < 0.2, "{ends:?}");
    assert!(ends[1].distance((280.0, 400.0 - 80.0 / 3.0).into()) < 0.01, "{ends:?}");
}

#[test]
fn lines_and_labels_follow_every_kind_of_change() {
    let (mut scene, [a, b, line, on_box, on_line]) = diagram(Shape::line((0.0, 0.0), (0.0, 0.0)));
    scene.scale(&[a], (2.0, 1.0), (0.0, 0.0)).unwrap();
    assert_eq!(points(&scene, line), all(&[(200.0, 30.0), (300.0, 30.0)]));
    assert_eq!([on_box, on_line].map(|id| middle(&scene, id)), [(100.0, 30.0).into(), (250.0, 30.0).into()]);

    let group = scene.group(&[b]).unwrap();
    scene.set_position(group, (100.0, 0.0)).unwrap();
    scene.update(a, |shape| *shape = plate(Rect::new(0.0, 0.0, 20.0, 60.0))).unwrap();
    // Moving a follower by itself does not tear it off.
    scene.translate(&[line, on_box], (33.0, 44.0)).unwrap();
    assert_eq!(points(&scene, line), all(&[(20.0, 30.0), (400.0, 30.0)]));
    assert_eq!(middle(&scene, on_box), (10.0, 30.0).into());
}

#[test]
fn a_wire_keeps_its_arms_between_the_ports_of_groups() {
    let mut scene = Scene::default();
    let [a, b] = [(); 2].map(|()| scene.add_group().unwrap());
    scene.update(a, |group| group.set_port("out", Some((80.0, 10.0).into()))).unwrap();
    scene.update(b, |group| group.set_port("in", Some((0.0, 10.0).into()))).unwrap();
    let curve = Geometry::Bezier(all(&[(0.0, 0.0), (50.0, 0.0), (-50.0, 0.0), (0.0, 0.0)]));
    let wire = join(&mut scene, curve.into(), Binding::to_port(a, "out"), Binding::to_port(b, "in"));
    scene.translate(&[b], (300.0, 100.0)).unwrap();
    assert_eq!(points(&scene, wire), all(&[(80.0, 10.0), (130.0, 10.0), (250.0, 110.0), (300.0, 110.0)]));

    scene.update(b, |group| group.set_port("in", None)).unwrap();
    assert_eq!(scene.shape(wire).unwrap().binding(End::Finish), None);
}

#[test]
fn a_connector_takes_the_plain_way_where_there_is_one() {
    let (mut scene, [_, b, line, ..]) = diagram(connector());
    assert_eq!(points(&scene, line), all(&[(100.0, 30.0), (300.0, 30.0)]));
    scene.translate(&[b], (0.0, 20.0)).unwrap();
    assert_eq!(points(&scene, line), all(&[(100.0, 30.0), (200.0, 30.0), (200.0, 50.0), (300.0, 50.0)]));
    scene.translate(&[b], (0.0, 200.0)).unwrap();
    assert_eq!(points(&scene, line).len(), 3);
}

#[test]
fn connectors_are_right_angled_and_go_around_their_two_shapes() {
    let mut rng = fastrand::Rng::with_seed(2);
    for case in 0..600 {
        let mut number = |most: i32| f64::from(rng.i32(0..most));
        let rects = [(); 2]
            .map(|()| Rect::from_origin_size((number(300), number(300)), (10.0 + number(150), 10.0 + number(150))));
        let mut scene = Scene::default();
        let ends = rects.map(|rect| {
            let (mut shape, along) = (plate(rect), 0.1 + rng.f64() * 0.8);
            let (x, y) = (rect.x0 + rect.width() * along, rect.y0 + rect.height() * along);
            let port = [(rect.x0, y), (rect.x1, y), (x, rect.y0), (x, rect.y1)][rng.usize(..4)];
            shape.set_port("p", Some(port.into()));
            let id = scene.add(shape).unwrap();
            if rng.bool() { Binding::to(id) } else { Binding::to_port(id, "p") }
        });
        let line = join(&mut scene, connector(), ends[0].clone(), ends[1].clone());
        let route = points(&scene, line);
        for (end, rect) in [route[0], route[route.len() - 1]].into_iter().zip(rects) {
            assert!(
                rect.inflate(0.01, 0.01).contains(end) && !rect.inset(-0.01).contains(end),
                "case {case}: {route:?}"
            );
        }
        let are_apart = !rects[0].inflate(1.0, 1.0).overlaps(rects[1]);
        for leg in route.windows(2).map(|pair| Rect::from_points(pair[0], pair[1])) {
            assert_eq!(leg.size().min_side(), 0.0, "case {case}: {route:?}");
            assert!(!are_apart || rects.iter().all(|rect| !rect.inset(-0.01).overlaps(leg)), "case {case}: {route:?}");
        }
        assert!(route.len() <= 6 || !are_apart, "case {case}: {route:?}");
    }
}

#[test]
fn a_label_that_is_given_a_position_keeps_that_offset() {
    let (mut scene, [a, _, _, on_box, _]) = diagram(connector());
    scene.set_position(on_box, (50.0, 80.0)).unwrap();
    assert_eq!(scene.shape(on_box).unwrap().label_of(), Some(Label::new(a, (0.0, 50.0))));
    scene.translate(&[a], (10.0, 0.0)).unwrap();
    assert_eq!(middle(&scene, on_box), (60.0, 80.0).into());
}

#[test]
fn a_connector_has_few_corners_and_crosses_over_midway() {
    let route_to = |rect: Rect| {
        let mut scene = Scene::default();
        let [a, b] = [Rect::new(0.0, 0.0, 140.0, 60.0), rect].map(|rect| scene.add(plate(rect)).unwrap());
        let line = join(&mut scene, connector(), Binding::to(a), Binding::to(b));
        points(&scene, line)
    };
    let nearly_level = route_to(Rect::new(400.0, -8.0, 500.0, 82.0));
    assert_eq!(nearly_level, all(&[(140.0, 30.0), (270.0, 30.0), (270.0, 37.0), (400.0, 37.0)]));
    assert_eq!(route_to(Rect::new(400.0, 2.0, 500.0, 62.0)), all(&[(140.0, 31.0), (400.0, 31.0)]));
    assert_eq!(route_to(Rect::new(240.0, 170.0, 380.0, 230.0)).len(), 3);
}

#[test]
fn removing_a_shape_removes_its_label_and_leaves_its_lines_loose() {
    let (mut scene, [a, b, line, on_box, on_line]) = diagram(connector());
    let before = points(&scene, line);
    scene.remove(&[a]).unwrap();
    let ends = [End::Start, End::Finish].map(|end| scene.shape(line).unwrap().binding(end).cloned());
    assert_eq!((ends, points(&scene, line)), ([None, Some(Binding::to(b))], before));
    assert!(scene.shape(on_box).is_none());
    scene.remove(&[line]).unwrap();
    assert!(scene.shape(on_line).is_none() && scene.followers(b).next().is_none());
}

#[test]
fn labels_go_along_in_the_stack_and_into_groups() {
    let (mut scene, [a, b, line, on_box, on_line]) = diagram(connector());
    assert_eq!(scene.ids().collect::<Vec<_>>(), [a, on_box, b, line, on_line]);
    scene.restack(&[a], Restack::ToFront).unwrap();
    scene.restack_below(line, b).unwrap();
    assert_eq!(scene.ids().collect::<Vec<_>>(), [line, on_line, b, a, on_box]);
    let group = scene.group(&[a, b]).unwrap();
    scene.set_visible(&[line], false).unwrap();
    assert!(scene.group_of(on_box) == Some(group) && !scene.is_shown(on_line));
}

#[test]
fn copies_hold_on_to_each_other_and_not_to_the_originals() {
    let (mut scene, [a, b, line, ..]) = diagram(connector());
    let (original, layer) = (points(&scene, line), scene.layers()[0].id());
    let copies = scene.insert(&scene.extract(&[a, b, line]).unwrap(), layer, Affine::translate((0.0, 200.0))).unwrap();
    let [new_a, new_label, _, new_line, _] = copies[..] else { panic!("{copies:?}") };
    scene.translate(&[new_a], (50.0, 0.0)).unwrap();
    assert_eq!(points(&scene, new_line), all(&[(150.0, 230.0), (300.0, 230.0)]));
    assert_eq!((middle(&scene, new_label), points(&scene, line)), ((100.0, 230.0).into(), original));

    let half = scene.extract(&[b, line]).unwrap();
    assert!(half.shape(line).unwrap().binding(End::Start).is_none() && half.followers(b).eq([line]));
}

#[test]
fn links_are_saved_and_a_file_with_a_broken_one_is_refused() {
    let (scene, [_, b, line, ..]) = diagram(connector());
    let saved = String::from_utf8(formats::write(&scene, Format::Easel, &Default::default()).unwrap()).unwrap();
    let read = |text: &str| formats::read(text.as_bytes(), &Default::default()).map(|opened| opened.scene);
    let mut opened = read(&saved).unwrap();
    assert!(opened == scene);
    opened.translate(&[b], (100.0, 0.0)).unwrap();
    assert_eq!(points(&opened, line)[1], (400.0, 30.0).into());

    for (broken, cause) in [
        (r#""finish":{"shape":77}"#, "shape 77, which is not in the file"),
        (r#""finish":{"shape":2,"port":"p"}"#, "a port “p”"),
        (r#""label_of":{"shape":2}"#, "can have no shape to label"),
    ] {
        let error = read(&saved.replace(r#""finish":{"shape":2}"#, broken)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    // A circle of links is let go of.
    let circular = read(&saved.replace(r#""finish":{"shape":2}"#, r#""finish":{"shape":3}"#)).unwrap();
    assert_eq!(circular.shape(line).unwrap().binding(End::Finish), None);
}

#[test]
fn links_that_could_make_a_circle_are_refused() {
    let (mut scene, [a, b, line, on_box, on_line]) = diagram(connector());
    let other = scene.add(connector()).unwrap();
    for target in [other, line, on_box] {
        assert!(scene.bind(other, End::Start, Some(Binding::to(target))).is_err());
    }
    assert!(scene.set_label_of(on_box, Some(Label::new(on_line, (0.0, 0.0)))).is_err());
    assert!(scene.bind(a, End::Start, None).is_err() && scene.set_label_of(a, None).is_err());
    assert_eq!(scene.bind(other, End::Start, Some(Binding::to_port(a, "p"))).unwrap_err().kind(), ErrorKind::NotFound);

    // A line within the group that it is bound to does not widen that group's box.
    let group = scene.group(&[b, other]).unwrap();
    scene.bind(other, End::Finish, Some(Binding::to(group))).unwrap();
    assert_eq!(points(&scene, other).last(), Some(&(300.0, 30.0).into()));
}

#[test]
fn the_label_of_a_pinned_shape_keeps_its_distance_on_the_screen() {
    let mut scene = Scene::default();
    let marker = scene.add(plate(Rect::new(-5.0, -5.0, 5.0, 5.0))).unwrap();
    scene.set_pin(marker, Some(Point::ORIGIN)).unwrap();
    let name = label(&mut scene, marker);
    scene.set_label_of(name, Some(Label::new(marker, (0.0, -20.0)))).unwrap();
    scene.set_position(marker, (400.0, 300.0)).unwrap();
    let around = |zoom: f64| {
        scene.render_bitmap(Rect::from_center_size((400.0, 300.0), (96.0 / zoom, 96.0 / zoom)), zoom).unwrap()
    };
    assert!(crate::picture::difference(&around(1.0), &around(16.0), 2).1 == 0.0);
}
