use crate::screen::{click, drag};
use crate::*;
use gtk::{gdk::RGBA, gio};

#[gtk::test]
fn every_writable_property_keeps_its_value_and_notifies_once() {
    let canvas = Canvas::new();
    let lower = canvas.layer_id();
    canvas.document().edit("Add", |scene| scene.add_layer("Upper")).unwrap();
    let values: Vec<(&str, glib::Value)> = vec![
        ("layer-id", lower.into()),
        ("tool", Tool::Arc.into()),
        ("tool-names", vec!["select".to_owned(), "b-spline".to_owned()].into()),
        ("zoom", 3.0.into()),
        ("extra-menu", gio::Menu::new().upcast::<gio::MenuModel>().into()),
        ("menu-model", gio::Menu::new().upcast::<gio::MenuModel>().into()),
        ("tool-cursor", gtk::gdk::Cursor::from_name("help", None).into()),
        ("min-zoom", 0.5.into()),
        ("max-zoom", 4.0.into()),
        ("show-page", false.into()),
        ("pick-tolerance", 9.0.into()),
        ("attach-ends", interaction::AttachEnds::Arrows.into()),
        ("axes", interaction::Axes::PixelsUp.into()),
        ("show-control-polygon", true.into()),
        ("label-shapes", true.into()),
        ("pick-inside", true.into()),
        ("pick-backdrop", false.into()),
        ("restyle-next", false.into()),
        ("enter-groups", true.into()),
        ("smooth-nodes", true.into()),
        ("rich-text", true.into()),
        ("paste-sets-page", true.into()),
        ("keep-aspect", true.into()),
        ("scale-strokes", true.into()),
        ("snap-to-alignment", true.into()),
        ("text-alignment", text::Alignment::Center.into()),
        ("star-points", 7_u32.into()),
        ("star-ratio", 0.75.into()),
        ("polygon-sides", 3_u32.into()),
        ("pixelate", true.into()),
        ("radial-gradient", true.into()),
        ("eraser-size", 3.0.into()),
        ("style", Style::filled(RED).into()),
        ("stroke-color", RGBA::BLUE.into()),
        ("fill-color", None::<RGBA>.into()),
        ("stroke-width", 7.5.into()),
        ("font", gtk::pango::FontDescription::from_string("Serif Bold 30").into()),
        ("corner-radius", 3.0.into()),
        ("eraser-width", 50.0.into()),
        ("erase-whole", true.into()),
        ("bucket-tolerance", 9_u32.into()),
        ("clip-keep", Keep::Outside.into()),
        ("clip-algorithm", ClipAlgorithm::LiangBarsky.into()),
        ("show-rulers", true.into()),
        ("show-grid", true.into()),
        ("show-pixel-grid", false.into()),
        ("grid-spacing", 5.0.into()),
        ("snap-to-grid", true.into()),
        ("snap-to-guides", false.into()),
        ("snap-to-shapes", true.into()),
        ("editable", false.into()),
        ("document", Document::new().into()),
    ];
    let own = canvas
        .list_properties()
        .iter()
        .filter(|spec| spec.owner_type() == Canvas::static_type() && spec.flags().contains(glib::ParamFlags::WRITABLE))
        .count();
    assert_eq!(own, values.len(), "a property has no test");
    for (name, value) in values {
        let log = Log::new();
        let record = log.recorder();
        canvas.connect_notify_local(Some(name), move |_, _| record(()));
        (0..2).for_each(|_| canvas.set_property_from_value(name, &value));
        assert_eq!(log.take().len(), 1, "{name}");
        let same = match name {
            "style" => canvas.style() == Style::filled(RED),
            "stroke-color" => canvas.stroke_color() == Some(RGBA::BLUE),
            "font" => canvas.font().to_str() == "Serif Bold 30",
            _ => format!("{:?}", canvas.property_value(name)) == format!("{value:?}"),
        };
        assert!(same, "{name}");
    }
}

#[gtk::test]
fn numbers_out_of_range_are_clamped_or_ignored() {
    let canvas = Canvas::new();
    let zooms = [1e9, f64::NAN, -1.0].map(|zoom| (canvas.set_zoom(zoom), canvas.zoom()).1);
    assert_eq!(zooms, [256.0, 256.0, 0.001]);
    canvas.set_grid_spacing(f64::NAN);
    assert_eq!(canvas.grid_spacing(), 20.0);
    canvas.set_star_points(0);
    canvas.set_polygon_sides(u32::MAX);
    assert_eq!((canvas.star_points(), canvas.polygon_sides()), (3, 100));
    assert!(canvas.restyle(StyleChange::Width(f64::NAN)).is_err() && canvas.stroke_width() == 2.0);
}

#[gtk::test]
fn style_properties_show_and_restyle_the_selection() {
    let canvas = Canvas::new();
    let ids = [1.0, 4.0].map(|width| {
        canvas.document().add(Shape::line((0.0, 0.0), (9.0, 9.0)).with_style(Style::stroked(RED, width))).unwrap()
    });
    canvas.select(&ids);
    assert_eq!((canvas.stroke_color(), canvas.stroke_width()), (Some(RGBA::RED), 1.0));
    canvas.set_stroke_width(1.0);
    assert_eq!(canvas.document().scene().shape(ids[1]).unwrap().style, Style::stroked(RED, 1.0));
    canvas.select(&[]);
    assert_eq!((canvas.stroke_color(), canvas.stroke_width()), (Some(RGBA::BLACK), 1.0));
}

#[gtk::test]
fn the_hint_follows_the_tool_and_its_progress() {
    let (stage, log) = (Stage::new([]), Log::new());
    let record = log.recorder();
    stage.canvas.connect_hint_notify(move |canvas| record(canvas.hint()));
    stage.input(&format!("key p {}", click((100, 100))));
    assert!(matches!(&log.take()[..], [first, second] if first.contains("first corner") && second.contains("Enter")));
}

#[gtk::test]
fn actions_enable_themselves_and_can_be_shared_with_a_window() {
    let (canvas, column) = (Canvas::new(), gtk::Box::default());
    let buttons = ["history.undo", "selection.delete", "arrange.group"]
        .map(|action| gtk::Button::builder().action_name(action).build());
    buttons.iter().for_each(|button| column.append(button));
    column.append(&canvas);
    let stage = Stage::around(&column, canvas.clone());
    canvas.share_actions(&stage.window);
    let enabled = || buttons.each_ref().map(|button| button.is_sensitive());
    assert_eq!(enabled(), [false; 3]);
    let ids = [0.0, 100.0].map(|x| canvas.document().add(block(x, 0.0)).unwrap());
    canvas.select(&ids[..1]);
    assert_eq!(enabled(), [true, true, false]);
    buttons[1].emit_clicked();
    assert_eq!(stage.scene().ids().collect::<Vec<_>>(), ids[1..]);
    canvas.set_editable(false);
    assert_eq!(enabled(), [false; 3]);
}

#[gtk::test]
fn only_the_tools_on_offer_can_be_chosen() {
    let stage = Stage::new([]);
    stage.canvas.set_tools(&[Tool::Arrow, Tool::Text]);
    stage.input("key r key v");
    stage.canvas.activate_action("tool.choose", Some(&"ellipse".to_variant())).unwrap();
    assert_eq!(stage.canvas.tool(), Tool::Arrow);
    stage.input("key t");
    assert_eq!(stage.canvas.tool(), Tool::Text);
}

#[gtk::test]
fn the_context_menu_has_the_hosts_items() {
    let (stage, menu, group, log) =
        (Stage::new([block(50.0, 50.0)]), gio::Menu::new(), gio::SimpleActionGroup::new(), Log::new());
    let (action, record) = (gio::SimpleAction::new("ping", None), log.recorder());
    action.connect_activate(move |_, _| record(()));
    group.add_action(&action);
    stage.window.insert_action_group("host", Some(&group));
    menu.append(Some("P_ing"), Some("host.ping"));
    stage.canvas.set_extra_menu(Some(menu));
    beside(|| screen::xdotool("mousemove 60 60 click 3"));
    until("the menu", || stage.canvas.last_child().is_some_and(|menu| menu.is_mapped()));
    catch_up();
    beside(|| screen::xdotool("key i"));
    until("the host's action", || !log.0.borrow().is_empty());
    until("the menu to go", || stage.canvas.last_child().is_none_or(|child| !child.is::<gtk::Popover>()));
    assert!(stage.canvas.has_focus());
    catch_up();
    assert_eq!((stage.canvas.selection(), stage.canvas.tool()), (vec![id(1)], Tool::Select));
    stage.input(&drag((60, 60), (160, 60)));
    stage.shows((220, 90), RED);
}

#[gtk::test]
fn the_placement_moves_resizes_and_turns_the_selection() {
    let canvas = Canvas::new();
    canvas.select(&[canvas.document().add(block(10.0, 10.0)).unwrap()]);
    let mut placement = canvas.placement().unwrap();
    (placement.rect, placement.angle) = (Rect::new(100.0, 100.0, 300.0, 140.0), std::f64::consts::FRAC_PI_2);
    canvas.set_placement(placement);
    assert_eq!(
        canvas.document().scene().bounds(&canvas.selection()).unwrap().round(),
        Rect::new(180.0, 20.0, 220.0, 220.0)
    );
    assert_eq!(canvas.placement().unwrap().rect.round(), placement.rect);
}
