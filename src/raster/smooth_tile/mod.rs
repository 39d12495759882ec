//! The tile that smooth mode paints on, from front to back.
//!
//! Each pixel keeps its premultiplied colour so far and the share of it that is still uncovered. A
//! shape further back adds its colour to that share alone, which equals source-over in the usual
//! order. Once nothing of a cell is uncovered, skipping it changes no pixel.
//!
//! Most cells are wholly inside or outside most shapes, so a cell has up to four parts, from the front:
//!
//! - its **print**, small text in one colour that came before any other paint;
//! - its **detail**, with values for each pixel, which it gets when an edge or a shader first paints on it;
//! - its **tint**, the sum of the plain colours that have covered all of it since;
//! - its **floor**, an opaque picture that is copied straight to the result.

mod finish;
mod layers;
mod print;

use super::cell::{CELLS, COLUMNS, Cell, CellSet, Halves, NEGLIGIBLE, ROWS, STRIPS, bit_range, boxed, each_bit};
use super::coverage::{Coverage, Run};
use super::shader::{CellColors, Shader};
use super::upright::Upright;
use super::{TILE, Window};
use crate::geometry::FillRule;
use fearless_simd::{Level, dispatch, f32x4, f32x16, prelude::*};
use kurbo::Rect;
use print::Print;

#[derive(Clone, Copy)]
struct Detail {
    color: [Cell; 3],
    uncovered: Cell,
}

impl Detail {
    /// One half of it with `tint` behind: three colours, and the share that is uncovered.
    #[inline(always)]
    fn half<S: Simd>(&self, simd: S, tint: &Tint, half: usize) -> [f32x16<S>; 4] {
        let ([r, g, b], uncovered) = (&self.color, self.uncovered.load(simd, half));
        [
            r.load(simd, half) + uncovered * tint[0],
            g.load(simd, half) + uncovered * tint[1],
            b.load(simd, half) + uncovered * tint[2],
            uncovered * tint[3],
        ]
    }
}

const BLANK: Detail = Detail { color: [Cell::ZERO; 3], uncovered: Cell::ONE };

/// Premultiplied red, green and blue, and the share that is uncovered.
type Tint = [f32; 4];

const NO_TINT: Tint = [0.0, 0.0, 0.0, 1.0];

struct Floor {
    picture: Upright,
    cells: CellSet,
}

pub(crate) struct SmoothTile {
    level: Level,
    /// They are handed out in order, so a sparse tile stays in the processor's cache. The first is always blank.
    details: Box<[Detail; STRIPS * CELLS + 1]>,
    last_slot: u16,
    /// The index of each cell's detail.
    slots: Box<[[u16; CELLS]; STRIPS]>,
    tints: Box<[[Tint; CELLS]; STRIPS]>,
    /// From the front to the back. `None` in a layer, whose pixels must all be at hand.
    floors: Option<Vec<Floor>>,
    /// Made when it is first needed.
    print: Option<Print>,
    /// The cells that are wanted and not yet opaque.
    open: CellSet,
    printed: CellSet,
    detailed: CellSet,
    tinted: CellSet,
}

/// The strips that `rect` touches, and the cells in each.
#[inline]
fn cells_under(rect: Rect) -> (std::ops::RangeInclusive<usize>, u64) {
    let [x0, y0, x1, y1] =
        [rect.x0, rect.y0, rect.x1, rect.y1].map(|at| (at as i32).clamp(0, TILE as i32 - 1) as usize);
    (y0 / ROWS..=y1 / ROWS, bit_range(x0 / COLUMNS, x1 / COLUMNS))
}

impl SmoothTile {
    /// It has a row of cells on the stack, which must not become part of the frame of a caller that recurses.
    #[inline(never)]
    pub fn new(level: Level) -> Self {
        Self {
            level,
            details: boxed(BLANK),
            last_slot: 0,
            slots: boxed([0; CELLS]),
            tints: boxed([NO_TINT; CELLS]),
            floors: None,
            open: [0; STRIPS],
            print: None,
            printed: [0; STRIPS],
            detailed: [0; STRIPS],
            tinted: [0; STRIPS],
        }
    }

    /// Starts afresh, to paint the pixels in `window`.
    pub fn start(&mut self, window: Window) {
        let (strips, cells) = cells_under(window.to_rect().inset(-0.25));
        self.start_layer(&std::array::from_fn(|strip| if strips.contains(&strip) { cells } else { 0 }));
    }

    /// Promises that nothing but [`finish`](Self::finish) will read what is painted.
    pub fn allow_floors(&mut self) {
        self.floors = Some(Vec::new());
    }

    /// Starts afresh, to paint some cells of a layer.
    pub fn start_layer(&mut self, wanted: &CellSet) {
        for strip in 0..STRIPS {
            if std::mem::take(&mut self.detailed[strip]) != 0 {
                self.slots[strip] = [0; CELLS];
            }
            if std::mem::take(&mut self.tinted[strip]) != 0 {
                self.tints[strip] = [NO_TINT; CELLS];
            }
        }
        self.printed = [0; STRIPS];
        self.last_slot = 0;
        self.floors = None;
        self.open = *wanted;
    }

    /// The cells that further paint could change.
    pub fn open(&self) -> &CellSet {
        &self.open
    }

    pub fn set_open(&mut self, open: &CellSet) {
        self.open = *open;
    }

    /// The cells that are not blank.
    pub fn painted(&self) -> CellSet {
        std::array::from_fn(|strip| self.detailed[strip] | self.tinted[strip])
    }

    /// Closes the open cells under `bounds`, and adds them to `closed`.
    pub fn close(&mut self, bounds: Rect, closed: &mut CellSet) {
        // Bounds beside the tile would be taken for the cells at its edge.
        if !bounds.overlaps(Rect::new(0.0, 0.0, TILE as f64, TILE as f64)) {
            return;
        }
        let (strips, cells) = cells_under(bounds);
        for strip in strips {
            closed[strip] |= self.open[strip] & cells;
            self.open[strip] &= !cells;
        }
    }

    /// Whether painting within `bounds` could change nothing.
    #[inline]
    pub fn hides(&self, bounds: Rect) -> bool {
        let (strips, cells) = cells_under(bounds);
        self.open.get(strips).is_none_or(|strips| strips.iter().all(|open| open & cells == 0))
    }

    /// Paints the outline in `coverage` with a colour of straight alpha, from 0 to 1.
    pub fn fill(&mut self, coverage: &mut Coverage, rule: FillRule, color: [f32; 4]) {
        dispatch!(self.level, simd => self.fill_with(simd, coverage, rule, color));
    }

    #[inline(always)]
    fn fill_with<S: Simd>(&mut self, simd: S, coverage: &mut Coverage, rule: FillRule, [r, g, b, a]: [f32; 4]) {
        let (r, g, b, wanted) = (r * a, g * a, b * a, self.open);
        let source = [f32x16::splat(simd, r), f32x16::splat(simd, g), f32x16::splat(simd, b), f32x16::splat(simd, a)];
        coverage.sweep(
            simd,
            rule,
            &wanted,
            #[inline(always)]
            |Run { strip, cells, coverage }| match coverage {
                Some(coverage) => {
                    for cell in each_bit(cells) {
                        self.add_detail(simd, strip, cell, coverage, &[source; 2]);
                    }
                }
                None => self.add_tint(simd, strip, cells, [r, g, b, a]),
            },
        );
    }

    /// Paints the outline in `coverage` with the colours of `shader`, at `opacity`.
    pub fn fill_shaded(&mut self, coverage: &mut Coverage, rule: FillRule, shader: &impl Shader, opacity: f32) {
        self.shade(coverage, rule, shader, opacity, None);
    }

    /// Paints the outline in `coverage` with `picture`, of which `shader` has the colours too.
    pub fn fill_upright(&mut self, coverage: &mut Coverage, picture: Upright, shader: &impl Shader) {
        let mut cells = self.floors.as_ref().map(|_| CellSet::default());
        self.shade(coverage, FillRule::NonZero, shader, 1.0, cells.as_mut());
        if let (Some(floors), Some(cells)) = (&mut self.floors, cells) {
            floors.push(Floor { picture, cells });
        }
    }

    /// If there is a `floor`, the cells that are wholly covered are closed and put in there, not painted.
    fn shade(
        &mut self,
        coverage: &mut Coverage,
        rule: FillRule,
        shader: &impl Shader,
        opacity: f32,
        mut floor: Option<&mut CellSet>,
    ) {
        let runs = coverage.runs(self.level, rule, &self.open);
        dispatch!(self.level, simd => {
            for &Run { strip, cells, ref coverage } in runs {
                if let (Some(floor), None) = (&mut floor, coverage) {
                    floor[strip] |= cells;
                    self.open[strip] &= !cells;
                    continue;
                }
                let coverage = coverage.as_ref().unwrap_or(&Cell::ONE);
                let coverage = [coverage.load(simd, 0) * opacity, coverage.load(simd, 1) * opacity];
                for cell in each_bit(cells) {
                    let colors = shader.cell(simd, cell * COLUMNS, strip * ROWS);
                    self.add_detail(simd, strip, cell, coverage, &colors);
                }
            }
        });
    }

    /// Adds a premultiplied colour behind what `cells` hold.
    #[inline(always)]
    fn add_tint<S: Simd>(&mut self, simd: S, strip: usize, cells: u64, [r, g, b, a]: [f32; 4]) {
        let change = f32x4::load_array(simd, [r, g, b, -a]);
        let mut closed = 0;
        for cell in each_bit(cells) {
            let tint = &mut self.tints[strip][cell];
            let uncovered = tint[3];
            (f32x4::load_array_ref(simd, tint) + change * uncovered).store_array(tint);
            closed |= u64::from(uncovered * (1.0 - a) < NEGLIGIBLE) << cell;
        }
        self.tinted[strip] |= cells;
        self.open[strip] &= !closed;
    }

    #[inline(always)]
    fn half<S: Simd>(&self, simd: S, strip: usize, cell: usize, half: usize) -> [f32x16<S>; 4] {
        self.details[usize::from(self.slots[strip][cell])].half(simd, &self.tints[strip][cell], half)
    }

    /// The index of the detail that is to hold all of a cell, which the caller must fill. Its tint is gone.
    #[inline(always)]
    fn claim_slot(&mut self, strip: usize, cell: usize) -> usize {
        let slot = &mut self.slots[strip][cell];
        self.last_slot += u16::from(*slot == 0);
        *slot = std::hint::select_unpredictable(*slot == 0, self.last_slot, *slot);
        self.tints[strip][cell] = NO_TINT;
        self.detailed[strip] |= 1 << cell;
        usize::from(*slot)
    }

    /// Adds `source`, which is premultiplied, behind what a cell already holds.
    #[inline(always)]
    fn add_detail<S: Simd>(&mut self, simd: S, strip: usize, cell: usize, coverage: Halves<S>, source: &CellColors<S>) {
        let (old, tint) = (usize::from(self.slots[strip][cell]), self.tints[strip][cell]);
        let new = self.claim_slot(strip, cell);
        let zero = f32x16::splat(simd, 0.0);
        let mut most_uncovered = zero;
        for half in 0..2 {
            let (held, source) = (self.details[old].half(simd, &tint, half), &source[half]);
            let detail = &mut self.details[new];
            let seen = coverage[half] * held[3];
            for channel in 0..3 {
                detail.color[channel].store(half, held[channel] + seen * source[channel]);
            }
            // A share that went on shrinking would become subnormal, which some processors are slow at.
            let rest = held[3] - seen * source[3];
            let rest = rest.simd_lt(NEGLIGIBLE).select(zero, rest);
            detail.uncovered.store(half, rest);
            most_uncovered = most_uncovered.max(rest);
        }
        self.open[strip] &= !(u64::from(most_uncovered.simd_eq(zero).all_true()) << cell);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_beside_the_tile_close_no_cell() {
        let (mut tile, mut closed) = (SmoothTile::new(Level::new()), CellSet::default());
        tile.start(Window::new(0, 0, TILE as i32, TILE as i32));
        tile.close(Rect::new(-90.0, 10.0, -20.0, 50.0), &mut closed);
        assert_eq!(closed, CellSet::default());
        tile.close(Rect::new(-90.0, 10.0, 2.0, 50.0), &mut closed);
        assert_ne!(closed, CellSet::default());
    }
}
