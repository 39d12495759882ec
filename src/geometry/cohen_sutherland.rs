//! Cohen–Sutherland line clipping.

use crate::watch::{Nobody, Note, Outcode, Watch};
use kurbo::{Line, Point, Rect};

const LEFT: u8 = 1;
const RIGHT: u8 = 2;
const ABOVE: u8 = 4;
const BELOW: u8 = 8;

/// One bit for each edge of the window that `point` lies beyond.
fn outcode(point: Point, window: Rect) -> u8 {
    let bit = |beyond: bool, code: u8| if beyond { code } else { 0 };
    bit(point.x < window.x0, LEFT)
        | bit(point.x > window.x1, RIGHT)
        | bit(point.y < window.y0, ABOVE)
        | bit(point.y > window.y1, BELOW)
}

/// The part of `line` inside `window`, edges included, by Cohen and Sutherland's algorithm.
///
/// Two ends beyond the same edge reject the line, and two ends inside accept it. Otherwise an
/// outside end moves to the edge that it lies beyond, and the test repeats.
pub fn cohen_sutherland(line: Line, window: Rect) -> Option<Line> {
    watched(line, window, Nobody)
}

pub(crate) fn watched(line: Line, window: Rect, watch: impl Watch) -> Option<Line> {
    let window = window.abs();
    let (from, d) = (line.p0, line.p1 - line.p0);
    // Crossings come from the original line, so that rounding errors do not pile up.
    let at_x = |x: f64| Point::new(x, from.y + d.y * (x - from.x) / d.x);
    let at_y = |y: f64| Point::new(from.x + d.x * (y - from.y) / d.y, y);

    let mut ends = [line.p0, line.p1];
    // Each end moves twice at most. More means that the line passes just outside a corner.
    for _ in 0..=4 {
        let codes = ends.map(|end| outcode(end, window));
        watch.note(|| Note::Outcodes { line: Line::new(ends[0], ends[1]), codes: codes.map(spelt_out) });
        if codes[0] & codes[1] != 0 {
            return None;
        }
        let Some(outside) = codes.iter().position(|&code| code != 0) else {
            return Some(Line::new(ends[0], ends[1])).filter(|line| line.is_finite());
        };
        ends[outside] = match codes[outside] {
            code if code & LEFT != 0 => at_x(window.x0),
            code if code & RIGHT != 0 => at_x(window.x1),
            code if code & ABOVE != 0 => at_y(window.y0),
            _ => at_y(window.y1),
        };
    }
    None
}

fn spelt_out(code: u8) -> Outcode {
    Outcode { above: code & ABOVE != 0, below: code & BELOW != 0, right: code & RIGHT != 0, left: code & LEFT != 0 }
}
