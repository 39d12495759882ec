//! A line that pixel mode can draw without visiting its shape.
//!
//! Such a line takes less time to draw than its shape takes to fetch from memory. So the index keeps all
//! that there is to know of it, in eight bytes beside its bounds.

use super::geometry::Geometry;
use super::index::Bounds;
use super::paint::PaintRef;
use super::shape::Shape;
use super::stroke::Stroke;
use crate::raster::Pixel;
use crate::{Color, LineAlgorithm};

/// An opaque straight line, one pixel wide.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hairline {
    pub from: Pixel,
    pub to: Pixel,
    pub color: Color,
}

impl Hairline {
    /// `None` for any other stroke.
    #[inline]
    pub fn of_stroke(stroke: &Stroke<'_>) -> Option<Self> {
        let (&Geometry::Line { from, to }, PaintRef::Color(color)) = (stroke.outline.geometry, stroke.paint) else {
            return None;
        };
        let pen = &stroke.pen;
        let is_plain = color.a == 255 && pen.width * pen.scale < 1.5 && pen.dashes.is_empty() && !pen.has_arrows();
        let place = |end| Pixel::containing(*stroke.outline.transform * end);
        is_plain.then(|| Self { from: place(from), to: place(to), color })
    }
}

/// Which diagonal of its bounds a line runs along, from left to right.
#[derive(Clone, Copy)]
enum Diagonal {
    Down,
    Up,
}

/// A shape that is nothing but a hairline by Bresenham's algorithm, which is the same from either end.
#[derive(Clone, Copy)]
pub(crate) struct PackedHairline {
    rgb: [u8; 3],
    diagonal: Diagonal,
    /// From the left, top, right and bottom of the bounds to the outermost pixels.
    margins: [i8; 4],
}

impl PackedHairline {
    /// `None` for any other shape, and if `bounds` are far wider than the line.
    #[inline]
    pub(super) fn new(shape: &Shape, bounds: Bounds) -> Option<Self> {
        if !matches!(shape.geometry, Geometry::Line { .. }) || shape.has_layer() || shape.is_solid() {
            return None;
        }
        let stroke = shape.stroke().filter(|stroke| stroke.line_algorithm == LineAlgorithm::Bresenham)?;
        let Hairline { from, to, color } = Hairline::of_stroke(&stroke)?;
        let (left, right) = if from.x <= to.x { (from, to) } else { (to, from) };
        let outermost = [left.x, from.y.min(to.y), right.x, from.y.max(to.y)];
        let mut margins = [0; 4];
        for ((margin, pixel), side) in margins.iter_mut().zip(outermost).zip(bounds.truncated()) {
            *margin = i8::try_from(pixel.checked_sub(side)?).ok()?;
        }
        let diagonal = if left.y <= right.y { Diagonal::Down } else { Diagonal::Up };
        Some(Self { rgb: [color.r, color.g, color.b], diagonal, margins })
    }

    /// `bounds` are those that it was made with.
    #[inline]
    pub fn unpack(self, bounds: Bounds) -> Hairline {
        let sides = bounds.truncated();
        let [left, top, right, bottom] = std::array::from_fn(|side| sides[side] + i32::from(self.margins[side]));
        let (first_row, last_row) = match self.diagonal {
            Diagonal::Down => (top, bottom),
            Diagonal::Up => (bottom, top),
        };
        let [r, g, b] = self.rgb;
        Hairline { from: Pixel::new(left, first_row), to: Pixel::new(right, last_row), color: Color::rgb(r, g, b) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Style;

    #[test]
    fn packing_keeps_the_ends_and_the_colour() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for case in 0..4_000 {
            let reach = [2.0, 300.0, 1e5, 1e8][case % 4];
            let [from, to] = [(); 2].map(|()| ((rng.f64() - 0.5) * reach, (rng.f64() - 0.5) * reach));
            let color = Color::rgb(rng.u8(..), rng.u8(..), rng.u8(..));
            let shape = Shape::line(from, to).with_style(Style::stroked(color, 1.0));
            let bounds = Bounds::around(shape.validate().unwrap());
            let line = PackedHairline::new(&shape, bounds).unwrap().unpack(bounds);
            let [from, to] = [from, to].map(|end| Pixel::containing(end.into()));
            assert!(
                line == Hairline { from, to, color } || line == Hairline { from: to, to: from, color },
                "{shape:?}"
            );
        }
    }
}
