//! Pictures to and from GDK's textures.

use crate::{Bitmap, Color, Result, limits};
use gtk4::gdk;
use gtk4::prelude::*;

/// Textures.
impl Bitmap {
    /// Copies a texture's pixels.
    pub fn from_texture(texture: &impl IsA<gdk::Texture>) -> Result<Self> {
        let (width, height) = limits::check_bitmap(texture.width().into(), texture.height().into())?;
        let mut bytes = vec![0; width as usize * height as usize * 4];
        // They come as Cairo's premultiplied words.
        texture.download(&mut bytes, width as usize * 4);
        for pixel in bytes.as_chunks_mut().0 {
            let Color { r, g, b, a } = Color::from_pixel(u32::from_ne_bytes(*pixel));
            *pixel = [r, g, b, a];
        }
        Self::from_rgba(width, height, bytes)
    }

    /// A texture that shares its pixels.
    pub fn to_texture(&self) -> gdk::Texture {
        struct Shared(Bitmap);

        impl AsRef<[u8]> for Shared {
            fn as_ref(&self) -> &[u8] {
                self.0.rgba()
            }
        }

        let (bytes, stride) = (glib::Bytes::from_owned(Shared(self.clone())), self.width() as usize * 4);
        gdk::MemoryTexture::new(self.width() as i32, self.height() as i32, gdk::MemoryFormat::R8g8b8a8, &bytes, stride)
            .upcast()
    }
}
