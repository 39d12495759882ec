//! Vector output through Cairo: PDF files, and printing.

use super::WriteOptions;
use super::exposed::exposed;
use crate::error::contain;
use crate::geometry::path_sink::longest_radius;
use crate::geometry::stroke::MITER_LIMIT;
use crate::geometry::{EVERYWHERE, boolean, corners, polygon};
use crate::raster::color::Color;
use crate::scene::ops::{Compositing, Glyphs, Op};
use crate::scene::stack::Item;
use crate::scene::stroke::Stroke;
use crate::{Bitmap, Cap, Error, FillRule, Join, Keep, Mode, Result, Scene, Shape};
use cairo::Context;
use kurbo::{Affine, BezPath, PathEl, PathSeg, Rect};
use std::collections::hash_map::{Entry, HashMap};
use std::io::Write;

/// A scene unit is a CSS pixel, 1/96 inch, and PDF counts in 1/72 inch.
const POINTS_PER_UNIT: f64 = 0.75;
const TOLERANCE: f64 = 1e-3;
/// The font sizes, in the device's units, that Cairo is given as text. FreeType refuses a size past
/// 32,767 pixels, also at a printer's 300 dpi, and Cairo then never uses that font again in the process.
const TEXT_SIZES: std::ops::RangeInclusive<f64> = 0.01..=7_800.0;

pub(super) fn write(scene: &Scene, region: Rect, options: &WriteOptions, out: &mut dyn Write) -> Result<()> {
    let scale = options.scale * POINTS_PER_UNIT;
    let surface = cairo::PdfSurface::for_stream(region.width() * scale, region.height() * scale, Vec::<u8>::new())?;
    let context = Context::new(&surface)?;
    context.scale(scale, scale);
    context.translate(-region.x0, -region.y0);
    Painter { context: &context, region, images: HashMap::new() }.scene(scene, || options.stop.check())?;
    drop(context);
    let stream = surface.finish_output_stream().map_err(|failure| failure.error)?;
    surface.status()?;
    Ok(out.write_all(stream.downcast_ref::<Vec<u8>>().map_or(&[], Vec::as_slice))?)
}

/// Gives `region` of a scene to a vector `context`, such as a printer's, as paths and real text.
///
/// The context's coordinates are taken for the scene's. A scene in pixel mode comes out as its
/// shapes, not its pixels: for those, use [`Scene::render`].
pub fn paint(scene: &Scene, region: Rect, context: &Context) -> Result<()> {
    let mut painter = Painter { context, region: region.abs(), images: HashMap::new() };
    contain("painting", || painter.scene(scene, || Ok(())))
}

struct Painter<'a> {
    context: &'a Context,
    region: Rect,
    /// A picture that is shown twice is stored once. Each is held, so that no other gets its identity.
    images: HashMap<usize, (Bitmap, cairo::ImageSurface)>,
}

impl Painter<'_> {
    fn scene(&mut self, scene: &Scene, check: impl Fn() -> Result<()>) -> Result<()> {
        self.context.save()?;
        self.path(&polygon::to_path(&[corners(self.region)]));
        self.context.clip();
        if scene.page().background.a > 0 {
            self.fill(&polygon::to_path(&[corners(scene.page().rect())]), FillRule::NonZero, scene.page().background)?;
        }
        for item in scene.stack(self.region) {
            check()?;
            match item {
                Item::Begin(_) => self.context.push_group(),
                Item::End(opacity) => self.end_group(opacity)?,
                Item::Shape(node, _) => {
                    if let Some(shape) = exposed(&node.shape, self.region)? {
                        self.shape(&shape)?;
                    }
                }
            }
        }
        Ok(self.context.restore()?)
    }

    fn end_group(&self, opacity: f32) -> Result<()> {
        self.context.pop_group_to_source()?;
        Ok(self.context.paint_with_alpha(opacity.into())?)
    }

    fn shape(&mut self, shape: &Shape) -> Result<()> {
        let context = self.context;
        let compositing = shape.compositing().unwrap_or(Compositing::fading(1.0));
        context.save()?;
        for clip in compositing.clips {
            let mut region = compositing.transform * &clip.region;
            if clip.keep == Keep::Outside {
                region.extend(polygon::to_path(&[corners(self.region.inflate(1.0, 1.0))]));
            }
            self.path(&region);
            context.set_fill_rule(cairo::FillRule::EvenOdd);
            context.clip();
        }
        if compositing.opacity < 1.0 {
            context.push_group();
        }
        // Cairo refuses a transform that squashes flat, and nothing would show.
        let is_flat = shape.transform.determinant().abs() < 1e-18;
        for op in shape.ops() {
            match op {
                Op::Image(_) | Op::Glyphs(_) if is_flat => {}
                Op::Image(image) => self.image(image.bitmap, *image.outline.transform)?,
                Op::Glyphs(glyphs) => self.glyphs(&glyphs)?,
                Op::Fill(fill) => self.fill(&fill.outline.to_path(TOLERANCE), fill.rule, fill.paint)?,
                Op::Stroke(stroke) => self.stroke(&stroke)?,
            }
        }
        if compositing.opacity < 1.0 {
            self.end_group(compositing.opacity)?;
        }
        Ok(context.restore()?)
    }

    fn glyphs(&self, glyphs: &Glyphs<'_>) -> Result<()> {
        if !self.can_be_text(glyphs.text.font().size, *glyphs.outline.transform) {
            return self.fill(&glyphs.outline.to_path(TOLERANCE), FillRule::NonZero, glyphs.paint);
        }
        let layout = glyphs.text.layout(Mode::Smooth);
        self.context.save()?;
        self.colour(glyphs.paint);
        self.transform(glyphs.outline.transform.pre_scale(layout.scale));
        self.context.move_to(0.0, 0.0);
        pangocairo::functions::show_layout(self.context, &layout.pango);
        Ok(self.context.restore()?)
    }

    fn can_be_text(&self, size: f64, transform: Affine) -> bool {
        let matrix = self.context.matrix();
        let to_device = Affine::new([matrix.xx(), matrix.yx(), matrix.xy(), matrix.yy(), 0.0, 0.0]) * transform;
        let longest = longest_radius(to_device);
        let shortest = to_device.determinant().abs() / longest;
        TEXT_SIZES.contains(&(size * longest)) && TEXT_SIZES.contains(&(size * shortest))
    }

    fn stroke(&self, stroke: &Stroke<'_>) -> Result<()> {
        let (context, pen, colour) = (self.context, stroke.pen, stroke.paint);
        if stroke.has_pressure() {
            let ink = boolean::untangle(&stroke.rings(EVERYWHERE, 0.01), FillRule::NonZero);
            return self.fill(&polygon::to_path(&ink), FillRule::NonZero, colour);
        }
        context.set_line_width(pen.width);
        context.set_miter_limit(MITER_LIMIT);
        context.set_dash(pen.dashes, 0.0);
        context.set_line_cap(match pen.cap {
            Cap::Butt => cairo::LineCap::Butt,
            Cap::Round => cairo::LineCap::Round,
            Cap::Square => cairo::LineCap::Square,
        });
        context.set_line_join(match pen.join {
            Join::Miter => cairo::LineJoin::Miter,
            Join::Round => cairo::LineJoin::Round,
            Join::Bevel => cairo::LineJoin::Bevel,
        });
        if !pen.has_arrows() {
            self.path(&stroke.outline.to_path(TOLERANCE));
            self.colour(colour);
            return Ok(context.stroke()?);
        }
        // Shaft and heads overlap, so they are faded together.
        let (shaft, heads) = stroke.arrow(Affine::IDENTITY, 1.0, TOLERANCE);
        context.push_group();
        self.fill(&polygon::to_path(&heads), FillRule::NonZero, Color { a: 255, ..colour })?;
        self.path(&shaft);
        context.stroke()?;
        self.end_group(colour.to_unit()[3])
    }

    fn image(&mut self, bitmap: &Bitmap, transform: Affine) -> Result<()> {
        if let Entry::Vacant(place) = self.images.entry(bitmap.identity()) {
            let mut surface =
                cairo::ImageSurface::create(cairo::Format::ARgb32, bitmap.width() as i32, bitmap.height() as i32)?;
            for (pixel, &[r, g, b, a]) in
                surface.data().map_err(Error::invalid)?.as_chunks_mut().0.iter_mut().zip(bitmap.rgba().as_chunks().0)
            {
                *pixel = Color { r, g, b, a }.to_pixel().to_ne_bytes();
            }
            place.insert((bitmap.clone(), surface));
        }
        self.transform(transform);
        self.context.set_source_surface(&self.images[&bitmap.identity()].1, 0.0, 0.0)?;
        Ok(self.context.paint()?)
    }

    fn fill(&self, path: &BezPath, rule: FillRule, colour: Color) -> Result<()> {
        self.path(path);
        self.colour(colour);
        self.context.set_fill_rule(if rule == FillRule::EvenOdd {
            cairo::FillRule::EvenOdd
        } else {
            cairo::FillRule::Winding
        });
        Ok(self.context.fill()?)
    }

    fn colour(&self, colour: Color) {
        let [r, g, b, a] = colour.to_unit().map(f64::from);
        self.context.set_source_rgba(r, g, b, a);
    }

    fn transform(&self, transform: Affine) {
        let [a, b, c, d, x, y] = transform.as_coeffs();
        self.context.transform(cairo::Matrix::new(a, b, c, d, x, y));
    }

    fn path(&self, path: &BezPath) {
        self.context.new_path();
        for element in path {
            match element {
                PathEl::MoveTo(to) => self.context.move_to(to.x, to.y),
                PathEl::LineTo(to) => self.context.line_to(to.x, to.y),
                PathEl::QuadTo(control, to) => {
                    let from = self.context.current_point().unwrap_or_default();
                    let cubic = PathSeg::Quad(kurbo::QuadBez::new(from.into(), control, to)).to_cubic();
                    self.context.curve_to(cubic.p1.x, cubic.p1.y, cubic.p2.x, cubic.p2.y, to.x, to.y);
                }
                PathEl::CurveTo(a, b, to) => self.context.curve_to(a.x, a.y, b.x, b.y, to.x, to.y),
                PathEl::ClosePath => self.context.close_path(),
            }
        }
    }
}
