//! Numbers, colours, paths and text as SVG writes them. Each attribute comes with a space before it.

use crate::Color;
use crate::geometry::path_sink::points_of;
use kurbo::{Affine, BezPath, PathEl, Point, Rect};
use std::fmt::{self, Display, Write as _};

pub(in crate::formats::svg) fn color(name: &str, color: Color) -> String {
    format!(r#" {name}="{}"{}"#, Color { a: 255, ..color }, opacity(&format!("{name}-opacity"), color.to_unit()[3]))
}

pub(in crate::formats::svg) fn place_and_size(rect: Rect) -> String {
    numbers(&[("x", rect.x0), ("y", rect.y0), ("width", rect.width()), ("height", rect.height())])
}

pub(super) fn opacity(name: &str, value: f32) -> String {
    if value < 0.9999 { numbers(&[(name, value.into())]) } else { String::new() }
}

pub(super) fn numbers(attributes: &[(&str, f64)]) -> String {
    attributes.iter().map(|&(name, value)| format!(r#" {name}="{}""#, Number(value))).collect()
}

pub(super) fn matrix(name: &str, transform: Affine) -> String {
    let [a, b, c, d, x, y] = transform.as_coeffs();
    if transform == Affine::IDENTITY {
        String::new()
    } else {
        format!(r#" {name}="matrix({a} {b} {c} {d} {} {})""#, Number(x), Number(y))
    }
}

pub(super) fn data(path: &BezPath) -> String {
    let mut out = String::new();
    for element in path {
        out.push(match element {
            PathEl::MoveTo(_) => 'M',
            PathEl::LineTo(_) => 'L',
            PathEl::QuadTo(..) => 'Q',
            PathEl::CurveTo(..) => 'C',
            PathEl::ClosePath => 'Z',
        });
        out.extend(points_of(element).map(|point| format!("{} ", Pair(point))));
    }
    out
}

/// A length, to a hundred-thousandth of a unit.
#[derive(Clone, Copy)]
pub(super) struct Number(pub f64);

impl Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        ((self.0 * 1e5).round() / 1e5 + 0.0).fmt(out)
    }
}

pub(super) struct Pair(pub Point);

impl Display for Pair {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{},{}", Number(self.0.x), Number(self.0.y))
    }
}

/// Users' text, which must stay text.
pub(in crate::formats::svg) struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Looking is far quicker than escaping, and paths and pictures are long.
        if self.0.bytes().all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'<' | b'>' | b'&' | b'"')) {
            return out.write_str(self.0);
        }
        self.0.chars().try_for_each(|c| match c {
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '&' => out.write_str("&amp;"),
            '"' => out.write_str("&quot;"),
            '\t' | '\n' | '\r' => write!(out, "&#{};", u32::from(c)),
            // XML cannot hold these at all.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => out.write_char(char::REPLACEMENT_CHARACTER),
            _ => out.write_char(c),
        })
    }
}

/// JSON within an attribute that is in single quotes, so that its own can stay.
pub(super) struct Json<'a>(pub &'a str);

impl Display for Json<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '<' => out.write_str("&lt;"),
            '&' => out.write_str("&amp;"),
            '\'' => out.write_str("&apos;"),
            _ => out.write_char(c),
        })
    }
}
