//! Clipping shapes to a window.

use super::Scene;
use super::geometry::Geometry;
use super::id::ShapeId;
use super::mask;
use super::shape::Shape;
use super::stroke::Pen;
use crate::geometry::edge_index::EdgeIndex;
use crate::geometry::path_sink::{hull_of, subpaths};
use crate::geometry::polygon::{self, Ring};
use crate::geometry::restore_curves::clip_as_polygons;
use crate::geometry::{self, EVERYWHERE, FillRule, Keep, boolean, cut::cut};
use crate::translation::tr;
use crate::{Error, Mode, Result, limits};
use kurbo::{BezPath, Line, PathEl, Point, Rect, Shape as _};

/// How far the curves that replace a cut ellipse, or a curve of high degree, may stray from it.
const TOLERANCE: f64 = 1e-4;

/// The classic clipping algorithms. Where the one asked for cannot do the job, the default for the
/// shape does it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "widget", derive(glib::Enum), enum_type(name = "EaselClipAlgorithm"))]
#[non_exhaustive]
pub enum ClipAlgorithm {
    /// Weiler–Atherton for closed shapes, and Liang–Barsky for open ones.
    #[default]
    Automatic,
    /// Cuts lines to a rectangle. A closed shape with no fill is cut open, edge by edge.
    CohenSutherland,
    /// The same job, by the line's parameter.
    LiangBarsky,
    /// Keeps the inside of a convex window, as one polygon even if a concave shape falls apart.
    SutherlandHodgman,
    /// Clips a closed shape to either side of any window, into separate pieces and holes.
    WeilerAtherton,
}

/// A window, the side of it to keep, and the algorithm to use.
#[derive(Clone, Debug, PartialEq)]
pub struct Clip {
    window: Ring,
    rect: Option<Rect>,
    keep: Keep,
    algorithm: ClipAlgorithm,
}

impl Clip {
    /// Keeps one side of a rectangle.
    pub fn rect(rect: Rect, keep: Keep) -> Self {
        Self { rect: Some(rect.abs()), ..Self::polygon(geometry::corners(rect).to_vec(), keep) }
    }

    /// Keeps one side of a polygon.
    pub fn polygon(window: Vec<Point>, keep: Keep) -> Self {
        Self { window, rect: None, keep, algorithm: ClipAlgorithm::Automatic }
    }

    /// This clip by another algorithm.
    #[must_use]
    pub fn with_algorithm(self, algorithm: ClipAlgorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// `edges` are the window's.
    fn apply(&self, edges: &EdgeIndex, shape: &Shape, mode: Mode) -> Option<Shape> {
        let path = match &shape.geometry {
            Geometry::Text(text) => {
                polygon::to_path(&[geometry::corners(text.ink(mode)).map(|corner| shape.transform * corner)])
            }
            geometry => geometry.to_path(shape.transform, TOLERANCE),
        };
        let is_solid = shape.is_solid();
        let by_edges = matches!(self.algorithm, ClipAlgorithm::CohenSutherland | ClipAlgorithm::LiangBarsky);
        // Two vertices enclose nothing, so they are cut as the lines that they are.
        let is_flat = matches!(&shape.geometry, Geometry::Polygon(points) if points.len() < 3);
        let is_region = !is_flat && (is_solid || (shape.geometry.is_closed() && !by_edges));

        // Of a region with many parts, such as the holes of earlier cuts, only those near the window need work.
        let is_divisible = is_region && shape.style.fill_rule == FillRule::EvenOdd && self.keep == Keep::Outside;
        let (path, far) = match shape.geometry {
            Geometry::Path(_) if is_divisible => near_and_far(&path, edges.bounds()),
            _ => (path, Vec::new()),
        };
        let outline = self.cut_outline(&path, edges);
        let holds_window = || is_region && self.keep == Keep::Outside && path.winding(self.window[0]) != 0;
        if outline == path && !holds_window() {
            return Some(shape.clone());
        }
        let mut shape = shape.clone();
        let mut kept = match shape.geometry {
            Geometry::Image(_) | Geometry::Text(_) => {
                let to_own = shape.transform.inverse();
                let window: Ring = self.window.iter().map(|&point| to_own * point).collect();
                let mut is_seen = window.iter().all(|point| point.is_finite())
                    && !self.clip_region(&path, FillRule::EvenOdd).is_empty();
                shape.change_masks(|masks| is_seen = is_seen && mask::cut(masks, &[window], self.keep));
                return is_seen.then_some(shape);
            }
            // A path has no pressure, so the stroke's ink becomes a filled shape first.
            Geometry::Freehand { .. } if shape.stroke().is_some_and(|stroke| stroke.has_pressure()) => {
                let ink = polygon::to_path(&shape.ink(EVERYWHERE, 0.01));
                shape.style.swap_paints();
                shape.style.set_stroke_paint(None);
                shape.geometry = Geometry::Path(BezPath::new());
                self.clip_region(&ink, FillRule::EvenOdd)
            }
            _ if is_region => self.clip_region(&path, shape.style.fill_rule),
            _ => outline,
        };
        if !is_region {
            let Pen { cap, join, .. } = shape.pen();
            shape.style.cap = cap;
            shape.style.join = join;
        }
        kept.extend(far);
        shape.set_placed(simplest(kept)?);
        Some(shape)
    }

    fn cut_outline(&self, path: &BezPath, edges: &EdgeIndex) -> BezPath {
        let clipper = match self.algorithm {
            ClipAlgorithm::CohenSutherland => geometry::cohen_sutherland,
            _ => geometry::liang_barsky,
        };
        match self.rect {
            Some(rect) => cut(path, edges, self.keep, Some(&|line: Line| clipper(line, rect))),
            None => cut(path, edges, self.keep, None),
        }
    }

    fn clip_region(&self, path: &BezPath, rule: FillRule) -> BezPath {
        let by_half_planes = self.algorithm == ClipAlgorithm::SutherlandHodgman
            && self.keep == Keep::Inside
            && polygon::is_convex(&self.window);
        clip_as_polygons(path, |rings| match rule {
            _ if by_half_planes => {
                let pieces = rings.iter().map(|ring| geometry::sutherland_hodgman(ring, &self.window));
                // What only touches the window leaves a polygon with no area along its edge.
                pieces.filter(|piece| !boolean::untangle(std::slice::from_ref(piece), rule).is_empty()).collect()
            }
            FillRule::EvenOdd => geometry::weiler_atherton(rings, &self.window, self.keep),
            FillRule::NonZero => geometry::weiler_atherton(&boolean::untangle(rings, rule), &self.window, self.keep),
        })
    }
}

/// The subpaths of `path` that may reach into `area`, and the elements of the closed ones that cannot.
fn near_and_far(path: &BezPath, area: Rect) -> (BezPath, Vec<PathEl>) {
    let (mut near, mut far) = (BezPath::new(), Vec::with_capacity(path.elements().len()));
    for subpath in subpaths(path) {
        let hull = hull_of(subpath.iter().copied());
        if subpath.last() == Some(&PathEl::ClosePath) && !hull.overlaps(area) {
            far.extend_from_slice(subpath);
        } else {
            near.extend(subpath.iter().copied());
        }
    }
    (near, far)
}

/// The plainest geometry that draws `path`, so that a cut line is still a line. `None` if empty.
pub(crate) fn simplest(path: BezPath) -> Option<Geometry> {
    if subpaths(&path).nth(1).is_some() {
        return Some(Geometry::Path(path));
    }
    let is_straight = path.iter().all(|element| !matches!(element, PathEl::QuadTo(..) | PathEl::CurveTo(..)));
    let points: Vec<Point> = path.iter().filter_map(|element| element.end_point()).collect();
    Some(match (path.elements().last()?, &points[..]) {
        (PathEl::ClosePath, _) if is_straight => Geometry::Polygon(points),
        (_, &[from, to]) if is_straight => Geometry::Line { from, to },
        _ if is_straight => Geometry::Polyline(points),
        _ => Geometry::Path(path),
    })
}

/// Clipping.
impl Scene {
    /// Cuts shapes down to one side of a window. A shape cut into pieces keeps its one id, and a
    /// shape of which nothing is left is removed. Text and images get a mask that moves with them.
    pub fn clip(&mut self, ids: &[ShapeId], clip: &Clip) -> Result<()> {
        if clip.window.len() < 3 {
            return Err(Error::invalid(tr!("a clipping window needs at least three corners")));
        }
        clip.window.iter().flat_map(|point| [point.x, point.y]).try_for_each(limits::check_coordinate)?;
        let (mode, edges) = (self.page().mode, EdgeIndex::new(&[&clip.window]));
        self.rewrite(ids, |shape| Ok(clip.apply(&edges, shape, mode)))
    }
}
