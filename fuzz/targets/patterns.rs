//! A token's pattern, a piece `P` for it to use, and texts: one on each line. Where the pattern has
//! nothing but the syntax of the `regex` crate, both must match the same texts.
#![no_main]

use lr_core::analysis::{Analysis, Explain};
use proc_macro2::{Span, TokenStream};

/// A lazy pattern ends early, and `x` and `U` can hide or make one.
fn may_be_lazy(pattern: &str) -> bool {
    ["*?", "+?", "??", "}?"].iter().any(|it| pattern.contains(it))
        || (pattern.contains("(?") && pattern.contains(['x', 'U']))
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut lines = input.split('\n');
    let (Some(pattern), Some(piece)) = (lines.next(), lines.next()) else { return };
    let has_piece = pattern.contains("(?&");
    let piece = if has_piece { format!("pattern P = r##\"{piece}\"##;") } else { String::new() };
    let grammar = format!("grammar G; {piece} token T = r##\"{pattern}\"##; pub rule s {{ T }}");
    let Ok(tokens) = grammar.parse::<TokenStream>() else { return };
    let (syntax, _, errors) = lr_read::read(tokens, Span::call_site());
    let analysis = Analysis::new(syntax, errors, Explain::Nothing);
    let Some(lexer) = analysis.lexer.as_ref().filter(|_| !analysis.has_errors()) else { return };
    assert!(analysis.pack(&analysis.fastest()).is_some());

    let is_plain = lexer.conditioned.is_empty() && !may_be_lazy(pattern) && !input.contains("\"##");
    let whole = (is_plain && !has_piece).then(|| regex::Regex::new(&format!(r"\A(?:{pattern})\z")));
    let Some(Ok(whole)) = whole else { return };
    for text in lines.filter(|text| !text.is_empty()) {
        let is_token = !lexer.dfa.matches[lexer.dfa.run(text)].is_empty();
        assert_eq!(is_token, whole.is_match(text), "{pattern:?} on {text:?}");
    }
});
