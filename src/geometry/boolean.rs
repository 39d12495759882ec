//! Robust booleans on polygons, by the `i_overlay` crate.

use super::FillRule;
use super::polygon::Ring;
use i_overlay::core::{fill_rule, overlay_rule::OverlayRule};
use i_overlay::float::single::SingleFloatOverlay;
use kurbo::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operation {
    Exclude,
    Intersect,
    Subtract,
    Unite,
}

/// Combines two regions. The resulting rings do not cross, and holes run against their pieces, so
/// that both fill rules read them alike.
pub(crate) fn combine(a: &[Ring], b: &[Ring], operation: Operation, rule: FillRule) -> Vec<Ring> {
    let pairs = |rings: &[Ring]| -> Vec<Vec<[f64; 2]>> {
        let rings = rings.iter().filter(|ring| ring.len() > 2);
        rings.map(|ring| ring.iter().map(|point| [point.x, point.y]).collect()).collect()
    };
    let operation = match operation {
        Operation::Exclude => OverlayRule::Xor,
        Operation::Intersect => OverlayRule::Intersect,
        Operation::Subtract => OverlayRule::Difference,
        Operation::Unite => OverlayRule::Union,
    };
    let rule = match rule {
        FillRule::EvenOdd => fill_rule::FillRule::EvenOdd,
        FillRule::NonZero => fill_rule::FillRule::NonZero,
    };
    // 64-bit integers keep a small window exact beside a very large shape.
    let pieces = pairs(a).overlay_as::<i64>(&pairs(b), operation, rule);
    let rings = pieces.into_iter().flatten();
    rings.map(|ring| ring.into_iter().map(|[x, y]| Point::new(x, y)).collect()).collect()
}

/// The region that `rings` enclose by `rule`, in the form that [`combine`] returns.
pub(crate) fn untangle(rings: &[Ring], rule: FillRule) -> Vec<Ring> {
    combine(rings, &[], Operation::Unite, rule)
}

/// The union of regions under the even-odd rule. They are united in pairs, so each is gone over few times.
pub(crate) fn unite_all(mut regions: Vec<Vec<Ring>>) -> Vec<Ring> {
    if regions.len() < 2 {
        return regions.pop().unwrap_or_default();
    }
    let later = regions.split_off(regions.len() / 2);
    combine(&unite_all(regions), &unite_all(later), Operation::Unite, FillRule::EvenOdd)
}
