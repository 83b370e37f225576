//! The tables that only `recover` links into a program.

use super::{ProductionId, StateId, TokenId, Words};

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
    /// For each token: 1 if its action can fail, 2 if it can report errors, and otherwise 0.
    pub fallible_tokens: &'static [u8],
    /// For each production, 1 if its actions can fail or report errors.
    pub fallible_productions: &'static [u8],
    pub has_skip_actions: bool,
    /// Whether a small repair is taken ahead of an `error` alternative.
    pub repairs_first: bool,
    /// Whether no action steers the lexer, so that the syntax can be checked ahead of the actions.
    pub may_run_ahead: bool,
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

    pub(crate) fn is_separator(&self, token: TokenId) -> bool {
        matches!(self.spellings[token.index()], "," | ";")
    }

    pub(crate) fn token_may_fail(&self, token: TokenId) -> bool {
        self.fallible_tokens[token.index()] != 0
    }

    pub(crate) fn token_may_report(&self, token: TokenId) -> bool {
        self.fallible_tokens[token.index()] == 2
    }

    pub(crate) fn may_fail(&self, production: ProductionId) -> bool {
        self.fallible_productions[production.0 as usize] != 0
    }

    pub(crate) fn values_of(&self, state: StateId) -> Option<u32> {
        Some(self.values.at(state.0 as usize)).filter(|&values| values != 0)
    }
}
