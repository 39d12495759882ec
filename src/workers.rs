//! The threads that share out the work of a call such as `Scene::render`.

use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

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
///
/// The caller's thread works too. If it went to sleep, the system would often wake two workers on one core and
/// leave its own idle for longer than a frame takes.
pub(crate) fn try_each<T: Send>(items: Vec<T>, work: impl Fn(T) -> crate::Result<()> + Sync) -> crate::Result<()> {
    let count = items.len();
    let (queue, failure) = (Mutex::new(items.into_iter()), OnceLock::new());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let drain = || {
        while let Some(item) = next().filter(|_| failure.get().is_none()) {
            if let Err(error) = work(item) {
                failure.set(error).ok();
            }
        }
    };
    match pool().as_ref().as_ref().filter(|_| count > 1) {
        Some(pool) => pool.in_place_scope(|scope| {
            for _ in 1..pool.current_num_threads().min(count) {
                scope.spawn(|_| drain());
            }
            drain();
        }),
        None => drain(),
    }
    failure.into_inner().map_or(Ok(()), Err)
}

/// Frees `value` on another thread.
pub(crate) fn drop_later(value: impl Send + 'static) {
    if let Some(pool) = &*pool() {
        pool.spawn(move || drop(value));
    }
}
