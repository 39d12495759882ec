//! Scrolling by dragging.

use super::{Behaviour, Context, Event, Look};
use crate::Result;
use crate::translation::msgid;

#[derive(Default)]
pub(super) struct Pan {
    is_held: bool,
}

impl Behaviour for Pan {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        match event {
            Event::Press { .. } => self.is_held = true,
            Event::Drag(_) | Event::Tremble(_) => {
                cx.state.view.scroll_by((cx.state.pressed_at - cx.state.pointer) * cx.state.view.zoom())
            }
            Event::Release { .. } => self.is_held = false,
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn hint(&self, _: Look<'_>) -> &'static str {
        msgid("Drag to move the view. With any tool, use the middle button or hold Space.")
    }

    fn cursor(&self, _: Look<'_>) -> &'static str {
        if self.is_held { "grabbing" } else { "grab" }
    }
}
