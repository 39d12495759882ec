//! The widget and its signals. Keys choose tools: V selects, L, R and E draw.

use easel::gtk::{self, prelude::*};
use easel::{Canvas, Color, Shape, Style};

fn main() -> gtk::glib::ExitCode {
    let app = gtk::Application::builder().build();
    app.connect_activate(|app| {
        let canvas = Canvas::new();
        let ball = Shape::circle((200.0, 150.0), 60.0).with_style(Style::filled(Color::rgb(230, 97, 0)));
        canvas.document().add(ball).expect("a valid shape");

        canvas.connect_selection_changed(|canvas| println!("selected {:?}", canvas.selection()));
        canvas.connect_edited(|_, edit| println!("{}: {:?}", edit.label(), edit.kind()));

        gtk::ApplicationWindow::builder().application(app).title("Easel").child(&canvas).build().present();
    });
    app.run()
}
