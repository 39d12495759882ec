//! Making one colour of a picture transparent.

use super::{Behaviour, Context, Event, Look};
use crate::raster::color_key::Key;
use crate::scene::Act;
use crate::translation::{msgid, tr};
use crate::{Color, Error, Mode, Result, Scene, ShapeId};
use kurbo::Point;

pub(super) struct ClearColor;

/// The frontmost picture that has a colour at a point, and that colour.
fn shown_at(at: Point, scene: &Scene) -> Option<(ShapeId, Color)> {
    scene.shapes_at(at, 0.0).into_iter().find_map(|id| Some((id, scene.shape(id)?.pixel_at(at)?)))
}

/// A picture and those that lie on it, such as pixels that were moved: to the user they are one.
fn with_those_upon(picture: ShapeId, look: Look<'_>) -> Vec<ShapeId> {
    let scene = look.scene();
    let all = scene.pictures_in(scene.bounds(&[picture]).unwrap_or_default()).into_iter().map(|node| node.id);
    all.skip_while(|&id| id != picture).filter(|&id| look.state.may(Act::EDIT, id, scene)).collect()
}

impl Behaviour for ClearColor {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        let Event::Press { clicks: 1 } = event else { return Ok(false) };
        let (scene, at, tolerance) = (cx.scene(), cx.state.pointer, cx.state.options.bucket_tolerance);
        let (picture, color) =
            shown_at(at, scene).ok_or_else(|| Error::invalid(tr!("No picture has a colour here.")))?;
        if !cx.state.may(Act::EDIT, picture, scene) {
            return Err(Error::invalid(tr!("The picture is locked.")));
        }
        let key = Key {
            tolerance,
            is_contiguous: cx.state.modifiers.shift,
            unmixes_edges: tolerance > 0 && scene.page().mode == Mode::Smooth,
        };
        let pictures = if key.is_contiguous { vec![picture] } else { with_those_upon(picture, cx.look()) };
        cx.edit(msgid("Make Transparent"), |scene| scene.clear_color(&pictures, color, at, key).map(|()| None))?;
        if shown_at(at, cx.scene()).is_some() {
            cx.state.notice = Some(tr!("The picture behind now shows through. Click again to clear its colour too."));
        } else if cx.scene().page().background.a == 255 {
            cx.state.notice = Some(tr!("The page's own colour now shows through the picture."));
        }
        Ok(true)
    }

    fn acts_on_press(&self) -> bool {
        true
    }

    fn hint(&self, _: Look<'_>) -> &'static str {
        msgid("Click a colour in a picture to make it transparent everywhere. Shift+click takes only that patch.")
    }
}
