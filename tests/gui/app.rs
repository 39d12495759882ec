//! One run of an example program, in a home folder of its own.

use crate::screen::{self, PATIENCE, xdotool};
use crate::windows::Server;
use easel::{Bitmap, Color, Scene, formats};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};

/// Moves the pointer off every window.
const PARK: &str = "mousemove 1590 990";

#[track_caller]
pub fn wait_for<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + PATIENCE;
    loop {
        if let Some(found) = look() {
            return found;
        }
        assert!(Instant::now() < deadline, "gave up waiting for {what}; the active window is {:?}", active_title());
        std::thread::sleep(Duration::from_millis(10));
    }
}

fn active_title() -> Option<String> {
    screen::run("xdotool", &["getactivewindow", "getwindowname"])
        .map(|name| String::from_utf8_lossy(&name).trim().into())
}

/// The one display, and a home folder that outlasts each run.
pub struct Home {
    folder: tempfile::TempDir,
    _display: MutexGuard<'static, ()>,
}

impl Home {
    pub fn new() -> Self {
        static DISPLAY: Mutex<()> = Mutex::new(());
        let display = DISPLAY.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir_all(folder.path().join(".local/share")).unwrap();
        Self { folder, _display: display }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn drawing(&self, name: &str) -> Scene {
        wait_for(name, || formats::open(self.path(name), &Default::default()).ok()).scene
    }

    pub fn picture(&self, name: &str) -> Bitmap {
        wait_for(name, || Bitmap::decode(&fs::read(self.path(name)).ok()?).ok())
    }

    pub fn paint(&self, files: &[&str]) -> App {
        self.start("easel-paint", files, &[])
    }

    /// Examples are built beside the tests by `cargo test`, or by `cargo build --examples`.
    pub fn start(&self, example: &str, arguments: &[&str], variables: &[(&str, &str)]) -> App {
        let program = Path::new(env!("CARGO_BIN_EXE_easel")).with_file_name("examples").join(example);
        let log = tempfile::NamedTempFile::new_in(self.folder.path()).unwrap().keep().unwrap().1;
        let output = File::options().append(true).open(&log).unwrap();
        xdotool(&format!("mouseup 1 {PARK}"));
        let mut command = Command::new(&program);
        command
            .args(arguments)
            .current_dir(self.folder.path())
            .env("HOME", self.folder.path())
            .envs(variables.iter().copied());
        for (variable, folder) in
            [("XDG_CONFIG_HOME", ".config"), ("XDG_STATE_HOME", ".local/state"), ("XDG_DATA_HOME", ".local/share")]
        {
            command.env(variable, self.path(folder));
        }
        let child = command
            .stdout(output.try_clone().unwrap())
            .stderr(output)
            .spawn()
            .unwrap_or_else(|error| panic!("{}: {error}", program.display()));
        let pid = child.id().to_string();
        let app = App { child, log, corner: (0, 0) };
        wait_for("the window", || {
            screen::run("xdotool", &["getactivewindow", "getwindowpid"])
                .filter(|owner| owner.trim_ascii() == pid.as_bytes())
        });
        app.window("");
        app
    }
}

pub struct App {
    child: Child,
    log: PathBuf,
    /// The page's top left corner on the screen.
    corner: (u32, u32),
}

impl App {
    /// Waits for a window with this in its title to have the focus.
    #[track_caller]
    pub fn window(&self, title: &str) -> &Self {
        wait_for(title, || active_title().filter(|active| active.contains(title)));
        let server = Server::connect();
        wait_for("the focus", || server.focused());
        server.catch_up();
        self
    }

    /// Sends input, and returns once the program has had all of it.
    pub fn input(&self, commands: &str) -> &Self {
        xdotool(commands);
        Server::connect().catch_up();
        self
    }

    /// Waits until just so many menus are open, and returns the box of the last: left, top, width, height.
    #[track_caller]
    pub fn menus(&self, count: usize) -> [u32; 4] {
        let server = Server::connect();
        let popups =
            wait_for(&format!("{count} menus"), || Some(server.popups()).filter(|popups| popups.len() == count));
        server.catch_up();
        popups.last().map_or([0; 4], |last| [last.x as u32, last.y as u32, last.width.into(), last.height.into()])
    }

    /// The first row of the topmost white text field between these columns of the screen: left, right, top.
    pub fn field(&self, columns: std::ops::Range<u32>) -> [u32; 3] {
        wait_for("a field", || {
            let shot = screen::shot();
            (0..shot.height()).find_map(|y| {
                let is_white = |&x: &u32| shot.pixel(x, y) == Color::WHITE;
                let left = columns.clone().find(is_white)?;
                let right = (left..columns.end).take_while(is_white).last()?;
                (right - left > 25).then_some([left, right, y])
            })
        })
    }

    /// Whether the banner shows, which is the one tinted row that runs to the window's edge.
    pub fn has_banner(&self) -> bool {
        let (shot, (left, top)) = (screen::shot(), self.at((0, 0)));
        let is_tinted = |Color { r, b, .. }| r.abs_diff(b) > 20;
        (0..top + 60).any(|y| (left + 400..left + 700).all(|x| is_tinted(shot.pixel(x, y))))
    }

    /// Finds the page by its top side: the first run of this many white pixels.
    pub fn find_page(mut self, width: usize) -> Self {
        self.corner = wait_for("the page", || {
            let shot = screen::shot();
            let rows = shot.rgba().as_chunks::<4>().0.chunks(shot.width() as usize);
            (0..).zip(rows).find_map(|(y, row)| {
                let run = row.chunk_by(|a, b| a == b).find(|run| run.len() == width && run[0] == [255; 4])?;
                Some(((run.as_ptr() as usize - row.as_ptr() as usize) as u32 / 4, y))
            })
        });
        self
    }

    pub fn at(&self, (x, y): (u32, u32)) -> (u32, u32) {
        (self.corner.0 + x, self.corner.1 + y)
    }

    pub fn keys(&self, keys: &str) -> &Self {
        for key in keys.split(' ') {
            self.input(&format!("key {key}"));
        }
        self
    }

    pub fn types(&self, text: &str) -> &Self {
        // xdotool has a carriage return for Enter.
        screen::run("xdotool", &["type", "--delay", "5", &text.replace('\n', "\r")]).unwrap();
        Server::connect().catch_up();
        self
    }

    pub fn drag(&self, from: (u32, u32), to: (u32, u32)) -> &Self {
        self.input(&screen::drag(self.at(from), self.at(to)))
    }

    pub fn click(&self, at: (u32, u32)) -> &Self {
        self.input(&screen::click(self.at(at)))
    }

    pub fn double_click(&self, at: (u32, u32)) -> &Self {
        let (x, y) = self.at(at);
        self.input(&format!("mousemove {x} {y} click --repeat 2 --delay 20 1"))
    }

    /// Chooses from the menu bar, by the underlined letters of a menu and of an item.
    #[track_caller]
    pub fn command(&self, menu: char, item: char) -> &Self {
        self.keys(&format!("alt+{menu}")).menus(1);
        self.keys(&item.to_string()).menus(0);
        self
    }

    /// Clicks the lowest patch of `colour` on the screen, which is its chip in the palette.
    pub fn click_chip(&self, colour: Color, button: u8) -> &Self {
        let (x, y) = wait_for("the chip", || {
            let shot = screen::shot();
            let mut places = (0..shot.height()).rev().flat_map(|y| (200..600).map(move |x| (x, y)));
            places.find(|&(x, y)| shot.pixel(x, y) == colour)
        });
        self.input(&format!("mousemove {} {} click {button}", x + 5, y - 5))
    }

    /// GTK 4.8 logs a critical for keys that go to a dialog while the pointer rests on something with a tooltip.
    pub fn park_pointer(&self) -> &Self {
        self.input(PARK)
    }

    /// Names a file in the file chooser that is opening.
    #[track_caller]
    pub fn choose(&self, title: &str, path: &Path) -> &Self {
        self.window(title)
            .keys(if title.contains(" As") || title == "Save Script" { "ctrl+a" } else { "ctrl+l" })
            .types(path.to_str().unwrap());
        self.accept(title)
    }

    /// Saves a drawing that has no name yet, and reads it back.
    #[track_caller]
    pub fn save_as(&self, home: &Home, name: &str) -> Scene {
        self.park_pointer().keys("ctrl+shift+s").choose("Save As", &home.path(name));
        home.drawing(name)
    }

    /// Presses Enter until a file chooser closes. It ignores the key until it has read its folder.
    #[track_caller]
    pub fn accept(&self, title: &str) -> &Self {
        let mut pressed: Option<Instant> = None;
        wait_for("the chooser to close", || {
            if active_title().is_some_and(|active| !active.contains(title)) {
                return Some(());
            }
            if pressed.is_none_or(|then| then.elapsed() > Duration::from_secs(2)) {
                self.keys("Return");
                pressed = Some(Instant::now());
            }
            None
        });
        self
    }

    #[track_caller]
    pub fn shows(&self, at: (u32, u32), colour: Color) -> &Self {
        let (x, y) = self.at(at);
        wait_for(&format!("{colour} at {at:?}"), || (screen::shot().pixel(x, y) == colour).then_some(()));
        self
    }

    pub fn output(&self) -> String {
        fs::read_to_string(&self.log).unwrap()
    }

    #[track_caller]
    pub fn exits(mut self) {
        assert!(wait_for("the program to end", || self.child.try_wait().unwrap()).success());
    }
}

impl Drop for App {
    /// Ends it as `kill -9` does.
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
        let output = self.output();
        let complains = ["WARNING", "CRITICAL", "panicked"].iter().any(|word| output.contains(word));
        assert!(!complains || std::thread::panicking(), "the program complained:\n{output}");
        print!("{output}");
    }
}
