//! Tokens from the user's own lexer.

use std::cell::Cell;
use std::ops::Range;

use logos::Logos;
use lr_runtime::{ErrorKind, ParseError, Span, Spanned, lr_grammar};

use crate::{diagnostics, error_range, expected};

/// Neither `Clone` nor `Debug`.
enum Tok {
    Num(i64),
    Word(String),
    Plus,
    Minus,
    Unnamed,
}

fn word(text: &str) -> Tok {
    Tok::Word(text.to_owned())
}

/// Each token is two bytes long, with one between.
fn placed<T>(tokens: impl IntoIterator<Item = T>) -> impl Iterator<Item = (T, Range<usize>)> {
    tokens.into_iter().enumerate().map(|(index, token)| (token, index * 3..index * 3 + 2))
}

lr_grammar! {
    grammar Sums;
    type Token = Tok;
    token "+" = Tok::Plus | Tok::Minus;
    token "zero" = Tok::Num(0);
    token Byte: u8 = Tok::Num(n) if *n > 0 =>? Ok(u8::try_from(n)?);
    token Name: String = Tok::Word(text) => text;
    #[contextual] token "as" = Tok::Word(text) if text == "as";

    pub rule sum: u32 { sum "+" term => |a, b| a + b, term }
    rule term: u32 { Byte => u32::from, "zero" => 0 }
    pub rule alias: (String, Spanned<String>) { Name "as" @Name }
}

#[test]
fn items_may_be_pairs() {
    let tokens = [Tok::Num(1), Tok::Plus, Tok::Num(0), Tok::Minus, Tok::Num(2)];
    assert_eq!(Sums::sum().parse_tokens(placed(tokens)).unwrap(), 3);
}

#[test]
fn items_may_be_results_with_spans() {
    let parse = |last| Sums::sum().parse_tokens(placed([Ok(Tok::Num(1)), Ok(Tok::Plus), last]));
    assert_eq!(parse(Ok(Tok::Num(2))).unwrap(), 3);
    let error = parse(Err("odd")).unwrap_err();
    assert_eq!(error.to_string(), "invalid token: odd at byte 6");
    assert_eq!(error.span(), (6..8).into());
    assert!(matches!(error.into_kind(), ErrorKind::Lexer("odd")));
}

#[test]
fn items_may_be_results_of_triples() {
    let parse =
        |last| Sums::sum().parse_tokens([Ok((0, Tok::Num(1), 1)), Ok((2, Tok::Plus, 3)), last]);
    assert_eq!(parse(Ok((4, Tok::Num(2), 5))).unwrap(), 3);
    assert_eq!(error_range(parse(Ok((4, Tok::Plus, 5)))), 4..5);
    assert_eq!(error_range(parse(Err('?'))), 3..3);
    assert_eq!(expected(parse(Err('?'))), ["Byte", "`zero`"]);
}

#[test]
fn a_token_that_the_grammar_does_not_name_is_an_error() {
    for token in [Tok::Unnamed, Tok::Num(-1)] {
        let error: ParseError = Sums::sum().parse_tokens(placed([Tok::Num(1), token])).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::UnknownToken));
        assert_eq!(error.span(), (3..5).into());
        assert_eq!(error.expected().collect::<Vec<_>>(), ["`+`", "end of input"]);
    }
}

#[test]
fn the_end_stands_after_the_last_token() {
    let error = Sums::sum().parse_tokens(placed([Tok::Num(1), Tok::Plus])).unwrap_err();
    assert!(error.is_incomplete());
    assert_eq!(error.span(), (5..5).into());
    assert_eq!(error_range(Sums::sum().parse_tokens(placed::<Tok>([]))), 0..0);
}

#[test]
fn a_value_may_fail() {
    let error = Sums::sum().parse_tokens(placed([Tok::Num(256)])).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::Action(_)));
    assert_eq!(error.span(), (0..2).into());
}

#[test]
fn a_contextual_pattern_wins_only_where_it_fits() {
    let (name, alias) = Sums::alias().parse_tokens(placed(["as"; 3].map(word))).unwrap();
    assert_eq!((&*name, &*alias.value, alias.span), ("as", "as", (6..8).into()));
}

#[test]
fn trying_a_pattern_on_a_deep_stack_is_linear() {
    lr_grammar! {
        grammar Deep;
        type Token = char;
        token "(" = '(';
        token Any = _;
        #[contextual] token "." = '.';
        pub rule all { Any list "." , "(" list }
        rule list { Any list, Any }
    }
    let tokens = "(".chars().chain(std::iter::repeat_n('.', 300_000));
    Deep::all().max_depth(usize::MAX).parse_tokens(placed(tokens)).unwrap();
}

#[test]
fn logos_needs_no_glue() {
    #[derive(Logos)]
    #[logos(skip " ")]
    enum Lexed<'a> {
        #[regex("[a-z]+")]
        Name(&'a str),
        #[token(",")]
        Comma,
    }
    lr_grammar! {
        grammar Names;
        type Token = Lexed<'input>;
        token "," = Lexed::Comma;
        token Name: (&str, Span) = Lexed::Name(text) => |#[span] span| (text, span);
        pub rule names: Vec<(&str, Span)> { separated<Name, ","> }
    }
    let parse = |text| Names::names().parse_tokens(Lexed::lexer(text).spanned());
    assert_eq!(parse("a, bc").unwrap(), [("a", (0..1).into()), ("bc", (3..5).into())]);
    let error = parse("a, ?").unwrap_err();
    assert_eq!(
        error.render("list", "a, ?").to_string().lines().next(),
        Some("error: invalid token")
    );
    let _: Box<dyn std::error::Error> = error.into();
}

#[test]
fn tokens_may_be_borrowed_or_plain_text() {
    lr_grammar! {
        grammar Borrowed;
        type Token = &'input Tok;
        token "+" = Tok::Plus;
        token Word: &str = Tok::Word(text) if !text.is_empty() => text;
        pub rule words: Vec<&str> { separated<Word, "+"> }
    }
    lr_grammar! {
        grammar Arguments(known: &[&str]);
        type Token = &str;
        token "-o" = "-o" | "--output";
        token "-v" = "-v";
        token Known: &str = text if known.contains(text) => text;
        pub rule arguments: (bool, &str) { "-v"? "-o" Known }
    }
    let tokens = [word("a"), Tok::Plus, word("b")];
    assert_eq!(Borrowed::words().parse_tokens(placed(&tokens)).unwrap(), ["a", "b"]);
    let parse = |words| Arguments::arguments(&["x"]).parse_tokens(placed(words));
    assert_eq!(parse(["-v", "--output", "x"]).unwrap(), (true, "x"));
    assert_eq!(error_range(parse(["-v", "-o", "y"])), 6..8);
}

#[test]
fn an_action_steers_the_lexer_before_the_next_token_is_pulled() {
    lr_grammar! {
        grammar Modes(radix: &Cell<u32>);
        type Token = Result<u32, char>;
        token "x" = Err('x');
        token Digit: u32 = Ok(value) => value;
        pub rule digits: (u32, u32) { Digit hex Digit }
        rule hex { "x" => radix.set(16) }
    }
    let radix = Cell::new(10);
    let tokens = "9xf".chars().map(|it| it.to_digit(radix.get()).ok_or(it));
    assert_eq!(Modes::digits(&radix).parse_tokens(placed(tokens)).unwrap(), (9, 15));
}

#[test]
fn what_belongs_to_the_built_in_lexer_is_refused() {
    for (declarations, wanted) in [
        (r#"token A = 'a'; skip " ";"#, "a grammar with `type Token` has no `skip`"),
        (r#"token A = r"a+";"#, "with `type Token`, a token needs a Rust pattern"),
        ("#[when(f)] token A = 'a';", "`#[scan]` and `#[when]` are for the built-in lexer"),
        ("token A: u8 = 'a';", "a token with a type needs a value"),
    ] {
        let grammar = format!("grammar G; type Token = char; {declarations} pub rule all {{ A }}");
        assert_eq!(diagnostics(&grammar), [wanted]);
    }
}
