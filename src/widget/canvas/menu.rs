//! The context menu, and the emoji chooser.

use super::Canvas;
use crate::Tool;
use crate::editor::Editor;
use crate::editor::commands::Command;
use crate::editor::input::{Input, Modifiers};
use crate::translation::{msgid, translate};
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use gtk4::{gdk, gio};
use kurbo::Point;

type Section = &'static [(&'static str, &'static str)];

const TYPING: &[Section] = &[
    &[(msgid("Cu_t"), "clipboard.cut"), (msgid("_Copy"), "clipboard.copy"), (msgid("_Paste"), "clipboard.paste")],
    &[(msgid("Select _All"), "selection.select-all"), (msgid("Insert _Emoji"), "typing.insert-emoji")],
];
const VIEWING: &[Section] = &[
    &[(msgid("_Copy"), "clipboard.copy"), (msgid("Select _All"), "selection.select-all")],
    &[(msgid("Zoom to _Page"), "view.fit-page"), (msgid("Actual _Size"), "view.actual-size")],
];
const ON_THE_PAGE: &[Section] = &[
    &[(msgid("_Undo"), "history.undo"), (msgid("_Redo"), "history.redo")],
    &[
        (msgid("_Copy Page"), "clipboard.copy"),
        (msgid("_Paste"), "clipboard.paste-at-pointer"),
        (msgid("Select _All"), "selection.select-all"),
    ],
    &[(msgid("Zoom to Pa_ge"), "view.fit-page"), (msgid("Actual _Size"), "view.actual-size")],
];
const ON_A_NODE: &[Section] =
    &[&[(msgid("_Smooth Node"), "path.smooth-node"), (msgid("_Corner Node"), "path.corner-node")]];
const ON_A_SELECTION: &[Section] = &[
    &[
        (msgid("Cu_t"), "clipboard.cut"),
        (msgid("_Copy"), "clipboard.copy"),
        (msgid("_Paste"), "clipboard.paste-at-pointer"),
    ],
    &[(msgid("D_uplicate"), "selection.duplicate"), (msgid("_Delete"), "selection.delete")],
    &[(msgid("Bring to _Front"), "arrange.to-front"), (msgid("Send to _Back"), "arrange.to-back")],
    &[(msgid("_Group"), "arrange.group"), (msgid("U_ngroup"), "arrange.ungroup")],
    &[(msgid("Select Ben_eath"), "selection.select-beneath")],
];

impl Canvas {
    /// Opens the menu at a point of the scene, or else over the selection.
    pub(super) fn show_menu(&self, at: Option<Point>) {
        if !self.is_mapped() {
            return;
        }
        let (middle, selected, keys) = self.inspect(|editor, history| {
            let (state, visible) = (&editor.state, editor.state.view.visible());
            let middle = history.scene().bounds(state.selection()).map(|bounds| bounds.center());
            let middle = middle.filter(|&middle| visible.contains(middle)).unwrap_or(visible.center());
            (middle, state.selection().first().copied(), state.modifiers)
        });
        let event = at.map_or_else(|| self.event_for(selected, middle, keys), |at| self.event_at(at, keys));
        // The text that is being typed keeps its own.
        let is_typing = self.editor().is_typing();
        let hosts =
            || self.emit_by_name::<Option<gio::MenuModel>>("menu-requested", &[&event]).or_else(|| self.menu_model());
        let model = if is_typing { None } else { hosts() }.unwrap_or_else(|| self.own_menu());
        if model.n_items() == 0 || !self.is_mapped() {
            return;
        }

        let menu = gtk4::PopoverMenu::builder().has_arrow(false).halign(gtk4::Align::Start).build();
        menu.set_parent(self);
        menu.set_menu_model(Some(&model));
        self.pop_up(menu.upcast_ref(), event.point());
    }

    pub(super) fn can_choose_emoji(&self) -> bool {
        // GTK's chooser ends the program if its settings are not installed.
        let has_settings = || {
            let source = gio::SettingsSchemaSource::default();
            source.and_then(|source| source.lookup("org.gtk.gtk4.Settings.EmojiChooser", true)).is_some()
        };
        self.editor().is_typing() && self.rich_text() && has_settings()
    }

    pub(super) fn choose_emoji(&self) {
        let Some([_, foot]) = self.inspect(Editor::caret).filter(|_| self.is_mapped()) else { return };
        let chooser = gtk4::EmojiChooser::new();
        chooser.set_parent(self);
        chooser.connect_emoji_picked(glib::clone!(
            #[weak(rename_to = canvas)]
            self,
            move |_, emoji| _ = canvas.send(Input::Commit(emoji.into()), Modifiers::default())
        ));
        self.pop_up(chooser.upcast_ref(), foot);
    }

    /// Shows a popover of the canvas's at a point of the scene, in place of any other.
    fn pop_up(&self, menu: &gtk4::Popover, at: Point) {
        let at = self.to_widget(at);
        menu.set_pointing_to(Some(&gdk::Rectangle::new(at.x as i32, at.y as i32, 1, 1)));
        self.imp().menu.replace(Some(menu.clone())).inspect(|old| old.unparent());
        menu.connect_closed(|menu| {
            // The chosen item's action runs after this, and finds its group through the menu's parent.
            let menu = menu.clone();
            glib::source::idle_add_local_full(glib::Priority::HIGH, move || {
                if let Some(canvas) = menu.parent().and_downcast::<Canvas>() {
                    canvas.remove_closed_menu();
                }
                glib::ControlFlow::Break
            });
        });
        menu.popup();
    }

    /// GTK makes up a motion on a menu that was only hidden, and would send the next press there.
    fn remove_closed_menu(&self) {
        let Some(menu) = self.imp().menu.borrow_mut().take_if(|menu| !menu.is_visible()) else { return };
        if self.root().and_then(|root| root.focus()).is_some_and(|focus| focus == menu || focus.is_ancestor(&menu)) {
            self.grab_focus();
        }
        menu.unparent();
    }

    pub(super) fn is_menu_open(&self) -> bool {
        self.imp().menu.borrow().as_ref().is_some_and(|menu| menu.is_visible())
    }

    fn own_menu(&self) -> gio::MenuModel {
        let sections = self.inspect(|editor, history| match !editor.has_selection() {
            _ if editor.is_typing() => TYPING,
            _ if editor.state.tool() == Tool::None => &[],
            _ if !editor.state.options.editable => VIEWING,
            _ if editor.state.options.smooth_nodes && editor.is_enabled(Command::SmoothNode(true), history) => {
                ON_A_NODE
            }
            true => ON_THE_PAGE,
            false => ON_A_SELECTION,
        });
        let model = gio::Menu::new();
        for items in sections {
            let section = gio::Menu::new();
            let is_offered = |action: &str| {
                !self.imp().actions.is_turned_off(action)
                    && (action != "typing.insert-emoji" || self.can_choose_emoji())
                    && (action != "selection.select-beneath" || self.is_action_enabled(action))
            };
            for (label, action) in items.iter().filter(|(_, action)| is_offered(action)) {
                section.append(Some(&translate(label)), Some(action));
            }
            if section.n_items() > 0 {
                model.append_section(None, &section);
            }
        }
        self.extra_menu().inspect(|extra| model.append_section(None, extra));
        model.upcast()
    }
}
