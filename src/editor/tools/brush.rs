//! Drawing freehand, with the brush or the highlighter.

use super::label::readable_on;
use super::{Aid, Behaviour, Context, Event, Look, Tool};
use crate::editor::input::Sample;
use crate::editor::snap::{constrain_angle, to_pixel};
use crate::geometry::corners;
use crate::paint::BlendMode;
use crate::translation::msgid;
use crate::{Color, Geometry, Mode, Result, Shape, ShapeId, Style};
use kurbo::{Point, Rect};

/// From this zoom, the pixel that would be painted is outlined.
const LARGE_PIXEL: f64 = 6.0;
/// The lightest touch still leaves a trace.
const LEAST_PRESSURE: f32 = 0.05;
/// Each state of a shape is a whole copy. So a stroke is written again only once it has grown by one part in
/// this many, and a sample costs no more than copying this many points, however long the stroke.
const GROWTH: usize = 4_096;

#[derive(Default)]
pub(super) struct Brush {
    points: Vec<Point>,
    /// Those of the points up to the last that came with a pressure. A mouse leaves this empty.
    pressures: Vec<f32>,
    id: Option<ShapeId>,
    /// How many of the points the shape has.
    written: usize,
    /// For the highlighter, once it is down.
    highlighter: Option<Style>,
}

/// The pen for a shape that has only an outline, which must not come out invisible.
pub(super) fn outline_style(pen: &Style) -> Style {
    let mut style = pen.clone();
    style.set_stroke_paint(pen.stroke_paint().or(pen.fill_paint()).or(Some(Color::BLACK.into())));
    style.set_fill_paint(None);
    style
}

/// Multiplying leaves dark letters on a light ground as dark as they were, but would not show on a dark ground.
fn highlighter_at_pointer(cx: &Context<'_>) -> Style {
    /// How many pixels a side are looked at, and how strong the stroke is on a dark ground.
    const SAMPLE: f64 = 8.0;
    const ON_DARK: f32 = 0.45;
    let mut style = outline_style(&cx.state.options.highlighter);
    let side = (2.0 * style.width).max(SAMPLE);
    let around = cx.scene().render_bitmap(Rect::from_center_size(cx.state.pointer, (side, side)), SAMPLE / side);
    let pixels = around.as_ref().map_or(&[][..], |around| around.rgba().as_chunks().0);
    let is_dark = |&&[r, g, b, a]: &&[u8; 4]| a >= 128 && readable_on(Color::rgb(r, g, b)) == Color::WHITE;
    if 2 * pixels.iter().filter(is_dark).count() > pixels.len() {
        style.opacity *= ON_DARK;
    } else {
        style.set_blend_mode(BlendMode::Multiply);
    }
    style
}

/// Whether it paints single pixels, and so has to paint each one that the pointer visits.
fn is_pencil(look: Look<'_>) -> bool {
    look.state.tool == Tool::Brush && look.scene().page().mode == Mode::Pixel && look.state.options.pen.width < 1.5
}

impl Brush {
    /// Gives the newest point its pressure, and leads up to it evenly over the points that had none.
    fn ramp_to(&mut self, pressure: f32) {
        let from = self.pressures.last().copied().unwrap_or(pressure);
        let steps = self.points.len() - self.pressures.len();
        self.pressures.extend((1..steps).map(|step| from + (pressure - from) * step as f32 / steps as f32));
        self.pressures.push(pressure);
    }

    fn extend(&mut self, samples: &[Sample], cx: &mut Context<'_>) -> Result<()> {
        for sample in samples {
            let point = to_pixel(sample.at, cx.scene());
            if self.points.last() != Some(&point) {
                self.points.push(point);
                if let Some(pressure) = sample.pressure {
                    self.ramp_to(pressure.clamp(LEAST_PRESSURE, 1.0));
                }
            }
        }
        if self.points.len() - self.written < self.written / GROWTH {
            return Ok(());
        }
        self.write(cx)
    }

    fn write(&mut self, cx: &mut Context<'_>) -> Result<()> {
        self.written = self.points.len();
        let stroke = self.stroke(cx.look());
        let style = self.highlighter.clone().unwrap_or_else(|| outline_style(&cx.state.options.pen));
        cx.preview(&mut self.id, Shape::new(stroke).with_style(style))
    }

    fn stroke(&self, look: Look<'_>) -> Geometry {
        let even = |points: Vec<Point>| Geometry::Freehand { points, pressures: Vec::new() };
        if self.highlighter.is_some() {
            return match self.points[..] {
                [first, .., last] if look.state.modifiers.shift => even(vec![first, constrain_angle(first, last)]),
                _ => even(self.points.clone()),
            };
        }
        if is_pencil(look) {
            // A point that is given twice is a corner, which no curve cuts off.
            return even(self.points.iter().flat_map(|&point| [point, point]).collect());
        }
        let mut pressures = self.pressures.clone();
        if let Some(&last) = pressures.last() {
            pressures.resize(self.points.len(), last);
        }
        Geometry::Freehand { points: self.points.clone(), pressures }
    }
}

impl Behaviour for Brush {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        match event {
            Event::Press { .. } => {
                self.highlighter = (cx.state.tool == Tool::Highlighter).then(|| highlighter_at_pointer(cx));
                self.extend(&[Sample { pressure: cx.state.pressure, ..cx.state.pointer.into() }], cx)?
            }
            Event::Drag(samples) | Event::Tremble(samples) => self.extend(samples, cx)?,
            Event::Release { .. } => {
                self.finish(cx)?;
                cx.finish_drawing(std::mem::take(self).id);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn finish(&mut self, cx: &mut Context<'_>) -> Result<()> {
        if self.written < self.points.len() { self.write(cx) } else { Ok(()) }
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        let unwritten = &self.points[self.written.saturating_sub(1)..];
        aids.extend((unwritten.len() > 1).then(|| Aid::Lines(unwritten.to_vec())));
        if let Some(at) = look.state.pointer().filter(|_| is_pencil(look) && look.state.view.zoom() >= LARGE_PIXEL) {
            aids.push(Aid::Lines(Aid::closed(&corners(Rect::from_origin_size(at.floor(), (1.0, 1.0))))));
        }
    }

    fn hint(&self, look: Look<'_>) -> &'static str {
        match look.state.tool {
            Tool::Highlighter => msgid("Drag over what matters. Shift keeps the stroke straight."),
            _ => msgid("Drag to draw freehand, or click for a dot."),
        }
    }
}
