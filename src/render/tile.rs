//! Rendering one tile, in either mode.

use super::blur::SourcePainter;
use super::pixel::{PixelBuffers, PixelPainter};
use super::smooth::SmoothPainter;
use super::target::Target;
use crate::error::contain;
use crate::raster::color::all_over;
use crate::raster::{TILE, Window};
use crate::scene::page::SMALLEST_PIXEL_SCALE;
use crate::{Color, Mode, Result, Scene};
use fearless_simd::Level;
use kurbo::{Rect, Vec2};
use std::cell::Cell;
use std::sync::atomic::AtomicBool;

/// Every pixel of a tile.
pub(crate) const WHOLE: Window = Window::new(0, 0, TILE as i32, TILE as i32);

/// A tile's column and row in the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct TileId {
    pub y: i64,
    pub x: i64,
}

impl TileId {
    /// The tiles that hold some of `area`, which is in device pixels.
    pub fn covering(area: Rect) -> impl Iterator<Item = Self> {
        let tiles = area.scale_from_origin(1.0 / TILE as f64).expand();
        (tiles.y0 as i64..tiles.y1 as i64)
            .flat_map(move |y| (tiles.x0 as i64..tiles.x1 as i64).map(move |x| Self { x, y }))
    }

    /// Its top left corner in device pixels.
    pub fn origin(self) -> Vec2 {
        Vec2::new(self.x as f64, self.y as f64) * TILE as f64
    }

    /// Its place in device pixels.
    pub fn rect(self) -> Rect {
        WHOLE.to_rect() + self.origin()
    }

    /// Its pixels that the device rectangle `area` touches.
    pub fn window_on(self, area: Rect) -> Window {
        if area.overlaps(self.rect()) {
            Window::around(area.intersect(self.rect()) - self.origin())
        } else {
            Window::new(0, 0, 0, 0)
        }
    }
}

/// The page in whole device pixels.
pub(crate) fn device_page(scene: &Scene, scale: f64) -> Rect {
    scene.page().rect().scale_from_origin(scale).round()
}

/// The device pixels that can change when the scene changes within `area`.
pub(crate) fn device_reach(area: Rect, scale: f64, mode: Mode) -> Rect {
    let rounding = if mode == Mode::Pixel { super::pixel::ROUNDING } else { 0.0 };
    area.inflate(rounding, rounding).scale_from_origin(scale).inflate(1.0, 1.0)
}

/// Some pixels of one tile, to be rendered.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub scene: &'a Scene,
    /// Device pixels to a scene unit.
    pub scale: f64,
    /// Screen pixels to a scene unit, for strokes that are measured in them.
    pub zoom: f64,
    pub tile: TileId,
    /// The pixels wanted, counted from the tile's corner.
    pub window: Window,
    /// Once this is set the job ends early, and its pixels are worthless.
    pub cancelled: &'a AtomicBool,
}

/// The page, as the backdrop of the shapes that blend.
#[derive(Clone, Copy)]
pub(super) struct Ground {
    pub window: Window,
    pub color: Color,
}

impl Ground {
    /// The page is laid under the finished tile in any case. So only an opaque one can be a backdrop too.
    pub fn new(window: Window, color: Color) -> Option<Self> {
        (color.a == 255 && !window.is_empty()).then_some(Self { window, color })
    }
}

/// The buffers of one thread, reused from tile to tile.
pub(super) struct Painters {
    smooth: SmoothPainter,
    pixel: PixelBuffers,
}

impl Painters {
    pub fn new(level: Level) -> Self {
        Self { smooth: SmoothPainter::new(level), pixel: PixelBuffers::default() }
    }
}

impl Job<'_> {
    /// Fills `rows`, which are the rows of the window, with premultiplied pixels. Beyond the page
    /// the background is transparent.
    pub fn render(self, rows: &mut [&mut [u32]]) -> Result<()> {
        thread_local!(static PAINTERS: Cell<Option<Box<Painters>>> = const { Cell::new(None) });
        contain("rendering", || {
            // After a panic they are not put back, since their buffers may hold half a shape.
            let mut painters = PAINTERS.take().unwrap_or_else(|| Box::new(Painters::new(Level::new())));
            self.render_with(&mut painters, rows);
            PAINTERS.set(Some(painters));
            Ok(())
        })
    }

    pub(super) fn render_with(self, painters: &mut Painters, rows: &mut [&mut [u32]]) {
        let page = self.scene.page();
        let on_page = self.tile.window_on(device_page(self.scene, self.scale));
        let background = page.background.to_pixel();
        let even_background = if on_page == WHOLE { background } else { 0 };
        if page.mode == Mode::Pixel && self.scale >= SMALLEST_PIXEL_SCALE {
            PixelPainter::new(self, even_background, &mut painters.pixel, &mut painters.smooth).render(rows);
        } else {
            painters.smooth.render(&Target::of_job(self), even_background, Ground::new(on_page, page.background), rows);
        }

        let part = on_page.intersect(self.window);
        if on_page != WHOLE && !part.is_empty() {
            let (left, top) = ((part.x0 - self.window.x0) as usize, (part.y0 - self.window.y0) as usize);
            for row in &mut rows[top..][..part.height()] {
                all_over(painters.smooth.level(), &mut row[left..][..part.width()], background);
            }
        }
    }
}
