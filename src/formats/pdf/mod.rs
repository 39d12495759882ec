//! Vector output through Cairo: PDF files, and printing.

mod layer;
mod ops;
mod source;

use super::WriteOptions;
use crate::error::contain;
use crate::geometry::{corners, polygon};
use crate::scene::stack::Parts;
use crate::{FillRule, Result, Scene};
use cairo::Context;
use kurbo::{Affine, BezPath, PathEl, PathSeg, Rect};
use source::Surfaces;
use std::io::Write;

const POINTS_PER_INCH: f64 = 72.0;

pub(super) fn write(scene: &Scene, region: Rect, options: &WriteOptions, out: &mut dyn Write) -> Result<()> {
    let scale = options.scale * POINTS_PER_INCH / scene.page().dpi;
    let surface = cairo::PdfSurface::for_stream(region.width() * scale, region.height() * scale, Vec::<u8>::new())?;
    let context = Context::new(&surface)?;
    context.scale(scale, scale);
    context.translate(-region.x0, -region.y0);
    let check = || options.stop.check();
    Painter { context: &context, region, surfaces: &mut Surfaces::default(), check: &check }.scene(scene)?;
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
    let mut painter = Painter { context, region: region.abs(), surfaces: &mut Surfaces::default(), check: &|| Ok(()) };
    contain("painting", || painter.scene(scene))
}

struct Painter<'a> {
    context: &'a Context,
    /// The part of the scene that is wanted.
    region: Rect,
    surfaces: &'a mut Surfaces,
    /// Fails once the work has been cancelled.
    check: &'a dyn Fn() -> Result<()>,
}

impl Painter<'_> {
    fn scene(&mut self, scene: &Scene) -> Result<()> {
        self.context.save()?;
        self.path(&polygon::to_path(&[corners(self.region)]));
        self.context.clip();
        if scene.page().background.a > 0 {
            self.set_color(scene.page().background);
            self.fill(&polygon::to_path(&[corners(scene.page().rect())]), FillRule::NonZero)?;
        }
        self.shapes(&*scene.without_pins()?)?;
        Ok(self.context.restore()?)
    }

    fn shapes(&mut self, scene: &Scene) -> Result<()> {
        Parts(&scene.stack(self.region)).try_for_each(|part| self.part(scene, part))
    }

    /// Fades what `draw` draws as a whole.
    fn faded(&self, opacity: f32, draw: impl FnOnce(&Self) -> Result<()>) -> Result<()> {
        if opacity == 1.0 {
            return draw(self);
        }
        self.context.push_group();
        draw(self)?;
        self.context.pop_group_to_source()?;
        Ok(self.context.paint_with_alpha(opacity.into())?)
    }

    /// Fills with the source.
    fn fill(&self, path: &BezPath, rule: FillRule) -> Result<()> {
        self.path(path);
        self.context.set_fill_rule(match rule {
            FillRule::EvenOdd => cairo::FillRule::EvenOdd,
            FillRule::NonZero => cairo::FillRule::Winding,
        });
        Ok(self.context.fill()?)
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

fn matrix(transform: Affine) -> cairo::Matrix {
    let [a, b, c, d, x, y] = transform.as_coeffs();
    cairo::Matrix::new(a, b, c, d, x, y)
}
