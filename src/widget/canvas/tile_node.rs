//! One tile as an `ImageSurface`, in the node that is cheapest for each of GTK's renderers.
//!
//! A node is in device pixels, and so serves at any scale of the desktop.
#![allow(unsafe_code)]

use crate::raster::TILE;
use crate::render::cache::Pixels;
use crate::{Error, Result};
use cairo::ImageSurface;
use gtk4::prelude::*;
use gtk4::{gdk, graphene, gsk};
use std::sync::Arc;

const SIDE: i32 = TILE as i32;
/// Cairo's pixels are words in the machine's own byte order.
const FORMAT: gdk::MemoryFormat = if cfg!(target_endian = "little") {
    gdk::MemoryFormat::B8g8r8a8Premultiplied
} else {
    gdk::MemoryFormat::A8r8g8b8Premultiplied
};

fn bounds() -> graphene::Rect {
    graphene::Rect::new(0.0, 0.0, TILE as f32, TILE as f32)
}

/// A surface over the tile's own memory.
pub(super) fn surface(pixels: &Arc<Pixels>) -> Result<ImageSurface> {
    static OWNER: cairo::UserDataKey<Arc<Pixels>> = cairo::UserDataKey::new();
    let format = if pixels.is_opaque { cairo::Format::Rgb24 } else { cairo::Format::ARgb32 };
    assert_eq!(pixels.data.len(), TILE * TILE);
    let data = pixels.data.as_ptr().cast_mut().cast();
    // SAFETY: the buffer has the stated size. The surface is only ever a source, so Cairo does
    // not write to it, and it keeps the pixels alive through its user data.
    let surface = unsafe { ImageSurface::create_for_data_unsafe(data, format, SIDE, SIDE, 4 * SIDE) }?;
    surface.set_user_data(&OWNER, pixels.clone().into())?;
    Ok(surface)
}

/// The Cairo renderer would copy a texture each time that it drew it.
pub(super) fn for_cairo(surface: &ImageSurface) -> Result<gsk::RenderNode> {
    let node = gsk::CairoNode::new(&bounds());
    let context = node.draw_context();
    context.set_source_surface(surface, 0.0, 0.0)?;
    // GTK's scale and ours undo each other only to the precision of an `f32`.
    context.source().set_filter(cairo::Filter::Nearest);
    context.paint()?;
    Ok(node.upcast())
}

/// The GL and Vulkan renderers upload a texture once, but a Cairo node in every frame.
pub(super) fn for_gpu(surface: ImageSurface) -> Result<gsk::RenderNode> {
    let bytes = glib::Bytes::from_owned(surface.take_data().map_err(Error::invalid)?);
    let texture = gdk::MemoryTexture::new(SIDE, SIDE, FORMAT, &bytes, 4 * TILE);
    Ok(gsk::TextureNode::new(&texture, &bounds()).upcast())
}
