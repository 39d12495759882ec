//! The native format: versioned JSON with one shape to a line. `docs/format.md` specifies it.

mod fragment;
mod tables;
mod v1;
mod v1_scene;
mod v2;
mod v2_conduct;
mod v2_scene;

pub(super) use fragment::{Facts, read_outline, write_outline};

use super::bitmap::PixelBudget;
use super::{Stop, encoding};
use crate::scene::Parent;
use crate::scene::artwork::Artwork;
use crate::scene::store::LAST_ID;
use crate::translation::tr;
use crate::{Bitmap, Error, Geometry, LayerId, Page, Result, Scene, Shape, ShapeId, limits};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde::de::{self, DeserializeSeed, IgnoredAny};
use serde::{Deserialize, Serialize};
use std::io::Write;
use tables::{Loaded, Numbered};

/// The newest version.
const VERSION: u64 = 2;

/// What every version has. It is read first, so that a newer file is refused for the right reason
/// and an oversized one before it takes any memory.
#[derive(Deserialize)]
struct Envelope {
    format: Option<String>,
    version: Option<u64>,
    #[serde(default)]
    shapes: Vec<IgnoredAny>,
}

fn damaged(error: serde_json::Error) -> Error {
    let text = error.to_string();
    let cause = if error.is_eof() {
        tr!("the file ends too early")
    } else {
        text.rsplit_once(" at line ").map_or(&*text, |(cause, _)| cause).into()
    };
    let cause: String = cause.chars().take(300).collect();
    Error::format(tr!("line {line}, column {column}: {cause}", cause, line = error.line(), column = error.column()))
}

pub(super) fn read(bytes: &[u8], stop: &Stop) -> Result<Scene> {
    let text = encoding::decode_strictly(bytes, None)?;
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\r', '\n']);
    let envelope: Envelope = serde_json::from_str(text).map_err(damaged)?;
    let version = match (envelope.format.as_deref(), envelope.version) {
        (Some("easel"), Some(version @ 1..=VERSION)) => version,
        (Some("easel"), Some(version)) if version > VERSION => {
            return Err(Error::format(tr!(
                "it was saved by a newer version of Easel (format {version}; this one reads up to {most})",
                version,
                most = VERSION
            )));
        }
        _ => return Err(Error::format(tr!("this JSON file is not an Easel drawing"))),
    };
    if envelope.shapes.len() > limits::SHAPES {
        return Err(Error::limit(tr!("the drawing is past the limit of 10 million shapes")));
    }

    let head: v1::Head = serde_json::from_str(text).map_err(damaged)?;
    let mut scene = v1_scene::empty_scene(&head)?;
    let mut tables = Loaded { images: read_images(&head.images, stop)?, artworks: Vec::new() };
    if version >= 2 {
        let head: v2::Head = serde_json::from_str(text).map_err(damaged)?;
        scene.set_page(scene.page().with_dpi(head.dpi.unwrap_or(Page::SCREEN_DPI)))?;
        read_artworks(head, &mut tables, stop)?;
    }

    let mut loader = Loader {
        scene: &mut scene,
        tables: &tables,
        version,
        groups: Vec::new(),
        followers: Vec::new(),
        stop,
        failure: None,
    };
    if let Err(error) = de::Deserializer::deserialize_map(&mut serde_json::Deserializer::from_str(text), &mut loader) {
        let index = loader.scene.len();
        return Err(loader
            .failure
            .map_or_else(|| damaged(error), |failure| failure.within(place_of_shape(text, index))));
    }
    loader.finish()?;
    scene.last_id = scene.last_id.max(head.last_id.min(LAST_ID / 2));
    scene.last_layer = scene.last_layer.max(head.last_layer);
    Ok(scene)
}

fn read_artworks(head: v2::Head, tables: &mut Loaded, stop: &Stop) -> Result<()> {
    for (number, shapes) in head.artworks.into_iter().enumerate() {
        let mut scene = Artwork::empty_scene()?;
        let mut loader = Loader {
            scene: &mut scene,
            tables,
            version: VERSION,
            groups: Vec::new(),
            followers: Vec::new(),
            stop,
            failure: None,
        };
        let loaded = shapes.into_iter().try_for_each(|shape| loader.add(shape)).and_then(|()| loader.finish());
        let artwork = loaded.and_then(|()| Artwork::new(scene));
        tables.artworks.push(artwork.map_err(|error| error.within(tr!("artwork {number}", number)))?);
    }
    Ok(())
}

/// All are measured before any is decoded.
fn read_images(stored: &[String], stop: &Stop) -> Result<Vec<Bitmap>> {
    let in_image = |number: usize| move |error: Error| error.within(tr!("image {number}", number));
    let mut files = Vec::with_capacity(stored.len());
    let mut budget = PixelBudget::default();
    for (number, text) in stored.iter().enumerate() {
        stop.check()?;
        let file = BASE64_STANDARD.decode(text).map_err(Error::format).map_err(in_image(number))?;
        budget.add_encoded(&file)?;
        files.push(file);
    }
    budget.check_memory()?;

    let (mut images, mut decoded) = (Vec::with_capacity(files.len()), PixelBudget::default());
    for (number, file) in files.into_iter().enumerate() {
        stop.check()?;
        let image = Bitmap::decode(&file).map_err(in_image(number))?;
        decoded.add(image.width(), image.height())?; // Not every kind of file could be measured.
        images.push(image);
    }
    Ok(images)
}

/// The parser has moved on by the time a shape is refused, so its line is looked up afresh.
fn place_of_shape(text: &str, index: usize) -> String {
    #[derive(Deserialize)]
    struct Unparsed<'a> {
        #[serde(borrow)]
        shapes: Vec<&'a serde_json::value::RawValue>,
    }
    let shape = serde_json::from_str::<Unparsed<'_>>(text).ok().and_then(|file| file.shapes.get(index).copied());
    let offset = shape.map_or(0, |shape| shape.get().as_ptr() as usize - text.as_ptr() as usize);
    tr!("line {count}", count = text[..offset].matches('\n').count() + 1)
}

/// Puts each shape into the scene as it is parsed, so that the shapes are never held twice.
struct Loader<'a> {
    scene: &'a mut Scene,
    tables: &'a Loaded,
    version: u64,
    groups: Vec<ShapeId>,
    followers: Vec<ShapeId>,
    stop: &'a Stop,
    failure: Option<Error>,
}

impl Loader<'_> {
    fn add(&mut self, stored: v1::Shape) -> Result<()> {
        self.stop.check()?;
        let id = ShapeId(stored.id);
        let parent = match (stored.layer.map(LayerId), stored.group.map(ShapeId)) {
            (Some(layer), None) => self.scene.layer_position(layer).map(|_| Parent::Layer(layer))?,
            (None, Some(group)) if self.scene.shape(group).is_some_and(|shape| shape.is_group()) => {
                Parent::Group(group)
            }
            _ => {
                return Err(Error::format(tr!(
                    "shape {id} must name either a layer or a group that comes before it",
                    id
                )));
            }
        };
        if self.version < 2 && stored.extras.is_some() {
            return Err(Error::format(tr!("shape {id} has extras, which version 1 of the format does not", id)));
        }
        if self.version < 2 && matches!(stored.geometry, v1::Geometry::Route(_)) {
            return Err(Error::format(tr!("shape {id} is a route, which version 1 of the format does not have", id)));
        }
        let shape = v1_scene::load_shape(stored, self.tables)?;
        self.followers.extend(shape.is_follower().then_some(id));
        self.groups.extend(shape.is_group().then_some(id));
        self.scene.append(parent, Some(id), shape).map(drop)
    }

    /// Removes the groups that got no members, and places lines and labels by the fonts that are here.
    fn finish(self) -> Result<()> {
        for group in self.groups {
            self.scene.prune(Parent::Group(group));
        }
        self.followers.iter().try_for_each(|&id| v2_conduct::check_links(self.scene, id))?;
        self.scene.follow();
        Ok(())
    }
}

impl<'de> de::Visitor<'de> for &mut Loader<'_> {
    type Value = ();

    fn expecting(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("a list of shapes")
    }

    fn visit_map<A: de::MapAccess<'de>>(self, mut file: A) -> Result<(), A::Error> {
        while let Some(key) = file.next_key::<String>()? {
            if key == "shapes" {
                file.next_value_seed(&mut *self)?
            } else {
                file.next_value::<IgnoredAny>().map(drop)?
            }
        }
        Ok(())
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut shapes: A) -> Result<(), A::Error> {
        while let Some(shape) = shapes.next_element()? {
            self.failure = self.add(shape).err();
            if self.failure.is_some() {
                return Err(de::Error::custom("a shape was refused"));
            }
        }
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Loader<'_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, shapes: D) -> Result<(), D::Error> {
        shapes.deserialize_seq(self)
    }
}

/// Refuses a drawing that is past any limit of [`read`]. That is better than to replace a file with
/// one that cannot be opened.
pub(super) fn write(scene: &Scene, stop: &Stop, out: &mut dyn Write) -> Result<()> {
    // Undo can bring back more than there is now room for.
    scene.check_room(0)?;
    scene.check_settings()?;
    // Older releases can then open whatever they could have made.
    let is_photo = |shape: &Shape| matches!(&shape.geometry, Geometry::Image(bitmap) if bitmap.file().is_some());
    let is_newer = |shape: &Shape| v2_scene::has_extras(shape) || is_photo(shape);
    let dpi = Some(scene.page().dpi).filter(|&dpi| dpi != Page::SCREEN_DPI);
    let version = if dpi.is_some() || scene.all_ids().filter_map(|id| scene.shape(id)).any(is_newer) { 2 } else { 1 };
    let mut out = Counted { out, bytes: 0 };
    write!(out, "{{\n\"format\": \"easel\",\n\"version\": {version},\n\"page\": ")?;
    json(&mut out, &v1_scene::store_page(scene.page()))?;
    if let Some(dpi) = dpi {
        write!(out, ",\n\"dpi\": {dpi}")?;
    }
    write!(
        out,
        ",\n\"last_id\": {},\n\"last_layer\": {}",
        scene.last_id,
        scene.layers().iter().map(|layer| layer.id.0).fold(scene.last_layer, u32::max)
    )?;
    list(&mut out, "guides", scene.guides().iter().map(|guide| Ok(v1_scene::store_guide(*guide))))?;
    list(&mut out, "layers", scene.layers().iter().map(|layer| Ok(v1_scene::store_layer(layer))))?;

    let mut tables = Numbered::default();
    let shapes = v1_scene::in_order(scene).map(|node| stop.check().map(|()| v1_scene::store_shape(node, &mut tables)));
    list(&mut out, "shapes", shapes)?;
    let Numbered { images, artworks, .. } = tables;
    if !artworks.is_empty() {
        list(&mut out, "artworks", artworks.iter().map(Ok))?;
    }
    let mut budget = PixelBudget::default();
    images.iter().try_for_each(|bitmap| budget.add(bitmap.width(), bitmap.height()))?;
    let stored = |bitmap: Bitmap| match bitmap.file() {
        Some(file) => Ok(BASE64_STANDARD.encode(file)),
        None => Ok(BASE64_STANDARD.encode(bitmap.to_png()?)),
    };
    list(&mut out, "images", images.into_iter().map(|bitmap| stop.check().and_then(|()| stored(bitmap))))?;
    out.write_all(b"\n}\n")?;
    super::check_file_size(out.bytes)
}

fn json(out: &mut impl Write, value: &impl Serialize) -> Result<()> {
    Ok(serde_json::to_writer(out, value).map_err(std::io::Error::from)?)
}

/// A member whose value is a list, with one item to a line.
fn list<T: Serialize>(out: &mut impl Write, name: &str, items: impl Iterator<Item = Result<T>>) -> Result<()> {
    write!(out, ",\n\"{name}\": [")?;
    for (index, item) in items.enumerate() {
        out.write_all(if index == 0 { b"\n" } else { b",\n" })?;
        json(out, &item?)?;
    }
    Ok(out.write_all(b"\n]")?)
}

struct Counted<'a> {
    out: &'a mut dyn Write,
    bytes: u64,
}

impl Write for Counted<'_> {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.out.write(bytes).inspect(|&count| self.bytes += count as u64)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.out.flush()
    }
}
