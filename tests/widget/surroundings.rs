//! What a host puts under, over and around the drawing: its own painting, widgets, and bounds on the view.

use crate::screen::{click, drag};
use crate::*;
use gtk::{gdk, graphene};

const BLUE: Color = Color::rgb(0, 0, 255);
const GREEN: Color = Color::rgb(0, 255, 0);

fn band(color: Color, y: f32) -> impl Fn(&Canvas, &gtk::Snapshot) {
    move |_, out| out.append_color(&color.into(), &graphene::Rect::new(0.0, y, 600.0, 20.0))
}

#[gtk::test]
fn a_host_paints_under_and_over_the_shapes_until_it_disconnects() {
    let stage = Stage::new([block(50.0, 50.0)]);
    stage.shows((90, 70), RED);
    let handlers =
        [stage.canvas.connect_paint_under(band(BLUE, 60.0)), stage.canvas.connect_paint_over(band(GREEN, 100.0))];
    stage.canvas.set_overlay(band(GREEN, 200.0));
    for (at, color) in
        [((300, 70), BLUE), ((90, 70), RED), ((90, 110), GREEN), ((300, 210), GREEN), ((300, 300), Color::WHITE)]
    {
        stage.shows(at, color);
    }
    handlers.into_iter().for_each(|handler| stage.canvas.disconnect(handler));
    stage.canvas.unset_overlay();
    for (at, color) in [((300, 70), Color::WHITE), ((90, 110), RED), ((300, 210), Color::WHITE)] {
        stage.shows(at, color);
    }
}

#[gtk::test]
#[allow(deprecated)]
fn without_a_page_the_scene_starts_at_the_corner_on_the_hosts_background() {
    let stage = Stage::new([block(50.0, 50.0)]);
    stage.canvas.document().edit("", |scene| scene.set_page(Page::new(200.0, 200.0))).unwrap();
    let css = gtk::CssProvider::new();
    css.load_from_data("easel-canvas { background-color: #00f; }");
    stage.canvas.style_context().add_provider(&css, gtk::STYLE_PROVIDER_PRIORITY_APPLICATION);
    stage.shows((300, 120), Color::WHITE);
    stage.canvas.set_show_page(false);
    for (at, color) in [((60, 60), RED), ((160, 160), BLUE), ((300, 120), BLUE)] {
        stage.shows(at, color);
    }
}

#[gtk::test]
fn the_view_stays_within_its_bounds_and_its_zooms() {
    let (stage, bounds) = (Stage::new([block(5000.0, 50.0)]), Rect::new(-100.0, 0.0, 900.0, 500.0));
    stage.canvas.set_scroll_bounds(Some(bounds)).unwrap();
    stage.canvas.set_min_zoom(0.8);
    stage.canvas.set_max_zoom(2.0);
    stage.canvas.set_tool(Tool::Pan);
    let is_within = || bounds.inflate(1.0, 1.0).contains_rect(stage.canvas.visible_area());
    stage.input(&drag((20, 20), (580, 380)));
    assert_eq!(stage.canvas.visible_area().origin(), bounds.origin());
    stage.canvas.scroll_to(id(1)).unwrap();
    assert!(is_within());
    for (key, zoom) in [("ctrl+minus", 0.8), ("ctrl+plus", 2.0)] {
        stage.input(&format!("key {key} {key} {key} {key} {key}"));
        assert!(stage.canvas.zoom() == zoom && is_within());
    }
    assert!(stage.canvas.set_scroll_bounds(Some(Rect::new(0.0, 0.0, f64::NAN, 1.0))).is_err());
}

#[gtk::test]
fn widgets_follow_their_shapes_and_the_view_and_get_their_own_input() {
    let stage = Stage::new([]);
    let (canvas, document) = (&stage.canvas, stage.canvas.document());
    let node = document.add(block(0.0, 0.0)).unwrap();
    let (entry, button, clicks) = (gtk::Entry::new(), gtk::Button::with_label("Go"), Log::new());
    let record = clicks.recorder();
    button.connect_clicked(move |_| record(()));
    canvas.put_widget(&entry, Some(node), (10.0, 100.0)).unwrap();
    canvas.pin_widget(&button, None, (400.0, 250.0)).unwrap();
    let place = |widget: &gtk::Widget| widget.compute_bounds(canvas).map(|at| (at.x(), at.y(), at.width().round()));
    until("a layout", || button.width() > 0);
    let [(_, _, entry_width), (_, _, button_width)] =
        [entry.upcast_ref(), button.upcast_ref()].map(|widget| place(widget).unwrap());

    stage.input(&drag((40, 40), (140, 90)));
    until("the entry to follow", || place(entry.upcast_ref()) == Some((110.0, 150.0, entry_width)));
    // These letters would choose tools, and Delete would remove the selected shape.
    stage.input(&format!("{} key r e Delete {}", click((150, 165)), click((415, 265))));
    assert_eq!(
        (entry.text().as_str(), clicks.take().len(), canvas.tool(), canvas.selection()),
        ("re", 1, Tool::Select, vec![node])
    );

    canvas.set_zoom(2.0);
    until("the entry to grow", || place(entry.upcast_ref()).unwrap().2 == 2.0 * entry_width);
    let at = canvas.to_widget((400.0, 250.0));
    assert_eq!(place(button.upcast_ref()), Some((at.x as f32, at.y as f32, button_width)));

    document.remove(&[node]).unwrap();
    until("the entry to go", || !entry.is_mapped());
    document.undo();
    until("the entry to come back", || entry.is_mapped());
    canvas.remove_widget(&entry);
    assert!(entry.parent().is_none() && canvas.put_widget(&stage.window, None, (0.0, 0.0)).is_err());
}

#[gtk::test]
fn the_canvas_gets_the_click_after_one_on_a_button() {
    let (stage, button) = (Stage::new([block(50.0, 50.0)]), gtk::Button::with_label("Go"));
    stage.canvas.put_widget(&button, None, (400.0, 250.0)).unwrap();
    until("a layout", || button.width() > 0);
    stage.input(&format!("{} {}", click((415, 265)), click((60, 60))));
    assert_eq!(stage.canvas.selection(), [id(1)]);
}

#[gtk::test]
fn a_widget_does_not_pass_to_the_shape_of_another_drawing_that_has_its_id() {
    let (stage, button) = (Stage::new([block(50.0, 50.0)]), gtk::Button::with_label("Go"));
    let (canvas, document) = (&stage.canvas, stage.canvas.document());
    let load = || document.set_scene(document.scene());
    let replace = || canvas.set_document(Document::from(document.scene()));
    for change_drawing in [&load as &dyn Fn(), &replace] {
        canvas.put_widget(&button, Some(id(1)), (0.0, 0.0)).unwrap();
        until("the button", || button.is_mapped());
        change_drawing();
        until("the button to go", || !button.is_mapped());
    }
}

#[gtk::test]
fn a_widget_turns_and_slants_with_its_shape() {
    let transform = Affine::new([1.2, 0.4, -0.9, 0.8, 200.0, 100.0]);
    let (stage, label) = (Stage::new([block(0.0, 0.0).transformed(transform)]), gtk::Label::new(Some("Tilted")));
    stage.canvas.put_widget(&label, Some(id(1)), (0.0, 0.0)).unwrap();
    until("a layout", || label.width() > 0);
    let at = label.compute_point(&stage.canvas, &graphene::Point::new(30.0, 10.0)).unwrap();
    assert!(Point::new(at.x().into(), at.y().into()).distance(transform * Point::new(30.0, 10.0)) < 0.01, "{at:?}");
}

#[gtk::test]
fn a_picture_comes_from_a_texture_of_any_format() {
    let bytes = glib::Bytes::from_static(&[255, 0, 0, 0, 255, 0]);
    let bitmap = Bitmap::from_texture(&gdk::MemoryTexture::new(2, 1, gdk::MemoryFormat::B8g8r8, &bytes, 6)).unwrap();
    assert_eq!([0, 1].map(|x| bitmap.pixel(x, 0)), [BLUE, GREEN]);
    let translucent = Bitmap::from_rgba(1, 1, vec![255, 0, 0, 128]).unwrap();
    assert_eq!(Bitmap::from_texture(&translucent.to_texture()).unwrap(), translucent);
}
