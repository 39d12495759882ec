//! Where a scene is being painted: onto which pixels, and how large.

use super::tile::{Job, TileId};
use crate::geometry::path_sink::even_scale;
use crate::raster::Window;
use crate::raster::cell::whole_cells;
use crate::scene::Node;
use crate::scene::artwork::Artwork;
use crate::scene::effect::Effect;
use crate::scene::overhang::screen_reach;
use crate::scene::stack::Part;
use crate::{Scene, limits};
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
    /// How far, in scene units, what keeps its size on the screen can reach beyond its bounds.
    pub overhang: f64,
    /// How many blurs and shadows are around what is being painted.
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
        Self {
            scene,
            view,
            tile: TileId { x: 0, y: 0 },
            window: Window::new(0, 0, 0, 0),
            to_tile: view,
            scale: even_scale(view),
            zoom,
            overhang: in_units(scene.screen_reach(), view, zoom),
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

    /// The same pixels, for an artwork that `place` puts into the scene. `None` if it cannot be painted there.
    pub fn within<'b>(&self, artwork: &'b Artwork, place: Affine) -> Option<Target<'b>>
    where
        'a: 'b,
    {
        let inner = Target::new(artwork.scene(), self.view * place, 1.0).on(self.tile, self.window);
        let Self { effect_depth, allows_crisp, cancelled, .. } = *self;
        inner.can_be_painted().then_some(Target { effect_depth, allows_crisp, cancelled, ..inner })
    }

    /// The target for a part that is pinned, and so is painted at its size on the screen.
    #[inline]
    pub fn for_pinned(&self, part: Part<'_>) -> Option<Self> {
        let Part::Shape(node, _) = part else { return None };
        let view = self.view * node.shape.unzoom(self.zoom)?;
        let scale = self.scale.map(|scale| scale / self.zoom);
        Some(Self { view, scale, zoom: 1.0, overhang: self.overhang * self.zoom, ..*self }.on(self.tile, self.window))
    }

    /// False if the view squashes the scene flat, or enlarges it far past what the limits allow a drawing.
    pub fn can_be_painted(&self) -> bool {
        const FARTHEST_PIXEL: f64 = 1e15;
        let extent = self.view.transform_rect_bbox(self.scene.extent().unwrap_or_default());
        let sides = [extent.x0, extent.y0, extent.x1, extent.y1];
        self.view.inverse().is_finite() && sides.iter().all(|side| side.abs() < FARTHEST_PIXEL)
    }

    /// `effect`, or none if it is nested too deep, and the target for what it is applied to.
    pub fn under_effect(&self, effect: Effect) -> (Effect, Self) {
        if effect.is_none() || self.effect_depth >= limits::EFFECT_NESTING {
            return (Effect::NONE, *self);
        }
        (effect, Self { effect_depth: self.effect_depth + 1, ..*self })
    }

    /// The part of the scene that holds the bounds of every shape which can paint on the cells of the window.
    ///
    /// It is of whole cells so that a cell meets the same shapes in any window, and comes out the same.
    pub fn area(&self) -> Rect {
        self.area_under(whole_cells(self.window).to_rect() + self.tile.origin())
    }

    /// The same for any pixels of the view.
    pub fn area_under(&self, pixels: Rect) -> Rect {
        self.view.inverse().transform_rect_bbox(pixels.inflate(1.0, 1.0)).inflate(self.overhang, self.overhang)
    }

    /// Holds the pixels of the tile that are painted, with a margin for rounding errors.
    #[inline]
    pub fn seen(&self) -> Rect {
        whole_cells(self.window).inflate(1).to_rect()
    }

    /// Holds the pixels of the tile that a shape with these bounds can paint on.
    #[inline]
    pub fn place(&self, bounds: Rect) -> Rect {
        self.place_with(bounds, self.overhang)
    }

    /// The same with only that shape's own overhang, so that it does not depend on the others.
    pub fn place_alone(&self, node: &Node, bounds: Rect) -> Rect {
        let overhang = screen_reach(node).map_or(0.0, |reach| in_units(reach.into(), self.view, self.zoom));
        self.place_with(bounds, overhang)
    }

    #[inline]
    fn place_with(&self, bounds: Rect, overhang: f64) -> Rect {
        let bounds = bounds.inflate(overhang, overhang);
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

/// A reach that is in the screen's pixels or in those of `view`, whichever are larger, in scene units.
fn in_units(reach: f64, view: Affine, zoom: f64) -> f64 {
    if reach == 0.0 { 0.0 } else { reach / zoom.min(view.determinant().abs().sqrt()) }
}
