//! The table format. This is its one description: `lr_core::pack` writes it, and the root
//! package's tests hold the two together.
//!
//! Numbers are little-endian `u16`s in byte strings, which cost the compiler one token each. Ids
//! are wider, since that spares the driver an extension after each load.

mod conditions;
mod forks;
mod lexer;
mod parser;
mod recovery;
mod titles;
mod tree;

pub(crate) use conditions::Condition;
pub use conditions::Conditions;
pub use forks::Forks;
pub use lexer::LexTables;
pub(crate) use lexer::{CandidateList, Traits};
pub(crate) use parser::Bracket;
pub use parser::{Action, ParseTables, Shape, Storage};
pub(crate) use recovery::Insertion;
pub use recovery::RecoveryTables;
pub use titles::Titles;
pub use tree::TreeTables;

/// A token's number. Skips are numbered on from [`ParseTables::no_token`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TokenId(pub u32);

impl TokenId {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// The `error` symbol.
    pub const ERROR: Self = Self(1);

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A parser state's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StateId(pub u32);

/// A production's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProductionId(pub u32);

/// A lexer state's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LexState(u32);

impl LexState {
    pub(crate) const DEAD: Self = Self(0);

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// An array of `u16`.
#[derive(Clone, Copy, Debug)]
pub struct Words(&'static [[u8; 2]]);

impl Words {
    /// Views `bytes` as little-endian numbers.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(bytes.as_chunks().0)
    }

    #[inline(always)]
    pub(crate) fn at(self, index: usize) -> u32 {
        u16::from_le_bytes(self.0[index]).into()
    }

    /// A number stored as its low half and then its high half.
    #[inline(always)]
    fn long_at(self, index: usize) -> usize {
        (self.at(index) | self.at(index + 1) << 16) as usize
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.0.len()
    }

    pub(crate) fn iter_from(self, index: usize) -> impl Iterator<Item = u32> {
        self.0[index..].iter().map(|&word| u16::from_le_bytes(word).into())
    }
}

/// A table with a column for each symbol or class of bytes, and in it a cell for each state.
///
/// Columns come first so that no multiplication lies between one state and the next.
#[derive(Clone, Copy, Debug)]
pub enum Grid {
    /// Used where every number fits in a byte. Padding lets each column be read as 256 cells, so
    /// that no state is out of bounds.
    Narrow(&'static [u8]),
    Wide(Words),
}

impl Grid {
    #[inline(always)]
    fn at(self, column: usize, height: u16, state: u32) -> u32 {
        let start = column * usize::from(height);
        match self {
            Self::Narrow(bytes) => bytes[start..start + 256][usize::from(state as u8)].into(),
            Self::Wide(words) => words.at(start + state as usize),
        }
    }
}
