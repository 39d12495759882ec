//! The selection's position, size and angle, in figures.

use crate::outline_rows::{kind_of, name_of};
use crate::translation::tr;
use crate::window::Window;
use easel::gtk::prelude::*;
use easel::kurbo::Size;
use easel::{Affine, Geometry, Placement, Rect, Style};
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

    /// The top left corner stays, however it is tilted.
    fn resize(&mut self, mut size: Size, keeps_aspect: bool) {
        let old = self.rect.size();
        if keeps_aspect && old.min_side() > 0.0 {
            size = old * if size.width != old.width { size.width / old.width } else { size.height / old.height };
        }
        let growth = Affine::rotate(self.tilt) * ((size - old).to_vec2() / 2.0).to_point();
        // Only a side that has no length, such as a level line's, may stay at 0.
        let is_sensible = |new: f64, old: f64| new > 0.0 || new == old;
        if is_sensible(size.width, old.width) && is_sensible(size.height, old.height) {
            self.rect = Rect::from_center_size(self.rect.center() + growth.to_vec2(), size);
        }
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

    pub fn set_up_inspector(self: &Rc<Self>) {
        self.on_number("x", |this, x| this.place_seen(|seen| seen.rect = seen.rect.with_origin((x, seen.rect.y0))));
        self.on_number("y", |this, y| this.place_seen(|seen| seen.rect = seen.rect.with_origin((seen.rect.x0, y))));
        self.on_number("w", |this, width| {
            this.place_seen(|seen| seen.resize(Size { width, ..seen.rect.size() }, this.canvas().keep_aspect()))
        });
        self.on_number("h", |this, height| {
            this.place_seen(|seen| seen.resize(Size { height, ..seen.rect.size() }, this.canvas().keep_aspect()))
        });
        self.on_number("angle", |this, degrees| this.place(|placement| placement.angle = degrees.to_radians()));
        self.on_check("keep_aspect", |this, keep| this.canvas().set_keep_aspect(keep));
        self.on_check("scale_strokes", |this, scale| this.canvas().set_scale_strokes(scale));
        self.set_up_effects();
    }

    pub fn sync_inspector(&self) {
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
        for (id, value) in [("x", rect.x0), ("y", rect.y0), ("w", rect.width()), ("h", rect.height()), ("angle", angle)]
        {
            // Rounding error must not show as “-0.0”.
            self.show_number(id, if value.abs() < 1e-9 { 0.0 } else { value });
        }
        // A group has no angle of its own, so what is typed there adds to its turn.
        let has_angle = selection.len() < 2 && first.is_none_or(|shape| shape.geometry != Geometry::Group);
        self.ui.label("angle_label").set_text(&if has_angle { tr!("Angle") } else { tr!("Turn") });
        self.ui.check("keep_aspect").set_active(canvas.keep_aspect());
        self.ui.check("scale_strokes").set_active(canvas.scale_strokes());
        self.sync_effects(first.map_or(&Style::default(), |shape| &shape.style));
    }
}
