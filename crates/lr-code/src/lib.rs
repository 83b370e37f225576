//! From automata to structured programs, for `#[backend(code)]`.
//!
//! The parser is typed recursive ascent. A state is a block of code inside the block of the state
//! under it, a value is a local variable, and a reduction is a jump to the block that it uncovers.
//! `sites` holds the automaton as a graph, `outline` moves what many states share into
//! functions, `inline` chooses which states are functions, and `lower` writes the [`Program`].
//! [`scanners`] does the like for the lexer.

mod blocks;
mod inline;
mod ir;
mod lower;
mod outline;
pub mod scanners;
mod sites;
mod wanted;

use lr_automaton::Automaton;
use lr_base::grammar::Grammar;
use lr_base::limits;

pub use blocks::{Group, LabelId};
pub use ir::{Arm, Call, Exit, Function, FunctionId, Kind, Node, Program, StateRef};
pub use wanted::WantedTokens;

/// How much code is shared.
#[derive(Clone, Copy, Debug)]
pub struct Sharing {
    pub outlines: bool,
    /// A state with several uses becomes a function if that saves each more statements than this.
    pub most_copied: usize,
}

/// From the fastest to the smallest, each with the size up to which it is taken.
pub const SHARINGS: [(Sharing, usize); 4] = [
    (Sharing { outlines: false, most_copied: usize::MAX }, 400),
    (Sharing { outlines: false, most_copied: 24 }, 400),
    (Sharing { outlines: true, most_copied: 24 }, 800),
    (Sharing { outlines: true, most_copied: 4 }, limits::CODE_SIZE),
];

/// There is none past the limits.
pub fn build(grammar: &Grammar, automaton: &Automaton) -> Option<Program> {
    let mut sharings = SHARINGS.iter().filter(|_| automaton.states.len() <= limits::CODE_STATES);
    sharings.find_map(|&(sharing, most)| build_with(grammar, automaton, sharing, most))
}

pub fn build_with(
    grammar: &Grammar,
    automaton: &Automaton,
    sharing: Sharing,
    max_size: usize,
) -> Option<Program> {
    let mut sites = sites::Sites::new(grammar, automaton);
    if sharing.outlines {
        outline::operators(&mut sites);
        outline::phrases(&mut sites);
    }
    let (functions, size) = inline::choose_functions(&sites, sharing.most_copied);
    (size <= max_size).then(|| lower::lower(&sites, &functions, size))
}
