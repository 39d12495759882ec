//! The indices of long outlines, each made when a tile first needs it. They serve at any scale.

use super::shared::bounded_cache;
use crate::scene::Node;
use crate::scene::outline_index::OutlineIndex;
use crate::workers::PerProcess;
use quick_cache::Weighter;
use quick_cache::sync::Cache;
use std::convert::Infallible;
use std::sync::{Arc, Weak};

/// The bound for the whole process. It holds the indices of some four million points.
const MOST_BYTES: u64 = 32 << 20;
/// What an entry costs beyond its index, with the node's allocation that it keeps.
const ENTRY_BYTES: usize = 384;

#[derive(Clone)]
struct Entry {
    index: Arc<OutlineIndex>,
    /// While this lives, no other shape can get the address that is the entry's key.
    _node: Weak<Node>,
}

#[derive(Clone)]
struct Bytes;

impl Weighter<usize, Entry> for Bytes {
    fn weight(&self, _: &usize, entry: &Entry) -> u64 {
        (ENTRY_BYTES + entry.index.bytes()) as u64
    }
}

pub(super) fn index_of(node: &Arc<Node>) -> Option<Arc<OutlineIndex>> {
    static CACHE: PerProcess<Option<Cache<usize, Entry, Bytes>>> = PerProcess::new();
    let cache = CACHE.get(|| bounded_cache(MOST_BYTES, Bytes));
    let make = || Entry { index: Arc::new(OutlineIndex::new(&node.shape.geometry)), _node: Arc::downgrade(node) };
    let Ok(entry) =
        (*cache).as_ref()?.get_or_insert_with(&(Arc::as_ptr(node) as usize), || Ok::<_, Infallible>(make()));
    Some(entry.index)
}
