//! The keyboard belongs to the drawing.

use crate::app::{App, Home, wait_for};
use crate::drawing::RED;
use crate::screen::{Layouts, click};
use easel::{Color, Geometry, Point, Scene, Shape, Style, formats};

/// The app on a file with one red square.
fn with_a_square(home: &Home) -> App {
    let mut scene = Scene::default();
    scene.add(Shape::rect(100.0, 100.0, 50.0, 50.0).with_style(Style::filled(RED))).unwrap();
    formats::save(&scene, home.path("a.easel"), &Default::default()).unwrap();
    let app = home.paint(&["a.easel"]);
    app.window("a.easel");
    let app = app.find_page(800);
    app.shows((120, 120), RED);
    app
}

#[track_caller]
fn saved(home: &Home, is_wanted: impl Fn(&Scene) -> bool) -> Scene {
    wait_for("the saved drawing", || Some(home.drawing("a.easel")).filter(&is_wanted))
}

fn last(scene: &Scene) -> &Shape {
    scene.shape(scene.ids().last().unwrap()).unwrap()
}

#[test]
fn after_a_click_on_a_control_the_keys_go_to_the_canvas() {
    let home = Home::new();
    let app = with_a_square(&home);
    let [left, right, top] = app.keys("r").field(0..400);
    // Width's +, the second button after its text.
    app.input(&click((right + 38, top + 12))).keys("e").drag((300, 100), (400, 200)).keys("ctrl+s");
    let scene = saved(&home, |scene| scene.len() == 2);
    assert_eq!((last(&scene).geometry.name(), last(&scene).style.width), ("Ellipse", 3.0));

    // The field itself is for typing, until the next click on anything else.
    app.input(&click((left + 10, top + 12))).keys("ctrl+a").types("4,5").click_chip(Color::rgb(0x24, 0x72, 0xe0), 1);
    app.keys("l").drag((300, 300), (400, 300)).keys("ctrl+s");
    let scene = saved(&home, |scene| scene.len() == 3);
    assert_eq!((last(&scene).geometry.name(), last(&scene).style.width), ("Line", 4.5));

    // A list would keep the arrow keys and Ctrl+Z for itself.
    let [left, top, width, height] = app.input(&click((right + 95, top + 12))).menus(1);
    app.input(&click((left + width / 2, top + height * 3 / 8))).menus(0);
    app.keys("ctrl+z v Tab Right ctrl+s");
    saved(&home, |scene| scene.len() == 2 && scene.bounds(&[1.into()]).unwrap().x0 == 101.0);
}

#[test]
fn a_number_that_makes_no_sense_changes_nothing() {
    let home = Home::new();
    let app = with_a_square(&home);
    app.click((120, 120));
    let [left, _, top] = app.field(app.at((860, 0)).0..1170);
    let x_field = click((left + 10, top + 12));
    for nonsense in ["abc", " ", "1e3", "12abc", "nan"] {
        app.input(&x_field).keys("ctrl+a").types(&format!("{nonsense}\n"));
    }
    // Y, then Width.
    app.input(&x_field).keys("Tab").types("20,5\t0\n").keys("ctrl+s");
    let scene = saved(&home, |scene| scene.bounds(&[1.into()]).unwrap().y0 != 100.0);
    assert_eq!(scene.bounds(&[1.into()]), Some(easel::Rect::from_origin_size(Point::new(100.0, 20.5), (50.0, 50.0))));
}

#[test]
fn saving_and_undoing_do_not_end_the_typing() {
    let home = Home::new();
    let app = with_a_square(&home);
    let has_text = |wanted: &'static str| move |scene: &Scene| matches!(&last(scene).geometry, Geometry::Text(text) if text.content() == wanted);
    app.keys("t").click((300, 300)).types("one two").keys("ctrl+s");
    saved(&home, has_text("one two"));
    app.types(" three").keys("ctrl+z").types("real").keys("ctrl+shift+s").window("Save As").keys("Escape");
    app.window("• a.easel").types("ly").keys("ctrl+s");
    assert_eq!(saved(&home, has_text("one two really")).len(), 2);
}

#[test]
fn tools_and_shortcuts_work_under_other_layouts() {
    for layouts in ["ru,us", "ru", "gr", "il"] {
        let home = Home::new();
        let _layouts = Layouts::new(layouts);
        let app = with_a_square(&home);
        // By their codes, the keys of Q, R, Z, X and S on a QWERTY keyboard.
        app.keys("24")
            .drag((300, 100), (400, 200))
            .keys("27")
            .drag((300, 300), (400, 400))
            .drag((500, 300), (600, 400));
        app.keys("37+52 50+53").drag((500, 100), (600, 200)).keys("37+39");
        let scene = saved(&home, |scene| scene.len() > 1);
        let names: Vec<&str> = scene.ids().map(|id| scene.shape(id).unwrap().geometry.name()).collect();
        assert_eq!(names, ["Rectangle", "Cube", "Rectangle", "Rectangle"], "{layouts}");
        assert_eq!(last(&scene).style.fill, Some(Color::BLACK), "{layouts}");
    }
}
