//! Curves and clipping, without pixels. Each classic algorithm has a file of its own.
//!
//! ```
//! use easel::{Line, Rect, geometry};
//!
//! let window = Rect::new(0.0, 0.0, 10.0, 10.0);
//! let kept = geometry::liang_barsky(Line::new((-5.0, 5.0), (15.0, 5.0)), window);
//! assert_eq!(kept, Some(Line::new((0.0, 5.0), (10.0, 5.0))));
//! ```

pub(crate) mod arrow;
pub(crate) mod bernstein;
pub(crate) mod boolean;
pub(crate) mod cohen_sutherland;
pub(crate) mod cut;
pub(crate) mod dash;
pub(crate) mod de_boor;
pub(crate) mod de_casteljau;
pub(crate) mod douglas_peucker;
pub(crate) mod edge_index;
pub(crate) mod fit_curves;
pub(crate) mod flatten;
pub(crate) mod liang_barsky;
pub(crate) mod nodes;
pub(crate) mod path_sink;
pub(crate) mod polygon;
pub(crate) mod restore_curves;
pub(crate) mod route;
pub(crate) mod stroke;
pub(crate) mod sutherland_hodgman;
pub(crate) mod weiler_atherton;

pub use cohen_sutherland::cohen_sutherland;
pub use de_boor::de_boor;
pub use de_casteljau::de_casteljau;
pub use liang_barsky::liang_barsky;
pub use sutherland_hodgman::sutherland_hodgman;
pub use weiler_atherton::weiler_atherton;

use kurbo::{Point, Rect};

/// Which points a self-crossing or nested outline encloses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselFillRule"))]
pub enum FillRule {
    /// Those from which a ray crosses the outline an odd number of times.
    #[default]
    EvenOdd,
    /// Those that the outline winds around at all.
    NonZero,
}

impl FillRule {
    pub(crate) fn encloses(self, winding: i32) -> bool {
        match self {
            Self::EvenOdd => winding % 2 != 0,
            Self::NonZero => winding != 0,
        }
    }
}

/// The side of a window that clipping keeps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselKeep"))]
pub enum Keep {
    /// What lies in the window, its edges included.
    #[default]
    Inside,
    /// Everything else.
    Outside,
}

/// A window that holds everything.
pub(crate) const EVERYWHERE: Rect = Rect::new(-1e300, -1e300, 1e300, 1e300);

/// The smallest rectangle around `points`. Around none it is inverted, and overlaps nothing.
#[inline]
pub(crate) fn bounds_of(points: impl IntoIterator<Item = Point>) -> Rect {
    let mut bounds = Rect::new(f64::MAX, f64::MAX, f64::MIN, f64::MIN);
    // Comparisons, because `f64::min` costs three instructions to handle NaN.
    for Point { x, y } in points {
        bounds.x0 = if x < bounds.x0 { x } else { bounds.x0 };
        bounds.y0 = if y < bounds.y0 { y } else { bounds.y0 };
        bounds.x1 = if x > bounds.x1 { x } else { bounds.x1 };
        bounds.y1 = if y > bounds.y1 { y } else { bounds.y1 };
    }
    bounds
}

/// The corners of `rect`, clockwise on the screen from the top left.
pub(crate) fn corners(rect: Rect) -> [Point; 4] {
    let Rect { x0, y0, x1, y1 } = rect;
    [Point::new(x0, y0), Point::new(x1, y0), Point::new(x1, y1), Point::new(x0, y1)]
}

/// The distance from `point` to the segment from `a` to `b`.
pub(crate) fn distance_to_segment(point: Point, a: Point, b: Point) -> f64 {
    (point - nearest_on_segment(point, a, b)).hypot()
}

/// The point of the segment from `a` to `b` that is nearest to `point`.
pub(crate) fn nearest_on_segment(point: Point, a: Point, b: Point) -> Point {
    let along = b - a;
    match along.hypot2() {
        0.0 => a,
        length2 => a + along * ((point - a).dot(along) / length2).clamp(0.0, 1.0),
    }
}
