//! Drawing freehand.

use super::{Aid, Behaviour, Context, Event, Look};
use crate::editor::input::Sample;
use crate::editor::snap::to_pixel;
use crate::{Color, Geometry, Result, Shape, ShapeId, Style};
use kurbo::Point;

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
}

/// The pen for a shape that has only an outline, which must not come out invisible.
pub(super) fn outline_style(pen: &Style) -> Style {
    let mut style = pen.clone();
    style.set_stroke_paint(pen.stroke_paint().or(pen.fill_paint()).or(Some(Color::BLACK.into())));
    style.set_fill_paint(None);
    style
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
        let mut pressures = self.pressures.clone();
        if let Some(&last) = pressures.last() {
            pressures.resize(self.points.len(), last);
        }
        let stroke = Geometry::Freehand { points: self.points.clone(), pressures };
        cx.preview(&mut self.id, Shape::new(stroke).with_style(outline_style(&cx.state.options.pen)))
    }
}

impl Behaviour for Brush {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        match event {
            Event::Press { .. } => {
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

    fn aids(&self, _: Look<'_>, aids: &mut Vec<Aid>) {
        let unwritten = &self.points[self.written.saturating_sub(1)..];
        aids.extend((unwritten.len() > 1).then(|| Aid::Lines(unwritten.to_vec())));
    }

    fn hint(&self, _: Look<'_>) -> &'static str {
        "Drag to draw freehand, or click for a dot."
    }
}
