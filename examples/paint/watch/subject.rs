//! What there is to watch in a tab.

use crate::outline_rows::{kind_of, name_of};
use crate::tab::Tab;
use crate::translation::tr;
use easel::interaction::Axes;
use easel::trace::{Clipping, Trace};
use easel::{Canvas, Mode, Page, Shape, ShapeId};

/// All that the traces depend on. They are made again only when this differs.
#[derive(Clone, PartialEq)]
pub struct Subject {
    canvas: Canvas,
    page: Page,
    axes: Axes,
    selected: Option<(ShapeId, Shape)>,
    /// The latest first.
    clippings: Vec<Clipping>,
}

impl Subject {
    pub fn of(tab: &Tab) -> Self {
        let (canvas, scene, session) = (&tab.canvas, tab.document().scene(), tab.drawing.script.session());
        let selected = match canvas.selection()[..] {
            [id] => scene.shape(id).map(|shape| (id, shape.clone())),
            _ => None,
        };
        // A shape that was clipped away cannot be selected, so its clip is offered while no one shape is.
        let is_of_selected = |clipping: &Clipping| selected.as_ref().map(|(id, _)| *id == clipping.id());
        let by_tool = canvas.last_clippings().into_iter().filter(|clipping| is_of_selected(clipping).unwrap_or(true));
        let by_script = session.clippings.iter().rev();
        let by_script =
            by_script.filter(|clipping| is_of_selected(clipping).unwrap_or(scene.shape(clipping.id()).is_none()));
        let clippings = by_tool.chain(by_script.cloned()).collect();
        Self { canvas: canvas.clone(), page: scene.page(), axes: tab.drawing.axes(), selected, clippings }
    }

    /// Whether `next` is the same shape, with no new clip. A script that runs again gives it a new id.
    pub fn goes_on_as(&self, next: &Self) -> bool {
        let is_same = match (&self.selected, &next.selected) {
            (Some((id, shape)), Some((next_id, next))) => {
                id == next_id || (shape.name().is_some() && shape.name() == next.name())
            }
            (old, new) => old == new,
        };
        let has_new_clip = next.clippings.len() > self.clippings.len()
            || (self.axes == next.axes && next.clippings.first() != self.clippings.first());
        is_same && self.canvas == next.canvas && !has_new_clip
    }

    /// At least one, or else words that say why there is none.
    pub fn traces(&self) -> Result<Vec<Trace>, String> {
        if self.page.mode != Mode::Pixel {
            return Err(tr!("The classic algorithms draw only in pixel mode."));
        }
        let refusal = |error: easel::Error| tr!("This cannot be shown: {error}.", error);
        let mut traces = Vec::new();
        for clipping in &self.clippings {
            let mut trace = clipping.trace(self.axes).map_err(refusal)?;
            if self.selected.is_none() {
                let shape = clipping.shape();
                trace.title += &format!(" ({})", name_of(shape).unwrap_or_else(|| kind_of(shape)));
            }
            traces.push(trace);
        }
        if let Some((id, _)) = self.selected {
            traces.extend(self.canvas.document().scene().trace(id, self.axes).map_err(refusal)?);
        }
        match self.selected {
            _ if !traces.is_empty() => Ok(traces),
            Some(_) => Err(tr!(
                "Text, pictures and groups have no steps to show. Select a line, a circle, a curve or a filled shape."
            )),
            None => Err(tr!("Select one shape to watch how it is drawn and filled. Clip it to watch that too.")),
        }
    }
}
