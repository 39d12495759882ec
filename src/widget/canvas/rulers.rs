//! The rulers along the top and the left.

use super::Canvas;
use super::painter::{faded, to_graphene};
use super::theme::Colours;
use crate::editor::view::{RULER, View};
use gtk4::prelude::*;
use kurbo::{Point, Rect};

/// The least room between two numbers.
const LABEL_ROOM: f64 = 64.0;

pub(super) fn paint(out: &gtk4::Snapshot, canvas: &Canvas, view: &View, colours: Colours) {
    if view.inset == 0.0 {
        return;
    }
    // Numbers go in steps of 1, 2 or 5 times a power of ten.
    let power = 10_f64.powf(view.units(LABEL_ROOM).log10().floor());
    let (factor, ticks) = [(1.0, 10), (2.0, 4), (5.0, 5)]
        .into_iter()
        .find(|(factor, _)| factor * power >= view.units(LABEL_ROOM))
        .unwrap_or((10.0, 10));
    let tick = factor * power / ticks as f64;
    let layout = canvas.create_pango_layout(None);
    let mut font = canvas.pango_context().font_description().unwrap_or_default();
    font.set_absolute_size(9.5 * f64::from(pango::SCALE));
    layout.set_font_description(Some(&font));

    for (is_left, length, offset) in
        [(false, view.size.width, view.offset().x), (true, view.size.height, view.offset().y)]
    {
        // The left ruler is the top one with x and y exchanged.
        let turned = |rect: Rect| if is_left { Rect::new(rect.y0, rect.x0, rect.y1, rect.x1) } else { rect };
        let cr = out.append_cairo(&to_graphene(turned(Rect::new(0.0, 0.0, length, RULER))));
        let block =
            |rect: Rect| cr.rectangle(turned(rect).x0, turned(rect).y0, turned(rect).width(), turned(rect).height());
        cr.set_source_color(&colours.ruler);
        cr.paint().ok();
        block(Rect::new(RULER, 0.0, length, RULER));
        cr.clip();
        cr.set_source_color(&faded(colours.text, 0.7));
        let [first, last] = [0.0, length].map(|at| (view.units(at + offset) / tick).floor() as i64);
        for index in first - ticks..=last {
            let at = (index as f64 * tick * view.zoom() - offset).round();
            let height = if index % ticks == 0 {
                RULER - 4.0
            } else if 2 * index % ticks == 0 {
                7.0
            } else {
                4.0
            };
            block(Rect::new(at, RULER - height, at + 1.0, RULER));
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
            &to_graphene(turned(Rect::new(RULER - 1.0, RULER - 1.0, length, RULER))),
        );
    }
}

/// Marks the pointer's place on both rulers.
pub(super) fn mark(out: &gtk4::Snapshot, at: Point, colours: Colours) {
    let (x, y) = (at.x.floor().max(RULER), at.y.floor().max(RULER));
    for rect in [Rect::new(x - 1.0, 0.0, x + 1.0, RULER), Rect::new(0.0, y - 1.0, RULER, y + 1.0)] {
        out.append_color(&colours.selection, &to_graphene(rect));
    }
}
