//! Pango's markup and attributes as spans.

use super::font::{Font, check_string};
use super::span::Span;
use crate::translation::tr;
use crate::{Color, Error, Result};
use glib::translate::IntoGlib;
use pango::{AttrColor, AttrInt, AttrType, FontMask};

/// The characters of `markup`, and the spans that its tags make in a text of `font`.
pub(super) fn parse(markup: &str, font: &Font) -> Result<(String, Vec<Span>)> {
    let (attributes, content) = read(markup)?;
    let spans = to_spans(&attributes, &content, font)?;
    Ok((content, spans))
}

/// The characters of `markup`, without its tags.
pub(crate) fn characters(markup: &str) -> Result<String> {
    read(markup).map(|(_, content)| content)
}

fn read(markup: &str) -> Result<(pango::AttrList, String)> {
    check_string(markup)?;
    let (attributes, content, _) = pango::parse_markup(markup, '\0')
        .map_err(|error| Error::invalid(tr!("the markup cannot be read: {message}", message = error.message())))?;
    Ok((attributes, content.into()))
}

/// The spans that `attributes` make in a text of `content` and `font`.
pub(crate) fn to_spans(attributes: &pango::AttrList, content: &str, font: &Font) -> Result<Vec<Span>> {
    let mut spans = Vec::new();
    let mut iterator = attributes.iterator();
    loop {
        let (start, end) = iterator.range();
        let mut span = Span::new((start as usize).min(content.len())..(end as usize).min(content.len()));
        let mut factor = None;
        let mut alpha = None;
        for attribute in iterator.attrs() {
            let number = attribute.downcast_ref::<AttrInt>().map_or(0, AttrInt::value);
            match attribute.type_() {
                AttrType::Family | AttrType::Weight | AttrType::Style => {}
                AttrType::Size | AttrType::AbsoluteSize | AttrType::FontDesc => {}
                AttrType::Scale => factor = attribute.downcast_ref::<pango::AttrFloat>().map(pango::AttrFloat::value),
                AttrType::Underline => span.underline = number != 0,
                AttrType::Strikethrough => span.strikethrough = number != 0,
                AttrType::ForegroundAlpha => alpha = Some((number >> 8) as u8),
                AttrType::Foreground => span.color = attribute.downcast_ref::<AttrColor>().map(color_of),
                other => {
                    return Err(Error::invalid(tr!(
                        "a text cannot show Pango's {name} attribute",
                        name = format!("{other:?}")
                    )));
                }
            }
        }
        if let Some(a) = alpha {
            let color = span.color.ok_or_else(|| Error::invalid(tr!("an alpha in a text needs a colour beside it")))?;
            span.color = Some(Color { a, ..color });
        }
        set_font(&mut span, &iterator.font().0, font.size, factor);
        spans.push(span);
        if !iterator.next_style_change() {
            return Ok(spans);
        }
    }
}

fn color_of(attribute: &AttrColor) -> Color {
    let color = attribute.color();
    let [r, g, b] = [color.red(), color.green(), color.blue()].map(|channel| (channel >> 8) as u8);
    Color::rgb(r, g, b)
}

/// Pango has applied `factor` to the description's size, if it has one.
fn set_font(span: &mut Span, description: &pango::FontDescription, base_size: f64, factor: Option<f64>) {
    let has = |field: FontMask| description.set_fields().contains(field);
    span.family = description.family().map(String::from);
    span.weight = has(FontMask::WEIGHT).then(|| description.weight().into_glib().clamp(1, 1000) as u16);
    span.italic = has(FontMask::STYLE).then(|| description.style() != pango::Style::Normal);
    span.size = match description.size() {
        0 => factor.map(|factor| base_size * factor),
        size => Some(f64::from(size) / f64::from(pango::SCALE)),
    };
}
