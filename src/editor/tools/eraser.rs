//! Rubbing out.

use super::{Aid, Behaviour, Context, Event, Look};
use crate::editor::snap::to_pixel;
use crate::scene::erase::Sweep;
use crate::translation::msgid;
use crate::{Mode, Result, limits};
use kurbo::Point;

#[derive(Default)]
pub(in crate::editor) struct Eraser {
    last: Option<Point>,
}

/// Shows the tip under a pen's eraser end, before that comes down.
pub(in crate::editor) static IDLE: Eraser = Eraser { last: None };

/// In scene units.
fn diameter(look: Look<'_>) -> f64 {
    let options = &look.state.options;
    let size =
        if options.eraser_size > 0.0 { options.eraser_size } else { look.state.view.units(options.eraser_width) };
    size.min(limits::STROKE_WIDTH)
}

/// In pixel mode, a tip that is sized in units takes whole pixels: it sits on one if it is an odd number wide, and
/// else between four.
fn tip_centre(pointer: Point, look: Look<'_>) -> Point {
    match look.state.options.eraser_size.round() {
        size if size == 0.0 || look.scene().page().mode != Mode::Pixel => pointer,
        size if size % 2.0 == 0.0 => pointer.round(),
        _ => to_pixel(pointer, look.scene()),
    }
}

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
        path.iter_mut().for_each(|point| *point = tip_centre(*point, cx.look()));
        path.dedup();
        self.last = path.last().copied();
        let (width, whole) = (diameter(cx.look()), cx.state.options.erase_whole);
        let sweep = Sweep::new(&path, width, cx.state.view.zoom())?;
        cx.step(msgid("Erase"), |scene| if whole { scene.erase_whole(&sweep) } else { scene.erase_along(&sweep) })?;
        Ok(true)
    }

    fn hint(&self, look: Look<'_>) -> &'static str {
        if look.state.options.erase_whole {
            msgid("Drag over shapes to remove them whole.")
        } else {
            msgid("Drag to rub out.")
        }
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        aids.extend(
            look.state.pointer().map(|at| Aid::Tip(tip_centre(at, look), diameter(look) * look.state.view.zoom())),
        );
    }
}
