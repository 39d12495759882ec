//! SVG: exported by hand as real elements. To import a file, `simplify` rewrites it as plain SVG, `usvg` resolves
//! that into paths and paints, and `import` makes shapes of those.

mod cost;
mod css;
mod export;
mod fonts;
mod hints;
mod import;
mod record;
mod simplify;

pub(super) use export::write;

use super::bitmap::{Picture, PixelBudget, is_upright, measure};
use super::format::GZIP;
use super::{Format, Stop, check_memory, encoding};
use crate::paint::BlendMode;
use crate::translation::{msgid, tr, translate};
use crate::{Error, Result, Scene};
use std::borrow::Cow;
use std::io::Read;
use std::sync::{Arc, Mutex, PoisonError};
use usvg::roxmltree::{Document, ParsingOptions};

const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
/// With their names in CSS.
const BLEND_MODES: [(BlendMode, &str); 16] = [
    (BlendMode::Normal, "normal"),
    (BlendMode::Multiply, "multiply"),
    (BlendMode::Screen, "screen"),
    (BlendMode::Overlay, "overlay"),
    (BlendMode::Darken, "darken"),
    (BlendMode::Lighten, "lighten"),
    (BlendMode::ColorDodge, "color-dodge"),
    (BlendMode::ColorBurn, "color-burn"),
    (BlendMode::HardLight, "hard-light"),
    (BlendMode::SoftLight, "soft-light"),
    (BlendMode::Difference, "difference"),
    (BlendMode::Exclusion, "exclusion"),
    (BlendMode::Hue, "hue"),
    (BlendMode::Saturation, "saturation"),
    (BlendMode::Color, "color"),
    (BlendMode::Luminosity, "luminosity"),
];
const LINKED_SHEET: &str = msgid("a style sheet that is linked, not embedded, was left out");
/// The parsers recurse as deep as the elements nest.
const STACK_BYTES: usize = 64 << 20;

/// What the scene cannot hold, each said once.
#[derive(Default)]
struct Warnings(Mutex<Vec<String>>);

impl Warnings {
    /// `text` is one of the library's messages, translated or not.
    fn add(&self, text: &str) {
        let text = translate(text);
        if let Ok(mut all) = self.0.lock()
            && all.len() < 100
            && !all.contains(&text)
        {
            all.push(text);
        }
    }
}

pub(super) fn read(bytes: &[u8], stop: &Stop) -> Result<(Scene, Vec<String>)> {
    let warnings = Warnings::default();
    let import = || import::to_scene(&parse(bytes, true, stop, &warnings)?, stop, &warnings);
    let scene = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, import)?;
        thread.join().unwrap_or_else(|_| Err(Error::format(tr!("the SVG parser failed on this file"))))
    })?;
    Ok((scene, warnings.0.into_inner().unwrap_or_default()))
}

fn parse(bytes: &[u8], is_outermost: bool, stop: &Stop, warnings: &Warnings) -> Result<import::Parsed> {
    let bytes = inflate(bytes)?;
    let text = encoding::decode_strictly(&bytes, declared_encoding(&bytes))?;
    // An XML declaration must come first, but editors and templates leave blanks before it.
    let trimmed = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let text = if trimmed.starts_with("<?xml") { trimmed } else { &text }.trim_end_matches(['\u{1a}', '\r', '\n']);
    cost::check_text(text)?;
    let (plain, hints) = simplify::simplify(&parse_xml(text)?, stop, warnings)?;
    let budget = cost::budget(text);
    let xml = parse_xml(&plain)?;
    cost::check_references(&xml, budget)?;

    let options =
        usvg::Options { font_family: "serif".into(), font_size: css::ROOT_FONT_SIZE as f32, ..Default::default() };
    let fonts = fonts::Resolver::new();
    let pixels = Mutex::default();
    let image_href = usvg::ImageHrefResolver {
        resolve_data: Box::new(|_, data, _, _| {
            let warn = |error: &Error| warnings.add(&format!("{}: {error}", translate(import::UNREADABLE_PICTURE)));
            embedded(data, is_outermost, &pixels, stop, warnings).inspect_err(warn).ok()
        }),
        resolve_string: Box::new(|_, _, _| {
            warnings.add(&tr!("a picture that is linked, not embedded, was left out"));
            None
        }),
    };
    let tree = usvg::Tree::from_xmltree(&xml, &options, &usvg::Resolvers { image_href, font: &fonts });
    Ok(import::Parsed { tree: tree.map_err(Error::format)?, hints })
}

fn parse_xml(text: &str) -> Result<Document<'_>> {
    let options = ParsingOptions { allow_dtd: true, ..Default::default() };
    let xml = Document::parse_with_options(text, options).map_err(|error| match error {
        usvg::roxmltree::Error::UnclosedRootNode | usvg::roxmltree::Error::UnexpectedEndOfStream => {
            Error::format(tr!("line {count}: the file ends too early", count = text.lines().count()))
        }
        _ => Error::format(tr!("line {row}: {error}", error, row = error.pos().row)),
    })?;
    if !xml.root_element().has_tag_name("svg") {
        return Err(Error::format(tr!("this XML file is not an SVG drawing")));
    }
    Ok(xml)
}

/// `converted` counts the pictures that usvg cannot measure, and that are given to it as PNG.
fn embedded(
    data: Arc<Vec<u8>>,
    may_nest: bool,
    converted: &Mutex<PixelBudget>,
    stop: &Stop,
    warnings: &Warnings,
) -> Result<usvg::ImageKind> {
    // resvg decodes those under a filter, and has no limits of its own.
    if let Some((width, height)) = measure(&data) {
        crate::limits::check_bitmap(width.into(), height.into())?;
    }
    match Format::of_content(&data)? {
        Format::Png if is_upright(&data) => Ok(usvg::ImageKind::PNG(data)),
        Format::Jpeg if is_upright(&data) => Ok(usvg::ImageKind::JPEG(data)),
        Format::WebP if is_upright(&data) => Ok(usvg::ImageKind::WEBP(data)),
        Format::Gif => Ok(usvg::ImageKind::GIF(data)),
        Format::Svg => {
            // The cost of an inner drawing is counted by its bytes, so it may not multiply them.
            let multiplies = data.starts_with(GZIP)
                || data.windows(4).any(|tag| matches!(tag, b"<use" | b"<!EN" | b"<mar" | b":use"));
            if !may_nest || multiplies {
                return Err(Error::limit(tr!(
                    "an SVG within an SVG may not be compressed, or have entities, markers, `use` or a further SVG"
                )));
            }
            Ok(usvg::ImageKind::SVG(parse(&data, false, stop, warnings)?.tree))
        }
        _ => {
            let Picture { bitmap, warnings: own, .. } = Picture::read(&data)?;
            converted.lock().unwrap_or_else(PoisonError::into_inner).add(bitmap.width(), bitmap.height())?;
            for warning in &own {
                warnings.add(warning);
            }
            Ok(usvg::ImageKind::PNG(bitmap.to_png()?.into()))
        }
    }
}

/// Unpacks `.svgz`. The size is measured first, with nothing kept.
fn inflate(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    if !bytes.starts_with(GZIP) {
        return Ok(bytes.into());
    }
    let unpacked = || flate2::read::MultiGzDecoder::new(bytes).take(crate::limits::FILE_BYTES + 1);
    let size = std::io::copy(&mut unpacked(), &mut std::io::sink());
    let size = size.map_err(|error| Error::format(tr!("the compressed data is damaged: {error}", error)))?;
    super::check_file_size(size).map_err(|error| error.within("unpacked"))?;
    check_memory(size)?;
    super::read_all(unpacked(), size).map(Cow::Owned)
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = start.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    encoding_rs::Encoding::for_label(label.as_bytes()).map(encoding_rs::Encoding::output_encoding)
}
