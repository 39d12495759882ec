//! The window's own actions and their keys. The canvas brings the rest.

use crate::dialogs;
use crate::outline_rows::Row;
use crate::translation::tr;
use crate::window::Window;
use easel::gtk::{self, gio, glib, prelude::*};
use easel::{Mode, Tool};
use glib::clone;
use std::rc::Rc;

pub type Command = fn(&Rc<Window>);

const COMMANDS: &[(&str, Command)] = &[
    ("new", |window| window.spawn(Window::new_drawing)),
    ("open", |window| window.spawn(Window::choose_and_open)),
    ("save", |window| window.spawn(Window::save_what_is_in_hand)),
    ("save-as", |window| window.spawn(|window| async move { _ = window.save_as(&window.tab()).await })),
    ("import", |window| window.spawn(Window::choose_and_import)),
    ("export", |window| window.spawn(Window::export)),
    ("page", |window| window.spawn(Window::edit_page)),
    ("resize", |window| window.spawn(Window::resize_drawing)),
    ("print", |window| window.print()),
    ("close-tab", |window| window.spawn(|this| this.close_tab(window.tab()))),
    ("next-tab", |window| window.notebook().next_page()),
    ("previous-tab", |window| window.notebook().prev_page()),
    ("new-window", Window::open_new_window),
    ("new-view", Window::open_new_view),
    ("move-tab-out", |window| window.move_out(&window.tab())),
    ("close-window", |window| window.widget.close()),
    ("quit", |window| window.spawn(Window::quit)),
    ("grid-spacing", |window| window.spawn(Window::edit_grid_spacing)),
    ("rename", |window| window.spawn(Window::rename_selected)),
    ("rename-layer", |window| window.spawn(|this| this.rename(Row::Layer(window.canvas().layer())))),
    ("shortcuts", |window| crate::shortcuts::show(&window.widget)),
    ("about", |window| dialogs::about(&window.widget)),
];

/// Application accelerators come before the focused widget, so none of these is a bare letter or
/// a key that text fields need.
const KEYS: &[(&str, &[&str])] = &[
    ("win.new", &["<Control>n"]),
    ("win.new-window", &["<Control><Shift>n"]),
    ("win.close-window", &["<Control><Shift>w"]),
    ("selection.select-beneath", &["<Control>u"]),
    ("win.open", &["<Control>o"]),
    ("win.save", &["<Control>s"]),
    ("win.save-as", &["<Control><Shift>s"]),
    ("win.import", &["<Control>i"]),
    ("win.export", &["<Control>e"]),
    ("win.print", &["<Control>p"]),
    ("win.close-tab", &["<Control>w"]),
    ("win.next-tab", &["<Control>Page_Down"]),
    ("win.previous-tab", &["<Control>Page_Up"]),
    ("win.quit", &["<Control>q"]),
    ("win.rename", &["F2"]),
    ("clipboard.copy-page", &["<Control><Shift>c"]),
    ("font.bold", &["<Control>b"]),
    ("win.pixel-mode", &["F7"]),
    ("win.console", &["F8"]),
    ("win.sidebar", &["F9"]),
    ("win.shortcuts", &["<Control>question", "F1"]),
    ("colour.choose", &["<Control>k"]),
    ("script.step", &["F6"]),
    ("script.back", &["<Shift>F6"]),
    ("script.finish", &["F5"]),
    ("script.reload", &["<Control>F5"]),
    ("win.watch", &["F4"]),
    ("watch.step", &["F3"]),
    ("watch.back", &["<Shift>F3"]),
    ("watch.play", &["<Control>F3"]),
];

impl Window {
    pub fn set_up_commands(self: &Rc<Self>, app: &gtk::Application) {
        self.add_commands(self.widget.upcast_ref(), COMMANDS);
        KEYS.iter().for_each(|(action, keys)| app.set_accels_for_action(action, keys));

        self.add_remembered_switch("sidebar", true, |window, _| window.show_panes());
        self.add_switch("watch", false, |window, on| window.set_watching(on));
        self.add_remembered_switch("frame-time", false, |window, on| {
            window.ui.widget("frame_time").set_visible(on);
            window.canvas().queue_draw();
        });
        let is_dark =
            gtk::Settings::default().is_some_and(|settings| settings.property("gtk-application-prefer-dark-theme"));
        self.add_remembered_switch("dark", is_dark, |_, on| {
            drop(
                gtk::Settings::default()
                    .inspect(|settings| settings.set_property("gtk-application-prefer-dark-theme", on)),
            )
        });
        self.add_switch("console", false, |window, on| {
            window.ui.widget("console").set_visible(on);
            if on {
                window.start_typing_in(&window.ui.widget("script_entry"));
            } else {
                window.canvas().grab_focus();
            }
        });
        self.add_switch("pixel-mode", false, |window, on| {
            let (mode, label) = if on { (Mode::Pixel, tr!("Pixel Mode")) } else { (Mode::Smooth, tr!("Smooth Mode")) };
            window.tab().finish_drawing();
            window.check(
                &tr!("The mode could not be changed"),
                window.tab().document().edit(&label, |scene| scene.set_page(scene.page().with_mode(mode))),
            );
        });
    }

    pub fn add_commands(self: &Rc<Self>, group: &gio::ActionMap, commands: &[(&str, Command)]) {
        for &(name, command) in commands {
            let action = gio::SimpleAction::new(name, None);
            action.connect_activate(clone!(
                #[weak(rename_to = this)]
                self,
                move |_, _| command(&this)
            ));
            group.add_action(&action);
        }
    }

    pub fn add_group(self: &Rc<Self>, prefix: &str, commands: &[(&str, Command)]) -> gio::SimpleActionGroup {
        let group = gio::SimpleActionGroup::new();
        self.add_commands(group.upcast_ref(), commands);
        self.widget.insert_action_group(prefix, Some(&group));
        group
    }

    fn add_switch(self: &Rc<Self>, name: &str, is_on: bool, apply: impl Fn(&Rc<Self>, bool) + 'static) {
        let action = gio::SimpleAction::new_stateful(name, None, &is_on.to_variant());
        action.connect_change_state(clone!(
            #[weak(rename_to = this)]
            self,
            move |action, state| {
                if let Some(on) = state.and_then(bool::from_variant) {
                    action.set_state(&on.to_variant());
                    apply(&this, on);
                }
            }
        ));
        self.widget.add_action(&action);
    }

    fn add_remembered_switch(self: &Rc<Self>, name: &'static str, default: bool, apply: fn(&Self, bool)) {
        let is_on = self.app.settings.get(name).unwrap_or(default);
        self.add_switch(name, is_on, move |window, on| {
            window.app.settings.set(name, on);
            apply(window, on);
        });
        apply(self, is_on);
    }

    /// The state of one of the window's switches.
    pub fn is_on(&self, switch: &str) -> bool {
        self.widget.action_state(switch).and_then(|state| state.get()).unwrap_or(false)
    }

    /// The algorithm's table takes the sidebar's place.
    pub fn show_panes(&self) {
        self.ui.widget("watch").set_visible(self.is_on("watch"));
        self.ui.widget("sidebar_pane").set_visible(self.is_on("sidebar") && !self.is_on("watch"));
    }

    pub fn sync_commands(&self) {
        // In a text, everybody expects Ctrl+I to mean italic.
        let is_typing = self.canvas().tool() == Tool::Text || self.canvas().is_action_enabled("typing.insert-emoji");
        let (has_key, has_none) = if is_typing { ("font.italic", "win.import") } else { ("win.import", "font.italic") };
        if let Some(app) =
            self.widget.application().filter(|app| self.widget.is_active() && app.accels_for_action(has_key).is_empty())
        {
            app.set_accels_for_action(has_none, &[]);
            app.set_accels_for_action(has_key, &["<Control>i"]);
        }
        let is_pixel = self.tab().document().scene().page().mode == Mode::Pixel;
        let is_dark = self.app.settings.get("dark").unwrap_or(self.is_on("dark"));
        for (switch, is_on) in [("pixel-mode", is_pixel), ("dark", is_dark)] {
            if let Some(action) = self.widget.lookup_action(switch).and_downcast::<gio::SimpleAction>() {
                action.set_state(&is_on.to_variant());
            }
        }
        enable(self.widget.upcast_ref(), "move-tab-out", self.notebook().n_pages() > 1);
    }

    async fn edit_grid_spacing(self: Rc<Self>) {
        let spacing = gtk::SpinButton::with_range(1.0, 10_000.0, 1.0);
        crate::number::guard(&spacing);
        spacing.set_value(self.canvas().grid_spacing());
        if dialogs::form(&self.widget, &tr!("Grid Spacing"), spacing.upcast_ref(), &tr!("_Apply")).await {
            self.canvas().set_grid_spacing(spacing.value());
            self.canvas().set_show_grid(true);
        }
    }
}

pub fn enable(group: &gio::ActionMap, name: &str, is_enabled: bool) {
    if let Some(action) = group.lookup_action(name) {
        action.set_property("enabled", is_enabled);
    }
}
