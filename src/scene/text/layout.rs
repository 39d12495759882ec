//! Pango's layout of a text.

use super::Format;
use super::font::font_map;
use super::options::{Alignment, Direction, VerticalAnchor};
use super::span::Span;
use crate::Mode;
use kurbo::{Point, Rect, Vec2};
use pango::prelude::*;
use pango::{AttrColor, AttrInt, AttrSize, AttrString, Attribute};
use std::cell::RefCell;
use std::ops::Range;
use unicode_segmentation::UnicodeSegmentation;

/// Smooth text is laid out with its largest letters at this size and scaled, so that it is the same at
/// every size and zoom.
const REFERENCE_SIZE: f64 = 64.0;
/// The sizes at which pixel mode asks the font to fit its outlines to the pixel grid.
pub(super) const HINTED_SIZES: std::ops::RangeInclusive<f64> = 5.0..=REFERENCE_SIZE;
const ELLIPSIS: &str = "…";

/// Pango's layout of a text, for carets and for formats that keep text as text.
pub(crate) struct Layout {
    /// Its text is the one that shows, which may end early with an ellipsis.
    pub pango: pango::Layout,
    /// On the text that shows.
    pub spans: Vec<Span>,
    /// The text's units for each of the layout's pixels.
    pub scale: f64,
    /// Where Pango's origin is in the text's coordinates.
    pub corner: Vec2,
    /// The box that the lines take up, in the text's coordinates.
    pub frame: Rect,
    pub(super) is_hinted: bool,
}

/// Glyphs of one font, look and direction on one line. Its place is in Pango's units.
pub(crate) struct Run {
    pub item: pango::GlyphItem,
    pub x: i32,
    pub baseline: i32,
}

/// One line, in the text's coordinates.
pub(crate) struct Line {
    /// Its bytes in the text that shows.
    pub range: Range<usize>,
    pub frame: Rect,
    pub baseline: f64,
    pub is_right_to_left: bool,
}

impl Layout {
    /// For pixel mode, all the sizes must be among [`HINTED_SIZES`].
    pub(super) fn new(content: &str, format: &Format, mode: Mode) -> Self {
        let (options, is_hinted) = (&format.options, mode == Mode::Pixel);
        let scale = if is_hinted { 1.0 } else { format.largest_size() / REFERENCE_SIZE };
        let pango = pango::Layout::new(&context(is_hinted, options.direction));
        // Pango takes a size of 0 for none.
        let pixels = |size: f64| (size / scale).max(0.01);
        pango.set_font_description(Some(&format.font.description(pixels(format.font.size))));
        pango.set_auto_dir(options.direction == Direction::Auto);
        pango.set_justify(options.alignment == Alignment::Justify);
        // Pango exchanges left and right itself in a paragraph whose direction it has found.
        pango.set_alignment(match (options.alignment == Alignment::End, options.direction == Direction::RightToLeft) {
            _ if options.alignment == Alignment::Center => pango::Alignment::Center,
            (false, false) | (true, true) => pango::Alignment::Left,
            _ => pango::Alignment::Right,
        });
        if let Some(width) = options.width {
            pango.set_width((width / scale * f64::from(pango::SCALE)).round().clamp(1.0, 2e9) as i32);
            pango.set_wrap(pango::WrapMode::WordChar);
        }
        if options.line_spacing != 1.0 {
            pango.set_line_spacing(options.line_spacing as f32);
        }
        let show = |text: &str, spans: &[Span]| {
            pango.set_text(text);
            let attributes = attributes(spans, pixels);
            if options.width.is_some() {
                attributes.insert(AttrInt::new_insert_hyphens(false)); // They would be in no export's text.
            }
            pango.set_attributes(Some(&attributes));
        };
        show(content, &format.spans);
        let spans = options.max_lines.and_then(|most| ellipsize(&pango, content, &format.spans, most, show));
        let spans = spans.unwrap_or_else(|| format.spans.clone());

        let mut layout = Self { pango, spans, scale, corner: Vec2::ZERO, frame: Rect::ZERO, is_hinted };
        let mut frame = layout.to_rect(layout.pango.extents().1);
        if let Some(width) = options.width {
            frame = Rect::new(0.0, frame.y0, width, frame.y1);
        }
        let anchor_y = match options.vertical_anchor {
            VerticalAnchor::Top => frame.y0,
            VerticalAnchor::Middle => frame.center().y,
            VerticalAnchor::Baseline => layout.to_units(layout.pango.baseline()),
            VerticalAnchor::Bottom => frame.y1,
        };
        let anchor = Vec2::new(frame.x0 + frame.width() * options.share_left(), anchor_y);
        // Hinted glyphs must stay on whole pixels.
        layout.corner = -if is_hinted { anchor.round() } else { anchor };
        layout.frame = frame + layout.corner;
        layout
    }

    /// One of Pango's lengths in the text's units.
    pub fn to_units(&self, length: i32) -> f64 {
        f64::from(length) * self.scale / f64::from(pango::SCALE)
    }

    /// One of Pango's rectangles in the text's coordinates.
    pub fn to_rect(&self, rect: pango::Rectangle) -> Rect {
        let [x, y, width, height] =
            [rect.x(), rect.y(), rect.width(), rect.height()].map(|length| self.to_units(length));
        Rect::from_origin_size((x, y), (width, height)) + self.corner
    }

    /// The box of the character at a byte of the text that shows. It runs leftward if the character does.
    pub fn character_box(&self, index: usize) -> Rect {
        self.to_rect(self.pango.index_to_pos(self.within_text(index)))
    }

    /// The caret before a byte of the text that shows.
    pub fn caret(&self, index: usize) -> Rect {
        self.to_rect(self.pango.cursor_pos(self.within_text(index)).0)
    }

    fn within_text(&self, index: usize) -> i32 {
        self.pango.text().floor_char_boundary(index) as i32
    }

    /// The byte of the text that shows before which a caret is nearest to `point`.
    pub fn position_at(&self, point: Point) -> usize {
        let from_corner = (point - self.corner).to_vec2() / self.to_units(1);
        let [x, y] = [from_corner.x, from_corner.y].map(|at| at.clamp(-1e9, 1e9) as i32);
        let (_, index, trailing) = self.pango.xy_to_index(x, y);
        let text = self.pango.text();
        let after = text.get(index as usize..).unwrap_or_default();
        index as usize + after.chars().take(trailing as usize).map(char::len_utf8).sum::<usize>()
    }

    /// From the top.
    pub fn lines(&self) -> Vec<Line> {
        let mut lines = Vec::new();
        let mut iter = self.pango.iter();
        while let Some(line) = iter.line_readonly() {
            lines.push(Line {
                range: line.start_index() as usize..(line.start_index() + line.length()) as usize,
                frame: self.to_rect(iter.line_extents().1),
                baseline: self.to_units(iter.baseline()) + self.corner.y,
                is_right_to_left: line.resolved_direction() == pango::Direction::Rtl,
            });
            if !iter.next_line() {
                break;
            }
        }
        lines
    }

    /// The runs from the top, and in each line from the left.
    pub(super) fn runs(&self) -> Vec<Run> {
        let mut runs = Vec::new();
        let mut iter = self.pango.iter();
        loop {
            // Each line ends with a run that is none.
            if let Some(item) = iter.run_readonly() {
                runs.push(Run { item, x: iter.run_extents().1.x(), baseline: iter.run_baseline() });
            }
            if !iter.next_run() {
                return runs;
            }
        }
    }
}

/// Texts are mostly made one after another with the same needs, and then share one.
fn context(is_hinted: bool, direction: Direction) -> pango::Context {
    type Needs = (pango::FontMap, bool, Direction);
    thread_local!(static LAST: RefCell<Option<(Needs, pango::Context)>> = const { RefCell::new(None) });
    let needs = (font_map(), is_hinted, direction);
    LAST.with_borrow_mut(|last| match last {
        Some((known, context)) if *known == needs => context.clone(),
        _ => last.insert((needs.clone(), new_context(&needs.0, is_hinted, direction))).1.clone(),
    })
}

fn new_context(font_map: &pango::FontMap, is_hinted: bool, direction: Direction) -> pango::Context {
    let context = font_map.create_context();
    if let Ok(mut options) = cairo::FontOptions::new() {
        options.set_antialias(if is_hinted { cairo::Antialias::None } else { cairo::Antialias::Gray });
        options.set_hint_style(if is_hinted { cairo::HintStyle::Full } else { cairo::HintStyle::None });
        options.set_hint_metrics(if is_hinted { cairo::HintMetrics::On } else { cairo::HintMetrics::Off });
        pangocairo::functions::context_set_font_options(&context, Some(&options));
    }
    context.set_round_glyph_positions(is_hinted);
    match direction {
        Direction::Auto => {}
        Direction::LeftToRight => context.set_base_dir(pango::Direction::Ltr),
        Direction::RightToLeft => context.set_base_dir(pango::Direction::Rtl),
    }
    context
}

/// `pixels` takes a size to the layout's.
pub(crate) fn attributes(spans: &[Span], pixels: impl Fn(f64) -> f64) -> pango::AttrList {
    let list = pango::AttrList::new();
    for span in spans {
        let add = |mut attribute: Attribute| {
            attribute.set_start_index(span.range.start as u32);
            attribute.set_end_index(span.range.end as u32);
            list.insert(attribute);
        };
        if let Some(weight) = span.weight {
            add(AttrInt::new_weight(pango::Weight::__Unknown(weight.into())).into());
        }
        if let Some(italic) = span.italic {
            add(AttrInt::new_style(if italic { pango::Style::Italic } else { pango::Style::Normal }).into());
        }
        if span.underline {
            add(AttrInt::new_underline(pango::Underline::Single).into());
        }
        if span.strikethrough {
            add(AttrInt::new_strikethrough(true).into());
        }
        if let Some(size) = span.size {
            add(AttrSize::new_size_absolute((pixels(size) * f64::from(pango::SCALE)).round() as i32).into());
        }
        if let Some(family) = &span.family {
            add(AttrString::new_family(family).into());
        }
        if let Some(color) = span.color {
            let [r, g, b, a] = [color.r, color.g, color.b, color.a].map(|channel| u16::from(channel) * 257);
            add(AttrColor::new_foreground(r, g, b).into());
            add(AttrInt::new_foreground_alpha(a.max(1)).into()); // Pango takes 0 for none.
        }
    }
    list
}

/// Ends the layout's text, which is `content`, with an ellipsis as late as leaves it `most` lines. Pango's
/// own counts the lines of each paragraph apart, and marks no cut between two.
///
/// `show` gives the layout a text and its spans. Returns the spans that are left, or `None` if all of it fits.
fn ellipsize(
    layout: &pango::Layout,
    content: &str,
    spans: &[Span],
    most: u32,
    show: impl Fn(&str, &[Span]),
) -> Option<Vec<Span>> {
    let most = i32::try_from(most).ok()?;
    let (last, next) = (layout.line_readonly(most - 1)?, layout.line_readonly(most)?);
    let (start, end) = (last.start_index() as usize, (next.start_index() + next.length()) as usize);
    let paragraph_end = content[start..end].find(['\n', '\r', '\u{2028}', '\u{2029}']).map_or(end, |at| start + at);
    let graphemes = content[start..paragraph_end].grapheme_indices(true);
    let cuts: Vec<usize> = graphemes.map(|(index, _)| start + index).chain([paragraph_end]).collect();
    let cut_at = |index: usize| {
        let kept = start + content[start..index].trim_end().len();
        // The ellipsis looks like the character before it.
        let moved = |border: usize| if border < kept { border } else { kept + ELLIPSIS.len() };
        let left = spans.iter().filter(|span| span.range.start < kept);
        let left: Vec<Span> =
            left.map(|span| Span { range: span.range.start..moved(span.range.end), ..span.clone() }).collect();
        show(&[&content[..kept], ELLIPSIS].concat(), &left);
        left
    };
    let fitting = cuts.partition_point(|&index| {
        cut_at(index);
        layout.line_count() <= most
    });
    Some(cut_at(cuts[..fitting].last().copied().unwrap_or(start)))
}
