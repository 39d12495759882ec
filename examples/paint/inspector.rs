//! The selection's position, size, angle and opacity, in figures.

use crate::window::Window;
use easel::gtk::prelude::*;
use easel::{Affine, Placement, Rect, Vec2};
use std::rc::Rc;

type Field = (&'static str, fn(&Placement) -> f64, fn(&mut Placement, f64));

const FIELDS: [Field; 5] = [
    ("x", |at| at.rect.x0, |at, x| at.rect = at.rect.with_origin((x, at.rect.y0))),
    ("y", |at| at.rect.y0, |at, y| at.rect = at.rect.with_origin((at.rect.x0, y))),
    ("w", |at| at.rect.width(), |at, width| resize(at, Vec2::new(width, at.rect.height()))),
    ("h", |at| at.rect.height(), |at, height| resize(at, Vec2::new(at.rect.width(), height))),
    ("angle", |at| at.angle.to_degrees(), |at, degrees| at.angle = degrees.to_radians()),
];

/// The box's own top left corner stays, however it is turned.
fn resize(at: &mut Placement, size: Vec2) {
    let growth = Affine::rotate(at.angle) * ((size - at.rect.size().to_vec2()) / 2.0).to_point();
    // Only a side that has no length, such as a level line's, may stay at 0.
    let is_sensible = |new: f64, old: f64| new > 0.0 || new == old;
    if is_sensible(size.x, at.rect.width()) && is_sensible(size.y, at.rect.height()) {
        at.rect = Rect::from_center_size(at.rect.center() + growth.to_vec2(), size.to_size());
    }
}

impl Window {
    pub fn set_up_inspector(self: &Rc<Self>) {
        for (id, _, set) in FIELDS {
            self.on_number(id, move |this, value| {
                if let Some(mut placement) = this.canvas().placement() {
                    set(&mut placement, value);
                    this.canvas().set_placement(placement);
                }
            });
        }
        // Not a restyle: a group fades as a whole, and the next shape is not to be faded.
        self.on_number("opacity", |this, percent| {
            let (canvas, opacity) = (this.canvas(), percent as f32 / 100.0);
            let mut ids = canvas.selection();
            ids.retain(|&id| canvas.may_change(id));
            let fade = |scene: &mut easel::Scene| {
                ids.into_iter().try_for_each(|id| scene.update(id, |shape| shape.style.opacity = opacity))
            };
            this.check("The opacity could not be changed", canvas.document().edit("Change Opacity", fade));
        });
    }

    pub fn sync_inspector(&self) {
        let canvas = self.canvas();
        let (scene, selection, placement) = (canvas.document().scene(), canvas.selection(), canvas.placement());
        let first = selection.first().and_then(|&id| scene.shape(id));
        self.ui.label("selection_title").set_text(&match first {
            None => "Nothing selected".into(),
            Some(shape) if selection.len() == 1 => {
                format!("{}{}", shape.geometry.name(), if shape.locked { " (locked)" } else { "" })
            }
            Some(_) => format!("{} shapes", selection.len()),
        });
        self.ui.widget("placement").set_sensitive(selection.iter().any(|&id| canvas.may_change(id)));
        FIELDS.into_iter().for_each(|(id, get, _)| self.show_number(id, placement.as_ref().map_or(0.0, get)));
        self.show_number("opacity", first.map_or(100.0, |shape| f64::from(shape.style.opacity) * 100.0));
    }
}
