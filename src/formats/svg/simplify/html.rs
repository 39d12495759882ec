//! The HTML of a `foreignObject` as one text, which is what diagram programs use it for.
//!
//! This is no browser. It knows styled words, paragraphs, and how the boxes around the first word place them all.

use super::{Simplifier, has_words};
use crate::formats::svg::css::{self, Style, color_of};
use crate::formats::svg::export::{text, xml};
use crate::formats::svg::fonts;
use crate::formats::svg::hints::{Hint, MADE_UP, Original};
use crate::text::{Alignment, Anchor, Direction, Options, Span};
use crate::translation::tr;
use crate::{Color, Font, Geometry, Mode, Result, Shape, Text, limits};
use kurbo::{Affine, Insets, Point, Rect, Vec2};
use std::borrow::Cow;
use std::fmt::Write;
use usvg::roxmltree::Node;

/// How some words look.
#[derive(Clone, PartialEq)]
struct Look {
    font: Font,
    color: Color,
    underline: bool,
    strikethrough: bool,
}

impl Look {
    /// That of an element's content.
    fn within(&self, style: &Style<'_>) -> Self {
        let (mut look, node, outer_size) = (self.clone(), style.node, self.font.size);
        let tag = node.tag_name().name();
        let heading = ["h1", "h2", "h3", "h4", "h5", "h6"].iter().position(|&own| own == tag);
        let by_tag =
            heading
                .map(|level| [2.0, 1.5, 1.17, 1.0, 0.83, 0.67][level])
                .or(matches!(tag, "small" | "sub" | "sup").then_some(0.83));
        let size = match style.get("font-size") {
            Some(size) => length(size, outer_size, outer_size),
            None => by_tag.map(|factor| factor * outer_size),
        };
        look.font.size = size.unwrap_or(outer_size);
        let monospace = matches!(tag, "code" | "pre" | "tt" | "kbd").then_some("monospace");
        if let Some(families) = style.get("font-family").or(node.attribute("face")).or(monospace) {
            look.font.family = fonts::unquoted(families);
        }
        look.font.bold = match style.get("font-weight") {
            Some(weight) => weight.starts_with("bold") || weight.parse().is_ok_and(|weight: f64| weight >= 600.0),
            None => look.font.bold || heading.is_some() || matches!(tag, "b" | "strong" | "th"),
        };
        look.font.italic =
            style.get("font-style").map_or(look.font.italic || matches!(tag, "i" | "em"), |kind| kind != "normal");
        let lines = style.get("text-decoration").unwrap_or_default();
        look.underline |= lines.contains("underline") || tag == "u";
        look.strikethrough |= lines.contains("line-through") || matches!(tag, "s" | "strike" | "del");
        look.color = style.get("color").and_then(color_of).unwrap_or(look.color);
        look
    }
}

/// A percentage is of `whole`.
fn length(text: &str, em: f64, whole: f64) -> Option<f64> {
    match text.strip_suffix('%') {
        Some(share) => Some(share.parse::<f64>().ok()? * whole / 100.0),
        None => css::pixels(text, em),
    }
}

/// `text` with the capitals that `text-transform` asks for.
pub(super) fn in_case<'a>(text: &'a str, style: &Style<'_>) -> Cow<'a, str> {
    let capitalized = |word: &str| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    match style.inherited("text-transform") {
        Some("uppercase") => text.to_uppercase().into(),
        Some("lowercase") => text.to_lowercase().into(),
        Some("capitalize") => text.split_inclusive(char::is_whitespace).map(capitalized).collect(),
        _ => text.into(),
    }
}

/// What holds at the first word, and is taken for all.
struct Setting {
    look: Look,
    options: Options,
    line_height: Option<f64>,
    wraps: bool,
    background: Option<Color>,
}

impl Setting {
    fn new(style: &Style<'_>, look: &Look) -> Self {
        let direction = style.lineage().find_map(|around| around.get("direction").or(around.node.attribute("dir")));
        let is_right_to_left = direction == Some("rtl");
        let alignment =
            match style.lineage().find_map(|around| around.get("text-align").or(around.node.attribute("align"))) {
                Some("center") => Alignment::Center,
                Some("justify") => Alignment::Justify,
                Some("end") => Alignment::End,
                Some(side @ ("left" | "right")) if (side == "left") == is_right_to_left => Alignment::End,
                _ => Alignment::Start,
            };
        let anchor = match alignment {
            Alignment::Center => Anchor::Middle,
            Alignment::End => Anchor::End,
            _ => Anchor::Start,
        };
        let direction = if is_right_to_left { Direction::RightToLeft } else { Direction::LeftToRight };
        let (size, line_height) = (look.font.size, style.inherited("line-height"));
        let html = style.lineage().take_while(|around| !around.node.has_tag_name("foreignObject"));
        Self {
            look: look.clone(),
            options: Options { anchor, alignment, direction, ..Options::default() },
            line_height: line_height.and_then(|text| {
                text.parse().map(|factor: f64| factor * size).ok().or_else(|| length(text, size, size))
            }),
            wraps: !matches!(style.inherited("white-space"), Some("nowrap" | "pre")),
            background: html.filter_map(|around| color_of(around.get("background-color")?)).find(|color| color.a > 0),
        }
    }
}

/// The words so far, and where they go.
struct Flow {
    content: String,
    runs: Vec<(std::ops::Range<usize>, Look)>,
    setting: Option<Setting>,
    area: Rect,
    /// In a flexible box, the share of the spare room that lies left of the words and above them.
    shares: Option<Vec2>,
    has_more_than_text: bool,
}

impl Flow {
    fn end_line(&mut self) {
        self.content.truncate(self.content.trim_end_matches(' ').len());
        if let Some((range, _)) = self.runs.last_mut() {
            range.end = range.end.min(self.content.len());
        }
        self.content.push('\n');
    }

    fn end_paragraph(&mut self) {
        if !self.content.is_empty() && !self.content.ends_with('\n') {
            self.end_line();
        }
    }

    fn add_words(&mut self, words: &str, style: &Style<'_>, look: &Look) {
        let spaces = style.inherited("white-space").unwrap_or("normal");
        let keeps_all = matches!(spaces, "pre" | "pre-wrap" | "break-spaces") || style.node.has_tag_name("pre");
        let start = self.content.len();
        for c in in_case(words, style).chars() {
            if keeps_all || !c.is_ascii_whitespace() || (c == '\n' && spaces == "pre-line") {
                self.content.push(c);
            } else if !self.content.is_empty() && !self.content.ends_with([' ', '\n']) {
                self.content.push(' ');
            }
        }
        if self.content.len() > start {
            self.runs.push((start..self.content.len(), look.clone()));
            self.setting.get_or_insert_with(|| Setting::new(style, look));
        }
    }

    /// Goes into a box that is around the first word.
    fn enter(&mut self, style: &Style<'_>, em: f64) {
        let get = |name: &str, whole: f64| length(style.get(name)?, em, whole);
        let (width, height) = (self.area.width(), self.area.height());
        let [left, top, right, bottom] = ["left", "top", "right", "bottom"]
            .map(|side| ["margin", "padding"].iter().filter_map(|kind| get(&format!("{kind}-{side}"), width)).sum());
        self.area = self.area - Insets::new(left, top, right, bottom);
        let width = get("width", width).unwrap_or(self.area.width()).min(get("max-width", width).unwrap_or(f64::MAX));
        self.area = self.area.with_size((width, get("height", height).unwrap_or(self.area.height())));
        if style.get("display").is_some_and(|display| display.ends_with("flex")) {
            let share = |name: &str| match style.get(name).unwrap_or_default() {
                side if side.ends_with("center") => 0.5,
                side if side.ends_with("end") => 1.0,
                _ => 0.0,
            };
            self.shares = Some(Vec2::new(share("justify-content"), share("align-items")));
        }
    }

    /// The text in its place, and the box of its background. `None` if there are no words.
    fn finish(&self) -> Result<Option<(Text, Point, Rect)>> {
        let (Some(setting), content) = (&self.setting, self.content.trim_end_matches([' ', '\n'])) else {
            return Ok(None);
        };
        let (base, mut options) = (&setting.look, setting.options);
        if content.is_empty() || base.font.size <= 0.0 {
            return Ok(None);
        }
        let span = |(range, look): &(std::ops::Range<usize>, Look)| Span {
            weight: (look.font.bold != base.font.bold).then_some(if look.font.bold { 700 } else { 400 }),
            italic: Some(look.font.italic).filter(|&italic| italic != base.font.italic),
            underline: look.underline,
            strikethrough: look.strikethrough,
            size: Some(look.font.size).filter(|&size| size != base.font.size && size > 0.0),
            family: Some(look.font.family.clone()).filter(|family| *family != base.font.family),
            color: Some(look.color).filter(|&color| color != base.color),
            ..Span::new(range.start.min(content.len())..range.end.min(content.len()))
        };
        let spans: Vec<Span> = self.runs.iter().map(span).filter(|span| !span.range.is_empty()).collect();
        let make = |content: &str, options: &Options| Text::styled(content, &base.font, options, &spans);

        let natural = make(content, &options)?;
        if setting.wraps && natural.frame().width() > self.area.width() + 0.5 {
            // A word that is too long sticks out, and is not broken. Scripts that use no spaces break anywhere.
            let longest_word = make(&content.replace(' ', "\n"), &options)?.frame().width();
            let has_spaces = content.chars().all(|c| c < '\u{2e80}');
            options.width = Some(self.area.width().max(if has_spaces { longest_word + 0.01 } else { base.font.size }));
        }
        let own_height =
            natural.layout(Mode::Smooth).lines().first().map_or(base.font.size, |line| line.frame.height());
        let line_height = setting.line_height.unwrap_or(own_height);
        options.line_spacing = (line_height / own_height).clamp(0.1, 100.0);
        let text = make(content, &options)?;

        // Half of the space between lines also lies above the first, and below the last.
        let frame = text.frame().inflate(0.0, (line_height - own_height) / 2.0);
        let (shares, spare) =
            (self.shares.unwrap_or(Vec2::new(options.share_left(), 0.0)), self.area.size() - frame.size());
        let corner = self.area.origin() + Vec2::new(spare.width * shares.x, spare.height * shares.y);
        let origin = corner - frame.origin().to_vec2();
        Ok(Some((text, origin, frame.with_origin(corner))))
    }
}

impl<'a> Simplifier<'a> {
    pub(super) fn foreign_object<'s>(&mut self, style: &'s Style<'s>) -> Result<()>
    where
        'a: 's,
    {
        let plain = Look {
            font: Font::new("serif", css::ROOT_FONT_SIZE),
            color: Color::BLACK,
            underline: false,
            strikethrough: false,
        };
        let around: Vec<&Style<'_>> = style.lineage().collect();
        let look = around.into_iter().rev().fold(plain, |look, style| look.within(style));
        let get =
            |name: &str, whole: f64| length(style.get(name).or(style.node.attribute(name))?, look.font.size, whole);
        let (width, height) = (self.size.width, self.size.height);
        let [x, y, width, height] = [("x", width), ("y", height), ("width", width), ("height", height)]
            .map(|(name, whole)| get(name, whole).unwrap_or(0.0));
        let area = Rect::from_origin_size((x, y), (width, height));
        let mut flow = Flow {
            content: String::new(),
            runs: Vec::new(),
            setting: None,
            area,
            shares: None,
            has_more_than_text: false,
        };
        self.flow_into(style, &look, &mut flow)?;
        if flow.has_more_than_text {
            self.warnings.add(&tr!("of embedded HTML only the words were kept, without its pictures, rules or tables"));
        }

        // Even an empty one is the choice of a `switch`.
        self.open("g", style.node.attribute("id"));
        self.attributes(style, |name| !matches!(name, "x" | "y" | "width" | "height" | "stroke" | "text-anchor"));
        self.out += r#" stroke="none" text-anchor="start">"#;
        match (flow.finish(), &flow.setting) {
            (Ok(Some((text, origin, frame))), Some(setting))
                if origin.is_finite() && origin.to_vec2().hypot() < limits::COORDINATE =>
            {
                if let Some(background) = setting.background {
                    write!(self.out, "<rect{}{}/>", xml::place_and_size(frame), xml::color("fill", background)).ok();
                }
                self.label(style.node, text, origin, setting.look.color);
            }
            (Err(error), _) => self.warnings.add(&tr!("a label in HTML was left out: {error}", error)),
            _ => {}
        }
        self.out += "</g>";
        Ok(())
    }

    /// The element is what shows through `use` or a filter. Elsewhere the text itself takes its place.
    fn label(&mut self, object: Node<'_, '_>, text: Text, origin: Point, color: Color) {
        let (id, place) = (format!("{MADE_UP}{}", object.id().get()), Affine::translate(origin.to_vec2()));
        let mut element = text::element(&text);
        element.attributes += &xml::color("fill", color);
        element.place = place;
        write!(self.out, r#"<g id="{id}">{element}</g>"#).ok();
        let shape = Shape::new(Geometry::Text(text)).with_style(crate::Style::filled(color)).transformed(place);
        self.hints.by_id.insert(id, Hint { original: Some(Box::new(Original { shape, place })), ..Hint::default() });
    }

    fn flow_into<'s>(&mut self, parent: &'s Style<'s>, look: &Look, flow: &mut Flow) -> Result<()>
    where
        'a: 's,
    {
        for node in parent.node.children() {
            if let Some(words) = node.text().filter(|_| node.is_text()) {
                flow.add_words(words, parent, look);
            }
            let tag = node.tag_name().name();
            if !node.is_element() || matches!(tag, "style" | "script" | "head" | "annotation") {
                continue;
            }
            let style = self.cascade.style_of(node, Some(parent))?;
            let is_block = match style.get("display") {
                Some("none") => continue,
                Some(display) => !display.starts_with("inline"),
                None => matches!(
                    tag,
                    "div" | "p" | "pre" | "li" | "tr" | "blockquote" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6"
                ),
            };
            flow.has_more_than_text |=
                matches!(tag, "img" | "svg" | "hr" | "td" | "input" | "video" | "canvas" | "iframe" | "math");
            let look = look.within(&style);
            if is_block {
                flow.end_paragraph();
                if flow.setting.is_none() && has_words(node) {
                    flow.enter(&style, look.font.size);
                }
            }
            match tag {
                "br" => flow.end_line(),
                "td" | "th" => flow.add_words(" ", &style, &look),
                "li" if parent.node.has_tag_name("ol") => {
                    let number = node.prev_siblings().take(1000).filter(|item| item.has_tag_name("li")).count();
                    flow.add_words(&format!("{number}. "), &style, &look);
                }
                "li" => flow.add_words("• ", &style, &look),
                _ => {}
            }
            self.flow_into(&style, &look, flow)?;
            if is_block {
                flow.end_paragraph();
            }
        }
        Ok(())
    }
}
