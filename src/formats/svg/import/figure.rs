//! Finds circles, ellipses and rectangles in the paths that usvg has made of them.

use crate::Geometry;
use kurbo::{BezPath, ParamCurve, PathEl, PathSeg, Point, Rect, Shape as _, Vec2};

/// A curve may stray from an arc by this share of the radius. One cubic for a quarter strays by 0.0003.
const TOLERANCE: f64 = 6e-4;

/// A rectangle whose corners are quarters of an ellipse.
pub(super) struct Figure {
    pub rect: Rect,
    pub radii: Vec2,
}

impl Figure {
    /// `None` unless `path` starts where SVG's own shapes do, and runs their way, so that its dashes fall alike.
    pub fn of(path: &BezPath) -> Option<Self> {
        if !(5..=12).contains(&path.elements().len()) || path.elements().last() != Some(&PathEl::ClosePath) {
            return None;
        }
        if path.iter().skip(1).any(|element| matches!(element, PathEl::MoveTo(_))) {
            return None;
        }
        let ends = crate::geometry::bounds_of(path.iter().filter_map(|element| element.end_point()));
        // usvg counts in 32 bits.
        let noise =
            [ends.x0, ends.y0, ends.x1, ends.y1].iter().fold(0.0, |most: f64, side| most.max(side.abs())) * 4e-7;
        let segments: Vec<PathSeg> =
            path.segments().filter(|segment| segment.start().distance(segment.end()) > noise).collect();
        let start = segments.first()?.start();
        let is_whole = segments.len() == 4 && (start.x - ends.x1).abs() <= noise;
        let radii = match segments.iter().find(|segment| !matches!(segment, PathSeg::Line(_))) {
            Some(_) if is_whole => ends.size().to_vec2() / 2.0,
            Some(corner) => Rect::from_points(corner.start(), corner.end()).size().to_vec2(),
            None => Vec2::ZERO,
        };
        let figure = Self { rect: ends, radii };
        let first =
            if is_whole { Point::new(ends.x1, ends.center().y) } else { Point::new(ends.x0 + radii.x, ends.y0) };
        let area = ends.area() - (4.0 - std::f64::consts::PI) * radii.x * radii.y;
        let is_traced = (path.area() - area).abs() < 2.0 * TOLERANCE * area
            && start.distance(first) <= 2.0 * noise
            && segments
                .iter()
                .all(|segment| [0.0, 0.25, 0.5, 0.75].iter().all(|&t| figure.passes(segment.eval(t), 2.0 * noise)));
        is_traced.then(|| figure.tidied(noise))
    }

    fn passes(&self, point: Point, noise: f64) -> bool {
        let from_middle = point - self.rect.center();
        let inner = self.rect.size().to_vec2() / 2.0 - self.radii;
        let (x, y) = (from_middle.x.abs() - inner.x, from_middle.y.abs() - inner.y);
        if x <= noise || y <= noise {
            return (x - self.radii.x).abs() <= noise || (y - self.radii.y).abs() <= noise;
        }
        ((x / self.radii.x).hypot(y / self.radii.y) - 1.0).abs() <= TOLERANCE + noise / self.radii.x.min(self.radii.y)
    }

    /// With the shortest decimals that are within `noise`, which are most likely the file's.
    fn tidied(&self, noise: f64) -> Self {
        let tidy = |number: f64| {
            let rounded = (0..12).map(|places| 10_f64.powi(places)).map(|scale| (number * scale).round() / scale);
            rounded.into_iter().find(|rounded| (rounded - number).abs() <= noise / 2.0).unwrap_or(number)
        };
        let Rect { x0, y0, x1, y1 } = self.rect;
        let is_round = (self.radii.x - self.radii.y).abs() <= 2.0 * noise;
        let radii = Vec2::new(tidy(self.radii.x), tidy(if is_round { self.radii.x } else { self.radii.y }));
        Self { rect: Rect::new(tidy(x0), tidy(y0), tidy(x1), tidy(y1)), radii }
    }

    /// `None` if it has straight sides.
    pub fn as_ellipse(&self, may_be_circle: bool) -> Option<Geometry> {
        let spare = self.rect.size().to_vec2() - self.radii * 2.0;
        let (center, radii) = (self.rect.center(), self.radii);
        (spare.x <= radii.x * 1e-4 && spare.y <= radii.y * 1e-4).then_some(if may_be_circle && radii.x == radii.y {
            Geometry::Circle { center, radius: radii.x }
        } else {
            Geometry::Ellipse { center, radii }
        })
    }
}
