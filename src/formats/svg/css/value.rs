//! Works out the functions in a value, so that only what SVG 1.1 knows is left.

use super::Style;
use super::syntax::{Kind, list, pieces, words};
use color::{ColorSpaceTag, DynamicColor, HueDirection, Srgb};
use std::borrow::Cow;

/// The font size of a page that sets none.
pub(in crate::formats::svg) const ROOT_FONT_SIZE: f64 = 16.0;

/// Variables may refer to each other in a circle, or each to the one before twice.
pub(super) struct Allowance {
    depth: usize,
    pub bytes: usize,
}

impl Default for Allowance {
    fn default() -> Self {
        Self { depth: 24, bytes: 1 << 16 }
    }
}

/// `None` if it has no value, as with a variable that `style` lacks.
pub(super) fn compute<'v>(value: &'v str, style: Option<&Style<'_>>, left: &mut Allowance) -> Option<Cow<'v, str>> {
    if !(value.contains(['(', '/']) || value.contains("rem")) {
        return Some(value.into());
    }
    left.depth = left.depth.checked_sub(1)?;
    let mut out = String::new();
    let result = pieces(value).try_for_each(|piece| {
        match piece.kind {
            Kind::Space => out.push(' '),
            Kind::Number { value, unit: "rem" } => out += &format!("{}px", value * ROOT_FONT_SIZE),
            Kind::Function { name, arguments } => match name.to_ascii_lowercase().as_str() {
                "var" => out += &variable(arguments, style, left)?,
                "url" => out += piece.text,
                name => out += &function(name, &compute(arguments, style, left)?),
            },
            _ => out += piece.text,
        }
        Some(())
    });
    left.depth += 1;
    result.map(|()| out.trim().to_owned().into())
}

fn variable(arguments: &str, style: Option<&Style<'_>>, left: &mut Allowance) -> Option<String> {
    let (name, fallback) =
        arguments.split_once(',').map_or((arguments, None), |(name, rest)| (name, Some(rest.trim())));
    let mut defined = || {
        let (owner, value) = style?.lineage().find_map(|owner| Some((owner, *owner.variables.get(name.trim())?)))?;
        left.bytes = left.bytes.checked_sub(value.len() + 16)?;
        compute(value, Some(owner), left)
    };
    Some(defined().or_else(|| compute(fallback?, style, left))?.into_owned())
}

/// One that cannot be worked out is left as it is.
fn function(name: &str, arguments: &str) -> String {
    let written = format!("{name}({arguments})");
    let result = match name {
        "light-dark" => Some(list(arguments)[0].to_owned()),
        // usvg reads the old notation, with commas, as browsers do.
        "rgb" | "rgba" | "hsl" | "hsla" if arguments.contains(',') => color_of(&written).map(|color| color.to_string()),
        "rgb" | "rgba" | "hsl" | "hsla" | "hwb" | "lab" | "lch" | "oklab" | "oklch" | "color" => {
            color::parse_color(&written).ok().map(hexadecimal)
        }
        "color-mix" => mix(&list(arguments)).map(hexadecimal),
        "calc" | "" => sum(arguments).map(|quantity| quantity.to_string()),
        "min" | "max" | "clamp" => choose(name, &list(arguments)).map(|quantity| quantity.to_string()),
        _ => None,
    };
    result.unwrap_or(written)
}

/// A colour in any notation that usvg reads.
pub(in crate::formats::svg) fn color_of(value: &str) -> Option<crate::Color> {
    let svgtypes::Color { red, green, blue, alpha } = value.parse().ok()?;
    Some(crate::Color::rgba(red, green, blue, alpha))
}

fn hexadecimal(color: DynamicColor) -> String {
    let color::Rgba8 { r, g, b, a } = color.to_alpha_color::<Srgb>().to_rgba8();
    crate::Color::rgba(r, g, b, a).to_string()
}

fn mix(arguments: &[&str]) -> Option<DynamicColor> {
    let &[method, first, second] = arguments else { return None };
    let mut method = method.split_ascii_whitespace().skip(1);
    let space: ColorSpaceTag = method.next()?.parse().ok()?;
    let direction = match method.next() {
        Some("longer") => HueDirection::Longer,
        Some("increasing") => HueDirection::Increasing,
        Some("decreasing") => HueDirection::Decreasing,
        _ => HueDirection::Shorter,
    };
    let part = |text: &str| {
        let (mut color, mut share) = (None, None);
        for word in words(text) {
            match word.kind {
                Kind::Number { value, unit: "%" } => share = Some(value as f32 / 100.0),
                _ => color = color::parse_color(word.text).ok(),
            }
        }
        Some((color?, share))
    };
    let ((first, first_share), (second, second_share)) = (part(first)?, part(second)?);
    let first_share = first_share.or(second_share.map(|other| 1.0 - other)).unwrap_or(0.5);
    let total = first_share + second_share.unwrap_or(1.0 - first_share);
    let mixed = first.interpolate(second, space, direction).eval(1.0 - first_share / total);
    (total > 0.0).then(|| mixed.multiply_alpha(total.min(1.0)))
}

#[derive(Clone, Copy)]
struct Quantity<'a> {
    value: f64,
    unit: &'a str,
}

impl<'a> Quantity<'a> {
    /// Lengths on paper become pixels, and angles degrees.
    fn new(value: f64, unit: &'a str) -> Self {
        let (factor, unit) = match unit {
            "in" => (96.0, "px"),
            "cm" => (96.0 / 2.54, "px"),
            "mm" => (96.0 / 25.4, "px"),
            "pt" => (96.0 / 72.0, "px"),
            "pc" => (16.0, "px"),
            "rad" => (1.0_f64.to_degrees(), "deg"),
            "turn" => (360.0, "deg"),
            "grad" => (0.9, "deg"),
            other => (1.0, other),
        };
        Self { value: value * factor, unit }
    }

    fn of(text: &'a str) -> Option<Self> {
        let mut words = words(text);
        match (words.next()?.kind, words.next()) {
            (Kind::Number { value, unit }, None) => Some(Self::new(value, unit)),
            _ => None,
        }
    }
}

impl std::fmt::Display for Quantity<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}{}", self.value, self.unit)
    }
}

/// Its brackets have been worked out already. `None` if the terms differ in their units.
fn sum(text: &str) -> Option<Quantity<'_>> {
    let (mut terms, mut words): (Vec<Quantity<'_>>, _) = (Vec::new(), words(text));
    terms.push(Quantity::of(words.next()?.text)?);
    while let Some(operator) = words.next() {
        let (next, last) = (Quantity::of(words.next()?.text)?, terms.last_mut()?);
        match (operator.text, last.unit, next.unit) {
            ("+", ..) => terms.push(next),
            ("-", ..) => terms.push(Quantity { value: -next.value, ..next }),
            ("*", unit, "") | ("*", "", unit) => *last = Quantity { value: last.value * next.value, unit },
            ("/", _, "") => last.value /= next.value,
            _ => return None,
        }
    }
    let total = Quantity { value: terms.iter().map(|term| term.value).sum(), unit: terms[0].unit };
    (total.value.is_finite() && terms.iter().all(|term| term.unit == total.unit)).then_some(total)
}

fn choose<'a>(name: &str, arguments: &[&'a str]) -> Option<Quantity<'a>> {
    let all: Vec<Quantity<'a>> = arguments.iter().map(|argument| sum(argument)).collect::<Option<_>>()?;
    let (unit, values) = (all[0].unit, all.iter().map(|one| one.value));
    let value = match (name, &all[..]) {
        ("min", _) => values.reduce(f64::min)?,
        ("max", _) => values.reduce(f64::max)?,
        (_, [least, wanted, most]) => wanted.value.min(most.value).max(least.value),
        _ => return None,
    };
    all.iter().all(|one| one.unit == unit).then_some(Quantity { value, unit })
}

/// A length that is no percentage, for a font of size `em`.
pub(in crate::formats::svg) fn pixels(text: &str, em: f64) -> Option<f64> {
    let pixels = match Quantity::of(text)? {
        Quantity { value, unit: "px" | "" } => value,
        Quantity { value, unit: "em" } => value * em,
        Quantity { value, unit: "ex" } => value * em / 2.0,
        _ => return None,
    };
    pixels.is_finite().then_some(pixels)
}

/// A transform of CSS as one of SVG, which has no units.
pub(super) fn transform(value: &str) -> Option<String> {
    let one = |word: super::syntax::Piece<'_>| {
        let Kind::Function { name, arguments } = word.kind else { return (word.text == "none").then(String::new) };
        let number = |word: &str| match Quantity::of(word)? {
            Quantity { value, unit: "" | "px" | "deg" } => Some(value),
            Quantity { value, unit: "%" } if name.starts_with("scale") => Some(value / 100.0),
            _ => None,
        };
        let numbers = words(arguments).filter(|word| !matches!(word.kind, Kind::Comma)).map(|word| number(word.text));
        let tangent = |degrees: f64| degrees.to_radians().tan();
        Some(match (name.to_ascii_lowercase().as_str(), &numbers.collect::<Option<Vec<f64>>>()?[..]) {
            ("matrix", [a, b, c, d, x, y]) => format!("matrix({a} {b} {c} {d} {x} {y})"),
            ("translate" | "translatex", [x]) => format!("translate({x})"),
            ("translate", [x, y]) | ("translate3d", [x, y, _]) => format!("translate({x} {y})"),
            ("translatey", [y]) => format!("translate(0 {y})"),
            ("translatez", [_]) => String::new(),
            ("scale", [both]) => format!("scale({both})"),
            ("scale", [x, y]) | ("scale3d", [x, y, _]) => format!("scale({x} {y})"),
            ("scalex", [x]) => format!("scale({x} 1)"),
            ("scaley", [y]) => format!("scale(1 {y})"),
            ("rotate" | "rotatez", [angle]) => format!("rotate({angle})"),
            ("skew" | "skewx", [x]) => format!("skewX({x})"),
            ("skewy", [y]) => format!("skewY({y})"),
            ("skew", &[x, y]) => format!("matrix(1 {} {} 1 0 0)", tangent(y), tangent(x)),
            _ => return None,
        })
    };
    Some(words(value).map(one).collect::<Option<Vec<String>>>()?.join(" "))
}
