//! The parser's stack of states, and trials on it.

mod states;
mod trial;
mod trial_cache;

pub use states::Spans;
pub(crate) use states::{NOT_STARTED, Overflow, Stack};
pub(crate) use trial::{Cursor, Taken, Trial};
