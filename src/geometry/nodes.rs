//! A path as its nodes, each with the two handles that shape the curves on either side.

use super::path_sink::subpaths;
use kurbo::{BezPath, PathEl, PathSeg, Point, Vec2};

/// Handles that are out of line by less than this angle, in radians, count as in line. Files round their numbers.
const IN_LINE: f64 = 0.02;

/// A handle that is not pulled out lies on its node.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PathNode {
    pub at: Point,
    pub before: Point,
    pub after: Point,
}

impl PathNode {
    pub fn corner(at: Point) -> Self {
        Self { at, before: at, after: at }
    }

    /// Whether both handles are out, and in line.
    pub fn is_smooth(&self) -> bool {
        let (arriving, leaving) = (self.at - self.before, self.after - self.at);
        arriving.dot(leaving) > 0.0 && arriving.cross(leaving).abs() <= IN_LINE * arriving.dot(leaving)
    }

    /// Moves the handle that is at `from`, and swings the other to stay in line with it.
    pub fn swing(&mut self, from: Point, to: Point) {
        let (held, other) =
            if self.after == from { (&mut self.after, &mut self.before) } else { (&mut self.before, &mut self.after) };
        *held = to;
        if to != self.at {
            *other = self.at + (self.at - to).normalize() * other.distance(self.at);
        }
    }
}

/// One subpath.
#[derive(Clone, Debug, Default)]
pub(crate) struct Run {
    pub nodes: Vec<PathNode>,
    pub is_closed: bool,
}

impl Run {
    pub fn all_of(path: &BezPath) -> Vec<Self> {
        subpaths(path).map(Self::of).collect()
    }

    fn of(subpath: &[PathEl]) -> Self {
        let mut nodes: Vec<PathNode> = subpath[0].end_point().map(PathNode::corner).into_iter().collect();
        for segment in kurbo::segments(subpath.iter().copied()) {
            let curve = segment.to_cubic();
            let mut node = PathNode::corner(curve.p3);
            if let Some(last) = nodes.last_mut().filter(|_| !matches!(segment, PathSeg::Line(_))) {
                last.after = curve.p1;
                node.before = curve.p2;
            }
            nodes.push(node);
        }
        // A closed subpath has come back to its first node.
        let is_closed = subpath.last() == Some(&PathEl::ClosePath);
        if is_closed
            && nodes.len() > 1
            && let Some(last) = nodes.pop()
        {
            nodes[0].before = last.before;
        }
        Self { nodes, is_closed }
    }

    pub fn to_path(runs: &[Self]) -> BezPath {
        let mut path = BezPath::new();
        for Self { nodes, is_closed } in runs.iter().filter(|run| !run.nodes.is_empty()) {
            path.move_to(nodes[0].at);
            for index in 1..nodes.len() + usize::from(*is_closed) {
                let (from, to) = (nodes[index - 1], nodes[index % nodes.len()]);
                if from.after != from.at || to.before != to.at {
                    path.curve_to(from.after, to.before, to.at);
                } else if index < nodes.len() {
                    path.line_to(to.at);
                }
            }
            if *is_closed {
                path.close_path();
            }
        }
        path
    }

    /// The nodes before and after one.
    fn neighbours(&self, index: usize) -> [Option<Point>; 2] {
        let count = self.nodes.len();
        [
            (index > 0 || self.is_closed).then(|| self.nodes[(index + count - 1) % count].at),
            (index + 1 < count || self.is_closed).then(|| self.nodes[(index + 1) % count].at),
        ]
    }

    /// Turns a smooth node's handles halfway to its neighbours, which keeps both curves. Any other node loses them.
    pub fn sharpen(&mut self, index: usize) {
        let (node, [previous, next]) = (self.nodes[index], self.neighbours(index));
        let turned = |handle: Point, neighbour: Option<Point>| {
            let arm = handle - node.at;
            let halfway = arm.normalize() + neighbour.map_or(arm, |neighbour| neighbour - node.at).normalize();
            Some(node.at + halfway.normalize() * arm.hypot()).filter(|turned| turned.is_finite()).unwrap_or(handle)
        };
        let bent = PathNode { before: turned(node.before, previous), after: turned(node.after, next), ..node };
        self.nodes[index] = if node.is_smooth() && !bent.is_smooth() { bent } else { PathNode::corner(node.at) };
    }

    /// Brings the handles of a node in line. One that is not out reaches a third of the way to its neighbour.
    pub fn smooth(&mut self, index: usize) {
        let (node, [previous, next]) = (self.nodes[index], self.neighbours(index));
        let arm = |handle: Point, neighbour: Option<Point>| match neighbour {
            Some(neighbour) if handle == node.at => (neighbour - node.at) / 3.0,
            _ => handle - node.at,
        };
        let (back, forth) = (arm(node.before, previous), arm(node.after, next));
        let unit = |arm: Vec2| if arm == Vec2::ZERO { arm } else { arm.normalize() };
        // At a spike both arms point the same way, and the curve has to run across them.
        let along = unit(forth) - unit(back);
        let along = unit(if along.hypot() < 1e-9 { forth.turn_90() } else { along });
        self.nodes[index] =
            PathNode { before: node.at - along * back.hypot(), after: node.at + along * forth.hypot(), ..node };
    }
}
