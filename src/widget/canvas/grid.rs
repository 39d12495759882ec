//! The page's ground, the grids and the guides.

use super::painter::{Backdrop, faded, fill, to_graphene};
use super::theme::Colours;
use crate::{Guide, Mode};
use gtk4::gdk::RGBA;
use gtk4::prelude::*;
use kurbo::Rect;

/// Grid lines are never closer on the screen than this.
const CLOSEST: f64 = 8.0;
/// The side of a square in the pattern that shows through a transparent page.
const CHECK: f64 = 8.0;

fn page_on_screen(Backdrop { view, page, .. }: &Backdrop) -> Rect {
    if !view.has_page {
        return view.size.to_rect();
    }
    page.rect().scale_from_origin(view.scale()).round().scale_from_origin(view.density.recip()) - view.offset()
}

/// The page's edge, and checks behind it if it is not opaque.
pub(super) fn ground(out: &gtk4::Snapshot, backdrop: &Backdrop) {
    let (page, view) = (page_on_screen(backdrop), &backdrop.view);
    if !view.has_page {
        return;
    }
    let step = view.whole_pixels(1.0);
    for (ring, darkness) in [(0.0, 0.22), (1.0, 0.08), (2.0, 0.03)] {
        let inner = page.inflate(ring * step, ring * step);
        let outer = inner.inflate(step, step);
        let sides = [
            Rect { y1: inner.y0, ..outer },
            Rect { y0: inner.y1, ..outer },
            Rect { x0: outer.x0, x1: inner.x0, ..inner },
            Rect { x0: inner.x1, x1: outer.x1, ..inner },
        ];
        sides.into_iter().for_each(|side| fill(out, side, RGBA::BLACK.with_alpha(darkness), view));
    }
    let seen = page.intersect(view.size.to_rect());
    if backdrop.page.background.a < 255 && !seen.is_zero_area() {
        // Checks that are out of step with large pixels would hide the grid between those.
        let is_per_pixel = backdrop.page.mode == Mode::Pixel && view.zoom() >= CLOSEST && view.scale().fract() == 0.0;
        let check = if is_per_pixel { view.zoom() / 2.0 } else { view.whole_pixels(CHECK) };
        let period = 2.0 * check;
        let cell = Rect::from_origin_size((page.x0.rem_euclid(period), page.y0.rem_euclid(period)), (period, period));
        out.push_repeat(&to_graphene(seen), Some(&to_graphene(cell)));
        out.append_color(&RGBA::WHITE, &to_graphene(cell));
        for corner in [cell.origin(), cell.center()] {
            out.append_color(
                &RGBA::new(0.85, 0.85, 0.85, 1.0),
                &to_graphene(Rect::from_origin_size(corner, (check, check))),
            );
        }
        out.pop();
    }
}

/// The page's own colour, for when the tiles leave it out.
pub(super) fn page_color(out: &gtk4::Snapshot, backdrop: &Backdrop) {
    if backdrop.view.has_page {
        fill(out, page_on_screen(backdrop), backdrop.page.background.into(), &backdrop.view);
    }
}

pub(super) fn lines(out: &gtk4::Snapshot, backdrop: &Backdrop, colours: Colours) {
    let view = &backdrop.view;
    let (thickness, offset) = (view.density.recip(), view.offset());
    let place = |at: f64, offset: f64| (at * view.scale()).round() * thickness - offset;
    let vertical = |x: f64, within: Rect, colour| {
        fill(
            out,
            Rect { x0: place(x, offset.x), x1: place(x, offset.x) + thickness, ..within }.intersect(within),
            colour,
            view,
        )
    };
    let horizontal = |y: f64, within: Rect, colour| {
        fill(
            out,
            Rect { y0: place(y, offset.y), y1: place(y, offset.y) + thickness, ..within }.intersect(within),
            colour,
            view,
        )
    };

    let grid = |spacing: f64, colour: RGBA| {
        let (cells, page) = (view.visible().scale_from_origin(spacing.recip()).expand(), page_on_screen(backdrop));
        (cells.x0 as i64..cells.x1 as i64).for_each(|column| vertical(column as f64 * spacing, page, colour));
        (cells.y0 as i64..cells.y1 as i64).for_each(|row| horizontal(row as f64 * spacing, page, colour));
    };
    if backdrop.show_pixel_grid && view.zoom() >= CLOSEST {
        grid(1.0, faded(colours.grid, 0.7));
    }
    if let Some(spacing) = backdrop.grid_spacing {
        grid(spacing * (view.units(CLOSEST) / spacing).log2().ceil().max(0.0).exp2(), colours.grid);
    }
    for guide in &backdrop.guides {
        match *guide {
            Guide::Vertical(x) => vertical(x, view.size.to_rect(), colours.guide),
            Guide::Horizontal(y) => horizontal(y, view.size.to_rect(), colours.guide),
        }
    }
}
