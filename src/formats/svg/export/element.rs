//! The element that stands for a shape's operations.

use super::xml::{Pair, data, matrix, numbers, opacity};
use super::{Writer, text};
use crate::formats::bitmap::{Photo, Profiles};
use crate::formats::svg::record;
use crate::geometry::path_sink::even_scale;
use crate::geometry::polygon;
use crate::geometry::stroke::MITER_LIMIT;
use crate::paint::Sampling;
use crate::scene::geometry::corner_radius;
use crate::scene::ops::Op;
use crate::scene::paint::PaintRef;
use crate::scene::stroke::{Pen, Stroke};
use crate::{Bitmap, Cap, Color, Error, FillRule, Geometry, Join, Result, Shape, Style};
use base64::prelude::{BASE64_STANDARD, Engine};
use kurbo::{Affine, BezPath, Point};
use std::fmt::{self, Display};

const TOLERANCE: f64 = 1e-3;

pub(in crate::formats::svg) struct Element {
    pub tag: &'static str,
    pub attributes: String,
    /// Its `transform` attribute.
    pub place: Affine,
    pub content: String,
}

impl Element {
    pub fn new(tag: &'static str, attributes: String) -> Self {
        Self { tag, attributes, place: Affine::IDENTITY, content: String::new() }
    }

    fn path(path: &BezPath) -> Self {
        Self::new("path", format!(r#" d="{}""#, data(path)))
    }

    /// The only one of `members`, or else a group of them.
    pub fn all_of(mut members: Vec<Self>) -> Self {
        if members.len() == 1 { members.remove(0) } else { Self::group(String::new(), members) }
    }

    fn group(attributes: String, members: impl IntoIterator<Item = Self>) -> Self {
        Self { content: members.into_iter().map(|member| member.to_string()).collect(), ..Self::new("g", attributes) }
    }

    pub fn image(bitmap: &Bitmap, sampling: Sampling) -> Result<Self> {
        let (kind, file, rect, place) = match Photo::of(bitmap, Profiles::Applied)? {
            Some(photo) => ("jpeg", photo.jpeg, photo.rect, photo.to_bitmap),
            None => ("png", bitmap.to_png()?, bitmap.rect(), Affine::IDENTITY),
        };
        let (width, height, file) = (rect.width(), rect.height(), BASE64_STANDARD.encode(file));
        // SVG 1.1 has the first word for it, and browsers want the second.
        let nearest = r#" image-rendering="optimizeSpeed" style="image-rendering:pixelated""#;
        let sampling = if sampling == Sampling::Nearest { nearest } else { "" };
        let attributes =
            format!(r#" width="{width}" height="{height}"{sampling} xlink:href="data:image/{kind};base64,{file}""#);
        Ok(Self::new("image", attributes).placed(place))
    }

    /// Whether importing it gives the geometry and the style of `shape`, with no record of them.
    pub(super) fn comes_back_as(&self, shape: &Shape) -> bool {
        let (style, plain) = (&shape.style, Style::default());
        let is_same_kind = match (&shape.geometry, self.tag) {
            (Geometry::Image(_), _) => return true,
            (Geometry::Line { .. }, "line")
            | (Geometry::Circle { .. }, "circle")
            | (Geometry::Ellipse { .. }, "ellipse") => true,
            (Geometry::Rect { .. }, "rect") | (Geometry::Path(_), "path") => true,
            (Geometry::Polygon(points), "polygon") => points.len() > 2,
            (Geometry::Polyline(points), "polyline") => points.len() > 1 && style.fill.is_none(),
            _ => false,
        };
        is_same_kind
            && shape.ops().next().is_some()
            && !(style.start_arrow || style.end_arrow || shape.is_follower())
            && (style.line_algorithm, style.circle_algorithm, style.fill_algorithm)
                == (plain.line_algorithm, plain.circle_algorithm, plain.fill_algorithm)
    }

    pub(super) fn checksum(&self, record: &str) -> Result<String> {
        let text = format!(r#"<svg xmlns:xlink="http://www.w3.org/1999/xlink">{self}</svg>"#);
        let xml = usvg::roxmltree::Document::parse(&text).map_err(Error::invalid)?;
        Ok(xml.root_element().first_child().map(|element| record::checksum(element, record)).unwrap_or_default())
    }

    fn placed(self, place: Affine) -> Self {
        Self { place: place * self.place, ..self }
    }
}

impl Display for Element {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { tag, attributes, place, content } = self;
        write!(out, "<{tag}{attributes}{}", matrix("transform", *place))?;
        if content.is_empty() { out.write_str("/>") } else { write!(out, ">{content}</{tag}>") }
    }
}

impl Writer<'_> {
    /// One element if that can both fill and stroke, and otherwise a group of one for each.
    pub(super) fn element(&mut self, shape: &Shape) -> Result<Element> {
        let (inside, stroke) = (shape.inside(), shape.stroke());
        if let Some(Op::Image(image)) = inside {
            return Ok(Element::image(image.bitmap, shape.quality().sampling)?.placed(shape.transform));
        }
        let Some(apart) = stroke.filter(needs_own_element) else {
            let mut element = self.painted(figure(shape, stroke.map(|stroke| stroke.pen)), shape, inside, stroke)?;
            if inside.is_some() && stroke.is_some() && matches!(shape.ops().next(), Some(Op::Stroke(_))) {
                element.attributes += r#" paint-order="stroke""#;
            }
            return Ok(element);
        };
        let mut members = Vec::new();
        for op in shape.ops() {
            members.push(match op {
                Op::Stroke(_) => self.stroke_alone(shape, &apart)?,
                _ => self.painted(figure(shape, None), shape, inside, None)?,
            });
        }
        Ok(Element::all_of(members))
    }

    fn stroke_alone(&mut self, shape: &Shape, stroke: &Stroke<'_>) -> Result<Element> {
        if stroke.has_pressure() {
            return self.filled(Element::path(&stroke.to_filled_path()), shape, stroke.paint);
        }
        // Shaft and heads overlap, so they are faded together.
        let (paint, fade) = match stroke.paint {
            PaintRef::Color(color) if stroke.pen.has_arrows() => {
                (PaintRef::Color(Color { a: 255, ..color }), opacity("opacity", color.to_unit()[3]))
            }
            paint => (paint, String::new()),
        };
        let space = stroke.scene_space();
        let (shaft, heads) = stroke.shaft_and_heads(&space, TOLERANCE);
        let place = space.after.unwrap_or_default();
        let mut shaft = Element::path(&shaft).placed(place);
        shaft.attributes += r#" fill="none""#;
        shaft.attributes += &(self.paint("stroke", paint, shape, place)? + &pen_attributes(&stroke.pen, space.scale));
        if heads.is_empty() {
            return Ok(Element { attributes: shaft.attributes + &fade, ..shaft });
        }
        let heads = self.filled(Element::path(&polygon::to_path(&heads)).placed(place), shape, paint)?;
        Ok(Element::group(fade, [shaft, heads]))
    }

    fn filled(&mut self, mut element: Element, shape: &Shape, paint: PaintRef<'_>) -> Result<Element> {
        element.attributes += &self.paint("fill", paint, shape, element.place)?;
        Ok(element)
    }

    fn painted(
        &mut self,
        mut element: Element,
        shape: &Shape,
        inside: Option<Op<'_>>,
        stroke: Option<Stroke<'_>>,
    ) -> Result<Element> {
        match inside.and_then(|inside| inside.paint()) {
            Some(paint) => element = self.filled(element, shape, paint)?,
            None => element.attributes += r#" fill="none""#,
        }
        if matches!(inside, Some(Op::Fill(fill)) if fill.rule == FillRule::EvenOdd) {
            element.attributes += r#" fill-rule="evenodd""#;
        }
        if let Some(Stroke { pen, paint, .. }) = stroke {
            let scale = if pen.is_stretched { 1.0 } else { pen.scale / element.place.determinant().abs().sqrt() };
            element.attributes += &(self.paint("stroke", paint, shape, element.place)? + &pen_attributes(&pen, scale));
        }
        Ok(element)
    }
}

fn needs_own_element(stroke: &Stroke<'_>) -> bool {
    let pen = &stroke.pen;
    // A text element would stretch its outline, and viewers start its dashes where they like.
    let is_awkward_text = matches!(stroke.outline.geometry, Geometry::Text(_))
        && (!pen.dashes.is_empty()
            || pen.is_on_screen
            || !(pen.is_stretched || even_scale(*stroke.outline.transform).is_some()));
    stroke.has_pressure() || pen.has_arrows() || is_awkward_text
}

/// The plainest element for a shape's outline whose transform leaves `pen` as it should be.
fn figure(shape: &Shape, pen: Option<Pen<'_>>) -> Element {
    if pen.is_some_and(|pen| pen.is_stretched) {
        return figure_under(&shape.geometry, Affine::IDENTITY, pen).placed(shape.transform);
    }
    figure_under(&shape.geometry, shape.transform, pen)
}

fn figure_under(geometry: &Geometry, transform: Affine, pen: Option<Pen<'_>>) -> Element {
    // An element's transform would stretch its stroke too, unless it scales evenly. Not every viewer knows
    // a stroke that keeps its width on the screen, and those that do not should show it as at 100%.
    let is_even = even_scale(transform).is_some_and(|scale| scale == 1.0 || !pen.is_some_and(|pen| pen.is_on_screen));
    let has_area = transform.determinant() != 0.0;
    let is_dashed = pen.is_some_and(|pen| !pen.dashes.is_empty());
    let list = |points: &[Point]| {
        let pairs: Vec<String> = points.iter().map(|&point| Pair(transform * point).to_string()).collect();
        format!(r#" points="{}""#, pairs.join(" "))
    };
    match *geometry {
        Geometry::Text(ref own) if has_area => text::element(own).placed(transform),
        Geometry::Line { from, to } => {
            let (from, to) = (transform * from, transform * to);
            Element::new("line", numbers(&[("x1", from.x), ("y1", from.y), ("x2", to.x), ("y2", to.y)]))
        }
        Geometry::Polyline(ref points) | Geometry::Route(ref points) => Element::new("polyline", list(points)),
        Geometry::Polygon(ref points) => Element::new("polygon", list(points)),
        // SVG starts a sharp rectangle's dashes where we do, but not a rounded one's.
        Geometry::Rect { rect, radius }
            if (is_even || pen.is_none()) && !rect.is_zero_area() && !(radius > 0.0 && is_dashed) =>
        {
            let (rect, radius) = (rect.abs(), corner_radius(rect, radius));
            let sides =
                [("x", rect.x0), ("y", rect.y0), ("width", rect.width()), ("height", rect.height()), ("rx", radius)];
            Element::new("rect", numbers(&sides[..4 + usize::from(radius > 0.0)])).placed(transform)
        }
        Geometry::Circle { center, radius } if is_even && radius > 0.0 => {
            Element::new("circle", numbers(&[("cx", center.x), ("cy", center.y), ("r", radius)])).placed(transform)
        }
        Geometry::Ellipse { center, radii } if is_even && radii.x * radii.y > 0.0 => {
            let attributes = numbers(&[("cx", center.x), ("cy", center.y), ("rx", radii.x), ("ry", radii.y)]);
            Element::new("ellipse", attributes).placed(transform)
        }
        _ => match geometry.as_ellipse().map(|frame| kurbo::Ellipse::from_affine(transform * frame)) {
            Some(ellipse) if has_area && ellipse.radii().y > 0.0 && !is_dashed => {
                let place = Affine::rotate(ellipse.rotation()).then_translate(ellipse.center().to_vec2());
                Element::new("ellipse", numbers(&[("rx", ellipse.radii().x), ("ry", ellipse.radii().y)])).placed(place)
            }
            _ => Element::path(&geometry.to_path(transform, TOLERANCE)),
        },
    }
}

/// `scale` takes the pen's lengths to the element's.
fn pen_attributes(pen: &Pen<'_>, scale: f64) -> String {
    let mut out = numbers(&[("stroke-width", pen.width * scale)]);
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
    if pen.miter_limit != MITER_LIMIT {
        out += &numbers(&[("stroke-miterlimit", pen.miter_limit)]);
    }
    if !pen.dashes.is_empty() {
        let dashes: Vec<String> =
            pen.dashes.iter().map(|length| super::xml::Number(length * scale).to_string()).collect();
        out += &format!(r#" stroke-dasharray="{}""#, dashes.join(" "));
    }
    if pen.dash_phase() != 0.0 {
        out += &numbers(&[("stroke-dashoffset", pen.dash_phase() * scale)]);
    }
    if pen.is_on_screen {
        out += r#" vector-effect="non-scaling-stroke""#;
    }
    out
}
