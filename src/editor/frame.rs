//! The box around the selection, and its handles.

use super::view::View;
use crate::geometry::corners;
use crate::interaction::Permissions;
use crate::{Scene, ShapeId};
use kurbo::{Affine, Point, Rect, Vec2};

/// The box stands off from the shapes, so that a thin one can still be grabbed between its handles.
const PADDING: f64 = 7.0;
/// From the box's top to the rotation handle, and from there to the unused pivot.
const STALK: f64 = 22.0;
/// A shorter side has no room for a handle in its middle.
const SHORTEST_SIDE: f64 = 26.0;
/// With more shapes than this, the index's loose bounds stand in for exact ones.
const MOST_EXACT: usize = 2_000;

/// Where the selection is, in figures: the box around its outlines.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// The box before it is turned about its centre.
    pub rect: Rect,
    /// Clockwise, in radians. The box of several shapes, or of a group, is never turned.
    pub angle: f64,
}

impl Placement {
    /// The permissions that it takes to make this into `other`.
    pub(super) fn needed_to_become(self, other: Self) -> Permissions {
        // Typing one figure leaves the others as they were, but for rounding.
        let differs = |a: f64, b: f64| (a - b).abs() > 1e-9 * a.abs().max(1.0);
        let is_apart = |a: Point, b: Point| differs(a.x, b.x) || differs(a.y, b.y);
        let (from, to) = (self.rect, other.rect);
        let mut needed = Permissions::empty();
        needed.set(Permissions::MOVE, is_apart(from.origin(), to.origin()) && is_apart(from.center(), to.center()));
        needed.set(Permissions::RESIZE, differs(from.width(), to.width()) || differs(from.height(), to.height()));
        needed.set(Permissions::ROTATE, differs(self.angle, other.angle));
        needed
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Frame {
    /// From the box's own coordinates to the scene's. A single shape's box turns with it.
    pub turn: Affine,
    pub rect: Rect,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Grip {
    /// Each coordinate is −1, 0 or 1: the sides that it moves.
    Resize(Vec2),
    Rotate,
    Pivot,
}

impl Frame {
    pub fn around(scene: &Scene, ids: &[ShapeId], zoom: f64) -> Option<Self> {
        let zoom = scene.zoom_for_sizes(zoom);
        if let [id] = ids
            && let Some(shape) = scene.shape(*id).filter(|shape| !shape.is_group())
        {
            let [a, b, c, d, ..] = shape.transform.as_coeffs();
            // A mirrored shape keeps its rotation handle on top.
            let angle = if a * d < b * c && a < 0.0 { (-b).atan2(-a) } else { b.atan2(a) };
            return Some(Self {
                turn: Affine::rotate(angle),
                rect: shape.bounds_under(Affine::rotate(-angle) * shape.transform_at(zoom)),
            });
        }
        let rect = match ids.len() {
            0..=MOST_EXACT => scene.bounds_at(ids, zoom),
            count if count == scene.len() => scene.extent(),
            _ => scene.union_over(ids, |node| node.bounds.to_rect()),
        };
        Some(Self { turn: Affine::IDENTITY, rect: rect? })
    }

    pub fn center(&self) -> Point {
        self.turn * self.rect.center()
    }

    pub fn placement(&self) -> Placement {
        let angle = (self.turn * Point::new(1.0, 0.0)).to_vec2().atan2();
        Placement { rect: Rect::from_center_size(self.center(), self.rect.size()), angle }
    }

    /// The transform that takes this frame to `to`. A side of no length stays so.
    pub fn transform_to(&self, to: Placement) -> Affine {
        let factor = |to: f64, from: f64| if from > 1e-9 && to != 0.0 { to / from } else { 1.0 };
        let from = self.placement();
        Affine::translate(-from.rect.center().to_vec2())
            .then_rotate(-from.angle)
            .then_scale_non_uniform(
                factor(to.rect.width(), from.rect.width()),
                factor(to.rect.height(), from.rect.height()),
            )
            .then_rotate(to.angle)
            .then_translate(to.rect.center().to_vec2())
    }

    pub fn bounds(&self) -> Rect {
        self.turn.transform_rect_bbox(self.rect)
    }

    /// The four sides and the four corners, as a resize grip names them.
    pub fn sides() -> impl Iterator<Item = Vec2> {
        let all = [-1.0, 0.0, 1.0].into_iter().flat_map(|y| [-1.0, 0.0, 1.0].map(|x| Vec2::new(x, y)));
        all.filter(|side| *side != Vec2::ZERO)
    }

    /// The point of `rect` that a resize grip names.
    pub fn point_of(rect: Rect, side: Vec2) -> Point {
        rect.center() + Vec2::new(side.x * rect.width(), side.y * rect.height()) / 2.0
    }

    fn padded(&self, view: &View) -> Rect {
        self.rect.inflate(view.units(PADDING), view.units(PADDING))
    }

    pub fn outline(&self, view: &View) -> [Point; 4] {
        corners(self.padded(view)).map(|corner| self.turn * corner)
    }

    pub fn contains(&self, point: Point, view: &View) -> bool {
        self.padded(view).contains(self.turn.inverse() * point)
    }

    /// The middle of the side that the rotation handle stands on, and the handle. That is the top,
    /// unless the handle would then be out of sight.
    pub fn stalk(&self, view: &View) -> [Point; 2] {
        let on = |side: f64| {
            let foot = Self::point_of(self.padded(view), Vec2::new(0.0, side));
            [foot, foot + Vec2::new(0.0, side * view.units(STALK))].map(|point| self.turn * point)
        };
        let shows = |stalk: [Point; 2]| view.visible().inset(-view.units(8.0)).contains(stalk[1]);
        if !shows(on(-1.0)) && shows(on(1.0)) { on(1.0) } else { on(-1.0) }
    }

    /// Every handle. Until the user places the pivot it waits beside the rotation handle, because
    /// in the middle it would be grabbed whenever the shape was meant.
    pub fn grips(&self, pivot: Option<Point>, view: &View) -> Vec<(Grip, Point)> {
        let (rect, rotator) = (self.padded(view), self.stalk(view)[1]);
        let parked = rotator + (self.turn * Point::new(view.units(STALK), 0.0)).to_vec2();
        let has_room = |along: f64, length: f64| along != 0.0 || length >= view.units(SHORTEST_SIDE);
        let sides = Self::sides().filter(|side| has_room(side.x, rect.width()) && has_room(side.y, rect.height()));
        let resizers = sides.map(|side| (Grip::Resize(side), self.turn * Self::point_of(rect, side)));
        resizers.chain([(Grip::Rotate, rotator), (Grip::Pivot, pivot.unwrap_or(parked))]).collect()
    }
}
