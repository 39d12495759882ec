//! Making one colour of a picture transparent.

use super::Pixel;

/// How far, in levels, a pixel may be from a true mixture of two colours and still be taken for one.
const MIXTURE_ERROR: f32 = 16.0;

#[derive(Clone, Copy)]
pub(crate) struct Key {
    /// How far a channel may differ.
    pub tolerance: u8,
    /// Whether only the patch around the chosen pixel goes.
    pub is_contiguous: bool,
    /// Whether the colour is also taken out of the anti-aliased pixels around what goes, which would be a halo.
    pub unmixes_edges: bool,
}

#[derive(Clone, Copy)]
struct Grid {
    width: usize,
    height: usize,
}

impl Grid {
    /// The pixels at most `reach` columns and rows from one.
    fn around(self, index: usize, reach: usize) -> impl Iterator<Item = usize> {
        let (x, y) = (index % self.width, index / self.width);
        let columns = x.saturating_sub(reach)..(x + reach + 1).min(self.width);
        let rows = y.saturating_sub(reach)..(y + reach + 1).min(self.height);
        rows.flat_map(move |y| columns.clone().map(move |x| y * self.width + x))
    }

    /// Those that share a side with it.
    fn beside(self, index: usize) -> impl Iterator<Item = usize> {
        let is_in_line =
            move |other: &usize| other % self.width == index % self.width || other / self.width == index / self.width;
        self.around(index, 1).filter(is_in_line)
    }
}

/// Clears `color`: all of it, or the patch around the pixel nearest to `start`. `pixels` have straight alpha.
pub(crate) fn clear(pixels: &mut [[u8; 4]], width: usize, color: [u8; 4], start: Pixel, key: Key) {
    let grid = Grid { width, height: pixels.len() / width };
    let start = start.y.clamp(0, grid.height as i32 - 1) as usize * width + start.x.clamp(0, width as i32 - 1) as usize;
    let matches = |pixel: &[u8; 4]| {
        pixel[3] > 0 && (0..3).all(|channel| pixel[channel].abs_diff(color[channel]) <= key.tolerance)
    };
    let mut goes: Vec<bool> = pixels.iter().map(matches).collect();
    if key.is_contiguous {
        goes = patch_around(start, &goes, grid);
    }
    let mut unmixed = Vec::new();
    if key.unmixes_edges {
        for index in (0..pixels.len()).filter(|&index| !goes[index] && grid.around(index, 1).any(|near| goes[near])) {
            let neighbours = grid.around(index, 2).map(|near| pixels[near]).filter(|pixel| pixel[3] > 0);
            unmixed.extend(without(color, pixels[index], neighbours).map(|pixel| (index, pixel)));
        }
    }
    for (pixel, _) in pixels.iter_mut().zip(goes).filter(|(_, goes)| *goes) {
        *pixel = [0; 4];
    }
    for (index, pixel) in unmixed {
        pixels[index] = pixel;
    }
}

/// Those of the pixels that `match` which can be reached from `start` through such pixels.
fn patch_around(start: usize, matches: &[bool], grid: Grid) -> Vec<bool> {
    let mut reached = vec![false; matches.len()];
    let mut front = std::collections::VecDeque::from([start]);
    reached[start] = true;
    while let Some(index) = front.pop_front() {
        for next in grid.beside(index) {
            if matches[next] && !std::mem::replace(&mut reached[next], true) {
                front.push_back(next);
            }
        }
    }
    reached
}

/// `pixel` without its share of `key`, if it is a mixture of that and of the neighbour that is least like it.
fn without(key: [u8; 4], pixel: [u8; 4], neighbours: impl Iterator<Item = [u8; 4]>) -> Option<[u8; 4]> {
    let from_key = |pixel: [u8; 4]| [0, 1, 2].map(|channel| f32::from(pixel[channel]) - f32::from(key[channel]));
    let dot = |a: [f32; 3], b: [f32; 3]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    let distance = |pixel: &[u8; 4]| dot(from_key(*pixel), from_key(*pixel));
    let ink = neighbours.max_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    let (mixed, pure) = (from_key(pixel), from_key(ink));
    let share = dot(mixed, pure) / dot(pure, pure);
    let is_mixture = (0..3).all(|channel| (mixed[channel] - share * pure[channel]).abs() <= MIXTURE_ERROR);
    (is_mixture && share < 0.98).then(|| [ink[0], ink[1], ink[2], (f32::from(pixel[3]) * share).round() as u8])
}
