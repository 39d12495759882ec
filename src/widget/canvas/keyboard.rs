//! Keys and shortcuts.

use super::{Canvas, imp, layout};
use crate::editor::input::{Input, Key, Modifiers};
use glib::clone;
use gtk4::gdk::{self, ModifierType};
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;

/// These work only while the canvas has the focus, so they take nothing from a host's text fields.
const SHORTCUTS: &[(&str, &str)] = &[
    ("<Control>z", "history.undo"),
    ("<Control><Shift>z|<Control>y", "history.redo"),
    ("<Control>r", "history.repeat"),
    ("<Control>x", "clipboard.cut"),
    ("<Control>c", "clipboard.copy"),
    ("<Control>v", "clipboard.paste"),
    ("<Control><Shift>v", "clipboard.paste-at-pointer"),
    ("<Control>a", "selection.select-all"),
    ("<Control><Shift>a", "selection.select-none"),
    ("<Control>d", "selection.duplicate"),
    ("<Control>g", "arrange.group"),
    ("<Control><Shift>g", "arrange.ungroup"),
    ("Page_Up|KP_Page_Up", "arrange.raise"),
    ("Page_Down|KP_Page_Down", "arrange.lower"),
    ("Home|KP_Home", "arrange.to-front"),
    ("End|KP_End", "arrange.to-back"),
    ("<Control>plus|<Control>equal|<Control>KP_Add", "view.zoom-in"),
    ("<Control>minus|<Control>KP_Subtract", "view.zoom-out"),
    ("<Control>0|<Control>KP_0|<Control>KP_Insert", "view.actual-size"),
    ("<Control>1|<Control>KP_1|<Control>KP_End", "view.fit-page"),
    ("<Control>2|<Control>KP_2|<Control>KP_Down", "view.fit-selection"),
    ("<Control>period|<Control>semicolon", "typing.insert-emoji"),
    ("Menu|<Shift>F10", "menu.popup"),
];

pub(super) fn bind_shortcuts(class: &mut <imp::Canvas as ObjectSubclass>::Class) {
    for (keys, action) in SHORTCUTS {
        // Alternatives are bound one by one, so that menus can show the first beside their item.
        for trigger in keys.rsplit('|').map(gtk4::ShortcutTrigger::parse_string) {
            class.add_shortcut(&gtk4::Shortcut::new(trigger, Some(gtk4::NamedAction::new(action))));
        }
    }
}

pub(super) fn modifiers(state: ModifierType) -> Modifiers {
    Modifiers {
        shift: state.contains(ModifierType::SHIFT_MASK),
        control: state.contains(ModifierType::CONTROL_MASK),
        alt: state.contains(ModifierType::ALT_MASK),
    }
}

fn key_of(key: gdk::Key) -> Option<Key> {
    use gdk::Key as Gdk;
    Some(match key {
        Gdk::Escape => Key::Escape,
        Gdk::Return | Gdk::KP_Enter | Gdk::ISO_Enter => Key::Enter,
        Gdk::BackSpace => Key::Backspace,
        Gdk::Delete | Gdk::KP_Delete => Key::Delete,
        Gdk::Tab | Gdk::ISO_Left_Tab | Gdk::KP_Tab => Key::Tab,
        Gdk::Left | Gdk::KP_Left => Key::Left,
        Gdk::Right | Gdk::KP_Right => Key::Right,
        Gdk::Up | Gdk::KP_Up => Key::Up,
        Gdk::Down | Gdk::KP_Down => Key::Down,
        Gdk::Home | Gdk::KP_Home => Key::Home,
        Gdk::End | Gdk::KP_End => Key::End,
        _ => Key::Char(key.to_lower().to_unicode().filter(|c| !c.is_control())?),
    })
}

impl Canvas {
    pub(super) fn install_keyboard(&self) {
        let keys = gtk4::EventControllerKey::builder().name("easel-keys").build();
        keys.connect_key_pressed(clone!(
            #[weak(rename_to = canvas)]
            self,
            #[upgrade_or]
            glib::Propagation::Proceed,
            move |keys, key, _, state| canvas.key(keys, key, true, state).into()
        ));
        keys.connect_key_released(clone!(
            #[weak(rename_to = canvas)]
            self,
            move |keys, key, _, state| _ = canvas.key(keys, key, false, state)
        ));
        self.imp().input_method.install(self, &keys);
        self.add_controller(keys);

        let focus = gtk4::EventControllerFocus::new();
        focus.connect_enter(clone!(
            #[weak(rename_to = canvas)]
            self,
            move |_| canvas.imp().input_method.set_focus(true)
        ));
        focus.connect_leave(clone!(
            #[weak(rename_to = canvas)]
            self,
            move |_| {
                canvas.imp().input_method.set_focus(false);
                canvas.lose_input();
            }
        ));
        // Going to an embedded widget is no leaving to GTK.
        focus.connect_is_focus_notify(clone!(
            #[weak(rename_to = canvas)]
            self,
            move |focus| {
                if focus.contains_focus() && !focus.is_focus() && !canvas.is_menu_open() && canvas.editor().is_typing()
                {
                    canvas.finish_editing();
                }
            }
        ));
        self.add_controller(focus);
    }

    fn key(&self, keys: &gtk4::EventControllerKey, key: gdk::Key, is_down: bool, mut state: ModifierType) -> bool {
        // An event's state is from before its own key.
        let own = match key {
            gdk::Key::Shift_L | gdk::Key::Shift_R => ModifierType::SHIFT_MASK,
            gdk::Key::Control_L | gdk::Key::Control_R => ModifierType::CONTROL_MASK,
            gdk::Key::Alt_L | gdk::Key::Alt_R | gdk::Key::Meta_L | gdk::Key::Meta_R => ModifierType::ALT_MASK,
            _ if is_down && self.focus_child().is_some() => return false, // A menu or a child has the keys.
            _ => return self.plain_key(keys, key, is_down, state),
        };
        state.set(own, is_down);
        self.send(Input::Modifiers, modifiers(state));
        false
    }

    /// A key that is no modifier.
    fn plain_key(&self, keys: &gtk4::EventControllerKey, key: gdk::Key, is_down: bool, state: ModifierType) -> bool {
        let event = keys.current_event().and_then(|event| event.downcast::<gdk::KeyEvent>().ok());
        let key = key_of(key);
        let stand_in = event
            .filter(|_| matches!(key, None | Some(Key::Char(_))))
            .and_then(|event| layout::stand_in_letter(&event));
        let Some(key) = stand_in.map(Key::Char).or(key) else { return false };
        let is_handled = self.send(if is_down { Input::KeyDown(key) } else { Input::KeyUp(key) }, modifiers(state));
        is_handled || (is_down && stand_in.is_some_and(|letter| layout::run_shortcut(self.upcast_ref(), letter, state)))
    }
}
