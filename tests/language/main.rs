//! The grammar language and the Rust API, through the real macro.

mod actions;
mod drops;
mod errors;
mod expected;
mod header;
mod hygiene;
mod lexer;
pub mod lints;
mod long_input;
mod manual;
mod precedence;
mod spans;
mod symbols;

use lr_runtime::ParseError;

/// The expected tokens of a failed parse, sorted.
fn expected<T, E>(result: Result<T, ParseError<E>>) -> Vec<&'static str> {
    let mut names: Vec<_> = result.err().expect("the parse should fail").expected().collect();
    names.sort_unstable();
    names
}

/// The place of a failed parse's error.
fn error_range<T, E>(result: Result<T, ParseError<E>>) -> std::ops::Range<usize> {
    result.err().expect("the parse should fail").span().into()
}
