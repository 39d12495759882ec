//! Blurring or pixelating an area.

use super::{Aid, Behaviour, Context, Event, Look};
use crate::Result;
use crate::raster::mosaic::Finish;
use crate::scene::whole_page::whole_units;
use crate::translation::msgid;
use kurbo::Rect;

#[derive(Default)]
pub(super) struct Obscure {
    area: Option<Rect>,
}

impl Behaviour for Obscure {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        match event {
            Event::Press { .. } => {}
            Event::Drag(_) => self.area = Some(whole_units(Rect::from_points(cx.state.pressed_at, cx.state.pointer))),
            Event::Release { .. } => {
                let (label, finish) = if cx.state.options.pixelate {
                    (msgid("Pixelate"), Finish::Blocks)
                } else {
                    (msgid("Blur"), Finish::Blur)
                };
                if let Some(area) = self.area.take() {
                    cx.edit(label, |scene| scene.obscure(area, finish).map(|()| None))?;
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn hint(&self, _: Look<'_>) -> &'static str {
        msgid("Drag over what nobody should see. Only Undo brings it back: no file or copy will hold it.")
    }

    fn aids(&self, _: Look<'_>, aids: &mut Vec<Aid>) {
        aids.extend(self.area.map(Aid::Band));
    }
}
