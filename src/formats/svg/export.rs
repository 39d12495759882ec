//! A scene as SVG elements.

use super::{INKSCAPE, text};
use crate::formats::exposed::exposed;
use crate::formats::{Stop, WriteOptions};
use crate::geometry::path_sink::{longest_radius, points_of};
use crate::geometry::{EVERYWHERE, corners, polygon};
use crate::scene::Parent;
use crate::scene::geometry::corner_radius;
use crate::scene::ops::Op;
use crate::scene::stroke::Stroke;
use crate::{Cap, Color, FillRule, Geometry, Join, Keep, Mode, Result, Scene, Shape, ShapeId, Text};
use base64::prelude::{BASE64_STANDARD, Engine};
use kurbo::{Affine, BezPath, PathEl, Point, Rect};
use std::fmt::{self, Display, Write as _};
use std::io::Write;

/// Marks the rectangle that stands for the page's background, so that importing knows it.
pub(super) const BACKGROUND_ID: &str = "easel-background";
const TOLERANCE: f64 = 1e-3;

pub(in crate::formats) fn write(
    scene: &Scene,
    region: Rect,
    options: &WriteOptions,
    out: &mut dyn Write,
) -> Result<()> {
    let page = scene.page();
    let [x, y, width, height] = [region.x0, region.y0, region.width(), region.height()].map(Number);
    let [outer_width, outer_height] = [width, height].map(|side| Number(side.0 * options.scale));
    let crisp = if page.mode == Mode::Pixel { r#" shape-rendering="crispEdges""# } else { "" };
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:inkscape="{INKSCAPE}" xmlns:sodipodi="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd" width="{outer_width}" height="{outer_height}" viewBox="{x} {y} {width} {height}"{crisp}>"#
    )?;
    if page.background.a > 0 {
        let (width, height) = (Number(page.width), Number(page.height));
        writeln!(
            out,
            r#"<rect id="{BACKGROUND_ID}" width="{width}" height="{height}"{}/>"#,
            paint("fill", Some(page.background))
        )?;
    }
    let mut writer = Writer { scene, region, out, stop: &options.stop };
    for layer in scene.layers() {
        let hidden = if layer.visible { "" } else { r#" style="display:none""# };
        let locked = if layer.locked { r#" sodipodi:insensitive="true""# } else { "" };
        let (id, name, opacity) = (layer.id.0, Escaped(&layer.name), opacity("opacity", layer.opacity));
        writeln!(
            writer.out,
            r#"<g id="layer{id}" inkscape:groupmode="layer" inkscape:label="{name}"{opacity}{hidden}{locked}>"#
        )?;
        writer.children(Parent::Layer(layer.id))?;
    }
    Ok(writeln!(out, "</svg>")?)
}

struct Writer<'a> {
    scene: &'a Scene,
    region: Rect,
    out: &'a mut dyn Write,
    stop: &'a Stop,
}

impl Writer<'_> {
    /// Writes what `parent` holds, and closes its element.
    fn children(&mut self, parent: Parent) -> Result<()> {
        for (id, shape) in self.scene.children(parent).filter_map(|id| Some((id, self.scene.shape(id)?))) {
            self.stop.check()?;
            if let Some(shape) = exposed(shape, self.region)? {
                self.shape(id, &shape)?;
            }
        }
        Ok(writeln!(self.out, "</g>")?)
    }

    fn shape(&mut self, id: ShapeId, shape: &Shape) -> Result<()> {
        for (index, mask) in shape.masks().iter().enumerate() {
            let mut region = shape.transform * &mask.region;
            if mask.keep == Keep::Outside {
                let around =
                    self.scene.node(id).map_or(Rect::ZERO, |node| node.bounds.to_rect()).union(region.control_box());
                region.extend(polygon::to_path(&[corners(around.inflate(2.0, 2.0))]));
            }
            writeln!(
                self.out,
                r#"<clipPath id="clip{id}-{index}"><path clip-rule="evenodd" d="{}"/></clipPath>"#,
                data(&region)
            )?;
            writeln!(self.out, r#"<g clip-path="url(#clip{id}-{index})">"#)?;
        }
        let mut common = format!(r#" id="shape{id}"{}"#, opacity("opacity", shape.style.opacity));
        common.extend(shape.name().map(|name| format!(r#" inkscape:label="{}""#, Escaped(name))));
        let title = shape.tooltip().map(|tooltip| format!("<title>{}</title>", Escaped(tooltip))).unwrap_or_default();
        if shape.is_group() {
            writeln!(self.out, "<g{common}>{title}")?;
            self.children(Parent::Group(id))?;
        } else {
            let (tag, attributes, content) = element(shape)?;
            match title + &content {
                content if content.is_empty() => writeln!(self.out, "<{tag}{common}{attributes}/>")?,
                content => writeln!(self.out, "<{tag}{common}{attributes}>{content}</{tag}>")?,
            }
        }
        shape.masks().iter().try_for_each(|_| Ok(writeln!(self.out, "</g>")?))
    }
}

/// The tag, attributes and content of the element for a shape.
fn element(shape: &Shape) -> Result<(&'static str, String, String)> {
    let transform = shape.transform;
    let scale = transform.determinant().abs().sqrt();
    // An element's transform would stretch its stroke too, unless it scales evenly.
    let is_even = scale > 0.0 && longest_radius(transform) <= scale * (1.0 + 1e-9);
    let plain = |tag, attributes: String| Ok((tag, attributes + &style(shape, 1.0), String::new()));
    let outline = |path: &BezPath| format!(r#" d="{}""#, data(path));
    let list = |points: &[Point]| {
        format!(
            r#" points="{}""#,
            points.iter().map(|&point| Pair(transform * point).to_string()).collect::<Vec<_>>().join(" ")
        )
    };

    let fill = shape.inside().and_then(|inside| inside.paint());
    match (&shape.geometry, shape.stroke()) {
        (_, Some(stroke)) if stroke.has_pressure() => Ok((
            "path",
            outline(&polygon::to_path(&shape.ink(EVERYWHERE, 0.01))) + &paint("fill", Some(stroke.paint)),
            String::new(),
        )),
        (_, Some(stroke)) if stroke.pen.has_arrows() => {
            let colour = stroke.paint;
            // Shaft and heads overlap, so they are faded together.
            let (shaft, heads) = stroke.arrow(Affine::IDENTITY, 1.0, TOLERANCE);
            let mut opaque = shape.clone();
            (opaque.style.stroke, opaque.style.fill) = (Some(Color { a: 255, ..colour }), None);
            let inside = fill.map(|fill| {
                format!(
                    "<path{}{}/>",
                    outline(&shape.geometry.to_path(transform, TOLERANCE)),
                    paint("fill", Some(fill))
                )
            });
            let (fade, heads) = (
                opacity("opacity", colour.to_unit()[3]),
                outline(&polygon::to_path(&heads)) + &paint("fill", opaque.style.stroke),
            );
            Ok((
                "g",
                String::new(),
                format!(
                    "{}<g{fade}><path{}{}/><path{heads}/></g>",
                    inside.unwrap_or_default(),
                    outline(&shaft),
                    style(&opaque, 1.0)
                ),
            ))
        }
        (Geometry::Image(bitmap), _) => {
            let (width, height, png) = (bitmap.width(), bitmap.height(), BASE64_STANDARD.encode(bitmap.to_png()?));
            Ok((
                "image",
                format!(
                    r#" width="{width}" height="{height}"{} xlink:href="data:image/png;base64,{png}""#,
                    matrix(transform)
                ),
                String::new(),
            ))
        }
        // A text element would stretch its outline, and viewers start its dashes where they like.
        (Geometry::Text(text), Some(_)) if scale > 0.0 && !(is_even && shape.style.dash.lengths().is_empty()) => {
            let mut edge = shape.clone();
            edge.set_placed(Geometry::Path(shape.geometry.to_path(transform, TOLERANCE)));
            edge.style.fill = None;
            let letters = font(text) + &matrix(transform) + &paint("fill", fill);
            Ok(("g", String::new(), format!("<text{letters}>{}</text><path{}/>", spans(text), element(&edge)?.1)))
        }
        (Geometry::Text(text), _) if scale > 0.0 => {
            Ok(("text", font(text) + &matrix(transform) + &style(shape, scale), spans(text)))
        }
        (Geometry::Line { from, to }, _) => {
            let (from, to) = (transform * *from, transform * *to);
            plain("line", numbers(&[("x1", from.x), ("y1", from.y), ("x2", to.x), ("y2", to.y)]))
        }
        (Geometry::Polyline(points), _) => plain("polyline", list(points)),
        (Geometry::Polygon(points), _) => plain("polygon", list(points)),
        (&Geometry::Rect { rect, radius }, stroke) if (is_even || stroke.is_none()) && !rect.is_zero_area() => {
            let (rect, radius) = (rect.abs(), corner_radius(rect, radius));
            let sides =
                [("x", rect.x0), ("y", rect.y0), ("width", rect.width()), ("height", rect.height()), ("rx", radius)];
            // SVG starts a sharp rectangle's dashes where we do, but not a rounded one's.
            if radius > 0.0 && !shape.style.dash.lengths().is_empty() {
                return plain("path", outline(&shape.geometry.to_path(transform, TOLERANCE)));
            }
            Ok((
                "rect",
                numbers(&sides[..4 + usize::from(radius > 0.0)]) + &matrix(transform) + &style(shape, scale),
                String::new(),
            ))
        }
        (&Geometry::Circle { center, radius }, _) if is_even && radius > 0.0 => Ok((
            "circle",
            numbers(&[("cx", center.x), ("cy", center.y), ("r", radius)]) + &matrix(transform) + &style(shape, scale),
            String::new(),
        )),
        (&Geometry::Ellipse { center, radii }, _) if is_even && radii.x * radii.y > 0.0 => {
            let attributes = numbers(&[("cx", center.x), ("cy", center.y), ("rx", radii.x), ("ry", radii.y)]);
            Ok(("ellipse", attributes + &matrix(transform) + &style(shape, scale), String::new()))
        }
        (geometry, _) => match geometry.as_ellipse().map(|frame| kurbo::Ellipse::from_affine(transform * frame)) {
            Some(ellipse) if scale > 0.0 && ellipse.radii().y > 0.0 && shape.style.dash.lengths().is_empty() => {
                let place = Affine::rotate(ellipse.rotation()).then_translate(ellipse.center().to_vec2());
                plain("ellipse", numbers(&[("rx", ellipse.radii().x), ("ry", ellipse.radii().y)]) + &matrix(place))
            }
            _ => plain("path", outline(&geometry.to_path(transform, TOLERANCE))),
        },
    }
}

/// The paint of an element whose own transform enlarges it by `scale`.
fn style(shape: &Shape, scale: f64) -> String {
    let inside = shape.inside();
    let mut out = paint("fill", inside.and_then(|inside| inside.paint()));
    if matches!(inside, Some(Op::Fill(fill)) if fill.rule == FillRule::EvenOdd) {
        out += r#" fill-rule="evenodd""#;
    }
    let Some(Stroke { pen, paint: colour, .. }) = shape.stroke() else { return out };
    out += &(paint("stroke", Some(colour)) + &numbers(&[("stroke-width", pen.width / scale)]));
    out += match pen.cap {
        Cap::Butt => "",
        Cap::Round => r#" stroke-linecap="round""#,
        Cap::Square => r#" stroke-linecap="square""#,
    };
    out += match pen.join {
        Join::Miter => "",
        Join::Round => r#" stroke-linejoin="round""#,
        Join::Bevel => r#" stroke-linejoin="bevel""#,
    };
    let dashes: Vec<String> = pen.dashes.iter().map(|length| Number(length / scale).to_string()).collect();
    if dashes.is_empty() { out } else { out + &format!(r#" stroke-dasharray="{}""#, dashes.join(" ")) }
}

fn font(text: &Text) -> String {
    let font = text.font();
    let family = |name: &str| match name.trim() {
        "Sans" | "sans-serif" => "sans-serif".into(),
        "Serif" | "serif" => "serif".into(),
        "Monospace" | "monospace" => "monospace".into(),
        name => format!("'{}'", name.replace(['\'', '\\'], "")),
    };
    let families = font.family.split(',').map(family).collect::<Vec<String>>().join(",");
    let (bold, italic) = (
        if font.bold { r#" font-weight="bold""# } else { "" },
        if font.italic { r#" font-style="italic""# } else { "" },
    );
    format!(
        r#" xml:space="preserve" font-family="{}" font-size="{}"{bold}{italic}"#,
        Escaped(&families),
        Number(font.size)
    )
}

fn spans(text: &Text) -> String {
    let span = |line: &text::Line<'_>| {
        format!("<tspan{}>{}</tspan>", numbers(&[("x", line.frame.x0), ("y", line.baseline)]), Escaped(line.content))
    };
    text::lines(text).iter().filter(|line| !line.content.is_empty()).map(span).collect()
}

fn paint(name: &str, colour: Option<Color>) -> String {
    let Some(colour) = colour else { return format!(r#" {name}="none""#) };
    format!(r#" {name}="{}"{}"#, Color { a: 255, ..colour }, opacity(&format!("{name}-opacity"), colour.to_unit()[3]))
}

fn opacity(name: &str, value: f32) -> String {
    if value < 0.9999 { numbers(&[(name, value.into())]) } else { String::new() }
}

fn numbers(attributes: &[(&str, f64)]) -> String {
    attributes.iter().map(|&(name, value)| format!(r#" {name}="{}""#, Number(value))).collect()
}

fn matrix(transform: Affine) -> String {
    let [a, b, c, d, x, y] = transform.as_coeffs();
    if transform == Affine::IDENTITY {
        String::new()
    } else {
        format!(r#" transform="matrix({a} {b} {c} {d} {} {})""#, Number(x), Number(y))
    }
}

fn data(path: &BezPath) -> String {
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
struct Number(f64);

impl Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        ((self.0 * 1e5).round() / 1e5 + 0.0).fmt(out)
    }
}

struct Pair(Point);

impl Display for Pair {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{},{}", Number(self.0.x), Number(self.0.y))
    }
}

/// Users' text, which must stay text.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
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
