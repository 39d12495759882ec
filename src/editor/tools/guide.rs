//! Dragging a guide out of a ruler, along, or back.

use super::{Aid, Behaviour, Context, Event, Look};
use crate::editor::aid::figure;
use crate::editor::state::HIT_REACH;
use crate::{Guide, Result};

struct GuideDrag {
    is_horizontal: bool,
    /// The guides that stay where they are.
    others: Option<Vec<Guide>>,
    at: Option<f64>,
}

pub(in crate::editor) fn from_ruler(is_horizontal: bool) -> Box<dyn Behaviour> {
    Box::new(GuideDrag { is_horizontal, others: None, at: None })
}

pub(super) fn existing(index: usize, look: Look<'_>) -> Box<dyn Behaviour> {
    let mut others = look.scene().guides().to_vec();
    Box::new(GuideDrag {
        is_horizontal: matches!(others.remove(index), Guide::Horizontal(_)),
        others: Some(others),
        at: None,
    })
}

/// The index of the guide under the pointer.
pub(super) fn under_pointer(look: Look<'_>) -> Option<usize> {
    let pointer = look.state.pointer;
    look.scene().guides().iter().position(|guide| {
        let distance = match *guide {
            Guide::Horizontal(y) => y - pointer.y,
            Guide::Vertical(x) => x - pointer.x,
        };
        look.state.options.editable && distance.abs() <= look.state.view.units(HIT_REACH)
    })
}

pub(super) fn cursor(is_horizontal: bool) -> &'static str {
    if is_horizontal { "row-resize" } else { "col-resize" }
}

impl Behaviour for GuideDrag {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        match event {
            Event::Drag(_) => {
                let (state, label) = (&*cx.state, "Place Guide");
                let step = if state.options.snap_to_grid {
                    state.options.grid_spacing
                } else {
                    1.0 / state.view.zoom().ceil()
                };
                let at = if self.is_horizontal { state.pointer.y } else { state.pointer.x };
                self.at = state.view.visible().contains(state.pointer).then(|| (at / step).round() * step);
                let mut guides = self.others.get_or_insert_with(|| cx.scene().guides().to_vec()).clone();
                guides.extend(self.at.map(if self.is_horizontal { Guide::Horizontal } else { Guide::Vertical }));
                cx.step(label, |scene| scene.set_guides(guides))?;
            }
            Event::Release { .. } => cx.commit(),
            _ => {}
        }
        Ok(true)
    }

    fn hint(&self, _: Look<'_>) -> &'static str {
        "Release to place the guide, or drag it out of the view to remove it."
    }

    fn cursor(&self, _: Look<'_>) -> &'static str {
        cursor(self.is_horizontal)
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        aids.extend(self.at.map(|at| Aid::Label(look.state.pointer, figure(at).to_string())));
    }
}
