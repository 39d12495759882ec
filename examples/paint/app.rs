//! What all the windows share.

use crate::drawing::Drawing;
use crate::recovery::Recovery;
use crate::settings::Settings;
use crate::tab::Tab;
use crate::translation::tr;
use crate::ui::{self, Ui};
use crate::window::Window;
use crate::{opening, tools};
use easel::Scene;
use easel::gtk::{self, gio, prelude::*};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

pub struct App {
    pub gtk: gtk::Application,
    pub settings: Settings,
    pub recovery: Recovery,
    pub menus: Ui,
    pub windows: RefCell<Vec<Rc<Window>>>,
    /// Those of every window.
    pub tabs: RefCell<Vec<Rc<Tab>>>,
    untitled: Cell<u32>,
}

impl App {
    pub fn new(gtk: &gtk::Application) -> Rc<Self> {
        ui::prepare();
        let app = Rc::new(Self {
            gtk: gtk.clone(),
            settings: Settings::load(),
            recovery: Recovery::default(),
            menus: Ui::new(include_str!("../../data/ui/menus.ui")),
            windows: RefCell::default(),
            tabs: RefCell::default(),
            untitled: 0.into(),
        });
        tools::list_in(&app.menus);
        opening::list_samples(&app.menus);
        app.list_recent();
        gtk.set_menubar(Some(&app.menus.get::<gio::MenuModel>("menubar")));
        app
    }

    pub fn untitled(&self, scene: Scene) -> Rc<Tab> {
        let number = self.untitled.get() + 1;
        self.untitled.set(number);
        let name = if number == 1 { tr!("Untitled") } else { tr!("Untitled {number}", number) };
        Tab::new(Drawing::new(&name, scene))
    }

    /// The window that was last used. At the start there is none, and one is made.
    pub fn active_window(self: &Rc<Self>) -> Rc<Window> {
        let active = self.gtk.active_window();
        let windows = self.windows.borrow().clone();
        let known =
            windows.iter().find(|window| active.as_ref() == Some(window.widget.upcast_ref())).or(windows.last());
        known.cloned().unwrap_or_else(|| {
            let window = self.open_window(self.untitled(Scene::default()));
            window.spawn(Window::offer_recovery);
            window
        })
    }

    /// Opens a window that shows a new tab.
    pub fn open_window(self: &Rc<Self>, tab: Rc<Tab>) -> Rc<Window> {
        let window = Window::new(self, &tab);
        window.restore_switches();
        window.add_tab(tab);
        window.widget.present();
        window
    }

    pub fn views_of(&self, drawing: &Rc<Drawing>) -> Vec<Rc<Tab>> {
        self.tabs.borrow().iter().filter(|tab| Rc::ptr_eq(&tab.drawing, drawing)).cloned().collect()
    }

    pub fn tab_with(&self, page: &gtk::Widget) -> Option<Rc<Tab>> {
        self.tabs.borrow().iter().find(|tab| tab.page == *page).cloned()
    }

    pub fn sync_windows(&self) {
        self.windows.borrow().iter().for_each(Window::sync_soon);
    }
}
