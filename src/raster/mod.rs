//! Geometry to pixels. Each classic algorithm has a file of its own and can be called alone.
//!
//! Every one takes a window, gives exactly the pixels of the whole shape that lie in it, each
//! once, and does not pay for the rest.
//!
//! ```
//! use easel::raster::{Pixel, Window, bresenham_line};
//!
//! let mut ys = Vec::new();
//! bresenham_line(Pixel::new(0, 0), Pixel::new(5, 2), Window::ALL, |dot| ys.push(dot.pixel.y));
//! assert_eq!(ys, [0, 0, 1, 1, 2, 2]);
//! ```

pub(crate) mod bitmap;
pub(crate) mod blend;
pub(crate) mod bresenham_circle;
pub(crate) mod bresenham_line;
pub(crate) mod cell;
mod chain;
pub(crate) mod color;
pub(crate) mod color_key;
pub(crate) mod coverage;
mod curve;
pub(crate) mod dda_line;
pub(crate) mod dot_matrix;
mod edge;
pub(crate) mod edge_fill;
pub(crate) mod edge_list;
pub(crate) mod gaussian_blur;
pub(crate) mod gradient;
pub(crate) mod gradient_shader;
pub(crate) mod grid_fit;
mod hairline;
pub(crate) mod line_brush;
mod major_axis;
pub(crate) mod midpoint_circle;
pub(crate) mod midpoint_ellipse;
pub(crate) mod mosaic;
pub(crate) mod naive_line;
mod octants;
mod pixel;
pub(crate) mod pixel_tile;
pub(crate) mod rotated_ellipse;
pub(crate) mod sampler;
pub(crate) mod scanline_fill;
pub(crate) mod seed_fill;
pub(crate) mod shader;
pub(crate) mod smooth_tile;
pub(crate) mod stamp;
pub(crate) mod stencil;
pub(crate) mod texture;
pub(crate) mod trace_border;
pub(crate) mod upright;

pub use bresenham_circle::bresenham_circle;
pub use bresenham_line::bresenham_line;
pub use curve::curve;
pub use dda_line::dda_line;
pub use edge_fill::edge_fill;
pub use midpoint_circle::midpoint_circle;
pub use midpoint_ellipse::midpoint_ellipse;
pub use naive_line::naive_line;
pub use pixel::{Dot, Pixel, Slope, Span, Window};
pub use rotated_ellipse::rotated_ellipse;
pub use scanline_fill::scanline_fill;
pub use seed_fill::seed_fill;

pub(crate) use curve::curve_steps;

/// The side of the square that is rendered at a time, in pixels.
pub(crate) const TILE: usize = 256;
