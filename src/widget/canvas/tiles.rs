//! The cached tiles as render nodes: each an `ImageSurface` in a `gsk::CairoNode`.
#![allow(unsafe_code)]

use super::Canvas;
use super::painter::to_graphene;
use crate::editor::view::View;
use crate::raster::TILE;
use crate::render::cache::{Pixels, TileCache};
use crate::render::tile::TileId;
use crate::scene::damage::Damage;
use crate::{Error, Mode, Result, Scene};
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use gtk4::{graphene, gsk};
use kurbo::Rect;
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

#[derive(Clone)]
struct Shown {
    node: gsk::CairoNode,
    _surface: cairo::ImageSurface,
    pixels: Arc<Pixels>,
    density: f64,
}

impl Shown {
    fn new(pixels: Arc<Pixels>, density: f64) -> Result<Self> {
        static OWNER: cairo::UserDataKey<Arc<Pixels>> = cairo::UserDataKey::new();
        let (format, side) = (if pixels.is_opaque { cairo::Format::Rgb24 } else { cairo::Format::ARgb32 }, TILE as i32);
        assert_eq!(pixels.data.len(), TILE * TILE);
        // SAFETY: the buffer has the stated size. The surface is only ever a source, so Cairo does
        // not write to it, and it keeps the pixels alive through its user data.
        let surface = unsafe {
            cairo::ImageSurface::create_for_data_unsafe(
                pixels.data.as_ptr().cast_mut().cast(),
                format,
                side,
                side,
                4 * side,
            )
        }?;
        surface.set_user_data(&OWNER, pixels.clone().into())?;
        surface.set_device_scale(density, density);

        let node = gsk::CairoNode::new(&to_graphene(Rect::new(0.0, 0.0, TILE as f64 / density, TILE as f64 / density)));
        let context = node.draw_context();
        context.set_source_surface(&surface, 0.0, 0.0)?;
        context.paint()?;
        Ok(Self { node, _surface: surface, pixels, density })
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

    pub fn take_failure(&self) -> Option<Error> {
        self.with_cache(TileCache::take_failure)
    }

    pub fn collect(&self) -> bool {
        self.with_cache(TileCache::collect)
    }

    pub fn paint(&self, out: &gtk4::Snapshot, scene: &Scene, view: &View) {
        let area = (view.size.to_rect() + view.offset()).scale_from_origin(view.density).round();
        let tiles = self.with_cache(|cache| cache.frame(scene, view.scale(), area, PATIENCE));
        let mut last = self.shown.take();
        let mut now = HashMap::new();
        for (id, pixels) in tiles.into_iter().filter(|(_, pixels)| !pixels.is_blank) {
            let known =
                last.get(&id).filter(|shown| Arc::ptr_eq(&shown.pixels, &pixels) && shown.density == view.density);
            let Ok(shown) = known.cloned().map_or_else(|| Shown::new(pixels, view.density), Ok) else { continue };
            let corner = id.origin() / view.density - view.offset();
            let place = gsk::Transform::new().translate(&graphene::Point::new(corner.x as f32, corner.y as f32));
            out.save();
            out.transform(Some(&place));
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
