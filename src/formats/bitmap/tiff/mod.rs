//! TIFF files: what their numbers mean.

mod chunks;
mod directory;
mod group3;

pub(super) use directory::Directory;

use super::samples::{Alpha, Conversion, Model, Samples, Values, from_luma_and_chroma};
use super::{Decoded, PARTLY_READ, damaged, jpeg};
use crate::Result;
use crate::formats::check_memory;
use crate::translation::{tr, translate};
use chunks::Chunks;
use image::metadata::Orientation;
use std::collections::HashSet;
use tiff::tags::Tag;

const FAX_OPTIONS: Tag = Tag::Unknown(292);
const OLD_JPEG_START: Tag = Tag::Unknown(513);
const OLD_JPEG: usize = 6;
const JPEG: usize = 7;
/// A satellite that measures whole spectra has a few hundred.
const MOST_BANDS: usize = 4096;

#[derive(Clone, Copy, PartialEq)]
enum Photometric {
    WhiteIsZero,
    Plain(Model),
    Palette,
    LumaAndChroma,
}

impl Photometric {
    fn of(tags: &Directory<'_>) -> Result<Self> {
        let is_subsampled = tags.numbers(Tag::ChromaSubsampling) != [1, 1];
        match tags.number(Tag::PhotometricInterpretation) {
            Some(0) => Ok(Self::WhiteIsZero),
            Some(1 | 4) => Ok(Self::Plain(Model::Grey)),
            Some(2) => Ok(Self::Plain(Model::Rgb)),
            Some(3) => Ok(Self::Palette),
            Some(5) => Ok(Self::Plain(Model::Cmyk)),
            Some(6) if tags.number(Tag::Compression) == Some(JPEG) || !is_subsampled => Ok(Self::LumaAndChroma),
            Some(6) => Err(unsupported(tr!("subsampled YCbCr colours without JPEG compression"))),
            Some(8..=10) => Err(unsupported(tr!("Lab colours"))),
            Some(32_803 | 34_892) => Err(unsupported(tr!("a camera's raw data"))),
            Some(other) => Err(unsupported(tr!("colours of type {other}", other))),
            None => Err(damaged(tr!("it does not say what its colours are"))),
        }
    }

    fn model(self) -> Model {
        match self {
            Self::WhiteIsZero => Model::Grey,
            Self::Plain(model) => model,
            Self::Palette | Self::LumaAndChroma => Model::Rgb,
        }
    }
}

fn unsupported(what: String) -> crate::Error {
    damaged(tr!("Easel does not read TIFF files with {what}", what))
}

fn check_compression(tags: &Directory<'_>) -> Result<()> {
    let name = match tags.number(Tag::Compression).unwrap_or(1) {
        1..=5 | JPEG | 8 | 32_773 | 32_946 | 50_001 => return Ok(()),
        34_712 | 33_003..=33_005 => "JPEG 2000".into(),
        34_887 => "LERC".into(),
        34_925 => "LZMA".into(),
        50_000 => "Zstandard".into(),
        other => tr!("type {other}", other),
    };
    Err(unsupported(tr!("{name} compression", name)))
}

pub(super) fn decode(file: &[u8]) -> Result<Decoded> {
    let tags = Directory::first(file).ok_or_else(|| damaged(tr!("it ends before its list of contents")))?;
    let mut decoded = if tags.number(Tag::Compression) == Some(OLD_JPEG) {
        let whole = tags.number(OLD_JPEG_START).and_then(|start| file.get(start..));
        whole
            .and_then(|whole| jpeg::decode(whole).ok())
            .ok_or_else(|| unsupported(tr!("this old kind of JPEG data")))?
    } else {
        decode_chunks(file, &tags)?
    };
    let orientation = tags.number(Tag::Orientation).and_then(|number| Orientation::from_exif(number.try_into().ok()?));
    decoded.orientation = orientation.unwrap_or(Orientation::NoTransforms);
    decoded.dpi = tags.dpi();
    decoded.is_photo = false;
    if let pages @ 2.. = page_count(tags) {
        decoded.warnings.push(tr!("only the first of {pages} pages was read", pages));
    }
    Ok(decoded)
}

fn page_count(first: Directory<'_>) -> usize {
    /// Marks the smaller copies and the masks of a page.
    const NO_PAGE: usize = 0b101;
    const MOST: usize = 10_000;
    let mut seen = HashSet::new();
    let all = std::iter::successors(Some(first), Directory::next).take_while(|tags| seen.insert(tags.start()));
    1 + all.take(MOST).skip(1).filter(|tags| tags.number(Tag::NewSubfileType).unwrap_or(0) & NO_PAGE == 0).count()
}

fn decode_chunks(file: &[u8], tags: &Directory<'_>) -> Result<Decoded> {
    check_compression(tags)?;
    let (photometric, mut chunks) = (Photometric::of(tags)?, Chunks::new(file, tags)?);
    if !matches!(chunks.bits, 1 | 2 | 4 | 8 | 16 | 32 | 64) {
        return Err(unsupported(tr!("samples of {bits} bits", bits = chunks.bits)));
    }
    if !(1..=MOST_BANDS).contains(&chunks.bands) {
        return Err(unsupported(tr!("{bands} bands", bands = chunks.bands)));
    }
    let mut warnings = Vec::new();
    let samples = match photometric {
        Photometric::Palette => through_palette(&mut chunks, &tags.numbers(Tag::ColorMap))?,
        _ => samples(&mut chunks, tags, photometric, &mut warnings)?,
    };
    let conversion = tags.bytes(Tag::IccProfile).and_then(|icc| Conversion::of_icc(icc, samples.model, &mut warnings));
    let mut rgba = samples.into_rgba(conversion.as_ref())?;
    for gap in &chunks.gaps {
        for y in gap.rows.clone() {
            rgba[4 * (y * chunks.width + gap.columns.start)..][..4 * gap.columns.len()].fill(0);
        }
    }
    if chunks.is_damaged {
        warnings.push(translate(PARTLY_READ));
    }
    let (width, height) = (chunks.width as u32, chunks.height as u32);
    Ok(Decoded { width, height, rgba, orientation: Orientation::NoTransforms, dpi: None, warnings, is_photo: false })
}

/// `palette` has all the reds, then the greens, then the blues.
fn through_palette(chunks: &mut Chunks, palette: &[usize]) -> Result<Samples> {
    if chunks.bits > 16 || palette.len() != 3 << chunks.bits {
        return Err(damaged(tr!("its palette does not fit its pixels")));
    }
    // They are meant to have 16 bits, but some programs write 8.
    let shift = if palette.iter().all(|&level| level < 256) { 0 } else { 8 };
    let size = palette.len() / 3;
    let color = |index: f32| {
        let [r, g, b] =
            [0, 1, 2].map(|channel| (palette[channel * size + (index as usize).min(size - 1)] >> shift) as u8);
        [r, g, b, 255]
    };
    let values = Values::Bytes(chunks.gather(1, color)?.into_flattened());
    Ok(Samples { model: Model::Rgb, alpha: Alpha::Straight, values })
}

fn samples(
    chunks: &mut Chunks,
    tags: &Directory<'_>,
    photometric: Photometric,
    warnings: &mut Vec<String>,
) -> Result<Samples> {
    const UNSIGNED: usize = 1;
    let model = photometric.model();
    let Some(extra) = chunks.bands.checked_sub(model.channels()) else {
        return Err(damaged(tr!("it has too few bands for its kind of colour")));
    };
    let alpha = match tags.number(Tag::ExtraSamples) {
        Some(1) if extra > 0 => Alpha::Premultiplied,
        Some(2) if extra > 0 => Alpha::Straight,
        None if extra == 1 => Alpha::Straight,
        _ => Alpha::None,
    };
    let wanted = model.channels() + usize::from(alpha != Alpha::None);
    if wanted < chunks.bands {
        warnings.push(tr!(
            "a picture has {bands} bands, and is shown by the first {wanted}",
            wanted,
            bands = chunks.bands
        ));
    }
    let mut samples = match (tags.number(Tag::SampleFormat).unwrap_or(UNSIGNED), chunks.bits) {
        (UNSIGNED, bits @ ..=8) => {
            let scale = 255.0 / f32::from(u8::MAX >> (8 - bits));
            Samples { model, alpha, values: Values::Bytes(chunks.gather(wanted, |number| (number * scale) as u8)?) }
        }
        (UNSIGNED, 16) => {
            Samples { model, alpha, values: Values::Words(chunks.gather(wanted, |number| number as u16)?) }
        }
        _ => measurements(&chunks.gather(wanted, |number| number)?, model, alpha, tags, warnings)?,
    };
    let stride = model.channels() + usize::from(samples.alpha != Alpha::None);
    match (photometric, &mut samples.values) {
        (Photometric::WhiteIsZero, Values::Bytes(all)) => {
            all.iter_mut().step_by(stride).for_each(|level| *level = !*level)
        }
        (Photometric::WhiteIsZero, Values::Words(all)) => {
            all.iter_mut().step_by(stride).for_each(|level| *level = !*level)
        }
        (Photometric::LumaAndChroma, Values::Bytes(all)) => all.chunks_exact_mut(stride).for_each(from_luma_and_chroma),
        (Photometric::LumaAndChroma, Values::Words(_)) => return Err(unsupported(tr!("YCbCr colours of over 8 bits"))),
        _ => {}
    }
    Ok(samples)
}

/// Numbers with no set range, such as heights. Those from 0 to 1 are taken as they are, and others are spread
/// from black to white. A pixel that has no data is transparent.
fn measurements(
    numbers: &[f32],
    model: Model,
    alpha: Alpha,
    tags: &Directory<'_>,
    warnings: &mut Vec<String>,
) -> Result<Samples> {
    const FLOATING: usize = 3;
    let no_data = tags.bytes(Tag::GdalNodata).map(String::from_utf8_lossy);
    let no_data = no_data.and_then(|text| text.trim_matches(['\0', ' ']).parse::<f32>().ok());
    let channels = model.channels();
    let pixels = || numbers.chunks_exact(channels + usize::from(alpha != Alpha::None));
    let has_data =
        |pixel: &&[f32]| pixel[..channels].iter().any(|&number| number.is_finite() && Some(number) != no_data);
    let colors = pixels().filter(has_data).flat_map(|pixel| &pixel[..channels]).filter(|number| number.is_finite());
    let (mut low, mut high) =
        colors.fold((f32::MAX, f32::MIN), |(low, high), &number| (low.min(number), high.max(number)));

    // The highlights of a rendered picture go beyond 1.
    let is_light = tags.number(Tag::SampleFormat) == Some(FLOATING) && model == Model::Rgb && high < 100.0;
    if is_light || (low >= 0.0 && high <= 1.0) {
        (low, high) = (0.0, 1.0);
    } else {
        warnings.push(tr!("a picture's values, from {low} to {high}, are shown from black to white", low, high));
    }
    let word = |share: f32| (share * 65_535.0 + 0.5) as u16;
    check_memory(2 * (pixels().len() * (channels + 1)) as u64)?;
    let mut words = Vec::with_capacity(pixels().len() * (channels + 1));
    for pixel in pixels() {
        words.extend(pixel[..channels].iter().map(|number| word((number - low) / (high - low))));
        words.push(if has_data(&pixel) { word(pixel.get(channels).copied().unwrap_or(1.0)) } else { 0 });
    }
    let alpha = if alpha == Alpha::None { Alpha::Straight } else { alpha };
    Ok(Samples { model, alpha, values: Values::Words(words) })
}
