//! `EaselCanvas`: its class, properties and virtual methods.

use super::drive::Reported;
use super::{
    actions, children, host_pointer, input_method, keyboard, painter, scrolling, spoken_shapes, surface, touch,
};
use crate::editor::Editor;
use crate::error::contain;
use crate::interaction::{AttachEnds, Axes};
use crate::text::Alignment;
use crate::widget::accessible;
use crate::{ClipAlgorithm, CustomTool, Document, Font, Keep, LayerId, Style, StyleChange, Tool};
use glib::subclass::Signal;
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use gtk4::{gdk, gio};
use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::rc::Rc;

type Overlay = dyn Fn(&super::Canvas, &gtk4::Snapshot);

/// The getter and the setter of a property that is one of the editor's options.
macro_rules! option {
    (get $($field:ident).+) => { |this: &Self| this.editor.borrow().state.options.$($field).+ };
    (set $($field:ident).+) => { |this: &Self, value| this.obj().configure(|editor, _| editor.state.options.$($field).+ = value) };
    (set $field:ident: length) => {
        |this: &Self, value: f64| this.obj().configure(|editor, _| editor.state.options.$field = if value.is_nan() { editor.state.options.$field } else { value })
    };
}

#[derive(Default, glib::Properties)]
#[properties(wrapper_type = super::Canvas)]
pub struct Canvas {
    /// The document shown. Setting none gives a new, blank one.
    #[property(get = |this: &Self| this.shown.borrow().clone(), set = Self::set_document, explicit_notify)]
    document: PhantomData<Document>,
    /// What the pointer does. A tool that is not on offer is ignored.
    #[property(get = |this: &Self| this.editor.borrow().state.tool(), set = Self::set_tool, explicit_notify, builder(Tool::Select))]
    tool: PhantomData<Tool>,
    /// The tools on offer by their short names, such as `rectangle`. In Rust, use `set_tools`.
    #[property(get = Self::tool_names, set = Self::set_tool_names, explicit_notify)]
    tool_names: PhantomData<Vec<String>>,
    /// Widget pixels to a scene unit.
    #[property(get = |this: &Self| this.editor.borrow().state.view.zoom(), set = Self::set_zoom, explicit_notify, lax_validation, minimum = 0.001, maximum = 256.0, default = 1.0)]
    zoom: PhantomData<f64>,
    /// The least zoom.
    #[property(get = |this: &Self| this.editor.borrow().state.view.min_zoom(), set = |this: &Self, zoom| this.limit_zoom(Some(zoom), None), explicit_notify, lax_validation, minimum = 0.001, maximum = 256.0, default = 0.001)]
    min_zoom: PhantomData<f64>,
    /// The greatest zoom.
    #[property(get = |this: &Self| this.editor.borrow().state.view.max_zoom(), set = |this: &Self, zoom| this.limit_zoom(None, Some(zoom)), explicit_notify, lax_validation, minimum = 0.001, maximum = 256.0, default = 256.0)]
    max_zoom: PhantomData<f64>,
    /// Whether the page shows. Without it the scene starts at the widget's corner, on the widget's CSS background.
    #[property(get = |this: &Self| this.editor.borrow().state.view.has_page, set = |this: &Self, show| this.obj().configure(|editor, _| editor.state.view.has_page = show), explicit_notify, default = true)]
    show_page: PhantomData<bool>,
    /// Whether the user can change the document. If not, they can still select, zoom and copy.
    #[property(get = option!(get editable), set = Self::set_editable, explicit_notify, default = true)]
    editable: PhantomData<bool>,
    /// What the user can do next, or why the last thing failed, for a status bar.
    #[property(get = |this: &Self| this.obj().current_hint())]
    hint: PhantomData<String>,
    /// The id of the shape under the pointer, or 0.
    #[property(get)]
    pub(super) hovered_id: Cell<u64>,
    /// The id of the layer that new shapes go on. In Rust, use `layer`.
    #[property(get = Self::layer_id, set = Self::set_layer_id, explicit_notify)]
    layer_id: PhantomData<u32>,
    /// Whether some of the view is still being rendered in the background.
    #[property(get = |this: &Self| this.painter.is_behind())]
    rendering: PhantomData<bool>,
    /// Items to add to the context menu.
    #[property(get, set = Self::set_extra_menu, explicit_notify, nullable)]
    extra_menu: RefCell<Option<gio::MenuModel>>,
    /// The context menu, in place of the canvas's own. With an empty one there is none.
    #[property(get, set = Self::set_menu_model, explicit_notify, nullable)]
    menu_model: RefCell<Option<gio::MenuModel>>,
    /// The cursor in place of the tool's own, wherever there is neither a handle nor a shape with a cursor.
    #[property(get, set = Self::set_tool_cursor, explicit_notify, nullable)]
    tool_cursor: RefCell<Option<gdk::Cursor>>,
    /// How near the pointer, in the widget's pixels, a shape has to be to be hit.
    #[property(get = option!(get pick_tolerance), set = option!(set pick_tolerance: length), explicit_notify, lax_validation, minimum = 0.0, maximum = 100.0, default = 4.0)]
    pick_tolerance: PhantomData<f64>,
    /// Which of the lines that the user draws or reshapes are bound to the shapes under their ends.
    #[property(get = option!(get attach_ends), set = option!(set attach_ends), explicit_notify, builder(AttachEnds::Never))]
    attach_ends: PhantomData<AttachEnds>,
    /// Whether a double click on a shape, or Enter, lets the user type its label.
    #[property(get = option!(get label_shapes), set = option!(set label_shapes), explicit_notify)]
    label_shapes: PhantomData<bool>,
    /// Whether a click within an unfilled outline selects it if nothing else is there, and the bucket fills the shape itself.
    #[property(get = option!(get pick_inside), set = option!(set pick_inside), explicit_notify)]
    pick_inside: PhantomData<bool>,
    /// Whether a click selects a picture that covers the whole page. If not, that takes a double click.
    #[property(get = option!(get pick_backdrop), set = option!(set pick_backdrop), explicit_notify, default = true)]
    pick_backdrop: PhantomData<bool>,
    /// Whether a double click enters a group and Control+click reaches into one, so that members can be selected.
    #[property(get = option!(get enter_groups), set = Self::set_enter_groups, explicit_notify)]
    enter_groups: PhantomData<bool>,
    /// Whether the two handles of a smooth node stay in line when one is dragged.
    #[property(get = option!(get smooth_nodes), set = option!(set smooth_nodes), explicit_notify)]
    smooth_nodes: PhantomData<bool>,
    /// Whether the user can drag out a text box, format some of a text and insert emoji, and labels wrap to their shapes.
    #[property(get = option!(get rich_text), set = option!(set rich_text), explicit_notify)]
    rich_text: PhantomData<bool>,
    /// Whether an empty page that is not modified takes the size of a picture that is pasted or inserted.
    #[property(get = option!(get paste_sets_page), set = option!(set paste_sets_page), explicit_notify)]
    paste_sets_page: PhantomData<bool>,
    /// Whether the handles keep the proportions, and Shift frees them.
    #[property(get = option!(get keep_aspect), set = option!(set keep_aspect), explicit_notify)]
    keep_aspect: PhantomData<bool>,
    /// Whether resizing a shape also scales its stroke, round corners, blur and shadow.
    #[property(get = option!(get scale_strokes), set = option!(set scale_strokes), explicit_notify)]
    scale_strokes: PhantomData<bool>,

    /// Whether a style that is given to the selection is also that of the next shape.
    #[property(get = option!(get restyle_next), set = option!(set restyle_next), explicit_notify, default = true)]
    restyle_next: PhantomData<bool>,
    /// The style of the selection, or else of the next shape. Setting it sets both.
    #[property(get = Self::style, set = Self::set_style, explicit_notify)]
    style: PhantomData<Style>,
    /// The stroke colour of `style`, or none.
    #[property(get = |this: &Self| this.style().stroke.map(Into::into), set = |this: &Self, rgba: Option<gdk::RGBA>| this.restyle(StyleChange::Stroke(rgba.map(Into::into))), explicit_notify, nullable)]
    stroke_color: PhantomData<Option<gdk::RGBA>>,
    /// The fill colour of `style`, or none.
    #[property(get = |this: &Self| this.style().fill.map(Into::into), set = |this: &Self, rgba: Option<gdk::RGBA>| this.restyle(StyleChange::Fill(rgba.map(Into::into))), explicit_notify, nullable)]
    fill_color: PhantomData<Option<gdk::RGBA>>,
    /// The stroke width of `style`.
    #[property(get = |this: &Self| this.style().width, set = |this: &Self, width| this.restyle(StyleChange::Width(width)), explicit_notify, lax_validation, minimum = 0.0, maximum = 10_000.0, default = 2.0)]
    stroke_width: PhantomData<f64>,
    /// The font of the selected text, or else of the next. Its size is read as scene units.
    #[property(get = Self::font, set = Self::set_font, explicit_notify)]
    font: PhantomData<pango::FontDescription>,
    /// The alignment of the lines of the selected text, or else of the next.
    #[property(get = |this: &Self| this.obj().inspect(Editor::text_alignment), set = |this: &Self, alignment| _ = this.obj().act(|editor, history| editor.set_text_alignment(alignment, history)), explicit_notify, builder(Alignment::Start))]
    text_alignment: PhantomData<Alignment>,

    /// The corner radius of the next rounded rectangle.
    #[property(get = option!(get corner_radius), set = option!(set corner_radius: length), explicit_notify, lax_validation, minimum = 0.0, maximum = 1e9, default = 12.0)]
    corner_radius: PhantomData<f64>,
    /// How many points the next star has.
    #[property(get = option!(get star_points), set = option!(set star_points), explicit_notify, lax_validation, minimum = 3, maximum = 100, default = 5)]
    star_points: PhantomData<u32>,
    /// The inner radius of the next star, as a share of its outer one.
    #[property(get = option!(get star_ratio), set = option!(set star_ratio: length), explicit_notify, lax_validation, minimum = 0.01, maximum = 1.0, default = 0.4)]
    star_ratio: PhantomData<f64>,
    /// How many sides the next regular polygon has.
    #[property(get = option!(get polygon_sides), set = option!(set polygon_sides), explicit_notify, lax_validation, minimum = 3, maximum = 100, default = 6)]
    polygon_sides: PhantomData<u32>,
    /// Whether the tool that obscures shows blocks, and not a blur.
    #[property(get = option!(get pixelate), set = option!(set pixelate), explicit_notify)]
    pixelate: PhantomData<bool>,
    /// Whether the gradient that its tool has in hand, or else the next, is radial.
    #[property(get = |this: &Self| this.obj().inspect(Editor::has_radial_gradient), set = |this: &Self, is_radial| _ = this.obj().act(|editor, history| editor.set_radial_gradient(is_radial, history)), explicit_notify)]
    radial_gradient: PhantomData<bool>,
    /// The eraser's diameter in scene units, as a stroke's width is. While it is 0, `eraser-width` counts.
    #[property(get = option!(get eraser_size), set = option!(set eraser_size: length), explicit_notify, lax_validation, minimum = 0.0, maximum = 10_000.0)]
    eraser_size: PhantomData<f64>,
    /// The eraser's diameter in the widget's pixels.
    #[property(get = option!(get eraser_width), set = option!(set eraser_width: length), explicit_notify, lax_validation, minimum = 1.0, maximum = 500.0, default = 20.0)]
    eraser_width: PhantomData<f64>,
    /// Whether the eraser removes whole shapes.
    #[property(get = option!(get erase_whole), set = option!(set erase_whole), explicit_notify)]
    erase_whole: PhantomData<bool>,
    /// How far a colour channel may differ and still be filled by the bucket, or made transparent.
    #[property(get = |this: &Self| this.editor.borrow().state.options.bucket_tolerance.into(), set = Self::set_bucket_tolerance, explicit_notify, lax_validation, maximum = 255, default = 32)]
    bucket_tolerance: PhantomData<u32>,
    /// The side of its window that the clip tool keeps.
    #[property(get = option!(get clip_keep), set = option!(set clip_keep), explicit_notify, builder(Keep::Inside))]
    clip_keep: PhantomData<Keep>,
    /// The clip tool's algorithm.
    #[property(get = option!(get clip_algorithm), set = option!(set clip_algorithm), explicit_notify, builder(ClipAlgorithm::Automatic))]
    clip_algorithm: PhantomData<ClipAlgorithm>,

    /// Whether rulers show, from which guides can be dragged.
    #[property(get = |this: &Self| this.editor.borrow().state.view.inset > 0.0, set = Self::set_show_rulers, explicit_notify)]
    show_rulers: PhantomData<bool>,
    /// How the rulers number the page.
    #[property(get = option!(get axes), set = option!(set axes), explicit_notify, builder(Axes::Scene))]
    axes: PhantomData<Axes>,
    /// Whether Select shows the control polygon of a selected Bézier curve or B-spline.
    #[property(get = option!(get show_control_polygon), set = option!(set show_control_polygon), explicit_notify)]
    show_control_polygon: PhantomData<bool>,
    /// Whether the grid shows.
    #[property(get = option!(get show_grid), set = option!(set show_grid), explicit_notify)]
    show_grid: PhantomData<bool>,
    /// Whether each scene unit is outlined at high zoom.
    #[property(get = option!(get show_pixel_grid), set = option!(set show_pixel_grid), explicit_notify, default = true)]
    show_pixel_grid: PhantomData<bool>,
    /// The grid's spacing in scene units.
    #[property(get = option!(get grid_spacing), set = option!(set grid_spacing: length), explicit_notify, lax_validation, minimum = 0.01, maximum = 1e9, default = 20.0)]
    grid_spacing: PhantomData<f64>,
    /// Whether points snap to the grid.
    #[property(get = option!(get snap_to_grid), set = option!(set snap_to_grid), explicit_notify)]
    snap_to_grid: PhantomData<bool>,
    /// Whether points snap to guides.
    #[property(get = option!(get snap_to_guides), set = option!(set snap_to_guides), explicit_notify, default = true)]
    snap_to_guides: PhantomData<bool>,
    /// Whether points snap to the points, corners and middles of other shapes.
    #[property(get = option!(get snap_to_shapes), set = option!(set snap_to_shapes), explicit_notify)]
    snap_to_shapes: PhantomData<bool>,
    /// Whether a shape that is dragged lines up with the edges and centres of others, and lines show that it does.
    #[property(get = option!(get snap_to_alignment), set = option!(set snap_to_alignment), explicit_notify)]
    snap_to_alignment: PhantomData<bool>,

    #[property(override_interface = gtk4::Scrollable, get = |this: &Self| this.scrolling.adjustment(0), set = |this: &Self, new| this.scrolling.set_adjustment(0, new, &this.obj()))]
    hadjustment: PhantomData<Option<gtk4::Adjustment>>,
    #[property(override_interface = gtk4::Scrollable, get = |this: &Self| this.scrolling.adjustment(1), set = |this: &Self, new| this.scrolling.set_adjustment(1, new, &this.obj()))]
    vadjustment: PhantomData<Option<gtk4::Adjustment>>,
    #[property(override_interface = gtk4::Scrollable, get = |this: &Self| this.scrolling.policy(0), set = |this: &Self, new| this.scrolling.set_policy(0, new, &this.obj()))]
    hscroll_policy: PhantomData<gtk4::ScrollablePolicy>,
    #[property(override_interface = gtk4::Scrollable, get = |this: &Self| this.scrolling.policy(1), set = |this: &Self, new| this.scrolling.set_policy(1, new, &this.obj()))]
    vscroll_policy: PhantomData<gtk4::ScrollablePolicy>,

    pub(super) shown: RefCell<Document>,
    pub(super) editor: RefCell<Editor>,
    pub(super) reported: RefCell<Option<Reported>>,
    pub(super) custom_tool: RefCell<Option<Rc<dyn CustomTool>>>,
    pub(super) overlay: RefCell<Option<Rc<Overlay>>>,
    pub(super) actions: actions::Actions,
    pub(super) painter: painter::Painter,
    pub(super) scrolling: scrolling::Scrolling,
    pub(super) surface: surface::SurfaceWatch,
    pub(super) input_method: input_method::InputMethod,
    pub(super) touch: touch::Touch,
    pub(super) host_pointer: host_pointer::HostPointer,
    pub(super) children: children::Children,
    pub(super) spoken_shapes: spoken_shapes::SpokenShapes,
    pub(super) caption: accessible::Caption,
    /// The context menu or the emoji chooser.
    pub(super) menu: RefCell<Option<gtk4::Popover>>,
    pub(super) clipboard_watch: RefCell<Option<(gdk::Clipboard, glib::SignalHandlerId)>>,
}

impl Canvas {
    fn set_document(&self, document: Option<Document>) {
        let (canvas, document) = (self.obj(), document.unwrap_or_default());
        if document == *self.shown.borrow() {
            return;
        }
        canvas.interrupt(true);
        self.shown.replace(document.clone()).detach(&canvas);
        document.attach(&canvas);
        self.painter.forget();
        self.spoken_shapes.clear();
        self.children.forget_shapes();
        canvas.configure(|editor, _| editor.start_afresh());
        canvas.queue_resize();
        canvas.notify_document();
    }

    fn set_tool(&self, tool: Tool) {
        self.obj().drive(|editor, history| editor.set_tool(tool, history));
    }

    fn tool_names(&self) -> Vec<String> {
        self.obj().tools().into_iter().map(Tool::name).collect()
    }

    fn set_tool_names(&self, names: Vec<String>) {
        let named = |name: &String| {
            actions::tool_named(name).or_else(|| {
                glib::g_critical!("Easel", "there is no tool called “{name}”");
                None
            })
        };
        self.obj().set_tools(&names.iter().filter_map(named).collect::<Vec<_>>());
    }

    fn set_zoom(&self, zoom: f64) {
        self.obj().configure(|editor, history| editor.state.view.set_zoom(zoom, history.scene().page().rect()));
    }

    fn limit_zoom(&self, min: Option<f64>, max: Option<f64>) {
        self.obj().configure(|editor, history| editor.state.view.limit_zoom(min, max, history.scene().page().rect()));
    }

    fn set_tool_cursor(&self, cursor: Option<gdk::Cursor>) {
        if self.tool_cursor.replace(cursor.clone()) != cursor {
            self.obj().refresh();
            self.obj().notify_tool_cursor();
        }
    }

    fn set_editable(&self, editable: bool) {
        if editable != self.editor.borrow().state.options.editable {
            self.obj().drive(|editor, history| {
                editor.state.options.editable = editable;
                editor.check_tool(history)
            });
        }
    }

    fn set_enter_groups(&self, enter: bool) {
        self.obj().configure(|editor, history| {
            editor.state.options.enter_groups = enter;
            editor.select(&editor.state.selection().clone(), history);
        });
    }

    fn layer_id(&self) -> u32 {
        self.obj().inspect(|editor, history| editor.state.layer(history.scene()).0)
    }

    fn set_layer_id(&self, id: u32) {
        self.obj().configure(|editor, _| editor.set_layer(LayerId(id)));
    }

    fn set_extra_menu(&self, menu: Option<gio::MenuModel>) {
        if self.extra_menu.replace(menu.clone()) != menu {
            self.obj().notify_extra_menu();
        }
    }

    fn set_menu_model(&self, menu: Option<gio::MenuModel>) {
        if self.menu_model.replace(menu.clone()) != menu {
            self.obj().notify_menu_model();
        }
    }

    fn style(&self) -> Style {
        self.obj().inspect(|editor, history| editor.style(history))
    }

    fn set_style(&self, style: Option<Style>) {
        match style {
            Some(style) => self.restyle(StyleChange::All(style)),
            None => glib::g_critical!("Easel", "the property “style” cannot be NULL"),
        }
    }

    fn restyle(&self, change: StyleChange) {
        if let Err(error) = self.obj().restyle(change) {
            glib::g_critical!("Easel", "{error}");
        }
    }

    fn font(&self) -> pango::FontDescription {
        self.obj().inspect(|editor, history| editor.font(history).to_pango())
    }

    fn set_font(&self, description: Option<pango::FontDescription>) {
        if description.as_ref().is_some_and(|description| !has_valid_family(description)) {
            return glib::g_critical!("Easel", "the font's family is not UTF-8");
        }
        let font = description.as_ref().map(Font::from).unwrap_or_default();
        self.obj().act(|editor, history| editor.set_font(font, history));
    }

    fn set_bucket_tolerance(&self, tolerance: u32) {
        self.obj().configure(|editor, _| editor.state.options.bucket_tolerance = tolerance.min(255) as u8);
    }

    fn set_show_rulers(&self, show: bool) {
        self.obj().configure(|editor, _| editor.state.view.inset = if show { crate::editor::view::RULER } else { 0.0 });
    }
}

/// The bindings take that on trust.
#[allow(unsafe_code)]
fn has_valid_family(description: &pango::FontDescription) -> bool {
    // SAFETY: the description is alive, and its family is null or a string that it owns.
    unsafe {
        let family = pango::ffi::pango_font_description_get_family(description.as_ptr());
        family.is_null() || std::ffi::CStr::from_ptr(family).to_str().is_ok()
    }
}

#[glib::object_subclass]
impl ObjectSubclass for Canvas {
    const NAME: &'static str = "EaselCanvas";
    type Type = super::Canvas;
    type ParentType = gtk4::Widget;
    type Interfaces = (gtk4::Scrollable,);

    fn class_init(class: &mut Self::Class) {
        class.set_css_name("easel-canvas");
        class.set_accessible_role(gtk4::AccessibleRole::Group);
        keyboard::bind_shortcuts(class);
    }
}

#[glib::derived_properties]
impl ObjectImpl for Canvas {
    /// A panic here would abort the host, whatever value it gave.
    fn set_property(&self, id: usize, value: &glib::Value, spec: &glib::ParamSpec) {
        let set = || {
            self.derived_set_property(id, value, spec);
            Ok(())
        };
        if let Err(error) = contain(&format!("setting “{}”", spec.name()), set) {
            glib::g_critical!("Easel", "{}", error.to_string().replace('\0', " "));
        }
    }

    fn signals() -> &'static [Signal] {
        &*super::signals::SIGNALS
    }

    fn constructed(&self) {
        self.parent_constructed();
        let canvas = self.obj();
        canvas.set_focusable(true);
        canvas.set_overflow(gtk4::Overflow::Hidden);
        canvas.set_has_tooltip(true);
        canvas.document().attach(&canvas);
        self.actions.install(&canvas);
        self.painter.install(&canvas);
        canvas.install_keyboard();
        canvas.install_pointer();
        canvas.install_touch();
        canvas.install_scrolling();
        canvas.install_clipboard();
        canvas.install_dropping();
        canvas.connect_scale_factor_notify(|canvas| canvas.queue_allocate());
        canvas.refresh();
    }

    fn dispose(&self) {
        let canvas = self.obj();
        // From here on the document reports what was in progress, and this canvas says nothing.
        canvas.document().detach(&canvas);
        canvas.interrupt(true);
        self.overlay.take();
        self.custom_tool.take();
        self.extra_menu.take();
        self.menu_model.take();
        self.children.clear();
        self.spoken_shapes.clear();
        self.scrolling.release();
        self.clipboard_watch.take().into_iter().for_each(|(clipboard, handler)| clipboard.disconnect(handler));
        while let Some(child) = canvas.first_child() {
            child.unparent();
        }
    }
}

impl WidgetImpl for Canvas {
    fn measure(&self, orientation: gtk4::Orientation, _for_size: i32) -> (i32, i32, i32, i32) {
        let page = self.obj().inspect(|_, history| history.scene().page());
        let natural =
            if orientation == gtk4::Orientation::Horizontal { page.width.min(800.0) } else { page.height.min(600.0) };
        (0, natural.ceil() as i32, -1, -1)
    }

    fn size_allocate(&self, width: i32, height: i32, _baseline: i32) {
        self.obj().allocate_view(width, height);
        self.children.allocate(&self.obj());
        self.spoken_shapes.allocate();
        // The canvas's own menu, and any that the host has given it.
        for child in std::iter::successors(self.obj().first_child(), gtk4::Widget::next_sibling) {
            if let Some(popover) = child.downcast_ref::<gtk4::Popover>() {
                popover.present();
            }
        }
    }

    fn snapshot(&self, snapshot: &gtk4::Snapshot) {
        self.painter.paint(&self.obj(), snapshot);
    }

    fn realize(&self) {
        self.parent_realize();
        self.surface.start(&self.obj());
        self.input_method.set_client(Some(&self.obj()));
    }

    fn unrealize(&self) {
        self.input_method.set_client(None);
        self.surface.stop();
        self.parent_unrealize();
    }

    fn map(&self) {
        self.parent_map();
        // While it was hidden, it did not follow its window.
        self.obj().queue_allocate();
    }

    fn unmap(&self) {
        // A menu that went while open would keep its grab.
        self.menu.take().inspect(|menu| {
            menu.popdown();
            menu.unparent();
        });
        self.parent_unmap();
        self.obj().lose_input();
        self.painter.forget(); // A hidden tab holds no pixels.
    }

    fn query_tooltip(&self, x: i32, y: i32, by_keyboard: bool, tooltip: &gtk4::Tooltip) -> bool {
        self.obj().fill_tooltip((!by_keyboard).then(|| (f64::from(x), f64::from(y)).into()), tooltip)
    }
}

impl ScrollableImpl for Canvas {}
