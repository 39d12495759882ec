//! Rubbing out.

use super::{Aid, Behaviour, Context, Event, Look};
use crate::scene::erase::Sweep;
use crate::{Result, limits};
use kurbo::Point;

#[derive(Default)]
pub(in crate::editor) struct Eraser {
    last: Option<Point>,
}

/// Shows the tip under a pen's eraser end, before that comes down.
pub(in crate::editor) static IDLE: Eraser = Eraser { last: None };

impl Behaviour for Eraser {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        // The sweep joins up the samples, so a fast swipe misses nothing between them.
        let mut path: Vec<Point> = match (event, self.last) {
            (Event::Press { .. }, _) => vec![cx.state.pointer],
            (Event::Drag(samples) | Event::Tremble(samples), Some(last)) => {
                [last].into_iter().chain(samples.iter().map(|sample| sample.at)).collect()
            }
            (Event::Release { .. }, _) => {
                self.last = None;
                cx.commit();
                return Ok(true);
            }
            _ => return Ok(false),
        };
        path.dedup();
        self.last = path.last().copied();
        let (width, whole) = (
            cx.state.view.units(cx.state.options.eraser_width).min(limits::STROKE_WIDTH),
            cx.state.options.erase_whole,
        );
        let sweep = Sweep::new(&path, width, cx.state.view.zoom())?;
        cx.step("Erase", |scene| if whole { scene.erase_whole(&sweep) } else { scene.erase_along(&sweep) })?;
        Ok(true)
    }

    fn hint(&self, look: Look<'_>) -> &'static str {
        if look.state.options.erase_whole { "Drag over shapes to remove them whole." } else { "Drag to rub out." }
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        aids.extend(look.state.pointer().map(|at| Aid::Tip(at, look.state.options.eraser_width)));
    }
}
