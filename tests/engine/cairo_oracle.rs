//! Shapes as Cairo paints them, from their definitions alone.

use crate::random_scene::SIZE;
use easel::paint::*;
use easel::*;
use std::f64::consts::{PI, TAU};

/// Cairo samples 15 rows to a pixel and flattens to 0.1 px, so single edge pixels differ this much.
pub const EDGE_LEVELS: u8 = 48;
/// Where a stroke overlaps itself within a pixel we add the areas, so a few pixels differ by more.
pub const EDGE_SHARE: f64 = 0.002;

/// The outline from the definitions alone, with Cairo's own arcs and curves.
fn trace(cr: &cairo::Context, geometry: &Geometry) {
    let through = |points: &mut dyn Iterator<Item = Point>| points.for_each(|p| cr.line_to(p.x, p.y));
    let arc = |center: Point, radii: Vec2, start: f64, sweep: f64| {
        cr.translate(center.x, center.y);
        cr.scale(radii.x, radii.y);
        if sweep > 0.0 {
            cr.arc(0.0, 0.0, 1.0, start, start + sweep)
        } else {
            cr.arc_negative(0.0, 0.0, 1.0, start, start + sweep)
        }
    };
    match geometry.clone() {
        Geometry::Line { from, to } => through(&mut [from, to].into_iter()),
        Geometry::Connector { from, to, vertical_first: true } => {
            through(&mut [from, Point::new(from.x, to.y), to].into_iter())
        }
        Geometry::Connector { from, to, .. } => through(&mut [from, Point::new(to.x, from.y), to].into_iter()),
        Geometry::Polyline(points) | Geometry::Polygon(points) => through(&mut points.into_iter()),
        Geometry::Rect { rect: r, radius: 0.0 } => cr.rectangle(r.x0, r.y0, r.width(), r.height()),
        Geometry::Rect { rect, radius } => {
            let radius = radius.min(rect.size().min_side() / 2.0);
            let r = rect.inset(-radius);
            for (quarter, (x, y)) in (2..).zip([(r.x0, r.y0), (r.x1, r.y0), (r.x1, r.y1), (r.x0, r.y1)]) {
                cr.arc(x, y, radius, f64::from(quarter) * PI / 2.0, f64::from(quarter + 1) * PI / 2.0);
            }
        }
        Geometry::Circle { center, radius } => arc(center, Vec2::splat(radius), 0.0, TAU),
        Geometry::Ellipse { center, radii } => arc(center, radii, 0.0, TAU),
        Geometry::Arc { center, radii, start, sweep } => arc(center, radii, start, sweep),
        Geometry::Bezier(points) => through(&mut crate::curves::bezier_samples(&points).into_iter().step_by(15)),
        Geometry::BSpline(points) => through(&mut crate::curves::spline_samples(&points).into_iter().step_by(7)),
        Geometry::Path(path) => {
            for subpath in path.elements().chunk_by(|_, next| !matches!(next, kurbo::PathEl::MoveTo(_))) {
                cr.new_sub_path();
                through(&mut subpath[0].end_point().into_iter());
                for c in kurbo::segments(subpath.iter().copied()).map(|segment| segment.to_cubic()) {
                    cr.curve_to(c.p1.x, c.p1.y, c.p2.x, c.p2.y, c.p3.x, c.p3.y);
                }
                if subpath.last() == Some(&kurbo::PathEl::ClosePath) {
                    cr.close_path();
                }
            }
        }
        other => panic!("no oracle for {other:?}"),
    }
}

fn matrix(transform: Affine) -> cairo::Matrix {
    let [a, b, c, d, x, y] = transform.as_coeffs();
    cairo::Matrix::new(a, b, c, d, x, y)
}

fn unit(color: Color) -> [f64; 4] {
    [color.r, color.g, color.b, color.a].map(|channel| f64::from(channel) / 255.0)
}

fn gradient_source(gradient: &Gradient) -> cairo::Pattern {
    let source = match gradient.kind() {
        GradientKind::Linear { from, to } => (*cairo::LinearGradient::new(from.x, from.y, to.x, to.y)).clone(),
        GradientKind::Radial { center, radius, focus, focal_radius } => {
            (*cairo::RadialGradient::new(focus.x, focus.y, focal_radius, center.x, center.y, radius)).clone()
        }
        other => panic!("no oracle for {other:?}"),
    };
    // Cairo would blend the last stop into the first of the next repeat, and SVG does not.
    let stops = gradient.stops();
    let (start, end) = (Stop { offset: 0.0, ..stops[0] }, Stop { offset: 1.0, ..stops[stops.len() - 1] });
    for stop in [&[start], stops, &[end]].concat() {
        let [r, g, b, a] = unit(stop.color);
        source.add_color_stop_rgba(stop.offset, r, g, b, a);
    }
    source.set_extend([cairo::Extend::Pad, cairo::Extend::Repeat, cairo::Extend::Reflect][gradient.spread() as usize]);
    source.set_matrix(matrix(gradient.transform().inverse()));
    (*source).clone()
}

/// A pattern of shapes has this many pixels to a unit, and is reduced from there.
const CELL_DETAIL: f64 = 24.0;

fn pattern_source(pattern: &Pattern) -> cairo::Pattern {
    let detail = if pattern.picture().is_some() { 1.0 } else { CELL_DETAIL };
    let to_pixels = Affine::translate(-pattern.cell().origin().to_vec2()).then_scale(detail);
    let size = pattern.cell().size() * detail;
    let surface = cairo::ImageSurface::create(cairo::Format::ARgb32, size.width as i32, size.height as i32).unwrap();
    let cr = cairo::Context::new(&surface).unwrap();
    cr.push_group();
    cr.transform(matrix(to_pixels));
    for ((x, y), color) in pattern.picture().into_iter().flat_map(crate::picture::each_pixel) {
        set_paint(&cr, &color.into(), Affine::IDENTITY);
        cr.rectangle(x.into(), y.into(), 1.0, 1.0);
        cr.fill().unwrap();
    }
    if let Some(scene) = pattern.shapes() {
        draw_scene(&cr, scene);
    }
    cr.pop_group_to_source().unwrap();
    cr.paint_with_alpha(pattern.opacity().into()).unwrap();
    let source = cairo::SurfacePattern::create(surface);
    source.set_extend(cairo::Extend::Repeat);
    source.set_matrix(matrix(to_pixels * pattern.transform().inverse()));
    (*source).clone()
}

fn set_paint(cr: &cairo::Context, paint: &Paint, own: Affine) {
    let outer = cr.matrix();
    cr.transform(matrix(own));
    match paint {
        Paint::Color(color) => {
            let [r, g, b, a] = unit(*color);
            cr.set_source_rgba(r, g, b, a);
        }
        Paint::Gradient(gradient) => cr.set_source(gradient_source(gradient)).unwrap(),
        Paint::Pattern(pattern) => cr.set_source(pattern_source(pattern)).unwrap(),
        other => panic!("no oracle for {other:?}"),
    }
    cr.set_matrix(outer);
}

fn stroke(cr: &cairo::Context, Shape { geometry, transform, style, .. }: &Shape) {
    let Some(paint) = style.stroke_paint() else { return };
    cr.save().unwrap();
    set_paint(cr, &paint, *transform);
    match style.width_mode() {
        WidthMode::Shape => cr.transform(matrix(*transform)),
        WidthMode::Screen => cr.identity_matrix(),
        _ => {}
    }
    cr.set_line_width(style.width);
    cr.set_miter_limit(style.miter_limit());
    cr.set_dash(style.dash.lengths(), style.dash_offset());
    cr.set_line_cap([cairo::LineCap::Butt, cairo::LineCap::Round, cairo::LineCap::Square][style.cap as usize]);
    let join = if matches!(geometry, Geometry::Bezier(_) | Geometry::BSpline(_)) { Join::Round } else { style.join };
    cr.set_line_join([cairo::LineJoin::Miter, cairo::LineJoin::Round, cairo::LineJoin::Bevel][join as usize]);
    cr.stroke_preserve().unwrap();
    cr.restore().unwrap();
}

fn fill_and_stroke(cr: &cairo::Context, shape: &Shape) {
    let Shape { geometry, transform, style, .. } = shape;
    cr.save().unwrap();
    cr.transform(matrix(*transform));
    trace(cr, geometry);
    cr.restore().unwrap();
    let is_closed = matches!(geometry.name(), "Polygon" | "Rectangle" | "Circle" | "Ellipse" | "Path");
    if is_closed && !matches!(geometry, Geometry::Path(_)) {
        cr.close_path();
    }
    if style.stroke_behind() {
        stroke(cr, shape);
    }
    if let Some(paint) = style.fill_paint().filter(|_| is_closed || style.fills_open()) {
        set_paint(cr, &paint, *transform);
        cr.set_fill_rule([cairo::FillRule::EvenOdd, cairo::FillRule::Winding][style.fill_rule as usize]);
        cr.fill_preserve().unwrap();
    }
    if !style.stroke_behind() {
        stroke(cr, shape);
    }
    cr.new_path();
}

fn draw(cr: &cairo::Context, shape: &Shape) {
    use cairo::Operator::*;
    let operators = [
        Over,
        Multiply,
        Screen,
        Overlay,
        Darken,
        Lighten,
        ColorDodge,
        ColorBurn,
        HardLight,
        SoftLight,
        Difference,
        Exclusion,
        HslHue,
        HslSaturation,
        HslColor,
        HslLuminosity,
    ];
    cr.push_group();
    fill_and_stroke(cr, shape);
    if let Some(mask) = shape.soft_mask() {
        cr.push_group();
        cr.transform(matrix(shape.transform * mask.transform()));
        draw_scene(cr, mask.shapes());
        cr.pop_group_to_source().unwrap();
        cr.set_operator(DestIn);
        cr.paint().unwrap();
    }
    cr.pop_group_to_source().unwrap();
    cr.set_operator(operators[shape.style.blend_mode() as usize]);
    cr.paint_with_alpha(shape.style.opacity.into()).unwrap();
    cr.set_operator(Over);
}

fn draw_scene(cr: &cairo::Context, scene: &Scene) {
    for id in scene.ids() {
        draw(cr, scene.shape(id).unwrap());
    }
}

/// The shapes on a white page. Any soft mask is read by its alpha.
pub fn by_cairo(shapes: &[Shape], scale: f64) -> Bitmap {
    let (width, height) = ((SIZE.0 * scale) as i32, (SIZE.1 * scale) as i32);
    let mut surface = cairo::ImageSurface::create(cairo::Format::ARgb32, width, height).unwrap();
    let cr = cairo::Context::new(&surface).unwrap();
    cr.set_source_rgb(1.0, 1.0, 1.0);
    cr.paint().unwrap();
    cr.scale(scale, scale);
    cr.set_tolerance(0.01);
    for shape in shapes {
        draw(&cr, shape);
    }
    drop(cr);
    let rgba = surface
        .data()
        .unwrap()
        .chunks(4)
        .flat_map(|p| u32::from_ne_bytes(p.try_into().unwrap()).rotate_left(8).to_be_bytes())
        .collect();
    Bitmap::from_rgba(width as u32, height as u32, rgba).unwrap()
}
