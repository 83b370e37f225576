//! Generated code is silent under strict lints, and the user's own code is still linted.
//!
//! The module is public so that `missing_docs` applies. `cargo clippy` checks the rest.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms)]
#![deny(unreachable_pub, unused_lifetimes, unused_qualifications, unused_results)]
#![deny(clippy::pedantic)]

use lr_runtime::{Span, Spanned, lr_grammar};

#[derive(Debug, PartialEq)]
struct Private(u8);

lr_grammar! {
    pub grammar Undocumented<'a, T: Clone>(fill: &'a T, log: &mut Vec<Span>, unused: String);
    skip r"\s+";
    skip r"#.*" => |_, #[span] span| log.push(span);
    token Num: u8 = r"[0-9]+" =>? str::parse;
    token Name = r"[a-z]+";
    left "+" "-";

    pub rule sum: u8 {
        sum ("+" | "-") sum =>? |a, op, b| {
            if op == "+" { a.checked_add(b) } else { a.checked_sub(b) }.ok_or("overflow".into())
        },
        "(" sum ")",
        Num,
    }
    pub rule fills: Vec<T> { Num => |count| vec![fill.clone(); count.into()], => Vec::new() }
    pub rule names: Vec<Spanned<&str>> { separated_trailing<@Name, ","> }
    pub rule plain: (Vec<&str>, bool, Option<u8>) { separated<Name, ","> "!"? Num? }
    pub rule marks: Vec<Span> { (@"!")+ }
    pub rule dropped { Num Name => |n, name| name.repeat(n.into()), "!"+, "?" =>? Err("no".into()) }
    pub rule unit: () { "!" }
    pub rule Wide: bool {
        "1"? "2"? "3"? "4"? "5"? "6"? "7"? "8"? => |a, b, c, d, e, f, g, h| [a, b, c, d, e, f, g, h].contains(&true),
    }
    pub rule hidden: u8 { private => |Private(n)| n }
    pub(crate) rule private: Private { Num => Private }
}

#[test]
fn a_strictly_linted_grammar_parses() {
    let log = &mut Vec::new();
    assert_eq!(Undocumented::sum(&(), log, String::new()).parse("90 - 80 # ten").unwrap(), 10);
    assert_eq!(Undocumented::hidden(&(), log, String::new()).parse("99").unwrap(), 99);
    assert_eq!(log, &[Span::from(8..13)]);
}

#[test]
fn allow_reaches_the_actions() {
    lr_grammar! {
        #[allow(unused_variables)]
        grammar Allowed;
        #[allow(unused_mut)]
        token Num: u32 = r"[0-9]" =>? |mut text| Ok(text.parse()?);
        pub rule grammar_level: u8 { Num => |ignored| 1 }
        #[allow(unused_mut, reason = "the lint is the subject")]
        pub rule rule_level: u32 { Num => |mut n| n }
        pub rule alternative_level: u8 {
            #[allow(non_snake_case, clippy::cast_possible_truncation)]
            Num => |Digit| Digit as u8,
        }
    }
    assert_eq!(Allowed::grammar_level().parse("7").unwrap(), 1);
    assert_eq!(Allowed::rule_level().parse("7").unwrap(), 7);
    assert_eq!(Allowed::alternative_level().parse("7").unwrap(), 7);
}

/// An expectation that is not met is a warning, and so an error here.
#[test]
#[expect(unused_variables, clippy::cast_possible_truncation)]
fn actions_are_linted() {
    lr_grammar! {
        grammar Linted;
        token Num: u32 = r"[0-9]+" =>? str::parse;
        pub rule low: u8 { Num "," Num => |n, ignored| n as u8 }
    }
    assert_eq!(Linted::low().parse("257,0").unwrap(), 1);
}

fn to_line_end(text: &str) -> Option<usize> {
    text.find('\n')
}

lr_grammar! {
    #[case_insensitive]
    pub grammar Steered(types: &[&str]);
    #[scan(to_line_end)] skip "#";
    #[scan(|text| text.rfind('>'))] token Angled = "<";
    #[contextual] token "type";
    #[contextual] token Text = r"[^']+";
    #[when(|text| types.contains(&text))] token Known = r"[a-z]+";
    rule quoted<T>: T { "'" T "'" }
    #[inline] rule word: &str { Known, Angled, "type" }
    pub rule words: Vec<&str> { (word | quoted<Text>)* }
}

/// A token of the user's own lexer.
#[derive(Debug)]
pub enum Tok<'a> {
    /// A word.
    Word(&'a str),
    /// A number.
    Num {
        /// Its value.
        value: u64,
    },
    /// A comma.
    Comma,
    /// A semicolon.
    Semicolon,
}

lr_grammar! {
    pub grammar Outside(limit: u64);
    type Token = Tok<'input>;
    token "," = Tok::Comma | Tok::Semicolon;
    token "no" = Tok::Word("no");
    #[contextual] token "to" = Tok::Word(text) if text.eq_ignore_ascii_case("to");
    token Word: &str = Tok::Word(text) => text;
    token Small: u8 = Tok::Num { value } if *value < limit =>? Ok(value.try_into()?);
    token Large: Span = Tok::Num { .. } => |#[span] span| span;
    pub rule all: Vec<(&str, u8, Option<Span>)> { separated<(Word "to" Small Large?), ("," | "no")> }
}

lr_grammar! {
    pub grammar Characters;
    type Token = char;
    token "x" = 'x';
    token Digit = '0'..='9';
    token Other = _;
    pub rule all { "x" Digit Other }
}

lr_grammar! {
    pub grammar Bits;
    type Token = bool;
    token One: u8 = true => 1;
    pub rule one: u8 { One }
}

#[test]
fn strictly_linted_lexing_features_parse() {
    assert_eq!(Steered::words(&["a"]).parse("a' b'TYPE").unwrap(), ["a", " b", "TYPE"]);
    let tokens = [Tok::Word("to"), Tok::Word("TO"), Tok::Num { value: 1 }];
    assert_eq!(
        Outside::all(9).parse_tokens(tokens.map(|it| (it, 0..0))).unwrap(),
        [("to", 1, None)]
    );
    assert!(Characters::all().parse_tokens("x1?".chars().map(|it| (it, 0..0))).is_ok());
    assert_eq!(Bits::one().parse_tokens([(true, 0..1)]).unwrap(), 1);
}
