use crate::*;
use std::path::Path;
use std::process::Command;

/// A running drag_source.py.
pub struct Source {
    program: Running,
    log: tempfile::NamedTempFile,
}

impl Source {
    pub fn start(python: &mut Command, action: &str, file: &Path) -> Self {
        let log = tempfile::NamedTempFile::new().unwrap();
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/desktop/drag_source.py");
        let child = python.args(["-B", script, action]).arg(file).stdout(log.reopen().unwrap()).spawn().unwrap();
        let source = Self { program: Running(child), log };
        until("the other program", || source.has_said("ready"));
        source
    }

    fn has_said(&self, word: &str) -> bool {
        std::fs::read_to_string(self.log.path()).unwrap().contains(word)
    }

    /// Returns once the file has arrived and the program has heard how its drag ended.
    pub fn drag(mut self, from: Point, to: Point, mut has_arrived: impl FnMut() -> bool) {
        let mut step = 0.0;
        let mut wiggle_until = |at: Point, word: &str| {
            until(word, || {
                step = (step + 1.0) % 3.0;
                play(&format!("mouse {} {}", at.x + step, at.y));
                self.has_said(word)
            })
        };
        play("mouse forget");
        wiggle_until(from, "hovered");
        play("button down");
        wiggle_until(from + Vec2::new(20.0, 20.0), "dragging");
        wiggle_until(to, "accepted");
        play(&format!("mouse {} {}, button up", to.x, to.y));
        until("the file to arrive", &mut has_arrived);
        until("the drag to end", || self.program.0.try_wait().unwrap().is_some());
    }
}

/// Under Wayland, a program that has been given the made-up pen can take no drop. So there it is the
/// app that is dropped on.
mod x11 {
    use super::*;

    #[gtk::test]
    fn a_file_from_another_program_is_inserted_and_never_deleted() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("red.png");
        let picture = Scene::new(Page::new(40.0, 40.0).with_background(RED)).unwrap();
        formats::save(&picture, &file, &Default::default()).unwrap();
        for action in ["copy", "move"] {
            let stage = Stage::new([]);
            let source = Source::start(&mut Command::new("/usr/bin/python3"), action, &file);
            source.drag(Point::new(50.0, 50.0), Point::new(500.0, 400.0), || stage.scene().len() == 1);
            assert!(stage.is_inked((500.0, 400.0)), "{action}");
            assert!(file.exists(), "{action}");
        }
    }
}
