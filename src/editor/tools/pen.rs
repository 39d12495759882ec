//! Drawing a path node by node.

use super::chain::CLOSING_REACH;
use super::figure::style_for;
use super::{Aid, Behaviour, Context, Event, Look};
use crate::editor::aid::Handle;
use crate::editor::input::Key;
use crate::editor::snap::constrain_angle;
use crate::geometry::nodes::{PathNode, Run};
use crate::translation::msgid;
use crate::{Geometry, Result, Shape, ShapeId};
use kurbo::Point;

#[derive(Default)]
pub(super) struct Pen {
    run: Run,
    /// Where the next node would go, while no button is down.
    next: Option<Point>,
    id: Option<ShapeId>,
}

impl Pen {
    fn would_close(&self, look: Look<'_>) -> bool {
        let reach = look.state.handle_reach().max(CLOSING_REACH);
        // Two corners enclose nothing, but two curved nodes do.
        let encloses = self.run.nodes.len() > 2 || self.run.nodes.iter().skip(1).any(|node| node.after != node.at);
        encloses && look.state.is_pointer_near(self.run.nodes[0].at, reach)
    }

    /// The pointer after snapping, and at a round angle from `from` while Shift is held.
    fn aim(&self, from: Option<Point>, cx: &mut Context<'_>) -> Point {
        let point = cx.snap(cx.state.pointer, self.id.as_slice());
        from.filter(|_| cx.state.modifiers.shift).map_or(point, |from| constrain_angle(from, point))
    }

    fn last_place(&self) -> Option<Point> {
        self.run.nodes.last().map(|node| node.at)
    }

    /// The node whose handles a drag pulls out.
    fn held(&self) -> Option<usize> {
        if self.run.is_closed { Some(0) } else { self.run.nodes.len().checked_sub(1) }
    }

    fn pull(&mut self, cx: &mut Context<'_>) {
        let Some(index) = self.held() else { return };
        let to = self.aim(Some(self.run.nodes[index].at), cx);
        let (node, is_apart) = (&mut self.run.nodes[index], cx.state.modifiers.alt);
        // Alt leaves the curve that is already drawn as it is.
        if !(is_apart && self.run.is_closed) {
            node.after = to;
        }
        if !is_apart || self.run.is_closed {
            node.before = node.at + (node.at - to);
        }
    }

    fn show(&mut self, cx: &mut Context<'_>) -> Result<()> {
        let mut run = self.run.clone();
        match self.next.filter(|&next| Some(next) != self.last_place()) {
            Some(_) if self.would_close(cx.look()) => run.is_closed = true,
            next => run.nodes.extend(next.map(PathNode::corner)),
        }
        if run.nodes.len() < 2 && self.id.is_none() {
            return Ok(());
        }
        let geometry = Geometry::Path(Run::to_path(&[run]));
        let style = style_for(&geometry, &cx.state.options.pen);
        cx.preview(&mut self.id, Shape::new(geometry).with_style(style))
    }
}

impl Behaviour for Pen {
    fn event(&mut self, event: Event<'_>, cx: &mut Context<'_>) -> Result<bool> {
        match event {
            Event::Press { clicks: 1 } => {
                cx.open_layer()?;
                let at = self.aim(self.last_place(), cx);
                self.next = None;
                if self.would_close(cx.look()) {
                    self.run.is_closed = true;
                } else if Some(at) != self.last_place() {
                    self.run.nodes.push(PathNode::corner(at));
                }
            }
            Event::Hover if !self.is_busy() => _ = self.aim(None, cx),
            _ if !self.is_busy() => return Ok(false),
            Event::Hover => self.next = Some(self.aim(self.last_place(), cx)),
            Event::Drag(_) => self.pull(cx),
            Event::Release { .. } if !self.run.is_closed => {}
            Event::Key(Key::Backspace | Key::Delete) if self.run.nodes.len() > 1 => {
                self.run.is_closed = false;
                self.run.nodes.pop();
            }
            Event::Press { .. }
            | Event::Release { .. }
            | Event::SecondaryPress
            | Event::Key(Key::Enter | Key::Backspace | Key::Delete) => return self.finish(cx).map(|()| true),
            _ => return Ok(false),
        }
        self.show(cx).map(|()| true)
    }

    fn finish(&mut self, cx: &mut Context<'_>) -> Result<()> {
        let mut pen = Self { next: None, ..std::mem::take(self) };
        if pen.run.nodes.len() < 2 {
            cx.roll_back();
            return Ok(());
        }
        let result = pen.show(cx);
        cx.finish_drawing(pen.id);
        result
    }

    fn is_busy(&self) -> bool {
        !self.run.nodes.is_empty()
    }

    fn outlasts_a_drag(&self) -> bool {
        self.run.nodes.len() > 1
    }

    fn hint(&self, look: Look<'_>) -> &'static str {
        match self.is_busy() {
            false => msgid("Click for a corner, or drag for a smooth curve."),
            true if self.would_close(look) => msgid("Click to close the shape."),
            true => msgid("Click for a corner, or drag for a curve. Click the first node to close; Enter finishes."),
        }
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        if let Some(node) = self.held().map(|index| self.run.nodes[index]).filter(|node| node.after != node.before) {
            aids.push(Aid::FaintLines(vec![node.before, node.at, node.after]));
            aids.extend([node.before, node.after].map(|at| Aid::Handle(at, Handle::Round)));
        }
        let kind = |index: usize| if index == 0 && self.would_close(look) { Handle::Active } else { Handle::Square };
        aids.extend(self.run.nodes.iter().enumerate().map(|(index, node)| Aid::Handle(node.at, kind(index))));
    }
}
