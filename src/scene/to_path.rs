//! Turning shapes, strokes and texts into paths.

use super::geometry::Geometry;
use super::link::Links;
use super::ops::Op;
use super::shape::Shape;
use super::text::run::{letters, pictures};
use super::{Parent, Scene};
use crate::geometry::fit_curves::fit_ring;
use crate::geometry::path_sink::subpaths;
use crate::geometry::{EVERYWHERE, boolean};
use crate::translation::{msgid, translate};
use crate::{Error, FillRule, Mode, Result, ShapeId};
use kurbo::{Affine, BezPath, PathEl};

/// Curves stand for arcs to this share of the shape's size, which gives a circle four nodes.
const ARC_SHARE: f64 = 3e-4;
/// The edge of a stroke is traced to this share of its width.
const EDGE_SHARE: f64 = 5e-4;

impl Shape {
    /// Its outline in its own coordinates, with few nodes.
    pub(crate) fn own_path(&self) -> BezPath {
        let size = self.geometry.checked_hull(Affine::IDENTITY).map_or(1.0, |hull| hull.size().max_side());
        let mut path = self.geometry.to_path(Affine::IDENTITY, (size * ARC_SHARE).max(1e-6));
        if self.geometry.has_inside() && path.elements().last().is_some_and(|last| *last != PathEl::ClosePath) {
            path.close_path();
        }
        path
    }

    /// The same look with a path for its geometry. It must be no text, picture or group.
    pub(crate) fn as_path(&self) -> Self {
        if matches!(self.geometry, Geometry::Path(_)) {
            return self.clone();
        }
        if self.stroke().is_some_and(|stroke| stroke.has_pressure()) {
            return self.stroke_as_path().unwrap_or_else(|| self.clone());
        }
        let mut shape = self.clone();
        shape.style.cap = self.pen().cap;
        shape.style.join = self.pen().join;
        if !self.is_solid() {
            shape.style.set_fill_paint(None); // A path is filled even if it is open.
        }
        shape.geometry = Geometry::Path(self.own_path());
        shape
    }

    /// The edge of its stroke in the scene, dashes and arrowheads included.
    pub(super) fn stroke_edge(&self) -> Option<BezPath> {
        let stroke = self.stroke()?;
        let around = self.ink_hull().unwrap_or(EVERYWHERE);
        let tolerance =
            (stroke.pen.width * stroke.pen.scale * EDGE_SHARE).max(around.size().max_side() * 1e-6).max(1e-6);
        let mut path = BezPath::new();
        for ring in boolean::untangle(&stroke.rings(around, tolerance), FillRule::NonZero) {
            fit_ring(&ring, 2.0 * tolerance, &mut path);
        }
        (!path.is_empty()).then_some(path)
    }

    /// A filled path that looks as its stroke does.
    fn stroke_as_path(&self) -> Option<Self> {
        let edge = self.stroke_edge()?;
        let mut shape = self.clone();
        shape.style.swap_paints();
        shape.style.set_stroke_paint(None);
        shape.style.fill_rule = FillRule::NonZero;
        shape.change_links(|links| *links = Links::NONE);
        shape.geometry = Geometry::Path(BezPath::new());
        shape.set_placed(Geometry::Path(edge));
        Some(shape)
    }

    /// For a text, a path for each colour and a picture for each emoji. The paths have the contours that `keeps` does.
    pub(crate) fn letters_as_paths(&self, keeps: impl Fn(&[PathEl]) -> bool) -> Vec<Self> {
        let Some(Op::Glyphs(glyphs)) = self.inside() else { return Vec::new() };
        let run = glyphs.text.glyphs(Mode::Smooth);
        let to_own = run.under(Affine::IDENTITY);
        let mut pieces = Vec::new();
        for (color, stretch) in run.stretches() {
            for (bitmap, place) in pictures(stretch, to_own) {
                let mut emoji = self.clone();
                emoji.place_picture(bitmap.clone(), place);
                pieces.push(emoji);
            }
            let all = letters(stretch, to_own);
            let kept: BezPath = subpaths(&all).filter(|contour| keeps(contour)).flatten().copied().collect();
            if !kept.is_empty() {
                let mut outlines = self.clone();
                outlines.geometry = Geometry::Path(kept);
                outlines.style.fill_rule = FillRule::NonZero;
                outlines.style.set_fill_paint(Some(color.map_or(glyphs.paint.to_paint(), Into::into)));
                outlines.style.set_stroke_paint(self.stroke().map(|stroke| stroke.paint.to_paint()));
                pieces.push(outlines);
            }
        }
        pieces
    }

    /// Its fill, if it has one, and its stroke as a filled path, from the back to the front.
    fn fill_and_stroke_as_paths(&self) -> Option<Vec<Self>> {
        let stroke = self.stroke_as_path()?;
        let mut fill = self.clone();
        fill.style.set_stroke_paint(None);
        let mut pieces: Vec<Self> = self.is_solid().then_some(fill).into_iter().chain([stroke]).collect();
        if self.style.stroke_behind() {
            pieces.reverse();
        }
        Some(pieces)
    }
}

impl Scene {
    /// Makes paths of these shapes and texts, and of those in these groups. Returns what stands for each of `ids`.
    pub(crate) fn convert_to_paths(&mut self, ids: &[ShapeId]) -> Result<Vec<ShapeId>> {
        self.replace_each(
            ids,
            msgid("There is nothing here to convert: pictures and paths stay as they are."),
            |shape| match shape.geometry {
                Geometry::Path(_) | Geometry::Image(_) => None,
                Geometry::Text(_) => Some(shape.letters_as_paths(|_| true)).filter(|pieces| !pieces.is_empty()),
                _ => Some(vec![shape.as_path()]),
            },
        )
    }

    /// The same for their strokes. A shape with a fill too becomes a group of the two.
    pub(crate) fn convert_strokes_to_paths(&mut self, ids: &[ShapeId]) -> Result<Vec<ShapeId>> {
        self.replace_each(ids, msgid("There is no stroke here to convert."), Shape::fill_and_stroke_as_paths)
    }

    fn replace_each(
        &mut self,
        ids: &[ShapeId],
        refusal: &str,
        pieces_of: impl Fn(&Shape) -> Option<Vec<Shape>>,
    ) -> Result<Vec<ShapeId>> {
        let leaves = self.leaves(ids)?;
        let changes: Vec<_> = leaves.iter().filter_map(|leaf| Some((leaf.id, pieces_of(&leaf.shape)?))).collect();
        if changes.is_empty() {
            return Err(Error::invalid(translate(refusal)));
        }
        self.atomically(|scene| {
            let mut successors = std::collections::HashMap::new();
            for (id, pieces) in changes {
                successors.extend(scene.replace_by(id, pieces)?.map(|successor| (id, successor)));
            }
            Ok(ids.iter().map(|id| *successors.get(id).unwrap_or(id)).collect())
        })
    }

    /// Puts `pieces` in a shape's place. Several become a group, to which is done what was done to that shape as a
    /// whole, and whose frontmost piece takes over its lines and labels. Returns what now stands there.
    pub(crate) fn replace_by(&mut self, id: ShapeId, mut pieces: Vec<Shape>) -> Result<Option<ShapeId>> {
        if pieces.len() < 2 {
            let is_left = !pieces.is_empty();
            self.rewrite(&[id], |_| Ok(pieces.pop()))?;
            return Ok(is_left.then_some(id));
        }
        let whole = self.existing(id)?.shape.clone();
        let group = self.group(&[id])?;
        let mut heir = None;
        for mut piece in pieces {
            piece.drop_layer();
            piece.change_links(|links| *links = Links::NONE);
            let piece = self.append(Parent::Group(group), None, piece)?;
            self.restack_below(piece, id)?;
            heir = Some(piece);
        }
        for follower in self.followers(id).collect::<Vec<_>>() {
            let retarget = |links: &mut Links| links.retarget(|target| if target == id { heir } else { Some(target) });
            self.update(follower, |shape| shape.change_links(retarget))?;
        }
        self.remove(&[id])?;
        self.update(group, |group| {
            group.set_soft_mask(whole.soft_mask().map(|mask| mask.clone().transformed(whole.transform)));
            group.style = whole.style;
        })?;
        Ok(Some(group))
    }
}
