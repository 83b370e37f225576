//! The LR loop, what generated code gives it, and its sources of tokens.

#[allow(missing_docs, reason = "hidden support for generated code")]
pub(crate) mod actions;
pub(crate) mod errors;
mod lr;
mod one_token;
pub(crate) mod reports;
pub(crate) mod text;
pub(crate) mod token_item;
pub(crate) mod tokens;

pub(crate) use lr::{Halt, Source, drive};
pub(crate) use one_token::feed;
