//! The tiles of one view, kept up to date by background threads.
//!
//! A frame waits a moment for its tiles. Those that take longer arrive in later frames, and until
//! then their old pixels show, rescaled if the zoom has changed.
//!
//! Tiles are rendered in passes, each of one state of the scene. A pass that brings a change is held
//! back until all its tiles are there, so that neighbours never show different moments. What changes
//! meanwhile waits for the next pass.

use super::tile::{Job, TileId, WHOLE, device_page, device_reach};
use crate::raster::cell::whole_cells;
use crate::raster::{TILE, Window};
use crate::scene::damage::Damage;
use crate::workers::PerProcess;
use crate::{Error, Mode, Result, Scene};
use fearless_simd::{Level, dispatch};
use kurbo::Rect;
use std::collections::{BTreeMap, HashMap};
use std::convert::Infallible;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, mpsc};
use std::time::{Duration, Instant};

/// Tiles out of sight are kept up to this many, which is 16 MiB.
const MOST_UNSEEN: usize = 64;
/// Spare buffers are kept up to this many in the whole process, which is 12 MiB.
const MOST_SPARE: usize = 48;
/// Fills what could not be rendered, so that it is not taken for an empty part of the page.
const FAILED: u32 = 0xff_b0_b0_b0;

/// The renderers give way to the main thread, which would otherwise share a core with them.
fn renderers() -> Arc<Option<rayon::ThreadPool>> {
    static RENDERERS: PerProcess<Option<rayon::ThreadPool>> = PerProcess::new();
    let give_way = |_| {
        #[cfg(target_os = "linux")]
        {
            let thread = Some(rustix::thread::gettid());
            let own = rustix::process::getpriority_process(thread);
            own.and_then(|own| rustix::process::setpriority_process(thread, own + 10)).ok();
        }
    };
    let name = |index| format!("easel-render-{index}");
    RENDERERS.get(|| rayon::ThreadPoolBuilder::new().thread_name(name).start_handler(give_way).build().ok())
}

/// A tile's premultiplied pixels, row by row.
pub(crate) struct Pixels {
    pub data: Vec<u32>,
    pub is_opaque: bool,
    pub is_blank: bool,
}

/// The buffers of tiles that have gone. The system would clear and map a new one page by page.
static SPARE: Mutex<Vec<Vec<u32>>> = Mutex::new(Vec::new());

impl Drop for Pixels {
    fn drop(&mut self) {
        if let Ok(mut spare) = SPARE.lock()
            && spare.len() < MOST_SPARE
        {
            spare.push(std::mem::take(&mut self.data));
        }
    }
}

impl Pixels {
    /// A tile's worth of memory, with anything in it.
    fn buffer() -> Vec<u32> {
        SPARE.lock().ok().and_then(|mut spare| spare.pop()).unwrap_or_else(|| vec![0; TILE * TILE])
    }

    fn new(data: Vec<u32>) -> Arc<Self> {
        let (all, any) = dispatch!(Level::new(), _ => {
            data.iter().fold((u32::MAX, 0), |(all, any), pixel| (all & pixel, any | pixel))
        });
        Arc::new(Self { data, is_opaque: all >> 24 == 255, is_blank: any == 0 })
    }
}

struct Slot {
    pixels: Option<Arc<Pixels>>,
    /// Whether those have been rendered, and are no stand-in.
    is_sharp: bool,
    /// What a pass that is held back has made of it.
    next: Option<Arc<Pixels>>,
    /// The part that is out of date, beyond what a running job will mend.
    dirty: Option<Window>,
    /// Set to drop the running job.
    job: Option<Arc<AtomicBool>>,
}

impl Drop for Slot {
    fn drop(&mut self) {
        self.job.iter().for_each(|job| job.store(true, Ordering::Relaxed));
    }
}

struct Finished {
    id: TileId,
    job: Arc<AtomicBool>,
    pixels: Arc<Pixels>,
    failure: Option<Error>,
}

type Renderer = fn(Job<'_>, &mut [&mut [u32]]) -> Result<()>;

pub(crate) struct TileCache {
    scale: f64,
    /// Device pixels to one of the screen.
    density: f64,
    slots: HashMap<TileId, Slot>,
    /// The tiles of an earlier scale, to stand in for those not yet rendered.
    earlier: (f64, BTreeMap<TileId, Arc<Pixels>>),
    /// Whether any tile has been rendered at this scale.
    has_sharp: bool,
    /// Counts the tiles that have come to be shown.
    arrivals: u64,
    visible: Vec<TileId>,
    /// Whether the scene has changed, where there are tiles, since the last pass began.
    has_changed: bool,
    /// The same for anywhere. A tile that comes into view could then not join that pass.
    has_moved_on: bool,
    /// Whether the pass in progress is held back.
    is_holding: bool,
    finished: (mpsc::Sender<Finished>, mpsc::Receiver<Finished>),
    /// Called from a renderer's thread when a tile is ready.
    wake: Arc<dyn Fn() + Send + Sync>,
    renderer: Renderer,
    /// Why a tile could not be rendered, until someone asks.
    failure: Option<Error>,
}

impl TileCache {
    pub fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self {
            scale: 1.0,
            density: 1.0,
            slots: HashMap::new(),
            earlier: (1.0, BTreeMap::new()),
            has_sharp: false,
            arrivals: 0,
            visible: Vec::new(),
            has_changed: false,
            has_moved_on: false,
            is_holding: false,
            finished: mpsc::channel(),
            wake: Arc::new(wake),
            renderer: |job, rows| job.render(rows),
            failure: None,
        }
    }

    /// Forgets every pixel, as for another drawing.
    pub fn clear(&mut self) {
        self.slots.clear();
        self.earlier.1.clear();
        self.has_changed = false;
        self.is_holding = false;
    }

    pub fn damage(&mut self, damage: &Damage, mode: Mode) {
        self.has_moved_on = true;
        let overhang =
            damage.screen_reach() * self.density.max(if mode == Mode::Pixel { self.scale.max(1.0) } else { 1.0 });
        let Some(held) = self.slots.keys().map(|id| id.rect()).reduce(|all, one| all.union(one)) else { return };
        for &area in damage.areas() {
            let area = device_reach(area, self.scale, mode).inflate(overhang, overhang);
            if !area.overlaps(held) {
                continue;
            }
            for (id, slot) in &mut self.slots {
                let part = id.window_on(area);
                if !part.is_empty() {
                    self.has_changed = true;
                    // A shape that blends changes the rounding of whole cells.
                    let part = whole_cells(part);
                    slot.dirty =
                        Some(slot.dirty.map_or(part, |dirty| Window::around(dirty.to_rect().union(part.to_rect()))));
                }
            }
        }
    }

    /// Whether a tile of the last frame is still out of date.
    pub fn is_behind(&self) -> bool {
        self.visible.iter().any(|id| {
            self.slots.get(id).is_none_or(|slot| slot.job.is_some() || slot.next.is_some() || slot.dirty.is_some())
        })
    }

    /// Whether every tile of the last frame has been rendered, if only as the scene once was.
    pub fn is_sharp(&self) -> bool {
        self.visible.iter().all(|id| self.slots.get(id).is_some_and(|slot| slot.is_sharp))
    }

    /// Whether tiles have come in that the next frame would show.
    pub fn collect(&mut self) -> bool {
        let finished: Vec<Finished> = self.finished.1.try_iter().collect();
        let has_any = finished.into_iter().filter_map(|finished| self.accept(finished)).count() > 0;
        self.release();
        has_any && !self.is_holding
    }

    fn is_running(&self) -> bool {
        self.slots.values().any(|slot| slot.job.is_some())
    }

    /// Shows what has come in, unless its pass is held back and has more to come.
    fn release(&mut self) {
        self.is_holding &= self.is_running();
        for slot in self.slots.values_mut().filter(|_| !self.is_holding) {
            if let Some(next) = slot.next.take() {
                slot.pixels = Some(next);
                slot.is_sharp = true;
                self.has_sharp = true;
                self.arrivals += 1;
            }
        }
    }

    pub fn arrivals(&self) -> u64 {
        self.arrivals
    }

    pub fn take_failure(&mut self) -> Option<Error> {
        self.failure.take()
    }

    fn accept(&mut self, Finished { id, job, pixels, failure }: Finished) -> Option<()> {
        self.failure = failure.or(self.failure.take());
        let slot = self.slots.get_mut(&id)?;
        slot.job.take_if(|own| Arc::ptr_eq(own, &job))?;
        slot.next = Some(pixels);
        Some(())
    }

    /// The tiles that cover `area` of the device, as fresh as they can be within `patience`.
    pub fn frame(
        &mut self,
        scene: &Scene,
        scale: f64,
        density: f64,
        area: Rect,
        patience: Duration,
    ) -> Vec<(TileId, Arc<Pixels>)> {
        self.collect();
        if scale != self.scale || density != self.density {
            // Stand-ins for stand-ins would blur with every step of a long zoom.
            if std::mem::take(&mut self.has_sharp) {
                self.earlier = (
                    self.scale,
                    self.slots.iter().filter_map(|(id, slot)| Some((*id, slot.pixels.clone()?))).collect(),
                );
            }
            self.slots.clear();
            self.has_changed |= std::mem::take(&mut self.is_holding);
            self.scale = scale;
            self.density = density;
        }
        self.visible = TileId::covering(area).collect();
        self.evict(area);
        self.release();

        let (running, ended) = mpsc::channel();
        let awaited = self.start_pass(scene, area, running);
        self.wait_for(awaited, &ended, patience);
        self.release();

        let mut tiles = Vec::new();
        for &id in &self.visible {
            let stand_in = || stand_in(id, scale, &self.earlier, scene);
            tiles.extend(self.slots.get_mut(&id).map(|slot| (id, slot.pixels.get_or_insert_with(stand_in).clone())));
        }
        if !self.is_behind() {
            self.earlier.1.clear();
        }
        tiles
    }

    /// Takes in tiles until the pass has `ended`, or patience runs out. Each tile that arrives earns more time,
    /// so a frame that cannot be finished is given up early.
    fn wait_for(&mut self, mut awaited: Vec<TileId>, ended: &mpsc::Receiver<Infallible>, patience: Duration) {
        let (start, wanted) = (Instant::now(), awaited.len() as f64);
        while !awaited.is_empty() {
            let earned = patience.mul_f64((1.25 - awaited.len() as f64 / wanted).min(1.0));
            let Some(left) = earned.checked_sub(start.elapsed()) else { return };
            // Waking for each tile would take a core from the renderers that many times.
            let has_ended = ended.recv_timeout(left) == Err(mpsc::RecvTimeoutError::Disconnected);
            while let Ok(finished) = self.finished.1.try_recv() {
                let id = finished.id;
                if self.accept(finished).is_some() {
                    awaited.retain(|&other| other != id);
                }
            }
            if has_ended {
                return;
            }
        }
    }

    /// Of the tiles out of sight, drops those that need work, and the farthest beyond what is kept.
    fn evict(&mut self, area: Rect) {
        let is_seen = |id: &TileId| !id.window_on(area).is_empty();
        // One that is out of date would bring an old moment back into view.
        self.slots.retain(|id, slot| is_seen(id) || (slot.job.is_none() && slot.dirty.is_none()));
        let mut unseen: Vec<TileId> = self.slots.keys().copied().filter(|id| !is_seen(id)).collect();
        unseen.sort_by_key(|id| id.rect().center().distance(area.center()) as u64);
        for id in unseen.iter().skip(MOST_UNSEEN) {
            self.slots.remove(id);
        }
    }

    /// Starts on the visible tiles that need it, from the middle of `area` outward, and returns them.
    ///
    /// A running pass is left to finish, even on a scene that has changed since: otherwise a long drag would
    /// show nothing until it ended.
    ///
    /// Each job holds a clone of `running`, so its channel closes when the last of them ends.
    fn start_pass(&mut self, scene: &Scene, area: Rect, running: mpsc::Sender<Infallible>) -> Vec<TileId> {
        for &id in &self.visible {
            self.slots.entry(id).or_insert(Slot {
                pixels: None,
                is_sharp: false,
                next: None,
                dirty: Some(WHOLE),
                job: None,
            });
        }
        if !self.is_running() {
            self.is_holding = std::mem::take(&mut self.has_changed);
            self.has_moved_on = false;
        } else if self.has_moved_on || self.is_holding {
            // Joining a pass that is held back could keep it back for as long as the user scrolls.
            return Vec::new();
        }
        let mut order = self.visible.clone();
        order.sort_by_key(|id| id.rect().center().distance_squared(area.center()) as u64);
        order.into_iter().filter(|&id| self.start(id, scene, running.clone())).collect()
    }

    fn start(&mut self, tile: TileId, scene: &Scene, running: mpsc::Sender<Infallible>) -> bool {
        let Some(slot) = self.slots.get_mut(&tile) else { return false };
        let Some(window) = slot.dirty.take_if(|_| slot.job.is_none()) else { return false };
        let (job, old) = (slot.job.insert(Arc::default()).clone(), slot.pixels.clone().filter(|_| window != WHOLE));
        let (scene, scale, finished, wake) = (scene.clone(), self.scale, self.finished.0.clone(), self.wake.clone());
        let (renderer, zoom) = (self.renderer, self.scale / self.density);
        let render = move || {
            if job.load(Ordering::Relaxed) {
                return;
            }
            let mut data = Pixels::buffer();
            match old {
                Some(old) => copy_around(window, &old.data, &mut data),
                None if window != WHOLE => data.fill(0),
                None => {}
            }
            let rows = data.chunks_exact_mut(TILE).skip(window.y0 as usize).take(window.height());
            let mut rows: Vec<&mut [u32]> = rows.map(|row| &mut row[window.x0 as usize..window.x1 as usize]).collect();
            let failure = renderer(Job { scene: &scene, scale, zoom, tile, window, cancelled: &job }, &mut rows).err();
            if failure.is_some() {
                rows.iter_mut().for_each(|row| row.fill(FAILED));
            }
            drop(scene); // While this copy lives, the next edit has to copy what it touches.
            if finished.send(Finished { id: tile, job, pixels: Pixels::new(data), failure }).is_ok() {
                wake();
            }
            drop(running);
        };
        match &*renderers() {
            Some(pool) => pool.spawn_fifo(render),
            None => render(),
        }
        true
    }
}

/// Copies the pixels of a tile that are not in `window`.
fn copy_around(window: Window, from: &[u32], to: &mut [u32]) {
    // From the end of the window in one row to its start in the next is one stretch.
    let mut start = 0;
    for row in (window.y0..window.y1).map(|y| y as usize * TILE) {
        let end = row + window.x0 as usize;
        to[start..end].copy_from_slice(&from[start..end]);
        start = row + window.x1 as usize;
    }
    to[start..].copy_from_slice(&from[start..]);
}

/// A rough tile from the nearest pixels of an earlier scale, or else the bare page.
fn stand_in(
    id: TileId,
    scale: f64,
    (earlier_scale, earlier): &(f64, BTreeMap<TileId, Arc<Pixels>>),
    scene: &Scene,
) -> Arc<Pixels> {
    let mut data = Pixels::buffer();
    data.fill(0);
    let page = id.window_on(device_page(scene, scale));
    for row in data.chunks_exact_mut(TILE).skip(page.y0 as usize).take(page.height()) {
        row[page.x0 as usize..][..page.width()].fill(scene.page().background.to_pixel());
    }
    let sources = |origin: f64| -> Vec<(i64, usize)> {
        let source = |at: usize| ((origin + at as f64 + 0.5) * earlier_scale / scale).floor() as i64;
        (0..TILE).map(source).map(|at| (at.div_euclid(TILE as i64), at.rem_euclid(TILE as i64) as usize)).collect()
    };
    let (xs, ys) = (sources(id.origin().x), sources(id.origin().y));
    let columns: Vec<&[(i64, usize)]> = xs.chunk_by(|a, b| a.0 == b.0).collect();
    for (mut row, (y, source_row)) in data.chunks_exact_mut(TILE).zip(ys).filter(|_| !earlier.is_empty()) {
        for run in &columns {
            if let (Some(part), Some(source)) =
                (row.split_off_mut(..run.len()), earlier.get(&TileId { x: run[0].0, y }))
            {
                let source = &source.data[source_row * TILE..][..TILE];
                part.iter_mut().zip(*run).for_each(|(pixel, (_, x))| *pixel = source[x % TILE]);
            }
        }
    }
    Pixels::new(data)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::history::{History, Intent};
    use crate::{Color, Shape};

    #[test]
    fn a_tile_that_fails_is_grey_and_is_reported_once() {
        let mut cache = TileCache::new(|| {});
        cache.renderer = |job, rows| if job.tile.x == 0 { Err(Error::invalid("on purpose")) } else { job.render(rows) };
        let frame = |cache: &mut TileCache| {
            cache.frame(&Scene::default(), 1.0, 1.0, Rect::new(0.0, 0.0, 512.0, 256.0), Duration::from_secs(600))
        };
        let tiles = frame(&mut cache);
        assert_eq!(tiles.iter().map(|(_, pixels)| pixels.data[0]).collect::<Vec<_>>(), [FAILED, u32::MAX]);
        assert_eq!(cache.take_failure(), Some(Error::invalid("on purpose")));
        frame(&mut cache);
        assert!(!cache.is_behind() && cache.take_failure().is_none());
    }

    #[test]
    fn under_continuous_change_every_frame_shows_one_moment_and_the_moments_advance() {
        let mut history = History::default();
        let mut cache = TileCache::new(|| {});
        // The tiles on the left take far longer than a frame, and those on the right no time at all.
        cache.renderer = |job, rows| {
            std::thread::sleep(Duration::from_millis(if job.tile.x == 0 { 12 } else { 0 }));
            job.render(rows)
        };
        let sheet = Shape::rect(-1000.0, -1000.0, 4000.0, 4000.0);
        let id = history.change(Intent::Untracked, |scene| scene.add(sheet)).unwrap();
        let mut shown = std::collections::BTreeSet::new();
        for moment in 1_u32.. {
            let color = Color::rgb(0, (moment >> 8) as u8, moment as u8);
            history.change(Intent::Untracked, |scene| scene.set_fills([(id, color)])).unwrap();
            cache.damage(&history.take_news().damage, Mode::Smooth);
            // Scrolling to and fro brings tiles into view that are new, and tiles that were there before.
            let area = Rect::new(0.0, 0.0, 700.0, 256.0) + kurbo::Vec2::new(f64::from(moment / 9 % 3) * 100.0, 0.0);
            let patience = Duration::from_millis(if moment == 1 { 600_000 } else { 1 });
            let tiles = cache.frame(history.scene(), 1.0, 1.0, area, patience);
            // A tile that has nothing yet shows the bare page.
            let mut moments: Vec<u32> = tiles.iter().map(|(_, pixels)| pixels.data[0]).collect();
            moments.retain(|&pixel| pixel != u32::MAX);
            assert!(moments.iter().all(|&pixel| pixel == moments[0]), "{moments:x?} in frame {moment}");
            shown.insert(moments[0]);
            if shown.len() == 12 {
                break;
            }
            std::thread::sleep(Duration::from_millis(1));
        }
    }
}
