//! Watching an algorithm: its steps in a table, and its pixels as they appear.

mod overlay;
mod subject;
mod table;

use crate::commands::enable;
use crate::tab::look_at;
use crate::translation::tr;
use crate::window::Window;
use easel::gtk::{self, gio, glib, prelude::*};
use easel::trace::Trace;
use easel::{Canvas, Mode, Point, Tool};
use overlay::Playback;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;
use std::time::{Duration, Instant};
use subject::Subject;

/// Steps a second, in the order of the list in the UI file.
const SPEEDS: [f64; 4] = [2.0, 10.0, 50.0, 500.0];
/// At this zoom single pixels are easy to tell apart. No shape is enlarged beyond the second.
const CLOSE_UP: f64 = 12.0;
const LARGEST_ZOOM: f64 = 32.0;

#[derive(Default)]
pub struct Watching {
    actions: OnceCell<gio::SimpleActionGroup>,
    subject: RefCell<Option<Subject>>,
    traces: RefCell<Vec<Rc<Trace>>>,
    playback: RefCell<Option<Playback>>,
    /// Whether the view has been brought to this trace. That waits for the user's first step, or the view
    /// would jump under the click that selects a shape.
    is_framed: Cell<bool>,
    /// Counts the times that playing has started or stopped, so that an earlier loop knows to end.
    plays: Cell<u64>,
    is_playing: Cell<bool>,
    /// The canvas, its middle and its zoom, to go back to.
    old_view: RefCell<Option<(Canvas, Point, f64)>>,
}

impl Watching {
    pub fn paint(&self, canvas: &Canvas, out: &gtk::Snapshot) {
        if let Some(playback) = &*self.playback.borrow() {
            playback.paint(canvas, out);
        }
    }

    /// How many steps have been taken, and how many there are.
    fn progress(&self) -> (usize, usize) {
        self.playback.borrow().as_ref().map_or((0, 0), |playback| (playback.done(), playback.trace.steps.len()))
    }
}

impl Window {
    pub fn set_up_watching(self: &Rc<Self>) {
        let actions = self.add_group(
            "watch",
            &[
                ("restart", |window| window.step_to(|_, _| 0)),
                ("back", |window| window.step_to(|done, _| done.saturating_sub(1))),
                // From the end, it starts over.
                ("step", |window| window.step_to(|done, count| if done == count { 1 } else { done + 1 })),
                ("finish", |window| window.step_to(|_, count| count)),
                ("play", |window| window.set_playing(!window.watching.is_playing.get())),
            ],
        );
        self.watching.actions.get_or_init(|| actions);
        self.ui.choice("watch_choice").connect_selected_notify(self.on_change(|this, choice: &gtk::DropDown| {
            this.show_trace(choice.selected() as usize, 0);
            this.step_to(|_, _| 1);
        }));
        self.ui.check("watch_close_up").connect_toggled(self.on_change(|this, _| this.frame_trace()));
        let rows = table::set_up(&self.ui.get("watch_table"));
        rows.connect_selected_notify(self.on_change(|this, rows: &gtk::SingleSelection| {
            if rows.selected() != gtk::INVALID_LIST_POSITION {
                this.step_to(|_, _| rows.selected() as usize + 1);
            }
        }));
    }

    pub fn set_watching(self: &Rc<Self>, is_on: bool) {
        self.show_panes();
        let canvas = self.canvas();
        if is_on && canvas.selection().is_empty() && canvas.last_clippings().is_empty() {
            canvas.finish_editing();
            canvas.set_tool(Tool::Select);
            canvas.select(canvas.document().scene().ids().last().as_slice());
        }
        if let Some((canvas, middle, zoom)) = self.watching.old_view.take() {
            look_at(&canvas, middle, zoom);
        }
        self.quietly(|| self.sync_watching());
        if is_on {
            self.step_to(|_, _| 1);
        }
    }

    /// Traces the selection again if it has changed.
    pub fn sync_watching(self: &Rc<Self>) {
        let (watching, tab) = (&self.watching, self.tab());
        let is_pixel = tab.document().scene().page().mode == Mode::Pixel;
        self.ui.widget("watch_pixel_mode").set_visible(!is_pixel);
        let subject = self.is_on("watch").then(|| Subject::of(&tab));
        if subject == *watching.subject.borrow() {
            return self.sync_watch_controls();
        }
        let old = watching.subject.replace(subject.clone());
        let traces = subject.as_ref().map_or(Err(String::new()), Subject::traces);
        self.ui.label("watch_note").set_text(traces.as_ref().err().map_or("", String::as_str));
        self.ui.get::<gtk::Stack>("watch_pages").set_visible_child_name(if traces.is_ok() { "steps" } else { "note" });

        // A shape that was only changed stays at its step.
        let choice = self.ui.choice("watch_choice");
        let is_same = old.zip(subject).is_some_and(|(old, new)| old.goes_on_as(&new));
        let (done, count) = watching.progress();
        let (index, done) = if is_same && count > 0 {
            (choice.selected() as usize, if done < count { done } else { usize::MAX })
        } else {
            (0, usize::MAX)
        };
        let traces = traces.unwrap_or_default();
        let index = index.min(traces.len().saturating_sub(1));
        choice.set_model(Some(&traces.iter().map(|trace| trace.title.replace('\0', " ")).collect::<gtk::StringList>()));
        choice.set_selected(index as u32);
        watching.traces.replace(traces.into_iter().map(Rc::new).collect());
        let was_framed = watching.is_framed.get();
        self.show_trace(index, done);
        watching.is_framed.set(was_framed && is_same);
    }

    fn show_trace(self: &Rc<Self>, index: usize, done: usize) {
        let trace = self.watching.traces.borrow().get(index).cloned();
        self.set_playing(false);
        self.watching.is_framed.set(false);
        let remark = trace.as_ref().map_or("", |trace| &trace.remark);
        self.ui.label("watch_remark").set_text(&table::unbroken(remark));
        self.ui.widget("watch_remark").set_visible(!remark.is_empty());
        self.watching.playback.replace(trace.clone().and_then(Playback::new));
        self.quietly(|| table::fill(&self.ui.get("watch_table"), trace.as_ref()));
        self.show_step(done);
    }

    /// Stops playing, and goes to the step that `choose` makes of the steps taken and of all of them.
    fn step_to(self: &Rc<Self>, choose: impl FnOnce(usize, usize) -> usize) {
        self.set_playing(false);
        let (done, count) = self.watching.progress();
        self.show_step(choose(done, count));
        self.follow_step();
    }

    fn show_step(&self, done: usize) {
        if let Some(playback) = &mut *self.watching.playback.borrow_mut() {
            playback.go_to(done);
        }
        let (done, _) = self.watching.progress();
        self.quietly(|| table::select(&self.ui.get("watch_table"), done.checked_sub(1)));
        self.sync_watch_controls();
        self.canvas().queue_draw();
    }

    /// Brings the whole shape into view, or with a close-up the pixel that was set last.
    fn frame_trace(&self) {
        let Some((area, focus)) =
            self.watching.playback.borrow().as_ref().map(|playback| (playback.trace.area, playback.focus()))
        else {
            return;
        };
        let canvas = self.canvas();
        self.watching.is_framed.set(true);
        self.watching
            .old_view
            .borrow_mut()
            .get_or_insert_with(|| (canvas.clone(), canvas.visible_area().center(), canvas.zoom()));
        match self.ui.check("watch_close_up").is_active() {
            true => look_at(&canvas, focus.unwrap_or(area.center()), CLOSE_UP),
            false => canvas.zoom_to_fit(area, LARGEST_ZOOM),
        }
    }

    fn follow_step(&self) {
        let (canvas, close_up) = (self.canvas(), self.ui.check("watch_close_up"));
        let Some((focus, is_long)) =
            self.watching.playback.borrow().as_ref().map(|playback| (playback.focus(), playback.is_long_outline()))
        else {
            return;
        };
        if !self.watching.is_framed.get() {
            self.quietly(|| close_up.set_active(is_long));
            return self.frame_trace();
        }
        let visible = canvas.visible_area();
        let inner = visible.inflate(-visible.width() / 10.0, -visible.height() / 10.0);
        if let Some(focus) = focus.filter(|&focus| close_up.is_active() && !inner.contains(focus)) {
            look_at(&canvas, focus, canvas.zoom());
        }
    }

    fn set_playing(self: &Rc<Self>, is_playing: bool) {
        let watching = &self.watching;
        watching.is_playing.set(is_playing);
        watching.plays.set(watching.plays.get() + 1);
        self.sync_watch_controls();
        if is_playing {
            let play = watching.plays.get();
            self.spawn(|this| this.play(play));
        }
    }

    async fn play(self: Rc<Self>, play: u64) {
        const FRAME: Duration = Duration::from_millis(20);
        let (done, count) = self.watching.progress();
        let (mut position, mut clock) = (if done == count { 1.0 } else { done as f64 + 1.0 }, Instant::now());
        while self.watching.plays.get() == play && !self.is_closing.get() {
            if position as usize != self.watching.progress().0 {
                self.show_step(position as usize);
                self.follow_step();
            }
            if position as usize >= count {
                return self.set_playing(false);
            }
            glib::timeout_future(FRAME).await;
            let speed = SPEEDS.get(self.ui.choice("watch_speed").selected() as usize).unwrap_or(&SPEEDS[0]);
            position += speed * std::mem::replace(&mut clock, Instant::now()).elapsed().as_secs_f64();
        }
    }

    fn sync_watch_controls(&self) {
        let (done, count) = self.watching.progress();
        for (action, is_enabled) in [
            ("restart", done > 0),
            ("back", done > 0),
            ("step", count > 0),
            ("play", count > 0),
            ("finish", done < count),
        ] {
            self.watching.actions.get().inspect(|actions| enable(actions.upcast_ref(), action, is_enabled));
        }
        self.ui
            .widget("watch_play_icon")
            .set_property("icon", if self.watching.is_playing.get() { "pause" } else { "play" });
        self.ui.label("watch_status").set_text(&tr!("Step {done} of {count}", done, count));
    }
}
