//! How places on the page are numbered for people.

use crate::Page;
use kurbo::Point;

/// How places on a page are numbered.
///
/// ```
/// use easel::{Page, Point, interaction::Axes};
///
/// let middle_of_top_left_pixel = Point::new(0.5, 0.5);
/// assert_eq!(Axes::PixelsUp.read(middle_of_top_left_pixel, Page::new(100.0, 100.0)), Point::new(0.0, 99.0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselAxes"))]
#[non_exhaustive]
pub enum Axes {
    /// The scene's own coordinates, from the page's top left corner.
    #[default]
    Scene,
    /// As in a script: (x, y) is the centre of pixel (x, y), and row 0 is at the top.
    PixelsDown,
    /// The same with row 0 at the bottom.
    PixelsUp,
}

impl Axes {
    /// The numbers of a point of the scene.
    pub fn read(self, point: Point, page: Page) -> Point {
        match self {
            Self::Scene => point,
            Self::PixelsDown => Point::new(point.x - 0.5, point.y - 0.5),
            Self::PixelsUp => Point::new(point.x - 0.5, page.height.round() - point.y - 0.5),
        }
    }

    /// The point of the scene that has these numbers.
    pub fn place(self, numbers: Point, page: Page) -> Point {
        match self {
            Self::Scene => numbers,
            Self::PixelsDown => Point::new(numbers.x + 0.5, numbers.y + 0.5),
            Self::PixelsUp => Point::new(numbers.x + 0.5, page.height.round() - numbers.y - 0.5),
        }
    }
}
