//! Paints the steps taken so far over the canvas.

use easel::cairo::{self, Context, ImageSurface, Operator};
use easel::gtk::{self, gdk::RGBA, graphene, prelude::*};
use easel::kurbo::PathEl;
use easel::trace::{Step, Trace};
use easel::{Canvas, Point, Rect};
use std::rc::Rc;

const PAPER: RGBA = RGBA::WHITE;
const SET: RGBA = RGBA::new(0.56, 0.69, 0.87, 1.0);
const LATEST: RGBA = RGBA::new(1.0, 0.58, 0.1, 1.0);
const GRID: RGBA = RGBA::new(0.0, 0.0, 0.0, 0.16);
const OUTLINE: RGBA = RGBA::new(0.1, 0.1, 0.14, 1.0);
const MARK: RGBA = RGBA::new(0.82, 0.08, 0.2, 1.0);
/// Below this zoom, the grid would be more line than pixel.
const LEAST_GRID_ZOOM: f64 = 4.0;
/// An outline of more pixels across cannot be seen whole with its pixels large enough to count.
const LONGEST_SEEN_WHOLE: f64 = 120.0;

/// A trace, and how far it has gone.
pub struct Playback {
    pub trace: Rc<Trace>,
    done: usize,
    /// The pixels of the trace's area that those steps have left set.
    pixels: ImageSurface,
}

fn add_blocks(cr: &Context, step: &Step) {
    for block in &step.pixels {
        cr.rectangle(block.x0, block.y0, block.width(), block.height());
    }
}

impl Playback {
    pub fn new(trace: Rc<Trace>) -> Option<Self> {
        let pixels = ImageSurface::create(cairo::Format::A8, trace.area.width() as i32, trace.area.height() as i32);
        Some(Self { trace, done: 0, pixels: pixels.ok()? })
    }

    pub fn done(&self) -> usize {
        self.done
    }

    pub fn go_to(&mut self, done: usize) {
        let (done, Ok(cr)) = (done.min(self.trace.steps.len()), Context::new(&self.pixels)) else { return };
        if done < self.done {
            cr.set_operator(Operator::Clear);
            cr.paint().ok();
            self.done = 0;
        }
        cr.translate(-self.trace.area.x0, -self.trace.area.y0);
        for step in &self.trace.steps[self.done..done] {
            cr.set_operator(if step.inverts { Operator::Xor } else { Operator::Over });
            add_blocks(&cr, step);
            cr.fill().ok();
        }
        self.done = done;
    }

    fn latest(&self) -> Option<&Step> {
        self.trace.steps.get(self.done.checked_sub(1)?)
    }

    /// Where the latest step worked, or the first will.
    pub fn focus(&self) -> Option<Point> {
        let step = self.latest().or(self.trace.steps.first())?;
        let block = step.pixels.first().map(|block| Point::new(block.x0 + 0.5, block.y0 + 0.5));
        block.or(step.marks.iter().flatten().next().copied())
    }

    /// Whether it sets single pixels, over too large an area to see them.
    pub fn is_long_outline(&self) -> bool {
        let is_dotted = |step: &&Step| step.pixels.first().is_some_and(|block| block.width() == 1.0 && !step.inverts);
        let steps = &self.trace.steps;
        self.trace.area.size().max_side() > LONGEST_SEEN_WHOLE
            && steps.iter().filter(is_dotted).count() * 4 > steps.len() * 3
    }

    pub fn paint(&self, canvas: &Canvas, out: &gtk::Snapshot) {
        let cr = out.append_cairo(&graphene::Rect::new(0.0, 0.0, canvas.width() as f32, canvas.height() as f32));
        // The rest of the drawing stays faintly in sight, so that another shape can be chosen.
        cr.set_source_color(&PAPER.with_alpha(0.75));
        cr.paint().ok();
        self.paint_pixels(canvas, &cr).ok();
        self.paint_grid(canvas, &cr).ok();
        self.paint_lines(canvas, &cr).ok();
    }

    fn paint_pixels(&self, canvas: &Canvas, cr: &Context) -> Result<(), cairo::Error> {
        let (area, origin) = (self.trace.area, canvas.to_widget(Point::ORIGIN));
        cr.save()?;
        cr.translate(origin.x, origin.y);
        cr.scale(canvas.zoom(), canvas.zoom());
        let seen = area.intersect(canvas.visible_area().expand());
        cr.rectangle(seen.x0, seen.y0, seen.width(), seen.height());
        cr.clip();
        cr.set_source_color(&PAPER);
        cr.paint()?;

        let pattern = cairo::SurfacePattern::create(&self.pixels);
        pattern.set_filter(if canvas.zoom() < 1.0 { cairo::Filter::Good } else { cairo::Filter::Nearest });
        pattern.set_matrix(cairo::Matrix::new(1.0, 0.0, 0.0, 1.0, -area.x0, -area.y0));
        cr.set_source_color(&SET);
        cr.mask(&pattern)?;
        if let Some(step) = self.latest() {
            // Of an inverted span, only what is now set lights up.
            add_blocks(cr, step);
            cr.clip();
            cr.set_source_color(&LATEST);
            cr.mask(&pattern)?;
        }
        cr.restore()
    }

    fn paint_grid(&self, canvas: &Canvas, cr: &Context) -> Result<(), cairo::Error> {
        if canvas.zoom() < LEAST_GRID_ZOOM {
            return Ok(());
        }
        let seen: Rect = self.trace.area.intersect(canvas.visible_area().expand());
        let corner = |x: f64, y: f64| canvas.to_widget((x, y)).round();
        let (first, last) = (corner(seen.x0, seen.y0), corner(seen.x1, seen.y1));
        for x in seen.x0 as i32..=seen.x1 as i32 {
            cr.rectangle(corner(x.into(), 0.0).x, first.y, 1.0, last.y - first.y);
        }
        for y in seen.y0 as i32..=seen.y1 as i32 {
            cr.rectangle(first.x, corner(0.0, y.into()).y, last.x - first.x, 1.0);
        }
        cr.set_source_color(&GRID);
        cr.fill()
    }

    /// The true outline, and what the latest step works on.
    fn paint_lines(&self, canvas: &Canvas, cr: &Context) -> Result<(), cairo::Error> {
        let to_widget = easel::Affine::scale(canvas.zoom()).then_translate(canvas.to_widget(Point::ORIGIN).to_vec2());
        easel::kurbo::flatten(to_widget * &self.trace.outline, 0.1, |element| match element {
            PathEl::MoveTo(at) => cr.move_to(at.x, at.y),
            PathEl::LineTo(at) => cr.line_to(at.x, at.y),
            _ => cr.close_path(),
        });
        cr.set_source_color(&OUTLINE);
        cr.set_line_width(1.0);
        cr.stroke()?;

        cr.set_source_color(&MARK);
        cr.set_line_cap(cairo::LineCap::Round);
        cr.set_line_join(cairo::LineJoin::Round);
        for mark in self.latest().iter().flat_map(|step| &step.marks) {
            cr.set_line_width(if mark.len() == 1 { 7.0 } else { 2.5 });
            // The first point twice, so that a lone one is a dot.
            for at in mark.first().into_iter().chain(mark).map(|&point| to_widget * point) {
                cr.line_to(at.x, at.y);
            }
            cr.stroke()?;
        }
        Ok(())
    }
}
