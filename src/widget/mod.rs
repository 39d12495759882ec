//! The GObjects: GTK's events to the editor's, effects to signals, and tiles to the snapshot.

mod accessible;
mod background;
mod canvas;
mod document;
pub mod files;
mod share;
mod texture;

pub use canvas::{Canvas, Move, PointerEvent};
pub use document::Document;

use crate::Color;
use gtk4::gdk::RGBA;

impl From<Color> for RGBA {
    fn from(colour: Color) -> Self {
        let [r, g, b, a] = [colour.r, colour.g, colour.b, colour.a].map(|channel| f32::from(channel) / 255.0);
        Self::new(r, g, b, a)
    }
}

impl From<RGBA> for Color {
    fn from(rgba: RGBA) -> Self {
        let [r, g, b, a] =
            [rgba.red(), rgba.green(), rgba.blue(), rgba.alpha()].map(|channel| (channel * 255.0).round() as u8);
        Self { r, g, b, a }
    }
}
