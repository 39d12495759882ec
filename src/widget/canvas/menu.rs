//! The context menu.

use super::Canvas;
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use gtk4::{gdk, gio};
use kurbo::Point;

type Section = &'static [(&'static str, &'static str)];

const TYPING: &[Section] = &[
    &[("Cu_t", "clipboard.cut"), ("_Copy", "clipboard.copy"), ("_Paste", "clipboard.paste")],
    &[("Select _All", "selection.select-all")],
];
const VIEWING: &[Section] = &[
    &[("_Copy", "clipboard.copy"), ("Select _All", "selection.select-all")],
    &[("Zoom to _Page", "view.fit-page"), ("Actual _Size", "view.actual-size")],
];
const ON_THE_PAGE: &[Section] = &[
    &[("_Undo", "history.undo"), ("_Redo", "history.redo")],
    &[
        ("_Copy Page", "clipboard.copy"),
        ("_Paste", "clipboard.paste-at-pointer"),
        ("Select _All", "selection.select-all"),
    ],
    &[("Zoom to Pa_ge", "view.fit-page"), ("Actual _Size", "view.actual-size")],
];
const ON_A_SELECTION: &[Section] = &[
    &[("Cu_t", "clipboard.cut"), ("_Copy", "clipboard.copy"), ("_Paste", "clipboard.paste-at-pointer")],
    &[("D_uplicate", "selection.duplicate"), ("_Delete", "selection.delete")],
    &[("Bring to _Front", "arrange.to-front"), ("Send to _Back", "arrange.to-back")],
    &[("_Group", "arrange.group"), ("U_ngroup", "arrange.ungroup")],
];

impl Canvas {
    /// Opens the menu at a point of the scene, or else over the selection.
    pub(super) fn show_menu(&self, at: Option<Point>) {
        if !self.is_mapped() {
            return;
        }
        let (sections, at) = self.inspect(|editor, history| {
            let (state, visible) = (&editor.state, editor.state.view.visible());
            let sections = match state.selection().is_empty() {
                _ if editor.is_typing() => TYPING,
                _ if !state.options.editable => VIEWING,
                true => ON_THE_PAGE,
                false => ON_A_SELECTION,
            };
            let middle = || {
                history
                    .scene()
                    .bounds(state.selection())
                    .map(|bounds| bounds.center())
                    .filter(|&middle| visible.contains(middle))
            };
            (sections, state.view.to_widget(at.or_else(middle).unwrap_or(visible.center())))
        });
        let model = gio::Menu::new();
        for items in sections {
            let section = gio::Menu::new();
            items.iter().for_each(|(label, action)| section.append(Some(label), Some(action)));
            model.append_section(None, &section);
        }
        self.extra_menu().inspect(|extra| model.append_section(None, extra));

        let menu = gtk4::PopoverMenu::builder().has_arrow(false).halign(gtk4::Align::Start).build();
        menu.set_parent(self);
        menu.set_menu_model(Some(&model));
        menu.set_pointing_to(Some(&gdk::Rectangle::new(at.x as i32, at.y as i32, 1, 1)));
        self.imp().menu.replace(Some(menu.clone())).inspect(|old| old.unparent());
        menu.popup();
    }
}
