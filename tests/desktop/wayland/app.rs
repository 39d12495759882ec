use super::*;
use std::process::Stdio;

const MARK: Color = Color::rgb(255, 0, 254);
const MARK_WIDTH: f64 = 12.0;

struct App {
    program: Running,
    home: tempfile::TempDir,
}

impl App {
    fn open(scene: &Scene) -> Self {
        let home = tempfile::tempdir().unwrap();
        formats::save(scene, home.path().join("busy.easel"), &Default::default()).unwrap();
        let program = std::path::Path::new(env!("CARGO_BIN_EXE_easel")).with_file_name("examples/easel-paint");
        let mut command = newer_gtk(program.to_str().unwrap());
        for variable in ["HOME", "XDG_CONFIG_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME"] {
            command.env(variable, home.path());
        }
        let log = std::fs::File::create(home.path().join("log")).unwrap();
        let child =
            command.arg("busy.easel").current_dir(home.path()).stdin(Stdio::null()).stderr(log).spawn().unwrap();
        Self { program: Running(child), home }
    }
}

impl Drop for App {
    fn drop(&mut self) {
        self.program.end();
        let log = std::fs::read_to_string(self.home.path().join("log")).unwrap();
        let complains = ["Easel-WARNING", "Gtk-WARNING", "CRITICAL", "panicked"].iter().any(|word| log.contains(word));
        assert!(!complains || std::thread::panicking(), "the app complained:\n{log}");
    }
}

/// Sets the zoom by keys that do the same however often they are pressed, and waits for the mark to have
/// its size. A key that the compositor sends before a new window has the keyboard is lost.
///
/// Keep the keyboards that this returns. A layout goes with its keyboard, and a busy app would then look
/// a key up in another.
fn zoom_with_control(keys: &[&str], mark_width: f64) -> Vec<Running> {
    const PRESS_AGAIN: Duration = Duration::from_secs(8);
    let mut keyboards = Vec::new();
    let mut pressed: Option<Instant> = None;
    until_equal(&format!("Ctrl with {keys:?}"), || {
        if pressed.is_none_or(|at| at.elapsed() > PRESS_AGAIN) {
            let mut wtype = newer_gtk("wtype");
            wtype.args(["-M", "ctrl"]).args(keys.iter().flat_map(|key| ["-k", key]));
            keyboards.push(Running(wtype.args(["-m", "ctrl", "-s", "600000"]).spawn().unwrap()));
            pressed = Some(Instant::now());
        }
        let shot = screenshot("HEADLESS-1");
        let width = (shot.rgba().as_chunks().0.iter().filter(|pixel| is_mark(pixel)).count() as f64).sqrt();
        ((width - mark_width).abs() > 1.5).then(|| format!("the mark is {width} pixels wide, not {mark_width}"))
    });
    keyboards
}

fn is_mark(&[r, g, b, _]: &[u8; 4]) -> bool {
    r >= MARK.r - 1 && g <= 1 && b.abs_diff(MARK.b) <= 1
}

fn find_mark(picture: &Bitmap) -> Option<Point> {
    let index = picture.rgba().as_chunks().0.iter().position(is_mark)? as u32;
    Some(Point::new((index % picture.width()).into(), (index / picture.width()).into()))
}

/// Waits until the screen around the mark is as `Scene::render` has it. Returns the mark's place.
#[track_caller]
fn shows(scene: &Scene, scale: f64, zoom: f64, is_wanted: impl Fn(Point) -> bool) -> Point {
    let total = scale * zoom;
    let picture =
        scene.render_bitmap(Rect::from_center_size(scene.page().rect().center(), (800.0, 800.0)), total).unwrap();
    let in_picture = find_mark(&picture).unwrap();
    let mut place = Point::ORIGIN;
    until_equal(&format!("at {scale} and a zoom of {zoom}"), || {
        let shot = screenshot("HEADLESS-1");
        let Some(mark) = find_mark(&shot).filter(|&mark| is_wanted(mark)) else {
            return Some("the mark is not in its place".into());
        };
        place = mark;
        // More than a tile each way, and within the canvas at every scale.
        difference(&shot, Rect::from_center_size(mark, (600.0, 400.0)), &picture, (mark - in_picture).to_point())
    });
    place
}

#[gtk::test]
fn the_app_shows_the_render_at_every_scale() {
    let mut scene = busy_scene();
    let mark = scene.add(Shape::rect(1296.0, 896.0, MARK_WIDTH, MARK_WIDTH).with_style(Style::filled(MARK))).unwrap();
    // By itself it would have a row in the sidebar, which shows its colour.
    scene.group(&[mark]).unwrap();
    for scale in SCALES {
        let _scaled = Scaled::to(scale);
        until_equal("the last window", || find_mark(&screenshot("HEADLESS-1")).map(|_| "it still shows".into()));
        let _app = App::open(&scene);
        until_equal("the drawing", || find_mark(&screenshot("HEADLESS-1")).is_none().then(|| "no mark".into()));
        // Over the canvas, but out of what is compared: the compositor paints the cursor into screenshots.
        play("mouse forget, mouse 110 170");
        let _first = zoom_with_control(&["0"], MARK_WIDTH * scale);
        shows(&scene, scale, 1.0, |_| true);
        let _second = zoom_with_control(&["0", "plus"], MARK_WIDTH * scale * 1.5);
        let zoomed = shows(&scene, scale, 1.5, |_| true);
        // A scrolled window takes the first event only as the start of the scroll.
        until("the scroll", || {
            play("scroll 7 9");
            find_mark(&screenshot("HEADLESS-1")) != Some(zoomed)
        });
        shows(&scene, scale, 1.5, |mark| mark.x < zoomed.x && mark.y < zoomed.y);
    }
}

#[gtk::test]
fn the_app_opens_a_file_that_is_offered_only_for_a_move() {
    let app = App::open(&Scene::new(Page::new(300.0, 200.0).with_background(RED)).unwrap());
    let shows = |colour: Color, x: u32| {
        until_equal("the window", || (screenshot("HEADLESS-1").pixel(x, 640) != colour).then(|| format!("no {colour}")))
    };
    shows(RED, 900);
    let file = app.home.path().join("mark.easel");
    formats::save(&Scene::new(Page::new(300.0, 200.0).with_background(MARK)).unwrap(), &file, &Default::default())
        .unwrap();
    let mut python = newer_gtk("python3");
    let source = crate::dropping::Source::start(&mut python, "move", &file);
    // The compositor gives each window half of the screen.
    shows(RED, 400);
    source.drag(Point::new(1400.0, 300.0), Point::new(400.0, 300.0), || find_mark(&screenshot("HEADLESS-1")).is_some());
    assert!(file.exists());
}
