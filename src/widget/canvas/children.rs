//! A host's widgets at places in the scene.

use super::Canvas;
use super::painter::to_gsk;
use crate::editor::view::View;
use crate::translation::tr;
use crate::{Error, Result, Scene, ShapeId, limits};
use gtk4::Orientation;
use gtk4::prelude::*;
use gtk4::subclass::prelude::*;
use kurbo::{Affine, Point};
use std::cell::RefCell;

/// A widget further than this many pixels from the view is put away. GTK's coordinates would lose precision there.
const FARTHEST: f64 = 100_000.0;

#[derive(Clone)]
struct Child {
    widget: gtk4::Widget,
    /// The shape whose coordinates `at` is in. Without one it is in the scene's.
    shape: Option<ShapeId>,
    at: Point,
    keeps_size: bool,
    /// Its shape was in an earlier drawing, and the id may now be another's.
    is_orphan: bool,
    /// From the widget to the canvas, as it was last allocated.
    placed: Option<Affine>,
}

impl Child {
    fn new(widget: &gtk4::Widget, shape: Option<ShapeId>, at: Point) -> Self {
        Self { widget: widget.clone(), shape, at, keeps_size: false, is_orphan: false, placed: None }
    }

    /// `None` while it is not to show.
    fn placement(&self, scene: &Scene, view: &View) -> Option<Affine> {
        let to_scene = match self.shape {
            Some(_) if self.is_orphan => return None,
            Some(id) => scene.transform_as_shown(id, view.zoom()).filter(|_| scene.is_shown(id))?,
            None => Affine::IDENTITY,
        };
        let to_canvas = view.transform() * to_scene.pre_translate(self.at.to_vec2());
        // Text and frames are sharp only on whole pixels.
        let corner = view.align(to_canvas * Point::ORIGIN).to_vec2();
        let placement = if self.keeps_size { Affine::IDENTITY } else { to_canvas }.with_translation(corner);
        (corner.hypot() < FARTHEST && (1e-6..1e6).contains(&placement.determinant().abs())).then_some(placement)
    }
}

/// From the back to the front.
#[derive(Default)]
pub(super) struct Children(RefCell<Vec<Child>>);

impl Children {
    pub fn clear(&self) {
        self.0.take();
    }

    pub fn forget_shapes(&self) {
        self.0.borrow_mut().iter_mut().for_each(|child| child.is_orphan = true);
    }

    /// Those that are still the canvas's. GTK's calls on them may run the host's code, so none is borrowed.
    fn all(&self, canvas: &Canvas) -> Vec<Child> {
        self.0.borrow_mut().retain(|child| child.widget.parent().as_ref() == Some(canvas.upcast_ref()));
        self.0.borrow().clone()
    }

    /// Asks for a new layout if a shape or the view has moved.
    pub fn follow(&self, canvas: &Canvas) {
        let has_moved = |scene: &Scene, view: &View| {
            self.0.borrow().iter().any(|child| child.placement(scene, view) != child.placed)
        };
        if canvas.inspect(|editor, history| has_moved(history.scene(), &editor.state.view)) {
            canvas.queue_allocate();
        }
    }

    pub fn allocate(&self, canvas: &Canvas) {
        canvas.inspect(|editor, history| {
            for child in &mut *self.0.borrow_mut() {
                child.placed = child.placement(history.scene(), &editor.state.view);
            }
        });
        for Child { widget, placed, .. } in self.all(canvas) {
            widget.set_child_visible(placed.is_some());
            if let Some(placed) = placed.filter(|_| widget.is_visible()) {
                let (_, width, ..) = widget.measure(Orientation::Horizontal, -1);
                let (_, height, ..) = widget.measure(Orientation::Vertical, width);
                widget.allocate(width, height, -1, Some(to_gsk(placed)));
            }
        }
    }

    pub fn paint(&self, canvas: &Canvas, out: &gtk4::Snapshot) {
        for child in self.all(canvas) {
            canvas.snapshot_child(&child.widget, out);
        }
    }

    /// Whether input at this point of the canvas is a child's. Not every widget claims what is meant for it.
    pub fn is_at(&self, canvas: &Canvas, at: Point) -> bool {
        let picked = || canvas.pick(at.x, at.y, gtk4::PickFlags::DEFAULT);
        !self.0.borrow().is_empty() && picked().is_some_and(|picked| picked != *canvas)
    }
}

/// Widgets. They lie over the drawing at their natural size, and are not saved, exported or undone.
impl Canvas {
    /// Shows `widget` with its top left corner at a point of the scene, or of a shape's own coordinates. It
    /// grows with the zoom, moves and turns with the shape, and is hidden while that is hidden or gone.
    ///
    /// A widget that is already on this canvas is moved. Once another drawing is loaded, one that is on a shape
    /// stays hidden until it is put again.
    pub fn put_widget(
        &self,
        widget: &impl IsA<gtk4::Widget>,
        shape: Option<ShapeId>,
        at: impl Into<Point>,
    ) -> Result<()> {
        self.place_child(Child::new(widget.as_ref(), shape, at.into()))
    }

    /// As [`put_widget`](Self::put_widget), but it stays upright and keeps its size on the screen.
    pub fn pin_widget(
        &self,
        widget: &impl IsA<gtk4::Widget>,
        shape: Option<ShapeId>,
        at: impl Into<Point>,
    ) -> Result<()> {
        self.place_child(Child { keeps_size: true, ..Child::new(widget.as_ref(), shape, at.into()) })
    }

    /// Takes a widget off the canvas. Any other is left alone.
    pub fn remove_widget(&self, widget: &impl IsA<gtk4::Widget>) {
        let widget = widget.as_ref();
        if self.imp().children.all(self).iter().any(|child| child.widget == *widget) {
            self.imp().children.0.borrow_mut().retain(|child| child.widget != *widget);
            widget.unparent();
        }
    }

    fn place_child(&self, child: Child) -> Result<()> {
        self.document().catch_up();
        let Point { x, y } = child.at;
        limits::check_coordinate(x).and(limits::check_coordinate(y))?;
        if let Some(id) = child.shape.filter(|&id| self.inspect(|_, history| history.scene().shape(id).is_none())) {
            return Err(id.missing());
        }
        let (children, widget) = (&self.imp().children, child.widget.clone());
        match children.all(self).iter().position(|known| known.widget == widget) {
            Some(place) => children.0.borrow_mut()[place] = child,
            None if widget.parent().is_some()
                || widget.is::<gtk4::Native>()
                || widget == *self
                || self.is_ancestor(&widget) =>
            {
                return Err(Error::invalid(tr!(
                    "that widget has a parent or a window of its own, or holds this canvas"
                )));
            }
            None => {
                widget.set_parent(self);
                children.0.borrow_mut().push(child);
            }
        }
        self.queue_allocate();
        Ok(())
    }
}
