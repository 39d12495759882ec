//! SVG: exported by hand as real elements, and imported through `usvg`.

mod cost;
mod export;
mod import;

pub(super) use export::write;

use super::{Stop, check_memory, encoding};
use crate::paint::BlendMode;
use crate::{Error, Result, Scene};
use import::hints::Hints;
use std::borrow::Cow;
use std::io::Read;
use std::sync::{Arc, Mutex};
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
/// The parsers recurse as deep as the elements nest.
const STACK_BYTES: usize = 64 << 20;

/// What the scene cannot hold, each said once.
#[derive(Default)]
struct Warnings(Mutex<Vec<String>>);

impl Warnings {
    fn add(&self, text: &str) {
        if let Ok(mut all) = self.0.lock()
            && all.len() < 100
            && !all.iter().any(|known| known == text)
        {
            all.push(text.into());
        }
    }
}

pub(super) fn read(bytes: &[u8], stop: &Stop) -> Result<(Scene, Vec<String>)> {
    let warnings = Warnings::default();
    let import = || import::to_scene(&parse(bytes, true, &warnings)?, stop, &warnings);
    let scene = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, import)?;
        thread.join().unwrap_or_else(|_| Err(Error::format("the SVG parser failed on this file")))
    })?;
    Ok((scene, warnings.0.into_inner().unwrap_or_default()))
}

fn parse(bytes: &[u8], is_outermost: bool, warnings: &Warnings) -> Result<import::Parsed> {
    let bytes = inflate(bytes)?;
    let text = encoding::decode_strictly(&bytes, declared_encoding(&bytes))?;
    // An XML declaration must come first, but editors and templates leave blanks before it.
    let trimmed = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let text = if trimmed.starts_with("<?xml") { trimmed } else { &text }.trim_end_matches(['\u{1a}', '\r', '\n']);
    cost::check_text(text)?;
    let parse_xml = |text| Document::parse_with_options(text, ParsingOptions { allow_dtd: true, ..Default::default() });
    let xml = parse_xml(text).map_err(|error| match error {
        usvg::roxmltree::Error::UnclosedRootNode | usvg::roxmltree::Error::UnexpectedEndOfStream => {
            Error::format(format!("line {}: the file ends too early", text.lines().count()))
        }
        _ => Error::format(format!("line {}: {error}", error.pos().row)),
    })?;
    if !xml.root_element().has_tag_name("svg") {
        return Err(Error::format("this XML file is not an SVG drawing"));
    }
    cost::check_references(&xml)?;
    for (tag, warning) in [
        ("foreignObject", "embedded HTML was left out"),
        ("flowRoot", "flowed text was left out"),
        ("animate", "animation was left out"),
        ("set", "animation was left out"),
    ] {
        if xml.descendants().any(|node| node.tag_name().name().starts_with(tag)) {
            warnings.add(warning);
        }
    }

    let with_ids = Hints::with_ids(&xml);
    let xml = with_ids.as_deref().and_then(|text| parse_xml(text).ok()).unwrap_or(xml);
    let layers = import::NamedLayer::all(&xml);
    // usvg drops what is not displayed, and a hidden layer must survive.
    let show = layers
        .iter()
        .filter(|layer| !layer.visible)
        .map(|layer| format!("[id=\"{}\"]{{display:inline !important}}", layer.id));
    let options =
        usvg::Options { style_sheet: Some(show.collect()), font_family: "sans-serif".into(), ..Default::default() };
    let fonts = usvg::FontdbResolver::new(import::fonts);
    let image_href = usvg::ImageHrefResolver {
        resolve_data: Box::new(|_, data, _, _| {
            let kind = embedded(data, is_outermost, warnings);
            if kind.is_none() {
                warnings.add(import::UNREADABLE_PICTURE);
            }
            kind
        }),
        resolve_string: Box::new(|_, _, _| {
            warnings.add("a picture that is linked, not embedded, was left out");
            None
        }),
    };
    let tree = usvg::Tree::from_xmltree(&xml, &options, &usvg::Resolvers { image_href, font: &fonts });
    Ok(import::Parsed { tree: tree.map_err(Error::format)?, layers, hints: Hints::all(&xml) })
}

fn embedded(data: Arc<Vec<u8>>, may_nest: bool, warnings: &Warnings) -> Option<usvg::ImageKind> {
    match image::guess_format(&data) {
        Ok(image::ImageFormat::Png) => Some(usvg::ImageKind::PNG(data)),
        Ok(image::ImageFormat::Jpeg) => Some(usvg::ImageKind::JPEG(data)),
        Ok(image::ImageFormat::Gif) => Some(usvg::ImageKind::GIF(data)),
        Ok(image::ImageFormat::WebP) => Some(usvg::ImageKind::WEBP(data)),
        // The cost of an inner drawing is counted by its bytes, so it may not multiply them.
        _ if may_nest
            && data.starts_with(b"<")
            && !data.windows(4).any(|tag| matches!(tag, b"<use" | b"<!EN" | b"<mar" | b":use")) =>
        {
            parse(&data, false, warnings).ok().map(|parsed| usvg::ImageKind::SVG(parsed.tree))
        }
        _ => None,
    }
}

/// Unpacks `.svgz`. The size is measured first, with nothing kept.
fn inflate(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(bytes.into());
    }
    let unpacked = || flate2::read::MultiGzDecoder::new(bytes).take(crate::limits::FILE_BYTES + 1);
    let size = std::io::copy(&mut unpacked(), &mut std::io::sink());
    let size = size.map_err(|error| Error::format(format!("the compressed data is damaged: {error}")))?;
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
