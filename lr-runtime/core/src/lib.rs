//! The code of `lr-runtime`, which is the crate to depend on.
//!
//! A crate that depends on a procedural macro is compiled only once that is linked. This one does
//! not, so it is compiled beside the macro.

#![no_std]
#![warn(missing_docs)]

extern crate alloc;

// The layers, lowest first. Each imports only from those before it.
mod data;
#[doc(hidden)]
mod output;

mod lexer;
mod stack;

mod driver;

#[allow(missing_docs, reason = "hidden support for generated code")]
mod code;
mod recovery;

mod tree;

mod parsers;

#[doc(hidden)]
#[path = "support.rs"]
pub mod __private;

pub use data::error::{BoxError, Edit, ErrorInfo, ErrorKind, ParseError};
pub use data::{LineIndex, Position, Span, Spanned};
pub use driver::reports::Report;
pub use driver::token_item::TokenItem;
pub use parsers::{Parser, PushParser, SendPushParser, TokenParser};
pub use recovery::Recovered;
pub use tree::{Node, Tree, WalkEvent};
