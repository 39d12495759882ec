//! Joins the pieces of a curve into one thin, unbroken chain of pixels.

use super::{Dot, Pixel, Slope, Window};
use kurbo::{Point, Rect};

/// How far outside the window pixels are still collected. Tidying looks at neighbours only, so
/// with these at hand it does in the window just what it would do to the whole curve.
const MARGIN: i32 = 8;

/// Collects a curve piece by piece, each along its own major axis.
pub(super) struct Chain {
    window: Window,
    /// Runs of neighbouring pixels. A new run starts where the curve comes back into view.
    runs: Vec<Vec<Dot>>,
    steps: i64,
}

/// The first column whose centre a piece from `from` to `to` crosses, and how many it crosses.
pub(super) fn crossed(from: f64, to: f64) -> (i64, i64) {
    let next = |at: f64| (at - 0.5).ceil().clamp(-2e9, 2e9) as i64;
    let (first, end) = (next(from), next(to));
    if first <= end { (first, end - first) } else { (first - 1, first - end) }
}

impl Chain {
    pub fn new(window: Window) -> Self {
        Self { window: window.intersect(Window::ALL), runs: vec![Vec::new()], steps: 0 }
    }

    /// Adds a piece that stays within `bounds` and runs along y if `steep`, or else along x.
    /// `across` gives its pixel on the other axis in each column or row that it crosses.
    pub fn piece(&mut self, ends: [Point; 2], bounds: Rect, steep: bool, mut across: impl FnMut(i64) -> i64) {
        let near = self.window.inflate(MARGIN);
        let [from, to] = ends.map(|end| if steep { end.y } else { end.x });
        let (low, high) = if steep { (near.y0, near.y1) } else { (near.x0, near.x1) };
        let (low, high) = (i64::from(low), i64::from(high));
        let (first, count) = crossed(from, to);
        let seen = match bounds.overlaps(near.to_rect()) {
            false => 0..0,
            true if from <= to => (low - first).max(0)..(high - first).min(count),
            true => (first - high + 1).max(0)..(first - low + 1).min(count),
        };
        if seen.start > 0 {
            self.lift();
        }
        for index in seen.clone() {
            let major = if from <= to { first + index } else { first - index };
            let (major, minor) = (major as i32, across(major).clamp(i32::MIN.into(), i32::MAX.into()) as i32);
            let pixel = if steep { Pixel::new(minor, major) } else { Pixel::new(major, minor) };
            self.push(Dot { pixel, step: self.steps + index, slope: Slope::of(steep) });
        }
        if seen.end < count {
            self.lift();
        }
        self.steps += count;
    }

    /// Adds the pixel at an end of an open curve.
    pub fn end(&mut self, point: Point, steep: bool) {
        self.push(Dot { pixel: Pixel::containing(point), step: self.steps, slope: Slope::of(steep) });
    }

    /// Whether no piece has crossed the centre of any column or row.
    pub fn is_empty(&self) -> bool {
        self.steps == 0
    }

    fn lift(&mut self) {
        if self.runs.len() == 1 || self.runs.last().is_some_and(|run| !run.is_empty()) {
            self.runs.push(Vec::new());
        }
    }

    fn push(&mut self, dot: Dot) {
        let is_near = self.window.inflate(MARGIN).contains(dot.pixel);
        match self.runs.last_mut() {
            Some(run) if is_near => extend(run, dot),
            _ => self.lift(),
        }
    }

    /// Plots the chain without its doubled pixels and its thick corners.
    pub fn finish(mut self, closed: bool, plot: impl FnMut(Dot)) {
        let is_loop = closed && self.runs.len() == 1;
        if let Some(&first) = self.runs[0].first().filter(|_| closed) {
            // The end continues into the start, and its last pixel then stands for the first.
            let last = self.runs.len() - 1;
            extend(&mut self.runs[last], first);
            if let Some(joint) = self.runs[last].pop() {
                match self.runs[0].first_mut() {
                    Some(first) => *first = joint,
                    None => self.runs[0].push(joint),
                }
            }
            if !is_loop {
                let start = std::mem::take(&mut self.runs[0]);
                self.runs[last].extend(start);
            }
        }
        let mut dots = Vec::new();
        for run in &self.runs {
            let at = |index: isize| match is_loop {
                true => run.get(index.rem_euclid(run.len() as isize) as usize),
                false => run.get(index as usize),
            };
            // The elbow of an L adds nothing: its neighbours already touch.
            let is_elbow = |index: isize| match (at(index - 1), at(index + 1)) {
                (Some(a), Some(b)) => a.pixel.x.abs_diff(b.pixel.x) == 1 && a.pixel.y.abs_diff(b.pixel.y) == 1,
                _ => false,
            };
            let is_dropped = |index: isize| is_elbow(index) && !is_elbow(index - 1);
            for (index, &dot) in (0..).zip(run) {
                if self.window.contains(dot.pixel) && !is_dropped(index) {
                    let dot = if is_dropped(index - 1) { Dot { slope: Slope::Turning, ..dot } } else { dot };
                    dots.push((dots.len(), dot));
                }
            }
        }
        // Each pixel once, in the order of the walk.
        dots.sort_by_key(|(_, dot)| (dot.pixel, dot.step));
        dots.dedup_by_key(|(_, dot)| dot.pixel);
        dots.sort_by_key(|&(order, dot)| (dot.step, order));
        dots.into_iter().map(|(_, dot)| dot).for_each(plot);
    }
}

/// Appends `dot`, by way of any pixels missing in between.
fn extend(run: &mut Vec<Dot>, dot: Dot) {
    let Some(mut at) = run.last().copied() else { return run.push(dot) };
    let has_turned = at.slope != dot.slope && at.slope != Slope::Turning;
    while at.pixel != dot.pixel {
        let toward = |from: i32, to: i32| from + to.cmp(&from) as i32;
        at = Dot { pixel: Pixel::new(toward(at.pixel.x, dot.pixel.x), toward(at.pixel.y, dot.pixel.y)), ..dot };
        run.push(at);
    }
    if let Some(last) = run.last_mut() {
        last.slope = if has_turned { Slope::Turning } else { last.slope };
        last.step = last.step.min(dot.step);
    }
}
