//! The parts of a scene whose pixels an edit has changed.

use super::Node;
use super::geometry::Geometry;
use crate::geometry::{EVERYWHERE, Keep, bounds_of};
use kurbo::Rect;

/// More areas than this are merged into one, so that a large edit stays cheap to report.
const MOST_AREAS: usize = 1_024;

#[derive(Clone, Debug, Default)]
pub(crate) struct Damage {
    areas: Vec<Rect>,
    screen_reach: f64,
}

impl Damage {
    pub fn areas(&self) -> &[Rect] {
        &self.areas
    }

    pub(super) fn add(&mut self, area: Rect) {
        if self.areas.first().is_some_and(|first| first.contains_rect(area)) {
            return;
        }
        // A shape's new place mostly overlaps its old one.
        if let Some(last) = self.areas.last_mut()
            && last.union(area).area() <= last.area() + area.area()
        {
            *last = last.union(area);
            return;
        }
        let merged = match self.areas.len() {
            MOST_AREAS => self.areas.drain(..).fold(area, |all, one| all.union(one)),
            _ => area,
        };
        self.areas.push(merged);
    }

    pub(super) fn append(&mut self, later: &Self) {
        for &area in &later.areas {
            self.add(area);
        }
        self.reach_on_screen(later.screen_reach);
    }

    pub(super) fn add_everything(&mut self) {
        self.areas = vec![EVERYWHERE];
    }

    /// How many screen pixels beyond the areas may have changed too.
    pub fn screen_reach(&self) -> f64 {
        self.screen_reach
    }

    pub(super) fn reach_on_screen(&mut self, pixels: f64) {
        self.screen_reach = self.screen_reach.max(pixels);
    }
}

/// The end of a brush stroke, if all that happened to it is that it grew.
pub(super) fn grown_end(old: &Node, new: &Node) -> Option<Rect> {
    let (a, b) = (&old.shape, &new.shape);
    let (Geometry::Freehand { points, pressures }, Geometry::Freehand { points: longer, pressures: more }) =
        (&a.geometry, &b.geometry)
    else {
        return None;
    };
    let only_grew = is_placed_and_painted_alike(old, new)
        && a.masks() == b.masks()
        && !a.style.fills_open()
        && !a.pen().has_arrows()
        && pressures.is_empty() == more.is_empty()
        && more.starts_with(pressures)
        && longer.starts_with(points)
        && !longer.is_empty();
    let end = longer.iter().skip(points.len().saturating_sub(4)).map(|&point| b.transform * point);
    only_grew.then(|| b.style.details().effect.spread(bounds_of(end).inflate(b.reach(), b.reach())))
}

/// Where a shape's holes differ, if nothing else does that shows.
pub(super) fn erased_part(old: &Node, new: &Node) -> Option<Rect> {
    let (a, b) = (&old.shape, &new.shape);
    // The first hole puts a shape on a layer, which may round any of its pixels in another way.
    let is_comparable = (1..=b.masks().len()).contains(&a.masks().len())
        && is_placed_and_painted_alike(old, new)
        && a.geometry == b.geometry;
    if !is_comparable {
        return None;
    }
    let replaced = a.masks().iter().zip(b.masks()).filter(|(old, new)| old != new);
    let mut part: Option<Rect> = None;
    for mask in replaced.flat_map(|(old, new)| [old, new]).chain(&b.masks()[a.masks().len()..]) {
        let bounds = (mask.keep == Keep::Outside).then(|| mask.rough_bounds(b.transform))?;
        part = Some(part.map_or(bounds, |part| part.union(bounds)));
    }
    Some(b.style.details().effect.spread(part?))
}

/// Whether all that shows is the same, but perhaps for the geometry and the masks.
fn is_placed_and_painted_alike(old: &Node, new: &Node) -> bool {
    let (a, b) = (&old.shape, &new.shape);
    (old.parent(), old.z, a.transform) == (new.parent(), new.z, b.transform)
        && a.style == b.style
        && a.soft_mask() == b.soft_mask()
        && a.pin().or(b.pin()).is_none()
}
