//! Clipping shapes to a window.

use super::Scene;
use super::clip_report::{ClipReport, Clipping, Method};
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
use crate::geometry::{cohen_sutherland, liang_barsky, sutherland_hodgman, weiler_atherton};
use crate::translation::tr;
use crate::watch::{Nobody, Watch};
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

    /// Its corners.
    pub(crate) fn window(&self) -> &[Point] {
        &self.window
    }

    /// What is left of `shape`, and the method that cut it. `edges` are the window's.
    pub(crate) fn apply(
        &self,
        edges: &EdgeIndex,
        shape: &Shape,
        mode: Mode,
        watch: impl Watch,
    ) -> (Option<Shape>, Method) {
        let mut method = self.method_for(shape);
        let left = self.cut(edges, shape, mode, &mut method, watch);
        (left, method)
    }

    /// The chosen algorithm where it can do the job.
    fn method_for(&self, shape: &Shape) -> Method {
        let by_edges = matches!(self.algorithm, ClipAlgorithm::CohenSutherland | ClipAlgorithm::LiangBarsky);
        // Two vertices enclose nothing, so they are cut as the lines that they are.
        let is_flat = matches!(&shape.geometry, Geometry::Polygon(points) if points.len() < 3);
        let is_region = !is_flat && (shape.is_solid() || (shape.geometry.is_closed() && !by_edges));
        let by_half_planes = || self.keep == Keep::Inside && polygon::is_convex(&self.window);
        match self.algorithm {
            _ if matches!(shape.geometry, Geometry::Image(_) | Geometry::Text(_)) => Method::Mask,
            ClipAlgorithm::SutherlandHodgman if (is_region || has_pressure(shape)) && by_half_planes() => {
                Method::SutherlandHodgman
            }
            _ if is_region || has_pressure(shape) => Method::WeilerAtherton,
            _ if self.rect.is_none() => Method::Crossings,
            ClipAlgorithm::CohenSutherland => Method::CohenSutherland,
            _ => Method::LiangBarsky,
        }
    }

    /// It corrects `method` if the outline turns out to need another.
    fn cut(
        &self,
        edges: &EdgeIndex,
        shape: &Shape,
        mode: Mode,
        method: &mut Method,
        watch: impl Watch,
    ) -> Option<Shape> {
        let path = match &shape.geometry {
            Geometry::Text(text) => {
                polygon::to_path(&[geometry::corners(text.ink(mode)).map(|corner| shape.transform * corner)])
            }
            geometry => geometry.to_path(shape.transform, TOLERANCE),
        };
        let is_region = match method {
            Method::Mask => shape.is_solid() || shape.geometry.is_closed(),
            _ => method.clips_regions() && !has_pressure(shape),
        };
        if method.clips_lines() && !is_straight(&path) {
            *method = Method::Crossings;
        }

        // Of a region with many parts, such as the holes of earlier cuts, only those near the window need work.
        let is_divisible = is_region && shape.style.fill_rule == FillRule::EvenOdd && self.keep == Keep::Outside;
        let (path, far) = match shape.geometry {
            Geometry::Path(_) if is_divisible => near_and_far(&path, edges.bounds()),
            _ => (path, Vec::new()),
        };
        // For a region, this only finds out whether the window cuts it.
        let outline = match method.clips_regions() {
            true => self.cut_outline(&path, edges, Nobody),
            false => self.cut_outline(&path, edges, watch),
        };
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
                    && !self.clip_region(&path, FillRule::EvenOdd, &mut Method::WeilerAtherton, Nobody).is_empty();
                shape.change_masks(|masks| is_seen = is_seen && mask::cut(masks, &[window], self.keep));
                return is_seen.then_some(shape);
            }
            // A path has no pressure, so the stroke's ink becomes a filled shape first.
            _ if has_pressure(&shape) => {
                let ink = polygon::to_path(&shape.ink(EVERYWHERE, 0.01));
                shape.style.swap_paints();
                shape.style.set_stroke_paint(None);
                shape.geometry = Geometry::Path(BezPath::new());
                self.clip_region(&ink, FillRule::EvenOdd, method, watch)
            }
            _ if is_region => self.clip_region(&path, shape.style.fill_rule, method, watch),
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

    fn cut_outline(&self, path: &BezPath, edges: &EdgeIndex, watch: impl Watch) -> BezPath {
        let Some(rect) = self.rect else { return cut(path, edges, self.keep, None) };
        let clip_line = |line: Line| match self.algorithm {
            ClipAlgorithm::CohenSutherland => cohen_sutherland::watched(line, rect, watch),
            _ => liang_barsky::watched(line, rect, watch),
        };
        cut(path, edges, self.keep, Some(&clip_line))
    }

    fn clip_region(&self, path: &BezPath, rule: FillRule, method: &mut Method, watch: impl Watch) -> BezPath {
        clip_as_polygons(path, |rings| {
            if *method == Method::SutherlandHodgman {
                let pieces = rings.iter().map(|ring| sutherland_hodgman::watched(ring, &self.window, watch));
                // What only touches the window leaves a polygon with no area along its edge.
                return pieces
                    .filter(|piece| !boolean::untangle(std::slice::from_ref(piece), rule).is_empty())
                    .collect();
            }
            let untangled = (rule == FillRule::NonZero).then(|| boolean::untangle(rings, rule));
            let rings = untangled.as_deref().unwrap_or(rings);
            weiler_atherton::watched(rings, &self.window, self.keep, watch).unwrap_or_else(|| {
                *method = Method::Overlay;
                weiler_atherton::by_overlay(rings, &self.window, self.keep)
            })
        })
    }
}

fn has_pressure(shape: &Shape) -> bool {
    shape.stroke().is_some_and(|stroke| stroke.has_pressure())
}

fn is_straight(path: &BezPath) -> bool {
    path.iter().all(|element| !matches!(element, PathEl::QuadTo(..) | PathEl::CurveTo(..)))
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
    let is_straight = is_straight(&path);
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
        self.clip_each(ids, clip, |_, _, _| {})
    }

    /// The same, with word of which algorithms ran.
    pub(crate) fn clip_and_report(&mut self, ids: &[ShapeId], clip: &Clip) -> Result<ClipReport> {
        let (mut report, page) = (ClipReport::default(), self.page());
        self.clip_each(ids, clip, |id, shape, method| {
            report.add(clip.algorithm, method, || Clipping { id, shape: shape.clone(), clip: clip.clone(), page });
        })?;
        Ok(report)
    }

    fn clip_each(&mut self, ids: &[ShapeId], clip: &Clip, mut tell: impl FnMut(ShapeId, &Shape, Method)) -> Result<()> {
        if clip.window.len() < 3 {
            return Err(Error::invalid(tr!("a clipping window needs at least three corners")));
        }
        clip.window.iter().flat_map(|point| [point.x, point.y]).try_for_each(limits::check_coordinate)?;
        let (mode, edges) = (self.page().mode, EdgeIndex::new(&[&clip.window]));
        self.rewrite_leaves(&self.leaves(ids)?, |node| {
            let (left, method) = clip.apply(&edges, &node.shape, mode, Nobody);
            tell(node.id, &node.shape, method);
            Ok(left)
        })
    }
}
