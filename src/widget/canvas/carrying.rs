//! Showing a selection that is too large to move at each step of a drag.
//!
//! The drawing is rendered as two sets of tiles: the shapes that are carried, and the rest. The first are then
//! shown under the drag's transform, in front of the others.

use super::Canvas;
use super::painter::node;
use super::tiles::{Sight, Tiles};
use crate::raster::TILE;
use crate::scene::damage::Damage;
use crate::scene::sieve::Cargo;
use crate::{Color, Mode, Scene};
use gtk4::gsk;
use gtk4::prelude::*;
use kurbo::{Affine, Rect};
use std::cell::RefCell;

/// Carried tiles cover at most this many times the view's area. When a drag shrinks the shapes, more of them
/// come into view, and they are rendered smaller.
const MOST_AREA: f64 = 3.0;

#[derive(Default)]
pub(super) struct Carrying {
    carried: Tiles,
    rest: Tiles,
    state: RefCell<Option<State>>,
}

struct State {
    cargo: Cargo,
    /// The last picture and where it was seen from, once both sets have been complete.
    shown: Option<(gsk::RenderNode, Sight)>,
    /// Once the drag has ended, the arrivals that the ordinary tiles had counted then.
    put_down_at: Option<u64>,
}

impl Carrying {
    fn both(&self) -> [&Tiles; 2] {
        [&self.rest, &self.carried]
    }

    pub fn install(&self, canvas: &Canvas) {
        self.both().iter().for_each(|tiles| tiles.install(canvas));
    }

    pub fn forget(&self) {
        if self.state.take().is_some() {
            self.both().iter().for_each(|tiles| tiles.forget());
        }
    }

    fn is_in_use(&self) -> bool {
        self.state.borrow().as_ref().is_some_and(|state| state.put_down_at.is_none())
    }

    pub fn damage(&self, damage: &Damage, mode: Mode) {
        if self.is_in_use() {
            self.both().iter().for_each(|tiles| tiles.damage(damage, mode));
        }
    }

    /// `None` if nothing is being carried.
    pub fn is_behind(&self) -> Option<bool> {
        self.is_in_use().then(|| self.both().iter().any(|tiles| tiles.is_behind()))
    }

    pub fn collect(&self) -> bool {
        self.rest.collect() | self.carried.collect()
    }

    /// The drawing with `cargo` under `transform`. It is `None` until all of that can be shown.
    pub fn picture(&self, scene: &Scene, cargo: &Cargo, transform: Affine, sight: &Sight) -> Option<gsk::RenderNode> {
        if self.state.borrow().as_ref().is_some_and(|state| state.cargo != *cargo) {
            self.forget();
        }
        let was_shown = self.state.take().is_some_and(|state| state.shown.is_some());
        self.state.replace(Some(State { cargo: cargo.clone(), shown: None, put_down_at: None }));

        let mut alone = scene.sifted(cargo, true);
        alone.set_page(scene.page().with_background(Color::TRANSPARENT)).ok();
        let rest = self.rest.picture_at_once(&scene.sifted(cargo, false), sight);
        let carried = carried_sight(sight, transform).and_then(|sight| self.carried.picture_at_once(&alone, &sight));
        // Under continuous change they are always behind, so that is not waited for.
        if !was_shown && !self.both().iter().all(|tiles| tiles.is_sharp()) {
            return None;
        }
        let picture = node(|out| rest.iter().chain(&carried).for_each(|part| out.append_node(part)))?;
        self.state.borrow_mut().as_mut()?.shown = Some((picture.clone(), *sight));
        Some(picture)
    }

    /// After a drag, its last picture for as long as the ordinary tiles still show the shapes in their old place.
    pub fn put_down(&self, sight: &Sight, ordinary: &Tiles) -> Option<gsk::RenderNode> {
        let mut state = self.state.take()?;
        self.both().iter().for_each(|tiles| tiles.forget());
        // Under continuous change they are always behind, but their first pass has the shapes in the new place.
        let is_waiting =
            ordinary.is_behind() && *state.put_down_at.get_or_insert(ordinary.arrivals()) == ordinary.arrivals();
        let picture = state.shown.as_ref().filter(|(_, seen)| is_waiting && seen == sight)?.0.clone();
        self.state.replace(Some(state));
        Some(picture)
    }
}

/// The tiles that `transform`, which is in the scene, brings into `sight`. `None` if it squashes them flat.
fn carried_sight(sight: &Sight, transform: Affine) -> Option<Sight> {
    let mut in_pixels = Affine::scale(sight.scale) * transform * Affine::scale(sight.scale.recip());
    if let [1.0, 0.0, 0.0, 1.0, ..] = transform.as_coeffs() {
        // A move goes by whole pixels, so that the tiles stay sharp and show no seams.
        in_pixels = Affine::translate(in_pixels.translation().round());
    }
    let area = in_pixels.inverse().transform_rect_bbox(sight.area);
    let with_margin = |area: Rect| area.inflate(TILE as f64, TILE as f64).area();
    // By halves, so that the tiles last through most steps.
    let mut shrinks = (0..24).map(|halvings| 0.5_f64.powi(halvings));
    let shrink = shrinks.find(|&by| with_margin(area.scale_from_origin(by)) <= MOST_AREA * with_margin(sight.area))?;
    Some(Sight {
        scale: sight.scale * shrink,
        density: sight.density * shrink,
        area: area.scale_from_origin(shrink).expand(),
        to_widget: sight.to_widget * in_pixels.pre_scale(shrink.recip()),
        for_cairo: sight.for_cairo,
    })
}
