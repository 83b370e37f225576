//! The tables that only `recover` links into a program.

use super::{StateId, TokenId, Words};

#[derive(Clone, Copy, Debug)]
pub struct RecoveryTables {
    /// A text for each token, or an empty one where none is known.
    pub spellings: &'static [&'static str],
    /// What the lexer skips between two tokens.
    pub separator: &'static str,
    /// For each token: 0 if it carries no value, 1 if it has a `#[missing]` one, and otherwise 2.
    pub insertions: &'static [u8],
    /// For each state, the stack that has the value of the symbol that entered it, or 0 for none.
    pub values: Words,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Insertion {
    Free,
    MakesUpValue,
    LosesValue,
}

impl RecoveryTables {
    pub(crate) fn insertion(&self, token: TokenId) -> Insertion {
        match self.insertions[token.index()] {
            0 => Insertion::Free,
            1 => Insertion::MakesUpValue,
            _ => Insertion::LosesValue,
        }
    }

    pub(crate) fn values_of(&self, state: StateId) -> Option<u32> {
        Some(self.values.at(state.0 as usize)).filter(|&values| values != 0)
    }
}
