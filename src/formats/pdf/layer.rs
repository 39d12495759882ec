//! Clips, effects, soft masks and blend modes, through Cairo.
//!
//! PDF has no blur, and Cairo writes no luminance mask. Those alone become pictures, and what they are
//! cast by or applied to stays as it is.

use super::{Painter, matrix};
use crate::formats::exposed::exposed;
use crate::geometry::{corners, polygon};
use crate::paint::{BlendMode, MaskKind, Sampling, SoftMask};
use crate::render::region::Frame;
use crate::scene::mask::with_holes_united;
use crate::scene::ops::Compositing;
use crate::scene::stack::{Part, Parts};
use crate::{Bitmap, Color, Keep, Page, Result, Scene, ShapeId};
use kurbo::{Affine, Rect, Vec2};
use std::sync::atomic::AtomicBool;

/// Pictures are made at 300 dots to the inch, of which a PDF's unit is a 72nd.
const PIXELS_PER_POINT: f64 = 300.0 / 72.0;
/// A blur needs no more pixels than this to its standard deviation.
const PIXELS_PER_DEVIATION: f64 = 6.0;
const MOST_PIXELS: f64 = 16e6;

impl Painter<'_> {
    pub(super) fn part(&mut self, scene: &Scene, part: Part<'_>) -> Result<()> {
        (self.check)()?;
        let Some(compositing) = part.compositing() else { return self.content(scene, part) };
        let Compositing { effect, soft_mask, opacity, blend_mode, .. } = compositing;
        let is_only_clipped = effect.is_none() && soft_mask.is_none() && blend_mode == BlendMode::Normal;
        if is_only_clipped && opacity == 1.0 && matches!(part, Part::Shape(..)) {
            return self.content(scene, part);
        }
        self.context.save()?;
        self.context.push_group();
        if let Some((node, shadow)) = part.node().zip(effect.total_shadow()) {
            let tint = |own: Color| shadow.color.faded(own.to_unit()[3]);
            self.picture_of(&alone(scene, node.id, shadow.blur)?, shadow.blur, shadow.offset, tint)?;
        }
        match part.node().filter(|_| effect.blur > 0.0) {
            Some(node) => self.picture_of(&alone(scene, node.id, effect.blur)?, effect.blur, Vec2::ZERO, |own| own)?,
            None => self.content(scene, part)?,
        }
        self.context.pop_group_to_source()?;
        if let Some(mask) = soft_mask {
            let mask = self.mask_source(mask, compositing.transform * mask.transform())?;
            self.context.push_group();
            self.context.mask(mask)?;
            self.context.pop_group_to_source()?;
        }
        if blend_mode != BlendMode::Normal {
            self.context.set_operator(operator(blend_mode));
        }
        self.context.paint_with_alpha(opacity.into())?;
        Ok(self.context.restore()?)
    }

    /// Paints a shape within its clips, or a group's members.
    fn content(&mut self, scene: &Scene, part: Part<'_>) -> Result<()> {
        let node = match part {
            Part::Group(_, items) => return Parts(items).try_for_each(|member| self.part(scene, member)),
            Part::Shape(node, _) => node,
        };
        self.context.save()?;
        if let Some(compositing) = part.compositing() {
            for clip in with_holes_united(compositing.clips).iter() {
                let mut region = compositing.transform * clip.region();
                if clip.keep == Keep::Outside {
                    region.extend(polygon::to_path(&[corners(self.region.inflate(1.0, 1.0))]));
                }
                self.path(&region);
                self.context.set_fill_rule(cairo::FillRule::EvenOdd);
                self.context.clip();
            }
        }
        for piece in exposed(&node.shape, self.region)? {
            self.ops(&piece)?;
        }
        Ok(self.context.restore()?)
    }

    /// A source whose alpha is the strength of `mask`, which `place` puts into the scene.
    fn mask_source(&mut self, mask: &SoftMask, place: Affine) -> Result<cairo::Pattern> {
        self.context.push_group();
        if self.can_place(place) {
            self.context.transform(matrix(place));
            let region = place.inverse().transform_rect_bbox(self.region);
            let mut inner = Painter { context: self.context, region, surfaces: self.surfaces, check: self.check };
            match mask.kind() {
                MaskKind::Alpha => inner.shapes(mask.shapes())?,
                kind => inner.picture_of(mask.shapes(), 0.0, Vec2::ZERO, |own| {
                    Color::BLACK.faded(kind.strength(own.premultiplied()))
                })?,
            }
        }
        Ok(self.context.pop_group()?)
    }

    /// Paints `scene` as a picture, moved by `offset` and with each pixel as `recolor` has it. It has no detail
    /// finer than a blur of `deviation`.
    fn picture_of(
        &mut self,
        scene: &Scene,
        deviation: f64,
        offset: Vec2,
        recolor: impl Fn(Color) -> Color,
    ) -> Result<()> {
        let area: Rect = scene.extent().unwrap_or_default().intersect(self.region - offset);
        if area.is_zero_area() {
            return Ok(());
        }
        let sharp = self.device_stretch(Affine::IDENTITY).0 * PIXELS_PER_POINT;
        let most = (MOST_PIXELS / area.area()).sqrt().min(30_000.0 / area.size().max_side());
        let scale = sharp.min(PIXELS_PER_DEVIATION / deviation).min(most).clamp(1e-9, 1e4);
        // A viewer blends the outermost pixels with nothing, so they lie beyond what shows.
        let frame = Frame { zoom: 1.0, ..Frame::new(area.inflate(2.0 / scale, 2.0 / scale), scale)? };
        let mut rgba = scene.render_rgba(frame, &AtomicBool::new(false))?;
        for pixel in rgba.as_chunks_mut().0 {
            let [r, g, b, a] = *pixel;
            let Color { r, g, b, a } = recolor(Color { r, g, b, a });
            *pixel = [r, g, b, a];
        }
        let place = Affine::translate(frame.device.origin().to_vec2()).then_scale(scale.recip()).then_translate(offset);
        self.image(&Bitmap::from_rgba(frame.width, frame.height, rgba)?, place, Sampling::Smooth)
    }
}

/// A scene of one shape or group, with nothing done to it as a whole but a blur.
fn alone(scene: &Scene, id: ShapeId, blur: f64) -> Result<Scene> {
    let mut alone = scene.extract(&[id])?;
    alone.set_page(Page::default().with_background(Color::TRANSPARENT))?;
    alone.update(id, |shape| {
        shape.drop_layer();
        shape.style.set_blur(blur.min(crate::limits::BLUR));
    })?;
    alone.drop_hidden_pixels()?;
    Ok(alone)
}

fn operator(mode: BlendMode) -> cairo::Operator {
    match mode {
        BlendMode::Normal => cairo::Operator::Over,
        BlendMode::Multiply => cairo::Operator::Multiply,
        BlendMode::Screen => cairo::Operator::Screen,
        BlendMode::Overlay => cairo::Operator::Overlay,
        BlendMode::Darken => cairo::Operator::Darken,
        BlendMode::Lighten => cairo::Operator::Lighten,
        BlendMode::ColorDodge => cairo::Operator::ColorDodge,
        BlendMode::ColorBurn => cairo::Operator::ColorBurn,
        BlendMode::HardLight => cairo::Operator::HardLight,
        BlendMode::SoftLight => cairo::Operator::SoftLight,
        BlendMode::Difference => cairo::Operator::Difference,
        BlendMode::Exclusion => cairo::Operator::Exclusion,
        BlendMode::Hue => cairo::Operator::HslHue,
        BlendMode::Saturation => cairo::Operator::HslSaturation,
        BlendMode::Color => cairo::Operator::HslColor,
        BlendMode::Luminosity => cairo::Operator::HslLuminosity,
    }
}
