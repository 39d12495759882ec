//! A screenshot annotator: `annotate PICTURE OUTPUT`.
//!
//! The picture lies on a locked layer, and the canvas offers a few tools only.

use easel::formats::{self, ReadOptions};
use easel::gtk::{self, gio, glib, prelude::*};
use easel::{Canvas, Color, Document, Scene, Style, Tool};

const TOOLS: [Tool; 5] = [Tool::Select, Tool::Arrow, Tool::Rectangle, Tool::Brush, Tool::Text];

fn backdrop(picture: &str) -> easel::Result<Scene> {
    let mut scene = formats::open(picture, &ReadOptions::default())?.scene;
    scene.update_layer(scene.layers()[0].id(), |layer| layer.locked = true)?;
    scene.add_layer("Notes")?;
    Ok(scene)
}

fn show(app: &gtk::Application, scene: Scene, output: gio::File) {
    let canvas = Canvas::with_document(&Document::from(scene.clone()));
    canvas.set_tools(&TOOLS);
    canvas.set_tool(Tool::Arrow);
    canvas.set_style(Style::stroked(Color::rgb(224, 27, 36), 4.0));
    canvas.zoom_to_fit(scene.page().rect(), 1.0);

    let (bar, status) =
        (gtk::ActionBar::new(), gtk::Label::builder().ellipsize(gtk::pango::EllipsizeMode::End).build());
    for tool in TOOLS {
        let button = gtk::ToggleButton::builder().label(tool.label()).focus_on_click(false).build();
        button.set_detailed_action_name(&format!("tool.choose::{}", tool.name()));
        bar.pack_start(&button);
    }
    bar.pack_start(&status);
    canvas.bind_property("hint", &status, "label").sync_create().build();

    let export = gtk::Button::with_mnemonic("_Export");
    export.connect_clicked(glib::clone!(
        #[weak]
        canvas,
        #[weak]
        status,
        move |_| {
            let output = output.clone();
            glib::spawn_future_local(async move {
                let saved = canvas.document().save(&output, None).await;
                status.set_text(
                    &saved.map_or_else(|error| error.to_string(), |()| format!("Wrote {}.", output.parse_name())),
                );
            });
        }
    ));
    bar.pack_end(&export);
    bar.pack_end(&gtk::Button::builder().label("Undo").action_name("history.undo").focus_on_click(false).build());

    let column = gtk::Box::new(gtk::Orientation::Vertical, 0);
    column.append(&gtk::ScrolledWindow::builder().child(&canvas).vexpand(true).build());
    column.append(&bar);
    let window = gtk::ApplicationWindow::builder()
        .application(app)
        .title("Annotate")
        .default_width(960)
        .default_height(640)
        .child(&column)
        .build();
    canvas.share_actions(&window);
    window.present();
}

fn main() -> glib::ExitCode {
    let [_, picture, output] = &std::env::args().collect::<Vec<_>>()[..] else {
        eprintln!("usage: annotate PICTURE OUTPUT");
        return glib::ExitCode::FAILURE;
    };
    let Ok(scene) = backdrop(picture).inspect_err(|error| eprintln!("annotate: {error}")) else {
        return glib::ExitCode::FAILURE;
    };
    let (app, output) = (gtk::Application::builder().build(), gio::File::for_commandline_arg(output));
    app.connect_activate(move |app| show(app, scene.clone(), output.clone()));
    app.run_with_args::<&str>(&[])
}
