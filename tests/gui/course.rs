//! What a student of the course does.

use crate::app::{App, Home, wait_for};
use crate::drawing::RED;
use crate::screen::{self, click};
use crate::sidebar::{Sidebar, fill_in};
use easel::formats::script::{Options, Script};
use easel::{Color, Geometry, Point, Scene, Shape};
use std::fs;

const SCRIPT: &str = "resetCanvas 300 200\nsetColor 220 38 38\ndrawLine a 10 50 200 50\nsaveCanvas one\n\
    drawLine b 10 80 200 80\nsaveCanvas sub/two.png\n";
/// Places on the screen, while the script panel shows.
const SOURCE: (u32, u32) = (500, 700);
const ROW_0_AT_THE_BOTTOM: (u32, u32) = (615, 773);

fn open(home: &Home, script: &str) -> App {
    fs::write(home.path("s.txt"), script).unwrap();
    let app = home.paint(&["s.txt"]);
    app.window("s.txt").keys("ctrl+0");
    app.find_page(300)
}

fn named<'a>(scene: &'a Scene, name: &str) -> &'a Shape {
    scene.ids().filter_map(|id| scene.shape(id)).find(|shape| shape.name() == Some(name)).unwrap()
}

#[test]
fn going_back_and_changing_an_option_keep_the_step_the_zoom_and_what_was_drawn_by_hand() {
    let home = Home::new();
    let app = open(&home, SCRIPT);
    app.click((280, 180)).keys("l").drag((250, 20), (250, 120)).shows((250, 60), Color::BLACK);
    app.keys("shift+F6 shift+F6").shows((100, 80), Color::WHITE).shows((100, 50), RED);
    // At this zoom and step, just the first line shows, and in its mirrored row.
    app.input(&click(ROW_0_AT_THE_BOTTOM))
        .shows((100, 149), RED)
        .shows((100, 119), Color::WHITE)
        .shows((250, 60), Color::BLACK);
    app.keys("F6")
        .shows((100, 119), RED)
        .keys("ctrl+z")
        .shows((100, 119), Color::WHITE)
        .keys("F6")
        .shows((100, 119), RED);
}

#[test]
fn a_script_is_edited_saved_reloaded_and_its_pictures_written() {
    let home = Home::new();
    let app = open(&home, SCRIPT);
    app.input(&click(SOURCE)).keys("ctrl+End").types("drawLin c 10 20 200 20").window("• s.txt");
    wait_for("the error's mark", || {
        let shot = screen::shot();
        let Color { r, g, b, .. } =
            (620..760).map(|y| shot.pixel(SOURCE.0, y)).find(|color| color.r > color.g.saturating_add(30))?;
        (r > b && g.abs_diff(b) < 9).then_some(())
    });
    app.keys("Home Right Right Right Right Right Right Right").types("e").keys("F5").shows((100, 20), RED);
    app.keys("ctrl+s");
    wait_for("the script", || {
        (fs::read_to_string(home.path("s.txt")).unwrap() == format!("{SCRIPT}drawLine c 10 20 200 20")).then_some(())
    });

    let changed = SCRIPT.replace("10 80 200 80", "10 90 200 90");
    fs::write(home.path("s.txt"), &changed).unwrap();
    app.keys("ctrl+F5").shows((100, 90), RED).shows((100, 20), Color::WHITE);

    fs::create_dir(home.path("out")).unwrap();
    app.park_pointer().command('s', 'w').choose("Write All Pictures", &home.path("out"));
    for (name, scene) in Script::new(changed).run(Options::default()).saves {
        assert!(
            home.picture(&format!("out/{}", name.display())) == scene.render_bitmap(scene.page().rect(), 1.0).unwrap()
        );
    }
}

#[test]
fn an_edited_script_is_asked_about_and_outlasts_a_crash() {
    let home = Home::new();
    let app = open(&home, SCRIPT);
    app.input(&click(SOURCE)).keys("ctrl+End").types("# mine").park_pointer();
    app.keys("ctrl+q").window("the script of").keys("Escape").window("• s.txt");
    wait_for("the copy", || {
        let folder = fs::read_dir(home.path(".local/state/easel/recovery")).ok()?.next()?.ok()?.path();
        let names: Vec<_> = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.path()).collect();
        let has = |extension: &str| names.iter().any(|name| name.extension().is_some_and(|own| own == extension));
        (has("txt") && has("easel")).then_some(())
    });
    drop(app);
    let app = home.paint(&[]);
    app.window("Recover")
        .keys("alt+r")
        .window("• s.txt")
        .command('s', 's')
        .choose("Save Script", &home.path("back.txt"));
    wait_for("the script", || {
        (fs::read_to_string(home.path("back.txt")).ok()? == format!("{SCRIPT}# mine")).then_some(())
    });
}

#[test]
fn figures_are_typed_in_the_scripts_coordinates_and_about_the_pivot() {
    let home = Home::new();
    let app = open(&home, "resetCanvas 300 200\ndrawPolygon p 100 100 140 100 100 120");
    app.input(&click(ROW_0_AT_THE_BOTTOM)).shows((120, 99), Color::BLACK).click((120, 99));
    let sidebar = Sidebar::of(&app);
    app.input(&click(sidebar.points_section()));
    fill_in(&app, sidebar.point(3)[1], "130");
    fill_in(&app, sidebar.point(0)[0], "80");
    fill_in(&app, sidebar.point(0)[1], "100");
    fill_in(&app, sidebar.width(), "80");
    fill_in(&app, sidebar.angle(), "90");

    // Twice as far from x = 80, and then a quarter turn clockwise about (80, 100), with y growing upward.
    let scene = app.save_as(&home, "p.easel");
    let shape = named(&scene, "p");
    let Geometry::Polygon(points) = &shape.geometry else { panic!("it is no polygon") };
    for (&point, (x, y)) in points.iter().zip([(80.0, 60.0), (80.0, -20.0), (110.0, 60.0)]) {
        assert!(
            (shape.transform * point).distance(Point::new(x + 0.5, 199.5 - y)) < 1e-6,
            "{:?}",
            shape.transform * point
        );
    }
}

#[test]
fn a_shape_drawn_by_hand_is_reached_beneath_named_in_a_command_and_exported() {
    let home = Home::new();
    let app = home.paint(&[]).find_page(800);
    app.keys("F7 r").drag((100, 100), (200, 180)).drag((100, 100), (300, 180)).keys("b").drag((400, 100), (500, 200));
    // The two have one name, so the command takes the selected one.
    app.keys("v").click((150, 100)).keys("ctrl+u F8").types("translate Rectangle 0 200\ndelete \"Brush stroke\"\n");
    app.keys("F8 a").drag((400, 100), (500, 200));
    let scene = app.save_as(&home, "a.easel");
    let boxes: Vec<_> = scene.ids().map(|id| scene.bounds(&[id]).unwrap()).collect();
    assert_eq!((boxes.len(), boxes[0].y0 - boxes[1].y0, boxes[0].width()), (3, 200.0, 100.0));

    app.window("a.easel").keys("ctrl+e").window("Export").keys("alt+f").menus(1);
    app.keys("End Return").menus(0);
    app.keys("alt+e").choose("Export As", &home.path("a.txt"));
    let render = |scene: &Scene| scene.render_bitmap(scene.page().rect(), 1.0).unwrap();
    assert!(render(&home.drawing("a.txt")) == render(&scene));
    wait_for("the warning about the arrow", || app.has_banner().then_some(()));
}

/// The top left corner of the pixel that the watched algorithm set last.
fn latest_pixel(unlike: (u32, u32)) -> (u32, u32) {
    wait_for("an orange pixel", || {
        let shot = screen::shot();
        let is_orange =
            |&(x, y): &(u32, u32)| matches!(shot.pixel(x, y), Color { r: 255, g: 147..=149, b: 25..=27, .. });
        let all: Vec<_> = (140..580).flat_map(|y| (90..800).map(move |x| (x, y))).filter(is_orange).collect();
        let corner = (all.iter().map(|at| at.0).min()?, all.iter().map(|at| at.1).min()?);
        (corner.0.abs_diff(unlike.0) > 9).then_some(corner)
    })
}

#[test]
fn a_line_is_watched_pixel_by_pixel_and_the_view_comes_back() {
    let home = Home::new();
    let app = open(&home, "resetCanvas 300 200\nsetColor 220 38 38\ndrawLine a 20 10 30 18 Bresenham");
    app.keys("F4 F3 shift+F3");
    let mut corners = vec![latest_pixel((0, 0))];
    for _ in 0..4 {
        app.keys("F3");
        corners.push(latest_pixel(corners[corners.len() - 1]));
    }
    let cell = f64::from(corners[4].0 - corners[0].0) / 4.0;
    let rows: Vec<f64> = corners.iter().map(|corner| (f64::from(corner.1 - corners[0].1) / cell).round()).collect();
    assert_eq!(rows, [0.0, 1.0, 2.0, 2.0, 3.0]);
    app.keys("ctrl+F3");
    wait_for("the last pixel", || (f64::from(latest_pixel((0, 0)).0 - corners[0].0) > 9.5 * cell).then_some(()));
    app.keys("F4").shows((25, 14), RED);
}
