//! Durations such as `1h 30min - (5min + 10s)`, over the tokens of a logos lexer.

use std::fmt;

use logos::Logos;
use lr_runtime::lr_grammar;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum LexError {
    #[default]
    Stray,
    TooLarge,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Stray => "no token starts with this character",
            Self::TooLarge => "the number is too large",
        })
    }
}

#[derive(Logos)]
#[logos(error = LexError, skip r"\s+")]
pub enum Token<'text> {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| LexError::TooLarge))]
    Number(u32),
    #[regex("[a-z]+")]
    Word(&'text str),
    #[regex(r"[-+()]", |lexer| lexer.slice().chars().next())]
    Mark(char),
}

lr_grammar! {
    /// Gives seconds.
    pub grammar Durations;

    type Token = Token<'input>;

    #[name("a number")] token Number: i128 = Token::Number(number) => number.into();
    token "h" = Token::Word("h");
    token "min" = Token::Word("min");
    token "s" = Token::Word("s");
    token "+" = Token::Mark('+');
    token "-" = Token::Mark('-');
    token "(" = Token::Mark('(');
    token ")" = Token::Mark(')');

    pub rule sum: i128 { sum "+" term => |a, b| a + b, sum "-" term => |a, b| a - b, term }
    rule term: i128 { part+ => |parts| parts.into_iter().sum(), "(" sum ")" }
    rule part: i128 { Number "h" => |n| n * 3600, Number "min" => |n| n * 60, Number "s" }
}

/// The seconds of a text, or an error that is ready to show.
pub fn seconds(text: &str) -> Result<i128, String> {
    let tokens = Token::lexer(text).spanned();
    Durations::sum()
        .parse_tokens(tokens)
        .map_err(|error| error.render("argument", text).to_string())
}
