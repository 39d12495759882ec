//! What the end of a line is bound to where the user drops it.

use super::aid::{Aid, Handle};
use super::context::Context;
use super::frame::Frame;
use super::tools::{Look, Tool};
use crate::link::{Binding, End};
use crate::scene::link::SIDE_PORTS;
use crate::scene::{Act, Node};
use crate::translation::msgid;
use crate::{Geometry, Result, Scene, Shape, ShapeId};
use kurbo::{Point, Rect, Shape as _};

/// How near, in screen pixels, a port has to be to take an end.
const PORT_REACH: f64 = 10.0;
/// The ports of shapes within this many pixels are shown.
const PORT_SIGHT: f64 = 40.0;
/// In a crowd, only this many of the frontmost shapes are looked at.
const MOST_SHAPES: usize = 50;

/// Which of the lines that the user draws or reshapes are bound to the shapes under their ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, glib::Enum)]
#[enum_type(name = "EaselAttachEnds")]
#[non_exhaustive]
pub enum AttachEnds {
    /// None.
    #[default]
    Never,
    /// Arrows, and connectors, which are then drawn with an arrowhead. A plain line stays where it is drawn.
    Arrows,
    /// Plain lines too.
    Always,
}

/// Whether the user's tools bind the ends of `line`. Control turns that off, as it does snapping.
pub(super) fn applies_to(line: &Shape, look: Look<'_>) -> bool {
    let is_arrow = match line.geometry {
        Geometry::Connector { .. } | Geometry::Route(_) => true,
        Geometry::Line { .. } => line.style.start_arrow || line.style.end_arrow || line.is_follower(),
        _ => return line.is_follower() && applies(true, look),
    };
    applies(is_arrow, look)
}

pub(super) fn applies(is_arrow: bool, look: Look<'_>) -> bool {
    !look.state.modifiers.control
        && match look.state.options.attach_ends {
            AttachEnds::Never => false,
            AttachEnds::Arrows => is_arrow,
            AttachEnds::Always => true,
        }
}

/// The shapes near `point` that the pointer can find, and that nothing else holds in place.
fn candidates<'a>(point: Point, pixels: f64, look: Look<'a>) -> impl Iterator<Item = &'a Node> {
    let (scene, reach) = (look.scene(), look.state.view.units(pixels));
    let near = scene.near(Rect::from_points(point, point).inflate(reach, reach)).take(MOST_SHAPES);
    near.filter(|node| !node.shape.is_follower() && scene.lineage(node.id).all(|around| around.shape.takes_pointer()))
}

/// A connector can be held to one side of a shape, which is how it is led around others.
fn has_connector_in_hand(look: Look<'_>) -> bool {
    let selected = look.state.selection.first().and_then(|&id| look.scene().shape(id));
    look.state.tool == Tool::Connector
        || selected.is_some_and(|shape| matches!(shape.geometry, Geometry::Connector { .. } | Geometry::Route(_)))
}

/// A host that gives ports means those to be used.
fn offers_its_sides(id: ShapeId, look: Look<'_>) -> bool {
    let scene = look.scene();
    look.state.may(Act::Select, scene.root_of(id), scene)
        && scene.lineage(id).all(|node| node.shape.ports().next().is_none())
}

/// How many closed shapes a connector runs into or out of, other than its own.
fn crossings(route: ShapeId, scene: &Scene) -> usize {
    let Some((line, Geometry::Route(corners))) = scene.shape(route).map(|line| (line, &line.geometry)) else {
        return 0;
    };
    let legs = corners.windows(2).map(|leg| line.transform.transform_rect_bbox(Rect::from_points(leg[0], leg[1])));
    let crossed_by = |leg: Rect| {
        let is_crossed = move |node: &&Node| {
            let bounds = node.shape.bounds_under(node.shape.transform);
            node.shape.geometry.has_inside()
                && !node.shape.is_follower()
                && line.links().targets().all(|own| own != node.id)
                && bounds.overlaps(leg)
                && !bounds.contains_rect(leg)
        };
        scene.near(leg).take(MOST_SHAPES).filter(is_crossed).count()
    };
    legs.map(crossed_by).sum()
}

/// Holds a new connector to one side of both its shapes, if it then runs through fewer others. That is how a
/// flowchart loops back.
pub(super) fn lead_around(route: ShapeId, cx: &mut Context<'_>) -> Result<()> {
    let is_free = |binding: &&Binding| binding.port.is_none() && offers_its_sides(binding.shape, cx.look());
    let ends = End::BOTH.map(|end| Some(cx.scene().shape(route)?.binding(end).filter(is_free)?.shape));
    let ([Some(from), Some(to)], now @ 1..) = (ends, crossings(route, cx.scene())) else { return Ok(()) };
    let hold = |side: &str, scene: &mut Scene| {
        scene.bind(route, End::Start, Some(Binding::to_port(from, side)))?;
        scene.bind(route, End::Finish, Some(Binding::to_port(to, side)))
    };
    let tried = SIDE_PORTS.into_iter().filter_map(|(side, _)| {
        let mut scene = cx.scene().clone();
        hold(side, &mut scene).ok()?;
        Some((side, crossings(route, &scene)))
    });
    match tried.min_by_key(|(_, count)| *count).filter(|(_, count)| *count < now) {
        Some((side, _)) => cx.step(msgid("Draw Connector"), |scene| hold(side, scene)),
        None => Ok(()),
    }
}

fn ports_near(point: Point, look: Look<'_>) -> Vec<(Binding, Point)> {
    let scene = look.scene();
    let mut owners: Vec<ShapeId> =
        candidates(point, PORT_SIGHT, look).flat_map(|node| scene.lineage(node.id)).map(|node| node.id).collect();
    owners.sort_unstable();
    owners.dedup();
    let offers_sides = has_connector_in_hand(look);
    let ports_of = |id: ShapeId| {
        let own = scene.shape(id).into_iter().flat_map(Shape::ports).map(|(name, _)| name);
        let has_sides = offers_sides && offers_its_sides(id, look);
        let sides = SIDE_PORTS.into_iter().map(|(name, _)| name).filter(move |_| has_sides);
        own.chain(sides).filter_map(move |name| Some((Binding::to_port(id, name), scene.port_position(id, name)?)))
    };
    owners.into_iter().flat_map(ports_of).collect()
}

/// The closed shapes and texts that `point` is in or on, filled or not, from the front to the back.
///
/// A picture is none of them: an arrow onto one points at something in it.
pub(super) fn enclosing<'a>(point: Point, look: Look<'a>) -> impl Iterator<Item = ShapeId> + 'a {
    let encloses = move |node: &&Node| {
        let shape = &node.shape;
        let is_inside = || !shape.is_masked_at(point) && shape.outline().to_path(0.1).winding(point) != 0;
        shape.geometry.has_inside()
            && look.state.may(Act::Select, look.scene().root_of(node.id), look.scene())
            && (shape.is_hit(point, look.state.hit_tolerance()) || is_inside())
    };
    candidates(point, look.state.options.pick_tolerance, look).filter(encloses).map(|node| node.id)
}

/// What an end at `point` is bound to. A shape that holds the `other` end too is only the line's background.
pub(super) fn binding_at(point: Point, other: Option<Point>, look: Look<'_>) -> Option<Binding> {
    let distance = |(_, at): &(Binding, Point)| at.distance(point);
    let in_reach =
        ports_near(point, look).into_iter().filter(|port| distance(port) <= look.state.view.units(PORT_REACH));
    if let Some((binding, _)) = in_reach.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
        return Some(binding);
    }
    let is_background = |id: ShapeId| other.is_some_and(|other| enclosing(other, look).any(|around| around == id));
    enclosing(point, look).find(|&id| !is_background(id)).map(Binding::to)
}

/// Shows the ports near the pointer, and what each of `bindings` holds on to.
pub(super) fn aids<'a>(bindings: impl IntoIterator<Item = &'a Binding>, look: Look<'_>, aids: &mut Vec<Aid>) {
    let (scene, view) = (look.scene(), &look.state.view);
    let ports = look.state.pointer().map(|pointer| ports_near(pointer, look)).unwrap_or_default();
    aids.extend(ports.into_iter().map(|(_, at)| Aid::Handle(at, Handle::Round)));
    for Binding { shape, port } in bindings {
        aids.extend(match port {
            Some(port) => scene.port_position(*shape, port).map(|at| Aid::Handle(at, Handle::Active)),
            None => {
                Frame::around(scene, &[*shape], view.zoom()).map(|frame| Aid::Lines(Aid::closed(&frame.outline(view))))
            }
        });
    }
}
