//! SVG's clip paths and masks as regions.

use super::{Warnings, paint};
use crate::geometry::boolean::{self, Operation};
use crate::geometry::polygon::{self, Ring};
use crate::geometry::{EVERYWHERE, corners, flatten};
use crate::{FillRule, Geometry, Shape};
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

/// Where a mask lets most through, and how much: light paint adds to it, and dark paint takes away.
pub(super) fn mask_region(
    group: &Group,
    transform: Affine,
    kind: usvg::MaskType,
    warnings: &Warnings,
) -> (Vec<Ring>, f32) {
    /// Each part costs a pass over all those before it.
    const MOST_PARTS: usize = 200;
    let transform = transform * paint::affine(group.transform());
    let (mut all, mut strongest) = (Vec::new(), 0.0_f32);
    for child in group.children().iter().take(MOST_PARTS) {
        let strength_of = |paint: &usvg::Paint, opacity| {
            let [r, g, b, a] = paint::colour(paint, opacity, warnings).to_unit();
            a * if kind == usvg::MaskType::Alpha { 1.0 } else { (0.2126 * r + 0.7152 * g + 0.0722 * b).min(1.0) }
        };
        let (rings, strength) = match child {
            Node::Group(group) => mask_region(group, transform, kind, warnings),
            Node::Text(text) => mask_region(text.flattened(), transform, kind, warnings),
            Node::Image(image) => {
                let frame = kurbo::Rect::new(0.0, 0.0, image.size().width().into(), image.size().height().into());
                (vec![corners(frame).map(|corner| transform * corner).to_vec()], 1.0)
            }
            Node::Path(path) => match (path.fill(), path.stroke()) {
                (Some(fill), _) => (filled_rings(path, transform), strength_of(fill.paint(), fill.opacity())),
                (_, Some(stroke)) => {
                    let data = paint::path(path.data());
                    let style = paint::stroke_style(stroke, &data, transform.determinant().abs().sqrt(), warnings);
                    let tolerance = tolerance(&(transform * &data)).max(style.width * 1e-3);
                    (
                        Shape::new(Geometry::Path(data))
                            .with_style(style)
                            .transformed(transform)
                            .ink(EVERYWHERE, tolerance),
                        strength_of(stroke.paint(), stroke.opacity()),
                    )
                }
                _ => continue,
            },
        };
        // A filter inside a mask usually turns its paint white, to use the alpha alone.
        let strength = if group.filters().is_empty() { strength } else { mask_alpha(child) };
        let operation = if strength > strongest / 2.0 { Operation::Unite } else { Operation::Subtract };
        all = boolean::combine(&all, &rings, operation, FillRule::NonZero);
        strongest = strongest.max(strength);
    }
    (all, strongest * group.opacity().get())
}

fn mask_alpha(node: &Node) -> f32 {
    match node {
        Node::Path(path) => path.fill().map_or(1.0, |fill| fill.opacity().get()),
        Node::Group(group) => group.opacity().get(),
        _ => 1.0,
    }
}
