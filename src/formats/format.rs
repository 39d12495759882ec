//! The file formats, and telling them apart.

use super::encoding;
use crate::{Error, Result};
use std::path::Path;

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Easel's own, which loses nothing.
    Easel,
    /// A drawing script. Read only.
    Script,
    /// SVG, also read compressed.
    Svg,
    /// PDF. Written only.
    Pdf,
    /// PNG, with alpha.
    Png,
    /// BMP, written with 24 bits over white.
    Bmp,
    /// JPEG, written over white.
    Jpeg,
    /// WebP, written without loss.
    WebP,
    /// GIF: its first frame. Read only.
    Gif,
    /// TIFF: its first page. Read only.
    Tiff,
}

impl Format {
    /// Every format that can be written.
    pub const WRITABLE: &[Self] = &[Self::Easel, Self::Png, Self::Jpeg, Self::Bmp, Self::WebP, Self::Svg, Self::Pdf];
    /// Every format that can be read.
    pub const READABLE: &[Self] =
        &[Self::Easel, Self::Script, Self::Svg, Self::Png, Self::Jpeg, Self::Bmp, Self::WebP, Self::Gif, Self::Tiff];

    /// A name for people, such as “PNG image”.
    pub fn name(self) -> &'static str {
        match self {
            Self::Easel => "Easel drawing",
            Self::Script => "Drawing script",
            Self::Svg => "SVG drawing",
            Self::Pdf => "PDF document",
            Self::Png => "PNG image",
            Self::Bmp => "BMP image",
            Self::Jpeg => "JPEG image",
            Self::WebP => "WebP image",
            Self::Gif => "GIF image",
            Self::Tiff => "TIFF image",
        }
    }

    /// Its extensions without the dot, the usual one first.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Easel => &["easel"],
            Self::Script => &["txt"],
            Self::Svg => &["svg", "svgz"],
            Self::Pdf => &["pdf"],
            Self::Png => &["png"],
            Self::Bmp => &["bmp"],
            Self::Jpeg => &["jpg", "jpeg"],
            Self::WebP => &["webp"],
            Self::Gif => &["gif"],
            Self::Tiff => &["tif", "tiff"],
        }
    }

    /// The format in which a file of this name is written, if there is one.
    pub fn for_saving(path: impl AsRef<Path>) -> Option<Self> {
        let extension = path.as_ref().extension()?.to_str()?.to_ascii_lowercase();
        let found = Self::WRITABLE.iter().find(|format| format.extensions().contains(&extension.as_str()));
        found.copied().filter(|_| extension != "svgz")
    }

    pub(crate) fn to_write(path: &Path) -> Result<Self> {
        let known = || Self::WRITABLE.iter().map(|format| format!(".{}", format.extensions()[0])).collect::<Vec<_>>();
        Self::for_saving(path)
            .ok_or_else(|| Error::invalid(format!("the name must end in one of {}", known().join(", "))))
    }

    /// The format of a file that starts with `bytes`. Its first 4 KiB are enough.
    pub fn of_content(bytes: &[u8]) -> Result<Self> {
        use image::ImageFormat;
        let start = encoding::decode(&bytes[..bytes.len().min(4096)]).0;
        // A script may start with the letters of a signature, but holds no NUL.
        let is_binary = start.contains('\0');
        let first = start.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}').chars().next();
        Ok(match (image::guess_format(bytes), first) {
            (Ok(ImageFormat::Png), _) => Self::Png,
            (Ok(ImageFormat::Jpeg), _) => Self::Jpeg,
            (Ok(ImageFormat::WebP), _) => Self::WebP,
            (Ok(ImageFormat::Gif), _) => Self::Gif,
            (Ok(ImageFormat::Tiff), _) => Self::Tiff,
            (Ok(ImageFormat::Bmp), _) if bytes.contains(&0) => Self::Bmp,
            _ if bytes.starts_with(&[0x1f, 0x8b]) => Self::Svg,
            _ if bytes.starts_with(b"%PDF-") => return Err(Error::format("Easel writes PDF, but does not read it")),
            (_, Some('{')) => Self::Easel,
            (_, Some('<')) => Self::Svg,
            (_, None) if bytes.len() <= 4096 => return Err(Error::format("the file is empty")),
            _ if is_binary => {
                return Err(Error::format("this is not a drawing, a script or a picture that Easel can read"));
            }
            _ => Self::Script,
        })
    }
}
