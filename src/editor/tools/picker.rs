//! Taking a colour from the drawing.

use super::{Behaviour, Context, Event, Look};
use crate::editor::commands;
use crate::translation::{msgid, tr};
use crate::{Error, Result, StyleChange};
use kurbo::Rect;

pub(super) struct Picker;

impl Behaviour for Picker {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        let is_fill = match event {
            Event::Release { .. } => cx.state.modifiers.shift,
            Event::SecondaryPress => true,
            _ => return Ok(false),
        };
        // The very pixel that is on the screen.
        let scale = cx.state.view.scale();
        let pixel = Rect::from_origin_size((cx.state.pointer.to_vec2() * scale).floor().to_point(), (1.0, 1.0));
        let colour = Some(cx.scene().render_bitmap(pixel.scale_from_origin(scale.recip()), scale)?.pixel(0, 0))
            .filter(|colour| colour.a > 0);
        let change = match colour {
            _ if is_fill => StyleChange::Fill(colour),
            Some(_) => StyleChange::Stroke(colour),
            None => return Err(Error::invalid(tr!("There is no colour here."))),
        };
        change.apply(&mut cx.state.options.pen);
        if !cx.state.selection.is_empty() {
            commands::restyle(cx, change)?;
        }
        Ok(true)
    }

    fn hint(&self, _: Look<'_>) -> &'static str {
        msgid("Click to take the stroke colour from the drawing. Right-click or Shift+click takes the fill colour.")
    }
}
