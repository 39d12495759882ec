//! The layers and their shapes as one flat list, from the front to the back.

use crate::translation::{library_name, tr};
use easel::{Color, Geometry, LayerId, Scene, Shape, ShapeId, Tool};
use std::collections::HashSet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Row {
    Layer(LayerId),
    /// With how many groups are around it.
    Shape(ShapeId, u8),
}

/// Which rows show what is within them. At first that is every layer and no group.
#[derive(Clone, Default)]
pub struct Unfolded {
    folded_layers: HashSet<LayerId>,
    groups: HashSet<ShapeId>,
}

impl Unfolded {
    pub fn contains(&self, row: Row) -> bool {
        match row {
            Row::Layer(id) => !self.folded_layers.contains(&id),
            Row::Shape(id, _) => self.groups.contains(&id),
        }
    }

    /// Returns whether that is a change.
    pub fn set(&mut self, row: Row, is_unfolded: bool) -> bool {
        match (row, is_unfolded) {
            (Row::Layer(id), true) => self.folded_layers.remove(&id),
            (Row::Layer(id), false) => self.folded_layers.insert(id),
            (Row::Shape(id, _), true) => self.groups.insert(id),
            (Row::Shape(id, _), false) => self.groups.remove(&id),
        }
    }
}

impl Row {
    pub fn shape(self) -> Option<ShapeId> {
        if let Self::Shape(id, _) = self { Some(id) } else { None }
    }

    pub fn colour(self, scene: &Scene) -> Option<Color> {
        let shape = scene
            .shape(self.shape()?)
            .filter(|shape| !matches!(shape.geometry, Geometry::Group | Geometry::Image(_)))?;
        shape.style.fill.or(shape.style.stroke)
    }

    /// The name that the user gave it, or else what it says, or else its kind.
    pub fn title(self, scene: &Scene) -> String {
        /// More than the sidebar could show.
        const LONGEST: usize = 80;
        let title = match self {
            Self::Layer(id) => scene.layer(id).map(|layer| layer.title()),
            Self::Shape(id, _) => scene.shape(id).map(|shape| {
                let mut with_labels = [id].into_iter().chain(scene.followers(id)).filter_map(|id| scene.shape(id));
                name_of(shape)
                    .or_else(|| with_labels.find_map(words_of).map(Into::into))
                    .unwrap_or_else(|| kind_of(shape))
            }),
        };
        title
            .unwrap_or_default()
            .chars()
            .take(LONGEST)
            .map(|letter| if letter.is_control() { ' ' } else { letter })
            .collect()
    }
}

fn words_of(shape: &Shape) -> Option<&str> {
    if let Geometry::Text(text) = &shape.geometry { Some(text.content()) } else { None }
}

/// The tool finds its next number by the markers' English names, so those are translated only here.
pub fn name_of(shape: &Shape) -> Option<String> {
    let name = shape.name()?;
    let number = name.strip_prefix("Marker ").filter(|rest| rest.parse::<u32>().is_ok());
    Some(number.map_or(name.into(), |number| tr!("Marker {number}", number)))
}

pub fn kind_of(shape: &Shape) -> String {
    library_name(match shape.geometry {
        Geometry::Line { .. } if shape.style.start_arrow || shape.style.end_arrow => Tool::Arrow.label(),
        _ => shape.geometry.name(),
    })
}

/// It visits every shape that is listed. A label has no row, since it goes with its shape.
pub fn list(scene: &Scene, unfolded: &Unfolded) -> Vec<Row> {
    fn add_shape(id: ShapeId, depth: u8, scene: &Scene, unfolded: &Unfolded, rows: &mut Vec<Row>) {
        if unfolded.groups.contains(&id) {
            scene.members(id).for_each(|member| add_shape(member, depth + 1, scene, unfolded, rows));
        }
        if scene.shape(id).is_some_and(|shape| shape.label_of().is_none()) {
            rows.push(Row::Shape(id, depth));
        }
    }
    // The scene gives them from the back, so each heading comes after what is under it until the end.
    let (mut rows, mut ids) = (Vec::new(), scene.ids().peekable());
    for layer in scene.layers().iter().map(|layer| layer.id()) {
        let is_listed = unfolded.contains(Row::Layer(layer));
        while let Some(id) = ids.next_if(|&id| scene.layer_of(id) == Some(layer)) {
            if is_listed {
                add_shape(id, 0, scene, unfolded, &mut rows);
            }
        }
        rows.push(Row::Layer(layer));
    }
    rows.reverse();
    rows
}

/// The one stretch in which two lists differ.
pub struct Splice {
    pub position: usize,
    pub removed: usize,
    pub added: usize,
}

pub fn difference(old: &[Row], new: &[Row]) -> Splice {
    let position = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let tail =
        old[position..].iter().rev().zip(new[position..].iter().rev()).take_while(|(old, new)| old == new).count();
    Splice { position, removed: old.len() - position - tail, added: new.len() - position - tail }
}
