//! `EaselCanvas`: its public face.

mod actions;
mod aids;
mod carrying;
mod children;
mod clipboard;
mod drive;
mod dropping;
mod grid;
mod host_pointer;
mod imp;
mod input_method;
mod keyboard;
mod layout;
mod menu;
mod move_request;
mod offer;
mod painter;
mod pointer;
mod pointer_event;
mod readings;
mod rulers;
mod scrolling;
mod signals;
mod spoken_shapes;
mod surface;
mod theme;
mod tile_node;
mod tiles;
mod tooltip;
mod touch;

pub use move_request::Move;
pub use pointer_event::PointerEvent;

use super::Document;
use super::accessible::AnyAccessible;
use crate::editor::view::Anchor;
use crate::interaction::Permissions;
use crate::scene::Act;
use crate::trace::Clipping;
use crate::{CustomTool, Edit, LayerId, Placement, Point, Rect, Result, Scene, ShapeId, StyleChange, Tool};
use glib::{SignalHandlerId, closure_local};
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use std::rc::Rc;

glib::wrapper! {
    /// A widget that shows a [`Document`] and lets the user edit it.
    ///
    /// Each canvas has its own view, tool and selection. Put it in a `GtkScrolledWindow` for scroll
    /// bars. Its signals come when nothing is borrowed, so a handler may call any method.
    ///
    /// ```
    /// use easel::{Canvas, Shape, Tool};
    ///
    /// easel::gtk::init()?;
    /// let canvas = Canvas::new();
    /// let ball = canvas.document().add(Shape::circle((50.0, 50.0), 20.0))?;
    /// canvas.connect_selection_changed(|canvas| println!("{:?}", canvas.selection()));
    /// canvas.select(&[ball]);
    /// canvas.set_tool(Tool::Points);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub struct Canvas(ObjectSubclass<imp::Canvas>)
        @extends gtk4::Widget,
        @implements AnyAccessible, gtk4::Buildable, gtk4::ConstraintTarget, gtk4::Scrollable;
}

impl Default for Canvas {
    fn default() -> Self {
        Self::new()
    }
}

impl Canvas {
    /// A canvas with a new, blank document.
    pub fn new() -> Self {
        glib::Object::new()
    }

    /// A canvas that shows `document`.
    pub fn with_document(document: &Document) -> Self {
        glib::Object::builder().property("document", document).build()
    }

    /// The selected shapes, in order of id. None is a member of a group, unless `enter-groups` is on.
    pub fn selection(&self) -> Vec<ShapeId> {
        self.editor().state.selection().to_vec()
    }

    /// Selects these shapes and no others. A member selects its outermost group unless `enter-groups` is on, a
    /// label selects its shape, and what the user could not select is left out.
    pub fn select(&self, ids: &[ShapeId]) {
        self.configure(|editor, history| editor.select(ids, history));
    }

    /// Whether the user may edit a shape on this canvas, as every tool and action asks. Ask it too
    /// before a control of your own changes the selection.
    pub fn may_change(&self, id: ShapeId) -> bool {
        self.may(id, Permissions::EDIT)
    }

    /// The same for any permissions. It allows for `editable`, locks, groups and layers.
    pub fn may(&self, id: ShapeId, permissions: Permissions) -> bool {
        self.inspect(|editor, history| editor.state.may(Act::Change(permissions), id, history.scene()))
    }

    /// The position, size and angle of the selection.
    pub fn placement(&self) -> Option<Placement> {
        self.inspect(|editor, history| editor.placement(history))
    }

    /// Moves, resizes and turns the selection to a changed [`placement`](Self::placement), as the
    /// user could by its handles.
    pub fn set_placement(&self, placement: Placement) {
        self.act(|editor, history| editor.set_placement(placement, history));
    }

    /// Where the user has put the pivot of the selection's turning, resizing and mirroring. Each new selection
    /// starts with none.
    pub fn pivot(&self) -> Option<Point> {
        self.editor().state.pivot()
    }

    /// Places the selection's pivot, or takes it away.
    pub fn set_pivot(&self, pivot: Option<Point>) -> Result<()> {
        pivot.iter().flat_map(|pivot| [pivot.x, pivot.y]).try_for_each(crate::limits::check_coordinate)?;
        self.configure(|editor, _| editor.set_pivot(pivot));
        Ok(())
    }

    /// The points that [`Tool::Points`] would show, in the scene, if just one shape is selected.
    pub fn control_points(&self) -> Vec<Point> {
        self.inspect(|editor, history| editor.control_points(history))
    }

    /// Moves one of the [`control_points`](Self::control_points), as the user could.
    pub fn set_control_point(&self, index: usize, at: impl Into<Point>) {
        let at = at.into();
        self.act(|editor, history| editor.set_control_point(index, at, history));
    }

    /// The last clip that the user made, for each of its first 100 shapes.
    pub fn last_clippings(&self) -> Vec<Clipping> {
        self.editor().state.clippings.clone()
    }

    /// The shape under the pointer. Follow it with
    /// [`connect_hovered_id_notify`](Self::connect_hovered_id_notify).
    pub fn hovered(&self) -> Option<ShapeId> {
        Some(self.hovered_id()).filter(|&id| id != 0).map(ShapeId::from)
    }

    /// The layer that new shapes go on.
    pub fn layer(&self) -> LayerId {
        LayerId(self.layer_id())
    }

    /// Chooses the layer that new shapes go on.
    pub fn set_layer(&self, layer: LayerId) {
        self.set_layer_id(layer.0);
    }

    /// Changes one thing about the style of the selection and of the shapes to come.
    pub fn restyle(&self, change: StyleChange) -> Result<()> {
        let mut outcome = Ok(());
        self.act(|editor, history| {
            editor.restyle(change, history).map_err(|error| outcome = Err(error)).unwrap_or_default()
        });
        outcome
    }

    /// The tools on offer.
    pub fn tools(&self) -> Vec<Tool> {
        self.editor().state.options.tools.clone()
    }

    /// Offers only these tools, by property, action and key alike. With none, it offers Select.
    pub fn set_tools(&self, tools: &[Tool]) {
        self.act(|editor, history| {
            editor.state.options.tools = if tools.is_empty() { vec![Tool::Select] } else { tools.to_vec() };
            editor.check_tool(history)
        });
    }

    /// Makes `tool` what [`Tool::Custom`] does, and puts that on offer.
    pub fn set_custom_tool(&self, tool: impl CustomTool) {
        self.interrupt(false);
        self.imp().custom_tool.replace(Some(Rc::new(tool)));
        self.configure(|editor, _| {
            editor.state.options.tools.retain(|&tool| tool != Tool::Custom);
            editor.state.options.tools.push(Tool::Custom);
        });
    }

    /// Has `draw` paint over the drawing and under the handles, in the widget's coordinates. It is
    /// called for each frame; `queue_draw` asks for one.
    pub fn set_overlay(&self, draw: impl Fn(&Self, &gtk4::Snapshot) + 'static) {
        self.imp().overlay.replace(Some(Rc::new(draw)));
        self.queue_draw();
    }

    /// Takes away what [`set_overlay`](Self::set_overlay) has set.
    pub fn unset_overlay(&self) {
        self.imp().overlay.take();
        self.queue_draw();
    }

    /// Has `handler` paint over the page's colour and under the shapes, in the widget's coordinates, until it is
    /// disconnected. `queue_draw` asks for a frame. Meanwhile, shapes blend only with each other.
    pub fn connect_paint_under(&self, handler: impl Fn(&Self, &gtk4::Snapshot) + 'static) -> SignalHandlerId {
        self.connect_painter("paint-under", handler)
    }

    /// The same over the shapes, and under embedded widgets and handles.
    pub fn connect_paint_over(&self, handler: impl Fn(&Self, &gtk4::Snapshot) + 'static) -> SignalHandlerId {
        self.connect_painter("paint-over", handler)
    }

    fn connect_painter(&self, signal: &str, handler: impl Fn(&Self, &gtk4::Snapshot) + 'static) -> SignalHandlerId {
        self.queue_draw();
        self.connect_closure(signal, false, closure_local!(move |this: &Self, out: &gtk4::Snapshot| handler(this, out)))
    }

    /// Keeps whatever the user is in the middle of, such as text or a polygon, as one finished edit.
    pub fn finish_editing(&self) {
        self.interrupt(true);
    }

    /// Adds the visible shapes of `scene` as if they were pasted, centred on `at` or in the view,
    /// and selects them.
    pub fn insert(&self, scene: &Scene, at: Option<Point>) {
        let at = at.unwrap_or_else(|| self.visible_area().center());
        self.act(|editor, history| editor.paste(scene, Some(at), history));
    }

    /// A point of the widget in scene coordinates.
    pub fn to_scene(&self, point: impl Into<Point>) -> Point {
        let point = point.into();
        self.editor().state.view.to_scene(point)
    }

    /// A point of the scene in the widget's coordinates.
    pub fn to_widget(&self, point: impl Into<Point>) -> Point {
        let point = point.into();
        self.editor().state.view.to_widget(point)
    }

    /// The part of the scene that shows.
    pub fn visible_area(&self) -> Rect {
        self.editor().state.view.visible()
    }

    /// Scrolls a shape to the middle of the view, unless all of it already shows.
    pub fn scroll_to(&self, id: ShapeId) -> Result<()> {
        let bounds = self.document().scene().bounds_or_origin(id)?;
        self.configure(|editor, _| editor.state.view.reveal(bounds));
        Ok(())
    }

    /// Shows `area` as large as fits, at no more than `max_zoom`, until the user moves the view.
    /// It may be called before the canvas has a size.
    pub fn zoom_to_fit(&self, area: Rect, max_zoom: f64) {
        self.configure(|editor, _| editor.state.view.anchor = Anchor::Fit(area.abs(), max_zoom));
    }

    /// The part of the scene that the view stays within.
    pub fn scroll_bounds(&self) -> Option<Rect> {
        self.editor().state.view.bounds
    }

    /// Keeps the view within `bounds` however it is moved, or with `None` lets it go anywhere. Bounds that do
    /// not fill the view lie in its middle.
    pub fn set_scroll_bounds(&self, bounds: Option<Rect>) -> Result<()> {
        let mut sides = bounds.iter().flat_map(|bounds| [bounds.x0, bounds.y0, bounds.x1, bounds.y1]);
        sides.try_for_each(crate::limits::check_coordinate)?;
        self.configure(|editor, _| editor.state.view.bounds = bounds.map(|bounds| bounds.abs()));
        Ok(())
    }

    /// Makes the canvas's actions, such as `history.undo`, reachable from everything within
    /// `ancestor`. Call it with the window, for its menus and buttons.
    pub fn share_actions(&self, ancestor: &impl IsA<gtk4::Widget>) {
        self.imp().actions.insert_into(ancestor.as_ref());
    }

    /// Calls `handler` once for each change of the selected set.
    pub fn connect_selection_changed(&self, handler: impl Fn(&Self) + 'static) -> SignalHandlerId {
        self.connect_closure("selection-changed", false, closure_local!(move |this: &Self| handler(this)))
    }

    /// Calls `handler` when the [`pivot`](Self::pivot) is placed, moved or taken away.
    pub fn connect_pivot_changed(&self, handler: impl Fn(&Self) + 'static) -> SignalHandlerId {
        self.connect_closure("pivot-changed", false, closure_local!(move |this: &Self| handler(this)))
    }

    /// Calls `handler` at each step of a gesture, with all that the gesture has done so far. What
    /// the handler changes becomes part of the gesture.
    pub fn connect_editing(&self, handler: impl Fn(&Self, &Edit) + 'static) -> SignalHandlerId {
        self.connect_closure("editing", false, closure_local!(move |this: &Self, edit: &Edit| handler(this, edit)))
    }

    /// Calls `handler` once for each finished edit, undo or redo of the document.
    pub fn connect_edited(&self, handler: impl Fn(&Self, &Edit) + 'static) -> SignalHandlerId {
        self.connect_closure("edited", false, closure_local!(move |this: &Self, edit: &Edit| handler(this, edit)))
    }

    /// Calls `handler` when the user double-clicks a shape, or presses Enter on it.
    pub fn connect_shape_activated(&self, handler: impl Fn(&Self, ShapeId) + 'static) -> SignalHandlerId {
        self.connect_closure(
            "shape-activated",
            false,
            closure_local!(move |this: &Self, id: u64| handler(this, id.into())),
        )
    }

    /// Calls `handler` with the pointer's place in the scene.
    pub fn connect_pointer_moved(&self, handler: impl Fn(&Self, Point) + 'static) -> SignalHandlerId {
        self.connect_closure(
            "pointer-moved",
            false,
            closure_local!(move |this: &Self, x: f64, y: f64| handler(this, Point::new(x, y))),
        )
    }
}
