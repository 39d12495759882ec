//! New windows, and moving tabs among windows.
//!
//! The dragging is our own. GtkNotebook's never ends if a tab is dropped on a bare X11 desktop.

use crate::tab::Tab;
use crate::window::Window;
use easel::Scene;
use easel::gtk::{self, gdk, glib::clone, prelude::*};
use std::rc::Rc;

/// Takes a dragged tab, which is known by its page. Once the drag has ended, `place` gets that and the height of the drop.
fn drop_target(place: impl Fn(&gtk::Widget, f64) + Clone + 'static) -> gtk::DropTarget {
    let target = gtk::DropTarget::new(gtk::ScrolledWindow::static_type(), gdk::DragAction::MOVE);
    target.connect_drop(move |_, value, _, y| {
        let (Ok(page), place) = (value.get::<gtk::Widget>(), place.clone()) else { return false };
        gtk::glib::idle_add_local_once(move || place(&page, y));
        true
    });
    target
}

impl Tab {
    pub fn make_draggable(self: &Rc<Self>) {
        let source = gtk::DragSource::builder().actions(gdk::DragAction::MOVE).build();
        source.set_content(Some(&gdk::ContentProvider::for_value(&self.page.to_value())));
        source.connect_drag_begin(clone!(
            #[weak(rename_to = tab)]
            self,
            move |_, drag| {
                let label =
                    gtk::Label::builder().label(tab.drawing.name()).css_classes(["background", "dragged-tab"]).build();
                gtk::DragIcon::for_drag(drag).set_child(Some(&label));
            }
        ));
        source.connect_drag_cancel(clone!(
            #[weak(rename_to = tab)]
            self,
            #[upgrade_or]
            false,
            move |_, _, reason| {
                // Wayland reports a drop on nothing as an error.
                let is_dropped_outside = reason != gdk::DragCancelReason::UserCancelled;
                if let Some(window) = tab.window().filter(|_| is_dropped_outside) {
                    window.spawn(|window| async move { window.move_out(&tab) });
                }
                is_dropped_outside
            }
        ));
        self.header.add_controller(source);

        // On a tab, another takes its place in the row.
        self.header.add_controller(drop_target(clone!(
            #[weak(rename_to = tab)]
            self,
            move |page, _| {
                if let Some(window) = tab.window() {
                    window.take_tab(page, window.notebook().page_num(&tab.page));
                }
            }
        )));
    }
}

impl Window {
    pub fn set_up_moving(self: &Rc<Self>) {
        self.notebook().connect_page_added(clone!(
            #[weak(rename_to = this)]
            self,
            move |notebook, page, _| {
                notebook.set_show_tabs(true);
                if let Some(tab) = this.app.tab_with(page) {
                    tab.window.replace(Rc::downgrade(&this));
                }
                this.sync_soon();
            }
        ));
        self.notebook().connect_page_removed(clone!(
            #[weak(rename_to = this)]
            self,
            move |notebook, _, _| {
                // GTK complains if it has to measure an empty row of tabs.
                notebook.set_show_tabs(notebook.n_pages() > 0);
                this.spawn(|this| async move {
                    match this.notebook().n_pages() {
                        _ if this.is_closing.get() => {}
                        0 => this.go_away(),
                        _ => this.sync_soon(),
                    }
                });
            }
        ));
        // A tab joins the window that it is dropped on. On its own drawing, it is being dragged out.
        self.widget.add_controller(drop_target(clone!(
            #[weak(rename_to = this)]
            self,
            move |page, y| {
                let is_below_tabs =
                    this.canvas().compute_bounds(&this.widget).is_some_and(|bounds| y > bounds.y().into());
                match this.app.tab_with(page) {
                    Some(tab) if is_below_tabs && this.notebook().page_num(page).is_some() => this.move_out(&tab),
                    _ => this.take_tab(page, None),
                }
            }
        )));
    }

    /// Puts a tab of this window or another at a position, or last.
    fn take_tab(&self, page: &gtk::Widget, position: Option<u32>) {
        let (Some(tab), notebook) = (self.app.tab_with(page), self.notebook()) else { return };
        if notebook.page_num(page).is_some() {
            return notebook.reorder_child(page, position);
        }
        if let Some(owner) = tab.window() {
            owner.notebook().remove_page(owner.notebook().page_num(page));
        }
        notebook.set_current_page(Some(notebook.insert_page(page, Some(&tab.header), position)));
        if tab.drawing.script.session().has_commands() {
            self.widget.change_action_state("console", &true.to_variant());
        }
        self.widget.present();
    }

    /// A window's only tab stays where it is.
    pub fn move_out(&self, tab: &Rc<Tab>) {
        if self.notebook().n_pages() > 1 {
            self.remember_settings();
            Window::new(&self.app, tab).take_tab(tab.page.upcast_ref(), None);
        }
    }

    pub fn open_new_window(self: &Rc<Self>) {
        self.remember_settings();
        self.app.open_window(self.app.untitled(Scene::default()));
    }

    /// Another view of the current drawing, in a window of its own.
    pub fn open_new_view(self: &Rc<Self>) {
        self.remember_settings();
        self.app.open_window(Tab::new(self.tab().drawing.clone()));
    }
}
