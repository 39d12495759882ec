//! The identities of shapes and layers.

use crate::translation::tr;
use crate::{Error, ErrorKind};
use std::fmt;

/// Names a shape for good: through edits, undo, saving and opening. It is never reused, and is
/// never 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ShapeId(pub(crate) u64);

/// Names a layer for good.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LayerId(pub(crate) u32);

impl ShapeId {
    pub(crate) fn missing(self) -> Error {
        Error::new(ErrorKind::NotFound, tr!("there is no shape with the id {self}", self))
    }
}

impl LayerId {
    pub(crate) fn missing(self) -> Error {
        Error::new(ErrorKind::NotFound, tr!("there is no layer with the id {value}", value = self.0))
    }
}

impl From<u64> for ShapeId {
    fn from(number: u64) -> Self {
        Self(number)
    }
}

impl From<ShapeId> for u64 {
    fn from(id: ShapeId) -> Self {
        id.0
    }
}

impl From<u32> for LayerId {
    fn from(number: u32) -> Self {
        Self(number)
    }
}

impl From<LayerId> for u32 {
    fn from(id: LayerId) -> Self {
        id.0
    }
}

impl fmt::Display for ShapeId {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
