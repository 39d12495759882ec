//! usvg's paths, paints and strokes as ours.

use super::Importer;
use crate::formats::svg::hints::Traits;
use crate::geometry::path_sink::longest_radius;
use crate::paint::{Gradient, GradientKind, Paint, Pattern, Spread, Stop, WidthMode};
use crate::raster::color::{from_linear, to_linear};
use crate::translation::tr;
use crate::{Cap, Color, Dash, FillRule, Geometry, Join, Result, Style, limits};
use kurbo::{Affine, BezPath, PathEl, Point, Rect};
use usvg::tiny_skia_path::{self, PathSegment};

pub(super) fn affine(t: usvg::Transform) -> Affine {
    Affine::new([t.sx, t.ky, t.kx, t.sy, t.tx, t.ty].map(f64::from))
}

pub(super) fn path(data: &tiny_skia_path::Path) -> BezPath {
    let at = |point: tiny_skia_path::Point| Point::new(point.x.into(), point.y.into());
    let element = |segment| match segment {
        PathSegment::MoveTo(to) => PathEl::MoveTo(at(to)),
        PathSegment::LineTo(to) => PathEl::LineTo(at(to)),
        PathSegment::QuadTo(control, to) => PathEl::QuadTo(at(control), at(to)),
        PathSegment::CubicTo(first, second, to) => PathEl::CurveTo(at(first), at(second), at(to)),
        PathSegment::Close => PathEl::ClosePath,
    };
    data.segments().map(element).collect()
}

pub(super) fn fill_rule(fill: Option<&usvg::Fill>) -> FillRule {
    if fill.is_some_and(|fill| fill.rule() == usvg::FillRule::EvenOdd) { FillRule::EvenOdd } else { FillRule::NonZero }
}

pub(super) fn rect(rect: usvg::NonZeroRect) -> Rect {
    Rect::new(rect.left().into(), rect.top().into(), rect.right().into(), rect.bottom().into())
}

pub(super) fn color(color: usvg::Color, opacity: f32) -> Color {
    Color::rgb(color.red, color.green, color.blue).faded(opacity)
}

impl<'a> Importer<'a> {
    /// The style that fills as `fill` does, and has no stroke.
    pub(super) fn fill_style(&mut self, fill: Option<&'a usvg::Fill>) -> Result<Style> {
        let mut style = Style { stroke: None, fill_rule: fill_rule(fill), ..Style::default() };
        if let Some(fill) = fill {
            style.set_fill_paint(Some(self.paint(fill.paint(), fill.opacity().get())?));
        }
        Ok(style)
    }

    /// Adds `stroke` to the style of an element that is under `transform`.
    pub(super) fn add_stroke(
        &mut self,
        stroke: &'a usvg::Stroke,
        traits: Traits,
        transform: Affine,
        style: &mut Style,
    ) -> Result<()> {
        style.set_stroke_paint(Some(self.paint(stroke.paint(), stroke.opacity().get())?));
        let even = transform.determinant().abs().sqrt();
        let is_even = longest_radius(transform) <= even * 1.01;
        let (mode, scale) = match f64::from(stroke.width().get()) * even {
            _ if traits.has_non_scaling_stroke => (WidthMode::Screen, 1.0),
            ..=limits::STROKE_WIDTH if is_even => (WidthMode::Scene, even),
            _ => (WidthMode::Shape, 1.0),
        };
        style.set_width_mode(mode);
        style.width = f64::from(stroke.width().get()) * scale;
        style.cap = match stroke.linecap() {
            usvg::LineCap::Butt => Cap::Butt,
            usvg::LineCap::Round => Cap::Round,
            usvg::LineCap::Square => Cap::Square,
        };
        style.join = match stroke.linejoin() {
            usvg::LineJoin::Round => Join::Round,
            usvg::LineJoin::Bevel => Join::Bevel,
            _ => Join::Miter,
        };
        if style.join == Join::Miter {
            style.set_miter_limit(f64::from(stroke.miterlimit().get()).min(limits::MITER));
        }
        if let Some(lengths) = stroke.dasharray() {
            let lengths: Vec<f64> = lengths.iter().map(|&length| f64::from(length) * scale).collect();
            match Dash::new(&lengths) {
                Ok(dash) => {
                    style.dash = dash;
                    let offset = (f64::from(stroke.dashoffset()) * scale) % lengths.iter().sum::<f64>();
                    style.set_dash_offset(offset.clamp(-limits::COORDINATE, limits::COORDINATE));
                }
                Err(_) => self.warnings.add(&tr!("a dash pattern that is too long was left solid")),
            }
        }
        Ok(())
    }

    pub(super) fn paint(&mut self, paint: &'a usvg::Paint, opacity: f32) -> Result<Paint> {
        let point = |x: f32, y: f32| Point::new(x.into(), y.into());
        match paint {
            usvg::Paint::Color(own) => Ok(color(*own, opacity).into()),
            usvg::Paint::LinearGradient(linear) => {
                let (from, to) = (point(linear.x1(), linear.y1()), point(linear.x2(), linear.y2()));
                gradient(GradientKind::Linear { from, to }, linear, opacity)
            }
            usvg::Paint::RadialGradient(radial) => {
                let (center, focus) = (point(radial.cx(), radial.cy()), point(radial.fx(), radial.fy()));
                let (radius, focal_radius) = (radial.r().get().into(), radial.fr().get().into());
                gradient(GradientKind::Radial { center, radius, focus, focal_radius }, radial, opacity)
            }
            usvg::Paint::Pattern(pattern) => Ok(self.pattern(pattern)?.with_opacity(opacity)?.into()),
        }
    }

    fn pattern(&mut self, source: &'a usvg::Pattern) -> Result<Pattern> {
        let (cell, artwork) = (rect(source.rect()), self.artwork(source.root(), None)?);
        let place = affine(source.transform()).pre_translate(cell.origin().to_vec2());
        let (cell, scene) = (cell.with_origin(Point::ORIGIN), artwork.scene());
        // A picture that just fills the cell needs no shapes around it.
        if let [only] = &scene.leaves(&scene.ids().collect::<Vec<_>>())?[..]
            && let Geometry::Image(bitmap) = &only.shape.geometry
            && scene.lineage(only.id).all(|node| !node.shape.has_layer())
            && only.shape.style.sampling() == Default::default()
        {
            let fit = Affine::scale_non_uniform(cell.x1 / bitmap.rect().x1, cell.y1 / bitmap.rect().y1);
            let miss = |corner: Point| (fit * corner).distance(only.shape.transform * corner);
            if crate::geometry::corners(bitmap.rect())
                .into_iter()
                .all(|corner| miss(corner) < 1e-5 * cell.size().min_side())
            {
                return Ok(Pattern::of_picture(bitmap.clone()).transformed(place * fit));
            }
        }
        Ok(Pattern::of_artwork(artwork, cell)?.transformed(place))
    }
}

fn gradient(kind: GradientKind, source: &usvg::BaseGradient, opacity: f32) -> Result<Paint> {
    let stop = |stop: &usvg::Stop| Stop {
        offset: stop.offset().get().into(),
        color: color(stop.color(), stop.opacity().get() * opacity),
    };
    let mut stops: Vec<Stop> = source.stops().iter().map(stop).collect();
    if source.color_interpolation() == usvg::ColorInterpolation::LinearRGB {
        stops = stops.windows(2).flat_map(|pair| in_linear_light(pair[0], pair[1])).collect();
    }
    let spread = match source.spread_method() {
        usvg::SpreadMethod::Pad => Spread::Pad,
        usvg::SpreadMethod::Repeat => Spread::Repeat,
        usvg::SpreadMethod::Reflect => Spread::Reflect,
    };
    Ok(Gradient::new(kind, stops)?.with_spread(spread).transformed(affine(source.transform())).into())
}

/// Stops that follow a blend in linear light. They are closer near the ends, where a dark channel rises fastest.
fn in_linear_light(from: Stop, to: Stop) -> impl Iterator<Item = Stop> {
    const STEPS: u8 = 16;
    let (start, end) = (from.color.to_unit(), to.color.to_unit());
    (0..=STEPS).map(move |step| {
        let share = (1.0 - (f32::from(step) / f32::from(STEPS) * std::f32::consts::PI).cos()) / 2.0;
        let mix = |start: f32, end: f32| start + (end - start) * share;
        let [r, g, b] =
            std::array::from_fn(|channel| from_linear(mix(to_linear(start[channel]), to_linear(end[channel]))));
        let [r, g, b, a] = [r, g, b, mix(start[3], end[3])].map(|channel| (channel * 255.0).round() as u8);
        let offset = (from.offset + (to.offset - from.offset) * f64::from(share)).min(to.offset);
        Stop { offset, color: Color { r, g, b, a } }
    })
}
