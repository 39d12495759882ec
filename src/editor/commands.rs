//! What menus and shortcuts ask for.

use super::context::Context;
use super::page_change::{self, PageChange};
use super::repeat::Repeat;
use super::state::{MOST_CHECKED, State};
use super::style_change::StyleChange;
use super::tools::text_format::refit_labels;
use super::tools::{Look, Tool, label, select};
use super::view::{Anchor, next_zoom};
use crate::geometry::boolean::Operation;
use crate::interaction::Permissions;
use crate::scene::history::{Direction, History};
use crate::scene::whole_page::whole_units;
use crate::scene::{Act, Parent};
use crate::translation::{msgid, tr};
use crate::{Align, Error, Font, Geometry, LayerId, Mirror, Restack, Result, Scene, Shape, ShapeId, Text};
use kurbo::{Affine, Axis, Vec2};

/// How far, in screen pixels, a copy is set off from its original.
pub(super) const COPY_OFFSET: f64 = 16.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Command {
    Undo,
    Redo,
    Repeat,
    SelectAll,
    SelectNone,
    SelectBeneath,
    Delete,
    /// The deleting half of Cut.
    Cut,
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
    Combine(Operation),
    ToPath,
    StrokeToPath,
    /// Makes the node in hand smooth if true, and else a corner.
    SmoothNode(bool),
    /// Keeps what the tool is in the middle of.
    Finish,
    Page(PageChange),
    CropToSelection,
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
    ResetView,
}

impl Command {
    fn only_looks(self) -> bool {
        matches!(self, Self::SelectAll | Self::SelectNone | Self::SelectBeneath) || self.only_moves_the_view()
    }

    pub(super) fn only_moves_the_view(self) -> bool {
        matches!(self, Self::Zoom(_) | Self::ActualSize | Self::FitPage | Self::FitSelection | Self::ResetView)
    }

    /// Which way it goes through the history, if it does.
    pub(super) fn direction(self) -> Option<Direction> {
        match self {
            Self::Undo => Some(Direction::Undo),
            Self::Redo => Some(Direction::Redo),
            _ => None,
        }
    }

    /// What it does to the selected shapes.
    fn act(self, state: &State) -> Act {
        match self {
            Self::SelectNone | Self::FitSelection | Self::CropToSelection => Act::Select,
            Self::Combine(_) => Act::CUT_AWAY,
            Self::Lock(_) | Self::Duplicate => Act::Handle,
            Self::Delete | Self::Cut => Act::DELETE,
            Self::Ungroup => Act::Change(Permissions::UNGROUP),
            Self::Align(_) | Self::Distribute(_) => Act::MOVE,
            Self::Mirror(_) | Self::Rotate(_) => Act::Change(state.needed_to(Permissions::ROTATE)),
            _ => Act::EDIT,
        }
    }

    fn is_permitted(self, state: &State, history: &History) -> bool {
        match self.act(state) {
            Act::Change(needed) => state.selection_permissions(history).contains(needed),
            act => {
                state.selection.len() > MOST_CHECKED
                    || state.selection.iter().any(|&id| history.scene().user_may(act, id))
            }
        }
    }

    /// Whether it would do anything. This is asked after every event, so it looks at little.
    pub(crate) fn is_enabled(self, state: &State, history: &History) -> bool {
        let (scene, selected) = (history.scene(), state.selection.len());
        let any_selected = |test: fn(&Shape) -> bool| {
            selected > MOST_CHECKED || state.selection.iter().any(|&id| scene.shape(id).is_some_and(test))
        };
        let position = || scene.layer_position(state.layer(scene)).unwrap_or(0);
        // With no tool, a host's own tools still have their undo.
        let has_use = state.tool != Tool::None || self.only_moves_the_view() || self.direction().is_some();
        has_use
            && (state.options.editable || self.only_looks())
            && match self {
                Self::Undo => history.label(Direction::Undo).is_some() || history.has_gesture(state.owner),
                Self::Redo => history.label(Direction::Redo).is_some(),
                Self::Repeat => state.repeat.as_ref().is_some_and(|repeat| repeat.is_enabled(state, history)),
                Self::SelectBeneath => select::has_beneath(Look { state, history }),
                Self::SmoothNode(_) | Self::Finish => false, // Only a tool can say.
                Self::SelectAll | Self::ClearPage | Self::Page(PageChange::FitContent) => !scene.is_empty(),
                Self::RemoveLayer => scene.layers().len() > 1 && !scene.layers()[position()].locked,
                Self::ShiftLayer(true) => position() + 1 < scene.layers().len(),
                Self::ShiftLayer(false) => position() > 0,
                Self::ClearGuides => !scene.guides().is_empty(),
                Self::Zoom(true) => state.view.zoom() < state.view.max_zoom(),
                Self::Zoom(false) => state.view.zoom() > state.view.min_zoom(),
                Self::AddLayer | Self::ActualSize | Self::FitPage | Self::ResetView | Self::Page(_) => true,
                _ if selected == 0 || !self.is_permitted(state, history) => false,
                Self::Group => selected > 1,
                Self::Combine(operation) => {
                    selected > 1 || (operation == Operation::Unite && any_selected(Shape::is_group))
                }
                Self::ToPath => any_selected(|shape| !matches!(shape.geometry, Geometry::Path(_) | Geometry::Image(_))),
                Self::StrokeToPath => any_selected(|shape| shape.is_group() || shape.stroke().is_some()),
                Self::Ungroup => any_selected(Shape::is_group),
                Self::Lock(true) => any_selected(|shape| !shape.locked),
                Self::Lock(false) => {
                    let is_held = || !state.selection_permissions(history).contains(Permissions::EDIT);
                    any_selected(|shape| shape.locked)
                        || (state.options.enter_groups && any_selected(Shape::is_group) && is_held())
                }
                Self::Distribute(_) => selected > 2,
                Self::MoveToLayer => scene.layers().len() > 1,
                _ => true,
            }
    }

    pub(super) fn run(self, cx: &mut Context<'_>) -> Result<()> {
        let (page, layer) = (cx.scene().page().rect(), cx.state.layer(cx.scene()));
        match self {
            Self::Undo | Self::Redo => {
                if let Some(selection) = self.direction().and_then(|direction| cx.history.travel(direction)) {
                    cx.state.select_allowed(selection.iter().copied(), cx.history.scene());
                }
            }
            Self::Repeat => return cx.state.repeat.clone().map_or(Ok(()), |repeat| repeat.run(cx)),
            Self::SelectAll if cx.state.entered.is_some() => {
                cx.state.select_allowed(cx.state.shapes_in_reach(cx.scene()), cx.history.scene())
            }
            Self::SelectAll => cx.state.select(cx.history.scene().without_labels(cx.history.scene().selectable_set())),
            Self::SelectBeneath => select::select_beneath(cx),
            Self::SelectNone => cx.state.select([]),
            Self::Zoom(larger) => cx.state.view.set_zoom(next_zoom(cx.state.view.zoom(), larger), page),
            Self::ActualSize => cx.state.view.set_zoom(1.0, page),
            Self::FitPage => cx.state.view.anchor = Anchor::Fit(cx.state.view.whole(cx.scene()), f64::MAX),
            Self::ResetView => {
                cx.state.view.anchor = page_change::first_view(cx.scene());
                cx.state.options.suit_markings_to(cx.scene().page());
            }
            Self::Page(change) => change.run(cx)?,
            Self::CropToSelection => {
                let area = cx.scene().paint_bounds(&cx.state.selection).unwrap_or(page);
                page_change::crop(whole_units(area), cx)?;
            }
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
                let added = cx.step(msgid("Add Layer"), |scene| {
                    let (position, added) = (scene.layer_position(layer)?, scene.add_layer(&name)?);
                    scene.move_layer(added, position + 1).map(|()| added)
                });
                cx.commit();
                cx.state.layer = Some(added?);
            }
            Self::RemoveLayer => remove_layer(cx, layer)?,
            Self::ShiftLayer(up) => {
                cx.state.layer = Some(layer);
                let position = cx.scene().layer_position(layer)?.saturating_add_signed(if up { 1 } else { -1 });
                cx.edit(msgid("Move Layer"), |scene| scene.move_layer(layer, position).map(|()| None))?;
            }
            Self::ClearGuides => {
                cx.edit(msgid("Remove Guides"), |scene| scene.set_guides(Vec::new()).map(|()| None))?
            }
            Self::ClearPage => clear_page(cx)?,
            // Repeating it would delete without copying.
            Self::Cut => Self::Delete.run_on_selection(cx)?,
            _ => {
                self.run_on_selection(cx)?;
                cx.state.repeat = Some(Repeat::Command(self));
            }
        }
        Ok(())
    }

    fn run_on_selection(self, cx: &mut Context<'_>) -> Result<()> {
        let ids = cx.selection_for(self.act(cx.state))?;
        let pivot = cx.state.pivot.or(cx.state.frame(cx.history).map(|frame| frame.center())).unwrap_or_default();
        let kept = |result: Result<()>| result.map(|()| None);
        match self {
            Self::Delete => cx.edit(msgid("Delete"), |scene| scene.remove(&ids).map(|()| Some(Vec::new()))),
            Self::Duplicate => {
                let (layer, by, group) = (cx.open_layer()?, copy_offset(cx), cx.state.entered);
                cx.edit(msgid("Duplicate"), |scene| {
                    let copies = scene.insert(&scene.extract(&ids)?, layer, Affine::translate(by))?;
                    if let Some(group) = group.filter(|&group| ids.iter().all(|&id| scene.group_of(id) == Some(group)))
                    {
                        scene.move_into(&copies, Parent::Group(group));
                    }
                    Ok(Some(copies))
                })
            }
            Self::Combine(operation) => {
                let label = match operation {
                    Operation::Unite => msgid("Union"),
                    Operation::Subtract => msgid("Subtract"),
                    Operation::Intersect => msgid("Intersect"),
                    Operation::Exclude => msgid("Exclude"),
                };
                cx.edit(label, |scene| Ok(Some(vec![scene.combine(&ids, operation)?])))
            }
            Self::ToPath => cx.edit(msgid("Convert to Path"), |scene| scene.convert_to_paths(&ids).map(Some)),
            Self::StrokeToPath => {
                cx.edit(msgid("Convert Stroke to Path"), |scene| scene.convert_strokes_to_paths(&ids).map(Some))
            }
            Self::Group => cx.edit(msgid("Group"), |scene| Ok(Some(vec![scene.group(&ids)?]))),
            Self::Ungroup => cx.edit(msgid("Ungroup"), |scene| {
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
            Self::Lock(locked) => {
                let ids = if locked || !cx.state.options.enter_groups { ids } else { outermost_locks(ids, cx.scene()) };
                cx.edit(if locked { msgid("Lock") } else { msgid("Unlock") }, |scene| {
                    kept(ids.iter().try_for_each(|&id| scene.update(id, |shape| shape.locked = locked)))
                })
            }
            Self::Restack(how) => cx.edit(
                if matches!(how, Restack::Raise | Restack::ToFront) { msgid("Raise") } else { msgid("Lower") },
                |scene| kept(scene.restack(&ids, how)),
            ),
            Self::Align(align) => cx.move_shapes(msgid("Align"), &ids, |scene| scene.align(&ids, align)),
            Self::Distribute(axis) => cx.move_shapes(msgid("Distribute"), &ids, |scene| scene.distribute(&ids, axis)),
            Self::Mirror(mirror) => cx.edit(msgid("Mirror"), |scene| kept(scene.mirror(&ids, mirror, pivot))),
            Self::Rotate(degrees) => {
                cx.edit(msgid("Rotate"), |scene| kept(scene.rotate(&ids, degrees.to_radians(), pivot)))
            }
            _ => {
                let layer = cx.open_layer()?;
                cx.edit(msgid("Move to Layer"), |scene| kept(scene.move_to_layer(&ids, layer)))
            }
        }
    }
}

/// A whole number of units where that shows, so that copies stay on the pixel grid.
pub(super) fn copy_offset(cx: &Context<'_>) -> Vec2 {
    let units = cx.state.view.units(COPY_OFFSET);
    Vec2::splat(if units > 0.25 { units.ceil() } else { units })
}

fn remove_layer(cx: &mut Context<'_>, layer: LayerId) -> Result<()> {
    if !cx.scene().children(Parent::Layer(layer)).all(|id| cx.state.may(Act::RemoveWithLayer, id, cx.scene())) {
        return Err(Error::invalid(tr!("The layer holds locked shapes, so it cannot be removed.")));
    }
    cx.edit(msgid("Remove Layer"), |scene| scene.remove_layer(layer).map(|()| None))
}

fn clear_page(cx: &mut Context<'_>) -> Result<()> {
    let mut ids = cx.scene().without_labels(cx.scene().selectable_set());
    ids.retain(|&id| cx.state.may(Act::DELETE, id, cx.scene()));
    cx.edit(msgid("Clear Page"), |scene| scene.remove(&ids).map(|()| Some(Vec::new())))?;
    if !cx.scene().is_empty() {
        cx.state.notice = Some(tr!("Shapes that are locked or hidden were kept."));
    }
    Ok(())
}

/// Those of `ids` that are locked, and for a group that is not, those within it that keep it from changing.
fn outermost_locks(mut ids: Vec<ShapeId>, scene: &Scene) -> Vec<ShapeId> {
    let mut locks = Vec::new();
    while let Some(id) = ids.pop() {
        match scene.shape(id) {
            Some(shape) if shape.locked => locks.extend(scene.user_may(Act::Handle, id).then_some(id)),
            _ => ids.extend(scene.members(id)),
        }
    }
    locks
}

/// Adds the shapes of `part`, moved `by` so much, and selects them.
pub(super) fn paste(cx: &mut Context<'_>, part: &Scene, by: Vec2) -> Result<()> {
    let layer = cx.open_layer()?;
    cx.edit(msgid("Paste"), |scene| scene.insert(part, layer, Affine::translate(by)).map(Some))?;
    cx.state.repeat = Some(Repeat::Paste(Box::new(part.clone()), by));
    Ok(())
}

/// Changes the style of the selection.
pub(super) fn restyle(cx: &mut Context<'_>, change: StyleChange) -> Result<()> {
    let ids = cx.selection_for(Act::EDIT)?;
    let before = cx.state.options.label_shapes.then(|| cx.scene().clone());
    cx.edit(msgid("Change Style"), |scene| {
        scene.restyle(&ids, |style| change.apply(style))?;
        before.map_or(Ok(()), |before| label::keep_readable(&ids, &before, scene)).map(|()| None)
    })?;
    cx.state.repeat = Some(Repeat::Restyle(change));
    Ok(())
}

/// Changes the font of the text in the selection, and of its labels.
pub(super) fn set_font(cx: &mut Context<'_>, font: Font) -> Result<()> {
    change_texts(msgid("Change Font"), cx, |text| text.with_font(&font))?;
    cx.state.repeat = Some(Repeat::Font(font));
    Ok(())
}

pub(super) fn change_texts(
    label: &'static str,
    cx: &mut Context<'_>,
    change: impl Fn(&Text) -> Result<Text>,
) -> Result<()> {
    let (selected, wraps_labels) = (cx.selection_for(Act::EDIT)?, cx.state.options.rich_text);
    let mut ids = cx.scene().with_labels(&selected);
    ids.retain(|&id| cx.state.may(Act::EDIT, id, cx.scene()));
    let change = |shape: &Shape| {
        let mut shape = shape.clone();
        if let Geometry::Text(text) = &mut shape.geometry {
            *text = change(text)?;
        }
        Ok(Some(shape))
    };
    cx.edit(label, |scene| {
        scene.rewrite(&ids, change)?;
        if wraps_labels {
            refit_labels(&selected, scene)?;
        }
        Ok(None)
    })
}
