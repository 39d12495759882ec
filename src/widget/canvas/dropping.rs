//! Files and pictures that are dropped on the canvas.

use super::Canvas;
use glib::clone;
use gtk4::gdk::{self, DragAction};
use gtk4::prelude::*;

/// Some file managers offer only a move, and a compositor may pick it for them.
const ACTIONS: DragAction = DragAction::COPY.union(DragAction::MOVE);

/// Returns whether the source may hear that its drop succeeded. One that offers only a move would then
/// delete the original, which is not even read yet.
fn may_succeed(drop: &gdk::Drop) -> bool {
    let is_copy = drop.actions().contains(DragAction::COPY);
    if !is_copy {
        // Under X11 a GTK source goes by the last status, and not by how the drop ends.
        drop.status(DragAction::empty(), DragAction::empty());
    }
    is_copy
}

impl Canvas {
    pub(super) fn install_dropping(&self) {
        let target = gtk4::DropTarget::new(glib::Type::INVALID, ACTIONS);
        target.set_types(&[gdk::FileList::static_type(), gdk::Texture::static_type()]);
        target.connect_accept(clone!(
            #[weak(rename_to = canvas)]
            self,
            #[upgrade_or]
            false,
            move |target, drop| {
                canvas.editor().state.takes_edits()
                    && drop.actions().intersects(ACTIONS)
                    && target.formats().is_some_and(|wanted| wanted.match_(&drop.formats().union_deserialize_types()))
            }
        ));
        target.connect_drop(clone!(
            #[weak(rename_to = canvas)]
            self,
            #[upgrade_or]
            false,
            move |target, value, x, y| {
                let (at, value) = (canvas.to_scene((x, y)), value.clone());
                canvas.spawn(move |canvas| async move { canvas.insert_value(&value, Some(at)).await });
                target.current_drop().is_some_and(|drop| may_succeed(&drop))
            }
        ));
        self.add_controller(target);
    }
}
