//! Recovery through `error` alternatives.

use lr_runtime::{Span, lr_grammar};

use crate::language::{advice, places};

#[derive(Debug, PartialEq)]
enum Stmt {
    Sum(u32),
    Block(Vec<Stmt>),
    Bad(Span),
}

use Stmt::{Bad, Block, Sum};

lr_grammar! {
    grammar Text;
    skip " ";
    token Num: u32 = r"[0-9]" =>? str::parse;
    pub rule all: Vec<Stmt> { stmt* }
    rule stmt: Stmt { sum ";" => Sum, "{" stmt* "}" => Block, @error ";" => Bad }
    rule sum: u32 { sum "+" Num => |a, b| a + b, Num }
}

lr_grammar! {
    grammar Tokens;
    type Token = char;
    token Num: u32 = digit @ '0'..='9' => u32::from(digit) - u32::from('0');
    token "+" = '+';
    token ";" = ';';
    token "{" = '{';
    token "}" = '}';
    pub rule all: Vec<Stmt> { stmt* }
    rule stmt: Stmt { sum ";" => Sum, "{" stmt* "}" => Block, @error ";" => Bad }
    rule sum: u32 { sum "+" Num => |a, b| a + b, Num }
}

#[track_caller]
fn both_give(text: &str, value: &[Stmt], error_places: &[&str]) {
    let tokens = text.char_indices().filter(|&(_, it)| it != ' ').map(|(at, it)| (it, at..at + 1));
    let (from_text, from_tokens) =
        (Text::all().recover(text), Tokens::all().recover_tokens(tokens));
    assert_eq!(from_text.value.as_deref(), Some(value));
    assert_eq!(from_tokens.value.as_deref(), Some(value));
    assert_eq!(places(text, &from_text.errors), error_places);
    assert_eq!(places(text, &from_tokens.errors), error_places);
}

fn bad(start: usize, end: usize) -> Stmt {
    Bad((start..end).into())
}

#[test]
fn the_symbol_stands_for_what_was_dropped_and_skipped() {
    both_give("1; 2 + + 3 4; 5;", &[Sum(1), bad(3, 12), Sum(5)], &["+"]);
    both_give("1; ; 5;", &[Sum(1), bad(2, 2), Sum(5)], &[";"]);
    both_give("1 ?? 2; 5;", &[bad(0, 6), Sum(5)], &["?"]);
}

#[test]
fn the_innermost_alternative_is_taken_ahead_of_any_repair() {
    both_give("{ 1; 2 3; } 4;", &[Block(vec![Sum(1), bad(5, 8)]), Sum(4)], &["3"]);
    assert!(Text::all().recover("2 3;").errors[0].repair().is_empty());
}

#[test]
fn errors_are_quiet_until_three_tokens_are_shifted() {
    both_give("+; 1 1; 2;", &[bad(0, 1), bad(3, 6), Sum(2)], &["+"]);
    both_give("+; 1+ +; 2;", &[bad(0, 1), bad(3, 7), Sum(2)], &["+", "+"]);
}

#[test]
fn where_nothing_ahead_can_follow_it_a_repair_is_sought() {
    both_give("1; { 2 + 3", &[Sum(1), Block(vec![Sum(5)])], &[""]);
    assert_eq!(advice(&Text::all().recover("1; { 2 + 3").errors), ["insert `;` `}`"]);
}

#[test]
fn it_skips_further_than_it_looks_ahead() {
    both_give(&format!("{}; 1;", "+".repeat(50_000)), &[bad(0, 50_000), Sum(1)], &["+"]);
}

#[test]
fn an_alternative_of_the_symbol_alone_makes_progress() {
    lr_grammar! {
        grammar Loose;
        pub rule all: Vec<bool> { item* }
        rule item: bool { "(" ")" => true, error => false }
    }
    let result = Loose::all().recover("()))(()");
    assert_eq!((result.value, result.errors.len()), (Some(vec![true, false, false, true]), 1));
}

#[test]
fn what_is_skipped_is_read_as_after_the_symbol_and_its_skips_still_act() {
    lr_grammar! {
        grammar Angles;
        skip "~" =>? |_| Err("a tilde".into());
        #[contextual] token ">>";
        pub rule all: Vec<bool> { item* }
        rule item: bool { "x" ">>" "x" => true, ">" ">" => true, error "." => false }
    }
    assert_eq!(Angles::all().recover("x?>>.x>>x").value, Some(vec![false, true]));
    let text = "x?~>~>.x>>x";
    let result = Angles::all().recover(text);
    assert_eq!((result.value, places(text, &result.errors)), (None, vec!["?", "~"]));
}

#[test]
fn parse_never_takes_it_and_never_expects_it() {
    let error = Text::all().parse("+;").unwrap_err();
    assert_eq!(Vec::from_iter(error.expected()), ["Num", "`{`", "end of input"]);
}
