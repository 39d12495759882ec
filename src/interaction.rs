//! What the user does to shapes, and what a host allows.

pub use crate::scene::axes::Axes;
pub use crate::scene::permission::Permissions;
#[cfg(feature = "widget")]
pub use crate::{
    editor::attach::AttachEnds,
    widget::{Move, PointerEvent},
};
