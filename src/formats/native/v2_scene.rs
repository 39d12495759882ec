//! Converts between the extras of version 2 and the scene.

use super::tables::{Loaded, Numbered};
use super::v1_scene::{load_transform, store_transform};
use super::{v2, v2_conduct};
use crate::geometry::stroke::MITER_LIMIT;
use crate::paint::{Gradient, GradientKind, Paint, Pattern, Shadow, SoftMask};
use crate::scene::effect::Effect;
use crate::scene::paint::PaintRef;
use crate::scene::pattern::Content;
use crate::scene::style_extras::Details;
use crate::text::{Options, Span};
use crate::{Color, Geometry, Result, Shape};
use kurbo::{Point, Rect};

/// Whether version 1 cannot hold `shape`.
pub(super) fn has_extras(shape: &Shape) -> bool {
    shape.style.has_placed_paint()
        || *shape.style.details() != Details::DEFAULT
        || shape.soft_mask().is_some()
        || matches!(&shape.geometry, Geometry::Text(text) if !text.is_plain())
        || matches!(shape.geometry, Geometry::Route(_))
        || !v2_conduct::is_plain(shape)
}

pub(super) fn store_extras(shape: &Shape, tables: &mut Numbered) -> v2::Extras {
    let Details {
        miter_limit,
        dash_offset,
        width_mode,
        stroke_behind,
        fills_open,
        crisp,
        sampling,
        blend_mode,
        isolated,
        effect,
    } = *shape.style.details();
    let text = if let Geometry::Text(text) = &shape.geometry { Some(text) } else { None };
    v2::Extras {
        fill: shape.style.fill_ref().and_then(|paint| store_paint(paint, tables)),
        stroke: shape.style.stroke_ref().and_then(|paint| store_paint(paint, tables)),
        miter_limit: Some(miter_limit).filter(|&limit| limit != MITER_LIMIT),
        dash_offset,
        width_mode: width_mode.into(),
        stroke_behind,
        fills_open,
        crisp,
        sampling: sampling.into(),
        blend_mode: blend_mode.into(),
        isolated,
        blur: effect.blur,
        shadow: effect.shadow.map(|Shadow { offset, blur, color }| v2::Shadow {
            offset: [offset.x, offset.y],
            blur,
            color: color.to_string(),
        }),
        soft_mask: shape.soft_mask().map(|mask| v2::SoftMask {
            artwork: tables.artwork(mask.artwork()),
            kind: mask.kind().into(),
            transform: store_transform(mask.transform()),
        }),
        text: text.map(|text| store_options(*text.options())).unwrap_or_default(),
        spans: text.iter().flat_map(|text| text.spans()).map(store_span).collect(),
        ..v2_conduct::store(shape)
    }
}

/// Gives `shape` all the extras but those of a text, which is made with [`load_text_format`].
pub(super) fn load_extras(stored: &v2::Extras, tables: &Loaded, shape: &mut Shape) -> Result<()> {
    if let Some(paint) = &stored.fill {
        shape.style.set_fill_paint(Some(load_paint(paint, tables)?));
    }
    if let Some(paint) = &stored.stroke {
        shape.style.set_stroke_paint(Some(load_paint(paint, tables)?));
    }
    let shadow = match &stored.shadow {
        Some(v2::Shadow { offset, blur, color }) => Some(Shadow::new(point(*offset).to_vec2(), *blur, color.parse()?)),
        None => None,
    };
    shape.style.change_details(|details| {
        *details = Details {
            miter_limit: stored.miter_limit.unwrap_or(MITER_LIMIT),
            dash_offset: stored.dash_offset,
            width_mode: stored.width_mode.into(),
            stroke_behind: stored.stroke_behind,
            fills_open: stored.fills_open,
            crisp: stored.crisp,
            sampling: stored.sampling.into(),
            blend_mode: stored.blend_mode.into(),
            isolated: stored.isolated,
            effect: Effect { blur: stored.blur, shadow },
        }
    });
    if let Some(v2::SoftMask { artwork, kind, transform }) = stored.soft_mask {
        let mask = SoftMask::of_artwork(tables.artwork(artwork)?, kind.into());
        shape.set_soft_mask(Some(mask.transformed(load_transform(transform))));
    }
    v2_conduct::load(stored, shape)
}

pub(super) fn point([x, y]: [f64; 2]) -> Point {
    Point::new(x, y)
}

pub(super) fn pair(point: Point) -> [f64; 2] {
    [point.x, point.y]
}

/// A colour is `None`: the style holds it.
fn store_paint(paint: PaintRef<'_>, tables: &mut Numbered) -> Option<v2::Paint> {
    let transform = store_transform(paint.transform());
    match paint {
        PaintRef::Color(_) => None,
        PaintRef::Gradient(gradient) => Some(v2::Paint::Gradient(v2::Gradient {
            kind: match gradient.kind() {
                GradientKind::Linear { from, to } => v2::GradientKind::Linear { from: pair(from), to: pair(to) },
                GradientKind::Radial { center, radius, focus, focal_radius } => {
                    v2::GradientKind::Radial { center: pair(center), radius, focus: pair(focus), focal_radius }
                }
            },
            stops: gradient.stops().iter().map(|stop| (stop.offset, stop.color.to_string())).collect(),
            spread: gradient.spread().into(),
            transform,
        })),
        PaintRef::Pattern(pattern) => Some(v2::Paint::Pattern(v2::Pattern {
            cell: match pattern.content() {
                Content::Picture(bitmap) => v2::Cell::Image(tables.image(bitmap)),
                Content::Shapes(artwork) => {
                    let Rect { x0, y0, x1, y1 } = pattern.cell();
                    v2::Cell::Shapes { artwork: tables.artwork(artwork), from: [x0, y0], to: [x1, y1] }
                }
            },
            opacity: Some(pattern.opacity()).filter(|&opacity| opacity != 1.0),
            transform,
        })),
    }
}

fn load_paint(stored: &v2::Paint, tables: &Loaded) -> Result<Paint> {
    match stored {
        v2::Paint::Gradient(v2::Gradient { kind, stops, spread, transform }) => {
            let kind = match *kind {
                v2::GradientKind::Linear { from, to } => GradientKind::Linear { from: point(from), to: point(to) },
                v2::GradientKind::Radial { center, radius, focus, focal_radius } => {
                    GradientKind::Radial { center: point(center), radius, focus: point(focus), focal_radius }
                }
            };
            let stops = stops.iter().map(|(offset, color)| Ok((*offset, color.parse()?)));
            let gradient = Gradient::new(kind, stops.collect::<Result<Vec<(f64, Color)>>>()?)?;
            Ok(gradient.with_spread((*spread).into()).transformed(load_transform(*transform)).into())
        }
        v2::Paint::Pattern(v2::Pattern { cell, opacity, transform }) => {
            let pattern = match *cell {
                v2::Cell::Image(number) => Pattern::of_picture(tables.image(number)?),
                v2::Cell::Shapes { artwork, from, to } => {
                    Pattern::of_artwork(tables.artwork(artwork)?, Rect::from_points(point(from), point(to)))?
                }
            };
            Ok(pattern.with_opacity(opacity.unwrap_or(1.0))?.transformed(load_transform(*transform)).into())
        }
    }
}

fn store_options(options: Options) -> v2::TextOptions {
    let Options { anchor, vertical_anchor, alignment, width, max_lines, line_spacing, direction } = options;
    v2::TextOptions {
        anchor: anchor.into(),
        vertical_anchor: vertical_anchor.into(),
        alignment: alignment.into(),
        width,
        max_lines,
        line_spacing: Some(line_spacing).filter(|&spacing| spacing != 1.0),
        direction: direction.into(),
    }
}

fn store_span(span: &Span) -> v2::Span {
    let Span { range, weight, italic, underline, strikethrough, size, family, color } = span.clone();
    let color = color.map(|color| color.to_string());
    v2::Span { start: range.start, end: range.end, weight, italic, underline, strikethrough, size, family, color }
}

pub(super) fn load_text_format(stored: &v2::Extras) -> Result<(Options, Vec<Span>)> {
    let text = &stored.text;
    let options = Options {
        anchor: text.anchor.into(),
        vertical_anchor: text.vertical_anchor.into(),
        alignment: text.alignment.into(),
        width: text.width,
        max_lines: text.max_lines,
        line_spacing: text.line_spacing.unwrap_or(1.0),
        direction: text.direction.into(),
    };
    let span = |span: &v2::Span| {
        let v2::Span { start, end, weight, italic, underline, strikethrough, size, ref family, ref color } = *span;
        let color = color.as_deref().map(str::parse).transpose()?;
        Ok(Span { range: start..end, weight, italic, underline, strikethrough, size, family: family.clone(), color })
    };
    Ok((options, stored.spans.iter().map(span).collect::<Result<_>>()?))
}
