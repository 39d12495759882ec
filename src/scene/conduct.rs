//! How a shape meets the user: whether it shows, and what the pointer finds on it.

use super::permission::Permissions;
use super::text::markup;
use super::{Scene, shape::Shape};
use crate::{Result, ShapeId};

/// Showing, pointing and permissions. What is set on a group holds for its members too.
impl Shape {
    /// Whether it shows. A hidden shape is saved, but is not drawn, hit, selected or exported.
    #[inline]
    pub fn is_visible(&self) -> bool {
        self.conduct().is_visible
    }

    /// Shows or hides it. [`Scene::set_visible`] does the same to its labels.
    pub fn set_visible(&mut self, visible: bool) {
        self.change_conduct(|conduct| conduct.is_visible = visible);
    }

    /// Whether the pointer finds it. If not, clicks, hovering and tooltips go to what is behind it.
    pub fn takes_pointer(&self) -> bool {
        self.conduct().takes_pointer
    }

    /// Sets [`takes_pointer`](Self::takes_pointer).
    pub fn set_takes_pointer(&mut self, takes: bool) {
        self.change_conduct(|conduct| conduct.takes_pointer = takes);
    }

    /// What the user may do to it, unless it is [`locked`](Self::locked). At first that is everything.
    pub fn permissions(&self) -> Permissions {
        self.conduct().permissions
    }

    /// Sets [`permissions`](Self::permissions).
    pub fn set_permissions(&mut self, permissions: Permissions) {
        self.change_conduct(|conduct| conduct.permissions = permissions & Permissions::all());
    }

    /// The CSS name of the cursor over it, such as `pointer`.
    pub fn cursor(&self) -> Option<&str> {
        self.rarities().cursor.as_deref()
    }

    /// Sets or removes the [`cursor`](Self::cursor).
    pub fn set_cursor(&mut self, name: Option<&str>) {
        self.change_rarities(|rarities| rarities.cursor = name.map(Into::into));
    }

    /// The Pango markup that the tooltip was set from.
    pub fn tooltip_markup(&self) -> Option<&str> {
        self.rarities().tooltip_markup.as_deref()
    }

    /// Sets the tooltip from Pango markup. [`tooltip`](Self::tooltip) then gives its characters.
    pub fn set_tooltip_markup(&mut self, markup: &str) -> Result<()> {
        self.set_tooltip(Some(&markup::characters(markup)?));
        self.change_rarities(|rarities| rarities.tooltip_markup = Some(markup.into()));
        Ok(())
    }
}

/// Hiding.
impl Scene {
    /// Shows or hides these shapes and their labels.
    pub fn set_visible(&mut self, ids: &[ShapeId], visible: bool) -> Result<()> {
        let ids = self.with_labels(ids);
        self.atomically(|scene| ids.iter().try_for_each(|&id| scene.update(id, |shape| shape.set_visible(visible))))
    }

    /// Whether a shape, each group around it and its layer are all visible.
    pub fn is_shown(&self, id: ShapeId) -> bool {
        let layer = self.layer_of(id).and_then(|layer| self.layer(layer));
        layer.is_some_and(|layer| layer.visible) && self.lineage(id).all(|node| node.shape.is_visible())
    }
}
