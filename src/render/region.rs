//! Rendering any region, tile by tile on all cores.

use super::tile::{Job, TileId};
use crate::raster::TILE;
use crate::{Bitmap, Color, Error, Result, Scene, limits, workers};
use cairo::{Format, ImageSurface};
use kurbo::Rect;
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

impl Frame {
    pub fn new(region: Rect, scale: f64) -> Result<Self> {
        if !(1e-9..=1e4).contains(&scale) {
            return Err(Error::invalid(format!("a scale must be more than 0 and at most 10,000, not {scale}")));
        }
        [region.x0, region.y0, region.x1, region.y1]
            .into_iter()
            .try_for_each(|at| limits::check_coordinate(at / 2.0))?;
        let device = region.abs().scale_from_origin(scale).round();
        // A region that rounds to nothing still gets a pixel.
        let least = if region.is_zero_area() { 0.0 } else { 1.0 };
        let (width, height) = limits::check_bitmap(device.width().max(least), device.height().max(least))?;
        Ok(Self { device: device.with_size((f64::from(width), f64::from(height))), scale, zoom: scale, width, height })
    }

    /// Parts `pixels` among the tiles that cover this frame.
    fn jobs<'a>(
        self,
        scene: &'a Scene,
        cancelled: &'a AtomicBool,
        pixels: &'a mut [u32],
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
        let mut rows = pixels.chunks_exact_mut(self.width as usize);
        for band in jobs.chunk_by_mut(|a, b| a.0.tile.y == b.0.tile.y) {
            for mut row in rows.by_ref().take(band[0].0.window.height()) {
                band.iter_mut().for_each(|(job, rows)| rows.extend(row.split_off_mut(..job.window.width())));
            }
        }
        jobs
    }

    /// Fills `pixels`, which has this frame's size.
    pub fn render(self, scene: &Scene, cancelled: &AtomicBool, pixels: &mut [u32]) -> Result<()> {
        workers::try_each(self.jobs(scene, cancelled, pixels), |(job, mut rows)| job.render(&mut rows))?;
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
        frame.render(
            self,
            &AtomicBool::new(false),
            bytemuck::cast_slice_mut(&mut surface.data().map_err(Error::invalid)?),
        )?;
        Ok(surface)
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
            let (job, mut rows) = frame.jobs(&scene, &cancelled, &mut before).remove(0);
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
                for (job, mut rows) in frame.jobs(&make(), &cancelled, &mut alone) {
                    job.render_with(&mut painters, &mut rows);
                }
                assert!(alone == threaded, "seed {seed} differs at {level:?}");
            }
        }
    }
}
