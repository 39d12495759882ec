//! The pixels of [`bresenham_line`](super::bresenham_line), written straight into a tile.
//!
//! At step `x` that line has risen `(x·dy + dx/2) / dx`, rounded down. This finds the steps in the
//! window from the same formula, so its loop neither clips nor decides.

use super::{Pixel, Window};
use std::hint::select_unpredictable as choose;

/// Up to this length, `1/dx` rounded up to 47 binary places gives the exact quotient at every step.
const LONGEST: i64 = 1 << 15;

/// Calls `put` with the offset of each pixel from the window's corner, in rows of `stride`.
/// Returns `false`, and does nothing, if the line is too long.
#[inline(always)]
pub(super) fn hairline(from: Pixel, to: Pixel, window: Window, stride: i64, mut put: impl FnMut(usize)) -> bool {
    // Lines point every way, so a branch on any of these choices would be mispredicted half the time.
    let steep = from.y.abs_diff(to.y) > from.x.abs_diff(to.x);
    let turn = |(x, y): (i64, i64)| (choose(steep, y, x), choose(steep, x, y));
    let corner = Pixel::new(window.x0, window.y0).wide();
    let [from, to] = [from, to].map(Pixel::wide).map(|(x, y)| turn((x - corner.0, y - corner.1)));
    let is_reversed = to.0 < from.0;
    let start = (from.0.min(to.0), choose(is_reversed, to.1, from.1));
    let end = (from.0.max(to.0), choose(is_reversed, from.1, to.1));
    let ((length, breadth), (along, across)) =
        (turn((window.width() as i64, window.height() as i64)), turn((1, stride)));
    let (dx, dy) = ((end.0 - start.0).max(1), (end.1 - start.1).abs());
    if dx > LONGEST {
        return false;
    }

    // How far the line has risen where it enters the window's rows, and where it has left them.
    let goes_back = end.1 < start.1;
    let enters = choose(goes_back, start.1 - breadth + 1, -start.1);
    let (leaves, rise) = (enters + breadth, choose(goes_back, -across, across));
    // The first step at which it has risen that far.
    let step_at = |risen: i64| {
        let step = ((risen.clamp(0, dy) * dx - dx / 2).max(0) as u32).div_ceil(dy.max(1) as u32);
        choose(risen > dy, i64::MAX, step.into())
    };
    let steps = step_at(enters).max(-start.0)..step_at(leaves).min(length - start.0).min(end.0 - start.0 + 1);
    if steps.is_empty() {
        return true;
    }
    let per_step = (1_u64 << 47).div_ceil(dx as u64) as i64;
    let (slope, mut risen) = (dy * per_step, (steps.start * dy + dx / 2) * per_step);
    let mut offset = (start.0 + steps.start) * along + start.1 * across;
    for _ in steps {
        put((offset + (risen >> 47) * rise) as usize);
        (offset, risen) = (offset + along, risen + slope);
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::raster::bresenham_line;

    #[test]
    fn it_gives_the_pixels_of_bresenhams_line() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for case in 0..60_000 {
            let reach = [3, 40, 400, LONGEST as i32 / 2][case % 4];
            let [from, to] = [(); 2].map(|()| Pixel::new(rng.i32(-reach..=reach), rng.i32(-reach..=reach)));
            let t = rng.f64();
            let [x, y] =
                [(from.x, to.x), (from.y, to.y)].map(|(a, b)| a + (f64::from(b - a) * t) as i32 - rng.i32(-5..50));
            let window = Window::new(x, y, x + rng.i32(1..50), y + rng.i32(1..50));
            let (mut fast, mut classic) = (Vec::new(), Vec::new());
            assert!(hairline(from, to, window, 64, |offset| fast.push(offset)));
            bresenham_line(from, to, window, |dot| classic.push(((dot.pixel.y - y) * 64 + dot.pixel.x - x) as usize));
            assert_eq!(fast, classic, "{from:?} to {to:?} in {window:?}");
        }
    }
}
