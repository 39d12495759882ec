//! The commands that come nearest to a shape. Whether they draw the same pixels is for the caller to find out.

use super::piece::{Pen, Piece, numbers, point_list};
use crate::formats::script::parser::{CIRCLES, LINES, word_for};
use crate::formats::script::words::to_quotation;
use crate::geometry::path_sink::subpaths;
use crate::interaction::Axes;
use crate::scene::clip::simplest;
use crate::{Geometry, LineAlgorithm, Page, Shape, Style};
use kurbo::{Affine, BezPath, PathSeg, Point, Rect, Vec2};

type Commands = Vec<(&'static str, String)>;

/// Several for a path of several parts, and none for a shape that no command comes near.
pub(super) fn pieces(shape: &Shape, axes: Axes, page: Page) -> Vec<Piece> {
    // What has been erased must not be in the script.
    if !shape.masks().is_empty() {
        return Vec::new();
    }
    let (style, speller) = (&shape.style, Speller { style: &shape.style, axes, page });
    let is_text = matches!(shape.geometry, Geometry::Text(_));
    // Text is written with the pen.
    let color = if is_text { style.fill.or(style.stroke) } else { style.stroke.filter(|_| style.width > 0.0) };
    let scale = shape.pen().scale;
    let dashes: Vec<f64> = style.dash.lengths().iter().map(|length| length * scale).collect();
    let stroke = color.map(|color| Pen { color, width: style.width * scale, dashes });
    let fill = style.fill.filter(|_| shape.is_solid() && !is_text).map(|color| (color, style.fill_algorithm));
    let piece = |commands| Piece { id: String::new(), commands, stroke: stroke.clone(), fill };

    match speller.whole(&shape.geometry, shape.transform) {
        Some(commands) => vec![piece(commands)],
        None if matches!(shape.geometry, Geometry::Image(_) | Geometry::Freehand { .. }) => Vec::new(),
        None => {
            let parts = parts_of(&shape.geometry.to_path(shape.transform, 1e-4), fill.is_some()).unwrap_or_default();
            parts.iter().filter_map(|part| speller.whole(part, Affine::IDENTITY)).map(piece).collect()
        }
    }
}

/// Polygons, polylines, and each curve by itself. A fill cannot be parted so.
fn parts_of(path: &BezPath, is_filled: bool) -> Option<Vec<Geometry>> {
    let of_segment = |segment| match segment {
        PathSeg::Line(line) => Geometry::Line { from: line.p0, to: line.p1 },
        PathSeg::Quad(quad) => Geometry::Bezier(vec![quad.p0, quad.p1, quad.p2]),
        PathSeg::Cubic(cubic) => Geometry::Bezier(vec![cubic.p0, cubic.p1, cubic.p2, cubic.p3]),
    };
    let mut parts = Vec::new();
    for subpath in subpaths(path) {
        match simplest(BezPath::from_vec(subpath.to_vec()))? {
            Geometry::Path(_) if is_filled => return None,
            Geometry::Path(curved) => parts.extend(curved.segments().map(of_segment)),
            straight => parts.push(straight),
        }
    }
    Some(parts)
}

struct Speller<'a> {
    style: &'a Style,
    axes: Axes,
    page: Page,
}

impl Speller<'_> {
    fn point(&self, point: Point) -> String {
        point_list(&[self.axes.read(point, self.page)])
    }

    fn corners(&self, rect: Rect) -> String {
        format!("{} {}", self.point(rect.origin()), self.point(Point::new(rect.x1, rect.y1)))
    }

    /// `None` if the language has no command for this kind of shape.
    fn whole(&self, geometry: &Geometry, transform: Affine) -> Option<Commands> {
        let chain = |command, points: &[Point], algorithm: &str| {
            let placed: Vec<Point> = points.iter().map(|&point| self.axes.read(transform * point, self.page)).collect();
            vec![(command, format!("{} {algorithm}", point_list(&placed)))]
        };
        let lines = word_for(LINES, self.style.line_algorithm);
        let Turn { angle, factors } = Turn::of(transform);
        let (is_even, stretch) = ((factors.x - factors.y.abs()).abs() < 1e-9, Vec2::new(factors.x, factors.y.abs()));
        let around = |center: Point, radii: Vec2| Rect::from_center_size(transform * center, (radii * 2.0).to_size());
        let turned = |command, arguments, anchor: Point, factors| {
            [vec![(command, arguments)], Turn { angle, factors }.commands(&self.point(transform * anchor))].concat()
        };
        Some(match *geometry {
            Geometry::Line { from, to } => chain("drawLine", &[from, to], lines),
            Geometry::Polyline(ref points) | Geometry::Route(ref points) => chain("drawPolyline", points, lines),
            Geometry::Polygon(ref points) => chain("drawPolygon", points, lines),
            Geometry::Bezier(ref points) => chain("drawCurve", points, "Bezier"),
            Geometry::BSpline(ref points) => chain("drawCurve", points, "B-spline"),
            Geometry::Circle { center, radius } if is_even => {
                let algorithm = word_for(CIRCLES, self.style.circle_algorithm);
                let arguments =
                    format!("{} {} {algorithm}", self.point(transform * center), numbers(&[radius * factors.x]));
                turned("drawCircle", arguments, center, Turn::NO_SCALING)
            }
            Geometry::Circle { center, radius } => {
                turned("drawEllipse", self.corners(around(center, stretch * radius)), center, Turn::NO_SCALING)
            }
            Geometry::Ellipse { center, radii } => {
                let radii = Vec2::new(radii.x * stretch.x, radii.y * stretch.y);
                turned("drawEllipse", self.corners(around(center, radii)), center, Turn::NO_SCALING)
            }
            Geometry::Rect { rect, radius } if radius > 0.0 => {
                let corners = self.corners(around(rect.center(), rect.abs().size().to_vec2() / 2.0));
                turned("drawRect", format!("{corners} {}", numbers(&[radius])), rect.center(), factors)
            }
            // The command takes no algorithm.
            Geometry::Rect { rect, .. } if angle == 0.0 && self.style.line_algorithm == LineAlgorithm::Bresenham => {
                vec![("drawRect", self.corners(transform.transform_rect_bbox(rect)))]
            }
            Geometry::Arc { center, radii, start, sweep } => {
                let rest = numbers(&[radii.x, radii.y, start.to_degrees(), sweep.to_degrees()]);
                turned("drawArc", format!("{} {rest}", self.point(transform * center)), center, factors)
            }
            Geometry::Cube { center, size, orientation } => {
                let [x, y, z] = orientation.angles().map(f64::to_degrees);
                turned(
                    "drawCube",
                    format!("{} {}", self.point(transform * center), numbers(&[size, x, y, z])),
                    center,
                    factors,
                )
            }
            Geometry::Text(ref text) => {
                // The command names the pixel in the text's corner.
                let corner = self.point(transform * Point::ORIGIN + Vec2::splat(0.5));
                let arguments = format!("{corner} {} {}", numbers(&[text.font().size]), to_quotation(text.content()));
                turned("drawText", arguments, Point::ORIGIN, factors)
            }
            _ => return None,
        })
    }
}

/// A transform as a scaling and then a rotation. Any shear is lost.
struct Turn {
    factors: Vec2,
    angle: f64,
}

impl Turn {
    const NO_SCALING: Vec2 = Vec2::new(1.0, 1.0);

    fn of(transform: Affine) -> Self {
        let [a, b, ..] = transform.as_coeffs();
        let across = a.hypot(b);
        let down = if across > 0.0 { transform.determinant() / across } else { 0.0 };
        Self { factors: Vec2::new(across, down), angle: b.atan2(a) }
    }

    fn commands(&self, pivot: &str) -> Commands {
        let mut commands = Vec::new();
        if (self.factors - Self::NO_SCALING).hypot() > 1e-9 {
            commands.push(("scale", format!("{pivot} {}", numbers(&[self.factors.x, self.factors.y]))));
        }
        if self.angle.abs() > 1e-9 {
            commands.push(("rotate", format!("{pivot} {}", numbers(&[self.angle.to_degrees()]))));
        }
        commands
    }
}
