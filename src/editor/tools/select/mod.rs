//! Selecting, and the handles that transform the selection.

mod target;

pub(super) use target::{around_pointer, shape_under_pointer};

use super::transform::{Motion, Transform};
use super::{Aid, Behaviour, Context, Event, Look, Tool, guide};
use crate::editor::aid::Handle;
use crate::editor::attach;
use crate::editor::frame::{Frame, Grip};
use crate::scene::Act;
use crate::scene::history::IdSet;
use crate::translation::msgid;
use crate::{Geometry, Guide, Result, Shape, ShapeId};
use kurbo::{Point, Rect, Vec2};
use std::collections::HashSet;
use std::f64::consts::FRAC_PI_4;
use target::{
    Target, backdrop_under_pointer, grips, is_held_fast, is_near_selected_line, is_on_an_end, live_frame, movable_ends,
    target,
};

/// With more shapes selected than this, only their common frame is drawn.
const MOST_OUTLINED: usize = 200;

#[derive(Default)]
pub(super) enum Select {
    #[default]
    Idle,
    /// Down on something that a drag would transform, and what a mere click would select.
    Pressed(Motion, Option<Vec<ShapeId>>),
    Transforming(Box<Transform>),
    PlacingPivot,
    /// With what was selected before, if Shift adds to it.
    Banding(IdSet),
}

/// The cursor for dragging a side or a corner that faces in `direction`.
pub(super) fn resize_cursor(direction: Vec2) -> &'static str {
    ["ew-resize", "nwse-resize", "ns-resize", "nesw-resize"]
        [((direction.atan2() / FRAC_PI_4).round() as i32).rem_euclid(4) as usize]
}

/// The tool that takes over for a drag from the pointer: of a bound line's end, or of a guide.
pub(in crate::editor) fn stand_in(cx: &Context<'_>) -> Option<Box<dyn Behaviour>> {
    if is_on_an_end(cx.look()) {
        return Some(Tool::Points.start());
    }
    if let Target::Guide(index) = target(cx.look()) { Some(guide::existing(index, cx.look())) } else { None }
}

/// A context menu is about what was clicked.
pub(in crate::editor) fn aim_menu(cx: &mut Context<'_>) {
    note_click(cx);
    if cx.state.is_beneath && stack_at(cx.state.pointer, cx.look()).any(|id| cx.state.is_selected(id)) {
        return;
    }
    match target(cx.look()) {
        Target::Shape(id, _) if !cx.state.is_selected(id) => {
            cx.state.select([id]);
            cx.effects.next_tool = cx.state.tool.draws().then_some((Tool::Select, None));
        }
        Target::Nothing => cx.state.select([]),
        _ => {}
    }
}

/// Double click or Enter. Text also opens for editing, and so may a group or a shape's label.
pub(in crate::editor) fn activate(id: ShapeId, cx: &mut Context<'_>) {
    let selected = cx.state.selectable_for(id, cx.scene());
    cx.effects.activated = Some(selected);
    if cx.state.options.enter_groups && cx.scene().members(selected).next().is_some() {
        let part = cx.scene().backmost_leaf(id).map_or(id, |leaf| leaf.id);
        return cx.state.enter(selected, part, cx.history.scene());
    }
    let owner = cx.scene().owner_of(id);
    if !cx.look().may_change(id) || !cx.look().may_change(owner) {
        return;
    }
    let is_text = |id: ShapeId| cx.scene().shape(id).is_some_and(|shape| matches!(shape.geometry, Geometry::Text(_)));
    if cx.state.options.label_shapes && !is_text(owner) {
        cx.effects.to_label = Some(owner);
    } else if is_text(id) {
        cx.effects.next_tool = Some((Tool::Text, Some(id)));
    }
}

/// Selects the next shape in the stacking order. Returns false after the last, so that the focus
/// can leave the widget.
pub(in crate::editor) fn walk(forward: bool, cx: &mut Context<'_>) -> bool {
    let mut ids = cx.state.shapes_in_reach(cx.scene());
    if !forward {
        ids.reverse();
    }
    let rest = &ids[ids.iter().rposition(|&id| cx.state.is_selected(id)).map_or(0, |at| at + 1)..];
    let next = rest.iter().copied().find(|&id| cx.state.may(Act::Select, id, cx.scene()));
    cx.state.select(next);
    cx.history.scene().bounds(next.as_slice()).into_iter().for_each(|bounds| cx.state.view.reveal(bounds));
    next.is_some()
}

/// What clicks at `point` could select, from the front. Unfilled outlines around it come last, if they count.
fn stack_at(point: Point, look: Look<'_>) -> impl Iterator<Item = ShapeId> {
    let (state, scene) = (look.state, look.scene());
    let around =
        state.options.pick_inside.then_some(point).into_iter().flat_map(move |point| attach::enclosing(point, look));
    let parts = state.selectable_at(point, scene).chain(around.filter(move |&id| state.may(Act::Select, id, scene)));
    let mut seen = HashSet::new();
    parts.map(move |id| state.selectable_for(id, scene)).filter(move |&id| seen.insert(id))
}

fn note_click(cx: &mut Context<'_>) {
    let is_on_several = stack_at(cx.state.pressed_at, cx.look()).nth(1).is_some();
    cx.state.has_clicked_several = is_on_several;
}

pub(in crate::editor) fn has_beneath(look: Look<'_>) -> bool {
    look.state.has_clicked_several && look.state.selection.len() == 1
}

/// Selects the next shape where the user last clicked.
pub(in crate::editor) fn select_beneath(cx: &mut Context<'_>) {
    if let Some(id) = next_at(cx.state.pressed_at, true, cx.look()) {
        cx.state.select([id]);
        cx.state.is_beneath = true;
    }
}

/// The shape at `point` that comes after the selected one, going round.
fn next_at(point: Point, backward: bool, look: Look<'_>) -> Option<ShapeId> {
    let ids: Vec<ShapeId> = stack_at(point, look).collect();
    let next = match ids.iter().position(|&id| look.state.is_selected(id)) {
        Some(at) => (at + if backward { 1 } else { ids.len() - 1 }) % ids.len(),
        None => 0,
    };
    ids.get(next).copied()
}

pub(in crate::editor) fn cycle(backward: bool, cx: &mut Context<'_>) {
    next_at(cx.state.pointer, backward, cx.look()).into_iter().for_each(|id| cx.state.select([id]));
}

/// A faint box around each selected shape.
pub(super) fn outline_each(look: Look<'_>, aids: &mut Vec<Aid>) {
    let frames: Vec<Frame> = match look.state.selection.len() {
        0..=MOST_OUTLINED => look.state.each_frame(look.history),
        _ => look.state.frame(look.history).into_iter().collect(),
    };
    aids.extend(frames.iter().map(|frame| Aid::FaintLines(Aid::closed(&frame.outline(&look.state.view)))));
}

fn control_polygon(shape: &Shape) -> Option<Aid> {
    let (Geometry::Bezier(points) | Geometry::BSpline(points)) = &shape.geometry else { return None };
    Some(Aid::Dashes(points.iter().map(|&point| shape.transform * point).collect()))
}

impl Select {
    fn press(clicks: u32, cx: &mut Context<'_>) -> Self {
        let (keys, selection) = (cx.state.modifiers, cx.state.selection.clone());
        let mut target = target(cx.look());
        // Each further double click goes one group deeper.
        let is_double = clicks == 2 || (cx.state.options.enter_groups && clicks.is_multiple_of(2));
        // A label goes in the middle of a box, which is where people click for it, filled or not.
        if is_double
            && cx.state.options.label_shapes
            && matches!(target, Target::Frame | Target::Nothing)
            && let Some(part) =
                around_pointer(cx.look()).or_else(|| attach::enclosing(cx.state.pointer, cx.look()).next())
        {
            target = Target::Shape(cx.state.selectable_for(part, cx.scene()), part);
        }
        let reaches_in = keys.control && cx.state.options.enter_groups;
        if let (Target::Shape(id, part), true) = (&mut target, reaches_in) {
            *id = cx.scene().owner_of(*part);
            // A drag with Control still moves the selection, without snapping.
            if !keys.shift && cx.state.is_in_selection(*id, cx.scene()) {
                return Self::Pressed(Motion::Move, Some(vec![*id]));
            }
        }
        match target {
            Target::Grip(Grip::Resize(side)) => Self::Pressed(Motion::Resize(side), None),
            Target::Grip(Grip::Rotate) => Self::Pressed(Motion::Rotate, None),
            Target::Grip(Grip::Pivot) if clicks > 1 => {
                cx.state.pivot = None;
                Self::Idle
            }
            Target::Grip(Grip::Pivot) => Self::PlacingPivot,
            Target::Shape(..) if keys.alt => {
                Self::Pressed(Motion::Move, Some(Vec::from_iter(next_at(cx.state.pointer, true, cx.look()))))
            }
            Target::Shape(id, _) if keys.shift && cx.state.is_selected(id) => {
                Self::Pressed(Motion::Move, Some(selection.iter().copied().filter(|&other| other != id).collect()))
            }
            Target::Shape(id, part) if is_double && !keys.shift => {
                cx.state.select([id]);
                activate(part, cx);
                Self::Idle
            }
            Target::Shape(id, _) if cx.state.is_selected(id) || (!keys.shift && is_near_selected_line(cx.look())) => {
                Self::Pressed(Motion::Move, Some(vec![id]))
            }
            Target::Shape(id, _) => {
                cx.state
                    .select_allowed(selection.iter().copied().filter(|_| keys.shift).chain([id]), cx.history.scene());
                Self::Pressed(Motion::Move, None)
            }
            Target::Frame if !keys.shift => {
                let around = around_pointer(cx.look())
                    .map(|part| if reaches_in { part } else { cx.state.selectable_for(part, cx.scene()) });
                Self::Pressed(Motion::Move, Some(Vec::from_iter(around)))
            }
            Target::Nothing if is_double && backdrop_under_pointer(cx.look()).is_some() => {
                cx.state.select(backdrop_under_pointer(cx.look()));
                Self::Idle
            }
            _ => Self::Banding(if keys.shift { selection } else { IdSet::default() }),
        }
    }
}

impl Behaviour for Select {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        if let (&mut Self::Pressed(motion, _), Event::Drag(_)) = (&mut *self, event) {
            *self = Self::Idle;
            if cx.state.options.editable {
                *self = Transform::begin(motion, cx)?
                    .map_or(Self::Idle, |transform| Self::Transforming(Box::new(transform)));
            }
        }
        if let Event::Release { dragged: false } = event {
            note_click(cx);
        }
        match (&mut *self, event) {
            (_, Event::Press { clicks }) => *self = Self::press(clicks, cx),
            (Self::Transforming(transform), Event::Drag(_)) => transform.drag(cx)?,
            (Self::PlacingPivot, Event::Drag(_)) => cx.state.pivot = Some(cx.snap(cx.state.pointer, &[])),
            (_, Event::Release { dragged }) => match std::mem::take(self) {
                Self::Transforming(transform) => transform.release(cx)?,
                Self::Pressed(_, Some(ids)) => cx.state.select_allowed(ids, cx.history.scene()),
                Self::Banding(kept) => {
                    let band = Rect::from_points(cx.state.pressed_at, cx.state.pointer);
                    let within = if dragged { cx.state.shapes_within(band, cx.scene()) } else { Vec::new() };
                    let entered = cx.state.entered_frame(cx.history);
                    if !dragged && !entered.is_some_and(|frame| frame.contains(cx.state.pointer, &cx.state.view)) {
                        cx.state.entered = None;
                    }
                    cx.state.select_allowed(within.into_iter().chain(kept.iter().copied()), cx.history.scene());
                }
                _ => {}
            },
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn hint(&self, look: Look<'_>) -> &'static str {
        let motion = match self {
            Self::Banding(_) => return msgid("Release to select the shapes that lie wholly in the box."),
            _ if !look.state.options.editable => {
                return msgid("Click a shape to select it, or drag a box around several.");
            }
            Self::Transforming(transform) => Some(transform.motion),
            _ => match target(look) {
                Target::Grip(Grip::Resize(side)) => Some(Motion::Resize(side)),
                Target::Grip(Grip::Rotate) => Some(Motion::Rotate),
                Target::Grip(Grip::Pivot) => {
                    return msgid(
                        "Drag the pivot to where turning, resizing and mirroring should centre. Double-click puts it back.",
                    );
                }
                Target::Guide(_) => return msgid("Drag to move the guide, or out of the view to remove it."),
                _ => None,
            },
        };
        let options = &look.state.options;
        let only = if let [id] = look.state.selection[..] { look.scene().shape(id) } else { None };
        match motion {
            Some(Motion::Move) => msgid("Hold Shift, X or Y to move along one axis. Escape cancels."),
            Some(Motion::Resize(_)) if options.keep_aspect => {
                msgid("Drag to resize. Shift frees the proportions; Alt resizes about the centre.")
            }
            Some(Motion::Resize(_)) => {
                msgid("Drag to resize. Shift keeps the proportions; Alt resizes about the centre.")
            }
            Some(Motion::Rotate) => msgid("Drag to rotate. Shift keeps to 15° steps."),
            None if look.state.entered.is_some() => {
                msgid("Inside a group: click its shapes to change them. Escape leaves it.")
            }
            None if look.state.selection.is_empty() && backdrop_under_pointer(look).is_some() => {
                msgid("Click a shape to select it, or drag a box around several. A double click selects the picture.")
            }
            None if look.state.selection.is_empty() => {
                msgid("Click a shape to select it, or drag a box around several.")
            }
            None if movable_ends(look).is_some() => msgid("Drag an end to attach it to another shape."),
            None if is_held_fast(look) => msgid("This line follows the shapes at its ends."),
            None if live_frame(look).is_none() && only.is_some_and(Shape::is_group) => {
                msgid("The selection is locked, or holds a locked shape. Unlock frees it.")
            }
            None if live_frame(look).is_none() => msgid("The selection is locked."),
            None if live_frame(look).is_some_and(|frame| grips(&frame, look).is_empty()) => {
                msgid("Drag to move. Shift+click adds a shape.")
            }
            None if options.enter_groups && only.is_some_and(Shape::is_group) => {
                msgid("Drag to move. Double-click to work inside the group, or Ctrl+click one of its shapes.")
            }
            None if has_beneath(look) => {
                msgid("Drag to move, or use the handles. For the shape beneath, right-click and choose Select Beneath.")
            }
            None if options.label_shapes && only.is_some_and(|shape| shape.geometry.has_inside()) => {
                msgid("Drag to move, or use the handles. Double-click to type in it. Shift+click adds a shape.")
            }
            None => msgid("Drag to move, or use the handles. Shift+click adds a shape."),
        }
    }

    fn cursor(&self, look: Look<'_>) -> &'static str {
        let resize = |side: Vec2| {
            resize_cursor(look.state.frame(look.history).map_or(side, |frame| (frame.turn * side.to_point()).to_vec2()))
        };
        let motion = match self {
            Self::Transforming(transform) => transform.motion,
            Self::Banding(_) => return "crosshair",
            Self::PlacingPivot => return "grabbing",
            _ => match target(look) {
                Target::Grip(Grip::Resize(side)) => Motion::Resize(side),
                Target::Grip(_) => return "grab",
                Target::Guide(index) => {
                    return guide::cursor(matches!(look.scene().guides()[index], Guide::Horizontal(_)));
                }
                Target::Shape(id, _) if !look.state.may(Act::MOVE, id, look.scene()) => return "pointer",
                Target::Shape(id, _) if look.scene().shape(id).is_some_and(Shape::is_held_fast) => return "pointer",
                Target::Shape(..) | Target::Frame => Motion::Move,
                Target::Nothing => return "default",
            },
        };
        match motion {
            Motion::Move => "move",
            Motion::Resize(side) => resize(side),
            Motion::Rotate => "grabbing",
        }
    }

    fn is_on_handle(&self, look: Look<'_>) -> bool {
        is_on_an_end(look) || matches!(target(look), Target::Grip(_) | Target::Guide(_))
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        let (state, view) = (look.state, &look.state.view);
        if state.options.show_control_polygon && state.selection.len() <= MOST_OUTLINED {
            aids.extend(state.selection.iter().filter_map(|&id| control_polygon(look.scene().shape(id)?)));
        }
        match self {
            Self::Transforming(transform) => return transform.aids(look, aids),
            Self::Banding(_) if !state.is_pointer_near(state.pressed_at, 2.0) => {
                aids.push(Aid::Band(Rect::from_points(state.pressed_at, state.pointer)))
            }
            _ => {}
        }
        aids.extend(state.entered_frame(look.history).map(|frame| Aid::Dashes(Aid::closed(&frame.outline(view)))));
        if state.selection.len() > 1 {
            outline_each(look, aids);
        }
        aids.extend(state.frame(look.history).map(|frame| Aid::Lines(Aid::closed(&frame.outline(view)))));
        aids.extend(movable_ends(look).into_iter().flatten().map(|end| Aid::Handle(end, Handle::Round)));
        let Some(frame) = live_frame(look) else { return };
        let grips = grips(&frame, look);
        if grips.iter().any(|(grip, _)| *grip == Grip::Rotate) {
            aids.push(Aid::Lines(frame.stalk(view).to_vec()));
        }
        aids.extend(grips.into_iter().map(|(grip, at)| match grip {
            Grip::Resize(_) => Aid::Handle(at, Handle::Square),
            Grip::Rotate => Aid::Handle(at, Handle::Rotate),
            Grip::Pivot => Aid::Handle(at, Handle::Pivot),
        }));
    }
}
