//! Editing the points of one shape.

use super::figure::Turn;
use super::{Aid, Behaviour, Context, Event, Look, select};
use crate::editor::aid::Handle;
use crate::editor::commands::Command;
use crate::editor::input::Key;
use crate::editor::path_points::{self, Role};
use crate::editor::snap::constrain_angle;
use crate::editor::{attach, control_points};
use crate::link::End;
use crate::scene::Act;
use crate::translation::{msgid, translate};
use crate::{Error, Geometry, Result, Shape, ShapeId};
use kurbo::{BezPath, Point, Vec2};
use std::collections::HashSet;

/// More handles than this in view could not be told apart anyway.
const MOST_HANDLES: usize = 1_500;

#[derive(Default)]
pub(super) struct Points {
    /// The shape last clicked, which may be a member of the selected group.
    clicked: Option<ShapeId>,
    /// The point last clicked, which the keys act on.
    active: Option<(ShapeId, usize)>,
    hold: Option<Hold>,
}

enum Hold {
    Point(Box<HeldPoint>),
    Cube(Box<Turn>),
}

/// A point that is being moved.
struct HeldPoint {
    id: ShapeId,
    index: usize,
    /// Which end of a line it is, if it is one, and whether dropping it on a shape binds it.
    end: Option<End>,
    attaches: bool,
    /// Where it was in the scene.
    was: Point,
    /// Every move starts again from this geometry, so that no error builds up.
    start: Geometry,
    /// What the last move left. Anything else in the scene is another party's, and the new start.
    written: Geometry,
}

impl HeldPoint {
    fn new((id, index): (ShapeId, usize), shape: &Shape) -> Option<Self> {
        let (_, was) = placed_points(shape).nth(index)?;
        let end = End::BOTH.into_iter().find(|&end| control_points::index_of(end, &shape.geometry) == Some(index));
        Some(Self {
            id,
            index,
            end,
            attaches: false,
            was,
            start: shape.geometry.clone(),
            written: shape.geometry.clone(),
        })
    }

    /// The path that results if this is a handle of a smooth node, and that stays smooth.
    fn swung(&self, to: Point) -> Option<BezPath> {
        let Geometry::Path(path) = &self.start else { return None };
        path_points::swing_handle(path, *control_points::of(&self.start).get(self.index)?, to)
    }

    fn move_to(&mut self, at: Point, cx: &mut Context<'_>) -> Result<()> {
        cx.check_in_hand(self.id)?;
        let shape = cx.scene().shape(self.id).ok_or_else(|| self.id.missing())?;
        if shape.geometry != self.written {
            self.start.clone_from(&shape.geometry);
        }
        // Binding a connector makes it a route, whose points are numbered otherwise.
        self.index = self.end.and_then(|end| control_points::index_of(end, &self.start)).unwrap_or(self.index);
        let mut geometry = self.start.clone();
        let own = shape.transform.inverse() * at;
        let stays_smooth = cx.state.options.smooth_nodes && !cx.state.modifiers.alt;
        match stays_smooth.then(|| self.swung(own)).flatten() {
            Some(path) => geometry = Geometry::Path(path),
            None => control_points::move_point(&mut geometry, self.index, own),
        }
        let binding = self.end.filter(|_| self.attaches && attach::applies(true, cx.look())).and_then(|end| {
            let other = shape.transform * shape.geometry.ends()?[1 - end as usize];
            // A bound end lies just outside its shape, and the one in hand must not be bound to that too.
            let taken = shape.binding(End::BOTH[1 - end as usize]);
            attach::binding_at(at, Some(other), cx.look())
                .filter(|binding| Some(binding) != taken && binding.shape != self.id)
        });
        cx.step(msgid("Move Point"), |scene| {
            scene.update(self.id, |shape| {
                shape.geometry.clone_from(&geometry);
                if let Some(end) = self.end {
                    shape.change_links(|links| *links.end_mut(end) = binding);
                }
            })
        })?;
        self.written = geometry;
        Ok(())
    }

    fn drag(&mut self, cx: &mut Context<'_>) -> Result<()> {
        let selection = cx.state.selection.clone();
        let at = cx.snap(self.was + (cx.state.pointer - cx.state.pressed_at), &selection);
        if !cx.state.modifiers.shift {
            return self.move_to(at, cx);
        }
        // A line's end swings about its other end; any other point slides from where it was.
        let line = cx.scene().shape(self.id).filter(|shape| matches!(shape.geometry, Geometry::Line { .. }));
        let other_end = line.and_then(|line| placed_points(line).find(|(index, _)| *index != self.index));
        self.move_to(constrain_angle(other_end.map_or(self.was, |(_, end)| end), at), cx)
    }
}

fn placed_points(shape: &Shape) -> impl Iterator<Item = (usize, Point)> + '_ {
    control_points::of(&shape.geometry).into_iter().map(|point| shape.transform * point).enumerate()
}

/// The one selected shape's points, in the scene.
pub(in crate::editor) fn of_selection(look: Look<'_>) -> Vec<Point> {
    let [id] = look.state.selection[..] else { return Vec::new() };
    look.scene().shape(id).into_iter().flat_map(placed_points).map(|(_, at)| at).collect()
}

/// Moves one of those, as one step.
pub(in crate::editor) fn place(index: usize, at: Point, cx: &mut Context<'_>) -> Result<()> {
    let [id] = cx.selection_for(Act::EDIT)?[..] else { return Ok(()) };
    let shape = cx.scene().shape(id).filter(|shape| shape.transform.inverse().is_finite());
    let Some(mut held) = shape.and_then(|shape| HeldPoint::new((id, index), shape)) else { return Ok(()) };
    let result = held.move_to(at, cx);
    cx.commit();
    result
}

/// Whether its points are nodes, or would be those of the path that it can become.
fn has_nodes(shape: &Shape) -> bool {
    match &shape.geometry {
        Geometry::Bezier(points) => points.len() <= 4,
        geometry => matches!(geometry, Geometry::Path(_) | Geometry::Polygon(_) | Geometry::Polyline(_)),
    }
}

impl Points {
    /// The points that can be grabbed, each with its look. A path's nodes are square.
    fn handles(&self, shape: &Shape, look: Look<'_>) -> Vec<(usize, Point, Handle)> {
        let mut roles = if let Geometry::Path(path) = &shape.geometry { path_points::roles(path) } else { Vec::new() };
        if look.state.options.smooth_nodes {
            let active = self.active(look).map(|(_, index)| index);
            path_points::hide_crowded_handles(&mut roles, &control_points::of(&shape.geometry), active);
        }
        let handle = |(index, at): (usize, Point)| match roles.get(index) {
            Some(Role::Hidden) => None,
            Some(Role::Node) => Some((index, at, Handle::Square)),
            _ => Some((index, at, Handle::Round)),
        };
        placed_points(shape).filter_map(handle).collect()
    }

    fn set_smooth(&mut self, (id, index): (ShapeId, usize), is_smooth: bool, cx: &mut Context<'_>) -> Result<()> {
        let old = cx.scene().shape(id).ok_or_else(|| id.missing())?;
        let (near, mut shape) = (control_points::of(&old.geometry).get(index).copied(), old.as_path());
        let Geometry::Path(path) = &shape.geometry else { return Ok(()) };
        let Some((path, node)) = near.and_then(|near| path_points::with_node(path, near, is_smooth)) else {
            return Ok(());
        };
        shape.geometry = Geometry::Path(path);
        let at = shape.transform * node;
        self.active =
            self.handles(&shape, cx.look()).into_iter().rfind(|handle| handle.1 == at).map(|(index, ..)| (id, index));
        let label = if is_smooth { msgid("Smooth Node") } else { msgid("Corner Node") };
        cx.edit(label, |scene| scene.update(id, |old| *old = shape).map(|()| None))
    }

    fn subject<'a>(&self, look: Look<'a>) -> Option<(ShapeId, &'a Shape)> {
        let [selected] = look.state.selection[..] else { return None };
        let id = self.clicked.filter(|&id| look.state.is_in_selection(id, look.scene())).unwrap_or(selected);
        let shape = look.scene().shape(id)?;
        (look.may_change(id) && shape.transform.inverse().is_finite()).then_some((id, shape))
    }

    fn point_at(&self, look: Look<'_>) -> Option<(ShapeId, usize)> {
        let (id, shape) = self.subject(look)?;
        look.state
            .handle_at(self.handles(shape, look).into_iter().map(|(index, at, _)| (index, at)))
            .map(|index| (id, index))
    }

    fn active(&self, look: Look<'_>) -> Option<(ShapeId, usize)> {
        self.active.filter(|(id, _)| self.subject(look).is_some_and(|(subject, _)| subject == *id))
    }

    /// Applies `change`, or explains with `refusal` that it could not be.
    fn reshape(
        &mut self,
        id: ShapeId,
        [label, refusal]: [&'static str; 2],
        cx: &mut Context<'_>,
        change: impl FnOnce(&mut Geometry) -> bool,
    ) -> Result<()> {
        let mut geometry = cx.scene().shape(id).ok_or_else(|| id.missing())?.geometry.clone();
        self.active = None;
        if !change(&mut geometry) {
            return Err(Error::invalid(translate(refusal)));
        }
        cx.edit(label, |scene| scene.update(id, |shape| shape.geometry = geometry).map(|()| None))
    }

    fn remove(&mut self, (id, index): (ShapeId, usize), cx: &mut Context<'_>) -> Result<()> {
        self.reshape(id, [msgid("Remove Point"), msgid("This shape cannot do without that point.")], cx, |geometry| {
            control_points::remove_vertex(geometry, index)
        })
    }

    fn press(&mut self, clicks: u32, cx: &mut Context<'_>) -> Result<()> {
        self.active = self.point_at(cx.look());
        let hit = cx.state.under_pointer(cx.scene()).next();
        match (self.active, self.subject(cx.look())) {
            (Some(point), _) if clicks == 2 => self.remove(point, cx)?,
            (Some(point), Some((_, shape))) => {
                let attaches = attach::applies_to(shape, cx.look());
                self.hold =
                    HeldPoint::new(point, shape).map(|held| Hold::Point(Box::new(HeldPoint { attaches, ..held })))
            }
            (_, Some((id, shape))) if clicks == 2 && hit == Some(id) => {
                let at = shape.transform.inverse() * cx.state.pointer;
                self.reshape(
                    id,
                    [msgid("Add Point"), msgid("Points cannot be added to this kind of shape.")],
                    cx,
                    |geometry| control_points::add_vertex(geometry, at),
                )?;
            }
            _ => {
                self.clicked = hit.map(|id| cx.scene().owner_of(id));
                cx.state.select(select::shape_under_pointer(cx.look()));
                self.hold = Turn::under_pointer(cx.look()).map(|turn| Hold::Cube(Box::new(turn)));
            }
        }
        Ok(())
    }
}

impl Behaviour for Points {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        let active = self.active(cx.look());
        match (event, &mut self.hold, active) {
            (Event::Press { clicks }, ..) => self.press(clicks, cx)?,
            // The menu that follows is about this point.
            (Event::SecondaryPress, None, _) => {
                self.active = self.point_at(cx.look());
                return Ok(false);
            }
            (Event::Drag(_), Some(Hold::Cube(turn)), _) => turn.drag(cx)?,
            (Event::Drag(_), Some(Hold::Point(held)), _) => held.drag(cx)?,
            (Event::Release { .. }, ..) => {
                self.hold = None;
                cx.commit();
            }
            (Event::Key(Key::Delete | Key::Backspace), None, Some(point)) => self.remove(point, cx)?,
            (Event::Command(Command::SmoothNode(is_smooth)), None, Some(point)) => {
                self.set_smooth(point, is_smooth, cx)?
            }
            (Event::Key(key), None, Some(point)) if key.direction() != Vec2::ZERO => {
                let Some(mut held) = cx.scene().shape(point.0).and_then(|shape| HeldPoint::new(point, shape)) else {
                    return Ok(true);
                };
                let by = key.direction() * if cx.state.modifiers.shift { 10.0 } else { 1.0 };
                let result = held.move_to(held.was + by, cx);
                cx.commit();
                result?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn takes(&self, command: Command, look: Look<'_>) -> bool {
        let has_node = || self.active(look).and_then(|(id, _)| look.scene().shape(id)).is_some_and(has_nodes);
        matches!(command, Command::SmoothNode(_)) && has_node()
    }

    fn hint(&self, look: Look<'_>) -> &'static str {
        match self.subject(look).map(|(_, shape)| &shape.geometry) {
            None | Some(Geometry::Group) => msgid("Click a shape to edit its points."),
            Some(Geometry::Text(_) | Geometry::Image(_)) => {
                msgid("This shape has no points. Resize or rotate it with the Select tool.")
            }
            Some(Geometry::Rect { .. }) => {
                msgid("Drag a corner, or drag the handle on the top side to round the corners.")
            }
            Some(Geometry::Circle { .. } | Geometry::Ellipse { .. }) => msgid("Drag the centre or a radius."),
            Some(Geometry::Arc { .. }) => msgid("Drag an end to change the angles, or drag the centre or a radius."),
            Some(Geometry::Connector { .. }) => msgid("Drag an end, or drag the corner across to the other side."),
            Some(Geometry::Route(_)) => {
                msgid("Drag an end to another shape, or to a dot on the side that it should keep to.")
            }
            Some(Geometry::Cube { .. }) => {
                msgid("Drag an edge to turn the cube in space, or a handle to move or resize it.")
            }
            Some(Geometry::Path(_)) if look.state.options.smooth_nodes => {
                msgid("Drag a node or a handle; Alt moves one handle alone. A double click adds or removes a node.")
            }
            Some(_) => msgid("Drag a point. Double-click the outline to add one, or a point to remove it."),
        }
    }

    fn cursor(&self, look: Look<'_>) -> &'static str {
        match self.hold {
            Some(_) => "grabbing",
            None if self.point_at(look).is_some() || Turn::under_pointer(look).is_some() => "grab",
            None if look.state.under_pointer(look.scene()).next().is_some() => "pointer",
            None => "default",
        }
    }

    fn is_on_handle(&self, look: Look<'_>) -> bool {
        self.point_at(look).is_some()
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        let Some((id, shape)) = self.subject(look).filter(|(_, shape)| placed_points(shape).next().is_some()) else {
            return select::outline_each(look, aids);
        };
        if let Some(Hold::Point(held)) = &self.hold
            && let Some(end) = held.end.filter(|_| held.attaches)
        {
            attach::aids(shape.binding(end), look, aids);
        }
        let visible = look.state.view.visible();
        let mut handles = self.handles(shape, look);
        let shown: HashSet<[u64; 2]> = handles.iter().map(|(_, at, _)| [at.x, at.y].map(f64::to_bits)).collect();
        let links = control_points::links(&shape.geometry)
            .into_iter()
            .map(|link| link.into_iter().map(|point| shape.transform * point).collect::<Vec<_>>());
        let is_path = matches!(shape.geometry, Geometry::Path(_));
        aids.extend(
            links
                .filter(|link| !is_path || link.iter().all(|at| shown.contains(&[at.x, at.y].map(f64::to_bits))))
                .filter(|link| link.iter().any(|&point| point != link[0]))
                .filter(|link| crate::geometry::bounds_of(link.iter().copied()).overlaps(visible))
                .take(MOST_HANDLES)
                .map(Aid::FaintLines),
        );
        handles.retain(|(_, at, _)| visible.inflate(1.0, 1.0).contains(*at));
        let handle =
            |(index, at, kind)| Aid::Handle(at, if self.active == Some((id, index)) { Handle::Active } else { kind });
        aids.extend(handles.into_iter().take(MOST_HANDLES).map(handle));
    }
}
