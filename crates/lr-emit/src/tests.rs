use lr_core::analysis::{Analysis, Explain};
use proc_macro2::{Span, TokenStream};
use quote::quote;

fn expansion(grammar: TokenStream) -> String {
    let (syntax, code, errors) = lr_read::read(grammar, Span::call_site());
    let analysis = Analysis::new(syntax, errors, Explain::Briefly);
    assert!(!analysis.has_errors());
    crate::emit(&analysis, &code, &quote!(::lr_runtime), &TokenStream::new()).to_string()
}

/// Each of the standard library's hash maps has its own order, even within one process.
#[test]
fn one_grammar_always_gives_the_same_code() {
    let grammar = quote! {
        grammar Calls(scale: i64, log: &mut Vec<String>);
        skip r"\s+";
        token Num: i64 = r"[0-9]+" =>? str::parse;
        token Name = r"\w+";
        left "+" "-";
        left "*" "/";
        pub rule program: Vec<i64> { ("let" Name "=" expr ";")* => |_| Vec::new() }
        pub rule expr: i64 {
            expr ("+" | "-" | "*" | "/") expr => |a, _, b| a + b,
            Name "(" separated_trailing<@expr, ","> ")" => |_, _| scale,
            "[" separated<expr, ","> "]" "!"? => |_, _, #[span] _| log.len() as i64,
            Num,
        }
    };
    let first = expansion(grammar.clone());
    for _ in 0..4 {
        assert!(expansion(grammar.clone()) == first);
    }
}
