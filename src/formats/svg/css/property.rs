//! The properties that bear on a drawing, and which values each takes.
//!
//! A browser passes over a value that it cannot read, so that a weaker one counts. usvg would paint black.

use super::syntax::{Kind, words};
use super::value;
use crate::formats::svg::BLEND_MODES;
use std::str::FromStr;

/// What a property is for.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::formats::svg) enum Role {
    /// It may be written as an attribute too.
    Presentation,
    /// It counts only in CSS, and usvg reads it only from `style`.
    StyleOnly,
    /// Some elements have an attribute of its name, with other rules.
    Geometry,
    /// usvg does not read it.
    Other,
}

#[derive(Clone, Copy)]
enum Values {
    Paint,
    Color,
    Opacity,
    /// Or one of these keywords.
    Length(&'static str),
    Dashes,
    Keywords(&'static str),
    BlendMode,
    Transform,
    Path,
    Any,
}

pub(in crate::formats::svg) struct Property {
    pub name: &'static str,
    pub role: Role,
    values: Values,
    /// What `initial` stands for, where that is not the same as no value.
    initial: Option<&'static str>,
}

const fn property(name: &'static str, role: Role, values: Values, initial: Option<&'static str>) -> Property {
    Property { name, role, values, initial }
}

const FONT_SIZES: &str = "xx-small x-small small medium large x-large xx-large smaller larger";

#[rustfmt::skip]
static PROPERTIES: &[Property] = {
    use Role::{Geometry, Other, Presentation, StyleOnly};
    use Values::{Any, BlendMode, Color, Dashes, Keywords, Length, Opacity, Paint, Path, Transform};
    // In the order of their names.
    &[
        property("align-items", Other, Any, None),
        property("alignment-baseline", Presentation, Any, None),
        property("animation-name", Other, Any, None),
        property("backdrop-filter", Other, Any, None),
        property("background-color", Other, Color, None),
        property("baseline-shift", Presentation, Any, None),
        property("clip-path", Presentation, Any, None),
        property("clip-rule", Presentation, Keywords("nonzero evenodd"), Some("nonzero")),
        property("color", Presentation, Color, Some("black")),
        property("color-interpolation", Presentation, Keywords("auto sRGB linearRGB"), Some("sRGB")),
        property("color-interpolation-filters", Presentation, Keywords("auto sRGB linearRGB"), Some("linearRGB")),
        property("cx", Geometry, Length(""), None),
        property("cy", Geometry, Length(""), None),
        property("d", Geometry, Path, None),
        property("direction", Presentation, Keywords("ltr rtl"), Some("ltr")),
        property("display", Presentation, Any, None),
        property("dominant-baseline", Presentation, Any, Some("auto")),
        property("fill", Presentation, Paint, Some("black")),
        property("fill-opacity", Presentation, Opacity, Some("1")),
        property("fill-rule", Presentation, Keywords("nonzero evenodd"), Some("nonzero")),
        property("filter", Presentation, Any, None),
        property("flood-color", Presentation, Color, None),
        property("flood-opacity", Presentation, Opacity, None),
        property("font-family", Presentation, Any, Some("serif")),
        property("font-feature-settings", StyleOnly, Any, None),
        property("font-kerning", StyleOnly, Any, Some("auto")),
        property("font-optical-sizing", StyleOnly, Any, None),
        property("font-size", Presentation, Length(FONT_SIZES), Some("16")),
        property("font-size-adjust", Presentation, Any, None),
        property("font-stretch", Presentation, Any, Some("normal")),
        property("font-style", Presentation, Any, Some("normal")),
        property("font-variant", Presentation, Any, Some("normal")),
        property("font-variation-settings", StyleOnly, Any, None),
        property("font-weight", Presentation, Length("normal bold bolder lighter"), Some("normal")),
        property("height", Geometry, Length(""), None),
        property("image-rendering", StyleOnly, Keywords("auto optimizeQuality optimizeSpeed smooth high-quality crisp-edges pixelated"), Some("auto")),
        property("isolation", StyleOnly, Keywords("auto isolate"), None),
        property("justify-content", Other, Any, None),
        property("letter-spacing", Presentation, Length("normal"), Some("normal")),
        property("lighting-color", Presentation, Color, None),
        property("line-height", Other, Length("normal"), Some("normal")),
        property("margin-bottom", Other, Length("auto"), None),
        property("margin-left", Other, Length("auto"), None),
        property("margin-right", Other, Length("auto"), None),
        property("margin-top", Other, Length("auto"), None),
        property("marker-end", Presentation, Any, Some("none")),
        property("marker-mid", Presentation, Any, Some("none")),
        property("marker-start", Presentation, Any, Some("none")),
        property("mask", Presentation, Any, None),
        property("mask-type", Presentation, Keywords("luminance alpha"), None),
        property("max-width", Other, Length("none"), None),
        property("mix-blend-mode", StyleOnly, BlendMode, None),
        property("opacity", Presentation, Opacity, None),
        property("overflow", Presentation, Any, Some("visible")),
        property("padding-bottom", Other, Length(""), None),
        property("padding-left", Other, Length(""), None),
        property("padding-right", Other, Length(""), None),
        property("padding-top", Other, Length(""), None),
        property("paint-order", Presentation, Any, Some("normal")),
        property("r", Geometry, Length(""), None),
        property("rx", Geometry, Length(""), None),
        property("ry", Geometry, Length(""), None),
        property("shape-rendering", Presentation, Keywords("auto optimizeSpeed crispEdges geometricPrecision"), Some("auto")),
        property("stop-color", Presentation, Color, None),
        property("stop-opacity", Presentation, Opacity, None),
        property("stroke", Presentation, Paint, Some("none")),
        property("stroke-dasharray", Presentation, Dashes, Some("none")),
        property("stroke-dashoffset", Presentation, Length(""), Some("0")),
        property("stroke-linecap", Presentation, Keywords("butt round square"), Some("butt")),
        property("stroke-linejoin", Presentation, Keywords("miter round bevel"), Some("miter")),
        property("stroke-miterlimit", Presentation, Length(""), Some("4")),
        property("stroke-opacity", Presentation, Opacity, Some("1")),
        property("stroke-width", Presentation, Length(""), Some("1")),
        property("text-align", Other, Any, Some("start")),
        property("text-anchor", Presentation, Keywords("start middle end"), Some("start")),
        property("text-decoration", Presentation, Any, None),
        property("text-orientation", StyleOnly, Any, None),
        property("text-rendering", Presentation, Keywords("auto optimizeSpeed optimizeLegibility geometricPrecision"), Some("auto")),
        property("text-shadow", Other, Any, Some("none")),
        property("text-transform", Other, Any, Some("none")),
        property("transform", Geometry, Transform, None),
        property("transform-box", StyleOnly, Any, None),
        property("transform-origin", Presentation, Any, None),
        property("unicode-bidi", Presentation, Any, None),
        property("vector-effect", Presentation, Any, None),
        property("visibility", Presentation, Keywords("visible hidden collapse"), Some("visible")),
        property("white-space", Other, Any, Some("normal")),
        property("width", Geometry, Length(""), None),
        property("word-spacing", Presentation, Length("normal"), Some("normal")),
        property("writing-mode", Presentation, Any, Some("horizontal-tb")),
        property("x", Geometry, Length(""), None),
        property("y", Geometry, Length(""), None),
    ]
};

pub(in crate::formats::svg) fn named(name: &str) -> Option<&'static Property> {
    PROPERTIES.binary_search_by_key(&name, |property| property.name).ok().map(|index| &PROPERTIES[index])
}

/// `None` for a value takes away any weaker one.
pub(super) type Setting = (&'static Property, Option<String>);

impl Property {
    /// `value` as usvg reads it.
    fn read(&'static self, value: &str) -> Option<Setting> {
        let keyword = |all: &'static str| all.split(' ').find(|own| own.eq_ignore_ascii_case(value));
        let is = |valid: bool| valid.then(|| value.to_owned());
        let color = || special_color(value).map(String::from).or_else(|| is(svgtypes::Color::from_str(value).is_ok()));
        let is_length = || svgtypes::Length::from_str(value).is_ok();
        let read = match (keyword("inherit initial unset revert revert-layer"), self.values) {
            _ if value.is_empty() => None,
            (Some("inherit"), _) if matches!(self.role, Role::Presentation | Role::StyleOnly) => is(true),
            (Some("initial"), _) => return Some((self, self.initial.map(Into::into))),
            (Some(_), _) => return Some((self, None)),
            (_, Values::Paint) => {
                keyword("none").map(Into::into).or_else(color).or_else(|| is(svgtypes::Paint::from_str(value).is_ok()))
            }
            (_, Values::Color) => color(),
            (_, Values::Opacity) => is(value.trim_end_matches('%').parse::<f64>().is_ok()),
            (_, Values::Length(others)) => keyword(others).map(Into::into).or_else(|| is(is_length())),
            (_, Values::Dashes) => {
                is(value == "none" || svgtypes::LengthListParser::from(value).all(|one| one.is_ok()))
            }
            (_, Values::Keywords(all)) => keyword(all).map(Into::into),
            (_, Values::BlendMode) => is(BLEND_MODES.iter().any(|(_, name)| *name == value)),
            (_, Values::Transform) => value::transform(value),
            (_, Values::Path) => {
                value.strip_prefix("path(").map(|data| data.trim_matches([')', '"', '\'', ' ']).into())
            }
            (_, Values::Any) => is(true),
        };
        Some((self, Some(read?)))
    }
}

fn special_color(value: &str) -> Option<&'static str> {
    let all = [("currentcolor", "currentColor"), ("canvas", "white"), ("canvastext", "black"), ("windowtext", "black")];
    all.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(value)).map(|(_, color)| color)
}

/// Whether a declaration of this name sets anything here.
pub(super) fn is_known(name: &str) -> bool {
    named(name).is_some()
        || matches!(
            name,
            "font" | "marker" | "margin" | "padding" | "background" | "animation" | "text-decoration-line"
        )
}

/// What a declaration sets. That is nothing if its value cannot be read.
pub(super) fn longhands(name: &str, value: &str) -> Vec<Setting> {
    let each = |pairs: &[(&str, &str)]| pairs.iter().filter_map(|&(name, value)| named(name)?.read(value)).collect();
    match name {
        "marker" => each(&["marker-start", "marker-mid", "marker-end"].map(|name| (name, value))),
        "animation" => each(&[("animation-name", value)]),
        "text-decoration-line" => each(&[("text-decoration", value)]),
        "background" => words(value).filter_map(|word| named("background-color")?.read(word.text)).collect(),
        "margin" | "padding" => {
            let sides = match words(value).map(|word| word.text).collect::<Vec<_>>()[..] {
                [all] => [all; 4],
                [upright, level] => [upright, level, upright, level],
                [top, level, bottom] => [top, level, bottom, level],
                [top, right, bottom, left] => [top, right, bottom, left],
                _ => return Vec::new(),
            };
            let sides = ["top", "right", "bottom", "left"].into_iter().zip(sides);
            sides.filter_map(|(side, value)| named(&format!("{name}-{side}"))?.read(value)).collect()
        }
        "font" => {
            let Ok(font) = svgtypes::FontShorthand::from_str(value) else { return Vec::new() };
            let mut after_slash = words(value).skip_while(|word| word.text != "/").skip(1);
            let line_height = after_slash.next().filter(|word| matches!(word.kind, Kind::Number { .. }));
            each(&[
                ("font-style", font.font_style.unwrap_or("normal")),
                ("font-variant", font.font_variant.unwrap_or("normal")),
                ("font-weight", font.font_weight.unwrap_or("normal")),
                ("font-stretch", font.font_stretch.unwrap_or("normal")),
                ("font-size", font.font_size),
                ("font-family", font.font_family),
                ("line-height", line_height.map_or("normal", |word| word.text)),
            ])
        }
        _ => each(&[(name, value)]),
    }
}

#[cfg(test)]
#[test]
fn each_property_can_be_found() {
    assert!(PROPERTIES.iter().all(|property| named(property.name).is_some_and(|found| found.name == property.name)));
}
