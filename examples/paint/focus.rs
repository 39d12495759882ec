//! The keyboard belongs to the drawing, unless the user has clicked in a text field or tabbed away.

use crate::window::Window;
use easel::StyleChange;
use easel::gtk::{self, gdk, glib, prelude::*};
use glib::clone;
use std::rc::Rc;

/// How the user last moved about the window.
#[derive(Clone, Default)]
pub enum LastInput {
    #[default]
    Keyboard,
    /// With the text field that was clicked, if it was one.
    Pointer(Option<gtk::Widget>),
}

/// The part of a field that takes text, if `widget` is in one and is none of its buttons.
fn text_field(widget: &gtk::Widget) -> Option<gtk::Widget> {
    let mut around = std::iter::successors(Some(widget.clone()), gtk::Widget::parent);
    let control = around
        .find(|widget| widget.is::<gtk::Button>() || widget.is::<gtk::Editable>() || widget.is::<gtk::TextView>())?;
    match control.dynamic_cast_ref::<gtk::Editable>().and_then(|field| field.delegate()) {
        Some(text) => text.dynamic_cast().ok(),
        None => Some(control).filter(|control| !control.is::<gtk::Button>()),
    }
}

impl Window {
    pub fn set_up_focus(self: &Rc<Self>) {
        let events = gtk::EventControllerLegacy::builder().propagation_phase(gtk::PropagationPhase::Capture).build();
        events.connect_event(clone!(
            #[weak(rename_to = this)]
            self,
            #[upgrade_or]
            glib::Propagation::Proceed,
            move |_, event| {
                this.note_input(event);
                glib::Propagation::Proceed
            }
        ));
        self.widget.add_controller(events);
        // A control may take the focus on the press, on the release, or when its list closes.
        self.widget.connect_focus_widget_notify(clone!(
            #[weak(rename_to = this)]
            self,
            move |_| this.spawn(|this| async move { this.return_focus() })
        ));

        let keys = gtk::EventControllerKey::new();
        keys.connect_key_pressed(clone!(
            #[weak(rename_to = this)]
            self,
            #[upgrade_or]
            glib::Propagation::Proceed,
            move |keys, key, _, _| this.pass_on_key(keys, key).into()
        ));
        self.widget.add_controller(keys);

        // A shortcut, so that GTK finds it under any layout. Text that is being typed gets it first.
        let swap = gtk::CallbackAction::new(clone!(
            #[weak(rename_to = this)]
            self,
            #[upgrade_or]
            glib::Propagation::Proceed,
            move |_, _| {
                this.restyle(StyleChange::SwapColors);
                glib::Propagation::Stop
            }
        ));
        let shortcuts = gtk::ShortcutController::new();
        shortcuts.add_shortcut(gtk::Shortcut::new(gtk::ShortcutTrigger::parse_string("<Shift>x"), Some(swap)));
        self.widget.add_controller(shortcuts);
    }

    fn focus(&self) -> Option<gtk::Widget> {
        GtkWindowExt::focus(&self.widget)
    }

    fn is_in_popover(&self) -> bool {
        self.focus()
            .and_then(|focus| focus.ancestor(gtk::Popover::static_type()))
            .is_some_and(|popover| popover.is_visible())
    }

    fn note_input(&self, event: &gdk::Event) {
        if self.is_in_popover() || event.surface() != self.widget.surface() {
            return;
        }
        match event.event_type() {
            gdk::EventType::KeyPress => {
                // The key may have come before the focus could be handed back.
                self.return_focus();
                self.last_input.replace(LastInput::Keyboard);
            }
            gdk::EventType::ButtonPress | gdk::EventType::TouchBegin => {
                let (left, top) = self.widget.surface_transform();
                let target =
                    event.position().and_then(|(x, y)| self.widget.pick(x - left, y - top, gtk::PickFlags::DEFAULT));
                self.last_input.replace(LastInput::Pointer(target.as_ref().and_then(text_field)));
                // At once, so that a number that was typed is applied before the click acts.
                self.return_focus();
            }
            // The wheel turns a number field, which then takes the focus.
            gdk::EventType::Scroll if self.canvas().is_focus() => {
                drop(self.last_input.replace(LastInput::Pointer(None)))
            }
            _ => {}
        }
    }

    fn return_focus(&self) {
        let LastInput::Pointer(clicked) = self.last_input.borrow().clone() else { return };
        if clicked.is_none() && !self.is_in_popover() && !self.canvas().is_focus() {
            self.canvas().grab_focus();
        }
    }

    /// Gives the focus to a field that the user has asked to type in, by whatever means.
    pub fn start_typing_in(&self, field: &gtk::Widget) {
        self.last_input.replace(LastInput::Pointer(Some(field.clone())));
        field.grab_focus();
    }

    /// Keys that a control reached by Tab has no use for still go to the drawing.
    fn pass_on_key(&self, keys: &gtk::EventControllerKey, key: gdk::Key) -> bool {
        let canvas = self.canvas();
        if self.is_in_popover() || keys.current_event().and_then(|event| event.surface()) != self.widget.surface() {
            return false;
        }
        let is_printable = key.to_unicode().is_some_and(|character| !character.is_control() && character != ' ');
        match key {
            gdk::Key::Escape => canvas.grab_focus(),
            gdk::Key::Delete | gdk::Key::KP_Delete => !canvas.is_focus() && keys.forward(&canvas),
            _ => is_printable && !canvas.is_focus() && keys.forward(&canvas),
        }
    }
}
