//! The small types that the classic algorithms share.

use kurbo::{Point, Rect};

/// Coordinates are clamped to this, just past the scene's limit, so that no algorithm overflows.
const FARTHEST: i32 = 1 << 30;

/// The pixel that covers `[x, x + 1) × [y, y + 1)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Pixel {
    /// Its column.
    pub x: i32,
    /// Its row, counted downward.
    pub y: i32,
}

impl Pixel {
    /// The pixel in column `x` and row `y`.
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    /// The pixel that covers `point`. A point short of a border by mere rounding error counts as
    /// on it, so that a shape turned full circle lands on the same pixels.
    #[inline]
    pub fn containing(point: Point) -> Self {
        let floor = |value: f64| {
            let value = value + 1e-6;
            let whole = value as i32;
            whole.saturating_sub(i32::from(f64::from(whole) > value))
        };
        Self::new(floor(point.x), floor(point.y))
    }

    /// The middle of this pixel.
    pub fn center(self) -> Point {
        Point::new(f64::from(self.x) + 0.5, f64::from(self.y) + 0.5)
    }

    /// The coordinates as wide integers, clamped to what the algorithms can hold.
    #[inline]
    pub(super) fn wide(self) -> (i64, i64) {
        (self.x.clamp(-FARTHEST, FARTHEST).into(), self.y.clamp(-FARTHEST, FARTHEST).into())
    }
}

/// The pixels wanted: columns `x0..x1` of rows `y0..y1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    /// The first column.
    pub x0: i32,
    /// The first row.
    pub y0: i32,
    /// The column after the last.
    pub x1: i32,
    /// The row after the last.
    pub y1: i32,
}

impl Window {
    /// Every pixel that a scene can reach.
    pub const ALL: Self = Self::new(-FARTHEST, -FARTHEST, FARTHEST, FARTHEST);

    /// Columns `x0..x1` of rows `y0..y1`.
    pub const fn new(x0: i32, y0: i32, x1: i32, y1: i32) -> Self {
        Self { x0, y0, x1, y1 }
    }

    /// Whether `pixel` is wanted.
    #[inline]
    pub fn contains(self, pixel: Pixel) -> bool {
        (self.x0..self.x1).contains(&pixel.x) && (self.y0..self.y1).contains(&pixel.y)
    }

    /// The pixels that `rect` touches.
    pub(crate) fn around(rect: Rect) -> Self {
        let Rect { x0, y0, x1, y1 } = rect.expand();
        Self::new(x0 as i32, y0 as i32, x1 as i32, y1 as i32).intersect(Self::ALL)
    }

    pub(crate) fn to_rect(self) -> Rect {
        Rect::new(self.x0.into(), self.y0.into(), self.x1.into(), self.y1.into())
    }

    pub(crate) fn inflate(self, by: i32) -> Self {
        let Self { x0, y0, x1, y1 } = self;
        Self::new(x0.saturating_sub(by), y0.saturating_sub(by), x1.saturating_add(by), y1.saturating_add(by))
    }

    pub(crate) fn intersect(self, other: Self) -> Self {
        Self::new(self.x0.max(other.x0), self.y0.max(other.y0), self.x1.min(other.x1), self.y1.min(other.y1))
    }

    pub(crate) fn is_empty(self) -> bool {
        self.x0 >= self.x1 || self.y0 >= self.y1
    }

    pub(crate) fn width(self) -> usize {
        (i64::from(self.x1) - i64::from(self.x0)).max(0) as usize
    }

    pub(crate) fn height(self) -> usize {
        self.transposed().width()
    }

    pub(super) fn transposed(self) -> Self {
        Self::new(self.y0, self.x0, self.y1, self.x1)
    }

    /// This window in squares of at most `side`.
    pub(crate) fn blocks(self, side: usize) -> impl Iterator<Item = Self> {
        let block = move |x: i32, y: i32| {
            Self::new(x, y, x.saturating_add(side as i32), y.saturating_add(side as i32)).intersect(self)
        };
        (self.y0..self.y1).step_by(side).flat_map(move |y| (self.x0..self.x1).step_by(side).map(move |x| block(x, y)))
    }
}

/// One pixel of an outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dot {
    /// Where it is.
    pub pixel: Pixel,
    /// How many steps along the outline it lies. A dash mask is indexed by this.
    pub step: i64,
    /// How the outline runs here, which turns the line brush.
    pub slope: Slope,
}

/// Which axis an outline advances along faster.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slope {
    /// The x axis.
    Shallow,
    /// The y axis.
    Steep,
    /// A curve changes from one to the other here.
    Turning,
}

impl Slope {
    pub(super) fn of(steep: bool) -> Self {
        if steep { Self::Steep } else { Self::Shallow }
    }
}

/// A run of filled pixels: columns `x0..x1` of row `y`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The row.
    pub y: i32,
    /// The first column.
    pub x0: i32,
    /// The column after the last.
    pub x1: i32,
}

impl Span {
    #[inline]
    pub(crate) fn to_window(self) -> Window {
        Window::new(self.x0, self.y, self.x1, self.y.saturating_add(1))
    }
}

/// The last number from `low` to `high` for which `holds` is true, or `low`. It must be true up to
/// some number and false after. This lets an algorithm start where the window does.
pub(super) fn last_where(mut low: i64, mut high: i64, holds: impl Fn(i64) -> bool) -> i64 {
    while low < high {
        let middle = high - (high - low) / 2;
        if holds(middle) { low = middle } else { high = middle - 1 }
    }
    low
}
