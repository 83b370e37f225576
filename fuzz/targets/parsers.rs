//! Any text for generated parsers. `recover` must agree with `parse`, and every error must render.
#![no_main]

use std::fmt::{Debug, Display};

use lr_runtime::{ParseError, Recovered, Span, lr_grammar};

lr_grammar! {
    /// The quick lexer, spans, fallible actions and repairs.
    grammar Plain;

    skip r"\s+";
    skip r"//.*";
    #[missing("")] token Name = r"\p{XID_Start}\p{XID_Continue}*";
    token Num: u8 = r"[0-9]+(\.[0-9]+)?" =>? str::parse;
    #[missing("")] token Text = r#""([^"\\\n]|\\[n"\\])*""#;

    nonassoc "<" "===";
    left "+";
    right "^";

    pub rule block: Vec<Span> { (@statement)* }
    rule statement {
        "let"? Name "=" value ";",
        #[prefer(shift)] "if" value "then" statement,
        "if" value "then" statement "else" statement,
        "{" block "}",
    }
    rule value: usize {
        value ("<" | "===" | "+" | "^") value => |a, _, b| a.max(b),
        "[" separated_trailing<value, ","> "]" => |items| items.len(),
        Name => str::len,
        Text => str::len,
        Num => usize::from,
    }
}

fn nested_comment(text: &str) -> Option<usize> {
    text.find("*/").map(|at| at + 2).or(text.find('!'))
}

lr_grammar! {
    /// The careful lexer, and `error` alternatives.
    grammar Steered<'a>(types: &'a mut Vec<&'input str>);

    skip r"\s+";
    #[scan(nested_comment)] skip "/*";
    #[when(|text| types.contains(&text))] token TypeName = r"[a-z]+";
    token Name = r"[a-z]+";
    #[contextual] token "type";
    #[contextual] token ">>";
    #[contextual] token Piece = r"[^`{]+";

    left ">>";

    pub rule block: Vec<String> { statement* }
    rule statement: String {
        "type" Name ";" => |name| { types.push(name); name.to_owned() },
        kind Name "=" value ";" => String::from,
        "{" block "}" => |inner| inner.concat(),
        @error ";" => |span| format!("{span:?}"),
    }
    rule kind { TypeName ("<" kind ">")? }
    rule value { value ">>" value, Name, "`" part* "`" }
    rule part { Piece, "{" value "}" }
}

fn compare<T: PartialEq + Debug, E: Display + Debug>(
    text: &str,
    parsed: Result<T, ParseError<E>>,
    recovered: Recovered<T, E>,
) {
    for error in &recovered.errors {
        assert!(text.get(error.span().start..error.span().end).is_some());
        assert!(
            error.repair().iter().all(|edit| text.get(edit.span.start..edit.span.end).is_some())
        );
        assert!(!error.render("fuzzed", text).to_string().is_empty());
    }
    match parsed {
        Ok(value) => assert_eq!((recovered.value, recovered.errors.len()), (Some(value), 0)),
        Err(error) => {
            let first = &recovered.errors[0];
            assert_eq!((first.to_string(), first.span()), (error.to_string(), error.span()));
        }
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    compare(
        text,
        Plain::block().max_depth(50).parse(text),
        Plain::block().max_depth(50).recover(text),
    );
    let parsed = Steered::block(&mut Vec::new()).parse(text);
    compare(text, parsed, Steered::block(&mut Vec::new()).recover(text));
});
