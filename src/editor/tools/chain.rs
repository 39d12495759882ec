//! The shapes that are drawn point by point.

use super::figure::style_for;
use super::{Aid, Behaviour, Context, Event, Look, Tool};
use crate::editor::aid::Handle;
use crate::editor::input::Key;
use crate::editor::snap::constrain_angle;
use crate::scene::history::Label;
use crate::translation::msgid;
use crate::{Geometry, Result, Shape, ShapeId};
use kurbo::Point;

/// A click this many screen pixels from the first point closes the outline.
pub(super) const CLOSING_REACH: f64 = 10.0;

/// Points clicked out one by one, and the one that follows the pointer.
#[derive(Default)]
pub(super) struct Clicks {
    pub points: Vec<Point>,
    pub next: Point,
}

/// What an event did to [`Clicks`].
pub(super) enum Progress {
    Ignored,
    Changed,
    Finished { closed: bool },
}

impl Clicks {
    fn would_close(&self, look: Look<'_>) -> bool {
        self.points.len() > 2
            && look.state.is_pointer_near(self.points[0], look.state.handle_reach().max(CLOSING_REACH))
    }

    /// `drawn` is the shape that shows them, which is not to be snapped to.
    pub fn event(&mut self, event: Event<'_>, drawn: Option<ShapeId>, cx: &mut Context<'_>) -> Progress {
        self.next = match (cx.snap(cx.state.pointer, drawn.as_slice()), self.points.last()) {
            _ if self.would_close(cx.look()) => self.points[0],
            (point, Some(&last)) if cx.state.modifiers.shift => constrain_angle(last, point),
            (point, _) => point,
        };
        match event {
            Event::Press { clicks: 2.. } if self.points.is_empty() => {}
            Event::Press { .. } | Event::Release { dragged: true } if self.would_close(cx.look()) => {
                return Progress::Finished { closed: true };
            }
            Event::Press { clicks: 1 } => self.add(),
            _ if self.points.is_empty() => return Progress::Ignored,
            Event::Release { dragged: true } => self.add(),
            Event::Press { .. } | Event::SecondaryPress | Event::Key(Key::Enter) => {
                return Progress::Finished { closed: false };
            }
            Event::Key(Key::Backspace | Key::Delete) => drop(self.points.pop()),
            Event::Hover | Event::Drag(_) => {}
            _ => return Progress::Ignored,
        }
        Progress::Changed
    }

    fn add(&mut self) {
        if self.points.last() != Some(&self.next) {
            self.points.push(self.next);
        }
    }

    /// The points with the one under the pointer.
    pub fn so_far(&self) -> Vec<Point> {
        self.points
            .iter()
            .copied()
            .chain(self.points.last().filter(|&&last| last != self.next).map(|_| self.next))
            .collect()
    }

    pub fn handles(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        let kind = |index: usize| if index == 0 && self.would_close(look) { Handle::Active } else { Handle::Round };
        aids.extend(self.points.iter().enumerate().map(|(index, &point)| Aid::Handle(point, kind(index))));
    }
}

pub(super) struct Chain {
    tool: Tool,
    clicks: Clicks,
    id: Option<ShapeId>,
}

impl Chain {
    pub fn new(tool: Tool) -> Self {
        Self { tool, clicks: Clicks::default(), id: None }
    }

    fn show(&mut self, mut points: Vec<Point>, closed: bool, cx: &mut Context<'_>) -> Result<()> {
        let geometry = match self.tool {
            Tool::Bezier => {
                points.extend_from_within(..usize::from(closed));
                Geometry::Bezier(points)
            }
            // Its first three points again make a B-spline a smooth loop.
            Tool::BSpline => {
                points.extend_from_within(..if closed { 3 } else { 0 });
                Geometry::BSpline(points)
            }
            _ if closed || (self.tool == Tool::Polygon && points.len() > 2) => Geometry::Polygon(points),
            _ => Geometry::Polyline(points),
        };
        let style = style_for(&geometry, &cx.state.options.pen);
        let label = Label::about(msgid("Draw {kind}"), &geometry);
        cx.preview(&mut self.id, Shape::new(geometry).with_style(style))?;
        cx.history.rename_gesture(label);
        Ok(())
    }

    fn end(&mut self, closed: bool, cx: &mut Context<'_>) -> Result<()> {
        let mut points = std::mem::take(&mut self.clicks).points;
        if self.tool == Tool::BSpline && !closed && (2..4).contains(&points.len()) {
            // Too few for a span. Doubled ends make one, so that nothing drawn is lost.
            points = [&points[..1], &points[..], &points[points.len() - 1..]].concat();
        }
        let mut result = Ok(());
        if points.len() > 1 {
            result = self.show(points, closed, cx)
        } else {
            cx.roll_back()
        }
        cx.finish_drawing(self.id.take());
        result
    }
}

impl Behaviour for Chain {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        if matches!(event, Event::Press { .. }) && self.clicks.points.is_empty() {
            cx.open_layer()?;
        }
        match self.clicks.event(event, self.id, cx) {
            Progress::Ignored => return Ok(false),
            Progress::Changed if self.clicks.points.is_empty() => self.end(false, cx)?,
            Progress::Changed => self.show(self.clicks.so_far(), false, cx)?,
            Progress::Finished { closed } => self.end(closed, cx)?,
        }
        Ok(true)
    }

    fn finish(&mut self, cx: &mut Context<'_>) -> Result<()> {
        if self.is_busy() { self.end(false, cx) } else { Ok(()) }
    }

    fn is_busy(&self) -> bool {
        !self.clicks.points.is_empty()
    }

    fn acts_on_press(&self) -> bool {
        true
    }

    fn hint(&self, look: Look<'_>) -> &'static str {
        match (self.tool, self.clicks.points.len()) {
            (Tool::Bezier | Tool::BSpline, 0) => msgid("Click to place the first control point."),
            (_, 0) => msgid("Click to place the first corner."),
            _ if self.clicks.would_close(look) => msgid("Click to close the shape."),
            (Tool::BSpline, 1..3) => {
                msgid("Click to add control points; the curve shows from the fourth. Backspace takes one back.")
            }
            _ => msgid("Click to add a point. Enter, double-click or right-click finishes; Backspace takes one back."),
        }
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        if matches!(self.tool, Tool::Bezier | Tool::BSpline) {
            aids.push(Aid::FaintLines(self.clicks.so_far()));
        }
        self.clicks.handles(look, aids);
    }
}
