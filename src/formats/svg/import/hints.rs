//! What the file says of its elements and usvg does not pass on.
//!
//! An element of usvg's tree is known only by its id, so one that has a hint and no id is given one.

use std::collections::HashSet;
use usvg::roxmltree::{Document, Node};

/// Starts the ids that are not the file's own.
const MADE_UP: &str = "easel-unnamed-";

#[derive(Default)]
pub(in crate::formats::svg) struct Hints {
    non_scaling: HashSet<String>,
    right_to_left: HashSet<String>,
}

impl Hints {
    pub fn all(xml: &Document<'_>) -> Self {
        let ids = |has_hint: fn(Node<'_, '_>) -> bool| {
            xml.descendants()
                .filter(|&node| has_hint(node))
                .filter_map(|node| node.attribute("id"))
                .map(String::from)
                .collect()
        };
        Self { non_scaling: ids(is_non_scaling), right_to_left: ids(is_right_to_left) }
    }

    /// The file with an id on each element that needs one, or `None` if none does.
    pub fn with_ids(xml: &Document<'_>) -> Option<String> {
        let text = xml.input_text();
        let (mut out, mut copied) = (String::new(), xml.root_element().range().start);
        out += &text[..copied];
        for node in xml
            .descendants()
            .filter(|&node| !node.has_attribute("id") && (is_non_scaling(node) || is_right_to_left(node)))
        {
            let start = node.range().start;
            // An element from an entity lies before the root, and is left as it is.
            if start >= copied {
                let after_tag = start + text[start..].find(|c: char| c.is_whitespace() || c == '>' || c == '/')?;
                out += &format!(r#"{} id="{MADE_UP}{start}""#, &text[copied..after_tag]);
                copied = after_tag;
            }
        }
        (copied > xml.root_element().range().start).then(|| out + &text[copied..])
    }

    pub fn has_non_scaling_stroke(&self, id: &str) -> bool {
        self.non_scaling.contains(id)
    }

    pub fn is_right_to_left(&self, id: &str) -> bool {
        self.right_to_left.contains(id)
    }
}

/// The name for the shape of the element with this id.
pub(super) fn name(id: &str) -> Option<&str> {
    Some(id).filter(|id| !id.is_empty() && !id.starts_with(MADE_UP))
}

fn is_non_scaling(node: Node<'_, '_>) -> bool {
    property(node, "vector-effect") == Some("non-scaling-stroke")
}

fn is_right_to_left(node: Node<'_, '_>) -> bool {
    node.has_tag_name("text") && node.ancestors().find_map(|around| property(around, "direction")) == Some("rtl")
}

/// From the element's `style`, or else its attribute.
fn property<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let mut declarations =
        node.attribute("style").unwrap_or_default().rsplit(';').filter_map(|one| one.split_once(':'));
    declarations.find(|(key, _)| key.trim() == name).map(|(_, value)| value).or(node.attribute(name)).map(str::trim)
}
