//! Turning, flipping, resizing and cropping the whole drawing, with its page.

use super::effect::Shadow;
use super::geometry::Geometry;
use super::page::{Guide, Page};
use super::style::{Dash, Style};
use super::style_extras::WidthMode;
use super::{Act, Node, Scene};
use crate::translation::tr;
use crate::{Clip, Error, Keep, Result, ShapeId, limits};
use kurbo::{Affine, Point, Rect, Size, Vec2};
use std::sync::Arc;

/// What `transform` multiplies lengths by, as the mean of its two directions.
pub(crate) fn mean_scale(transform: Affine) -> f64 {
    transform.determinant().abs().sqrt()
}

/// What `transform` makes of a distance, which no shift changes.
fn transform_offset(transform: Affine, offset: Vec2) -> Vec2 {
    (transform.with_translation(Vec2::ZERO) * offset.to_point()).to_vec2()
}

impl Style {
    /// Takes from `other`, times `factor`, the lengths that a shape's transform leaves as they are: those of a
    /// stroke in scene units, of the blur and of the shadow.
    pub(crate) fn scale_lengths_of(&mut self, other: &Self, factor: f64) {
        if other.width_mode() == WidthMode::Scene {
            self.width = (other.width * factor).min(limits::STROKE_WIDTH);
            let dashes: Vec<f64> = other.dash.lengths().iter().map(|length| length * factor).collect();
            self.dash = Dash::new(&dashes).unwrap_or_else(|_| other.dash.clone());
            self.set_dash_offset(other.dash_offset() * factor);
        }
        let blur = |deviation: f64| (deviation * factor).min(limits::BLUR);
        self.set_blur(blur(other.blur()));
        self.set_shadow(other.shadow().map(|own| Shadow::new(own.offset * factor, blur(own.blur), own.color)));
    }
}

/// `None` for a guide that would be slanted.
fn transform_guide(guide: Guide, transform: Affine) -> Option<Guide> {
    let (point, along) = match guide {
        Guide::Horizontal(y) => (Point::new(0.0, y), Vec2::new(1.0, 0.0)),
        Guide::Vertical(x) => (Point::new(x, 0.0), Vec2::new(0.0, 1.0)),
    };
    let (point, along) = (transform * point, transform_offset(transform, along).normalize());
    if along.y.abs() < 1e-9 {
        Some(Guide::Horizontal(point.y))
    } else {
        (along.x.abs() < 1e-9).then_some(Guide::Vertical(point.x))
    }
}

/// The whole drawing.
impl Scene {
    /// Turns, flips or resizes the drawing as one picture: every shape, locked or not, with its stroke and its
    /// effects, and the guides. The page becomes the box around what `transform` makes of it, and stays at the origin.
    ///
    /// ```
    /// let mut scene = easel::Scene::default();
    /// scene.transform_page(easel::Affine::rotate(90_f64.to_radians()).then_scale(0.5))?;
    /// assert_eq!((scene.page().width, scene.page().height), (300.0, 400.0));
    /// # Ok::<(), easel::Error>(())
    /// ```
    pub fn transform_page(&mut self, transform: Affine) -> Result<()> {
        if !transform.is_finite() {
            return Err(Error::invalid(tr!("a transform must be made of finite numbers")));
        }
        // The sine of a half turn is not quite 0, and a photo's pixels have to stay on the page's.
        let exact = |value: f64| if (value - value.round()).abs() < 1e-9 { value.round() } else { value };
        let transform = Affine::new(transform.as_coeffs().map(exact));
        let around = transform.transform_rect_bbox(self.page().rect());
        let size = Size::new(exact(around.width()), exact(around.height()));
        self.remake_page(transform.then_translate(-around.origin().to_vec2()), size)
    }
}

impl Scene {
    /// Makes `area` the page. Nothing is cut.
    pub(crate) fn move_page_to(&mut self, area: Rect) -> Result<()> {
        self.remake_page(Affine::translate(-area.origin().to_vec2()), area.size())
    }

    /// The same, and of what the user may cut away, cuts pictures to the page and removes shapes that are off it.
    pub(crate) fn crop_page(&mut self, area: Rect) -> Result<()> {
        let is_off = |id: ShapeId| self.paint_bounds(&[id]).is_some_and(|ink| !ink.overlaps(area));
        let mut gone = self.without_labels(self.selectable_set());
        gone.retain(|&id| is_off(id) && self.user_may(Act::DELETE, id));
        self.atomically(|scene| {
            scene.remove(&gone)?;
            let mut pictures = scene.clippable_leaves();
            pictures.retain(|&id| scene.shape(id).is_some_and(|shape| matches!(shape.geometry, Geometry::Image(_))));
            scene.clip(&pictures, &Clip::rect(area, Keep::Inside))?;
            scene.move_page_to(area)
        })
    }

    /// The whole units around all that shows.
    pub(crate) fn content_area(&self) -> Option<Rect> {
        let mut ids = self.visible_ids();
        ids.retain(|&id| self.is_shown(id));
        self.paint_bounds(&ids).map(whole_units)
    }

    fn remake_page(&mut self, transform: Affine, size: Size) -> Result<()> {
        let nodes: Vec<Arc<Node>> = self.all_ids().filter_map(|id| self.node(id).cloned()).collect();
        let factor = mean_scale(transform);
        let change = |node: &Node| {
            let mut shape = node.shape.clone().moved(transform);
            if factor != 1.0 {
                shape.style.scale_lengths_of(&node.shape.style, factor);
            }
            if let (Some(shadow), Some(before)) = (shape.style.shadow(), node.shape.style.shadow()) {
                shape.style.set_shadow(Some(Shadow { offset: transform_offset(transform, before.offset), ..shadow }));
            }
            if let Some(mut label) = shape.label_of() {
                label.offset = transform_offset(transform, label.offset);
                shape.change_links(|links| links.label = Some(label));
            }
            Ok(Some(shape))
        };
        self.atomically(|scene| {
            scene.set_page(Page { width: size.width, height: size.height, ..scene.page() })?;
            scene.set_guides(scene.guides().iter().filter_map(|&guide| transform_guide(guide, transform)).collect())?;
            scene.rewrite_leaves(&nodes, change)
        })
    }
}

/// The smallest box of whole units, and at least one, that holds `area` but for rounding error.
pub(crate) fn whole_units(area: Rect) -> Rect {
    let corner = (area.origin() + Vec2::splat(1e-6)).floor();
    let end = Point::new(area.x1 - 1e-6, area.y1 - 1e-6).ceil();
    Rect::from_origin_size(corner, (end - corner).to_size().max(Size::new(1.0, 1.0)))
}
