//! The selection's position, size and angle, in figures.

use crate::outline_rows::{kind_of, name_of};
use crate::translation::tr;
use crate::window::Window;
use easel::gtk::prelude::*;
use easel::interaction::Axes;
use easel::kurbo::Size;
use easel::{Affine, Geometry, Placement, Point, Rect, Shape, Style, Vec2};
use std::f64::consts::FRAC_PI_2;
use std::rc::Rc;

/// A placement as it is seen: after a quarter turn, what was the height runs across.
#[derive(Clone, Copy)]
struct Seen {
    rect: Rect,
    /// The rest of the angle, within an eighth of a turn.
    tilt: f64,
    is_sideways: bool,
}

fn transposed(rect: Rect) -> Rect {
    Rect::from_center_size(rect.center(), (rect.height(), rect.width()))
}

impl Seen {
    fn of(placement: &Placement) -> Self {
        let quarters = (placement.angle / FRAC_PI_2).round();
        let is_sideways = quarters % 2.0 != 0.0;
        let rect = if is_sideways { transposed(placement.rect) } else { placement.rect };
        Self { rect, tilt: placement.angle - quarters * FRAC_PI_2, is_sideways }
    }

    /// The box before it is turned.
    fn own_rect(self) -> Rect {
        if self.is_sideways { transposed(self.rect) } else { self.rect }
    }

    /// The point `fixed` of the scene stays, however the box is tilted.
    fn resize(&mut self, mut size: Size, keeps_aspect: bool, fixed: Point) {
        let old = self.rect.size();
        if keeps_aspect && old.min_side() > 0.0 {
            size = old * if size.width != old.width { size.width / old.width } else { size.height / old.height };
        }
        // Only a side that has no length, such as a level line's, may stay at 0.
        let is_sensible = |new: f64, old: f64| new > 0.0 || new == old;
        if is_sensible(size.width, old.width) && is_sensible(size.height, old.height) {
            let factor = |new: f64, old: f64| if old > 0.0 { new / old } else { 1.0 };
            let stretch = Affine::scale_non_uniform(factor(size.width, old.width), factor(size.height, old.height));
            let tilted = Affine::rotate(self.tilt) * stretch * Affine::rotate(-self.tilt);
            let from_fixed = tilted * (self.rect.center() - fixed).to_point();
            self.rect = Rect::from_center_size(fixed + from_fixed.to_vec2(), size);
        }
    }
}

/// Whether its box runs along the edges of pixels, and not through their centres as an outline's does.
fn fills_its_box(shape: &Shape) -> bool {
    match shape.geometry {
        Geometry::Image(_) | Geometry::Text(_) => true,
        Geometry::Path(_) => shape.style.stroke.is_none(),
        _ => false,
    }
}

impl Window {
    fn place(&self, change: impl FnOnce(&mut Placement)) {
        if let Some(mut placement) = self.canvas().placement() {
            change(&mut placement);
            self.canvas().set_placement(placement);
        }
    }

    fn place_seen(&self, change: impl FnOnce(&mut Seen)) {
        self.place(|placement| {
            let mut seen = Seen::of(placement);
            change(&mut seen);
            placement.rect = seen.own_rect();
        });
    }

    /// The corner of the selection's box that X and Y are about, and the point whose numbers they show.
    fn corner_of(&self, rect: Rect) -> (Point, Point) {
        let (canvas, scene) = (self.canvas(), self.tab().document().scene());
        let is_filled = || canvas.selection().iter().all(|&id| scene.shape(id).is_some_and(fills_its_box));
        match canvas.axes() {
            Axes::Scene => (rect.origin(), rect.origin()),
            // A script places a text by its top left pixel, whichever way y grows.
            _ if is_filled() => (rect.origin(), rect.origin() + Vec2::splat(0.5)),
            Axes::PixelsUp => (Point::new(rect.x0, rect.y1), Point::new(rect.x0, rect.y1)),
            _ => (rect.origin(), rect.origin()),
        }
    }

    fn move_corner(&self, change: impl FnOnce(&mut Point)) {
        self.place_seen(|seen| {
            let (_, shown) = self.corner_of(seen.rect);
            seen.rect = seen.rect + (self.changed(shown, change) - shown);
        });
    }

    /// About the pivot, or else the corner that X and Y name.
    fn resize(&self, change: impl FnOnce(Size) -> Size) {
        self.place_seen(|seen| {
            let (corner, _) = self.corner_of(seen.rect);
            let fixed = self.canvas().pivot().unwrap_or(Affine::rotate_about(seen.tilt, seen.rect.center()) * corner);
            seen.resize(change(seen.rect.size()), self.canvas().keep_aspect(), fixed);
        });
    }

    /// About the pivot, or else the centre.
    fn turn_to(&self, angle: f64) {
        self.place(|placement| {
            let centre = placement.rect.center();
            let turn = Affine::rotate_about(angle - placement.angle, self.canvas().pivot().unwrap_or(centre));
            placement.rect = placement.rect + (turn * centre - centre);
            placement.angle = angle;
        });
    }

    pub fn set_up_inspector(self: &Rc<Self>) {
        self.on_number("x", |this, x| this.move_corner(|corner| corner.x = x));
        self.on_number("y", |this, y| this.move_corner(|corner| corner.y = y));
        self.on_number("w", |this, width| this.resize(|size| Size { width, ..size }));
        self.on_number("h", |this, height| this.resize(|size| Size { height, ..size }));
        self.on_number("angle", |this, degrees| this.turn_to(degrees.to_radians()));
        self.on_check("keep_aspect", |this, keep| this.canvas().set_keep_aspect(keep));
        self.on_check("scale_strokes", |this, scale| this.canvas().set_scale_strokes(scale));
        self.set_up_effects();
        self.set_up_points();
    }

    pub fn sync_inspector(self: &Rc<Self>) {
        let canvas = self.canvas();
        let (scene, selection, placement) = (canvas.document().scene(), canvas.selection(), canvas.placement());
        let first = selection.first().and_then(|&id| scene.shape(id));
        self.ui.label("selection_title").set_text(&match first {
            None => tr!("Nothing selected"),
            Some(shape) if selection.len() == 1 => {
                let title = name_of(shape).map_or(kind_of(shape), |name| format!("{}: {name}", kind_of(shape)));
                let title = title.replace(char::is_control, " ");
                if shape.locked { tr!("{title} (locked)", title) } else { title }
            }
            Some(_) => tr!("{count} shapes", count = selection.len()),
        });
        self.ui.widget("placement").set_sensitive(selection.iter().any(|&id| canvas.may_change(id)));
        let rect = placement.as_ref().map_or(Rect::ZERO, |placement| Seen::of(placement).rect);
        let angle = placement.map_or(0.0, |placement| placement.angle.to_degrees());
        let corner = placement.map_or(Point::ZERO, |_| self.numbers_of(self.corner_of(rect).1));
        for (id, value) in
            [("x", corner.x), ("y", corner.y), ("w", rect.width()), ("h", rect.height()), ("angle", angle)]
        {
            self.show_number(id, value);
        }
        // A group has no angle of its own, so what is typed there adds to its turn.
        let has_angle = selection.len() < 2 && first.is_none_or(|shape| shape.geometry != Geometry::Group);
        self.ui.label("angle_label").set_text(&if has_angle { tr!("Angle") } else { tr!("Turn") });
        self.ui.check("keep_aspect").set_active(canvas.keep_aspect());
        self.ui.check("scale_strokes").set_active(canvas.scale_strokes());
        self.sync_effects(first.map_or(&Style::default(), |shape| &shape.style));
        self.sync_points();
    }
}
