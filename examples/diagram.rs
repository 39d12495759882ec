//! A diagram editor. Connectors hold on to their boxes, and a double click labels either.

use easel::gtk::{self, glib, prelude::*};
use easel::interaction::AttachEnds;
use easel::link::{Binding, End};
use easel::{Canvas, Color, Document, Font, Geometry, Point, Rect, Result, Scene, Shape, ShapeId, Style, Text, Tool};

const INK: Color = Color::rgb(28, 60, 110);

fn font() -> Font {
    Font::new("Sans", 15.0)
}

fn pen() -> Style {
    Style::stroked(INK, 2.0).with_fill(Color::rgb(214, 232, 255))
}

fn add_box(scene: &mut Scene, center: (f64, f64), label: &str) -> Result<ShapeId> {
    let rect = Rect::from_center_size(center, (140.0, 60.0));
    let id = scene.add(Shape::new(Geometry::Rect { rect, radius: 12.0 }).with_style(pen()))?;
    scene.add_label(id, Text::new(label, &font())?)?;
    Ok(id)
}

fn connect(scene: &mut Scene, from: ShapeId, to: ShapeId) -> Result<()> {
    let route = Geometry::Connector { from: Point::ORIGIN, to: Point::ORIGIN, vertical_first: false };
    let mut arrow = Shape::new(route).with_style(Style::stroked(INK, 2.0));
    arrow.style.end_arrow = true;
    let id = scene.add(arrow)?;
    scene.bind(id, End::Start, Some(Binding::to(from)))?;
    scene.bind(id, End::Finish, Some(Binding::to(to)))
}

fn show(app: &gtk::Application) -> Result<()> {
    let mut scene = Scene::default();
    let order = add_box(&mut scene, (160.0, 130.0), "Take order")?;
    let pack = add_box(&mut scene, (400.0, 300.0), "Pack")?;
    let bill = add_box(&mut scene, (640.0, 130.0), "Send bill")?;
    let ship = add_box(&mut scene, (640.0, 470.0), "Ship")?;
    for (from, to) in [(order, pack), (order, bill), (pack, ship)] {
        connect(&mut scene, from, to)?;
    }

    let canvas = Canvas::with_document(&Document::from(scene));
    let mut style = pen();
    style.end_arrow = true;
    canvas.set_style(style);
    canvas.set_font(gtk::pango::FontDescription::from_string("Sans 15"));
    canvas.set_attach_ends(AttachEnds::Always);
    canvas.set_label_shapes(true);

    let tools = [
        ("_Select", Tool::Select),
        ("_Box", Tool::RoundedRectangle),
        ("_Oval", Tool::Ellipse),
        ("_Connect", Tool::Connector),
        ("_Reconnect", Tool::Points),
    ];
    canvas.set_tools(&tools.map(|(_, tool)| tool));
    let bar = gtk::Box::builder().css_classes(["toolbar"]).build();
    for (label, tool) in tools {
        let button = gtk::ToggleButton::builder().label(label).use_underline(true).focus_on_click(false).build();
        button.set_detailed_action_name(&format!("tool.choose::{}", tool.name()));
        bar.append(&button);
    }
    let hint = gtk::Label::builder().ellipsize(gtk::pango::EllipsizeMode::End).margin_start(12).build();
    bar.append(&hint);
    canvas.bind_property("hint", &hint, "label").sync_create().build();

    let column = gtk::Box::new(gtk::Orientation::Vertical, 0);
    canvas.set_vexpand(true);
    column.append(&canvas);
    column.append(&bar);
    let window = gtk::ApplicationWindow::builder()
        .application(app)
        .title("Diagram")
        .default_width(900)
        .default_height(700)
        .child(&column)
        .build();
    canvas.share_actions(&window);
    window.present();
    Ok(())
}

fn main() -> glib::ExitCode {
    let app = gtk::Application::builder().build();
    app.connect_activate(|app| show(app).expect("the starting diagram is valid"));
    app.run()
}
