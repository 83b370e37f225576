//! A repair, as the parts of recovery pass it on.

use alloc::vec::Vec;

use super::simulator::Configuration;
use crate::data::Span;
use crate::data::tables::TokenId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RepairOp {
    Insert(TokenId),
    Delete,
    Shift,
}

#[derive(Clone)]
pub(super) struct Repair {
    /// How many tokens before the error it starts.
    pub(super) back: usize,
    pub(super) ops: Vec<RepairOp>,
    pub(super) evidence: Evidence,
    /// Whether the rest of the input is known to parse after it.
    pub(super) is_last: bool,
}

impl Repair {
    pub(super) fn at_error(ops: Vec<RepairOp>) -> Self {
        Self { back: 0, ops, evidence: Evidence::None, is_last: false }
    }

    /// A respelling is one edit, where another replacement is two.
    pub(super) fn edits(&self) -> usize {
        let edits = self.ops.iter().filter(|&&op| op != RepairOp::Shift).count();
        edits - usize::from(self.evidence == Evidence::Spelling)
    }
}

/// What speaks for a repair, beside that parsing goes on after it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Evidence {
    None,
    /// It replaces a word with a keyword that is one slip away.
    Spelling,
    /// It deletes a separator at the end of a list, where a further item could only be guessed at.
    Trailing,
    /// With the opener that was left open, if it inserts a closer.
    Indentation(Option<Span>),
}

/// A repair after which parsing goes on, and the parser after it.
#[derive(Clone)]
pub(super) struct Candidate<'s> {
    pub(super) repair: Repair,
    pub(super) configuration: Configuration<'s>,
    pub(super) loses_value: bool,
}
