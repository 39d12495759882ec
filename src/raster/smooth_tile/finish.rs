//! Turning a tile into Cairo's pixels.

use super::{Floor, SmoothTile, cells_under};
use crate::prefetch::prefetch;
use crate::raster::cell::{COLUMNS, CellSet, ROWS, each_bit, into_columns, into_rows};
use crate::raster::shader::unpack_each;
use crate::raster::{TILE, Window};
use fearless_simd::{dispatch, f32x4, f32x16, i32x16, prelude::*, u32x16};

/// The pixels of one strip.
#[repr(align(64))]
struct Band([[u32; TILE]; ROWS]);

impl SmoothTile {
    /// Lays the tile over the premultiplied pixel `background`, and writes `window` into `rows`.
    pub fn finish(&mut self, window: Window, background: u32, rows: &mut [&mut [u32]]) {
        let mut floored = CellSet::default();
        // From the back, since each paints a whole rectangle around its cells.
        for Floor { picture, cells } in self.floors.take().iter().flatten().rev() {
            picture.paint(self.level, cells, window, rows);
            floored.iter_mut().zip(cells).for_each(|(all, some)| *all |= some);
        }
        dispatch!(self.level, simd => self.finish_with(simd, window, background, &floored, rows));
    }

    #[inline(always)]
    fn finish_with<S: Simd>(
        &self,
        simd: S,
        window: Window,
        background: u32,
        floored: &CellSet,
        rows: &mut [&mut [u32]],
    ) {
        let (_, wanted) = cells_under(window.to_rect().inset(-0.25));
        let columns = window.x0 as usize..window.x1 as usize;
        let plain = unpack_each(u32x16::splat(simd, background));
        let (mut band, mut even) = (Band([[0; TILE]; ROWS]), [0; TILE]);
        for strip in window.y0 as usize / ROWS..(window.y1 as usize).div_ceil(ROWS) {
            let (top, floored) = (strip * ROWS, floored[strip]);
            let ys = top.max(window.y0 as usize)..(top + ROWS).min(window.y1 as usize);
            let next_rows = rows.iter().skip(ys.end - window.y0 as usize).take(ROWS);
            if floored != wanted {
                // Rows that are far apart in a large picture are more than the processor foresees.
                next_rows.for_each(|row| prefetch(&**row));
            }
            let rows = &mut rows[ys.start - window.y0 as usize..ys.end - window.y0 as usize];
            let lines = ys.start - top..ys.end - top;
            let uneven = self.detailed[strip] | self.tinted[strip] & floored;
            let printed = self.printed[strip];
            if uneven | printed == 0 && wanted & !floored == 0 {
                continue;
            }

            // First the cells that are the same all over, which need only one row to be worked out.
            self.tints_over(simd, strip, background, &mut even);
            if uneven | printed | floored == 0 {
                rows.iter_mut().for_each(|row| row.copy_from_slice(&even[columns.clone()]));
                continue;
            }
            for (line, row) in band.0[lines.clone()].iter_mut().zip(rows.iter()) {
                if floored == 0 {
                    *line = even;
                    continue;
                }
                line[columns.clone()].copy_from_slice(row);
                for cell in each_bit(wanted & !floored & !uneven) {
                    line.as_chunks_mut::<COLUMNS>().0[cell] = even.as_chunks().0[cell];
                }
            }

            for cell in each_bit(uneven) {
                let is_floored = floored >> cell & 1 != 0;
                let mut halves = if is_floored { band.get(simd, cell) } else { [u32x16::splat(simd, background); 2] };
                for (half, pixels) in halves.iter_mut().enumerate() {
                    *pixels =
                        over(self.half(simd, strip, cell, half), if is_floored { unpack_each(*pixels) } else { plain });
                }
                band.put(cell, halves);
            }
            if let Some(print) = &self.print {
                for cell in each_bit(printed & !(uneven | floored)) {
                    let behind = unpack_each(u32x16::splat(simd, even[cell * COLUMNS]));
                    let (left, right) = (print.half(simd, strip, cell, 0), print.half(simd, strip, cell, 1));
                    band.put(cell, [over(left, behind), over(right, behind)]);
                }
                for cell in each_bit(printed & (uneven | floored)) {
                    let mut halves = band.get(simd, cell);
                    for (half, pixels) in halves.iter_mut().enumerate() {
                        *pixels = over(print.half(simd, strip, cell, half), unpack_each(*pixels));
                    }
                    band.put(cell, halves);
                }
            }
            for (line, row) in band.0[lines].iter().zip(rows) {
                row.copy_from_slice(&line[columns.clone()]);
            }
        }
    }

    /// One row of a strip as its tints alone would make it.
    #[inline(always)]
    fn tints_over<S: Simd>(&self, simd: S, strip: usize, background: u32, row: &mut [u32; TILE]) {
        if self.tinted[strip] == 0 {
            return row.fill(background);
        }
        let plain = unpack_each(u32x16::splat(simd, background));
        for (tints, pixels) in self.tints[strip].chunks_exact(16).zip(row.chunks_exact_mut(16 * COLUMNS)) {
            // Sixteen tints become a vector for each channel, and each pixel of the result is written four times.
            let tints = tints.as_flattened();
            let quarter = |index: usize| f32x4::load_four_interleaved(simd, &tints[16 * index..][..16]);
            let [first, second, third, fourth] = [quarter(0), quarter(1), quarter(2), quarter(3)];
            let mut channels = [f32x16::splat(simd, 0.0); 4];
            for (index, channel) in channels.iter_mut().enumerate() {
                *channel = first[index].combine(second[index]).combine(third[index].combine(fourth[index]));
            }
            for (cell, pixel) in pixels.chunks_exact_mut(COLUMNS).zip(over(channels, plain).to_array()) {
                cell.fill(pixel);
            }
        }
    }
}

/// Pixels from three colours and the uncovered share, over a premultiplied `backdrop`.
#[inline(always)]
fn over<S: Simd>(held: [f32x16<S>; 4], backdrop: [f32x16<S>; 4]) -> u32x16<S> {
    let uncovered = held[3];
    let alpha = uncovered * (backdrop[3] * 255.0 - 255.0) + 255.5;
    let mut packed: i32x16<S> = alpha.to_int();
    for channel in 0..3 {
        let value = (held[channel] + uncovered * backdrop[channel]) * 255.0 + 0.5;
        packed = packed << 8 | value.min(alpha).to_int::<i32x16<S>>();
    }
    packed.bitcast()
}

impl Band {
    #[inline(always)]
    fn put<S: Simd>(&mut self, cell: usize, halves: [u32x16<S>; 2]) {
        let [upper, lower] = into_rows(halves);
        let pixels = [upper.to_array(), lower.to_array()];
        for (line, pixels) in self.0.iter_mut().zip(pixels.as_flattened().as_chunks::<COLUMNS>().0) {
            line.as_chunks_mut().0[cell] = *pixels;
        }
    }

    #[inline(always)]
    fn get<S: Simd>(&self, simd: S, cell: usize) -> [u32x16<S>; 2] {
        let mut pixels = [[0; 16]; 2];
        for (line, pixels) in self.0.iter().zip(pixels.as_flattened_mut().as_chunks_mut::<COLUMNS>().0) {
            *pixels = line.as_chunks().0[cell];
        }
        into_columns([u32x16::load_array(simd, pixels[0]), u32x16::load_array(simd, pixels[1])])
    }
}
