//! The tables that only `tree` links into a program.

use super::{ParseTables, Words};

/// A token's kind has the token's number. Skipped text has that of the end, and rules come last.
#[derive(Clone, Copy, Debug)]
pub struct TreeTables<K: 'static> {
    pub kinds: &'static [K],
    /// For each production, the kind of the node that it makes, or zero. Those of the entry points
    /// come first, and have the kind of the root.
    pub nodes: Words,
    /// The grammar's own, but with spans only where the parser itself needs them.
    pub parser: &'static ParseTables,
}
