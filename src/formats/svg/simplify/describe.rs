//! Finds the hints for one element.

use super::{Simplifier, XLINK};
use crate::formats::native::{self, Facts};
use crate::formats::svg::css::Style;
use crate::formats::svg::hints::{Hint, Kind, Layer, Original, Traits};
use crate::formats::svg::{INKSCAPE, record};
use crate::translation::msgid;
use kurbo::Affine;
use usvg::roxmltree::Node;

const AFFINITY: &str = "http://www.serif.com/";

impl Simplifier<'_> {
    pub(super) fn describe(&self, style: &Style<'_>) -> Hint {
        let (node, is_own) = (style.node, self.hints.is_own);
        // An id cannot hold every name, so each program has a place of its own for them.
        let label =
            node.attribute((INKSCAPE, "label")).or(node.attribute("data-name")).or(node.attribute((AFFINITY, "id")));
        let title = node.children().find(|child| child.has_tag_name("title")).map(|title| {
            let text: String = title.descendants().filter(Node::is_text).filter_map(|part| part.text()).collect();
            if is_own { text } else { text.trim().into() }
        });
        let is_at_top = node.parent_element().is_some_and(|parent| parent.parent_element().is_none());
        let layer = (is_at_top && node.attribute((INKSCAPE, "groupmode")) == Some("layer")).then(|| Layer {
            visible: style.get("display") != Some("none"),
            locked: node.attributes().any(|attribute| attribute.name() == "insensitive"),
        });
        let kind = match node.tag_name().name() {
            "path" => Some(Kind::Path),
            "polygon" => Some(Kind::Polygon),
            "polyline" => Some(Kind::Polyline),
            "ellipse" => Some(Kind::Ellipse),
            _ => None,
        };
        Hint {
            label: label.map(String::from),
            title: title.or(node.attribute((XLINK, "title")).map(String::from)).filter(|title| !title.is_empty()),
            traits: Traits {
                has_non_scaling_stroke: style.get("vector-effect") == Some("non-scaling-stroke"),
                is_right_to_left: node.has_tag_name("text") && style.inherited("direction") == Some("rtl"),
            },
            layer,
            is_picture: node.has_tag_name("image"),
            kind: kind.filter(|_| is_own),
            original: self.original(node).map(Box::new),
            facts: node
                .attribute((record::NAMESPACE, "facts"))
                .and_then(|facts| self.or_warn(Facts::read(facts)))
                .map(Box::new),
        }
    }

    fn original(&self, node: Node<'_, '_>) -> Option<Original> {
        let text = node.attribute((record::NAMESPACE, "shape"))?;
        if node.attribute((record::NAMESPACE, "check")) != Some(&record::checksum(node, text)) {
            return None;
        }
        let place = node.attribute("transform").and_then(|text| text.parse().ok());
        let place =
            place.map_or(Affine::IDENTITY, |svgtypes::Transform { a, b, c, d, e, f }| Affine::new([a, b, c, d, e, f]));
        Some(Original { shape: self.or_warn(native::read_outline(text))?, place })
    }

    fn or_warn<T>(&self, read: crate::Result<T>) -> Option<T> {
        let warning = msgid("what Easel noted of a shape is damaged or from a newer version, and was passed over");
        read.inspect_err(|_| self.warnings.add(warning)).ok()
    }
}
