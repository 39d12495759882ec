//! The coverage of glyphs. A small upright one is worked out once for each size and place within a pixel,
//! and then stamped.

use super::ops::FILL_TOLERANCE;
use crate::geometry::path_sink::PathSink;
use crate::raster::coverage::Coverage;
use crate::raster::edge_list::Filler;
use crate::raster::grid_fit::GridFit;
use crate::raster::stamp::Stamp;
use crate::raster::{Pixel, Window};
use crate::render::tile::WHOLE;
use crate::scene::text::glyph::Glyph;
use crate::scene::text::run::Placed;
use fearless_simd::{Level, Simd, dispatch};
use kurbo::{Affine, Point, Rect, Shape as _, Vec2};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Weak};

/// The sizes, in pixels, at which upright text is fitted to the rows of pixels. Below them it cannot be
/// read anyway, and above them its strokes are thick enough to look sharp as they fall.
const FITTED_SIZES: std::ops::RangeInclusive<f64> = 6.0..=20.0;
/// Few glyphs larger than this many pixels fit on a screen, so their stamps would seldom be used again.
const LARGEST_STAMP: f64 = 28.0;
/// A stamped glyph is moved to the nearest of this many places along a pixel.
const PHASES: i32 = 8;
/// A thread forgets its stamps once they take this much memory.
const MOST_BYTES: usize = 4 << 20;
/// What a stamp's entry costs, with the glyph's allocation that it keeps.
const ENTRY_BYTES: usize = 256;

/// How a text lies on a tile.
pub(super) struct Setting {
    /// From the text's layout to the pixels that the grid of tiles cuts up. Places are rounded in those, so
    /// that every tile rounds them alike.
    pub to_view: Affine,
    /// The tile's corner there.
    pub origin: Vec2,
    /// False if something that is not fitted to the pixels must meet the letters.
    pub may_fit: bool,
    pub is_crisp: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    glyph: usize,
    /// The bits of the scales across and down.
    scales: [u64; 2],
    phase: [u8; 2],
    is_fitted: bool,
}

struct Kept {
    stamp: Stamp,
    /// While this lives, no other glyph can get the key's address.
    _glyph: Weak<Glyph>,
}

pub(super) struct Letters {
    stamps: FxHashMap<Key, Kept>,
    bytes: usize,
    grid_fit: GridFit,
    maker: StampMaker,
}

struct StampMaker {
    level: Level,
    /// The painter's own holds the text so far.
    coverage: Option<Coverage>,
}

impl Letters {
    pub fn new(level: Level) -> Self {
        let maker = StampMaker { level, coverage: None };
        Self { stamps: FxHashMap::default(), bytes: 0, grid_fit: GridFit::default(), maker }
    }

    /// Adds to `coverage` those glyphs that touch the tile and are not pictures.
    pub fn cover(&mut self, stretch: &[Placed], setting: &Setting, coverage: &mut Coverage) {
        if self.bytes > MOST_BYTES {
            self.stamps.clear();
            self.bytes = 0;
        }
        dispatch!(self.maker.level, simd => self.cover_with(simd, stretch, setting, coverage));
    }

    #[inline(always)]
    fn cover_with<S: Simd>(&mut self, simd: S, stretch: &[Placed], setting: &Setting, coverage: &mut Coverage) {
        let [width, turn, slant, height, ..] = setting.to_view.as_coeffs();
        let is_upright = turn == 0.0 && slant == 0.0 && height > 0.0;
        let may_stamp = is_upright && width > 0.0 && setting.may_fit && !setting.is_crisp;
        let scales = [width, height].map(rounded_scale);
        let near_tile = WHOLE.inflate(2).to_rect();
        for placed in stretch.iter().filter(|placed| placed.glyph.picture.is_none()) {
            let (glyph, in_view) = (&placed.glyph, setting.to_view * placed.origin());
            let is_fitted = setting.may_fit && is_upright && FITTED_SIZES.contains(&(glyph.em * height));
            let Rect { x0, y0, x1, y1 } = glyph.bounds;
            let size = Rect::new(x0 * width, y0 * height, x1 * width, y1 * height);
            let mut at = in_view - setting.origin;
            if is_fitted {
                // The nudge rounds a baseline on a pixel's middle the same way, whatever its rounding error.
                at.y = (at.y + 0.499_999).floor();
            }

            if !(may_stamp && size.width().max(size.height()) <= LARGEST_STAMP) {
                let place = setting.to_view.with_translation(at.to_vec2());
                if place.transform_rect_bbox(glyph.bounds).overlaps(near_tile) {
                    let fit = is_fitted.then_some(&mut self.grid_fit);
                    trace(glyph, place, fit, setting.is_crisp, coverage);
                }
            } else if (size + at.to_vec2()).overlaps(near_tile) {
                let [x, y] = [at.x, at.y].map(|at| (at * f64::from(PHASES) + 0.499_999).floor() as i32);
                let key = Key {
                    glyph: Arc::as_ptr(glyph) as usize,
                    scales,
                    phase: [x, y].map(|steps| steps.rem_euclid(PHASES) as u8),
                    is_fitted,
                };
                let kept = match self.stamps.get(&key) {
                    Some(kept) => kept,
                    None => self.keep(glyph, key),
                };
                coverage.stamp(simd, &kept.stamp, x.div_euclid(PHASES), y.div_euclid(PHASES));
            }
        }
    }

    #[cold]
    fn keep(&mut self, glyph: &Arc<Glyph>, key: Key) -> &Kept {
        let stamp = self.maker.stamp(glyph, &key, &mut self.grid_fit);
        self.bytes += stamp.bytes() + ENTRY_BYTES;
        self.stamps.entry(key).or_insert(Kept { stamp, _glyph: Arc::downgrade(glyph) })
    }
}

/// The bits of `scale`, to nine binary digits. That moves no edge of a stamp by a sixteenth of a pixel, and lets
/// scales that differ by less share their stamps.
fn rounded_scale(scale: f64) -> u64 {
    const DROPPED: u32 = f64::MANTISSA_DIGITS - 9;
    scale.to_bits().wrapping_add(1 << (DROPPED - 1)) >> DROPPED << DROPPED
}

/// A glyph that is fitted has its baseline on a border between rows.
fn trace(glyph: &Glyph, place: Affine, fit: Option<&mut GridFit>, is_crisp: bool, coverage: &mut Coverage) {
    Filler::fill(&mut coverage.edges, FILL_TOLERANCE, WHOLE.to_rect(), is_crisp, |sink| {
        let Some(fit) = fit else { return sink.path(&glyph.outline, place) };
        let [.., height, _, baseline] = place.as_coeffs();
        fit.fit(&glyph.bars, height);
        sink.mapped_path(&glyph.outline, |point| Point::new((place * point).x, baseline + fit.moved(point.y * height)));
    });
}

impl StampMaker {
    fn stamp(&mut self, glyph: &Glyph, key: &Key, fit: &mut GridFit) -> Stamp {
        let ([width, height], [x, y]) = (key.scales.map(f64::from_bits), key.phase.map(f64::from));
        let size = Affine::scale_non_uniform(width, height).transform_rect_bbox(glyph.bounds);
        // Any place will do where all of it is on the tile, with room for fitting.
        let origin = Pixel::new(4_i32.saturating_sub(size.x0 as i32), 4_i32.saturating_sub(size.y0 as i32));
        let at = Vec2::new(origin.x.into(), origin.y.into()) + Vec2::new(x, y) / f64::from(PHASES);
        let (place, coverage) =
            (Affine::scale_non_uniform(width, height).with_translation(at), self.coverage.get_or_insert_default());
        trace(glyph, place, key.is_fitted.then_some(&mut *fit), false, coverage);
        let moved = |y: f64| if key.is_fitted { fit.moved(y) } else { y };
        let window = Window::around(Rect::new(size.x0, moved(size.y0), size.x1, moved(size.y1)) + at).intersect(WHOLE);
        // An edge that runs down adds to the winding number on its right.
        let winding = if glyph.outline.area() > 0.0 { -1.0 } else { 1.0 };
        Stamp::new(self.level, coverage, window, origin, winding)
    }
}
