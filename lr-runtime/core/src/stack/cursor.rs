use crate::data::tables::{ParseTables, StateId};

/// The height of a stack, and its top.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Cursor {
    /// The number of symbols on the stack.
    pub(crate) depth: usize,
    pub(crate) top: StateId,
}

impl Cursor {
    /// Reductions on one token that pile up more symbols than there are states repeat a state, and
    /// so would never end.
    #[inline(always)]
    pub(super) fn deepest_reachable(self, tables: &ParseTables) -> usize {
        self.depth + usize::from(tables.state_count)
    }
}
