//! The parser's stack of states, and trials on it.

mod cursor;
mod fork;
mod forked;
mod forked_trial;
mod slots;
mod spans;
mod states;
mod titles;
mod trial;
mod trial_cache;

pub(crate) use cursor::Cursor;
pub(crate) use fork::{Ambiguity, Choice, Outcome};
pub(crate) use forked::Replayed;
pub(crate) use slots::Slots;
pub use spans::Spans;
pub(crate) use spans::{Gap, NOT_STARTED};
pub use states::Stack;
pub(crate) use states::{Overflow, room};
pub(crate) use titles::add_name;
pub(crate) use trial::{Taken, Trial};
