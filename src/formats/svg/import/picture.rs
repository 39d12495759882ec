//! Embedded pictures, and those that stand in for an element under a filter.

use super::{Importer, Inherited, UNREADABLE_PICTURE, layer, paint};
use crate::formats::bitmap::Picture;
use crate::formats::check_memory;
use crate::paint::Sampling;
use crate::translation::{tr, translate};
use crate::{Bitmap, Error, Geometry, Result, Shape, limits};
use kurbo::{Affine, Rect};
use resvg::tiny_skia::Pixmap;
use usvg::{Group, Node};

/// A filtered element has this many pixels to a unit.
const SHARPNESS: f64 = 4.0;
/// That of one picture. All of a file's together have at most `FILTERED_PIXELS`.
const MOST_PIXELS: f64 = 40e6;
pub(super) const FILTERED_PIXELS: f64 = 200e6;
/// The least size of one within a pattern or a mask, whose units may be shown at any scale.
const LEAST_SIDE_IN_ARTWORK: f64 = 512.0;

impl<'a> Importer<'a> {
    pub(super) fn image(&mut self, image: &'a usvg::Image, inherited: &Inherited) -> Result<()> {
        let bytes = match image.kind() {
            usvg::ImageKind::SVG(tree) => {
                // Its ids are not this file's.
                let hints = std::mem::replace(&mut self.hints, self.no_hints);
                let result =
                    self.group(tree.root(), &Inherited { picture_id: String::new(), ..inherited.clone() }, false);
                self.hints = hints;
                return result;
            }
            usvg::ImageKind::JPEG(bytes)
            | usvg::ImageKind::PNG(bytes)
            | usvg::ImageKind::GIF(bytes)
            | usvg::ImageKind::WEBP(bytes) => bytes,
        };
        if !self.pictures.contains_key(bytes.as_slice()) {
            self.pixels.add_encoded(bytes)?;
            let read = Picture::read(bytes)
                .inspect_err(|error| self.warnings.add(&format!("{}: {error}", translate(UNREADABLE_PICTURE))));
            for warning in read.iter().flat_map(|picture| &picture.warnings) {
                self.warnings.add(warning);
            }
            self.pictures.insert(bytes, read.ok().map(|picture| picture.bitmap));
        }
        let Some(bitmap) = self.pictures[bytes.as_slice()].clone() else { return Ok(()) };
        let fit = Affine::scale_non_uniform(
            f64::from(image.size().width()) / bitmap.rect().x1,
            f64::from(image.size().height()) / bitmap.rect().y1,
        );
        let mut shape = Shape::new(Geometry::Image(bitmap)).transformed(inherited.transform * fit);
        use usvg::ImageRendering::{CrispEdges, OptimizeSpeed, Pixelated};
        if matches!(image.rendering_mode(), OptimizeSpeed | CrispEdges | Pixelated) {
            shape.style.set_sampling(Sampling::Nearest);
        }
        self.add_all(vec![shape], &inherited.picture_id, inherited)
    }

    /// Adds a picture of `node`, which is `group`, with its own clip, mask and opacity.
    pub(super) fn filtered(&mut self, node: &'a Node, group: &'a Group, inherited: &Inherited) -> Result<()> {
        let (Some(offset), Some(own)) = (node.abs_layer_bounding_box(), group.layer_bounding_box()) else {
            return Ok(());
        };
        let place = inherited.transform * paint::affine(group.transform());
        let mut area = place.transform_rect_bbox(paint::rect(own));
        let most = MOST_PIXELS.min(self.filtered_pixels_left / 4.0);
        let mut wanted = SHARPNESS;
        if inherited.is_in_artwork {
            wanted = wanted.max(LEAST_SIDE_IN_ARTWORK / area.size().max_side());
        } else if area.area() * wanted * wanted > most {
            area = area.intersect(self.scene.page().rect());
        }
        let side = f64::from(limits::BITMAP_SIDE) / 2.0;
        let scale = wanted.min((most / area.area()).sqrt()).min(side / area.size().max_side());
        let pixels = area.scale_from_origin(scale).expand();
        if !(pixels.is_finite() && area.area() > 0.0 && scale > 0.0) {
            return Ok(());
        }
        self.filtered_pixels_left -= pixels.area().min(most);
        self.pixels.add(pixels.width() as u32, pixels.height() as u32)?;

        // resvg moves the node's box to the origin first.
        let to_pixels = Affine::scale(scale).then_translate(-pixels.origin().to_vec2());
        let bitmap = render(
            node,
            (to_pixels * inherited.transform).pre_translate(paint::rect(offset).origin().to_vec2()),
            pixels,
        )?;
        let sharpness =
            if scale < wanted { tr!(", too large to stay sharp when it is enlarged") } else { String::new() };
        self.warnings.add(&tr!(
            "an element with {filters} became a picture{sharpness}",
            sharpness,
            filters = translate(super::filter::cause(group.filters()))
        ));
        let mut shape = Shape::new(Geometry::Image(bitmap)).transformed(to_pixels.inverse());
        shape.style.set_blend_mode(layer::blend_mode(group.blend_mode()));
        let id = match group.children() {
            [only] if group.id().is_empty() => only.id(),
            _ => group.id(),
        };
        self.add_all(vec![shape], id, inherited)
    }
}

fn render(node: &Node, transform: Affine, pixels: Rect) -> Result<Bitmap> {
    /// A filter holds several pictures at once.
    const BYTES_PER_PIXEL: f64 = 24.0;
    check_memory((pixels.area() * BYTES_PER_PIXEL) as u64)?;
    let (width, height) = (pixels.width() as u32, pixels.height() as u32);
    let mut pixmap = Pixmap::new(width, height).ok_or_else(|| Error::limit(tr!("a filter's region is too large")))?;
    let [a, b, c, d, x, y] = transform.as_coeffs().map(|coefficient| coefficient as f32);
    resvg::render_node(node, usvg::Transform::from_row(a, b, c, d, x, y), &mut pixmap.as_mut());
    Bitmap::from_rgba(width, height, pixmap.take_demultiplied())
}
