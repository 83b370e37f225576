//! A small language, as text and as tokens, and ways to look at a recovery.

use std::num::ParseIntError;

use logos::Logos;
use lr_runtime::{ParseError, Recovered, lr_grammar};

lr_grammar! {
    pub grammar Text;
    type Error = ParseIntError;

    skip r"\s+";
    skip r"//.*";
    #[name("a name")] token Name = r"[a-z]+";
    #[name("a number")] #[missing(0)] token Num: u8 = r"[0-9]+" =>? str::parse;
    #[name("a string")] token Str = r#""([^"\\\n]|\\["\\n])*""#;
    left "+";

    pub rule program: String { stmt* => |all| all.join(" ") }

    rule stmt: String {
        "let" Name "=" expr ";" => |name, value| format!("{name}={value}"),
        "do" stmt* "end" => |all| format!("{{{}}}", all.join(" ")),
    }

    rule expr: String {
        expr "+" expr => |a, b| format!("{a}+{b}"),
        "(" expr ")" => |inner| format!("({inner})"),
        Num => |number| number.to_string(),
        (Name | Str) => str::to_owned,
    }
}

/// Neither `Clone` nor `Debug`.
#[derive(Logos)]
#[logos(skip r"\s+")]
pub enum Tok<'text> {
    #[regex("[a-z]+")]
    Word(&'text str),
    #[regex("[0-9]+")]
    Num(&'text str),
    #[regex("[=;+()!]")]
    Mark(&'text str),
}

lr_grammar! {
    pub grammar Tokens;
    type Error = ParseIntError;
    type Token = Tok<'input>;

    token "let" = Tok::Word("let");
    token "do" = Tok::Word("do");
    token "end" = Tok::Word("end");
    token "=" = Tok::Mark("=");
    token ";" = Tok::Mark(";");
    token "+" = Tok::Mark("+");
    token "(" = Tok::Mark("(");
    token ")" = Tok::Mark(")");
    #[name("a name")] token Name: &'input str = Tok::Word(name) => name;
    #[name("a number")] #[missing(0)] token Num: u8 = Tok::Num(digits) =>? digits.parse();
    left "+";

    pub rule program: String { stmt* => |all| all.join(" ") }

    rule stmt: String {
        "let" Name "=" expr ";" => |name, value| format!("{name}={value}"),
        "do" stmt* "end" => |all| format!("{{{}}}", all.join(" ")),
    }

    rule expr: String {
        expr "+" expr => |a, b| format!("{a}+{b}"),
        "(" expr ")" => |inner| format!("({inner})"),
        Num => |number| number.to_string(),
        Name => str::to_owned,
    }
}

pub fn of_text(text: &str) -> Recovered<String, ParseIntError> {
    Text::program().recover(text)
}

pub fn of_tokens(text: &str) -> Recovered<String, ParseIntError, ()> {
    Tokens::program().recover_tokens(Tok::lexer(text).spanned())
}

/// The text under each error.
pub fn places<'text, E, L>(text: &'text str, errors: &[ParseError<E, L>]) -> Vec<&'text str> {
    errors.iter().map(|error| &text[error.span()]).collect()
}

/// Every edit in words.
pub fn advice<E, L>(errors: &[ParseError<E, L>]) -> Vec<String> {
    errors.iter().flat_map(ParseError::repair).map(ToString::to_string).collect()
}

/// The text after every edit. They must be in order, and not overlap.
pub fn mended<E, L>(text: &str, errors: &[ParseError<E, L>]) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for edit in errors.iter().flat_map(ParseError::repair) {
        result.extend([&text[copied..edit.span.start], &edit.text]);
        copied = edit.span.end;
    }
    result + &text[copied..]
}

/// `count` seeded random words, each followed by `gap`.
pub fn random_words(seed: u64, words: &[&str], gap: &str, count: usize) -> String {
    let next = |state: &u64| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    let states = std::iter::successors(Some(seed), next).skip(2).take(count);
    states.flat_map(|state| [words[(state >> 33) as usize % words.len()], gap]).collect()
}
