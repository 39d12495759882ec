//! Runs a script in the background, and makes the result one step to undo.

use super::run_label;
use super::session::{Goal, Session};
use crate::drawing::Drawing;
use crate::progress::{in_background, wait_while};
use crate::tab::{Tab, look_at};
use crate::translation::tr;
use crate::window::Window;
use easel::formats::script::{Options, Script};
use easel::gtk::{gio, prelude::*};
use easel::{Canvas, Point, Scene, ShapeId, Tool};
use std::cell::Cell;
use std::collections::HashSet;
use std::rc::Rc;

impl Window {
    /// Opens a script in a new tab, run to its end. Returns whether it was a script at all.
    pub async fn open_script(self: &Rc<Self>, name: &str, script: Script<'static>, smooth: bool) -> bool {
        // A text file that is no script is refused before every line of it becomes a message.
        if !script.statements().take(100).any(|statement| statement.is_ok()) {
            self.complain(
                &self.tab(),
                &tr!("“{name}” could not be opened. It is text, but it has no drawing commands.", name),
            );
            return false;
        }
        let mut options = Options::default();
        options.smooth = smooth;
        let options = script.wanted_options(options);
        let run = async |job: &gio::Cancellable| {
            let own_job = job.clone();
            let work = move || {
                let mut session = Session::new(script, options);
                let mut scene = session.interpreter.blank_scene();
                session.advance(Goal::End, None, options, &mut scene, &own_job).map(|_| (session, scene))
            };
            in_background(job, work).await?
        };
        let opened = self.progress.run(&tr!("Running {name}…", name), run).await;
        let Some((session, scene)) = self.check(&tr!("The script could not be run"), opened) else { return false };
        let drawing = Drawing::new(name, scene);
        drawing.script.load(&session.script);
        drawing.script.session.replace(Rc::new(session));
        self.add_tab(Tab::new(drawing));
        self.widget.change_action_state("console", &true.to_variant());
        true
    }

    pub(super) fn go_to(self: &Rc<Self>, goal: Goal) {
        let tab = self.tab();
        self.spawn(|this| async move { this.advance(&tab, goal, None).await });
    }

    pub(super) async fn advance(self: &Rc<Self>, tab: &Tab, goal: Goal, options: Option<Options>) {
        let (drawing, document, state) = (&tab.drawing, tab.document(), &tab.drawing.script);
        wait_while(|| state.is_running.replace(true)).await;
        let canvases: Vec<Canvas> = self.app.views_of(drawing).iter().map(|view| view.canvas.clone()).collect();
        let tools: Vec<Tool> = canvases.iter().map(Canvas::tool).collect();
        for canvas in &canvases {
            canvas.finish_editing();
            canvas.set_editable(false); // What the user drew meanwhile would be lost.
        }
        let (mut session, edited) = (Session::clone(&state.session()), state.edited());
        let (was_modified, mut scene) = (document.modified(), document.scene());
        let run = async |job: &gio::Cancellable| {
            let (own_job, options) = (job.clone(), options.unwrap_or(session.options));
            let work = move || {
                session.advance(goal, edited, options, &mut scene, &own_job).map(|has_lost| (session, scene, has_lost))
            };
            in_background(job, work).await?
        };
        // The page and the layers can still be changed, and the result would replace that.
        let has_changed = Rc::new(Cell::new(false));
        let flag = has_changed.clone();
        let watch = document.connect_changed(move |_, _| flag.set(true));
        let outcome = self.progress.run(&tr!("Running the script…"), run).await;
        document.disconnect(watch);

        let failure = tr!("The script could not be run");
        if has_changed.get() && outcome.is_ok() {
            self.complain(
                tab,
                &tr!("The drawing was changed while the script ran, and is kept. Run the script again."),
            );
        } else if let Some((session, result, has_lost_work)) = self.check(&failure, outcome) {
            let selections: Vec<_> = canvases.iter().map(|canvas| counterparts(canvas, &result)).collect();
            let replace = |scene: &mut Scene| {
                *scene = result;
                Ok(())
            };
            self.check(&failure, document.edit(&run_label(), replace));
            // What the script itself draws can be had again, so it is not unsaved work.
            if !was_modified && drawing.file().is_none() {
                document.set_modified(false);
            }
            if has_lost_work {
                self.tell(tab, &tr!("The script has replaced some of what you did by hand. Undo brings it back."));
            }
            let y_up = session.options.y_up;
            let has_flipped = state.session.replace(Rc::new(session)).options.y_up != y_up;
            for (canvas, selection) in canvases.iter().zip(selections) {
                if has_flipped {
                    flip_view(canvas);
                }
                canvas.select(&selection);
            }
        }
        for (canvas, tool) in canvases.iter().zip(tools) {
            canvas.set_editable(true);
            canvas.set_tool(tool);
        }
        state.is_running.set(false);
        if !self.is_on("console") {
            self.widget.change_action_state("console", &true.to_variant());
        }
        self.script_panel.forget_what_shows();
        self.app.sync_windows();
    }
}

/// Goes with the part of the drawing that was in view, now that y grows the other way.
fn flip_view(canvas: &Canvas) {
    let (seen, page) = (canvas.visible_area(), canvas.document().scene().page());
    if seen.y0 > 0.0 || seen.y1 < page.height {
        look_at(canvas, Point::new(seen.center().x, page.height - seen.center().y), canvas.zoom());
    }
}

/// What to select in `next`. Shapes that were drawn afresh have new ids, and are known by their names.
fn counterparts(canvas: &Canvas, next: &Scene) -> Vec<ShapeId> {
    let (now, selection) = (canvas.document().scene(), canvas.selection());
    if selection.iter().all(|&id| next.shape(id).is_some()) {
        return selection;
    }
    let names: HashSet<&str> = selection.iter().filter_map(|&id| now.shape(id)?.name()).collect();
    next.ids()
        .filter(|&id| next.shape(id).and_then(|shape| shape.name()).is_some_and(|name| names.contains(name)))
        .collect()
}
