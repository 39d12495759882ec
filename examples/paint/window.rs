//! The main window: its tabs and its status bar.

use crate::focus::LastInput;
use crate::frame_timer::FrameTimer;
use crate::layers::Outline;
use crate::progress::Progress;
use crate::recovery::Recovery;
use crate::settings::Settings;
use crate::tab::Tab;
use crate::tools::ToolButton;
use crate::translation::tr;
use crate::ui::{self, Ui, figure};
use easel::gtk::{self, gdk, gio, glib, prelude::*};
use easel::{Canvas, Mode, Scene, Tool};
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
    pub menus: Ui,
    pub settings: Settings,
    pub progress: Progress,
    pub recovery: Recovery,
    pub tabs: RefCell<Vec<Rc<Tab>>>,
    pub is_closing: Cell<bool>,
    pub outline: Outline,
    pub tool_buttons: RefCell<Vec<Rc<ToolButton>>>,
    pub script_actions: RefCell<Option<gio::SimpleActionGroup>>,
    pub last_input: RefCell<LastInput>,
    /// Whether the palette sets the fill only because of what is selected.
    pub aims_at_selected_fill: Cell<bool>,
    current: RefCell<Rc<Tab>>,
    /// While the controls are being set from the canvas, they do not set the canvas.
    is_syncing: Cell<bool>,
    is_sync_due: Cell<bool>,
    untitled: Cell<u32>,
    frame_timer: Rc<FrameTimer>,
}

impl Window {
    pub fn new(app: &gtk::Application) -> Rc<Self> {
        ui::prepare();
        let ui = Ui::of_parts(&[
            include_str!("../../data/ui/options.ui"),
            include_str!("../../data/ui/sidebar.ui"),
            include_str!("../../data/ui/window.ui"),
        ]);
        let menus = Ui::new(include_str!("../../data/ui/menus.ui"));
        let (settings, first) = (Settings::load(), Rc::new(Tab::new(&tr!("Untitled"), Scene::default())));
        for name in REMEMBERED_SWITCHES {
            settings.get::<bool>(name).inspect(|on| first.canvas.set_property(name, on));
        }
        settings.get("grid-spacing").inspect(|spacing: &f64| first.canvas.set_grid_spacing(*spacing));
        let window = Rc::new(Self {
            widget: ui.get("window"),
            progress: Progress::new(&ui),
            recovery: Recovery::default(),
            tabs: RefCell::default(),
            is_closing: false.into(),
            outline: Outline::default(),
            tool_buttons: RefCell::default(),
            script_actions: RefCell::default(),
            last_input: RefCell::default(),
            aims_at_selected_fill: false.into(),
            current: first.clone().into(),
            is_syncing: false.into(),
            is_sync_due: false.into(),
            untitled: 1.into(),
            frame_timer: FrameTimer::new(&ui.widget("window"), ui.label("frame_time")),
            ui,
            menus,
            settings,
        });
        window.set_up_frame(app);
        window.set_up_banner();
        window.set_up_focus();
        window.set_up_commands(app);
        window.set_up_tools();
        window.set_up_options();
        window.set_up_colours();
        window.set_up_inspector();
        window.set_up_layers();
        window.set_up_console();
        window.set_up_opening();
        window.set_up_closing();
        app.set_menubar(Some(&window.menus.get::<gio::MenuModel>("menubar")));
        window.widget.set_application(Some(app));
        window.add_tab(first);
        window.spawn(Self::offer_recovery);
        window
    }

    fn set_up_frame(self: &Rc<Self>, app: &gtk::Application) {
        let monitor =
            gdk::Display::default().and_then(|display| display.monitors().item(0)).and_downcast::<gdk::Monitor>();
        let (most_wide, most_high) = monitor
            .map_or((i32::MAX, i32::MAX), |monitor| (monitor.geometry().width(), monitor.geometry().height() - 30));
        let side = |key: &str, default: i32, most: i32| self.settings.get(key).unwrap_or(default).min(most).max(300);
        self.widget.set_default_size(side("width", 1180, most_wide), side("height", 860, most_high));
        self.widget.set_maximized(self.settings.get("maximized").unwrap_or(false));
        self.widget.set_icon_name(app.application_id().as_deref());
        self.widget.connect_map(|window| {
            ui::guard_menu_bar(window.upcast_ref());
            let icons: Vec<gdk::Texture> = [32.0, 64.0].into_iter().filter_map(crate::icon::logo).collect();
            window.surface().and_downcast::<gdk::Toplevel>().inspect(|toplevel| toplevel.set_icon_list(&icons));
        });

        self.ui.get::<gtk::MenuButton>("zoom").set_menu_model(Some(&self.menus.get::<gio::MenuModel>("zoom_menu")));
        self.notebook().connect_switch_page(clone!(
            #[weak(rename_to = this)]
            self,
            move |_, page, _| {
                let tab = this.tabs.borrow().iter().find(|tab| tab.page == *page).cloned();
                tab.into_iter().for_each(|tab| this.enter(tab));
            }
        ));
    }

    pub fn notebook(&self) -> gtk::Notebook {
        self.ui.get("tabs")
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
        self.untitled.set(self.untitled.get() + 1);
        self.add_tab(Rc::new(Tab::new(&tr!("Untitled {untitled}", untitled = self.untitled.get()), scene)));
    }

    /// Shows a new tab, in place of a blank one that nobody has touched.
    pub fn add_tab(self: &Rc<Self>, tab: Rc<Tab>) {
        let (blank, canvas) =
            (Some(self.tab()).filter(|old| !Rc::ptr_eq(old, &tab) && old.is_untouched()), &tab.canvas);
        // The highlighter, the markers and pixel art have pens of their own.
        let shows_pen = self.canvas().selection().is_empty()
            && !matches!(self.canvas().tool(), Tool::Highlighter | Tool::Marker)
            && (tab.is_pixel_art() || !self.tab().is_pixel_art());
        let style = shows_pen.then(|| (self.canvas().style(), self.canvas().font()));
        if let Some((style, font)) = style {
            canvas.set_style(style);
            canvas.set_font(font);
        }
        if tab.is_pixel_art() {
            canvas.set_stroke_width(1.0);
            canvas.set_eraser_size(1.0);
        }
        tab.reset_view();
        self.watch(&tab);
        self.tabs.borrow_mut().push(tab.clone());
        let position = self.notebook().append_page(&tab.page, Some(&tab.header));
        self.notebook().set_tab_reorderable(&tab.page, true);
        self.notebook().set_current_page(Some(position));
        blank.inspect(|blank| self.remove_tab(blank));
    }

    pub fn remove_tab(&self, tab: &Rc<Tab>) {
        self.tabs.borrow_mut().retain(|other| !Rc::ptr_eq(other, tab));
        tab.backup.abandon();
        self.notebook().page_num(&tab.page).inspect(|&position| self.notebook().remove_page(Some(position)));
    }

    pub fn show_tab(&self, tab: &Tab) {
        self.notebook().set_current_page(self.notebook().page_num(&tab.page));
    }

    fn watch(self: &Rc<Self>, tab: &Rc<Tab>) {
        let changed = clone!(
            #[weak(rename_to = this)]
            self,
            #[weak]
            tab,
            move || {
                this.back_up_soon(&tab);
                this.sync_soon();
            }
        );
        let (canvas, document) = (&tab.canvas, tab.document());
        canvas.connect_editing(clone!(
            #[strong]
            changed,
            move |_, _| changed()
        ));
        document.connect_changed(clone!(
            #[strong]
            changed,
            move |_, _| changed()
        ));
        document.connect_modified_notify(move |_| changed());
        canvas.connect_tool_notify(clone!(
            #[weak(rename_to = this)]
            self,
            move |canvas| this.aim_palette(canvas.tool())
        ));
        document.connect_changed(clone!(
            #[weak(rename_to = this)]
            self,
            #[weak]
            tab,
            move |_, edit| {
                this.outline.note(edit);
                this.follow_script_history(&tab, edit);
            }
        ));
        canvas.connect_selection_changed(clone!(
            #[weak(rename_to = this)]
            self,
            move |_| {
                this.outline.note_selection();
                this.aim_palette_at_selection();
                this.sync_soon();
            }
        ));
        canvas.connect_notify_local(
            None,
            clone!(
                #[weak(rename_to = this)]
                self,
                move |canvas, property| match property.name() {
                    "hint" if *canvas == this.canvas() => this.ui.label("hint").set_text(&canvas.hint()),
                    "hovered-id" | "rendering" | "cursor" => {}
                    _ => this.sync_soon(),
                }
            ),
        );
        canvas.connect_pointer_moved(clone!(
            #[weak(rename_to = this)]
            self,
            move |canvas, at| {
                let is_pixel = canvas.document().scene().page().mode == Mode::Pixel;
                let [x, y] =
                    [at.x, at.y].map(|at| if canvas.zoom() < 2.0 || is_pixel { at.floor() + 0.0 } else { figure(at) });
                this.ui.label("pointer").set_text(&format!("{x}, {y}"));
            }
        ));
        tab.close_button.connect_clicked(clone!(
            #[weak(rename_to = this)]
            self,
            #[weak]
            tab,
            move |_| this.spawn(|this| this.close_tab(tab))
        ));
        self.frame_timer.watch(canvas);
    }

    fn enter(self: &Rc<Self>, tab: Rc<Tab>) {
        let (from, to) = (self.current.replace(tab.clone()).canvas.clone(), &tab.canvas);
        from.finish_editing();
        for name in REMEMBERED_SWITCHES.into_iter().chain(CARRIED) {
            to.set_property_from_value(name, &from.property_value(name));
        }
        to.share_actions(&self.widget);
        self.outline.start_afresh();
        self.show_session();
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
                this.sync();
            });
        }
    }

    /// Makes every control show the current tab.
    fn sync(self: &Rc<Self>) {
        let (tab, canvas) = (self.tab(), self.canvas());
        let (document, page) = (tab.document(), tab.document().scene().page());
        self.tabs.borrow().iter().for_each(|tab| tab.show_title());
        let title = format!("{} – {}", tab.title(), crate::APP_NAME);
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
        canvas.set_paste_sets_page(tab.is_blank());
        // While a script runs on a copy of the drawing, a change made here would be lost.
        self.ui.widget("sidebar_pane").set_can_target(canvas.editable());
        self.quietly(|| {
            self.sync_commands();
            self.sync_tools();
            self.sync_options();
            self.sync_colours();
            self.sync_inspector();
            self.sync_layers();
        });
    }

    pub fn remember_settings(&self) {
        let ((width, height), canvas) = (self.widget.default_size(), self.canvas());
        self.settings.set("width", width);
        self.settings.set("height", height);
        self.settings.set("maximized", self.widget.is_maximized());
        self.settings.set("grid-spacing", canvas.grid_spacing());
        REMEMBERED_SWITCHES.into_iter().for_each(|name| self.settings.set(name, canvas.property::<bool>(name)));
        self.settings.save();
    }
}
