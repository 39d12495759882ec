//! A diagram editor: connectors follow their boxes, and one undo takes back both.
//!
//! A connector remembers its boxes in its own data, so the links are saved with the drawing.

use easel::gtk::{self, glib, prelude::*};
use easel::{
    Canvas, Color, CustomTool, Document, Drag, Edit, Geometry, Point, Rect, Result, Scene, Shape, ShapeId, Style, Tool,
};

const ENDS: [&str; 2] = ["from", "to"];

/// From the side of one box that faces the other, to the side that faces its corner.
fn route(from: Rect, to: Rect) -> Geometry {
    let (a, b) = (from.center(), to.center());
    let corner = Point::new(b.x, a.y);
    let nearest = |within: Rect, point: Point| {
        Point::new(point.x.clamp(within.x0, within.x1), point.y.clamp(within.y0, within.y1))
    };
    match (from.contains(corner), to.contains(corner)) {
        (false, false) => {
            Geometry::Connector { from: nearest(from, corner), to: nearest(to, corner), vertical_first: false }
        }
        _ => Geometry::Line { from: nearest(from, nearest(to, corner)), to: nearest(to, corner) },
    }
}

/// Routes each connector afresh, and removes those that have lost a box.
fn reconnect(scene: &mut Scene) -> Result<()> {
    let link = |id: ShapeId| {
        let [from, to] = ENDS.map(|end| scene.shape(id)?.data(end)?.parse::<u64>().ok());
        Some((id, [from?, to?].map(|end| scene.bounds(&[end.into()]))))
    };
    for (id, boxes) in scene.ids().filter_map(link).collect::<Vec<_>>() {
        match boxes {
            [Some(from), Some(to)] => scene.update(id, |connector| connector.geometry = route(from, to))?,
            _ => scene.remove(&[id])?,
        }
    }
    Ok(())
}

fn follow(canvas: &Canvas, edit: &Edit) {
    // These bring their connectors with them.
    if matches!(edit.kind(), easel::EditKind::Undo | easel::EditKind::Redo | easel::EditKind::Load) {
        return;
    }
    if let Err(error) = canvas.document().amend(reconnect) {
        eprintln!("diagram: {error}");
    }
}

struct Connect;

impl CustomTool for Connect {
    fn label(&self) -> String {
        "Connect".into()
    }

    fn hint(&self) -> String {
        "Drag from one box to another.".into()
    }

    fn drag(&self, scene: &mut Scene, drag: &Drag) -> Result<()> {
        let is_box = |id: &ShapeId| scene.shape(*id).is_some_and(|shape| shape.selectable);
        let boxes = [drag.from, drag.to].map(|at| scene.shapes_at(at, drag.tolerance).into_iter().find(is_box));
        let mut connector = Shape::line(drag.from, drag.to).with_style(Style::stroked(Color::BLACK, 2.0));
        (connector.style.end_arrow, connector.selectable) = (true, false);
        match boxes {
            [Some(from), Some(to)] if from != to => {
                ENDS.into_iter().zip([from, to]).for_each(|(end, id)| connector.set_data(end, Some(&id.to_string())))
            }
            [Some(_), _] if !drag.finished => {} // A loose end, only while dragging.
            _ => return Ok(()),
        }
        scene.add_to(drag.layer, connector).map(drop)
    }
}

fn show(app: &gtk::Application) -> Result<()> {
    let (mut scene, style) = (Scene::default(), Style::stroked(Color::BLACK, 2.0).with_fill(Color::rgb(170, 212, 255)));
    for corner in [(100.0, 100.0), (400.0, 300.0)] {
        scene.add(
            Shape::new(Geometry::Rect { rect: Rect::from_origin_size(corner, (120.0, 60.0)), radius: 12.0 })
                .with_style(style.clone()),
        )?;
    }
    let canvas = Canvas::with_document(&Document::from(scene));
    canvas.set_style(style);
    canvas.set_tools(&[Tool::Select, Tool::RoundedRectangle, Tool::Text]);
    canvas.set_custom_tool(Connect);
    // `editing` keeps up with a drag; `edited` catches keys, pasting and deleting.
    canvas.connect_editing(follow);
    canvas.connect_edited(follow);

    let (bar, hint) = (gtk::ActionBar::new(), gtk::Label::builder().ellipsize(gtk::pango::EllipsizeMode::End).build());
    for (label, tool) in
        [("_Select", Tool::Select), ("_Box", Tool::RoundedRectangle), ("_Text", Tool::Text), ("_Connect", Tool::Custom)]
    {
        let button = gtk::ToggleButton::builder().label(label).use_underline(true).focus_on_click(false).build();
        button.set_detailed_action_name(&format!("tool.choose::{}", tool.name()));
        bar.pack_start(&button);
    }
    bar.pack_start(&hint);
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
    app.connect_activate(|app| show(app).expect("the starting boxes are valid"));
    app.run()
}
