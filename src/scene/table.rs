//! The shapes by id.
//!
//! Ids mostly follow one another, so they are kept in pages. The tree over the pages is then small
//! enough to stay in the processor's cache. Like the index, both are copied only when written.

use super::Node;
use super::id::ShapeId;
use imbl::OrdMap;
use std::sync::Arc;

const PAGE: u64 = 32;

type Page = [Option<Arc<Node>>; PAGE as usize];

#[derive(Clone, Default)]
pub(super) struct Table {
    pages: OrdMap<u64, Arc<Page>>,
    len: usize,
}

impl Table {
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn get(&self, ShapeId(id): ShapeId) -> Option<&Arc<Node>> {
        self.pages.get(&(id / PAGE))?[(id % PAGE) as usize].as_ref()
    }

    /// Stores or removes a shape, and returns the one that was there.
    pub fn set(&mut self, ShapeId(id): ShapeId, new: Option<Arc<Node>>) -> Option<Arc<Node>> {
        let page = match self.pages.get_mut(&(id / PAGE)) {
            Some(page) => page,
            None => self.pages.entry(id / PAGE).or_default(),
        };
        let (page, is_kept) = (Arc::make_mut(page), new.is_some());
        let old = std::mem::replace(&mut page[(id % PAGE) as usize], new);
        if !is_kept && page.iter().all(Option::is_none) {
            self.pages.remove(&(id / PAGE));
        }
        self.len = self.len + usize::from(is_kept) - usize::from(old.is_some());
        old
    }

    /// In order of id.
    pub fn iter(&self) -> impl Iterator<Item = (ShapeId, &Arc<Node>)> {
        self.pages.iter().flat_map(|(number, page)| {
            (number * PAGE..).zip(page.iter()).filter_map(|(id, node)| Some((ShapeId(id), node.as_ref()?)))
        })
    }
}
