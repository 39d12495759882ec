//! The parts of a scene whose pixels an edit has changed.

use super::Node;
use super::geometry::Geometry;
use crate::geometry::{EVERYWHERE, bounds_of};
use kurbo::Rect;

/// More areas than this are merged into one, so that a large edit stays cheap to report.
const MOST_AREAS: usize = 32;

#[derive(Clone, Debug, Default)]
pub(crate) struct Damage(Vec<Rect>);

impl Damage {
    pub fn areas(&self) -> &[Rect] {
        &self.0
    }

    pub(super) fn add(&mut self, area: Rect) {
        if self.0.first().is_some_and(|first| first.contains_rect(area)) {
            return;
        }
        let merged = match self.0.len() {
            MOST_AREAS => self.0.drain(..).fold(area, |all, one| all.union(one)),
            _ => area,
        };
        self.0.push(merged);
    }

    pub(super) fn add_everything(&mut self) {
        self.0 = vec![EVERYWHERE];
    }

    /// Adds what differs between two states of a shape that is not a group.
    pub(super) fn add_change(&mut self, old: Option<&Node>, new: Option<&Node>) {
        match old.zip(new).and_then(|(old, new)| grown_end(old, new)) {
            Some(end) => self.add(end),
            None => old.into_iter().chain(new).for_each(|node| self.add(node.bounds.to_rect())),
        }
    }
}

/// The end of a brush stroke, if all that happened to it is that it grew.
fn grown_end(old: &Node, new: &Node) -> Option<Rect> {
    let (a, b) = (&old.shape, &new.shape);
    let (Geometry::Freehand { points, pressures }, Geometry::Freehand { points: longer, pressures: more }) =
        (&a.geometry, &b.geometry)
    else {
        return None;
    };
    let only_grew = (old.parent, old.z, a.transform) == (new.parent, new.z, b.transform)
        && a.style == b.style
        && a.masks() == b.masks()
        && !a.pen().has_arrows()
        && pressures.is_empty() == more.is_empty()
        && more.starts_with(pressures)
        && longer.starts_with(points)
        && !longer.is_empty();
    let end = longer.iter().skip(points.len().saturating_sub(4)).map(|&point| b.transform * point);
    only_grew.then(|| bounds_of(end).inflate(b.reach(), b.reach()))
}
