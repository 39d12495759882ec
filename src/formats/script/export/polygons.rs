//! Any shape as the filled polygons that it paints.

use super::piece::{Piece, point_list};
use crate::geometry::boolean;
use crate::geometry::polygon::Ring;
use crate::interaction::Axes;
use crate::raster::trace_border::trace_border;
use crate::scene::ops::Op;
use crate::{Bitmap, Color, FillAlgorithm, FillRule, Page, Shape};
use kurbo::{Point, Rect};

/// A sprite has few colours. With more than this it is a picture, and would make an endless script.
const MOST_COLORS: usize = 64;
/// How closely, in pixels, polygons follow curves.
const TOLERANCE: f64 = 0.01;

/// What is painted in one colour, by the even-odd rule.
pub(super) struct Region {
    color: Color,
    rings: Vec<Ring>,
}

impl Region {
    pub fn to_piece(&self, axes: Axes, page: Page) -> Piece {
        // A polygon has one outline. It goes from ring to ring and comes back the same way, which encloses nothing.
        let there = self.rings.iter().flat_map(|ring| ring.iter().chain(ring.first()));
        let back = self.rings.iter().rev().skip(1).filter_map(|ring| ring.first());
        let points: Vec<Point> = there.chain(back).map(|&point| axes.read(point, page)).collect();
        Piece {
            commands: vec![("drawPolygon", point_list(&points))],
            fill: Some((self.color, FillAlgorithm::Scanline)),
            ..Piece::default()
        }
    }
}

/// The borders of each colour in `pixels`, whose top left corner is at `origin`. `None` if there are too many colours.
pub(super) fn of_pixels(pixels: &Bitmap, origin: Point) -> Option<Vec<Region>> {
    let (all, _) = pixels.rgba().as_chunks::<4>();
    let mut colors: Vec<[u8; 4]> = Vec::new();
    for pixel in all.iter().filter(|[.., alpha]| *alpha > 0) {
        if !colors.contains(pixel) {
            colors.push(*pixel);
        }
        if colors.len() > MOST_COLORS {
            return None;
        }
    }
    let region = |color @ [r, g, b, a]: [u8; 4]| {
        let inside: Vec<bool> = all.iter().map(|pixel| *pixel == color).collect();
        let mut rings = trace_border(&inside, pixels.width() as usize);
        for point in rings.iter_mut().flatten() {
            *point += origin.to_vec2();
        }
        Region { color: Color::rgba(r, g, b, a), rings }
    };
    Some(colors.into_iter().map(region).collect())
}

/// The true outlines of the fill and the stroke, right within `area`. `None` for a picture.
pub(super) fn of_ink(shape: &Shape, area: Rect) -> Option<Vec<Region>> {
    let mut regions = Vec::new();
    for op in shape.ops() {
        let rings = match op {
            Op::Stroke(stroke) => boolean::untangle(&stroke.rings(area, TOLERANCE), FillRule::NonZero),
            _ => shape.inside_ink(area, TOLERANCE),
        };
        let (color, rings) = (op.paint()?.as_color()?, shape.unmasked_part(rings, shape.transform, TOLERANCE));
        if !rings.is_empty() {
            regions.push(Region { color, rings });
        }
    }
    Some(regions)
}
