//! A retained-mode drawing widget for GTK 4, with its own software rasterizer.

// The editor and the history serve the widget alone.
#![cfg_attr(not(feature = "widget"), allow(dead_code))]

#[cfg(feature = "capi")]
mod capi;
#[cfg(feature = "widget")]
mod editor;
mod error;
pub mod formats;
pub mod geometry;
pub mod limits;
pub mod raster;
mod render;
mod scene;
#[cfg(feature = "widget")]
mod widget;

pub use error::{Error, ErrorKind, Result};
pub use geometry::stroke::{Cap, Join};
pub use geometry::{FillRule, Keep};
pub use raster::bitmap::Bitmap;
pub use raster::color::Color;
pub use render::bucket::Bucket;
pub use scene::Scene;
pub use scene::arrange::{Align, Restack};
pub use scene::clip::{Clip, ClipAlgorithm};
pub use scene::cube::Orientation;
pub use scene::edit::{Edit, EditKind};
pub use scene::geometry::Geometry;
pub use scene::id::{LayerId, ShapeId};
pub use scene::page::{Guide, Layer, Mode, Page};
pub use scene::shape::Shape;
pub use scene::style::{CircleAlgorithm, Dash, FillAlgorithm, LineAlgorithm, Style};
pub use scene::text::{Font, Text};
pub use scene::transform::Mirror;

#[cfg(feature = "widget")]
pub use {
    editor::frame::Placement,
    editor::style_change::StyleChange,
    editor::tools::Tool,
    editor::tools::custom::{CustomTool, Drag},
    widget::{Canvas, Document, files},
};

pub use cairo;
#[cfg(feature = "widget")]
pub use gtk4 as gtk;
pub use kurbo;
#[doc(no_inline)]
pub use kurbo::{Affine, Axis, BezPath, Line, Point, Rect, Vec2};

#[cfg(test)]
extern crate self as easel;
#[cfg(test)]
#[path = "../tests/engine/random_scene.rs"]
mod random_scene;
