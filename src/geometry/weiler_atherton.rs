//! Weiler–Atherton polygon clipping.

use super::boolean::{self, Operation};
use super::edge_index::EdgeIndex;
use super::polygon::{self, Ring};
use super::{FillRule, Keep, distance_to_segment};
use crate::watch::{Nobody, Note, Watch};
use kurbo::{Point, Rect};
use std::cell::LazyCell;

/// The part of `subject` on one side of the simple polygon `window`, as separate pieces and holes.
///
/// `subject` is a set of polygons under the even-odd rule. In the result, pieces run clockwise on
/// the screen and holes the other way.
///
/// The walk follows the subject from where it enters the kept side to where it leaves, then the
/// window's edge to the next entry, until it is back. That needs outlines that cross cleanly:
/// input that crosses itself, shares an edge or touches at a vertex goes to the `i_overlay` crate.
pub fn weiler_atherton(subject: &[Vec<Point>], window: &[Point], keep: Keep) -> Vec<Vec<Point>> {
    watched(subject, window, keep, Nobody).unwrap_or_else(|| by_overlay(subject, window, keep))
}

/// The same job for input that the walk cannot take.
pub(crate) fn by_overlay(subject: &[Ring], window: &[Point], keep: Keep) -> Vec<Ring> {
    let operation = if keep == Keep::Inside { Operation::Intersect } else { Operation::Subtract };
    boolean::combine(subject, &[window.to_vec()], operation, FillRule::EvenOdd)
}

/// A place on a ring: its index, an edge of it, and the fraction along that edge.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Place {
    ring: usize,
    edge: usize,
    t: f64,
}

struct Crossing {
    point: Point,
    /// Where it lies on the subject, and on the window.
    places: [Place; 2],
    /// Whether the subject passes into the kept side here.
    entering: bool,
}

/// The algorithm proper. `None` means that the input is degenerate.
pub(crate) fn watched(subject: &[Ring], window: &[Point], keep: Keep, watch: impl Watch) -> Option<Vec<Ring>> {
    if subject.iter().flatten().chain(window).any(|point| !point.is_finite()) {
        return Some(Vec::new());
    }
    let rings = oriented(subject, window, keep)?;
    let crossings = crossings(&rings)?;
    let next = [0, 1].map(|side| successors(&crossings, side));

    let mut pieces = Vec::new();
    let mut visited = vec![false; crossings.len()];
    for start in (0..crossings.len()).filter(|&i| crossings[i].entering) {
        let mut piece = Ring::new();
        let mut at = start;
        while !std::mem::replace(&mut visited[at], true) {
            // Along the subject after an entry, along the window after an exit.
            let side = usize::from(!crossings[at].entering);
            let to = next[side][at];
            let (from_place, to_place) = (crossings[at].places[side], crossings[to].places[side]);
            let count = piece.len();
            piece.push(crossings[at].point);
            piece.extend(vertices_between(&rings[from_place.ring], from_place, to_place));
            watch.note(|| Note::Walk {
                piece: pieces.len(),
                is_entering: crossings[at].entering,
                path: [&piece[count..], &[crossings[to].point]].concat(),
            });
            at = to;
        }
        if !piece.is_empty() {
            pieces.push(piece);
        }
    }

    // A ring that nothing crosses is kept or dropped whole.
    let (window_ring, subject_rings) = rings.split_last()?;
    let mut crossed = vec![false; rings.len()];
    crossings.iter().flat_map(|c| c.places).for_each(|place| crossed[place.ring] = true);
    let window_edges = LazyCell::new(|| EdgeIndex::new(&[window]));
    for (ring, _) in subject_rings.iter().zip(&crossed).filter(|(_, crossed)| !**crossed) {
        if window_edges.encloses(ring[0], |_| true) == (keep == Keep::Inside) {
            pieces.push(ring.clone());
        }
    }
    if crossings.is_empty() && polygon::encloses(subject_rings, window_ring[0]) {
        pieces.push(window_ring.clone());
    }
    Some(pieces)
}

/// The subject's rings and then the window, each turned to have what is kept on its right.
fn oriented(subject: &[Ring], window: &[Point], keep: Keep) -> Option<Vec<Ring>> {
    let turn = |ring: &[Point], clockwise: bool| {
        let area = polygon::signed_area(ring);
        let mut ring = ring.to_vec();
        if (area > 0.0) != clockwise {
            ring.reverse();
        }
        (area != 0.0).then_some(ring)
    };
    let others = (subject.len() > 1).then(|| EdgeIndex::new(subject));
    let mut rings = Vec::new();
    for (index, ring) in subject.iter().enumerate() {
        let &vertex = ring.first()?;
        let is_hole = others.as_ref().is_some_and(|others| others.encloses(vertex, |other| other != index));
        rings.push(turn(ring, !is_hole)?);
    }
    rings.push(turn(window, keep == Keep::Inside)?);
    Some(rings)
}

/// Where the subject crosses the window, which is the last ring. `None` if edges meet otherwise.
fn crossings(rings: &[Ring]) -> Option<Vec<Crossing>> {
    let near = polygon::rounding_error(rings.iter().flatten().copied()) * 1e3;
    let window = rings.len() - 1;
    let mut edges = Vec::new();
    for (ring, points) in rings.iter().enumerate() {
        for (edge, (a, b)) in polygon::edges(points).enumerate() {
            edges.push((Rect::from_points(a, b).inflate(near, near), Place { ring, edge, t: 0.0 }, a, b));
        }
    }
    // Sorted from left to right, each edge need only meet those that start before it ends.
    edges.sort_by(|one, other| one.0.x0.total_cmp(&other.0.x0));

    let mut found = Vec::new();
    // Very many edges side by side would each meet all the others, and are better left to the fallback.
    let mut budget = 2_000_000 + 64 * edges.len();
    for (index, one) in edges.iter().enumerate() {
        let reached = &edges[index + 1..][..edges[index + 1..].partition_point(|other| other.0.x0 <= one.0.x1)];
        budget = budget.checked_sub(reached.len())?;
        for other in reached.iter().filter(|other| other.0.overlaps(one.0)) {
            let (&(_, p, a, b), &(_, q, c, d)) = if one.1.ring == window { (other, one) } else { (one, other) };
            let steps_apart = p.edge.abs_diff(q.edge);
            if p.ring == q.ring && (steps_apart == 1 || steps_apart == rings[p.ring].len() - 1) {
                continue;
            }
            let ends = [(a, c, d), (b, c, d), (c, a, b), (d, a, b)];
            if ends.iter().any(|&(end, from, to)| distance_to_segment(end, from, to) <= near) {
                return None;
            }
            let turn = (d - c).cross(b - a);
            let (t, u) = ((d - c).cross(c - a) / turn, (b - a).cross(c - a) / turn);
            if (0.0..=1.0).contains(&t) && (0.0..=1.0).contains(&u) {
                if p.ring == window || q.ring != window {
                    return None;
                }
                let places = [Place { t, ..p }, Place { t: u, ..q }];
                found.push(Crossing { point: a.lerp(b, t), places, entering: turn > 0.0 });
            }
        }
    }
    Some(found)
}

/// For each crossing, the next one along its ring of the subject (`side` 0) or the window (1).
fn successors(crossings: &[Crossing], side: usize) -> Vec<usize> {
    let place = |&index: &usize| crossings[index].places[side];
    let mut order: Vec<usize> = (0..crossings.len()).collect();
    order.sort_by(|a, b| place(a).partial_cmp(&place(b)).unwrap_or(std::cmp::Ordering::Equal));
    let mut next = vec![0; crossings.len()];
    for on_ring in order.chunk_by(|a, b| place(a).ring == place(b).ring) {
        for (position, &index) in on_ring.iter().enumerate() {
            next[index] = on_ring[(position + 1) % on_ring.len()];
        }
    }
    next
}

/// The vertices passed in going forward from one place on `ring` to another.
fn vertices_between(ring: &[Point], from: Place, to: Place) -> impl Iterator<Item = Point> + '_ {
    let last = if to > from { to.edge } else { to.edge + ring.len() };
    (from.edge + 1..=last).map(|index| ring[index % ring.len()])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn star(rng: &mut fastrand::Rng) -> Ring {
        let corners = rng.usize(4..12);
        let centre = Point::new(rng.f64() * 60.0, rng.f64() * 60.0);
        let angle = |i: usize| std::f64::consts::TAU * i as f64 / corners as f64;
        (0..corners).map(|i| centre + kurbo::Vec2::from_angle(angle(i)) * (5.0 + rng.f64() * 50.0)).collect()
    }

    #[test]
    fn ordinary_polygons_need_no_fallback() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let (subject, window) = (star(&mut rng), star(&mut rng));
            assert!(watched(&[subject], &window, Keep::Inside, Nobody).is_some());
        }
    }
}
