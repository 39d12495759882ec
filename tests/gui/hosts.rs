use crate::app::{Home, wait_for};
use crate::screen;
use easel::{Bitmap, Color, Page, Scene, formats};

#[test]
fn connectors_follow_their_boxes_and_one_undo_takes_back_both() {
    let home = Home::new();
    let app = home.start("diagram", &[], &[]).find_page(800);
    app.keys("alt+c").drag((160, 130), (460, 330)).shows((300, 130), Color::BLACK).shows((460, 200), Color::BLACK);
    app.keys("alt+s");
    app.input(&screen::hold(app.at((460, 330)), app.at((660, 430))));
    app.shows((660, 350), Color::BLACK).shows((460, 200), Color::WHITE);
    app.input("mouseup 1");
    app.keys("shift+Right").shows((670, 350), Color::BLACK);
    app.keys("ctrl+z ctrl+z")
        .shows((460, 200), Color::BLACK)
        .shows((660, 350), Color::WHITE)
        .shows((430, 330), Color::rgb(170, 212, 255));
    app.keys("Delete").shows((300, 130), Color::WHITE).keys("ctrl+z").shows((300, 130), Color::BLACK);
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
