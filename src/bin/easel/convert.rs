//! `easel convert`.

use crate::progress::Progress;
use crate::{Failure, Flags, create_folder};
use clap::Args;
use easel::formats::script::Export;
use easel::formats::{self, Format, Opened, ReadOptions, WriteOptions};
use easel::{Color, Mode, Page};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

#[derive(Args)]
pub struct Convert {
    /// The files to read, recognised by their content
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The file to write: .easel, .png, .jpg, .bmp, .webp, .svg, .svgz or .pdf. Or a folder, which is created
    output: PathBuf,
    /// The extension of the files that are written into a folder [default: png]
    #[arg(long, value_name = "EXTENSION", value_parser = extension)]
    to: Option<String>,
    /// Pixels to a unit of the drawing
    #[arg(long, value_name = "N", allow_negative_numbers = true, conflicts_with_all = ["width", "height"])]
    scale: Option<f64>,
    /// The width in pixels. With --height too, the page is fitted within both
    #[arg(long, value_name = "N", value_parser = positive, allow_negative_numbers = true)]
    width: Option<f64>,
    /// The height in pixels
    #[arg(long, value_name = "N", value_parser = positive, allow_negative_numbers = true)]
    height: Option<f64>,
    /// Pixels to an inch. Alone, it keeps the size on paper; with another size, it sets it
    #[arg(long, value_name = "N", value_parser = positive, allow_negative_numbers = true)]
    dpi: Option<f64>,
    /// The page's colour, as in CSS: white, '#ffe', transparent
    #[arg(long, value_name = "COLOUR", value_parser = color)]
    background: Option<Color>,
    /// Draw aliased, by the classic algorithms
    #[arg(long, conflicts_with = "smooth")]
    pixel: bool,
    #[command(flatten)]
    flags: Flags,
}

fn extension(text: &str) -> Result<String, String> {
    let extension = text.trim_start_matches('.');
    let file = Path::new("file").with_extension(extension.replace(['/', '\\'], " "));
    if Format::for_saving(&file).is_some() || is_script(&file) {
        return Ok(extension.into());
    }
    let known: Vec<&str> = Format::WRITABLE.iter().flat_map(|format| format.extensions()).copied().collect();
    Err(format!("it must be one of {}, txt", known.join(", ")))
}

fn is_script(name: &Path) -> bool {
    name.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("txt"))
}

fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|&number: &f64| number.is_finite() && number > 0.0).ok_or("it must be a number above 0")
}

fn color(text: &str) -> Result<Color, &'static str> {
    // A shell takes a `#` that is not quoted for the start of a comment.
    let parsed = color::parse_color(text).or_else(|_| color::parse_color(&format!("#{text}")));
    let parsed = parsed.map_err(|_| "it must be a colour such as white, '#ffeedd' or transparent")?;
    let color::Rgba8 { r, g, b, a } = parsed.to_alpha_color::<color::Srgb>().to_rgba8();
    Ok(Color::rgba(r, g, b, a))
}

impl Convert {
    /// Goes on after a file that fails.
    pub fn run(&self) -> Result<ExitCode, Failure> {
        let outputs = if self.is_into_folder() { self.outputs_in_folder()? } else { vec![self.output.clone()] };
        let (progress, mut status) = (Progress::start(), ExitCode::SUCCESS);
        for (index, (input, output)) in self.inputs.iter().zip(&outputs).enumerate() {
            let count = if outputs.len() > 1 { format!("{} of {}: ", index + 1, outputs.len()) } else { String::new() };
            if let Err(error) = self.convert(input, output, &count, &progress) {
                progress.say(format!("easel: {error}"));
                status = ExitCode::FAILURE;
            }
        }
        Ok(status)
    }

    fn is_into_folder(&self) -> bool {
        let ends_in_slash = self.output.to_string_lossy().ends_with(std::path::is_separator);
        self.inputs.len() > 1 || self.to.is_some() || ends_in_slash || self.output.is_dir()
    }

    /// Refuses, before any is written, files that would replace each other or an input.
    fn outputs_in_folder(&self) -> Result<Vec<PathBuf>, Failure> {
        let folder = &self.output;
        if !folder.is_dir() && (folder.exists() || Format::for_saving(folder).is_some()) {
            return Err(
                format!("{}: with several inputs or --to, the last name must be a folder", folder.display()).into()
            );
        }
        create_folder(folder)?;
        let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.into());
        let inputs: HashMap<PathBuf, &PathBuf> = self.inputs.iter().map(|input| (real(input), input)).collect();
        let (mut outputs, mut sources) = (Vec::new(), HashMap::new());
        for input in &self.inputs {
            let name = input.file_name().ok_or_else(|| format!("{}: this names no file", input.display()))?;
            let output = folder.join(name).with_extension(self.to.as_deref().unwrap_or("png"));
            if let Some(replaced) = inputs.get(&real(&output)) {
                return Err(format!("{} would be replaced; choose another folder", replaced.display()).into());
            }
            if let Some(other) = sources.insert(output.clone(), input) {
                let [other, input, output] = [other, input, &output].map(|path| path.display());
                return Err(format!("{other} and {input} would both become {output}").into());
            }
            outputs.push(output);
        }
        Ok(outputs)
    }

    fn convert(&self, input: &Path, output: &Path, count: &str, progress: &Progress) -> Result<(), Failure> {
        let name = |path: &Path| path.file_name().unwrap_or_default().display().to_string();
        progress.show(&format!("{count}reading {}", name(input)));
        let Opened { mut scene, format, warnings, .. } = self.open(input)?;
        for warning in warnings {
            // A script's messages already say where they come from.
            progress.say(if format == Format::Script {
                warning
            } else {
                format!("{}: warning: {warning}", input.display())
            });
        }

        let mut writing = WriteOptions::default();
        writing.mode = self.pixel.then_some(Mode::Pixel).or(self.flags.smooth.then_some(Mode::Smooth));
        let mut page = scene.page();
        page.background = self.background.unwrap_or(page.background);
        writing.scale = self.fit(&mut page, Format::for_saving(output));
        scene.set_page(page)?;
        progress.show(&format!("{count}writing {}", name(output)));
        if !is_script(output) {
            return Ok(formats::save(&scene, output, &writing)?);
        }
        // Otherwise `convert *.txt` would write one of two scripts over the other.
        if format == Format::Script && output.exists() {
            return Err(format!("{}: one script is not written over another", output.display()).into());
        }
        scene.set_page(page.with_mode(writing.mode.unwrap_or(page.mode)))?;
        if writing.scale != 1.0 {
            scene.transform_page(easel::Affine::scale(writing.scale))?;
        }
        let export = Export::new(&scene, &output.file_stem().unwrap_or_default().to_string_lossy(), self.flags.y_up)?;
        for warning in &export.warnings {
            progress.say(format!("{}: warning: {warning}", output.display()));
        }
        Ok(export.save(output)?)
    }

    fn open(&self, input: &Path) -> easel::Result<Opened> {
        let mut reading = ReadOptions::default();
        reading.script = self.flags.to_options();
        // The library reports a decoder's panic as an error, and the usual report would only repeat it.
        if std::env::var_os("RUST_BACKTRACE").is_none() {
            std::panic::set_hook(Box::new(|_| {}));
        }
        let opened = formats::open(input, &reading);
        drop(std::panic::take_hook());
        opened
    }

    /// Gives `page` the resolution that the options ask for, and returns the scale at which to write it.
    fn fit(&self, page: &mut Page, format: Option<Format>) -> f64 {
        let sides = [self.width.map(|width| width / page.width), self.height.map(|height| height / page.height)];
        let fitted = sides.into_iter().flatten().reduce(f64::min);
        let asked = fitted.or(self.scale);
        if matches!(format, Some(Format::Svg | Format::Pdf | Format::Easel)) {
            // These have no pixels of their own, so a pixel is one of CSS unless the resolution is given.
            let pixel = fitted.map(|_| Page::default().dpi);
            page.dpi = self.dpi.or(pixel).unwrap_or(page.dpi);
            return asked.unwrap_or(1.0);
        }
        match (asked, self.dpi) {
            (Some(scale), Some(dpi)) if scale > 0.0 => {
                page.dpi = dpi / scale;
                scale
            }
            (None, Some(dpi)) => dpi / page.dpi,
            _ => asked.unwrap_or(1.0),
        }
    }
}
