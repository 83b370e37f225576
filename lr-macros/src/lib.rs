//! The `lr_grammar!` macro. Use it through `lr-runtime`, which has its documentation.

mod audience;
mod cfg;
mod diagnostics;

use lr_core::analysis::{Analysis, Explain};
use lr_emit::Audience;
use proc_macro_error3::{proc_macro_error, set_dummy};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

/// Defines a parser from a grammar. The expansion needs the `lr-runtime` crate.
#[proc_macro]
#[proc_macro_error]
pub fn lr_grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut grammar = input.into();
    let runtime = take_prefix(&mut grammar, "runtime").unwrap_or_else(|| quote!(::lr_runtime));
    let mut questions = cfg::Questions::new(take_prefix(&mut grammar, "cfg"));
    // The tests ask for an editor's expansion with `@editor()`. The calls for `#[cfg]` must keep it.
    let asked = grammar.clone();
    let audience =
        take_prefix(&mut grammar, "editor").map_or_else(audience::detect, |_| Audience::Editor);
    let (syntax, code, errors) =
        lr_read::read_configured(grammar, Span::call_site(), &mut |it| Ok(questions.holds(it)));
    if let Some(calls) = questions.next(&runtime, &asked) {
        return calls.into();
    }
    let analysis = Analysis::new(syntax, errors, Explain::Briefly);
    let diagnostics = match audience {
        Audience::Compiler => diagnostics::report(&analysis.diagnostics, &code),
        Audience::Editor => diagnostics::report_in_editor(&analysis.diagnostics, &code),
    };
    let expansion = lr_emit::emit(&analysis, &code, &runtime, &diagnostics, audience);
    // After an error only the dummy is kept, and it is the same stand-in API.
    set_dummy(expansion.clone());
    expansion.into()
}

/// Takes `@name(…)` off the front. `lr_runtime::lr_grammar!` puts its crate's path there.
fn take_prefix(input: &mut TokenStream, name: &str) -> Option<TokenStream> {
    let mut tokens = input.clone().into_iter();
    match (tokens.next()?, tokens.next()?, tokens.next()?) {
        (TokenTree::Punct(at), TokenTree::Ident(word), TokenTree::Group(value))
            if at.as_char() == '@' && word == name =>
        {
            *input = tokens.collect();
            Some(value.stream())
        }
        _ => None,
    }
}
