//! A shape's geometry as a list of numbers, or as path data.

use super::boundary::*;
use super::queries::read;
use super::shapes::{path_of, update};
use crate::{Affine, Geometry, Rect, Vec2};

/// How closely path data follows an arc or a curve of high degree.
const TOLERANCE: f64 = 1e-3;

fn numbers_of(geometry: &Geometry) -> Vec<f64> {
    match *geometry {
        Geometry::Line { from, to } | Geometry::Connector { from, to, .. } => vec![from.x, from.y, to.x, to.y],
        Geometry::Rect { rect, radius } => vec![rect.x0, rect.y0, rect.width(), rect.height(), radius],
        Geometry::Circle { center, radius: length } | Geometry::Cube { center, size: length, .. } => {
            vec![center.x, center.y, length]
        }
        Geometry::Ellipse { center, radii } => vec![center.x, center.y, radii.x, radii.y],
        Geometry::Arc { center, radii, start, sweep } => vec![center.x, center.y, radii.x, radii.y, start, sweep],
        Geometry::Polyline(ref points)
        | Geometry::Route(ref points)
        | Geometry::Polygon(ref points)
        | Geometry::Bezier(ref points)
        | Geometry::BSpline(ref points)
        | Geometry::Freehand { ref points, .. } => points.iter().flat_map(|point| [point.x, point.y]).collect(),
        Geometry::Path(_) | Geometry::Image(_) | Geometry::Text(_) | Geometry::Group => Vec::new(),
    }
}

fn set_numbers(geometry: &mut Geometry, numbers: &[f64]) -> Result<()> {
    let (pairs, odd) = numbers.as_chunks();
    let listed = || pairs.iter().map(|&[x, y]| Point::new(x, y)).collect();
    match (&mut *geometry, numbers) {
        (Geometry::Line { from, to } | Geometry::Connector { from, to, .. }, &[x0, y0, x1, y1]) => {
            *from = Point::new(x0, y0);
            *to = Point::new(x1, y1);
        }
        (Geometry::Rect { .. }, &[x, y, width, height, radius]) => {
            *geometry = Geometry::Rect { rect: Rect::from_origin_size((x, y), (width, height)), radius }
        }
        (Geometry::Circle { center, radius: length } | Geometry::Cube { center, size: length, .. }, &[x, y, new]) => {
            *center = Point::new(x, y);
            *length = new;
        }
        (Geometry::Ellipse { .. }, &[x, y, rx, ry]) => {
            *geometry = Geometry::Ellipse { center: Point::new(x, y), radii: Vec2::new(rx, ry) }
        }
        (Geometry::Arc { .. }, &[x, y, rx, ry, start, sweep]) => {
            *geometry = Geometry::Arc { center: Point::new(x, y), radii: Vec2::new(rx, ry), start, sweep }
        }
        (
            Geometry::Polyline(points)
            | Geometry::Route(points)
            | Geometry::Polygon(points)
            | Geometry::Bezier(points)
            | Geometry::BSpline(points),
            _,
        ) if odd.is_empty() => *points = listed(),
        (Geometry::Freehand { .. }, _) if odd.is_empty() => {
            *geometry = Geometry::Freehand { points: listed(), pressures: Vec::new() }
        }
        _ => {
            return Err(Error::invalid(format!(
                "a shape of the kind “{}” cannot take {} numbers",
                geometry.name(),
                numbers.len()
            )));
        }
    }
    Ok(())
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_geometry(this: *mut CDocument, id: u64, n_numbers: *mut usize) -> *mut f64 {
    checked("easel_document_get_geometry", || {
        read(this, id, |shape| number_array(numbers_of(&shape.geometry), n_numbers))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_geometry(
    this: *mut CDocument,
    id: u64,
    numbers: *const f64,
    n_numbers: usize,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_geometry", error, || {
        update(this, id, |shape| set_numbers(&mut shape.geometry, slice(numbers, n_numbers)?))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_path(this: *mut CDocument, id: u64) -> *mut c_char {
    checked("easel_document_get_path", || {
        read(this, id, |shape| Ok(new_text(Some(&shape.geometry.to_path(Affine::IDENTITY, TOLERANCE).to_svg()))))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_path(
    this: *mut CDocument,
    id: u64,
    data: *const c_char,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_path", error, || {
        update(this, id, |shape| path_of(text(data)?).map(|path| shape.geometry = Geometry::Path(path)))
    })
}
