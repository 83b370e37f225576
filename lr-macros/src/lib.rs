//! The `lr_grammar!` macro. Use it through `lr-runtime`, which has its documentation.

mod diagnostics;

use lr_core::analysis::{Analysis, Explain};
use proc_macro_error3::{proc_macro_error, set_dummy};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

/// Defines a parser from a grammar. The expansion needs the `lr-runtime` crate.
#[proc_macro]
#[proc_macro_error]
pub fn lr_grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let (runtime, grammar) = split_runtime(input.into());
    let (syntax, code, errors) = lr_read::read(grammar, Span::call_site());
    let analysis = Analysis::new(syntax, errors, Explain::Briefly);
    let diagnostics = diagnostics::report(&analysis.diagnostics, &code);
    let expansion = lr_emit::emit(&analysis, &code, &runtime, &diagnostics);
    // After an error only the dummy is kept, and it is the same stand-in API.
    set_dummy(expansion.clone());
    expansion.into()
}

/// `lr_runtime::lr_grammar!` puts `@runtime(path)` before the grammar.
fn split_runtime(input: TokenStream) -> (TokenStream, TokenStream) {
    let mut tokens = input.clone().into_iter();
    match (tokens.next(), tokens.next(), tokens.next()) {
        (
            Some(TokenTree::Punct(at)),
            Some(TokenTree::Ident(word)),
            Some(TokenTree::Group(path)),
        ) if at.as_char() == '@' && word == "runtime" => (path.stream(), tokens.collect()),
        _ => (quote!(::lr_runtime), input),
    }
}
