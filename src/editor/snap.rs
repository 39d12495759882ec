//! Snapping to the grid, to guides and to other shapes, and the constraints of Shift.

use super::control_points;
use super::state::State;
use crate::geometry::corners;
use crate::raster::Pixel;
use crate::{Guide, Mode, Scene, ShapeId};
use kurbo::{Point, Rect, Vec2};

/// How near, in screen pixels, a guide or a shape has to be.
const REACH: f64 = 8.0;
/// In a crowd, only this many of the frontmost shapes are looked at.
const MOST_SHAPES: usize = 50;
/// The step of a constrained angle.
pub(super) const ANGLE_STEP: f64 = std::f64::consts::PI / 12.0;

/// How far a point has to move along each axis to snap, where it does.
#[derive(Clone, Copy, Default)]
struct Pull([Option<(Strength, f64)>; 2]);

/// The grid is everywhere, so anything else that is in reach wins over it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Strength {
    Near,
    Grid,
}

impl Pull {
    /// Takes `by` if it is better than what this has. Returns whether it did.
    fn offer(&mut self, axis: usize, strength: Strength, by: f64) -> bool {
        let is_better = self.0[axis].is_none_or(|(known, so_far)| (strength, by.abs()) < (known, so_far.abs()));
        if is_better {
            self.0[axis] = Some((strength, by));
        }
        is_better
    }
}

/// The shift that makes one of `points` snap, and where that point lands. Shapes in `moving` are
/// not snapped to.
pub(super) fn pull(points: &[Point], moving: &[ShapeId], state: &State, scene: &Scene) -> Option<(Vec2, Point)> {
    let (options, reach) = (&state.options, state.view.units(REACH));
    let (mut pull, mut snapped) = (Pull::default(), None);
    for &point in points {
        let mut offer = |axis: usize, strength: Strength, target: f64| {
            let by = target - [point.x, point.y][axis];
            if (strength == Strength::Grid || by.abs() <= reach) && pull.offer(axis, strength, by) {
                snapped = Some(point);
            }
        };
        if options.snap_to_shapes {
            let near = scene.near(Rect::from_center_size(point, (2.0 * reach, 2.0 * reach)));
            // Lines and labels may be following the very shapes in hand.
            let others = near
                .filter(|node| {
                    scene.lineage(node.id).all(|around| moving.binary_search(&around.id).is_err())
                        && !node.shape.is_follower()
                })
                .take(MOST_SHAPES);
            let targets = others.flat_map(|node| {
                let bounds = node.shape.bounds_under(node.shape.transform);
                let own =
                    control_points::of(&node.shape.geometry).into_iter().map(|point| node.shape.transform * point);
                let own = own.filter(|at| at.distance(point) <= reach && !node.shape.is_masked_at(*at));
                let [a, b, c, d] = corners(bounds);
                own.chain([a, b, c, d, a.midpoint(b), b.midpoint(c), c.midpoint(d), d.midpoint(a), bounds.center()])
            });
            let nearest = targets.min_by(|a, b| a.distance_squared(point).total_cmp(&b.distance_squared(point)));
            if let Some(target) = nearest.filter(|target| target.distance(point) <= reach) {
                return Some((target - point, target));
            }
        }
        for guide in scene.guides().iter().filter(|_| options.snap_to_guides) {
            match *guide {
                Guide::Vertical(x) => offer(0, Strength::Near, x),
                Guide::Horizontal(y) => offer(1, Strength::Near, y),
            }
        }
        if options.snap_to_grid {
            let node = (point.to_vec2() / options.grid_spacing).round() * options.grid_spacing;
            offer(0, Strength::Grid, node.x);
            offer(1, Strength::Grid, node.y);
        }
    }
    let [x, y] = pull.0.map(|axis| axis.map_or(0.0, |(_, by)| by));
    snapped.map(|point| (Vec2::new(x, y), point + Vec2::new(x, y)))
}

/// In pixel mode a point is the centre of its pixel.
pub(super) fn to_pixel(point: Point, scene: &Scene) -> Point {
    if scene.page().mode == Mode::Pixel { Pixel::containing(point).center() } else { point }
}

/// `to`, moved onto the nearest ray from `from` at a multiple of 15°.
pub(super) fn constrain_angle(from: Point, to: Point) -> Point {
    let direction = Vec2::from_angle(((to - from).atan2() / ANGLE_STEP).round() * ANGLE_STEP);
    // Level and upright must be exact, not off by the sine of π.
    let exact = |value: f64| if value.abs() < 1e-9 { 0.0 } else { value };
    from + Vec2::new(exact(direction.x), exact(direction.y)) * (to - from).dot(direction)
}
