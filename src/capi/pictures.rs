//! Pictures from textures and raw pixels.

use super::boundary::*;
use super::queries::read;
use super::shapes::{add, update};
use crate::{Bitmap, Geometry, Shape};
use gtk4::gdk::{self, ffi::GdkTexture};

unsafe fn of_texture(texture: *mut GdkTexture) -> Result<Bitmap> {
    Bitmap::from_texture(&object::<gdk::Texture>(texture)?)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_texture(
    this: *mut CDocument,
    x: f64,
    y: f64,
    texture: *mut GdkTexture,
    error: *mut *mut GError,
) -> u64 {
    fallible("easel_document_add_texture", error, || add(this, Shape::image((x, y), of_texture(texture)?)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_add_pixels(
    this: *mut CDocument,
    x: f64,
    y: f64,
    pixels: *mut GBytes,
    width: u32,
    height: u32,
    stride: usize,
    has_alpha: gboolean,
    error: *mut *mut GError,
) -> u64 {
    fallible("easel_document_add_pixels", error, || {
        add(this, Shape::image((x, y), Bitmap::from_rows(width, height, stride, has_alpha != 0, &bytes(pixels)?)?))
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_texture(
    this: *mut CDocument,
    id: u64,
    texture: *mut GdkTexture,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_texture", error, || update(this, id, |shape| shape.set_picture(of_texture(texture)?)))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_set_pixels(
    this: *mut CDocument,
    id: u64,
    pixels: *mut GBytes,
    width: u32,
    height: u32,
    stride: usize,
    has_alpha: gboolean,
    error: *mut *mut GError,
) -> gboolean {
    fallible("easel_document_set_pixels", error, || {
        update(this, id, |shape| {
            shape.set_picture(Bitmap::from_rows(width, height, stride, has_alpha != 0, &bytes(pixels)?)?)
        })
    })
}

#[unsafe(no_mangle)]
unsafe extern "C" fn easel_document_get_texture(this: *mut CDocument, id: u64) -> *mut GdkTexture {
    checked("easel_document_get_texture", || {
        read(this, id, |shape| {
            Ok(if let Geometry::Image(bitmap) = &shape.geometry {
                bitmap.to_texture().into_glib_ptr()
            } else {
                std::ptr::null_mut()
            })
        })
    })
}
