//! Cuts the lines and curves of an outline at the edges of a window.

use super::edge_index::{Edge, EdgeIndex};
use super::path_sink::subpaths;
use super::{Keep, corners, polygon};
use kurbo::{BezPath, Line, ParamCurve, ParamCurveExtrema, PathEl, PathSeg, Point};

/// The pieces of `path` on one side of the polygon `window`. Curves stay curves.
///
/// `clip_line` is a line clipper for the same window, to be used on straight pieces.
pub(crate) fn cut(
    path: &BezPath,
    window: &EdgeIndex,
    keep: Keep,
    clip_line: Option<&dyn Fn(Line) -> Option<Line>>,
) -> BezPath {
    let near = polygon::rounding_error(corners(window.bounds()));
    let is_kept =
        |point: Point| (window.encloses(point, |_| true) || window.touches(point, near)) == (keep == Keep::Inside);
    // Edges are lengthened a little below, and must still be found.
    let slack = near + window.bounds().size().max_side() * 1e-8;
    let edges_near = |segment: PathSeg| window.near(segment.bounding_box().inflate(slack, slack));
    let mut result = BezPath::new();
    for subpath in subpaths(path) {
        let whole: Vec<PathSeg> = kurbo::segments(subpath.iter().copied()).collect();
        let mut pieces = Vec::new();
        // Whether the last segment was kept, if it was clear of the window's edges.
        let mut side = None;
        for &segment in &whole {
            match (segment, clip_line) {
                (PathSeg::Line(line), Some(clip)) => pieces.extend(line_pieces(line, clip(line), keep)),
                _ if edges_near(segment).next().is_none() => {
                    pieces.extend(side.get_or_insert_with(|| is_kept(segment.start())).then_some(segment));
                    continue;
                }
                _ => pieces.extend(segment_pieces(segment, edges_near(segment), &is_kept)),
            }
            side = None;
        }
        if pieces == whole {
            // A subpath with no segment is a dot.
            if !whole.is_empty() || subpath[0].end_point().is_some_and(is_kept) {
                result.extend(subpath.iter().copied());
            }
            continue;
        }
        if subpath.last() == Some(&PathEl::ClosePath) {
            // Start after a gap, so that a piece through the first point stays in one.
            let gap = pieces.windows(2).position(|pair| !meets(pair[0].end(), pair[1].start()));
            pieces.rotate_left(gap.map_or(0, |index| index + 1));
        }
        result.extend(join_up(pieces));
    }
    result
}

fn line_pieces(line: Line, inside: Option<Line>, keep: Keep) -> Vec<PathSeg> {
    let pieces = match (keep, inside) {
        (Keep::Inside, _) => Vec::from_iter(inside),
        (Keep::Outside, None) => vec![line],
        (Keep::Outside, Some(inside)) => {
            let ends = [Line::new(line.p0, inside.p0), Line::new(inside.p1, line.p1)];
            ends.into_iter().filter(|piece| piece.p0 != piece.p1).collect()
        }
    };
    pieces.into_iter().map(PathSeg::Line).collect()
}

fn segment_pieces<'a>(
    segment: PathSeg,
    edges: impl Iterator<Item = &'a Edge>,
    is_kept: &impl Fn(Point) -> bool,
) -> Vec<PathSeg> {
    // Edges are lengthened a little, so that no crossing slips through a corner.
    let edges = edges.map(|&Edge { from, to, .. }| Line::new(from.lerp(to, -1e-9), from.lerp(to, 1.0 + 1e-9)));
    let crossings = edges.flat_map(|edge| segment.intersect_line(edge)).map(|crossing| crossing.segment_t);
    let mut ts: Vec<f64> = crossings.filter(|t| (1e-12..1.0 - 1e-12).contains(t)).chain([0.0, 1.0]).collect();
    ts.sort_by(f64::total_cmp);
    ts.dedup_by(|a, b| (*a - *b).abs() < 1e-13);

    let mut kept: Vec<(f64, f64)> = Vec::new();
    for pair in ts.windows(2).filter(|pair| is_kept(segment.eval(pair[0].midpoint(pair[1])))) {
        match kept.last_mut() {
            Some(last) if last.1 == pair[0] => last.1 = pair[1],
            _ => kept.push((pair[0], pair[1])),
        }
    }
    let piece = |(from, to): (f64, f64)| if (from, to) == (0.0, 1.0) { segment } else { segment.subsegment(from..to) };
    kept.into_iter().map(piece).collect()
}

fn meets(a: Point, b: Point) -> bool {
    a.distance(b) <= polygon::rounding_error([a, b])
}

/// One path through `segments`, which lifts the pen only where they do not meet.
pub(crate) fn join_up(segments: Vec<PathSeg>) -> BezPath {
    let mut path = BezPath::new();
    let mut at = None;
    for segment in segments {
        if !at.replace(segment.end()).is_some_and(|at| meets(at, segment.start())) {
            path.move_to(segment.start());
        }
        path.push(segment.as_path_el());
    }
    path
}
