use lr_core::analysis::{Analysis, Explain};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;

use crate::Audience;

fn expand(grammar: TokenStream, audience: Audience) -> (TokenStream, Analysis) {
    let (syntax, code, errors) = lr_read::read(grammar, Span::call_site());
    let analysis = Analysis::new(syntax, errors, Explain::Briefly);
    (crate::emit(&analysis, &code, &quote!(::lr_runtime), &quote!(), audience), analysis)
}

fn expansion(grammar: TokenStream) -> String {
    let (expansion, analysis) = expand(grammar, Audience::Compiler);
    assert!(!analysis.has_errors());
    expansion.to_string()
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

const NAMED: &str = r#"
    pub grammar Named(scale: u8);
    layout Line In Out outside Open Close;
    left Open Label;
    #[after(Open)] token Open: () = "(";
    token Close: () = ")";
    rule twice<Part, Level>: (Part, Part) { #[prec(Level)] Part Part }
    pub rule top { #[prefer(shift, Close)] twice<inner, Label> => |_| scale, Line In Out }
    rule inner { (Open | separated<r#type, self>)* }
    rule r#type { "t" }
    rule self { "s" }
    skip r"\s+";
"#;

#[test]
fn the_compiler_is_given_no_name_of_a_private_rule() {
    let has_name = |audience| {
        let grammar = quote!(grammar G; pub rule top { inner } rule inner { "i" });
        expand(grammar, audience).0.to_string().split(' ').any(|word| word == "inner")
    };
    assert!(has_name(Audience::Editor) && !has_name(Audience::Compiler));
}

/// However little of the grammar has been typed.
#[test]
fn an_editor_is_given_only_the_type_and_anonymous_constants() {
    let words: Vec<_> = NAMED.parse::<TokenStream>().unwrap().into_iter().collect();
    for count in 3..=words.len() {
        let (expansion, _) = expand(words[..count].iter().cloned().collect(), Audience::Editor);
        let outside = expansion.into_iter().filter_map(|token| match token {
            TokenTree::Ident(word) => Some(word.to_string()),
            _ => None,
        });
        assert_eq!(outside.collect::<Vec<_>>().join(" "), "const _ pub enum Named const _");
    }
}

#[test]
fn an_editor_is_given_each_built_in_template() {
    let expansion = expand(quote!(grammar G; pub rule top { "t" }), Audience::Editor).0.to_string();
    for name in ["separated", "separated1", "separated_trailing", "separated_trailing1"] {
        assert!(expansion.split(' ').any(|word| word == name), "{name}");
    }
}
