//! Colours, and premultiplied source-over on packed pixels.

use crate::Error;
use crate::translation::tr;
use fearless_simd::{Level, dispatch};
use std::fmt;

/// An sRGB colour with straight (not premultiplied) alpha.
///
/// It prints and parses as `#rrggbb`, or `#rrggbbaa` if it is not opaque.
///
/// ```
/// assert_eq!("#ff800080".parse(), Ok(easel::Color::rgba(255, 128, 0, 128)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color {
    /// Red.
    pub r: u8,
    /// Green.
    pub g: u8,
    /// Blue.
    pub b: u8,
    /// Alpha: 0 is transparent, and 255 is opaque.
    pub a: u8,
}

impl Color {
    /// Opaque black.
    pub const BLACK: Self = Self::rgb(0, 0, 0);
    /// Opaque white.
    pub const WHITE: Self = Self::rgb(255, 255, 255);
    /// No colour at all.
    pub const TRANSPARENT: Self = Self::rgba(0, 0, 0, 0);

    /// An opaque colour.
    pub const fn rgb(r: u8, g: u8, b: u8) -> Self {
        Self { r, g, b, a: 255 }
    }

    /// A colour with alpha.
    pub const fn rgba(r: u8, g: u8, b: u8, a: u8) -> Self {
        Self { r, g, b, a }
    }

    /// Red, green, blue and alpha, each from 0 to 1.
    #[inline]
    pub(crate) fn to_unit(self) -> [f32; 4] {
        [self.r, self.g, self.b, self.a].map(|channel| f32::from(channel) * (1.0 / 255.0))
    }

    #[inline]
    pub(crate) fn premultiplied(self) -> [f32; 4] {
        let [r, g, b, a] = self.to_unit();
        [r * a, g * a, b * a, a]
    }

    pub(crate) fn from_premultiplied([r, g, b, a]: [f32; 4]) -> Self {
        let [r, g, b, a] = [r / a, g / a, b / a, a].map(|channel| (channel * 255.0 + 0.5) as u8);
        Self { r, g, b, a }
    }

    /// This colour with its alpha times `opacity`.
    pub(crate) fn faded(self, opacity: f32) -> Self {
        Self { a: (f32::from(self.a) * opacity).round() as u8, ..self }
    }

    /// This colour as a pixel of Cairo's: premultiplied `0xAARRGGBB`.
    #[inline]
    pub(crate) fn to_pixel(self) -> u32 {
        fade(u32::from_be_bytes([255, self.r, self.g, self.b]), self.a)
    }

    pub(crate) fn from_pixel(pixel: u32) -> Self {
        let [a, r, g, b] = pixel.to_be_bytes();
        let straight = |channel: u8| ((u32::from(channel) * 255 + u32::from(a) / 2) / u32::from(a)).min(255) as u8;
        match a {
            0 => Self::TRANSPARENT,
            255 => Self { r, g, b, a },
            _ => Self { r: straight(r), g: straight(g), b: straight(b), a },
        }
    }
}

impl fmt::Display for Color {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "#{:02x}{:02x}{:02x}", self.r, self.g, self.b)?;
        if self.a == 255 { Ok(()) } else { write!(out, "{:02x}", self.a) }
    }
}

impl std::str::FromStr for Color {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let digits = text.strip_prefix('#').filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()));
        let [r, g, b, a] = match digits.map(|digits| (digits.len(), u32::from_str_radix(digits, 16))) {
            Some((6, Ok(rgb))) => (rgb << 8 | 255).to_be_bytes(),
            Some((8, Ok(rgba))) => rgba.to_be_bytes(),
            _ => return Err(Error::invalid(tr!("“{text}” is not a colour of the form #rrggbb or #rrggbbaa", text))),
        };
        Ok(Self { r, g, b, a })
    }
}

/// A channel of linear light as one of sRGB, both from 0 to 1.
pub(crate) fn from_linear(channel: f32) -> f32 {
    if channel <= 0.003_130_8 { 12.92 * channel } else { 1.055 * channel.powf(1.0 / 2.4) - 0.055 }
}

pub(crate) fn to_linear(channel: f32) -> f32 {
    if channel <= 0.040_45 { channel / 12.92 } else { ((channel + 0.055) / 1.055).powf(2.4) }
}

/// Multiplies all four channels of `pixel` by `alpha / 255`, rounded, two at a time.
#[inline(always)]
pub(crate) fn fade(pixel: u32, alpha: u8) -> u32 {
    let pair = |channels: u32| {
        let product = (channels & 0x00ff_00ff) * u32::from(alpha) + 0x0080_0080;
        (product + (product >> 8 & 0x00ff_00ff)) >> 8 & 0x00ff_00ff
    };
    pair(pixel) | pair(pixel >> 8) << 8
}

/// The premultiplied pixel `source` laid over `backdrop`.
#[inline(always)]
pub(crate) fn over(source: u32, backdrop: u32) -> u32 {
    source + fade(backdrop, !(source >> 24) as u8)
}

/// Lays each of `pixels` over `backdrop`.
#[inline]
pub(crate) fn all_over(level: Level, pixels: &mut [u32], backdrop: u32) {
    // The loop has no branch, so the compiler uses the widest vectors that it is allowed.
    dispatch!(level, _ => for pixel in pixels {
        *pixel = over(*pixel, backdrop);
    });
}

/// The red, green, blue and alpha of one of Cairo's pixels, from 0 to 1 and still premultiplied.
#[inline(always)]
pub(crate) fn unpack(pixel: u32) -> [f32; 4] {
    pixel.rotate_left(8).to_be_bytes().map(|channel| f32::from(channel) * (1.0 / 255.0))
}

/// The reverse of [`unpack`].
#[inline]
pub(crate) fn pack(color: [f32; 4]) -> u32 {
    let [r, g, b, a] = color.map(|channel| (channel * 255.0 + 0.5) as u8);
    u32::from_be_bytes([a, r.min(a), g.min(a), b.min(a)])
}

/// The mean of some of Cairo's pixels, which for none is transparent.
#[inline]
pub(crate) fn average<'a>(pixels: impl Iterator<Item = &'a u32>) -> u32 {
    let (mut sums, mut count) = ([0_u32; 4], 0);
    for pixel in pixels {
        for (sum, channel) in sums.iter_mut().zip(pixel.to_ne_bytes()) {
            *sum += u32::from(channel);
        }
        count += 1;
    }
    u32::from_ne_bytes(sums.map(|sum| ((sum + count / 2) / count.max(1)) as u8))
}
