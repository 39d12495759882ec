//! Groups with coordinates of their own, absolute places, and calls for many shapes.

use easel::formats::{self, Format};
use easel::*;
use std::f64::consts::FRAC_PI_2;

#[track_caller]
fn assert_at(scene: &Scene, id: ShapeId, expected: (f64, f64)) {
    let centre = scene.bounds(&[id]).unwrap().center();
    assert!(centre.distance(expected.into()) < 1e-9, "{centre} is not {expected:?}");
}

fn dot(x: f64, y: f64) -> Shape {
    Shape::circle((x, y), 1.0)
}

#[test]
fn members_are_placed_in_their_groups_coordinates() {
    let mut scene = Scene::default();
    let [outer, inner] = [(); 2].map(|()| scene.add_group().unwrap());
    scene.set_position(inner, (10.0, 0.0)).unwrap();
    scene.set_parent(inner, Some(outer)).unwrap();
    scene
        .set_local_transform(outer, Affine::rotate(FRAC_PI_2).then_scale(2.0).then_translate((100.0, 50.0).into()))
        .unwrap();
    let member = scene.add_to_group(inner, dot(5.0, 0.0)).unwrap();
    assert_at(&scene, member, (100.0, 80.0));

    // Relative changes, as the user makes them, take the coordinates along.
    scene.translate(&[outer], (0.0, 20.0)).unwrap();
    assert_eq!(scene.position(outer), Some(Point::new(100.0, 70.0)));
    assert!(scene.position(inner).unwrap().distance((10.0, 0.0).into()) < 1e-9);
    scene.set_position(member, (0.0, 3.0)).unwrap();
    assert_at(&scene, member, (94.0, 100.0));

    scene.set_parent(member, None).unwrap();
    assert_at(&scene, member, (5.0, 3.0));
}

#[test]
fn a_position_is_absolute() {
    let mut scene = Scene::default();
    let ids = scene.add_all([dot(0.0, 0.0), dot(4.0, 0.0)]).unwrap();
    let group = scene.group(&ids).unwrap();
    for _ in 0..3 {
        scene.set_position(group, (30.0, 40.0)).unwrap();
        assert_at(&scene, group, (32.0, 40.0));
    }
}

#[test]
fn a_group_with_coordinates_stays_while_empty_and_is_saved_so() {
    let mut scene = Scene::default();
    let group = scene.add_group().unwrap();
    scene.set_position(group, (7.0, 8.0)).unwrap();
    let member = scene.add_to_group(group, dot(0.0, 0.0)).unwrap();
    scene.remove(&[member]).unwrap();

    let saved = formats::write(&scene, Format::Easel, &Default::default()).unwrap();
    let mut opened = formats::read(&saved, &Default::default()).unwrap().scene;
    assert_eq!(opened.position(group), Some(Point::new(7.0, 8.0)));
    opened.remove(&[group]).unwrap();
    assert!(opened.is_empty());
}

#[test]
fn impossible_parents_and_flat_coordinates_change_nothing() {
    let mut scene = Scene::default();
    let [outer, inner] = [(); 2].map(|()| scene.add_group().unwrap());
    scene.set_parent(inner, Some(outer)).unwrap();
    let plain = scene.add(dot(0.0, 0.0)).unwrap();
    let before = scene.clone();
    assert!(scene.set_parent(outer, Some(inner)).unwrap_err().to_string().contains("inside itself"));
    assert!(scene.set_parent(outer, Some(plain)).unwrap_err().to_string().contains("not a group"));
    assert!(scene.set_local_transform(outer, Affine::scale(0.0)).unwrap_err().to_string().contains("squashed flat"));
    assert!(scene.set_position(outer, (f64::NAN, 0.0)).is_err() && scene.add_to_group(plain, dot(0.0, 0.0)).is_err());
    assert!(scene == before);

    let mut nest = || {
        (0..limits::NESTING).try_fold(inner, |parent, _| {
            let group = scene.add_group()?;
            scene.set_parent(group, Some(parent)).map(|()| group)
        })
    };
    assert_eq!(nest().unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn restacking_beside_a_sibling_agrees_with_a_list() {
    let (mut scene, mut rng) = (Scene::default(), fastrand::Rng::with_seed(1));
    let mut list = scene.add_all((0..8).map(|_| dot(0.0, 0.0))).unwrap();
    // Going to one place again and again uses up the gap there.
    for turn in 0..400 {
        let id = list.remove(rng.usize(..8));
        let (place, is_above) = if turn < 200 { (rng.usize(..7), rng.bool()) } else { (3, turn < 300) };
        if is_above { scene.restack_above(id, list[place]) } else { scene.restack_below(id, list[place]) }.unwrap();
        list.insert(place + usize::from(is_above), id);
        assert_eq!(scene.ids().collect::<Vec<_>>(), list);
    }
    scene.group(&list[..1]).unwrap();
    assert!(scene.restack_above(list[0], list[1]).unwrap_err().to_string().contains("one group or layer"));
}

#[test]
fn bulk_calls_do_all_or_nothing() {
    let (mut scene, red) = (Scene::default(), Color::rgb(255, 0, 0));
    let first = scene.add(dot(0.0, 0.0)).unwrap();
    scene.add_label(first, Text::new("a", &Font::default()).unwrap()).unwrap();
    let copies = scene.add_copies(first, [(10.0, 0.0).into(), (20.0, 5.0).into()]).unwrap();
    assert_at(&scene, copies[1], (20.0, 5.0));
    scene.set_positions(copies.iter().map(|&id| (id, Point::new(9.0, 9.0)))).unwrap();
    assert_at(&scene, scene.followers(copies[0]).next().unwrap(), (9.0, 9.0));
    scene.set_fills([(first, red)]).unwrap();
    assert_eq!(scene.shape(first).unwrap().style.fill, Some(red));

    let before = scene.clone();
    assert!(scene.add_all([dot(0.0, 0.0), dot(f64::NAN, 0.0)]).is_err());
    assert!(scene.set_strokes([(first, red), (99.into(), red)]).is_err());
    assert!(scene.set_positions([(first, (1.0, 1.0).into()), (copies[0], (1e12, 0.0).into())]).is_err());
    assert!(scene == before);
}
