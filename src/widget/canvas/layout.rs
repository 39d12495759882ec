//! The canvas's letters under keyboard layouts that have other ones, such as Russian or Greek.

use gtk4::gdk::{self, ModifierType};
use gtk4::prelude::*;

/// The rows of letters on a QWERTY keyboard, each with the code of its first key. X11 and Wayland
/// both number keys as Linux does, plus 8.
const QWERTY: [(u32, &str); 3] = [(24, "qwertyuiop"), (38, "asdfghjkl"), (52, "zxcvbnm")];

fn latin(key: gdk::Key) -> Option<char> {
    key.to_lower().to_unicode().filter(char::is_ascii_lowercase)
}

/// The Latin letter that a key stands for, although the active layout has something else on it. It
/// comes from the user's other layouts, as for GTK's shortcuts, or else from the key's place.
pub(super) fn stand_in_letter(event: &gdk::KeyEvent) -> Option<char> {
    if latin(event.keyval()).is_some() {
        return None;
    }
    let (display, code, layout) = (event.display()?, event.keycode(), event.layout() as i32);
    let keys = display.map_keycode(code).unwrap_or_default();
    let in_other_layout = keys.iter().filter(|(place, _)| place.level() == 0).find_map(|(_, key)| latin(*key));
    let by_place = || QWERTY.iter().find_map(|(first, row)| row.chars().nth(code.checked_sub(*first)? as usize));
    let letter = in_other_layout.or_else(by_place)?;

    // A layout that has the letter on another key, as Dvorak does, means this key for something else.
    let places = display.map_keyval(gdk::Key::from_name(letter.to_string())?).unwrap_or_default();
    let is_elsewhere =
        places.iter().any(|place| place.group() == layout && place.level() == 0 && place.keycode() != code);
    (!is_elsewhere).then_some(letter)
}

/// Runs the shortcut that `letter` would, of `widget` or of anything around it. GTK does not find
/// it for a user who has no Latin layout at all, nor for anyone if its only modifier is Shift.
pub(super) fn run_shortcut(widget: &gtk4::Widget, letter: char, held: ModifierType) -> bool {
    let held = held & gtk4::accelerator_get_default_mod_mask();
    for owner in std::iter::successors(Some(widget.clone()), gtk4::Widget::parent) {
        let controllers = owner.observe_controllers().snapshot();
        let lists = controllers.iter().filter_map(|controller| controller.downcast_ref::<gtk4::ShortcutController>());
        for shortcut in lists.flat_map(|list| list.snapshot()).filter_map(|item| item.downcast::<gtk4::Shortcut>().ok())
        {
            if shortcut.trigger().is_some_and(|trigger| is_trigger_for(&trigger, letter, held))
                && let Some(action) = shortcut.action()
                && action.activate(gtk4::ShortcutActionFlags::EXCLUSIVE, &owner, shortcut.arguments().as_ref())
            {
                return true;
            }
        }
    }
    false
}

fn is_trigger_for(trigger: &gtk4::ShortcutTrigger, letter: char, held: ModifierType) -> bool {
    if let Some(either) = trigger.downcast_ref::<gtk4::AlternativeTrigger>() {
        return is_trigger_for(&either.first(), letter, held) || is_trigger_for(&either.second(), letter, held);
    }
    let key = trigger.downcast_ref::<gtk4::KeyvalTrigger>();
    key.is_some_and(|key| latin(key.keyval()) == Some(letter) && key.modifiers() == held)
}
