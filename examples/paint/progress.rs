//! Long work in the status bar, with a button to cancel it.

use crate::translation::tr;
use crate::ui::Ui;
use easel::gtk::{self, gio, glib, prelude::*};
use easel::{Error, ErrorKind};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

/// Work that ends before the first pulse is never shown.
const PULSE: Duration = Duration::from_millis(200);

pub struct Progress {
    ui: Ui,
    jobs: Rc<RefCell<Vec<gio::Cancellable>>>,
    writers: Cell<usize>,
}

impl Progress {
    pub fn new(ui: &Ui) -> Self {
        let jobs: Rc<RefCell<Vec<gio::Cancellable>>> = Rc::default();
        ui.get::<gtk::Button>("progress_cancel").connect_clicked(glib::clone!(
            #[strong]
            jobs,
            move |_| jobs.borrow().iter().for_each(|job| job.cancel())
        ));
        Self { ui: ui.clone(), jobs, writers: 0.into() }
    }

    pub async fn run<T>(&self, text: &str, work: impl AsyncFnOnce(&gio::Cancellable) -> T) -> T {
        let (job, ui) = (gio::Cancellable::new(), self.ui.clone());
        self.jobs.borrow_mut().push(job.clone());
        ui.label("progress_text").set_text(text);
        let pulse = glib::timeout_add_local(PULSE, move || {
            ui.widget("progress").set_visible(true);
            ui.get::<gtk::ProgressBar>("progress_bar").pulse();
            glib::ControlFlow::Continue
        });
        let result = work(&job).await;
        pulse.remove();
        self.jobs.borrow_mut().retain(|other| *other != job);
        if self.jobs.borrow().is_empty() {
            self.ui.widget("progress").set_visible(false);
        }
        result
    }

    /// As [`run`](Self::run), for work that quitting has to wait for.
    pub async fn write<T>(&self, text: &str, work: impl AsyncFnOnce(&gio::Cancellable) -> T) -> T {
        self.writers.set(self.writers.get() + 1);
        let result = self.run(text, work).await;
        self.writers.set(self.writers.get() - 1);
        result
    }

    pub fn is_writing(&self) -> bool {
        self.writers.get() > 0
    }
}

pub async fn wait_while(is_busy: impl Fn() -> bool) {
    while is_busy() {
        glib::timeout_future(Duration::from_millis(20)).await;
    }
}

/// Runs `work` on another thread. If `job` is cancelled by the time that it is done, its result is dropped.
pub async fn in_background<T: Send + 'static>(
    job: &gio::Cancellable,
    work: impl FnOnce() -> T + Send + 'static,
) -> easel::Result<T> {
    match gio::spawn_blocking(work).await {
        _ if job.is_cancelled() => Err(Error::new(ErrorKind::Cancelled, "")),
        result => result.map_err(|_| Error::new(ErrorKind::Invalid, tr!("an internal error stopped the work"))),
    }
}
