//! Finding and filling in the sidebar's controls.

use crate::app::App;
use crate::screen::click;

/// Where the sidebar's controls are on the screen.
pub struct Sidebar {
    /// The corner of the first field, X.
    pub left: u32,
    top: u32,
}

impl Sidebar {
    /// Something has to be selected, or the fields are grey.
    pub fn of(app: &App) -> Self {
        let [left, _, top] = app.field(970..1170);
        Self { left, top }
    }

    pub fn width(&self) -> (u32, u32) {
        (self.left + 10, self.top + 43)
    }

    pub fn lock_aspect(&self) -> (u32, u32) {
        (self.left - 33, self.top + 72)
    }

    pub fn scale_strokes(&self) -> (u32, u32) {
        (self.left + 76, self.top + 72)
    }

    pub fn angle(&self) -> (u32, u32) {
        (self.left + 10, self.top + 100)
    }

    pub fn blur(&self) -> (u32, u32) {
        (self.left + 10, self.top + 131)
    }

    pub fn shadow(&self) -> (u32, u32) {
        (self.left + 76, self.top + 131)
    }

    pub fn blend(&self) -> (u32, u32) {
        (self.left + 60, self.top + 161)
    }

    pub fn points_section(&self) -> (u32, u32) {
        (self.left + 10, self.top + 188)
    }

    /// The x and y fields of the pivot, which is row 0, or of a point. Their section has to be open.
    pub fn point(&self, row: u32) -> [(u32, u32); 2] {
        [50, 130].map(|x| (self.left + x, self.top + 213 + 31 * row))
    }

    /// The name, the eye and the lock of a row of the list. The layer's row is 0.
    pub fn row(&self, index: u32) -> [(u32, u32); 3] {
        [70, 142, 166].map(|x| (self.left + x, self.top + 254 + 24 * index))
    }
}

pub fn fill_in(app: &App, field: (u32, u32), text: &str) {
    app.input(&click(field)).keys("ctrl+a").types(&format!("{text}\n"));
}
