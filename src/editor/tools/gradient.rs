//! Giving shapes a gradient, and editing it by its ends and its stops.

use super::{Aid, Behaviour, Context, Event, Look, select};
use crate::editor::aid::Handle;
use crate::editor::commands::Command;
use crate::editor::input::Key;
use crate::editor::snap::constrain_angle;
use crate::geometry::distance_to_segment;
use crate::paint::{Gradient, GradientKind, Paint, Stop};
use crate::scene::Act;
use crate::translation::{msgid, tr};
use crate::{Color, Error, Result, Shape, Style, StyleChange};
use kurbo::{Affine, Point, Vec2};

const LABEL: &str = msgid("Change Gradient");

#[derive(Default)]
pub(super) struct GradientTool {
    /// The stop that a new colour goes to.
    active: usize,
    hold: Option<Hold>,
}

enum Hold {
    /// Where a new gradient starts, and the one whose colours it keeps.
    New(Point, Option<Placed>),
    /// A handle, and the gradient as it was at the press.
    Handle(Grip, Placed),
}

#[derive(Clone, Copy, PartialEq)]
enum Grip {
    Start,
    End,
    Stop(usize),
}

/// A gradient whose transform leads to the scene.
#[derive(Clone)]
struct Placed(Gradient);

/// Whether the gradient goes on the fill. A line has only its stroke.
fn is_for_fill(shape: &Shape) -> bool {
    shape.is_solid() || shape.geometry.has_inside()
}

fn paint_of(shape: &Shape) -> Option<Paint> {
    let fill = shape.style.fill_paint().filter(|_| is_for_fill(shape));
    fill.or_else(|| shape.style.stroke_paint().filter(|_| !is_for_fill(shape) || shape.is_solid()))
}

/// The shape whose paint is shown: the backmost of the first that is selected.
fn subject<'a>(look: Look<'a>) -> Option<&'a Shape> {
    let id = *look.state.selection.first().filter(|&&id| look.may_change(id))?;
    Some(&look.scene().backmost_leaf(id)?.shape)
}

impl Placed {
    fn of_selection(look: Look<'_>) -> Option<Self> {
        let shape = subject(look)?;
        let Paint::Gradient(gradient) = paint_of(shape)? else { return None };
        Some(Self(gradient.transformed(shape.transform))).filter(|placed| placed.ends()[0] != placed.ends()[1])
    }

    fn new([from, to]: [Point; 2], is_radial: bool, stops: &[Stop]) -> Result<Self> {
        let stops = stops.iter().copied();
        if !is_radial {
            return Gradient::linear(from, to, stops).map(Self);
        }
        // It is turned so that the handle of its radius is where the drag ended.
        let turn = Affine::rotate_about((to - from).atan2(), from);
        Ok(Self(Gradient::radial(from, from.distance(to), stops)?.transformed(turn)))
    }

    fn ends(&self) -> [Point; 2] {
        let own = match self.0.kind() {
            GradientKind::Linear { from, to } => [from, to],
            GradientKind::Radial { center, radius, .. } => [center, center + Vec2::new(radius, 0.0)],
        };
        own.map(|end| self.0.transform() * end)
    }

    fn is_radial(&self) -> bool {
        matches!(self.0.kind(), GradientKind::Radial { .. })
    }

    /// Moved, turned and scaled as a whole, so that a slant or a focus that it came with stays.
    fn with_ends(&self, [from, to]: [Point; 2]) -> Self {
        let frame = |from: Point, step: Vec2| Affine::new([step.x, step.y, -step.y, step.x, from.x, from.y]);
        let [old_from, old_to] = self.ends();
        Self(self.0.clone().transformed(frame(from, to - from) * frame(old_from, old_to - old_from).inverse()))
    }

    fn with_stops(&self, change: impl FnOnce(&mut Vec<Stop>)) -> Result<Self> {
        let mut stops = self.0.stops().to_vec();
        change(&mut stops);
        Ok(Self(Gradient::new(self.0.kind(), stops)?.with_spread(self.0.spread()).transformed(self.0.transform())))
    }

    fn offset_of(&self, point: Point) -> f64 {
        let [from, to] = self.ends();
        ((point - from).dot(to - from) / from.distance_squared(to)).clamp(0.0, 1.0)
    }

    /// A stop at an end is that end's handle.
    fn grips(&self) -> Vec<(Grip, Point)> {
        let [from, to] = self.ends();
        let stops =
            self.0.stops().iter().enumerate().map(|(index, stop)| (Grip::Stop(index), from.lerp(to, stop.offset)));
        stops.chain([(Grip::Start, from), (Grip::End, to)]).collect()
    }

    fn write(&self, cx: &mut Context<'_>) -> Result<()> {
        let ids = cx.selection_for(Act::EDIT)?;
        let paint = |shape: &Shape| {
            let (mut shape, to_own) = (shape.clone(), shape.transform.inverse());
            let gradient = Some(self.0.clone().transformed(to_own).into());
            match shape.picture() {
                None if to_own.is_finite() && is_for_fill(&shape) => {
                    // A text with no fill is written in its stroke's colour, which must not become an outline.
                    if shape.is_solid() && shape.style.fill.is_none() {
                        shape.style.set_stroke_paint(None);
                    }
                    shape.style.set_fill_paint(gradient);
                }
                None if to_own.is_finite() => shape.style.set_stroke_paint(gradient),
                _ => {}
            }
            Ok(Some(shape))
        };
        cx.step(LABEL, |scene| scene.rewrite(&ids, paint))
    }

    /// As [`write`](Self::write), as a whole step.
    fn keep(&self, cx: &mut Context<'_>) -> Result<()> {
        let result = self.write(cx);
        cx.commit();
        result
    }
}

/// Whether the selection's gradient is radial, if it has one.
pub(in crate::editor) fn is_radial(look: Look<'_>) -> Option<bool> {
    Placed::of_selection(look).map(|placed| placed.is_radial())
}

/// Makes the selection's gradient linear or radial, between the same ends.
pub(in crate::editor) fn set_radial(is_radial: bool, cx: &mut Context<'_>) -> Result<()> {
    match Placed::of_selection(cx.look()).filter(|placed| placed.is_radial() != is_radial) {
        Some(old) => Placed::new(old.ends(), is_radial, old.0.stops())?.keep(cx),
        None => Ok(()),
    }
}

/// From the shape's own colour to a pale one, or from a pale one to a dark one.
fn first_stops(shape: &Shape, pen: &Style) -> Vec<Stop> {
    let chosen = pen.fill.filter(|_| is_for_fill(shape) && !shape.is_solid());
    let own = shape.style.fill.or(chosen).or(shape.style.stroke).unwrap_or(Color::BLACK);
    let is_pale = own.r.min(own.g).min(own.b) > 200;
    let other = |channel: u8| if is_pale { channel / 3 } else { 255 - (255 - channel) / 5 };
    vec![(0.0, own).into(), (1.0, Color::rgba(other(own.r), other(own.g), other(own.b), own.a)).into()]
}

fn grip_under_pointer(look: Look<'_>) -> Option<(Grip, Placed)> {
    let placed = Placed::of_selection(look)?;
    Some((look.state.handle_at(placed.grips())?, placed))
}

fn line_under_pointer(look: Look<'_>) -> Option<Placed> {
    Placed::of_selection(look).filter(|placed| {
        let [from, to] = placed.ends();
        distance_to_segment(look.state.pointer, from, to) <= look.state.hit_tolerance()
    })
}

impl GradientTool {
    fn active_in(&self, placed: &Placed) -> usize {
        self.active.min(placed.0.stops().len() - 1)
    }

    fn press(&mut self, clicks: u32, cx: &mut Context<'_>) -> Result<()> {
        if let Some((grip, placed)) = grip_under_pointer(cx.look()) {
            self.active = match grip {
                Grip::Start => 0,
                Grip::End => placed.0.stops().len() - 1,
                Grip::Stop(index) => index,
            };
            self.hold = Some(Hold::Handle(grip, placed));
        } else if let Some(placed) = line_under_pointer(cx.look()).filter(|_| clicks == 1) {
            let offset = placed.offset_of(cx.state.pointer);
            self.active = placed.0.stops().partition_point(|stop| stop.offset <= offset);
            let placed = placed.with_stops(|stops| stops.push(Stop { offset, color: placed.0.color_at(offset) }))?;
            placed.write(cx)?;
            self.hold = Some(Hold::Handle(Grip::Stop(self.active), placed));
        } else {
            // A drag may start beside the shapes that are selected.
            if let Some(id) = select::shape_under_pointer(cx.look()).filter(|&id| !cx.state.is_selected(id)) {
                cx.state.select([id]);
            }
            self.hold = Some(Hold::New(cx.snap(cx.state.pointer, &[]), Placed::of_selection(cx.look())));
        }
        Ok(())
    }

    fn drag(&mut self, cx: &mut Context<'_>) -> Result<()> {
        let mut aim = |other_end: Point| {
            let point = cx.snap(cx.state.pointer, &[]);
            let point = if cx.state.modifiers.shift { constrain_angle(other_end, point) } else { point };
            Some(point).filter(|point| point.distance(other_end) > cx.state.view.units(1.0))
        };
        let placed = match &self.hold {
            Some(Hold::New(from, old)) => {
                let Some(to) = aim(*from) else { return Ok(()) };
                // The drag may also reach its shape only later.
                if cx.state.selection.is_empty() {
                    cx.state.select(select::shape_under_pointer(cx.look()));
                }
                let Some(shape) = subject(cx.look()) else { return Ok(()) };
                let placed = match old {
                    Some(old) => Placed::new([*from, to], old.is_radial(), old.0.stops())?,
                    None => Placed::new(
                        [*from, to],
                        cx.state.options.radial_gradient,
                        &first_stops(shape, &cx.state.options.pen),
                    )?,
                };
                self.active = usize::MAX;
                self.hold = Some(Hold::New(*from, Some(placed.clone())));
                Some(placed)
            }
            Some(Hold::Handle(Grip::Start, old)) if old.is_radial() => {
                Some(Placed(old.0.clone().transformed(Affine::translate(cx.state.pointer - cx.state.pressed_at))))
            }
            Some(Hold::Handle(Grip::Start, old)) => aim(old.ends()[1]).map(|from| old.with_ends([from, old.ends()[1]])),
            Some(Hold::Handle(Grip::End, old)) => aim(old.ends()[0]).map(|to| old.with_ends([old.ends()[0], to])),
            Some(Hold::Handle(Grip::Stop(index), old)) => {
                let moved = Stop { offset: old.offset_of(cx.state.pointer), ..old.0.stops()[*index] };
                let placed = old.with_stops(|stops| stops[*index] = moved)?;
                self.active = placed.0.stops().iter().position(|stop| *stop == moved).unwrap_or(*index);
                Some(placed)
            }
            None => None,
        };
        placed.map_or(Ok(()), |placed| placed.write(cx))
    }
}

impl Behaviour for GradientTool {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        match (event, Placed::of_selection(cx.look())) {
            (Event::Press { clicks }, _) => self.press(clicks, cx)?,
            (Event::Drag(_), _) => self.drag(cx)?,
            (Event::Release { dragged }, _) => {
                cx.commit();
                if matches!(self.hold.take(), Some(Hold::New(..))) && !dragged {
                    cx.state.select(select::shape_under_pointer(cx.look()));
                }
            }
            _ if self.hold.is_some() => return Ok(false),
            (Event::Key(Key::Delete | Key::Backspace) | Event::Command(_), Some(placed)) => {
                if placed.0.stops().len() <= 2 {
                    return Err(Error::invalid(tr!(
                        "A gradient needs two stops. For one colour, choose it with Select."
                    )));
                }
                placed.with_stops(|stops| _ = stops.remove(self.active_in(&placed)))?.keep(cx)?;
            }
            (Event::Restyle(&(StyleChange::Fill(color) | StyleChange::Stroke(color))), Some(placed)) => {
                // With no colour, a stop fades out.
                let recolor = |stop: &mut Stop| stop.color = color.unwrap_or(Color { a: 0, ..stop.color });
                placed.with_stops(|stops| recolor(&mut stops[self.active_in(&placed)]))?.keep(cx)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn takes(&self, command: Command, look: Look<'_>) -> bool {
        command == Command::Delete && Placed::of_selection(look).is_some()
    }

    fn own_style(&self, look: Look<'_>) -> Option<Style> {
        let placed = Placed::of_selection(look)?;
        let mut style = subject(look)?.style.clone();
        style.set_fill_paint(Some(placed.0.stops()[self.active_in(&placed)].color.into()));
        Some(style)
    }

    fn hint(&self, look: Look<'_>) -> &'static str {
        match Placed::of_selection(look) {
            Some(_) => {
                msgid("Click a stop, then a colour. Drag to move it. Click the line to add one; Delete removes it.")
            }
            None => msgid("Drag across a shape to give it a gradient."),
        }
    }

    fn cursor(&self, look: Look<'_>) -> &'static str {
        match self.hold {
            Some(Hold::Handle(..)) => "grabbing",
            None if self.is_on_handle(look) => "grab",
            None if line_under_pointer(look).is_some() => "copy",
            _ => "crosshair",
        }
    }

    fn is_on_handle(&self, look: Look<'_>) -> bool {
        grip_under_pointer(look).is_some()
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        /// More stops than this could not be told apart.
        const MOST_SHOWN: usize = 200;
        select::outline_each(look, aids);
        let Some(placed) = Placed::of_selection(look) else { return };
        let [from, to] = placed.ends();
        aids.push(Aid::Dashes(vec![from, to]));
        aids.extend([from, to].map(|end| Aid::Handle(end, Handle::Square)));
        aids.extend(placed.0.stops().iter().enumerate().take(MOST_SHOWN).map(|(index, stop)| Aid::Stop {
            at: from.lerp(to, stop.offset),
            color: stop.color,
            is_active: index == self.active_in(&placed),
        }));
    }
}
