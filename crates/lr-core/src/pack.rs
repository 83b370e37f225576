//! The packed tables of the parser and the lexer, and what parse errors say about tokens.

use lr_base::util::Id;
use lr_lexer::Lexer;

pub use lr_automaton::pack::{
    Options, PackedForks, PackedParser, PackedTitles, Storage, pack_parser, pack_unfolded,
};
pub use lr_base::packed::{Grid, Words};
pub use lr_lexer::{PackedConditions, PackedLexer, pack_lexer};

pub struct PackedNames {
    pub joined: String,
    pub starts: Words,
    /// Pairs of a keyword and a token that it hides.
    pub reserved: Words,
}

pub fn pack_names(names: &[String], lexer: Option<&Lexer>) -> PackedNames {
    let (mut joined, mut starts) = (String::new(), Words::of([0, 0]));
    for name in names {
        joined += name;
        starts.push_long(joined.len());
    }
    let pairs = lexer.iter().flat_map(|lexer| &lexer.reserved);
    let reserved = Words::of(pairs.flat_map(|(keyword, hidden)| [keyword.index(), hidden.index()]));
    PackedNames { joined, starts, reserved }
}
