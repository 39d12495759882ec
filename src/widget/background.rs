//! Work on another thread that a future waits for.

use crate::error::contain;
use crate::formats::Stop;
use crate::{Error, Result};
use gio::prelude::*;
use std::sync::atomic::Ordering;

/// Stops the work when the future that waits for it goes.
struct Watch {
    stop: Stop,
    handler: Option<(gio::Cancellable, gio::CancelledHandlerId)>,
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.stop.0.store(true, Ordering::Relaxed);
        if let Some((cancellable, handler)) = self.handler.take() {
            cancellable.disconnect_cancelled(handler);
        }
    }
}

/// Starts `work` now, whenever the future is first polled. `work` has to look at the [`Stop`].
pub(super) fn in_background<T: Send + 'static, W>(
    cancellable: Option<&gio::Cancellable>,
    work: W,
) -> impl Future<Output = Result<T>> + use<T, W>
where
    W: FnOnce(Stop, Option<&gio::Cancellable>) -> Result<T> + Send + 'static,
{
    let (stop, cancellable) = (Stop::default(), cancellable.cloned());
    let flag = stop.0.clone();
    let handler = cancellable
        .as_ref()
        .and_then(|cancellable| cancellable.connect_cancelled(move |_| flag.store(true, Ordering::Relaxed)));
    let watch = Watch { stop: stop.clone(), handler: cancellable.clone().zip(handler) };

    // A thread of its own: GLib's pool would count on threads that a child of `fork` does not have.
    let (sender, receiver) = futures_channel::oneshot::channel();
    let run = move || drop(sender.send(contain("the work", || work(stop, cancellable.as_ref()))));
    let started = std::thread::Builder::new().name("easel-file".into()).spawn(run);
    async move {
        let _watch = watch;
        started?;
        receiver.await.unwrap_or_else(|_| Err(Error::cancelled()))
    }
}
