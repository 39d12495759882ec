//! usvg's paths, colours and strokes as ours.

use super::Warnings;
use crate::geometry::stroke::MITER_LIMIT;
use crate::{Cap, Color, Dash, FillRule, Join, Style};
use kurbo::{Affine, BezPath, PathEl, Point};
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

pub(super) fn colour(paint: &usvg::Paint, opacity: usvg::Opacity, warnings: &Warnings) -> Color {
    let [r, g, b, a] = match paint {
        usvg::Paint::Color(colour) => premultiplied(*colour, 1.0),
        usvg::Paint::LinearGradient(gradient) => average(gradient.stops(), warnings),
        usvg::Paint::RadialGradient(gradient) => average(gradient.stops(), warnings),
        usvg::Paint::Pattern(pattern) => {
            warnings.add("patterns were replaced by a plain tint");
            let first = first_paint(pattern.root()).filter(|paint| !matches!(paint, usvg::Paint::Pattern(_)));
            let Color { r, g, b, .. } =
                first.map_or(Color::rgb(128, 128, 128), |paint| colour(paint, opacity, warnings));
            premultiplied(usvg::Color::new_rgb(r, g, b), 0.5)
        }
    };
    let [r, g, b, a] = [r / a, g / a, b / a, a * opacity.get() * 255.0].map(|channel| channel.round() as u8);
    Color { r, g, b, a }
}

fn premultiplied(colour: usvg::Color, alpha: f32) -> [f32; 4] {
    [colour.red, colour.green, colour.blue, 1].map(|channel| f32::from(channel) * alpha)
}

fn average(stops: &[usvg::Stop], warnings: &Warnings) -> [f32; 4] {
    warnings.add("gradients were replaced by their average colour");
    let mut sum = [0.0; 4];
    for (index, stop) in stops.iter().enumerate() {
        // Each stop rules from halfway back to the last to halfway on to the next.
        let halfway = |other: Option<&usvg::Stop>, end: f32| {
            other.map_or(end, |other| other.offset().get().midpoint(stop.offset().get()))
        };
        let share = halfway(stops.get(index + 1), 1.0) - halfway(stops.get(index.wrapping_sub(1)), 0.0);
        sum.iter_mut()
            .zip(premultiplied(stop.color(), stop.opacity().get() * share))
            .for_each(|(sum, part)| *sum += part);
    }
    sum
}

fn first_paint(group: &usvg::Group) -> Option<&usvg::Paint> {
    group.children().iter().find_map(|node| match node {
        usvg::Node::Group(group) => first_paint(group),
        usvg::Node::Path(path) => path.fill().map(usvg::Fill::paint).or(path.stroke().map(usvg::Stroke::paint)),
        _ => None,
    })
}

/// The style of `stroke` on `path`, with its lengths times `scale`.
pub(super) fn stroke_style(stroke: &usvg::Stroke, path: &BezPath, scale: f64, warnings: &Warnings) -> Style {
    let mut style =
        Style::stroked(colour(stroke.paint(), stroke.opacity(), warnings), f64::from(stroke.width().get()) * scale);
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
    let limit = f64::from(stroke.miterlimit().get());
    if style.join == Join::Miter && limit != MITER_LIMIT && sharpest_miter(path) > limit.min(MITER_LIMIT) {
        warnings.add("mitre limits were set to 4");
    }
    if let Some(lengths) = stroke.dasharray() {
        let lengths = shifted(
            lengths.iter().map(|&length| f64::from(length) * scale).collect(),
            f64::from(stroke.dashoffset()) * scale,
        );
        style.dash = Dash::new(&lengths)
            .inspect_err(|_| warnings.add("a dash pattern that is too long was left solid"))
            .unwrap_or_default();
    }
    style
}

/// Roughly the longest mitre on `path`, in stroke widths.
fn sharpest_miter(path: &BezPath) -> f64 {
    let points: Vec<Point> = path.iter().flat_map(crate::geometry::path_sink::points_of).collect();
    let miter = |three: &[Point]| {
        (2.0 / (1.0 + (three[1] - three[0]).normalize().dot((three[2] - three[1]).normalize()))).sqrt()
    };
    points.windows(3).map(miter).fold(1.0, f64::max)
}

/// The dash pattern that starts `offset` into `lengths`.
fn shifted(lengths: Vec<f64>, offset: f64) -> Vec<f64> {
    let mut skipped = offset.rem_euclid(lengths.iter().sum());
    let mut index = 0;
    while index + 1 < lengths.len() && skipped >= lengths[index] {
        skipped -= lengths[index];
        index += 1;
    }
    if offset == 0.0 || lengths.is_empty() {
        return lengths;
    }
    // An empty dash or gap at either end keeps on and off in their turns.
    let mut pattern = if index % 2 == 1 { vec![0.0] } else { Vec::new() };
    pattern.push(lengths[index] - skipped);
    pattern.extend(lengths[index + 1..].iter().chain(&lengths[..index]));
    pattern.push(skipped);
    pattern.extend((index % 2 == 0).then_some(0.0));
    pattern
}
