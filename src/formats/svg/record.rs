//! What Easel adds to its own SVG files, so that a drawing comes back as it went.
//!
//! SVG has no B-spline, arrow or wrapped text. So such an element also has the shape in `easel:shape`, as the
//! native format does. Another program may change the element and keep that attribute, so `easel:check` has a
//! sum of both, and a record that no longer fits it is passed over.

use usvg::roxmltree::Node;

pub(super) const NAMESPACE: &str = "urn:x-easel:svg:1";
/// With a shape's id after it, this is the id of its element.
pub(super) const ID_PREFIX: &str = "shape";

/// It does not depend on the order of attributes, or on those that a program adds for its own use.
pub(super) fn checksum(element: Node<'_, '_>, record: &str) -> String {
    let mut sum = flate2::Crc::new();
    sum.update(record.as_bytes());
    let is_title = |node: &Node<'_, '_>| node.has_tag_name("title") || node.has_tag_name("desc");
    for node in element.descendants().filter(|node| !is_title(node)) {
        if let Some(text) = node.text().filter(|_| node.is_text() && !node.parent().is_some_and(|own| is_title(&own))) {
            sum.update(text.trim().as_bytes());
        }
        sum.update(node.tag_name().name().as_bytes());
        let plain = node.attributes().filter(|own| own.namespace().is_none() && own.name() != "id");
        let mut attributes: Vec<[&str; 2]> = plain.map(|own| [own.name(), own.value()]).collect();
        attributes.sort_unstable();
        for text in attributes.as_flattened() {
            sum.update(text.as_bytes());
        }
    }
    format!("{:08x}", sum.sum())
}
