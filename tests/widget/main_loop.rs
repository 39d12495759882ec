//! Waiting, for tests whose widgets are in their own process.

use crate::screen::PATIENCE;
use easel::gtk::glib;
use std::time::{Duration, Instant};

/// Runs the main loop until `is_done`.
#[track_caller]
pub fn until(what: &str, mut is_done: impl FnMut() -> bool) {
    let deadline = Instant::now() + PATIENCE;
    while !is_done() {
        assert!(Instant::now() < deadline, "gave up waiting for {what}");
        if !glib::MainContext::default().iteration(false) {
            std::thread::sleep(Duration::from_millis(2));
        }
    }
}
