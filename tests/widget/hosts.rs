//! What a host adds to a canvas.
#![allow(unsafe_code)]

use crate::screen::{drag, hold};
use crate::*;
use gtk::ffi::{GTK_ACCESSIBLE_PROPERTY_DESCRIPTION as DESCRIPTION, GTK_ACCESSIBLE_PROPERTY_LABEL as LABEL};

struct Stamp;

impl CustomTool for Stamp {
    fn label(&self) -> String {
        "Stamp".into()
    }

    fn hint(&self) -> String {
        "Stamp away.".into()
    }

    fn drag(&self, scene: &mut Scene, drag: &Drag) -> Result<()> {
        [drag.from, drag.to].iter().try_for_each(|at| scene.add_to(drag.layer, block(at.x, at.y)).map(drop))
    }
}

#[gtk::test]
fn a_custom_tool_has_a_preview_escape_and_undo() {
    let stage = Stage::new([]);
    stage.canvas.set_custom_tool(Stamp);
    stage.canvas.set_tool(Tool::Custom);
    assert_eq!(stage.canvas.hint(), "Stamp away.");
    stage.input(&hold((20, 20), (400, 200)));
    stage.shows((450, 250), RED);
    assert_eq!(stage.scene().len(), 2);
    stage.input(&format!("key Escape mouseup 1 {}", drag((20, 200), (400, 20))));
    stage.shows((450, 250), Color::WHITE);
    assert_eq!((stage.scene().len(), stage.canvas.document().undo_label()), (2, Some("Stamp".into())));
    stage.input("key ctrl+z");
    assert!(stage.scene().is_empty() && !stage.canvas.document().can_undo());
}

#[gtk::test]
fn an_overlay_is_drawn_over_the_scene() {
    let stage = Stage::new([block(50.0, 50.0)]);
    stage.canvas.set_overlay(|canvas, snapshot| {
        let at = canvas.to_widget(canvas.document().scene().bounds(&[id(1)]).unwrap().center());
        snapshot.append_color(&gtk::gdk::RGBA::BLUE, &gtk::graphene::Rect::new(at.x as f32, at.y as f32, 9.0, 9.0));
    });
    stage.input(&drag((60, 60), (260, 60)));
    stage.shows((294, 94), Color::rgb(0, 0, 255));
}

#[gtk::test]
fn a_shapes_tooltip_is_plain_text() {
    let mut shape = block(50.0, 50.0);
    shape.set_tooltip(Some("<b>&"));
    let (stage, tooltip) = (Stage::new([shape]), glib::Object::new::<gtk::Tooltip>());
    let has_tooltip = |x: i32| stage.canvas.emit_by_name::<bool>("query-tooltip", &[&x, &60, &false, &tooltip]);
    assert!(has_tooltip(60) && !has_tooltip(300));
}

#[gtk::test]
fn a_canvas_can_be_declared_in_a_builder_file() {
    Canvas::ensure_type();
    let builder = gtk::Builder::from_string(
        r#"<interface>
          <object class="EaselDocument" id="document"/>
          <object class="EaselCanvas" id="canvas">
            <property name="document">document</property>
            <property name="tool-names">select
rounded-rectangle</property>
            <property name="tool">rounded-rectangle</property>
            <property name="fill-color">red</property>
            <property name="show-grid">true</property>
          </object>
        </interface>"#,
    );
    let canvas: Canvas = builder.object("canvas").unwrap();
    assert_eq!(
        (canvas.tools(), canvas.tool(), canvas.style().fill, canvas.show_grid()),
        (vec![Tool::Select, Tool::RoundedRectangle], Tool::RoundedRectangle, Some(RED), true)
    );
    assert_eq!(Some(canvas.document()), builder.object("document"));
}

unsafe extern "C" {
    /// Returns null if the property has the value given.
    fn gtk_test_accessible_check_property(
        widget: *mut gtk::ffi::GtkWidget,
        property: gtk::ffi::GtkAccessibleProperty,
        ...
    ) -> *mut std::ffi::c_char;
}

fn has(widget: &impl IsA<gtk::Widget>, property: gtk::ffi::GtkAccessibleProperty, text: &std::ffi::CStr) -> bool {
    // SAFETY: the widget is alive, and the label and the description each take one string.
    unsafe { gtk_test_accessible_check_property(widget.as_ptr().cast(), property, text.as_ptr()).is_null() }
}

#[gtk::test]
fn the_accessible_label_describes_the_selection() {
    let (canvas, mut shape) = (Canvas::new(), block(0.0, 0.0));
    shape.set_name(Some("Door"));
    canvas.select(&[canvas.document().add(shape).unwrap()]);
    assert!(has(&canvas, LABEL, c"Drawing, Rectangle “Door” selected"));
    assert_eq!(canvas.property::<gtk::AccessibleRole>("accessible-role"), gtk::AccessibleRole::Group);
}

#[gtk::test]
fn a_hosts_accessible_label_and_description_stay() {
    Canvas::ensure_type();
    let selected_in = |accessibility: &str| {
        let builder = gtk::Builder::from_string(&format!(
            r#"<interface><object class="GtkLabel" id="title"/>
               <object class="EaselCanvas" id="canvas"><accessibility>{accessibility}</accessibility></object></interface>"#
        ));
        let canvas: Canvas = builder.object("canvas").unwrap();
        canvas.select(&[canvas.document().add(block(0.0, 0.0)).unwrap()]);
        canvas
    };
    let named = selected_in(r#"<property name="label">Floor plan</property>"#);
    assert!(has(&named, LABEL, c"Floor plan") && has(&named, DESCRIPTION, c"Drawing, Rectangle selected"));
    named.select(&[]);
    assert!(has(&named, LABEL, c"Floor plan") && has(&named, DESCRIPTION, c"Drawing, nothing selected"));

    let both =
        selected_in(r#"<property name="label">Plan</property><property name="description">Of the house</property>"#);
    assert!(has(&both, LABEL, c"Plan") && has(&both, DESCRIPTION, c"Of the house"));

    let related = selected_in(r#"<relation name="labelled-by">title</relation>"#);
    assert!(has(&related, DESCRIPTION, c"Drawing, Rectangle selected"));
}

#[gtk::test]
fn a_screen_reader_finds_the_named_shapes_in_view() {
    let named = |name: &str, x: f64| {
        let mut shape = block(x, 50.0);
        shape.set_name(Some(name));
        shape
    };
    let stage = Stage::new([named("Door", 50.0), block(150.0, 50.0), named("Window", 250.0), named("Shed", 5000.0)]);
    let document = stage.canvas.document();
    document.edit("", |scene| scene.add_label(id(1), Text::new("Push", &Font::default())?)).unwrap();
    let stand_ins = || {
        let children = std::iter::successors(stage.canvas.first_child(), gtk::Widget::next_sibling);
        children.filter(|child| child.css_name() == "shape" && child.width() > 0).collect::<Vec<_>>()
    };
    until("the two in view", || stand_ins().len() == 2 && has(&stand_ins()[0], DESCRIPTION, c"Push"));
    let [door, window] = &stand_ins()[..] else { unreachable!() };
    assert!(has(door, LABEL, c"Door") && has(window, LABEL, c"Window"));
    assert_eq!(window.allocation(), gtk::gdk::Rectangle::new(250, 50, 80, 80));

    // They take no input.
    stage.input(&drag((60, 60), (60, 160)));
    document.edit("", |scene| scene.set_visible(&[id(3)], false)).unwrap();
    until("the door alone", || stand_ins() == [door.clone()] && door.allocation().y() == 150);
    stage.canvas.scroll_to(id(4)).unwrap();
    until("the shed", || stand_ins().len() == 1 && has(&stand_ins()[0], LABEL, c"Shed"));
}

#[gtk::test]
fn a_tooltip_with_markup_is_shown_as_markup_unless_it_is_enormous() {
    for (markup, shown) in [("<b>Bold</b>", "<b>Bold</b>"), ("<span size='9000000'>Vast</span>", "Vast")] {
        let mut shape = block(50.0, 50.0);
        shape.set_tooltip_markup(markup).unwrap();
        let (stage, tooltip) = (Stage::new([shape]), glib::Object::new::<gtk::Tooltip>());
        // A tooltip's label can be reached only from a custom widget beside it.
        let probe = gtk::Label::new(None);
        tooltip.set_custom(Some(&probe));
        assert!(stage.canvas.emit_by_name::<bool>("query-tooltip", &[&60, &60, &false, &tooltip]));
        assert_eq!(probe.prev_sibling().and_downcast::<gtk::Label>().unwrap().label(), shown);
    }
}
