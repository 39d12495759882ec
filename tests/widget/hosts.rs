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

fn has(canvas: &Canvas, property: gtk::ffi::GtkAccessibleProperty, text: &std::ffi::CStr) -> bool {
    // SAFETY: the widget is alive, and the label and the description each take one string.
    unsafe { gtk_test_accessible_check_property(canvas.as_ptr().cast(), property, text.as_ptr()).is_null() }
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
