//! A C-like language with ten levels of binary operators. The result is a checksum of the tree.

pub mod checksum;
mod hand_lexer;
mod hand_written;
mod token;
mod with_peg;
mod with_pomelo;
mod with_winnow;

use std::ffi::c_char;
use std::sync::LazyLock;

use lalrpop_util::lalrpop_mod;

pub use hand_written::parse as hand_written;
use token::Token;
pub use with_peg::parse as peg;
pub use with_pomelo::parse as pomelo;
pub use with_winnow::parse as winnow;

use crate::Text;

lalrpop_mod!(own_lexer, "/lang_own_lexer.rs");
lalrpop_mod!(with_logos, "/lang_with_logos.rs");
lalrpop_mod!(ascent, "/lang_ascent.rs");

/// LALRPOP's tables and its built-in lexer.
pub fn lalrpop(text: &str) -> Result<u64, String> {
    // Making the parser compiles its regexes, so it is made once.
    static PARSER: LazyLock<own_lexer::ProgramParser> =
        LazyLock::new(own_lexer::ProgramParser::new);
    PARSER.parse(text).map_err(|error| error.to_string())
}

/// LALRPOP's tables and a logos lexer.
pub fn lalrpop_logos(text: &str) -> Result<u64, String> {
    let tokens = crate::logos_tokens(text, ());
    with_logos::ProgramParser::new().parse(text, tokens).map_err(|error| format!("{error:?}"))
}

/// LALRPOP's recursive ascent and a logos lexer.
pub fn lalrpop_ascent(text: &str) -> Result<u64, String> {
    let tokens = crate::logos_tokens(text, ());
    ascent::ProgramParser::new().parse(text, tokens).map_err(|error| format!("{error:?}"))
}

/// Bison and re2c, in C.
pub fn bison(text: Text) -> Result<u64, String> {
    unsafe extern "C" {
        fn lang_in_c(text: *const c_char, length: usize, result: &mut u64) -> i32;
    }
    text.parse_in_c(lang_in_c)
}

/// The same with `%glr-parser`, and with declarations that start like comparisons.
pub fn bison_glr(text: Text) -> Result<u64, String> {
    unsafe extern "C" {
        fn glr_in_c(text: *const c_char, length: usize, result: &mut u64) -> i32;
    }
    text.parse_in_c(glr_in_c)
}

/// The logos lexer alone.
pub fn logos(text: &str) -> Result<usize, String> {
    crate::count_tokens::<Token>(text)
}
