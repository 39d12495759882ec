//! Draws the editor's aids: handles, frames, carets and labels.

use super::Canvas;
use super::painter::{faded, fill, to_graphene};
use super::theme::Colours;
use crate::editor::aid::{Aid, Handle};
use crate::editor::view::View;
use crate::geometry::{bounds_of, corners, liang_barsky};
use gtk4::gdk::RGBA;
use gtk4::gsk::RoundedRect;
use gtk4::prelude::*;
use kurbo::{Line, Point, Rect, Shape as _, Vec2};
use std::f64::consts::TAU;

struct Pen<'a> {
    out: &'a gtk4::Snapshot,
    view: &'a View,
    colours: Colours,
}

pub(super) fn paint(
    out: &gtk4::Snapshot,
    canvas: &Canvas,
    aids: &[Aid],
    view: &View,
    colours: Colours,
    is_for_fingers: bool,
) {
    let (pen, accent) = (Pen { out, view, colours }, colours.selection);
    for aid in aids {
        match *aid {
            Aid::Lines(ref points) => pen.lines(points, accent),
            Aid::FaintLines(ref points) => pen.lines(points, faded(accent, 0.5)),
            Aid::Dashes(ref points) => pen.dashes(points),
            Aid::Alignment(ref ends) => pen.lines(ends, colours.snap),
            Aid::Spotlight(rect) => {
                let whole = view.size.to_rect();
                let lit = view.align_rect(view.transform().transform_rect_bbox(rect));
                let band = Rect { y0: lit.y0, y1: lit.y1, ..whole };
                let sides = [
                    Rect { y1: lit.y0, ..whole },
                    Rect { y0: lit.y1, ..whole },
                    Rect { x1: lit.x0, ..band },
                    Rect { x0: lit.x1, ..band },
                ];
                for side in sides.into_iter().filter(|side| side.width() > 0.0 && side.height() > 0.0) {
                    fill(out, side.intersect(whole), RGBA::BLACK.with_alpha(0.5), view);
                }
                pen.lines(&[&corners(rect)[..], &[rect.origin()]].concat(), RGBA::WHITE);
            }
            Aid::Stop { at, color, is_active } => pen.around(view.to_widget(at), 12.0, |cr| {
                let (rim, radius) = if is_active { (accent, 10.5) } else { (RGBA::BLACK.with_alpha(0.7), 8.0) };
                for (colour, radius) in [(rim, radius), (RGBA::WHITE, 7.0), (color.into(), 5.5)] {
                    cr.set_source_color(&colour);
                    cr.arc(0.0, 0.0, radius, 0.0, TAU);
                    cr.fill().ok();
                }
            }),
            Aid::Band(rect) => {
                fill(out, view.align_rect(view.transform().transform_rect_bbox(rect)), faded(accent, 0.12), view);
                pen.lines(&[&corners(rect)[..], &[rect.origin()]].concat(), accent);
            }
            Aid::Highlight(points) => pen.polygon(points.map(|point| view.to_widget(point)), faded(accent, 0.35)),
            Aid::Caret(ends) => {
                let [top, bottom] = ends.map(|end| view.align(view.to_widget(end)));
                let side = (bottom - top).normalize().turn_90() * view.whole_pixels(1.0);
                pen.polygon([top + side, bottom + side, bottom - side, top - side], accent);
            }
            Aid::Handle(at, handle) => pen.handle(view.to_widget(at), handle, is_for_fingers),
            Aid::Tip(at, diameter) => pen.around(view.to_widget(at), diameter / 2.0 + 2.0, |cr| {
                for (radius, colour) in
                    [(diameter / 2.0 + 0.5, RGBA::WHITE), (diameter / 2.0 - 0.5, RGBA::BLACK.with_alpha(0.7))]
                {
                    cr.set_source_color(&colour);
                    cr.arc(0.0, 0.0, radius, 0.0, TAU);
                    cr.stroke().ok();
                }
            }),
            Aid::Label(at, ref text) => pen.label(view.to_widget(at), &canvas.create_pango_layout(Some(text))),
            Aid::Carried(..) => {} // They take the place of the tiles.
            Aid::Snap(at) => pen.around(view.to_widget(at), 8.0, |cr| {
                cr.set_source_color(&colours.snap);
                cr.set_line_width(2.0);
                for slope in [-1.0, 1.0] {
                    cr.move_to(-5.0, -5.0 * slope);
                    cr.line_to(5.0, 5.0 * slope);
                }
                cr.stroke().ok();
            }),
        }
    }
}

impl Pen<'_> {
    fn lines(&self, points: &[Point], colour: RGBA) {
        let window = self.view.size.to_rect().inflate(2.0, 2.0);
        let lines = points
            .windows(2)
            .filter_map(|pair| liang_barsky(self.view.transform() * Line::new(pair[0], pair[1]), window));
        // Level and upright lines are plain rectangles, which cost GTK only their own pixels.
        let (straight, slanted): (Vec<Line>, Vec<Line>) =
            lines.partition(|line| line.bounding_box().size().min_side() < 0.01);
        let width = self.view.whole_pixels(1.0);
        for line in straight {
            let rect = Rect::from_points(self.view.pixel_corner(line.p0), self.view.pixel_corner(line.p1));
            fill(self.out, Rect { x1: rect.x1 + width, y1: rect.y1 + width, ..rect }, colour, self.view);
        }
        if !slanted.is_empty() {
            let cr =
                self.context(bounds_of(slanted.iter().flat_map(|line| [line.p0, line.p1])).inflate(2.0, 2.0), colour);
            for line in slanted {
                cr.move_to(line.p0.x, line.p0.y);
                cr.line_to(line.p1.x, line.p1.y);
            }
            cr.stroke().ok();
        }
    }

    fn dashes(&self, points: &[Point]) {
        let window = self.view.size.to_rect().inflate(2.0, 2.0);
        let width = self.view.whole_pixels(1.0);
        let seen = points
            .windows(2)
            .filter_map(|pair| liang_barsky(self.view.transform() * Line::new(pair[0], pair[1]), window));
        let middle = |point: Point| self.view.pixel_corner(point) + Vec2::splat(width / 2.0);
        let lines: Vec<[Point; 2]> = seen.map(|line| [line.p0, line.p1].map(middle)).collect();
        // GTK paints all of the box around what is drawn at once, so a few long sides go one by one.
        for some in lines.chunks(if lines.len() <= 4 { 1 } else { lines.len() }) {
            let cr = self.context(bounds_of(some.iter().flatten().copied()).inflate(1.0, 1.0), RGBA::WHITE);
            let mut last = None;
            for &[from, to] in some {
                if last.replace(to) != Some(from) {
                    cr.move_to(from.x, from.y);
                }
                cr.line_to(to.x, to.y);
            }
            cr.stroke_preserve().ok();
            cr.set_source_color(&RGBA::BLACK);
            cr.set_dash(&[4.0], 0.0);
            cr.stroke().ok();
        }
    }

    fn context(&self, bounds: Rect, colour: RGBA) -> cairo::Context {
        let cr = self.out.append_cairo(&to_graphene(self.view.align_rect(bounds.inflate(1.0, 1.0))));
        cr.set_source_color(&colour);
        cr.set_line_width(self.view.whole_pixels(1.0));
        cr
    }

    fn polygon(&self, points: [Point; 4], colour: RGBA) {
        let seen = crate::geometry::sutherland_hodgman(&points, &corners(self.view.size.to_rect()));
        if !seen.is_empty() {
            let cr = self.context(bounds_of(seen.iter().copied()), colour);
            seen.iter().for_each(|point| cr.line_to(point.x, point.y));
            cr.fill().ok();
        }
    }

    /// Draws within `radius` of `at`, which becomes the origin.
    fn around(&self, at: Point, radius: f64, draw: impl FnOnce(&cairo::Context)) {
        let bounds = Rect::from_center_size(at, (2.0 * radius, 2.0 * radius));
        if bounds.overlaps(self.view.size.to_rect()) {
            let cr = self.context(bounds.intersect(self.view.size.to_rect()), self.colours.selection);
            cr.translate(at.x, at.y);
            draw(&cr);
        }
    }

    fn handle(&self, at: Point, handle: Handle, is_for_fingers: bool) {
        let accent = self.colours.selection;
        let half = self.view.whole_pixels(if is_for_fingers { 6.0 } else { 4.0 });
        let middle = self.view.pixel_corner(at) + Vec2::splat(self.view.whole_pixels(1.0) / 2.0);
        self.around(middle, 10.0, |cr| {
            match handle {
                Handle::Square => cr.rectangle(-half, -half, 2.0 * half, 2.0 * half),
                Handle::Round | Handle::Active | Handle::Pivot => cr.arc(0.0, 0.0, half + 0.5, 0.0, TAU),
                Handle::Rotate => cr.arc(0.0, 0.0, 8.0, 0.0, TAU),
            }
            let is_solid = matches!(handle, Handle::Active | Handle::Rotate);
            cr.set_source_color(&if is_solid { accent } else { RGBA::WHITE });
            cr.fill_preserve().ok();
            cr.set_source_color(&if is_solid { RGBA::WHITE } else { accent });
            cr.stroke().ok();
            if handle == Handle::Pivot {
                for (x, y) in [(8.5, 0.0), (0.0, 8.5)] {
                    cr.move_to(-x, -y);
                    cr.line_to(x, y);
                }
                cr.stroke().ok();
            } else if handle == Handle::Rotate {
                cr.set_line_width(1.5);
                cr.arc(0.0, 0.0, 3.8, 0.4, TAU - 1.0);
                cr.stroke().ok();
                [(5.0, -5.0), (5.0, -0.5), (0.5, -0.5)].into_iter().for_each(|(x, y)| cr.line_to(x, y));
                cr.fill().ok();
            }
        });
    }

    /// Beside the pointer, and always within the view.
    fn label(&self, pointer: Point, layout: &pango::Layout) {
        let (port, (width, height)) = (self.view.port(), layout.pixel_size());
        let size = Vec2::new(f64::from(width) + 12.0, f64::from(height) + 6.0);
        let corner = Point::new(
            (pointer.x + 16.0).min(port.x1 - size.x).max(port.x0),
            (pointer.y + 18.0).min(port.y1 - size.y).max(port.y0),
        )
        .floor();
        let plate = to_graphene(Rect::from_origin_size(corner, size.to_size()));
        self.out.push_rounded_clip(&RoundedRect::from_rect(plate, 4.0));
        self.out.append_color(&RGBA::BLACK.with_alpha(0.75), &plate);
        self.out.pop();
        self.out.save();
        self.out.translate(&gtk4::graphene::Point::new(plate.x() + 6.0, plate.y() + 3.0));
        self.out.append_layout(layout, &RGBA::WHITE);
        self.out.restore();
    }
}
