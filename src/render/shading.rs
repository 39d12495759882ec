//! The shader for each kind of paint that is not one colour.

use super::pattern_cell::{self, CellTiles};
use super::smooth::SmoothPainter;
use crate::Bitmap;
use crate::raster::gradient_shader::GradientShader;
use crate::raster::sampler::{Sampler, Sampling};
use crate::raster::shader::Shader;
use crate::scene::paint::PaintRef;
use crate::scene::pattern::Content;
use kurbo::{Affine, Point, Rect};

/// A paint made ready for some pixels.
pub(super) enum Shading<'a> {
    /// Of straight alpha.
    Color([f32; 4]),
    Gradient(GradientShader<'a>),
    Picture {
        sampler: Sampler<&'a Bitmap>,
        opacity: f32,
    },
    Shapes {
        sampler: Sampler<CellTiles>,
        opacity: f32,
    },
}

impl<'a> Shading<'a> {
    /// `to_pixels` places the shape's own coordinates. The result is right only within `area`.
    pub fn new(
        paint: PaintRef<'a>,
        to_pixels: Affine,
        area: Rect,
        sampling: Sampling,
        painter: &mut SmoothPainter,
    ) -> Self {
        match paint {
            PaintRef::Gradient(gradient) => Self::Gradient(GradientShader::new(gradient, to_pixels)),
            PaintRef::Pattern(pattern) if (to_pixels * pattern.transform()).inverse().is_finite() => {
                let (to_pixels, opacity) = (to_pixels * pattern.transform(), pattern.opacity());
                match pattern.content() {
                    Content::Picture(bitmap) => {
                        Self::Picture { sampler: bitmap.repeating_sampler(to_pixels, sampling), opacity }
                    }
                    Content::Shapes(artwork) => {
                        let sampler =
                            pattern_cell::sampler(painter, artwork, pattern.cell(), to_pixels, area, sampling);
                        Self::Shapes { sampler, opacity }
                    }
                }
            }
            _ => Self::Color(paint.fallback().to_unit()),
        }
    }

    /// The premultiplied colour at a point.
    pub fn at(&self, point: Point) -> [f32; 4] {
        let (color, opacity) = match *self {
            Self::Color([r, g, b, a]) => ([r, g, b, 1.0], a),
            Self::Gradient(ref shader) => (shader.at(point), 1.0),
            Self::Picture { ref sampler, opacity } => (sampler.at(point), opacity),
            Self::Shapes { ref sampler, opacity } => (sampler.at(point), opacity),
        };
        color.map(|channel| channel * opacity)
    }
}
