//! The layouts under `data/ui`, which are compiled in.

use easel::gtk::{self, glib, prelude::*};

/// The objects of one UI file.
#[derive(Clone)]
pub struct Ui(gtk::Builder);

impl Ui {
    pub fn new(xml: &str) -> Self {
        Self::of_parts(&[xml])
    }

    /// Each file may name the objects of those before it.
    pub fn of_parts(parts: &[&str]) -> Self {
        let builder = gtk::Builder::new();
        builder.set_translation_domain(Some(crate::translation::DOMAIN.name()));
        for xml in parts {
            builder.add_from_string(xml).expect("a built-in UI file is valid");
        }
        builder.objects().iter().filter_map(|object| object.downcast_ref()).for_each(crate::number::guard);
        Self(builder)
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

    pub fn toggle(&self, id: &str) -> gtk::ToggleButton {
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

/// `widget` and everything within it.
pub fn descendants(widget: &gtk::Widget) -> Vec<gtk::Widget> {
    let children = std::iter::successors(widget.first_child(), gtk::Widget::next_sibling);
    [widget.clone()].into_iter().chain(children.flat_map(|child| descendants(&child))).collect()
}

/// When a submenu closes, GTK 4.8 takes the pointer's place in it for a place in the window. Near
/// its top that is the menu bar, and another menu opens. So the bar ignores the pointer meanwhile.
pub fn guard_menu_bar(window: &gtk::Widget) {
    let Some(bar) = descendants(window).into_iter().find(|widget| widget.is::<gtk::PopoverMenuBar>()) else { return };
    fn is_submenu(widget: &gtk::Widget) -> bool {
        widget.is::<gtk::PopoverMenu>()
            && widget.parent().and_then(|parent| parent.ancestor(gtk::PopoverMenu::static_type())).is_some()
    }
    for submenu in descendants(&bar).into_iter().filter(is_submenu) {
        submenu.connect_map(glib::clone!(
            #[weak]
            bar,
            move |_| bar.set_can_target(false)
        ));
        submenu.connect_unmap(glib::clone!(
            #[weak]
            bar,
            move |_| {
                let is_open = |widget: &gtk::Widget| is_submenu(widget) && widget.is_mapped();
                glib::idle_add_local_once(move || bar.set_can_target(!descendants(&bar).iter().any(is_open)));
            }
        ));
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
