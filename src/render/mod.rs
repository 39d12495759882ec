//! A region of a scene, at a scale, into pixels. The widget and export share all of it.
//!
//! Device pixels are scene coordinates times the scale, and are cut into one fixed grid of tiles.
//! A tile depends on nothing but the scene and its place in that grid, so any region equals the
//! same part of the whole picture, bit for bit.

mod blur;
pub(crate) mod bucket;
#[cfg(feature = "widget")]
pub(crate) mod cache;
pub(crate) mod classic;
mod outline_indices;
mod pattern_cell;
mod pixel;
pub(crate) mod region;
mod shading;
mod shared;
mod smooth;
mod target;
pub(crate) mod tile;
