//! Patterns: a picture or some shapes, repeated.

use super::Scene;
use super::artwork::Artwork;
use super::style::check_opacity;
use crate::raster::sampler::Sampling;
use crate::raster::shader::Shader;
use crate::translation::tr;
use crate::{Bitmap, Color, Error, Result, limits};
use kurbo::{Affine, Point, Rect};

/// A cell that is repeated in every direction, in the coordinates of the shape that it paints.
///
/// A pattern of shapes is sharp at any zoom.
///
/// ```
/// use easel::paint::Pattern;
/// use easel::{Affine, Color, Rect, Scene, Shape, Style};
///
/// let mut stripe = Scene::default();
/// stripe.add(Shape::rect(0.0, 0.0, 2.0, 8.0).with_style(Style::filled(Color::BLACK)))?;
/// let hatch = Pattern::of_shapes(&stripe, Rect::new(0.0, 0.0, 8.0, 8.0))?.transformed(Affine::rotate(0.8));
/// let wall = Shape::rect(0.0, 0.0, 200.0, 40.0).with_style(Style::painted(hatch));
/// # Ok::<(), easel::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    content: Content,
    cell: Rect,
    transform: Affine,
    opacity: f32,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Content {
    Picture(Bitmap),
    Shapes(Artwork),
}

impl Pattern {
    /// Repeats a picture from the origin, one unit to a pixel.
    pub fn of_picture(bitmap: Bitmap) -> Self {
        Self { cell: bitmap.rect(), content: Content::Picture(bitmap), transform: Affine::IDENTITY, opacity: 1.0 }
    }

    /// Repeats what the shapes of `scene` paint within `cell`. They are copied, without the page.
    pub fn of_shapes(scene: &Scene, cell: Rect) -> Result<Self> {
        Self::of_artwork(Artwork::copy_of(scene)?, cell)
    }

    pub(crate) fn of_artwork(artwork: Artwork, cell: Rect) -> Result<Self> {
        [cell.x0, cell.y0, cell.x1, cell.y1].into_iter().try_for_each(limits::check_coordinate)?;
        let cell = cell.abs();
        if !cell.area().is_normal() {
            return Err(Error::invalid(tr!("a pattern's cell needs a width and a height")));
        }
        Ok(Self { content: Content::Shapes(artwork), cell, transform: Affine::IDENTITY, opacity: 1.0 })
    }

    /// This pattern with `transform` applied after its own.
    #[must_use]
    pub fn transformed(self, transform: Affine) -> Self {
        Self { transform: transform * self.transform, ..self }
    }

    /// This pattern faded to an opacity from 0 to 1.
    pub fn with_opacity(self, opacity: f32) -> Result<Self> {
        check_opacity(opacity).map(|()| Self { opacity, ..self })
    }

    /// The picture, if it repeats one.
    pub fn picture(&self) -> Option<&Bitmap> {
        if let Content::Picture(bitmap) = &self.content { Some(bitmap) } else { None }
    }

    /// The shapes, if it repeats some.
    pub fn shapes(&self) -> Option<&Scene> {
        self.artwork().map(Artwork::scene)
    }

    /// The part that is repeated.
    pub fn cell(&self) -> Rect {
        self.cell
    }

    /// From its coordinates to the shape's.
    pub fn transform(&self) -> Affine {
        self.transform
    }

    /// From 0 to 1.
    pub fn opacity(&self) -> f32 {
        self.opacity
    }

    pub(crate) fn content(&self) -> &Content {
        &self.content
    }

    pub(crate) fn artwork(&self) -> Option<&Artwork> {
        if let Content::Shapes(artwork) = &self.content { Some(artwork) } else { None }
    }

    /// The average of a few of a picture's pixels, or the colour of the frontmost shape.
    pub(super) fn fallback(&self) -> Color {
        const SIDE: u32 = 8;
        let color = match &self.content {
            Content::Picture(bitmap) => {
                let to_samples = Affine::scale_non_uniform(self.cell.x1.recip(), self.cell.y1.recip());
                let sampler = bitmap.sampler(to_samples.then_scale(SIDE.into()), Sampling::Nearest);
                let centres =
                    (0..SIDE * SIDE).map(|at| Point::new((at % SIDE).into(), (at / SIDE).into()) + (0.5, 0.5));
                let add = |sum: [f32; 4], one: [f32; 4]| std::array::from_fn(|channel| sum[channel] + one[channel]);
                let sum = centres.map(|centre| sampler.at(centre)).fold([0.0; 4], add);
                Color::from_premultiplied(sum.map(|channel| channel / (SIDE * SIDE) as f32))
            }
            Content::Shapes(artwork) => {
                let front = artwork.scene().near(self.cell).find_map(|node| node.shape.ops().find_map(|op| op.paint()));
                front.map_or(Color::rgb(128, 128, 128), |paint| paint.fallback())
            }
        };
        color.faded(self.opacity)
    }
}
