//! The main window: its tabs and its status bar.

use crate::app::App;
use crate::focus::LastInput;
use crate::frame_timer::FrameTimer;
use crate::layers::Outline;
use crate::points::PointRows;
use crate::progress::Progress;
use crate::script::ScriptPanel;
use crate::tab::Tab;
use crate::tools::ToolButton;
use crate::translation::tr;
use crate::ui::{self, Ui, figure};
use crate::watch::Watching;
use easel::gtk::{self, gdk, gio, glib, prelude::*};
use easel::{Canvas, Scene, Tool};
use glib::clone;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// The canvas properties that all tabs share and that are remembered.
const REMEMBERED_SWITCHES: [&str; 9] = [
    "show-rulers",
    "show-grid",
    "show-pixel-grid",
    "snap-to-grid",
    "snap-to-guides",
    "snap-to-shapes",
    "snap-to-alignment",
    "keep-aspect",
    "scale-strokes",
];
/// The others that follow the user from tab to tab.
const CARRIED: [&str; 11] = [
    "tool",
    "grid-spacing",
    "corner-radius",
    "star-points",
    "star-ratio",
    "polygon-sides",
    "pixelate",
    "erase-whole",
    "bucket-tolerance",
    "clip-keep",
    "clip-algorithm",
];

pub struct Window {
    pub widget: gtk::ApplicationWindow,
    pub ui: Ui,
    pub app: Rc<App>,
    pub progress: Progress,
    pub is_closing: Cell<bool>,
    pub outline: Outline,
    pub tool_buttons: RefCell<Vec<Rc<ToolButton>>>,
    pub script_panel: ScriptPanel,
    pub watching: Watching,
    pub point_rows: PointRows,
    pub frame_timer: Rc<FrameTimer>,
    pub last_input: RefCell<LastInput>,
    /// Whether the palette sets the fill only because of what is selected.
    pub aims_at_selected_fill: Cell<bool>,
    current: RefCell<Rc<Tab>>,
    /// While the controls are being set from the canvas, they do not set the canvas.
    is_syncing: Cell<bool>,
    is_sync_due: Cell<bool>,
}

impl Window {
    /// A window with no tabs yet. `first` is the one that it is about to get.
    pub fn new(app: &Rc<App>, first: &Rc<Tab>) -> Rc<Self> {
        let ui = Ui::of_parts(&[
            include_str!("../../data/ui/options.ui"),
            include_str!("../../data/ui/sidebar.ui"),
            include_str!("../../data/ui/script.ui"),
            include_str!("../../data/ui/watch.ui"),
            include_str!("../../data/ui/window.ui"),
        ]);
        let window = Rc::new(Self {
            widget: ui.get("window"),
            app: app.clone(),
            progress: Progress::new(&ui),
            is_closing: false.into(),
            outline: Outline::default(),
            tool_buttons: RefCell::default(),
            script_panel: ScriptPanel::default(),
            watching: Watching::default(),
            point_rows: PointRows::default(),
            frame_timer: FrameTimer::new(&ui.widget("window"), ui.label("frame_time")),
            last_input: RefCell::default(),
            aims_at_selected_fill: false.into(),
            current: first.clone().into(),
            is_syncing: false.into(),
            is_sync_due: false.into(),
            ui,
        });
        window.set_up_frame(&app.gtk);
        window.set_up_moving();
        window.set_up_banner();
        window.set_up_focus();
        window.set_up_commands(&app.gtk);
        window.set_up_tools();
        window.set_up_options();
        window.set_up_colours();
        window.set_up_inspector();
        window.set_up_layers();
        window.set_up_script_panel();
        window.set_up_watching();
        window.set_up_opening();
        window.set_up_closing();
        window.widget.set_application(Some(&app.gtk));
        app.windows.borrow_mut().push(window.clone());
        window
    }

    pub fn restore_switches(&self) {
        let (canvas, settings) = (self.canvas(), &self.app.settings);
        for name in REMEMBERED_SWITCHES {
            settings.get::<bool>(name).inspect(|on| canvas.set_property(name, on));
        }
        settings.get("grid-spacing").inspect(|spacing: &f64| canvas.set_grid_spacing(*spacing));
    }

    fn set_up_frame(self: &Rc<Self>, app: &gtk::Application) {
        let monitor =
            gdk::Display::default().and_then(|display| display.monitors().item(0)).and_downcast::<gdk::Monitor>();
        let (most_wide, most_high) = monitor
            .map_or((i32::MAX, i32::MAX), |monitor| (monitor.geometry().width(), monitor.geometry().height() - 30));
        let side =
            |key: &str, default: i32, most: i32| self.app.settings.get(key).unwrap_or(default).min(most).max(300);
        self.widget.set_default_size(side("width", 1180, most_wide), side("height", 860, most_high));
        self.widget.set_maximized(self.app.settings.get("maximized").unwrap_or(false));
        self.widget.set_icon_name(app.application_id().as_deref());
        self.widget.connect_map(|window| {
            ui::guard_menu_bar(window.upcast_ref());
            let icons: Vec<gdk::Texture> = [32.0, 64.0].into_iter().filter_map(crate::icon::logo).collect();
            window.surface().and_downcast::<gdk::Toplevel>().inspect(|toplevel| toplevel.set_icon_list(&icons));
        });

        self.ui.get::<gtk::MenuButton>("zoom").set_menu_model(Some(&self.app.menus.get::<gio::MenuModel>("zoom_menu")));
        self.notebook().connect_switch_page(clone!(
            #[weak(rename_to = this)]
            self,
            move |_, page, _| {
                if let Some(tab) = this.app.tab_with(page) {
                    this.enter(tab);
                }
            }
        ));
        // Some keys and settings are the whole application's.
        self.widget.connect_is_active_notify(self.on_change(|this, _| this.sync_soon()));
    }

    pub fn notebook(&self) -> gtk::Notebook {
        self.ui.get("tabs")
    }

    /// From left to right.
    pub fn tabs(&self) -> Vec<Rc<Tab>> {
        let notebook = self.notebook();
        (0..notebook.n_pages()).filter_map(|position| self.app.tab_with(&notebook.nth_page(Some(position))?)).collect()
    }

    pub fn tab(&self) -> Rc<Tab> {
        self.current.borrow().clone()
    }

    pub fn canvas(&self) -> Canvas {
        self.tab().canvas.clone()
    }

    pub fn spawn<F: Future<Output = ()> + 'static>(self: &Rc<Self>, work: impl FnOnce(Rc<Self>) -> F) {
        glib::spawn_future_local(work(self.clone()));
    }

    /// A handler for a control, which acts only when the user has changed it.
    pub fn on_change<W, F: Fn(&Rc<Self>, &W) + 'static>(self: &Rc<Self>, act: F) -> impl Fn(&W) + use<W, F> {
        let this = Rc::downgrade(self);
        move |control| {
            this.upgrade().filter(|this| !this.is_syncing.get()).into_iter().for_each(|this| act(&this, control))
        }
    }

    /// Sets controls without their acting on it.
    pub fn quietly(&self, set: impl FnOnce()) {
        let before = self.is_syncing.replace(true);
        set();
        self.is_syncing.set(before);
    }

    pub fn add_untitled(self: &Rc<Self>, scene: Scene) {
        self.add_tab(self.app.untitled(scene));
    }

    /// Shows a new tab, in place of a blank one that nobody has touched.
    pub fn add_tab(self: &Rc<Self>, tab: Rc<Tab>) {
        let (blank, canvas) =
            (Some(self.tab()).filter(|old| !Rc::ptr_eq(old, &tab) && old.drawing.is_untouched()), &tab.canvas);
        // The highlighter, the markers and pixel art have pens of their own.
        let shows_pen = self.canvas().selection().is_empty()
            && !matches!(self.canvas().tool(), Tool::Highlighter | Tool::Marker)
            && (tab.drawing.is_pixel_art() || !self.tab().drawing.is_pixel_art());
        let style = shows_pen.then(|| (self.canvas().style(), self.canvas().font()));
        if let Some((style, font)) = style {
            canvas.set_style(style);
            canvas.set_font(font);
        }
        if tab.drawing.is_pixel_art() {
            canvas.set_stroke_width(1.0);
            canvas.set_eraser_size(1.0);
        }
        tab.reset_view();
        self.app.tabs.borrow_mut().push(tab.clone());
        let position = self.notebook().append_page(&tab.page, Some(&tab.header));
        self.notebook().set_current_page(Some(position));
        blank.inspect(|blank| self.remove_tab(blank));
    }

    pub fn remove_tab(&self, tab: &Rc<Tab>) {
        self.forget(tab);
        self.notebook().page_num(&tab.page).inspect(|&position| self.notebook().remove_page(Some(position)));
    }

    /// The drawing closes with its last view.
    pub fn forget(&self, tab: &Rc<Tab>) {
        self.app.tabs.borrow_mut().retain(|other| !Rc::ptr_eq(other, tab));
        tab.window.take();
        if self.app.views_of(&tab.drawing).is_empty() {
            tab.drawing.backup.abandon();
        }
    }

    pub fn show_tab(&self, tab: &Tab) {
        self.notebook().set_current_page(self.notebook().page_num(&tab.page));
    }

    fn enter(self: &Rc<Self>, tab: Rc<Tab>) {
        let (from, to) = (self.current.replace(tab.clone()).canvas.clone(), &tab.canvas);
        tab.window.replace(Rc::downgrade(self));
        from.finish_editing();
        for name in REMEMBERED_SWITCHES.into_iter().chain(CARRIED) {
            to.set_property_from_value(name, &from.property_value(name));
        }
        to.share_actions(&self.widget);
        self.outline.start_afresh();
        self.ui.label("pointer").set_text("");
        self.sync_banner();
        self.sync();
        // The notebook is still in the middle of switching.
        self.spawn(|this| async move { _ = this.canvas().grab_focus() });
    }

    /// Many signals come with one edit, and one update serves them all.
    pub fn sync_soon(self: &Rc<Self>) {
        if !self.is_sync_due.replace(true) {
            self.spawn(|this| async move {
                this.is_sync_due.set(false);
                // A window that has lost its last tab must leave that to its new one.
                if this.tab().window().is_some_and(|owner| Rc::ptr_eq(&owner, &this)) {
                    this.sync();
                }
            });
        }
    }

    /// Makes every control show the current tab.
    fn sync(self: &Rc<Self>) {
        let (tab, canvas) = (self.tab(), self.canvas());
        let (document, page) = (tab.document(), tab.document().scene().page());
        self.tabs().iter().for_each(|tab| tab.show_title());
        canvas.set_axes(tab.drawing.axes());
        let title = format!("{} – {}", tab.drawing.title(), crate::APP_NAME);
        if self.widget.title().as_deref() != Some(&title) {
            self.widget.set_title(Some(&title));
        }
        self.ui.label("hint").set_text(&canvas.hint());
        self.ui.label("page_size").set_text(&format!("{} × {}", figure(page.width), figure(page.height)));
        self.ui.get::<gtk::MenuButton>("zoom").set_label(&format!(
            "{}%",
            if canvas.zoom() < 0.1 { figure(canvas.zoom() * 100.0) } else { (canvas.zoom() * 100.0).round() }
        ));
        let undo = document.undo_label().map_or(tr!("Undo (Ctrl+Z)"), |step| tr!("Undo {step} (Ctrl+Z)", step));
        let redo =
            document.redo_label().map_or(tr!("Redo (Shift+Ctrl+Z)"), |step| tr!("Redo {step} (Shift+Ctrl+Z)", step));
        self.ui.widget("undo").set_tooltip_text(Some(&undo));
        self.ui.widget("redo").set_tooltip_text(Some(&redo));
        canvas.set_paste_sets_page(tab.drawing.is_blank());
        // While a script runs on a copy of the drawing, a change made here would be lost.
        self.ui.widget("sidebar_pane").set_can_target(canvas.editable());
        self.quietly(|| {
            self.sync_commands();
            self.sync_tools();
            self.sync_options();
            self.sync_colours();
            self.sync_inspector();
            self.sync_layers();
            self.sync_script_panel();
            self.sync_watching();
        });
    }

    pub fn remember_settings(&self) {
        let ((width, height), canvas) = (self.widget.default_size(), self.canvas());
        self.app.settings.set("width", width);
        self.app.settings.set("height", height);
        self.app.settings.set("maximized", self.widget.is_maximized());
        self.app.settings.set("grid-spacing", canvas.grid_spacing());
        REMEMBERED_SWITCHES.into_iter().for_each(|name| self.app.settings.set(name, canvas.property::<bool>(name)));
        self.app.settings.save();
    }
}
