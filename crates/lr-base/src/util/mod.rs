//! Small data structures that know nothing of grammars.
//!
//! The macro runs unoptimised, where an iterator adapter costs tens of instructions an item, so
//! the innermost loops here and in their callers are plain `while` loops.

mod bit_set;
mod collect;
mod ids;
mod interner;
mod relation;
mod sort;
mod words;

pub use crate::define_id;
pub use bit_set::BitSet;
pub use collect::CollectVec;
pub use ids::{Id, IdVec};
pub use interner::{Interner, Map, Set};
pub use relation::propagate;
pub use sort::{distinct, sort_by_number, sort_ids};
pub use words::{closest, count, escaped, listed};
