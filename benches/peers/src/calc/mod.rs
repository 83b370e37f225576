//! The calculator example's language, evaluated during the parse.

mod hand_written;
mod with_peg;
mod with_pomelo;
mod with_winnow;

use std::ffi::c_char;
use std::sync::LazyLock;

use lalrpop_util::lalrpop_mod;
use logos::Logos;

pub use hand_written::parse as hand_written;
pub use with_peg::parse as peg;
pub use with_pomelo::parse as pomelo;
pub use with_winnow::parse as winnow;

use crate::Text;

lalrpop_mod!(own_lexer, "/calc_own_lexer.rs");
lalrpop_mod!(with_logos, "/calc_with_logos.rs");
lalrpop_mod!(ascent, "/calc_ascent.rs");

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

/// LALRPOP's recursive ascent and a logos lexer.
pub fn lalrpop_ascent(text: &str) -> Result<f64, String> {
    let tokens = crate::logos_tokens(text, Fault::Syntax);
    ascent::SumParser::new().parse(tokens).map_err(|error| format!("{error:?}"))
}

/// Bison and re2c, in C.
pub fn bison(text: Text) -> Result<f64, String> {
    unsafe extern "C" {
        fn calc_in_c(text: *const c_char, length: usize, result: &mut f64) -> i32;
    }
    text.parse_in_c(calc_in_c)
}

/// Lets the lexer in C convert numbers as the others do: `strtod` is slower.
///
/// # Safety
///
/// `digits` must point at `length` ASCII bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn calc_number(digits: *const u8, length: usize) -> f64 {
    // SAFETY: the caller's promise.
    let token = unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(digits, length)) };
    number(token).unwrap_or(f64::NAN)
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
