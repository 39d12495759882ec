//! SVG text as text that can be edited.

use super::Importer;
use crate::paint::Paint;
use crate::scene::text::layout::Line;
use crate::text::{Alignment, Anchor, Direction, Options, Span, VerticalAnchor};
use crate::{Font, Geometry, Mode, Result, Shape, Style, Text};
use kurbo::{Affine, Point};
use pango::prelude::*;
use std::sync::{Arc, OnceLock};
use usvg::fontdb::Database;

/// The system's fonts, with the generic families that Pango would choose.
pub(in crate::formats::svg) fn fonts() -> Arc<Database> {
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

/// Lines this many times the font's own spacing apart are taken for one paragraph's.
const LINE_SPACINGS: std::ops::RangeInclusive<f64> = 0.7..=2.5;
/// Joining shapes all the lines again, so a text of more bytes than this is left in parts.
const LONGEST_JOINED: usize = 2_000;

/// Lines that become one shape.
struct Paragraph {
    text: Text,
    /// With its paints in the element's coordinates.
    style: Style,
    /// Where the first line is anchored on its baseline, in the element's coordinates.
    start: Point,
}

impl<'a> Importer<'a> {
    /// One shape for each run of lines in one style. `None` if the text is set in a way that shapes cannot hold.
    pub(super) fn text_shapes(&mut self, source: &'a usvg::Text, transform: Affine) -> Result<Option<Vec<Shape>>> {
        let is_unmoved = [source.dx(), source.rotate()].iter().all(|shifts| shifts.iter().all(|&shift| shift == 0.0));
        let Some((vertical_anchor, drop)) = baseline(source) else { return Ok(None) };
        if !is_unmoved || source.writing_mode() != usvg::WritingMode::LeftToRight {
            return Ok(None);
        }
        let mut paragraphs: Vec<Paragraph> = Vec::new();
        let (mut pen, mut characters) = (Point::ORIGIN, 0);
        for chunk in source.chunks() {
            let count = chunk.text().chars().count();
            let mut shifts = source.dy().iter().skip(characters).take(count).map(|&shift| f64::from(shift));
            pen = Point::new(
                chunk.x().map_or(pen.x, f64::from),
                chunk.y().map_or(pen.y, f64::from) + shifts.next().unwrap_or(0.0),
            );
            characters += count;
            if shifts.any(|shift| shift != 0.0) || !matches!(chunk.text_flow(), usvg::TextFlow::Linear) {
                return Ok(None);
            }
            let options = Options { vertical_anchor, ..options_of(chunk, self.hints.is_right_to_left(source.id())) };
            let Some((text, style)) = self.line(chunk, &options, source.id(), transform)? else { return Ok(None) };
            let line = Paragraph { start: pen + (0.0, drop), text, style };
            pen.x += line.text.frame().x1;
            let is_visible = chunk.spans().iter().all(usvg::TextSpan::is_visible);
            if is_visible && paragraphs.last_mut().and_then(|last| last.continue_with(&line)).is_none() {
                paragraphs.push(line);
            }
        }
        Ok(Some(paragraphs.into_iter().map(|paragraph| paragraph.into_shape().transformed(transform)).collect()))
    }

    /// The first span gives the font and the style, and the others become spans of ours.
    fn line(
        &mut self,
        chunk: &'a usvg::TextChunk,
        options: &Options,
        id: &str,
        transform: Affine,
    ) -> Result<Option<(Text, Style)>> {
        let Some(first) = chunk.spans().first() else { return Ok(None) };
        let mut styles = Vec::new();
        for span in chunk.spans() {
            if !can_be_span(span) || span.is_visible() != first.is_visible() {
                return Ok(None);
            }
            let mut style = self.fill_style(span.fill())?;
            style.fill_rule = Default::default();
            if let Some(stroke) = span.stroke() {
                self.add_stroke(stroke, id, transform, &mut style)?;
                style.set_stroke_behind(span.paint_order() == usvg::PaintOrder::StrokeAndFill);
            }
            styles.push(style);
        }
        // Only a plain colour can be a span's own.
        let shared = styles.iter().find(|style| style.fill_ref().is_some_and(|fill| fill.as_color().is_none()));
        let (font, shared) = (font_of(first), shared.unwrap_or(&styles[0]).clone());
        let mut spans = Vec::new();
        for (source, mut style) in chunk.spans().iter().zip(styles) {
            let mut span = span_of(source, &font);
            if let Some(Paint::Color(color)) = style.fill_paint().filter(|_| style.fill_ref() != shared.fill_ref()) {
                span.color = Some(color);
                style.copy_fill(&shared);
            }
            if style != shared {
                return Ok(None);
            }
            spans.push(span);
        }
        Ok(Text::styled(chunk.text(), &font, options, &spans).ok().map(|text| (text, shared)))
    }
}

impl Paragraph {
    fn into_shape(mut self) -> Shape {
        let first_baseline = lines(&self.text).first().map_or(0.0, |line| line.baseline);
        let origin = Affine::translate((self.start.x, self.start.y - first_baseline));
        self.style.transform_paints(origin.inverse());
        Shape::new(Geometry::Text(self.text)).with_style(self.style).transformed(origin)
    }

    /// Adds `next` if it starts just where a further line would. The second line sets the spacing.
    fn continue_with(&mut self, next: &Self) -> Option<()> {
        let (text, font) = (&self.text, self.text.font());
        let is_alike = font == next.text.font()
            && self.style == next.style
            && text.options().anchor == next.text.options().anchor
            && (next.start.x - self.start.x).abs() < 0.02 * font.size;
        (is_alike && text.content().len() < LONGEST_JOINED).then_some(())?;

        let offset = text.content().len() + 1;
        let moved = |span: &Span| Span { range: span.range.start + offset..span.range.end + offset, ..span.clone() };
        let spans: Vec<Span> = text.spans().iter().cloned().chain(next.text.spans().iter().map(moved)).collect();
        let content = format!("{}\n{}", text.content(), next.text.content());
        let alignment = match text.options().anchor {
            Anchor::Start => Alignment::Start,
            Anchor::Middle => Alignment::Center,
            Anchor::End => Alignment::End,
        };
        let join = |line_spacing: f64| {
            let joined =
                Text::styled(&content, font, &Options { alignment, line_spacing, ..*text.options() }, &spans).ok()?;
            let lines = lines(&joined);
            Some((lines.last()?.baseline - lines.first()?.baseline, joined))
        };
        let wanted = next.start.y - self.start.y;
        let is_met = |distance: f64| (distance - wanted).abs() < 0.02 * font.size;
        let (mut distance, mut joined) = join(text.options().line_spacing)?;
        if !is_met(distance) && !text.content().contains('\n') && LINE_SPACINGS.contains(&(wanted / distance)) {
            // Between lines of different sizes, the factor is not on the distance that they have by nature.
            (distance, joined) = join(wanted / (join(2.0)?.0 / 2.0))?;
        }
        is_met(distance).then(|| self.text = joined)
    }
}

fn lines(text: &Text) -> Vec<Line> {
    text.layout(Mode::Smooth).lines()
}

fn options_of(chunk: &usvg::TextChunk, is_right_to_left: bool) -> Options {
    let anchor = match chunk.anchor() {
        usvg::TextAnchor::Start => Anchor::Start,
        usvg::TextAnchor::Middle => Anchor::Middle,
        usvg::TextAnchor::End => Anchor::End,
    };
    // SVG reads from left to right unless it is told otherwise, whatever the first letter.
    let direction = match pango::find_base_dir(chunk.text()) {
        _ if is_right_to_left => Direction::RightToLeft,
        pango::Direction::Rtl => Direction::LeftToRight,
        _ => Direction::Auto,
    };
    Options { anchor, direction, ..Options::default() }
}

/// The anchor that is nearest to the text's dominant baseline, and how far below its `y` that puts the
/// letters' own. `None` if its spans differ in this.
fn baseline(source: &usvg::Text) -> Option<(VerticalAnchor, f64)> {
    use usvg::{AlignmentBaseline as Aligned, DominantBaseline as Dominant};
    let mut spans = source.chunks().iter().flat_map(usvg::TextChunk::spans);
    let kind = |span: &usvg::TextSpan| (span.dominant_baseline(), span.alignment_baseline());
    let Some(first) = spans.next() else { return Some(Default::default()) };
    let anchor = match kind(first) {
        (Dominant::Auto, Aligned::Auto) => return spans.all(|span| kind(span) == kind(first)).then(Default::default),
        (Dominant::Central | Dominant::Middle, _) | (_, Aligned::Central | Aligned::Middle) => VerticalAnchor::Middle,
        (Dominant::TextAfterEdge, _) | (_, Aligned::TextAfterEdge | Aligned::AfterEdge) => VerticalAnchor::Bottom,
        (Dominant::Alphabetic, _) | (_, Aligned::Alphabetic | Aligned::Baseline) => VerticalAnchor::Baseline,
        _ => VerticalAnchor::Top,
    };
    spans.all(|span| kind(span) == kind(first) && span.font_size() == first.font_size()).then_some(())?;
    let placed = source.layouted().first()?.positioned_glyphs.first()?.transform().ty;
    let asked = source.chunks().first()?.y().unwrap_or(0.0) + source.dy().first().unwrap_or(&0.0);
    Some((anchor, f64::from(placed - asked)))
}

fn can_be_span(span: &usvg::TextSpan) -> bool {
    let (decoration, Some(fill)) = (span.decoration(), span.fill()) else { return false };
    let matches_letters = |rule: &usvg::TextDecorationStyle| {
        rule.fill().is_some_and(|own| own.paint() == fill.paint()) && rule.stroke().is_some() == span.stroke().is_some()
    };
    decoration.overline().is_none()
        && decoration.underline().into_iter().chain(decoration.line_through()).all(matches_letters)
        && span.letter_spacing() == 0.0
        && span.word_spacing() == 0.0
        && span.text_length().is_none()
        && !span.small_caps()
        && span.baseline_shift().iter().all(|shift| *shift == usvg::BaselineShift::Baseline)
}

/// How `source` differs from `font`.
fn span_of(source: &usvg::TextSpan, font: &Font) -> Span {
    let own = font_of(source);
    Span {
        weight: Some(source.font().weight().clamp(1, 1000))
            .filter(|&weight| weight != if font.bold { 700 } else { 400 }),
        italic: Some(own.italic).filter(|&italic| italic != font.italic),
        underline: source.decoration().underline().is_some(),
        strikethrough: source.decoration().line_through().is_some(),
        size: Some(own.size).filter(|&size| size != font.size),
        family: Some(own.family).filter(|family| *family != font.family),
        ..Span::new(source.start()..source.end())
    }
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
