//! Blurring or pixelating an area for good, so that no file and no clipboard format can give it away.

use super::mask;
use super::paint::PaintRef;
use super::shape::Shape;
use super::{Act, Scene};
use crate::geometry::boolean::{self, Operation};
use crate::geometry::corners;
use crate::raster::mosaic::{Finish, Mosaic};
use crate::raster::{Pixel, Window};
use crate::translation::tr;
use crate::{Clip, Color, Error, FillRule, Geometry, Keep, Result, ShapeId};
use kurbo::{Affine, Rect};

/// The most pixels along a side of the picture that stands in for shapes.
const LARGEST_PATCH: f64 = 2_048.0;

impl Shape {
    /// This picture with every pixel that reaches into `area` obscured.
    fn obscured(&self, area: Rect, finish: Finish) -> Result<Self> {
        let to_pixels = self.transform.inverse();
        let Some(bitmap) = self.picture().filter(|_| to_pixels.is_finite()) else { return Ok(self.clone()) };
        let window = Window::around(to_pixels.transform_rect_bbox(area).intersect(bitmap.rect()));
        let half_pixel = self.transform.transform_rect_bbox(Rect::new(0.0, 0.0, 0.499, 0.499)).size();
        let reach = area.inflate(half_pixel.width, half_pixel.height);
        let pixels = || {
            let all = (window.y0..window.y1).flat_map(|y| (window.x0..window.x1).map(move |x| Pixel::new(x, y)));
            all.map(|pixel| (pixel, self.transform * pixel.center())).filter(|(_, point)| reach.contains(*point))
        };
        let mut mosaic = Mosaic::new(area);
        for (pixel, point) in pixels() {
            mosaic.add(point, bitmap.pixel(pixel.x as u32, pixel.y as u32));
        }
        self.retouched(|rgba| {
            for (pixel, point) in pixels() {
                let Color { r, g, b, a } = mosaic.color_at(point, finish);
                rgba[pixel.y as usize * bitmap.width() as usize + pixel.x as usize] = [r, g, b, a];
            }
        })
    }

    fn has_only_its_frame_in(&self, area: Rect) -> bool {
        let ink_there = || {
            boolean::combine(
                &self.visible_ink(area, 0.05),
                &[corners(area).to_vec()],
                Operation::Intersect,
                FillRule::EvenOdd,
            )
        };
        matches!(self.geometry, Geometry::Text(_)) && ink_there().is_empty()
    }

    /// Whether it is painted with a picture or with shapes, which would be written whole however it was cut.
    fn has_artwork(&self) -> bool {
        self.soft_mask().is_some() || self.style.paints().any(|paint| matches!(paint, PaintRef::Pattern(_)))
    }
}

impl Scene {
    /// Obscures all that shows in `area`. Pictures lose their pixels. Other shapes are cut, and an obscured picture
    /// of them fills the gap. Nothing changes unless the user may do that to every one.
    pub(crate) fn obscure(&mut self, area: Rect, finish: Finish) -> Result<()> {
        // What only lies along the edge has nothing inside.
        let mut touched = self.shapes_touching(area.inset(-1e-6));
        touched.retain(|&id| self.shape(id).is_some_and(|shape| !shape.has_only_its_frame_in(area)));
        if touched.is_empty() {
            return Err(Error::invalid(tr!("There is nothing there to obscure.")));
        }
        if !touched.iter().all(|&id| self.user_may(Act::CUT_AWAY, id)) {
            return Err(Error::invalid(tr!("Something there is locked, so nothing was obscured. Unlock it first.")));
        }
        if touched.iter().any(|&id| self.lineage(id).any(|node| node.shape.has_artwork())) {
            return Err(Error::invalid(tr!("A pattern or a mask cannot be obscured. Export a PNG, and obscure that.")));
        }
        let (pictures, others): (Vec<ShapeId>, Vec<ShapeId>) =
            touched.into_iter().partition(|&id| self.shape(id).and_then(Shape::picture).is_some());
        self.atomically(|scene| {
            scene.rewrite(&pictures, |picture| picture.obscured(area, finish).map(Some))?;
            scene.replace_by_patch(&others, area, finish)
        })
    }

    /// `ids` are from the front to the back.
    fn replace_by_patch(&mut self, ids: &[ShapeId], area: Rect, finish: Finish) -> Result<()> {
        let Some(front) = ids.first().map(|&id| self.root_of(id)) else { return Ok(()) };
        let mut alone = self.extract(ids)?;
        alone.set_page(self.page().with_background(Color::TRANSPARENT))?;
        let scale = (LARGEST_PATCH / area.size().max_side()).min(1.0);
        let seen = alone.render_bitmap(area, scale)?;
        let stretch = Affine::scale_non_uniform(area.width() / seen.rect().x1, area.height() / seen.rect().y1);
        let patch = Shape::image((0.0, 0.0), seen).transformed(stretch.then_translate(area.origin().to_vec2()));
        let layer = self.layer_of(front).ok_or_else(|| front.missing())?;
        let patch = self.add_to(layer, patch.obscured(area, finish)?)?;
        self.restack_above(patch, front)?;

        // Cutting a closed outline would stroke the cut too, and a bound line would grow back.
        let takes_hole = |id: &ShapeId| {
            self.shape(*id).is_some_and(|shape| {
                let is_outlined = shape.stroke().is_some() && (shape.is_solid() || shape.geometry.is_closed());
                (is_outlined || shape.is_follower())
                    && !matches!(shape.geometry, Geometry::Text(_))
                    && !area.contains_rect(shape.bounds_under(shape.transform))
                    && shape.transform.inverse().is_finite()
            })
        };
        let (holed, cut): (Vec<ShapeId>, Vec<ShapeId>) = ids.iter().copied().partition(takes_hole);
        self.rewrite(&holed, |shape| {
            let hole = corners(area).map(|corner| shape.transform.inverse() * corner).to_vec();
            let mut shape = shape.clone();
            shape.change_masks(|masks| _ = mask::cut(masks, &[hole], Keep::Outside));
            Ok(Some(shape))
        })?;
        // A mask would leave a letter whole in a file if a sliver of it showed.
        let mut pieces = Vec::new();
        for id in cut {
            match self.shape(id).filter(|shape| matches!(shape.geometry, Geometry::Text(_))) {
                Some(text) => pieces.extend(self.replace_by(id, text.letters_as_paths(|_| true))?),
                None => pieces.push(id),
            }
        }
        pieces.retain(|&id| self.shape(id).is_some());
        self.clip(&pieces, &Clip::rect(area, Keep::Outside))
    }
}
