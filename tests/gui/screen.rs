//! The test display, through xdotool and xwd.
#![allow(dead_code)] // Each test crate that includes this uses a part of it.

use easel::Bitmap;
use std::process::Command;
use std::time::Duration;

/// How long anything may take before a test gives up. It is no measure of speed.
pub const PATIENCE: Duration = Duration::from_secs(90);

pub fn run(program: &str, arguments: &[&str]) -> Option<Vec<u8>> {
    assert!(std::env::var_os("DISPLAY").is_some(), "there is no display; `make test` starts one");
    let output = Command::new(program).args(arguments).output().unwrap_or_else(|error| panic!("{program}: {error}"));
    output.status.success().then_some(output.stdout)
}

pub fn xdotool(commands: &str) {
    run("xdotool", &commands.split_whitespace().collect::<Vec<_>>())
        .unwrap_or_else(|| panic!("xdotool failed: {commands}"));
}

/// The xdotool commands for a drag that does not let go.
pub fn hold((x0, y0): (u32, u32), (x1, y1): (u32, u32)) -> String {
    let (x, y) = (x0.midpoint(x1), y0.midpoint(y1));
    format!("mousemove {x0} {y0} mousedown 1 mousemove {x} {y} mousemove {x1} {y1}")
}

pub fn drag(from: (u32, u32), to: (u32, u32)) -> String {
    hold(from, to) + " mouseup 1"
}

pub fn click((x, y): (u32, u32)) -> String {
    format!("mousemove {x} {y} click 1")
}

/// Has these keyboard layouts, as `setxkbmap` names them, until it is dropped.
pub struct Layouts;

impl Layouts {
    pub fn new(names: &str) -> Self {
        // The X server gives the keyboard that xdotool plays the layouts only once it has been used.
        xdotool("key shift");
        run("setxkbmap", &["-layout", names]).expect("setxkbmap failed");
        Self
    }
}

impl Drop for Layouts {
    fn drop(&mut self) {
        run("setxkbmap", &["-layout", "us"]);
    }
}

/// The whole screen.
pub fn shot() -> Bitmap {
    let dump = run("xwd", &["-root", "-silent"]).expect("xwd failed");
    let field = |index: usize| u32::from_be_bytes(dump.as_chunks().0[index]);
    let (width, height, bytes, stride) = (field(4), field(5), field(11) as usize / 8, field(12) as usize);
    let rows = dump[(field(0) + 12 * field(19)) as usize..].chunks(stride);
    let pixels = rows
        .flat_map(|row| row.chunks(bytes).take(width as usize))
        .flat_map(|pixel| [pixel[2], pixel[1], pixel[0], 255]);
    Bitmap::from_rgba(width, height, pixels.collect()).unwrap()
}
