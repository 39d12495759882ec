//! The window that lists the keyboard shortcuts.

use crate::ui::Ui;
use easel::gtk::{self, gio, prelude::*};

fn text(menu: &gio::MenuModel, index: i32, attribute: &str) -> String {
    menu.item_attribute_value(index, attribute, None).and_then(|value| value.get()).unwrap_or_default()
}

pub fn show(parent: &gtk::ApplicationWindow) {
    let ui = Ui::new(include_str!("../../data/ui/shortcuts.ui"));
    let (window, list) = (ui.get::<gtk::Window>("window"), ui.get::<gio::MenuModel>("list"));
    let label = |text: String, class: &str| gtk::Label::builder().label(text).xalign(0.0).css_classes([class]).build();
    for (index, rows) in (0..list.n_items()).filter_map(|index| Some((index, list.item_link(index, "section")?))) {
        let grid = gtk::Grid::builder().column_spacing(12).row_spacing(3).build();
        grid.attach(&label(text(&list, index, "label"), "heading"), 0, 0, 2, 1);
        for row in 0..rows.n_items() {
            let keys = text(&rows, row, "keys");
            let names = keys
                .split(' ')
                .filter_map(gtk::accelerator_parse)
                .map(|(key, held)| gtk::accelerator_get_label(key, held));
            grid.attach(&label(text(&rows, row, "label"), "action"), 0, row + 1, 1, 1);
            grid.attach(&label(names.collect::<Vec<_>>().join(", "), "dim-label"), 1, row + 1, 1, 1);
        }
        ui.get::<gtk::FlowBox>("groups").append(&gtk::FlowBoxChild::builder().child(&grid).focusable(false).build());
    }
    let escape = gtk::ShortcutController::new();
    escape.add_shortcut(gtk::Shortcut::new(
        gtk::ShortcutTrigger::parse_string("Escape"),
        Some(gtk::NamedAction::new("window.close")),
    ));
    window.add_controller(escape);
    window.set_transient_for(Some(parent));
    window.set_modal(true);
    window.present();
}
