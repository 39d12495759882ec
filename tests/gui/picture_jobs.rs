//! Everyday jobs on pictures, each from its start to the saved result.

use crate::app::{Home, wait_for};
use crate::drawing::RED;
use crate::screen;
use easel::formats::{self, Format};
use easel::{Bitmap, Color, Geometry, Page, Rect, Scene, Shape, Style};
use std::fs;
use std::process::{Command, Stdio};

const BLUE: Color = Color::rgb(0x24, 0x72, 0xe0);

/// Writes a white picture with these blocks on it, in the format that its name says.
fn store(home: &Home, name: &str, page: Page, blocks: &[(Rect, Color)]) -> Bitmap {
    let mut scene = Scene::new(page).unwrap();
    for &(rect, colour) in blocks {
        scene.add(Shape::new(Geometry::Rect { rect, radius: 0.0 }).with_style(Style::filled(colour))).unwrap();
    }
    formats::save(&scene, home.path(name), &Default::default()).unwrap();
    home.picture(name)
}

fn is_near(a: Color, b: Color) -> bool {
    a.r.abs_diff(b.r).max(a.g.abs_diff(b.g)).max(a.b.abs_diff(b.b)) < 8
}

fn places(area: Rect) -> impl Iterator<Item = (u32, u32)> {
    (area.y0 as u32..area.y1 as u32).flat_map(move |y| (area.x0 as u32..area.x1 as u32).map(move |x| (x, y)))
}

#[test]
fn a_screenshot_is_pasted_cropped_marked_obscured_and_copied() {
    let home = Home::new();
    let stripes = (0..50).map(|index| Rect::from_origin_size((300.0 + 2.0 * f64::from(index), 200.0), (1.0, 20.0)));
    let blocks: Vec<_> =
        stripes.chain([Rect::new(150.0, 140.0, 154.0, 160.0)]).map(|rect| (rect, Color::BLACK)).collect();
    store(&home, "shot.png", Page::new(640.0, 400.0), &blocks);
    let mut owner = Command::new("xclip")
        .args(["-selection", "clipboard", "-quiet", "-t", "image/png"])
        .arg(home.path("shot.png"))
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let clipboard = |target: &str| screen::run("xclip", &["-selection", "clipboard", "-o", "-t", target]);
    wait_for("the clipboard", || clipboard("TARGETS").filter(|targets| targets.ends_with(b"image/png\n")));

    let app = home.paint(&[]).find_page(800);
    app.keys("ctrl+v");
    let app = app.find_page(640);
    app.keys("shift+k").drag((100, 100), (500, 300)).keys("Return");
    let app = app.find_page(400);
    app.keys("shift+b").drag((20, 50), (120, 50)).keys("shift+n").click((40, 150)).click((100, 150));
    app.keys("shift+d").drag((200, 100), (300, 120)).keys("ctrl+shift+c");
    // It ends when the app takes the clipboard over.
    owner.wait().unwrap();

    let copied = Bitmap::decode(&wait_for("the copy", || clipboard("image/png"))).unwrap();
    assert_eq!((copied.width(), copied.height()), (400, 200));
    assert_eq!([copied.pixel(30, 50), copied.pixel(52, 50)], [Color::rgb(255, 226, 30), Color::BLACK]);
    assert_eq!([copied.pixel(30, 150), copied.pixel(90, 150)], [RED; 2]);
    let scene = app.save_as(&home, "marked.easel");
    let Geometry::Image(stored) = &scene.shape(scene.ids().next().unwrap()).unwrap().geometry else { panic!() };
    // The highlighted block is all that is still dark.
    assert_eq!(stored.rgba().chunks(4).filter(|pixel| pixel[0] < 100).count(), 4 * 20);
    assert!(places(Rect::new(200.0, 100.0, 300.0, 120.0)).all(|(x, y)| copied.pixel(x, y).r.abs_diff(128) < 20));
    assert_eq!(scene.ids().filter_map(|id| scene.shape(id)?.name()).collect::<Vec<_>>(), ["Marker 1", "Marker 2"]);
}

#[test]
fn a_photo_is_turned_resized_saved_over_and_exported_at_an_exact_width() {
    let home = Home::new();
    store(&home, "photo.jpg", Page::new(1202.0, 900.0), &[(Rect::new(0.0, 0.0, 400.0, 200.0), RED)]);
    let app = home.paint(&["photo.jpg"]);
    app.window("photo.jpg").command('i', 'w').command('i', 'v').command('i', 'r');
    app.window("Resize Image").keys("alt+s").types("50\n").window("• photo.jpg");
    app.keys("ctrl+s").window("Save over").keys("alt+s");
    let saved = wait_for("the new photo", || Some(home.picture("photo.jpg")).filter(|photo| photo.width() != 1202));
    assert_eq!(Format::of_content(&fs::read(home.path("photo.jpg")).unwrap()), Ok(Format::Jpeg));
    assert_eq!((saved.width(), saved.height()), (450, 601));
    assert!(is_near(saved.pixel(370, 420), RED) && is_near(saved.pixel(330, 420), Color::WHITE));

    // It asks only once.
    app.window("photo.jpg").command('i', 'h').keys("ctrl+s");
    wait_for("the flipped photo", || is_near(home.picture("photo.jpg").pixel(80, 420), RED).then_some(()));
    app.keys("ctrl+e").window("Export").keys("alt+w").types("800\n").choose("Export As", &home.path("wide.png"));
    let exported = home.picture("wide.png");
    assert_eq!((exported.width(), exported.height(), exported.pixel(799, 1067).a), (800, 1068, 255));
}

#[test]
fn pixels_are_moved_copied_deleted_and_made_transparent() {
    let home = Home::new();
    let square = |x: f64, y: f64| Rect::from_origin_size((x, y), (60.0, 60.0));
    store(&home, "logo.png", Page::new(500.0, 300.0), &[(square(40.0, 40.0), RED), (square(40.0, 180.0), BLUE)]);
    let app = home.paint(&["logo.png"]);
    app.window("logo.png");
    let app = app.find_page(500);
    app.keys("shift+f").click((400, 20));
    app.keys("m").drag((30, 30), (110, 110)).drag((70, 70), (270, 70));
    app.drag((30, 170), (110, 250)).input("keydown ctrl").drag((70, 210), (370, 210)).input("keyup ctrl");
    let lasso = [(20, 160), (120, 160), (120, 210), (20, 210)].map(|corner| app.at(corner));
    let [start, rest @ ..] = lasso.map(|(x, y)| format!("mousemove {x} {y}"));
    app.keys("shift+m").input(&format!("{start} mousedown 1 {} mouseup 1", rest.join(" "))).keys("Delete");
    app.keys("ctrl+s").window("Save over").keys("alt+s");

    let left = [(square(240.0, 40.0), RED), (square(340.0, 180.0), BLUE), (Rect::new(40.0, 210.0, 100.0, 240.0), BLUE)];
    let expected = store(&home, "expected.png", Page::new(500.0, 300.0).with_background(Color::TRANSPARENT), &left);
    assert!(
        wait_for("the saved logo", || Some(home.picture("logo.png")).filter(|logo| logo.pixel(0, 0).a == 0))
            == expected
    );
}

#[test]
fn a_sprite_opens_enlarged_and_is_drawn_and_erased_pixel_by_pixel() {
    const ZOOM: u32 = 19;
    let home = Home::new();
    let original = store(&home, "sprite.png", Page::new(32.0, 32.0), &[(Rect::new(8.0, 8.0, 24.0, 24.0), BLUE)]);
    let app = home.paint(&["sprite.png"]);
    app.window("sprite.png");
    // The pixel grid would cut up the white edge by which the page is found.
    app.command('v', 'x');
    let app = app.find_page(32 * ZOOM as usize);
    let on = |x: u32, y: u32| (x * ZOOM + 4, y * ZOOM + 15);
    app.keys("b").click_chip(RED, 1).click(on(2, 3)).drag(on(10, 12), on(14, 12)).keys("d").click(on(20, 20));
    app.keys("ctrl+s").window("Save over").keys("alt+s");
    let saved = wait_for("the saved sprite", || Some(home.picture("sprite.png")).filter(|sprite| *sprite != original));
    for (x, y) in places(Rect::new(0.0, 0.0, 32.0, 32.0)) {
        let expected = match (x, y) {
            (2, 3) | (10..=14, 12) => RED,
            (20, 20) => Color::TRANSPARENT,
            _ => original.pixel(x, y),
        };
        assert_eq!(saved.pixel(x, y), expected, "at {x}, {y}");
    }
}
