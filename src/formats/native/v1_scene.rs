//! Converts between version 1 of the file and the scene.

use super::tables::{Loaded, Numbered};
use super::{v1, v2, v2_scene};
use crate::geometry::path_sink::{points_of, subpaths};
use crate::scene::mask::Mask;
use crate::scene::page::Settings;
use crate::scene::{Node, Parent};
use crate::translation::tr;
use crate::{
    Dash, Error, Font, Geometry, Guide, Layer, LayerId, Orientation, Page, Result, Scene, Shape, ShapeId, Style, Text,
};
use kurbo::{Affine, BezPath, PathEl, Point, Rect};
use std::collections::HashSet;

pub(super) fn empty_scene(head: &v1::Head) -> Result<Scene> {
    let v1::Page { width, height, ref background, mode } = head.page;
    let page = Page { width, height, background: background.parse()?, mode: mode.into(), ..Page::default() };
    let mut seen = HashSet::new();
    if let Some(layer) = head.layers.iter().find(|layer| !seen.insert(layer.id)) {
        return Err(Error::format(tr!("the layer id {id} is used twice", id = layer.id)));
    }
    let layers = head.layers.iter().map(|&v1::Layer { id, ref name, visible, locked, opacity }| Layer {
        id: LayerId(id),
        name: name.clone(),
        visible,
        locked,
        opacity,
    });
    let guides = head.guides.iter().map(|guide| match *guide {
        v1::Guide::Horizontal(y) => Guide::Horizontal(y),
        v1::Guide::Vertical(x) => Guide::Vertical(x),
    });
    let mut scene = Scene::default();
    scene.change_settings(|settings| {
        *settings = Settings { page, layers: layers.collect(), guides: guides.collect() }
    })?;
    Ok(scene)
}

pub(super) fn store_page(Page { width, height, background, mode, dpi: _ }: Page) -> v1::Page {
    v1::Page { width, height, background: background.to_string(), mode: mode.into() }
}

pub(super) fn store_guide(guide: Guide) -> v1::Guide {
    match guide {
        Guide::Horizontal(y) => v1::Guide::Horizontal(y),
        Guide::Vertical(x) => v1::Guide::Vertical(x),
    }
}

pub(super) fn store_layer(&Layer { id, ref name, visible, locked, opacity }: &Layer) -> v1::Layer {
    v1::Layer { id: id.0, name: name.clone(), visible, locked, opacity }
}

/// The shapes as a file has them: from the back to the front, and each group before its members.
pub(super) fn in_order(scene: &Scene) -> impl Iterator<Item = &Node> {
    let mut pending: Vec<ShapeId> = scene.ids().collect();
    pending.reverse();
    std::iter::from_fn(move || {
        let node = scene.node(pending.pop()?)?;
        if node.shape.is_group() {
            pending.extend(scene.children(Parent::Group(node.id)).rev());
        }
        Some(&**node)
    })
}

pub(super) fn load_transform(stored: Option<[f64; 6]>) -> Affine {
    stored.map_or(Affine::IDENTITY, Affine::new)
}

/// Adding 0 turns −0 into 0, which loading a paint's transform would do in any case.
pub(super) fn store_transform(transform: Affine) -> Option<[f64; 6]> {
    (transform != Affine::IDENTITY).then(|| transform.as_coeffs().map(|coefficient| coefficient + 0.0))
}

pub(super) fn load_shape(stored: v1::Shape, tables: &Loaded) -> Result<Shape> {
    let extras = stored.extras.as_deref();
    let mut shape = Shape::new(load_geometry(stored.geometry, extras, tables)?).with_style(load_style(stored.style)?);
    if let Some(extras) = extras {
        v2_scene::load_extras(extras, tables, &mut shape)?;
    }
    if !shape.is_group() {
        shape.transform = load_transform(stored.transform);
    }
    (shape.locked, shape.selectable) = (stored.locked, !stored.unselectable);
    let masks = stored.masks.into_iter().map(|mask| Ok(Mask::new(load_path(mask.region)?, mask.keep.into())));
    let masks = masks.collect::<Result<Vec<Mask>>>()?;
    if !masks.is_empty() {
        shape.change_masks(|own| *own = masks);
    }
    shape.set_name(stored.name.as_deref());
    if shape.tooltip_markup().is_none() {
        shape.set_tooltip(stored.tooltip.as_deref());
    }
    stored.data.iter().for_each(|(key, value)| shape.set_data(key, Some(value)));
    Ok(shape)
}

pub(super) fn store_shape(node: &Node, tables: &mut Numbered) -> v1::Shape {
    let (layer, group) = match node.parent() {
        Parent::Layer(layer) => (Some(layer.0), None),
        Parent::Group(group) => (None, Some(group.0)),
    };
    v1::Shape { id: node.id.0, layer, group, ..store_alone(&node.shape, tables) }
}

/// With no id and no parent.
pub(super) fn store_alone(shape: &Shape, tables: &mut Numbered) -> v1::Shape {
    v1::Shape {
        id: 0,
        layer: None,
        group: None,
        geometry: store_geometry(&shape.geometry, tables),
        transform: (shape.transform != Affine::IDENTITY).then(|| shape.transform.as_coeffs()),
        style: store_style(&shape.style),
        masks: shape
            .masks()
            .iter()
            .map(|mask| v1::Mask { keep: mask.keep.into(), region: store_path(mask.region()) })
            .collect(),
        locked: shape.locked,
        unselectable: !shape.selectable,
        name: shape.name().map(Into::into),
        tooltip: shape.tooltip().map(Into::into),
        data: shape.all_data().map(|(key, value)| (key.into(), value.into())).collect(),
        extras: v2_scene::has_extras(shape).then(|| Box::new(v2_scene::store_extras(shape, tables))),
    }
}

fn load_style(stored: v1::Style) -> Result<Style> {
    Ok(Style {
        stroke: stored.stroke.map(|text| text.parse()).transpose()?,
        fill: stored.fill.map(|text| text.parse()).transpose()?,
        width: stored.width.unwrap_or(1.0),
        cap: stored.cap.into(),
        join: stored.join.into(),
        dash: Dash::new(&stored.dash)?,
        start_arrow: stored.start_arrow,
        end_arrow: stored.end_arrow,
        fill_rule: stored.fill_rule.into(),
        opacity: stored.opacity.unwrap_or(1.0),
        line_algorithm: stored.line_algorithm.into(),
        circle_algorithm: stored.circle_algorithm.into(),
        fill_algorithm: stored.fill_algorithm.into(),
        extras: None,
    })
}

fn store_style(style: &Style) -> v1::Style {
    v1::Style {
        stroke: style.stroke.map(|colour| colour.to_string()),
        fill: style.fill.map(|colour| colour.to_string()),
        width: Some(style.width).filter(|&width| width != 1.0),
        cap: style.cap.into(),
        join: style.join.into(),
        dash: style.dash.lengths().to_vec(),
        start_arrow: style.start_arrow,
        end_arrow: style.end_arrow,
        fill_rule: style.fill_rule.into(),
        opacity: Some(style.opacity).filter(|&opacity| opacity != 1.0),
        line_algorithm: style.line_algorithm.into(),
        circle_algorithm: style.circle_algorithm.into(),
        fill_algorithm: style.fill_algorithm.into(),
    }
}

fn load_geometry(stored: v1::Geometry, extras: Option<&v2::Extras>, tables: &Loaded) -> Result<Geometry> {
    use v1::Geometry as Stored;
    let at = |[x, y]: v1::Point| Point::new(x, y);
    let all = |points: Vec<v1::Point>| points.into_iter().map(at).collect();
    Ok(match stored {
        Stored::Line { from, to } => Geometry::Line { from: at(from), to: at(to) },
        Stored::Connector { from, to, vertical_first } => {
            Geometry::Connector { from: at(from), to: at(to), vertical_first }
        }
        Stored::Polyline(points) => Geometry::Polyline(all(points)),
        Stored::Polygon(points) => Geometry::Polygon(all(points)),
        Stored::Rect { from, to, radius } => Geometry::Rect { rect: Rect::new(from[0], from[1], to[0], to[1]), radius },
        Stored::Circle { center, radius } => Geometry::Circle { center: at(center), radius },
        Stored::Ellipse { center, radii } => Geometry::Ellipse { center: at(center), radii: at(radii).to_vec2() },
        Stored::Arc { center, radii, start, sweep } => {
            Geometry::Arc { center: at(center), radii: at(radii).to_vec2(), start, sweep }
        }
        Stored::Bezier(points) => Geometry::Bezier(all(points)),
        Stored::BSpline(points) => Geometry::BSpline(all(points)),
        Stored::Freehand { points, pressures } => Geometry::Freehand { points: all(points), pressures },
        Stored::Path(subpaths) => Geometry::Path(load_path(subpaths)?),
        Stored::Image(number) => Geometry::Image(tables.image(number)?),
        Stored::Text { content, family, size, bold, italic } => {
            let (options, spans) = extras.map(v2_scene::load_text_format).transpose()?.unwrap_or_default();
            Geometry::Text(Text::styled(&content, &Font { family, size, bold, italic }, &options, &spans)?)
        }
        Stored::Cube { center, size, orientation } => {
            Geometry::Cube { center: at(center), size, orientation: Orientation::from_quaternion(orientation) }
        }
        Stored::Group => Geometry::Group,
        Stored::Route(points) => Geometry::Route(all(points)),
    })
}

fn store_geometry(geometry: &Geometry, tables: &mut Numbered) -> v1::Geometry {
    use v1::Geometry as Stored;
    let at = |point: Point| [point.x, point.y];
    let all = |points: &[Point]| points.iter().copied().map(at).collect();
    match *geometry {
        Geometry::Line { from, to } => Stored::Line { from: at(from), to: at(to) },
        Geometry::Connector { from, to, vertical_first } => {
            Stored::Connector { from: at(from), to: at(to), vertical_first }
        }
        Geometry::Polyline(ref points) => Stored::Polyline(all(points)),
        Geometry::Polygon(ref points) => Stored::Polygon(all(points)),
        Geometry::Rect { rect, radius } => Stored::Rect { from: [rect.x0, rect.y0], to: [rect.x1, rect.y1], radius },
        Geometry::Circle { center, radius } => Stored::Circle { center: at(center), radius },
        Geometry::Ellipse { center, radii } => Stored::Ellipse { center: at(center), radii: [radii.x, radii.y] },
        Geometry::Arc { center, radii, start, sweep } => {
            Stored::Arc { center: at(center), radii: [radii.x, radii.y], start, sweep }
        }
        Geometry::Bezier(ref points) => Stored::Bezier(all(points)),
        Geometry::BSpline(ref points) => Stored::BSpline(all(points)),
        Geometry::Freehand { ref points, ref pressures } => {
            Stored::Freehand { points: all(points), pressures: pressures.clone() }
        }
        Geometry::Path(ref path) => Stored::Path(store_path(path)),
        Geometry::Image(ref bitmap) => Stored::Image(tables.image(bitmap)),
        Geometry::Text(ref text) => {
            let Font { family, size, bold, italic } = text.font().clone();
            Stored::Text { content: text.content().into(), family, size, bold, italic }
        }
        Geometry::Cube { center, size, orientation } => {
            Stored::Cube { center: at(center), size, orientation: orientation.quaternion() }
        }
        Geometry::Group => Stored::Group,
        Geometry::Route(ref points) => Stored::Route(all(points)),
    }
}

fn load_path(subpaths: Vec<v1::Subpath>) -> Result<BezPath> {
    let mut path = BezPath::new();
    for v1::Subpath { start: [x, y], segments, closed } in subpaths {
        path.move_to((x, y));
        for segment in segments {
            match segment[..] {
                [x, y] => path.line_to((x, y)),
                [x1, y1, x, y] => path.quad_to((x1, y1), (x, y)),
                [x1, y1, x2, y2, x, y] => path.curve_to((x1, y1), (x2, y2), (x, y)),
                _ => {
                    return Err(Error::format(tr!(
                        "a segment has 2, 4 or 6 numbers, not {count}",
                        count = segment.len()
                    )));
                }
            }
        }
        path.extend(closed.then_some(PathEl::ClosePath));
    }
    Ok(path)
}

fn store_path(path: &BezPath) -> Vec<v1::Subpath> {
    let numbers = |element: &PathEl| points_of(*element).flat_map(|point| [point.x, point.y]).collect::<Vec<f64>>();
    let subpath = |elements: &[PathEl]| {
        let start = elements[0].end_point().unwrap_or_default();
        let segments = elements[1..].iter().map(numbers).filter(|numbers| !numbers.is_empty()).collect();
        v1::Subpath { start: [start.x, start.y], segments, closed: elements.last() == Some(&PathEl::ClosePath) }
    };
    subpaths(path).map(subpath).collect()
}
