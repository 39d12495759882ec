//! A script, and how far it has been run. It needs no window, and so can run on another thread.

use crate::translation::tr;
use easel::formats::script::{Interpreter, Message, Options, Outcome, Script, Severity, Statement};
use easel::gtk::gio::{self, prelude::*};
use easel::trace::Clipping;
use easel::{Affine, Mode, Scene, ShapeId};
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
    pub fn advance(
        &mut self,
        goal: Goal,
        edited: Option<Script<'static>>,
        options: Options,
        scene: &mut Scene,
        job: &gio::Cancellable,
    ) -> easel::Result<()> {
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
        let mut set_aside = Vec::new();
        if has_changed || position != self.done || position == 0 {
            // Going over the script again must not wipe out what the user has drawn.
            for layer in scene.layers().iter().map(|layer| layer.id()).filter(|_| goal != Goal::Start) {
                let ids: Vec<ShapeId> = own.iter().copied().filter(|&id| scene.layer_of(id) == Some(layer)).collect();
                set_aside.push((layer, scene.extract(&ids)?));
            }
            own.clear();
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
        set_aside.iter().try_for_each(|(layer, shapes)| scene.insert(shapes, *layer, Affine::IDENTITY).map(drop))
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
        scene.set_page(self.interpreter.blank_scene().page())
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
                    let text = tr!("the picture {name} is ready; Write All Pictures saves it", name = name.display());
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

/// The user's switch between the modes outlasts a run.
pub fn with_mode_of(scene: &Scene, mut options: Options) -> Options {
    options.smooth = scene.page().mode == Mode::Smooth;
    options
}
