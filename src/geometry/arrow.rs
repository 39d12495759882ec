//! Arrowheads at the ends of an open path.

use kurbo::{BezPath, ParamCurve, ParamCurveArclen, PathEl, PathSeg, Point};

/// The length of an arrowhead on a stroke of `width`.
pub(crate) fn head_length(width: f64) -> f64 {
    6.0 + 3.0 * width
}

/// Gives heads of `length` to the start and end of `path`, as `ends` asks.
///
/// Returns the shaft, shortened so that it does not blunt the tips, and the heads, which run the
/// same way round as a stroke's rings.
pub(crate) fn with_heads(path: &BezPath, ends: [bool; 2], length: f64) -> (BezPath, Vec<[Point; 3]>) {
    let accuracy = length * 1e-4;
    let segments: Vec<(PathSeg, f64)> = path.segments().map(|segment| (segment, segment.arclen(accuracy))).collect();
    let total: f64 = segments.iter().map(|(_, length)| length).sum();
    if total <= 0.0 || path.elements().contains(&PathEl::ClosePath) {
        return (path.clone(), Vec::new());
    }
    // A head stays on its own piece of a path that has been cut.
    let mut pieces = segments
        .chunk_by(|a, b| a.0.end() == b.0.start())
        .map(|piece| piece.iter().map(|(_, length)| length).sum::<f64>());
    let first_piece = pieces.next().unwrap_or(total);
    let longest = length.min(total / if ends == [true; 2] { 2.0 } else { 1.0 });
    let lengths = [first_piece, pieces.next_back().unwrap_or(first_piece)].map(|piece| longest.min(piece * 0.999));
    let part = |from: f64, to: f64| {
        let mut start = 0.0;
        let overlaps = segments.iter().filter_map(move |&(segment, length)| {
            let (from, to) = (from - start, to - start);
            start += length;
            let t = |along: f64| match along {
                ..=0.0 => 0.0,
                _ if along >= length => 1.0,
                _ => segment.inv_arclen(along, accuracy),
            };
            (to > 0.0 && from < length).then(|| match (t(from), t(to)) {
                (0.0, 1.0) => segment,
                (from, to) => segment.subsegment(from..to),
            })
        });
        overlaps.collect::<Vec<PathSeg>>()
    };
    let head = |tip: Point, base: Point| {
        let side = (tip - base).turn_90() * 0.4;
        [base + side, tip, base - side]
    };

    let mut heads = Vec::new();
    let ends_of = |part: Vec<PathSeg>| Some((part.first()?.start(), part.last()?.end()));
    if ends[0] {
        heads.extend(ends_of(part(0.0, lengths[0])).map(|(tip, base)| head(tip, base)));
    }
    if ends[1] {
        heads.extend(ends_of(part(total - lengths[1], total)).map(|(base, tip)| head(tip, base)));
    }
    // The shaft reaches a little way into each head, so that no seam shows.
    let [from, to] = [0, 1].map(|end| if ends[end] { lengths[end] * 0.9 } else { 0.0 });
    (super::cut::join_up(part(from, total - to)), heads)
}
