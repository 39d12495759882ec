//! SVG text as text that can be edited.

use super::{Importer, Inherited};
use crate::formats::svg::fonts;
use crate::formats::svg::hints::Traits;
use crate::paint::Paint;
use crate::scene::text::layout::Line;
use crate::text::{Alignment, Anchor, Direction, Options, Span, VerticalAnchor};
use crate::translation::{msgid, tr, translate};
use crate::{Color, Font, Geometry, Mode, Result, Shape, Style, Text};
use kurbo::{Affine, Point};

/// Lines this many times the font's own spacing apart are taken for one paragraph's.
const LINE_SPACINGS: std::ops::RangeInclusive<f64> = 0.7..=2.5;
/// Joining shapes all the lines again, so a text of more bytes than this is left in parts.
const LONGEST_JOINED: usize = 2_000;

/// Diagram programs give each text the length that it has in their font, which is near that in any other.
const SLIGHT_STRETCH: std::ops::RangeInclusive<f64> = 0.8..=1.2;
const SET_LENGTH: &str = msgid("a set length");

enum Outcome {
    Shapes(Vec<Shape>),
    /// Its `cause` follows the words “text with”.
    Outlines {
        cause: &'static str,
    },
}

/// Lines that become one shape.
struct Paragraph {
    text: Text,
    /// With its paints in the element's coordinates.
    style: Style,
    /// Where the first line is anchored on its baseline, in the element's coordinates.
    start: Point,
    /// The factor on its width.
    stretch: f64,
}

impl<'a> Importer<'a> {
    pub(super) fn text(&mut self, source: &'a usvg::Text, inherited: &Inherited) -> Result<()> {
        self.warn_of_fonts(source);
        let traits = inherited.traits | self.hints.traits(source.id());
        let shapes = match self.text_shapes(source, traits, inherited.transform)? {
            Outcome::Shapes(shapes) => shapes,
            Outcome::Outlines { cause } => {
                self.warnings.add(&tr!("text with {cause} was turned into outlines", cause = translate(cause)));
                return self.group(source.flattened(), inherited, false);
            }
        };
        self.add_all(shapes, source.id(), inherited)
    }

    fn warn_of_fonts(&self, source: &usvg::Text) {
        let spans = source.chunks().iter().flat_map(usvg::TextChunk::spans);
        for family in spans.filter_map(|span| fonts::as_written(span.font()).first()) {
            if let usvg::FontFamily::Named(name) = family
                && self.hints.font_faces.iter().any(|face| face.eq_ignore_ascii_case(name))
                && !fonts::database()
                    .faces()
                    .flat_map(|face| &face.families)
                    .any(|(own, _)| own.eq_ignore_ascii_case(name))
            {
                self.warnings
                    .add(&tr!("the font “{name}” comes with the file and is not installed, so another is used", name));
            }
        }
    }

    /// One shape for each run of lines in one style.
    fn text_shapes(&mut self, source: &'a usvg::Text, traits: Traits, transform: Affine) -> Result<Outcome> {
        if let Some(cause) = obstacle(source) {
            return Ok(Outcome::Outlines { cause });
        }
        let Some((vertical_anchor, drop)) = baseline(source) else {
            return Ok(Outcome::Outlines { cause: msgid("several baselines") });
        };
        let mut paragraphs: Vec<Paragraph> = Vec::new();
        let (mut pen, mut characters) = (Point::ORIGIN, 0);
        for chunk in source.chunks() {
            let shift = |shifts: &[f32]| f64::from(shifts.get(characters).copied().unwrap_or(0.0));
            pen = Point::new(chunk.x().map_or(pen.x, f64::from), chunk.y().map_or(pen.y, f64::from));
            pen += (shift(source.dx()), shift(source.dy()));
            characters += chunk.text().chars().count();
            let options = Options { vertical_anchor, ..options_of(chunk, traits.is_right_to_left) };
            let Some((text, style)) = self.line(chunk, &options, traits, transform)? else {
                return Ok(Outcome::Outlines {
                    cause: msgid("parts that differ in their stroke, their gradient or their visibility"),
                });
            };
            let mut stretch = 1.0;
            if let [only] = chunk.spans()
                && let Some(length) = only.text_length()
            {
                stretch = f64::from(length) / text.frame().width();
                if only.length_adjust() == usvg::LengthAdjust::Spacing && (stretch - 1.0).abs() > 0.02 {
                    if !SLIGHT_STRETCH.contains(&stretch) {
                        return Ok(Outcome::Outlines { cause: SET_LENGTH });
                    }
                    self.warnings.add(&tr!("text with a set length was stretched to it, and not spaced out"));
                }
            }
            let line = Paragraph {
                start: pen + (0.0, drop),
                text,
                style,
                stretch: if stretch.is_normal() { stretch } else { 1.0 },
            };
            pen.x += line.text.frame().x1 * line.stretch;
            let is_visible = chunk.spans().iter().all(usvg::TextSpan::is_visible);
            if is_visible && paragraphs.last_mut().and_then(|last| last.continue_with(&line)).is_none() {
                paragraphs.push(line);
            }
        }
        Ok(Outcome::Shapes(
            paragraphs.into_iter().map(|paragraph| paragraph.into_shape().transformed(transform)).collect(),
        ))
    }

    /// The first span gives the font and the style, and the others become spans of ours.
    fn line(
        &mut self,
        chunk: &'a usvg::TextChunk,
        options: &Options,
        traits: Traits,
        transform: Affine,
    ) -> Result<Option<(Text, Style)>> {
        let Some(first) = chunk.spans().first() else { return Ok(None) };
        let mut styles = Vec::new();
        for span in chunk.spans() {
            if span.is_visible() != first.is_visible() {
                return Ok(None);
            }
            let mut style = self.fill_style(span.fill())?;
            style.fill_rule = Default::default();
            // With no fill at all, a text of ours is written in the colour of its stroke.
            style.fill.get_or_insert(Color::TRANSPARENT);
            if let Some(stroke) = span.stroke() {
                self.add_stroke(stroke, traits, transform, &mut style)?;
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
        let origin =
            Affine::translate((self.start.x, self.start.y - first_baseline)).pre_scale_non_uniform(self.stretch, 1.0);
        self.style.transform_paints(origin.inverse());
        Shape::new(Geometry::Text(self.text)).with_style(self.style).transformed(origin)
    }

    /// Adds `next` if it starts just where a further line would. The second line sets the spacing.
    fn continue_with(&mut self, next: &Self) -> Option<()> {
        let (text, font) = (&self.text, self.text.font());
        let is_alike = font == next.text.font()
            && self.style == next.style
            && self.stretch == next.stretch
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

/// What `source` has that a text of ours cannot, in words that follow “text with”.
fn obstacle(source: &usvg::Text) -> Option<&'static str> {
    let mut characters = 0;
    for chunk in source.chunks() {
        let count = chunk.text().chars().count();
        let is_moved = |shifts: &[f32]| shifts.iter().skip(characters).take(count).skip(1).any(|&shift| shift != 0.0);
        let cause = match chunk.text_flow() {
            usvg::TextFlow::Path(_) => Some(msgid("a path to follow")),
            _ if is_moved(source.dx()) || is_moved(source.dy()) => Some(msgid("letters that are moved one by one")),
            _ => chunk.spans().iter().find_map(|span| obstacle_in(span, chunk)),
        };
        if cause.is_some() {
            return cause;
        }
        characters += count;
    }
    if source.writing_mode() != usvg::WritingMode::LeftToRight {
        Some(msgid("vertical writing"))
    } else {
        source.rotate().iter().any(|&angle| angle != 0.0).then_some(msgid("letters that are turned one by one"))
    }
}

fn obstacle_in(span: &usvg::TextSpan, chunk: &usvg::TextChunk) -> Option<&'static str> {
    let decoration = span.decoration();
    let matches_letters = |rule: &usvg::TextDecorationStyle| {
        rule.fill().map(usvg::Fill::paint) == span.fill().map(usvg::Fill::paint)
            && rule.stroke().is_some() == span.stroke().is_some()
    };
    let causes = [
        (decoration.overline().is_some(), msgid("an overline")),
        (
            !decoration.underline().into_iter().chain(decoration.line_through()).all(matches_letters),
            msgid("a rule in another paint"),
        ),
        (span.letter_spacing() != 0.0 || span.word_spacing() != 0.0, msgid("letter or word spacing")),
        (span.text_length().is_some() && chunk.spans().len() > 1, SET_LENGTH),
        (span.small_caps(), msgid("small capitals")),
        (span.font().stretch() != usvg::FontStretch::Normal, msgid("a condensed or expanded font")),
        (
            span.baseline_shift().iter().any(|shift| *shift != usvg::BaselineShift::Baseline),
            msgid("a shifted baseline"),
        ),
    ];
    causes.into_iter().find(|(applies, _)| *applies).map(|(_, cause)| cause)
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
        fonts::as_written(font).iter().map(|family| family.to_string().trim_matches('"').into()).collect();
    Font {
        family: families.join(","),
        size: span.font_size().get().into(),
        bold: font.weight() >= 600,
        italic: font.style() != usvg::FontStyle::Normal,
    }
}
