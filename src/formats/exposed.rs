//! What of a shape may leave Easel.
//!
//! A crop or an erased patch only hides part of a picture or a text. SVG and PDF can hide it in the
//! same way, but whoever gets the file could then uncover it. So it is taken out before it is written.

use crate::geometry::boolean::{self, Operation};
use crate::geometry::path_sink::subpaths;
use crate::geometry::polygon::{self, Ring};
use crate::geometry::{EVERYWHERE, bounds_of, corners, flatten};
use crate::render::region::Frame;
use crate::scene::Node;
use crate::{Bitmap, Color, FillRule, Geometry, Mode, Page, Result, Scene, Shape, Style, Text};
use kurbo::{Affine, BezPath, PathEl, Rect, Shape as _};
use std::borrow::Cow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// How closely, in a picture's pixels or a text's own units, the curves of a mask are followed.
const TOLERANCE: f64 = 0.02;

/// `shape` without the pixels and letters that its masks hide, and without the pixels outside
/// `region`. That is no shape if nothing is left, and several for a text of several colours. What is done
/// to `shape` as a whole is then to be done to them together.
pub(crate) fn exposed(shape: &Shape, region: Rect) -> Result<Vec<Cow<'_, Shape>>> {
    match &shape.geometry {
        Geometry::Image(bitmap) => Ok(exposed_picture(shape, bitmap, region)?.into_iter().collect()),
        Geometry::Text(text) if !shape.masks().is_empty() => exposed_text(shape, text, region),
        _ => Ok(vec![Cow::Borrowed(shape)]),
    }
}

fn exposed_picture<'a>(shape: &'a Shape, bitmap: &Bitmap, region: Rect) -> Result<Option<Cow<'a, Shape>>> {
    let placed = shape.transform.transform_rect_bbox(bitmap.rect());
    let to_pixels = shape.transform.inverse();
    if !to_pixels.is_finite() || !region.overlaps(placed) {
        return Ok(None);
    }
    if shape.masks().is_empty() && region.contains_rect(placed) {
        return Ok(Some(Cow::Borrowed(shape)));
    }
    let window = corners(region.intersect(placed)).map(|corner| to_pixels * corner).to_vec();
    let in_region = intersection(&[corners(bitmap.rect()).to_vec()], &[window]);
    let visible = shape.unmasked_part(in_region, Affine::IDENTITY, TOLERANCE);
    // An edge that is on a pixel's border but for rounding error must not bring in the next row.
    let kept = bounds_of(visible.iter().flatten().copied()).inset(-1e-6).expand().intersect(bitmap.rect());
    if visible.is_empty() || kept.is_zero_area() {
        return Ok(None);
    }

    // Painted at the picture's own size, the visible part tells which pixels show at all.
    let mut stencil = Scene::new(Page::default().with_background(Color::TRANSPARENT))?;
    stencil.add(Shape::new(Geometry::Path(polygon::to_path(&visible))).with_style(Style::filled(Color::BLACK)))?;
    let frame = Frame::new(kept, 1.0)?;
    super::check_memory(4 * u64::from(frame.width) * u64::from(frame.height))?;
    let mut rgba = stencil.render_rgba(frame, &AtomicBool::new(false))?;
    for (row, y) in rgba.chunks_exact_mut(4 * frame.width as usize).zip(kept.y0 as u32..) {
        for (pixel, x) in row.as_chunks_mut::<4>().0.iter_mut().zip(kept.x0 as u32..) {
            let [.., coverage] = *pixel;
            let Color { r, g, b, a } = if coverage > 0 { bitmap.pixel(x, y) } else { Color::TRANSPARENT };
            *pixel = [r, g, b, a];
        }
    }

    // The masks stay, for edges that cross a pixel.
    let cut = Bitmap::from_rgba(frame.width, frame.height, rgba)?;
    let mut picture = shape.clone();
    picture.place_picture(cut, Affine::translate(kept.origin().to_vec2()));
    Ok(Some(Cow::Owned(picture)))
}

/// It stays text while something of every letter shows, and otherwise becomes the outlines that do.
fn exposed_text<'a>(shape: &'a Shape, text: &Text, region: Rect) -> Result<Vec<Cow<'a, Shape>>> {
    let reach = shape.reach();
    let around = shape.transform.transform_rect_bbox(text.ink(Mode::Smooth)).inflate(reach, reach);
    let tolerance = TOLERANCE * shape.transform.determinant().abs().sqrt().clamp(1e-3, 1e6);
    let visible = shape.unmasked_part(vec![corners(around).to_vec()], shape.transform, tolerance);
    let is_shown = |contour: &[PathEl]| {
        let placed = shape.transform * BezPath::from_vec(contour.to_vec());
        let ink = match reach > 0.0 {
            true => vec![corners(placed.bounding_box().inflate(reach, reach)).to_vec()],
            false => flatten::to_rings(&placed, tolerance),
        };
        !intersection(&ink, &visible).is_empty()
    };
    let run = text.glyphs(Mode::Smooth);
    let mut all = BezPath::new();
    run.trace(Affine::IDENTITY, &mut all);
    if !shape.is_solid() || subpaths(&all).all(is_shown) {
        return Ok(vec![Cow::Borrowed(shape)]);
    }
    let mut pieces = Vec::new();
    for piece in shape.letters_as_paths(is_shown) {
        match piece.picture() {
            Some(emoji) => pieces.extend(exposed_picture(&piece, emoji, region)?.map(Cow::into_owned)),
            None => pieces.push(piece),
        }
    }
    Ok(pieces.into_iter().map(Cow::Owned).collect())
}

fn intersection(a: &[Ring], b: &[Ring]) -> Vec<Ring> {
    boolean::combine(a, b, Operation::Intersect, FillRule::EvenOdd)
}

impl Scene {
    /// Replaces each shape by what of it is [`exposed`].
    pub(crate) fn drop_hidden_parts(&mut self, region: Rect) -> Result<()> {
        self.expose(region, |shape| match shape.geometry {
            Geometry::Image(_) => true,
            Geometry::Text(_) => !shape.masks().is_empty(),
            _ => false,
        })
    }

    /// The same for the pictures alone, before rendering. Smooth sampling blends each pixel with its neighbours,
    /// hidden ones too.
    pub(super) fn drop_hidden_pixels(&mut self) -> Result<()> {
        self.expose(EVERYWHERE, |shape| matches!(shape.geometry, Geometry::Image(_)))
    }

    fn expose(&mut self, region: Rect, is_wanted: impl Fn(&Shape) -> bool) -> Result<()> {
        let nodes = self.all_ids().filter_map(|id| self.node(id));
        let leaves: Vec<_> = nodes.filter(|node| is_wanted(&node.shape)).cloned().collect();
        for leaf in leaves {
            // A blur or a shadow brings in pixels from beyond the region.
            let gather = |region: Rect, around: &Arc<Node>| around.shape.style.details().effect.gather(region);
            let pieces = exposed(&leaf.shape, self.lineage(leaf.id).fold(region, gather))?;
            self.replace_by(leaf.id, pieces.into_iter().map(Cow::into_owned).collect())?;
        }
        Ok(())
    }

    /// Whether any shape that shows paints over part of a picture.
    pub(crate) fn has_covered_picture(&self) -> bool {
        let nodes = self.all_ids().filter_map(|id| self.node(id));
        nodes.filter(|node| matches!(node.shape.geometry, Geometry::Image(_)) && self.is_shown(node.id)).any(
            |picture| {
                let area = picture.bounds.to_rect();
                let mut in_front = self.near(area).take_while(|node| node.id != picture.id).peekable();
                in_front.peek().is_some() && {
                    let pixels = picture.shape.visible_ink(EVERYWHERE, TOLERANCE);
                    // Pictures that only share an edge overlap by a sliver of rounding error.
                    let has_area = |ring: &Ring| polygon::signed_area(ring).abs() > area.area() * 1e-9;
                    in_front.any(|node| intersection(&node.shape.visible_ink(area, 0.1), &pixels).iter().any(has_area))
                }
            },
        )
    }
}
