//! The parts of a shape that most shapes leave alone, and so pay one word for.

use super::link::Links;
use super::mask::Mask;
use super::permission::Permissions;
use super::shape::Shape;
use super::soft_mask::SoftMask;
use kurbo::{Affine, Point};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Extras {
    pub masks: Vec<Mask>,
    pub soft_mask: Option<Box<SoftMask>>,
    pub name: Option<Box<str>>,
    pub tooltip: Option<Box<str>>,
    pub data: BTreeMap<String, String>,
    pub conduct: Conduct,
    rarities: Option<Box<Rarities>>,
}

/// How a shape meets the user.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Conduct {
    pub is_visible: bool,
    pub takes_pointer: bool,
    pub permissions: Permissions,
}

impl Default for Conduct {
    fn default() -> Self {
        Self { is_visible: true, takes_pointer: true, permissions: Permissions::all() }
    }
}

/// What even a shape with a name or data seldom has.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Rarities {
    /// For a group with coordinates of its own: from those to the scene's.
    pub frame: Option<Affine>,
    pub pin: Option<Point>,
    pub cursor: Option<Box<str>>,
    pub tooltip_markup: Option<Box<str>>,
    pub ports: BTreeMap<String, Point>,
    pub links: Links,
}

static NO_RARITIES: Rarities =
    Rarities { frame: None, pin: None, cursor: None, tooltip_markup: None, ports: BTreeMap::new(), links: Links::NONE };

impl Extras {
    pub fn bytes(&self) -> usize {
        /// What a string or a path costs beyond its content, with its share of the map's nodes.
        const ITEM: usize = 64;
        /// The first node of a map has room for eleven pairs.
        const MAP: usize = 22 * size_of::<String>();
        let rarities = self.rarities.as_deref().unwrap_or(&NO_RARITIES);
        let texts = [&self.name, &self.tooltip, &rarities.cursor, &rarities.tooltip_markup].into_iter().flatten();
        let strings = self.data.keys().chain(self.data.values()).chain(rarities.ports.keys());
        let items = texts.map(|text| text.len()).chain(strings.map(String::capacity));
        size_of::<Self>()
            + size_of_val(&self.masks[..])
            + self.rarities.as_deref().map_or(0, size_of_val)
            + MAP * (usize::from(!self.data.is_empty()) + usize::from(!rarities.ports.is_empty()))
            + items.map(|bytes| bytes + ITEM).sum::<usize>()
    }
}

impl Shape {
    pub(super) fn change_extras(&mut self, change: impl FnOnce(&mut Extras)) {
        let mut extras = self.extras.take().map(Arc::unwrap_or_clone).unwrap_or_default();
        change(&mut extras);
        self.extras = (extras != Extras::default()).then(|| Arc::new(extras));
    }

    #[inline]
    pub(crate) fn conduct(&self) -> Conduct {
        self.extras.as_ref().map_or_else(Conduct::default, |extras| extras.conduct)
    }

    pub(crate) fn change_conduct(&mut self, change: impl FnOnce(&mut Conduct)) {
        let mut conduct = self.conduct();
        change(&mut conduct);
        if conduct != self.conduct() {
            self.change_extras(|extras| extras.conduct = conduct);
        }
    }

    #[inline]
    pub(crate) fn rarities(&self) -> &Rarities {
        self.extras.as_ref().and_then(|extras| extras.rarities.as_deref()).unwrap_or(&NO_RARITIES)
    }

    pub(crate) fn change_rarities(&mut self, change: impl FnOnce(&mut Rarities)) {
        let mut rarities = self.rarities().clone();
        change(&mut rarities);
        // Clones go on sharing their extras for as long as they agree.
        if rarities != *self.rarities() {
            self.change_extras(|extras| extras.rarities = (rarities != NO_RARITIES).then(|| Box::new(rarities)));
        }
    }

    /// Whether it has a pin or a port, which lie in its own coordinates.
    pub(crate) fn has_marks(&self) -> bool {
        self.pin().is_some() || !self.rarities().ports.is_empty()
    }

    /// Moves its pin and its ports, as when it is given other coordinates of its own.
    pub(crate) fn transform_marks(&mut self, transform: Affine) {
        self.change_rarities(|rarities| {
            for point in rarities.pin.iter_mut().chain(rarities.ports.values_mut()) {
                *point = transform * *point;
            }
        });
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
#[test]
fn a_name_costs_104_bytes_of_extras() {
    assert_eq!(size_of::<Extras>(), 104);
}
