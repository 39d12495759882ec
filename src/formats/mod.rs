//! Reading and writing drawings. Input is recognised by its content, and output by its extension.
//!
//! ```
//! use easel::formats::{self, Format, ReadOptions, WriteOptions};
//! use easel::{Scene, Shape};
//!
//! let mut scene = Scene::default();
//! scene.add(Shape::circle((100.0, 100.0), 40.0))?;
//! let bytes = formats::write(&scene, Format::Easel, &WriteOptions::default())?;
//! assert_eq!(formats::read(&bytes, &ReadOptions::default())?.scene, scene);
//! # Ok::<(), easel::Error>(())
//! ```

mod atomic_write;
pub(crate) mod bitmap;
mod encoding;
mod exposed;
mod format;
mod native;
mod pdf;
pub mod script;
mod svg;

pub use format::Format;
pub use pdf::paint;

use crate::error::contain;
use crate::translation::tr;
use crate::{Error, ErrorKind, Mode, Result, Scene, limits};
use kurbo::Rect;
use std::io::{Read, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A drawing that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Opened {
    /// The drawing.
    pub scene: Scene,
    /// The format that it turned out to have.
    pub format: Format,
    /// What was approximated or skipped, in words for the user.
    pub warnings: Vec<String>,
}

/// How to read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// How to run a script.
    pub script: script::Options,
    pub(crate) stop: Stop,
}

/// How to write.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WriteOptions {
    /// Pixels to a scene unit in a bitmap, or the size of an SVG or a PDF page. The default is 1.
    pub scale: f64,
    /// The part to export, in place of the page. A native file always holds everything.
    pub region: Option<Rect>,
    /// Renders in this mode, in place of the page's own.
    pub mode: Option<Mode>,
    /// For JPEG, from 1 to 100. The default is 90.
    pub quality: u8,
    pub(crate) stop: Stop,
}

impl Default for WriteOptions {
    fn default() -> Self {
        Self { scale: 1.0, region: None, mode: None, quality: 90, stop: Stop::default() }
    }
}

/// Lets another thread cancel the work.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stop(pub Arc<AtomicBool>);

impl Stop {
    pub fn check(&self) -> Result<()> {
        if self.0.load(Ordering::Relaxed) { Err(Error::cancelled()) } else { Ok(()) }
    }
}

/// Reads the file at `path`. An error names the file, the place in it and the cause.
pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Opened> {
    let path = path.as_ref();
    read_named(&read_file(path)?, &path.display().to_string(), options)
}

/// Reads a drawing from memory.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Opened> {
    read_named(bytes, "input", options)
}

pub(crate) fn read_named(bytes: &[u8], name: &str, options: &ReadOptions) -> Result<Opened> {
    contain(&format!("{name}: reading"), || read_any(bytes, name, options))
}

fn read_any(bytes: &[u8], name: &str, options: &ReadOptions) -> Result<Opened> {
    let named = |error: Error| error.within(name);
    check_file_size(bytes.len() as u64).map_err(named)?;
    let format = Format::of_content(bytes).map_err(named)?;
    let (scene, warnings) = match format {
        Format::Script => script::Script::from_bytes(bytes).final_page(name, options)?,
        Format::Easel => (native::read(bytes, &options.stop).map_err(named)?, Vec::new()),
        Format::Svg => svg::read(bytes, &options.stop).map_err(named)?,
        _ => bitmap::Picture::read(bytes).and_then(bitmap::Picture::into_page).map_err(named)?,
    };
    options.stop.check()?;
    Ok(Opened { scene, format, warnings })
}

/// Writes `scene` to `path` atomically, in the format that its extension names.
pub fn save(scene: &Scene, path: impl AsRef<Path>, options: &WriteOptions) -> Result<()> {
    let path = path.as_ref();
    let save = |_| atomic_write::write_atomically(path, |out| write_named(scene, path, options, out));
    Format::to_write(path).and_then(save).map_err(|error| error.within(path.display()))
}

/// Writes what a file of this name holds.
pub(crate) fn write_named(scene: &Scene, name: &Path, options: &WriteOptions, out: &mut dyn Write) -> Result<()> {
    let format = Format::to_write(name)?;
    if !name.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svgz")) {
        return write_to(scene, format, options, out);
    }
    let mut packer = std::io::BufWriter::new(flate2::write::GzEncoder::new(out, flate2::Compression::default()));
    write_to(scene, format, options, &mut packer)?;
    packer.into_inner().map_err(std::io::Error::from)?.finish()?;
    Ok(())
}

/// Writes `scene` to memory.
pub fn write(scene: &Scene, format: Format, options: &WriteOptions) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    write_to(scene, format, options, &mut bytes)?;
    Ok(bytes)
}

fn write_to(scene: &Scene, format: Format, options: &WriteOptions, out: &mut dyn Write) -> Result<()> {
    let mut scene = scene.clone();
    scene.set_page(scene.page().with_mode(options.mode.unwrap_or(scene.page().mode)))?;
    let region = options.region.unwrap_or(scene.page().rect()).abs();
    if !(region.is_finite() && region.area() > 0.0) {
        return Err(Error::invalid(tr!("the region to export is empty")));
    }
    if !(options.scale.is_finite() && options.scale > 0.0) {
        return Err(Error::invalid(tr!("a scale must be more than 0, not {scale}", scale = options.scale)));
    }
    contain("writing", || match format {
        Format::Easel => native::write(&scene, &options.stop, out),
        Format::Svg => svg::write(&scene, region, options, out),
        Format::Pdf => pdf::write(&scene, region, options, out),
        _ => {
            if scene.page().mode == Mode::Smooth {
                scene.drop_hidden_pixels()?;
            }
            bitmap::write(&scene, region, format, options, out)
        }
    })?;
    options.stop.check()
}

/// All of a file, or an error that names it. Its size is checked before it is read.
pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>> {
    let read = || {
        let file = std::fs::File::open(path)?;
        let size = file.metadata()?.len();
        read_all(file, size)
    };
    read().map_err(|error| error.within(path.display()))
}

/// All that `source` gives, up to the limit. `expected` is its size if that is known, or 0.
pub(crate) fn read_all(source: impl Read, expected: u64) -> Result<Vec<u8>> {
    check_file_size(expected)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected as usize).map_err(|_| out_of_memory())?;
    // The byte past the limit is only looked at, or it would double the buffer.
    let mut source = source.take(limits::FILE_BYTES);
    source.read_to_end(&mut bytes)?;
    check_file_size(bytes.len() as u64 + source.into_inner().read(&mut [0])? as u64)?;
    Ok(bytes)
}

fn check_file_size(size: u64) -> Result<()> {
    if size > limits::FILE_BYTES { Err(Error::limit(tr!("the file is past the limit of 1 GiB"))) } else { Ok(()) }
}

fn out_of_memory() -> Error {
    Error::new(ErrorKind::Limit, tr!("there is not enough memory for it"))
}

/// Fails if `bytes` more could not be had now. A library that runs out of memory aborts instead.
fn check_memory(bytes: u64) -> Result<()> {
    let mut probe = Vec::<u8>::new();
    probe.try_reserve_exact(usize::try_from(bytes).unwrap_or(usize::MAX)).map_err(|_| out_of_memory())?;
    std::hint::black_box(&probe);
    Ok(())
}
