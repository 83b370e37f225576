//! The LR loop, what generated code gives it, and its sources of tokens.

#[allow(missing_docs, reason = "hidden support for generated code")]
pub(crate) mod actions;
pub(crate) mod errors;
mod halt;
#[allow(missing_docs, reason = "hidden support for generated code")]
pub(crate) mod holding;
mod lr;
mod one_token;
pub(crate) mod reports;
pub(crate) mod text;
pub(crate) mod token_item;
pub(crate) mod tokens;
pub(crate) mod winner;

pub(crate) use halt::{ForkError, Halt};
pub(crate) use lr::{Source, drive};
pub(crate) use one_token::feed;
