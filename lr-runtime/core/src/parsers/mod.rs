//! The public parsers.

mod entry;
mod push;
mod text;
mod tokens;

pub use entry::Entry;
pub use push::{PushParser, SendPushParser};
pub use text::{Parser, count_tokens};
pub use tokens::TokenParser;
