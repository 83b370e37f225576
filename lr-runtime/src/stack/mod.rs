//! The parser's stack of states, and trials on it.

mod states;
mod trial;
mod trial_cache;

pub use states::Spans;
pub(crate) use states::{Overflow, Stack};
pub(crate) use trial::{Cursor, Taken, Trial};
