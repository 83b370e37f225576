//! JSON into a tree. The tree and the decoding of literals are the JSON example's own.

pub(crate) mod hand_written;
#[path = "../../../../examples/json/literal.rs"]
pub mod literal;
#[path = "../../../../examples/json/value.rs"]
pub mod value;
mod with_peg;
mod with_pomelo;
pub(crate) mod with_winnow;

use std::sync::LazyLock;

use lalrpop_util::lalrpop_mod;
use logos::Logos;

pub use hand_written::parse as hand_written;
use literal::LiteralError;
use value::Json;
pub use with_peg::parse as peg;
pub use with_pomelo::parse as pomelo;
pub use with_winnow::parse as winnow;

lalrpop_mod!(own_lexer, "/json_own_lexer.rs");
lalrpop_mod!(with_logos, "/json_with_logos.rs");
lalrpop_mod!(ascent, "/json_ascent.rs");

/// LALRPOP's tables and its built-in lexer.
pub fn lalrpop(text: &str) -> Result<Json<'_>, String> {
    // Making the parser compiles its regexes, so it is made once.
    static PARSER: LazyLock<own_lexer::ValueParser> = LazyLock::new(own_lexer::ValueParser::new);
    PARSER.parse(text).map_err(|error| error.to_string())
}

/// LALRPOP's tables and a logos lexer.
pub fn lalrpop_logos(text: &str) -> Result<Json<'_>, String> {
    let tokens = crate::logos_tokens(text, Fault::Syntax);
    with_logos::ValueParser::new().parse(text, tokens).map_err(|error| format!("{error:?}"))
}

/// LALRPOP's recursive ascent and a logos lexer.
pub fn lalrpop_ascent(text: &str) -> Result<Json<'_>, String> {
    let tokens = crate::logos_tokens(text, Fault::Syntax);
    ascent::ValueParser::new().parse(text, tokens).map_err(|error| format!("{error:?}"))
}

/// The logos lexer alone.
pub fn logos(text: &str) -> Result<usize, String> {
    crate::count_tokens::<Token>(text)
}

#[derive(Clone, Copy, Debug)]
pub enum Fault {
    Syntax,
    TooDeep,
    Literal(LiteralError),
}

/// Tokens carry no text: the grammar cuts it from their spans. That measures faster than
/// carrying a slice or a decoded value.
#[derive(Clone, Copy, Debug, Logos)]
#[logos(skip r"[ \t\n\r]+")]
pub enum Token {
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
}
