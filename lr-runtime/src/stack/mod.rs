//! The parser's stack of states, and trials on it.

mod states;
mod trial;
mod trial_cache;

pub(crate) use states::{Gap, NOT_STARTED, Overflow};
pub use states::{Spans, Stack};
pub(crate) use trial::{Cursor, Taken, Trial};
