//! A path's control points as nodes and handles.

use crate::geometry::nodes::Run;
use crate::geometry::path_sink::points_of;
use kurbo::{BezPath, PathEl, Point};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Node,
    Handle,
    /// A handle that lies on its node, and must not be grabbed in its place, or one that would be clutter.
    Hidden,
}

/// What each of a path's control points is.
pub(super) fn roles(path: &BezPath) -> Vec<Role> {
    let (mut roles, mut last) = (Vec::new(), None);
    for element in path {
        let (count, end) = (points_of(element).count(), element.end_point());
        roles.extend(points_of(element).enumerate().map(|(index, point)| match Some(point) {
            _ if index + 1 == count => Role::Node,
            point if point == last || point == end => Role::Hidden,
            _ => Role::Handle,
        }));
        last = end;
    }
    roles
}

/// If the path has many nodes, hides all handles but those of the node that has the point `active`.
pub(super) fn hide_crowded_handles(roles: &mut [Role], points: &[Point], active: Option<usize>) {
    const MOST_WITH_HANDLES: usize = 16;
    if roles.iter().filter(|&&role| role == Role::Node).count() <= MOST_WITH_HANDLES {
        return;
    }
    // By place and not by index, because a closed outline has its first node twice.
    let nodes_beside = |index: usize, roles: &[Role]| -> Vec<Point> {
        let beside = index.saturating_sub(1)..roles.len().min(index + 2);
        beside.filter(|&near| roles[near] == Role::Node).map(|near| points[near]).collect()
    };
    let chosen = active.map(|active| nodes_beside(active, roles)).unwrap_or_default();
    for index in 0..roles.len() {
        if roles[index] == Role::Handle && !nodes_beside(index, roles).iter().any(|node| chosen.contains(node)) {
            roles[index] = Role::Hidden;
        }
    }
}

/// `path` with the handle at `from` moved, and its opposite swung along. `None` unless it is a smooth node's.
pub(super) fn swing_handle(path: &BezPath, from: Point, to: Point) -> Option<BezPath> {
    // A parabola's one handle belongs to two nodes.
    if path.iter().any(|element| matches!(element, PathEl::QuadTo(control, _) if control == from)) {
        return None;
    }
    let mut runs = Run::all_of(path);
    let mut nodes = runs.iter_mut().flat_map(|run| &mut run.nodes);
    nodes.find(|node| (node.before == from || node.after == from) && node.is_smooth())?.swing(from, to);
    Some(Run::to_path(&runs))
}

/// `path` with one node made smooth, or made a corner, and where that node is. It is the one
/// that has a point nearest to `near`.
pub(super) fn with_node(path: &BezPath, near: Point, is_smooth: bool) -> Option<(BezPath, Point)> {
    let mut runs = Run::all_of(path);
    let places = runs.iter().enumerate().flat_map(|(run, Run { nodes, .. })| {
        let distance = move |index: usize| {
            [nodes[index].at, nodes[index].before, nodes[index].after]
                .into_iter()
                .map(|point| point.distance(near))
                .fold(f64::MAX, f64::min)
        };
        (0..nodes.len()).map(move |index| (distance(index), run, index))
    });
    let (_, run, index) = places.min_by(|a, b| a.0.total_cmp(&b.0))?;
    let at = runs[run].nodes[index].at;
    if is_smooth {
        runs[run].smooth(index);
    } else {
        runs[run].sharpen(index);
    }
    Some((Run::to_path(&runs), at))
}
