//! The font and the colour of some of a text's characters, and how a text fits its box.

use crate::scene::text::span::span_at;
use crate::text::{Options, Span};
use crate::{Color, Font, Geometry, Result, Scene, Shape, ShapeId, Text};
use kurbo::{Affine, Vec2};
use std::ops::Range;

/// The share of its box's width that a rectangle has for its label, and that any other shape has.
const ROOM_IN_A_RECTANGLE: f64 = 0.92;
const ROOM_IN_OTHERS: f64 = 0.72;

/// The font of the character at a byte.
pub(super) fn font_at(text: &Text, index: usize) -> Font {
    let mut font = text.font().clone();
    if let Some(span) = span_at(text.spans(), index) {
        font.family = span.family.clone().unwrap_or(font.family);
        font.size = span.size.unwrap_or(font.size);
        font.bold = span.weight.map_or(font.bold, |weight| weight >= 600);
        font.italic = span.italic.unwrap_or(font.italic);
    }
    font
}

/// The colour of the character at a byte, if it has one of its own.
pub(super) fn color_at(text: &Text, index: usize) -> Option<Color> {
    span_at(text.spans(), index)?.color
}

/// A span that sets just what `new` has changed of `old`, so that a bold word in a resized phrase stays bold.
pub(super) fn font_change(range: Range<usize>, old: &Font, new: &Font) -> Span {
    Span {
        family: (new.family != old.family).then(|| new.family.clone()),
        size: (new.size != old.size).then_some(new.size),
        weight: (new.bold != old.bold).then_some(if new.bold { 700 } else { 400 }),
        italic: (new.italic != old.italic).then_some(new.italic),
        ..Span::new(range)
    }
}

pub(super) fn with_span(text: &Text, span: Span) -> Result<Text> {
    Text::styled(text.content(), text.font(), text.options(), &[text.spans(), &[span]].concat())
}

/// `text` without what any of its spans says of the things that `like` sets.
pub(super) fn without_spans_like(text: &Text, like: &Span) -> Result<Text> {
    let cleared = |span: &Span| Span {
        family: span.family.clone().filter(|_| like.family.is_none()),
        size: span.size.filter(|_| like.size.is_none()),
        weight: span.weight.filter(|_| like.weight.is_none()),
        italic: span.italic.filter(|_| like.italic.is_none()),
        color: span.color.filter(|_| like.color.is_none()),
        ..span.clone()
    };
    Text::styled(text.content(), text.font(), text.options(), &text.spans().iter().map(cleared).collect::<Vec<_>>())
}

pub(super) fn with_width(text: &Text, width: Option<f64>) -> Result<Text> {
    if width == text.options().width {
        return Ok(text.clone());
    }
    text.with_options(&Options { width, ..*text.options() })
}

/// A text box after `transform`, with its lines wrapped anew, if that only makes it wider or narrower.
pub(super) fn rewrapped(start: &Shape, transform: Affine) -> Option<(Text, Affine)> {
    let Geometry::Text(text) = &start.geometry else { return None };
    let placed = transform * start.transform;
    let [across, slant, turn, down, ..] = (start.transform.inverse() * placed).as_coeffs();
    let is_sideways = across > 0.0 && slant.abs() + turn.abs() + (down - 1.0).abs() < 1e-9;
    let width = text.options().width.filter(|_| is_sideways)?;
    Some((with_width(text, Some(width * across)).ok()?, start.transform.with_translation(placed.translation())))
}

/// A label, wrapped if it is too wide for `owner`. No word is broken. `place` is the label's transform.
pub(super) fn fitted(text: &Text, place: Affine, owner: &Shape) -> Result<Text> {
    if !owner.geometry.has_inside() {
        return Ok(text.clone());
    }
    let share = if matches!(owner.geometry, Geometry::Rect { .. }) { ROOM_IN_A_RECTANGLE } else { ROOM_IN_OTHERS };
    let room = owner.bounds_under(place.inverse() * owner.transform).width() * share;
    let unwrapped = with_width(text, None)?;
    if !room.is_finite() || unwrapped.frame().width() <= room {
        return Ok(unwrapped);
    }
    // As long as each space becomes one byte, the spans stay on their letters. Chinese breaks anywhere.
    let words = text.content().replace([' ', '\t'], "\n");
    let breaks_anywhere = words.chars().any(|letter| letter >= '\u{2e80}');
    let widest = Text::styled(&words, text.font(), unwrapped.options(), text.spans())?.frame().width() + 1.0;
    with_width(text, Some(room.max(if breaks_anywhere { text.font().size } else { widest })))
}

/// Wraps the labels in the middle of these shapes to the room that they now have.
pub(in crate::editor) fn refit_labels(ids: &[ShapeId], scene: &mut Scene) -> Result<()> {
    for label in ids.iter().flat_map(|&id| scene.labels(id)).collect::<Vec<_>>() {
        let Some(shape) = scene.shape(label) else { continue };
        if let (Geometry::Text(text), Some(owner)) = (&shape.geometry, centred_in(shape, scene)) {
            let text = fitted(text, shape.transform, owner)?;
            scene.update(label, |shape| shape.geometry = Geometry::Text(text))?;
        }
    }
    Ok(())
}

/// The shape that `label` lies in the middle of.
pub(super) fn centred_in<'a>(label: &Shape, scene: &'a Scene) -> Option<&'a Shape> {
    scene.shape(label.label_of().filter(|label| label.offset == Vec2::ZERO)?.shape)
}
