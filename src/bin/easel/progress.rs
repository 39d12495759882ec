//! One line on a terminal that says what is being done, once the work has taken long.

use std::io::{IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

const PATIENCE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);
/// A line that wrapped could not be written over.
const LONGEST: usize = 60;

#[derive(Default)]
struct Line {
    text: String,
    is_shown: bool,
}

impl Line {
    fn erase(&mut self) {
        if std::mem::take(&mut self.is_shown) {
            write!(std::io::stderr(), "\r\x1b[K").ok();
        }
    }
}

pub struct Progress(Arc<Mutex<Line>>);

impl Progress {
    pub fn start() -> Self {
        let (line, start) = (Arc::<Mutex<Line>>::default(), Instant::now());
        let watched = Arc::downgrade(&line);
        let tick = move || {
            std::thread::sleep(PATIENCE);
            while let Some(line) = watched.upgrade() {
                if let Some(mut line) = line.lock().ok().filter(|line| !line.text.is_empty()) {
                    write!(std::io::stderr(), "\r\x1b[K{}… {} s", line.text, start.elapsed().as_secs()).ok();
                    line.is_shown = true;
                }
                drop(line);
                std::thread::sleep(TICK);
            }
        };
        if std::io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb") {
            std::thread::Builder::new().spawn(tick).ok();
        }
        Self(line)
    }

    fn line(&self) -> MutexGuard<'_, Line> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn show(&self, text: &str) {
        self.line().text = text.chars().filter(|c| !c.is_control()).take(LONGEST).collect();
    }

    /// Prints a message on a line of its own.
    pub fn say(&self, message: impl std::fmt::Display) {
        let mut line = self.line();
        line.erase();
        crate::say(message);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        let mut line = self.line();
        line.text.clear();
        line.erase();
    }
}
