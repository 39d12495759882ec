//! Pictures that several tiles need, made once: blurs, shadows and the cells of patterns.
//!
//! A picture is known by the addresses of the shapes that it was made from. A shape that is changed
//! becomes another, so nothing here goes out of date, and it serves every view and every frame.

use super::tile::TileId;
use crate::raster::gaussian_blur::Channels;
use crate::raster::texture::Texture;
use crate::workers::PerProcess;
use kurbo::Affine;
use quick_cache::sync::{Cache, DefaultLifecycle};
use quick_cache::{DefaultHashBuilder, OptionsBuilder, Weighter};
use std::convert::Infallible;
use std::hash::Hash;
use std::sync::{Arc, Weak};

/// The bound for the whole process. It holds 256 tiles, or the shadows of a few thousand small shapes.
const MOST_BYTES: u64 = 64 << 20;
/// What an entry costs beyond its pixels, and what each of its sources does.
const ENTRY_BYTES: usize = 512;
const SOURCE_BYTES: usize = 64;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub sources: Vec<usize>,
    pub view: [u64; 6],
    pub tile: TileId,
    pub recipe: Recipe,
}

/// The numbers are the bits of floats.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Recipe {
    PatternCell,
    Blur { deviations: [u64; 2], channels: Channels, zoom: u64, depth: usize, is_classic: bool, allows_crisp: bool },
}

pub(super) fn bits(view: Affine) -> [u64; 6] {
    view.as_coeffs().map(f64::to_bits)
}

pub(super) struct Shared {
    pub texture: Texture,
    /// While these live, no other shape can get the address of a source.
    pub sources: Vec<Weak<dyn Send + Sync>>,
}

#[derive(Clone)]
struct Bytes;

impl Weighter<Key, Arc<Shared>> for Bytes {
    fn weight(&self, _: &Key, shared: &Arc<Shared>) -> u64 {
        (ENTRY_BYTES + size_of_val(&shared.texture.pixels[..]) + shared.sources.len() * SOURCE_BYTES) as u64
    }
}

pub(super) fn bounded_cache<K: Eq + Hash, V: Clone, W: Weighter<K, V> + Clone>(
    most_bytes: u64,
    weighter: W,
) -> Option<Cache<K, V, W>> {
    // In one shard, so that the bound holds as it stands however many cores there are.
    let options = OptionsBuilder::new().shards(1).estimated_items_capacity(4096).weight_capacity(most_bytes).build();
    Some(Cache::with_options(options.ok()?, weighter, DefaultHashBuilder::default(), DefaultLifecycle::default()))
}

/// The picture for `key`. If another thread is making it, this waits for that one.
pub(super) fn get_or_make(key: &Key, make: impl FnOnce() -> Shared) -> Arc<Shared> {
    static CACHE: PerProcess<Option<Cache<Key, Arc<Shared>, Bytes>>> = PerProcess::new();
    let cache = CACHE.get(|| bounded_cache(MOST_BYTES, Bytes));
    let Some(cache) = &*cache else { return Arc::new(make()) };
    let Ok(shared) = cache.get_or_insert_with(key, || Ok::<_, Infallible>(Arc::new(make())));
    shared
}
