//! Adding and changing shapes.

use super::boundary::*;
use crate::paint::Paint;
use crate::translation::msgid;
use crate::{Bitmap, Clip, Font, Geometry, Orientation, Rect, Shape, Text, Vec2};
use crate::{Bucket, Style};
use kurbo::BezPath;

pub(super) unsafe fn add(this: *mut CDocument, shape: impl Into<Shape>) -> Result<u64> {
    document(this)?.add(shape).map(u64::from)
}

pub(super) unsafe fn update(
    this: *mut CDocument,
    id: u64,
    change: impl FnOnce(&mut Shape) -> Result<()>,
) -> Result<gboolean> {
    let mut shape = super::queries::read(this, id, |shape| Ok(shape.clone()))?;
    change(&mut shape)?;
    document(this)?.update(id.into(), |old| *old = shape).map(yes)
}

/// As [`update`], for a change that cannot fail.
pub(super) unsafe fn set(this: *mut CDocument, id: u64, change: impl FnOnce(&mut Shape)) -> Result<gboolean> {
    update(this, id, |shape| {
        change(shape);
        Ok(())
    })
}

pub(super) unsafe fn font_of(description: *const c_char) -> Result<Option<Font>> {
    Ok(optional_text(description)?.map(|description| Font::from(&pango::FontDescription::from_string(description))))
}

pub(super) fn path_of(data: &str) -> Result<BezPath> {
    BezPath::from_svg(data).map_err(|error| Error::invalid(format!("the path cannot be read: {error}")))
}

fn set_points(shape: &mut Shape, new: Vec<Point>) -> Result<()> {
    let mut geometry = shape.geometry.clone();
    match (&mut geometry, &new[..]) {
        (Geometry::Line { from, to } | Geometry::Connector { from, to, .. }, &[start, end]) => {
            (*from, *to) = (start, end)
        }
        (
            Geometry::Polyline(points)
            | Geometry::Route(points)
            | Geometry::Polygon(points)
            | Geometry::Bezier(points)
            | Geometry::BSpline(points),
            _,
        ) => *points = new,
        (Geometry::Freehand { .. }, _) => geometry = Geometry::Freehand { points: new, pressures: Vec::new() },
        _ => {
            return Err(Error::invalid(format!(
                "a shape of the kind “{}” cannot take {} points",
                geometry.name(),
                new.len()
            )));
        }
    }
    shape.set_placed(geometry);
    Ok(())
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_line(this: *mut CDocument, x0: f64, y0: f64, x1: f64, y1: f64) -> u64 {
    checked("easel_document_add_line", || add(this, Shape::line((x0, y0), (x1, y1))))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_connector(
    this: *mut CDocument,
    x0: f64,
    y0: f64,
    x1: f64,
    y1: f64,
    vertical_first: gboolean,
) -> u64 {
    checked("easel_document_add_connector", || {
        add(
            this,
            Geometry::Connector {
                from: Point::new(x0, y0),
                to: Point::new(x1, y1),
                vertical_first: vertical_first != 0,
            },
        )
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_rect(
    this: *mut CDocument,
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    radius: f64,
) -> u64 {
    checked("easel_document_add_rect", || {
        add(this, Geometry::Rect { rect: Rect::from_origin_size((x, y), (width, height)), radius })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_circle(this: *mut CDocument, x: f64, y: f64, radius: f64) -> u64 {
    checked("easel_document_add_circle", || add(this, Shape::circle((x, y), radius)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_ellipse(this: *mut CDocument, x: f64, y: f64, rx: f64, ry: f64) -> u64 {
    checked("easel_document_add_ellipse", || add(this, Shape::ellipse((x, y), (rx, ry))))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_arc(
    this: *mut CDocument,
    x: f64,
    y: f64,
    rx: f64,
    ry: f64,
    start: f64,
    sweep: f64,
) -> u64 {
    checked("easel_document_add_arc", || {
        add(this, Geometry::Arc { center: Point::new(x, y), radii: Vec2::new(rx, ry), start, sweep })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_polyline(
    this: *mut CDocument,
    coordinates: *const f64,
    n_coordinates: usize,
) -> u64 {
    checked("easel_document_add_polyline", || add(this, Geometry::Polyline(points(coordinates, n_coordinates)?)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_polygon(
    this: *mut CDocument,
    coordinates: *const f64,
    n_coordinates: usize,
) -> u64 {
    checked("easel_document_add_polygon", || add(this, Geometry::Polygon(points(coordinates, n_coordinates)?)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_bezier(
    this: *mut CDocument,
    coordinates: *const f64,
    n_coordinates: usize,
) -> u64 {
    checked("easel_document_add_bezier", || add(this, Geometry::Bezier(points(coordinates, n_coordinates)?)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_b_spline(
    this: *mut CDocument,
    coordinates: *const f64,
    n_coordinates: usize,
) -> u64 {
    checked("easel_document_add_b_spline", || add(this, Geometry::BSpline(points(coordinates, n_coordinates)?)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_freehand(
    this: *mut CDocument,
    coordinates: *const f64,
    n_coordinates: usize,
) -> u64 {
    checked("easel_document_add_freehand", || {
        add(this, Geometry::Freehand { points: points(coordinates, n_coordinates)?, pressures: Vec::new() })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_path(this: *mut CDocument, data: *const c_char) -> u64 {
    checked("easel_document_add_path", || add(this, Geometry::Path(path_of(text(data)?)?)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_cube(this: *mut CDocument, x: f64, y: f64, size: f64) -> u64 {
    checked("easel_document_add_cube", || {
        add(this, Geometry::Cube { center: Point::new(x, y), size, orientation: Orientation::default() })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_text(
    this: *mut CDocument,
    x: f64,
    y: f64,
    content: *const c_char,
    font: *const c_char,
) -> u64 {
    checked("easel_document_add_text", || {
        add(this, Shape::text((x, y), Text::new(text(content)?, &font_of(font)?.unwrap_or_default())?))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_image(
    this: *mut CDocument,
    x: f64,
    y: f64,
    encoded: *mut GBytes,
    error: *mut *mut GError,
) -> u64 {
    fallible("easel_document_add_image", error, || add(this, Shape::image((x, y), Bitmap::decode(&bytes(encoded)?)?)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_remove(this: *mut CDocument, id: u64, error: *mut *mut GError) -> gboolean {
    fallible("easel_document_remove", error, || {
        document(this)?.change(msgid("Delete"), |scene| scene.remove(&[id.into()])).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_translate(
    this: *mut CDocument,
    id: u64,
    dx: f64,
    dy: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_translate", error, || {
        document(this)?.change(msgid("Move"), |scene| scene.translate(&[id.into()], (dx, dy))).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_rotate(
    this: *mut CDocument,
    id: u64,
    radians: f64,
    x: f64,
    y: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_rotate", error, || {
        document(this)?.change(msgid("Rotate"), |scene| scene.rotate(&[id.into()], radians, (x, y))).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_scale(
    this: *mut CDocument,
    id: u64,
    sx: f64,
    sy: f64,
    x: f64,
    y: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_scale", error, || {
        document(this)?.change(msgid("Resize"), |scene| scene.scale(&[id.into()], (sx, sy), (x, y))).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_restack(
    this: *mut CDocument,
    id: u64,
    how: c_int,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_restack", error, || {
        document(this)?.change(msgid("Restack"), |scene| scene.restack(&[id.into()], choice(how)?)).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_group(
    this: *mut CDocument,
    ids: *const u64,
    n_ids: usize,
    error: *mut *mut GError,
) -> u64 {
    fallible("easel_document_group", error, || {
        document(this)?.change(msgid("Group"), |scene| scene.group(&shape_ids(ids, n_ids)?)).map(u64::from)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_ungroup(this: *mut CDocument, id: u64, error: *mut *mut GError) -> gboolean {
    fallible("easel_document_ungroup", error, || {
        document(this)?.change(msgid("Ungroup"), |scene| scene.ungroup(id.into())).map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_clip(
    this: *mut CDocument,
    id: u64,
    coordinates: *const f64,
    n_coordinates: usize,
    keep: c_int,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_clip", error, || {
        document(this)?
            .change(msgid("Clip"), |scene| {
                scene.clip(&[id.into()], &Clip::polygon(points(coordinates, n_coordinates)?, choice(keep)?))
            })
            .map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_erase(
    this: *mut CDocument,
    coordinates: *const f64,
    n_coordinates: usize,
    width: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_erase", error, || {
        document(this)?
            .change(msgid("Erase"), |scene| scene.erase(&points(coordinates, n_coordinates)?, width))
            .map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_style(
    this: *mut CDocument,
    id: u64,
    style: *const Style,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_style", error, || {
        let style = boxed(style)?;
        document(this)?
            .change(msgid("Change Style"), |scene| scene.restyle(&[id.into()], |own| *own = style.clone()))
            .map(yes)
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_points(
    this: *mut CDocument,
    id: u64,
    coordinates: *const f64,
    n_coordinates: usize,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_points", error, || {
        update(this, id, |shape| set_points(shape, points(coordinates, n_coordinates)?))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_text(
    this: *mut CDocument,
    id: u64,
    content: *const c_char,
    font: *const c_char,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_text", error, || {
        super::text::change_text(this, id, |old| {
            old.edited(text(content)?, None, font_of(font)?.as_ref().unwrap_or(old.font()))
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_name(
    this: *mut CDocument,
    id: u64,
    name: *const c_char,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_name", error, || {
        update(this, id, |shape| optional_text(name).map(|name| shape.set_name(name)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_tooltip(
    this: *mut CDocument,
    id: u64,
    tooltip: *const c_char,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_tooltip", error, || {
        update(this, id, |shape| optional_text(tooltip).map(|tooltip| shape.set_tooltip(tooltip)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_shape_data(
    this: *mut CDocument,
    id: u64,
    key: *const c_char,
    value: *const c_char,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_shape_data", error, || {
        update(this, id, |shape| text(key).and_then(|key| optional_text(value).map(|value| shape.set_data(key, value))))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_locked(
    this: *mut CDocument,
    id: u64,
    locked: gboolean,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_locked", error, || set(this, id, |shape| shape.locked = locked != 0))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_selectable(
    this: *mut CDocument,
    id: u64,
    selectable: gboolean,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_selectable", error, || set(this, id, |shape| shape.selectable = selectable != 0))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_fill(
    this: *mut CDocument,
    id: u64,
    color: *const GdkRGBA,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_fill", error, || {
        let paint = colour(color).map(Paint::from);
        edit(this, msgid("Change Style"), |scene| {
            scene.restyle(&[id.into()], |style| style.set_fill_paint(paint.clone()))
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_stroke(
    this: *mut CDocument,
    id: u64,
    color: *const GdkRGBA,
    width: f64,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_stroke", error, || {
        let paint = colour(color).map(Paint::from);
        let change = |style: &mut Style| {
            style.set_stroke_paint(paint.clone());
            style.width = width;
        };
        edit(this, msgid("Change Style"), |scene| scene.restyle(&[id.into()], change))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_clip_with_algorithm(
    this: *mut CDocument,
    id: u64,
    coordinates: *const f64,
    n_coordinates: usize,
    keep: c_int,
    algorithm: c_int,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_clip_with_algorithm", error, || {
        let (window, keep) = (points(coordinates, n_coordinates)?, choice(keep)?);
        let clip = match window[..] {
            [from, to] => Clip::rect(Rect::from_points(from, to), keep),
            _ => Clip::polygon(window, keep),
        };
        edit(this, msgid("Clip"), |scene| scene.clip(&[id.into()], &clip.with_algorithm(choice(algorithm)?)))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_bucket_fill(
    this: *mut CDocument,
    x: f64,
    y: f64,
    color: *const GdkRGBA,
    tolerance: u32,
    error: *mut *mut GError,
) -> u64 {
    fallible("easel_document_bucket_fill", error, || {
        let mut bucket = Bucket::new(colour(boxed(color)?).unwrap_or(Color::BLACK));
        bucket.tolerance = tolerance.min(255) as u8;
        document(this)?.change(msgid("Fill"), |scene| scene.bucket_fill((x, y), &bucket)).map(u64::from)
    })
}
