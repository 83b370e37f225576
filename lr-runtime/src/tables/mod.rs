//! The table format. This is its one description: `lr_core::pack` writes it, and the root
//! package's tests hold the two together.
//!
//! Numbers are little-endian `u16`s in byte strings, which cost the compiler one token each.

mod lexer;
mod parser;
mod recovery;

pub use lexer::LexTables;
pub(crate) use lexer::{CandidateList, LexState, Traits};
pub use parser::{Action, Layout, ParseTables, Shape};
pub(crate) use recovery::Insertion;
pub use recovery::RecoveryTables;

/// A token's number. Skips are numbered on from [`ParseTables::no_token`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TokenId(pub u16);

impl TokenId {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// The `error` symbol.
    pub const ERROR: Self = Self(1);

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// A parser state: the offset of its row in dense tables, its number in sparse ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StateId(pub u16);

/// A production's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProductionId(pub u16);

/// An array of `u16`.
#[derive(Clone, Copy, Debug)]
pub struct Words(&'static [[u8; 2]]);

impl Words {
    /// Views `bytes` as little-endian numbers.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(bytes.as_chunks().0)
    }

    #[inline(always)]
    pub(crate) fn at(self, index: usize) -> u16 {
        u16::from_le_bytes(self.0[index])
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.0.len()
    }

    pub(crate) fn iter_from(self, index: usize) -> impl Iterator<Item = u16> {
        self.0[index..].iter().copied().map(u16::from_le_bytes)
    }
}
