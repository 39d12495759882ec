//! Thousands of random gestures, commands and cancellations, against brute force.

use super::*;
use crate::random_scene::{self, pick};
use crate::raster::TILE;
use crate::render::cache::TileCache;
use fastrand::Rng;

const KEYS: [Key; 13] = [
    Key::Escape,
    Key::Enter,
    Key::Backspace,
    Key::Delete,
    Key::Tab,
    Key::Left,
    Key::Right,
    Key::Up,
    Key::Down,
    Key::Home,
    Key::End,
    Key::Char('x'),
    Key::Char('v'),
];

fn command(rng: &mut Rng) -> Command {
    use Command::*;
    let restack =
        pick(rng, &[crate::Restack::Raise, crate::Restack::Lower, crate::Restack::ToFront, crate::Restack::ToBack]);
    let (flag, mirror) = (rng.bool(), pick(rng, &[crate::Mirror::X, crate::Mirror::Point]));
    let common = [
        Undo,
        Undo,
        Redo,
        Repeat,
        SelectAll,
        Duplicate,
        Group,
        Group,
        Ungroup,
        Restack(restack),
        Lock(false),
        Zoom(flag),
        ActualSize,
    ];
    let rare = [
        Delete,
        Lock(true),
        Align(crate::Align::Middle),
        Distribute(Axis::Vertical),
        Mirror(mirror),
        Rotate(90.0),
        MoveToLayer,
        AddLayer,
        RemoveLayer,
        ShiftLayer(flag),
        ClearGuides,
        FitPage,
        SelectNone,
    ];
    if rng.u8(..3) > 0 { pick(rng, &common) } else { pick(rng, &rare) }
}

/// Often on a handle or a shape, where things happen.
fn aim(rng: &mut Rng, desk: &Desk) -> Point {
    let handles = desk
        .editor
        .aids(&desk.history)
        .into_iter()
        .filter_map(|aid| if let super::super::aid::Aid::Handle(at, _) = aid { Some(at) } else { None });
    let corners = desk.ids().into_iter().filter_map(|id| {
        desk.scene().shape(id)?.geometry.to_path(desk.scene().shape(id)?.transform, 0.1).elements().first()?.end_point()
    });
    let targets: Vec<Point> = if rng.bool() { handles.collect() } else { corners.collect() };
    let at = rng.choice(targets).filter(|_| rng.u8(..4) > 0).map(|at| desk.editor.state.view.to_widget(at));
    at.filter(|at| at.to_vec2().hypot() < 2000.0).unwrap_or_else(|| random_scene::point(rng))
}

fn act(rng: &mut Rng, desk: &mut Desk) {
    let (at, to) = (aim(rng, desk), aim(rng, desk));
    match rng.u8(..32) {
        0..=2 => _ = desk.tool(pick(rng, Tool::ALL)),
        3..=4 => _ = desk.tool(pick(rng, &[Tool::Select, Tool::Select, Tool::Points])),
        5..=10 => _ = desk.drag(at, to),
        11..=12 => _ = desk.press(at).to(to),
        13 => _ = desk.to(to),
        14 => _ = desk.release(),
        15..=17 => _ = desk.click(at),
        18 => _ = desk.double_click(at),
        19 => _ = desk.press_again(at, pick(rng, &[Button::Secondary, Button::Middle])).release(),
        20 => _ = desk.send(pick(rng, &[&Input::Lost, &Input::Leave, &Input::Preedit("ni".into(), 9)]).clone()),
        21 => {
            _ = desk.holding(pick(
                rng,
                &[SHIFT, ALT, CONTROL, Modifiers::default(), Modifiers::default(), Modifiers::default()],
            ))
        }
        22..=23 => _ = desk.key(pick(rng, &KEYS)),
        24 => _ = desk.typed(pick(rng, &["a", "字 ", "\n", "سل"])),
        25 => _ = desk.restyle(StyleChange::All(random_scene::style(rng))),
        26 => {
            let part = random_scene::scene(rng.u64(..), 2);
            desk.run(|editor, history| editor.paste(&part, None, history));
        }
        27 => {
            // The host edits too, whatever the user is in the middle of.
            let (victim, shape) = (rng.choice(desk.scene().all_ids().collect::<Vec<_>>()), random_scene::shape(rng));
            desk.history.begin();
            desk.history
                .change(|scene| if rng.bool() { scene.add(shape).map(drop) } else { scene.remove(victim.as_slice()) })
                .unwrap();
            desk.history.commit("Host", None).inspect(|edit| desk.editor.follow(edit, &desk.history));
        }
        _ if desk.scene().len() > 60 => _ = desk.command(Command::ClearPage),
        _ => _ = desk.command(command(rng)),
    }
}

fn check_structure(rng: &mut Rng, desk: &Desk) {
    let scene = desk.scene();
    let mut leaves = Vec::new();
    for layer in scene.layers().iter().filter(|layer| layer.visible) {
        scene
            .children(crate::scene::Parent::Layer(layer.id))
            .for_each(|id| scene.for_each_leaf(id, &mut |node| leaves.push(node)));
    }
    let groups = scene.all_ids().filter(|&id| scene.shape(id).unwrap().is_group());
    let groups: Vec<ShapeId> = groups.collect();
    assert!(groups.iter().all(|&group| scene.members(group).next().is_some()));
    assert_eq!(leaves.len() + groups.len(), scene.len(), "a shape has lost its group or its layer");
    assert!(leaves.iter().all(|node| node.shape.transform.is_finite() && node.bounds.to_rect().is_finite()));

    let area = Rect::from_points(random_scene::point(rng), random_scene::point(rng));
    let expected = leaves.iter().rev().filter(|node| node.bounds.to_rect().overlaps(area)).map(|node| node.id);
    assert_eq!(scene.near(area).map(|node| node.id).collect::<Vec<_>>(), expected.collect::<Vec<_>>());

    assert!(!format!("{:?} {:?}", desk.editor.aids(&desk.history), desk.editor.state.view).contains("NaN"));
    assert!(!desk.editor.hint(&desk.history).is_empty() && !desk.editor.cursor(&desk.history).is_empty());
    assert!(
        desk.editor.has_gesture()
            || desk.editor.state.selection.iter().all(|&id| scene.is_selectable(id) && scene.group_of(id).is_none())
    );
}

fn check_tiles(cache: &mut TileCache, desk: &mut Desk, compare: bool) {
    cache.damage(&desk.history.take_damage(), desk.scene().page().mode);
    let scale = desk.editor.state.view.scale();
    let area = (desk.editor.state.view.size.to_rect() + desk.editor.state.view.offset()).round();
    for (id, pixels) in cache.frame(desk.scene(), scale, area, Duration::from_secs(600)).into_iter().filter(|_| compare)
    {
        let mut fresh = desk.scene().render(id.rect().scale_from_origin(scale.recip()), scale).unwrap();
        let fresh = fresh.data().unwrap();
        let wrong =
            pixels.data.iter().zip(bytemuck::cast_slice::<u8, u32>(&fresh)).position(|(ours, fresh)| ours != fresh);
        assert_eq!(wrong.map(|at| (at % TILE, at / TILE)), None, "{id:?} is stale at scale {scale}");
    }
}

#[test]
fn random_editing_keeps_every_invariant_and_can_be_undone() {
    let seeds = std::env::var("EASEL_MODEL_SEEDS").map_or(12, |count| count.parse().unwrap());
    let mut steps = 0;
    for seed in 0..seeds {
        println!("seed {seed}");
        let (rng, mut start) = (&mut Rng::with_seed(seed), random_scene::scene(seed, 10));
        start.set_page(start.page().with_mode(if seed % 2 == 0 { Mode::Smooth } else { Mode::Pixel })).unwrap();
        let (mut desk, mut cache) = (Desk::of(start.clone()), TileCache::new(|| {}));
        let options = &mut desk.editor.state.options;
        (options.snap_to_grid, options.snap_to_shapes, options.erase_whole) =
            (seed % 5 == 1, seed % 3 == 1, seed % 4 == 3);
        desk.editor.state.view.inset = if seed % 3 == 2 { 20.0 } else { 0.0 };
        for step in 0..400 {
            act(rng, &mut desk);
            check_structure(rng, &desk);
            check_tiles(&mut cache, &mut desk, step % 4 == 0);
        }
        desk.run(|editor, history| editor.stop(true, history));
        while desk.history.redo().is_some() {}
        let end = desk.scene().clone();
        steps += std::iter::from_fn(|| desk.history.undo()).count();
        assert!(*desk.scene() == start && !desk.history.is_modified());
        check_tiles(&mut cache, &mut desk, true);
        while desk.history.redo().is_some() {}
        assert!(*desk.scene() == end);
    }
    assert!(steps as u64 > 50 * seeds, "only {steps} edits were made");
}
