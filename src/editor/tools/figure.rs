//! The shapes that are drawn in one drag.

use super::brush::outline_style;
use super::{Aid, Behaviour, Context, Event, Look, Tool};
use crate::editor::aid::figure;
use crate::editor::alignment::BOTH_AXES;
use crate::editor::attach::{self, AttachEnds};
use crate::editor::snap::constrain_angle;
use crate::translation::msgid;
use crate::{Geometry, Orientation, Result, Shape, ShapeId, Style};
use kurbo::{Point, Rect, Vec2};
use std::f64::consts::{PI, TAU};

#[derive(Default)]
pub(super) enum Figure {
    #[default]
    Idle,
    Drawing {
        from: Point,
        id: Option<ShapeId>,
        label: String,
    },
    Turning(Turn),
}

/// Turning a cube in space.
pub(super) struct Turn {
    id: ShapeId,
    start: Shape,
}

impl Turn {
    /// Radians for each screen pixel dragged.
    const RATE: f64 = 0.01;

    /// The cube whose edges are under the pointer, if there is one.
    pub fn under_pointer(look: Look<'_>) -> Option<Self> {
        let id = look.state.under_pointer(look.scene()).next().filter(|&id| look.may_change(id))?;
        look.scene()
            .shape(id)
            .filter(|shape| matches!(shape.geometry, Geometry::Cube { .. }))
            .map(|shape| Self { id, start: shape.clone() })
    }

    pub fn drag(&self, cx: &mut Context<'_>) -> Result<()> {
        let Geometry::Cube { orientation: start, .. } = self.start.geometry else { return Ok(()) };
        cx.check_in_hand(self.id)?;
        // The drag as the cube sees it, so that it follows the hand however it has been placed.
        let moved = cx.state.pointer - cx.state.pressed_at;
        let own =
            (self.start.transform.with_translation(Vec2::ZERO).inverse() * moved.to_point()).to_vec2().normalize();
        let by = if own.is_finite() { own * moved.hypot() * cx.state.view.zoom() * Self::RATE } else { Vec2::ZERO };
        cx.step(msgid("Turn Cube"), |scene| {
            scene.update(self.id, |shape| {
                if let Geometry::Cube { orientation, .. } = &mut shape.geometry {
                    *orientation = start.turned(by.y, -by.x, 0.0);
                }
            })
        })
    }
}

/// Corners at even angles on the circle in `square`, the first at the top. Every other one is at `ratio` of its radius.
fn star(square: Rect, corners: u32, ratio: f64) -> Geometry {
    let corner = |index: u32| {
        let direction = Vec2::from_angle(TAU * f64::from(index) / f64::from(corners) - PI / 2.0);
        square.center() + direction * square.width() / 2.0 * if index.is_multiple_of(2) { 1.0 } else { ratio }
    };
    Geometry::Polygon((0..corners).map(corner).collect())
}

/// The pointer after snapping. The corners of a box also line up with other shapes.
fn aim(drawn: Option<ShapeId>, cx: &mut Context<'_>) -> Point {
    let point = cx.snap(cx.state.pointer, drawn.as_slice());
    let is_box = matches!(cx.state.tool, Tool::Rectangle | Tool::RoundedRectangle | Tool::Ellipse | Tool::Diamond);
    if is_box && !cx.state.modifiers.shift { cx.align_point(point, BOTH_AXES) } else { point }
}

/// The geometry that a drag draws, and its measure for a label.
fn geometry(from: Point, to: Point, look: Look<'_>) -> (Geometry, String) {
    let (tool, keys, options) = (look.state.tool, look.state.modifiers, &look.state.options);
    let mut step = to - from;
    if matches!(tool, Tool::Line | Tool::Arrow) && keys.shift {
        step = constrain_angle(from, to) - from;
    } else if keys.shift || matches!(tool, Tool::Circle | Tool::Cube | Tool::Star | Tool::RegularPolygon) {
        let side = step.x.abs().max(step.y.abs());
        // Half a circle is half as high as it is wide.
        step = Vec2::new(side.copysign(step.x), if tool == Tool::Arc { side / 2.0 } else { side }.copysign(step.y));
    }
    let (from, to) = (if keys.alt { from - step } else { from }, from + step);
    let rect = Rect::from_points(from, to);
    let (center, radii) = (rect.center(), rect.size().to_vec2() / 2.0);
    let geometry = match tool {
        Tool::Connector => Geometry::Connector { from, to, vertical_first: step.y.abs() > step.x.abs() },
        Tool::Rectangle => Geometry::Rect { rect, radius: 0.0 },
        Tool::RoundedRectangle => Geometry::Rect { rect, radius: options.corner_radius },
        Tool::Ellipse => Geometry::Ellipse { center, radii },
        Tool::Circle => Geometry::Circle { center, radius: radii.x },
        // It stands on the side where the drag began, and bulges toward the pointer.
        Tool::Arc => Geometry::Arc {
            center: Point::new(center.x, from.y),
            radii: Vec2::new(radii.x, rect.height()),
            start: PI,
            sweep: PI.copysign(-step.y),
        },
        Tool::Star => star(rect, 2 * options.star_points, options.star_ratio),
        Tool::RegularPolygon => star(rect, options.polygon_sides, 1.0),
        Tool::Diamond => {
            let tips = [(center.x, rect.y0), (rect.x1, center.y), (center.x, rect.y1), (rect.x0, center.y)];
            Geometry::Polygon(tips.map(Point::from).to_vec())
        }
        Tool::Cube => Geometry::Cube { center, size: rect.width() / 1.4, orientation: Orientation::default() },
        _ => {
            return (
                Geometry::Line { from, to },
                format!("{}  {}°", figure(from.distance(to)), figure(step.atan2().to_degrees())),
            );
        }
    };
    (geometry, format!("{} × {}", figure(rect.width()), figure(rect.height())))
}

/// The pen, adjusted so that `geometry` shows.
pub(super) fn style_for(geometry: &Geometry, pen: &Style) -> Style {
    if geometry.has_inside() && pen.fill.is_some() { pen.clone() } else { outline_style(pen) }
}

/// `shape` bound to what lies under its ends, if it is a line that the user's tools bind.
fn attached(mut shape: Shape, look: Look<'_>) -> Shape {
    if let Some([from, to]) = shape.geometry.ends().filter(|_| attach::applies_to(&shape, look)) {
        shape.change_links(|links| {
            links.start = attach::binding_at(from, Some(to), look);
            links.finish =
                attach::binding_at(to, Some(from), look).filter(|finish| Some(finish) != links.start.as_ref());
        });
    }
    shape
}

impl Behaviour for Figure {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        match (&mut *self, event) {
            (_, Event::Hover) => drop(cx.snap(cx.state.pointer, &[])),
            (_, Event::Press { .. }) => {
                *self = match Turn::under_pointer(cx.look()).filter(|_| cx.state.tool == Tool::Cube) {
                    Some(turn) => Self::Turning(turn),
                    None => Self::Drawing { from: aim(None, cx), id: None, label: String::new() },
                };
            }
            (Self::Turning(turn), Event::Drag(_)) => turn.drag(cx)?,
            (Self::Drawing { from, id, label }, Event::Drag(_)) => {
                let to = aim(*id, cx);
                let drawn;
                (drawn, *label) = geometry(*from, to, cx.look());
                let mut style = style_for(&drawn, &cx.state.options.pen);
                let among_arrows = cx.state.options.attach_ends == AttachEnds::Arrows;
                style.end_arrow |= cx.state.tool == Tool::Arrow || (cx.state.tool == Tool::Connector && among_arrows);
                cx.preview(id, attached(Shape::new(drawn).with_style(style), cx.look()))?;
            }
            (_, Event::Release { .. }) => match std::mem::take(self) {
                // A drag that came back to its start would leave a speck that nobody can see.
                Self::Drawing { id: Some(id), .. }
                    if cx.scene().bounds(&[id]).is_none_or(|bounds| bounds.size().max_side() == 0.0) =>
                {
                    cx.roll_back()
                }
                Self::Drawing { id, .. } => {
                    let result = id.map_or(Ok(()), |id| attach::lead_around(id, cx));
                    cx.finish_drawing(id);
                    result?;
                }
                _ => cx.commit(),
            },
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn hint(&self, look: Look<'_>) -> &'static str {
        match (self, look.state.tool) {
            (Self::Turning(_), _) => msgid("Drag to turn the cube in space."),
            (_, Tool::Connector) if look.state.options.attach_ends != AttachEnds::Never => msgid(
                "Drag from one shape to another. From or to a dot, it keeps to that side. Control leaves the ends loose.",
            ),
            (_, Tool::Arrow) if look.state.options.attach_ends != AttachEnds::Never => {
                msgid("Drag from one shape to another to connect them. Control leaves the ends loose.")
            }
            (_, Tool::Line) => msgid("Drag to draw a line. Shift keeps to 15° steps; Alt draws from the middle."),
            (_, Tool::Arrow) => msgid("Drag from the tail to the tip. Shift keeps to 15° steps."),
            (_, Tool::Connector) => msgid("Drag from one end to the other. The longer leg comes first."),
            (_, Tool::Ellipse) => msgid("Drag to draw an ellipse. Shift makes a circle; Alt draws from the centre."),
            (_, Tool::Circle) => msgid("Drag to draw a circle. Alt draws from the centre."),
            (_, Tool::Arc) => msgid("Drag to draw an arc; Shift makes it circular. Edit Points changes its angles."),
            (_, Tool::Star) => msgid("Drag to draw a star. Alt draws from the centre."),
            (_, Tool::RegularPolygon) => msgid("Drag to draw a regular polygon. Alt draws from the centre."),
            (_, Tool::Diamond) => msgid("Drag to draw a diamond. Shift makes it as wide as it is high."),
            (_, Tool::Cube) => msgid("Drag to draw a cube, or drag an edge of one to turn it in space."),
            _ => msgid("Drag to draw a rectangle. Shift makes a square; Alt draws from the centre."),
        }
    }

    fn cursor(&self, look: Look<'_>) -> &'static str {
        match self {
            Self::Turning(_) => "grabbing",
            Self::Idle if look.state.tool == Tool::Cube && Turn::under_pointer(look).is_some() => "grab",
            _ => "crosshair",
        }
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        let tool = look.state.tool;
        let attaches =
            matches!(tool, Tool::Line | Tool::Arrow | Tool::Connector) && attach::applies(tool != Tool::Line, look);
        if let Self::Drawing { id: Some(id), label, .. } = self {
            let links = look.scene().shape(*id).map(Shape::links).filter(|_| attaches);
            if let Some(links) = links {
                attach::aids(links.start.iter().chain(&links.finish), look, aids);
            }
            // The figures are those of the drag, which a bound line does not keep to.
            if links.is_none_or(|links| links.is_empty()) {
                aids.push(Aid::Label(look.state.pointer, label.clone()));
            }
        } else if let Some(pointer) = look.state.pointer().filter(|_| attaches) {
            attach::aids(&attach::binding_at(pointer, None, look), look, aids);
        }
    }
}
