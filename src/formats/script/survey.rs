//! What can only be learnt by looking at a whole script before running it.

use super::EllipseForm;
use super::message::{Message, Severity};
use super::parser::{commands, is_chain, is_counted};
use super::words::{self, Place, Word};
use crate::limits;
use crate::translation::tr;
use std::collections::HashSet;
use std::hash::{BuildHasher, RandomState};

fn draws(command: Word<'_>) -> bool {
    command.text.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("draw")) || command.is("floodFill")
}

/// A 2019 polygon or curve means radii. Otherwise a later one, or an id that is not a whole number,
/// means a box.
pub(super) fn ellipse_form(text: &str) -> Option<EllipseForm> {
    if !words::lines(text).any(|mut words| words.next().is_some_and(|command| command.is("drawEllipse"))) {
        return None;
    }
    let mut form = None;
    for (command, rest) in commands(text) {
        if is_chain(command) && is_counted(&rest, 1) {
            return Some(EllipseForm::Radii);
        }
        let has_id = draws(command) || ["translate", "rotate", "scale", "clip"].iter().any(|name| command.is(name));
        let is_named = has_id && rest.front().is_some_and(|id| id.as_number().is_none_or(|id| id.fract() != 0.0));
        if is_chain(command) || is_named {
            form = Some(EllipseForm::Box);
        }
    }
    form
}

/// Why the script must not be run at all: it is no text, or it would draw too many shapes.
pub(super) fn refusal(text: &str) -> Option<Message> {
    if text.contains('\0') {
        return Some(Place::START.message(Severity::Error, tr!("this is not a text file")));
    }
    // No command that draws is shorter than this.
    if text.len() < limits::SHAPES * "drawCurve a 0 0".len() {
        return None;
    }
    // Hashes stand for the ids, so that counting takes a fiftieth of the memory that drawing would.
    let (hasher, mut ids) = (RandomState::new(), HashSet::new());
    for mut words in words::lines(text) {
        let (command, id) = (words.next()?, hasher.hash_one(words.next().map(|id| id.text)));
        if draws(command) && ids.insert(id) && ids.len() > limits::SHAPES {
            return Some(command.error(tr!("the drawing is past the limit of 10 million shapes")));
        } else if command.is("delete") {
            ids.remove(&id);
        } else if command.is("resetCanvas") {
            ids = HashSet::new();
        }
    }
    None
}
