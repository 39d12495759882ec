//! Doing the user's last edit again.
//!
//! Every edit that the user finishes forgets the one before, in `Context`. Those that can be repeated
//! then leave a [`Repeat`], so Repeat never reaches back past an edit that it cannot make.

use super::commands::{self, Command};
use super::context::Context;
use super::state::State;
use super::style_change::StyleChange;
use crate::interaction::Permissions;
use crate::scene::Act;
use crate::scene::history::History;
use crate::{Font, Result, Scene, Shape};
use kurbo::{Affine, Point, Vec2};

#[derive(Clone)]
pub(super) enum Repeat {
    Command(Command),
    Draw(Box<Shape>),
    /// What was pasted, and how far it was moved.
    Paste(Box<Scene>, Vec2),
    /// `centre` is the one that the selection had, unless the user had placed the pivot.
    Transform {
        label: &'static str,
        transform: Affine,
        centre: Option<Point>,
        needs: Permissions,
    },
    Restyle(StyleChange),
    Font(Font),
}

impl Repeat {
    pub fn is_enabled(&self, state: &State, history: &History) -> bool {
        match self {
            Self::Command(command) => command.is_enabled(state, history),
            Self::Draw(_) | Self::Paste(..) => true,
            Self::Transform { .. } | Self::Restyle(_) | Self::Font(_) => !state.selection.is_empty(),
        }
    }

    pub fn run(self, cx: &mut Context<'_>) -> Result<()> {
        match self {
            Self::Command(command) => command.run(cx),
            Self::Restyle(change) => commands::restyle(cx, change),
            Self::Font(font) => commands::set_font(cx, font),
            Self::Draw(shape) => {
                let mut id = None;
                let result = cx.preview(&mut id, shape.transformed(Affine::translate(commands::copy_offset(cx))));
                cx.finish_drawing(id);
                result
            }
            Self::Paste(part, by) => commands::paste(cx, &part, by + commands::copy_offset(cx)),
            Self::Transform { label, transform, centre, needs } => {
                let frame = cx.state.frame(cx.history);
                let moved = centre.zip(frame).map_or(Vec2::ZERO, |(then, now)| now.center() - then);
                let ids = cx.selection_for(Act::Change(cx.state.needed_to(needs)))?;
                let here = transform.pre_translate(-moved).then_translate(moved);
                cx.transform_shapes(label, &ids, needs, |scene| scene.transform(&ids, here))?;
                cx.state.repeat = Some(self);
                Ok(())
            }
        }
    }
}
