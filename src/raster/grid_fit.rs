//! Fitting small glyphs to the rows of pixels, which keeps their level strokes sharp.
//!
//! A bar one pixel thick that lies across two rows is two grey rows. So each bar is moved, by less than
//! a pixel, until one of its edges is on a border between rows, and the rest of the outline stretches
//! to follow. Nothing moves sideways, so a text has the same width at every size.

use kurbo::{BezPath, ParamCurveExtrema, PathSeg, Shape as _, Vec2};

/// Round letters overshoot a line of their font by up to this share of the em.
const OVERSHOOT: f64 = 0.025;
/// Two edges further apart than this share of the em are not one bar's.
const THICKEST_BAR: f64 = 0.2;
/// A line of the font goes to the next border outward from this far past the last. Lower-case letters
/// are easier to read a pixel too tall than a pixel too short.
const ROUNDS_UP_FROM: f64 = 0.4;

/// A level edge of an outline.
struct Edge {
    y: f64,
    left: f64,
    right: f64,
    /// Whether the ink is below it.
    is_top: bool,
}

/// A level stroke, or a lone edge, which is one with no thickness.
#[derive(Debug)]
struct Bar {
    top: f64,
    bottom: f64,
    /// The line of the font that it rests on or hangs from, and which of its edges touches that.
    line: Option<Touch>,
}

#[derive(Clone, Copy, Debug)]
struct Touch {
    line: f64,
    edge: f64,
}

/// The bars of one glyph, those on a line of the font first.
#[derive(Debug, Default)]
pub(crate) struct Bars(Vec<Bar>);

impl Bars {
    /// `lines` are the heights that the font's letters share, such as the baseline at 0 and the top of x.
    pub fn find(outline: &BezPath, em: f64, lines: &[f64]) -> Self {
        let edges = level_edges(outline);
        // Lines above the baseline hold tops, and the others hold bottoms.
        let touch = |edge: &Edge| {
            let holds = |line: &&f64| (**line < 0.0) == edge.is_top && (**line - edge.y).abs() <= OVERSHOOT * em;
            lines.iter().find(holds).map(|&line| Touch { line, edge: edge.y })
        };
        let mut bars = Vec::new();
        for top in edges.iter().filter(|edge| edge.is_top) {
            let is_under = |other: &&Edge| {
                let thickness = other.y - top.y;
                let overlaps = other.left < top.right && top.left < other.right;
                !other.is_top && overlaps && thickness > 0.0 && thickness < THICKEST_BAR * em
            };
            if let Some(bottom) = edges.iter().filter(is_under).min_by(|a, b| a.y.total_cmp(&b.y)) {
                bars.push(Bar { top: top.y, bottom: bottom.y, line: touch(top).or(touch(bottom)) });
            }
        }
        for edge in &edges {
            bars.extend(touch(edge).map(|touch| Bar { top: edge.y, bottom: edge.y, line: Some(touch) }));
        }
        bars.sort_by_key(|bar| bar.line.is_none());
        bars.shrink_to_fit();
        Self(bars)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }
}

fn level_edges(outline: &BezPath) -> Vec<Edge> {
    // An outline that runs clockwise on the screen has its ink below where it runs to the right.
    let is_clockwise = outline.area() > 0.0;
    let mut edges = Vec::new();
    for segment in outline.segments() {
        let bounds = ParamCurveExtrema::bounding_box(&segment);
        let mut add = |y: f64, direction: Vec2| {
            if direction.y.abs() < 0.05 * direction.x.abs() {
                edges.push(Edge { y, left: bounds.x0, right: bounds.x1, is_top: (direction.x > 0.0) == is_clockwise });
            }
        };
        if let PathSeg::Line(line) = segment {
            add(line.p0.y, line.p1 - line.p0);
        } else {
            // Fonts have a point wherever a curve is level.
            let curve = segment.to_cubic();
            add(curve.p0.y, curve.p1 - curve.p0);
            add(curve.p3.y, curve.p3 - curve.p2);
        }
    }
    edges
}

/// A height in pixels from the baseline, and where it goes.
#[derive(Clone, Copy)]
struct Anchor {
    from: f64,
    to: f64,
}

/// The stretching of one glyph at one size. It is reused from glyph to glyph.
#[derive(Default)]
pub(crate) struct GridFit {
    /// From the top.
    anchors: Vec<Anchor>,
}

impl GridFit {
    /// Fits `bars`, at `scale` pixels to one of their units.
    pub fn fit(&mut self, bars: &Bars, scale: f64) {
        self.anchors.clear();
        for bar in &bars.0 {
            let (top, bottom) = (bar.top * scale, bar.bottom * scale);
            let shift = match bar.line {
                Some(Touch { line, edge }) => {
                    (line.abs() * scale + (1.0 - ROUNDS_UP_FROM)).floor().copysign(line) - edge * scale
                }
                None => {
                    std::cmp::min_by(top.round() - top, bottom.round() - bottom, |a, b| a.abs().total_cmp(&b.abs()))
                }
            };
            let ends = [top, bottom].map(|from| Anchor { from, to: from + shift });
            if ends.iter().all(|&anchor| self.has_room_for(anchor)) {
                for anchor in ends {
                    self.anchors.insert(self.place_of(anchor.from), anchor);
                }
            }
        }
    }

    fn place_of(&self, y: f64) -> usize {
        self.anchors.partition_point(|anchor| anchor.from <= y)
    }

    /// Whether it would leave the gaps to its neighbours between half and twice their size. The many
    /// bars of a Chinese character would otherwise run together.
    fn has_room_for(&self, anchor: Anchor) -> bool {
        let place = self.place_of(anchor.from);
        self.anchors[place.saturating_sub(1)..].iter().take(2).all(|other| {
            let (was, becomes) = (anchor.from - other.from, anchor.to - other.to);
            (becomes - was).abs() < 1e-9 || (0.5..=2.0).contains(&(becomes / was))
        })
    }

    /// Where a height goes, in pixels from the baseline.
    #[inline]
    pub fn moved(&self, y: f64) -> f64 {
        let place = self.place_of(y);
        match (place.checked_sub(1).map(|above| self.anchors[above]), self.anchors.get(place).copied()) {
            (Some(above), Some(below)) => {
                above.to + (below.to - above.to) * (y - above.from) / (below.from - above.from)
            }
            (Some(only), None) | (None, Some(only)) => y + only.to - only.from,
            (None, None) => y,
        }
    }
}
