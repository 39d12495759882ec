//! Drawing freehand.

use super::{Behaviour, Context, Event, Look};
use crate::editor::input::Sample;
use crate::editor::snap::to_pixel;
use crate::{Color, Geometry, Result, Shape, ShapeId, Style};
use kurbo::Point;

/// The lightest touch still leaves a trace.
const LEAST_PRESSURE: f32 = 0.05;

#[derive(Default)]
pub(super) struct Brush {
    points: Vec<Point>,
    /// Empty unless the stroke began with a stylus.
    pressures: Vec<f32>,
    id: Option<ShapeId>,
}

/// The pen for a shape that has only an outline, which must not come out invisible.
pub(super) fn outline_style(pen: &Style) -> Style {
    Style { stroke: pen.stroke.or(pen.fill).or(Some(Color::BLACK)), fill: None, ..pen.clone() }
}

impl Brush {
    fn extend(&mut self, samples: &[Sample], cx: &mut Context<'_>) -> Result<()> {
        for sample in samples {
            let point = to_pixel(sample.at, cx.scene());
            if self.points.last() != Some(&point) {
                let pressure = if self.points.len() == self.pressures.len() { sample.pressure } else { None };
                self.pressures.extend(
                    pressure.or(self.pressures.last().copied()).map(|pressure| pressure.clamp(LEAST_PRESSURE, 1.0)),
                );
                self.points.push(point);
            }
        }
        let stroke = Geometry::Freehand { points: self.points.clone(), pressures: self.pressures.clone() };
        cx.preview(&mut self.id, Shape::new(stroke).with_style(outline_style(&cx.state.options.pen)))
    }
}

impl Behaviour for Brush {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        match event {
            Event::Press { .. } => self.extend(&[Sample { at: cx.state.pointer, pressure: cx.state.pressure }], cx)?,
            Event::Drag(samples) | Event::Tremble(samples) => self.extend(samples, cx)?,
            Event::Release { .. } => cx.finish_drawing(std::mem::take(self).id),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn hint(&self, _: Look<'_>) -> &'static str {
        "Drag to draw freehand, or click for a dot."
    }
}
