//! The desktop's input method, while text is typed.

use super::Canvas;
use crate::editor::Surrounding;
use crate::editor::input::{Input, Modifiers};
use glib::clone;
use gtk4::gdk;
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use kurbo::Rect;
use std::cell::{Cell, RefCell};

/// The text being typed, and its caret in the widget.
#[derive(PartialEq)]
struct Field {
    surrounding: Surrounding,
    caret: Rect,
}

#[derive(Default)]
pub(super) struct InputMethod {
    context: gtk4::IMMulticontext,
    keys: glib::WeakRef<gtk4::EventControllerKey>,
    /// As it last was, or `None` while nothing is typed.
    field: RefCell<Option<Field>>,
    /// Whether the change under way is the input method's own.
    is_editing: Cell<bool>,
}

impl InputMethod {
    pub fn install(&self, canvas: &Canvas, keys: &gtk4::EventControllerKey) {
        self.keys.set(Some(keys));
        self.context.connect_commit(clone!(
            #[weak]
            canvas,
            move |_, text| _ = canvas.apply_from_input_method(Input::Commit(text.into()))
        ));
        self.context.connect_preedit_changed(clone!(
            #[weak]
            canvas,
            move |context| {
                let (text, _, caret) = context.preedit_string();
                let caret = text.char_indices().nth(caret as usize).map_or(text.len(), |(at, _)| at);
                canvas.apply_from_input_method(Input::Preedit(text.into(), caret));
            }
        ));
        self.context.connect_delete_surrounding(clone!(
            #[weak]
            canvas,
            #[upgrade_or]
            false,
            move |_, offset, count| {
                let range = offset as isize..offset.saturating_add(count) as isize;
                canvas.apply_from_input_method(Input::DeleteSurrounding(range))
            }
        ));
        self.context.connect_retrieve_surrounding(clone!(
            #[weak]
            canvas,
            #[upgrade_or]
            false,
            move |context| {
                let Some(Surrounding { text, caret, anchor, .. }) = canvas.editor().surrounding() else { return false };
                context.set_surrounding_with_selection(&text.replace('\0', " "), caret as i32, anchor as i32);
                true
            }
        ));
    }

    pub fn set_client(&self, canvas: Option<&Canvas>) {
        self.context.set_client_widget(canvas);
        // This makes GTK join Wayland's text protocol now. Sway starts no input method for a window that
        // already had the focus when it joined.
        self.context.focus_out();
    }

    fn is_typing(&self) -> bool {
        self.field.borrow().is_some()
    }

    pub fn set_focus(&self, has_focus: bool) {
        if has_focus && self.is_typing() { self.context.focus_in() } else { self.context.focus_out() }
    }

    pub fn end_composing(&self, canvas: &Canvas) {
        if !self.is_typing() {
            return;
        }
        self.context.reset();
        // Wayland's protocol has no reset, and the input method would go on composing at the next caret.
        // Only taking the focus stops it. That drops what was composed, so it is kept first.
        let (composed, ..) = self.context.preedit_string();
        if !composed.is_empty() && self.is_wayland() {
            canvas.apply_from_input_method(Input::Commit(composed.into()));
            self.context.focus_out();
            self.set_focus(canvas.is_focus());
        }
    }

    fn is_wayland(&self) -> bool {
        self.context.context_id() == "wayland"
    }

    /// Gives the input method the keys while text is typed, and tells it what has changed.
    pub fn follow(&self, canvas: &Canvas) {
        let field = canvas.field();
        if field == *self.field.borrow() {
            return;
        }
        let caret = field.as_ref().map(|field| field.caret);
        let old = self.field.replace(field);
        if let Some(caret) = caret {
            let [x, y, width, height] = [caret.x0, caret.y0, caret.width(), caret.height()].map(|at| at as i32);
            self.context.set_cursor_location(&gdk::Rectangle::new(x, y, width, height));
        }
        if old.is_some() != caret.is_some() {
            if let Some(keys) = self.keys.upgrade() {
                keys.set_im_context(caret.map(|_| &self.context));
            }
            self.set_focus(canvas.is_focus());
            self.context.reset();
        } else if old.is_some_and(|old| self.needs_reset(&old)) {
            self.context.reset();
        }
    }

    /// A reset is how an input method hears of a change that it did not make. It also drops what is
    /// being composed.
    fn needs_reset(&self, old: &Field) -> bool {
        let field = self.field.borrow();
        let Some(Field { surrounding, .. }) = &*field else { return false };
        // Wayland's protocol passes on even the caret's place only then.
        let has_news = *surrounding != old.surrounding || self.is_wayland();
        has_news && !self.is_editing.get() && !surrounding.is_composing
    }
}

impl Canvas {
    fn field(&self) -> Option<Field> {
        self.inspect(|editor, history| {
            let view = &editor.state.view;
            // For a caret that is out of sight, candidates show at the nearest edge.
            let [top, bottom] = editor.caret(history)?.map(|end| {
                let end = view.to_widget(end);
                (end.x.clamp(0.0, view.size.width), end.y.clamp(0.0, view.size.height))
            });
            Some(Field { surrounding: editor.surrounding()?, caret: Rect::from_points(top, bottom).round() })
        })
    }

    fn apply_from_input_method(&self, input: Input) -> bool {
        let is_editing = &self.imp().input_method.is_editing;
        let before = is_editing.replace(true);
        let is_handled = self.send(input, Modifiers::default());
        is_editing.set(before);
        is_handled
    }
}
