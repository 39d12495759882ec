//! The outline of a set of pixels.

use crate::geometry::polygon::Ring;
use kurbo::Point;

/// Rings along the pixels' edges that enclose exactly those set in `inside`, by either fill rule.
pub(crate) fn trace_border(inside: &[bool], width: usize) -> Vec<Ring> {
    let height = inside.len() / width;
    let is_set = |x: isize, y: isize| {
        (0..width as isize).contains(&x) && (0..height as isize).contains(&y) && inside[y as usize * width + x as usize]
    };
    // Every ring has a stretch along the top of some pixel, so only those need remembering.
    let mut top_traced = vec![false; inside.len()];
    let mut rings = Vec::new();
    for index in 0..inside.len() {
        if !inside[index] || top_traced[index] || (index >= width && inside[index - width]) {
            continue;
        }
        // Walk from corner to corner with the set pixels on the right.
        let start = ((index % width) as isize, (index / width) as isize, 1, 0);
        let (mut x, mut y, mut dx, mut dy) = start;
        let mut ring = Ring::new();
        loop {
            if dx == 1 {
                top_traced[y as usize * width + x as usize] = true;
            }
            (x, y) = (x + dx, y + dy);
            let ahead = |side: isize| is_set(x + ((dx - side * dy) >> 2), y + ((dy + side * dx) >> 2));
            let heading = match (ahead(-1), ahead(1)) {
                (_, false) => (-dy, dx),
                (true, true) => (dy, -dx),
                (false, true) => (dx, dy),
            };
            if heading != (dx, dy) {
                ring.push(Point::new(x as f64, y as f64));
                (dx, dy) = heading;
            }
            if (x, y, dx, dy) == start {
                break;
            }
        }
        rings.push(ring);
    }
    rings
}
