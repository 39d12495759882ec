//! Several windows, and several views of one drawing.

use crate::app::{App, Home, wait_for};
use crate::screen::{self, xdotool};
use easel::{Color, Page, Scene, formats};

/// Where the first and the second tab are, in a window at the screen's corner.
const TABS: [(u32, u32); 2] = [(125, 115), (225, 115)];

fn active_window() -> String {
    String::from_utf8(screen::run("xdotool", &["getactivewindow"]).unwrap()).unwrap().trim().into()
}

fn next_window(app: &App, old: &str) -> String {
    let window = wait_for("another window", || {
        let active = String::from_utf8(screen::run("xdotool", &["getactivewindow"])?).ok()?;
        (active.trim() != old).then(|| active.trim().to_owned())
    });
    app.window("");
    window
}

fn drag_slowly(app: &App, from: (u32, u32), to: (u32, u32)) {
    app.input(&format!("mousemove {} {} mousedown 1", from.0, from.1));
    // GTK starts a drag only once the button has been down for a tenth of a second.
    for share in [0.1, 0.2, 0.5, 0.98, 1.0] {
        let along = |from: u32, to: u32| (f64::from(from) + (f64::from(to) - f64::from(from)) * share).round();
        app.input(&format!("sleep 0.1 mousemove {} {}", along(from.0, to.0), along(from.1, to.1)));
    }
    app.input("sleep 0.2 mouseup 1");
}

#[test]
fn two_views_share_a_drawing_and_only_the_last_asks_to_save() {
    let home = Home::new();
    let app = home.paint(&[]).find_page(800);
    let first = active_window();
    app.command('v', 'n');
    let second = next_window(&app, &first);
    app.shows((400, 300), Color::WHITE)
        .keys("l")
        .drag((100, 100), (300, 100))
        .shows((200, 100), Color::BLACK)
        .keys("ctrl+w");
    assert_eq!(next_window(&app, &second), first);
    app.window("• Untitled").shows((200, 100), Color::BLACK).park_pointer().keys("ctrl+shift+n").window("Untitled 2");
    app.keys("ctrl+q").window("Save changes to “Untitled”").keys("alt+d");
    app.exits();
}

#[test]
fn a_tab_is_dragged_out_and_into_another_window_with_its_history() {
    let home = Home::new();
    for (name, width) in [("a.easel", 300.0), ("b.easel", 400.0)] {
        formats::save(&Scene::new(Page::new(width, 200.0)).unwrap(), home.path(name), &Default::default()).unwrap();
    }
    let app = home.paint(&["a.easel", "b.easel"]);
    app.window("b.easel");
    let (app, first) = (app.find_page(400), active_window());
    app.keys("l").drag((50, 50), (150, 50)).window("• b.easel");

    drag_slowly(&app, TABS[1], (1400, 500));
    let second = next_window(&app, &first);
    app.window("• b.easel");
    xdotool(&format!("windowmove --sync {second} 400 0"));
    drag_slowly(&app, (TABS[0].0 + 400, TABS[0].1), (300, 500));
    assert_eq!(next_window(&app, &second), first);
    wait_for("the empty window to close", || {
        screen::run("xdotool", &["getwindowname", &second]).is_none().then_some(())
    });
    app.window("• b.easel").shows((100, 50), Color::BLACK).keys("ctrl+z").shows((100, 50), Color::WHITE);

    drag_slowly(&app, TABS[1], TABS[0]);
    app.park_pointer().keys("ctrl+Page_Down").window("a.easel").keys("ctrl+q");
    app.exits();
}
