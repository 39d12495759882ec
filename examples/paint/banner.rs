//! The banner above the drawing. Each message belongs to one tab, and shows only with it.

use crate::drawing::name_of;
use crate::tab::Tab;
use crate::translation::tr;
use crate::window::Window;
use easel::ErrorKind;
use easel::gtk::{self, gio, glib, prelude::*};
use std::rc::Rc;

#[derive(Clone)]
pub struct Message {
    text: String,
    is_problem: bool,
}

impl Window {
    pub fn set_up_banner(self: &Rc<Self>) {
        self.ui.get::<gtk::Button>("banner_close").connect_clicked(glib::clone!(
            #[weak(rename_to = this)]
            self,
            move |_| this.hide_banner(&this.tab())
        ));
    }

    pub fn sync_banner(&self) {
        let message = self.tab().message.borrow().clone();
        self.ui.get::<gtk::Revealer>("banner").set_reveal_child(message.is_some());
        if let Some(Message { text, is_problem }) = message {
            self.ui.label("banner_text").set_text(&text.replace('\0', " "));
            let banner = self.ui.widget("banner_box");
            if is_problem { banner.add_css_class("problem") } else { banner.remove_css_class("problem") }
        }
    }

    pub fn tell(&self, tab: &Tab, text: &str) {
        tab.message.replace(Some(Message { text: text.into(), is_problem: false }));
        self.sync_banner();
    }

    /// Also brings `tab` forward, since a failed save must not go unseen.
    pub fn complain(&self, tab: &Tab, text: &str) {
        let current = self.tab();
        let is_open = self.notebook().page_num(&tab.page).is_some();
        let tab = if is_open { tab } else { &current };
        tab.message.replace(Some(Message { text: text.into(), is_problem: true }));
        self.show_tab(tab);
        self.sync_banner();
    }

    pub fn hide_banner(&self, tab: &Tab) {
        tab.message.take();
        self.sync_banner();
    }

    /// Shows what went wrong, unless the user cancelled. Returns the value if nothing did.
    pub fn check<T>(&self, what_failed: &str, result: easel::Result<T>) -> Option<T> {
        if let Some(error) = result.as_ref().err().filter(|error| error.kind() != ErrorKind::Cancelled) {
            self.complain(&self.tab(), &tr!("{what_failed}. {error}", what_failed, error));
        }
        result.ok()
    }

    /// As [`check`](Self::check), with the file called by its name and not by its whole path. `failure` is a
    /// message with `{name}` and `{cause}` in it.
    pub fn check_file<T>(&self, tab: &Tab, file: &gio::File, failure: &str, result: easel::Result<T>) -> Option<T> {
        if let Some(error) = result.as_ref().err().filter(|error| error.kind() != ErrorKind::Cancelled) {
            let cause = error.to_string().replacen(&format!("{}: ", file.parse_name()), "", 1);
            self.complain(
                tab,
                &crate::translation::DOMAIN.format(failure, &[("name", &name_of(file)), ("cause", &cause)]),
            );
        }
        result.ok()
    }
}
