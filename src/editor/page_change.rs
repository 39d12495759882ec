//! What the user does to the whole drawing, page included.

use super::context::Context;
use super::view::Anchor;
use crate::translation::{msgid, tr};
use crate::{Color, Error, Mirror, Mode, Page, Result, Scene};
use kurbo::{Affine, Rect};

/// A page up to this many units a side opens enlarged.
const SMALL_PAGE: f64 = 256.0;
/// No page opens larger than this.
const MOST_ENLARGED: f64 = 32.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum PageChange {
    /// By this many degrees, clockwise.
    Rotate(f64),
    Flip(Mirror),
    FitContent,
}

impl PageChange {
    pub(super) fn run(self, cx: &mut Context<'_>) -> Result<()> {
        let (label, transform) = match self {
            Self::Rotate(degrees) => (msgid("Rotate Image"), Affine::rotate(degrees.to_radians())),
            Self::Flip(Mirror::X) => (msgid("Flip Image"), Affine::FLIP_Y),
            Self::Flip(_) => (msgid("Flip Image"), Affine::FLIP_X),
            Self::FitContent => {
                let area =
                    cx.scene().content_area().ok_or_else(|| Error::invalid(tr!("Nothing shows on the page.")))?;
                return change_page(msgid("Fit Page to Content"), cx, |scene| scene.move_page_to(area));
            }
        };
        change_page(label, cx, |scene| scene.transform_page(transform))
    }
}

pub(super) fn crop(area: Rect, cx: &mut Context<'_>) -> Result<()> {
    change_page(msgid("Crop"), cx, |scene| scene.crop_page(area))
}

/// Shows all of the new page, and no larger than the old one was.
fn change_page(label: &'static str, cx: &mut Context<'_>, change: impl FnOnce(&mut Scene) -> Result<()>) -> Result<()> {
    let before = cx.scene().page().rect();
    cx.edit(label, |scene| change(scene).map(|()| None))?;
    cx.state.pivot = None;
    if cx.scene().page().rect() != before {
        cx.state.view.anchor = Anchor::Sharp(cx.state.view.zoom().max(1.0));
    }
    Ok(())
}

/// How a drawing is shown when it opens.
pub(super) fn first_view(scene: &Scene) -> Anchor {
    let page = scene.page();
    let is_pixel_art = page.mode == Mode::Pixel || page.width.max(page.height) <= SMALL_PAGE;
    Anchor::Sharp(if is_pixel_art { MOST_ENLARGED } else { 1.0 })
}

/// If `part` is one picture and nothing has been done to the drawing, makes the page that picture's.
/// Returns whether it did.
pub(super) fn adopt_picture(part: &Scene, cx: &mut Context<'_>) -> Result<bool> {
    let is_untouched = cx.scene().is_empty() && !cx.history.is_modified();
    let picture = part
        .ids()
        .next()
        .filter(|&id| part.len() == 1 && part.shape(id).is_some_and(|shape| shape.picture().is_some()));
    let Some(area) = picture.filter(|_| is_untouched).and_then(|id| part.bounds(&[id])) else { return Ok(false) };
    let (layer, size) = (cx.open_layer()?, area.size().round());
    cx.edit(msgid("Paste"), |scene| {
        let page = scene.page().with_dpi(part.page().dpi).with_background(Color::TRANSPARENT);
        scene.set_page(Page { width: size.width.max(1.0), height: size.height.max(1.0), ..page })?;
        // It is the ground to draw on. Were it selected, the next colour would go to it.
        scene.insert(part, layer, Affine::translate(-area.origin().to_vec2())).map(|_| Some(Vec::new()))
    })?;
    cx.state.view.anchor = Anchor::Sharp(1.0);
    cx.state.options.suit_markings_to(cx.scene().page());
    Ok(true)
}
