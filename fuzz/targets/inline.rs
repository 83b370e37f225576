//! Any text as an inline grammar, through to code generation.
#![no_main]

use lr_core::analysis::{Analysis, Explain};
use lr_emit::Audience;
use proc_macro2::{Span, TokenStream};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(tokens) = text.parse::<TokenStream>() else { return };
    let (syntax, code, errors) = lr_read::read(tokens, Span::call_site());
    let analysis = Analysis::new(syntax, errors, Explain::Briefly);
    assert!(analysis.has_errors() || analysis.pack(&analysis.fastest()).is_some());
    for audience in [Audience::Compiler, Audience::Editor] {
        let runtime = quote::quote!(::lr_runtime);
        lr_emit::emit(&analysis, &code, &runtime, &TokenStream::new(), audience);
    }
});
