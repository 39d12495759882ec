//! Union, difference, intersection and exclusion of shapes, keeping their curves.

use super::clip::simplest;
use super::geometry::Geometry;
use super::link::Links;
use super::shape::Shape;
use super::{Node, Scene};
use crate::geometry::boolean::{self, Operation};
use crate::geometry::path_sink::subpaths;
use crate::geometry::polygon::Ring;
use crate::geometry::restore_curves::clip_as_polygons;
use crate::translation::tr;
use crate::{Error, FillRule, Result, ShapeId};
use kurbo::BezPath;
use std::sync::Arc;

/// How closely the curves of a mask are followed.
const MASK_TOLERANCE: f64 = 0.01;

/// The area that one shape stands for, in the scene.
struct Area {
    leaf: Arc<Node>,
    path: BezPath,
    rule: FillRule,
}

impl Area {
    fn of(leaf: Arc<Node>) -> Result<Self> {
        let shape = &leaf.shape;
        let (path, rule) = match shape.geometry {
            Geometry::Image(_) => return Err(Error::invalid(tr!("Pictures cannot be combined. Use Clip to cut one."))),
            _ if is_line(shape) => (shape.stroke_edge().unwrap_or_default(), FillRule::NonZero),
            Geometry::Text(_) => (shape.transform * shape.own_path(), FillRule::NonZero),
            _ => (shape.transform * shape.own_path(), shape.style.fill_rule),
        };
        Ok(Self { leaf, path, rule })
    }

    /// What shows of it, from the polygons that its path was flattened to.
    fn region(&self, rings: &[Ring]) -> Vec<Ring> {
        let shape = &self.leaf.shape;
        shape.unmasked_part(boolean::untangle(rings, self.rule), shape.transform, MASK_TOLERANCE)
    }
}

/// A line encloses nothing, so it counts with the area of its stroke.
fn is_line(shape: &Shape) -> bool {
    !shape.is_solid() && !shape.geometry.has_inside()
}

impl Scene {
    /// Replaces shapes by one path, which has the id and the style of the backmost. The others are taken in order
    /// from there. A group counts as the union of its members.
    pub(crate) fn combine(&mut self, ids: &[ShapeId], operation: Operation) -> Result<ShapeId> {
        let ids = self.back_to_front(ids)?;
        let areas_of = |&id: &ShapeId| {
            let mut leaves = Vec::new();
            self.for_each_shown_leaf(id, &mut |leaf| leaves.push(leaf.clone()));
            leaves.into_iter().map(Area::of).collect::<Result<Vec<_>>>()
        };
        let operands = ids.iter().map(areas_of).collect::<Result<Vec<_>>>()?;
        let all: BezPath = operands.iter().flatten().flat_map(|area| area.path.iter()).collect();
        let outline = clip_as_polygons(&all, |mut rings| {
            let mut region_of =
                |area: &Area| area.region(rings.split_off(..subpaths(&area.path).count()).unwrap_or_default());
            let mut regions =
                operands.iter().map(|areas| boolean::unite_all(areas.iter().map(&mut region_of).collect()));
            let first = regions.next().unwrap_or_default();
            let combine =
                |so_far: Vec<Ring>, next: Vec<Ring>| boolean::combine(&so_far, &next, operation, FillRule::EvenOdd);
            match operation {
                Operation::Unite | Operation::Subtract => combine(first, boolean::unite_all(regions.collect())),
                Operation::Intersect | Operation::Exclude => regions.fold(first, combine),
            }
        });
        let (Some(geometry), Some(Area { leaf, .. })) = (simplest(outline), operands.iter().flatten().next()) else {
            return Err(Error::invalid(tr!("Nothing would be left of the shapes, so they stay as they are.")));
        };

        let mut shape = leaf.shape.clone();
        if is_line(&shape) {
            shape.style.swap_paints();
        }
        if is_line(&leaf.shape) || (matches!(shape.geometry, Geometry::Text(_)) && shape.stroke().is_none()) {
            shape.style.set_fill_paint(shape.style.fill_paint().or(shape.style.stroke_paint()));
            shape.style.set_stroke_paint(None);
        }
        shape.change_masks(Vec::clear);
        shape.change_links(|links| *links = Links::NONE);
        shape.geometry = Geometry::Path(BezPath::new());
        shape.set_placed(geometry);
        let others: Vec<ShapeId> =
            self.leaves(&ids)?.iter().map(|other| other.id).filter(|&id| id != leaf.id).collect();
        self.atomically(|scene| {
            scene.update(leaf.id, |old| *old = shape)?;
            scene.remove(&others)?;
            // The groups that it was in have lost all their other members.
            if let Some(&outer) = ids.iter().find(|&&id| scene.lineage(leaf.id).any(|node| node.id == id)) {
                while let Some(group) =
                    scene.group_of(leaf.id).filter(|_| outer != leaf.id && scene.node(outer).is_some())
                {
                    scene.ungroup(group)?;
                }
            }
            Ok(leaf.id)
        })
    }
}
