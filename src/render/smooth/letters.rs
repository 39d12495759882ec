//! The coverage of glyphs. A small upright one is worked out once for each size and place within a pixel,
//! and then stamped.

use super::ops::FILL_TOLERANCE;
use crate::geometry::path_sink::PathSink;
use crate::raster::coverage::Coverage;
use crate::raster::edge_list::Filler;
use crate::raster::grid_fit::GridFit;
use crate::raster::stamp::{self, Stamp, Stamps};
use crate::raster::{Pixel, Window};
use crate::render::tile::WHOLE;
use crate::scene::text::glyph::Glyph;
use crate::scene::text::run::Placed;
use fearless_simd::{Level, dispatch};
use kurbo::{Affine, Point, Rect, Shape as _, Vec2};
use rustc_hash::FxHashMap;
use std::sync::{Arc, Weak};

/// The sizes, in pixels, at which upright text is fitted to the rows of pixels. Below them it cannot be
/// read anyway, and above them its strokes are thick enough to look sharp as they fall.
const FITTED_SIZES: std::ops::RangeInclusive<f64> = 6.0..=20.0;
/// Few glyphs larger than this many pixels fit on a screen, so their stamps would seldom be used again.
const LARGEST_STAMP: f64 = stamp::WIDEST as f64 - 4.0;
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
    /// The scales across and down.
    scales: [RoundedScale; 2],
    phase: [u8; 2],
    is_fitted: bool,
}

struct Kept {
    stamp: Stamp,
    /// While this lives, no other glyph can get the key's address.
    _glyph: Weak<Glyph>,
}

pub(super) struct Letters {
    /// With the places of the text in hand.
    pub stamps: Stamps,
    kept: FxHashMap<Key, Kept>,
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
        Self { stamps: Stamps::default(), kept: FxHashMap::default(), grid_fit: GridFit::default(), maker }
    }

    /// Takes those glyphs that touch the tile and are not pictures. It places the stamps of some, and gives
    /// `coverage` the outlines of the others. Returns whether there were any others.
    pub fn cover(&mut self, stretch: &[Placed], setting: &Setting, coverage: &mut Coverage) -> bool {
        if self.stamps.bytes() + self.kept.len() * ENTRY_BYTES > MOST_BYTES {
            self.stamps = Stamps::default();
            self.kept.clear();
        }
        // Rounding is one instruction where there are vectors, and a call where there are none.
        dispatch!(self.maker.level, _simd => self.place_each(stretch, setting, coverage))
    }

    #[inline(always)]
    fn place_each(&mut self, stretch: &[Placed], setting: &Setting, coverage: &mut Coverage) -> bool {
        let [width, turn, slant, height, ..] = setting.to_view.as_coeffs();
        let is_upright = turn == 0.0 && slant == 0.0 && height > 0.0;
        let may_stamp = is_upright && width > 0.0 && setting.may_fit && !setting.is_crisp;
        let scales = [width, height].map(RoundedScale::new);
        let mut has_outlines = false;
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
                    has_outlines = true;
                }
            } else if (size + at.to_vec2()).overlaps(near_tile) {
                let [x, y] = [at.x, at.y].map(|at| (at * f64::from(PHASES) + 0.499_999).floor() as i32);
                let key = Key {
                    glyph: Arc::as_ptr(glyph) as usize,
                    scales,
                    phase: [x, y].map(|steps| steps.rem_euclid(PHASES) as u8),
                    is_fitted,
                };
                let stamp = match self.kept.get(&key) {
                    Some(kept) => kept.stamp,
                    None => self.keep(glyph, key),
                };
                self.stamps.place(stamp, x.div_euclid(PHASES), y.div_euclid(PHASES));
            }
        }
        has_outlines
    }

    #[cold]
    fn keep(&mut self, glyph: &Arc<Glyph>, key: Key) -> Stamp {
        let stamp = self.maker.stamp(glyph, &key, &mut self.grid_fit, &mut self.stamps);
        self.kept.insert(key, Kept { stamp, _glyph: Arc::downgrade(glyph) });
        stamp
    }
}

/// A scale to nine binary digits. That moves no edge of a stamp by a sixteenth of a pixel, and lets scales that
/// differ by less share their stamps.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct RoundedScale(u32);

impl RoundedScale {
    const DROPPED_BITS: u32 = f64::MANTISSA_DIGITS - 9;

    fn new(scale: f64) -> Self {
        Self((scale.to_bits().wrapping_add(1 << (Self::DROPPED_BITS - 1)) >> Self::DROPPED_BITS) as u32)
    }

    fn get(self) -> f64 {
        f64::from_bits(u64::from(self.0) << Self::DROPPED_BITS)
    }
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
    fn stamp(&mut self, glyph: &Glyph, key: &Key, fit: &mut GridFit, stamps: &mut Stamps) -> Stamp {
        let ([width, height], [x, y]) = (key.scales.map(RoundedScale::get), key.phase.map(f64::from));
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
        stamps.make(self.level, coverage, window, origin, winding)
    }
}
