//! A file's samples, in its own colour model, as sRGB.

use crate::Result;
use crate::formats::check_memory;
use crate::raster::color::{from_linear, to_linear};
use crate::translation::{msgid, tr, translate};
use moxcms::{ColorProfile, DataColorSpace, Layout, Transform16BitExecutor};
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Model {
    Grey,
    Rgb,
    /// Amounts of ink, so that none is white.
    Cmyk,
}

impl Model {
    pub fn channels(self) -> usize {
        match self {
            Self::Grey => 1,
            Self::Rgb => 3,
            Self::Cmyk => 4,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Alpha {
    None,
    Straight,
    Premultiplied,
}

pub(super) enum Values {
    Bytes(Vec<u8>),
    Words(Vec<u16>),
}

/// Pixel after pixel, each with the channels of its model and then any alpha.
pub(super) struct Samples {
    pub model: Model,
    pub alpha: Alpha,
    pub values: Values,
}

/// The way from a picture's colour profile to sRGB.
pub(super) struct Conversion {
    transform: Arc<Transform16BitExecutor>,
    /// Whether the profile is for RGB and the picture is grey, so that each level stands for three.
    repeats_grey: bool,
    /// What each level of the result becomes. It is empty if they stay.
    deepened: Vec<u16>,
}

impl Conversion {
    /// `None` if the profile is as good as sRGB, or cannot be used. That is then added to `warnings`.
    pub fn of_icc(icc: &[u8], model: Model, warnings: &mut Vec<String>) -> Option<Self> {
        match ColorProfile::new_from_slice(icc) {
            Ok(profile) => Self::of_profile(&profile, model, warnings),
            Err(_) => unused(msgid("is damaged"), warnings),
        }
    }

    /// The same for a profile that has been read.
    pub fn of_profile(profile: &ColorProfile, model: Model, warnings: &mut Vec<String>) -> Option<Self> {
        let layout = match (profile.color_space, model) {
            (DataColorSpace::Gray, Model::Grey) => Layout::Gray,
            (DataColorSpace::Rgb, Model::Grey | Model::Rgb) => Layout::Rgb,
            // To moxcms, this is any four channels.
            (DataColorSpace::Cmyk, Model::Cmyk) => Layout::Rgba,
            _ => return unused(msgid("is for another kind of colour than its pixels"), warnings),
        };
        let srgb = ColorProfile::new_srgb();
        let Ok(transform) = profile.create_transform_16bit(layout, &srgb, Layout::Rgb, Default::default()) else {
            return unused(msgid("is of a kind that Easel cannot apply"), warnings);
        };
        let repeats_grey = model == Model::Grey && layout == Layout::Rgb;
        let mut conversion = Self { transform, repeats_grey, deepened: Vec::new() };
        if model == Model::Cmyk {
            conversion.compensate_black_point();
        }
        (!conversion.changes_nothing(model)).then_some(conversion)
    }

    /// All the inks together are only a dark grey. Other programs show that as black, and moxcms does not.
    fn compensate_black_point(&mut self) {
        let mut darkest = [0; 3];
        if self.apply(&[u16::MAX; 4], &mut darkest).is_ok() {
            let light = |level: u16| to_linear(f32::from(level) / 65_535.0);
            let [r, g, b] = darkest.map(light);
            let black = (0.2126 * r + 0.7152 * g + 0.0722 * b).min(0.18);
            let deepen =
                |level: u16| (from_linear((light(level) - black).max(0.0) / (1.0 - black)) * 65_535.0 + 0.5) as u16;
            self.deepened = (0..=u16::MAX).map(deepen).collect();
        }
    }

    /// There are many profiles of sRGB, and going through one would only add rounding errors.
    fn changes_nothing(&self, model: Model) -> bool {
        const LEVELS: [u16; 6] = [0, 0x1414, 0x4040, 0x8080, 0xc8c8, 0xffff];
        let count = LEVELS.len();
        let color = |index: usize| [index, index / count, index / count / count].map(|at| LEVELS[at % count]);
        let probes: Vec<u16> = match model {
            Model::Grey => LEVELS.to_vec(),
            Model::Rgb => (0..count.pow(3)).flat_map(color).collect(),
            Model::Cmyk => return false,
        };
        let (mut plain, mut converted) = (Vec::new(), Vec::new());
        without_profile(model, &probes, &mut plain);
        converted.resize(plain.len(), 0);
        self.apply(&probes, &mut converted).is_ok()
            && plain.iter().zip(converted).all(|(&plain, converted)| to_byte(plain).abs_diff(to_byte(converted)) <= 2)
    }

    fn apply(&self, colors: &[u16], rgb: &mut [u16]) -> Result<()> {
        let mut repeated = Vec::new();
        if self.repeats_grey {
            without_profile(Model::Grey, colors, &mut repeated);
        }
        self.transform.transform(if self.repeats_grey { &repeated } else { colors }, rgb).map_err(super::damaged)?;
        if !self.deepened.is_empty() {
            for level in rgb {
                *level = self.deepened[usize::from(*level)];
            }
        }
        Ok(())
    }
}

fn unused(cause: &str, warnings: &mut Vec<String>) -> Option<Conversion> {
    warnings.push(tr!("a picture's colour profile {cause}, so its colours may be wrong", cause = translate(cause)));
    None
}

impl Samples {
    /// Red, green, blue and straight alpha.
    pub fn into_rgba(self, conversion: Option<&Conversion>) -> Result<Vec<u8>> {
        match self.values {
            Values::Bytes(rgba)
                if (self.model, self.alpha) == (Model::Rgb, Alpha::Straight) && conversion.is_none() =>
            {
                Ok(rgba)
            }
            Values::Bytes(ref values) => self.convert(values, |byte| u16::from(byte) * 257, conversion),
            Values::Words(ref values) => self.convert(values, |word| word, conversion),
        }
    }

    fn convert<T: Copy>(
        &self,
        values: &[T],
        widen: impl Fn(T) -> u16,
        conversion: Option<&Conversion>,
    ) -> Result<Vec<u8>> {
        /// So many pixels at a time stay in the processor's cache through all the steps.
        const BATCH: usize = 2048;
        let channels = self.model.channels();
        let stride = channels + usize::from(self.alpha != Alpha::None);
        check_memory(4 * (values.len() / stride) as u64)?;
        let mut rgba = Vec::with_capacity(4 * (values.len() / stride));
        let (mut colors, mut rgb) = (Vec::new(), Vec::new());
        let alpha_of = |pixel: &[T]| pixel.get(channels).map_or(u16::MAX, |&alpha| widen(alpha));
        for batch in values.chunks(BATCH * stride) {
            colors.clear();
            match self.alpha {
                Alpha::None => colors.extend(batch.iter().map(|&value| widen(value))),
                Alpha::Straight | Alpha::Premultiplied => {
                    for pixel in batch.chunks_exact(stride) {
                        let scale = if self.alpha == Alpha::Straight { u16::MAX } else { alpha_of(pixel) };
                        colors.extend(pixel[..channels].iter().map(|&value| divided(widen(value), scale)));
                    }
                }
            }
            match conversion {
                Some(conversion) => {
                    rgb.resize(3 * (batch.len() / stride), 0);
                    conversion.apply(&colors, &mut rgb)?;
                }
                None => without_profile(self.model, &colors, &mut rgb),
            }
            for (&[r, g, b], pixel) in rgb.as_chunks().0.iter().zip(batch.chunks_exact(stride)) {
                rgba.extend([r, g, b, alpha_of(pixel)].map(to_byte));
            }
        }
        Ok(rgba)
    }
}

/// Replaces `rgb` by `colors`, taken for sRGB and for ideal inks.
fn without_profile(model: Model, colors: &[u16], rgb: &mut Vec<u16>) {
    rgb.clear();
    match model {
        Model::Grey => rgb.extend(colors.iter().flat_map(|&level| [level; 3])),
        Model::Rgb => rgb.extend_from_slice(colors),
        Model::Cmyk => {
            let through = |ink: u16, black: u16| (u32::from(!ink) * u32::from(!black) / 0xffff) as u16;
            rgb.extend(colors.as_chunks().0.iter().flat_map(|&[c, m, y, k]| [c, m, y].map(|ink| through(ink, k))));
        }
    }
}

fn divided(value: u16, alpha: u16) -> u16 {
    match alpha {
        u16::MAX | 0 => value,
        _ => (u32::from(value) * 0xffff / u32::from(alpha)).min(0xffff) as u16,
    }
}

fn to_byte(word: u16) -> u8 {
    ((u32::from(word) + 128) / 257) as u8
}

/// Turns the first three of `pixel` from JPEG's luma and chroma into red, green and blue.
pub(super) fn from_luma_and_chroma(pixel: &mut [u8]) {
    let (luma, blue, red) = (f32::from(pixel[0]), f32::from(pixel[1]) - 128.0, f32::from(pixel[2]) - 128.0);
    let rgb = [luma + 1.402 * red, luma - 0.344_136 * blue - 0.714_136 * red, luma + 1.772 * blue];
    pixel[..3].copy_from_slice(&rgb.map(|channel| (channel + 0.5) as u8));
}
