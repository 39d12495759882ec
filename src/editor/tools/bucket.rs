//! Filling the region around a click.

use super::{Behaviour, Context, Event, Look, label, select};
use crate::geometry::boolean;
use crate::geometry::flatten::to_rings;
use crate::translation::{msgid, tr};
use crate::{Bucket, Error, FillRule, Geometry, Mode, Result, Shape, ShapeId};
use kurbo::Shape as _;

/// A larger page is filled only as far as the view shows it, which keeps the click quick.
const LARGEST_AREA: f64 = 16e6;

pub(super) struct BucketTool;

/// The shape whose whole inside is the area at the pointer. It takes the colour itself, so that the two move as one.
fn shape_to_fill(look: Look<'_>) -> Option<ShapeId> {
    let scene = look.scene();
    let id = select::around_pointer(look).filter(|&id| look.may_change(id) && scene.page().mode == Mode::Smooth)?;
    let (shape, bounds) = (scene.shape(id)?, scene.bounds(&[id])?);
    let outline = shape.outline().to_path(0.1);
    // Any other outline may cross itself, or be several.
    let is_one_area = match &shape.geometry {
        Geometry::Rect { .. } | Geometry::Circle { .. } | Geometry::Ellipse { .. } => true,
        Geometry::Text(_) => false,
        _ => boolean::untangle(&to_rings(&outline, 0.1), FillRule::EvenOdd).len() == 1,
    };
    let is_plain_ground = |other: ShapeId| {
        let is_even = |other: &Shape| matches!(other.geometry, Geometry::Rect { .. }) && other.is_solid();
        scene.shape(other).is_some_and(is_even)
            && scene.bounds(&[other]).is_some_and(|ground| ground.contains_rect(bounds))
    };
    let mut others =
        scene.shapes_touching(bounds).into_iter().filter(|other| !scene.followers(id).any(|own| own == *other));
    let is_undivided = others.next() == Some(id) && (shape.is_solid() || others.all(is_plain_ground));
    (is_one_area && is_undivided && outline.winding(look.state.pointer) != 0).then_some(id)
}

impl Behaviour for BucketTool {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        let Event::Press { clicks: 1 } = event else { return Ok(false) };
        let (options, point, page) = (&cx.state.options, cx.state.pointer, cx.scene().page().rect());
        let colour = options
            .pen
            .fill
            .or(options.pen.stroke)
            .ok_or_else(|| Error::invalid(tr!("Choose a fill colour first.")))?;
        if let Some(id) = shape_to_fill(cx.look()) {
            let before = cx.scene().clone();
            cx.edit(msgid("Fill"), |scene| {
                scene.restyle(&[id], |style| style.set_fill_paint(Some(colour.into())))?;
                label::keep_readable(&[id], &before, scene).map(|()| None)
            })?;
            return Ok(true);
        }
        if !page.contains(point) {
            return Err(Error::invalid(tr!("The bucket fills only on the page.")));
        }
        let within = (page.area() > LARGEST_AREA).then(|| page.intersect(cx.state.view.visible().expand()));
        let bucket = Bucket {
            tolerance: options.bucket_tolerance,
            within,
            layer: Some(cx.open_layer()?),
            ..Bucket::new(colour)
        };
        cx.edit(msgid("Fill"), |scene| scene.bucket_fill(point, &bucket).map(|_| None))?;
        Ok(true)
    }

    fn acts_on_press(&self) -> bool {
        true
    }

    fn hint(&self, look: Look<'_>) -> &'static str {
        match look.state.options.pen.fill {
            Some(_) => msgid("Click in an area to fill it with the fill colour."),
            None => msgid("Click in an area to fill it. While there is no fill colour, the stroke colour is used."),
        }
    }
}
