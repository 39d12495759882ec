//! Rewrites a file as plain SVG 1.1, which usvg reads as a browser would read the original.
//!
//! Style sheets are applied, labels in HTML become text, and what is in other namespaces is dropped. What usvg
//! would lose goes into [`Hints`].

mod describe;
mod html;

use super::css::{self, Cascade, Role, Style};
use super::export::xml::Escaped;
use super::fonts::Choices;
use super::hints::{Hint, Hints, MADE_UP, Traits};
use super::{LINKED_SHEET, Warnings, cost, record};
use crate::formats::Stop;
use crate::translation::{msgid, tr};
use crate::{Mode, Page, Result, limits};
use kurbo::Size;
use rustc_hash::{FxHashMap, FxHashSet};
use std::fmt::Write;
use usvg::roxmltree::{Document, Node};

const SVG: &str = "http://www.w3.org/2000/svg";
const XLINK: &str = "http://www.w3.org/1999/xlink";
const XML: &str = "http://www.w3.org/XML/1998/namespace";
const XHTML: &str = "http://www.w3.org/1999/xhtml";
const ANIMATION: &str = msgid("animation was left out");

struct Simplifier<'a> {
    out: String,
    most_bytes: usize,
    hints: Hints,
    cascade: Cascade<'a>,
    size: Size,
    /// `None` if the file has no text.
    fonts: Option<Choices>,
    /// The ids of the elements that are drawn.
    ids: FxHashSet<String>,
    /// For each id, those of the element and of all within it.
    traits: FxHashMap<String, Traits>,
    /// The id of each `use`, and that of what it shows. They are kept only if the file has any traits.
    uses: Option<Vec<(String, String)>>,
    stop: &'a Stop,
    warnings: &'a Warnings,
}

pub(super) fn simplify(xml: &Document<'_>, stop: &Stop, warnings: &Warnings) -> Result<(String, Hints)> {
    let is_sheet = |node: &Node<'_, '_>| {
        node.has_tag_name("style") && node.attribute("type").is_none_or(|kind| matches!(kind, "" | "text/css"))
    };
    let text_of = |sheet: Node<'_, '_>| sheet.children().filter(Node::is_text).filter_map(|part| part.text()).collect();
    let sheets =
        xml.descendants().filter(is_sheet).map(|sheet| (text_of(sheet), sheet.attribute("media").unwrap_or("all")));
    let sheets: Vec<(String, &str)> = sheets.collect();
    if xml.root().children().filter_map(|node| node.pi()).any(|instruction| instruction.target == "xml-stylesheet") {
        warnings.add(LINKED_SHEET);
    }

    let (root, text) = (xml.root_element(), xml.input_text());
    let (size, own) = (size_of_picture(root), |name: &str| root.attribute((record::NAMESPACE, name)));
    let cascade = Cascade::new(&sheets, size, warnings);
    let hints = Hints {
        is_own: own("mode").is_some(),
        mode: if own("mode") == Some("pixel") { Mode::Pixel } else { Mode::Smooth },
        dpi: own("dpi").and_then(|dpi| dpi.parse().ok()).filter(|dpi| (1.0..=limits::DPI).contains(dpi)),
        font_faces: cascade.font_faces(),
        ..Hints::default()
    };
    let mut simplifier = Simplifier {
        out: String::new(),
        most_bytes: cost::budget(text) as usize,
        hints,
        cascade,
        size,
        fonts: xml.descendants().any(|node| node.has_tag_name("text")).then(Choices::default),
        ids: FxHashSet::default(),
        traits: FxHashMap::default(),
        uses: (text.contains("non-scaling-stroke") || text.contains("rtl")).then(Vec::new),
        stop,
        warnings,
    };
    simplifier.element(root, None, false)?;
    let Simplifier { out, mut hints, traits, uses, .. } = simplifier;
    for (id, target) in uses.into_iter().flatten() {
        if let Some(&shown) = traits.get(&target) {
            let hint = hints.by_id.entry(id).or_default();
            hint.traits = hint.traits | shown;
        }
    }
    Ok((out, hints))
}

/// For what depends on the size of the view.
fn size_of_picture(root: Node<'_, '_>) -> Size {
    let side = |name: &str| css::pixels(root.attribute(name)?, css::ROOT_FONT_SIZE);
    let view: Option<svgtypes::ViewBox> = root.attribute("viewBox").and_then(|text| text.parse().ok());
    let (width, height) = view.map_or((300.0, 150.0), |view| (view.w, view.h));
    Size::new(side("width").unwrap_or(width), side("height").unwrap_or(height))
}

fn is_drawn(tag: &str) -> bool {
    matches!(
        tag,
        "g" | "a" | "use" | "image" | "text" | "path" | "rect" | "circle" | "ellipse" | "line" | "polyline" | "polygon"
    )
}

/// Whether `tag` takes the geometry property `name` from CSS.
fn takes(tag: &str, name: &str) -> bool {
    match name {
        "transform" => !matches!(tag, "pattern" | "linearGradient" | "radialGradient"),
        "d" => tag == "path",
        "cx" | "cy" | "r" => matches!(tag, "circle" | "ellipse"),
        "rx" | "ry" => matches!(tag, "rect" | "ellipse"),
        _ => matches!(tag, "rect" | "image"),
    }
}

fn link_of<'a>(node: Node<'a, 'a>) -> Option<&'a str> {
    let within = |namespace| node.attributes().find(|own| own.name() == "href" && own.namespace() == namespace);
    within(None).or_else(|| within(Some(XLINK))).map(|own| own.value())
}

fn has_words(node: Node<'_, '_>) -> bool {
    node.descendants().any(|part| part.is_text() && part.text().is_some_and(|text| !text.trim().is_empty()))
}

impl<'a> Simplifier<'a> {
    /// Returns the traits of the element and of all within it.
    fn element<'s>(&mut self, node: Node<'s, 's>, parent: Option<&'s Style<'s>>, is_in_text: bool) -> Result<Traits>
    where
        'a: 's,
    {
        self.stop.check()?;
        if self.out.len() > self.most_bytes {
            return Err(cost::too_large());
        }
        if self.is_left_out(node) {
            return Ok(Traits::default());
        }
        let (tag, style) = (node.tag_name().name(), self.cascade.style_of(node, parent)?);
        self.warn_of(&style);
        if tag == "foreignObject" {
            return self.foreign_object(&style).map(|()| Traits::default());
        }
        let hint = if is_drawn(tag) && !is_in_text { self.describe(&style) } else { Hint::default() };
        let (mut traits, is_layer, is_replaced) = (hint.traits, hint.layer.is_some(), hint.original.is_some());
        let id = if is_drawn(tag) { self.register(node, hint) } else { node.attribute("id").map(String::from) };

        // The group has the coordinates in which the original lies.
        self.open(if is_replaced { "g" } else { tag }, id.as_deref());
        if is_replaced {
            self.out += ">";
            self.open(tag, None);
        }
        if parent.is_none() {
            self.root_attributes(&style);
        }
        let (has_dpi, is_own) = (self.hints.dpi.is_some(), self.hints.is_own);
        self.attributes(&style, |name| match name {
            // usvg drops what is not displayed, and a hidden layer must survive.
            "display" => !is_layer,
            "width" | "height" => parent.is_some() || !has_dpi,
            // A drawing in pixel mode is marked so for other programs.
            "shape-rendering" => parent.is_some() || !is_own,
            _ => true,
        });
        self.out += ">";
        let is_in_text = is_in_text || tag == "text";
        for child in node.children() {
            if child.is_element() {
                traits = traits | self.element(child, Some(&style), is_in_text)?;
            } else if let Some(text) = child.text().filter(|_| is_in_text && child.is_text()) {
                write!(self.out, "{}", Escaped(&html::in_case(text, &style))).ok();
            }
        }
        write!(self.out, "</{tag}>{}", if is_replaced { "</g>" } else { "" }).ok();
        if let Some(id) = id.filter(|_| traits != Traits::default()) {
            self.traits.insert(id, traits);
        }
        Ok(traits)
    }

    fn is_left_out(&self, node: Node<'_, '_>) -> bool {
        match node.tag_name().name() {
            _ if node.tag_name().namespace().is_some_and(|namespace| namespace != SVG)
                && node.parent_element().is_some() =>
            {
                true
            }
            "style" | "script" | "metadata" | "title" | "desc" => true,
            "animate" | "animateColor" | "animateMotion" | "animateTransform" | "set" => {
                self.warnings.add(ANIMATION);
                true
            }
            "flowRoot" => {
                if has_words(node) {
                    self.warnings
                        .add(&tr!("flowed text from SVG 1.2, which browsers do not show either, was left out"));
                }
                true
            }
            _ => node.attribute("requiredExtensions").is_some_and(|extension| extension.trim() != XHTML),
        }
    }

    fn warn_of(&self, style: &Style<'_>) {
        let has = |name: &str| style.get(name).is_some_and(|value| value != "none");
        let is_link = |name: &str| style.get(name).is_none_or(|value| value == "none" || value.contains("url("));
        let is_outside = |value: &str| {
            value.split("url(").skip(1).any(|link| !link.trim_start_matches([' ', '"', '\'']).starts_with('#'))
        };
        let is_moved = style.node.has_attribute("transform") || has("transform");
        let is_used_from_outside =
            style.node.has_tag_name("use") && link_of(style.node).is_some_and(|link| !link.trim().starts_with('#'));
        let cases = [
            (has("animation-name"), ANIMATION),
            (has("text-shadow"), msgid("the text-shadow of a text was left off")),
            (has("backdrop-filter"), msgid("a backdrop-filter was left off")),
            (!is_link("clip-path"), msgid("a clip-path that is a shape of CSS was left off")),
            (!is_link("mask"), msgid("a mask that is an image of CSS was left off")),
            (
                is_moved && matches!(style.get("transform-box"), Some("fill-box" | "stroke-box")),
                msgid("a transform about an element's own box was made about the view's"),
            ),
            (
                is_used_from_outside || style.values.iter().any(|(_, value)| is_outside(value)),
                msgid("what is linked from another file was left out"),
            ),
        ];
        for (_, warning) in cases.into_iter().filter(|(applies, _)| *applies) {
            self.warnings.add(warning);
        }
    }

    /// Keeps `hint`, and returns the id by which it is found.
    fn register(&mut self, node: Node<'_, '_>, mut hint: Hint) -> Option<String> {
        let given = node.attribute("id");
        let own = given.filter(|&id| !id.starts_with(MADE_UP) && self.ids.insert(id.into()));
        if own.is_none() {
            hint.label = hint.label.or(given.map(String::from));
        }
        let target = link_of(node).and_then(|link| link.trim().strip_prefix('#'));
        let target = target.filter(|_| node.has_tag_name("use") && self.uses.is_some());
        if own.is_none() && hint.is_empty() && target.is_none() {
            return None;
        }
        let id = own.map_or_else(|| format!("{MADE_UP}{}", node.id().get()), String::from);
        if let (Some(uses), Some(target)) = (&mut self.uses, target) {
            uses.push((id.clone(), target.into()));
        }
        if !hint.is_empty() {
            self.hints.by_id.insert(id.clone(), hint);
        }
        Some(id)
    }

    fn open(&mut self, tag: &str, id: Option<&str>) {
        write!(self.out, "<{tag}").ok();
        if let Some(id) = id {
            self.attribute("id", id);
        }
    }

    fn attribute(&mut self, name: &str, value: &str) {
        write!(self.out, r#" {name}="{}""#, Escaped(value)).ok();
    }

    fn root_attributes(&mut self, style: &Style<'_>) {
        self.attribute("xmlns", SVG);
        self.hints.background = style.get("background-color").and_then(css::color_of);
        if let Some(dpi) = self.hints.dpi {
            // Its size was written for paper.
            let size = self.size * (dpi / Page::SCREEN_DPI);
            write!(self.out, r#" width="{:.3}" height="{:.3}""#, size.width, size.height).ok();
        }
    }

    /// Writes those of an element's attributes and properties that `is_wanted` takes, but for its id.
    fn attributes(&mut self, style: &Style<'_>, is_wanted: impl Fn(&str) -> bool) {
        let (node, tag) = (style.node, style.node.tag_name().name());
        let is_set = |name: &str| match css::named(name).map(|property| property.role) {
            Some(Role::Presentation | Role::Other) => true,
            Some(Role::Geometry) => takes(tag, name) && style.get(name).is_some(),
            _ => false,
        };
        for attribute in node.attributes().filter(|own| own.namespace().is_none() && is_wanted(own.name())) {
            match attribute.name() {
                // Browsers no longer heed `requiredFeatures`.
                "id" | "class" | "style" | "href" | "requiredFeatures" | "requiredExtensions" => {}
                // The work grows with it, and further octaves add nothing to 8 bits.
                "numOctaves" if attribute.value().trim().parse().is_ok_and(|count: f64| count > 10.0) => {
                    self.attribute("numOctaves", "10")
                }
                name if !is_set(name) => self.attribute(name, attribute.value()),
                _ => {}
            }
        }
        if let Some(link) = link_of(node) {
            self.attribute("href", link);
        }
        let keeps_spaces =
            style.inherited("white-space").filter(|_| tag == "text" || style.get("white-space").is_some());
        let keeps_spaces = keeps_spaces.is_some_and(|kind| matches!(kind, "pre" | "pre-wrap" | "break-spaces"));
        if let Some(spaces) = keeps_spaces.then_some("preserve").or(node.attribute((XML, "space"))) {
            self.attribute("xml:space", spaces);
        }
        let mut inline = String::new();
        for (property, value) in style.values.iter().filter(|(property, _)| is_wanted(property.name)) {
            match property.role {
                Role::Presentation if property.name == "font-family" => {
                    let families = self.fonts.as_mut().map_or_else(|| value.clone(), |fonts| fonts.with_choice(value));
                    self.attribute(property.name, &families);
                }
                Role::Presentation => self.attribute(property.name, value),
                Role::Geometry if takes(tag, property.name) => self.attribute(property.name, value),
                Role::StyleOnly => inline += &format!("{}:{value};", property.name),
                _ => {}
            }
        }
        if !inline.is_empty() {
            self.attribute("style", &inline);
        }
    }
}
