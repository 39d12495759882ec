//! The cell of a pattern of shapes, as pixels.
//!
//! The cell is painted at the size that it has on the device, rounded up to whole pixels so that it
//! repeats. That may be far more than a screen, so it is cut into tiles like any picture, and only
//! those that are needed are painted.

use super::shared::{self, Key, Recipe, Shared};
use super::smooth::SmoothPainter;
use super::target::Target;
use super::tile::TileId;
use crate::raster::color::unpack;
use crate::raster::sampler::{Block, Sampler, Sampling, Texels};
use crate::raster::texture::Texture;
use crate::raster::{Pixel, TILE};
use crate::scene::artwork::Artwork;
use kurbo::{Affine, Rect, Size, Vec2};
use std::sync::Arc;

const SIDE: i64 = TILE as i64;
/// The most pixels along a cell's side. Each still has an exact place in an `f64`.
const LONGEST: f64 = 1e13;

/// Some tiles of a cell.
pub(super) struct CellTiles {
    columns: Vec<i64>,
    rows: Vec<i64>,
    /// Row by row.
    tiles: Vec<Arc<Shared>>,
    /// Whether the whole cell fits in one.
    is_one_tile: bool,
}

impl Texels for CellTiles {
    #[inline(always)]
    fn texel(&self, x: i64, y: i64) -> [f32; 4] {
        let column = self.columns.iter().position(|&column| column == x / SIDE);
        let row = self.rows.iter().position(|&row| row == y / SIDE);
        let Some((column, row)) = column.zip(row) else { return [0.0; 4] };
        let tile = &self.tiles[row * self.columns.len() + column];
        unpack(tile.texture.pixel(Pixel::new((x % SIDE) as i32, (y % SIDE) as i32)))
    }

    #[inline(always)]
    fn block(&self) -> Option<Block<'_>> {
        self.tiles.first().filter(|_| self.is_one_tile)?.texture.block()
    }
}

/// The colours of `artwork`'s `cell`, repeated, in `area` of the pixels that `to_pixels` takes it to.
pub(super) fn sampler(
    painter: &mut SmoothPainter,
    artwork: &Artwork,
    cell: Rect,
    to_pixels: Affine,
    area: Rect,
    sampling: Sampling,
) -> Sampler<CellTiles> {
    let size = pixel_size(cell, to_pixels);
    let view = Affine::translate(-cell.origin().to_vec2())
        .then_scale_non_uniform(size.width / cell.width(), size.height / cell.height());
    let to_texels = view * to_pixels.inverse();
    let needed = to_texels.transform_rect_bbox(area).inflate(2.0, 2.0);
    let period = [size.width as i64, size.height as i64];
    let (columns, rows) = (tiles_over(needed.x0, needed.x1, period[0]), tiles_over(needed.y0, needed.y1, period[1]));

    let mut tiles = Vec::with_capacity(columns.len() * rows.len());
    for tile in rows.iter().flat_map(|&y| columns.iter().map(move |&x| TileId { x, y })) {
        let key =
            Key { sources: vec![artwork.identity()], view: shared::bits(view), tile, recipe: Recipe::PatternCell };
        tiles.push(shared::get_or_make(&key, || {
            let target = Target::new(artwork.scene(), view, 1.0).on(tile, tile.window_on(size.to_rect()));
            let mut texture = Texture::transparent(target.window);
            if target.can_be_painted() {
                painter.render(&target, 0, None, &mut texture.rows_mut(target.window));
            }
            Shared { texture, sources: vec![artwork.reserve_identity()] }
        }));
    }
    let is_one_tile = period.iter().all(|&side| side <= SIDE);
    Sampler { texels: CellTiles { columns, rows, tiles, is_one_tile }, to_texels, sampling, period: Some(period) }
}

fn pixel_size(cell: Rect, to_pixels: Affine) -> Size {
    let [a, b, c, d, ..] = to_pixels.as_coeffs();
    let (along_x, along_y) = (Vec2::new(a, b), Vec2::new(c, d));
    // Skewed nearly flat, a cell shows fewer pixels than its sides are long, and a tile would span many.
    let skew = (2.0 * along_x.normalize().cross(along_y.normalize()).abs()).min(1.0);
    let side = |pixels: f64| if pixels * skew > 1.0 { (pixels * skew - 1e-6).ceil().min(LONGEST) } else { 1.0 };
    Size::new(side(cell.width() * along_x.hypot()), side(cell.height() * along_y.hypot()))
}

/// The tiles that hold the pixels `from` one place `to` another, along a side that repeats after `period`.
fn tiles_over(from: f64, to: f64, period: i64) -> Vec<i64> {
    /// The size of the cell keeps a tile of the device within fewer. More come only of rounding error.
    const MOST_TILES: i64 = 8;
    let mut left = ((to - from) as i64).saturating_add(2).min(period).min(MOST_TILES * SIDE);
    let mut at = (from.floor() as i64).rem_euclid(period);
    let mut tiles = Vec::new();
    while left > 0 {
        if !tiles.contains(&(at / SIDE)) {
            tiles.push(at / SIDE);
        }
        let step = (SIDE - at % SIDE).min(period - at);
        left -= step;
        at = (at + step) % period;
    }
    tiles
}
