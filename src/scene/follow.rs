//! Keeping bound lines and labels where their shapes are.
//!
//! [`put`](Scene::put) notes which followers a change concerns, from an index of who holds on to what. Each
//! operation ends with [`follow`](Scene::follow), which places just those, as part of the same edit.
//!
//! A follower's place depends only on its targets and on its own loose end. So placing it again changes
//! nothing, and undo, redo and opening can all do so.

use super::geometry::Geometry;
use super::link::{Binding, End, Label, Links};
use super::shape::Shape;
use super::{Node, Parent, Scene};
use crate::ShapeId;
use crate::geometry::corners;
use crate::geometry::flatten::to_rings;
use crate::geometry::polygon::{self, Ring};
use crate::geometry::route::{Terminal, route};
use kurbo::{ParamCurve, ParamCurveArclen, Point, Rect, Vec2};
use std::sync::Arc;

/// How closely, as a share of a shape's size, the end of a line meets a curved outline.
const TOLERANCE_SHARE: f64 = 1e-3;

/// What becomes of a label whose shape has gone.
#[derive(Clone, Copy, PartialEq)]
enum Orphans {
    Remove,
    Keep,
}

/// Where an end of a line is held, in the scene.
enum Hold {
    Point(Point),
    /// A port, and the box of its shape.
    Port(Point, Rect),
    Outline {
        rings: Vec<Ring>,
        bounds: Rect,
        half_stroke: f64,
    },
}

impl Hold {
    /// The point that the other end aims at.
    fn aim(&self) -> Point {
        match *self {
            Self::Point(at) | Self::Port(at, _) => at,
            Self::Outline { bounds, .. } => bounds.center(),
        }
    }

    /// Where a straight line that comes from `other` ends.
    fn facing(&self, other: Point) -> Point {
        self.way_out(self.aim(), (other - self.aim()).normalize())
    }

    /// Where a route ends whose last leg comes from `corner` to `end`. That is on the box, and the outline may
    /// lie further in.
    fn met_by_leg(&self, corner: Point, end: Point) -> Point {
        let direction = (corner - end).normalize();
        let inside = end + direction * (self.aim() - end).dot(direction);
        self.way_out(if inside.is_finite() { inside } else { self.aim() }, direction)
    }

    /// Where a ray from within the shape leaves it for good.
    fn way_out(&self, middle: Point, direction: Vec2) -> Point {
        let Self::Outline { rings, half_stroke, .. } = self else { return self.aim() };
        let crossings = rings.iter().flat_map(|ring| polygon::edges(ring)).filter_map(|(from, to)| {
            let (edge, offset) = (to - from, from - middle);
            let (distance, share) =
                (offset.cross(edge) / direction.cross(edge), offset.cross(direction) / direction.cross(edge));
            // The slack keeps a line through a corner from slipping between the two edges.
            (distance >= 0.0 && distance.is_finite() && (-1e-9..=1.0 + 1e-9).contains(&share)).then_some(distance)
        });
        crossings.reduce(f64::max).map_or(middle, |outermost| middle + direction * (outermost + half_stroke))
    }

    /// The box around the shape and its stroke, if the end may lie on any side of it.
    fn free_box(&self) -> Option<Rect> {
        let Self::Outline { bounds, half_stroke, .. } = *self else { return None };
        Some(bounds.inflate(half_stroke, half_stroke))
    }

    fn terminal(&self, other: &Self) -> Terminal {
        match *self {
            Self::Point(at) => Terminal::free(at),
            Self::Port(at, bounds) => Terminal::port(at, bounds),
            Self::Outline { bounds, half_stroke, .. } => {
                Terminal::sides(bounds.inflate(half_stroke, half_stroke), other.free_box())
            }
        }
    }
}

impl Scene {
    /// Keeps the index of followers, and notes those that have to be placed again.
    pub(super) fn note_links(&mut self, id: ShapeId, old: Option<&Node>, new: Option<&Node>) {
        let links = |node: Option<&'_ Node>| node.is_some_and(|node| node.shape.is_follower());
        if self.followers.is_empty() && !links(new) {
            return;
        }
        if old.map(|node| node.shape.links()) != new.map(|node| node.shape.links()) {
            for target in old.iter().flat_map(|node| node.shape.links().targets()) {
                self.followers.remove(&(target, id));
            }
            for target in new.iter().flat_map(|node| node.shape.links().targets()) {
                self.followers.insert((target, id));
            }
        }
        let mut strayed = std::mem::take(&mut self.strayed);
        strayed.extend(self.followers(id).chain(links(new).then_some(id)));
        // The box of a group changes with any member that is no follower.
        for node in old.into_iter().chain(new).filter(|node| !node.shape.is_follower()) {
            if let Parent::Group(group) = node.parent() {
                strayed.extend(self.lineage(group).flat_map(|group| self.followers(group.id)));
            }
        }
        self.strayed = strayed;
    }

    /// Places the followers of all that has changed. One that would be past a limit stays where it is.
    pub(crate) fn follow(&mut self) {
        self.place_strayed(Orphans::Remove);
    }

    /// The same after undo or redo. A label whose shape has gone with that step is another party's, and stays.
    pub(super) fn follow_restored(&mut self) {
        self.place_strayed(Orphans::Keep);
    }

    fn place_strayed(&mut self, orphans: Orphans) {
        if self.strayed.is_empty() {
            return;
        }
        // Lines go first, because they may have labels. Nothing holds on to a label.
        let mut labels = Vec::new();
        for id in self.take_strayed() {
            match self.shape(id) {
                Some(shape) if shape.label_of().is_some() => labels.push(id),
                Some(line) if line.is_follower() => self.replace_follower(id, self.placed_line(line)),
                _ => {}
            }
        }
        self.strayed.append(&mut labels);
        for id in self.take_strayed() {
            let Some(node) = self.node(id) else { continue };
            let Some(label) = node.shape.label_of() else { continue };
            if self.node(label.shape).is_some() || orphans == Orphans::Keep {
                self.replace_follower(id, self.placed_label(&node.shape, label));
            } else {
                let parent = node.parent();
                self.put(id, None);
                self.prune(parent);
            }
        }
        // Only a group that has gone with its last label can have left others without a target.
        let mut strayed = self.take_strayed();
        strayed.retain(|&id| {
            self.shape(id).is_some_and(|shape| shape.links().targets().any(|id| self.node(id).is_none()))
        });
        self.strayed = strayed;
        self.place_strayed(orphans);
    }

    fn take_strayed(&mut self) -> Vec<ShapeId> {
        let mut ids = std::mem::take(&mut self.strayed);
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    fn replace_follower(&mut self, id: ShapeId, shape: Shape) {
        let Some(old) = self.node(id).filter(|old| old.shape != shape) else { return };
        let node = Node::new(id, old.parent(), old.z, shape).or_else(|_| {
            let mut shape = old.shape.clone();
            self.drop_dangling_links(&mut shape);
            Node::new(id, old.parent(), old.z, shape)
        });
        if let Ok(node) = node {
            self.put(id, Some(Arc::new(node)));
        }
    }

    /// The box around what shows of a shape, less the followers within it, whose places depend on it.
    fn box_to_hold(&self, id: ShapeId) -> Option<Rect> {
        let mut all: Option<Rect> = None;
        self.for_each_shown_leaf(id, &mut |node| {
            if node.id == id || !node.shape.is_follower() {
                let own = node.shape.bounds_under(node.shape.transform);
                all = Some(all.map_or(own, |all| all.union(own)));
            }
        });
        let origin = || self.scene_transform(id).map(|transform| transform * Point::ORIGIN);
        all.or_else(|| origin().map(|origin| Rect::from_points(origin, origin)))
    }

    /// The pin of a shape, or of a group's backmost member.
    fn pin_to_hold(&self, id: ShapeId) -> Option<Point> {
        self.backmost_leaf(id)?.shape.pin_in_scene()
    }

    /// `None` if the binding can no longer hold.
    fn hold(&self, Binding { shape: id, port }: &Binding) -> Option<Hold> {
        let target = self.shape(*id).filter(|target| !target.is_follower())?;
        let port = port.as_ref().map(|name| self.port_position(*id, name));
        if port == Some(None) {
            return None;
        }
        // Only the pin of a pinned shape has a place in the scene.
        if let Some(pin) = self.pin_to_hold(*id) {
            return Some(Hold::Point(pin));
        }
        let bounds = self.box_to_hold(*id)?;
        if let Some(port) = port {
            return Some(Hold::Port(port?, bounds));
        }
        let has_outline = target.geometry.has_inside() && !matches!(target.geometry, Geometry::Text(_));
        let rings = if has_outline && target.masks().is_empty() {
            let tolerance = (bounds.size().max_side() * TOLERANCE_SHARE).max(1e-4);
            to_rings(&target.outline().to_path(tolerance), tolerance)
        } else {
            vec![corners(bounds).to_vec()]
        };
        let half_stroke = target.stroke().map_or(0.0, |stroke| stroke.pen.width * stroke.pen.scale / 2.0);
        Some(Hold::Outline { rings, bounds, half_stroke })
    }

    fn placed_line(&self, line: &Shape) -> Shape {
        let mut placed = line.clone();
        let mut geometry = line.geometry.clone();
        geometry.transform_points(line.transform);
        let Some(ends) = geometry.ends() else {
            placed.change_links(|links| links.retarget(|_| None));
            return placed;
        };
        let [from, to] = End::BOTH.map(|end| {
            line.binding(end).and_then(|binding| self.hold(binding)).unwrap_or_else(|| {
                placed.change_links(|links| *links.end_mut(end) = None);
                Hold::Point(ends[end as usize])
            })
        });
        if placed.is_follower() {
            stretch(&mut geometry, &from, &to);
            placed.set_placed(geometry);
        }
        placed
    }

    /// Where the anchor of a label with no offset goes.
    pub(crate) fn middle_of(&self, id: ShapeId) -> Option<Point> {
        let shape = self.shape(id)?;
        let is_line = shape.geometry.ends().is_some() && !shape.geometry.has_inside();
        is_line.then(|| halfway_along(shape)).flatten().or_else(|| Some(self.box_to_hold(id)?.center()))
    }

    fn placed_label(&self, text: &Shape, label: Label) -> Shape {
        let mut placed = text.clone();
        let is_allowed = matches!(text.geometry, Geometry::Text(_)) && self.owner_of(label.shape) == label.shape;
        let Some(middle) = self.middle_of(label.shape).filter(|_| is_allowed) else {
            placed.change_links(|links| links.retarget(|_| None));
            return placed;
        };
        // Two parties' changes can add up to a text that has a line's bindings too.
        if text.links().targets().count() > 1 {
            placed.change_links(|links| *links = Links { label: Some(label), ..Links::NONE });
        }
        placed.transform = text.transform.with_translation(middle.to_vec2() + label.offset);
        let to_own = placed.transform.inverse();
        let pin = self.pin_to_hold(label.shape).filter(|_| to_own.is_finite()).map(|pin| to_own * pin);
        // A move changes the pin only by rounding, which is not worth a new copy of the label's extras.
        if let Some(pin) = pin.filter(|pin| text.pin().is_none_or(|known| known.distance(*pin) > 1e-6)) {
            placed.set_pin(Some(pin));
        }
        placed
    }
}

/// Moves the ends of `geometry`, which is in the scene's coordinates, to where they are held.
fn stretch(geometry: &mut Geometry, from: &Hold, to: &Hold) {
    match geometry {
        Geometry::Connector { .. } | Geometry::Route(_) => {
            let mut points = route(&from.terminal(to), &to.terminal(from));
            let last = points.len() - 1;
            (points[0], points[last]) =
                (from.met_by_leg(points[1], points[0]), to.met_by_leg(points[last - 1], points[last]));
            *geometry = Geometry::Route(points);
        }
        // A curve's arms go along with its ends, so that it leaves them as it did.
        Geometry::Bezier(points) if points.len() > 3 => {
            let last = points.len() - 1;
            for (hold, other, end, arm) in [(from, to, 0, 1), (to, from, last, last - 1)] {
                let at = hold.facing(other.aim());
                let shift: Vec2 = at - points[end];
                points[arm] += shift;
                points[end] = at;
            }
        }
        Geometry::Polyline(points) | Geometry::Bezier(points) if points.len() > 2 => {
            let last = points.len() - 1;
            points[0] = from.facing(points[1]);
            points[last] = to.facing(points[last - 1]);
        }
        Geometry::Polyline(points) | Geometry::Bezier(points) => {
            *points = vec![from.facing(to.aim()), to.facing(from.aim())]
        }
        _ => *geometry = Geometry::Line { from: from.facing(to.aim()), to: to.facing(from.aim()) },
    }
}

fn halfway_along(line: &Shape) -> Option<Point> {
    const ACCURACY: f64 = 1e-3;
    let path = line.geometry.to_path(line.transform, ACCURACY);
    let mut left = path.segments().map(|segment| segment.arclen(ACCURACY)).sum::<f64>() / 2.0;
    path.segments().find_map(|segment| {
        let length = segment.arclen(ACCURACY);
        left -= length;
        (left < 0.0).then(|| segment.eval(segment.inv_arclen(left + length, ACCURACY)))
    })
}
