//! The cached tiles as render nodes.

use super::Canvas;
use super::painter::{node, to_gsk};
use super::tile_node;
use crate::editor::view::View;
use crate::render::cache::{Pixels, TileCache};
use crate::render::tile::TileId;
use crate::scene::damage::Damage;
use crate::{Error, Mode, Scene};
use gtk4::gsk;
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use kurbo::{Affine, Rect};
use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// The longest that a frame waits for its tiles before it makes do with old ones.
const PATIENCE: Duration = Duration::from_millis(16);

#[derive(Default)]
pub(super) struct Tiles {
    cache: OnceCell<RefCell<TileCache>>,
    /// The last frame's tiles.
    shown: RefCell<HashMap<TileId, Shown>>,
}

/// Which tiles a frame wants, and where it shows them.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Sight {
    /// The tiles' pixels to a scene unit, and to one of the screen.
    pub scale: f64,
    pub density: f64,
    /// In the tiles' pixels.
    pub area: Rect,
    /// From those to the widget.
    pub to_widget: Affine,
    pub for_cairo: bool,
}

impl Sight {
    pub fn of(view: &View, for_cairo: bool) -> Self {
        let to_widget = Affine::scale(view.density.recip()).then_translate(-view.offset());
        Self { scale: view.scale(), density: view.density, area: view.rendered_area(), to_widget, for_cairo }
    }
}

#[derive(Clone)]
struct Shown {
    node: gsk::RenderNode,
    pixels: Arc<Pixels>,
    /// Kept for as long as the node, or Cairo would copy it for the node's sake.
    _surface: Option<cairo::ImageSurface>,
}

impl Shown {
    fn new(pixels: Arc<Pixels>, for_cairo: bool) -> Option<Self> {
        let surface = tile_node::surface(&pixels).ok()?;
        if for_cairo {
            Some(Self { node: tile_node::for_cairo(&surface).ok()?, pixels, _surface: Some(surface) })
        } else {
            Some(Self { node: tile_node::for_gpu(surface).ok()?, pixels, _surface: None })
        }
    }
}

impl Tiles {
    pub fn install(&self, canvas: &Canvas) {
        let (canvas, is_woken) = (glib::SendWeakRef::from(canvas.downgrade()), Arc::new(AtomicBool::new(false)));
        let wake = move || {
            if !is_woken.swap(true, Ordering::AcqRel) {
                let (canvas, is_woken) = (canvas.clone(), is_woken.clone());
                glib::idle_add_once(move || {
                    is_woken.store(false, Ordering::Release);
                    if let Some(canvas) = canvas.upgrade().filter(|canvas| canvas.imp().painter.collect()) {
                        canvas.queue_draw();
                    }
                });
            }
        };
        self.cache.get_or_init(|| TileCache::new(wake).into());
    }

    fn with_cache<T: Default>(&self, work: impl FnOnce(&mut TileCache) -> T) -> T {
        self.cache.get().map(|cache| work(&mut cache.borrow_mut())).unwrap_or_default()
    }

    pub fn forget(&self) {
        self.with_cache(TileCache::clear);
        self.shown.take();
    }

    pub fn damage(&self, damage: &Damage, mode: Mode) {
        self.with_cache(|cache| cache.damage(damage, mode));
    }

    pub fn is_behind(&self) -> bool {
        self.with_cache(|cache| cache.is_behind())
    }

    pub fn is_sharp(&self) -> bool {
        self.with_cache(|cache| cache.is_sharp())
    }

    /// It grows whenever new pixels show.
    pub fn arrivals(&self) -> u64 {
        self.with_cache(|cache| cache.arrivals())
    }

    pub fn take_failure(&self) -> Option<Error> {
        self.with_cache(TileCache::take_failure)
    }

    pub fn collect(&self) -> bool {
        self.with_cache(TileCache::collect)
    }

    pub fn picture(&self, scene: &Scene, sight: &Sight) -> Option<gsk::RenderNode> {
        node(|out| self.paint(out, scene, sight, PATIENCE))
    }

    /// The same without waiting for any tile.
    pub fn picture_at_once(&self, scene: &Scene, sight: &Sight) -> Option<gsk::RenderNode> {
        node(|out| self.paint(out, scene, sight, Duration::ZERO))
    }

    fn paint(&self, out: &gtk4::Snapshot, scene: &Scene, sight: &Sight, patience: Duration) {
        let Sight { scale, density, area, to_widget, for_cairo } = *sight;
        let tiles = self.with_cache(|cache| cache.frame(scene, scale, density, area, patience));
        let mut last = self.shown.take();
        let mut now = HashMap::new();
        for (id, pixels) in tiles.into_iter().filter(|(_, pixels)| !pixels.is_blank) {
            let known = last.get(&id).filter(|shown| Arc::ptr_eq(&shown.pixels, &pixels));
            let Some(shown) = known.cloned().or_else(|| Shown::new(pixels, for_cairo)) else { continue };
            // Each tile has a transform of its own: GTK 4.8 repaints all that is under a scaling
            // transform if any of it changes.
            out.save();
            out.transform(Some(&to_gsk(to_widget.pre_translate(id.origin()))));
            out.append_node(&shown.node);
            out.restore();
            now.insert(id, shown);
        }
        // Cairo copies a surface as it goes, which can wait until this frame is on the screen.
        last.retain(|id, old| now.get(id).is_none_or(|new| !Arc::ptr_eq(&new.pixels, &old.pixels)));
        if !last.is_empty() {
            glib::source::idle_add_local_full(glib::Priority::DEFAULT, move || {
                last.clear();
                glib::ControlFlow::Break
            });
        }
        self.shown.replace(now);
    }
}
