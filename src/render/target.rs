//! Where a scene is being painted: onto which pixels, and how large.

use super::tile::{Job, TileId};
use crate::Scene;
use crate::geometry::path_sink::even_scale;
use crate::raster::Window;
use crate::raster::coverage::{COLUMNS, ROWS};
use crate::scene::artwork::Artwork;
use kurbo::{Affine, Rect};
use std::sync::atomic::{AtomicBool, Ordering};

/// A tile of the picture itself, or of one that is painted to blur it or to repeat it.
#[derive(Clone, Copy)]
pub(super) struct Target<'a> {
    pub scene: &'a Scene,
    /// From the scene to the pixels that the grid of tiles cuts up.
    pub view: Affine,
    pub tile: TileId,
    /// The pixels wanted, counted from the tile's corner.
    pub window: Window,
    /// From the scene to the tile.
    pub to_tile: Affine,
    /// What `view` multiplies lengths by, if that is the same in every direction.
    pub scale: Option<f64>,
    /// Screen pixels to a scene unit.
    pub zoom: f64,
    /// How far, in scene units, strokes that keep a width on the screen can reach beyond their bounds.
    pub overhang: f64,
    /// How many blurs and shadows this picture is painted for.
    pub effect_depth: usize,
    /// False in a reduced picture, where crisp edges would be coarse ones.
    pub allows_crisp: bool,
    cancelled: Option<&'a AtomicBool>,
}

impl<'a> Target<'a> {
    pub fn of_job(job: Job<'a>) -> Self {
        let target = Self::new(job.scene, Affine::scale(job.scale), job.zoom).on(job.tile, job.window);
        Self { cancelled: Some(job.cancelled), ..target }
    }

    /// For a picture that other tiles will use too, and that is therefore never cancelled.
    pub fn new(scene: &'a Scene, view: Affine, zoom: f64) -> Self {
        let pixels_to_a_unit = view.determinant().abs().sqrt();
        Self {
            scene,
            view,
            tile: TileId { x: 0, y: 0 },
            window: Window::new(0, 0, 0, 0),
            to_tile: view,
            scale: even_scale(view),
            zoom,
            overhang: (scene.screen_reach() / zoom.min(pixels_to_a_unit)).max(0.0),
            effect_depth: 0,
            allows_crisp: true,
            cancelled: None,
        }
    }

    /// The same for other pixels.
    pub fn on(self, tile: TileId, window: Window) -> Self {
        Self { tile, window, to_tile: self.view.then_translate(-tile.origin()), ..self }
    }

    /// The same for each tile's share of `area`, which is in the pixels of the view.
    pub fn on_each_tile(self, area: Rect) -> impl Iterator<Item = Self> {
        TileId::covering(area).map(move |tile| self.on(tile, tile.window_on(area)))
    }

    /// The same pixels, for an artwork that `place` puts into the scene. `None` if that squashes it flat.
    pub fn within<'b>(&self, artwork: &'b Artwork, place: Affine) -> Option<Target<'b>>
    where
        'a: 'b,
    {
        let inner = Target::new(artwork.scene(), self.view * place, 1.0).on(self.tile, self.window);
        let Self { effect_depth, allows_crisp, cancelled, .. } = *self;
        inner.view.inverse().is_finite().then_some(Target { effect_depth, allows_crisp, cancelled, ..inner })
    }

    /// The part of the scene that holds the bounds of every shape which can paint on the cells of the window.
    ///
    /// It is of whole cells so that a cell meets the same shapes in any window, and comes out the same.
    pub fn area(&self) -> Rect {
        let (Window { x0, y0, x1, y1 }, columns, rows) = (self.window, COLUMNS as i32, ROWS as i32);
        let up = |at: i32, step: i32| (at + step - 1) / step * step;
        let cells = Window::new(x0 - x0 % columns, y0 - y0 % rows, up(x1, columns), up(y1, rows));
        self.area_under(cells.to_rect() + self.tile.origin())
    }

    /// The same for any pixels of the view.
    pub fn area_under(&self, pixels: Rect) -> Rect {
        self.view.inverse().transform_rect_bbox(pixels.inflate(1.0, 1.0)).inflate(self.overhang, self.overhang)
    }

    /// Holds the pixels of the tile that a shape with these bounds can paint on.
    #[inline]
    pub fn place(&self, bounds: Rect) -> Rect {
        let bounds = bounds.inflate(self.overhang, self.overhang);
        let placed = match self.to_tile.as_coeffs() {
            [a, 0.0, 0.0, d, x, y] if a > 0.0 && d > 0.0 => {
                Rect::new(bounds.x0 * a + x, bounds.y0 * d + y, bounds.x1 * a + x, bounds.y1 * d + y)
            }
            _ => self.to_tile.transform_rect_bbox(bounds),
        };
        placed.inflate(0.25, 0.25)
    }

    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.is_some_and(|cancelled| cancelled.load(Ordering::Relaxed))
    }
}
