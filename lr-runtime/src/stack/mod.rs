//! The parser's stack of states, and trials on it.

mod cursor;
mod fork;
mod forked;
mod forked_trial;
mod slots;
mod states;
mod titles;
mod trial;
mod trial_cache;

pub(crate) use cursor::Cursor;
pub(crate) use fork::{Ambiguity, Choice, Outcome};
pub(crate) use forked::Replayed;
pub(crate) use slots::Slots;
pub(crate) use states::{Gap, NOT_STARTED, Overflow, room};
pub use states::{Spans, Stack};
pub(crate) use titles::add_name;
pub(crate) use trial::{Taken, Trial};
