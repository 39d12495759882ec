//! Changing the pixels of pictures: lifting some out, and clearing them by place or by colour.
//!
//! Unlike a mask, each of these makes a new bitmap, in which nothing is left of what was cleared.

use super::geometry::Geometry;
use super::link::Links;
use super::mask;
use super::shape::Shape;
use super::{Node, Scene};
use crate::geometry::bounds_of;
use crate::raster::color_key::{self, Key};
use crate::raster::{Pixel, Span, Window, scanline_fill};
use crate::{Bitmap, Color, FillRule, Keep, Result, ShapeId};
use kurbo::{Affine, Point, Rect};
use std::ops::Range;

impl Shape {
    pub(crate) fn picture(&self) -> Option<&Bitmap> {
        if let Geometry::Image(bitmap) = &self.geometry { Some(bitmap) } else { None }
    }

    /// The colour of its picture at a point of the scene, unless nothing of it shows there.
    pub(crate) fn pixel_at(&self, point: Point) -> Option<Color> {
        let (bitmap, own) = (self.picture()?, self.transform.inverse() * point);
        bitmap.rect().contains(own).then(|| bitmap.pixel(own.x as u32, own.y as u32)).filter(|color| color.a > 0)
    }

    /// The pixels of its picture that have their centres in a polygon of the scene.
    fn spans_in(&self, region: &[Point]) -> Vec<Span> {
        let (to_pixels, mut spans) = (self.transform.inverse(), Vec::new());
        if let Some(bitmap) = self.picture().filter(|_| to_pixels.is_finite()) {
            let ring = region.iter().map(|&point| to_pixels * point).collect();
            scanline_fill(&[ring], FillRule::NonZero, Window::around(bitmap.rect()), |span| spans.push(span));
        }
        spans
    }

    /// A picture of its pixels in `region`, which lies just where they do. `None` if there are none.
    pub(crate) fn pixels_in(&self, region: &[Point]) -> Result<Option<Self>> {
        let spans = self.spans_in(region);
        let Some(bitmap) = self.picture().filter(|_| !spans.is_empty()) else { return Ok(None) };
        let ends = spans.iter().flat_map(|span| [(span.x0, span.y), (span.x1, span.y + 1)]);
        let area = bounds_of(ends.map(|(x, y)| Point::new(x.into(), y.into())));
        let (window, whole) = (Window::around(area), Window::around(bitmap.rect()));
        let mut rgba = vec![0; 4 * window.width() * window.height()];
        for span in &spans {
            rgba[bytes_of(span, window)].copy_from_slice(&bitmap.rgba()[bytes_of(span, whole)]);
        }
        let mut piece = self.clone();
        let pixels = Bitmap::from_rgba(window.width() as u32, window.height() as u32, rgba)?;
        piece.place_picture(pixels, Affine::translate(area.origin().to_vec2()));
        piece.set_name(None);
        piece.change_links(|links| *links = Links::NONE);
        Ok(Some(piece))
    }

    /// Replaces its picture by one whose pixels `change` has been given, row by row.
    pub(super) fn retouched(&self, change: impl FnOnce(&mut [[u8; 4]])) -> Result<Self> {
        let mut shape = self.clone();
        if let Geometry::Image(bitmap) = &mut shape.geometry {
            let mut rgba = bitmap.rgba().to_vec();
            change(rgba.as_chunks_mut().0);
            *bitmap = Bitmap::from_rgba(bitmap.width(), bitmap.height(), rgba)?;
        }
        Ok(shape)
    }
}

/// Where `span` is among the bytes of a picture of `window`.
fn bytes_of(span: &Span, window: Window) -> Range<usize> {
    let start = (span.y - window.y0) as usize * window.width() + (span.x0 - window.x0) as usize;
    4 * start..4 * (start + (span.x1 - span.x0) as usize)
}

impl Scene {
    /// The pictures that show in `area`, from the back to the front.
    pub(crate) fn pictures_in(&self, area: Rect) -> Vec<&Node> {
        let is_in = |node: &&Node| node.shape.bounds_under(node.shape.transform).intersect(area).area() > 0.0;
        let mut pictures: Vec<&Node> =
            self.near(area).filter(|node| node.shape.picture().is_some()).filter(is_in).collect();
        pictures.reverse();
        pictures
    }

    /// A scene of the pixels that `pictures` have in `region`, with what covers them there. That may be hiding something.
    pub(crate) fn extract_pixels(&self, pictures: &[ShapeId], region: &[Point]) -> Result<Self> {
        let mut ids = self.shapes_touching(bounds_of(region.iter().copied()));
        ids.truncate(ids.iter().rposition(|id| pictures.contains(id)).map_or(0, |backmost| backmost + 1));
        let mut part = self.extract(&ids)?;
        part.rewrite(&part.ids().collect::<Vec<_>>(), |shape| {
            if shape.picture().is_some() {
                return shape.pixels_in(region);
            }
            let to_own = shape.transform.inverse();
            let window: Vec<Point> = region.iter().map(|&point| to_own * point).collect();
            let (mut shape, mut shows) = (shape.clone(), to_own.is_finite());
            shape.change_masks(|masks| shows = shows && mask::cut(masks, &[window], Keep::Inside));
            Ok(shows.then_some(shape))
        })?;
        Ok(part)
    }

    /// Makes the pixels of `pictures` in `region` transparent.
    pub(crate) fn clear_pixels(&mut self, pictures: &[ShapeId], region: &[Point]) -> Result<()> {
        self.rewrite(pictures, |shape| {
            let spans = shape.spans_in(region);
            let Some(bitmap) = shape.picture().filter(|_| !spans.is_empty()) else { return Ok(Some(shape.clone())) };
            let whole = Window::around(bitmap.rect());
            let clear = |pixels: &mut [[u8; 4]]| {
                for span in &spans {
                    pixels.as_flattened_mut()[bytes_of(span, whole)].fill(0);
                }
            };
            shape.retouched(clear).map(Some)
        })
    }

    /// Makes a colour transparent in these pictures. `at` is where it was chosen.
    pub(crate) fn clear_color(&mut self, pictures: &[ShapeId], color: Color, at: Point, key: Key) -> Result<()> {
        let Color { r, g, b, a } = color;
        self.rewrite(pictures, |shape| {
            let width = shape.picture().map_or(0, Bitmap::width) as usize;
            let start = Pixel::containing(shape.transform.inverse() * at);
            shape.retouched(|pixels| color_key::clear(pixels, width, [r, g, b, a], start, key)).map(Some)
        })
    }
}
