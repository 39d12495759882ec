//! A host that changes the document at random, and keeps its own record of what must still be there.

use super::*;
use crate::link::{Binding, End};
use crate::random_paint;
use crate::scene::history::Label;
use std::collections::{HashMap, HashSet};

/// Each way of changing writes its own key, so that the record can tell them apart.
const LIVE: &str = "live";
const EDITED: &str = "edited";
const AMENDED: &str = "amended";

#[derive(Default)]
pub(super) struct Host {
    /// Whether its untracked changes go beyond data, after which undo cannot lead back to the start.
    is_wild: bool,
    batches: Vec<Intent>,
    counter: u64,
    /// What it has written outside the history.
    live: HashMap<ShapeId, String>,
    added_untracked: HashSet<ShapeId>,
    removed_untracked: HashSet<ShapeId>,
    /// What it has added since the gesture began, and not as part of it.
    added: HashSet<ShapeId>,
    added_layers: HashSet<LayerId>,
}

impl Host {
    pub fn new(seed: u64) -> Self {
        Self { is_wild: seed.is_multiple_of(3), ..Self::default() }
    }

    pub fn end_batches(&mut self, desk: &mut Desk) {
        while self.batches.pop().is_some() {
            desk.history.end_batch();
        }
        desk.publish();
    }

    pub fn act(&mut self, rng: &mut Rng, desk: &mut Desk) {
        let asked = pick(rng, &[&own_step(), &own_step(), &Intent::Amend, &Intent::Untracked]).clone();
        match rng.u8(..16) {
            0 => {
                desk.history.begin_batch(asked.clone());
                return self.batches.push(asked);
            }
            1..=4 if !self.batches.is_empty() => return self.end_batches(desk),
            _ => {}
        }
        let is_untracked = asked == Intent::Untracked || self.batches.contains(&Intent::Untracked);
        let intent = if is_untracked { Intent::Untracked } else { self.batches.first().unwrap_or(&asked).clone() };

        let before = desk.scene().clone();
        let standing =
            |desk: &Desk| (desk.history.is_modified(), desk.history.label(Direction::Redo).map(Label::translated));
        let (stood, had_gesture) = (standing(desk), desk.editor.has_gesture(&desk.history));
        // Often the very shape that the user has in hand.
        let in_hand =
            desk.history.progress(desk.editor.state.owner).map(|edit| [edit.added(), edit.changed()].concat());
        let ids = in_hand.filter(|ids| !ids.is_empty() && rng.bool()).unwrap_or_else(|| before.all_ids().collect());
        let target = rng.choice(ids);

        let mut draft = desk.history.draft();
        match target {
            Some(id) if rng.bool() || (is_untracked && !self.is_wild) => self.write_data(id, &intent, &mut draft.scene),
            _ if is_untracked && !self.is_wild => {}
            _ => change_anything(rng, target, &mut draft.scene),
        }
        let wanted = draft.scene.clone();
        desk.history.adopt(draft, asked).unwrap();
        desk.publish();

        // The host got just what it asked for, and the user's work in progress is as it was.
        assert!(*desk.scene() == wanted);
        assert_eq!(desk.editor.has_gesture(&desk.history), had_gesture);
        assert!(!is_untracked || had_gesture || standing(desk) == stood);
        self.note(&before, &wanted, &intent);
    }

    fn write_data(&mut self, id: ShapeId, intent: &Intent, scene: &mut Scene) {
        self.counter += 1;
        let value = self.counter.to_string();
        let key = match intent {
            Intent::Step(_) => EDITED,
            Intent::Amend => AMENDED,
            Intent::Untracked => LIVE,
        };
        scene.update(id, |shape| shape.set_data(key, Some(&value))).unwrap();
        if key == LIVE {
            self.live.insert(id, value);
        }
    }

    fn note(&mut self, before: &Scene, after: &Scene, intent: &Intent) {
        let only_in = |one: &Scene, other: &Scene| -> Vec<ShapeId> {
            one.all_ids().filter(|&id| other.shape(id).is_none() && !one.shape(id).unwrap().is_group()).collect()
        };
        if *intent == Intent::Untracked {
            self.added_untracked.extend(only_in(after, before));
            self.removed_untracked.extend(only_in(before, after));
        }
        if *intent != Intent::Amend {
            self.added.extend(only_in(after, before));
            self.added_layers.extend(after.layers().iter().map(Layer::id).filter(|&id| before.layer(id).is_none()));
        }
    }

    /// Checks that what the user has just done took back nothing of the host's.
    pub fn check(&mut self, desk: &Desk, before: &Scene, did: Did, had_gesture: bool) {
        let scene = desk.scene();
        self.check_untracked(scene);
        let is_kept = |id: &ShapeId| before.shape(*id).is_none() || scene.shape(*id).is_some();
        let has_gesture = desk.editor.has_gesture(&desk.history);
        if desk.edits.iter().any(|edit| matches!(edit.kind(), EditKind::Undo | EditKind::Redo)) {
            assert!(did != Did::Command(Command::Undo) || self.added_untracked.iter().all(is_kept));
        } else {
            for (id, shape) in scene.all_ids().filter_map(|id| Some((id, before.shape(id)?))) {
                assert_eq!(scene.shape(id).unwrap().data(EDITED), shape.data(EDITED), "shape {id}");
                // An amendment is part of the gesture, and goes if that is cancelled.
                let may_cancel = had_gesture && did != Did::GoOn;
                assert!(may_cancel || scene.shape(id).unwrap().data(AMENDED) == shape.data(AMENDED), "shape {id}");
            }
            if had_gesture && did == Did::Command(Command::Undo) && !has_gesture {
                assert!(self.added.iter().all(is_kept), "cancelling took a shape of the host's");
                assert!(self.added_layers.iter().all(|&id| before.layer(id).is_none() || scene.layer(id).is_some()));
            }
        }
        if !has_gesture {
            self.added.clear();
            self.added_layers.clear();
        }
    }

    pub fn check_untracked(&self, scene: &Scene) {
        for (&id, value) in &self.live {
            assert!(scene.shape(id).is_none_or(|shape| shape.data(LIVE) == Some(value)), "shape {id} lost live data");
        }
        assert!(self.removed_untracked.iter().all(|&id| scene.shape(id).is_none()), "a removed shape came back");
    }

    /// The scene as it would be with no untracked change, if that can be told.
    pub fn without_live_data(&self, scene: &Scene) -> Option<Scene> {
        let mut plain = scene.clone();
        for &id in self.live.keys().filter(|&&id| scene.shape(id).is_some()) {
            plain.update(id, |shape| shape.set_data(LIVE, None)).unwrap();
        }
        (!self.is_wild).then_some(plain)
    }
}

fn change_anything(rng: &mut Rng, target: Option<ShapeId>, scene: &mut Scene) {
    let layer = rng.choice(scene.layers()).unwrap().id();
    let other = rng.choice(scene.all_ids().collect::<Vec<_>>());
    let ids = target.as_slice();
    // Some of these cannot be done to some targets, and then change nothing.
    let _ = match (rng.u8(..30), target) {
        (0, _) => scene.remove(ids),
        (1, _) => scene.translate(ids, (7.0, -3.0)),
        (2, _) => scene.restyle(ids, |style| style.fill = Some(Color::rgb(rng.u8(..), 0, 0))),
        (3, _) => scene.group(&[ids, other.as_slice()].concat()).map(drop),
        (4, Some(id)) => scene.ungroup(scene.group_of(id).unwrap_or(id)).map(drop),
        (5, _) => scene.restack(ids, pick(rng, &[Restack::Lower, Restack::ToBack, Restack::ToFront])),
        (6, _) => scene.move_to_layer(ids, layer),
        (7, _) => scene.add_layer("Host").map(drop),
        (8, _) => scene.remove_layer(layer),
        (9, _) => scene.update_layer(layer, |layer| layer.locked = rng.u8(..3) == 0),
        (10, _) => scene.update_layer(layer, |layer| layer.visible = rng.u8(..3) > 0),
        (11, Some(id)) => scene.update(id, |shape| shape.locked = rng.bool()),
        (12, Some(id)) => scene.update(id, |shape| shape.selectable = rng.bool()),
        (13, Some(id)) => scene.update(id, |shape| shape.geometry = random_scene::shape(rng).geometry),
        (14, _) => scene.set_guides([scene.guides(), &[Guide::Vertical(rng.f64() * 300.0)]].concat()),
        (15, Some(id)) => scene.update(id, |shape| random_paint::embellish(rng, shape)),
        (16 | 17, Some(id)) => {
            scene.update(scene.group_of(id).unwrap_or(id), |shape| random_paint::add_effects(rng, shape))
        }
        (18, _) => scene.set_visible(ids, rng.bool()),
        (19, Some(id)) => scene.set_pin(
            id,
            scene
                .bounds(ids)
                .map(|bounds| scene.scene_transform(id).unwrap().inverse() * bounds.center())
                .filter(|_| rng.bool()),
        ),
        (20, _) => scene.add_group().map(drop),
        (21, Some(id)) => scene.set_parent(id, other.and_then(|other| scene.group_of(other).or(Some(other)))),
        (22, Some(id)) => scene.set_position(scene.group_of(id).unwrap_or(id), (rng.f64() * 40.0, 9.0)),
        (23 | 24, Some(id)) => scene.add_label(id, Text::new("label", &Font::default()).unwrap()).map(drop),
        (25 | 26, Some(id)) => scene.atomically(|scene| {
            let line = Geometry::Connector { from: Point::ORIGIN, to: random_scene::point(rng), vertical_first: true };
            let line = scene.add(if rng.bool() { line.into() } else { Shape::line((0.0, 0.0), (90.0, 9.0)) })?;
            scene.bind(line, End::Start, Some(Binding::to(id)))?;
            scene.bind(line, End::Finish, other.map(Binding::to).filter(|_| rng.bool()))
        }),
        _ => scene.add_to(layer, random_scene::shape(rng)).map(drop),
    };
}
