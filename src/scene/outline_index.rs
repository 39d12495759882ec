//! An index of a long outline's steps, with which a tile passes over the parts that it cannot see.
//!
//! A whole subpath that is out of sight is left out. A stretch within one becomes a single chord, which
//! lies out of sight too, and so changes no winding number that is seen.

use super::geometry::{Geometry, parabola_reach, trace_freehand};
use crate::geometry::path_sink::{PathSink, even_scale, hull_of};
use kurbo::{Affine, PathEl, Point, Rect};
use std::ops::Range;

/// An outline with fewer steps is traced whole sooner than its index is found.
const FEWEST_STEPS: usize = 96;
/// A part of up to this many steps is not divided further.
const LEAF_STEPS: usize = 32;

/// An outline as a list of moves, lines and curves, each of which goes on from the one before.
#[derive(Clone, Copy)]
enum Steps<'a> {
    /// A closed chain has one step more than points.
    Chain {
        points: &'a [Point],
        is_closed: bool,
    },
    Path(&'a [PathEl]),
    /// One step for each point but the last.
    Freehand {
        points: &'a [Point],
        pressures: &'a [f32],
    },
}

impl<'a> Steps<'a> {
    fn of(geometry: &'a Geometry) -> Option<Self> {
        let steps = match geometry {
            Geometry::Polyline(points) | Geometry::Route(points) => Self::Chain { points, is_closed: false },
            Geometry::Polygon(points) => Self::Chain { points, is_closed: true },
            Geometry::Path(path) => Self::Path(path.elements()),
            Geometry::Freehand { points, pressures } => Self::Freehand { points, pressures },
            _ => return None,
        };
        (steps.len() >= FEWEST_STEPS).then_some(steps)
    }

    fn len(self) -> usize {
        match self {
            Self::Chain { points, is_closed } => points.len() + usize::from(is_closed),
            Self::Path(elements) => elements.len(),
            Self::Freehand { points, .. } => points.len().saturating_sub(1),
        }
    }

    #[inline(always)]
    fn get(self, index: usize) -> PathEl {
        match self {
            Self::Path(elements) => elements[index],
            Self::Chain { points, .. } | Self::Freehand { points, .. } if index == 0 => PathEl::MoveTo(points[0]),
            Self::Chain { points, .. } => points.get(index).map_or(PathEl::ClosePath, |&point| PathEl::LineTo(point)),
            Self::Freehand { points, .. } => {
                PathEl::QuadTo(points[index], points[index].lerp(points[index + 1], parabola_reach(points, index)))
            }
        }
    }

    /// Where a step other than a close ends.
    #[inline]
    fn end(self, index: usize) -> Point {
        self.get(index).end_point().unwrap_or_default()
    }

    #[inline]
    fn trace(self, range: Range<usize>, transform: Affine, sink: &mut impl PathSink) {
        match self {
            Self::Freehand { points, pressures } => trace_freehand(points, pressures, range, transform, sink),
            Self::Path(elements) => sink.elements(elements[range].iter().copied(), |point| transform * point),
            Self::Chain { .. } => sink.elements(range.map(|index| self.get(index)), |point| transform * point),
        }
    }
}

/// Some steps that follow one another.
struct Part {
    /// In the shape's own coordinates.
    bounds: Rect,
    /// The steps that need no tracing when those bounds are out of sight.
    skipped: Range<u32>,
    /// The index of the first part after those within this one.
    next: u32,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    Subpaths,
    /// Within one subpath. The length of the skipped steps is known if they are all straight.
    Stretch {
        length: Option<f64>,
    },
}

/// A tree of parts, each stored before those within it.
pub(crate) struct OutlineIndex(Vec<Part>);

impl OutlineIndex {
    /// Whether `geometry` is long enough to have one.
    #[inline]
    pub fn suits(geometry: &Geometry) -> bool {
        Steps::of(geometry).is_some()
    }

    pub fn new(geometry: &Geometry) -> Self {
        let mut index = Self(Vec::new());
        if let Some(steps) = Steps::of(geometry) {
            let moves = (0..steps.len()).filter(|&at| matches!(steps.get(at), PathEl::MoveTo(_)));
            let borders: Vec<usize> = moves.chain([steps.len()]).collect();
            index.add_subpaths(steps, &borders);
            index.0.shrink_to_fit();
        }
        index
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }

    /// Adds the part for `skipped`, and then what `within` adds. That returns the bounds and the kind.
    fn add(&mut self, skipped: Range<usize>, within: impl FnOnce(&mut Self) -> (Rect, Kind)) -> Rect {
        let place = self.0.len();
        let skipped = skipped.start as u32..skipped.end as u32;
        self.0.push(Part { bounds: Rect::ZERO, skipped, next: 0, kind: Kind::Subpaths });
        let (bounds, kind) = within(self);
        let next = self.0.len() as u32;
        let part = &mut self.0[place];
        part.bounds = bounds;
        part.kind = kind;
        part.next = next;
        bounds
    }

    /// `borders` are the steps at which some subpaths start, and the one after the last of them.
    fn add_subpaths(&mut self, steps: Steps<'_>, borders: &[usize]) -> Rect {
        let all = borders[0]..borders[borders.len() - 1];
        self.add(all.clone(), |index| {
            let bounds = if all.len() <= LEAF_STEPS {
                hull(steps, all)
            } else if borders.len() == 2 {
                let is_closed = steps.get(all.end - 1) == PathEl::ClosePath;
                index.add_stretch(steps, all.start + 1..all.end - usize::from(is_closed)).0
            } else {
                let middle = borders.len() / 2;
                index.add_subpaths(steps, &borders[..=middle]).union(index.add_subpaths(steps, &borders[middle..]))
            };
            (bounds, Kind::Subpaths)
        })
    }

    /// `all` are lines and curves. Returns their bounds, and their length if they are all straight.
    fn add_stretch(&mut self, steps: Steps<'_>, all: Range<usize>) -> (Rect, Option<f64>) {
        // A stroke's join depends on the steps at both sides of it. So one that goes somewhere is still traced
        // at each end, and the joins with the neighbouring parts stay as they are.
        let goes_somewhere = |at: &usize| steps.end(at - 1) != steps.end(*at);
        let start = all.clone().take(LEAF_STEPS).find(goes_somewhere).unwrap_or(all.start) + 1;
        let end = all.clone().rev().take(LEAF_STEPS).find(goes_somewhere).unwrap_or(all.end - 1).max(start);
        let mut whole_length = None;
        let bounds = self.add(start..end, |index| {
            let bounds = if all.len() <= LEAF_STEPS {
                whole_length = straight_length(steps, all.clone());
                hull(steps, all.start..all.end).union_pt(steps.end(all.start - 1))
            } else {
                let middle = all.start.midpoint(all.end);
                let (first, second) =
                    (index.add_stretch(steps, all.start..middle), index.add_stretch(steps, middle..all.end));
                whole_length = first.1.zip(second.1).map(|(first, second)| first + second);
                first.0.union(second.0)
            };
            let traced = || Some(straight_length(steps, all.start..start)? + straight_length(steps, end..all.end)?);
            (bounds, Kind::Stretch { length: whole_length.and_then(|whole| Some(whole - traced()?)) })
        });
        (bounds, whole_length)
    }

    /// Gives `sink` the outline of `geometry`, whose index this is, under `transform`. It is right within `window`.
    pub fn trace(&self, geometry: &Geometry, transform: Affine, window: Rect, sink: &mut impl PathSink) {
        let Some(steps) = Steps::of(geometry) else { return };
        let (seen, scale) = (transform.inverse().transform_rect_bbox(window), even_scale(transform));
        let is_regular = transform.inverse().is_finite() && seen.is_finite();
        let (mut traced, mut place) = (0, 0);
        while let Some(part) = self.0.get(place).filter(|_| is_regular) {
            let skipped = part.skipped.start as usize..part.skipped.end as usize;
            if part.bounds.overlaps(seen) || skipped.is_empty() {
                place = if seen.contains_rect(part.bounds) { part.next as usize } else { place + 1 };
                continue;
            }
            let chord_length = match part.kind {
                Kind::Subpaths => None,
                Kind::Stretch { .. } if !sink.is_measuring() => Some(0.0),
                Kind::Stretch { length: Some(length) } if scale.is_some() => scale.map(|scale| scale * length),
                // Dashes need its length, which only tracing can give.
                Kind::Stretch { .. } => {
                    place += 1;
                    continue;
                }
            };
            steps.trace(traced..skipped.start, transform, sink);
            if let Some(length) = chord_length {
                sink.chord_to(transform * steps.end(skipped.end - 1), length);
            }
            traced = skipped.end;
            place = part.next as usize;
        }
        steps.trace(traced..steps.len(), transform, sink);
    }
}

fn hull(steps: Steps<'_>, range: Range<usize>) -> Rect {
    hull_of(range.map(|at| steps.get(at)))
}

fn straight_length(steps: Steps<'_>, range: Range<usize>) -> Option<f64> {
    let length = |at: usize| match steps.get(at) {
        PathEl::LineTo(end) => Some((end - steps.end(at - 1)).hypot2().sqrt()),
        _ => None,
    };
    range.map(length).sum()
}
