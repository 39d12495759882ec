//! The threads that share out the work of a call such as `Scene::render`.

use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::{Arc, Mutex, PoisonError};

/// A value of which a process that was made by `fork` gets a new one.
///
/// The child has none of its parent's threads, so it would wait for ever on anything that needs them.
pub(crate) struct PerProcess<T>(Mutex<Option<(u32, Arc<T>)>>);

impl<T> PerProcess<T> {
    pub const fn new() -> Self {
        Self(Mutex::new(None))
    }

    pub fn get(&self, make: impl FnOnce() -> T) -> Arc<T> {
        let process = std::process::id();
        let mut slot = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        // Dropping the parent's value could wait on those threads too.
        std::mem::forget(slot.take_if(|(owner, _)| *owner != process));
        slot.get_or_insert_with(|| (process, Arc::new(make()))).1.clone()
    }
}

/// Not rayon's global pool, which cannot be started again. `None` if the system gives no threads.
fn pool() -> Arc<Option<ThreadPool>> {
    static POOL: PerProcess<Option<ThreadPool>> = PerProcess::new();
    POOL.get(|| ThreadPoolBuilder::new().thread_name(|index| format!("easel-work-{index}")).build().ok())
}

/// Does `work` on each item, on all cores, and stops at the first failure.
pub(crate) fn try_each<T: Send>(items: Vec<T>, work: impl Fn(T) -> crate::Result<()> + Sync) -> crate::Result<()> {
    use rayon::prelude::*;
    let in_parallel = |items: Vec<T>| items.into_par_iter().with_max_len(1).try_for_each(&work);
    if rayon::current_thread_index().is_some() {
        return in_parallel(items); // The host has called from a pool of its own.
    }
    match &*pool() {
        Some(pool) => pool.install(|| in_parallel(items)),
        None => items.into_iter().try_for_each(work),
    }
}

/// Frees `value` on another thread.
pub(crate) fn drop_later(value: impl Send + 'static) {
    if let Some(pool) = &*pool() {
        pool.spawn(move || drop(value));
    }
}
