//! The boxes around shapes. They hold what shows, and nothing that was clipped or erased away.

use super::Scene;
use super::geometry::{Geometry, corner_radius};
use super::id::ShapeId;
use super::mask::Mask;
use super::ops::Outline;
use super::page::Mode;
use super::shape::Shape;
use super::stroke::Stroke;
use crate::geometry::path_sink::points_of;
use crate::geometry::stroke::{Cap, Join};
use crate::geometry::{EVERYWHERE, Keep, bounds_of, corners};
use kurbo::{Affine, Axis, BezPath, Insets, Rect, Shape as _};
use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

/// Curves are followed to this share of the shape's size.
const TOLERANCE_SHARE: f64 = 1e-5;
/// Cutting the ink of an outline with more points than this would take longer than a frame. If it has
/// only been clipped, as a plot is to its axes, its box is cut to the windows instead.
const MOST_POINTS_CUT: usize = 2_000;
/// The margins of this many clipped or erased shapes are remembered, in about 1 MiB for a thread.
const MOST_REMEMBERED: usize = 14_000;

fn tolerance_for(bounds: Rect) -> f64 {
    (bounds.size().max_side() * TOLERANCE_SHARE).max(1e-4)
}

/// The part of `window` in `bounds`. Unlike an intersection, it stays in `bounds` even if they are apart.
fn clamped(window: Rect, bounds: Rect) -> Rect {
    let clamp = |at: f64, low: f64, high: f64| at.max(low).min(high);
    Rect::new(
        clamp(window.x0, bounds.x0, bounds.x1),
        clamp(window.y0, bounds.y0, bounds.y1),
        clamp(window.x1, bounds.x0, bounds.x1),
        clamp(window.y1, bounds.y0, bounds.y1),
    )
}

impl Outline<'_> {
    /// The exact bounds of the whole outline.
    pub(super) fn bounds(self) -> Rect {
        let transform = *self.transform;
        let hull = || self.geometry.checked_hull(transform).unwrap_or_default();
        match self.geometry {
            Geometry::Text(text) => bounds_of(corners(text.frame()).map(|corner| transform * corner)),
            Geometry::Rect { radius: 0.0, .. } => hull(),
            // The box of the corners' centres, widened by that of one corner's circle.
            &Geometry::Rect { rect, radius } => {
                let (radius, [a, b, c, d, ..]) = (corner_radius(rect, radius), transform.as_coeffs());
                transform
                    .transform_rect_bbox(rect.abs().inset(-radius))
                    .inflate(radius * a.hypot(c), radius * b.hypot(d))
            }
            Geometry::Arc { .. }
            | Geometry::Bezier(_)
            | Geometry::BSpline(_)
            | Geometry::Freehand { .. }
            | Geometry::Path(_) => {
                let path = self.to_path(1e-3);
                if path.segments().next().is_some() { path.bounding_box() } else { hull() }
            }
            _ => hull(),
        }
    }
}

impl Shape {
    /// `bounds` cut to the box of each window that it has been clipped to.
    pub(super) fn within_windows(&self, bounds: Rect, transform: Affine) -> Rect {
        let windows = self.masks().iter().filter(|mask| mask.keep == Keep::Inside);
        windows.fold(bounds, |bounds, mask| clamped(mask.bounds(transform), bounds))
    }

    /// `bounds` cut to the box of its soft mask.
    pub(super) fn within_soft_mask(&self, bounds: Rect, transform: Affine) -> Rect {
        self.soft_mask().map_or(bounds, |mask| clamped(mask.bounds(transform), bounds))
    }

    /// The bounds of the part of the outline that shows, after `transform` in place of its own. The
    /// stroke's width is not in them.
    pub(crate) fn bounds_under(&self, transform: Affine) -> Rect {
        let whole = Outline { geometry: &self.geometry, transform: &transform }.bounds();
        let visible = if self.masks().is_empty() { whole } else { self.visible_part_of(whole, transform) };
        self.within_soft_mask(visible, transform)
    }

    /// A rectangle that holds all that it paints.
    fn paint_bounds(&self, mode: Mode) -> Rect {
        let outline = match &self.geometry {
            Geometry::Text(text) => self.transform.transform_rect_bbox(text.ink(mode)),
            _ => self.outline().bounds(),
        };
        let mut bounds = outline.inflate(self.reach(), self.reach());
        // The classic algorithms, and the corners of square dashes, stick out of the true stroke.
        if let Some(stroke) = self.stroke()
            && mode == Mode::Smooth
            && (stroke.pen.cap != Cap::Square || stroke.pen.dashes.is_empty())
        {
            bounds = bounds.intersect(self.with_stroke(&stroke, outline));
        }
        if !self.masks().is_empty() {
            bounds = self.visible_part_of(bounds, self.transform);
        }
        self.within_soft_mask(self.style.details().effect.spread(bounds), self.transform)
    }

    /// The box around the stroke, and around `outline` if that is filled.
    fn with_stroke(&self, stroke: &Stroke<'_>, outline: Rect) -> Rect {
        let tolerance = tolerance_for(outline);
        let pieces = stroke.solid().rings(EVERYWHERE, tolerance).into_iter().map(bounds_of);
        let bounds = pieces.chain(self.is_solid().then_some(outline)).reduce(|all, one| all.union(one));
        let bounds = bounds.unwrap_or(outline);
        let is_straight = matches!(
            self.geometry,
            Geometry::Line { .. }
                | Geometry::Connector { .. }
                | Geometry::Polyline(_)
                | Geometry::Route(_)
                | Geometry::Polygon(_)
                | Geometry::Rect { radius: 0.0, .. }
        );
        let is_exact = is_straight && stroke.pen.cap != Cap::Round && stroke.pen.join != Join::Round;
        // The chords of the outline and those of the pen's tip both cut inside.
        if is_exact { bounds } else { bounds.inflate(2.0 * tolerance, 2.0 * tolerance) }
    }

    /// `whole` cut to the ink that the masks leave.
    fn visible_part_of(&self, whole: Rect, transform: Affine) -> Rect {
        let rough = self.within_windows(whole, transform);
        let is_erased = self.masks().iter().any(|mask| mask.keep == Keep::Outside);
        if self.masks().iter().all(|mask| self.spares_edges(mask, whole, transform))
            || (!is_erased && self.geometry.point_count() > MOST_POINTS_CUT)
        {
            return rough;
        }
        // Cutting ink is slow, and a selection is measured again at each step of a drag.
        thread_local!(static MARGINS: RefCell<HashMap<u64, Insets>> = RefCell::default());
        let key = self.fingerprint(transform, rough);
        let margins = MARGINS.with_borrow_mut(|known| {
            if known.len() > MOST_REMEMBERED {
                known.clear();
            }
            *known.entry(key).or_insert_with(|| self.empty_margins(rough, transform))
        });
        Rect::new(rough.x0 + margins.x0, rough.y0 + margins.y0, rough.x1 - margins.x1, rough.y1 - margins.y1)
    }

    /// How much of each side of `bounds` has no ink that shows.
    fn empty_margins(&self, bounds: Rect, transform: Affine) -> Insets {
        let tolerance = tolerance_for(bounds);
        let mut placed = self.clone();
        placed.transform = transform;
        if placed.shows_on_every_side(bounds, tolerance) {
            return Insets::ZERO;
        }
        let rings = placed.visible_ink(bounds.inflate(self.reach(), self.reach()), tolerance);
        if rings.is_empty() {
            return Insets::ZERO;
        }
        let ink = bounds_of(rings.into_iter().flatten());
        // A side that the ink reaches, as far as can be told, keeps its exact value.
        let margin = |gap: f64, most: f64| if gap > 2.0 * tolerance { gap.min(most) } else { 0.0 };
        Insets::new(
            margin(ink.x0 - bounds.x0, bounds.width()),
            margin(ink.y0 - bounds.y0, bounds.height()),
            margin(bounds.x1 - ink.x1, bounds.width()),
            margin(bounds.y1 - ink.y1, bounds.height()),
        )
    }

    /// Whether, on each side of `bounds`, the first vertex of the outline that lies there shows.
    fn shows_on_every_side(&self, bounds: Rect, tolerance: f64) -> bool {
        let contours = self.outline().contours(EVERYWHERE, tolerance);
        let sides = [
            (Axis::Horizontal, bounds.x0),
            (Axis::Vertical, bounds.y0),
            (Axis::Horizontal, bounds.x1),
            (Axis::Vertical, bounds.y1),
        ];
        sides.into_iter().all(|(axis, side)| {
            let mut points = contours.iter().flat_map(|(vertices, _)| vertices).map(|vertex| vertex.point);
            points
                .find(|point| (point.get_coord(axis) - side).abs() <= 2.0 * tolerance)
                .is_some_and(|point| !self.is_masked_at(point))
        })
    }

    /// A hash of all that decides where its ink is in `bounds`, except for the position.
    fn fingerprint(&self, transform: Affine, bounds: Rect) -> u64 {
        let mut hasher = DefaultHasher::new();
        let add_path = |path: &BezPath, hasher: &mut DefaultHasher| {
            for element in path {
                std::mem::discriminant(&element).hash(hasher);
                points_of(element).for_each(|point| [point.x.to_bits(), point.y.to_bits()].hash(hasher));
            }
        };
        add_path(&self.geometry.to_path(Affine::IDENTITY, 1e-3), &mut hasher);
        for mask in self.masks() {
            add_path(mask.region(), &mut hasher);
            (mask.keep as u8).hash(&mut hasher);
        }
        if let Geometry::Freehand { pressures, .. } = &self.geometry {
            pressures.iter().for_each(|pressure| pressure.to_bits().hash(&mut hasher));
        }
        let (style, [a, b, c, d, ..]) = (&self.style, transform.as_coeffs());
        [a, b, c, d, style.width, self.pen().scale, self.reach()].map(f64::to_bits).hash(&mut hasher);
        std::mem::discriminant(&self.geometry).hash(&mut hasher);
        [style.cap as u8, style.join as u8, style.fill_rule as u8].hash(&mut hasher);
        [self.is_solid(), style.start_arrow, style.end_arrow].hash(&mut hasher);
        // Rounded, since the position changes its last digits.
        [bounds.width() as f32, bounds.height() as f32].map(f32::to_bits).hash(&mut hasher);
        hasher.finish()
    }

    /// Whether it is plain at a glance that `mask` hides nothing at the edges of `whole`.
    fn spares_edges(&self, mask: &Mask, whole: Rect, transform: Affine) -> bool {
        let around = mask.bounds(transform);
        if mask.keep == Keep::Inside {
            let region = transform * mask.region();
            let is_rectangle = region.elements().len() <= 6 && region.area().abs() >= around.area() * (1.0 - 1e-9);
            return is_rectangle && around.contains_rect(whole);
        }
        // A text's box is larger than its letters, so a hole within it can still take the outermost.
        let is_within = !matches!(self.geometry, Geometry::Text(_))
            && around.x0 > whole.x0
            && around.y0 > whole.y0
            && around.x1 < whole.x1
            && around.y1 < whole.y1;
        is_within || !around.overlaps(whole)
    }
}

/// Bounds. What has been clipped or erased away is in none of them.
impl Scene {
    /// The smallest rectangle around the outlines of these shapes, without their strokes' width.
    pub fn bounds(&self, ids: &[ShapeId]) -> Option<Rect> {
        self.union_over(ids, |node| node.shape.bounds_under(node.shape.transform))
    }

    /// A rectangle that holds all that these shapes paint, strokes, blurs and shadows included.
    pub fn paint_bounds(&self, ids: &[ShapeId]) -> Option<Rect> {
        self.union_over(ids, |node| self.spread_by(node.parent(), node.shape.paint_bounds(self.page().mode)))
    }
}
