//! SVG's clip paths as regions.

use super::paint;
use crate::FillRule;
use crate::geometry::boolean::{self, Operation};
use crate::geometry::flatten;
use crate::geometry::polygon::{self, Ring};
use kurbo::{Affine, BezPath};
use usvg::{Group, Node};

fn tolerance(path: &BezPath) -> f64 {
    (path.control_box().size().max_side() * 1e-4).max(1e-6)
}

/// What a clip path lets through, as an even-odd region.
pub(super) fn region(clip: &Group, transform: Affine) -> BezPath {
    if let [Node::Path(path)] = clip.children() {
        let (outline, rule) = (transform * paint::path(path.data()), paint::fill_rule(path.fill()));
        // One outline keeps its curves if both rules read it alike.
        let rings = flatten::to_rings(&outline, tolerance(&outline));
        let area = |rule| boolean::untangle(&rings, rule).iter().map(|ring| polygon::signed_area(ring)).sum::<f64>();
        if rule == FillRule::EvenOdd
            || (area(FillRule::NonZero) - area(FillRule::EvenOdd)).abs() <= 1e-9 * area(rule).abs()
        {
            return outline;
        }
    }
    polygon::to_path(&clip_rings(clip, transform))
}

fn filled_rings(path: &usvg::Path, transform: Affine) -> Vec<Ring> {
    let outline = transform * paint::path(path.data());
    if !outline.is_finite() {
        return Vec::new();
    }
    boolean::untangle(&flatten::to_rings(&outline, tolerance(&outline)), paint::fill_rule(path.fill()))
}

fn clip_rings(group: &Group, transform: Affine) -> Vec<Ring> {
    let transform = transform * paint::affine(group.transform());
    let parts = group.children().iter().flat_map(|child| match child {
        Node::Path(path) => filled_rings(path, transform),
        Node::Group(group) => clip_rings(group, transform),
        Node::Text(text) => clip_rings(text.flattened(), transform),
        Node::Image(_) => Vec::new(),
    });
    let all = boolean::untangle(&parts.collect::<Vec<_>>(), FillRule::NonZero);
    std::iter::successors(group.clip_path(), |clip| clip.clip_path()).fold(all, |all, clip| {
        boolean::combine(
            &all,
            &clip_rings(clip.root(), transform * paint::affine(clip.transform())),
            Operation::Intersect,
            FillRule::NonZero,
        )
    })
}
