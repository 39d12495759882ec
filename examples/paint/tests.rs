//! The window's wiring. What the app does is tested from outside, in `tests/gui`.

use crate::app::App;
use crate::ui::descendants;
use easel::gtk::{self, gio, glib, prelude::*};
use std::collections::BTreeSet;

fn actions_in(menu: &gio::MenuModel) -> Vec<String> {
    let of_item = |index: i32| match menu.item_link(index, "submenu").or(menu.item_link(index, "section")) {
        Some(inner) => actions_in(&inner),
        None => vec![menu.item_attribute_value(index, "action", None).and_then(|name| name.get()).unwrap_or_default()],
    };
    (0..menu.n_items()).flat_map(of_item).collect()
}

#[gtk::test]
fn every_menu_item_and_button_has_an_action_that_exists() {
    let app = gtk::Application::builder().flags(gio::ApplicationFlags::NON_UNIQUE).build();
    app.register(gio::Cancellable::NONE).unwrap();
    let shared = App::new(&app);
    let window = shared.active_window();
    let in_menus = actions_in(&app.menubar().unwrap());
    let buttons: Vec<gtk::Widget> = descendants(&window.widget.child().unwrap());
    let on_buttons = buttons
        .iter()
        .filter_map(|widget| widget.dynamic_cast_ref::<gtk::Actionable>()?.action_name().map(String::from));
    let names: BTreeSet<String> = in_menus
        .iter()
        .cloned()
        .chain(on_buttons)
        .chain(app.list_action_descriptions().into_iter().map(String::from))
        .collect();
    assert!(names.len() > 80);

    // The handlers hold the window weakly, so once it is dropped, activating only looks them up.
    let (widget, canvas) = (window.widget.clone(), window.canvas());
    let gone = std::rc::Rc::downgrade(&window);
    drop((window, shared.windows.take()));
    while gone.upgrade().is_some() {
        glib::MainContext::default().iteration(true);
    }
    canvas.set_editable(false);
    for name in &names {
        let target =
            ["tool.choose", "win.open-recent", "win.open-sample"].contains(&name.as_str()).then(|| "".to_variant());
        assert!(WidgetExt::activate_action(&widget, name, target.as_ref()).is_ok(), "there is no action {name}");
    }
    assert!(WidgetExt::activate_action(&widget, "win.missing", None).is_err());

    // The menus reach everything, except moving between tabs.
    let unreached: Vec<_> = names.iter().filter(|name| !in_menus.contains(name)).collect();
    assert_eq!(unreached, ["win.next-tab", "win.previous-tab"]);

    let clicked = glib::subclass::SignalId::lookup("clicked", gtk::Button::static_type()).unwrap();
    for button in buttons.iter().filter(|widget| widget.type_() == gtk::Button::static_type()) {
        let is_wired = button.property::<Option<String>>("action-name").is_some()
            || glib::signal::signal_has_handler_pending(button, clicked, None, true);
        let is_part_of_gtk = button.parent().is_some_and(|parent| {
            // A gizmo holds the arrows that scroll the tabs.
            parent.type_().name() == "GtkGizmo"
                || parent.is::<gtk::SpinButton>()
                || parent.ancestor(gtk::DropDown::static_type()).is_some()
        }) || button.ancestor(gtk::Popover::static_type()).is_some();
        assert!(is_wired || is_part_of_gtk, "{:?} in {:?} does nothing", button.tooltip_text(), button.parent());
    }
}
