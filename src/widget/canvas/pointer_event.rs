//! What a host is told of the pointer.

use crate::ShapeId;
use gtk4::gdk::ModifierType;
use kurbo::{Point, Vec2};

/// A press, a release, a motion, a crossing or a scroll, on a shape or on the empty page.
#[derive(Clone, Debug, PartialEq, glib::Boxed)]
#[boxed_type(name = "EaselPointerEvent")]
pub struct PointerEvent {
    /// The shape, then its group, and so on outward.
    pub(super) lineage: Vec<ShapeId>,
    pub(super) point: Point,
    pub(super) start: Point,
    pub(super) button: u32,
    pub(super) modifiers: ModifierType,
    pub(super) clicks: u32,
    pub(super) scroll: Vec2,
    pub(super) is_cancelled: bool,
}

impl PointerEvent {
    pub(super) fn new(lineage: Vec<ShapeId>, point: Point, modifiers: ModifierType) -> Self {
        Self { lineage, point, start: point, button: 0, modifiers, clicks: 0, scroll: Vec2::ZERO, is_cancelled: false }
    }

    /// The shape under the pointer, whether or not it can be selected. From a press to its release, it is the
    /// shape that was pressed.
    pub fn shape(&self) -> Option<ShapeId> {
        self.lineage.first().copied()
    }

    /// The groups around that shape, from the innermost out.
    pub fn groups(&self) -> &[ShapeId] {
        self.lineage.get(1..).unwrap_or_default()
    }

    /// Where the pointer is in the scene.
    pub fn point(&self) -> Point {
        self.point
    }

    /// Where the button went down. With none down, it is [`point`](Self::point).
    pub fn start(&self) -> Point {
        self.start
    }

    /// The button that is down or has been released, as GDK numbers them, or 0. A finger is button 1, and a
    /// long press button 3.
    pub fn button(&self) -> u32 {
        self.button
    }

    /// Which of Shift, Control and Alt are held.
    pub fn modifiers(&self) -> ModifierType {
        self.modifiers
    }

    /// 1 for a single click, 2 for the second of a double click, and so on. With no button it is 0.
    pub fn clicks(&self) -> u32 {
        self.clicks
    }

    /// How far the wheel has turned, in clicks to the right and downward.
    pub fn scroll(&self) -> Vec2 {
        self.scroll
    }

    /// Whether a release stands for a drag that was broken off: by Escape, a menu or a second finger.
    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled
    }
}
