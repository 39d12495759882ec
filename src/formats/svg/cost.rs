//! Measures what an SVG would grow into, before anything expands it.
//!
//! Entities, `use`, markers and clip paths let a few lines stand for billions of shapes.

use crate::formats::check_memory;
use crate::translation::tr;
use crate::{Error, Result};
use std::collections::HashMap;
use usvg::roxmltree::{Document, Node, NodeId};

/// usvg's own limit.
const MOST_ELEMENTS: f64 = 1e6;
const DEEPEST: usize = 1024;
/// References may always grow a file to this many bytes, or to four times its size.
const FREE_BYTES: f64 = 48e6;
/// The memory that an element takes on its way through the parsers, and that each byte does.
const BYTES_PER_ELEMENT: f64 = 1_100.0;
const BYTES_PER_BYTE: f64 = 6.0;

pub(super) fn budget(text: &str) -> f64 {
    FREE_BYTES.max(4.0 * text.len() as f64)
}

pub(super) fn too_large() -> Error {
    Error::limit(tr!("its references expand past the limit of 48 MB or four times the file's size"))
}

fn too_many() -> Error {
    Error::limit(tr!("it is past the limit of 1,000,000 SVG elements, counting each use of one"))
}

fn too_deep() -> Error {
    Error::limit(tr!("its elements are nested past the limit of 1,024"))
}

/// Checks what the XML parser itself would spend.
pub(super) fn check_text(text: &str) -> Result<()> {
    let (mut depth, mut elements) = (0_usize, 0.0);
    let mut rest = text;
    while let Some((_, tag)) = rest.split_once('<') {
        let end = [("!--", "-->"), ("![CDATA[", "]]>")].into_iter().find(|(start, _)| tag.starts_with(start));
        rest = end.map_or(tag, |(_, end)| tag.split_once(end).map_or("", |(_, after)| after));
        elements += if tag.starts_with('/') { 0.0 } else { 1.0 };
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['!', '?']) && !is_self_closing(tag) {
            depth += 1;
        }
        if depth > DEEPEST {
            return Err(too_deep());
        } else if elements > 2.0 * MOST_ELEMENTS {
            return Err(too_many());
        }
    }
    let values = text.split("<!ENTITY").skip(1).filter_map(|entity| {
        let start = entity.find(['"', '\''])?;
        entity[start + 1..].split(&entity[start..=start]).next()
    });
    // The parser allows an entity 255 references to others.
    let longest = values.clone().map(str::len).max().unwrap_or(0) as f64
        * if values.clone().any(|value| value.contains('&')) { 256.0 } else { 1.0 };
    let expanded = if longest > 0.0 { longest * text.matches('&').count() as f64 } else { 0.0 };
    if expanded > FREE_BYTES / 8.0 {
        return Err(too_large());
    }
    check_memory((elements * 200.0 + expanded * 20.0) as u64 + 40 * text.matches('=').count() as u64)
}

fn is_self_closing(tag: &str) -> bool {
    let mut quote = None;
    for (at, byte) in tag.bytes().enumerate() {
        match (quote, byte) {
            (_, b'<') => break,
            (None, b'>') => return tag[..at].ends_with('/'),
            (None, b'"' | b'\'') => quote = Some(byte),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
    }
    false
}

#[derive(Clone, Copy, Default)]
struct Cost {
    elements: f64,
    bytes: f64,
    /// At most this many vertices, each of which may carry a marker.
    vertices: f64,
}

impl Cost {
    fn add(&mut self, other: Self, times: f64) {
        self.elements += other.elements * times;
        self.bytes += other.bytes * times;
        self.vertices += other.vertices * times;
    }
}

/// Checks what following every reference of a simplified file would spend, against its `budget` of bytes.
pub(super) fn check_references(xml: &Document<'_>, budget: f64) -> Result<()> {
    let mut meter = Meter { by_id: HashMap::new(), known: HashMap::new() };
    for node in xml.descendants() {
        if let Some(id) = node.attribute("id") {
            meter.by_id.entry(id).or_default().push(node);
        }
    }
    let cost = meter.cost(xml.root_element(), 0)?;
    if cost.elements > MOST_ELEMENTS + 100.0 {
        return Err(too_many());
    } else if cost.bytes > budget {
        return Err(too_large());
    }
    check_memory((cost.elements * BYTES_PER_ELEMENT + cost.bytes * BYTES_PER_BYTE) as u64)
}

/// The ids in each `url(#id)` of `value`.
fn targets(value: &str) -> impl Iterator<Item = &str> {
    value.split("url(").skip(1).filter_map(|rest| {
        rest.trim_start_matches([' ', '"', '\'']).strip_prefix('#')?.split([')', '"', '\'', ' ']).next()
    })
}

struct Meter<'a, 'input> {
    by_id: HashMap<&'a str, Vec<Node<'a, 'input>>>,
    known: HashMap<NodeId, Cost>,
}

impl<'a, 'input> Meter<'a, 'input> {
    /// An id that is used twice names its first element to one parser and its last to another.
    fn nodes(&self, id: &str) -> Vec<Node<'a, 'input>> {
        let nodes = self.by_id.get(id).map_or(&[][..], Vec::as_slice);
        nodes.first().into_iter().chain(nodes.iter().skip(1).next_back()).copied().collect()
    }

    fn cost(&mut self, node: Node<'a, 'input>, depth: usize) -> Result<Cost> {
        if let Some(cost) = self.known.get(&node.id()) {
            return Ok(*cost);
        } else if depth > DEEPEST {
            return Err(too_deep());
        }
        if node.has_attribute("id") {
            self.known.insert(node.id(), Cost::default()); // usvg breaks a loop of references.
        }
        let mut cost = Cost { elements: 1.0, ..Cost::default() };
        for child in node.children() {
            match child.text().filter(|_| child.is_text()) {
                // Every character becomes an outline.
                Some(text) => cost.bytes += 100.0 * text.trim().len() as f64,
                _ if child.is_element() => cost.add(self.cost(child, depth + 1)?, 1.0),
                _ => {}
            }
        }
        for attribute in node.attributes() {
            let value = attribute.value();
            cost.bytes += value.len() as f64;
            if matches!(attribute.name(), "d" | "points" | "x2" | "width" | "r" | "rx") {
                cost.vertices += 2.0 + value.len() as f64 / 4.0;
            }
            for used in value
                .trim()
                .strip_prefix('#')
                .filter(|_| attribute.name() == "href")
                .into_iter()
                .flat_map(|id| self.nodes(id))
                .collect::<Vec<_>>()
            {
                cost.add(self.cost(used, depth + 1)?, 1.0);
            }
        }
        let vertices = cost.vertices;
        let named: Vec<_> =
            node.attributes().flat_map(|attribute| targets(attribute.value())).flat_map(|id| self.nodes(id)).collect();
        for target in named {
            match target.tag_name().name() {
                "marker" => cost.add(self.cost(target, depth + 1)?, vertices),
                "clipPath" | "mask" | "pattern" | "filter" => cost.bytes += self.cost(target, depth + 1)?.bytes,
                _ => {}
            }
        }
        if node.has_attribute("id") {
            self.known.insert(node.id(), cost);
        }
        Ok(cost)
    }
}
