//! Making one colour of a picture transparent.

use super::{Behaviour, Context, Event, Look};
use crate::raster::color_key::Key;
use crate::scene::Act;
use crate::{Error, Mode, Result, Shape};

pub(super) struct ClearColor;

impl Behaviour for ClearColor {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        let Event::Press { clicks: 1 } = event else { return Ok(false) };
        let (scene, at, tolerance) = (cx.scene(), cx.state.pointer, cx.state.options.bucket_tolerance);
        let picture =
            scene.shapes_at(at, 0.0).into_iter().find(|&id| scene.shape(id).and_then(Shape::picture).is_some());
        let picture =
            picture.ok_or_else(|| Error::invalid("There is no picture here. For a shape, choose No colour."))?;
        if !cx.state.may(Act::EDIT, picture, scene) {
            return Err(Error::invalid("The picture is locked."));
        }
        let key = Key {
            tolerance,
            is_contiguous: cx.state.modifiers.shift,
            unmixes_edges: tolerance > 0 && scene.page().mode == Mode::Smooth,
        };
        cx.edit("Make Transparent", |scene| scene.clear_color(picture, at, key).map(|()| None))?;
        if cx.scene().page().background.a == 255 {
            cx.state.notice = Some("The page's own colour now shows through the picture.".into());
        }
        Ok(true)
    }

    fn acts_on_press(&self) -> bool {
        true
    }

    fn hint(&self, _: Look<'_>) -> &'static str {
        "Click a colour in a picture to make it transparent everywhere. Shift+click takes only that patch."
    }
}
