//! `EaselDocument`: a scene, its history, and the canvases that show it.

use super::{Canvas, files};
use crate::formats::{Format, Opened, ReadOptions, WriteOptions};
use crate::scene::history::History;
use crate::{Edit, EditKind, Error, Result, Scene, Shape, ShapeId};
use glib::prelude::*;
use glib::subclass::{Signal, prelude::*};
use std::cell::{Cell, RefCell, RefMut};
use std::collections::VecDeque;
use std::marker::PhantomData;
use std::sync::LazyLock;

mod imp {
    use super::*;

    /// An edit that the host holds open.
    pub struct Batch {
        /// `None` for an amendment.
        pub label: Option<String>,
        /// False once it has been folded into a gesture that had to go on.
        pub is_open: bool,
    }

    #[derive(Default, glib::Properties)]
    #[properties(wrapper_type = super::Document)]
    pub struct Document {
        /// Whether there is a step to undo.
        #[property(get = |this: &Self| this.history.borrow().undo_label().is_some())]
        can_undo: PhantomData<bool>,
        /// Whether there is a step to redo.
        #[property(get = |this: &Self| this.history.borrow().redo_label().is_some())]
        can_redo: PhantomData<bool>,
        /// The name of the step that undo would take back.
        #[property(get = |this: &Self| this.history.borrow().undo_label().map(String::from))]
        undo_label: PhantomData<Option<String>>,
        /// The name of the step that redo would make again.
        #[property(get = |this: &Self| this.history.borrow().redo_label().map(String::from))]
        redo_label: PhantomData<Option<String>>,
        /// Whether the scene differs from what was last loaded or saved. Undoing to that state
        /// turns it false again.
        #[property(get = |this: &Self| this.history.borrow().is_modified(), set = Self::set_modified, explicit_notify)]
        modified: PhantomData<bool>,

        pub(super) history: RefCell<History>,
        pub(super) canvases: RefCell<Vec<glib::WeakRef<Canvas>>>,
        pub(super) batches: RefCell<Vec<Batch>>,
        /// Whether `editing` is being emitted, during which edits join the gesture.
        pub(super) is_joining: Cell<bool>,
        pub(super) unreported: RefCell<VecDeque<Edit>>,
        pub(super) is_reporting: Cell<bool>,
        /// The labels and `modified` as last notified.
        pub(super) notified: RefCell<(Option<String>, Option<String>, bool)>,
    }

    impl Document {
        fn set_modified(&self, modified: bool) {
            let serial = self.history.borrow().serial();
            self.history.borrow_mut().set_saved((!modified).then_some(serial));
            self.obj().publish(Vec::new());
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
        self.interrupt(None, false);
        self.imp().batches.borrow_mut().iter_mut().for_each(|batch| batch.is_open = false);
        let (edit, old) = self.history().load(scene);
        // Freeing a million shapes takes longer than a frame.
        if old.scene().len() > 10_000 {
            rayon::spawn(move || drop(old));
        }
        self.publish(vec![edit]);
    }

    /// Makes any number of changes as one step called `label`. If `edit` fails, nothing changes.
    ///
    /// Within a canvas's `editing` signal, the changes become part of the user's gesture.
    pub fn edit<T>(&self, label: &str, edit: impl FnOnce(&mut Scene) -> Result<T>) -> Result<T> {
        self.edit_draft(Some(label), edit)
    }

    /// As [`edit`](Self::edit), but as part of the gesture in progress or else of the last step.
    /// Use it in a handler, for what must follow a change and be undone together with it.
    pub fn amend<T>(&self, edit: impl FnOnce(&mut Scene) -> Result<T>) -> Result<T> {
        self.edit_draft(None, edit)
    }

    /// Adds a shape in front of all others.
    pub fn add(&self, shape: impl Into<Shape>) -> Result<ShapeId> {
        let shape = shape.into();
        self.change(&format!("Add {}", shape.geometry.name()), |scene| scene.add(shape))
    }

    /// Changes one shape.
    pub fn update(&self, id: ShapeId, change: impl FnOnce(&mut Shape)) -> Result<()> {
        let mut shape = self.history().scene().shape(id).ok_or_else(|| id.missing())?.clone();
        change(&mut shape);
        self.change(&format!("Change {}", shape.geometry.name()), |scene| scene.update(id, |old| *old = shape))
    }

    /// Removes shapes.
    pub fn remove(&self, ids: &[ShapeId]) -> Result<()> {
        self.change("Delete", |scene| scene.remove(ids))
    }

    /// Makes every edit until the matching [`end_batch`](Self::end_batch) one step and one signal,
    /// such as those from a slider while it is dragged. Canvases show each at once. Batches nest.
    pub fn begin_batch(&self, label: &str) {
        self.open_batch(Some(label));
    }

    /// Ends the innermost batch. Without one it does nothing.
    pub fn end_batch(&self) {
        if self.imp().batches.borrow().last().is_some_and(|batch| batch.is_open) && self.history().is_in_gesture() {
            self.interrupt(None, true);
        }
        let batch = self.imp().batches.borrow_mut().pop();
        if let Some(batch) = batch.filter(|batch| batch.is_open) {
            self.commit(batch.label.as_deref());
        }
    }

    /// Takes back the last step, or only the gesture in progress if there is one.
    pub fn undo(&self) {
        if !self.interrupt(None, false) {
            let undone = self.history().undo();
            self.publish(undone.into_iter().map(|(edit, _)| edit).collect());
        }
    }

    /// Makes the last undone step again.
    pub fn redo(&self) {
        if !self.interrupt(None, false) {
            let redone = self.history().redo();
            self.publish(redone.into_iter().map(|(edit, _)| edit).collect());
        }
    }

    /// Reads `file` in the background and then shows it. On any failure the document stays as it is.
    pub async fn load(&self, file: &gio::File, cancellable: Option<&gio::Cancellable>) -> Result<Opened> {
        let opened = files::open(file, &ReadOptions::default(), cancellable).await?;
        self.set_scene(opened.scene.clone());
        Ok(opened)
    }

    /// Writes the scene as it is now, with any text that is still being typed, in the background.
    /// Only a native file, which loses nothing, turns `modified` false.
    pub async fn save(&self, file: &gio::File, cancellable: Option<&gio::Cancellable>) -> Result<()> {
        self.interrupt(None, true);
        self.write(file, cancellable).await.map(|state| self.mark_saved(state))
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

    /// Writes the scene. Returns the state that is now on disk, if the file holds all of it.
    pub(crate) async fn write(&self, file: &gio::File, cancellable: Option<&gio::Cancellable>) -> Result<Option<u64>> {
        let (scene, serial) = (self.scene(), self.history().serial());
        files::save(&scene, file, &WriteOptions::default(), cancellable).await?;
        Ok((gio::prelude::FileExt::basename(file).and_then(Format::for_saving) == Some(Format::Easel))
            .then_some(serial))
    }

    pub(crate) fn mark_saved(&self, state: Option<u64>) {
        if state.is_some() {
            self.history().set_saved(state);
            self.publish(Vec::new());
        }
    }

    /// An edit by code that does not call back, and so needs no draft.
    pub(crate) fn change<T>(&self, label: &str, change: impl FnOnce(&mut Scene) -> Result<T>) -> Result<T> {
        self.history().begin();
        let result = self.history().change(change);
        self.commit(Some(label));
        result
    }

    fn edit_draft<T>(&self, label: Option<&str>, edit: impl FnOnce(&mut Scene) -> Result<T>) -> Result<T> {
        let (value, draft) = self.draft(edit)?;
        self.history().begin();
        self.history().adopt(draft);
        self.commit(label);
        Ok(value)
    }

    /// Lets a host's closure change a copy of the scene, with nothing borrowed.
    pub(super) fn draft<T>(&self, edit: impl FnOnce(&mut Scene) -> Result<T>) -> Result<(T, Scene)> {
        let revision = self.history().revision();
        let mut draft = self.history().draft();
        let value = edit(&mut draft)?;
        match self.history().revision() == revision {
            true => Ok((value, draft)),
            false => Err(Error::invalid(
                "the document was changed from within an edit; change the scene that the edit is given instead",
            )),
        }
    }

    /// `None` opens an amendment.
    pub(crate) fn open_batch(&self, label: Option<&str>) {
        self.history().begin();
        self.imp().batches.borrow_mut().push(imp::Batch { label: label.map(Into::into), is_open: true });
    }

    fn commit(&self, label: Option<&str>) {
        let edit = match label.filter(|_| !(self.imp().is_joining.get() && self.history().depth() > 1)) {
            Some(label) => self.history().commit(label, None),
            None => self.history().commit_as_amendment(),
        };
        self.publish(edit.into_iter().collect());
    }

    /// Folds the batches that were opened during a gesture into it, so that it can go on.
    pub(super) fn return_to_gesture(&self) {
        let mut history = self.history();
        for batch in self.imp().batches.borrow_mut().iter_mut().rev().filter(|batch| batch.is_open) {
            if history.is_in_gesture() {
                break;
            }
            history.commit_as_amendment();
            batch.is_open = false;
        }
    }

    /// Runs `emit` so that the edits made meanwhile join the open gesture.
    pub(super) fn joining(&self, emit: impl FnOnce()) {
        let before = self.imp().is_joining.replace(true);
        emit();
        self.imp().is_joining.set(before);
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

    /// Ends what the canvases other than `except` are in the middle of. Returns whether any was.
    pub(crate) fn interrupt(&self, except: Option<&Canvas>, keep: bool) -> bool {
        let canvases = self.canvases().into_iter().filter(|canvas| Some(canvas) != except);
        canvases.filter(|canvas| canvas.interrupt(keep)).count() > 0
    }

    /// Brings every canvas up to date, and only then tells the host.
    pub(super) fn publish(&self, edits: Vec<Edit>) {
        let (imp, canvases) = (self.imp(), self.canvases());
        let damage = self.history().take_damage();
        let is_new = edits.iter().any(|edit| edit.kind() == EditKind::Load);
        canvases.iter().for_each(|canvas| canvas.absorb(&edits, &damage, is_new));
        imp.unreported.borrow_mut().extend(edits);
        // An edit made by a handler waits its turn, so that every handler sees edits in order.
        let is_nested = imp.is_reporting.replace(true);

        let now = (self.undo_label(), self.redo_label(), self.modified());
        let before = imp.notified.replace(now.clone());
        let differences = [
            ("can-undo", before.0.is_some() != now.0.is_some()),
            ("can-redo", before.1.is_some() != now.1.is_some()),
            ("undo-label", before.0 != now.0),
            ("redo-label", before.1 != now.1),
            ("modified", before.2 != now.2),
        ];
        canvases.iter().for_each(Canvas::refresh);
        differences.iter().filter(|(_, differs)| *differs).for_each(|(name, _)| self.notify(name));
        if is_nested {
            return;
        }
        for edit in std::iter::from_fn(|| imp.unreported.borrow_mut().pop_front()) {
            self.emit_by_name::<()>("changed", &[&edit]);
            self.canvases().iter().for_each(|canvas| canvas.emit_by_name::<()>("edited", &[&edit]));
        }
        imp.is_reporting.set(false);
    }
}
