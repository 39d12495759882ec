//! Clipping to a dragged rectangle or a clicked polygon.

use super::chain::{Clicks, Progress};
use super::{Aid, Behaviour, Context, Event, Look, select};
use crate::editor::sentence;
use crate::scene::Act;
use crate::scene::clip_report::ClipReport;
use crate::translation::msgid;
use crate::{Clip, Keep, Mode, Result, ShapeId};
use kurbo::{Point, Rect};

#[derive(Default)]
pub(super) enum ClipTool {
    #[default]
    Idle,
    /// Down, and not yet known to be a drag or a first corner.
    Pressed(Point),
    Rectangle(Point, Point),
    Polygon(Clicks),
}

fn apply(clip: Clip, cx: &mut Context<'_>) -> Result<bool> {
    let ids: Vec<ShapeId> = match cx.state.selection.is_empty() {
        true => cx.scene().clippable_leaves(),
        false => cx.selection_for(Act::CUT_AWAY)?,
    };
    let clip = clip.with_algorithm(cx.state.options.clip_algorithm);
    let mut report = ClipReport::default();
    cx.edit(msgid("Clip"), |scene| {
        report = scene.clip_and_report(&ids, &clip)?;
        Ok(None)
    })?;
    // In smooth mode, few care which algorithm ran unless they chose another.
    let news = if cx.scene().page().mode == Mode::Pixel { report.summary() } else { report.substitution() };
    cx.state.notice = news.as_deref().map(sentence);
    cx.state.clippings = report.clippings;
    Ok(true)
}

impl Behaviour for ClipTool {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        let (keep, at) = (cx.state.options.clip_keep, cx.snap(cx.state.pointer, &[]));
        match (std::mem::take(self), event) {
            (Self::Idle, Event::Press { clicks: 1 }) => *self = Self::Pressed(at),
            (Self::Pressed(from) | Self::Rectangle(from, _), Event::Drag(_)) => *self = Self::Rectangle(from, at),
            (Self::Pressed(first), Event::Release { .. }) => {
                *self = Self::Polygon(Clicks { points: vec![first], next: first })
            }
            (Self::Rectangle(from, to), Event::Release { .. }) if from.x != to.x && from.y != to.y => {
                return apply(Clip::rect(Rect::from_points(from, to), keep), cx);
            }
            (Self::Rectangle(..), Event::Release { .. }) => {}
            (Self::Polygon(mut clicks), _) => match clicks.event(event, None, cx) {
                Progress::Finished { .. } if clicks.points.len() > 2 => {
                    return apply(Clip::polygon(clicks.points, keep), cx);
                }
                Progress::Finished { .. } => {}
                _ if clicks.points.is_empty() => {}
                progress => {
                    *self = Self::Polygon(clicks);
                    return Ok(matches!(progress, Progress::Changed));
                }
            },
            (unchanged, _) => {
                *self = unchanged;
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_busy(&self) -> bool {
        matches!(self, Self::Polygon(_))
    }

    fn acts_on_press(&self) -> bool {
        self.is_busy()
    }

    fn hint(&self, look: Look<'_>) -> &'static str {
        match (self, look.state.selection.is_empty(), look.state.options.clip_keep) {
            (Self::Polygon(_), ..) => {
                msgid("Click to add a corner. Enter, double-click or right-click clips; Escape cancels.")
            }
            (_, true, Keep::Inside) => {
                msgid("Drag a rectangle or click out a polygon. Every shape keeps what is inside it.")
            }
            (_, true, Keep::Outside) => {
                msgid("Drag a rectangle or click out a polygon. Every shape keeps what is outside it.")
            }
            (_, false, Keep::Inside) => {
                msgid("Drag a rectangle or click out a polygon. The selection keeps what is inside it.")
            }
            (_, false, Keep::Outside) => {
                msgid("Drag a rectangle or click out a polygon. The selection keeps what is outside it.")
            }
        }
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        select::outline_each(look, aids);
        match self {
            Self::Rectangle(from, to) => aids.push(Aid::Band(Rect::from_points(*from, *to))),
            Self::Polygon(clicks) => {
                aids.push(Aid::Lines(Aid::closed(&clicks.so_far())));
                clicks.handles(look, aids);
            }
            _ => {}
        }
    }
}
