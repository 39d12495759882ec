//! Shapes, their order, the index that finds them, and the edits that change them.

pub(crate) mod arrange;
pub(crate) mod artwork;
mod bounds;
pub(crate) mod clip;
pub(crate) mod cube;
pub(crate) mod damage;
pub(crate) mod edit;
pub(crate) mod effect;
pub(crate) mod erase;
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
mod node;
pub(crate) mod ops;
pub(crate) mod overhang;
pub(crate) mod page;
pub(crate) mod paint;
mod patch;
pub(crate) mod pattern;
mod permission;
pub(crate) mod prefetch;
mod put;
mod repair;
pub(crate) mod shape;
pub(crate) mod soft_mask;
pub(crate) mod stack;
pub(crate) mod store;
pub(crate) mod stroke;
pub(crate) mod style;
pub(crate) mod style_extras;
mod table;
pub(crate) mod text;
pub(crate) mod transform;

pub(crate) use node::{Node, Parent};
pub(crate) use permission::Act;
pub use store::Scene;
