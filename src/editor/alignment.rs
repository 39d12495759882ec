//! Lining a shape up with the edges and the centres of the others in view.

use super::context::Context;
use crate::Mode;
use kurbo::{Axis, Point, Rect, Vec2};

/// How near, in screen pixels, two edges or centres have to be.
const REACH: f64 = 5.0;
/// Among more shapes than this, everything would line up with something. Only the page counts then.
const MOST_SHAPES: usize = 200;

/// What is known during one drag.
#[derive(Default)]
pub(super) struct Alignments {
    /// The boxes to line up with, once they have been asked for.
    targets: Option<Vec<Rect>>,
    /// Along each pair that lines up.
    pub lines: Vec<[Point; 2]>,
}

/// The centre first, so that it wins a tie.
fn marks(rect: Rect, axis: Axis) -> [f64; 3] {
    let (low, high) = rect.get_coords(axis);
    [(low + high) / 2.0, low, high]
}

impl Context<'_> {
    fn alignment_targets(&self) -> Vec<Rect> {
        let (scene, state) = (self.scene(), &*self.state);
        let ids = scene.few_in(state.view.visible(), MOST_SHAPES).unwrap_or_default();
        let stays = |id| !state.is_in_selection(id, scene) && scene.is_shown(id);
        // Lines and labels may be following the very shapes in hand.
        let shapes = ids
            .into_iter()
            .filter(|&id| stays(id))
            .filter_map(|id| scene.shape(id))
            .filter(|shape| !shape.is_follower());
        let page = state.view.has_page.then(|| scene.page().rect());
        shapes.map(|shape| shape.bounds_under(shape.transform)).chain(page).collect()
    }

    /// The shift along `axes` that lines `rect` up with something near. It notes the lines to show for that.
    /// Other snapping comes first, and Control turns both off.
    pub fn align(&mut self, rect: Rect, axes: &[Axis]) -> Vec2 {
        let state = &*self.state;
        let is_on = state.options.snap_to_alignment && self.scene().page().mode == Mode::Smooth;
        if !is_on || state.modifiers.control || state.snapped.is_some() {
            return Vec2::ZERO;
        }
        let reach = state.view.units(REACH);
        let targets = self.state.alignments.targets.take().unwrap_or_else(|| self.alignment_targets());
        let gaps = |rect: Rect, target: Rect, axis: Axis| {
            marks(rect, axis).into_iter().flat_map(move |own| marks(target, axis).map(|other| (other, other - own)))
        };
        let mut shift = Vec2::ZERO;
        for &axis in axes {
            let all = targets.iter().flat_map(|&target| gaps(rect, target, axis)).map(|(_, gap)| gap);
            let least = all.filter(|gap| gap.abs() <= reach).min_by(|a, b| a.abs().total_cmp(&b.abs()));
            shift += axis.pack_vec2(least.unwrap_or(0.0), 0.0);
        }

        let (rect, mut lines) = (rect + shift, Vec::new());
        for (&axis, &target) in axes.iter().flat_map(|axis| targets.iter().map(move |target| (axis, target))) {
            let (from, to) = rect.union(target).get_coords(axis.cross());
            let level = gaps(rect, target, axis).filter(|(_, gap)| gap.abs() < reach * 1e-3);
            lines.extend(level.map(|(at, _)| [axis.pack_point(at, from), axis.pack_point(at, to)]));
        }
        lines.dedup();
        self.state.alignments = Alignments { targets: Some(targets), lines };
        shift
    }

    /// The same for a point, which this returns in its new place.
    pub fn align_point(&mut self, point: Point, axes: &[Axis]) -> Point {
        point + self.align(Rect::from_points(point, point), axes)
    }
}

pub(super) const BOTH_AXES: &[Axis] = &[Axis::Horizontal, Axis::Vertical];
