//! Numbered markers.

use super::label::readable_on;
use super::{Behaviour, Context, Event, Look};
use crate::text::Options;
use crate::translation::msgid;
use crate::{Color, Font, Result, Scene, Shape, ShapeId, Style, Text};
use kurbo::Point;

/// A marker is a labelled disc with this name and its number.
const NAME: &str = "Marker ";
const LABEL: &str = msgid("Add Marker");

#[derive(Default)]
pub(super) struct Marker {
    /// The one that is being placed, and where it is.
    held: Option<(ShapeId, Point)>,
}

/// One more than the highest in the drawing.
fn next_number(scene: &Scene) -> u32 {
    let numbers = scene.names().filter_map(|name| name.strip_prefix(NAME)?.parse::<u32>().ok());
    numbers.max().unwrap_or(0).saturating_add(1)
}

/// The disc and its number. The pen's width is the diameter.
fn parts(at: Point, number: u32, pen: &Style) -> Result<[Shape; 2]> {
    let (color, diameter) = (pen.stroke.or(pen.fill).unwrap_or(Color::BLACK), pen.width.max(1.0));
    let digits = number.to_string();
    let size = diameter * if digits.len() < 3 { 0.55 } else { 1.2 / digits.len() as f64 };
    let font = Font { bold: true, ..Font::new("Sans", size) };
    let text = Text::styled(&digits, &font, &Options::default().centered(), &[])?;
    let mut disc = Shape::circle(at, diameter / 2.0).with_style(Style::filled(color));
    disc.set_name(Some(&format!("{NAME}{number}")));
    Ok([disc, Shape::text(at, text).with_style(Style::filled(readable_on(color)))])
}

impl Behaviour for Marker {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        match (event, self.held) {
            (Event::Press { clicks: 1 }, _) => {
                let (layer, number, at) = (cx.open_layer()?, next_number(cx.scene()), cx.snap(cx.state.pointer, &[]));
                let [disc, text] = parts(at, number, &cx.state.options.marker)?;
                let id = cx.step(LABEL, |scene| {
                    let disc = scene.add_to(layer, disc)?;
                    scene.add_as_label(disc, text).map(|_| disc)
                })?;
                self.held = Some((id, at));
            }
            (Event::Drag(_), Some((id, was))) => {
                cx.check_in_hand(id)?;
                let at = cx.snap(cx.state.pointer, &[id]);
                cx.step(LABEL, |scene| scene.translate(&[id], at - was))?;
                self.held = Some((id, at));
            }
            (Event::Release { .. }, _) => {
                self.held = None;
                cx.commit();
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn hint(&self, _: Look<'_>) -> &'static str {
        msgid("Click to place the next number.")
    }
}
