//! SVG text as text that can be edited.

use super::{Warnings, paint};
use crate::{Font, Mode, Shape, Style, Text};
use kurbo::{Point, Rect};
use pango::prelude::*;
use std::sync::{Arc, OnceLock};
use usvg::fontdb::Database;

/// The system's fonts, with the generic families that Pango would choose.
pub(super) fn fonts() -> Arc<Database> {
    static FONTS: OnceLock<Arc<Database>> = OnceLock::new();
    let load = || {
        let context = crate::scene::text::font_map().create_context();
        let resolve = |generic: &str| {
            let font = context.load_font(&Font::new(generic, 12.0).description(12.0));
            font.and_then(|font| font.describe().family()).map_or(generic.into(), String::from)
        };
        let mut fonts = Database::new();
        fonts.load_system_fonts();
        fonts.set_serif_family(resolve("Serif"));
        fonts.set_sans_serif_family(resolve("Sans"));
        fonts.set_monospace_family(resolve("Monospace"));
        Arc::new(fonts)
    };
    FONTS.get_or_init(load).clone()
}

/// One line of a text, measured from the text's top left corner.
pub(super) struct Line<'a> {
    pub content: &'a str,
    pub frame: Rect,
    pub baseline: f64,
}

pub(super) fn lines(text: &Text) -> Vec<Line<'_>> {
    let layout = text.layout(Mode::Smooth);
    let mut lines = Vec::new();
    let mut iter = layout.pango.iter();
    while let Some(line) = iter.line_readonly() {
        let content = text.content().get(line.start_index() as usize..(line.start_index() + line.length()) as usize);
        let (frame, baseline) = (layout.to_rect(iter.line_extents().1), layout.to_units(iter.baseline()));
        lines.push(Line { content: content.unwrap_or_default(), frame, baseline });
        if !iter.next_line() {
            break;
        }
    }
    lines
}

/// One shape for each run of lines in one style, in the element's own coordinates. `None` if the
/// text is set in a way that a text shape cannot hold.
pub(super) fn to_shapes(source: &usvg::Text, scale: f64, warnings: &Warnings) -> Option<Vec<Shape>> {
    let is_unmoved = [source.dx(), source.rotate()].iter().all(|shifts| shifts.iter().all(|&shift| shift == 0.0));
    if !is_unmoved || source.writing_mode() != usvg::WritingMode::LeftToRight {
        return None;
    }
    let mut shapes: Vec<Shape> = Vec::new();
    let (mut pen, mut characters) = (Point::ORIGIN, 0);
    for chunk in source.chunks() {
        let [span] = chunk.spans() else { return None };
        let count = chunk.text().chars().count();
        let mut shifts = source.dy().iter().skip(characters).take(count).map(|&shift| f64::from(shift));
        pen = Point::new(
            chunk.x().map_or(pen.x, f64::from),
            chunk.y().map_or(pen.y, f64::from) + shifts.next().unwrap_or(0.0),
        );
        characters += count;
        if shifts.any(|shift| shift != 0.0) || !is_plain(span) || !matches!(chunk.text_flow(), usvg::TextFlow::Linear) {
            return None;
        }

        let fill = span.fill()?;
        let mut style = span.stroke().map_or(Style::filled(crate::Color::BLACK), |stroke| {
            paint::stroke_style(stroke, &Default::default(), scale, warnings)
        });
        style.fill = Some(paint::colour(fill.paint(), fill.opacity(), warnings));
        let text = Text::new(chunk.text(), &font_of(span)).ok()?;
        let Line { frame, baseline, .. } = lines(&text).into_iter().next()?;
        let anchor = match chunk.anchor() {
            usvg::TextAnchor::Start => 0.0,
            usvg::TextAnchor::Middle => 0.5,
            usvg::TextAnchor::End => 1.0,
        };
        let left = Point::new(pen.x - frame.width() * anchor, pen.y);
        pen.x = left.x + frame.width();
        if span.is_visible() && shapes.last_mut().and_then(|last| continue_with(last, &text, &style, left)).is_none() {
            shapes.push(Shape::text((left.x, left.y - baseline), text).with_style(style));
        }
    }
    Some(shapes)
}

/// Adds `line` to `shape` if its baseline starts at `left`, just where a next line would.
fn continue_with(shape: &mut Shape, line: &Text, style: &Style, left: Point) -> Option<()> {
    let crate::Geometry::Text(text) = &mut shape.geometry else { return None };
    // Joining shapes all the lines again, so a very long column is left in parts.
    (text.font() == line.font() && shape.style == *style && text.content().len() < 2_000).then_some(())?;
    let joined = Text::new(&format!("{}\n{}", text.content(), line.content()), text.font()).ok()?;
    let Line { frame, baseline, .. } = lines(&joined).pop()?;
    ((shape.transform * Point::new(frame.x0, baseline)).distance(left) < 0.02 * line.font().size)
        .then(|| *text = joined)
}

fn is_plain(span: &usvg::TextSpan) -> bool {
    let decoration = span.decoration();
    decoration.underline().or(decoration.overline()).or(decoration.line_through()).is_none()
        && span.letter_spacing() == 0.0
        && span.word_spacing() == 0.0
        && span.text_length().is_none()
        && !span.small_caps()
        && span.baseline_shift().iter().all(|shift| *shift == usvg::BaselineShift::Baseline)
        && span.dominant_baseline() == usvg::DominantBaseline::Auto
        && span.alignment_baseline() == usvg::AlignmentBaseline::Auto
}

fn font_of(span: &usvg::TextSpan) -> Font {
    let font = span.font();
    let families: Vec<String> =
        font.families().iter().map(|family| family.to_string().trim_matches('"').into()).collect();
    Font {
        family: families.join(","),
        size: span.font_size().get().into(),
        bold: font.weight() >= 600,
        italic: font.style() != usvg::FontStyle::Normal,
    }
}
