//! `ParseError`: its kinds, its words and its picture.

use std::error::Error;

use lr_runtime::{ErrorKind, ParseError, lr_grammar};

lr_grammar! {
    grammar Calc;
    skip r"\s+";
    #[name("a number")] token Num: i64 = r"[0-9]+" =>? str::parse;
    #[name("a name")] token Name = r"\p{Alphabetic}+";
    #[name("a string")] token Str = r#""[^"\n]*""#;
    left "+";
    left "/";
    right "^";
    pub rule expr: i64 {
        expr "+" expr => |a, b| a + b,
        expr "/" expr =>? |a, b| a.checked_div(b).ok_or("division by zero".into()),
        expr "^" expr => |a, b| a ^ b,
        "(" expr ")",
        Num,
    }
    pub rule binding: (&str, &str) { "let" Name "=" Str }
}

fn expr_error(text: &str) -> ParseError {
    Calc::expr().parse(text).unwrap_err()
}

fn binding_error(text: &str) -> ParseError {
    Calc::binding().parse(text).unwrap_err()
}

#[test]
fn each_cause_has_its_kind() {
    assert!(matches!(
        expr_error("1 2").kind(),
        ErrorKind::UnexpectedToken { found: "a number", .. }
    ));
    assert!(matches!(expr_error("1 +").kind(), ErrorKind::UnexpectedEnd));
    assert!(matches!(expr_error("1 $").kind(), ErrorKind::UnexpectedCharacter));
    assert!(matches!(expr_error("1/0").kind(), ErrorKind::Action(_)));
    assert!(matches!(binding_error("let a = \"b").kind(), ErrorKind::UnterminatedToken));
    assert!(matches!(binding_error("let a = \"b\n\"").kind(), ErrorKind::MalformedToken));
}

#[test]
fn display_is_the_message_and_the_place() {
    let error = expr_error("1 +\n  )");
    assert_eq!(error.message().to_string(), "expected a number or `(`, found `)`");
    assert_eq!(error.to_string(), "expected a number or `(`, found `)` at line 2, column 3");
    assert_eq!(expr_error("1 + 2/0").to_string(), "division by zero at line 1, column 5");
}

#[test]
fn a_keyword_in_place_of_a_name_is_called_reserved() {
    assert_eq!(
        binding_error("let let = \"\"").message().to_string(),
        "expected a name, found `let`, which is a reserved word"
    );
    assert_eq!(binding_error("let let").message().to_string(), "expected a name, found `let`");
    assert_eq!(binding_error("let a let").message().to_string(), "expected `=`, found `let`");
}

#[test]
fn render_puts_carets_under_the_span() {
    let text = "\nlet 語語 12 = x\n";
    let picture = [
        "error: expected `=`, found `12`",
        " --> input.txt:2:8",
        "  |",
        "2 | let 語語 12 = x",
        "  |          ^^",
    ];
    assert_eq!(binding_error(text).render("input.txt", text).to_string(), picture.join("\n"));
}

#[test]
fn render_shows_the_end_after_the_last_token() {
    let rendered = expr_error("1 +\n\n").render("-", "1 +\n\n").to_string();
    assert!(rendered.ends_with("--> -:1:4\n  |\n1 | 1 +\n  |    ^"), "{rendered}");
}

#[test]
fn an_error_is_incomplete_if_more_text_could_mend_it() {
    for text in ["", "1 +", "(1", "(1 + 2) / "] {
        assert!(expr_error(text).is_incomplete(), "{text}");
    }
    for text in ["1 2", ")", "1 $", "1/0", "1 \"a"] {
        assert!(!expr_error(text).is_incomplete(), "{text}");
    }
    assert!(binding_error("let a = \"b").is_incomplete());
}

#[test]
fn an_action_that_ran_for_a_wrong_token_yields_to_the_syntax_error() {
    let error = expr_error("1/0)");
    assert!(matches!(error.kind(), ErrorKind::UnexpectedToken { found: "`)`", .. }));
    assert_eq!(error.span(), (3..4).into());
    assert_eq!(expr_error("(1/0)").message().to_string(), "division by zero");
    assert_eq!(expr_error("1/0 + )").message().to_string(), "division by zero");
}

#[test]
fn a_failed_token_action_has_the_span_of_the_token() {
    let error = expr_error("1 + 99999999999999999999");
    assert_eq!(error.span(), (4..24).into());
    assert_eq!(error.expected().count(), 0);
}

#[test]
fn an_error_outlives_the_text_and_converts_to_a_box() {
    fn evaluate(text: &str) -> Result<i64, Box<dyn Error + Send + Sync>> {
        let owned = text.to_owned();
        Ok(Calc::expr().parse(&owned)?)
    }
    assert_eq!(evaluate("6 / 2").unwrap(), 3);
    assert!(evaluate("6 /").unwrap_err().is::<ParseError>());
}

#[test]
fn the_stack_is_limited_to_ten_thousand_symbols_by_default() {
    let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(Calc::expr().parse(&nested(9_998)).unwrap(), 1);
    let error = expr_error(&nested(9_999));
    assert!(matches!(error.kind(), ErrorKind::TooDeep { limit: 10_000, .. }));
    assert!(error.to_string().contains("10000 symbols"));
    assert_eq!(Calc::expr().max_depth(1_000_000).parse(&nested(200_000)).unwrap(), 1);
}

#[test]
fn only_nesting_and_right_recursion_use_the_stack() {
    assert_eq!(Calc::expr().max_depth(3).parse("1+1+1+1+1").unwrap(), 5);
    assert!(Calc::expr().max_depth(3).parse("1^1^1").is_err());
    let error = Calc::expr().max_depth(0).parse("1").unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooDeep { limit: 0, .. }));
}

#[test]
fn a_long_list_is_cut_short_with_closing_tokens_first() {
    lr_grammar! {
        grammar Call;
        pub rule call { "(" ("a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i")? ")" }
    }
    let error = Call::call().parse("(").unwrap_err();
    assert_eq!(error.expected().count(), 10);
    assert_eq!(
        error.message().to_string(),
        "expected `)`, `a`, `b`, `c`, `d`, `e` or one of 4 more, found end of input"
    );
}
