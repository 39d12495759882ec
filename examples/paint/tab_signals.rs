//! Passes what happens in a tab on to the window that it is in by then.

use crate::script;
use crate::tab::Tab;
use crate::ui::figure;
use crate::window::Window;
use easel::gtk::prelude::*;
use easel::interaction::Axes;
use easel::raster::Pixel;
use easel::{Edit, Point};
use std::rc::Rc;

/// Holds a tab weakly, for a signal handler.
#[derive(Clone)]
struct Link(std::rc::Weak<Tab>);

impl Link {
    fn with(&self, act: impl FnOnce(&Rc<Window>, &Rc<Tab>)) {
        if let Some(tab) = self.0.upgrade()
            && let Some(window) = tab.window()
        {
            act(&window, &tab);
        }
    }

    /// The same, only while the tab is the one that shows.
    fn with_current(&self, act: impl FnOnce(&Rc<Window>, &Rc<Tab>)) {
        self.with(|window, tab| {
            if Rc::ptr_eq(&window.tab(), tab) {
                act(window, tab);
            }
        });
    }

    fn note_change(&self) {
        self.with(|window, tab| {
            window.back_up_soon(tab);
            window.sync_soon();
        });
    }
}

impl Tab {
    pub fn connect_signals(self: &Rc<Self>) {
        let (canvas, document) = (&self.canvas, self.document());
        let new_link = || Link(Rc::downgrade(self));

        let link = new_link();
        canvas.connect_editing(move |_, _| link.note_change());
        let link = new_link();
        document.connect_modified_notify(move |_| link.note_change());
        let link = new_link();
        self.drawing.script.source.connect_changed(move |_| link.note_change());
        let link = new_link();
        self.drawing.script.source.connect_modified_changed(move |_| link.note_change());
        let link = new_link();
        document.connect_changed(move |_, edit| {
            link.note_change();
            link.with(|window, tab| {
                window.outline.note(edit);
                tab.follow_page(edit);
            });
        });

        let link = new_link();
        canvas.connect_selection_changed(move |_| {
            link.with_current(|window, _| {
                window.outline.note_selection();
                window.aim_palette_at_selection();
                window.sync_soon();
            });
        });
        let link = new_link();
        canvas.connect_pivot_changed(move |_| link.with(|window, _| window.sync_soon()));
        let link = new_link();
        canvas.connect_tool_notify(move |canvas| link.with(|window, _| window.aim_palette(canvas.tool())));
        let link = new_link();
        canvas.connect_notify_local(None, move |canvas, property| match property.name() {
            "hint" => link.with_current(|window, _| window.ui.label("hint").set_text(&canvas.hint())),
            "hovered-id" | "rendering" | "cursor" => {}
            _ => link.with(|window, _| window.sync_soon()),
        });
        let link = new_link();
        canvas.connect_pointer_moved(move |_, at| {
            link.with(|window, tab| window.ui.label("pointer").set_text(&tab.place_of(at)))
        });
        let link = new_link();
        canvas.connect_paint_over(move |canvas, out| {
            link.with_current(|window, _| {
                window.frame_timer.note_painting();
                window.watching.paint(canvas, out);
                window.number_points(canvas, out);
            });
        });
        let link = new_link();
        self.close_button
            .connect_clicked(move |_| link.with(|window, tab| window.spawn(|window| window.close_tab(tab.clone()))));
    }

    /// The view stays as it is, unless the script has made a page of another size.
    fn follow_page(&self, edit: &Edit) {
        let page = self.document().scene().page().rect();
        if self.page_size.replace(page.size()) != page.size() && script::is_run(edit) {
            self.canvas.zoom_to_fit(page, 1.0);
        }
    }

    /// A point of the scene, for the status bar.
    fn place_of(&self, at: Point) -> String {
        let Point { x, y } = match self.canvas.axes() {
            Axes::Scene if self.canvas.zoom() < 2.0 => at.floor(),
            Axes::Scene => at,
            axes => axes.read(Pixel::containing(at).center(), self.document().scene().page()),
        };
        format!("{}, {}", figure(x), figure(y))
    }
}
