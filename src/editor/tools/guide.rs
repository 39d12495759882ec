//! Dragging a guide out of a ruler, along, or back.

use super::{Aid, Behaviour, Context, Event, Look};
use crate::editor::aid::figure;
use crate::translation::msgid;
use crate::{Guide, Result};

struct GuideDrag {
    is_horizontal: bool,
    /// The guide in hand, unless it is out of the view.
    held: Option<Guide>,
    has_moved: bool,
}

pub(in crate::editor) fn from_ruler(is_horizontal: bool) -> Box<dyn Behaviour> {
    Box::new(GuideDrag { is_horizontal, held: None, has_moved: false })
}

pub(super) fn existing(index: usize, look: Look<'_>) -> Box<dyn Behaviour> {
    let guide = look.scene().guides()[index];
    Box::new(GuideDrag { is_horizontal: matches!(guide, Guide::Horizontal(_)), held: Some(guide), has_moved: false })
}

/// The index of the guide under the pointer.
pub(super) fn under_pointer(look: Look<'_>) -> Option<usize> {
    let pointer = look.state.pointer;
    look.scene().guides().iter().position(|guide| {
        let distance = match *guide {
            Guide::Horizontal(y) => y - pointer.y,
            Guide::Vertical(x) => x - pointer.x,
        };
        look.state.options.editable && distance.abs() <= look.state.hit_tolerance()
    })
}

pub(super) fn cursor(is_horizontal: bool) -> &'static str {
    if is_horizontal { "row-resize" } else { "col-resize" }
}

impl Behaviour for GuideDrag {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        match event {
            Event::Drag(_) => {
                let (state, label) = (&*cx.state, msgid("Place Guide"));
                let step = if state.options.snap_to_grid {
                    state.options.grid_spacing
                } else {
                    1.0 / state.view.zoom().ceil()
                };
                let at = if self.is_horizontal { state.pointer.y } else { state.pointer.x };
                let at = state.view.visible().contains(state.pointer).then(|| (at / step).round() * step);
                let placed = at.map(if self.is_horizontal { Guide::Horizontal } else { Guide::Vertical });
                let mut guides = cx.scene().guides().to_vec();
                if let Some(index) = guides.iter().rposition(|&guide| Some(guide) == self.held) {
                    guides.remove(index);
                }
                guides.extend(placed);
                cx.step(label, |scene| scene.set_guides(guides))?;
                self.held = placed;
                self.has_moved = true;
            }
            Event::Release { .. } => cx.commit(),
            _ => {}
        }
        Ok(true)
    }

    fn hint(&self, _: Look<'_>) -> &'static str {
        msgid("Release to place the guide, or drag it out of the view to remove it.")
    }

    fn cursor(&self, _: Look<'_>) -> &'static str {
        cursor(self.is_horizontal)
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        if let Some(Guide::Horizontal(at) | Guide::Vertical(at)) = self.held.filter(|_| self.has_moved) {
            aids.push(Aid::Label(look.state.pointer, figure(at).to_string()));
        }
    }
}
