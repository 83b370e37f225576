//! Any text as an inline grammar, through to code generation.
#![no_main]

use lr_core::analysis::{Analysis, Explain};
use proc_macro2::{Span, TokenStream};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(tokens) = text.parse::<TokenStream>() else { return };
    let (syntax, code, errors) = lr_read::read(tokens, Span::call_site());
    let analysis = Analysis::new(syntax, errors, Explain::Briefly);
    assert!(analysis.has_errors() || analysis.pack(&analysis.fastest()).is_some());
    lr_emit::emit(&analysis, &code, &quote::quote!(::lr_runtime), &TokenStream::new());
});
