//! The tile that smooth mode paints on, from front to back.
//!
//! Each pixel keeps its premultiplied colour so far and the share of it that is still uncovered. A
//! shape further back adds its colour to that share alone, which equals source-over in the usual
//! order. Once nothing of a cell is uncovered, skipping it changes no pixel.

use super::blend::BlendMode;
use super::coverage::{CELLS, COLUMNS, Cell, CellSet, Coverage, NEGLIGIBLE, ROWS, STRIPS, bit_range, boxed, each_bit};
use super::shader::Shader;
use super::{TILE, Window};
use crate::geometry::{FillRule, Keep};
use fearless_simd::{Level, dispatch, f32x8, i32x8, prelude::*};
use kurbo::Rect;

/// What one cell holds.
#[derive(Clone, Copy)]
struct Held {
    colour: [Cell; 3],
    uncovered: Cell,
}

impl Held {
    /// The premultiplied colour of one pixel.
    #[inline(always)]
    fn get(&self, column: usize, row: usize) -> [f32; 4] {
        let [r, g, b] = &self.colour;
        [r.0[column][row], g.0[column][row], b.0[column][row], 1.0 - self.uncovered.0[column][row]]
    }

    /// Replaces each pixel by what `change` makes of its column, its row and its colour.
    #[inline(always)]
    fn change(&mut self, change: impl Fn(usize, usize, [f32; 4]) -> [f32; 4]) {
        for column in 0..COLUMNS {
            for row in 0..ROWS {
                let [r, g, b, a] = change(column, row, self.get(column, row));
                for (channel, value) in self.colour.iter_mut().zip([r, g, b]) {
                    channel.0[column][row] = value;
                }
                self.uncovered.0[column][row] = 1.0 - a;
            }
        }
    }
}

const BLANK: Held = Held { colour: [Cell::ZERO; 3], uncovered: Cell([[1.0; ROWS]; COLUMNS]) };

pub(crate) struct SmoothTile {
    level: Level,
    cells: Box<[[Held; CELLS]; STRIPS]>,
    /// The cells that are wanted and not yet opaque.
    open: CellSet,
    /// The cells that are not blank.
    painted: CellSet,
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
        Self { level, cells: boxed([BLANK; CELLS]), open: [0; STRIPS], painted: [0; STRIPS] }
    }

    fn clear(&mut self) {
        for (cells, painted) in self.cells.iter_mut().zip(&mut self.painted) {
            each_bit(std::mem::take(painted)).for_each(|cell| cells[cell] = BLANK);
        }
    }

    /// Starts afresh, to paint the pixels in `window`.
    pub fn start(&mut self, window: Window) {
        self.clear();
        let (strips, cells) = cells_under(window.to_rect().inset(-0.25));
        self.open = std::array::from_fn(|strip| if strips.contains(&strip) { cells } else { 0 });
    }

    /// Starts afresh, to paint some cells of a layer.
    pub fn start_layer(&mut self, wanted: &CellSet) {
        self.clear();
        self.open = *wanted;
    }

    /// The cells that further paint could change.
    pub fn open(&self) -> &CellSet {
        &self.open
    }

    pub fn set_open(&mut self, open: &CellSet) {
        self.open = *open;
    }

    pub fn painted(&self) -> &CellSet {
        &self.painted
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
    pub fn fill(&mut self, coverage: &mut Coverage, rule: FillRule, colour: [f32; 4]) {
        dispatch!(self.level, simd => self.fill_with(simd, coverage, rule, colour));
    }

    #[inline(always)]
    fn fill_with<S: Simd>(&mut self, simd: S, coverage: &mut Coverage, rule: FillRule, [r, g, b, a]: [f32; 4]) {
        let source =
            [f32x8::splat(simd, r * a), f32x8::splat(simd, g * a), f32x8::splat(simd, b * a), f32x8::splat(simd, a)];
        let wanted = self.open;
        coverage.sweep(
            simd,
            rule,
            &wanted,
            #[inline(always)]
            |strip, cell, coverage| {
                self.blend(
                    simd,
                    strip,
                    cell,
                    coverage,
                    #[inline(always)]
                    |_| source,
                );
            },
        );
    }

    /// Paints the outline in `coverage` with the colours of `shader`, at `opacity`.
    pub fn fill_shaded(&mut self, coverage: &mut Coverage, rule: FillRule, shader: &impl Shader, opacity: f32) {
        let wanted = self.open;
        dispatch!(self.level, simd => coverage.sweep(simd, rule, &wanted, #[inline(always)] |strip, cell, mut coverage| {
            let colours = shader.cell(simd, cell * COLUMNS, strip * ROWS);
            for column in &mut coverage {
                *column *= opacity;
            }
            self.blend(simd, strip, cell, coverage, #[inline(always)] |column| colours[column]);
        }));
    }

    /// Adds `source(column)`, which is premultiplied, behind what a cell already holds.
    #[inline(always)]
    fn blend<S: Simd>(
        &mut self,
        simd: S,
        strip: usize,
        cell: usize,
        coverage: [f32x8<S>; COLUMNS],
        source: impl Fn(usize) -> [f32x8<S>; 4],
    ) {
        let paint = &mut self.cells[strip][cell];
        let zero = f32x8::splat(simd, 0.0);
        let mut most_uncovered = zero;
        for (column, coverage) in coverage.into_iter().enumerate() {
            let source = source(column);
            let uncovered = f32x8::load_array_ref(simd, &paint.uncovered.0[column]);
            let seen = coverage * uncovered;
            for (channel, source) in paint.colour.iter_mut().zip(source) {
                (f32x8::load_array_ref(simd, &channel.0[column]) + seen * source).store_array(&mut channel.0[column]);
            }
            let rest = uncovered - seen * source[3];
            let rest = rest.simd_lt(NEGLIGIBLE).select(zero, rest);
            rest.store_array(&mut paint.uncovered.0[column]);
            most_uncovered = most_uncovered.max(rest);
        }
        self.painted[strip] |= 1 << cell;
        self.open[strip] &= !(u64::from(most_uncovered.simd_eq(zero).all_true()) << cell);
    }

    /// Keeps only what was painted on one side of the outline in `coverage`.
    pub fn mask(&mut self, coverage: &mut Coverage, keep: Keep) {
        let (painted, mut uncovered) = (self.painted, self.painted);
        dispatch!(self.level, simd => coverage.sweep(simd, FillRule::EvenOdd, &painted, #[inline(always)] |strip, cell, coverage| {
            uncovered[strip] &= !(1 << cell);
            let paint = &mut self.cells[strip][cell];
            for (column, coverage) in coverage.into_iter().enumerate() {
                for (row, inside) in coverage.to_array().into_iter().enumerate() {
                    let kept = if keep == Keep::Inside { inside } else { 1.0 - inside };
                    paint.colour.iter_mut().for_each(|channel| channel.0[column][row] *= kept);
                    let uncovered = &mut paint.uncovered.0[column][row];
                    *uncovered = 1.0 - (1.0 - *uncovered) * kept;
                }
            }
        }));
        if keep == Keep::Inside {
            for (cells, outside) in self.cells.iter_mut().zip(uncovered) {
                each_bit(outside).for_each(|cell| cells[cell] = BLANK);
            }
        }
    }

    /// Fades each pixel to the strength that `strength` reads from the same pixel of `mask`.
    pub fn fade_by(&mut self, mask: &Self, strength: impl Fn([f32; 4]) -> f32) {
        for strip in 0..STRIPS {
            for cell in each_bit(self.painted[strip]) {
                let mask = &mask.cells[strip][cell];
                self.cells[strip][cell].change(|column, row, colour| {
                    let kept = strength(mask.get(column, row));
                    colour.map(|channel| channel * kept)
                });
            }
        }
    }

    /// Blends `layer` in front of what is already here, at `opacity`.
    pub fn cover_with(&mut self, layer: &Self, mode: BlendMode, opacity: f32) {
        for strip in 0..STRIPS {
            self.painted[strip] |= layer.painted[strip];
            for cell in each_bit(layer.painted[strip]) {
                let (front, back) = (&layer.cells[strip][cell], &mut self.cells[strip][cell]);
                let source = |column, row| front.get(column, row).map(|channel| channel * opacity);
                match mode {
                    // With the mode known, the loop has no branch and is vectorised.
                    BlendMode::Normal => back.change(|x, y, backdrop| BlendMode::Normal.apply(source(x, y), backdrop)),
                    _ => back.change(|x, y, backdrop| mode.apply(source(x, y), backdrop)),
                }
            }
        }
    }

    /// Adds `layer` behind what is already here, at `opacity`.
    pub fn merge(&mut self, layer: &Self, opacity: f32) {
        dispatch!(self.level, simd => {
            for strip in 0..STRIPS {
                for cell in each_bit(layer.painted[strip]) {
                    let paint = &layer.cells[strip][cell];
                    self.blend(simd, strip, cell, [f32x8::splat(simd, opacity); COLUMNS], #[inline(always)] |column| {
                        let [r, g, b] = &paint.colour;
                        let alpha = f32x8::splat(simd, 1.0) - f32x8::load_array_ref(simd, &paint.uncovered.0[column]);
                        [f32x8::load_array_ref(simd, &r.0[column]), f32x8::load_array_ref(simd, &g.0[column]), f32x8::load_array_ref(simd, &b.0[column]), alpha]
                    });
                }
            }
        });
    }

    /// Lays the tile over the premultiplied pixel `background`, and gives each row of `window` to
    /// `put` as Cairo's pixels.
    pub fn finish(&mut self, window: Window, background: u32, put: &mut dyn FnMut(usize, &[u32])) {
        dispatch!(self.level, simd => self.finish_with(simd, window, background, put));
    }

    #[inline(always)]
    fn finish_with<S: Simd>(&mut self, simd: S, window: Window, background: u32, put: &mut dyn FnMut(usize, &[u32])) {
        let [back_alpha, back @ ..] = background.to_be_bytes().map(f32::from);
        let mut rows = [[0_u32; TILE]; ROWS];
        for strip in window.y0 as usize / ROWS..(window.y1 as usize).div_ceil(ROWS) {
            rows.as_flattened_mut().fill(background);
            for cell in each_bit(std::mem::take(&mut self.painted[strip])) {
                let paint = &mut self.cells[strip][cell];
                let mut columns = [[0; ROWS]; COLUMNS];
                for (column, pixels) in columns.iter_mut().enumerate() {
                    let uncovered = f32x8::load_array_ref(simd, &paint.uncovered.0[column]);
                    let alpha = uncovered * (back_alpha - 255.0) + 255.5;
                    let mut packed: i32x8<S> = alpha.to_int();
                    for (channel, back) in paint.colour.iter().zip(back) {
                        let value = f32x8::load_array_ref(simd, &channel.0[column]) * 255.0 + uncovered * back + 0.5;
                        packed = packed << 8 | value.min(alpha).to_int::<i32x8<S>>();
                    }
                    packed.store_array(pixels);
                }
                for (y, row) in rows.iter_mut().enumerate() {
                    row.as_chunks_mut().0[cell] =
                        [columns[0][y], columns[1][y], columns[2][y], columns[3][y]].map(|pixel| pixel as u32);
                }
                *paint = BLANK;
            }
            for y in (strip * ROWS).max(window.y0 as usize)..((strip + 1) * ROWS).min(window.y1 as usize) {
                put(y, &rows[y % ROWS][window.x0 as usize..window.x1 as usize]);
            }
        }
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
