//! Selecting some of a picture's pixels, by a rectangle or a lasso.
//!
//! Marking them changes nothing. Once they are moved or duplicated they are a picture of their own, which is
//! selected as any shape is.

use super::transform::{Motion, Transform};
use super::{Aid, Behaviour, Context, Event, Look, Tool};
use crate::editor::commands::{Command, copy_offset};
use crate::editor::input::{Key, Sample};
use crate::editor::page_change;
use crate::geometry::polygon::{self, Ring};
use crate::geometry::{bounds_of, corners};
use crate::scene::Act;
use crate::scene::whole_page::whole_units;
use crate::translation::{msgid, tr};
use crate::{Error, Result, Scene, ShapeId};
use kurbo::{Affine, Point, Rect, Vec2};

#[derive(Default)]
pub(super) enum Pixels {
    #[default]
    Idle,
    Marking(Ring),
    Marked(Ring),
    /// Down within the marked pixels.
    Pressed(Ring),
    Carrying(Lifted),
    /// Down on what was lifted earlier.
    PressedOnSelection,
    Moving(Box<Transform>),
}

/// Pixels that have become pictures of their own.
pub(super) struct Lifted {
    ids: Vec<ShapeId>,
    /// From the pixels of the picture that they came from to the scene.
    grid: Affine,
    moved: Vec2,
    label: &'static str,
}

/// The pictures that `region` is about, from the back to the front.
fn pictures(region: &[Point], act: Act, look: Look<'_>) -> Result<Vec<ShapeId>> {
    let all = look.scene().pictures_in(bounds_of(region.iter().copied()));
    let ids: Vec<ShapeId> =
        all.iter().map(|node| node.id).filter(|&id| look.state.may(act, id, look.scene())).collect();
    match (ids.is_empty(), all.is_empty()) {
        (false, _) => Ok(ids),
        (true, false) => Err(Error::invalid(tr!("The picture is locked."))),
        (true, true) => Err(Error::invalid(tr!("There is no picture there. For shapes, use Select."))),
    }
}

/// From the pixels of the frontmost picture in `area` to the scene.
fn grid_in(area: Rect, scene: &Scene) -> Affine {
    let front = scene.pictures_in(area).pop().map(|node| node.shape.transform);
    front.filter(|grid| grid.inverse().is_finite()).unwrap_or_default()
}

fn rectangle(look: Look<'_>) -> Ring {
    let (from, mut step) = (look.state.pressed_at, look.state.pointer - look.state.pressed_at);
    if look.state.modifiers.shift {
        let side = step.x.abs().max(step.y.abs());
        step = Vec2::new(side.copysign(step.x), side.copysign(step.y));
    }
    let grid = grid_in(Rect::from_points(from, from + step), look.scene());
    let [from, to] = [from, from + step].map(|point| grid * (grid.inverse() * point).round());
    corners(Rect::from_points(from, to)).to_vec()
}

impl Lifted {
    fn new(region: &[Point], leaves_a_copy: bool, cx: &mut Context<'_>) -> Result<Self> {
        let sources = pictures(region, Act::EDIT, cx.look())?;
        let grid = grid_in(bounds_of(region.iter().copied()), cx.scene());
        let label = if leaves_a_copy { msgid("Copy Pixels") } else { msgid("Move Pixels") };
        let ids = cx.step(label, |scene| {
            let mut ids = Vec::new();
            for &source in &sources {
                let piece = scene.shape(source).ok_or_else(|| source.missing())?.pixels_in(region)?;
                if let (Some(piece), Some(layer)) = (piece, scene.layer_of(source)) {
                    ids.push(scene.add_to(layer, piece)?);
                }
            }
            if !leaves_a_copy {
                scene.clear_pixels(&sources, region)?;
            }
            Ok(ids)
        })?;
        cx.state.select(ids.iter().copied());
        Ok(Self { ids, grid, moved: Vec2::ZERO, label })
    }

    /// Goes by whole pixels, which keeps them sharp.
    fn move_by(&mut self, wanted: Vec2, cx: &mut Context<'_>) -> Result<()> {
        self.ids.iter().try_for_each(|&id| cx.check_in_hand(id))?;
        let turn = self.grid.with_translation(Vec2::ZERO);
        let by = (turn * (turn.inverse() * wanted.to_point()).round()).to_vec2();
        cx.step(self.label, |scene| scene.translate(&self.ids, by - self.moved))?;
        self.moved = by;
        Ok(())
    }
}

/// Lifts and moves in one step.
fn shift(region: &[Point], leaves_a_copy: bool, by: Vec2, cx: &mut Context<'_>) -> Result<()> {
    let result = Lifted::new(region, leaves_a_copy, cx).and_then(|mut lifted| lifted.move_by(by, cx));
    if result.is_ok() {
        cx.commit()
    } else {
        cx.roll_back()
    }
    result
}

fn delete(region: &[Point], cx: &mut Context<'_>) -> Result<()> {
    let ids = pictures(region, Act::EDIT, cx.look())?;
    cx.edit(msgid("Delete Pixels"), |scene| scene.clear_pixels(&ids, region).map(|()| None))
}

fn is_on_selection(look: Look<'_>) -> bool {
    look.state.frame(look.history).is_some_and(|frame| frame.contains(look.state.pointer, &look.state.view))
}

impl Pixels {
    fn has_pointer_within(&self, look: Look<'_>) -> bool {
        matches!(self, Self::Marked(region) if polygon::winding(region, look.state.pointer) != 0)
    }

    fn mark(region: &mut Ring, samples: &[Sample], look: Look<'_>) {
        if look.state.tool == Tool::Lasso {
            region.extend(samples.iter().map(|sample| sample.at));
            region.dedup();
        } else {
            *region = rectangle(look);
        }
    }

    /// What a key or a command does to the marked pixels. It has them no more afterwards.
    fn act_on(region: &[Point], event: Event<'_>, cx: &mut Context<'_>) -> Result<()> {
        match event {
            Event::Key(Key::Escape) | Event::Command(Command::SelectNone) => Ok(()),
            Event::Command(Command::Duplicate) => shift(region, true, copy_offset(cx), cx),
            Event::Command(Command::CropToSelection) => {
                let area = bounds_of(region.iter().copied()).intersect(cx.scene().page().rect());
                page_change::crop(whole_units(area), cx)
            }
            Event::Key(key) if key.direction() != Vec2::ZERO => {
                shift(region, false, key.direction() * if cx.state.modifiers.shift { 10.0 } else { 1.0 }, cx)
            }
            _ => delete(region, cx),
        }
    }
}

impl Behaviour for Pixels {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        let is_within = self.has_pointer_within(cx.look());
        let is_for_marked = match event {
            Event::Key(Key::Delete | Key::Backspace) => cx.state.options.keys_delete,
            Event::Key(key) => key == Key::Escape || key.direction() != Vec2::ZERO,
            _ => matches!(event, Event::Command(_)),
        };
        *self = match (std::mem::take(self), event) {
            (Self::Marked(region), Event::Press { .. }) if is_within => Self::Pressed(region),
            (_, Event::Press { .. }) if is_on_selection(cx.look()) => Self::PressedOnSelection,
            (_, Event::Press { .. }) => {
                cx.state.select([]);
                Self::Marking(vec![cx.state.pointer])
            }
            (Self::Marking(mut region), Event::Drag(samples) | Event::Tremble(samples)) => {
                Self::mark(&mut region, samples, cx.look());
                Self::Marking(region)
            }
            (Self::Marking(region), Event::Release { dragged: true })
                if bounds_of(region.iter().copied()).area() > 0.0 =>
            {
                pictures(&region, Act::Select, cx.look())?;
                Self::Marked(region)
            }
            (Self::Pressed(region), Event::Drag(_)) => {
                Self::Carrying(Lifted::new(&region, cx.state.modifiers.control, cx)?)
            }
            (Self::Pressed(region), Event::Release { .. }) => Self::Marked(region),
            (Self::PressedOnSelection, Event::Drag(_)) => {
                Transform::begin(Motion::Move, cx)?.map_or(Self::Idle, |transform| Self::Moving(Box::new(transform)))
            }
            (Self::Moving(transform), Event::Release { .. }) => transform.release(cx).map(|()| Self::Idle)?,
            (_, Event::Release { .. }) => {
                cx.commit();
                Self::Idle
            }
            (Self::Marked(region), _) if is_for_marked => Self::act_on(&region, event, cx).map(|()| Self::Idle)?,
            (unchanged, Event::Drag(_)) => unchanged,
            (unchanged, _) => {
                *self = unchanged;
                return Ok(false);
            }
        };
        match (self, event) {
            (Self::Carrying(lifted), Event::Drag(_)) => lifted.move_by(cx.state.pointer - cx.state.pressed_at, cx)?,
            (Self::Moving(transform), Event::Drag(_)) => transform.drag(cx)?,
            _ => {}
        }
        Ok(true)
    }

    fn takes(&self, command: Command, _: Look<'_>) -> bool {
        use Command::{CropToSelection, Cut, Delete, Duplicate, SelectNone};
        matches!(self, Self::Marked(_)) && matches!(command, Delete | Cut | Duplicate | SelectNone | CropToSelection)
    }

    fn own_selection(&self, look: Look<'_>) -> Option<Result<Scene>> {
        let Self::Marked(region) = self else { return None };
        Some(pictures(region, Act::Select, look).and_then(|ids| look.scene().extract_pixels(&ids, region)))
    }

    fn has_own_selection(&self) -> bool {
        matches!(self, Self::Marked(_))
    }

    fn hint(&self, look: Look<'_>) -> &'static str {
        match self {
            Self::Marked(_) | Self::Pressed(_) | Self::Carrying(_) => {
                msgid("Drag the pixels to move them, or with Ctrl to copy them. Delete clears them.")
            }
            _ if !look.state.selection.is_empty() => {
                msgid("Drag to move. Select can also resize and turn these pixels.")
            }
            _ if look.state.tool == Tool::Lasso => msgid("Draw around some of a picture's pixels."),
            _ => msgid("Drag a rectangle around some of a picture's pixels."),
        }
    }

    fn cursor(&self, look: Look<'_>) -> &'static str {
        match self {
            Self::Idle if is_on_selection(look) => "move",
            Self::Marked(_) if self.has_pointer_within(look) => "move",
            Self::Idle | Self::Marked(_) | Self::Marking(_) => "crosshair",
            _ => "move",
        }
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        match self {
            Self::Marking(region) | Self::Marked(region) | Self::Pressed(region) => {
                aids.push(Aid::Dashes(Aid::closed(region)));
                if look.state.tool == Tool::Marquee && region.len() > 1 {
                    let area = bounds_of(region.iter().copied());
                    let at =
                        if matches!(self, Self::Marking(_)) { look.state.pointer } else { (area.x1, area.y1).into() };
                    aids.push(Aid::size_label(at, area.size()));
                }
            }
            _ => aids
                .extend(look.state.frame(look.history).map(|frame| Aid::Dashes(Aid::closed(&corners(frame.bounds()))))),
        }
    }
}
