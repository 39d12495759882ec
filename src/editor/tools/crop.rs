//! Cropping the page.

use super::select::resize_cursor;
use super::{Aid, Behaviour, Context, Event, Look};
use crate::Result;
use crate::editor::aid::Handle;
use crate::editor::commands::Command;
use crate::editor::frame::Frame;
use crate::editor::input::Key;
use crate::editor::page_change;
use crate::translation::msgid;
use kurbo::{Point, Rect, Vec2};

#[derive(Default)]
pub(super) struct Crop {
    /// What is to be kept, in whole units.
    area: Option<Rect>,
    hold: Option<Hold>,
}

#[derive(Clone, Copy)]
enum Hold {
    New,
    /// The area as it was, and the sides that follow the pointer. With none, all of it does.
    Sides(Rect, Vec2),
}

fn handles(area: Rect) -> impl Iterator<Item = (Vec2, Point)> {
    Frame::sides().map(move |side| (side, Frame::point_of(area, side)))
}

/// The nearest corner between whole units on the page.
fn on_page(point: Point, look: Look<'_>) -> Point {
    let page = look.scene().page();
    Point::new(point.x.round().clamp(0.0, page.width), point.y.round().clamp(0.0, page.height))
}

impl Crop {
    fn hold_under_pointer(&self, look: Look<'_>) -> Hold {
        let Some(area) = self.area else { return Hold::New };
        let inside = area.contains(look.state.pointer).then_some(Vec2::ZERO);
        look.state.handle_at(handles(area)).or(inside).map_or(Hold::New, |side| Hold::Sides(area, side))
    }

    fn dragged(hold: Hold, look: Look<'_>) -> Rect {
        let (from, to, page) = (look.state.pressed_at, look.state.pointer, look.scene().page().rect());
        match hold {
            Hold::New if look.state.modifiers.shift => {
                let (from, step) = (on_page(from, look), on_page(to, look) - on_page(from, look));
                let side = step.x.abs().min(step.y.abs());
                Rect::from_points(from, from + Vec2::new(side.copysign(step.x), side.copysign(step.y)))
            }
            Hold::New => Rect::from_points(on_page(from, look), on_page(to, look)),
            Hold::Sides(area, Vec2::ZERO) => {
                let by = (to - from).round();
                area + Vec2::new(by.x.min(page.x1 - area.x1).max(-area.x0), by.y.min(page.y1 - area.y1).max(-area.y0))
            }
            Hold::Sides(area, side) => {
                let held = on_page(Frame::point_of(area, side) + (to - from), look);
                let place = |is_held: bool, held: f64, own: f64| if is_held { held } else { own };
                Rect::new(
                    place(side.x < 0.0, held.x, area.x0),
                    place(side.y < 0.0, held.y, area.y0),
                    place(side.x > 0.0, held.x, area.x1),
                    place(side.y > 0.0, held.y, area.y1),
                )
                .abs()
            }
        }
    }
}

impl Behaviour for Crop {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        match (event, self.hold) {
            (Event::Press { clicks: 2 } | Event::Key(Key::Enter) | Event::Command(_), _) if self.is_busy() => {
                self.finish(cx)?
            }
            (Event::Press { .. }, _) => self.hold = Some(self.hold_under_pointer(cx.look())),
            (Event::Drag(_), Some(hold)) => self.area = Some(Self::dragged(hold, cx.look())),
            (Event::Release { .. }, _) => {
                self.hold = None;
                self.area.take_if(|area| area.is_zero_area());
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn takes(&self, command: Command, _: Look<'_>) -> bool {
        matches!(command, Command::Finish | Command::CropToSelection) && self.is_busy()
    }

    fn finish(&mut self, cx: &mut Context<'_>) -> Result<()> {
        std::mem::take(self).area.filter(|area| !area.is_zero_area()).map_or(Ok(()), |area| page_change::crop(area, cx))
    }

    fn is_busy(&self) -> bool {
        self.area.is_some()
    }

    fn outlasts_a_drag(&self) -> bool {
        matches!(self.hold, Some(Hold::Sides(..)))
    }

    fn hint(&self, _: Look<'_>) -> &'static str {
        match self.area {
            Some(_) => msgid("Drag the box or its handles. Enter or a double click crops; Escape cancels."),
            None => msgid("Drag around the part of the page to keep. Shift makes a square."),
        }
    }

    fn cursor(&self, look: Look<'_>) -> &'static str {
        match self.hold.unwrap_or_else(|| self.hold_under_pointer(look)) {
            Hold::New => "crosshair",
            Hold::Sides(_, Vec2::ZERO) => "move",
            Hold::Sides(_, side) => resize_cursor(side),
        }
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        let Some(area) = self.area else { return };
        aids.push(Aid::Spotlight(area));
        aids.extend(handles(area).map(|(_, at)| Aid::Handle(at, Handle::Square)));
        let at = if self.hold.is_some() { look.state.pointer } else { Point::new(area.x0, area.y1) };
        aids.push(Aid::size_label(at, area.size()));
    }
}
