use crate::app::{App, Home, wait_for};
use crate::drawing::RED;
use crate::screen;
use easel::formats::{self, Format};
use easel::{Bitmap, Color, Scene, Shape};
use std::fs;

/// The app with one unsaved line.
fn with_a_line(home: &Home, files: &[&str]) -> App {
    let app = home.paint(files);
    app.window(files.first().unwrap_or(&"Untitled"));
    let app = app.find_page(800);
    app.keys("l").drag((100, 100), (300, 100)).window("• ");
    app
}

fn store(home: &Home, name: &str, shapes: usize) {
    let mut scene = Scene::default();
    (0..shapes).for_each(|_| _ = scene.add(Shape::circle((400.0, 400.0), 30.0)).unwrap());
    formats::save(&scene, home.path(name), &Default::default()).unwrap();
}

fn page_on_screen(app: &App) -> Vec<Color> {
    let (shot, (left, top)) = (screen::shot(), app.at((0, 0)));
    (0..600).flat_map(|y| (0..800).map(move |x| (x, y))).map(|(x, y)| shot.pixel(left + x, top + y)).collect()
}

#[test]
fn draw_restyle_save_quit_and_reopen() {
    let home = Home::new();
    let app = home.paint(&[]).find_page(800);
    let chosen = Color::rgb(0x12, 0x34, 0xab);
    app.keys("r").click_chip(RED, 3).drag((100, 100), (300, 200)).keys("v").click((200, 150));
    app.keys("ctrl+k").window("Stroke Colour").keys("ctrl+a").types("#1234ab\n").keys("alt+s");
    app.window("Untitled")
        .keys("Escape")
        .shows((200, 100), chosen)
        .shows((200, 150), RED)
        .shows((93, 120), Color::WHITE);
    let before = page_on_screen(&app);

    // With no extension, and quitting straight afterwards.
    app.keys("ctrl+s").choose("Save As", &home.path("picture")).window("picture.easel").keys("ctrl+q");
    app.exits();
    let app = home.paint(&[]);
    app.window("Untitled").keys("ctrl+o").choose("Open", &home.path("picture.easel")).window("picture.easel");
    let app = app.find_page(800);
    app.shows((200, 100), chosen);
    wait_for("the same picture", || (page_on_screen(&app) == before).then_some(()));
    assert!(fs::read_to_string(home.path(".config/easel/paint.ini")).unwrap().contains("#1234ab"));
}

#[test]
fn an_export_has_the_format_that_its_name_says() {
    let home = Home::new();
    let app = with_a_line(&home, &[]);
    for (typed, written, format) in [("plain", "plain.png", Format::Png), ("other.bmp", "other.bmp", Format::Bmp)] {
        app.keys("ctrl+e").window("Export").keys("Return").choose("Export As", &home.path(typed));
        let bytes = wait_for(written, || fs::read(home.path(written)).ok());
        assert_eq!(
            (Format::of_content(&bytes), Bitmap::decode(&bytes).unwrap().pixel(200, 100)),
            (Ok(format), Color::BLACK)
        );
        app.window("• Untitled");
    }
}

#[test]
fn closing_with_unsaved_work_can_be_cancelled_discarded_or_saved() {
    let home = Home::new();
    store(&home, "a.easel", 1);
    let app = with_a_line(&home, &["a.easel"]);
    app.keys("ctrl+q").window("Save changes").keys("Escape").window("• a.easel").shows((200, 100), Color::BLACK);
    app.keys("ctrl+w").window("Save changes").keys("alt+d").window("Untitled").keys("ctrl+q");
    app.exits();
    assert_eq!(home.drawing("a.easel").len(), 1);

    let app = with_a_line(&home, &["a.easel"]);
    app.keys("ctrl+q").window("Save changes").keys("alt+s");
    app.exits();
    assert_eq!(home.drawing("a.easel").len(), 2);
}

#[test]
fn saving_and_quitting_at_once_loses_nothing() {
    let home = Home::new();
    store(&home, "big.easel", 20_000);
    let app = with_a_line(&home, &["big.easel"]);
    screen::xdotool("key --delay 0 ctrl+s ctrl+q");
    app.exits();
    assert_eq!(home.drawing("big.easel").len(), 20_001);
}

#[test]
fn when_the_save_fails_the_window_stays_with_the_reason() {
    let home = Home::new();
    fs::create_dir(home.path("stick")).unwrap();
    store(&home, "stick/a.easel", 1);
    let app = home.paint(&["stick/a.easel"]);
    app.window("a.easel");
    let app = app.find_page(800);
    app.keys("l").drag((100, 100), (300, 100)).window("• ");
    fs::remove_dir_all(home.path("stick")).unwrap();
    app.keys("ctrl+q").window("Save changes").keys("alt+s").window("• a.easel");
    wait_for("the banner", || app.has_banner().then_some(()));
    fs::create_dir(home.path("stick")).unwrap();
    app.keys("ctrl+q").window("Save changes").keys("alt+s");
    app.exits();
    assert_eq!(home.drawing("stick/a.easel").len(), 2);
}

#[test]
fn a_file_changed_by_someone_else_is_not_overwritten_unasked() {
    let home = Home::new();
    store(&home, "a.easel", 1);
    let app = with_a_line(&home, &["a.easel"]);
    store(&home, "a.easel", 5);
    app.keys("ctrl+s").window("changed on disk").keys("Escape").window("• a.easel");
    assert_eq!(home.drawing("a.easel").len(), 5);
    app.keys("ctrl+s").window("changed on disk").keys("alt+o");
    wait_for("the overwrite", || (home.drawing("a.easel").len() == 2).then_some(()));
}

#[test]
fn a_picture_is_left_alone_when_its_drawing_is_saved_as_an_easel_file() {
    let home = Home::new();
    store(&home, "photo.png", 1);
    let (original, app) = (fs::read(home.path("photo.png")).unwrap(), with_a_line(&home, &["photo.png"]));
    app.keys("ctrl+s").window("Save over").keys("alt+e").window("Save As").accept("Save As");
    assert_eq!((home.drawing("photo.easel").len(), fs::read(home.path("photo.png")).unwrap()), (2, original));
}

#[test]
fn a_new_drawing_that_is_saved_as_a_picture_goes_on_being_saved_there() {
    let home = Home::new();
    let app = with_a_line(&home, &[]);
    app.keys("ctrl+s").choose("Save As", &home.path("new.png")).window("as a picture").keys("alt+s");
    assert_eq!(home.picture("new.png").pixel(200, 100), Color::BLACK);
    app.window("new.png").drag((100, 300), (300, 300)).keys("ctrl+s");
    wait_for("the second line", || (home.picture("new.png").pixel(200, 300) == Color::BLACK).then_some(()));
    app.keys("ctrl+q");
    app.exits();
}

#[test]
fn the_banner_shows_only_with_the_tab_that_it_is_about() {
    let home = Home::new();
    store(&home, "a.easel", 1);
    let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="90" height="90"><image width="9" height="9" href="b.png"/></svg>"#;
    fs::write(home.path("linked.svg"), svg).unwrap();
    let app = home.paint(&["a.easel", "linked.svg"]);
    app.window("linked.svg").keys("ctrl+Prior").window("a.easel");
    let app = app.find_page(800);
    assert!(!app.has_banner());
    app.keys("ctrl+Next").window("linked.svg");
    wait_for("the banner", || app.has_banner().then_some(()));
    app.keys("ctrl+w").window("a.easel");
    wait_for("the banner to go", || (!app.has_banner()).then_some(()));
}

#[test]
fn work_is_offered_back_after_a_kill() {
    let home = Home::new();
    let copies = || {
        let runs = fs::read_dir(home.path(".local/state/easel/recovery")).into_iter().flatten();
        let files = runs.flat_map(|run| fs::read_dir(run.unwrap().path()).into_iter().flatten());
        files
            .filter(|file| file.as_ref().unwrap().path().extension().is_some_and(|extension| extension == "easel"))
            .count()
    };
    let app = with_a_line(&home, &[]);
    wait_for("the copy", || (copies() == 1).then_some(()));
    drop(app);

    let app = home.paint(&[]);
    app.window("Recover").keys("alt+r").window("• Untitled");
    let app = app.find_page(800);
    app.shows((200, 100), Color::BLACK).keys("ctrl+q").window("Save changes").keys("alt+d");
    app.exits();
    assert_eq!(copies(), 0);
}
