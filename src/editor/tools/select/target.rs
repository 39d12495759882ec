//! What the pointer is on: a handle, a shape, a guide or nothing.

use crate::editor::attach;
use crate::editor::frame::{Frame, Grip};
use crate::editor::input::Device;
use crate::editor::tools::{Look, guide};
use crate::interaction::Permissions;
use crate::scene::Act;
use crate::{Shape, ShapeId};
use kurbo::{Point, Rect};

/// What a press would take hold of.
pub(super) enum Target {
    Grip(Grip),
    /// What a click selects, and the part of it that was hit.
    Shape(ShapeId, ShapeId),
    Guide(usize),
    /// Empty space within the selection's frame.
    Frame,
    Nothing,
}

/// The selection's frame, if the user may transform what is in it.
pub(super) fn live_frame(look: Look<'_>) -> Option<Frame> {
    let transforms = Permissions::MOVE | Permissions::RESIZE | Permissions::ROTATE;
    let is_free = || look.state.selection_permissions(look.history).intersects(transforms) && !is_held_fast(look);
    look.state.frame(look.history).filter(|_| is_free())
}

/// Whether the selection is one line whose shapes decide all of it.
pub(super) fn is_held_fast(look: Look<'_>) -> bool {
    matches!(look.state.selection[..], [id] if look.scene().shape(id).is_some_and(Shape::is_held_fast))
}

/// The handles of what the user may do to the selection.
pub(super) fn grips(frame: &Frame, look: Look<'_>) -> Vec<(Grip, Point)> {
    let permitted = look.state.selection_permissions(look.history);
    let mut grips = frame.grips(look.state.pivot, &look.state.view);
    grips.retain(|(grip, _)| {
        permitted.contains(match grip {
            Grip::Resize(_) => look.state.needed_to(Permissions::RESIZE),
            Grip::Rotate => look.state.needed_to(Permissions::ROTATE),
            Grip::Pivot => Permissions::ROTATE | Permissions::MOVE,
        })
    });
    grips
}

/// The part of a frame that no handle reaches into. Around a tiny shape the handles are all within
/// reach, and must not hide the shape.
fn core_of(rect: Rect, look: Look<'_>) -> Rect {
    let view = &look.state.view;
    // A finger that aims at a handle often lands a little inside the shape.
    let slip = if look.state.device == Device::Finger { view.units(14.0) } else { 0.0 };
    let margin = |side: f64| view.units(2.0) - slip.min(side / 6.0);
    rect.inflate(margin(rect.width()), margin(rect.height()))
}

pub(super) fn target(look: Look<'_>) -> Target {
    let (state, frame) = (look.state, live_frame(look));
    if let Some(grip) = frame.and_then(|frame| state.handle_at(grips(&frame, look))) {
        let core = frame.is_some_and(|frame| core_of(frame.rect, look).contains(frame.turn.inverse() * state.pointer));
        if !core || grip == Grip::Pivot {
            return Target::Grip(grip);
        }
    }
    let of_part = |part: ShapeId| Target::Shape(state.selectable_for(part, look.scene()), part);
    match (state.under_pointer(look.scene()).find(|&id| !is_backdrop(id, look)), guide::under_pointer(look)) {
        (Some(part), _) => of_part(part),
        (_, Some(index)) => Target::Guide(index),
        _ if frame.is_some_and(|frame| frame.contains(state.pointer, &state.view)) => Target::Frame,
        _ => around_pointer(look).map_or(Target::Nothing, of_part),
    }
}

/// Whether it is a picture that stands for the page, such as a screenshot that is being marked up. A click on it is
/// meant to select nothing, and a drag to select what lies on it.
fn is_backdrop(id: ShapeId, look: Look<'_>) -> bool {
    let scene = look.scene();
    let covers_page =
        || scene.bounds(&[id]).is_some_and(|bounds| bounds.contains_rect(scene.page().rect().inset(-0.5)));
    !look.state.options.pick_backdrop
        && scene.shape(id).and_then(Shape::picture).is_some()
        && scene.group_of(id).is_none()
        && !look.state.is_selected(id)
        && covers_page()
}

pub(super) fn backdrop_under_pointer(look: Look<'_>) -> Option<ShapeId> {
    let may_have_one = !look.state.options.pick_backdrop;
    may_have_one.then(|| look.state.under_pointer(look.scene()).next().filter(|&id| is_backdrop(id, look)))?
}

/// The smallest closed shape around the pointer, if a click within an outline counts.
pub(in crate::editor) fn around_pointer(look: Look<'_>) -> Option<ShapeId> {
    let area = |id: &ShapeId| look.scene().bounds(&[*id]).map_or(0.0, |bounds| bounds.area());
    let around = look.state.options.pick_inside.then(|| attach::enclosing(look.state.pointer, look))?;
    around.filter(|&id| look.state.may(Act::Select, id, look.scene())).min_by(|a, b| area(a).total_cmp(&area(b)))
}

/// What a click would select, for the tools that have no handles of Select's.
pub(in crate::editor) fn shape_under_pointer(look: Look<'_>) -> Option<ShapeId> {
    let part = look.state.under_pointer(look.scene()).next().or_else(|| around_pointer(look))?;
    Some(look.state.selectable_for(part, look.scene()))
}

/// A drag from there moves the selection, and not the picture or the fill that the line lies on.
pub(super) fn is_near_selected_line(look: Look<'_>) -> bool {
    let scene = look.scene();
    let is_line = |id: ShapeId| scene.shape(id).is_some_and(|shape| !shape.is_solid());
    let mut near = look.state.under_pointer(scene);
    near.next().is_some_and(|id| !is_line(id)) && near.any(|id| is_line(id) && look.state.is_in_selection(id, scene))
}

/// The ends of the selected line, if they are all of it that the user can move.
pub(super) fn movable_ends(look: Look<'_>) -> Option<[Point; 2]> {
    let id = *look.state.selection.first().filter(|_| is_held_fast(look))?;
    let line = look.scene().shape(id).filter(|line| look.may_change(id) && attach::applies_to(line, look))?;
    Some(line.geometry.ends()?.map(|end| line.transform * end))
}

pub(super) fn is_on_an_end(look: Look<'_>) -> bool {
    look.state.handle_at(movable_ends(look).into_iter().flatten().map(|end| ((), end))).is_some()
}
