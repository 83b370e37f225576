//! Trying tokens on the state stack without changing it and without running actions.

use alloc::vec::Vec;

use crate::stack::Cursor;
use crate::tables::{Action, ParseTables, ProductionId, StateId, TokenId};

/// A scratch stack on top of what is left of the real one.
#[derive(Clone)]
pub(crate) struct Trial<'s> {
    tables: &'static ParseTables,
    real: &'s [StateId],
    pushed: Vec<StateId>,
    top: StateId,
}

impl<'s> Trial<'s> {
    #[inline]
    pub(crate) fn new(tables: &'static ParseTables, real: &'s [StateId], top: StateId) -> Self {
        Self { tables, real, pushed: Vec::new(), top }
    }

    pub(crate) fn tables(&self) -> &'static ParseTables {
        self.tables
    }

    fn cursor(&self) -> Cursor {
        Cursor { depth: self.real.len() + self.pushed.len(), top: self.top }
    }

    pub(crate) fn can_take(&self, token: TokenId) -> bool {
        self.clone().reduce_for(token, |_| ()) != Action::Reject
    }

    /// The tokens that can come next, the end last.
    pub(crate) fn expected(&self) -> impl Iterator<Item = TokenId> {
        self.tables.real_tokens().filter(|&token| self.can_take(token))
    }

    /// Whether the parser reduces at `cursor` whatever comes next.
    pub(crate) fn reduces_for_certain_at(mut self, cursor: Cursor) -> bool {
        let mut seen = false;
        self.reduce_for(self.tables.no_token(), |at| seen |= at == cursor);
        seen
    }

    /// Does the reductions that `token` calls for, and gives the action that follows them.
    fn reduce_for(&mut self, token: TokenId, mut before_each: impl FnMut(Cursor)) -> Action {
        let endless = self.cursor().depth + usize::from(self.tables.state_count);
        loop {
            match self.tables.action(self.top, token) {
                // Conflicts settled for an empty production can make it repeat for ever.
                Action::Reduce(_) if self.cursor().depth > endless => return Action::Reject,
                Action::Reduce(production) => {
                    before_each(self.cursor());
                    self.reduce(production);
                }
                action => return action,
            }
        }
    }

    fn reduce(&mut self, production: ProductionId) {
        let shape = self.tables.shape(production);
        match usize::from(shape.length).checked_sub(1) {
            None => self.pushed.push(self.top),
            Some(count) => self.drop_below_top(count),
        }
        let exposed = self.pushed.last().unwrap_or_else(|| &self.real[self.real.len() - 1]);
        self.top = self.tables.goto(*exposed, shape);
    }

    fn drop_below_top(&mut self, count: usize) {
        let from_pushed = count.min(self.pushed.len());
        self.pushed.truncate(self.pushed.len() - from_pushed);
        self.real = &self.real[..self.real.len() - (count - from_pushed)];
    }
}
