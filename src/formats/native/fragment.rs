//! Single shapes in the notation of the native format, for use within another.

use super::tables::{Loaded, Numbered};
use super::v1::is_default;
use super::{damaged, v1_scene, v2, v2_conduct};
use crate::translation::tr;
use crate::{Error, Result, Shape};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// JSON escapes most of the characters that XML cannot hold, and this the other two.
fn to_json(value: &impl Serialize) -> Result<String> {
    Ok(serde_json::to_string(value)
        .map_err(Error::invalid)?
        .replace('\u{fffe}', "\\ufffe")
        .replace('\u{ffff}', "\\uffff"))
}

/// Its geometry, its transform, and its style in plain colours and without what is done to it as a whole.
pub(in crate::formats) fn write_outline(shape: &Shape) -> Result<String> {
    let mut plain = Shape::new(shape.geometry.clone()).with_style(shape.style.clone());
    plain.transform = shape.transform;
    plain.drop_layer();
    plain.style.set_fill_paint(shape.style.fill.map(Into::into));
    plain.style.set_stroke_paint(shape.style.stroke.map(Into::into));
    to_json(&v1_scene::store_alone(&plain, &mut Numbered::default()))
}

pub(in crate::formats) fn read_outline(text: &str) -> Result<Shape> {
    let stored = serde_json::from_str(text).map_err(damaged)?;
    let loaded = v1_scene::load_shape(stored, &Loaded { images: Vec::new(), artworks: Vec::new() })?;
    if loaded.is_group() {
        return Err(Error::format(tr!("a group has no outline")));
    }
    Ok(Shape::new(loaded.geometry).with_style(loaded.style).transformed(loaded.transform))
}

/// All of a shape that does not show, but for its name and its plain tooltip.
#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(in crate::formats) struct Facts {
    #[serde(skip_serializing_if = "is_default")]
    locked: bool,
    #[serde(skip_serializing_if = "is_default")]
    unselectable: bool,
    #[serde(skip_serializing_if = "is_default")]
    data: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "is_default")]
    extras: v2::Extras,
}

impl Facts {
    /// `None` if `shape` has none.
    pub fn write(shape: &Shape) -> Result<Option<String>> {
        let facts = Self {
            locked: shape.locked,
            unselectable: !shape.selectable,
            data: shape.all_data().map(|(key, value)| (key.into(), value.into())).collect(),
            extras: v2_conduct::store(shape),
        };
        (facts != Self::default()).then(|| to_json(&facts)).transpose()
    }

    pub fn read(text: &str) -> Result<Self> {
        serde_json::from_str(text).map_err(damaged)
    }

    /// After an error, `shape` has only its data and its locks from them.
    pub fn apply(&self, shape: &mut Shape) -> Result<()> {
        shape.locked = self.locked;
        shape.selectable = !self.unselectable;
        for (key, value) in &self.data {
            shape.set_data(key, Some(value));
        }
        let mut whole = shape.clone();
        v2_conduct::load(&self.extras, &mut whole)?;
        *shape = whole;
        Ok(())
    }
}
