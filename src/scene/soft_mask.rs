//! Soft masks: shapes whose paint decides how much of another shape shows.

use super::Scene;
use super::artwork::Artwork;
use super::id::ShapeId;
use super::ops::Op;
use super::paint::PaintRef;
use crate::Result;
use crate::raster::gradient_shader::GradientShader;
use crate::raster::sampler::Sampling;
use crate::raster::shader::Shader;
use kurbo::{Affine, Point, Rect};

/// Where a mask lets less than this through, the pointer passes by.
const FAINTEST_HIT: f32 = 0.02;

/// What a [`SoftMask`] reads from its shapes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselMaskKind"))]
#[non_exhaustive]
pub enum MaskKind {
    /// Opaque paint lets all through, whatever its colour.
    #[default]
    Alpha,
    /// White lets all through, and black nothing.
    Luminance,
}

impl MaskKind {
    /// How much a premultiplied colour lets through. The weights are those of SVG.
    #[inline(always)]
    pub(crate) fn strength(self, [r, g, b, a]: [f32; 4]) -> f32 {
        match self {
            Self::Alpha => a,
            Self::Luminance => (0.2125 * r + 0.7154 * g + 0.0721 * b).min(1.0),
        }
    }
}

/// Shapes that are not seen, but fade the shape or group that has them. Where they paint nothing, nothing
/// of it shows.
///
/// ```
/// use easel::paint::{Gradient, MaskKind, SoftMask};
/// use easel::{Color, Scene, Shape, Style};
///
/// let fade = Gradient::linear((0.0, 0.0), (100.0, 0.0), [(0.0, Color::BLACK), (1.0, Color::TRANSPARENT)])?;
/// let mut veil = Scene::default();
/// veil.add(Shape::rect(0.0, 0.0, 100.0, 100.0).with_style(Style::painted(fade)))?;
///
/// let mut disc = Shape::circle((50.0, 50.0), 40.0).with_style(Style::filled(Color::rgb(200, 0, 0)));
/// disc.set_soft_mask(Some(SoftMask::new(&veil, MaskKind::Alpha)?));
/// # Ok::<(), easel::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct SoftMask {
    artwork: Artwork,
    kind: MaskKind,
    transform: Affine,
}

impl SoftMask {
    /// Copies the shapes of `scene`, without the page.
    pub fn new(scene: &Scene, kind: MaskKind) -> Result<Self> {
        Ok(Self::of_artwork(Artwork::copy_of(scene)?, kind))
    }

    pub(crate) fn of_artwork(artwork: Artwork, kind: MaskKind) -> Self {
        Self { artwork, kind, transform: Affine::IDENTITY }
    }

    /// This mask with `transform` applied after its own.
    #[must_use]
    pub fn transformed(self, transform: Affine) -> Self {
        Self { transform: transform * self.transform, ..self }
    }

    /// The shapes.
    pub fn shapes(&self) -> &Scene {
        self.artwork.scene()
    }

    /// What it reads from them.
    pub fn kind(&self) -> MaskKind {
        self.kind
    }

    /// From its coordinates to those of the shape that has it. A group's are the scene's.
    pub fn transform(&self) -> Affine {
        self.transform
    }

    pub(crate) fn artwork(&self) -> &Artwork {
        &self.artwork
    }

    pub(super) fn with_transform(self, transform: Affine) -> Self {
        Self { transform, ..self }
    }

    /// The mask that lets through only what both this one and `other` do.
    pub(crate) fn and(self, other: Self) -> Result<Self> {
        let mut scene = self.shapes().clone();
        let (ids, to_own): (Vec<ShapeId>, _) = (scene.ids().collect(), self.transform.inverse());
        if ids.is_empty() || !to_own.is_finite() {
            return Ok(self); // It lets nothing through as it is.
        }
        let all = scene.group(&ids)?;
        scene.update(all, |all| all.set_soft_mask(Some(other.transformed(to_own))))?;
        Ok(Self { artwork: Artwork::new(scene)?, ..self })
    }

    /// Holds all that it lets through, when `transform` places the shape that has it.
    pub(crate) fn bounds(&self, transform: Affine) -> Rect {
        (transform * self.transform).transform_rect_bbox(self.shapes().extent().unwrap_or_default())
    }

    /// Whether anything shows at a point of the shape that has it. Blurs and blends within it are ignored,
    /// and a pattern counts as one colour.
    pub(super) fn reveals(&self, point: Point) -> bool {
        let (scene, point) = (self.shapes(), self.transform.inverse() * point);
        let mut color = [0.0; 4];
        for shape in scene.shapes_at(point, 0.0).into_iter().filter_map(|id| scene.shape(id)) {
            let Some(op) = shape.inside().or(shape.stroke().map(Op::Stroke)) else { continue };
            let behind = match (op, op.paint()) {
                (Op::Image(image), _) => image.bitmap.sampler(shape.transform, Sampling::Nearest).at(point),
                (_, Some(PaintRef::Gradient(gradient))) => GradientShader::new(gradient, shape.transform).at(point),
                (_, paint) => paint.map_or([0.0; 4], |paint| paint.fallback().premultiplied()),
            };
            let uncovered = (1.0 - color[3]) * shape.style.opacity;
            color = std::array::from_fn(|channel| color[channel] + behind[channel] * uncovered);
        }
        self.kind.strength(color) >= FAINTEST_HIT
    }
}
