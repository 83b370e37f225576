//! The calculator example's language, evaluated during the parse.

mod hand_written;

use std::sync::LazyLock;

use lalrpop_util::lalrpop_mod;
use logos::Logos;

pub use hand_written::parse as hand_written;

lalrpop_mod!(own_lexer, "/calc/own_lexer.rs");
lalrpop_mod!(with_logos, "/calc/with_logos.rs");

/// LALRPOP's tables and its built-in lexer.
pub fn lalrpop(text: &str) -> Result<f64, String> {
    // Making the parser compiles its regexes, so it is made once.
    static PARSER: LazyLock<own_lexer::SumParser> = LazyLock::new(own_lexer::SumParser::new);
    PARSER.parse(text).map_err(|error| format!("{error:?}"))
}

/// LALRPOP's tables and a logos lexer.
pub fn lalrpop_logos(text: &str) -> Result<f64, String> {
    let tokens = crate::logos_tokens(text, Fault::Syntax);
    with_logos::SumParser::new().parse(tokens).map_err(|error| format!("{error:?}"))
}

#[derive(Clone, Copy, Debug)]
pub enum Fault {
    Syntax,
    TooDeep,
    DivisionByZero,
}

#[inline]
fn number(token: &str) -> Result<f64, Fault> {
    token.parse().map_err(|_| Fault::Syntax)
}

#[inline]
fn divide(a: f64, b: f64) -> Result<f64, Fault> {
    if b == 0.0 { Err(Fault::DivisionByZero) } else { Ok(a / b) }
}

#[derive(Clone, Copy, Debug, Logos)]
#[logos(skip r"\s+")]
pub enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| number(lexer.slice()).ok())]
    Number(f64),
}
