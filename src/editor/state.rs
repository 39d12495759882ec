//! What a canvas knows besides its document and its tool's own progress.

use super::alignment::Alignments;
use super::frame::Frame;
use super::input::{Device, Modifiers};
use super::options::Options;
use super::repeat::Repeat;
use super::tools::Tool;
use super::view::View;
use crate::interaction::Permissions;
use crate::scene::Act;
use crate::scene::history::{History, IdSet, Owner};
use crate::trace::Clipping;
use crate::{LayerId, Scene, ShapeId, Style};
use kurbo::{Axis, Point};
use std::cell::RefCell;
use std::sync::Arc;

/// How near the pointer, in screen pixels, a handle has to be.
const HANDLE_REACH: f64 = 7.0;
/// How near a finger a shape and a handle have to be. A handle is then a target 44 pixels wide, which is about a fingertip.
const FINGER_HIT_REACH: f64 = 12.0;
const FINGER_HANDLE_REACH: f64 = 22.0;
/// A thinner line is hit as if it were this many screen pixels wide, or over a filled shape the pointer
/// could step right across it.
const THINNEST_LINE: f64 = 2.0;
/// The largest selection whose shapes are each looked at to enable an action.
pub(super) const MOST_CHECKED: usize = 100;

#[derive(Default)]
pub(crate) struct State {
    pub view: View,
    pub options: Options,
    pub(super) tool: Tool,
    /// None is within another. Unless groups can be entered, all are outermost shapes.
    pub(super) selection: IdSet,
    /// The group whose members a click selects.
    pub(super) entered: Option<ShapeId>,
    /// Where the user has put the pivot, in place of the selection's centre.
    pub(super) pivot: Option<Point>,
    /// Whether the last click was on more than one shape.
    pub(super) has_clicked_several: bool,
    /// Whether the selection was reached through the shapes in front of it.
    pub(super) is_beneath: bool,
    /// What the clip tool last cut.
    pub clippings: Vec<Clipping>,
    /// The layer for new shapes. While there is none by this id, it is the top one.
    pub(super) layer: Option<LayerId>,
    /// The pointer's last place in the scene, and where its button went down.
    pub(super) pointer: Point,
    pub(super) pressed_at: Point,
    pub(super) pressure: Option<f32>,
    /// What pointed last.
    pub device: Device,
    /// Whether the pointer is over the canvas, or dragging from it.
    pub(super) has_pointer: bool,
    pub modifiers: Modifiers,
    /// The axis whose letter is held down.
    pub(super) held_axis: Option<Axis>,
    pub(super) snapped: Option<Point>,
    pub(super) alignments: Alignments,
    /// Marks this canvas's gesture in the document's history.
    pub(super) owner: Owner,
    /// The style that the tool last gave the shape that it is drawing.
    pub(super) drawn_style: Style,
    pub(super) repeat: Option<Repeat>,
    /// Why the last thing tried did not work. It replaces the hint until the next try.
    pub(super) notice: Option<String>,
    /// Whether the host wants a say in the user's moves.
    pub asks_about_moves: bool,
    frame: AboutSelection<Option<Frame>>,
    each_frame: AboutSelection<Vec<Frame>>,
    entered_frame: AboutSelection<Option<Frame>>,
    permitted: AboutSelection<Option<Permissions>>,
}

/// An answer that is asked for many times after every event, and has to visit every selected shape.
#[derive(Default)]
struct AboutSelection<T>(RefCell<Option<Known<T>>>);

/// An answer, and what it was worked out for.
struct Known<T> {
    answer: T,
    revision: u64,
    zoom: f64,
    selection: IdSet,
}

impl<T: Clone> AboutSelection<T> {
    fn get(&self, state: &State, history: &History, work_out: impl FnOnce() -> T) -> T {
        // The zoom matters only to what keeps its size on the screen.
        let zoom = if history.scene().screen_reach() > 0.0 { state.view.zoom() } else { 1.0 };
        let (revision, selection, mut known) = (history.revision(), &state.selection, self.0.borrow_mut());
        known.take_if(|old| old.revision != revision || old.zoom != zoom || !Arc::ptr_eq(&old.selection, selection));
        let fresh = || Known { answer: work_out(), revision, zoom, selection: selection.clone() };
        known.get_or_insert_with(fresh).answer.clone()
    }
}

impl State {
    pub fn tool(&self) -> Tool {
        self.tool
    }

    pub fn selection(&self) -> &IdSet {
        &self.selection
    }

    pub fn pivot(&self) -> Option<Point> {
        self.pivot
    }

    /// The pointer in the scene, if it is over the canvas.
    pub fn pointer(&self) -> Option<Point> {
        self.has_pointer.then_some(self.pointer)
    }

    pub fn layer(&self, scene: &Scene) -> LayerId {
        self.layer.filter(|&layer| scene.layer(layer).is_some()).unwrap_or(scene.top_layer())
    }

    /// Whether the user may do `act` to a shape on this canvas.
    pub fn may(&self, act: Act, id: ShapeId, scene: &Scene) -> bool {
        (self.options.editable || act == Act::Select) && scene.user_may(act, id)
    }

    /// Whether keys, menus and drops may change the drawing. With no tool, that is the host's business.
    pub fn takes_edits(&self) -> bool {
        self.options.editable && self.tool != Tool::None
    }

    /// What the user may do to at least one of the selected shapes. It assumes the most of a large selection.
    pub(super) fn selection_permissions(&self, history: &History) -> Permissions {
        let look = || {
            let is_permitted = |needed: &Permissions| {
                self.selection.len() > MOST_CHECKED
                    || self.selection.iter().any(|&id| history.scene().user_may(Act::Change(*needed), id))
            };
            Some(Permissions::all().iter().filter(is_permitted).collect())
        };
        let permitted = if self.options.editable { self.permitted.get(self, history, look) } else { None };
        permitted.unwrap_or(Permissions::empty())
    }

    /// What it takes to resize or turn the selection. About anything but its own centre, that moves it too.
    pub(super) fn needed_to(&self, transform: Permissions) -> Permissions {
        if self.selection.len() > 1 || self.pivot.is_some() { transform | Permissions::MOVE } else { transform }
    }

    /// Selects these shapes as far as the user may, or unless groups can be entered, the groups that they are in.
    /// A label selects its shape.
    pub(super) fn select_allowed(&mut self, ids: impl IntoIterator<Item = ShapeId>, scene: &Scene) {
        let enters = self.options.enter_groups;
        let meant = ids.into_iter().map(|id| if enters { scene.owner_of(id) } else { scene.selection_root(id) });
        let all = id_set(meant.filter(|&id| scene.user_may(Act::Select, id)).collect());
        let is_within_another =
            |id: ShapeId| enters && scene.lineage(id).skip(1).any(|group| all.binary_search(&group.id).is_ok());
        self.select(all.iter().copied().filter(|&id| !is_within_another(id)));
    }

    pub(super) fn forget_snapping(&mut self) {
        self.snapped = None;
        self.alignments = Alignments::default();
    }

    pub(super) fn is_selected(&self, id: ShapeId) -> bool {
        self.selection.binary_search(&id).is_ok()
    }

    /// Selects just these shapes.
    pub(super) fn select(&mut self, ids: impl IntoIterator<Item = ShapeId>) {
        self.set_selection(id_set(ids.into_iter().collect()));
    }

    pub(super) fn set_selection(&mut self, ids: IdSet) {
        if ids != self.selection {
            self.selection = ids;
            self.pivot = None;
            self.is_beneath = false;
        }
    }

    pub(super) fn frame(&self, history: &History) -> Option<Frame> {
        self.frame.get(self, history, || Frame::around(history.scene(), &self.selection, self.view.zoom()))
    }

    pub(super) fn entered_frame(&self, history: &History) -> Option<Frame> {
        let group = self.entered?;
        self.entered_frame.get(self, history, || Frame::around(history.scene(), &[group], self.view.zoom()))
    }

    /// The frame of each selected shape by itself.
    pub(super) fn each_frame(&self, history: &History) -> Vec<Frame> {
        let frames = || {
            self.selection.iter().filter_map(|&id| Frame::around(history.scene(), &[id], self.view.zoom())).collect()
        };
        self.each_frame.get(self, history, frames)
    }

    /// How near a shape has to be to be hit, in scene units.
    pub(super) fn hit_tolerance(&self) -> f64 {
        let reach = self.options.pick_tolerance;
        self.view.units(if self.device == Device::Finger { FINGER_HIT_REACH.max(reach) } else { reach })
    }

    /// How near a handle has to be, in screen pixels.
    pub(super) fn handle_reach(&self) -> f64 {
        if self.device == Device::Finger { FINGER_HANDLE_REACH } else { HANDLE_REACH }
    }

    /// The shapes at or near a point of the scene, the one that is meant first. Not their groups.
    pub fn shapes_near<'a>(&self, point: Point, scene: &'a Scene) -> impl Iterator<Item = ShapeId> + use<'a> {
        scene.best_hits(point, self.hit_tolerance(), self.view.units(THINNEST_LINE), self.view.zoom())
    }

    /// Those under the pointer that the user may select.
    pub(super) fn under_pointer<'a>(&self, scene: &'a Scene) -> impl Iterator<Item = ShapeId> + use<'a> {
        self.selectable_at(self.pointer, scene)
    }

    pub(super) fn selectable_at<'a>(&self, point: Point, scene: &'a Scene) -> impl Iterator<Item = ShapeId> + use<'a> {
        self.shapes_near(point, scene)
            .filter(|&id| scene.user_may(Act::Select, id) && scene.user_may(Act::Select, scene.selection_root(id)))
    }

    pub(super) fn is_pointer_near(&self, point: Point, pixels: f64) -> bool {
        self.pointer.distance(point) <= self.view.units(pixels)
    }

    /// The nearest of some handles, if one is in reach. Of two in one place it is the later.
    pub(super) fn handle_at<T>(&self, handles: impl IntoIterator<Item = (T, Point)>) -> Option<T> {
        let in_reach = handles.into_iter().filter(|(_, at)| self.is_pointer_near(*at, self.handle_reach()));
        in_reach
            .max_by(|a, b| b.1.distance(self.pointer).total_cmp(&a.1.distance(self.pointer)))
            .map(|(handle, _)| handle)
    }
}

pub(super) fn id_set(mut ids: Vec<ShapeId>) -> IdSet {
    ids.sort_unstable();
    ids.dedup();
    Arc::new(ids)
}
