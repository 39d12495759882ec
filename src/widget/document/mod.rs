//! `EaselDocument`: a scene, its history, and the canvases that show it.

mod publishing;
mod storage;

use super::Canvas;
use crate::scene::history::{DEFAULT_LIMIT, Direction, History, Intent, Label, Reporting};
use crate::scene::merge::{self, Clash};
use crate::translation::msgid;
use crate::{Edit, Result, Scene, Shape, ShapeId};
use glib::prelude::*;
use glib::subclass::{Signal, prelude::*};
use std::cell::{Cell, RefCell, RefMut};
use std::collections::VecDeque;
use std::marker::PhantomData;
use std::sync::{Arc, LazyLock};

mod imp {
    use super::*;

    #[derive(Default, glib::Properties)]
    #[properties(wrapper_type = super::Document)]
    pub struct Document {
        /// Whether there is a step to undo.
        #[property(get = |this: &Self| this.history.borrow().label(Direction::Undo).is_some())]
        can_undo: PhantomData<bool>,
        /// Whether there is a step to redo.
        #[property(get = |this: &Self| this.history.borrow().label(Direction::Redo).is_some())]
        can_redo: PhantomData<bool>,
        /// The name of the step that undo would take back.
        #[property(get = |this: &Self| this.history.borrow().label(Direction::Undo).map(Label::translated))]
        undo_label: PhantomData<Option<String>>,
        /// The name of the step that redo would make again.
        #[property(get = |this: &Self| this.history.borrow().label(Direction::Redo).map(Label::translated))]
        redo_label: PhantomData<Option<String>>,
        /// Whether the scene differs from what was last loaded or saved. Undoing to that state
        /// turns it false again.
        #[property(get = |this: &Self| this.history.borrow().is_modified(), set = Self::set_modified, explicit_notify)]
        modified: PhantomData<bool>,
        /// The most steps that are kept to undo and redo. With 0 there are none, and edits are still reported.
        #[property(get = |this: &Self| this.history.borrow().limit(), set = Self::set_history_limit, explicit_notify, default = DEFAULT_LIMIT)]
        history_limit: PhantomData<u32>,

        pub(super) history: RefCell<History>,
        pub(super) canvases: RefCell<Vec<glib::WeakRef<Canvas>>>,
        /// Counts the requests for another scene, and tells which of them is being shown.
        pub(super) loads: storage::Loads,
        pub(super) unreported: RefCell<VecDeque<Edit>>,
        pub(super) is_reporting: Cell<bool>,
        /// Whether a batch has made changes that the canvases have not been refreshed for.
        pub(super) is_behind: Cell<bool>,
        /// Whether the main loop has been asked to see to that.
        pub(super) is_due: Cell<bool>,
        /// The labels and `modified` as last notified.
        pub(super) notified: RefCell<(Option<String>, Option<String>, bool)>,
    }

    impl Document {
        fn set_modified(&self, modified: bool) {
            self.history.borrow_mut().set_modified(modified);
            self.obj().publish();
        }

        fn set_history_limit(&self, limit: u32) {
            if limit != self.history.borrow().limit() {
                self.history.borrow_mut().set_limit(limit);
                self.obj().notify_history_limit();
                self.obj().publish();
            }
        }
    }

    #[glib::object_subclass]
    impl ObjectSubclass for Document {
        const NAME: &'static str = "EaselDocument";
        type Type = super::Document;
    }

    #[glib::derived_properties]
    impl ObjectImpl for Document {
        fn signals() -> &'static [Signal] {
            static SIGNALS: LazyLock<[Signal; 1]> =
                LazyLock::new(|| [Signal::builder("changed").param_types([Edit::static_type()]).build()]);
            &*SIGNALS
        }
    }
}

glib::wrapper! {
    /// A [`Scene`] and its history, which any number of [`Canvas`]es show. It needs no display.
    ///
    /// Each edit is one step to undo, and one `changed` signal. A handler may call any method.
    ///
    /// ```
    /// use easel::{Document, Shape};
    ///
    /// let document = Document::new();
    /// let ball = document.add(Shape::circle((50.0, 50.0), 20.0))?;
    /// document.edit("Throw", |scene| scene.translate(&[ball], (100.0, 0.0)))?;
    /// document.undo();
    /// assert_eq!(document.scene().bounds(&[ball]).unwrap().center().x, 50.0);
    /// # Ok::<(), easel::Error>(())
    /// ```
    pub struct Document(ObjectSubclass<imp::Document>);
}

impl Default for Document {
    fn default() -> Self {
        Self::new()
    }
}

impl From<Scene> for Document {
    fn from(scene: Scene) -> Self {
        let document = Self::new();
        document.set_scene(scene);
        document
    }
}

impl Document {
    /// A document with a blank page.
    pub fn new() -> Self {
        glib::Object::new()
    }

    /// A snapshot of the scene, for looking at, rendering or saving. It costs next to nothing.
    pub fn scene(&self) -> Scene {
        self.history().scene().clone()
    }

    /// Replaces the scene, empties the history and turns `modified` false.
    pub fn set_scene(&self, scene: Scene) {
        self.show(scene, self.imp().loads.request());
    }

    /// Makes any number of changes as one step called `label`. If `edit` fails, nothing changes.
    ///
    /// Within a canvas's `editing` signal, the changes become part of the user's gesture.
    pub fn edit<T>(&self, label: &str, edit: impl FnOnce(&mut Scene) -> Result<T>) -> Result<T> {
        self.edit_draft(Intent::step(label), edit)
    }

    /// As [`edit`](Self::edit), but as part of the gesture in progress or else of the last step.
    /// Use it in a handler, for what must follow a change and be undone together with it.
    pub fn amend<T>(&self, edit: impl FnOnce(&mut Scene) -> Result<T>) -> Result<T> {
        self.edit_draft(Intent::Amend, edit)
    }

    /// As [`edit`](Self::edit), but outside the history: for live data, or a highlight.
    ///
    /// It makes no step and no `changed` signal, leaves `modified` alone, and keeps the steps to
    /// redo. Undo, redo and Escape do not take it back.
    ///
    /// ```
    /// use easel::{Color, Document, Shape};
    ///
    /// let document = Document::new();
    /// let lamp = document.add(Shape::circle((50.0, 50.0), 20.0))?;
    /// document.edit("Move", |scene| scene.translate(&[lamp], (100.0, 0.0)))?;
    /// document.untracked(|scene| scene.restyle(&[lamp], |style| style.fill = Some(Color::WHITE)))?;
    /// document.undo();
    /// assert_eq!(document.scene().bounds(&[lamp]).unwrap().center().x, 50.0);
    /// assert_eq!(document.scene().shape(lamp).unwrap().style.fill, Some(Color::WHITE));
    /// # Ok::<(), easel::Error>(())
    /// ```
    pub fn untracked<T>(&self, edit: impl FnOnce(&mut Scene) -> Result<T>) -> Result<T> {
        self.edit_draft(Intent::Untracked, edit)
    }

    /// Adds a shape in front of all others.
    pub fn add(&self, shape: impl Into<Shape>) -> Result<ShapeId> {
        let shape = shape.into();
        self.change(Label::about(msgid("Add {kind}"), &shape.geometry), |scene| scene.add(shape))
    }

    /// Changes one shape.
    pub fn update(&self, id: ShapeId, change: impl FnOnce(&mut Shape)) -> Result<()> {
        let old = self.history().scene().node(id).ok_or_else(|| id.missing())?.clone();
        let mut new = old.shape.clone();
        change(&mut new);
        self.change(Label::about(msgid("Change {kind}"), &new.geometry), |scene| {
            // The closure may have called the document, and what that changed must stay.
            if let Some(now) = scene.node(id).filter(|now| !Arc::ptr_eq(now, &old)) {
                new = merge::shape(&old.shape, &new, &now.shape, Clash::Write);
            }
            scene.update(id, |shape| *shape = new)
        })
    }

    /// Removes shapes.
    pub fn remove(&self, ids: &[ShapeId]) -> Result<()> {
        self.change(msgid("Delete"), |scene| scene.remove(ids))
    }

    /// Makes every edit until the matching [`end_batch`](Self::end_batch) one step and one signal,
    /// such as those from a slider while it is dragged. Batches nest.
    ///
    /// The calls within a batch do not refresh the canvases. They show all of it together, when it ends or
    /// when the main loop next runs.
    pub fn begin_batch(&self, label: &str) {
        self.history().begin_batch(Intent::step(label));
    }

    /// Makes every edit of this document until the matching [`end_batch`](Self::end_batch) an
    /// [`untracked`](Self::untracked) one. What the user does meanwhile is still tracked.
    pub fn begin_untracked(&self) {
        self.history().begin_batch(Intent::Untracked);
    }

    /// Ends the innermost batch. Without one it does nothing.
    pub fn end_batch(&self) {
        self.history().end_batch();
        self.publish_change();
    }

    /// Ends the innermost batch and takes back its edits, as when a tool of the host's own is cancelled. Within
    /// another batch, all of that one is taken back when it ends. Untracked changes stay.
    pub fn cancel_batch(&self) {
        self.history().cancel_batch();
        self.publish_change();
    }

    /// Takes back the last step. During a gesture it only cancels that, and during typing it takes
    /// back the last word.
    pub fn undo(&self) {
        self.travel(Direction::Undo);
    }

    /// Makes the last undone step again.
    pub fn redo(&self) {
        self.travel(Direction::Redo);
    }

    /// Forgets every step and turns `modified` false, as after building a starting scene. The scene,
    /// the selections and the views stay as they are.
    pub fn clear_history(&self) {
        self.history().clear();
        self.publish();
    }

    /// Calls `handler` once for each finished edit, undo or redo.
    pub fn connect_changed(&self, handler: impl Fn(&Self, &Edit) + 'static) -> glib::SignalHandlerId {
        self.connect_closure(
            "changed",
            false,
            glib::closure_local!(move |this: &Self, edit: &Edit| handler(this, edit)),
        )
    }
}

impl Document {
    /// Never hold this while a signal is emitted or a host's closure runs.
    pub(crate) fn history(&self) -> RefMut<'_, History> {
        self.imp().history.borrow_mut()
    }

    /// An edit by code that does not call back, and so needs no draft.
    pub(crate) fn change<T>(&self, label: impl Into<Label>, change: impl FnOnce(&mut Scene) -> Result<T>) -> Result<T> {
        let result = self.history().change(Intent::Step(label.into()), change);
        self.publish_change();
        result
    }

    fn edit_draft<T>(&self, intent: Intent, edit: impl FnOnce(&mut Scene) -> Result<T>) -> Result<T> {
        let mut draft = self.history().draft();
        let value = edit(&mut draft.scene)?;
        self.history().adopt(draft, intent)?;
        self.publish_change();
        Ok(value)
    }

    fn travel(&self, direction: Direction) {
        let busy = self.canvases().iter().filter(|canvas| canvas.take_undo(direction)).count();
        if busy == 0 {
            self.history().travel(direction);
            self.publish();
        }
    }

    /// Runs `emit` so that the host's changes meanwhile count as answers to what it reports.
    pub(super) fn reporting(&self, what: Reporting, emit: impl FnOnce()) {
        let before = self.history().set_reporting(what);
        emit();
        self.history().set_reporting(before);
    }

    pub(super) fn attach(&self, canvas: &Canvas) {
        self.imp().canvases.borrow_mut().push(canvas.downgrade());
    }

    pub(super) fn detach(&self, canvas: &Canvas) {
        self.imp().canvases.borrow_mut().retain(|other| other.upgrade().is_some_and(|other| other != *canvas));
    }

    fn canvases(&self) -> Vec<Canvas> {
        self.imp().canvases.borrow().iter().filter_map(glib::WeakRef::upgrade).collect()
    }

    /// Ends what the canvases other than `except` are in the middle of.
    pub(super) fn interrupt(&self, except: Option<&Canvas>, keep: bool) {
        for canvas in self.canvases().iter().filter(|&canvas| Some(canvas) != except) {
            canvas.interrupt(keep);
        }
    }
}
