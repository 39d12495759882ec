//! Everyday jobs on shapes, each from its start to the saved result.

use crate::app::{Home, wait_for};
use crate::drawing::RED;
use crate::screen::{self, click};
use crate::sidebar::{Sidebar, fill_in};
use crate::windows::Server;
use easel::kurbo::PathEl;
use easel::link::End;
use easel::paint::{BlendMode, Paint};
use easel::text::Alignment;
use easel::{Color, Geometry, Rect, Scene, Shape, ShapeId, Text};
use std::fs;

const BLUE: Color = Color::rgb(0x24, 0x72, 0xe0);

fn shapes(scene: &Scene) -> Vec<&Shape> {
    scene.ids().map(|id| scene.shape(id).unwrap()).collect()
}

fn text_of(shape: &Shape) -> &Text {
    if let Geometry::Text(text) = &shape.geometry { text } else { panic!("{} is no text", shape.geometry.name()) }
}

fn curves_in(shape: &Shape) -> usize {
    let Geometry::Path(path) = &shape.geometry else { panic!("{} is no path", shape.geometry.name()) };
    path.iter().filter(|element| matches!(element, PathEl::CurveTo(..) | PathEl::QuadTo(..))).count()
}

#[test]
fn a_flowchart_keeps_its_labels_and_arrows_when_it_is_rearranged() {
    let home = Home::new();
    let app = home.paint(&[]).find_page(800);
    app.keys("r").drag((100, 100), (240, 170)).keys("shift+r").drag((480, 380), (640, 480));
    app.keys("a").drag((170, 135), (560, 430));
    app.keys("v").double_click((130, 120)).types("Check that the order is complete").keys("Escape");
    app.double_click((560, 440)).types("Paid?").keys("Escape Escape");
    // From within the unfilled diamond, to three units from under the box's centre.
    app.drag((520, 430), (133, 430));

    let scene = app.save_as(&home, "chart.easel");
    let [step, question, arrow] = [1, 2, 3].map(ShapeId::from);
    let label_of = |id: ShapeId| scene.followers(id).find(|&follower| follower != arrow).unwrap();
    let bounds = |id: ShapeId| scene.bounds(&[id]).unwrap();
    assert_eq!(
        [End::Start, End::Finish].map(|end| scene.shape(arrow).unwrap().binding(end).unwrap().shape),
        [step, question]
    );
    assert_eq!((bounds(question).center().x, bounds(arrow).round().width()), (170.0, 0.0));
    assert_eq!(text_of(scene.shape(label_of(question)).unwrap()).content(), "Paid?");
    assert!([step, question].iter().all(|&id| bounds(id).contains_rect(bounds(label_of(id)))));
}

#[test]
fn a_logo_is_made_of_paths_with_a_gradient_and_effects() {
    let home = Home::new();
    let app = home.paint(&[]).find_page(800);
    app.keys("shift+z").click((500, 300)).drag((600, 100), (660, 100)).click((700, 300)).click((500, 300));
    app.keys("n").click((600, 300)).click((700, 300)).command('p', 'm');
    app.keys("t").click((100, 500)).types("Moon").keys("Escape v").click((120, 500)).command('p', 'p');
    app.keys("shift+s").drag((500, 420), (600, 520)).keys("v").click((550, 470)).command('p', 't');

    app.keys("c").click_chip(RED, 3).drag((100, 100), (300, 300)).drag((160, 80), (340, 260));
    app.keys("v").drag((60, 40), (380, 340)).command('p', 's').shows((250, 170), Color::WHITE);
    app.keys("g").drag((120, 160), (120, 240)).click_chip(BLUE, 1).shows((135, 255), BLUE).keys("v");
    let sidebar = Sidebar::of(&app);
    app.input(&click(sidebar.shadow()));
    fill_in(&app, sidebar.blur(), "1.5");
    app.input(&click(sidebar.blend())).menus(1);
    app.keys("Down Return").menus(0);

    let scene = app.save_as(&home, "logo.easel");
    let [leaf, word, star, moon] = shapes(&scene)[..] else { panic!("{} shapes", scene.len()) };
    assert_eq!((curves_in(leaf), curves_in(star), star.style.stroke), (3, 0, None));
    assert!(curves_in(word) > 10 && (4..=8).contains(&curves_in(moon)));
    let Some(Paint::Gradient(gradient)) = moon.style.fill_paint() else { panic!("no gradient") };
    assert_eq!(gradient.stops().iter().map(|stop| stop.color).collect::<Vec<_>>(), [RED, BLUE]);
    assert_eq!((moon.style.blur(), moon.style.blend_mode()), (1.5, BlendMode::Multiply));
    assert!(moon.style.shadow().is_some());
}

#[test]
fn a_poster_has_a_centred_box_with_a_bold_word_a_red_one_and_an_emoji() {
    let home = Home::new();
    let app = home.paint(&[]).find_page(800);
    let [_, size_end, top] = app.keys("t").field(150..400);
    app.drag((100, 100), (400, 300)).types("Summer fair on the village green. Entry is free");
    // After the size's − and +, Bold, Italic and Left.
    app.input(&click((size_end + 205, top + 12)));
    app.keys("ctrl+shift+Left").click_chip(RED, 1).keys("ctrl+Home ctrl+shift+Right ctrl+b ctrl+End");
    let [left, top, ..] = app.keys("ctrl+period").menus(1);
    // The chooser fills itself bit by bit, and ignores a click until its first emoji is there.
    wait_for("the emoji", || {
        app.input(&click((left + 42, top + 118)));
        Server::connect().popups().is_empty().then_some(())
    });
    app.types("!").keys("Escape");

    let scene = app.save_as(&home, "poster.easel");
    let text = text_of(shapes(&scene)[0]);
    assert_eq!(text.content().replace('\u{fe0f}', ""), "Summer fair on the village green. Entry is free😀!");
    assert_eq!((text.options().width, text.options().alignment), (Some(300.0), Alignment::Center));
    let [bold, red] = text.spans() else { panic!("{:?}", text.spans()) };
    assert_eq!((&text.content()[bold.range.clone()], bold.weight), ("Summer", Some(700)));
    assert_eq!((red.range.start, red.color), (43, Some(RED)));
    assert!(scene.bounds(&[1.into()]).unwrap().height() > 50.0);
}

#[test]
fn an_imported_drawing_is_reworked_within_its_groups_and_in_the_sidebar() {
    let home = Home::new();
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="800" height="600"><rect width="800" height="600" fill="white" id="ground"/>
      <g id="cart" stroke="black" stroke-width="8"><rect id="body" x="200" y="200" width="400" height="100" fill="gray"/>
      <circle id="back" cx="280" cy="360" r="40"/><circle id="front" cx="520" cy="360" r="40"/></g></svg>"#;
    fs::write(home.path("cart.svg"), svg).unwrap();
    let app = home.paint(&["cart.svg"]);
    app.window("cart.svg");
    let app = app.find_page(800);
    app.double_click((400, 250)).click_chip(RED, 3).shows((400, 250), RED).keys("Escape Escape");
    app.input("keydown ctrl").click((280, 360)).input("keyup ctrl").click_chip(BLUE, 3).shows((280, 360), BLUE);

    // Under the layer are the cart, its front wheel, back wheel and body, and the ground.
    let sidebar = Sidebar::of(&app);
    app.park_pointer().keys("F2").window("Rename Shape").types("Spare\n").window("cart.svg");
    let ([cart, ..], [front, ..], [body, ..], [_, ground_eye, ground_lock]) =
        (sidebar.row(1), sidebar.row(2), sidebar.row(4), sidebar.row(5));
    app.input(&click(ground_eye)).input(&click(ground_lock));
    app.input(&screen::hold(body, (front.0, front.1 - 4)));
    // A drop counts only once its row has answered, which it shows by a line.
    wait_for("the line", || {
        app.input(&format!("mousemove {0} {1} mousemove {0} {2}", front.0, front.1 - 5, front.1 - 6));
        let shot = screen::shot();
        (front.1 - 14..front.1 - 9).map(|y| shot.pixel(sidebar.left - 38, y)).any(|pixel| pixel.b < 100).then_some(())
    });
    app.input("mouseup 1");

    app.input(&click(cart)).input(&click(sidebar.lock_aspect())).input(&click(sidebar.scale_strokes()));
    fill_in(&app, sidebar.width(), "25%");
    fill_in(&app, sidebar.angle(), "90");
    fill_in(&app, sidebar.width(), "100");

    let scene = app.save_as(&home, "cart.easel");
    let [ground, cart] = scene.ids().collect::<Vec<_>>()[..] else { panic!("{} shapes", scene.len()) };
    let members: Vec<&Shape> = scene.members(cart).map(|id| scene.shape(id).unwrap()).collect();
    let names_and_fills: Vec<_> =
        members.iter().map(|shape| (shape.name().unwrap(), shape.style.fill.unwrap())).collect();
    assert_eq!(names_and_fills, [("Spare", BLUE), ("front", Color::BLACK), ("body", RED)]);
    assert!(scene.shape(ground).is_some_and(|ground| ground.locked && !ground.is_visible()));
    let size_of = |bounds: Option<Rect>| bounds.map(|bounds| (bounds.width().round(), bounds.height().round()));
    assert_eq!(size_of(scene.bounds(&[cart])), Some((100.0, 200.0)));
    assert!(members.iter().all(|shape| (shape.style.width - 4.0).abs() < 1e-6));
}
