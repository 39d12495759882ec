//! What the file says of its elements and usvg does not pass on.
//!
//! An element of usvg's tree is known only by its id, so one that has a hint and no id is given one.

use crate::formats::native::Facts;
use crate::{Color, Mode, Shape};
use kurbo::Affine;
use rustc_hash::FxHashMap;

/// Starts the ids that are not the file's own.
pub(super) const MADE_UP: &str = "easel-unnamed-";

/// Properties that usvg lacks. They reach an element that is shown by `use` through the id of that.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Traits {
    pub has_non_scaling_stroke: bool,
    pub is_right_to_left: bool,
}

impl std::ops::BitOr for Traits {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            has_non_scaling_stroke: self.has_non_scaling_stroke || other.has_non_scaling_stroke,
            is_right_to_left: self.is_right_to_left || other.is_right_to_left,
        }
    }
}

/// The elements whose outline could pass for that of a plainer kind.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Path,
    Polygon,
    Polyline,
    Ellipse,
}

/// A group at the top that Inkscape, or Easel, has marked as a layer.
#[derive(Clone, Copy)]
pub(super) struct Layer {
    pub visible: bool,
    pub locked: bool,
}

/// The shape that an element only stands for.
pub(super) struct Original {
    /// In the coordinates around the element.
    pub shape: Shape,
    /// The element's own transform.
    pub place: Affine,
}

#[derive(Default)]
pub(super) struct Hint {
    pub label: Option<String>,
    pub title: Option<String>,
    pub traits: Traits,
    pub layer: Option<Layer>,
    /// usvg gives the id of a picture to a group that it puts around it.
    pub is_picture: bool,
    /// In a file of Easel's.
    pub kind: Option<Kind>,
    pub original: Option<Box<Original>>,
    pub facts: Option<Box<Facts>>,
}

impl Hint {
    pub fn is_empty(&self) -> bool {
        let Self { label, title, traits, layer, is_picture, kind, original, facts } = self;
        let has_text = label.is_some() || title.is_some();
        let is_described = *is_picture || kind.is_some() || original.is_some() || facts.is_some();
        !(has_text || is_described || layer.is_some() || *traits != Traits::default())
    }
}

#[derive(Default)]
pub(super) struct Hints {
    pub by_id: FxHashMap<String, Hint>,
    /// Whether Easel wrote the file.
    pub is_own: bool,
    pub mode: Mode,
    pub dpi: Option<f64>,
    pub background: Option<Color>,
    /// The families for which the file brings or links to fonts.
    pub font_faces: Vec<String>,
}

impl Hints {
    pub fn of(&self, id: &str) -> Option<&Hint> {
        self.by_id.get(id)
    }

    pub fn traits(&self, id: &str) -> Traits {
        self.of(id).map(|hint| hint.traits).unwrap_or_default()
    }

    /// The id that a shape had in the drawing that Easel wrote this file of.
    pub fn shape_number(&self, id: &str) -> Option<u64> {
        id.strip_prefix(super::record::ID_PREFIX).filter(|_| self.is_own)?.parse().ok()
    }

    /// The name for the shape of the element with this id.
    pub fn name<'a>(&'a self, id: &'a str) -> Option<&'a str> {
        let is_meaningful = !id.is_empty() && !id.starts_with(MADE_UP) && self.shape_number(id).is_none();
        self.of(id).and_then(|hint| hint.label.as_deref()).or(is_meaningful.then_some(id))
    }
}
