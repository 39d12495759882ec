//! A retained-mode drawing widget for GTK 4, with its own software rasterizer.
//!
//! Three types carry the library:
//!
//! - [`Scene`] is a page of [`Shape`]s in layers. It needs no display, can be sent between threads,
//!   and is copied in constant time.
//! - `Document` wraps a scene as a GObject, with undo, and tells of each edit by a signal.
//! - `Canvas` is the widget. It shows a document, and lets the user draw and edit.
//!
//! ```
//! use easel::{Color, Page, Scene, Shape, Style};
//!
//! let mut scene = Scene::new(Page::new(200.0, 100.0))?;
//! let red = Color::rgba(200, 30, 30, 255);
//! let ball = scene.add(Shape::circle((50.0, 50.0), 30.0).with_style(Style::filled(red)))?;
//! scene.translate(&[ball], (100.0, 0.0))?;
//!
//! let picture = scene.render_bitmap(scene.page().rect(), 1.0)?;
//! assert_eq!(picture.pixel(150, 50), red);
//! # Ok::<(), easel::Error>(())
//! ```
//!
//! [`paint`] has gradients, patterns and effects, and [`text`] lays out and styles text. [`link`] binds
//! lines and labels to shapes, and [`interaction`] is about what the user does to them.
//! [`formats`] reads and writes files and runs drawing scripts. [`raster`] and [`geometry`] hold the
//! classic algorithms, each of which can be called alone. [`limits`] lists what is too large.
//!
//! `Document` and `Canvas` come with the feature `widget`, which is on by default. Without it the
//! library does not link to GTK. The feature `capi` adds the C functions.

// The editor and the history serve the widget alone.
#![cfg_attr(not(feature = "widget"), allow(dead_code))]

#[cfg(feature = "capi")]
mod capi;
#[cfg(feature = "widget")]
mod editor;
mod error;
pub mod formats;
pub mod geometry;
pub mod interaction;
pub mod limits;
pub mod link;
pub mod paint;
mod prefetch;
pub mod raster;
mod render;
mod scene;
pub mod text;
pub mod trace;
pub mod translation;
mod watch;
#[cfg(feature = "widget")]
mod widget;
mod workers;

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
#[path = "../tests/engine/random_paint.rs"]
mod random_paint;
#[cfg(test)]
#[path = "../tests/engine/random_scene.rs"]
mod random_scene;

#[cfg(all(doctest, feature = "widget"))]
#[doc = include_str!("../docs/embedding.md")]
struct EmbeddingGuide;

#[cfg(all(doctest, feature = "widget"))]
#[doc = include_str!("../docs/programming.md")]
struct ProgrammingGuide;

#[cfg(doctest)]
#[doc = include_str!("../docs/painting.md")]
struct PaintingGuide;
