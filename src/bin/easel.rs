//! The `easel` command: runs drawing scripts and converts files, with no display.

use clap::{Args, Parser, Subcommand, ValueEnum};
use easel::Mode;
use easel::formats::script::{self, EllipseForm, Script};
use easel::formats::{self, ReadOptions, WriteOptions};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Runs a drawing script and writes the pictures that it saves.
#[derive(Parser)]
#[command(name = "easel", version, args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    flags: Flags,
    /// The script, or - for standard input
    #[arg(required = true)]
    script: Option<PathBuf>,
    /// The folder for the pictures; it is created
    #[arg(required = true)]
    out_dir: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Command {
    /// Converts a drawing, a script, an SVG or a picture to another format
    Convert(Convert),
}

#[derive(Args)]
struct Convert {
    /// The file to read, recognised by its content
    input: PathBuf,
    /// The file to write: .easel, .png, .jpg, .bmp, .webp, .svg or .pdf
    output: PathBuf,
    /// Pixels to a unit of the drawing
    #[arg(long, value_name = "N", default_value_t = 1.0, allow_negative_numbers = true)]
    scale: f64,
    /// Draw aliased, by the classic algorithms
    #[arg(long, conflicts_with = "smooth")]
    pixel: bool,
    #[command(flatten)]
    flags: Flags,
}

#[derive(Args)]
struct Flags {
    /// Put a script's row 0 at the bottom
    #[arg(long)]
    y_up: bool,
    /// How drawEllipse reads its numbers [default: judged from the script]
    #[arg(long, value_name = "FORM")]
    ellipse: Option<Ellipse>,
    /// Draw anti-aliased
    #[arg(long)]
    smooth: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Ellipse {
    /// Two opposite corners
    Box,
    /// Centre and radii, as in 2019
    Radii,
}

impl Flags {
    fn to_options(&self) -> script::Options {
        let mut options = script::Options::default();
        (options.y_up, options.smooth) = (self.y_up, self.smooth);
        options.ellipse = self.ellipse.map(|form| match form {
            Ellipse::Box => EllipseForm::Box,
            Ellipse::Radii => EllipseForm::Radii,
        });
        options
    }
}

type Failure = Box<dyn std::error::Error>;

/// Unlike `eprintln!`, this does not panic when the reader has gone.
fn say(message: impl std::fmt::Display) {
    writeln!(std::io::stderr(), "{message}").ok();
}

fn run_script(path: &Path, out_dir: &Path, flags: &Flags) -> Result<ExitCode, Failure> {
    let run = Script::open(path)?.run(flags.to_options());
    let name = if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() };
    run.messages.iter().for_each(|message| say(message.to_report(&name)));
    if run.failed() {
        return Ok(ExitCode::FAILURE);
    }
    let create = |folder: &Path| {
        std::fs::create_dir_all(folder).map_err(|error| format!("{}: {}", folder.display(), easel::Error::from(error)))
    };
    create(out_dir)?;
    for (name, scene) in run.saves {
        let path = out_dir.join(name);
        path.parent().map_or(Ok(()), create)?;
        formats::save(&scene, path, &WriteOptions::default())?;
    }
    Ok(ExitCode::SUCCESS)
}

fn convert(job: &Convert) -> Result<ExitCode, Failure> {
    let (mut reading, mut writing) = (ReadOptions::default(), WriteOptions::default());
    reading.script = job.flags.to_options();
    writing.scale = job.scale;
    writing.mode = job.pixel.then_some(Mode::Pixel).or(job.flags.smooth.then_some(Mode::Smooth));
    // The library reports a decoder's panic as an error, and the usual report would only repeat it.
    if std::env::var_os("RUST_BACKTRACE").is_none() {
        std::panic::set_hook(Box::new(|_| {}));
    }
    let opened = formats::open(&job.input, &reading);
    drop(std::panic::take_hook());
    let opened = opened?;
    for warning in &opened.warnings {
        // A script's messages already say where they come from.
        let is_placed = opened.format == formats::Format::Script;
        say(if is_placed { warning.clone() } else { format!("{}: warning: {warning}", job.input.display()) });
    }
    formats::save(&opened.scene, &job.output, &writing)?;
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    let result = match &cli.command {
        Some(Command::Convert(job)) => convert(job),
        None => run_script(&cli.script.unwrap_or_default(), &cli.out_dir.unwrap_or_default(), &cli.flags),
    };
    result.unwrap_or_else(|error| {
        say(format!("easel: {error}"));
        ExitCode::FAILURE
    })
}
