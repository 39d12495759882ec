//! The rulers along the top and the left.

use super::Canvas;
use super::painter::{Backdrop, faded, to_graphene};
use super::theme::Colours;
use crate::editor::view::{RULER, View};
use crate::interaction::Axes;
use gtk4::prelude::*;
use kurbo::{Point, Rect, Vec2};

/// The least room between two numbers.
const LABEL_ROOM: f64 = 64.0;

pub(super) fn paint(out: &gtk4::Snapshot, canvas: &Canvas, backdrop: &Backdrop, colours: Colours) {
    let Backdrop { ref view, page, axes, .. } = *backdrop;
    if view.inset == 0.0 {
        return;
    }
    // Numbers go in steps of 1, 2 or 5 times a power of ten.
    let power = 10_f64.powf(view.units(LABEL_ROOM).log10().floor());
    let (factor, ticks) = [(1.0, 10), (2.0, 4), (5.0, 5)]
        .into_iter()
        .find(|(factor, _)| factor * power >= view.units(LABEL_ROOM))
        .unwrap_or((10.0, 10));
    // Pixels are counted whole, and each has its tick at its centre.
    let (step, ticks) = match factor * power {
        step if axes != Axes::Scene && step < ticks as f64 => (step.max(1.0), step.max(1.0) as i64),
        step => (step, ticks),
    };
    let tick = step / ticks as f64;
    let line = view.whole_pixels(1.0);
    let layout = canvas.create_pango_layout(None);
    let mut font = canvas.pango_context().font_description().unwrap_or_default();
    font.set_absolute_size(9.5 * f64::from(pango::SCALE));
    layout.set_font_description(Some(&font));

    for (is_left, length, offset) in
        [(false, view.size.width, view.offset().x), (true, view.size.height, view.offset().y)]
    {
        // The left ruler is the top one with x and y exchanged.
        let turned = |rect: Rect| if is_left { Rect::new(rect.y0, rect.x0, rect.y1, rect.x1) } else { rect };
        let place = |rect: Rect| view.align_rect(turned(rect));
        let cr = out.append_cairo(&to_graphene(place(Rect::new(-1.0, -1.0, length + 1.0, RULER))));
        let block = |rect: Rect| {
            let rect = place(rect);
            cr.rectangle(rect.x0, rect.y0, rect.width(), rect.height());
        };
        cr.set_source_color(&colours.ruler);
        cr.paint().ok();
        block(Rect::new(RULER, 0.0, length, RULER));
        cr.clip();
        cr.set_source_color(&faded(colours.text, 0.7));
        let along = |point: Point| if is_left { point.y } else { point.x };
        let number_at = |at: f64| along(axes.read(Point::ZERO + Vec2::splat(view.units(at + offset)), page));
        let [start, end] = [0.0, length].map(|at| (number_at(at) / tick).floor() as i64);
        // A number may reach in from a tick that is out of sight.
        for index in start.min(end) - ticks..=start.max(end) + ticks {
            let in_scene = along(axes.place(Point::ZERO + Vec2::splat(index as f64 * tick), page));
            let at = (in_scene * view.scale()).round() / view.density - offset;
            let height = if index % ticks == 0 {
                RULER - 4.0
            } else if 2 * index % ticks == 0 {
                7.0
            } else {
                4.0
            };
            block(Rect::new(at, RULER - height, at + line, RULER));
            cr.fill().ok();
            if index % ticks == 0 {
                layout.set_text(&((index as f64 * tick * 100.0).round() / 100.0 + 0.0).to_string());
                cr.save().ok();
                if is_left {
                    cr.translate(1.0, at + 4.0 + f64::from(layout.pixel_size().0));
                    cr.rotate(-std::f64::consts::FRAC_PI_2);
                } else {
                    cr.translate(at + 4.0, 1.0);
                }
                pangocairo::functions::show_layout(&cr, &layout);
                cr.restore().ok();
                cr.new_path();
            }
        }
        drop(cr);
        out.append_color(
            &faded(colours.text, 0.25),
            &to_graphene(place(Rect::new(RULER - line, RULER - line, length, RULER))),
        );
    }
}

/// Marks the pointer's place on both rulers.
pub(super) fn mark(out: &gtk4::Snapshot, at: Point, view: &View, colours: Colours) {
    let Point { x, y } = view.pixel_corner(Point::new(at.x.max(RULER), at.y.max(RULER)));
    let half = view.whole_pixels(1.0);
    for rect in [Rect::new(x - half, 0.0, x + half, RULER), Rect::new(0.0, y - half, RULER, y + half)] {
        out.append_color(&colours.selection, &to_graphene(view.align_rect(rect)));
    }
}
