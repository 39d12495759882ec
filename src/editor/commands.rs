//! What menus and shortcuts ask for.

use super::context::Context;
use super::state::State;
use super::style_change::StyleChange;
use super::view::{Anchor, next_zoom};
use crate::scene::history::History;
use crate::{Align, Font, Geometry, Mirror, Restack, Result, Scene, Shape, ShapeId, Text};
use kurbo::{Affine, Axis, Point, Vec2};

/// How far, in screen pixels, a copy is set off from its original.
pub(super) const COPY_OFFSET: f64 = 16.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Command {
    Undo,
    Redo,
    Repeat,
    SelectAll,
    SelectNone,
    Delete,
    Duplicate,
    Group,
    Ungroup,
    Lock(bool),
    Restack(Restack),
    Align(Align),
    Distribute(Axis),
    Mirror(Mirror),
    /// By this many degrees, clockwise.
    Rotate(f64),
    MoveToLayer,
    AddLayer,
    RemoveLayer,
    /// Toward the front if true.
    ShiftLayer(bool),
    ClearPage,
    ClearGuides,
    /// In if true.
    Zoom(bool),
    ActualSize,
    FitPage,
    FitSelection,
}

/// The last thing done, in a form that can be done again.
#[derive(Clone)]
pub(super) enum Repeat {
    Command(Command),
    Draw(Box<Shape>),
    /// With the centre that the selection had, unless the user had placed the pivot.
    Transform(&'static str, Affine, Option<Point>),
    Restyle(StyleChange),
}

impl Command {
    fn only_looks(self) -> bool {
        matches!(self, Self::SelectAll | Self::SelectNone) || self.only_moves_the_view()
    }

    pub(super) fn only_moves_the_view(self) -> bool {
        matches!(self, Self::Zoom(_) | Self::ActualSize | Self::FitPage | Self::FitSelection)
    }

    /// Whether it would do anything. This is asked after every event, so it looks at little.
    pub(crate) fn is_enabled(self, state: &State, history: &History) -> bool {
        let (scene, selected) = (history.scene(), state.selection.len());
        let any_selected = |test: fn(&Shape) -> bool| {
            selected > 100 || state.selection.iter().any(|&id| scene.shape(id).is_some_and(test))
        };
        let position = || scene.layer_position(state.layer(scene)).unwrap_or(0);
        (state.options.editable || self.only_looks())
            && match self {
                Self::Undo => history.undo_label().is_some() || state.gesture.is_some(),
                Self::Redo => history.redo_label().is_some(),
                Self::Repeat => match &state.repeat {
                    Some(Repeat::Command(command)) => command.is_enabled(state, history),
                    Some(Repeat::Draw(_)) => true,
                    other => other.is_some() && selected > 0,
                },
                Self::SelectAll | Self::ClearPage => !scene.is_empty(),
                Self::Group => selected > 1,
                Self::Ungroup => any_selected(Shape::is_group),
                Self::Lock(true) => any_selected(|shape| !shape.locked),
                Self::Lock(false) => any_selected(|shape| shape.locked),
                Self::Distribute(_) => selected > 2,
                Self::MoveToLayer => selected > 0 && scene.layers().len() > 1,
                Self::RemoveLayer => scene.layers().len() > 1,
                Self::ShiftLayer(true) => position() + 1 < scene.layers().len(),
                Self::ShiftLayer(false) => position() > 0,
                Self::ClearGuides => !scene.guides().is_empty(),
                Self::Zoom(true) => state.view.zoom() < *crate::limits::ZOOM.end(),
                Self::Zoom(false) => state.view.zoom() > *crate::limits::ZOOM.start(),
                Self::AddLayer | Self::ActualSize | Self::FitPage => true,
                _ => selected > 0,
            }
    }

    pub(super) fn run(self, cx: &mut Context<'_>) -> Result<()> {
        let (page, layer) = (cx.scene().page().rect(), cx.state.layer(cx.scene()));
        match self {
            Self::Undo | Self::Redo => {
                if let Some((edit, selection)) = if self == Self::Undo { cx.history.undo() } else { cx.history.redo() }
                {
                    // Another canvas may have made the step, and seen layers that this one cannot.
                    let restored = selection
                        .as_deref()
                        .map(|ids| ids.iter().copied().filter(|&id| cx.scene().node(id).is_some()).collect::<Vec<_>>());
                    restored.into_iter().for_each(|ids| cx.state.select(ids));
                    cx.effects.edits.push(edit);
                }
            }
            Self::Repeat => return repeat(cx),
            Self::SelectAll => cx.state.select(cx.history.scene().selectable_set()),
            Self::SelectNone => cx.state.select([]),
            Self::Zoom(larger) => cx.state.view.set_zoom(next_zoom(cx.state.view.zoom(), larger), page),
            Self::ActualSize => cx.state.view.set_zoom(1.0, page),
            Self::FitPage => cx.state.view.anchor = Anchor::Fit(page, f64::MAX),
            Self::FitSelection => {
                cx.state.view.anchor =
                    Anchor::Fit(cx.state.frame(cx.history).map_or(page, |frame| frame.bounds()), 64.0)
            }
            Self::AddLayer => {
                let is_free = |name: &String| cx.scene().layers().iter().all(|layer| layer.name != *name);
                let name = (cx.scene().layers().len() + 1..)
                    .map(|number| format!("Layer {number}"))
                    .find(is_free)
                    .unwrap_or_default();
                let added = cx.step("Add Layer", |scene| {
                    let (position, added) = (scene.layer_position(layer)?, scene.add_layer(&name)?);
                    scene.move_layer(added, position + 1).map(|()| added)
                });
                cx.commit();
                cx.state.layer = Some(added?);
            }
            Self::RemoveLayer => cx.edit("Remove Layer", |scene| scene.remove_layer(layer).map(|()| None))?,
            Self::ShiftLayer(up) => {
                cx.state.layer = Some(layer);
                let position = cx.scene().layer_position(layer)?.saturating_add_signed(if up { 1 } else { -1 });
                cx.edit("Move Layer", |scene| scene.move_layer(layer, position).map(|()| None))?;
            }
            Self::ClearGuides => cx.edit("Remove Guides", |scene| scene.set_guides(Vec::new()).map(|()| None))?,
            Self::ClearPage => cx.edit("Clear Page", |scene| {
                scene.clear();
                Ok(Some(Vec::new()))
            })?,
            _ => {
                self.run_on_selection(cx)?;
                cx.state.repeat = Some(Repeat::Command(self));
            }
        }
        Ok(())
    }

    fn run_on_selection(self, cx: &mut Context<'_>) -> Result<()> {
        let ids = if matches!(self, Self::Lock(_) | Self::Duplicate) {
            cx.state.selection.to_vec()
        } else {
            cx.unlocked_selection()?
        };
        let pivot = cx.state.pivot.or(cx.state.frame(cx.history).map(|frame| frame.center())).unwrap_or_default();
        let kept = |result: Result<()>| result.map(|()| None);
        match self {
            Self::Delete => cx.edit("Delete", |scene| scene.remove(&ids).map(|()| Some(Vec::new()))),
            Self::Duplicate => {
                let (layer, by) = (cx.open_layer()?, copy_offset(cx));
                cx.edit("Duplicate", |scene| {
                    scene.insert(&scene.extract(&ids)?, layer, Affine::translate(by)).map(Some)
                })
            }
            Self::Group => cx.edit("Group", |scene| Ok(Some(vec![scene.group(&ids)?]))),
            Self::Ungroup => cx.edit("Ungroup", |scene| {
                let mut freed = Vec::new();
                for &id in &ids {
                    freed.extend(if scene.shape(id).is_some_and(Shape::is_group) {
                        scene.ungroup(id)?
                    } else {
                        vec![id]
                    });
                }
                Ok(Some(freed))
            }),
            Self::Lock(locked) => cx.edit(if locked { "Lock" } else { "Unlock" }, |scene| {
                kept(ids.iter().try_for_each(|&id| scene.update(id, |shape| shape.locked = locked)))
            }),
            Self::Restack(how) => cx
                .edit(if matches!(how, Restack::Raise | Restack::ToFront) { "Raise" } else { "Lower" }, |scene| {
                    kept(scene.restack(&ids, how))
                }),
            Self::Align(align) => cx.edit("Align", |scene| kept(scene.align(&ids, align))),
            Self::Distribute(axis) => cx.edit("Distribute", |scene| kept(scene.distribute(&ids, axis))),
            Self::Mirror(mirror) => cx.edit("Mirror", |scene| kept(scene.mirror(&ids, mirror, pivot))),
            Self::Rotate(degrees) => cx.edit("Rotate", |scene| kept(scene.rotate(&ids, degrees.to_radians(), pivot))),
            _ => {
                let layer = cx.open_layer()?;
                cx.edit("Move to Layer", |scene| kept(scene.move_to_layer(&ids, layer)))
            }
        }
    }
}

/// A whole number of units where that shows, so that copies stay on the pixel grid.
pub(super) fn copy_offset(cx: &Context<'_>) -> Vec2 {
    let units = cx.state.view.units(COPY_OFFSET);
    Vec2::splat(if units > 0.25 { units.ceil() } else { units })
}

fn repeat(cx: &mut Context<'_>) -> Result<()> {
    match cx.state.repeat.clone() {
        Some(Repeat::Command(command)) => command.run(cx),
        Some(Repeat::Restyle(change)) => restyle(cx, change),
        Some(Repeat::Draw(shape)) => {
            let mut id = None;
            let result = cx.preview(&mut id, shape.transformed(Affine::translate(copy_offset(cx))));
            cx.finish_drawing(id);
            result
        }
        Some(Repeat::Transform(label, transform, centre)) => {
            let moved = centre.zip(cx.state.frame(cx.history)).map_or(Vec2::ZERO, |(then, now)| now.center() - then);
            let ids = cx.unlocked_selection()?;
            cx.edit(label, |scene| {
                scene.transform(&ids, transform.pre_translate(-moved).then_translate(moved)).map(|()| None)
            })
        }
        None => Ok(()),
    }
}

/// Changes the style of the selection.
pub(super) fn restyle(cx: &mut Context<'_>, change: StyleChange) -> Result<()> {
    let ids = cx.unlocked_selection()?;
    cx.state.repeat = Some(Repeat::Restyle(change.clone()));
    cx.edit("Change Style", |scene| scene.restyle(&ids, |style| change.apply(style)).map(|()| None))
}

/// Changes the font of the text among `ids`.
pub(super) fn set_font(scene: &mut Scene, ids: &[ShapeId], font: &Font) -> Result<()> {
    scene.rewrite(ids, |shape| {
        let mut shape = shape.clone();
        if let Geometry::Text(text) = &mut shape.geometry {
            *text = Text::new(text.content(), font)?;
        }
        Ok(Some(shape))
    })
}
