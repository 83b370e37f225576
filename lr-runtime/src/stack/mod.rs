//! The parser's stack of states, and trials on it.

mod slots;
mod states;
mod trial;
mod trial_cache;

pub(crate) use slots::Slots;
pub(crate) use states::{Gap, NOT_STARTED, Overflow, room};
pub use states::{Spans, Stack};
pub(crate) use trial::{Cursor, Taken, Trial};
