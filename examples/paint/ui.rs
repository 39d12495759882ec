//! The layouts under `data/ui`, which are compiled in.

use easel::gtk::{self, glib, prelude::*};

/// The objects of one UI file.
#[derive(Clone)]
pub struct Ui(gtk::Builder);

impl Ui {
    pub fn new(xml: &str) -> Self {
        Self(gtk::Builder::from_string(xml))
    }

    /// The files are part of the program, so a wrong id is a bug in it.
    pub fn get<T: IsA<glib::Object>>(&self, id: &str) -> T {
        self.0.object(id).unwrap_or_else(|| panic!("the UI file has no {} called {id}", T::static_type()))
    }

    pub fn widget(&self, id: &str) -> gtk::Widget {
        self.get(id)
    }

    pub fn label(&self, id: &str) -> gtk::Label {
        self.get(id)
    }

    pub fn spin(&self, id: &str) -> gtk::SpinButton {
        self.get(id)
    }

    pub fn choice(&self, id: &str) -> gtk::DropDown {
        self.get(id)
    }

    pub fn check(&self, id: &str) -> gtk::CheckButton {
        self.get(id)
    }
}

/// Registers what the UI files name, and loads the style sheet.
pub fn prepare() {
    crate::icon::Icon::ensure_type();
    crate::swatch::Swatch::ensure_type();
    crate::wheel::Wheel::ensure_type();
    let provider = gtk::CssProvider::new();
    #[allow(deprecated)] // Its successor came with GTK 4.12.
    provider.load_from_data(include_str!("../../data/ui/style.css"));
    if let Some(display) = gtk::gdk::Display::default() {
        gtk::style_context_add_provider_for_display(&display, &provider, gtk::STYLE_PROVIDER_PRIORITY_APPLICATION);
    }
}

/// A flat button that shows one of our icons.
pub fn icon_button(icon: &str, tooltip: &str) -> gtk::Button {
    let child = crate::icon::Icon::new(icon);
    gtk::Button::builder().child(&child).tooltip_text(tooltip).has_frame(false).focus_on_click(false).build()
}

/// A number with at most one decimal.
pub fn figure(value: f64) -> f64 {
    (value * 10.0).round() / 10.0 + 0.0
}
