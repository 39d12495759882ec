//! No tool: a plain view, whose pointer is the host's.

use super::{Aid, Behaviour, Context, Event, Look, select};
use crate::Result;
use crate::translation::msgid;

pub(super) struct NoTool;

impl Behaviour for NoTool {
    fn event(&mut self, _: Event<'_>, _: &mut Context<'_>) -> Result<bool> {
        Ok(false)
    }

    fn hint(&self, _: Look<'_>) -> &'static str {
        msgid("Scroll to move the view. Hold Control and scroll to zoom.")
    }

    fn cursor(&self, _: Look<'_>) -> &'static str {
        "default"
    }

    fn aids(&self, look: Look<'_>, aids: &mut Vec<Aid>) {
        select::outline_each(look, aids);
    }
}
