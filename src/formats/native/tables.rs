//! The pictures and artworks of a file. Each is stored once, and shapes name it by its number.

use super::{v1, v1_scene};
use crate::scene::artwork::Artwork;
use crate::translation::tr;
use crate::{Bitmap, Error, Result};
use std::collections::HashMap;

/// Those read so far.
pub(super) struct Loaded {
    pub images: Vec<Bitmap>,
    pub artworks: Vec<Artwork>,
}

impl Loaded {
    pub fn image(&self, number: usize) -> Result<Bitmap> {
        self.images.get(number).cloned().ok_or_else(|| Error::format(tr!("there is no image {number}", number)))
    }

    pub fn artwork(&self, number: usize) -> Result<Artwork> {
        let missing = || {
            Error::format(tr!("artwork {number} does not exist, or is used within itself or an earlier one", number))
        };
        self.artworks.get(number).cloned().ok_or_else(missing)
    }
}

/// Those met so far in the scene that is being written.
#[derive(Default)]
pub(super) struct Numbered {
    pub images: Vec<Bitmap>,
    pub artworks: Vec<Vec<v1::Shape>>,
    /// By identity, which no picture shares with an artwork.
    numbers: HashMap<usize, usize>,
}

impl Numbered {
    pub fn image(&mut self, bitmap: &Bitmap) -> usize {
        *self.numbers.entry(bitmap.identity()).or_insert_with(|| {
            self.images.push(bitmap.clone());
            self.images.len() - 1
        })
    }

    /// The artworks within it get their numbers first.
    pub fn artwork(&mut self, artwork: &Artwork) -> usize {
        if let Some(&number) = self.numbers.get(&artwork.identity()) {
            return number;
        }
        let shapes = v1_scene::in_order(artwork.scene()).map(|node| v1_scene::store_shape(node, self)).collect();
        self.numbers.insert(artwork.identity(), self.artworks.len());
        self.artworks.push(shapes);
        self.artworks.len() - 1
    }
}
