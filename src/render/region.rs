//! Rendering any region, tile by tile on all cores.

use super::tile::{Job, TileId};
use crate::raster::TILE;
use crate::translation::tr;
use crate::{Bitmap, Color, Error, Result, Scene, limits, workers};
use cairo::{Format, ImageSurface};
use kurbo::{Point, Rect, Size};
use std::sync::atomic::{AtomicBool, Ordering};

/// A region in whole device pixels, checked against the limits.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub device: Rect,
    pub scale: f64,
    /// Screen pixels to a unit. At first they are the device's.
    pub zoom: f64,
    pub width: u32,
    pub height: u32,
}

fn check_scale(scale: f64) -> Result<()> {
    match (1e-9..=1e4).contains(&scale) {
        true => Ok(()),
        false => Err(Error::invalid(tr!("a scale must be more than 0 and at most 10,000, not {scale}", scale))),
    }
}

fn check_region(region: Rect) -> Result<()> {
    [region.x0, region.y0, region.x1, region.y1].into_iter().try_for_each(|at| limits::check_coordinate(at / 2.0))
}

impl Frame {
    pub fn new(region: Rect, scale: f64) -> Result<Self> {
        check_scale(scale)?;
        check_region(region)?;
        let device = region.abs().scale_from_origin(scale).round();
        // A region that rounds to nothing still gets a pixel.
        let least = if region.is_zero_area() { 0.0 } else { 1.0 };
        let (width, height) = limits::check_bitmap(device.width().max(least), device.height().max(least))?;
        Ok(Self { device: device.with_size((f64::from(width), f64::from(height))), scale, zoom: scale, width, height })
    }

    /// The pixels of `surface`, with the point `corner` of the scene at its top left.
    pub fn of_surface(surface: &ImageSurface, corner: Point, scale: f64) -> Result<Self> {
        if !matches!(surface.format(), Format::ARgb32 | Format::Rgb24) {
            return Err(Error::invalid(tr!(
                "a surface must be ARGB32 or RGB24, not {format}",
                format = format!("{:?}", surface.format())
            )));
        }
        let size = Size::new(surface.width().into(), surface.height().into());
        let (width, height) = limits::check_bitmap(size.width, size.height)?;
        check_scale(scale)?;
        check_region(Rect::from_origin_size(corner, size / scale))?;
        let device = Rect::from_origin_size((corner.to_vec2() * scale).round().to_point(), size);
        Ok(Self { device, scale, zoom: scale, width, height })
    }

    /// Parts `pixels`, whose rows start `stride` apart, among the tiles that cover this frame.
    fn jobs<'a>(
        self,
        scene: &'a Scene,
        cancelled: &'a AtomicBool,
        pixels: &'a mut [u32],
        stride: usize,
    ) -> Vec<(Job<'a>, Vec<&'a mut [u32]>)> {
        let job = |tile: TileId| Job {
            scene,
            scale: self.scale,
            zoom: self.zoom,
            tile,
            window: tile.window_on(self.device),
            cancelled,
        };
        let mut jobs: Vec<_> =
            TileId::covering(self.device).map(|tile| (job(tile), Vec::with_capacity(TILE))).collect();
        let mut rows = pixels.chunks_mut(stride);
        for band in jobs.chunk_by_mut(|a, b| a.0.tile.y == b.0.tile.y) {
            for mut row in rows.by_ref().take(band[0].0.window.height()) {
                band.iter_mut().for_each(|(job, rows)| rows.extend(row.split_off_mut(..job.window.width())));
            }
        }
        jobs
    }

    /// Fills `pixels`, which has this frame's size.
    pub fn render(self, scene: &Scene, cancelled: &AtomicBool, pixels: &mut [u32]) -> Result<()> {
        self.render_rows(scene, cancelled, pixels, self.width as usize)
    }

    /// Fills the memory of a Cairo surface of this frame's size, whose rows start `stride` bytes apart.
    pub fn render_bytes(self, scene: &Scene, bytes: &mut [u8], stride: usize) -> Result<()> {
        let pixels = bytemuck::try_cast_slice_mut(&mut bytes[..stride * self.height as usize])
            .map_err(|_| Error::invalid(tr!("a surface's memory must start at a multiple of four bytes")))?;
        self.render_rows(scene, &AtomicBool::new(false), pixels, stride / 4)
    }

    fn render_rows(self, scene: &Scene, cancelled: &AtomicBool, pixels: &mut [u32], stride: usize) -> Result<()> {
        workers::try_each(self.jobs(scene, cancelled, pixels, stride), |(job, mut rows)| job.render(&mut rows))?;
        if cancelled.load(Ordering::Relaxed) { Err(Error::cancelled()) } else { Ok(()) }
    }
}

/// Rendering.
impl Scene {
    /// Renders `region` at `scale` pixels to a unit, into a new ARGB32 surface, on all cores.
    ///
    /// The region's sides are rounded to whole pixels. Beyond the page the background is
    /// transparent.
    ///
    /// ```
    /// let scene = easel::Scene::default();
    /// let surface = scene.render(scene.page().rect(), 0.5)?;
    /// assert_eq!((surface.width(), surface.height()), (400, 300));
    /// # Ok::<(), easel::Error>(())
    /// ```
    pub fn render(&self, region: Rect, scale: f64) -> Result<ImageSurface> {
        let frame = Frame::new(region, scale)?;
        let mut surface = ImageSurface::create(Format::ARgb32, frame.width as i32, frame.height as i32)?;
        self.render_to_surface(frame, &mut surface)?;
        Ok(surface)
    }

    /// As [`render`](Self::render), but replaces the pixels of a surface that the caller keeps from frame to
    /// frame. The point `corner` of the scene comes to its top left, rounded to a whole pixel.
    ///
    /// The surface must be ARGB32 or RGB24, and nothing else, such as a Cairo context, may hold it.
    /// `ImageSurface::create_for_data` makes one over any buffer.
    ///
    /// ```
    /// use easel::cairo::{Format, ImageSurface};
    ///
    /// let (scene, mut surface) = (easel::Scene::default(), ImageSurface::create(Format::ARgb32, 640, 360)?);
    /// for step in 0..3 {
    ///     scene.render_into(&mut surface, (10.0 * f64::from(step), 0.0), 2.0)?;
    /// }
    /// # Ok::<(), easel::Error>(())
    /// ```
    pub fn render_into(&self, surface: &mut ImageSurface, corner: impl Into<Point>, scale: f64) -> Result<()> {
        self.render_to_surface(Frame::of_surface(surface, corner.into(), scale)?, surface)
    }

    fn render_to_surface(&self, frame: Frame, surface: &mut ImageSurface) -> Result<()> {
        let stride = surface.stride() as usize;
        let mut bytes = surface.data().map_err(|error| match error {
            cairo::BorrowError::Cairo(error) => Error::from(error),
            _ => Error::invalid(tr!("a surface cannot be rendered into while a context or a clone holds it")),
        })?;
        frame.render_bytes(self, &mut bytes, stride)
    }

    /// As [`render`](Self::render), into a bitmap with straight alpha.
    pub fn render_bitmap(&self, region: Rect, scale: f64) -> Result<Bitmap> {
        let frame = Frame::new(region, scale)?;
        Bitmap::from_rgba(frame.width, frame.height, self.render_rgba(frame, &AtomicBool::new(false))?)
    }

    /// The bytes of [`render_bitmap`](Self::render_bitmap). They are converted a tile at a time, so
    /// that the largest picture needs its memory only once.
    pub(crate) fn render_rgba(&self, frame: Frame, cancelled: &AtomicBool) -> Result<Vec<u8>> {
        let mut bytes = vec![0_u8; frame.width as usize * frame.height as usize * 4];
        let pixels = bytemuck::try_cast_slice_mut(&mut bytes).map_err(Error::invalid)?;
        frame.render(self, cancelled, pixels)?;
        workers::try_each(pixels.chunks_mut(TILE * TILE).collect(), |chunk| {
            for pixel in chunk {
                let Color { r, g, b, a } = Color::from_pixel(*pixel);
                *pixel = u32::from_ne_bytes([r, g, b, a]);
            }
            Ok(())
        })?;
        Ok(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::super::tile::Painters;
    use super::*;
    use crate::{random_paint, random_scene};
    use fearless_simd::Level;

    #[test]
    fn shapes_paint_only_where_their_damage_says() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for case in 0..1500 {
            let (mode, scale) = [(crate::Mode::Smooth, 0.7), (crate::Mode::Pixel, 1.0)][case % 2];
            let mut scene =
                Scene::new(crate::Page::new(1.0, 1.0).with_mode(mode).with_background(Color::TRANSPARENT)).unwrap();
            let shrink = kurbo::Affine::scale(random_scene::pick(rng, &[1.0, 0.2, 0.03]))
                .pre_scale_non_uniform(1.0, random_scene::pick(rng, &[1.0, 0.01]));
            let mut shape = random_scene::shape(rng).transformed(shrink);
            if case % 3 == 0 {
                random_paint::embellish(rng, &mut shape);
            }
            let id = scene.add(shape).unwrap();
            let reach = super::super::tile::device_reach(scene.node(id).unwrap().bounds.to_rect(), scale, mode)
                .inflate(scene.screen_reach(), scene.screen_reach())
                .expand();
            let around = reach.inflate(24.0, 24.0);
            let picture = scene.render_bitmap(around.scale_from_origin(scale.recip()), scale).unwrap();
            let pixels = (0..picture.height()).flat_map(|y| (0..picture.width()).map(move |x| (x, y)));
            let mut stray = pixels.filter(|&(x, y)| {
                picture.pixel(x, y).a > 0 && !reach.contains(around.origin() + (f64::from(x), f64::from(y)))
            });
            assert_eq!(
                stray.next(),
                None,
                "{mode:?}: {:.600}",
                format!("{:?} {:?}", scene.shape(id).unwrap().style, scene.shape(id).unwrap().geometry)
            );
        }
    }

    #[test]
    fn a_panic_in_a_tile_is_an_error_and_spoils_no_later_tile() {
        for mode in [crate::Mode::Smooth, crate::Mode::Pixel] {
            let mut scene = random_scene::scene(1, 40);
            scene.set_page(scene.page().with_mode(mode)).unwrap();
            let (frame, cancelled) =
                (Frame::new(Rect::new(0.0, 0.0, 256.0, 256.0), 1.0).unwrap(), AtomicBool::new(false));
            let [mut before, mut after] = [(); 2].map(|()| vec![0; TILE * TILE]);
            let (job, mut rows) = frame.jobs(&scene, &cancelled, &mut before, TILE).remove(0);
            job.render(&mut rows).unwrap();

            // A window that no tile has is past the end of the painter's buffers.
            let broken = Job { window: crate::raster::Window::new(0, 0, 4096, 4096), ..job };
            let error = broken.render(&mut vec![0; 4096 * 4096].chunks_mut(4096).collect::<Vec<_>>()).unwrap_err();
            assert!(error.to_string().starts_with("rendering failed with an internal error"), "{error}");
            job.render(&mut after.chunks_mut(TILE).collect::<Vec<_>>()).unwrap();
            assert!(before == after);
        }
    }

    #[test]
    fn scalar_vector_and_threaded_paths_give_identical_pixels() {
        let mut levels = vec![Level::fallback(), Level::baseline(), Level::new()];
        #[cfg(target_arch = "x86_64")]
        levels.extend(
            Level::new().as_avx2().map(Level::Avx2).into_iter().chain(Level::new().as_sse4_2().map(Level::Sse4_2)),
        );
        for seed in 0..5 {
            let make = || if seed < 3 { random_scene::scene(seed, 150) } else { random_paint::scene(seed, 40) };
            let scene = make();
            let (frame, cancelled) = (Frame::new(scene.page().rect(), 1.3).unwrap(), AtomicBool::new(false));
            let mut threaded = vec![0; (frame.width * frame.height) as usize];
            frame.render(&scene, &cancelled, &mut threaded).unwrap();
            for &level in &levels {
                let (mut painters, mut alone) = (Painters::new(level), vec![0; threaded.len()]);
                // New shapes, whose blurs are not the ones that are remembered.
                for (job, mut rows) in frame.jobs(&make(), &cancelled, &mut alone, frame.width as usize) {
                    job.render_with(&mut painters, &mut rows);
                }
                assert!(alone == threaded, "seed {seed} differs at {level:?}");
            }
        }
    }
}
