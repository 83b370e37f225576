// The modules of the suite and what they share, for `main.rs` and `as_code.rs`.

mod actions;
mod backend;
mod cfg;
mod contextual;
mod drops;
mod editor;
mod errors;
mod expansion;
mod expected;
mod forks;
mod fragments;
mod guards;
mod header;
mod hygiene;
mod inline;
mod layout;
mod lexer;
mod lines;
pub mod lints;
mod long_input;
mod manual;
mod openers;
mod own_lexer;
mod patterns;
mod precedence;
mod prefix;
mod push;
mod rust_syntax;
mod scan;
mod spans;
mod symbols;
mod templates;
mod titles;
mod token_patterns;
mod trailing;
mod trees;

use lr_core::analysis::{Analysis, Explain};
use lr_runtime::ParseError;

/// The expected tokens of a failed parse, sorted.
fn expected<T, E, L>(result: Result<T, ParseError<E, L>>) -> Vec<&'static str> {
    let mut names: Vec<_> = result.err().expect("the parse should fail").expected().collect();
    names.sort_unstable();
    names
}

/// The place of a failed parse's error.
fn error_range<T, E, L>(result: Result<T, ParseError<E, L>>) -> std::ops::Range<usize> {
    result.err().expect("the parse should fail").span().into()
}

/// The words of a failed parse's error, without the place.
fn message<T>(result: Result<T, ParseError>) -> String {
    result.err().expect("the parse should fail").message().to_string()
}

/// Analyses what would stand inside `lr_grammar! { … }`.
fn analyse(grammar: &str) -> Analysis {
    let tokens = grammar.parse().expect("a grammar is made of Rust tokens");
    let (syntax, _, diagnostics) = lr_read::read(tokens, proc_macro2::Span::call_site());
    Analysis::new(syntax, diagnostics, Explain::Nothing)
}

/// The messages of a grammar's errors and warnings.
fn diagnostics(grammar: &str) -> Vec<String> {
    analyse(grammar).diagnostics.into_iter().map(|diagnostic| diagnostic.message).collect()
}
