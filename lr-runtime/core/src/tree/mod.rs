//! Lossless trees: building one beside the parser, and reading it.

#[allow(missing_docs, reason = "hidden support for generated code")]
mod actions;
mod builder;
mod node;
mod slot;
mod whole;

pub use actions::TreeActions;
pub(crate) use actions::tree;
pub use node::{Node, WalkEvent};
pub use whole::Tree;
