//! Shapes, their order, the index that finds them, and the edits that change them.

pub(crate) mod arrange;
mod bounds;
pub(crate) mod clip;
pub(crate) mod cube;
pub(crate) mod damage;
pub(crate) mod edit;
mod erase;
mod fragment;
pub(crate) mod geometry;
#[cfg(feature = "widget")]
pub(crate) mod history;
mod hit;
pub(crate) mod id;
mod index;
mod ink;
mod journal;
pub(crate) mod merge;
pub(crate) mod ops;
pub(crate) mod page;
mod patch;
mod permission;
pub(crate) mod prefetch;
mod repair;
pub(crate) mod shape;
pub(crate) mod stack;
pub(crate) mod store;
pub(crate) mod stroke;
pub(crate) mod style;
mod table;
pub(crate) mod text;
pub(crate) mod transform;

pub(crate) use permission::Act;
pub use store::Scene;
pub(crate) use store::{Node, Parent};
