//! Moving, resizing and rotating the selection by dragging.

use super::text_format::{refit_labels, rewrapped};
use super::{Aid, Context, Look};
use crate::Style;
use crate::editor::aid::{Handle, figure};
use crate::editor::alignment::BOTH_AXES;
use crate::editor::frame::Frame;
use crate::editor::repeat::Repeat;
use crate::editor::snap::{self, ANGLE_STEP};
use crate::geometry::corners;
use crate::interaction::Permissions;
use crate::paint::WidthMode;
use crate::scene::Act;
use crate::scene::sieve::Cargo;
use crate::scene::transform::scaling;
use crate::scene::whole_page::mean_scale;
use crate::translation::msgid;
use crate::{Geometry, Mode, Result, Scene, Shape, ShapeId};
use kurbo::{Affine, Axis, Point, Vec2};
use std::f64::consts::{PI, TAU};

/// With more shapes than this, only a picture of them follows the pointer, and they move on release.
/// Moving them all would take longer than a frame.
const MOST_LIVE: usize = 4_000;
/// Nothing is squashed thinner than this many screen pixels, so that it can be pulled out again.
const THINNEST: f64 = 0.05;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Motion {
    Move,
    Resize(Vec2),
    Rotate,
}

impl Motion {
    pub fn permission(self) -> Permissions {
        match self {
            Self::Move => Permissions::MOVE,
            Self::Resize(_) => Permissions::RESIZE,
            Self::Rotate => Permissions::ROTATE,
        }
    }
}

/// Shapes in hand. Every step starts again from where they would be without the gesture, so no error builds up.
pub(in crate::editor) struct Placing {
    /// The shapes that are no groups, and the groups that have a place of their own.
    parts: Vec<ShapeId>,
    /// The shapes that those are in, if their labels may have to be wrapped again.
    resized: Vec<ShapeId>,
    needs: Permissions,
    /// What the last step did to them.
    pub last: Affine,
}

impl Placing {
    pub fn of(ids: &[ShapeId], needs: Permissions, scene: &Scene) -> Result<Self> {
        Ok(Self {
            parts: scene.movable_parts(ids)?.iter().map(|node| node.id).collect(),
            resized: if needs.contains(Permissions::RESIZE) { ids.to_vec() } else { Vec::new() },
            needs,
            last: Affine::IDENTITY,
        })
    }

    /// The change that puts the shapes under `transform`. One that has been locked stays where it is.
    pub fn change(&self, transform: Affine, cx: &Context<'_>) -> impl FnOnce(&mut Scene) -> Result<()> + use<> {
        let base = cx.history.base();
        let held = self.parts.iter().filter(|&&id| cx.state.may(Act::Carry(self.needs), id, base));
        let (starts, nows): (Vec<_>, Vec<_>) =
            held.filter_map(|&id| Some((base.node(id)?.clone(), cx.scene().node(id)?.clone()))).unzip();
        let (resizes, last) = (self.needs.contains(Permissions::RESIZE), self.last);
        let options = &cx.state.options;
        let stroke_factor = (resizes && options.scale_strokes).then(|| mean_scale(transform));
        let rewraps = resizes && options.rich_text && self.parts.len() == 1;
        let labelled = if options.rich_text { self.resized.clone() } else { Vec::new() };
        move |scene| {
            let mut starts = starts.iter();
            scene.rewrite_leaves(&nows, |now| {
                let start = &starts.next().ok_or_else(|| now.id.missing())?.shape;
                let mut shape = now.shape.clone();
                if shape.is_group() {
                    shape.set_soft_mask(start.soft_mask().cloned());
                    shape.set_frame(start.frame());
                    return Ok(Some(shape.moved(transform)));
                }
                // Points that a handler or a binding has set in scene coordinates hold the last step's
                // motion, which must not be added twice.
                let has_points =
                    !matches!(shape.geometry, Geometry::Rect { .. } | Geometry::Text(_) | Geometry::Image(_));
                let was_placed = shape.transform == Affine::IDENTITY && last * start.transform != Affine::IDENTITY;
                if has_points && (was_placed || shape.is_follower()) {
                    shape.set_form_of(start);
                }
                // The last step has stretched a rectangle's sides.
                if let (true, Geometry::Rect { rect, radius }, Geometry::Rect { rect: sides, radius: rounding }) =
                    (resizes, &mut shape.geometry, &start.geometry)
                {
                    *rect = *sides;
                    if stroke_factor.is_some() {
                        *radius = *rounding;
                    }
                    restore_paints(&mut shape.style, &start.style);
                    shape.change_rarities(|rarities| rarities.ports.clone_from(&start.rarities().ports));
                }
                shape.transform = transform * start.transform;
                if let Some(factor) = stroke_factor {
                    shape.style.scale_lengths_of(&start.style, factor);
                }
                if let (true, Geometry::Text(text)) = (rewraps, &start.geometry) {
                    let (text, place) = rewrapped(start, transform).unwrap_or((text.clone(), shape.transform));
                    shape.geometry = Geometry::Text(text);
                    shape.transform = place;
                }
                Ok(Some(if resizes { with_round_corners(shape, stroke_factor.unwrap_or(1.0)) } else { shape }))
            })?;
            refit_labels(&labelled, scene)
        }
    }
}

pub(super) struct Transform {
    pub motion: Motion,
    frame: Frame,
    pivot: Option<Point>,
    /// The selected shapes that may be transformed.
    ids: Vec<ShapeId>,
    placing: Placing,
    /// Set if there are too many to move at each step.
    cargo: Option<Cargo>,
    /// The point that stays put, and the figure to show.
    measure: Option<(Point, String)>,
}

impl Transform {
    pub fn begin(motion: Motion, cx: &Context<'_>) -> Result<Option<Self>> {
        let needs = cx.state.needed_to(motion.permission());
        let ids = cx.selection_for(Act::Change(needs))?;
        let placing = Placing::of(&ids, needs, cx.scene())?;
        let is_large = placing.parts.len() > MOST_LIVE;
        let cargo = is_large.then(|| cx.scene().cargo(ids.iter().chain(&placing.parts).copied()));
        Ok(cx.state.frame(cx.history).map(|frame| Self {
            motion,
            frame,
            pivot: cx.state.pivot,
            ids,
            placing,
            cargo,
            measure: None,
        }))
    }

    fn label(&self) -> &'static str {
        match self.motion {
            Motion::Move => msgid("Move"),
            Motion::Resize(_) => msgid("Resize"),
            Motion::Rotate => msgid("Rotate"),
        }
    }

    fn is_live(&self) -> bool {
        self.cargo.is_none()
    }

    pub fn drag(&mut self, cx: &mut Context<'_>) -> Result<()> {
        let transform = match self.motion {
            Motion::Move => Affine::translate(self.movement(cx)),
            Motion::Resize(side) => self.resizing(side, cx),
            Motion::Rotate => self.rotation(cx),
        };
        if self.is_live() {
            let change = self.placing.change(transform, cx);
            cx.step(self.label(), change)?;
            if self.motion == Motion::Move {
                cx.propose_move(&self.ids);
            }
        }
        self.placing.last = transform;
        Ok(())
    }

    pub fn release(&self, cx: &mut Context<'_>) -> Result<()> {
        let (label, transform, needs) = (self.label(), self.placing.last, self.motion.permission());
        if self.is_live() {
            cx.commit();
        } else {
            let change = self.placing.change(transform, cx);
            cx.transform_shapes(label, &self.ids, needs, change)?;
        }
        let centre = self.pivot.is_none().then(|| self.frame.center());
        cx.state.repeat = Some(Repeat::Transform { label, transform, centre, needs });
        Ok(())
    }

    fn movement(&mut self, cx: &mut Context<'_>) -> Vec2 {
        let mut by = cx.state.pointer - cx.state.pressed_at;
        let longer = if by.x.abs() >= by.y.abs() { Axis::Horizontal } else { Axis::Vertical };
        let axis = cx.state.held_axis.or(cx.state.modifiers.shift.then_some(longer));
        let lock = |by: Vec2| axis.map_or(by, |axis| axis.pack_vec2(by.get_coord(axis), 0.0));
        let bounds = self.frame.bounds() + lock(by);
        let points: Vec<Point> = corners(bounds).into_iter().chain([bounds.center()]).collect();
        if let Some((pull, at)) =
            snap::pull(&points, &cx.state.selection, cx.state, cx.scene()).filter(|_| !cx.state.modifiers.control)
        {
            (by, cx.state.snapped) = (by + pull, Some(at));
        }
        by += cx.align(bounds, axis.as_ref().map_or(BOTH_AXES, std::slice::from_ref));
        lock(if cx.scene().page().mode == Mode::Pixel { by.round() } else { by })
    }

    fn resizing(&mut self, side: Vec2, cx: &mut Context<'_>) -> Affine {
        let (turn, rect, keys) = (self.frame.turn, self.frame.rect, cx.state.modifiers);
        let held = Frame::point_of(rect, side);
        let anchor = match self.pivot {
            Some(pivot) => turn.inverse() * pivot,
            None => Frame::point_of(rect, if keys.alt { Vec2::ZERO } else { -side }),
        };
        // The corner moves as far as the pointer does, wherever on its handle it was grabbed.
        let (moved, selection) = (turn * held + (cx.state.pointer - cx.state.pressed_at), cx.state.selection.clone());
        let snapped = cx.snap(moved, &selection);
        let keeps_aspect = keys.shift != cx.state.options.keep_aspect;
        let is_free = turn == Affine::IDENTITY && !(keeps_aspect && side.x != 0.0 && side.y != 0.0);
        let axes: Vec<Axis> =
            BOTH_AXES.iter().copied().filter(|&axis| is_free && side.get_coord(axis) != 0.0).collect();
        let wanted =
            turn.inverse() * if cx.state.snapped.is_some() { snapped } else { cx.align_point(moved, &axes) } - anchor;
        let least = cx.state.view.units(THINNEST);
        let reach = held - anchor;
        let reach = Vec2::new(reach.x * side.x.abs(), reach.y * side.y.abs());
        let factor = |wanted: f64, reach: f64| {
            (reach.abs() > least / 2.0).then(|| wanted.abs().max(least).copysign(wanted) / reach)
        };
        let factors = match (factor(wanted.x, reach.x), factor(wanted.y, reach.y)) {
            (Some(x), Some(y)) if keeps_aspect => {
                Vec2::new(x.abs().max(y.abs()).copysign(x), x.abs().max(y.abs()).copysign(y))
            }
            (Some(x), None) if keeps_aspect => Vec2::new(x, x.abs()),
            (None, Some(y)) if keeps_aspect => Vec2::new(y.abs(), y),
            (x, y) => Vec2::new(x.unwrap_or(1.0), y.unwrap_or(1.0)),
        };
        self.measure =
            Some((turn * anchor, format!("{}% × {}%", figure(factors.x * 100.0), figure(factors.y * 100.0))));
        turn * scaling(factors, anchor) * turn.inverse()
    }

    fn rotation(&mut self, cx: &Context<'_>) -> Affine {
        let pivot = self.pivot.unwrap_or(self.frame.center());
        let angle =
            ((cx.state.pointer - pivot).atan2() - (cx.state.pressed_at - pivot).atan2() + PI).rem_euclid(TAU) - PI;
        // The steps count from upright, so that Shift can straighten a crooked shape.
        let own = self.frame.placement().angle;
        let angle =
            if cx.state.modifiers.shift { ((own + angle) / ANGLE_STEP).round() * ANGLE_STEP - own } else { angle };
        self.measure = Some((pivot, format!("{}°", figure(angle.to_degrees()))));
        Affine::rotate_about(angle, pivot)
    }

    pub fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        aids.extend(self.cargo.clone().map(|cargo| Aid::Carried(cargo, self.placing.last)));
        // The host may have sent the shapes elsewhere than the pointer would.
        let is_redirected = look.state.asks_about_moves && self.motion == Motion::Move && self.is_live();
        let actual = is_redirected.then(|| look.state.frame(look.history)).flatten();
        let frame = actual.unwrap_or(Frame { turn: self.placing.last * self.frame.turn, ..self.frame });
        aids.push(Aid::FaintLines(Aid::closed(&corners(frame.rect).map(|corner| frame.turn * corner))));
        if let Some((pivot, label)) = &self.measure {
            aids.push(Aid::Lines(vec![*pivot, look.state.pointer]));
            aids.extend([Aid::Handle(*pivot, Handle::Pivot), Aid::Label(look.state.pointer, label.clone())]);
        }
    }
}

/// Moves a rectangle's stretch from its transform into its sides, so that its corners stay round. Their radius is
/// then times `factor`.
fn with_round_corners(mut shape: Shape, factor: f64) -> Shape {
    let [a, b, c, d, ..] = shape.transform.as_coeffs();
    let (x, y) = (a.hypot(b), c.hypot(d));
    let is_plain = shape.masks().is_empty()
        && shape.soft_mask().is_none()
        && shape.style.width_mode() != WidthMode::Shape
        && x * y > 0.0
        && (x - 1.0).abs() + (y - 1.0).abs() > 1e-12
        && (a * c + b * d).abs() < 1e-9 * x * y;
    if let Geometry::Rect { rect, radius } = &mut shape.geometry
        && is_plain
    {
        *radius *= factor;
        *rect = Affine::scale_non_uniform(x, y).transform_rect_bbox(*rect);
        shape.style.transform_paints(Affine::scale_non_uniform(x, y));
        shape.transform_marks(Affine::scale_non_uniform(x, y));
        shape.transform = shape.transform.pre_scale_non_uniform(x.recip(), y.recip());
    }
    shape
}

/// Takes back the stretch that [`with_round_corners`] gave to the paints, unless a handler has set others.
fn restore_paints(style: &mut Style, start: &Style) {
    if style.fill == start.fill {
        style.copy_fill(start);
    }
    if style.stroke == start.stroke {
        style.copy_stroke(start);
    }
}
