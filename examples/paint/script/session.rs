//! A script, and how far it has been run. It needs no window, and so can run on another thread.

use crate::translation::tr;
use easel::formats::script::{Interpreter, Message, Options, Outcome, Script, Severity, Statement};
use easel::gtk::gio::{self, prelude::*};
use easel::trace::Clipping;
use easel::{Affine, LayerId, Mode, Page, Restack, Scene, ShapeId};
use std::cell::Cell;
use std::collections::{HashSet, VecDeque};
use std::sync::Arc;

/// A longer log would only slow the panel down.
pub const MOST_LOGGED: usize = 2_000;
/// So many of the latest clips can be watched.
const MOST_CLIPPINGS: usize = 200;

/// One line of the log.
#[derive(Clone)]
pub struct Entry {
    /// The line of the source that it is about, from 1.
    pub line: Option<usize>,
    pub severity: Option<Severity>,
    pub text: String,
}

impl Entry {
    pub fn plain(text: impl Into<String>) -> Self {
        Self { line: None, severity: None, text: text.into() }
    }

    pub fn of(message: &Message) -> Self {
        Self { line: Some(message.line), severity: Some(message.severity), text: message.text.clone() }
    }
}

/// Where a run is to stop.
#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Start,
    PreviousCommand,
    /// Where it is, after a change to the source or the options.
    Here,
    NextCommand,
    NextSave,
    End,
}

#[derive(Clone)]
pub struct Session {
    pub script: Arc<Script<'static>>,
    pub options: Options,
    statements: Arc<Vec<Result<Statement, Message>>>,
    /// How many of the statements have run.
    pub done: usize,
    pub interpreter: Interpreter,
    /// The shapes that they made. The others are the user's own.
    drawn: Arc<HashSet<ShapeId>>,
    /// Whether the user has changed any of those since they were drawn.
    pub has_hand_changes: Cell<bool>,
    /// The page to start on, if the script was written into a drawing that had one already.
    first_page: Option<Page>,
    pub clippings: VecDeque<Clipping>,
    pub log: Vec<Entry>,
}

impl Default for Session {
    fn default() -> Self {
        Self::new(Script::new(""), Options::default())
    }
}

impl Session {
    pub fn new(script: Script<'static>, options: Options) -> Self {
        Self {
            statements: Arc::new(script.statements().collect()),
            interpreter: script.interpreter(options),
            script: Arc::new(script),
            options,
            done: 0,
            drawn: Arc::default(),
            has_hand_changes: false.into(),
            first_page: None,
            clippings: VecDeque::new(),
            log: Vec::new(),
        }
    }

    pub fn command_count(&self) -> usize {
        self.statements.len()
    }

    pub fn has_commands(&self) -> bool {
        self.command_count() > 0
    }

    /// The line of the command that runs next.
    pub fn next_line(&self) -> Option<usize> {
        self.statements.get(self.done).map(|next| next.as_ref().map_or_else(|error| error.line, Statement::line))
    }

    /// The lines whose commands have failed so far.
    pub fn errors(&self) -> impl Iterator<Item = usize> {
        self.log.iter().filter(|entry| entry.severity == Some(Severity::Error)).filter_map(|entry| entry.line)
    }

    /// The commands that cannot be read, and have not been reached.
    pub fn errors_ahead(&self) -> impl Iterator<Item = Entry> {
        self.statements[self.done..].iter().filter_map(|statement| statement.as_ref().err().map(Entry::of))
    }

    /// Brings `scene` to `goal`. With an `edited` script or other `options`, that is done from the start.
    /// Returns whether some of the user's own work was lost on the way.
    pub fn advance(
        &mut self,
        goal: Goal,
        edited: Option<Script<'static>>,
        options: Options,
        scene: &mut Scene,
        job: &gio::Cancellable,
    ) -> easel::Result<bool> {
        if !self.has_commands() && self.first_page.is_none() {
            self.first_page = Some(scene.page());
        }
        let options = with_mode_of(scene, options);
        let was_at_end = self.done == self.command_count() && self.has_commands();
        let has_changed = edited.is_some() || options != with_mode_of(scene, self.options);
        if let Some(script) = edited {
            self.statements = Arc::new(script.statements().collect());
            self.script = Arc::new(script);
        }
        self.options = options;
        let (count, here) = (self.command_count(), self.done.min(self.command_count()));
        let position = match goal {
            Goal::Start => 0,
            Goal::PreviousCommand => here.saturating_sub(1),
            Goal::Here if was_at_end => count,
            Goal::Here => here,
            // Stepping on from the end starts over.
            _ if here == count => 0,
            _ => here,
        };
        let mut own: Vec<ShapeId> = scene.ids().filter(|&id| !self.has_drawn(id, scene)).collect();
        let (mut set_aside, mut has_lost_work) = (Vec::new(), false);
        if has_changed || position != self.done || position == 0 {
            // Going over the script again must not wipe out what the user has drawn.
            if goal != Goal::Start {
                set_aside = SetAside::all(&std::mem::take(&mut own), scene)?;
            }
            has_lost_work = self.has_hand_changes.take();
            self.rewind(scene)?;
            self.run(scene, job, |done, _| done >= position);
        }
        match goal {
            Goal::NextCommand => self.run(scene, job, |done, _| done > position),
            Goal::NextSave => self.run(scene, job, |_, has_saved| has_saved),
            Goal::End => self.run(scene, job, |_, _| false),
            _ => {}
        }
        let own: HashSet<ShapeId> = own.into_iter().collect();
        self.drawn = Arc::new(scene.ids().filter(|id| !own.contains(id)).collect());
        set_aside.iter().try_for_each(|part| part.put_back(scene))?;
        Ok(has_lost_work || own.iter().any(|&id| scene.shape(id).is_none()))
    }

    pub fn note_edit(&self, edit: &easel::Edit) {
        if edit.changed().iter().chain(edit.removed()).any(|id| self.drawn.contains(id)) {
            self.has_hand_changes.set(true);
        }
    }

    /// A group counts if it holds any shape of the script's.
    fn has_drawn(&self, id: ShapeId, scene: &Scene) -> bool {
        self.drawn.contains(&id) || scene.members(id).any(|member| self.has_drawn(member, scene))
    }

    /// Back to the first command, on the blank page that it expects.
    fn rewind(&mut self, scene: &mut Scene) -> easel::Result<()> {
        self.interpreter = self.script.interpreter(self.options);
        self.done = 0;
        self.log.clear();
        self.clippings.clear();
        scene.clear();
        let blank = self.interpreter.blank_scene().page();
        scene.set_page(self.first_page.unwrap_or(blank).with_mode(blank.mode))
    }

    /// `stops` is told how many commands have run, and whether the last was `saveCanvas`.
    fn run(&mut self, scene: &mut Scene, job: &gio::Cancellable, stops: impl Fn(usize, bool) -> bool) {
        let (statements, mut has_saved) = (self.statements.clone(), false);
        while let Some(statement) =
            statements.get(self.done).filter(|_| !stops(self.done, has_saved) && !job.is_cancelled())
        {
            self.done += 1;
            let outcome =
                statement.as_ref().map_err(Message::clone).and_then(|statement| self.carry_out(statement, scene));
            has_saved = matches!(outcome, Ok(Outcome::Save(_)));
            match outcome {
                Ok(Outcome::Save(name)) => {
                    let text = tr!("this is the picture {name}", name = name.display());
                    self.say(Entry { line: statement.as_ref().ok().map(Statement::line), ..Entry::plain(text) });
                }
                Ok(Outcome::Warning(message)) | Err(message) => self.say(Entry::of(&message)),
                Ok(_) => {}
            }
        }
    }

    pub fn carry_out(&mut self, statement: &Statement, scene: &mut Scene) -> Result<Outcome, Message> {
        let outcome = self.interpreter.run(statement, scene);
        self.clippings.extend(self.interpreter.last_clippings().iter().cloned());
        self.clippings.drain(..self.clippings.len().saturating_sub(MOST_CLIPPINGS));
        outcome
    }

    pub fn say(&mut self, entry: Entry) {
        match self.log.len() + 1 {
            count if count < MOST_LOGGED => self.log.push(entry),
            MOST_LOGGED => self.log.push(Entry::plain(tr!("Further messages are not shown."))),
            _ => {}
        }
    }
}

/// Some of the user's own shapes, while the script runs again.
struct SetAside {
    layer: LayerId,
    shapes: Scene,
    /// Whether they were behind all of the script's shapes in the layer. The others come back in front.
    is_behind: bool,
}

impl SetAside {
    fn all(own: &[ShapeId], scene: &Scene) -> easel::Result<Vec<Self>> {
        let mut parts = Vec::new();
        for layer in scene.layers().iter().map(|layer| layer.id()) {
            let is_in_layer = |id: &ShapeId| scene.layer_of(*id) == Some(layer);
            let ids: Vec<ShapeId> = own.iter().copied().filter(is_in_layer).collect();
            let (behind, in_front) =
                ids.split_at(scene.ids().filter(is_in_layer).zip(&ids).take_while(|(id, own)| id == *own).count());
            for (ids, is_behind) in [(behind, true), (in_front, false)] {
                parts.push(Self { layer, shapes: scene.extract(ids)?, is_behind });
            }
        }
        Ok(parts)
    }

    fn put_back(&self, scene: &mut Scene) -> easel::Result<()> {
        let ids = scene.insert(&self.shapes, self.layer, Affine::IDENTITY)?;
        if self.is_behind { scene.restack(&ids, Restack::ToBack) } else { Ok(()) }
    }
}

/// The user's switch between the modes outlasts a run.
pub fn with_mode_of(scene: &Scene, mut options: Options) -> Options {
    options.smooth = scene.page().mode == Mode::Smooth;
    options
}

#[cfg(test)]
mod tests {
    use super::*;
    use easel::Shape;

    /// Returns whether work was lost.
    fn go(session: &mut Session, goal: Goal, edited: Option<&'static str>, scene: &mut Scene) -> bool {
        session.advance(goal, edited.map(Script::new), Options::default(), scene, &gio::Cancellable::new()).unwrap()
    }

    fn names(scene: &Scene) -> Vec<&str> {
        scene.ids().map(|id| scene.shape(id).unwrap().name().unwrap_or("own")).collect()
    }

    #[test]
    fn a_script_written_into_a_drawing_keeps_its_page_and_the_order_of_its_shapes() {
        let (mut session, mut scene) = (Session::default(), Scene::default());
        scene.add(Shape::circle((9.0, 9.0), 5.0)).unwrap();
        assert!(!go(&mut session, Goal::End, Some("drawLine a 0 0 9 9\ndrawLine b 0 0 9 9"), &mut scene));
        scene.add(Shape::circle((9.0, 9.0), 5.0)).unwrap();
        assert!(!go(&mut session, Goal::PreviousCommand, None, &mut scene));
        assert_eq!((names(&scene), scene.page()), (vec!["own", "a", "own"], Page::default()));
    }

    #[test]
    fn a_line_added_at_the_end_is_the_next_step_and_a_reset_owns_up_to_what_it_removes() {
        let (mut session, mut scene) = (Session::default(), Scene::default());
        go(&mut session, Goal::End, Some("drawLine a 0 0 9 9"), &mut scene);
        go(
            &mut session,
            Goal::NextCommand,
            Some("drawLine a 0 0 9 9\ndrawLine b 0 0 9 9\nresetCanvas 9 9"),
            &mut scene,
        );
        assert_eq!(names(&scene), ["a", "b"]);
        scene.add(Shape::circle((9.0, 9.0), 5.0)).unwrap();
        assert!(go(&mut session, Goal::NextCommand, None, &mut scene));
    }
}
