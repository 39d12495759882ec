//! A text as a `text` element. SVG does not wrap, so each line is placed.

use super::element::Element;
use super::xml::{Escaped, Number, color, numbers};
use crate::scene::text::layout::{Layout, Line};
use crate::text::{Alignment, Span};
use crate::{Mode, Text};
use std::ops::Range;

pub(in crate::formats::svg) fn element(text: &Text) -> Element {
    let (font, options, layout) = (text.font(), text.options(), text.layout(Mode::Smooth));
    let (lines, shown) = (layout.lines(), layout.pango.text());
    let is_right_to_left = lines.iter().all(|line| line.is_right_to_left);
    // Lines hang from the side that they are aligned to, so that they stay aligned in another font.
    let share_left = match options.alignment {
        _ if lines.len() == 1 && options.width.is_none() => options.share_left(),
        Alignment::Center => 0.5,
        alignment => f64::from((alignment == Alignment::End) != is_right_to_left),
    };
    let mut attributes = format!(r#" xml:space="preserve"{} font-size="{}""#, family(&font.family), Number(font.size));
    for (applies, attribute) in [
        (font.bold, r#" font-weight="bold""#),
        (font.italic, r#" font-style="italic""#),
        (is_right_to_left, r#" direction="rtl""#),
        (share_left == 0.5, r#" text-anchor="middle""#),
        (share_left == f64::from(!is_right_to_left), r#" text-anchor="end""#),
    ] {
        attributes += if applies { attribute } else { "" };
    }

    let mut content = String::new();
    for line in &lines {
        // Paragraphs may each read their own way.
        let turned = match (line.is_right_to_left && !is_right_to_left, share_left) {
            (false, _) => "",
            (true, 0.0) => r#" direction="rtl" unicode-bidi="embed" text-anchor="end""#,
            (true, 1.0) => r#" direction="rtl" unicode-bidi="embed" text-anchor="start""#,
            (true, _) => r#" direction="rtl" unicode-bidi="embed""#,
        };
        let mut chunk = |x: f64, range: Range<usize>| {
            if !range.is_empty() {
                let place = numbers(&[("x", x), ("y", line.baseline)]);
                content += &format!("<tspan{place}{turned}>{}</tspan>", styled(&shown, range, &layout.spans));
            }
        };
        if options.alignment == Alignment::Justify && options.width.is_some() {
            for word in parts(&shown, line, &[' ', '\t']) {
                chunk(edge_of(&word, &layout, share_left), word);
            }
        } else if shown[line.range.clone()].contains('\t') {
            // SVG shows a tab as one space.
            for column in parts(&shown, line, &['\t']) {
                chunk(edge_of(&column, &layout, share_left), column);
            }
        } else {
            // The space at which a line wraps takes no room.
            let own = &shown[line.range.clone()];
            let length = if options.width.is_some() { own.trim_end_matches(' ').len() } else { own.len() };
            chunk(line.frame.x0 + line.frame.width() * share_left, line.range.start..line.range.start + length);
        }
    }
    Element { content, ..Element::new("text", attributes) }
}

/// The parts of a line that end in one of `ends`. They keep a space there, but no tab.
fn parts<'a>(shown: &'a str, line: &Line, ends: &'a [char]) -> impl Iterator<Item = Range<usize>> + 'a {
    let all = shown[line.range.clone()].split_inclusive(ends).scan(line.range.start, |start, part| {
        let range = *start..*start + part.trim_end_matches('\t').len();
        *start += part.len();
        Some(range)
    });
    all.filter(|range| !range.is_empty())
}

/// The x of a word's left side, or if `share_left` is 1 of its right.
fn edge_of(word: &Range<usize>, layout: &Layout, share_left: f64) -> f64 {
    let both = layout.character_box(word.start).abs().union(layout.character_box(word.end - 1).abs());
    both.x0 + both.width() * share_left
}

/// Some of the characters that show, with a `tspan` for each span among them.
fn styled(shown: &str, range: Range<usize>, spans: &[Span]) -> String {
    let (mut out, mut at) = (String::new(), range.start);
    for span in spans.iter().filter(|span| span.range.start < range.end && span.range.end > range.start) {
        let (start, end) = (span.range.start.max(at), span.range.end.min(range.end));
        out += &format!("{}<tspan{}>{}</tspan>", Escaped(&shown[at..start]), look(span), Escaped(&shown[start..end]));
        at = end;
    }
    out + &Escaped(&shown[at..range.end]).to_string()
}

fn look(span: &Span) -> String {
    let mut out = String::new();
    out.extend(span.family.as_deref().map(family));
    out.extend(span.size.map(|size| numbers(&[("font-size", size)])));
    out.extend(span.weight.map(|weight| numbers(&[("font-weight", weight.into())])));
    out.extend(span.italic.map(|italic| if italic { r#" font-style="italic""# } else { r#" font-style="normal""# }));
    out += match (span.underline, span.strikethrough) {
        (false, false) => "",
        (true, false) => r#" text-decoration="underline""#,
        (false, true) => r#" text-decoration="line-through""#,
        (true, true) => r#" text-decoration="underline line-through""#,
    };
    if let Some(own) = span.color {
        out += &color("fill", own);
        out += if own.a == 255 { r#" fill-opacity="1""# } else { "" }; // It would inherit the text's.
    }
    out
}

fn family(families: &str) -> String {
    let one = |name: &str| match name.trim() {
        "Sans" | "sans-serif" => "sans-serif".into(),
        "Serif" | "serif" => "serif".into(),
        "Monospace" | "monospace" => "monospace".into(),
        name => format!("'{}'", name.replace(['\'', '\\'], "")),
    };
    format!(r#" font-family="{}""#, Escaped(&families.split(',').map(one).collect::<Vec<String>>().join(",")))
}
