//! Right-angle routes between two boxes that go around both.
//!
//! A best route runs along only a few lines: through its ends, a margin away from each side of a box, and
//! midway between the boxes. Dijkstra's algorithm finds it among their crossings, of which there are
//! never more than a few hundred.

use kurbo::{Point, Rect, Vec2};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// How far a route keeps from a box, where there is room.
const MARGIN: f64 = 20.0;
/// What a corner costs, as a length.
const CORNER: f64 = 100.0;
/// What a length costs extra within a box, and near one. Neither is forbidden, so that boxes which overlap
/// still get a route.
const THROUGH: f64 = 250.0;
const NEAR: f64 = 0.5;
/// Of routes that are equally long, this prefers the one that crosses over midway.
const MIDWAY: f64 = 0.98;

/// Boxes whose middles are out of line by no more than this get a straight route, and not one with a kink.
const SLACK: f64 = 6.0;

/// Which way a route is going.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Heading {
    Right,
    Down,
    Left,
    Up,
}

impl Heading {
    pub const ALL: [Self; 4] = [Self::Right, Self::Down, Self::Left, Self::Up];

    pub fn vector(self) -> Vec2 {
        match self {
            Self::Right => Vec2::new(1.0, 0.0),
            Self::Down => Vec2::new(0.0, 1.0),
            Self::Left => Vec2::new(-1.0, 0.0),
            Self::Up => Vec2::new(0.0, -1.0),
        }
    }

    fn opposite(self) -> Self {
        Self::ALL[(self as usize + 2) % 4]
    }
}

/// One end of a route.
pub(crate) struct Terminal {
    /// Each point where the route may end, with the way that leads out from it.
    exits: Vec<(Point, Heading)>,
    obstacle: Option<Rect>,
}

impl Terminal {
    /// A point that can be left in any direction.
    pub fn free(at: Point) -> Self {
        Self { exits: Heading::ALL.map(|heading| (at, heading)).to_vec(), obstacle: None }
    }

    /// The middle of any side of a box. If `other` is a box that is nearly in line, each gives way by half.
    pub fn sides(rect: Rect, other: Option<Rect>) -> Self {
        let mut middle = rect.center();
        if let Some(other) = other {
            let slack = SLACK.min(rect.size().min_side() / 4.0).min(other.size().min_side() / 4.0);
            let in_line =
                |own: f64, others: f64| if (own - others).abs() <= slack { own.midpoint(others) } else { own };
            middle = Point::new(in_line(middle.x, other.center().x), in_line(middle.y, other.center().y));
        }
        let exits = vec![
            (Point::new(rect.x1, middle.y), Heading::Right),
            (Point::new(middle.x, rect.y1), Heading::Down),
            (Point::new(rect.x0, middle.y), Heading::Left),
            (Point::new(middle.x, rect.y0), Heading::Up),
        ];
        Self { exits, obstacle: Some(rect) }
    }

    /// A point of a box, which is left through the nearest side.
    pub fn port(at: Point, rect: Rect) -> Self {
        let depths = [rect.x1 - at.x, rect.y1 - at.y, at.x - rect.x0, at.y - rect.y0];
        let least = depths.into_iter().fold(f64::INFINITY, f64::min);
        let nearest = Heading::ALL.into_iter().zip(depths).filter(|(_, depth)| *depth <= least + 1e-6);
        Self { exits: nearest.map(|(heading, _)| (at, heading)).collect(), obstacle: Some(rect) }
    }

    fn extent(&self) -> Rect {
        let at = self.exits[0].0;
        self.obstacle.map_or(Rect::from_points(at, at), |rect| rect.union_pt(at))
    }
}

/// The lines of the grid along one axis.
struct Lines {
    at: Vec<f64>,
    /// The middle of the gap between the terminals, if there is one.
    midway: Option<f64>,
}

impl Lines {
    /// `spans` are the lowest and highest coordinate of each terminal.
    fn new(ends: impl Iterator<Item = f64>, spans: [(f64, f64); 2]) -> Self {
        let [(low_a, high_a), (low_b, high_b)] = spans;
        let (gap_from, gap_to) = (high_a.min(high_b), low_a.max(low_b));
        let midway = (gap_from < gap_to).then(|| gap_from.midpoint(gap_to));
        let mut at: Vec<f64> = ends.chain(midway).collect();
        // Sides that are nearly level share the outer line. The inner one would leave no room for an arrowhead.
        let margins = |a: f64, b: f64, outer: f64| if (a - b).abs() < MARGIN { [outer; 2] } else { [a, b] };
        at.extend(margins(low_a, low_b, low_a.min(low_b)).map(|side| side - MARGIN));
        at.extend(margins(high_a, high_b, high_a.max(high_b)).map(|side| side + MARGIN));
        at.sort_by(f64::total_cmp);
        at.dedup();
        Self { at, midway }
    }

    fn index_of(&self, coordinate: f64) -> usize {
        self.at.partition_point(|&line| line < coordinate)
    }
}

/// A crossing of the grid, and the way in which the route arrives there.
#[derive(Clone, Copy, PartialEq)]
struct State {
    column: usize,
    row: usize,
    heading: Heading,
}

struct Grid {
    columns: Lines,
    rows: Lines,
    obstacles: Vec<Rect>,
}

impl Grid {
    fn state_at(&self, at: Point, heading: Heading) -> State {
        State { column: self.columns.index_of(at.x), row: self.rows.index_of(at.y), heading }
    }

    fn number(&self, state: State) -> usize {
        (state.row * self.columns.at.len() + state.column) * 4 + state.heading as usize
    }

    fn state(&self, number: usize) -> State {
        let (crossing, width) = (number / 4, self.columns.at.len());
        State { column: crossing % width, row: crossing / width, heading: Heading::ALL[number % 4] }
    }

    fn point(&self, state: State) -> Point {
        Point::new(self.columns.at[state.column], self.rows.at[state.row])
    }

    /// The next crossing, and what it costs to go there.
    fn step(&self, from: State, heading: Heading) -> Option<(State, f64)> {
        let by = heading.vector();
        let column = from.column.checked_add_signed(by.x as isize).filter(|&at| at < self.columns.at.len())?;
        let row = from.row.checked_add_signed(by.y as isize).filter(|&at| at < self.rows.at.len())?;
        let to = State { column, row, heading };

        let leg = Rect::from_points(self.point(from), self.point(to));
        let length = |part: Rect| part.width() + part.height();
        let within = |rect: Rect| if rect.overlaps(leg) { length(rect.intersect(leg)) } else { 0.0 };
        let is_midway =
            if by.x == 0.0 { Some(leg.x0) == self.columns.midway } else { Some(leg.y0) == self.rows.midway };
        let mut cost = length(leg) * if is_midway { MIDWAY } else { 1.0 };
        for &rect in &self.obstacles {
            cost += THROUGH * within(rect) + NEAR * within(rect.inflate(MARGIN / 2.0, MARGIN / 2.0));
        }
        Some((to, cost + if heading == from.heading { 0.0 } else { CORNER }))
    }
}

/// The ends and corners of the best route.
pub(crate) fn route(from: &Terminal, to: &Terminal) -> Vec<Point> {
    let ends = || from.exits.iter().chain(&to.exits).map(|(at, _)| *at);
    let extents = [from.extent(), to.extent()];
    let grid = Grid {
        columns: Lines::new(ends().map(|at| at.x), extents.map(|rect| (rect.x0, rect.x1))),
        rows: Lines::new(ends().map(|at| at.y), extents.map(|rect| (rect.y0, rect.y1))),
        obstacles: from.obstacle.into_iter().chain(to.obstacle).collect(),
    };
    let goals: Vec<State> = to.exits.iter().map(|&(at, heading)| grid.state_at(at, heading.opposite())).collect();

    // Costs are never negative, so their bits sort as they do. An entry is a cost, a state and the one before it.
    let mut queue = BinaryHeap::new();
    let mut came_from = vec![None; grid.columns.at.len() * grid.rows.at.len() * 4];
    for &(at, heading) in &from.exits {
        let start = grid.state_at(at, heading);
        // A start comes from itself. Its first step is taken here, because that one may not turn.
        came_from[grid.number(start)] = Some(grid.number(start));
        if let Some((next, cost)) = grid.step(start, heading) {
            queue.push(Reverse((cost.to_bits(), grid.number(next), grid.number(start))));
        }
    }
    while let Some(Reverse((bits, number, before))) = queue.pop() {
        if came_from[number].is_some() {
            continue;
        }
        came_from[number] = Some(before);
        let state = grid.state(number);
        if goals.contains(&state) {
            return corners_up_to(state, &grid, &came_from);
        }
        for heading in Heading::ALL.into_iter().filter(|&heading| heading != state.heading.opposite()) {
            if let Some((next, cost)) =
                grid.step(state, heading).filter(|(next, _)| came_from[grid.number(*next)].is_none())
            {
                queue.push(Reverse(((f64::from_bits(bits) + cost).to_bits(), grid.number(next), number)));
            }
        }
    }
    // The two ends are one point.
    vec![from.exits[0].0, to.exits[0].0]
}

fn corners_up_to(goal: State, grid: &Grid, came_from: &[Option<usize>]) -> Vec<Point> {
    let mut points = vec![grid.point(goal)];
    let mut state = goal;
    while let Some(before) =
        came_from[grid.number(state)].map(|number| grid.state(number)).filter(|before| *before != state)
    {
        if before.heading != state.heading {
            points.push(grid.point(before));
        }
        state = before;
    }
    points.push(grid.point(state));
    points.reverse();
    points
}
