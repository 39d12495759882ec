//! Writing one party's change onto what another party has changed meanwhile.
//!
//! Each function takes a change, `from` one state `to` another, and writes only the parts that
//! differ between the two `onto` the present state.

use super::effect::Effect;
use super::geometry::Geometry;
use super::link::Links;
use super::page::{Guide, Layer, Page, Settings};
use super::shape::Shape;
use super::shape_extras::{Conduct, Rarities};
use super::style::Style;
use super::style_extras::Details;
use super::text::Text;
use super::text::options::Options;
use super::{Node, patch};
use kurbo::Affine;
use std::sync::Arc;

/// What happens to a part that both parties have changed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Clash {
    /// The change is written all the same.
    Write,
    /// The present value stays.
    Yield,
}

fn is_written<T: PartialEq>(from: &T, to: &T, onto: &T, clash: Clash) -> bool {
    from != to && (clash == Clash::Write || onto == from)
}

fn part<T: Clone + PartialEq>(from: &T, to: &T, onto: &mut T, clash: Clash) {
    if is_written(from, to, onto, clash) {
        onto.clone_from(to);
    }
}

/// Merges each named field of a struct. It does not compile if one is left out.
macro_rules! fields {
    ($type:ident { $($field:ident),* } $(except { $($other:ident),* })?, $from:expr, $to:expr, $onto:expr, $clash:expr) => {{
        let $type { $($field,)* $($($other: _,)*)? } = $onto;
        $(part(&$from.$field, &$to.$field, $field, $clash);)*
    }};
}

/// A shape that may not exist. One that the other party has removed stays removed.
pub(super) fn state(
    from: Option<&Arc<Node>>,
    to: Option<&Arc<Node>>,
    onto: Option<&Arc<Node>>,
    clash: Clash,
) -> Option<Arc<Node>> {
    match (from, to, onto) {
        _ if patch::is_same(from, onto) => to.cloned(),
        _ if patch::is_same(from, to) => onto.cloned(),
        (Some(from), Some(to), Some(onto)) => Some(node(from, to, onto, clash)),
        (Some(_), _, None) => None,
        _ => to.cloned(),
    }
}

fn node(from: &Arc<Node>, to: &Arc<Node>, onto: &Arc<Node>, clash: Clash) -> Arc<Node> {
    let mut place = onto.place();
    part(&from.place(), &to.place(), &mut place, clash);
    let (parent, z, id) = place;
    // Two valid changes can add up to a shape that is past a limit.
    match Node::new(id, parent, z, shape(&from.shape, &to.shape, &onto.shape, clash)) {
        Ok(node) => Arc::new(node),
        Err(_) if clash == Clash::Write => to.clone(),
        Err(_) => onto.clone(),
    }
}

pub(crate) fn shape<'a>(from: &'a Shape, to: &'a Shape, onto: &'a Shape, clash: Clash) -> Shape {
    let mut merged = onto.clone();
    form(from, to, &mut merged, clash);
    style(&from.style, &to.style, &mut merged.style, clash);
    soft_mask(from, to, &mut merged, clash);
    part(&from.locked, &to.locked, &mut merged.locked, clash);
    part(&from.selectable, &to.selectable, &mut merged.selectable, clash);
    merged.change_conduct(|onto| {
        fields!(Conduct { is_visible, takes_pointer, permissions }, from.conduct(), to.conduct(), onto, clash);
    });
    merged.change_rarities(|onto| rarities(from.rarities(), to.rarities(), onto, clash));

    let string = |from, to, mut onto| {
        part(&from, &to, &mut onto, clash);
        onto
    };
    if from.name() != to.name() {
        merged.set_name(string(from.name(), to.name(), onto.name()));
    }
    let tooltip = |shape: &'a Shape| (shape.tooltip(), shape.tooltip_markup());
    if is_written(&tooltip(from), &tooltip(to), &tooltip(onto), clash) {
        merged.set_tooltip(to.tooltip());
        merged.change_rarities(|rarities| rarities.tooltip_markup.clone_from(&to.rarities().tooltip_markup));
    }
    for (key, _) in from.all_data().chain(to.all_data()) {
        if from.data(key) != to.data(key) {
            merged.set_data(key, string(from.data(key), to.data(key), onto.data(key)));
        }
    }
    merged
}

fn rarities(from: &Rarities, to: &Rarities, onto: &mut Rarities, clash: Clash) {
    match (from.frame, to.frame, &mut onto.frame) {
        (Some(from), Some(to), Some(onto)) if from != to => *onto = transform(from, to, *onto, false),
        (from, to, onto) => part(&from, &to, onto, clash),
    }
    fields!(Links { start, finish, label }, from.links, to.links, &mut onto.links, clash);
    fields!(Rarities { pin, cursor, ports } except { frame, tooltip_markup, links }, from, to, onto, clash);
}

/// The geometry, the masks and the transform, which places both.
fn form(from: &Shape, to: &Shape, onto: &mut Shape, clash: Clash) {
    let is_reshaped = from.geometry != to.geometry;
    if is_reshaped && !geometry(&from.geometry, &to.geometry, &mut onto.geometry, clash) {
        // Both have new points, and each one's points are right only under its own transform.
        if clash == Clash::Write {
            onto.set_form_of(to);
        }
        return;
    }
    if from.masks() != to.masks() && (clash == Clash::Write || onto.masks() == from.masks()) {
        onto.change_masks(|masks| *masks = to.masks().to_vec());
    }
    if from.transform != to.transform {
        onto.transform = transform(from.transform, to.transform, onto.transform, is_reshaped);
    }
}

fn soft_mask(from: &Shape, to: &Shape, onto: &mut Shape, clash: Clash) {
    let mut merged = onto.soft_mask().cloned();
    match (from.soft_mask(), to.soft_mask(), onto.soft_mask()) {
        (from, to, _) if from == to => return,
        // A group's mask takes each motion of the group.
        (Some(from), Some(to), Some(own)) if from.artwork() == to.artwork() && from.kind() == to.kind() => {
            let sum = transform(from.transform(), to.transform(), own.transform(), false);
            merged = Some(own.clone().with_transform(sum));
        }
        (from, to, _) => part(&from.cloned(), &to.cloned(), &mut merged, clash),
    }
    onto.set_soft_mask(merged);
}

/// Two motions add up, so they never clash.
fn transform(from: Affine, to: Affine, onto: Affine, is_reshaped: bool) -> Affine {
    let sum = match is_reshaped {
        // The new geometry needs `to`, and the other party's motion comes after that.
        true => onto * from.inverse() * to,
        false => to * from.inverse() * onto,
    };
    // A shape that was squashed flat has no inverse.
    if onto == from || !sum.is_finite() { to } else { sum }
}

/// Returns false, and changes nothing, if both parties have moved the shape's points.
fn geometry(from: &Geometry, to: &Geometry, onto: &mut Geometry, clash: Clash) -> bool {
    match (from, to, onto) {
        (_, _, onto) if onto == from => onto.clone_from(to),
        (Geometry::Text(from), Geometry::Text(to), Geometry::Text(onto)) => *onto = text(from, to, onto, clash),
        (Geometry::Image(from), Geometry::Image(to), Geometry::Image(onto)) => part(from, to, onto, clash),
        (
            Geometry::Rect { rect: from_rect, radius: from_radius },
            Geometry::Rect { rect: to_rect, radius: to_radius },
            Geometry::Rect { rect, radius },
        ) if from_rect == to_rect || from_rect == rect => {
            part(from_rect, to_rect, rect, clash);
            part(from_radius, to_radius, radius, clash);
        }
        _ => return false,
    }
    true
}

fn text(from: &Text, to: &Text, onto: &Text, clash: Clash) -> Text {
    let (mut content, mut font, mut options) = (onto.content(), onto.font(), *onto.options());
    part(&from.content(), &to.content(), &mut content, clash);
    part(&from.font(), &to.font(), &mut font, clash);
    fields!(
        Options { anchor, vertical_anchor, alignment, width, max_lines, line_spacing, direction },
        from.options(),
        to.options(),
        &mut options,
        clash
    );
    // Spans that have only followed their characters have not been changed.
    let is_restyled = |text: &Text| {
        let mut carried = from.spans_for(text.content(), None);
        carried.retain(|span| !span.range.is_empty());
        carried != text.spans()
    };
    let is_written = if is_restyled(onto) { is_restyled(to) && clash == Clash::Write } else { is_restyled(to) };
    let spans = if is_written { to } else { onto }.spans_for(content, None);
    Text::styled(content, font, &options, &spans).unwrap_or_else(|_| to.clone())
}

pub(crate) fn style(from: &Style, to: &Style, onto: &mut Style, clash: Clash) {
    if is_written(&from.fill_ref(), &to.fill_ref(), &onto.fill_ref(), clash) {
        onto.copy_fill(to);
    }
    if is_written(&from.stroke_ref(), &to.stroke_ref(), &onto.stroke_ref(), clash) {
        onto.copy_stroke(to);
    }
    onto.change_details(|onto| {
        let (from, to) = (from.details(), to.details());
        fields!(Effect { blur, shadow }, from.effect, to.effect, &mut onto.effect, clash);
        fields!(
            Details { miter_limit, dash_offset, width_mode, stroke_behind, fills_open, crisp, sampling, blend_mode, isolated }
            except { effect },
            from, to, onto, clash
        );
    });
    fields!(
        Style {
            width, cap, join, dash, start_arrow, end_arrow, fill_rule, opacity, line_algorithm, circle_algorithm,
            fill_algorithm
        } except { stroke, fill, extras },
        from, to, onto, clash
    );
}

pub(super) fn settings(from: &Arc<Settings>, to: &Arc<Settings>, onto: &Arc<Settings>, clash: Clash) -> Arc<Settings> {
    if onto == from {
        return to.clone();
    }
    let mut merged = Settings::clone(onto);
    let Settings { page, layers, guides } = &mut merged;
    fields!(Page { width, height, background, mode, dpi }, from.page, to.page, page, clash);
    merge_layers(&from.layers, &to.layers, layers, clash);
    merge_guides(&from.guides, &to.guides, guides);
    Arc::new(merged)
}

fn merge_layers(from: &[Layer], to: &[Layer], onto: &mut Vec<Layer>, clash: Clash) {
    fn position(layers: &[Layer], wanted: &Layer) -> Option<usize> {
        layers.iter().position(|layer| layer.id == wanted.id)
    }

    // The layers that all three have: first their fields, and then their order.
    let mut places = Vec::new();
    for (place, layer) in onto.iter_mut().enumerate() {
        if let (Some(old), Some(new)) = (position(from, layer), position(to, layer)) {
            fields!(Layer { id, name, visible, locked, opacity }, from[old], to[new], layer, clash);
            places.push(place);
        }
    }
    let mut common: Vec<Layer> = places.iter().map(|&place| onto[place].clone()).collect();
    common.sort_by_cached_key(|layer| position(to, layer));
    if !common.is_sorted_by_key(|layer| position(from, layer)) {
        for (place, layer) in places.into_iter().zip(common) {
            onto[place] = layer;
        }
    }

    // A new layer goes just above the nearest one that it had beneath it.
    for (index, layer) in to.iter().enumerate() {
        if position(from, layer).is_none() && position(onto, layer).is_none() {
            let beneath = to[..index].iter().rev().find_map(|lower| position(onto, lower));
            onto.insert(beneath.map_or(0, |place| place + 1), layer.clone());
        }
    }
    for layer in from.iter().filter(|layer| position(to, layer).is_none()) {
        // A drawing always has a layer.
        if let Some(place) = position(onto, layer).filter(|_| onto.len() > 1) {
            onto.remove(place);
        }
    }
}

/// Guides have no identity, so a moved guide is one removed and one added.
fn merge_guides(from: &[Guide], to: &[Guide], onto: &mut Vec<Guide>) {
    let mut added = to.to_vec();
    for guide in from {
        let list = if added.contains(guide) { &mut added } else { &mut *onto };
        if let Some(place) = list.iter().position(|other| other == guide) {
            list.remove(place);
        }
    }
    onto.extend(added);
}
