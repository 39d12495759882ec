//! The shape for one of usvg's paths, or for an element that only stands for one.

use super::figure::Figure;
use super::{Importer, Inherited, paint};
use crate::formats::svg::hints::{Kind, Original};
use crate::geometry::path_sink::even_scale;
use crate::paint::WidthMode;
use crate::scene::clip::simplest;
use crate::{Dash, Geometry, Result, Shape};
use kurbo::{Affine, BezPath, Rect};
use usvg::{Group, Node};

impl<'a> Importer<'a> {
    pub(super) fn path(&mut self, source: &'a usvg::Path, inherited: &Inherited) -> Result<Shape> {
        let mut style = self.fill_style(source.fill())?;
        if let Some(stroke) = source.stroke() {
            self.add_stroke(
                stroke,
                inherited.traits | self.hints.traits(source.id()),
                inherited.transform,
                &mut style,
            )?;
            style.set_stroke_behind(source.fill().is_some() && source.paint_order() == usvg::PaintOrder::StrokeAndFill);
        }
        style.set_crisp(!source.rendering_mode().use_shape_antialiasing());

        let (data, kind) = (paint::path(source.data()), self.hints.of(source.id()).and_then(|hint| hint.kind));
        let figure = Figure::of(&data).filter(|_| matches!(kind, None | Some(Kind::Ellipse)));
        let mut shape = Shape::new(plainest(data, kind, source.fill().is_some())).with_style(style);
        if let Some(figure) = figure {
            match figure.as_ellipse(kind.is_none()) {
                Some(ellipse) => shape.geometry = ellipse,
                None => make_rectangle(&figure, &mut shape),
            }
        }
        let mut shape = shape.transformed(inherited.transform);
        if !shape.style.dash.lengths().is_empty() {
            shape.style.set_dash_offset(shape.style.dash_offset() - head_start(&shape));
        }
        Ok(shape)
    }

    /// `group` holds the element, from which only the gradients and patterns are taken.
    pub(super) fn original(&mut self, original: &Original, group: &'a Group, transform: Affine) -> Result<Shape> {
        let mut shape = original.shape.clone();
        let mut coats = Vec::new();
        coats_in(group, shape.transform.inverse(), &mut coats);
        // Any other fill is of arrowheads, of a stroke with pressure, or of a text that has only a stroke's colour.
        let mut fills =
            (0..coats.len()).filter(|&index| coats[index].is_fill && shape.is_solid() && shape.style.fill.is_some());
        let inside = if shape.style.stroke_behind() { fills.next_back() } else { fills.next() };
        for (index, coat) in coats.into_iter().enumerate() {
            if !matches!(coat.paint, usvg::Paint::Color(_)) && coat.to_own.is_finite() {
                let paint = Some(self.paint(coat.paint, coat.opacity.get())?.transformed(coat.to_own));
                if inside == Some(index) {
                    shape.style.set_fill_paint(paint)
                } else {
                    shape.style.set_stroke_paint(paint)
                }
            }
        }
        if shape.style.width_mode() == WidthMode::Scene {
            let scale = even_scale(transform).unwrap_or_else(|| transform.determinant().abs().sqrt());
            let dashes: Vec<f64> = shape.style.dash.lengths().iter().map(|length| length * scale).collect();
            shape.style.width *= scale;
            shape.style.dash = Dash::new(&dashes).unwrap_or_default();
            shape.style.set_dash_offset(shape.style.dash_offset() * scale);
        }
        Ok(shape.transformed(transform))
    }
}

/// One fill or stroke within an element.
struct Coat<'a> {
    paint: &'a usvg::Paint,
    opacity: usvg::Opacity,
    is_fill: bool,
    /// From its coordinates to the shape's.
    to_own: Affine,
}

fn coats_in<'a>(group: &'a Group, to_own: Affine, coats: &mut Vec<Coat<'a>>) {
    for child in group.children() {
        let (fill, stroke) = match child {
            Node::Group(inner) => {
                coats_in(inner, to_own * paint::affine(inner.transform()), coats);
                continue;
            }
            Node::Path(path) => (path.fill(), path.stroke()),
            Node::Text(text) => {
                // Spans may have plain colours of their own.
                let spans = || text.chunks().iter().flat_map(usvg::TextChunk::spans);
                let is_plain = |fill: &&usvg::Fill| matches!(fill.paint(), usvg::Paint::Color(_));
                (
                    spans().filter_map(usvg::TextSpan::fill).min_by_key(is_plain),
                    spans().find_map(usvg::TextSpan::stroke),
                )
            }
            Node::Image(_) => continue,
        };
        coats.extend(fill.map(|own| Coat { paint: own.paint(), opacity: own.opacity(), is_fill: true, to_own }));
        coats.extend(stroke.map(|own| Coat { paint: own.paint(), opacity: own.opacity(), is_fill: false, to_own }));
    }
}

fn plainest(data: BezPath, kind: Option<Kind>, is_filled: bool) -> Geometry {
    match (simplest(data.clone()), kind) {
        (_, Some(Kind::Path)) => Geometry::Path(data),
        (Some(Geometry::Line { from, to }), Some(Kind::Polyline)) => Geometry::Polyline(vec![from, to]),
        // SVG fills an open outline too, as a path does here.
        (Some(geometry), _) if geometry.is_closed() || !is_filled || data.elements().len() < 3 => geometry,
        _ => Geometry::Path(data),
    }
}

/// Leaves `shape` as it is if a rectangle could not look the same.
fn make_rectangle(&Figure { rect, radii }: &Figure, shape: &mut Shape) {
    let (style, is_round) = (&mut shape.style, radii.x == radii.y);
    let is_dashed = !style.dash.lengths().is_empty();
    if radii.x > 0.0 && is_dashed && style.width_mode() == WidthMode::Screen {
        return;
    }
    if is_round {
        shape.geometry = Geometry::Rect { rect, radius: radii.x };
    } else if style.width_mode() != WidthMode::Shape {
        // Its corners are round before it is stretched.
        let stretch = Affine::scale_non_uniform(1.0, radii.y / radii.x);
        style.transform_paints(stretch.inverse());
        shape.transform = stretch;
        shape.geometry = Geometry::Rect { rect: stretch.inverse().transform_rect_bbox(rect), radius: radii.x };
    }
}

/// How much earlier the outline of a rounded rectangle starts here than in SVG: the length of one corner.
fn head_start(shape: &Shape) -> f64 {
    let Geometry::Rect { radius, .. } = shape.geometry else { return 0.0 };
    let place = if shape.style.width_mode() == WidthMode::Shape { Affine::IDENTITY } else { shape.transform };
    let round = kurbo::Ellipse::from_rect(Rect::new(-radius, -radius, radius, radius));
    kurbo::Shape::perimeter(&(place * round), 1e-6) / 4.0
}
