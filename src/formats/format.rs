//! The file formats, and telling them apart.

use super::encoding;
use crate::translation::{msgid, tr, translate};
use crate::{Error, Result};
use std::path::Path;

/// How an `.svgz` file starts.
pub(super) const GZIP: &[u8] = &[0x1f, 0x8b];

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Easel's own, which loses nothing.
    Easel,
    /// A drawing script. Read only.
    Script,
    /// SVG. A file whose name ends in `.svgz` is compressed.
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
            Self::Easel => msgid("Easel drawing"),
            Self::Script => msgid("Drawing script"),
            Self::Svg => msgid("SVG drawing"),
            Self::Pdf => msgid("PDF document"),
            Self::Png => msgid("PNG image"),
            Self::Bmp => msgid("BMP image"),
            Self::Jpeg => msgid("JPEG image"),
            Self::WebP => msgid("WebP image"),
            Self::Gif => msgid("GIF image"),
            Self::Tiff => msgid("TIFF image"),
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
        found.copied()
    }

    pub(crate) fn to_write(path: &Path) -> Result<Self> {
        let known = || Self::WRITABLE.iter().map(|format| format!(".{}", format.extensions()[0])).collect::<Vec<_>>();
        Self::for_saving(path)
            .ok_or_else(|| Error::invalid(tr!("the name must end in one of {known}", known = known().join(", "))))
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
            _ if super::bitmap::is_tiff(bytes) => Self::Tiff,
            (Ok(ImageFormat::Bmp), _) if bytes.contains(&0) => Self::Bmp,
            _ if bytes.starts_with(GZIP) => Self::Svg,
            _ if bytes.starts_with(b"%PDF-") => {
                return Err(Error::format(tr!("Easel writes PDF, but does not read it")));
            }
            (_, Some('{')) => Self::Easel,
            (_, Some('<')) => Self::Svg,
            (_, None) if bytes.len() <= 4096 => return Err(Error::format(tr!("the file is empty"))),
            _ if is_binary => {
                let unknown = || Error::format(tr!("this is not a drawing, a script or a picture that Easel can read"));
                return Err(unreadable(bytes).unwrap_or_else(unknown));
            }
            _ => Self::Script,
        })
    }
}

/// The error for a picture in a format that is well known, and that Easel does not read.
pub(super) fn unreadable(bytes: &[u8]) -> Option<Error> {
    // The first box of these files lists the brands that they follow.
    let has_brand = |brands: &[&[u8]]| {
        bytes.get(4..8) == Some(b"ftyp") && bytes[8..].chunks(4).take(8).any(|brand| brands.contains(&brand))
    };
    let name = match bytes {
        _ if has_brand(&[b"avif", b"avis"]) => "AVIF",
        _ if has_brand(&[b"heic", b"heix", b"hevc", b"mif1", b"msf1"]) => "HEIC",
        [0xff, 0x0a, ..] | [0, 0, 0, 12, b'J', b'X', b'L', ..] => "JPEG XL",
        [0xff, 0x4f, 0xff, 0x51, ..] | [0, 0, 0, 12, b'j', b'P', ..] => "JPEG 2000",
        [0x76, 0x2f, 0x31, 0x01, ..] => "OpenEXR",
        [0, 0, 1, 0, ..] => msgid("Windows icon"),
        _ if bytes.starts_with(b"8BPS") => "Photoshop",
        _ if bytes.starts_with(b"gimp xcf") => "GIMP",
        _ => return None,
    };
    Some(Error::format(tr!(
        "Easel does not read {name} pictures; save it as PNG or JPEG first",
        name = translate(name)
    )))
}
