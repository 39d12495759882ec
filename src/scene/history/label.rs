//! The name of a step in the history.

use crate::Geometry;
use crate::translation::translate;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Label {
    /// The host's words, which are not the library's to translate.
    Hosts(Arc<str>),
    /// One of the library's messages.
    Own(&'static str),
    /// A message with `{kind}` in it, and the name of a kind of shape.
    About { message: &'static str, kind: &'static str },
}

impl From<&'static str> for Label {
    fn from(message: &'static str) -> Self {
        Self::Own(message)
    }
}

impl Label {
    /// Labels become C strings, which end at a NUL.
    pub fn of_host(text: &str) -> Self {
        Self::Hosts(text.replace('\0', " ").into())
    }

    pub fn about(message: &'static str, geometry: &Geometry) -> Self {
        Self::About { message, kind: geometry.name() }
    }

    /// The same in every language, for a program to compare.
    pub fn name(&self) -> Arc<str> {
        match *self {
            Self::Hosts(ref text) => text.clone(),
            Self::Own(message) => message.into(),
            Self::About { message, kind } => message.replace("{kind}", kind).into(),
        }
    }

    /// For the user to read.
    pub fn translated(&self) -> String {
        match *self {
            Self::Hosts(ref text) => text.to_string(),
            Self::Own(message) => translate(message),
            Self::About { message, kind } => crate::translation::LIBRARY.format(message, &[("kind", &translate(kind))]),
        }
    }

    /// The memory that it holds beyond itself.
    pub fn bytes(&self) -> usize {
        if let Self::Hosts(text) = self { text.len() } else { 0 }
    }
}
