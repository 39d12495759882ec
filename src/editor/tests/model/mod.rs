//! Thousands of random gestures, commands and cancellations, with a host that changes the document
//! in the middle of them, against brute force.

mod host;

use super::super::page_change::PageChange;
use super::*;
use crate::geometry::boolean::Operation;
use crate::interaction::AttachEnds;
use crate::random_scene::{self, pick};
use crate::raster::TILE;
use crate::render::cache::TileCache;
use fastrand::Rng;
use host::Host;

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
        ClearPage,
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
    let reshaping = [
        Combine(pick(rng, &[Operation::Unite, Operation::Subtract, Operation::Intersect, Operation::Exclude])),
        ToPath,
        StrokeToPath,
        SmoothNode(flag),
        Finish,
        Page(pick(rng, &[PageChange::Rotate(90.0), PageChange::Flip(mirror), PageChange::FitContent])),
        CropToSelection,
    ];
    match rng.u8(..7) {
        0..4 => pick(rng, &common),
        4..6 => pick(rng, &rare),
        _ => pick(rng, &reshaping),
    }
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

/// What the user has done, as far as the checks need to know.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Did {
    Command(Command),
    /// Moved the pointer or typed, which goes on with a gesture and never cancels one.
    GoOn,
    Other,
}

fn act(rng: &mut Rng, desk: &mut Desk) -> Did {
    let (at, to) = (aim(rng, desk), aim(rng, desk));
    match rng.u8(..34) {
        0..=2 => _ = desk.tool(pick(rng, &desk.editor.state.options.tools)),
        3..=4 => _ = desk.tool(pick(rng, &[Tool::Select, Tool::Select, Tool::Points])),
        5..=10 => _ = desk.drag(at, to),
        11..=12 | 27 => _ = desk.press(at).to(to),
        13 | 28 => {
            desk.to(to);
            return Did::GoOn;
        }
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
        24 => {
            desk.typed(pick(rng, &["a", "字 ", "\n", "سل"]));
            return Did::GoOn;
        }
        25 => _ = desk.restyle(StyleChange::All(random_scene::style(rng))),
        26 => {
            let part = random_scene::scene(rng.u64(..), 2);
            desk.run(|editor, history| editor.paste(&part, None, history));
        }
        _ => {
            let command = if desk.scene().len() > 60 { Command::ClearPage } else { command(rng) };
            desk.command(command);
            return Did::Command(command);
        }
    }
    Did::Other
}

/// Each line and label is known to its targets, and is where it would be if it were placed afresh.
fn check_followers(scene: &Scene) {
    let mut afresh = scene.clone();
    for id in scene.all_ids() {
        let holds = |other: &ShapeId| scene.shape(*other).unwrap().links().targets().any(|target| target == id);
        assert!(scene.followers(id).eq(scene.all_ids().filter(holds)));
        let shape = scene.shape(id).unwrap();
        assert!(shape.links().targets().all(|target| scene.shape(target).is_some()));
        if shape.is_follower() {
            afresh.update(id, |_| {}).unwrap();
            let [known, new] = [scene, &afresh].map(|scene| scene.bounds(&[id]).unwrap());
            assert!(known.inflate(1e-6, 1e-6).contains_rect(new), "shape {id} was left behind at {known}, not {new}");
        }
    }
}

fn check_structure(rng: &mut Rng, desk: &Desk) {
    let scene = desk.scene();
    let mut leaves = Vec::new();
    for layer in scene.layers() {
        scene
            .children(crate::scene::Parent::Layer(layer.id))
            .for_each(|id| scene.for_each_leaf(id, &mut |node| leaves.push(node)));
    }
    let heights: std::collections::HashSet<_> =
        scene.all_ids().filter_map(|id| scene.node(id)).map(|node| (node.parent(), node.z)).collect();
    assert_eq!(heights.len(), scene.len(), "two shapes share a place");
    let groups = scene.all_ids().filter(|&id| scene.shape(id).unwrap().is_group());
    let groups: Vec<ShapeId> = groups.collect();
    assert!(
        groups
            .iter()
            .all(|&group| scene.members(group).next().is_some() || scene.shape(group).unwrap().frame().is_some())
    );
    check_followers(scene);
    assert_eq!(leaves.len() + groups.len(), scene.len(), "a shape has lost its group or its layer");
    assert!(leaves.iter().all(|node| node.shape.transform.is_finite() && node.bounds.to_rect().is_finite()));

    leaves.retain(|node| scene.is_shown(node.id));
    // The index holds f32, in which whole numbers are exact.
    let area = Rect::from_points(random_scene::point(rng), random_scene::point(rng)).round();
    let spread = |node: &crate::scene::Node| {
        let effects = scene.lineage(node.id).skip(1).map(|group| group.shape.style.details().effect);
        effects.fold(node.bounds.to_rect(), |area, effect| effect.spread(area))
    };
    let expected = leaves.iter().rev().filter(|node| spread(node).overlaps(area)).map(|node| node.id);
    assert_eq!(scene.near(area).map(|node| node.id).collect::<Vec<_>>(), expected.collect::<Vec<_>>());

    assert!(!format!("{:?} {:?}", desk.editor.aids(&desk.history), desk.editor.state.view).contains("NaN"));
    assert!(!desk.editor.hint(&desk.history).is_empty() && !desk.editor.cursor(&desk.history).is_empty());

    let mut selectable: Vec<ShapeId> =
        scene.ids().filter(|&id| scene.user_may(crate::scene::Act::Select, id)).collect();
    selectable.sort();
    assert_eq!(scene.selectable_set(), selectable);
    let state = &desk.editor.state;
    for &id in state.selection.iter() {
        assert!(selectable.contains(&if state.options.enter_groups { scene.root_of(id) } else { id }));
        assert!(scene.lineage(id).skip(1).all(|group| !state.is_selected(group.id)), "{id} is selected twice");
    }
}

/// Whether the user has to leave a shape alone, worked out from the documented rules.
fn is_protected(scene: &Scene, id: ShapeId, counts_hidden: bool) -> bool {
    let Some(layer) = scene.layer_of(id).and_then(|layer| scene.layer(layer)) else { return false };
    let around: Vec<ShapeId> = std::iter::successors(Some(id), |&id| scene.group_of(id)).collect();
    layer.locked
        || (counts_hidden && !layer.visible)
        || around.iter().any(|&id| scene.shape(id).unwrap().locked)
        || !scene.shape(*around.last().unwrap()).unwrap().selectable
}

/// The user does something, which must leave alone what is locked or hidden, and the host's work.
fn act_and_check(rng: &mut Rng, desk: &mut Desk, host: &mut Host) {
    let (before, base) = (desk.scene().clone(), desk.history.base().clone());
    let had_gesture = desk.editor.has_gesture(&desk.history);
    let tool = desk.editor.state.tool;
    desk.edits.clear();
    let did = act(rng, desk);
    let has_travelled = desk.edits.iter().any(|edit| matches!(edit.kind(), EditKind::Undo | EditKind::Redo));
    host.check(desk, &before, did, had_gesture);

    // What is done to the page takes locked shapes along.
    let moves_all = tool == Tool::Crop || matches!(did, Did::Command(Command::Page(_) | Command::CropToSelection));
    let counts_hidden = did != Did::Command(Command::RemoveLayer);
    for id in before.all_ids().filter(|&id| !has_travelled && !before.shape(id).unwrap().is_group()) {
        // A line or a label goes where its shapes do, even if it is locked.
        let follows = [&before, &base].iter().any(|scene| scene.shape(id).is_some_and(Shape::is_follower));
        if !follows && is_protected(&before, id, counts_hidden) && is_protected(&base, id, counts_hidden) {
            // Lock and Unlock are allowed, and so is cancelling what was done before the lock.
            let unlocked = |scene: &Scene| {
                let mut shape = scene.shape(id)?.clone();
                shape.locked = false;
                Some(shape)
            };
            let now = unlocked(desk.scene());
            let is_unchanged = now == unlocked(&before) || now == unlocked(&base) || (moves_all && now.is_some());
            assert!(is_unchanged, "{did:?} with {tool:?} changed the protected shape {id}: {:?}", desk.edits);
        }
    }
}

fn check_tiles(cache: &mut TileCache, desk: &mut Desk, compare: bool) {
    for damage in std::mem::take(&mut desk.damage) {
        cache.damage(&damage, desk.scene().page().mode);
    }
    let scale = desk.editor.state.view.scale();
    let area = (desk.editor.state.view.size.to_rect() + desk.editor.state.view.offset()).round();
    for (id, pixels) in
        cache.frame(desk.scene(), scale, 1.0, area, Duration::from_secs(600)).into_iter().filter(|_| compare)
    {
        let mut fresh = desk.scene().render(id.rect().scale_from_origin(scale.recip()), scale).unwrap();
        let fresh = fresh.data().unwrap();
        let wrong =
            pixels.data.iter().zip(bytemuck::cast_slice::<u8, u32>(&fresh)).position(|(ours, fresh)| ours != fresh);
        assert_eq!(wrong.map(|at| (at % TILE, at / TILE)), None, "{id:?} is stale at scale {scale}");
    }
}

#[test]
fn random_editing_keeps_every_invariant_and_loses_no_partys_change() {
    let seeds = std::env::var("EASEL_MODEL_SEEDS").map_or(12, |count| count.parse().unwrap());
    let mut steps = 0;
    for seed in 0..seeds {
        println!("seed {seed}");
        let (rng, mut start) = (&mut Rng::with_seed(seed), random_scene::scene(seed, 10));
        start.set_page(start.page().with_mode(if seed % 2 == 0 { Mode::Smooth } else { Mode::Pixel })).unwrap();
        let (mut desk, mut cache) = (Desk::of(start.clone()), TileCache::new(|| {}));
        if seed % 4 != 2 {
            desk = desk.with_everything();
        }
        let options = &mut desk.editor.state.options;
        options.snap_to_alignment = seed % 4 == 0;
        options.scale_strokes = seed % 3 == 0;
        (options.snap_to_grid, options.snap_to_shapes, options.erase_whole) =
            (seed % 5 == 1, seed % 3 == 1, seed % 4 == 3);
        options.attach_ends = if seed % 2 == 0 { AttachEnds::Always } else { AttachEnds::Never };
        options.label_shapes = seed % 4 < 2;
        desk.editor.state.view.inset = if seed % 3 == 2 { 20.0 } else { 0.0 };
        let mut host = Host::new(seed);
        for step in 0..500 {
            // The host is busiest while the user is in the middle of something.
            if rng.u8(..8) < if desk.editor.is_busy(&desk.history) { 3 } else { 1 } {
                host.act(rng, &mut desk);
            } else {
                act_and_check(rng, &mut desk, &mut host);
            }
            check_structure(rng, &desk);
            check_tiles(&mut cache, &mut desk, step % 4 == 0);
        }
        desk.run(|editor, history| editor.stop(true, history));
        host.end_batches(&mut desk);
        desk.travel_to_the_end(Direction::Redo);
        let end = desk.scene().clone();
        steps += desk.travel_to_the_end(Direction::Undo);
        check_structure(rng, &desk);
        check_tiles(&mut cache, &mut desk, true);
        host.check_untracked(desk.scene());
        assert!(!desk.history.is_modified());
        assert!(host.without_live_data(desk.scene()).is_none_or(|scene| scene == start));

        desk.travel_to_the_end(Direction::Redo);
        check_structure(rng, &desk);
        host.check_untracked(desk.scene());
        assert!(host.without_live_data(&end).is_none() || *desk.scene() == end);
        let saved = formats::write(desk.scene(), formats::Format::Easel, &Default::default()).unwrap();
        assert!(formats::read(&saved, &Default::default()).unwrap().scene == *desk.scene());
    }
    assert!(steps as u64 > 40 * seeds, "only {steps} edits were made");
}
