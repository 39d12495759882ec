//! The tooltips of shapes.

use super::Canvas;
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use kurbo::Point;

/// Markup from a file can ask for letters larger than any window. Past this many pixels it is shown plain.
const LARGEST: i32 = 4_000;

impl Canvas {
    /// For the shape at a point of the widget, or else for the selection. Returns whether there is a tooltip.
    pub(super) fn fill_tooltip(&self, at: Option<Point>, tooltip: &gtk4::Tooltip) -> bool {
        let is_busy = self.imp().host_pointer.button().is_some() || self.has_open_popover();
        if is_busy || at.is_some_and(|at| self.imp().children.is_at(self, at)) {
            return false;
        }
        let owner = self.inspect(|editor, history| {
            let (scene, state) = (history.scene(), &editor.state);
            let id = match at {
                Some(at) => state.shapes_near(state.view.to_scene(at), scene).next(),
                None => state.selection().first().copied(),
            }?;
            // A label that has none of its own speaks for its shape.
            let mut around = scene.lineage(id).chain(scene.lineage(scene.owner_of(id)));
            around.find(|node| node.shape.tooltip().is_some()).cloned()
        });
        let Some(shape) = owner.as_ref().map(|node| &node.shape) else { return false };
        match shape.tooltip_markup().filter(|markup| self.fits_a_tooltip(markup)) {
            Some(markup) => tooltip.set_markup(Some(markup)),
            None => tooltip.set_text(shape.tooltip().map(|text| text.replace('\0', " ")).as_deref()),
        }
        true
    }

    /// Its menu, or one of the host's.
    fn has_open_popover(&self) -> bool {
        let mut children = std::iter::successors(self.first_child(), gtk4::Widget::next_sibling);
        children.any(|child| child.is::<gtk4::Popover>() && child.is_mapped())
    }

    fn fits_a_tooltip(&self, markup: &str) -> bool {
        let layout = self.create_pango_layout(None);
        layout.set_markup(markup);
        let (_, height) = layout.pixel_size();
        (0..=LARGEST).contains(&height)
    }
}
