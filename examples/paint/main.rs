//! Easel Paint: a drawing program, built on Easel's public API alone.

mod app;
mod banner;
mod closing;
mod colours;
mod commands;
mod dialogs;
mod drawing;
mod effects;
mod export;
mod focus;
mod font;
mod frame_timer;
mod icon;
mod inspector;
mod layers;
mod moving;
mod number;
mod opening;
mod options;
mod outline_model;
mod outline_row;
mod outline_rows;
mod page;
mod points;
mod progress;
mod recovery;
mod saving;
mod script;
mod settings;
mod shortcuts;
mod size_fields;
mod swatch;
mod tab;
mod tab_signals;
#[cfg(test)]
mod tests;
mod tools;
mod translation;
mod ui;
mod watch;
mod wheel;
mod window;

use crate::translation::tr;
use app::App;
use easel::gtk::{self, gio, glib, prelude::*};
use std::cell::OnceCell;
use std::rc::Rc;

const APP_ID: &str = "org.easel.Paint";
const APP_NAME: &str = "Easel Paint";

fn main() -> glib::ExitCode {
    translation::set_locale();
    glib::set_prgname(Some(APP_ID)); // The desktop matches windows to their entries by this.
    glib::set_application_name(APP_NAME);
    let app = gtk::Application::new(Some(APP_ID), gio::ApplicationFlags::HANDLES_OPEN);
    app.set_option_context_summary(Some(&tr!(
        "Draws with editable shapes. Opens Easel drawings, scripts, SVG and pictures."
    )));

    let shared: Rc<OnceCell<Rc<App>>> = Rc::default();
    let open = move |app: &gtk::Application, files: &[gio::File], _hint: &str| {
        let window = shared.get_or_init(|| App::new(app)).active_window();
        window.widget.present();
        window.open_all(files.to_vec());
    };
    app.connect_open(open.clone());
    app.connect_activate(move |app| open(app, &[], ""));
    app.run()
}
