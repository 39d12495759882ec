//! Drawing scripts: one command to a line, as `docs/scripts.md` describes.
//!
//! ```
//! use easel::formats::script::{Options, Script};
//!
//! let script = Script::new("resetCanvas 100 100\ndrawLine a 0 0 99 50 DDA\nsaveCanvas out");
//! let run = script.run(Options::default());
//! assert!(run.messages.is_empty());
//! assert_eq!(run.saves[0].0.to_str(), Some("out.bmp"));
//! ```

mod arguments;
mod command;
mod export;
mod interpreter;
mod message;
mod parser;
mod survey;
mod words;

pub use export::Export;
pub use interpreter::{Interpreter, Outcome};
pub use message::{Message, Severity};
pub use parser::{Statement, usages};

use super::{ReadOptions, Stop, encoding};
use crate::interaction::Axes;
use crate::translation::tr;
use crate::{Error, Result, Scene};
use std::borrow::Cow;
use std::path::{Path, PathBuf};

/// After this many errors a file is clearly no script, and more messages would not help.
const MOST_ERRORS: usize = 1_000;
const MOST_WARNINGS: usize = 10_000;

/// How `drawEllipse` reads its four numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EllipseForm {
    /// Two opposite corners of its box.
    Box,
    /// Its centre and its radii, as in 2019.
    Radii,
}

/// What a script does not say for itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Puts row 0 at the bottom.
    pub y_up: bool,
    /// Overrides what the rest of the script suggests.
    pub ellipse: Option<EllipseForm>,
    /// Renders in smooth mode, in place of pixel mode.
    pub smooth: bool,
}

impl Options {
    /// How a script that is run with these options numbers the page.
    pub fn axes(self) -> Axes {
        if self.y_up { Axes::PixelsUp } else { Axes::PixelsDown }
    }
}

/// The text of a script.
#[derive(Clone, Debug)]
pub struct Script<'a> {
    text: Cow<'a, str>,
    /// The code page that it was taken to be in, if it was not Unicode.
    guess: Option<&'static str>,
}

/// What running a whole script gave.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Run {
    /// The page as the script left it.
    pub scene: Scene,
    /// Each picture that it asks to save, under a relative name. Empty if there was an error.
    pub saves: Vec<(PathBuf, Scene)>,
    /// Its errors and warnings, in order.
    pub messages: Vec<Message>,
}

impl Run {
    /// Whether any message is an error.
    pub fn failed(&self) -> bool {
        self.messages.iter().any(|message| message.severity == Severity::Error)
    }
}

impl<'a> Script<'a> {
    /// A script with this text.
    pub fn new(text: impl Into<Cow<'a, str>>) -> Self {
        Self { text: text.into(), guess: None }
    }

    /// Decodes UTF-8, UTF-16, GB18030 or Windows-1252.
    pub fn from_bytes(bytes: &'a [u8]) -> Self {
        let (text, guess) = encoding::decode(bytes);
        Self { text, guess }
    }

    /// Reads the file at `path`, or standard input if that is `-`.
    pub fn open(path: impl AsRef<Path>) -> Result<Script<'static>> {
        let bytes = match path.as_ref() {
            path if path == Path::new("-") => super::read_all(std::io::stdin(), 0)?,
            path => super::read_file(path)?,
        };
        let (text, guess) = encoding::decode(&bytes);
        let text = match text {
            Cow::Borrowed(text) if text.len() == bytes.len() => String::from_utf8(bytes).unwrap_or_default(),
            text => text.into_owned(),
        };
        Ok(Script { text: text.into(), guess })
    }

    /// Its text, decoded.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// `options`, and those that its first line asks for, as an [`Export`]'s does: `# easel --y-up --smooth`.
    pub fn wanted_options(&self, options: Options) -> Options {
        let words: Vec<&str> =
            self.text.split(['\r', '\n']).next().unwrap_or_default().split_whitespace().take(8).collect();
        let ["#", "easel", ref flags @ ..] = words[..] else { return options };
        // A comment that only begins so is not meant for Easel.
        if !flags.iter().all(|flag| ["--y-up", "--smooth", "--ellipse=box"].contains(flag)) {
            return options;
        }
        Options {
            y_up: options.y_up || flags.contains(&"--y-up"),
            smooth: options.smooth || flags.contains(&"--smooth"),
            ellipse: options.ellipse.or(flags.contains(&"--ellipse=box").then_some(EllipseForm::Box)),
        }
    }

    /// The commands up to `exit`, each read or with the error that says why it cannot be.
    pub fn statements(&self) -> impl Iterator<Item = Result<Statement, Message>> + '_ {
        parser::statements(&self.text)
    }

    /// An interpreter that is ready for this script, to run it a statement at a time.
    pub fn interpreter(&self, options: Options) -> Interpreter {
        let ellipse = options.ellipse.or_else(|| survey::ellipse_form(&self.text));
        Interpreter::new(Options { ellipse, ..options }).with_guessed_encoding(self.guess)
    }

    /// Runs every command. Nothing is written: the pictures to save come back as scenes.
    pub fn run(&self, options: Options) -> Run {
        self.run_until(options, true, &Stop::default())
    }

    fn run_until(&self, options: Options, keep_saves: bool, stop: &Stop) -> Run {
        let mut interpreter = self.interpreter(options);
        let mut run = Run { scene: interpreter.blank_scene(), saves: Vec::new(), messages: Vec::new() };
        if let Some(message) = survey::refusal(&self.text) {
            return Run { messages: vec![message], ..run };
        }
        let (mut errors, mut last) = (0, None);
        for statement in self.statements().take_while(|_| stop.check().is_ok()) {
            let outcome = statement.and_then(|statement| interpreter.run(last.insert(statement), &mut run.scene));
            match outcome {
                Ok(Outcome::Save(name)) if keep_saves => run.saves.push((name, run.scene.clone())),
                Ok(Outcome::Warning(message)) if run.messages.len() < MOST_WARNINGS => run.messages.push(message),
                Ok(_) => {}
                Err(message) if errors == MOST_ERRORS => {
                    run.messages.push(Message { text: tr!("too many errors; the rest was not read"), ..message });
                    break;
                }
                Err(message) => {
                    errors += 1;
                    run.messages.push(message);
                }
            }
        }
        if errors > 0 {
            // A shape that failed to be drawn would make a warning of every later mention.
            run.messages.retain(|message| message.severity == Severity::Error);
            run.saves.clear();
        } else if keep_saves && run.saves.is_empty() {
            let place = last.as_ref().map_or(words::Place::START, Statement::place);
            run.messages.push(
                place.message(Severity::Warning, tr!("the script saves nothing; add a line such as “saveCanvas out”")),
            );
        }
        run
    }

    /// The final page and the warnings, or every error.
    pub(super) fn final_page(&self, name: &str, options: &ReadOptions) -> Result<(Scene, Vec<String>)> {
        let run = self.run_until(self.wanted_options(options.script), false, &options.stop);
        let messages: Vec<String> = run.messages.iter().map(|message| message.to_report(name)).collect();
        if run.failed() { Err(Error::format(messages.join("\n"))) } else { Ok((run.scene, messages)) }
    }
}
