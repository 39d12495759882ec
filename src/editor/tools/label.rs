//! Typing a shape's label, in the middle of using another tool.

use super::text::{TextTool, Typing};
use super::{Aid, Behaviour, Context, Event, Look};
use crate::editor::attach;
use crate::scene::Act;
use crate::translation::{msgid, tr};
use crate::{Color, Geometry, Result, Scene, Shape, ShapeId, Style};

/// The halo that keeps a line from running through its label.
const HALO: f64 = 6.0;
/// How near to a shape's middle, in screen pixels, the text tool labels it.
const MIDDLE_REACH: f64 = 30.0;

/// Stands in for the tool until the label is finished.
struct LabelTool(TextTool);

/// Starts on the first label of `id`, or on a new one.
pub(in crate::editor) fn start(id: ShapeId, cx: &Context<'_>) -> Result<Box<dyn Behaviour>> {
    let mut typing = typing_in(id, cx.look())?;
    typing.select_all();
    Ok(Box::new(LabelTool(TextTool(Some(typing)))))
}

pub(super) fn typing_in(id: ShapeId, look: Look<'_>) -> Result<Typing> {
    let shape = look.scene().shape(id).ok_or_else(|| id.missing())?;
    match look.scene().labels(id).next() {
        Some(label) => Typing::existing(label, look).ok_or_else(|| crate::Error::invalid(tr!("The label is locked."))),
        None => Typing::new_label(id, style_for(shape, look.scene().page().background), look),
    }
}

/// The shape whose middle the pointer is near, so that text typed there is meant as its label.
pub(super) fn owner_under_pointer(look: Look<'_>) -> Option<ShapeId> {
    let is_meant = |&id: &ShapeId| {
        look.may_change(id)
            && look.scene().shape(id).is_some_and(|shape| !matches!(shape.geometry, Geometry::Text(_)))
            && look.scene().middle_of(id).is_some_and(|middle| look.state.is_pointer_near(middle, MIDDLE_REACH))
    };
    let is_on = look.state.options.label_shapes && !look.state.modifiers.control;
    is_on.then(|| attach::enclosing(look.state.pointer, look).find(is_meant))?
}

/// Gives the labels of these shapes black or white to suit a new fill, unless someone has chosen their colour.
pub(in crate::editor) fn keep_readable(ids: &[ShapeId], before: &Scene, scene: &mut Scene) -> Result<()> {
    let suited = |scene: &Scene, id: ShapeId| style_for(scene.shape(id)?, scene.page().background).fill;
    for &id in ids {
        for label in before.labels(id) {
            let is_automatic = before.shape(label).and_then(|label| label.style.fill) == suited(before, id);
            if is_automatic && scene.user_may(Act::EDIT, label) {
                let color = suited(scene, id);
                scene.update(label, |label| label.style.fill = color)?;
            }
        }
    }
    Ok(())
}

/// Black or white, whichever can be read on `behind`.
pub(super) fn readable_on(behind: Color) -> Color {
    let brightness = 0.299 * f64::from(behind.r) + 0.587 * f64::from(behind.g) + 0.114 * f64::from(behind.b);
    if brightness < 128.0 { Color::WHITE } else { Color::BLACK }
}

fn style_for(shape: &Shape, page: Color) -> Style {
    let page = if page.a < 128 { Color::WHITE } else { page };
    let behind = shape.style.fill.filter(|fill| fill.a >= 128 && shape.is_solid()).unwrap_or(page);
    let mut style = Style::filled(readable_on(behind));
    if !shape.is_group() && !shape.is_solid() && !shape.geometry.has_inside() {
        style.stroke = Some(page);
        style.width = HALO;
        style.join = crate::Join::Round;
        style.set_stroke_behind(true);
    }
    style
}

impl Behaviour for LabelTool {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        let is_elsewhere = self.0.typing().is_none_or(|typing| !typing.holds_pointer(cx.look()));
        let result = match event {
            Event::Press { .. } if is_elsewhere => self.0.finish(cx).map(|()| true),
            _ => self.0.event(event, cx),
        };
        cx.effects.returns_to_tool = !self.is_busy();
        result
    }

    fn finish(&mut self, cx: &mut Context<'_>) -> Result<()> {
        self.0.finish(cx)
    }

    fn is_busy(&self) -> bool {
        self.0.is_busy()
    }

    fn own_style(&self, look: Look<'_>) -> Option<Style> {
        self.0.own_style(look)
    }

    fn typing(&self) -> Option<&Typing> {
        self.0.typing()
    }

    fn typing_mut(&mut self) -> Option<&mut Typing> {
        self.0.typing_mut()
    }

    fn hint(&self, _: Look<'_>) -> &'static str {
        msgid("Type the label. Enter starts a new line; Escape finishes.")
    }

    fn cursor(&self, look: Look<'_>) -> &'static str {
        self.0.cursor(look)
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        self.0.aids(look, aids);
    }
}
