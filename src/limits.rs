//! What Easel refuses, before the memory or the time is spent.

use crate::translation::tr;
use crate::{Error, Result};

/// The finest resolution of a page, in units to an inch. A microscope's pictures reach 100,000.
pub const DPI: f64 = 1e6;
/// The largest magnitude of a coordinate. Its fourth power still fits the integers of the
/// midpoint ellipse.
pub const COORDINATE: f64 = 1e9;
/// The longest side of a bitmap, in pixels. This is Cairo's own limit.
pub const BITMAP_SIDE: u32 = 32_767;
/// The most pixels in a bitmap: 1 GiB of memory.
pub const BITMAP_PIXELS: u64 = 1 << 28;
/// The most pixels in all the pictures of one file: 4 GiB of memory.
pub const DRAWING_PIXELS: u64 = 1 << 30;
/// The most shapes in a scene, groups included.
pub const SHAPES: usize = 10_000_000;
/// The deepest nesting of groups. Each translucent level needs a tile of its own.
pub const NESTING: usize = 64;
/// The largest input file, in bytes.
pub const FILE_BYTES: u64 = 1 << 30;
/// The most control points of one Bézier curve. Splitting one costs their square.
pub const BEZIER_POINTS: usize = 1_000;
/// The widest stroke. A tile has to consider everything within half of this.
pub const STROKE_WIDTH: f64 = 10_000.0;
/// How far, in pixels, a pinned shape may reach from its pin. A tile has to consider every pin within this.
pub const PINNED_REACH: f64 = 10_000.0;
/// The largest font size. Pango measures in 32-bit thousandths of a pixel.
pub const FONT_SIZE: f64 = 10_000.0;
/// The most bytes in one text shape, for the same reason.
pub const TEXT_BYTES: usize = 20_000;
/// The largest mitre limit. Like a stroke's width, it widens what a tile has to consider.
pub const MITER: f64 = 100.0;
/// The most stops in a gradient.
pub const STOPS: usize = 10_000;
/// The largest standard deviation of a blur or a shadow.
pub const BLUR: f64 = 10_000.0;
/// The deepest nesting of blurs and shadows that is drawn. Each level needs the tiles around those of
/// the last, so the ones further in are left off.
pub const EFFECT_NESTING: usize = 4;
/// The deepest nesting of patterns and soft masks within each other.
pub const PAINT_NESTING: usize = 8;
/// The most uses of other patterns and soft masks within one, counting those within each again.
pub const PAINT_USES: usize = 1_000;
/// The most shapes in a pattern or a soft mask, counting those of each use of another.
pub const PAINT_SHAPES: usize = 1_000_000;
/// The smallest and largest zoom of a canvas, where 1 is 100%.
pub const ZOOM: std::ops::RangeInclusive<f64> = 0.001..=256.0;

/// Refuses a number that is not finite or is past [`COORDINATE`].
#[inline]
pub(crate) fn check_coordinate(value: f64) -> Result<()> {
    // The slack admits the centre of the very last pixel.
    if value.abs() <= COORDINATE + 1.0 { Ok(()) } else { Err(bad_coordinate(value)) }
}

#[cold]
fn bad_coordinate(value: f64) -> Error {
    if value.is_finite() {
        Error::limit(tr!("the coordinate {value} is past the limit of ±1e9", value = format!("{value:e}")))
    } else {
        Error::invalid(tr!("a coordinate must be a finite number, not {value}", value))
    }
}

/// Refuses a size that no bitmap may have, and returns it as whole pixels.
pub(crate) fn check_bitmap(width: f64, height: f64) -> Result<(u32, u32)> {
    let problem = if !(width >= 1.0 && height >= 1.0) {
        return Err(Error::invalid(tr!("a picture of {width} × {height} pixels is empty", width, height)));
    } else if width.max(height) > f64::from(BITMAP_SIDE) {
        tr!("32,767 pixels a side")
    } else if width * height > BITMAP_PIXELS as f64 {
        tr!("268 million pixels")
    } else {
        return Ok((width as u32, height as u32));
    };
    Err(Error::limit(tr!(
        "a picture of {width} × {height} pixels is past the limit of {problem}",
        width,
        height,
        problem
    )))
}
