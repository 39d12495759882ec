use crate::app::{Home, wait_for};
use crate::screen;
use easel::{Bitmap, Color, Page, Scene, formats};

#[test]
fn connectors_and_labels_follow_their_boxes_and_one_undo_takes_back_all() {
    let (home, ink, plate) = (Home::new(), Color::rgb(28, 60, 110), Color::rgb(214, 232, 255));
    let app = home.start("diagram", &[], &[]).find_page(800);
    app.keys("alt+b").drag((100, 440), (220, 500)).keys("alt+c").drag((160, 470), (640, 470)).shows((300, 470), ink);
    app.keys("alt+s").input(&format!(
        "mousemove {} {} click --repeat 2 --delay 40 1",
        app.at((120, 470)).0,
        app.at((120, 470)).1
    ));
    app.keys("U2588 Escape").shows((160, 470), Color::BLACK);

    app.input(&screen::hold(app.at((160, 470)), app.at((260, 470))));
    app.shows((260, 470), Color::BLACK).shows((300, 470), plate).shows((350, 470), ink);
    app.input("mouseup 1");
    app.keys("ctrl+z").shows((160, 470), Color::BLACK).shows((300, 470), ink);
    app.keys("Delete").shows((160, 470), Color::WHITE).keys("ctrl+z").shows((160, 470), Color::BLACK);
}

#[test]
fn a_screenshot_is_annotated_and_exported() {
    let (home, red) = (Home::new(), Color::rgb(224, 27, 36));
    formats::save(&Scene::new(Page::new(500.0, 300.0)).unwrap(), home.path("shot.png"), &Default::default()).unwrap();
    let app = home.start("annotate", &["shot.png", "out.png"], &[]).find_page(500);
    app.drag((50, 100), (300, 100)).shows((150, 100), red);
    // The picture itself cannot be dragged away, and text still being typed is exported.
    app.keys("v").drag((400, 250), (450, 280)).keys("t").click((50, 200)).types("HHH").keys("alt+e");
    let picture = Bitmap::decode(&wait_for("the export", || std::fs::read(home.path("out.png")).ok())).unwrap();
    assert_eq!((picture.width(), picture.pixel(150, 100), picture.pixel(0, 0)), (500, red, Color::WHITE));
    assert!((50..100).any(|x| picture.pixel(x, 200) == red));
}
