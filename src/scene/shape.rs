//! A shape: geometry, a transform, a style, and what a host attaches to it.

use super::geometry::Geometry;
use super::mask::{self, Mask};
use super::paint::PaintRef;
use super::shape_extras::Extras;
use super::soft_mask::SoftMask;
use super::style::Style;
use super::style_extras::{StyleExtras, WidthMode};
use super::text::Text;
use crate::translation::tr;
use crate::{Bitmap, Result, limits};
use kurbo::{Affine, Point, Rect, Vec2};
use std::sync::Arc;

/// Something drawn. It is a plain value, checked when it is put into a [`Scene`](crate::Scene).
///
/// ```
/// use easel::{Color, Shape, Style};
///
/// let mut sun = Shape::circle((80.0, 60.0), 25.0).with_style(Style::filled(Color::rgb(255, 200, 0)));
/// sun.set_tooltip(Some("The sun"));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    /// What it is, in its own coordinates.
    pub geometry: Geometry,
    /// From its own coordinates to the scene's.
    pub transform: Affine,
    /// How it is painted.
    pub style: Style,
    /// The user can select a locked shape, but not change it. The host still can.
    pub locked: bool,
    /// Whether the user can select it. Tools leave alone a shape that they cannot.
    pub selectable: bool,
    /// Most shapes have none, and then pay one word for them.
    pub(super) extras: Option<Arc<Extras>>,
}

/// Memory that the clones of a shape have in common.
pub(super) struct SharedPart {
    /// Equal for the clones, as long as one of them lives.
    pub identity: usize,
    pub bytes: usize,
}

impl From<Geometry> for Shape {
    fn from(geometry: Geometry) -> Self {
        Self::new(geometry)
    }
}

impl Shape {
    /// `geometry` in the default style, untransformed.
    pub fn new(geometry: Geometry) -> Self {
        Self {
            geometry,
            transform: Affine::IDENTITY,
            style: Style::default(),
            locked: false,
            selectable: true,
            extras: None,
        }
    }

    /// A straight line.
    pub fn line(from: impl Into<Point>, to: impl Into<Point>) -> Self {
        Self::new(Geometry::Line { from: from.into(), to: to.into() })
    }

    /// A rectangle with its top left corner at (`x`, `y`).
    pub fn rect(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self::new(Geometry::Rect { rect: Rect::from_origin_size((x, y), (width, height)), radius: 0.0 })
    }

    /// A circle.
    pub fn circle(center: impl Into<Point>, radius: f64) -> Self {
        Self::new(Geometry::Circle { center: center.into(), radius })
    }

    /// An ellipse with its axes along x and y.
    pub fn ellipse(center: impl Into<Point>, radii: impl Into<Vec2>) -> Self {
        Self::new(Geometry::Ellipse { center: center.into(), radii: radii.into() })
    }

    /// A closed chain of lines.
    pub fn polygon(points: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        Self::new(Geometry::Polygon(points.into_iter().map(Into::into).collect()))
    }

    /// Text with its top left corner at `origin`.
    pub fn text(origin: impl Into<Point>, text: Text) -> Self {
        Self::new(Geometry::Text(text)).transformed(Affine::translate(origin.into().to_vec2()))
    }

    /// A picture with its top left corner at `origin`, one unit to a pixel.
    pub fn image(origin: impl Into<Point>, bitmap: Bitmap) -> Self {
        Self::new(Geometry::Image(bitmap)).transformed(Affine::translate(origin.into().to_vec2()))
    }

    /// This shape in another style.
    #[must_use]
    pub fn with_style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// This shape with `transform` applied after its own.
    #[must_use]
    pub fn transformed(self, transform: Affine) -> Self {
        Self { transform: transform * self.transform, ..self }
    }

    /// The host's name for it, which screen readers also use.
    pub fn name(&self) -> Option<&str> {
        self.extras.as_ref()?.name.as_deref()
    }

    /// Sets or removes the name.
    pub fn set_name(&mut self, name: Option<&str>) {
        self.change_extras(|extras| extras.name = name.map(Into::into));
    }

    /// The plain text that a canvas shows when the pointer rests on it.
    pub fn tooltip(&self) -> Option<&str> {
        self.extras.as_ref()?.tooltip.as_deref()
    }

    /// Sets or removes the tooltip.
    pub fn set_tooltip(&mut self, tooltip: Option<&str>) {
        self.change_extras(|extras| extras.tooltip = tooltip.map(Into::into));
        self.change_rarities(|rarities| rarities.tooltip_markup = None);
    }

    /// The host's own value for `key`. It is saved and copied with the shape.
    pub fn data(&self, key: &str) -> Option<&str> {
        self.extras.as_ref()?.data.get(key).map(String::as_str)
    }

    /// Sets or removes the host's value for `key`.
    pub fn set_data(&mut self, key: &str, value: Option<&str>) {
        self.change_extras(|extras| match value {
            Some(value) => drop(extras.data.insert(key.into(), value.into())),
            None => drop(extras.data.remove(key)),
        });
    }

    /// Every key and value of the host's, in order of key.
    pub fn all_data(&self) -> impl Iterator<Item = (&str, &str)> {
        self.extras.iter().flat_map(|extras| &extras.data).map(|(key, value)| (key.as_str(), value.as_str()))
    }

    /// The shapes that fade this shape or group, with its blur and its shadow.
    #[inline]
    pub fn soft_mask(&self) -> Option<&SoftMask> {
        self.extras.as_ref()?.soft_mask.as_deref()
    }

    /// Sets or removes the soft mask. It is in the shape's own coordinates, and moves with it.
    pub fn set_soft_mask(&mut self, mask: Option<SoftMask>) {
        self.change_extras(|extras| extras.soft_mask = mask.map(Box::new));
    }

    /// As [`transformed`](Self::transformed), but a group moves only its mask and its coordinates.
    pub(crate) fn moved(mut self, transform: Affine) -> Self {
        if !self.is_group() {
            return self.transformed(transform);
        }
        if let Some(mask) = self.soft_mask().cloned() {
            self.set_soft_mask(Some(mask.transformed(transform)));
        }
        self.set_frame(self.frame().map(|frame| transform * frame));
        self
    }

    #[inline]
    pub(crate) fn has_effect(&self) -> bool {
        !self.style.details().effect.is_none()
    }

    #[inline]
    pub(crate) fn masks(&self) -> &[Mask] {
        self.extras.as_ref().map_or(&[], |extras| &extras.masks)
    }

    pub(crate) fn change_masks(&mut self, change: impl FnOnce(&mut Vec<Mask>)) {
        self.change_extras(|extras| change(&mut extras.masks));
    }

    fn transform_masks(&mut self, transform: Affine) {
        self.change_masks(|masks| masks.iter_mut().for_each(|mask| *mask = mask.transformed(transform)));
    }

    /// Replaces the geometry with one that is already in scene coordinates.
    pub(crate) fn set_placed(&mut self, mut geometry: Geometry) {
        self.style.set_fill_paint(self.inside().and_then(|inside| inside.paint()).map(PaintRef::to_paint));
        let to_own = self.transform.inverse();
        let needs_own_coordinates = self.style.has_placed_paint()
            || self.soft_mask().is_some()
            || self.has_marks()
            || self.style.width_mode() == WidthMode::Shape;
        if needs_own_coordinates && to_own.is_finite() {
            geometry.transform_points(to_own);
        } else {
            let transform = std::mem::take(&mut self.transform);
            self.transform_masks(transform);
        }
        self.geometry = geometry;
    }

    /// Replaces the picture of an image. One of another size is stretched over the same place.
    pub fn set_picture(&mut self, bitmap: Bitmap) -> Result<()> {
        let Geometry::Image(old) = &self.geometry else {
            return Err(crate::Error::invalid(tr!("that shape is not a picture")));
        };
        let (old, new) = (old.rect(), bitmap.rect());
        self.place_picture(bitmap, Affine::scale_non_uniform(old.x1 / new.x1, old.y1 / new.y1));
        Ok(())
    }

    /// Takes a picture for its geometry, which `place` puts into its own coordinates. Its masks, its pin and its
    /// ports stay where they are.
    pub(crate) fn place_picture(&mut self, bitmap: Bitmap, place: Affine) {
        self.geometry = Geometry::Image(bitmap);
        self.transform *= place;
        self.transform_masks(place.inverse());
        self.set_soft_mask(self.soft_mask().map(|mask| mask.clone().transformed(place.inverse())));
        self.transform_marks(place.inverse());
    }

    /// Takes on the geometry of `other`, with its transform and its masks.
    pub(crate) fn set_form_of(&mut self, other: &Self) {
        self.geometry.clone_from(&other.geometry);
        self.transform = other.transform;
        if self.masks() != other.masks() {
            self.change_masks(|masks| *masks = other.masks().to_vec());
        }
    }

    pub(crate) fn is_group(&self) -> bool {
        matches!(self.geometry, Geometry::Group)
    }

    /// Checks every value, and returns a rectangle that holds all that it paints, or else its pin.
    pub(super) fn validate(&self) -> Result<Rect> {
        self.style.validate()?;
        self.geometry.validate()?;
        let others = self.soft_mask().map(SoftMask::transform).into_iter().chain(self.frame());
        if !others.chain([self.transform]).all(|transform| transform.is_finite()) {
            return Err(crate::Error::invalid(tr!("a transform must be made of finite numbers")));
        }
        mask::validate(self.masks(), self.transform)?;
        let hull = self.ink_hull()?;
        if self.extras.is_none() && self.style.extras.is_none() {
            return Ok(hull);
        }
        if self.style.width_mode() == WidthMode::Shape {
            limits::check_coordinate(self.reach()).map_err(|error| error.within(tr!("the stroke as it is scaled")))?;
        }
        self.validate_links()?;
        if let Some(pin) = self.pin_in_scene() {
            return self.validate_pin(pin);
        }
        Ok(self.within_soft_mask(self.style.details().effect.spread(hull), self.transform))
    }

    /// A rectangle that holds its ink, before any effect and the soft mask.
    #[inline]
    pub(crate) fn ink_hull(&self) -> Result<Rect> {
        let hull = self.geometry.checked_hull(self.transform)?;
        limits::check_coordinate(hull.x0).and(limits::check_coordinate(hull.y0))?;
        let reach = self.reach();
        Ok(self.within_windows(hull.inflate(reach, reach), self.transform))
    }

    /// The memory beyond the value itself that each clone has to itself.
    pub(super) fn unshared_bytes(&self) -> usize {
        self.geometry.unshared_bytes() + size_of_val(self.style.dash.lengths())
    }

    pub(super) fn shared_parts(&self) -> impl Iterator<Item = SharedPart> {
        let geometry = match &self.geometry {
            Geometry::Image(bitmap) => Some(SharedPart { identity: bitmap.identity(), bytes: bitmap.bytes() }),
            Geometry::Text(text) => Some(SharedPart { identity: text.identity(), bytes: text.bytes() }),
            _ => None,
        };
        let extras = self.extras.as_ref();
        let extras = extras.map(|extras| SharedPart { identity: Arc::as_ptr(extras) as usize, bytes: extras.bytes() });
        let style = self.style.extras.as_ref().map(|extras| {
            let gradients = self.style.paints().map(|paint| match paint {
                PaintRef::Gradient(gradient) => gradient.bytes(),
                _ => 0,
            });
            let bytes = size_of::<StyleExtras>() + gradients.sum::<usize>();
            SharedPart { identity: Arc::as_ptr(extras) as usize, bytes }
        });
        let pictures = self.style.paints().filter_map(|paint| match paint {
            PaintRef::Pattern(pattern) => pattern.picture(),
            _ => None,
        });
        let pictures = pictures.map(|bitmap| SharedPart { identity: bitmap.identity(), bytes: bitmap.bytes() });
        let artworks =
            self.artworks().map(|artwork| SharedPart { identity: artwork.identity(), bytes: artwork.bytes() });
        let masks = self.masks().iter().map(|mask| SharedPart { identity: mask.identity(), bytes: mask.bytes() });
        [geometry, extras, style].into_iter().flatten().chain(pictures).chain(artworks).chain(masks)
    }
}
