//! JSON checked, and its values counted. No literal is decoded, and no action allocates.

mod hand_written;
mod with_peg;
mod with_pomelo;
mod with_winnow;

use std::ffi::c_char;

use lalrpop_util::lalrpop_mod;

pub use hand_written::parse as hand_written;
pub use with_peg::parse as peg;
pub use with_pomelo::parse as pomelo;
pub use with_winnow::parse as winnow;

use crate::Text;
use crate::json::Fault;

lalrpop_mod!(with_logos, "/json_count_with_logos.rs");
lalrpop_mod!(ascent, "/json_count_ascent.rs");

/// LALRPOP's tables and a logos lexer.
pub fn lalrpop_logos(text: &str) -> Result<usize, String> {
    let tokens = crate::logos_tokens(text, Fault::Syntax);
    with_logos::ValueParser::new().parse(tokens).map_err(|error| format!("{error:?}"))
}

/// LALRPOP's recursive ascent and a logos lexer.
pub fn lalrpop_ascent(text: &str) -> Result<usize, String> {
    let tokens = crate::logos_tokens(text, Fault::Syntax);
    ascent::ValueParser::new().parse(tokens).map_err(|error| format!("{error:?}"))
}

/// Bison and re2c, in C.
pub fn bison(text: Text) -> Result<usize, String> {
    unsafe extern "C" {
        fn json_count_in_c(text: *const c_char, length: usize, result: &mut usize) -> i32;
    }
    text.parse_in_c(json_count_in_c)
}
