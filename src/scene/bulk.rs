//! Adding, moving and recolouring many shapes in one call.

use super::{Scene, shape::Shape};
use crate::{Color, Result, ShapeId, Style};
use kurbo::{Affine, Point};

/// Many shapes at once. If any part fails, nothing changes.
impl Scene {
    /// Adds shapes in front of all others, and returns their ids.
    pub fn add_all(&mut self, shapes: impl IntoIterator<Item = impl Into<Shape>>) -> Result<Vec<ShapeId>> {
        self.atomically(|scene| shapes.into_iter().map(|shape| scene.add(shape)).collect())
    }

    /// Adds a copy of a shape or a group, with its labels, at each [`position`](Self::position). The copies go
    /// at the front of its layer.
    pub fn add_copies(&mut self, id: ShapeId, positions: impl IntoIterator<Item = Point>) -> Result<Vec<ShapeId>> {
        let (part, layer) = (self.extract(&[id])?, self.layer_of(id).ok_or_else(|| id.missing())?);
        let origin = self.scene_transform(id).unwrap_or_default() * Point::ORIGIN;
        let place = part.ids().position(|other| other == id).unwrap_or(0);
        self.atomically(|scene| {
            let copy = |position: Point| Ok(scene.insert(&part, layer, Affine::translate(position - origin))?[place]);
            positions.into_iter().map(copy).collect()
        })
    }

    /// Moves each shape or group to its [`position`](Self::position).
    pub fn set_positions(&mut self, positions: impl IntoIterator<Item = (ShapeId, Point)>) -> Result<()> {
        self.atomically(|scene| positions.into_iter().try_for_each(|(id, position)| scene.set_position(id, position)))
    }

    /// Gives each shape, or each member of a group, its colour to fill with.
    pub fn set_fills(&mut self, colors: impl IntoIterator<Item = (ShapeId, Color)>) -> Result<()> {
        self.recolor(colors, |style, color| style.set_fill_paint(Some(color.into())))
    }

    /// As [`set_fills`](Self::set_fills), for the strokes.
    pub fn set_strokes(&mut self, colors: impl IntoIterator<Item = (ShapeId, Color)>) -> Result<()> {
        self.recolor(colors, |style, color| style.set_stroke_paint(Some(color.into())))
    }

    fn recolor(
        &mut self,
        colors: impl IntoIterator<Item = (ShapeId, Color)>,
        set: fn(&mut Style, Color),
    ) -> Result<()> {
        self.atomically(|scene| {
            colors.into_iter().try_for_each(|(id, color)| scene.restyle(&[id], |style| set(style, color)))
        })
    }
}
