//! A tool of the host's own.

use super::{Behaviour, Context, Event, Look};
use crate::translation::tr;
use crate::{LayerId, Result, Scene, Style};
use kurbo::Point;

/// A tool that a host adds with [`Canvas::set_custom_tool`](crate::Canvas::set_custom_tool).
///
/// It only says what a drag does to the scene. The canvas supplies the preview, snapping,
/// scrolling, Escape and undo.
///
/// ```
/// use easel::{CustomTool, Drag, Result, Scene, Shape};
///
/// struct Target;
///
/// impl CustomTool for Target {
///     fn label(&self) -> String {
///         "Draw Target".into()
///     }
///
///     fn drag(&self, scene: &mut Scene, drag: &Drag) -> Result<()> {
///         for share in [0.5, 1.0] {
///             scene.add_to(drag.layer, Shape::circle(drag.from, drag.from.distance(drag.to) * share))?;
///         }
///         Ok(())
///     }
/// }
/// ```
pub trait CustomTool: 'static {
    /// The name of its step in the history.
    fn label(&self) -> String;

    /// Called on the press, on every move and on the release, each time with the scene as it was
    /// before the press. What the last call leaves is kept. An error is shown as the hint.
    fn drag(&self, scene: &mut Scene, drag: &Drag) -> Result<()>;

    /// What the user can do with it, for the canvas's `hint`.
    fn hint(&self) -> String {
        tr!("Drag on the page.")
    }
}

/// A drag so far, in scene coordinates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Drag {
    /// Where it began.
    pub from: Point,
    /// Where it is now. For a click this equals `from`.
    pub to: Point,
    /// Whether Shift is held.
    pub shift: bool,
    /// Whether Alt is held.
    pub alt: bool,
    /// Whether the button has been released.
    pub finished: bool,
    /// The canvas's tolerance for hits, in scene units.
    pub tolerance: f64,
    /// The canvas's style for new shapes.
    pub style: Style,
    /// The canvas's layer for new shapes.
    pub layer: LayerId,
}

/// The editor's half. The host's half is called by the widget, once nothing is borrowed.
#[derive(Default)]
pub(super) struct Custom {
    ends: Option<[Point; 2]>,
}

impl Behaviour for Custom {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        if !matches!(event, Event::Press { .. } | Event::Drag(_) | Event::Release { .. }) {
            return Ok(false);
        }
        cx.roll_back();
        let (layer, at) = (cx.open_layer()?, cx.snap(cx.state.pointer, &[]));
        let [from, to] = match (event, self.ends) {
            (Event::Press { .. }, _) => [at; 2],
            (Event::Drag(_), Some([from, _])) => [from, at],
            (_, Some(ends)) => ends,
            (_, None) => return Ok(false),
        };
        let (finished, keys) = (matches!(event, Event::Release { .. }), cx.state.modifiers);
        self.ends = (!finished).then_some([from, to]);
        let (tolerance, style) = (cx.state.hit_tolerance(), cx.state.options.pen.clone());
        cx.effects.custom_drag =
            Some(Drag { from, to, shift: keys.shift, alt: keys.alt, finished, tolerance, style, layer });
        Ok(true)
    }

    fn hint(&self, _: Look<'_>) -> &'static str {
        ""
    }
}
