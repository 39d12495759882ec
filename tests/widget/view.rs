use crate::screen::hold;
use crate::*;

#[path = "../engine/random_scene.rs"]
mod random_scene;

const BLUE: Color = Color::rgb(0, 0, 255);

#[gtk::test]
fn the_screen_equals_the_export_in_both_modes() {
    let stage = Stage::new([]);
    for (mode, zoom) in [(Mode::Smooth, 1.5), (Mode::Pixel, 3.0)] {
        let mut scene = random_scene::scene(3, 60);
        scene.set_page(scene.page().with_mode(mode)).unwrap();
        scene.set_guides(Vec::new()).unwrap();
        stage.canvas.document().set_scene(scene.clone());
        stage.canvas.set_zoom(zoom);
        let export = scene.render_bitmap(stage.canvas.visible_area(), zoom).unwrap();
        until("the screen to show the export", || {
            idle(30);
            let screen = screen::shot();
            !stage.canvas.rendering() && (0..400).all(|y| (0..600).all(|x| screen.pixel(x, y) == export.pixel(x, y)))
        });
    }
}

#[gtk::test]
fn scroll_bars_the_wheel_and_the_edge_move_the_view() {
    let canvas = Canvas::with_document(&Document::from(Scene::new(Page::new(3000.0, 2000.0)).unwrap()));
    let far = canvas.document().add(block(2500.0, 1500.0)).unwrap();
    let scroller = gtk::ScrolledWindow::builder().child(&canvas).build();
    let stage = Stage::around(&scroller, canvas.clone());
    scroller.hadjustment().set_value(2400.0);
    scroller.vadjustment().set_value(1400.0);
    assert_eq!(canvas.to_widget((2500.0, 1500.0)), Point::new(100.0, 100.0));
    stage.shows((110, 110), RED);

    stage.input("mousemove 100 100 keydown ctrl click 4 click 4 keyup ctrl");
    assert!(
        (canvas.zoom() - 1.44).abs() < 1e-9 && canvas.to_scene((100.0, 100.0)).distance((2500.0, 1500.0).into()) < 1.0
    );
    assert_eq!(scroller.hadjustment().value(), 3500.0);

    stage.input(&hold((120, 120), (650, 120)));
    until("the view to scroll", || canvas.visible_area().x0 > 2600.0);
    stage.input("mouseup 1");
    assert!(stage.scene().bounds(&[far]).unwrap().x0 > 3000.0);
    canvas.document().undo();
    canvas.scroll_to(far).unwrap();
    assert!(canvas.visible_area().center().distance((2540.0, 1540.0).into()) < 1.0);
}

fn resident_mebibytes() -> usize {
    std::fs::read_to_string("/proc/self/statm").unwrap().split(' ').nth(1).unwrap().parse::<usize>().unwrap() / 256
}

#[gtk::test]
fn a_page_at_3600_percent_takes_only_the_memory_of_the_window() {
    let stage = Stage::new([block(299.0, 199.0)]);
    stage.shows((310, 210), RED);
    let before = resident_mebibytes();
    stage.canvas.set_zoom(36.0);
    stage.shows((282, 182), RED);
    assert!(![RED, Color::WHITE].contains(&screen::shot().pixel(300, 182)), "the pixel grid does not show");
    for step in 0..60 {
        stage.canvas.zoom_to_fit(
            Rect::from_origin_size((f64::from(step % 10) * 50.0, f64::from(step / 10) * 50.0), (1.0, 1.0)),
            36.0,
        );
        let frame = stage.canvas.frame_clock().unwrap().frame_counter();
        stage.canvas.queue_draw();
        until("the view", || stage.canvas.frame_clock().unwrap().frame_counter() > frame && !stage.canvas.rendering());
    }
    // The whole page would take 1,186 MiB, and every tile that was seen about 150.
    assert!(resident_mebibytes() < before + 80, "{before} MiB grew to {}", resident_mebibytes());
}

#[gtk::test]
fn an_idle_canvas_draws_no_frames() {
    let (stage, log) = (Stage::new([block(50.0, 50.0)]), Log::new());
    stage.input("key t mousemove 300 300 click 1 key a");
    let (record, clock) = (log.recorder(), stage.canvas.frame_clock().unwrap());
    clock.connect_update(move |_| record(()));
    until("the frames to stop", || (idle(700), log.take().is_empty()).1);
    let frames = clock.frame_counter();
    idle(1200);
    assert_eq!(clock.frame_counter(), frames);
}

#[gtk::test]
fn css_colours_the_surround_and_the_aids() {
    let (stage, provider) = (Stage::new([block(260.0, 160.0)]), gtk::CssProvider::new());
    provider.load_from_data(
        "easel-canvas.themed { background: #010203; } easel-canvas.themed > aid.selection { color: #00ff00; }",
    );
    gtk::style_context_add_provider_for_display(
        &stage.canvas.display(),
        &provider,
        gtk::STYLE_PROVIDER_PRIORITY_APPLICATION,
    );
    stage.canvas.add_css_class("themed");
    stage.canvas.set_zoom(0.5);
    stage.canvas.select(&[id(1)]);
    stage.shows((10, 10), Color::rgb(1, 2, 3));
    stage.shows((273, 187), Color::rgb(0, 255, 0));
}

/// 6,000 selected dots that fill the box from (50, 50) to (151, 111), and a blue square.
fn stage_with_a_crowd() -> (Stage, Vec<ShapeId>) {
    let dot = |index: u32| Shape::rect(f64::from(50 + index % 100), f64::from(50 + index / 100), 2.0, 2.0);
    let other = Shape::rect(400.0, 300.0, 50.0, 50.0).with_style(Style::filled(BLUE));
    let stage = Stage::new((0..6_000).map(|index| dot(index).with_style(Style::filled(RED))).chain([other]));
    let dots: Vec<ShapeId> = (1..=6_000).map(id).collect();
    stage.canvas.select(&dots);
    (stage, dots)
}

#[gtk::test]
fn thousands_of_selected_shapes_follow_the_pointer_before_they_move() {
    let (stage, dots) = stage_with_a_crowd();
    for (end, is_kept) in [("key Escape mouseup 1", false), ("mouseup 1", true)] {
        stage.input(&hold((80, 70), (280, 170)));
        stage.shows((320, 190), RED);
        stage.shows((120, 90), Color::WHITE);
        stage.shows((420, 320), BLUE);
        assert_eq!(stage.scene().bounds(&dots).unwrap().x0, 50.0);
        stage.input(end);
        until("the tiles", || !stage.canvas.rendering());
        stage.shows((120, 90), if is_kept { Color::WHITE } else { RED });
        stage.shows((320, 190), if is_kept { RED } else { Color::WHITE });
    }
    assert_eq!(stage.scene().bounds(&dots).unwrap().x0, 250.0);

    // A resize stretches their picture. The handle is just outside the bottom right corner.
    stage.input(&hold((357, 217), (457, 277)));
    stage.shows((430, 250), RED);
    stage.shows((420, 320), BLUE);
    stage.input("mouseup 1");
}

#[gtk::test]
fn thousands_of_shapes_are_turned_and_put_down_while_the_host_keeps_changing_the_drawing() {
    let (stage, dots) = stage_with_a_crowd();
    let (document, mut moment) = (stage.canvas.document(), 0_u8);
    let ticker = gtk::glib::timeout_add_local(std::time::Duration::from_millis(5), move || {
        moment = moment.wrapping_add(1);
        let place = Point::new(f64::from(moment % 10), 0.0);
        document.untracked(|scene| scene.set_positions([(id(6_001), place)])).unwrap();
        gtk::glib::ControlFlow::Continue
    });
    // From the handle above the box to the right of its centre is a quarter turn.
    stage.input(&hold((100, 22), (200, 80)));
    for is_held in [true, false] {
        stage.shows((100, 122), RED);
        stage.shows((54, 60), Color::WHITE);
        stage.shows((430, 320), BLUE);
        if is_held {
            stage.input("mouseup 1");
        }
    }
    assert!((stage.scene().bounds(&dots).unwrap().height() - 101.0).abs() < 2.0);
    stage.canvas.document().undo();
    stage.shows((54, 60), RED);
    ticker.remove();
}

#[gtk::test]
fn the_screen_equals_the_export_after_many_scattered_changes() {
    let rgba = (0..600 * 400_u32).flat_map(|index| [(index % 600) as u8, (index / 600) as u8, 200, 255]).collect();
    let stage = Stage::new([Shape::image((0.0, 0.0), Bitmap::from_rgba(600, 400, rgba).unwrap())]);
    let (document, rng) = (stage.canvas.document(), &mut fastrand::Rng::with_seed(1));
    let text = Text::new("12 km", &Font::default()).unwrap();
    let labels = document.untracked(|scene| scene.add_all(vec![Shape::text((0.0, 0.0), text); 40])).unwrap();
    for _ in 0..4 {
        let places = labels.iter().map(|&label| (label, Point::new(rng.f64() * 600.0, rng.f64() * 400.0)));
        document.untracked(|scene| scene.set_positions(places)).unwrap();
        let export = stage.scene().render_bitmap(stage.canvas.visible_area(), 1.0).unwrap();
        until("the screen to show the export", || {
            idle(30);
            let screen = screen::shot();
            (0..400).all(|y| (0..600).all(|x| screen.pixel(x, y) == export.pixel(x, y)))
        });
    }
}
