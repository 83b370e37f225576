//! Following several readings at once, where the grammar keeps a conflict.
//!
//! Only states are followed. Once one reading is left, its moves are made on the plain stack.

mod engine;
mod forest;
mod graph;
mod level;
mod memo;
mod readings;

pub(crate) use engine::{Ambiguity, Choice, Outcome};
pub(super) use engine::{Fork, Next, Question};
pub(super) use forest::Move;
pub(super) use graph::Base;
