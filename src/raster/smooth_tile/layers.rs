//! What is done to a layer once it is painted: clipping, fading, and putting it with the rest.

use super::{BLANK, Detail, NO_TINT, SmoothTile};
use crate::geometry::{FillRule, Keep};
use crate::raster::blend::BlendMode;
use crate::raster::cell::{ROWS, STRIPS, each_bit};
use crate::raster::coverage::{Coverage, Run};
use fearless_simd::{dispatch, f32x16, prelude::*};

impl Detail {
    /// The premultiplied colour of one pixel.
    #[inline(always)]
    fn get(&self, half: usize, lane: usize) -> [f32; 4] {
        let [r, g, b] = &self.color;
        [r.0[half][lane], g.0[half][lane], b.0[half][lane], 1.0 - self.uncovered.0[half][lane]]
    }

    /// Each pixel as `change` makes it from its half, its lane and its colour.
    #[inline(always)]
    fn changed(mut self, change: impl Fn(usize, usize, [f32; 4]) -> [f32; 4]) -> Self {
        for half in 0..2 {
            for lane in 0..2 * ROWS {
                let [r, g, b, a] = change(half, lane, self.get(half, lane));
                for (channel, value) in self.color.iter_mut().zip([r, g, b]) {
                    channel.0[half][lane] = value;
                }
                self.uncovered.0[half][lane] = 1.0 - a;
            }
        }
        self
    }
}

impl SmoothTile {
    /// A cell's detail with its tint behind it.
    #[inline]
    fn whole(&self, strip: usize, cell: usize) -> Detail {
        let (mut detail, tint) = (self.details[usize::from(self.slots[strip][cell])], self.tints[strip][cell]);
        let uncovered = detail.uncovered.0.as_flattened_mut();
        for (channel, tint) in detail.color.iter_mut().zip(tint) {
            for (value, uncovered) in channel.0.as_flattened_mut().iter_mut().zip(&*uncovered) {
                *value += uncovered * tint;
            }
        }
        uncovered.iter_mut().for_each(|uncovered| *uncovered *= tint[3]);
        detail
    }

    #[inline]
    fn replace(&mut self, strip: usize, cell: usize, detail: Detail) {
        let slot = self.claim_slot(strip, cell);
        self.details[slot] = detail;
    }

    fn erase(&mut self, strip: usize, cells: u64) {
        for cell in each_bit(cells & self.tinted[strip]) {
            self.tints[strip][cell] = NO_TINT;
        }
        self.tinted[strip] &= !cells;
        for cell in each_bit(cells & self.detailed[strip]) {
            self.replace(strip, cell, BLANK);
        }
    }

    /// Keeps only what was painted on one side of the outline in `coverage`.
    pub fn mask(&mut self, coverage: &mut Coverage, keep: Keep) {
        let painted = self.painted();
        let mut outside = painted;
        for &Run { strip, cells, ref coverage } in coverage.runs(self.level, FillRule::EvenOdd, &painted) {
            outside[strip] &= !cells;
            let Some(inside) = coverage else {
                if keep == Keep::Outside {
                    self.erase(strip, cells);
                }
                continue;
            };
            let kept = inside.0.map(|half| half.map(|inside| if keep == Keep::Inside { inside } else { 1.0 - inside }));
            for cell in each_bit(cells) {
                let faded = self
                    .whole(strip, cell)
                    .changed(|half, lane, color| color.map(|channel| channel * kept[half][lane]));
                self.replace(strip, cell, faded);
            }
        }
        if keep == Keep::Inside {
            for (strip, cells) in outside.into_iter().enumerate() {
                self.erase(strip, cells);
            }
        }
    }

    /// Fades each pixel to the strength that `strength` reads from the same pixel of `mask`.
    pub fn fade_by(&mut self, mask: &Self, strength: impl Fn([f32; 4]) -> f32) {
        for (strip, cells) in self.painted().into_iter().enumerate() {
            for cell in each_bit(cells) {
                let mask = mask.whole(strip, cell);
                let faded = self.whole(strip, cell).changed(|half, lane, color| {
                    let kept = strength(mask.get(half, lane));
                    color.map(|channel| channel * kept)
                });
                self.replace(strip, cell, faded);
            }
        }
    }

    /// Blends `layer` in front of what is already here, at `opacity`.
    pub fn cover_with(&mut self, layer: &Self, mode: BlendMode, opacity: f32) {
        for (strip, cells) in layer.painted().into_iter().enumerate() {
            for cell in each_bit(cells) {
                let (front, back) = (layer.whole(strip, cell), self.whole(strip, cell));
                let source = |half, lane| front.get(half, lane).map(|channel| channel * opacity);
                let blended = match mode {
                    // With the mode known, the loop has no branch and is vectorised.
                    BlendMode::Normal => {
                        back.changed(|half, lane, back| BlendMode::Normal.apply(source(half, lane), back))
                    }
                    _ => back.changed(|half, lane, back| mode.apply(source(half, lane), back)),
                };
                self.replace(strip, cell, blended);
            }
        }
    }

    /// Adds `layer` behind what is already here, at `opacity`.
    pub fn merge(&mut self, layer: &Self, opacity: f32) {
        dispatch!(self.level, simd => {
            for strip in 0..STRIPS {
                for cell in each_bit(layer.tinted[strip] & !layer.detailed[strip]) {
                    let [r, g, b, uncovered] = layer.tints[strip][cell];
                    self.add_tint(simd, strip, 1 << cell, [r, g, b, 1.0 - uncovered].map(|channel| channel * opacity));
                }
                for cell in each_bit(layer.detailed[strip]) {
                    let mut source = [layer.half(simd, strip, cell, 0), layer.half(simd, strip, cell, 1)];
                    for [.., uncovered] in &mut source {
                        *uncovered = f32x16::splat(simd, 1.0) - *uncovered;
                    }
                    self.add_detail(simd, strip, cell, [f32x16::splat(simd, opacity); 2], &source);
                }
            }
        });
    }
}
