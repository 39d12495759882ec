//! The `easel` command: runs drawing scripts and converts files, with no display.

mod convert;
mod progress;

use clap::{Args, Parser, Subcommand, ValueEnum};
use convert::Convert;
use easel::formats::script::{self, EllipseForm, Script};
use easel::formats::{self, WriteOptions};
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
    /// Converts drawings, scripts, SVG files or pictures to another format
    Convert(Convert),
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

fn create_folder(folder: &Path) -> Result<(), String> {
    std::fs::create_dir_all(folder).map_err(|error| format!("{}: {}", folder.display(), easel::Error::from(error)))
}

fn run_script(path: &Path, out_dir: &Path, flags: &Flags) -> Result<ExitCode, Failure> {
    let script = Script::open(path)?;
    let run = script.run(script.wanted_options(flags.to_options()));
    let name = if path == Path::new("-") { "<stdin>".into() } else { path.display().to_string() };
    run.messages.iter().for_each(|message| say(message.to_report(&name)));
    if run.failed() {
        return Ok(ExitCode::FAILURE);
    }
    create_folder(out_dir)?;
    for (name, scene) in run.saves {
        let path = out_dir.join(name);
        path.parent().map_or(Ok(()), create_folder)?;
        formats::save(&scene, path, &WriteOptions::default())?;
    }
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    let result = match &cli.command {
        Some(Command::Convert(job)) => job.run(),
        None => run_script(&cli.script.unwrap_or_default(), &cli.out_dir.unwrap_or_default(), &cli.flags),
    };
    result.unwrap_or_else(|error| {
        say(format!("easel: {error}"));
        ExitCode::FAILURE
    })
}
