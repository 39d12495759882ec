use crate::app::{Home, wait_for};
use crate::screen;
use easel::{Color, Geometry, Mode, Rect};

pub const RED: Color = Color::rgb(0xdc, 0x26, 0x26);

#[test]
fn a_shape_is_drawn_moved_deleted_and_brought_back() {
    for renderer in ["cairo", "gl"] {
        let home = Home::new();
        let app = home.start("easel-paint", &[], &[("GSK_RENDERER", renderer)]).find_page(800);
        app.keys("r").drag((100, 100), (200, 180)).shows((150, 100), Color::BLACK).shows((150, 140), Color::WHITE);
        app.keys("e").drag((300, 100), (400, 180)).keys("l").drag((100, 400), (300, 400));
        app.shows((350, 100), Color::BLACK).shows((200, 400), Color::BLACK);
        app.keys("v").drag((120, 100), (520, 300)).shows((530, 300), Color::BLACK).shows((150, 100), Color::WHITE);
        app.keys("Delete").shows((530, 300), Color::WHITE).keys("ctrl+z ctrl+z").shows((130, 100), Color::BLACK);
    }
}

#[test]
fn every_tool_works_by_its_key_and_the_pointer() {
    let home = Home::new();
    let app = home.paint(&[]).find_page(800);
    for (index, key) in (0..).zip(["l", "a", "j", "r", "u", "e", "c", "o", "q", "b"]) {
        app.keys(key).drag((20 + 75 * index, 30), (80 + 75 * index, 90));
    }
    for (index, key) in (0..).zip(["p", "w", "z", "s"]) {
        app.keys(key);
        [(20, 150), (60, 250), (100, 150), (140, 250)]
            .into_iter()
            .for_each(|(x, y)| _ = app.click((x + 150 * index, y)));
        app.keys("Return");
    }
    app.keys("t").click((30, 350)).types("Hi").keys("Escape");
    app.keys("f")
        .click_chip(RED, 1)
        .click((275, 60))
        .shows((260, 50), RED)
        .click((780, 20))
        .shows((790, 9), RED)
        .keys("ctrl+z");
    app.keys("d").drag((425, 15), (425, 45)).shows((425, 30), Color::WHITE);
    app.keys("n").click((50, 60)).drag((80, 90), (20, 120));
    app.keys("k").drag((0, 0), (100, 75)).keys("Escape i").click((275, 60));
    app.keys("l").drag((100, 500), (300, 500)).shows((200, 500), RED);
    app.keys("h").drag((400, 400), (400, 360)).shows((200, 460), RED);

    app.keys("ctrl+s").choose("Save As", &home.path("all.easel"));
    let scene = home.drawing("all.easel");
    let names: Vec<&str> = scene.ids().map(|id| scene.shape(id).unwrap().geometry.name()).collect();
    let expected = "Line,Line,Connector,Rectangle,Rectangle,Ellipse,Circle,Arc,Cube,Brush stroke,Polygon,Polyline,Bézier curve,B-spline,Text,Line";
    assert_eq!(names.join(","), expected);
    assert_eq!(scene.bounds(&[1.into()]), Some(Rect::new(20.0, 30.0, 20.0, 75.0)));
}

#[test]
fn a_fast_brush_stroke_keeps_the_samples_between_frames() {
    let home = Home::new();
    let app = home.paint(&[]).find_page(800);
    let moves: String = (0..200)
        .map(|step| app.at((100 + step, 100 + step % 2 * 9)))
        .map(|(x, y)| format!("mousemove {x} {y} "))
        .collect();
    let (x, y) = app.at((100, 100));
    app.keys("b").input(&format!("mousemove {x} {y} mousedown 1")).input(&format!("{moves} mouseup 1"));
    app.keys("ctrl+s").choose("Save As", &home.path("stroke.easel"));
    let scene = home.drawing("stroke.easel");
    let Geometry::Freehand { points, .. } = &scene.shape(1.into()).unwrap().geometry else { panic!("not a stroke") };
    assert_eq!(
        points.iter().map(|point| (point.x, point.y)).collect::<Vec<_>>(),
        (0..200).map(|step| (f64::from(100 + step), f64::from(100 + step % 2 * 9))).collect::<Vec<_>>()
    );
}

#[test]
fn at_scale_two_it_is_sharp() {
    let home = Home::new();
    let app = home.start("embed", &[], &[("GDK_SCALE", "2")]);
    let orange = Color::rgb(230, 97, 0);
    app.shows((400, 300), orange);
    // Enlarged pixels would come in equal pairs, and a blur would take several to cross the edge.
    let shot = screen::shot();
    let partial = |y: u32| (200..400).filter(|&x| ![orange, Color::WHITE].contains(&shot.pixel(x, y))).count();
    assert!((280..320).all(|y| partial(y) <= 2));
    assert!(
        (200..400)
            .step_by(2)
            .any(|x| shot.pixel(x, 230) != shot.pixel(x + 1, 230) && shot.pixel(x, 230) != shot.pixel(x, 231))
    );
}

#[test]
fn a_script_is_stepped_through_and_continued_by_typing() {
    let home = Home::new();
    std::fs::write(
        home.path("s.txt"),
        "resetCanvas 300 200\nsetColor 220 38 38\ndrawLine a 10 50 200 50 DDA\nrotate ghost 0 0 1\nsaveCanvas a",
    )
    .unwrap();
    let app = home.paint(&["s.txt"]);
    app.window("s.txt");
    app.keys("ctrl+0");
    let app = app.find_page(300);
    app.shows((100, 50), RED).keys("F6").shows((100, 50), Color::WHITE).keys("F6 F6").shows((100, 50), RED);
    app.keys("F8 F8").types("translate a 0 40\n").shows((100, 90), RED);
    app.keys("ctrl+s").choose("Save As", &home.path("s.easel"));
    assert_eq!(home.drawing("s.easel").page().mode, Mode::Pixel);
    app.window("s.easel").keys("F7 ctrl+s");
    wait_for("the smooth drawing", || (home.drawing("s.easel").page().mode == Mode::Smooth).then_some(()));
}

#[test]
fn shapes_stay_editable_between_two_processes() {
    let home = Home::new();
    let source = home.start("embed", &[], &[]);
    source.shows((200, 150), Color::rgb(230, 97, 0)).click((200, 150)).keys("ctrl+c");
    wait_for("the signal", || source.output().contains("selected [ShapeId(1)]").then_some(()));
    let target = home.paint(&[]);
    target
        .window("Untitled")
        .keys("ctrl+v")
        .window("• Untitled")
        .keys("ctrl+s")
        .choose("Save As", &home.path("pasted.easel"));
    assert!(matches!(
        home.drawing("pasted.easel").shape(1.into()).unwrap().geometry,
        Geometry::Circle { radius: 60.0, .. }
    ));
}

#[test]
fn choosing_from_a_submenu_opens_no_other_menu() {
    let home = Home::new();
    let app = home.paint(&[]).find_page(800);
    // Lines is a sixth of the way down the menu, and Line the first of its three rows.
    let [left, top, width, height] = app.keys("alt+d").menus(1);
    let (x, y) = (left + width / 2, top + height / 6);
    let [left, top, width, height] = app.input(&format!("mousemove {x} {y} mousemove {} {y}", x + 5)).menus(2);
    app.input(&format!("mousemove {} {}", left + width / 2, top + height / 5)).input("click 1").menus(0);
    app.drag((300, 500), (500, 500)).shows((400, 500), Color::BLACK);
}

#[test]
fn a_shape_with_a_gradient_and_a_shadow_is_dragged_and_leaves_nothing_behind() {
    use easel::paint::{Gradient, Shadow};
    let (blue, home) = (Color::rgb(0, 0, 255), Home::new());
    let mut style =
        easel::Style::painted(Gradient::linear((100.0, 0.0), (200.0, 0.0), [(0.5, RED), (0.5, blue)]).unwrap());
    style.set_shadow(Some(Shadow::new((200.0, 150.0), 4.0, Color::BLACK)));
    let mut scene = easel::Scene::default();
    scene.add(easel::Shape::rect(100.0, 100.0, 100.0, 100.0).with_style(style)).unwrap();
    easel::formats::save(&scene, home.path("a.easel"), &Default::default()).unwrap();

    let app = home.paint(&["a.easel"]).find_page(800);
    app.shows((350, 300), Color::BLACK).keys("v").drag((120, 150), (420, 250));
    app.shows((440, 230), RED).shows((460, 230), blue).shows((650, 400), Color::BLACK).shows((350, 300), Color::WHITE);
    app.click_chip(RED, 3).shows((460, 230), RED).shows((650, 400), Color::BLACK);
    app.keys("ctrl+z ctrl+z").shows((160, 130), blue).shows((350, 300), Color::BLACK).shows((650, 400), Color::WHITE);
}
